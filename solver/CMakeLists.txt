eufl_library(eufl_instance FOLDERS instance LINKS eufl_interval eufl_support
  PRIVATE_LINKS eufl_cgal)
eufl_library(eufl_readers FOLDERS readers LINKS eufl_instance
  PRIVATE_LINKS nlohmann_json::nlohmann_json pugixml::pugixml PkgConfig::EUFL_ZIP)
eufl_library(eufl_generate FOLDERS generate LINKS eufl_instance)

# The checker links no search code.
eufl_library(eufl_solution_checker FOLDERS certificate checker LINKS eufl_instance)
# These let the loops over lanes and axes become vector instructions, and change no result.
set_source_files_properties(checker/ball_tree.cpp checker/load_ceiling.cpp PROPERTIES
  COMPILE_OPTIONS "-ftree-vectorize;-fno-trapping-math" SKIP_UNITY_BUILD_INCLUSION ON)
eufl_library(eufl_export FOLDERS export LINKS eufl_solution_checker)

eufl_library(eufl_geometry FOLDERS geometry LINKS eufl_instance)
eufl_library(eufl_lp FOLDERS lp LINKS eufl_geometry PRIVATE_LINKS PkgConfig::EUFL_CLP)
eufl_library(eufl_search FOLDERS search LINKS eufl_lp eufl_solution_checker)
eufl_library(eufl_rounding FOLDERS rounding LINKS eufl_lp eufl_parameters)

add_library(eufl_solver INTERFACE)
target_link_libraries(eufl_solver INTERFACE
  eufl_readers eufl_generate eufl_export eufl_search eufl_rounding)
