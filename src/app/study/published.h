/* The class means in Tables 2-4 of Salles Neto and Moretti (2010). */
#ifndef APP_STUDY_PUBLISHED_H
#define APP_STUDY_PUBLISHED_H

#include <stdbool.h>

enum { PUBLISHED_COUNT = 5, PUBLISHED_INSTANCES = 100 };

extern const char *const published_names[PUBLISHED_COUNT];

struct published {
    double setups, objects;
    bool attainable; /* false if it lies below a proved bound on the instances of seed 1994 */
};

/* For a class from 1 to 18. */
struct published published_row(int class_number, int method);

#endif
