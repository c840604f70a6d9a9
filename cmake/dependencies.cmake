# The libraries that anlcp is built on, as the one target anlcp_dependencies.
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(DEPS REQUIRED ipopt openblas jansson libzip expat uchardet)

add_library(anlcp_dependencies INTERFACE)
target_include_directories(anlcp_dependencies SYSTEM INTERFACE ${DEPS_INCLUDE_DIRS})

# Linked by name: Debian's ipopt.pc also lists Fortran libraries that its package does not install.
foreach(name ipopt openblas glpk jansson csv zip expat uchardet)
  find_library(${name}_library ${name} REQUIRED PATHS ${DEPS_LIBRARY_DIRS})
  target_link_libraries(anlcp_dependencies INTERFACE ${${name}_library})
endforeach()
target_link_libraries(anlcp_dependencies INTERFACE m Threads::Threads)
