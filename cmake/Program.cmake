# The program: a thin `gamut`, and the modules that it loads on demand. Loading libclang and Z3,
# libgit2 or libxml2 costs more than a whole run that needs none of them.
include(GNUInstallDirs)

# The program looks for lib/gamut and include/gamut.h beside itself, as in the build tree, and then
# beside its folder, as when installed.
target_compile_definitions(gamut_cli PRIVATE GAMUT_VERSION="${PROJECT_VERSION}")
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/include")
configure_file(include/gamut.h "${PROJECT_BINARY_DIR}/include/gamut.h" COPYONLY)

# Each binary is cut from the static layers by the linker, starting from its entry points, so it
# depends on just the libraries that those reach. The cache tells builds apart by their build ids.
set(no_code "${PROJECT_BINARY_DIR}/no_code.c")
file(CONFIGURE OUTPUT "${no_code}" CONTENT "typedef int no_code;\n")
set(binary_options LINKER:--as-needed LINKER:--build-id)
if(NOT GAMUT_SANITIZE) # clang leaves the sanitizers' runtime to the program
    list(APPEND binary_options LINKER:--no-undefined)
endif()

add_executable(gamut "${no_code}")
target_link_libraries(gamut PRIVATE gamut_cli)
target_link_options(gamut PRIVATE ${binary_options})
set_target_properties(gamut PROPERTIES RUNTIME_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}>")

# gamut_module(<name> <layer> <entry point>...)
function(gamut_module name layer)
    set(target gamut_${name}_module)
    set(exports "${PROJECT_BINARY_DIR}/${target}.map")
    file(CONFIGURE OUTPUT "${exports}" CONTENT "{ global: ${ARGN}; local: *; };\n")
    list(TRANSFORM ARGN PREPEND "LINKER:--undefined=" OUTPUT_VARIABLE entry_points)
    add_library(${target} MODULE "${no_code}")
    target_link_libraries(${target} PRIVATE ${layer})
    target_link_options(${target} PRIVATE ${binary_options} ${entry_points}
                        "LINKER:--version-script=${exports}" LINKER:--no-undefined-version)
    set_target_properties(${target} PROPERTIES OUTPUT_NAME gamut-${name}
                          LIBRARY_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}/lib/gamut>")
    add_dependencies(gamut ${target})
    set(GAMUT_MODULES ${GAMUT_MODULES} ${target} PARENT_SCOPE)
endfunction()

gamut_module(engine gamut_engine engine_check engine_sample)
gamut_module(repair gamut_engine engine_repair)
gamut_module(suggest gamut_suggest engine_scout engine_suggest)
gamut_module(git gamut_hooks snapshot_from_libgit2)
gamut_module(junit gamut_report write_junit)

install(TARGETS gamut RUNTIME DESTINATION bin)
install(TARGETS ${GAMUT_MODULES} LIBRARY DESTINATION lib/gamut)
install(FILES cli/gamut.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES cli/gamut.bash RENAME gamut
        DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
