cmake_minimum_required(VERSION 3.20)
project(Dedupe LANGUAGES C)

find_package(Gamut REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

add_library(dedupe dedupe.c)

add_executable(dedupe_test dedupe_test.c)
target_link_libraries(dedupe_test PRIVATE dedupe Gamut::gamut PkgConfig::CMOCKA)
enable_testing()
add_test(NAME dedupe_test COMMAND dedupe_test)

add_coverage_check(coverage TARGET dedupe_test)
