# eufl_embed(target function pattern...) compiles the matching text files, relative to the current
# folder, into `target`. Declare the function yourself, as in support/embedded_file.hpp.
function(eufl_embed target function)
  file(GLOB paths CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${ARGN})
  set(entries "")
  foreach(path IN LISTS paths)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
    file(READ ${path} text)
    string(APPEND entries "      {\"${path}\", R\"embedded(${text})embedded\"},\n")
  endforeach()
  set(source ${CMAKE_CURRENT_BINARY_DIR}/embedded_${function}.cpp)
  file(CONFIGURE OUTPUT ${source} @ONLY CONTENT [[
#include "support/embedded_file.hpp"
namespace eufl {
const std::vector<EmbeddedFile>& @function@() {
  static const std::vector<EmbeddedFile> files{
@entries@  };
  return files;
}
}  // namespace eufl
]])
  target_sources(${target} PRIVATE ${source})
endfunction()
