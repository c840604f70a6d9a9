#include "methods/diagnose/names.h"

#include <stdio.h>
#include <string.h>

struct rule_names rule_names(const struct problem *problem, unsigned features)
{
    struct rule_names names = {""};
    for (unsigned left = features; left != 0; left &= left - 1) {
        size_t used = strlen(names.text);
        const char *joint = used == 0 ? "" : (left & (left - 1)) != 0 ? ", " : " and ";
        snprintf(names.text + used, sizeof names.text - used, "%s%s", joint,
                 problem_feature_name(problem, left));
    }
    return names;
}
