#include "methods/stages.h"

#include <string.h>

#include "base/error.h"

/* In the order of enum stage. */
static const char names[] = "anlcp, bound, dive, store, exact, anneal, profile, reduce";

static unsigned stage_named(const char *name, size_t length)
{
    unsigned stage = 1;
    for (const char *known = names; *known; stage <<= 1) {
        size_t size = strcspn(known, ",");
        if (size == length && strncmp(known, name, length) == 0) {
            return stage;
        }
        known += size + strspn(known + size, ", ");
    }
    return 0;
}

anlcp_code stages_without(const char *list, unsigned *stages, anlcp_error *error)
{
    *stages = STAGE_ALL;
    for (const char *name = list; name;) {
        name += strspn(name, " ");
        size_t length = strcspn(name, ",");
        unsigned stage = stage_named(name, length);
        if (stage == 0) {
            return FAIL(error, ANLCP_BAD_INPUT, "--skip: '%.*s' is not a stage; they are %s",
                        (int)(length < 40 ? length : 40), name, names);
        }
        *stages &= ~stage;
        name = name[length] ? name + length + 1 : NULL;
    }
    return ANLCP_OK;
}
