#include "app/study/statistics.h"

#include <math.h>

/* Welford's update, which keeps its digits when the values are large and close. */
void sample_add(struct paired_sample *sample, double x, double y)
{
    double dx = x - sample->x;
    double dy = y - sample->y;
    sample->count++;
    sample->x += dx / sample->count;
    sample->y += dy / sample->count;
    sample->xx += dx * (x - sample->x);
    sample->xy += dx * (y - sample->y);
    sample->yy += dy * (y - sample->y);
}

/* The 97.5% point. Past the table, the Cornish-Fisher series is right to four digits. */
static double student_t(double freedom)
{
    static const double first[] = {12.706205, 4.302653, 3.182446, 2.776445, 2.570582, 2.446912};
    if (freedom <= 6) {
        return first[(int)freedom - 1];
    }
    double v = 1 / freedom;
    return 1.959964 + v * (2.372272 + v * (2.822499 + v * (2.555850 + v * 1.589534)));
}

static double margin(double squares, double count)
{
    return count < 2 ? NAN : student_t(count - 1) * sqrt(fmax(squares, 0) / (count - 1) / count);
}

double sample_mean_margin(const struct paired_sample *sample)
{
    return margin(sample->xx, sample->count);
}

/* To first order, the ratio r errs by the mean of y - r x, over the mean of x. */
double sample_ratio_margin(const struct paired_sample *sample)
{
    if (!(sample->x > 0)) {
        return NAN;
    }
    double r = sample->y / sample->x;
    return margin(sample->yy - 2 * r * sample->xy + r * r * sample->xx, sample->count) / sample->x;
}
