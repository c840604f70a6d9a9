#include "compare/gga.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/invariant.h"
#include "base/random.h"

enum { POPULATION = 50, CHILDREN = 25, MOST_PIECES = 20000, RANDOM_STREAM = 1996 };

/* The paper's values, with the highest of its weights for trim. The last two are ours. */
static const struct {
    double trim, open, spread; /* the weights of the fitness: alpha, beta and chi */
    double crossover;          /* the share of the children */
    double mutated;            /* genes, as the mean of a Poisson draw */
    int evaluations;           /* as many as in the paper's long runs */
    int64_t work;              /* ends a large order sooner, if there is no time limit */
} TUNING = {.trim = 0.9,
            .open = 0.01,
            .spread = 0.001,
            .crossover = 0.6,
            .mutated = 3,
            .evaluations = 20000,
            .work = WORK_PER_SECOND};

/* A gene is one object. Gene g has the pieces from first[g] up to first[g + 1], each as its item.
 */
struct chromosome {
    int *pieces, *first;
    int genes;
    double cost; /* 1 less the fitness */
    uint64_t hash;
};

struct gga {
    const struct problem *problem;
    int piece_count;
    struct chromosome members[POPULATION + CHILDREN]; /* the population by rising cost, then its
                                                         children */
    int size;
    int *left;     /* for each item, the pieces that the child still lacks */
    int *loose;    /* the same pieces in a list */
    bool *deleted; /* for each gene */
    struct cut *cuts;
    struct random random;
    struct budget *budget;
};

static int64_t gene_trim(const struct gga *gga, const struct chromosome *chromosome, int gene)
{
    int64_t trim = gga->problem->stocks[0].capacity;
    for (int p = chromosome->first[gene]; p < chromosome->first[gene + 1]; p++) {
        trim -= gga->problem->width[chromosome->pieces[p]];
    }
    return trim;
}

static void want_all(struct gga *gga)
{
    for (int i = 0; i < gga->problem->m; i++) {
        gga->left[i] = (int)gga->problem->low[i];
    }
}

/* Copies the gene if the child still lacks all its pieces. */
static void inherit(struct gga *gga, struct chromosome *child, const struct chromosome *parent,
                    int gene)
{
    const int *pieces = parent->pieces + parent->first[gene];
    int count = parent->first[gene + 1] - parent->first[gene];
    bool lacked = true;
    for (int p = 0; p < count; p++) {
        lacked &= gga->left[pieces[p]]-- > 0;
    }
    for (int p = 0; p < count && !lacked; p++) {
        gga->left[pieces[p]]++;
    }
    if (lacked) {
        int end = child->first[child->genes];
        memcpy(child->pieces + end, pieces, (size_t)count * sizeof *pieces);
        child->first[++child->genes] = end + count;
    }
}

/* Adds a gene by first fit from the loose pieces, and returns how many stay loose. The gene's
 * pieces are sorted, so that equal genes look alike. */
static int fit_gene(struct gga *gga, struct chromosome *child, int loose)
{
    const struct problem *problem = gga->problem;
    int *pieces = child->pieces + child->first[child->genes];
    int64_t room = problem->stocks[0].capacity;
    int count = 0;
    int distinct = 0;
    int kept = 0;
    for (int p = 0; p < loose; p++) {
        int item = gga->loose[p];
        bool fits = problem->width[item] <= room && count < problem->max_pieces;
        int at = count;
        while (fits && at > 0 && pieces[at - 1] > item) {
            at--;
        }
        bool new_length = !fits || at == 0 || pieces[at - 1] != item;
        if (fits && distinct + new_length <= problem->max_distinct) {
            memmove(pieces + at + 1, pieces + at, (size_t)(count++ - at) * sizeof *pieces);
            pieces[at] = item;
            distinct += new_length;
            room -= problem->width[item];
        } else {
            gga->loose[kept++] = item;
        }
    }
    child->first[child->genes + 1] = child->first[child->genes] + count;
    child->genes++;
    budget_spend(gga->budget, 2 * (int64_t)loose + (int64_t)count * count / 4);
    return kept;
}

/* The encoder: first fit of the pieces that are left, in random order. */
static void encode(struct gga *gga, struct chromosome *child)
{
    int loose = 0;
    for (int i = 0; i < gga->problem->m; i++) {
        for (; gga->left[i] > 0; gga->left[i]--) {
            int place = random_index(&gga->random, ++loose);
            gga->loose[loose - 1] = gga->loose[place];
            gga->loose[place] = i;
        }
    }
    while (loose > 0) {
        loose = fit_gene(gga, child, loose);
    }
}

