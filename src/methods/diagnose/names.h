#ifndef METHODS_DIAGNOSE_NAMES_H
#define METHODS_DIAGNOSE_NAMES_H

#include "model/problem.h"

struct rule_names {
    char text[256];
};

/* The flags behind a set of features, as "A, B and C". */
struct rule_names rule_names(const struct problem *problem, unsigned features);

#endif
