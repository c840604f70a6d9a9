include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

add_custom_command(OUTPUT anlcp.1 anlcp.bash DEPENDS anlcp
                   COMMAND anlcp --man-page > anlcp.1
                   COMMAND anlcp --bash-completion > anlcp.bash)
add_custom_target(manual ALL DEPENDS anlcp.1 anlcp.bash)

# anlcp.pc finds the header from its own place, so that an installation can be moved.
file(RELATIVE_PATH include_from_libdir
     ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/anlcp.pc.in anlcp.pc @ONLY)
write_basic_package_version_file(anlcp-config-version.cmake COMPATIBILITY SameMajorVersion)

install(TARGETS anlcp)
install(TARGETS anlcp_shared EXPORT anlcp INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT anlcp NAMESPACE anlcp:: FILE anlcp-targets.cmake
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/anlcp)
install(FILES cmake/anlcp-config.cmake ${PROJECT_BINARY_DIR}/anlcp-config-version.cmake
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/anlcp)
install(FILES include/anlcp.h TYPE INCLUDE)
install(FILES ${PROJECT_BINARY_DIR}/anlcp.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
install(FILES ${PROJECT_BINARY_DIR}/anlcp.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_BINARY_DIR}/anlcp.bash RENAME anlcp
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs examples TYPE DOC)
