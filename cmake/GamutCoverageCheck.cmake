# add_coverage_check(<name> [TARGET <target>] [SOURCES <file>...] [JUNIT <file>] [PATCH <file>]
#                    [ACCEPT <level>] [ALLOW_UNKNOWN] [EXCLUDE_FROM_ALL] [TEST]
#                    [OPTIONS <option>...])
#
# Adds the target <name>, which fails if a generator has a gap, and <name>_repair, which writes the
# patch. Each C file is read with the flags that the build compiles it with.
cmake_policy(PUSH)
cmake_policy(VERSION 3.20...3.25)

function(add_coverage_check name)
    cmake_parse_arguments(PARSE_ARGV 1 arg
        "ALLOW_UNKNOWN;EXCLUDE_FROM_ALL;TEST" "TARGET;JUNIT;PATCH;ACCEPT" "SOURCES;OPTIONS")
    _gamut_validate(${name})
    _gamut_output_path(junit "${arg_JUNIT}" "${name}.xml")
    _gamut_output_path(patch "${arg_PATCH}" "${name}.patch")
    set(folder "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${name}.gamut")
    file(MAKE_DIRECTORY "${folder}")

    set(sources "")
    foreach(source IN LISTS arg_SOURCES)
        cmake_path(ABSOLUTE_PATH source NORMALIZE)
        list(APPEND sources "${source}")
    endforeach()
    set(options ${sources} ${arg_OPTIONS})
    if(DEFINED arg_ACCEPT)
        list(APPEND options --accept ${arg_ACCEPT})
    endif()
    set(depends Gamut::program ${sources})

    # Files of no target get their directory's flags from a library that is never built.
    set(flags_target "${arg_TARGET}")
    set(c_sources ${sources})
    list(FILTER c_sources INCLUDE REGEX "\\.c$")
    if(NOT arg_TARGET AND c_sources AND CMAKE_C_COMPILER_LOADED)
        set(flags_target ${name}_sources)
        add_library(${flags_target} OBJECT EXCLUDE_FROM_ALL ${c_sources})
    endif()
    if(flags_target)
        _gamut_export_flags(${name}_flags ${flags_target} "${folder}" ${arg_TEST})
        list(APPEND options -p "${folder}")
        list(APPEND depends "${folder}/compile_commands.json")
    endif()

    set(check check ${options} --junit "${junit}")
    if(arg_ALLOW_UNKNOWN)
        list(APPEND check --allow-unknown)
    endif()

    # Make deletes the output of a command that fails, so the report is only a byproduct.
    set(stamp "${folder}/passed.stamp")

    # The Makefile generator adds each depfile to those before it, so a header that has been deleted
    # would rerun the check for ever. Without this file it reads the last depfile alone.
    set(old_depends "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${name}.dir/compiler_depend.internal")
    add_custom_command(OUTPUT "${stamp}" BYPRODUCTS "${junit}"
        COMMAND "${CMAKE_COMMAND}" -E rm -f "${stamp}" "${old_depends}"
        COMMAND Gamut::program ${check} --depfile "${folder}/passed.d" --depfile-target "${stamp}"
        COMMAND "${CMAKE_COMMAND}" -E touch "${stamp}"
        DEPENDS ${depends} DEPFILE "${folder}/passed.d"
        WORKING_DIRECTORY "${CMAKE_SOURCE_DIR}"
        COMMENT "Checking generator coverage for ${name}" VERBATIM)
    set(in_all ALL)
    if(arg_EXCLUDE_FROM_ALL)
        set(in_all "")
    endif()
    add_custom_target(${name} ${in_all} DEPENDS "${stamp}")

    add_custom_target(${name}_repair
        COMMAND Gamut::program repair ${options} --patch "${patch}"
        BYPRODUCTS "${patch}" WORKING_DIRECTORY "${CMAKE_SOURCE_DIR}"
        COMMENT "Writing ${patch}" USES_TERMINAL VERBATIM)

    # Building the target first also makes the sources and headers that the build generates.
    foreach(prerequisite IN ITEMS ${arg_TARGET} ${name}_flags)
        if(TARGET ${prerequisite})
            add_dependencies(${name} ${prerequisite})
            add_dependencies(${name}_repair ${prerequisite})
        endif()
    endforeach()

    if(arg_TEST)
        add_test(NAME ${name} COMMAND Gamut::program ${check}
            WORKING_DIRECTORY "${CMAKE_SOURCE_DIR}")
    endif()
