eufl_library(eufl_language FOLDERS language LINKS eufl_interval eufl_support)

# The checker links no search code.
eufl_library(eufl_claim_checker FOLDERS certificate checker LINKS eufl_language)
target_compile_options(eufl_claim_checker PRIVATE -frounding-math)

eufl_library(eufl_prover FOLDERS search LINKS eufl_claim_checker)
target_compile_options(eufl_prover PRIVATE -frounding-math)

eufl_library(eufl_coq FOLDERS coq LINKS eufl_prover)
eufl_embed(eufl_coq coq_files coq/theory/*.v)

eufl_library(eufl_verify FOLDERS ledger tune LINKS eufl_prover eufl_coq eufl_parameters)
