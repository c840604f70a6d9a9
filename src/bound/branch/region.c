/* A dual simplex with one variable for each slot, which minimises the material. It starts from the
 * box's lowest corner, and mends one broken constraint at each pivot. When it finds no point, it
 * has multipliers for the rows that show it; these are checked against the data, so that an error
 * in the pivots can never cut a plan off. */
#include "bound/branch/region.h"

#include <math.h>
#include <string.h>

enum { MOST_PIVOTS = 4 * MOST_SLOTS };
static const double TOLERANCE = 1e-7;

/* A corner of the region, where as many constraints are tight as there are slots. Constraints are
 * numbered: the rows, then the box's lower sides, then its upper sides. A step along edge[q] gives
 * constraint tight[q] a slack of 1, keeps the others tight, and adds price[q] to the material. */
struct corner {
    const struct region *region;
    const struct box *box;
    double *point;
    int tight[MOST_SLOTS];
    double price[MOST_SLOTS], slope[MOST_SLOTS];
    double edge[MOST_SLOTS][MOST_SLOTS];
};

/* Written in lanes so that the compiler uses vector instructions. */
static void find_shortfalls(const struct region *region, const double *point, double *shortfall)
{
    for (int r = 0; r < region->rows; r += 4) {
        const double *need = region->need + r;
        double lanes[4] = {need[0], need[1], need[2], need[3]};
        for (int j = 0; j < region->slots; j++) {
            const double *column = region->column[j] + r;
            lanes[0] -= column[0] * point[j];
            lanes[1] -= column[1] * point[j];
            lanes[2] -= column[2] * point[j];
            lanes[3] -= column[3] * point[j];
        }
        memcpy(shortfall + r, lanes, sizeof lanes);
    }
}

/* The row that falls short by the largest share, or -1. */
static int worst_row(const struct region *region, const double *point, double *amount)
{
    double shortfall[MOST_REGION_ROWS];
    find_shortfalls(region, point, shortfall);
    int worst = -1;
    double share = TOLERANCE;
    for (int r = 0; r < region->rows; r++) {
        if (shortfall[r] > 0 && shortfall[r] > share * (fabs(region->need[r]) + 1)) {
            share = shortfall[r] / (fabs(region->need[r]) + 1);
            worst = r;
            *amount = shortfall[r];
        }
    }
    return worst;
}

bool region_holds(const struct region *region, const double *point)
{
    double amount = 0;
    return worst_row(region, point, &amount) < 0;
}

/* A constraint that the corner breaks, or -1; sets how fast each edge mends it. */
static int find_broken(struct corner *corner, double *amount)
{
    const struct region *region = corner->region;
    int n = region->slots;
    for (int j = 0; j < n; j++) {
        double below = (double)corner->box->low[j] - corner->point[j];
        double above = corner->point[j] - (double)corner->box->high[j];
        if (below > TOLERANCE || above > TOLERANCE) {
            for (int q = 0; q < n; q++) {
                corner->slope[q] = below > 0 ? corner->edge[q][j] : -corner->edge[q][j];
            }
            *amount = below > 0 ? below : above;
            return region->rows + j + (below > 0 ? 0 : n);
        }
    }
    int row = worst_row(region, corner->point, amount);
    for (int q = 0; q < n && row >= 0; q++) {
        double slope = 0;
        for (int j = 0; j < n; j++) {
            slope += corner->edge[q][j] * region->column[j][row];
        }
        corner->slope[q] = slope;
    }
    return row;
}

static int cheapest_edge(const struct corner *corner)
{
    int best = -1;
    for (int q = 0; q < corner->region->slots; q++) {
        if (corner->slope[q] > 1e-9 && (best < 0 || corner->price[q] * corner->slope[best] <
                                                        corner->price[best] * corner->slope[q])) {
            best = q;
        }
    }
    return best;
}

/* Pivots: `broken` becomes tight in place of the edge's constraint. Returns the added material. */
static double follow_edge(struct corner *corner, int edge, int broken, double amount)
{
    int n = corner->region->slots;
    double *along = corner->edge[edge];
    double reciprocal = 1 / corner->slope[edge];
    for (int j = 0; j < n; j++) {
        along[j] *= reciprocal;
        corner->point[j] += amount * along[j];
    }
    corner->price[edge] *= reciprocal;
    for (int q = 0; q < n; q++) {
        double slope = corner->slope[q];
        if (q != edge && slope != 0) {
            for (int j = 0; j < n; j++) {
                corner->edge[q][j] -= slope * along[j];
            }
            corner->price[q] -= slope * corner->price[edge];
        }
    }
    corner->tight[edge] = broken;
    return amount * corner->price[edge];
}

