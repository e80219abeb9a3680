# How other projects get Gamut: from an install, from this build tree, as a subproject, or as a .deb.
include(CMakePackageConfigHelpers)

add_executable(Gamut::program ALIAS gamut)
include(cmake/GamutCoverageCheck.cmake)

# Writes into <folder> the files that find_package(Gamut) reads when they stand in <home>.
function(gamut_write_package folder home headers program)
    file(RELATIVE_PATH to_headers "${home}" "${headers}")
    file(RELATIVE_PATH to_program "${home}" "${program}")
    configure_file(cmake/GamutConfig.cmake.in "${folder}/GamutConfig.cmake" @ONLY)
    configure_file(cmake/GamutCoverageCheck.cmake "${folder}" COPYONLY)
    configure_file(cmake/GamutSelectCommands.cmake "${folder}" COPYONLY)
    write_basic_package_version_file("${folder}/GamutConfigVersion.cmake"
        COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
endfunction()

set(build_package "${PROJECT_BINARY_DIR}/share/cmake/Gamut")
gamut_write_package("${build_package}" "${build_package}"
    "${PROJECT_SOURCE_DIR}/include" "${PROJECT_BINARY_DIR}/gamut")

# The installed layout is fixed, because the program finds its parts relative to itself.
set(install_package "${PROJECT_BINARY_DIR}/CMakeFiles/package")
gamut_write_package("${install_package}" /share/cmake/Gamut /include /bin/gamut)
install(DIRECTORY "${install_package}/" DESTINATION share/cmake/Gamut)
install(FILES include/gamut.h DESTINATION include)
install(DIRECTORY docs DESTINATION share/doc/gamut)
install(FILES README.md DESTINATION share/doc/gamut)

if(NOT is_top_level)
    return()
endif()

# dpkg-shlibdeps finds the libraries. libclang's own headers, such as <stddef.h>, are a package that
# it does not pull in, and the C library's are another.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME gamut)
set(CPACK_PACKAGE_CONTACT "The Gamut project")
set(CPACK_PACKAGE_DESCRIPTION
    "Gamut proves that a generator can produce every value that its spec names.
If it cannot, Gamut shows a missing value and writes the patch.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "clang-${clang_version}, libclang-common-${clang_version}-dev, libc6-dev")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS git)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake (>= 3.20)")
include(CPack)
