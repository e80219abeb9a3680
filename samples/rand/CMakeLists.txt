cmake_minimum_required(VERSION 3.20)
project(RandNumerals LANGUAGES C)

find_package(Gamut REQUIRED)

add_executable(numeral_test numeral_test.c)
enable_testing()
add_test(NAME numeral_test COMMAND numeral_test)

add_coverage_check(coverage TARGET numeral_test)
