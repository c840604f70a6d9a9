/* A few counts are listed by how fractional they are and what their like has gained, and strong
 * branching chooses among them: each side is solved for a few pivots, over the columns at hand. */
#include "bound/price/branching.h"

#include "bound/price/tuning.h"
#include "model/objective.h"

/* A row without a limit, and its value in the LP. A ROW_SUPPLY counts the supplies from `from` up.
 */
struct split {
    struct row row;
    double value, merit;
};

struct shortlist {
    const struct worker *worker;
    int count;
    struct split splits[MOST_SPLITS + 1]; /* by falling merit */
};

/* A pseudo-cost: the share of the gap that a unit of change in such a count has closed; 0 if none
 * was tried. The sorts of an item are by frequency, by completing it, and by any other supply. */
static double *history_of(const struct worker *worker, const struct row *row)
{
    int sort = row->kind == ROW_FREQUENCY                     ? 0
               : row->from == worker->problem->low[row->item] ? 1
                                                              : 2;
    return &worker->history[3 * (row->item + 1) + sort];
}

static bool has_history(const struct row *row)
{
    return row->kind == ROW_SUPPLY || row->kind == ROW_FREQUENCY;
}

static void learn(const struct worker *worker, const struct row *row, double gain)
{
    if (has_history(row)) {
        double *history = history_of(worker, row);
        *history += (*history > 0 ? PRICE_TUNING.learning : 1) * (fmin(1, gain) - *history);
    }
}

static void consider(struct shortlist *list, struct row row, double value, double weight)
{
    double distance = fractionality(value);
    if (distance == 0) {
        return;
    }
    if (has_history(&row)) {
        double gain = *history_of(list->worker, &row);
        gain = gain > 0 ? gain : PRICE_TUNING.first_gain;
        weight = sqrt(weight) * gain * gain;
    }
    struct split split = {row, value, weight * distance * (1 - distance)};
    int at = list->count;
    for (; at > 0 && list->splits[at - 1].merit < split.merit; at--) {
        list->splits[at] = list->splits[at - 1];
    }
    list->splits[at] = split;
    list->count += list->count < PRICE_TUNING.splits_tried;
}

/* Considers whether a run completes the item, and the best other threshold between two of its
 * parts. A wide space between them is better, since pricing would close a narrow one with a like
 * run. */
static void consider_thresholds(struct worker *worker, struct shortlist *list, struct row row,
                                double weight)
{
    const struct parts *parts = &worker->parts;
    support_parts(&worker->support, worker->problem, row.item, row.kind, &worker->parts);
    int complete = row.kind == ROW_SUPPLY ? (int)worker->problem->low[row.item] : 0;
    struct split best = {.row = row};
    double count = 0;
    for (int k = parts->count - 1; k >= (row.item == ALL); k--) {
        int size = parts->part[k].size;
        int below = k > 0 ? parts->part[k - 1].size : 0;
        count += parts->part[k].value;
        double space = sqrt(sqrt((double)(size - below) / parts->part[parts->count - 1].size));
        if (below < complete && complete <= size) {
            row.from = complete;
            consider(list, row, count, weight);
        } else if (space * fractionality(count) > best.merit * fractionality(best.value)) {
            row.from = k > 0 ? (below + size + 1) / 2 : 1;
            best = (struct split){row, count, space};
        }
    }
    consider(list, best.row, best.value, weight * best.merit);
}

static double count_objects(const struct lp_support *support, int stock)
{
    double objects = 0;
    for (int s = 0; s < support->count; s++) {
        if (stock == ALL || support->runs[s]->stock == stock) {
            objects += support->values[s] * (double)support->runs[s]->count;
        }
    }
    return objects;
}

/* Once one total is whole, rounding the bound does what a split by the other would. */
static void consider_totals(const struct worker *worker, struct shortlist *list)
{
    const struct lp_support *support = &worker->support;
    struct rates rates = objective_rates(worker->problem);
    double objects = count_objects(support, ALL);
    double setups = 0;
    for (int s = 0; s < support->count; s++) {
        setups += support->values[s];
    }
    if (rates.setup >= rates.material && fractionality(objects) > 0) {
        consider(list, (struct row){.kind = ROW_FREQUENCY, .item = ALL, .from = 1}, setups, 1);
    } else if (rates.setup > 0 && fractionality(setups) > 0) {
        consider(list, (struct row){.kind = ROW_OBJECTS, .stock = ALL}, objects, 1);
    }
}

static void list_splits(struct worker *worker, struct shortlist *list)
{
    const struct problem *problem = worker->problem;
    const struct lp_support *support = &worker->support;
    consider_totals(worker, list);
    if (list->count > 0) {
        return;
    }
    for (int s = 0; s < problem->stock_count && problem->stock_count > 1; s++) {
        consider(list, (struct row){.kind = ROW_OBJECTS, .stock = s}, count_objects(support, s), 1);
    }
    for (int i = 0; i < problem->m; i++) {
        double weight = (double)problem->width[i] / (double)problem->width[0];
        if (problem->low[i] > 0) {
            consider_thresholds(worker, list, (struct row){.kind = ROW_SUPPLY, .item = i}, weight);
        }
        consider_thresholds(worker, list, (struct row){.kind = ROW_FREQUENCY, .item = i},
                            weight * PRICE_TUNING.frequency_merit);
    }
    consider_thresholds(worker, list, (struct row){.kind = ROW_FREQUENCY, .item = ALL},
                        PRICE_TUNING.frequency_merit);
}

