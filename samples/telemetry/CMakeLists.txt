cmake_minimum_required(VERSION 3.20)
project(Telemetry LANGUAGES C)

add_library(reading lib/reading.c)
target_include_directories(reading PUBLIC lib)

add_executable(reading_test tests/reading_test.c tests/prng.c)
target_link_libraries(reading_test PRIVATE reading)
enable_testing()
add_test(NAME reading_test COMMAND reading_test)

# These two lines and one comment in tests/reading_test.c are all that Gamut adds to the project.
find_package(Gamut REQUIRED)
add_coverage_check(coverage TARGET reading_test)
