# `cpack` makes a .deb. Its maintainer is whoever builds it, as git knows them, unless
# -DCPACK_PACKAGE_CONTACT says otherwise.
if(NOT CPACK_PACKAGE_CONTACT)
  foreach(part name email)
    execute_process(COMMAND git config user.${part} OUTPUT_VARIABLE builder_${part}
                    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
                    OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  endforeach()
  if(builder_name AND builder_email)
    set(CPACK_PACKAGE_CONTACT "${builder_name} <${builder_email}>")
  else()
    set(CPACK_PACKAGE_CONTACT "unknown")
  endif()
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PACKAGE_DESCRIPTION
    "Plans how to cut bars or rolls so that the cost of material and setups is least.
This package holds the command, the shared library and its header.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
include(CPack)
