/* A solution of the smoothed problem, judged by the true cost of its rounding. */
#ifndef SMOOTH_POINT_H
#define SMOOTH_POINT_H

#include "round/round.h"
#include "smooth/smooth.h"

enum point_source { POINT_SHP, POINT_SCREENING, POINT_IPOPT };

struct point {
    double *frequencies;  /* one for each column, and 0 for those to come */
    struct solution plan; /* by BRURED */
    struct score score;
    enum point_source source;
};

/* The source, as the stage of a plan. */
const char *point_stage(const struct point *point);

/* The columns that a point uses, side by side. */
struct support {
    struct pattern *patterns; /* their cuts are the pool's */
    double *frequencies;
    int *columns;
    int size;
};

void support_init(struct support *support, int most_columns, struct arena *memory);
void support_gather(struct support *support, const struct smooth *smooth,
                    const double *frequencies);

/* As support_gather, for a rounding procedure: a frequency that only the solver's tolerance keeps
 * from being whole is made whole. The result lasts as long as the support does not change. */
struct fractional support_to_round(struct support *support, const struct smooth *smooth,
                                   const double *frequencies);

/* Sets the plan and the score from the frequencies. Fails only for memory. */
bool point_round(struct point *point, const struct smooth *smooth, struct support *support,
                 struct budget *budget);

#endif