/* The uniform grouping crossover: each gene of the mother, and after it the father's at that place
 * if a random bit says so. */
static void cross(struct gga *gga, struct chromosome *child, const struct chromosome *mother,
                  const struct chromosome *father)
{
    want_all(gga);
    for (int g = 0; g < mother->genes; g++) {
        inherit(gga, child, mother, g);
        if (g < father->genes && random_bits(&gga->random) & 1) {
            inherit(gga, child, father, g);
        }
    }
    encode(gga, child);
}

static int poisson(struct random *random, double mean)
{
    int count = 0;
    double product = random_unit(random);
    for (double limit = exp(-mean); product > limit; count++) {
        product *= random_unit(random);
    }
    return count;
}

/* Marks genes at random and frees their pieces: those with trim first, then any. */
static void delete_genes(struct gga *gga, const struct chromosome *parent, int wanted)
{
    memset(gga->deleted, 0, (size_t)parent->genes * sizeof *gga->deleted);
    for (int any = 0; any <= 1; any++) {
        int count = 0;
        for (int g = 0; g < parent->genes && wanted > 0; g++) {
            gga->loose[count] = g;
            count += !gga->deleted[g] && (any || gene_trim(gga, parent, g) > 0);
        }
        for (; wanted > 0 && count > 0; wanted--) {
            int *drawn = &gga->loose[random_index(&gga->random, count)];
            gga->deleted[*drawn] = true;
            *drawn = gga->loose[--count];
        }
    }
}

/* The pieces of the deleted genes are encoded anew, at a random site. */
static void mutate(struct gga *gga, struct chromosome *child, const struct chromosome *parent)
{
    delete_genes(gga, parent, (int)max64(2, poisson(&gga->random, TUNING.mutated)));
    int site = random_index(&gga->random, parent->genes + 1);
    for (int g = 0; g <= parent->genes; g++) {
        if (g == site) {
            memset(gga->left, 0, (size_t)gga->problem->m * sizeof *gga->left);
            for (int d = 0; d < parent->genes; d++) {
                for (int p = parent->first[d]; gga->deleted[d] && p < parent->first[d + 1]; p++) {
                    gga->left[parent->pieces[p]]++;
                }
            }
            encode(gga, child);
        }
        if (g == 0 || g == site) {
            want_all(gga);
        }
        if (g < parent->genes && !gga->deleted[g]) {
            inherit(gga, child, parent, g);
        }
    }
}

/* The paper's three terms: the waste, the open items, and how little the largest trim differs from
 * the smallest. The open items are midway between their peak and their mean. */
static void evaluate(struct gga *gga, struct chromosome *chromosome)
{
    const struct problem *problem = gga->problem;
    double length = (double)problem->stocks[0].capacity;
    double waste = 0;
    int64_t least_trim = ANLCP_UNLIMITED;
    int64_t most_trim = 0;
    int open = 0;
    int most_open = 0;
    double all_open = 0;
    want_all(gga);
    chromosome->hash = 0;
    for (int g = 0; g < chromosome->genes; g++) {
        int64_t trim = problem->stocks[0].capacity;
        for (int p = chromosome->first[g]; p < chromosome->first[g + 1]; p++) {
            int item = chromosome->pieces[p];
            open += (gga->left[item] == problem->low[item]) - (gga->left[item] == 1);
            gga->left[item]--;
            trim -= problem->width[item];
            chromosome->hash = chromosome->hash * 1000003 + (uint64_t)item + 1;
        }
        chromosome->hash = random_mix(chromosome->hash);
        waste += (double)trim;
        least_trim = min64(least_trim, trim);
        most_trim = max64(most_trim, trim);
        most_open = open > most_open ? open : most_open;
        all_open += open;
    }
    double contiguity = (most_open + all_open / fmax(1, chromosome->genes)) / 2;
    chromosome->cost =
        TUNING.trim * (1 - length / (length + waste)) + TUNING.open * contiguity / problem->m +
        TUNING.spread * (1 - (length + (double)(most_trim - least_trim)) / (2 * length));
    budget_spend(gga->budget, 200 + 16 * (int64_t)gga->piece_count + 6 * (int64_t)problem->m);
}

/* Puts the child at `index` in its place by cost, unless it is a duplicate. It goes before its
 * equals, so that the search drifts on a plateau. */
