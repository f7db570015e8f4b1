add_executable(certquad_describe main.cpp)
certquad_configure(certquad_describe)
target_link_libraries(certquad_describe PRIVATE certquad_commands)
add_custom_command(OUTPUT certquad.1 certquad.bash COMMAND certquad_describe DEPENDS certquad_describe)
add_custom_target(certquad_manual ALL DEPENDS certquad.1 certquad.bash)
# Whoever has built the command can install it.
add_dependencies(certquad_command certquad_manual)

if(NOT CERTQUAD_INSTALL)
  return()
endif()
install(TARGETS certquad_command)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/certquad.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/certquad.bash RENAME certquad
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES ${PROJECT_SOURCE_DIR}/README.md TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The certquad project")
  set(CPACK_PACKAGE_DESCRIPTION "A command and a C++20 library that prove where the value of an integral lies.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  # The command's dependencies are read from it, but for libzip, which it loads later. The library is static, so its
  # users link the -dev packages too.
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  string(REPLACE ".so." "" zip_package "${zip_library}")
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libfmt-dev, libgmp-dev, libhwy-dev, libmpfr-dev, ${zip_package}, pkg-config")
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, libboost-dev")
  include(CPack)
endif()
