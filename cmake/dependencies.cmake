find_package(PkgConfig REQUIRED)
pkg_check_modules(EUFL_MPFR REQUIRED IMPORTED_TARGET GLOBAL mpfr gmp)
pkg_check_modules(EUFL_CLP REQUIRED IMPORTED_TARGET GLOBAL clp)
pkg_check_modules(EUFL_ZIP REQUIRED IMPORTED_TARGET GLOBAL libzip)
find_package(pugixml REQUIRED)
find_package(Boost 1.74 REQUIRED)
find_package(TBB REQUIRED)
find_package(fmt REQUIRED)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

# CGAL is header-only, and its own CMake package would change the flags of the whole build.
find_path(EUFL_CGAL_INCLUDE_DIR CGAL/version.h REQUIRED)
add_library(eufl_cgal INTERFACE)
target_include_directories(eufl_cgal SYSTEM INTERFACE ${EUFL_CGAL_INCLUDE_DIR})
# Only its exact kernel and number types are used, never its interval filters.
target_compile_definitions(eufl_cgal INTERFACE CGAL_DISABLE_ROUNDING_MATH_CHECK CGAL_DO_NOT_USE_BOOST_MP)
target_link_libraries(eufl_cgal INTERFACE Boost::headers)
