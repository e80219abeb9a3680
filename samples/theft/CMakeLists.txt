cmake_minimum_required(VERSION 3.20)
project(TheftFrames LANGUAGES C)

find_package(Gamut REQUIRED)

add_library(frames OBJECT frame.c)
add_coverage_check(coverage TARGET frames)
