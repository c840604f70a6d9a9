/* 95% confidence intervals by Student's t, as the margin on either side of an estimate. A margin
 * is NAN for fewer than two values. */
#ifndef APP_STUDY_STATISTICS_H
#define APP_STUDY_STATISTICS_H

/* Pairs (x, y), as their means and the sums of the products of their deviations. Starts as {0}. */
struct paired_sample {
    double count, x, y, xx, xy, yy;
};

void sample_add(struct paired_sample *sample, double x, double y);

/* Of the mean of x. */
double sample_mean_margin(const struct paired_sample *sample);

/* Of mean y / mean x. */
double sample_ratio_margin(const struct paired_sample *sample);

#endif
