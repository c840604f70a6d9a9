/* Trim loss of `auto` against the integer model of Trkman and Gradisar (2003) in GLPK, on orders
 * drawn with that paper's 27 sets of parameters. Both get one thread and the same time.
 *
 *     bench_store [SECONDS [ORDERS_PER_SET]]
 *
 * Trim loss is the paper's. With plenty, it is the offcuts of the stock that is cut, but for one
 * that is at least as long as the shortest piece. With shortage, it is the stock that does not
 * become pieces. With plenty, auto runs twice: with the default costs, by length, and with one cost
 * for all stock. Exits 1 if one of its totals is the higher. */
#include <glpk.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/random.h"
#include "methods/methods.h"

enum { MOST = 15, NO_PLAN = -1 };
enum { SHORTAGE, PLENTY, EQUAL_COSTS, TALLIES };

struct sample {
    int lengths, stocks;
    int64_t length[MOST], demand[MOST], stock[MOST];
    int64_t shortest, longest_stock;
};

struct outcome {
    int64_t trim;  /* or NO_PLAN */
    int64_t taken; /* the length of the stock that is cut */
};

struct tally {
    int orders, unsolved, better, equal, worse;
    int beaten;                  /* worse, and not because GLPK takes more stock */
    struct outcome ours, theirs; /* summed over the orders for which GLPK has a plan */
};

/* Demands share out their total in proportion to random weights, as in CUTGEN1. */
static struct sample draw(int set, struct random *random)
{
    int64_t size = set / 3 % 3 + 1;
    int64_t scale = set % 3 + 1;
    struct sample sample = {
        .lengths = 5 * (set / 9 + 1), .stocks = 5 * (int)scale, .shortest = INT64_MAX};
    double weights[MOST] = {0};
    double sum = 0;
    for (int i = 0; i < sample.lengths; i++) {
        sum += weights[i] = random_unit(random);
    }
    for (int i = 0; i < sample.lengths; i++) {
        double share = weights[i] / sum * (double)(5 * scale * sample.lengths);
        sample.length[i] = random_between(random, 100 * size, 200 * size);
        sample.demand[i] = max64(1, (int64_t)(share + 0.5));
        sample.shortest = min64(sample.shortest, sample.length[i]);
    }
    for (int j = 0; j < sample.stocks; j++) {
        sample.stock[j] = random_between(random, 1000 * scale, 2000 * scale);
        sample.longest_stock = max64(sample.longest_stock, sample.stock[j]);
    }
    return sample;
}

/* Judges both sides' plans, from the length of the pieces cut from each stock. */
static struct outcome judge(const struct sample *sample, const int64_t *cut, bool plenty)
{
    struct outcome outcome = {0};
    int64_t remnant = 0;
    for (int j = 0; j < sample->stocks; j++) {
        if (cut[j] > 0 || !plenty) {
            outcome.taken += sample->stock[j];
            outcome.trim += sample->stock[j] - cut[j];
            remnant = max64(remnant, sample->stock[j] - cut[j]);
        }
    }
    outcome.trim -= plenty && remnant >= sample->shortest ? remnant : 0;
    return outcome;
}

static void require(anlcp_code code, const anlcp_error *error)
{
    if (code != ANLCP_OK) {
        fprintf(stderr, "bench_store: %s\n", error->message);
        exit(3);
    }
}

static void write_order(const struct sample *sample, double cost, anlcp_order *order)
{
    anlcp_error error;
    for (int i = 0; i < sample->lengths; i++) {
        anlcp_length length = sample->length[i] * ANLCP_UNIT;
        require(order_add_row(order, length, sample->demand[i], "", 0, &error), &error);
    }
    for (int j = 0; j < sample->stocks; j++) {
        struct order_stock stock = {
            .length = sample->stock[j] * ANLCP_UNIT, .available = 1, .cost = cost};
        require(order_add_stock(order, stock, &error), &error);
    }
}

