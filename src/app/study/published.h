/* Means that others have published for the 100 instances of each class under seed 1994. */
#ifndef APP_STUDY_PUBLISHED_H
#define APP_STUDY_PUBLISHED_H

#include "io/generate/cutgen.h"

/* The first PUBLISHED_IN_PAPER are from Tables 2-4 of Salles Neto and Moretti (2010). The others
 * are second-hand, which must be said wherever they are shown. */
enum { PUBLISHED_IN_PAPER = 5, PUBLISHED_COUNT = 20, PUBLISHED_INSTANCES = 100 };

#define SECOND_HAND_SOURCE "akavrt/evocut, data/ssscsp-pmp-data.xml"

struct published {
    const char *name;      /* a number after a slash is one of the authors' settings */
    const char *origin;    /* in the paper, our method that follows it; otherwise its authors */
    unsigned unattainable; /* a bit for each class where it is below a bound or a proved optimum */
    struct {
        double setups, objects; /* 0 where there is no figure */
    } of_class[CUTGEN_CLASSES];
};

extern const struct published published_means[PUBLISHED_COUNT];

#endif
