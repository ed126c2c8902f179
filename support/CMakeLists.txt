eufl_library(eufl_support FOLDERS . LINKS fmt::fmt)