/* Farkas's test. The tight rows times `weight`, plus the extra row, less the limit on material
 * times `material_price`, add up to one inequality. Returns whether no point of the box meets it.
 */
static bool refutes(const struct corner *corner, const double *weight, int extra_row,
                    double material_price)
{
    const struct region *region = corner->region;
    double gain[MOST_SLOTS] = {0};
    double need = 0;
    double size = 0;
    for (int q = 0; q <= region->slots; q++) {
        int row = q < region->slots ? corner->tight[q] : extra_row;
        double times = q < region->slots ? weight[q] : 1;
        if (row < region->rows && times > 0) {
            need += times * region->need[row];
            size += times * fabs(region->need[row]);
            for (int j = 0; j < region->slots; j++) {
                gain[j] += times * region->column[j][row];
            }
        }
    }
    double reach = material_price * (double)region->material;
    size += reach;
    for (int j = 0; j < region->slots; j++) {
        double price = material_price * (double)region->weight[j];
        int64_t frequency = gain[j] > price ? corner->box->high[j] : corner->box->low[j];
        reach += (gain[j] - price) * (double)frequency;
        size += (fabs(gain[j]) + price) * (double)frequency;
    }
    return reach + 1e-10 * size < need;
}

bool region_search(const struct region *region, const struct box *box, double *point, int64_t *work)
{
    int n = region->slots;
    struct corner corner;
    corner.region = region;
    corner.box = box;
    corner.point = point;
    double sum = 0;
    for (int q = 0; q < n; q++) {
        point[q] = (double)box->low[q];
        sum += point[q] * (double)region->weight[q];
        corner.tight[q] = region->rows + q;
        corner.price[q] = (double)region->weight[q];
        for (int j = 0; j < n; j++) {
            corner.edge[q][j] = j == q;
        }
    }
    for (int pivots = 0; pivots < MOST_PIVOTS; pivots++) {
        *work += 25 + n * (region->rows + 2 * n) / 2;
        if (sum > (double)region->material + TOLERANCE) {
            return !refutes(&corner, corner.price, region->rows, 1);
        }
        double amount = 0;
        int broken = find_broken(&corner, &amount);
        if (broken < 0) {
            break;
        }
        int edge = cheapest_edge(&corner);
        if (edge < 0) {
            for (int q = 0; q < n; q++) {
                corner.slope[q] = -corner.slope[q];
            }
            return !refutes(&corner, corner.slope, broken, 0);
        }
        sum += follow_edge(&corner, edge, broken, amount);
    }
    return true;
}

void region_narrow(const struct region *region, struct box *box, int slot, int64_t least_material,
                   int ordered)
{
    double per_weight[MOST_SLOTS];
    int64_t spare = region->material;
    int64_t can_take = 0;
    for (int j = 0; j < region->slots; j++) {
        per_weight[j] = 1 / (double)region->weight[j];
        spare -= region->weight[j] * box->low[j];
        can_take += j > slot ? region->weight[j] * (box->high[j] - box->low[j]) : 0;
    }
    int64_t due = spare - (region->material - least_material);
    double least = (double)max64(0, due - can_take) * per_weight[slot];
    double most =
        fmin((double)spare * per_weight[slot], (double)(box->high[slot] - box->low[slot]));
    if (slot >= region->slots - ordered) {
        least = fmax(least, (double)due * per_weight[slot] / (region->slots - slot));
    }
    for (int r = 0; r < region->rows && least <= most + 1e-6; r++) {
        double missing = region->need[r];
        double best = 0;
        for (int j = 0; j < region->slots; j++) {
            double rate = region->column[j][r] * per_weight[j];
            missing -= region->column[j][r] * (double)box->low[j];
            best = j > slot && rate > best ? rate : best;
        }
        missing -= best * (double)spare * (1 + 1e-12);
        double slope = region->column[slot][r] - best * (double)region->weight[slot];
        if (missing > slope * least || missing > slope * most) {
            least = slope > 0 ? fmax(least, missing / slope) : least;
            most = slope < 0 ? fmin(most, missing / slope) : slope == 0 ? -1 : most;
        }
    }
    box->high[slot] = box->low[slot] + (int64_t)floor(fmax(-1, most) + 1e-6);
    box->low[slot] += (int64_t)ceil(fmin(least, (double)spare + 1) - 1e-6);
}
