if(NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  message(FATAL_ERROR "EUFL_FUZZ needs clang, for libFuzzer")
endif()

# The fuzzer steers by coverage, so the libraries under test must report theirs.
foreach(library eufl_support eufl_interval eufl_parameters eufl_language eufl_claim_checker
    eufl_instance eufl_readers eufl_generate eufl_solution_checker)
  target_compile_options(${library} PRIVATE -fsanitize=fuzzer-no-link)
endforeach()

add_custom_target(fuzzers)
function(eufl_fuzzer name library)
  add_executable(fuzz_${name} ${name}.cpp)
  eufl_configure_target(fuzz_${name})
  target_compile_options(fuzz_${name} PRIVATE -fsanitize=fuzzer-no-link)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  target_link_libraries(fuzz_${name} PRIVATE ${library})
  add_dependencies(fuzzers fuzz_${name})
endfunction()

eufl_fuzzer(instance eufl_readers)
eufl_fuzzer(table eufl_readers)
eufl_fuzzer(npy eufl_readers)
eufl_fuzzer(graph eufl_generate)
eufl_fuzzer(claims eufl_language)
eufl_fuzzer(parameters eufl_parameters)
eufl_fuzzer(claim_certificate eufl_claim_checker)
eufl_fuzzer(solution_certificate eufl_solution_checker)
target_sources(fuzz_solution_certificate PRIVATE ../tests/solver/oracles/brute_force.cpp)
