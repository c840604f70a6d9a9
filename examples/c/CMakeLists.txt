cmake_minimum_required(VERSION 3.20)
project(plan LANGUAGES C)

find_package(anlcp 1.0 REQUIRED)

add_executable(plan plan.c)
target_link_libraries(plan PRIVATE anlcp::anlcp)
