#include <string.h>

#include "methods/auto.h"
#include "methods/methods.h"

static const struct method methods[] = {
    {"auto", method_auto, FEATURE_ALL, true},
};

const struct method *method_at(int index)
{
    return index >= 0 && index < (int)(sizeof methods / sizeof *methods) ? &methods[index] : NULL;
}

const struct method *method_find(const char *name)
{
    for (int index = 0; method_at(index); index++) {
        if (strcmp(methods[index].name, name) == 0) {
            return &methods[index];
        }
    }
    return NULL;
}
