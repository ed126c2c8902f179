# The package, ready to import from the folder python/ of the build. The module holds its own copy
# of the library, so a wheel needs no installed eufl.
find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 REQUIRED CONFIG)

Python_add_library(eufl_python MODULE WITH_SOABI core.cpp)
eufl_configure_target(eufl_python)
# The bindings are slow to optimise, and do no work of their own.
target_compile_options(eufl_python PRIVATE -Og)
target_link_libraries(eufl_python PRIVATE eufl_api_objects pybind11::headers)
set_target_properties(eufl_python PROPERTIES OUTPUT_NAME _core
  LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/eufl)

file(GLOB sources CONFIGURE_DEPENDS eufl/*.py eufl/*.pyi eufl/py.typed)
file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/eufl)
foreach(source IN LISTS sources)
  cmake_path(GET source FILENAME name)
  file(CREATE_LINK ${source} ${CMAKE_CURRENT_BINARY_DIR}/eufl/${name} SYMBOLIC)
endforeach()
