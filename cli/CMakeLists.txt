# Solving and its written forms, which the public library shares with the program.
eufl_library(eufl_answer FOLDERS solve/answer LINKS eufl_verify eufl_solver
  PRIVATE_LINKS nlohmann_json::nlohmann_json)
eufl_embed(eufl_answer report_assets assets/*)

add_executable(eufl)
eufl_add_folders(eufl . EXCEPT solve/answer)
eufl_configure_target(eufl)
set_source_files_properties(main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
  COMPILE_DEFINITIONS EUFL_VERSION="${PROJECT_VERSION}")
# CLI11 is slow to optimise, and runs for microseconds.
set_source_files_properties(command.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O0)
# Nothing else here is worth a long compilation either.
target_compile_options(eufl PRIVATE $<$<CONFIG:Release>:-Og>)
target_link_libraries(eufl PRIVATE eufl_answer CLI11::CLI11 nlohmann_json::nlohmann_json)
set_target_properties(eufl PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
