eufl_library(eufl_parameters FOLDERS . LINKS eufl_interval eufl_support)
eufl_embed(eufl_parameters proofs_data_files
  ../proofs-data/*.params ../proofs-data/*.claims ../proofs-data/*/*.claims)
