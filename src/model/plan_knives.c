#include "model/plan_knives.h"

/* Up to this many knives are tried one by one. */
enum { FEW_KNIVES = 16 };

/* The knives of one cut: at start + pitch, start + 2 x pitch, and so on to end. */
struct comb {
    anlcp_length start, pitch, end;
};

static struct comb comb_after(anlcp_length start, const struct plan_cut *cut, anlcp_length kerf)
{
    return (struct comb){start, cut->length + kerf, start + (cut->length + kerf) * cut->pieces};
}

/* The x in 0..modulus-1 with value x = 1 (mod modulus), for coprime arguments. */
static int64_t inverse(int64_t value, int64_t modulus)
{
    int64_t rest[2] = {modulus, value % modulus};
    int64_t factor[2] = {0, 1};
    while (rest[1] != 0) {
        int64_t times = rest[0] / rest[1];
        int64_t next_rest = rest[0] - times * rest[1];
        int64_t next_factor = factor[0] - times * factor[1];
        rest[0] = rest[1];
        factor[0] = factor[1];
        rest[1] = next_rest;
        factor[1] = next_factor;
    }
    return factor[0] < 0 ? factor[0] + modulus : factor[0];
}

/* How many k in 0..count-1 make gap - k x step a multiple of pitch; gap is at least 0. */
static int64_t count_multiples(int64_t gap, int64_t step, int64_t pitch, int64_t count)
{
    int64_t divisor = gcd64(step, pitch);
    if (gap % divisor != 0) {
        return 0;
    }
    int64_t period = max64(1, pitch / divisor);
    int64_t first = (int64_t)((wide)(gap / divisor) * inverse(step / divisor, period) % period);
    return first < count ? (count - 1 - first) / period + 1 : 0;
}

/* The pitch of `coarse` is at least that of `fine`. */
static int64_t common_teeth(const struct comb *coarse, const struct comb *fine)
{
    anlcp_length low = max64(coarse->start, fine->start);
    anlcp_length top = coarse->end;
    if (top > fine->end) {
        top -= ceil_div(top - fine->end, coarse->pitch) * coarse->pitch;
    }
    if ((wide)FEW_KNIVES * coarse->pitch < top - low) {
        return count_multiples(top - fine->start, coarse->pitch, fine->pitch,
                               ceil_div(top - low, coarse->pitch));
    }
    int64_t common = 0;
    for (; top > low; top -= coarse->pitch) {
        common += (top - fine->start) % fine->pitch == 0;
    }
    return common;
}

int64_t knives_kept(const struct plan_pattern *a, const struct plan_pattern *b, anlcp_length kerf)
{
    struct comb x = {0};
    struct comb y = {0};
    int64_t kept = 0;
    for (int i = 0, j = 0;;) {
        bool x_ends = x.end <= y.end;
        bool y_ends = y.end <= x.end;
        if ((x_ends && i == a->cut_count) || (y_ends && j == b->cut_count)) {
            return kept;
        }
        x = x_ends ? comb_after(x.end, &a->cuts[i++], kerf) : x;
        y = y_ends ? comb_after(y.end, &b->cuts[j++], kerf) : y;
        kept += x.pitch >= y.pitch ? common_teeth(&x, &y) : common_teeth(&y, &x);
    }
}

int64_t knives_moved(const anlcp_plan *plan)
{
    int64_t moves = 0;
    for (int p = 0; p < plan->pattern_count; p++) {
        const struct plan_pattern *pattern = &plan->patterns[p];
        for (int c = 0; c < pattern->cut_count; c++) {
            moves += pattern->cuts[c].pieces;
        }
        moves -= p > 0 ? knives_kept(pattern - 1, pattern, plan->rules.kerf) : 0;
    }
    return moves;
}
