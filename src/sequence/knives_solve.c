/* A dynamic program over the set of patterns that are cut and the layout of the latest one. */
#include <string.h>

#include "model/plan_knives.h"
#include "sequence/knives.h"

enum { MOST_PATTERNS = 12, MOST_CUTS = 5, PAIR_WORK = 50, STEPS_A_WORK = 3 };

/* One order of the cuts of a pattern. */
struct layout {
    int pattern;
    struct plan_cut cuts[MOST_CUTS];
};

struct program {
    const struct knife_job *job;
    struct layout *layouts;
    int count;
    int first[MOST_PATTERNS + 1]; /* the layouts of each pattern */
    int64_t *kept;                /* for each pair of layouts */
    /* For each set and layout: 1 + the most knives kept on the way there, or 0 if there is none. */
    int64_t *best;
    bool *allowed; /* for each set */
};

static int factorial(int n)
{
    return n > 1 ? n * factorial(n - 1) : 1;
}

int64_t knives_solve_work(const anlcp_plan *plan)
{
    int64_t layouts = 0;
    for (int p = 0; p < plan->pattern_count; p++) {
        if (p == MOST_PATTERNS || plan->patterns[p].cut_count > MOST_CUTS) {
            return ANLCP_UNLIMITED;
        }
        layouts += factorial(plan->patterns[p].cut_count);
    }
    return layouts * layouts * (PAIR_WORK + (1 << plan->pattern_count) / STEPS_A_WORK);
}

/* Layout 0 is the pattern as it is. */
static struct layout layout_of(const anlcp_plan *plan, int p, int number)
{
    const struct plan_pattern *pattern = &plan->patterns[p];
    struct layout layout = {.pattern = p};
    for (int c = 0; c < pattern->cut_count; c++) {
        int other = c - number % (c + 1);
        number /= c + 1;
        layout.cuts[c] = layout.cuts[other];
        layout.cuts[other] = pattern->cuts[c];
    }
    return layout;
}

static struct plan_pattern pattern_of(const struct program *program, int index)
{
    struct layout *layout = &program->layouts[index];
    struct plan_pattern pattern = program->job->plan->patterns[layout->pattern];
    pattern.cuts = layout->cuts;
    return pattern;
}

static void list_layouts(struct program *program)
{
    const anlcp_plan *plan = program->job->plan;
    for (int p = 0; p < plan->pattern_count; p++) {
        for (int a = program->first[p]; a < program->first[p + 1]; a++) {
            program->layouts[a] = layout_of(plan, p, a - program->first[p]);
            struct plan_pattern one = pattern_of(program, a);
            for (int b = 0; b < program->first[p]; b++) {
                struct plan_pattern other = pattern_of(program, b);
                program->kept[a * program->count + b] = program->kept[b * program->count + a] =
                    knives_kept(&one, &other, plan->rules.kerf);
            }
        }
    }
}

/* `users` is zeroed for each item. */
static void allow_sets(struct program *program, unsigned *users)
{
    const struct solution *solution = program->job->solution;
    for (int p = 0; p < solution->size; p++) {
        for (int c = 0; c < solution->patterns[p].size; c++) {
            users[solution->patterns[p].cuts[c].item] |= 1U << p;
        }
    }
    int shared = 0;
    for (int i = 0; i < program->job->m; i++) {
        if (users[i] & (users[i] - 1)) {
            users[shared++] = users[i];
        }
    }
    for (unsigned set = 0; set < 1U << solution->size; set++) {
        int open = 0;
        for (int i = 0; i < shared; i++) {
            open += (users[i] & set) != 0 && (users[i] & ~set) != 0;
        }
        program->allowed[set] = open <= program->job->most_open;
    }
}

static int64_t *best_of(const struct program *program, unsigned set)
{
    return program->best + (size_t)set * (size_t)program->count;
}

static void extend(struct program *program, unsigned set, int latest)
{
    int64_t so_far = best_of(program, set)[latest];
    const int64_t *kept = program->kept + (ptrdiff_t)latest * program->count;
    for (int p = 0; p < program->job->solution->size; p++) {
        if (!(set >> p & 1) && program->allowed[set | 1U << p]) {
            int64_t *best = best_of(program, set | 1U << p);
            for (int next = program->first[p]; next < program->first[p + 1]; next++) {
                best[next] = max64(best[next], so_far + kept[next]);
            }
        }
    }
}

static void fill_table(struct program *program)
{
    const struct knife_job *job = program->job;
    for (int a = 0; a < program->count; a++) {
        int p = program->layouts[a].pattern;
        best_of(program, 1U << p)[a] =
            program->allowed[1U << p] && (!job->may_lead || job->may_lead[p]);
    }
    for (unsigned set = 1; set < 1U << job->solution->size; set++) {
        for (int a = 0; a < program->count && program->allowed[set]; a++) {
            if (best_of(program, set)[a] > 0) {
                extend(program, set, a);
            }
        }
    }
}

static void trace_back(const struct program *program)
{
    const struct knife_job *job = program->job;
    unsigned set = (1U << job->solution->size) - 1;
    for (int place = job->solution->size - 1, after = -1; place >= 0; place--) {
        const int64_t *best = best_of(program, set);
        int chosen = 0;
        int64_t most = 0;
        for (int a = 0; a < program->count; a++) {
            int64_t kept = best[a] + (after < 0 ? 0 : program->kept[after * program->count + a]);
            if (best[a] > 0 && kept > most) {
                most = kept;
                chosen = a;
            }
        }
        const struct layout *layout = &program->layouts[chosen];
        struct plan_pattern *pattern = &job->plan->patterns[layout->pattern];
        memcpy(pattern->cuts, layout->cuts, (size_t)pattern->cut_count * sizeof *pattern->cuts);
        job->order[place] = layout->pattern;
        set &= ~(1U << layout->pattern);
        after = chosen;
    }
}

bool knives_solve(const struct knife_job *job)
{
    struct program program = {.job = job};
    for (int p = 0; p < job->plan->pattern_count; p++) {
        program.count += factorial(job->plan->patterns[p].cut_count);
        program.first[p + 1] = program.count;
    }
    size_t sets = (size_t)1 << job->plan->pattern_count;
    size_t width = (size_t)program.count;
    size_t pairs = width * width;
    size_t states = sets * width;
    struct arena arena = {0};
    unsigned *users = ARENA_NEW(&arena, unsigned, job->m);
    program.layouts = ARENA_NEW(&arena, struct layout, program.count);
    program.kept = ARENA_NEW(&arena, int64_t, pairs);
    program.best = ARENA_NEW(&arena, int64_t, states);
    program.allowed = ARENA_NEW(&arena, bool, sets);
    bool enough = !arena.failed;
    if (enough) {
        list_layouts(&program);
        allow_sets(&program, users);
        fill_table(&program);
        trace_back(&program);
    }
    arena_free(&arena);
    return enough;
}
