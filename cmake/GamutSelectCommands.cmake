# cmake -DINPUT=<database> -DOBJECTS=<folder> -DOUTPUT=<database> -P GamutSelectCommands.cmake
#
# Copies the commands that compile C into the folder OBJECTS. OUTPUT keeps its time unless it changes.
cmake_minimum_required(VERSION 3.20)

# string(JSON) parses the whole text for each entry, so the entries are split by their layout. Three
# characters that CMake's lists give a meaning are first written as JSON escapes.
file(READ "${INPUT}" database)
string(REPLACE ";" "\\u003b" database "${database}")
string(REPLACE "[" "\\u005b" database "${database}")
string(REPLACE "]" "\\u005d" database "${database}")
string(REGEX MATCHALL "\n{(\n  [^\n]*)+\n}" entries "${database}")

# A unity build lists only the file that includes the sources. Each of them gets that file's command.
function(append_unity_members entry unity_file)
    file(STRINGS "${unity_file}" includes REGEX "^#include \"" ENCODING UTF-8)
    cmake_path(GET unity_file PARENT_PATH folder)
    foreach(include IN LISTS includes)
        string(REGEX REPLACE "^#include \"(.*)\"$" "\\1" source "${include}")
        cmake_path(ABSOLUTE_PATH source BASE_DIRECTORY "${folder}" NORMALIZE)
        string(REGEX REPLACE " -c [^\n]*" " -c \\\\\"${source}\\\\\"\"," member "${entry}")
        string(REPLACE "${unity_file}" "${source}" member "${member}")
        list(APPEND selected "${member}")
    endforeach()
    set(selected "${selected}" PARENT_SCOPE)
endfunction()

set(selected "")
foreach(entry IN LISTS entries)
    string(REGEX MATCH " -o [^\n]* -c " output "${entry}")
    string(FIND "${output}" "${OBJECTS}" position)
    if(position EQUAL -1)
        continue()
    endif()
    string(JSON file GET "${entry}" file)
    if(file MATCHES "/Unity/unity_[^/]*\\.c$")
        append_unity_members("${entry}" "${file}")
    elseif(file MATCHES "\\.c$" AND NOT file MATCHES "/cmake_pch\\.h\\.c$")
        list(APPEND selected "${entry}")
    endif()
endforeach()

list(JOIN selected "," selected)
file(CONFIGURE OUTPUT "${OUTPUT}" CONTENT "[@selected@\n]\n" @ONLY)