static void admit(struct gga *gga, int index)
{
    struct chromosome *members = gga->members;
    struct chromosome child = members[index];
    int place = 0;
    for (int k = 0; k < gga->size; k++) {
        if (members[k].hash == child.hash) {
            return;
        }
        place += members[k].cost < child.cost;
    }
    gga->size += gga->size < POPULATION;
    place = place < gga->size ? place : gga->size - 1;
    members[index] = members[gga->size - 1];
    memmove(members + place + 1, members + place, (size_t)(gga->size - 1 - place) * sizeof child);
    members[place] = child;
}

/* The fitter of two at random. */
static const struct chromosome *select_parent(struct gga *gga)
{
    int one = random_index(&gga->random, gga->size);
    return &gga->members[min64(one, random_index(&gga->random, gga->size))];
}

/* The first generations are random, until they could have filled the population. */
static void breed(struct gga *gga, struct chromosome *child, int evaluation)
{
    child->genes = 0;
    if (evaluation < POPULATION) {
        want_all(gga);
        encode(gga, child);
    } else if (random_unit(&gga->random) < TUNING.crossover) {
        const struct chromosome *mother = select_parent(gga);
        cross(gga, child, mother, select_parent(gga));
    } else {
        mutate(gga, child, select_parent(gga));
    }
    INVARIANT(child->first[child->genes] == gga->piece_count);
    evaluate(gga, child);
}

/* The children of each generation replace the less fit half. There is at least one. */
static int evolve(struct gga *gga)
{
    int evaluations = 0;
    do {
        int born = 0;
        do {
            breed(gga, &gga->members[POPULATION + born++], evaluations++);
        } while (born < CHILDREN && !gga->budget->over);
        for (int c = 0; c < born; c++) {
            admit(gga, POPULATION + c);
        }
    } while (evaluations < TUNING.evaluations && !gga->budget->over);
    return evaluations;
}

static bool decode(struct gga *gga, const struct chromosome *chromosome, struct solution *plan)
{
    for (int g = 0; g < chromosome->genes; g++) {
        struct pattern pattern = {.cuts = gga->cuts, .count = 1};
        for (int p = chromosome->first[g]; p < chromosome->first[g + 1]; p++) {
            if (pattern.size == 0 || pattern.cuts[pattern.size - 1].item != chromosome->pieces[p]) {
                pattern.cuts[pattern.size++] = (struct cut){chromosome->pieces[p], 0};
            }
            pattern.cuts[pattern.size - 1].pieces++;
        }
        if (!solution_append(plan, &pattern)) {
            return false;
        }
    }
    return solution_tidy(plan);
}

anlcp_code gga_search(struct solver *solver, struct budget *budget)
{
    const struct problem *problem = solver->problem;
    int64_t pieces = 0;
    for (int i = 0; i < problem->m; i++) {
        pieces = capped_add(pieces, problem->low[i]);
    }
    if (pieces > MOST_PIECES) {
        return FAIL(&solver->error, ANLCP_BAD_INPUT,
                    "--method gga cannot honour an order of more than %d pieces; --method auto can",
                    MOST_PIECES);
    }
    struct arena memory = {0};
    struct budget part =
        budget_part(budget, 1, isfinite(budget->deadline) ? ANLCP_UNLIMITED : TUNING.work);
    struct gga gga = {.problem = problem,
                      .piece_count = (int)pieces,
                      .left = ARENA_NEW(&memory, int, problem->m),
                      .loose = ARENA_NEW(&memory, int, pieces),
                      .deleted = ARENA_NEW(&memory, bool, pieces),
                      .cuts = ARENA_NEW(&memory, struct cut, problem->m),
                      .random = random_stream(solver->seed, RANDOM_STREAM),
                      .budget = &part};
    int *cells = ARENA_NEW(&memory, int, (POPULATION + CHILDREN) * (2 * pieces + 1));
    struct solution plan = {0};
    bool enough = !memory.failed;
    if (enough) {
        for (int k = 0; k < POPULATION + CHILDREN; k++, cells += 2 * pieces + 1) {
            gga.members[k] = (struct chromosome){.pieces = cells, .first = cells + pieces};
        }
        int evaluations = evolve(&gga);
        solver_log(solver, "gga: %d objects after %d evaluations", gga.members[0].genes,
                   evaluations);
        enough = decode(&gga, &gga.members[0], &plan);
    }
    anlcp_code code = enough ? solver_offer(solver, &plan, "gga") : FAIL_MEMORY(&solver->error);
    solution_clear(&plan);
    arena_free(&memory);
    return code;
}