/* As --c2 0 --exact --remnant SHORTEST. Fills `cut`, and returns whether the order was met. */
static bool run_auto(const struct sample *sample, double cost, double seconds, int64_t *cut)
{
    anlcp_order order = {0};
    write_order(sample, cost, &order);
    struct rules rules = rules_default();
    rules.c2 = 0;
    rules.over = 0;
    rules.remnant = sample->shortest * ANLCP_UNIT;
    struct settings settings = settings_default();
    settings.time_limit = seconds;
    struct watch watch;
    watch_start(&watch, NULL);
    struct problem problem;
    anlcp_error error;
    require(problem_build(&problem, &order, &rules, &error), &error);
    struct solver solver;
    solver_start(&solver, &problem, &settings, &watch);
    require(methods_solve(&solver), &solver.error);
    for (int p = 0; p < solver.best.size; p++) {
        const struct pattern *pattern = &solver.best.patterns[p];
        cut[pattern->stock] = pattern_width(&problem, pattern) * problem.step / ANLCP_UNIT;
    }
    bool met = solver_feasible(&solver);
    solver_free(&solver);
    problem_free(&problem);
    order_clear(&order);
    return met;
}

static int add_row(glp_prob *model, int type, int64_t limit)
{
    int row = glp_add_rows(model, 1);
    glp_set_row_bnds(model, row, type, (double)limit, (double)limit);
    return row;
}

/* GLPK counts from 1, so both arrays start with a place that is not used. */
static void add_column(glp_prob *model, int kind, double cost, int size, const int *rows,
                       const double *values)
{
    int column = glp_add_cols(model, 1);
    glp_set_col_bnds(model, column, GLP_LO, 0, 0);
    glp_set_col_kind(model, column, kind);
    glp_set_obj_coef(model, column, cost);
    glp_set_mat_col(model, column, size, rows, values);
}

/* The paper's constraints (4) and (6) for one stock, with its delta, t, y and u. */
static void add_offcut(glp_prob *model, const struct sample *sample, int j, int fit, int one_kept)
{
    int kept = add_row(model, GLP_UP, 0);
    int lost = add_row(model, GLP_UP, 0);
    double big = (double)sample->longest_stock;
    add_column(model, GLP_CV, 0, 3, (int[]){0, fit, kept, lost}, (double[]){0, 1, -1, 1});
    add_column(model, GLP_CV, 1, 1, (int[]){0, lost}, (double[]){0, -1});
    add_column(model, GLP_BV, 0, 2, (int[]){0, fit, lost},
               (double[]){0, (double)sample->stock[j], -big});
    add_column(model, GLP_BV, 0, 3, (int[]){0, kept, one_kept, lost},
               (double[]){0, (double)sample->shortest, 1, -big});
}

/* The first rows are the demands and then the stocks; the first columns are the piece counts. */
static glp_prob *build_model(const struct sample *sample, bool plenty)
{
    glp_prob *model = glp_create_prob();
    int first_fit = sample->lengths + 1;
    for (int i = 0; i < sample->lengths; i++) {
        add_row(model, plenty ? GLP_FX : GLP_UP, sample->demand[i]);
    }
    for (int j = 0; j < sample->stocks; j++) {
        add_row(model, GLP_FX, sample->stock[j]);
    }
    for (int j = 0; j < sample->stocks; j++) {
        for (int i = 0; i < sample->lengths; i++) {
            add_column(model, GLP_IV, 0, 2, (int[]){0, i + 1, first_fit + j},
                       (double[]){0, 1, (double)sample->length[i]});
        }
    }
    int one_kept = plenty ? add_row(model, GLP_UP, 1) : 0;
    for (int j = 0; j < sample->stocks; j++) {
        if (plenty) {
            add_offcut(model, sample, j, first_fit + j, one_kept);
        } else {
            add_column(model, GLP_CV, 1, 1, (int[]){0, first_fit + j}, (double[]){0, 1});
        }
    }
    return model;
}

