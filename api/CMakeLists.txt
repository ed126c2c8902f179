# eufl_api_objects is compiled once, for the shared library and for the Python module.
add_library(eufl_api_objects OBJECT)
eufl_add_folders(eufl_api_objects .)
eufl_configure_target(eufl_api_objects)
target_include_directories(eufl_api_objects PUBLIC include)
target_compile_definitions(eufl_api_objects PRIVATE EUFL_VERSION="${PROJECT_VERSION}")
target_link_libraries(eufl_api_objects PRIVATE eufl_answer)
# Only the public header is exported, so the insides are free to change. GMP is left with pointers
# to our allocator, so the code must stay loaded.
target_link_options(eufl_api_objects INTERFACE LINKER:--exclude-libs,ALL LINKER:-z,nodelete)

add_library(eufl_api SHARED)
add_library(eufl::eufl ALIAS eufl_api)
eufl_configure_target(eufl_api)
target_include_directories(eufl_api PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>)
target_link_libraries(eufl_api PRIVATE eufl_api_objects)
# A struct that gains a member changes its layout, so each minor release has its own soname.
set_target_properties(eufl_api PROPERTIES OUTPUT_NAME eufl EXPORT_NAME eufl
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
