# gamut_layer(<name> <directory> [<library>...])
#
# Builds the C files under <directory> as the static library gamut_<name>. A layer links only the
# libraries that it names, so a call against the direction of the layers does not link.
function(gamut_layer name directory)
    set_property(GLOBAL APPEND PROPERTY GAMUT_LAYERS gamut_${name})
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/${directory}/*.c")
    if(NOT sources)
        add_library(gamut_${name} INTERFACE)
        target_link_libraries(gamut_${name} INTERFACE ${ARGN})
        return()
    endif()
    add_library(gamut_${name} STATIC ${sources})
    target_link_libraries(gamut_${name} PUBLIC ${ARGN} PRIVATE gamut_options)
    set_target_properties(gamut_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
endfunction()
