add_executable(eufl)
eufl_add_folders(eufl .)
eufl_configure_target(eufl)
eufl_embed(eufl report_assets assets/*)
set_source_files_properties(main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
  COMPILE_DEFINITIONS EUFL_VERSION="${PROJECT_VERSION}")
# CLI11 is slow to optimise, and runs for microseconds.
set_source_files_properties(command.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O0)
target_link_libraries(eufl PRIVATE eufl_verify eufl_solver CLI11::CLI11 nlohmann_json::nlohmann_json
  TBB::tbb)
set_target_properties(eufl PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
