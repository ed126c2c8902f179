# cmake --install, find_package(eufl), and the .deb.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(manual ${PROJECT_BINARY_DIR}/eufl.1)
add_custom_command(OUTPUT ${manual}
  COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:eufl> -DVERSION=${PROJECT_VERSION}
    -DTEMPLATE=${PROJECT_SOURCE_DIR}/docs/eufl.1.in -DOUTPUT=${manual}
    -P ${PROJECT_SOURCE_DIR}/cmake/manual.cmake
  DEPENDS eufl docs/eufl.1.in cmake/manual.cmake VERBATIM)
add_custom_target(eufl_manual ALL DEPENDS ${manual})
add_custom_target(eufl_product DEPENDS eufl eufl_api eufl_manual)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/eufl)
write_basic_package_version_file(eufl-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS eufl)
install(TARGETS eufl_api EXPORT eufl-config)
install(EXPORT eufl-config NAMESPACE eufl:: DESTINATION ${package_dir})
install(FILES ${PROJECT_BINARY_DIR}/eufl-config-version.cmake DESTINATION ${package_dir})
install(DIRECTORY api/include/ TYPE INCLUDE)
install(FILES ${manual} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs examples TYPE DOC PATTERN *.in EXCLUDE)
install(DIRECTORY proofs-data/ DESTINATION ${CMAKE_INSTALL_DOCDIR}/proofs-data
  FILES_MATCHING PATTERN *.claims PATTERN *.params)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The eufl maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "coq, libcoq-interval")
include(CPack)
