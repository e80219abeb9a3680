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
        set(linked "${folder}/linked/compile_commands.json")
        list(APPEND options -p "${folder}" --with "${linked}")
        list(APPEND depends "${folder}/compile_commands.json" "${linked}")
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

# Sets <variable> to the targets of this build that <target> names as libraries or takes objects from.
# A name in a generator expression counts, whatever its condition.
function(_gamut_direct_links variable target)
    set(text "")
    foreach(property IN ITEMS LINK_LIBRARIES INTERFACE_LINK_LIBRARIES SOURCES INTERFACE_SOURCES)
        get_property(value TARGET ${target} PROPERTY ${property})
        if(property MATCHES "SOURCES")
            string(REGEX MATCHALL "TARGET_OBJECTS:[^>]*" value "${value}")
        endif()
        string(APPEND text ";${value}")
    endforeach()
    string(REGEX MATCHALL "[A-Za-z0-9_.+-]+(::[A-Za-z0-9_.+-]+)*" words "${text}")
    set(links "")
    foreach(word IN LISTS words)
        if(TARGET ${word})
            get_property(aliased TARGET ${word} PROPERTY ALIASED_TARGET)
            get_property(is_imported TARGET ${word} PROPERTY IMPORTED)
            if(aliased AND NOT is_imported)
                list(APPEND links ${aliased})
            elseif(NOT is_imported)
                list(APPEND links ${word})
            endif()
        endif()
    endforeach()
    set(${variable} ${links} PARENT_SCOPE)
endfunction()

# Writes two lines to <file>: the object files of <target>, and those of the libraries that it links.
# It runs once the whole project is configured, since a library may be added after the check.
function(_gamut_list_objects target file)
    set(seen ${target})
    set(linked "")
    _gamut_direct_links(pending ${target})
    while(NOT "${pending}" STREQUAL "")
        list(POP_FRONT pending library)
        if(library IN_LIST seen)
            continue()
        endif()
        list(APPEND seen ${library})
        _gamut_direct_links(links ${library})
        list(APPEND pending ${links})
        get_target_property(type ${library} TYPE)
        if(type MATCHES "^(STATIC|SHARED|OBJECT)_LIBRARY$")
            set_target_properties(${library} PROPERTIES EXPORT_COMPILE_COMMANDS ON)
            list(APPEND linked "$<TARGET_OBJECTS:${library}>")
        endif()
    endwhile()
    file(GENERATE OUTPUT "${file}" CONTENT "$<TARGET_OBJECTS:${target}>\n${linked}\n")
endfunction()

# Adds the target <name>, which keeps the compile commands of <target> in <folder>, and those of its
# libraries in <folder>/linked. Only the build's compile_commands.json has every flag: a target's
# properties miss CMAKE_C_FLAGS and others.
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

    set(objects "${folder}/objects-$<CONFIG>.txt")
    cmake_language(EVAL CODE "cmake_language(DEFER DIRECTORY [==[${CMAKE_SOURCE_DIR}]==]
        CALL _gamut_list_objects ${target} [==[${objects}]==])")
    set(script "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/GamutSelectCommands.cmake")
    set(database "${CMAKE_BINARY_DIR}/compile_commands.json")
    add_custom_command(OUTPUT "${folder}/flags.stamp"
        BYPRODUCTS "${folder}/compile_commands.json" "${folder}/linked/compile_commands.json"
        COMMAND "${CMAKE_COMMAND}" "-DINPUT=${database}" "-DOBJECTS=${objects}"
                "-DTARGET=${target}" "-DOUTPUT=${folder}" -P "${script}"
        COMMAND "${CMAKE_COMMAND}" -E touch "${folder}/flags.stamp"
        DEPENDS "${database}" "${objects}" "${script}"
        COMMENT "Reading the compile flags of ${target}" VERBATIM)
    add_custom_target(${name} DEPENDS "${folder}/flags.stamp")
    if(is_in_all)
        set_target_properties(${name} PROPERTIES EXCLUDE_FROM_ALL OFF)
    endif()
endfunction()

cmake_policy(POP)
