/* The files of the page, which cmake/embed.cmake builds into the command. */
#ifndef APP_SERVE_ASSETS_H
#define APP_SERVE_ASSETS_H

#include <stddef.h>

struct asset {
    const char *path; /* as a request names it */
    const char *type;
    const unsigned char *bytes;
    size_t size;
};

/* Ends in {0}. */
extern const struct asset assets[];

#endif
