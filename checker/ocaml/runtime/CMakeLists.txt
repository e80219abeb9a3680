# The prelude serves twice: the checker embeds it, and it is part of the installed gamut.ml.
include(GNUInstallDirs)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS
    primitives.ml prelude.ml runtime.ml runtime_predicates.ml)

# join_files(<variable> <file>...): the files' text, with a blank line between them.
function(join_files variable)
    set(joined "")
    set(separator "")
    foreach(name IN LISTS ARGN)
        file(READ "${CMAKE_CURRENT_SOURCE_DIR}/${name}" text)
        string(APPEND joined "${separator}${text}")
        set(separator "\n")
    endforeach()
    set(${variable} "${joined}" PARENT_SCOPE)
endfunction()

join_files(prelude primitives.ml prelude.ml)
string(HEX "${prelude}" digits)
string(REGEX REPLACE "(..)" "0x\\1," bytes "${digits}")
file(CONFIGURE OUTPUT prelude_bytes.inc CONTENT "@bytes@\n" @ONLY)
target_include_directories(gamut_ocaml PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")

join_files(module runtime.ml prelude.ml runtime_predicates.ml)
file(CONFIGURE OUTPUT gamut.ml CONTENT "@module@" @ONLY)
configure_file(gamut_ppx.ml gamut_ppx.ml COPYONLY)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/gamut.ml" gamut_ppx.ml
    DESTINATION "${CMAKE_INSTALL_DATADIR}/gamut/ocaml")
