#include "bound/price/support.h"

#include <string.h>

void support_read(struct lp_support *support, const struct relaxation *lp)
{
    support->count = 0;
    for (int c = 0; c < lp->model.columns.size && support->count < MOST_MODEL_ROWS; c++) {
        if (relaxation_value(lp, c) > 1e-7) {
            support->runs[support->count] = &lp->model.columns.patterns[c];
            support->values[support->count++] = relaxation_value(lp, c);
        }
    }
}

bool support_is_whole(const struct lp_support *support)
{
    bool whole = true;
    for (int s = 0; s < support->count; s++) {
        whole &= fractionality(support->values[s]) == 0;
    }
    return whole;
}

double support_pattern_value(const struct lp_support *support, int index)
{
    const struct pattern *run = support->runs[index];
    double value = 0;
    for (int s = 0; s < support->count; s++) {
        if (support->runs[s]->cuts[0].item == run->cuts[0].item &&
            pattern_same(support->runs[s], run)) {
            if (s < index) {
                return 0;
            }
            value += support->values[s];
        }
    }
    return value;
}

static void add_part(struct parts *parts, int size, double value)
{
    int at = 0;
    while (at < parts->count && parts->part[at].size < size) {
        at++;
    }
    if (at == parts->count || parts->part[at].size > size) {
        memmove(parts->part + at + 1, parts->part + at,
                (size_t)(parts->count++ - at) * sizeof *parts->part);
        parts->part[at] = (struct part){size, 0};
    }
    parts->part[at].value += value;
}

void support_parts(const struct lp_support *support, const struct problem *problem, int item,
                   enum row_kind kind, struct parts *parts)
{
    parts->count = 0;
    for (int s = 0; s < support->count; s++) {
        const struct pattern *run = support->runs[s];
        int c = 0;
        while (c < run->size && run->cuts[c].item < item) {
            c++;
        }
        if (item == ALL || (c < run->size && run->cuts[c].item == item)) {
            add_part(parts, kind == ROW_SUPPLY ? model_supply(problem, run, c) : (int)run->count,
                     support->values[s]);
        }
    }
}
