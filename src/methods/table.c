#include <string.h>

#include "compare/gga.h"
#include "compare/ils.h"
#include "methods/auto.h"
#include "methods/classic.h"
#include "methods/methods.h"
#include "methods/paper.h"
#include "search/lns/tidy.h"

static anlcp_code method_ils(struct solver *solver, struct budget *budget)
{
    anlcp_code code = ils_search(solver, budget);
    return code == ANLCP_OK ? tidy_best(solver) : code;
}

static const struct method methods[] = {
    {"auto", method_auto, FEATURE_ALL, true},
    {"anlcp", method_anlcp, SETUPS_ANLCP_HONOURS, true},
    {"shp", method_shp, PAPER_SHP_HONOURS, false},
    {"kombi", method_kombi, CLASSIC_KOMBI_HONOURS, false},
    {"hh", method_hh, CLASSIC_KOMBI_HONOURS, false},
    {"ils", method_ils, ILS_HONOURS, false},
    {"gga", gga_search, GGA_HONOURS, false},
    {"brusim", method_brusim, CLASSIC_BASIC_HONOURS, false},
    {"brured", method_brured, CLASSIC_BASIC_HONOURS, false},
    {"brusuc", method_brusuc, CLASSIC_BASIC_HONOURS, false},
    {"bopt", method_bopt, CLASSIC_BASIC_HONOURS, false},
    {"ropt", method_ropt, CLASSIC_RESIDUAL_HONOURS, false},
    {"rffd", method_rffd, CLASSIC_RESIDUAL_HONOURS, false},
    {"rsuc", method_rsuc, CLASSIC_RESIDUAL_HONOURS, false},
    {"cstaopt", method_cstaopt, CLASSIC_RESIDUAL_HONOURS, false},
    {"cstaffd", method_cstaffd, CLASSIC_RESIDUAL_HONOURS, false},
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