endfunction()

# Reads the `arg_` variables of its caller.
function(_gamut_validate name)
    if(DEFINED arg_UNPARSED_ARGUMENTS)
        set(problem "unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
    elseif(DEFINED arg_KEYWORDS_MISSING_VALUES)
        set(problem "no value after ${arg_KEYWORDS_MISSING_VALUES}")
    elseif(NOT DEFINED arg_TARGET AND NOT DEFINED arg_SOURCES)
        set(problem "TARGET or SOURCES is needed")
    elseif(DEFINED arg_TARGET AND NOT TARGET "${arg_TARGET}")
        set(problem "there is no target named ${arg_TARGET} yet")
    elseif(DEFINED arg_ACCEPT AND NOT arg_ACCEPT MATCHES "^(tested|bounded)$")
        set(problem "ACCEPT takes tested or bounded, not ${arg_ACCEPT}")
    elseif(NOT CMAKE_GENERATOR MATCHES "Makefiles|Ninja")
        set(problem "the generator ${CMAKE_GENERATOR} exports no compile flags; use Make or Ninja")
    else()
        return()
    endif()
    message(FATAL_ERROR "add_coverage_check(${name}): ${problem}")
endfunction()

function(_gamut_output_path variable path default)
    if(path STREQUAL "")
        set(path "${default}")
    endif()
    cmake_path(ABSOLUTE_PATH path BASE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}" NORMALIZE)
    cmake_path(GET path PARENT_PATH parent)
    file(MAKE_DIRECTORY "${parent}")
    set(${variable} "${path}" PARENT_SCOPE)
endfunction()

# Adds the target <name>, which keeps the compile commands of <target> in <folder>. Only the build's
# compile_commands.json has every flag: a target's properties miss CMAKE_C_FLAGS and others.
function(_gamut_export_flags name target folder is_in_all)
    get_target_property(aliased ${target} ALIASED_TARGET)
    if(aliased)
        set(target ${aliased})
    endif()
    get_target_property(type ${target} TYPE)
    get_target_property(is_imported ${target} IMPORTED)
    if(is_imported OR type MATCHES "INTERFACE_LIBRARY|UTILITY")
        message(FATAL_ERROR "add_coverage_check: ${target} compiles nothing; give SOURCES instead")
    endif()
    set_target_properties(${target} PROPERTIES EXPORT_COMPILE_COMMANDS ON)

    set(objects "CMakeFiles/${target}.dir/")
    get_property(is_multi_config GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
    if(is_multi_config)
        string(APPEND objects "$<CONFIG>/")
    endif()
    set(script "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/GamutSelectCommands.cmake")
    set(database "${CMAKE_BINARY_DIR}/compile_commands.json")
    add_custom_command(OUTPUT "${folder}/flags.stamp" BYPRODUCTS "${folder}/compile_commands.json"
        COMMAND "${CMAKE_COMMAND}" "-DINPUT=${database}" "-DOBJECTS=${objects}"
                "-DOUTPUT=${folder}/compile_commands.json" -P "${script}"
        COMMAND "${CMAKE_COMMAND}" -E touch "${folder}/flags.stamp"
        DEPENDS "${database}" "${script}"
        COMMENT "Reading the compile flags of ${target}" VERBATIM)
    add_custom_target(${name} DEPENDS "${folder}/flags.stamp")
    if(is_in_all)
        set_target_properties(${name} PROPERTIES EXCLUDE_FROM_ALL OFF)
    endif()
endfunction()

cmake_policy(POP)