static struct outcome run_glpk(const struct sample *sample, double seconds, bool plenty)
{
    glp_prob *model = build_model(sample, plenty);
    glp_iocp options;
    glp_init_iocp(&options);
    options.msg_lev = GLP_MSG_OFF;
    options.presolve = GLP_ON;
    options.tm_lim = (int)(1000 * seconds);
    glp_intopt(model, &options);
    int64_t cut[MOST] = {0};
    for (int k = 0; k < sample->stocks * sample->lengths; k++) {
        int64_t pieces = (int64_t)(glp_mip_col_val(model, k + 1) + 0.5);
        cut[k / sample->lengths] += pieces * sample->length[k % sample->lengths];
    }
    bool solved = glp_mip_status(model) == GLP_OPT || glp_mip_status(model) == GLP_FEAS;
    glp_free_env();
    return solved ? judge(sample, cut, plenty) : (struct outcome){.trim = NO_PLAN};
}

static void count(struct tally *tally, struct outcome ours, struct outcome theirs)
{
    tally->orders++;
    if (theirs.trim == NO_PLAN) {
        tally->unsolved++;
        return;
    }
    tally->better += ours.trim < theirs.trim;
    tally->equal += ours.trim == theirs.trim;
    tally->worse += ours.trim > theirs.trim;
    tally->beaten += ours.trim > theirs.trim && ours.taken >= theirs.taken;
    tally->ours.trim += ours.trim;
    tally->ours.taken += ours.taken;
    tally->theirs.trim += theirs.trim;
    tally->theirs.taken += theirs.taken;
}

static void print_tally(const char *name, const char *pricing, const struct tally *tally)
{
    printf("%s, %s: %d orders, %d with no plan from GLPK\n"
           "  auto better in %d, equal in %d, worse in %d (%d where GLPK takes no more stock)\n"
           "  trim loss: auto %lld, GLPK %lld; stock taken: auto %lld, GLPK %lld\n",
           name, pricing, tally->orders, tally->unsolved, tally->better, tally->equal, tally->worse,
           tally->beaten, (long long)tally->ours.trim, (long long)tally->theirs.trim,
           (long long)tally->ours.taken, (long long)tally->theirs.taken);
}

static void compare(int set, const struct sample *sample, double seconds, struct tally *tallies)
{
    int64_t cut[2][MOST] = {{0}};
    bool plenty = run_auto(sample, COST_BY_LENGTH, seconds, cut[0]);
    struct outcome ours = judge(sample, cut[0], plenty);
    struct outcome theirs = run_glpk(sample, seconds, plenty);
    count(&tallies[plenty ? PLENTY : SHORTAGE], ours, theirs);
    printf("%3d %8s %6lld %10lld", set + 1, plenty ? "plenty" : "shortage", (long long)theirs.trim,
           (long long)ours.trim);
    if (plenty) {
        ours = judge(sample, cut[1], run_auto(sample, 1, seconds, cut[1]));
        count(&tallies[EQUAL_COSTS], ours, theirs);
        printf(" %12lld", (long long)ours.trim);
    }
    printf("\n");
}

int main(int argc, char **argv)
{
    double seconds = argc > 1 ? strtod(argv[1], NULL) : 1;
    long orders = argc > 2 ? strtol(argv[2], NULL, 10) : 2;
    if (argc > 3 || !(seconds >= 0.001 && seconds <= 3600) || orders < 1) {
        fprintf(stderr, "usage: bench_store [SECONDS [ORDERS_PER_SET]]\n");
        return 2;
    }
    struct tally tallies[TALLIES] = {{0}};
    printf("Trim loss (-1: no plan)\nset     case   GLPK  by length  equal costs\n");
    for (int set = 0; set < 27; set++) {
        struct random random = random_stream(2003, (uint64_t)set);
        for (long k = 0; k < orders; k++) {
            struct sample sample = draw(set, &random);
            compare(set, &sample, seconds, tallies);
        }
    }
    bool behind = false;
    for (int t = 0; t < TALLIES; t++) {
        print_tally(t == SHORTAGE ? "shortage" : "plenty",
                    t == EQUAL_COSTS ? "equal costs" : "costs by length", &tallies[t]);
        behind |= tallies[t].ours.trim > tallies[t].theirs.trim;
    }
    return behind;
}
