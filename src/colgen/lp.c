#include "colgen/lp.h"

#include <glpk.h>
#include <limits.h>
#include <math.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "base/integer.h"

#define SLICE_WORK INT64_C(20000000) /* simplex work between two looks at the budget */
#define POLL_NANOSECONDS 5000000

/* A row or a column. */
struct variable {
    double low, high;
    double result; /* a row's dual, a column's value */
    int status;    /* in the basis, as GLPK names it */
};

struct column {
    struct variable variable;
    double cost;
    int first, size; /* among the entries */
    bool integer;
};

struct lp {
    struct variable *rows;
    int row_count;
    struct column *columns;
    int column_count, column_room;
    /* GLPK counts from 1, so entry 0 is unused and the row numbers are one too high. */
    int *entry_rows;
    double *entry_values;
    int entry_count, row_room, value_room;
    double objective;
};

/* One visit to GLPK. */
struct job {
    struct lp *lp;
    struct budget *budget; /* set for branch and bound only */
    const double *start;   /* from index 1, or NULL */
    int iteration_limit, iterations;
    enum lp_result result;
    bool out_of_memory;
    jmp_buf escape;
};

struct lp *lp_new(int rows)
{
    struct lp *lp = calloc(1, sizeof *lp);
    if (!lp) {
        return NULL;
    }
    lp->rows = calloc((size_t)rows, sizeof *lp->rows);
    if (!lp->rows) {
        free(lp);
        return NULL;
    }
    lp->row_count = rows;
    lp->entry_count = 1;
    for (int row = 0; row < rows; row++) {
        lp->rows[row] = (struct variable){-HUGE_VAL, HUGE_VAL, 0, GLP_BS};
    }
    return lp;
}

void lp_free(struct lp *lp)
{
    if (lp) {
        free(lp->rows);
        free(lp->columns);
        free(lp->entry_rows);
        free(lp->entry_values);
        free(lp);
    }
}

void lp_set_row(struct lp *lp, int row, double low, double high)
{
    lp->rows[row].low = low;
    lp->rows[row].high = high;
}

/* Starts a column with room for `size` entries. */
static bool open_column(struct lp *lp, double cost, int size)
{
    if (size > INT_MAX / 2 - lp->entry_count ||
        !RESERVE(lp->columns, lp->column_room, lp->column_count + 1) ||
        !RESERVE(lp->entry_rows, lp->row_room, lp->entry_count + size) ||
        !RESERVE(lp->entry_values, lp->value_room, lp->entry_count + size)) {
        return false;
    }
    lp->columns[lp->column_count++] =
        (struct column){{0, HUGE_VAL, 0, GLP_NL}, cost, lp->entry_count, size, false};
    return true;
}

static void add_entry(struct lp *lp, int row, double value)
{
    lp->entry_rows[lp->entry_count] = row + 1;
    lp->entry_values[lp->entry_count++] = value;
}

int lp_add_column(struct lp *lp, double cost, int size, const int *rows, const double *values)
{
    if (!open_column(lp, cost, size)) {
        return -1;
    }
    for (int k = 0; k < size; k++) {
        add_entry(lp, rows[k], values[k]);
    }
    return lp->column_count - 1;
}

int lp_add_pattern(struct lp *lp, double cost, const struct pattern *pattern)
{
    if (!open_column(lp, cost, pattern->size)) {
        return -1;
    }
    for (int k = 0; k < pattern->size; k++) {
        add_entry(lp, pattern->cuts[k].item, (double)pattern->cuts[k].pieces);
    }
    return lp->column_count - 1;
}

void lp_set_bounds(struct lp *lp, int column, double low, double high)
{
    lp->columns[column].variable.low = low;
    lp->columns[column].variable.high = high;
}

void lp_set_integer(struct lp *lp, int column)
{
    lp->columns[column].integer = true;
}

double lp_objective(const struct lp *lp)
{
    return lp->objective;
}

double lp_value(const struct lp *lp, int column)
{
    return lp->columns[column].variable.result;
}

double lp_dual(const struct lp *lp, int row)
{
    return lp->rows[row].result;
}

static int64_t load_work(const struct lp *lp)
{
    return 10000 + 600 * ((int64_t)lp->row_count + lp->column_count) +
           60 * (int64_t)lp->entry_count;
}