/* Adds the split's row as "at least `limit`", or with a sign of -1 as "at most". */
static bool add_side(struct worker *worker, struct model *model, struct row row, int sign,
                     double limit)
{
    const struct problem *problem = worker->problem;
    row.sign = sign;
    row.limit = limit;
    if (row.kind == ROW_SUPPLY) {
        /* Where a run completes the item, its pieces in other runs are needless. */
        bool alone =
            sign > 0 && limit == 1 && row.from == problem->low[row.item] && problem->min_used == 0;
        row.table = worker->table;
        for (int x = 0; x <= model_top(problem, row.item); x++) {
            row.table[x] = x > 0 && (x >= row.from) != alone;
        }
        row.sign = alone ? -1 : sign;
        row.limit = alone ? 0 : limit;
    }
    return model_add_row(model, &row);
}

/* The share of the gap that one side closes, kept from 0 so that the other side still counts. */
static double try_side(struct worker *worker, struct simplex *trial, int row, double value, bool up)
{
    const struct relaxation *lp = &worker->lp;
    int64_t rows = lp->rows;
    double before = relaxation_objective(lp);
    struct budget part =
        budget_part(worker->budget, 1, PRICE_TUNING.pivots_a_trial * rows * (rows / 6 + 70));
    simplex_set_row(trial, row, up ? ceil(value) : -HUGE_VAL, up ? HUGE_VAL : floor(value));
    simplex_solve(trial, &part);
    budget_spend(worker->budget, rows * (rows / 6 + 40));
    double gain = simplex_objective(trial) * lp->unit - before;
    return fmin(1, 1e-3 + fmax(0, gain) / fmax(worker->cutoff - before, 1e-12 * lp->unit));
}

/* The splits' rows are the last of the solved LP. Returns the best one's index, or -1 when memory
 * runs out. */
static int try_splits(struct worker *worker, const struct shortlist *list, struct simplex *trial)
{
    int best = 0;
    double best_score = 0;
    for (int s = 0; s < list->count; s++) {
        double value = list->splits[s].value;
        double score = 1;
        int side = 0;
        /* The nearer side comes first: it gains less, so it often settles the matter. */
        for (; side < 2 && score > best_score; side++) {
            if (!simplex_copy(trial, worker->lp.simplex)) {
                return -1;
            }
            score *= try_side(worker, trial, worker->lp.rows - list->count + s, value,
                              (round(value) > value) == (side == 0));
        }
        double distance = fractionality(value);
        learn(worker, &list->splits[s].row,
              side == 2 ? sqrt(score / (distance * (1 - distance))) : score / distance);
        if (score > best_score) {
            best_score = score;
            best = s;
        }
    }
    return best;
}

static int choose_split(struct worker *worker, const struct shortlist *list)
{
    struct relaxation *lp = &worker->lp;
    int rows = lp->model.row_count;
    bool enough = true;
    for (int s = 0; enough && s < list->count; s++) {
        enough = add_side(worker, &lp->model, list->splits[s].row, 1, 0);
    }
    struct simplex *trial =
        enough && relaxation_load(lp, worker->budget) ? simplex_new(lp->rows) : NULL;
    int best = !trial                                       ? -1
               : simplex_solve(lp->simplex, worker->budget) ? try_splits(worker, list, trial)
                                                            : 0;
    simplex_free(trial);
    while (lp->model.row_count > rows) {
        row_free(&lp->model.rows[--lp->model.row_count]);
    }
    return best;
}

bool branching_split(struct worker *worker, struct model *down, struct model *up)
{
    struct relaxation *lp = &worker->lp;
    const struct lp_support *support = &worker->support;
    struct shortlist list = {.worker = worker};
    list_splits(worker, &list);
    /* The last resort is one run. It is basic, so its cuts outlast the purge. */
    for (int s = 0; list.count == 0; s++) {
        consider(&list, (struct row){.kind = ROW_RUN, .run = *support->runs[s]}, support->values[s],
                 1);
    }
    relaxation_save(lp);
    if (!relaxation_purge(lp, PRICE_TUNING.columns_kept * lp->rows)) {
        return false;
    }
    int best = list.count > 1 ? choose_split(worker, &list) : 0;
    if (best < 0 || !model_copy(down, &lp->model)) {
        return false;
    }
    *up = lp->model;
    lp->model = (struct model){.problem = worker->problem};
    budget_spend(worker->budget, 3 * model_bytes(up));
    const struct split *split = &list.splits[best];
    return add_side(worker, down, split->row, -1, floor(split->value)) &&
           add_side(worker, up, split->row, 1, ceil(split->value));
}
