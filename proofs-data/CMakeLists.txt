eufl_library(eufl_proofs_data FOLDERS . LINKS eufl_interval eufl_support)
eufl_embed(eufl_proofs_data proofs_data_files *.params *.claims */*.params */*.claims)
