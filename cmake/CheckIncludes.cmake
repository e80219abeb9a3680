# cmake -DFILES=<file>... -DFOLDERS=<folder>... -DLIBRARIES=<target>... -P CheckIncludes.cmake
#
# Fails if one of FILES includes a header of the project from outside FOLDERS, or the
# header of a library that is not among LIBRARIES.
cmake_minimum_required(VERSION 3.20)

set(library_of_clang-c gamut_libclang)
set(library_of_git2 PkgConfig::GIT2)
set(library_of_jansson PkgConfig::JANSSON)
set(library_of_libxml PkgConfig::XML2)
set(library_of_llvm-c gamut_llvm)
set(library_of_z3 PkgConfig::Z3)

foreach(file IN LISTS FILES)
    file(STRINGS "${file}" includes REGEX "^ *# *include *[<\"]")
    foreach(include IN LISTS includes)
        if(include MATCHES "\"(checker/)?([^/\"]+)/" AND NOT CMAKE_MATCH_2 IN_LIST FOLDERS)
            message(SEND_ERROR "${file}: `${include}` goes against the direction of the layers")
        elseif(include MATCHES "<([a-z0-9-]+)")
            set(library "${library_of_${CMAKE_MATCH_1}}")
            if(library AND NOT library IN_LIST LIBRARIES)
                message(SEND_ERROR "${file}: `${include}` needs ${library}, which its layer lacks")
            endif()
        endif()
    endforeach()
endforeach()
