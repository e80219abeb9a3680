# Tests are found by name:
#   unit/<area>/<name>_test.c   cmocka; the test unit.<area>.<name>, the target <area>_<name>_test
#   <area>/test_<name>.py       unittest; the test <area>.<name>
# The other C files in a unit test's folder are its helpers.
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)
find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)
get_property(layers GLOBAL PROPERTY GAMUT_LAYERS)

function(gamut_unit_test source area name)
    set(target ${area}_${name}_test)
    file(GLOB helpers CONFIGURE_DEPENDS "unit/${area}/*.c")
    list(FILTER helpers EXCLUDE REGEX "_test\\.c$")
    add_executable(${target} ${source} ${helpers})
    target_include_directories(${target} PRIVATE .)
    target_compile_definitions(${target} PRIVATE "GAMUT_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\"")
    target_link_libraries(${target} PRIVATE ${layers} gamut_options Gamut::gamut PkgConfig::CMOCKA)
    add_test(NAME unit.${area}.${name} COMMAND ${target})
    set_tests_properties(unit.${area}.${name} PROPERTIES TIMEOUT 300 LABELS "unit;${area}")
endfunction()

function(gamut_python_test area name)
    set(environment
        "GAMUT=${PROJECT_BINARY_DIR}/gamut"
        "GAMUT_BUILD_DIR=${PROJECT_BINARY_DIR}"
        "PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}"
        "PYTHONDONTWRITEBYTECODE=1"
        "XDG_CACHE_HOME=${CMAKE_CURRENT_BINARY_DIR}/cache")
    add_test(NAME ${area}.${name}
        COMMAND Python3::Interpreter -m unittest discover
                -s "${CMAKE_CURRENT_SOURCE_DIR}/${area}" -p test_${name}.py)
    set_tests_properties(${area}.${name} PROPERTIES
        ENVIRONMENT "${environment}" FAIL_REGULAR_EXPRESSION "Ran 0 tests" TIMEOUT 900 LABELS ${area})
endfunction()

file(GLOB files CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" unit/*/*_test.c */test_*.py)
foreach(file IN LISTS files)
    if(file MATCHES "^unit/(.+)/(.+)_test\\.c$")
        gamut_unit_test(${file} ${CMAKE_MATCH_1} ${CMAKE_MATCH_2})
    elseif(file MATCHES "^(.+)/test_(.+)\\.py$")
        gamut_python_test(${CMAKE_MATCH_1} ${CMAKE_MATCH_2})
    endif()
endforeach()
