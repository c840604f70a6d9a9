# bench/*.c become build/bench_*; tests/test_*.c and tests/test_*.py become ctest's tests.
file(GLOB bench_sources CONFIGURE_DEPENDS bench/*.c)
foreach(source ${bench_sources})
  get_filename_component(name ${source} NAME_WE)
  add_executable(bench_${name} ${source})
  target_link_libraries(bench_${name} anlcp_core)
endforeach()

find_library(cmocka_library cmocka)
# The system's Python comes first, since the scripts install the packages that the tests use for it.
find_program(python_program python3 HINTS /usr/bin)
if(NOT cmocka_library OR NOT python_program)
  message(STATUS "The tests need cmocka and python3, and are left out")
  return()
endif()

# tests/support/command.py says what the variables mean.
function(anlcp_test name)
  add_test(NAME ${name} COMMAND ${ARGN} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set(environment ANLCP=$<TARGET_FILE:anlcp> ANLCP_SANITIZE=${ANLCP_SANITIZE}
                  PYTHONPATH=${PROJECT_SOURCE_DIR}/tests)
  set_tests_properties(${name} PROPERTIES TIMEOUT 900 ENVIRONMENT "${environment}")
endfunction()

file(GLOB support_sources CONFIGURE_DEPENDS tests/support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC tests)
target_link_libraries(test_support PUBLIC anlcp_core ${cmocka_library})

add_custom_target(threaded_tests)
file(GLOB test_sources CONFIGURE_DEPENDS tests/test_*.c)
foreach(source ${test_sources})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} test_support)
  anlcp_test(${name} ${name})
  if(name MATCHES "^test_thread")
    add_dependencies(threaded_tests ${name})
  elseif(name STREQUAL "test_allocation")
    target_link_options(${name} PRIVATE
        LINKER:--wrap=malloc,--wrap=calloc,--wrap=aligned_alloc,--wrap=realloc,--wrap=free
        LINKER:--wrap=strdup,--wrap=strndup)
  endif()
endforeach()

file(GLOB script_tests CONFIGURE_DEPENDS tests/test_*.py)
foreach(source ${script_tests})
  get_filename_component(name ${source} NAME)
  anlcp_test(${name} ${python_program} -B -m unittest tests/${name})
endforeach()
