/* Our simplex against GLPK on the material LP.
 *
 *     bench_simplex [ORDERS]
 *
 * Both solve it by the same plain column generation, from the basis of the solve before. GLPK keeps
 * its program in memory, which is its best case. The times leave out the pricing. Exits 1 if the
 * two values differ. */
#include <glpk.h>
#include <math.h>

#include "colgen/simplex.h"
#include "job.h"
#include "knapsack/knapsack.h"

enum { MOST_ITEMS = 200 };

/* Exactly one of the two is set. */
struct program {
    struct simplex *ours;
    glp_prob *theirs;
};

static void add_pattern(struct program program, const struct pattern *pattern)
{
    struct entry entries[MOST_ITEMS];
    int rows[MOST_ITEMS + 1];
    double values[MOST_ITEMS + 1];
    for (int c = 0; c < pattern->size; c++) {
        entries[c] = (struct entry){pattern->cuts[c].item, (double)pattern->cuts[c].pieces};
        rows[c + 1] = entries[c].row + 1;
        values[c + 1] = entries[c].value;
    }
    if (program.ours) {
        simplex_add(program.ours, 1, entries, pattern->size);
        return;
    }
    int column = glp_add_cols(program.theirs, 1);
    glp_set_col_bnds(program.theirs, column, GLP_LO, 0, 0);
    glp_set_obj_coef(program.theirs, column, 1);
    glp_set_mat_col(program.theirs, column, pattern->size, rows, values);
}

static double solve(struct program program, struct budget *budget)
{
    if (program.ours) {
        simplex_solve(program.ours, budget);
        return simplex_objective(program.ours);
    }
    glp_smcp options;
    glp_init_smcp(&options);
    options.msg_lev = GLP_MSG_OFF;
    glp_simplex(program.theirs, &options);
    return glp_get_obj_val(program.theirs);
}

/* Returns the LP's value, and adds the time in the solves to `seconds`. */
static double generate(struct program program, const struct problem *problem, double *seconds)
{
    struct budget budget = budget_make(NULL, ANLCP_UNLIMITED, HUGE_VAL);
    struct knapsack *knapsack = knapsack_new(problem, false);
    for (int i = 0; i < problem->m; i++) {
        if (program.ours) {
            simplex_set_row(program.ours, i, (double)problem->low[i], HUGE_VAL);
        } else {
            glp_set_row_bnds(program.theirs, glp_add_rows(program.theirs, 1), GLP_LO,
                             (double)problem->low[i], 0);
        }
        add_pattern(program, &(struct pattern){.size = 1, .cuts = &(struct cut){i, 1}});
    }
    for (;;) {
        double start = job_cpu_seconds();
        double value = solve(program, &budget);
        *seconds += job_cpu_seconds() - start;
        struct offer offers[MOST_ITEMS];
        for (int i = 0; i < problem->m; i++) {
            offers[i] = offer_linear(i, problem->low[i],
                                     program.ours ? simplex_duals(program.ours)[i]
                                                  : glp_get_row_dual(program.theirs, i + 1));
        }
        struct packing best =
            knapsack_best(knapsack, 0, offers, problem->m, 1 + 1e-6, ANLCP_UNLIMITED, &budget);
        if (best.pattern.size == 0) {
            knapsack_free(knapsack);
            return value;
        }
        add_pattern(program, &best.pattern);
    }
}

int main(int argc, char **argv)
{
    int orders = job_argument(argc, argv, 1, 5);
    bool equal = true;
    puts("lengths  ours ms  GLPK ms  ratio");
    for (const int *m = (const int[]){10, 40, 100, MOST_ITEMS, 0}; *m; m++) {
        double ours = 0;
        double theirs = 0;
        for (int index = 0; index < orders; index++) {
            struct cutgen_class kind;
            cutgen_class(12, &kind);
            kind.m = *m;
            struct job job = {0};
            job_draw(&job, kind, 7, index);
            job_start(&job);
            struct program first = {.ours = simplex_new(job.problem.m)};
            struct program second = {.theirs = glp_create_prob()};
            double ratio =
                generate(first, &job.problem, &ours) / generate(second, &job.problem, &theirs);
            equal &= fabs(ratio - 1) < 1e-5;
            simplex_free(first.ours);
            glp_delete_prob(second.theirs);
            job_free(&job);
        }
        printf("%7d %8.2f %8.2f %6.1f\n", *m, 1e3 * ours / orders, 1e3 * theirs / orders,
               theirs / ours);
    }
    return !equal;
}
