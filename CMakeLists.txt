cmake_minimum_required(VERSION 3.20)
file(STRINGS include/anlcp.h version_line REGEX "^#define ANLCP_VERSION ")
string(REGEX MATCH "[0-9.]+" version "${version_line}")
project(anlcp VERSION ${version} LANGUAGES C
        DESCRIPTION "One-dimensional cutting plans with few objects and few setups")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
option(ANLCP_WERROR "Treat compiler warnings as errors" OFF)
option(ANLCP_TESTS "Build the benchmarks, and the tests if cmocka is installed" ON)
set(ANLCP_SANITIZE "" CACHE STRING "Sanitizers to build with: address,undefined or thread")

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_FLAGS_RELEASE "-O2")
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_definitions(_GNU_SOURCE)
# Fused multiply-adds would make a seed's plan depend on the compiler's choices.
add_compile_options(-Wall -Wextra -ffp-contract=off)
if(ANLCP_WERROR)
  add_compile_options(-Werror)
endif()
if(ANLCP_SANITIZE)
  add_compile_options(-fsanitize=${ANLCP_SANITIZE} -fno-sanitize-recover=all -g1)
  add_link_options(-fsanitize=${ANLCP_SANITIZE})
  add_compile_definitions(ANLCP_INVARIANTS)
endif()
set(ANLCP_STRICT -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes -Wmissing-prototypes
                 -Wformat=2 -Wvla -Wundef)

include(cmake/dependencies.cmake)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.c)
file(GLOB command_sources CONFIGURE_DEPENDS src/app/cli/*.c src/app/serve/*.c)
file(GLOB study_sources CONFIGURE_DEPENDS src/app/study/*.c)
list(REMOVE_ITEM library_sources ${command_sources} ${study_sources})

add_library(anlcp_objects OBJECT ${library_sources})
target_include_directories(anlcp_objects PUBLIC include src)
target_link_libraries(anlcp_objects PUBLIC anlcp_dependencies)

# The library that is installed.
add_library(anlcp_shared SHARED)
target_link_libraries(anlcp_shared PRIVATE anlcp_objects)
target_link_options(anlcp_shared PRIVATE LINKER:--no-undefined
                    LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/exports.map)
set_target_properties(anlcp_shared PROPERTIES OUTPUT_NAME anlcp EXPORT_NAME anlcp
                      VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

# The same code with its insides visible, for the command, the tests and the benchmarks.
add_library(anlcp_core STATIC ${study_sources})
target_link_libraries(anlcp_core PUBLIC anlcp_objects)

add_executable(anlcp ${command_sources})
target_link_libraries(anlcp PRIVATE anlcp_core)
include(cmake/serve.cmake)

foreach(target anlcp_objects anlcp_core anlcp)
  target_compile_options(${target} PRIVATE ${ANLCP_STRICT})
endforeach()

if(ANLCP_TESTS)
  enable_testing()
  include(cmake/tests.cmake)
endif()
include(cmake/install.cmake)
include(cmake/package.cmake)
