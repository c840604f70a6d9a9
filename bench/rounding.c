/* The nine rounding procedures on the 40 classes of Waescher and Gau (1996), beside that paper's
 * Tables 2 and 4. All nine round the same LP solution of each order.
 *
 *     bench_rounding [ORDERS_PER_CLASS [SEED]]
 *
 * The paper gives no seeds; class k, from 0, starts at SEED + k. Exits 1 if RSUC is at the bound on
 * less than 98% of the orders. */
#include <math.h>
#include <string.h>

#include "base/integer.h"
#include "job.h"
#include "round/round.h"

enum { SIZES = 5, FACTORS = 4, CLASSES = 2 * FACTORS * SIZES, STOCK = 10000, PROCEDURES = 9 };
static const double PAPER_ORDERS_PER_SIZE = 800;
static const double RSUC_TARGET = 0.98;

struct tally {
    int at_bound[SIZES];
    double mean; /* objects above the bound */
    int64_t most;
};

static const struct {
    const char *name;
    struct tally tally;
} PAPER[PROCEDURES] = {
    {"brusim", {{93, 47, 23, 15, 10}, 8.854, 32}},
    {"brured", {{325, 193, 129, 94, 80}, 3.056, 18}},
    {"brusuc", {{257, 142, 74, 53, 52}, 3.020, 20}},
    {"bopt", {{428, 321, 262, 251, 210}, 1.950, 23}},
    {"ropt", {{796, 788, 782, 770, 738}, 0.032, 1}},
    {"rffd", {{779, 758, 743, 726, 695}, 0.075, 1}},
    {"rsuc", {{797, 792, 790, 779, 763}, 0.020, 1}},
    {"cstaopt", {{758, 754, 731, 732, 734}, 0.073, 1}},
    {"cstaffd", {{752, 746, 715, 716, 701}, 0.093, 2}},
};

struct study {
    int orders;
    struct tally tallies[PROCEDURES];
    double seconds[PROCEDURES], lp_seconds;
};

static int64_t objects_above(struct job *job, const char *name, const struct fractional *point)
{
    struct budget budget = budget_make(NULL, ANLCP_UNLIMITED, HUGE_VAL);
    struct solution plan = {0};
    struct score score;
    if (round_named(name, &job->solver, point, &plan, &budget) != ANLCP_OK ||
        !score_solution(&job->problem, &plan, &score) || !score_feasible(&score)) {
        fprintf(stderr, "%s gave no plan that meets the order\n", name);
        exit(1);
    }
    solution_clear(&plan);
    return score.objects - (int64_t)job->solver.least_material;
}

static void round_all(struct job *job, int size, struct study *study)
{
    double start = job_cpu_seconds();
    struct budget budget = budget_make(NULL, ANLCP_UNLIMITED, HUGE_VAL);
    struct master *master = master_new(&job->solver, MASTER_FREE);
    if (!master || master_solve_for(master, &job->solver, &budget) != MASTER_SOLVED) {
        fputs("an LP was not solved\n", stderr);
        exit(1);
    }
    study->lp_seconds += job_cpu_seconds() - start;
    struct fractional point = master_point(master);
    for (int p = 0; p < PROCEDURES; p++) {
        start = job_cpu_seconds();
        int64_t above = objects_above(job, PAPER[p].name, &point);
        study->seconds[p] += job_cpu_seconds() - start;
        study->tallies[p].at_bound[size] += above == 0;
        study->tallies[p].mean += (double)above / study->orders;
        study->tallies[p].most = max64(study->tallies[p].most, above);
    }
    master_free(master);
}

/* Returns the share of all orders at the bound. */
static double print_tally(const char *name, const struct tally *tally, double orders_per_size)
{
    double share = 0;
    printf("%-8s", name);
    for (int size = 0; size < SIZES; size++) {
        printf(" %6.1f", 100 * tally->at_bound[size] / orders_per_size);
        share += tally->at_bound[size];
    }
    share /= SIZES * orders_per_size;
    printf(" %6.1f %7.3f %5lld", 100 * share, tally->mean, (long long)tally->most);
    return share;
}

int main(int argc, char **argv)
{
    int count = job_argument(argc, argv, 1, 25);
    int64_t seed = job_argument(argc, argv, 2, CUTGEN_SEED);
    struct study study = {.orders = count * CLASSES};
    for (int k = 0; k < CLASSES; k++) {
        int size = k / (2 * FACTORS);
        struct cutgen_class kind = {.m = 10 * (int64_t)(size + 1),
                                    .length = STOCK,
                                    .v1 = 1.0 / STOCK,
                                    .v2 = (double)(k % FACTORS + 1) / FACTORS,
                                    .demand = k % (2 * FACTORS) < FACTORS ? 10 : 50};
        for (int index = 0; index < count; index++) {
            struct job job = {0};
            job_draw(&job, kind, seed + k, index);
            job_start(&job);
            round_all(&job, size, &study);
            job_free(&job);
        }
    }
    printf("%d orders; the LP took %.1f ms of CPU each\n", study.orders,
           1e3 * study.lp_seconds / study.orders);
    puts("          % at the rounded-up LP bound             objects above");
    puts("           m=10     20     30     40     50    all    mean  most      ms");
    bool met = true;
    for (int p = 0; p < PROCEDURES; p++) {
        double share = print_tally(PAPER[p].name, &study.tallies[p], (double)study.orders / SIZES);
        printf(" %7.2f\n", 1e3 * study.seconds[p] / study.orders);
        print_tally("  paper", &PAPER[p].tally, PAPER_ORDERS_PER_SIZE);
        putchar('\n');
        met &= strcmp(PAPER[p].name, "rsuc") != 0 || share >= RSUC_TARGET;
    }
    return !met;
}