static int64_t iteration_work(const struct lp *lp)
{
    return 500 + 40 * (int64_t)lp->row_count + 10 * (int64_t)lp->column_count +
           4 * (int64_t)lp->entry_count;
}

static int bound_type(const struct variable *variable)
{
    if (isinf(variable->low)) {
        return isinf(variable->high) ? GLP_FR : GLP_UP;
    }
    if (isinf(variable->high)) {
        return GLP_LO;
    }
    return variable->low == variable->high ? GLP_FX : GLP_DB;
}

static glp_prob *load(const struct lp *lp)
{
    glp_prob *program = glp_create_prob();
    glp_add_rows(program, lp->row_count);
    for (int i = 1; i <= lp->row_count; i++) {
        const struct variable *row = &lp->rows[i - 1];
        glp_set_row_bnds(program, i, bound_type(row), row->low, row->high);
        glp_set_row_stat(program, i, row->status);
    }
    if (lp->column_count > 0) {
        glp_add_cols(program, lp->column_count);
    }
    for (int j = 1; j <= lp->column_count; j++) {
        const struct column *column = &lp->columns[j - 1];
        const struct variable *variable = &column->variable;
        glp_set_col_bnds(program, j, bound_type(variable), variable->low, variable->high);
        glp_set_col_stat(program, j, variable->status);
        glp_set_col_kind(program, j, column->integer ? GLP_IV : GLP_CV);
        glp_set_obj_coef(program, j, column->cost);
        glp_set_mat_col(program, j, column->size, lp->entry_rows + column->first - 1,
                        lp->entry_values + column->first - 1);
    }
    return program;
}

static enum lp_result run_simplex(struct job *job, glp_prob *program)
{
    glp_smcp options;
    glp_init_smcp(&options);
    options.msg_lev = GLP_MSG_OFF;
    options.it_lim = job->iteration_limit;
    int code = glp_simplex(program, &options);
    if (code != 0 && code != GLP_EITLIM) {
        glp_std_basis(program);
        code = glp_simplex(program, &options);
    }
    job->iterations = glp_get_it_cnt(program);

    struct lp *lp = job->lp;
    for (int i = 1; i <= lp->row_count; i++) {
        lp->rows[i - 1].status = glp_get_row_stat(program, i);
        lp->rows[i - 1].result = glp_get_row_dual(program, i);
    }
    for (int j = 1; j <= lp->column_count; j++) {
        lp->columns[j - 1].variable.status = glp_get_col_stat(program, j);
        lp->columns[j - 1].variable.result = glp_get_col_prim(program, j);
    }
    lp->objective = glp_get_obj_val(program);
    if (code != 0) {
        return code == GLP_EITLIM ? LP_STOPPED : LP_FAILED;
    }
    int status = glp_get_status(program);
    return status == GLP_OPT ? LP_OPTIMAL : status == GLP_NOFEAS ? LP_INFEASIBLE : LP_FAILED;
}

static void visit_node(glp_tree *tree, void *user)
{
    struct job *job = user;
    if (job->start && glp_ios_reason(tree) == GLP_IHEUR) {
        glp_ios_heur_sol(tree, job->start);
        job->start = NULL;
    }
    int iterations = glp_get_it_cnt(glp_ios_get_prob(tree));
    int64_t work =
        (iterations - job->iterations) * iteration_work(job->lp) + load_work(job->lp) / 4;
    job->iterations = iterations;
    if (!budget_spend(job->budget, work)) {
        glp_ios_terminate(tree);
    }
}

static enum lp_result run_branching(struct job *job, glp_prob *program)
{
    glp_iocp options;
    glp_init_iocp(&options);
    options.msg_lev = GLP_MSG_OFF;
    options.cb_func = visit_node;
    options.cb_info = job;
    options.tol_obj = 1e-12;
    /* The default rule computes a tableau row for each candidate, with no call back between. */
    options.br_tech = GLP_BR_MFV;
    options.tm_lim = (int)fmax(1, fmin(INT_MAX, 1e3 * (job->budget->deadline - clock_seconds())));
    int code = glp_intopt(program, &options);
    int status = glp_mip_status(program);
    if (status == GLP_NOFEAS) {
        return LP_INFEASIBLE;
    }
    if (status == GLP_UNDEF) {
        return code == GLP_ESTOP || code == GLP_ETMLIM ? LP_STOPPED : LP_FAILED;
    }
    for (int j = 1; j <= job->lp->column_count; j++) {
        job->lp->columns[j - 1].variable.result = glp_mip_col_val(program, j);
    }
    job->lp->objective = glp_mip_obj_val(program);
    return status == GLP_OPT ? LP_OPTIMAL : LP_FEASIBLE;
}

