# A shared library that exports only include/eufl/eufl.hpp, so the insides are free to change.
add_library(eufl_api SHARED)
add_library(eufl::eufl ALIAS eufl_api)
eufl_add_folders(eufl_api .)
eufl_configure_target(eufl_api)
target_include_directories(eufl_api PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>)
target_compile_definitions(eufl_api PRIVATE EUFL_VERSION="${PROJECT_VERSION}")
target_link_libraries(eufl_api PRIVATE eufl_verify eufl_solver)
target_link_options(eufl_api PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(eufl_api PROPERTIES OUTPUT_NAME eufl EXPORT_NAME eufl
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
