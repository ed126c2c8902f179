# How every library and program of the project is compiled.

function(eufl_configure_target target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  # Error bounds on doubles assume one rounding for each written operation, whatever flags an
  # enclosing project sets.
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wconversion -Wno-missing-field-initializers
    -fno-fast-math -ffp-contract=off -fno-math-errno $<$<BOOL:${EUFL_WERROR}>:-Werror>)
  if(EUFL_SANITIZE)
    target_compile_options(${target} PRIVATE -fsanitize=${EUFL_SANITIZE} -fno-sanitize-recover=all)
    target_link_options(${target} PUBLIC -fsanitize=${EUFL_SANITIZE})
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${EUFL_UNITY} UNITY_BUILD_MODE GROUP
    POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
endfunction()

# eufl_add_folders(target folder... [EXCEPT folder])
# Adds the .cpp files in and below each folder. The files of one folder are one unity group.
function(eufl_add_folders target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "EXCEPT" "")
  foreach(folder IN LISTS arg_UNPARSED_ARGUMENTS)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
      ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/*.cpp)
    if(arg_EXCEPT)
      list(FILTER sources EXCLUDE REGEX "^${arg_EXCEPT}/")
    endif()
    foreach(source IN LISTS sources)
      cmake_path(GET source PARENT_PATH parent)
      string(MAKE_C_IDENTIFIER "${target}/${parent}" group)
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endforeach()
    target_sources(${target} PRIVATE ${sources})
  endforeach()
endfunction()

# eufl_library(name FOLDERS folder... [LINKS library...] [PRIVATE_LINKS library...])
function(eufl_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FOLDERS;LINKS;PRIVATE_LINKS")
  add_library(${name} STATIC)
  eufl_add_folders(${name} ${arg_FOLDERS})
  eufl_configure_target(${name})
  target_link_libraries(${name} PUBLIC ${arg_LINKS} PRIVATE ${arg_PRIVATE_LINKS})
endfunction()