/* GLPK tells the cause of an error only in the text that it would print. */
static int swallow_text(void *user, const char *text)
{
    struct job *job = user;
    job->out_of_memory |= strstr(text, "no memory") != NULL;
    return 1;
}

static void escape_error(void *user)
{
    longjmp(((struct job *)user)->escape, 1);
}

/* Returns false, having done nothing, if this thread already has a GLPK environment: that is the
 * host program's, whose hooks cannot be put back and whose problems an error would destroy. */
static bool run_here(struct job *job)
{
    int code = glp_init_env();
    if (code != 0) {
        job->result = code == 2 ? LP_NO_MEMORY : LP_FAILED;
        return code != 1;
    }
    glp_term_hook(swallow_text, job);
    glp_error_hook(escape_error, job);
    if (setjmp(job->escape) == 0) {
        glp_prob *program = load(job->lp);
        job->result = run_simplex(job, program);
        if (job->budget && job->result == LP_OPTIMAL) {
            job->result = run_branching(job, program);
        }
    } else {
        job->result = job->out_of_memory ? LP_NO_MEMORY : LP_FAILED;
    }
    glp_free_env();
    return true;
}

/* A GLPK built without thread-local storage has one environment for the whole process, so our
 * visits take turns. If the host program holds that environment, each of them fails. */
static bool visit(struct job *job)
{
    static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;
    if (glp_config("TLS")) {
        return run_here(job);
    }
    pthread_mutex_lock(&turn);
    run_here(job);
    pthread_mutex_unlock(&turn);
    return true;
}

static void *thread_main(void *job)
{
    visit(job);
    return NULL;
}

/* Runs the job in a thread of its own, while this one keeps up the caller's callbacks. */
static void run_apart(struct job *job, struct watch *watch)
{
    pthread_t thread;
    if (pthread_create(&thread, NULL, thread_main, job) != 0) {
        job->result = LP_NO_MEMORY;
        return;
    }
    for (;;) {
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_nsec += POLL_NANOSECONDS;
        until.tv_sec += until.tv_nsec / 1000000000;
        until.tv_nsec %= 1000000000;
        if (pthread_timedjoin_np(thread, NULL, &until) == 0) {
            return;
        }
        if (watch) {
            watch_poll(watch);
        }
    }
}

enum lp_result lp_solve(struct lp *lp, struct budget *budget)
{
    int slice = 0;
    int64_t patience = 1000 + 50 * ((int64_t)lp->row_count + lp->column_count);
    for (int64_t done = 0; done < patience; done += slice) {
        if (budget_over(budget)) {
            return LP_STOPPED;
        }
        slice = (int)max64(20, min64(SLICE_WORK, budget_left(budget)) / iteration_work(lp));
        struct job job = {.lp = lp, .iteration_limit = slice};
        if (!visit(&job)) {
            run_apart(&job, NULL);
        }
        budget_spend(budget, load_work(lp) + job.iterations * iteration_work(lp));
        if (job.result != LP_STOPPED) {
            return job.result;
        }
    }
    return LP_FAILED;
}

enum lp_result lp_solve_integer(struct lp *lp, const double *start, struct budget *budget)
{
    enum lp_result relaxed = lp_solve(lp, budget);
    if (relaxed != LP_OPTIMAL) {
        return relaxed;
    }
    double *shifted = NULL;
    if (start) {
        shifted = calloc((size_t)lp->column_count + 1, sizeof *shifted);
        if (!shifted) {
            return LP_NO_MEMORY;
        }
        memcpy(shifted + 1, start, (size_t)lp->column_count * sizeof *start);
    }
    /* Always apart, so that no callback of the caller's runs inside our GLPK environment. */
    struct job job = {.lp = lp, .budget = budget, .start = shifted, .iteration_limit = 1000};
    run_apart(&job, budget->watch);
    free(shifted);
    return job.result;
}
