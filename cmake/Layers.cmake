# gamut_layer(<name> <directory> [<library>...])
#
# Builds the C files under <directory> as the static library gamut_<name>. A layer may use only the
# libraries that it names, and the layers below those. With GAMUT_TESTS, the build fails otherwise.
# A subdirectory that is an earlier layer's is no part of this one.
function(gamut_layer name directory)
    set_property(GLOBAL APPEND PROPERTY GAMUT_LAYERS gamut_${name})
    file(GLOB_RECURSE files CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/${directory}/*.[ch]")
    get_property(taken GLOBAL PROPERTY GAMUT_FILES)
    list(REMOVE_ITEM files ${taken})
    set_property(GLOBAL APPEND PROPERTY GAMUT_FILES ${files})
    add_library(gamut_${name} STATIC ${files})
    target_link_libraries(gamut_${name} PUBLIC ${ARGN} PRIVATE gamut_options)
    set_target_properties(gamut_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
    if(GAMUT_TESTS)
        gamut_check_layer(${name} "${directory}" ${ARGN})
    endif()
endfunction()

# Includes are checked by a script, and calls by linking the layer with nothing but its libraries.
function(gamut_check_layer name directory)
    cmake_path(GET directory FILENAME folders)
    foreach(library IN LISTS ARGN)
        get_property(below GLOBAL PROPERTY GAMUT_FOLDERS_OF_${library})
        list(APPEND folders ${below})
    endforeach()
    list(REMOVE_DUPLICATES folders)
    set_property(GLOBAL PROPERTY GAMUT_FOLDERS_OF_gamut_${name} ${folders})

    get_target_property(files gamut_${name} SOURCES)
    set(script "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/CheckIncludes.cmake")
    set(stamp "${PROJECT_BINARY_DIR}/layers/${name}.stamp")
    file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/layers")
    add_custom_command(OUTPUT "${stamp}"
        COMMAND "${CMAKE_COMMAND}" "-DFILES=${files}"
                "-DFOLDERS=${folders}" "-DLIBRARIES=${ARGN}" -P "${script}"
        COMMAND "${CMAKE_COMMAND}" -E touch "${stamp}"
        DEPENDS "${script}" gamut_${name}
        COMMENT "Checking the includes of the layer ${name}" VERBATIM)
    add_custom_target(gamut_${name}_includes ALL DEPENDS "${stamp}")

    add_library(gamut_${name}_alone MODULE $<TARGET_OBJECTS:gamut_${name}>)
    target_link_libraries(gamut_${name}_alone PRIVATE ${ARGN})
    target_link_options(gamut_${name}_alone PRIVATE LINKER:--no-undefined)
    set_target_properties(gamut_${name}_alone PROPERTIES
        LINKER_LANGUAGE C LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/layers")
endfunction()
