# What `anlcp serve` adds to the command: libmicrohttpd, and the files of its page.
find_library(microhttpd_library microhttpd REQUIRED)
target_link_libraries(anlcp PRIVATE ${microhttpd_library})

file(GLOB page_files CONFIGURE_DEPENDS web/*.html web/*.css web/*.svg web/openapi.json web/js/*.js
     examples/frames.csv examples/reels.csv)
add_custom_command(OUTPUT assets.c DEPENDS ${page_files} cmake/embed.cmake VERBATIM
                   COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} "-DFILES=${page_files}"
                           -DOUTPUT=assets.c -P ${PROJECT_SOURCE_DIR}/cmake/embed.cmake)
target_sources(anlcp PRIVATE ${PROJECT_BINARY_DIR}/assets.c)
