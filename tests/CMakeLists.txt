find_package(doctest REQUIRED)

eufl_library(eufl_test_harness FOLDERS harness LINKS doctest::doctest eufl_support eufl_interval
  nlohmann_json::nlohmann_json)
target_compile_options(eufl_test_harness PRIVATE -O0)
target_compile_definitions(eufl_test_harness PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
set_source_files_properties(harness/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set_source_files_properties(harness/locations.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
  COMPILE_DEFINITIONS
    "EUFL_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";EUFL_BINARY_DIR=\"${PROJECT_BINARY_DIR}\"")

# Brute force and seeded instances, for every test of the solver.
eufl_library(eufl_test_oracles FOLDERS solver/oracles LINKS eufl_instance)

# One program a folder. Its suite "slow" is a CTest test of its own, with the label "slow".
function(eufl_test folder)
  string(MAKE_C_IDENTIFIER ${folder} name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(test_${name})
  eufl_add_folders(test_${name} ${folder})
  eufl_configure_target(test_${name})
  # The time goes into the libraries under test, so optimising the tests only slows the build.
  target_compile_options(test_${name} PRIVATE -O0)
  target_link_libraries(test_${name} PRIVATE eufl_test_harness ${ARGN})
  add_test(NAME ${name} COMMAND test_${name} --test-suite-exclude=slow)
  foreach(source IN LISTS sources)
    file(STRINGS ${source} slow REGEX "(TEST_SUITE|test_suite)\\(\"slow\"\\)")
    if(slow)
      add_test(NAME ${name}_slow COMMAND test_${name} --test-suite=slow)
      set_tests_properties(${name}_slow PROPERTIES LABELS slow)
      break()
    endif()
  endforeach()
  if(folder MATCHES "^(cli|released)")
    add_dependencies(test_${name} eufl)
  endif()
endfunction()

eufl_test(support)
eufl_test(interval)
eufl_test(parameters eufl_parameters eufl_language)

eufl_test(verify/language eufl_language)
eufl_test(verify/search eufl_prover)
eufl_test(verify/checker eufl_prover)
eufl_test(verify/coq eufl_coq)
eufl_test(verify/ledger eufl_verify)
eufl_test(verify/tune eufl_verify)

eufl_test(solver/instance eufl_instance eufl_test_oracles)
eufl_test(solver/readers eufl_readers PkgConfig::EUFL_ZIP)
eufl_test(solver/generate eufl_solver eufl_test_oracles)
eufl_test(solver/geometry eufl_geometry eufl_test_oracles)
eufl_test(solver/lp eufl_lp eufl_cgal eufl_test_oracles)
eufl_test(solver/search eufl_search eufl_readers eufl_test_oracles)
eufl_test(solver/checker eufl_search eufl_test_oracles)
eufl_test(solver/export eufl_search eufl_export eufl_test_oracles)
eufl_test(solver/rounding eufl_rounding eufl_readers eufl_test_oracles)

eufl_test(api eufl::eufl)
eufl_test(cli)
eufl_test(released)
if(EUFL_PYTHON)
  find_package(Python REQUIRED)
  add_test(NAME python COMMAND Python::Interpreter -B -m pytest -q -p no:cacheprovider
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(python PROPERTIES
    ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python;EUFL=${PROJECT_BINARY_DIR}/eufl")
endif()

# The longest start first, so that a parallel run does not end on one core.
set_tests_properties(solver_search solver_rounding verify_checker cli PROPERTIES COST 10)
