include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/creditcycle)
install(TARGETS creditcycle_core EXPORT creditcycle-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/creditcycle)
install(DIRECTORY core DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/creditcycle FILES_MATCHING PATTERN "*.hpp")
install(EXPORT creditcycle-targets NAMESPACE creditcycle:: DESTINATION ${package_folder})
write_basic_package_version_file(creditcycle-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/creditcycle-config.cmake ${CMAKE_CURRENT_BINARY_DIR}/creditcycle-config-version.cmake
        DESTINATION ${package_folder})
