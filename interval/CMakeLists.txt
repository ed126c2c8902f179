eufl_library(eufl_interval FOLDERS . LINKS PkgConfig::EUFL_MPFR PRIVATE_LINKS Boost::headers)
