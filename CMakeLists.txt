cmake_minimum_required(VERSION 3.25)
project(eufl VERSION 1.1.0 LANGUAGES CXX
  DESCRIPTION "Verification suite and exact solver for Euclidean facility location")

option(EUFL_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(EUFL_PYTHON "Build the Python package" OFF)
option(EUFL_UNITY "Compile each folder as one file, for a faster clean build" ON)
option(EUFL_WERROR "Treat warnings as errors" OFF)
option(EUFL_FUZZ "Build the libFuzzer targets (needs clang)" OFF)
set(EUFL_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined or thread")

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_EXTENSIONS OFF)

include(cmake/dependencies.cmake)
include(cmake/targets.cmake)
include(cmake/embed.cmake)

add_subdirectory(support)      # eufl_support
add_subdirectory(interval)     # eufl_interval
add_subdirectory(parameters)   # eufl_parameters, with the text of proofs-data/
add_subdirectory(verify)       # eufl_language, eufl_claim_checker, eufl_prover, eufl_verify
add_subdirectory(solver)       # eufl_instance, eufl_solution_checker, eufl_solver and their parts
add_subdirectory(cli)          # eufl
add_subdirectory(api)          # eufl::eufl, the public library

if(EUFL_PYTHON)
  add_subdirectory(python)     # eufl_python
endif()
if(PROJECT_IS_TOP_LEVEL)
  include(cmake/install.cmake)
endif()

if(EUFL_TESTS)
  enable_testing()
  add_subdirectory(tests)      # tests/solver/search builds test_solver_search, and so on
endif()
if(EUFL_FUZZ)
  add_subdirectory(fuzz)
endif()
