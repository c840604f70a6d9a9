/* The XML parts of a zip archive, parsed as they are unzipped and within a limit on their size. */
#ifndef IO_READ_PACKAGE_H
#define IO_READ_PACKAGE_H

#include <zip.h>

#include "io/read/read.h"
#include "io/read/text.h"

enum { XML_LONGEST_TEXT = 1 << 20 };

struct package {
    zip_t *zip;
    const char *name;
    anlcp_error *error;
    int64_t allowance; /* bytes that may yet be unzipped */
};

/* Names come without their namespace prefix. A handler ends the parse by returning a failure or by
 * setting `done`. */
struct xml_reader {
    anlcp_code (*start)(struct xml_reader *reader, const char *name, const char **attributes);
    anlcp_code (*end)(struct xml_reader *reader, const char *name); /* may be NULL */
    void *user;
    bool done;
    bool collecting;  /* character data is appended to `text` */
    struct text text; /* freed when the parse ends */
};

/* The package is to be closed even after a failure. */
anlcp_code package_open(struct package *package, const struct read_source *source,
                        anlcp_error *error);
void package_close(struct package *package);

/* The names of parts match in any case. */
bool package_has(const struct package *package, const char *part);
anlcp_code package_parse(struct package *package, const char *part, struct xml_reader *reader);

/* An attribute's value, or "". */
const char *xml_attribute(const char **attributes, const char *name);
bool xml_flag(const char **attributes, const char *name);

/* A whole number of up to nine digits, or -1. */
int xml_number(const char *text);

#endif
