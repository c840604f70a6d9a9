#include "search/ties/fill.h"

#include <string.h>

enum { WORK_PER_NODE = 45, WORK_PER_RUN = 25, WORK_PER_ITEM = 12, WORK_PER_MOVE = 800 };

/* What one object of a run holds so far. */
struct load {
    int64_t width, pieces, distinct;
    uint64_t hash; /* of the pieces, in whatever order they came */
};

/* An item that is dealt afresh. */
struct loose {
    int item;
    int64_t elsewhere; /* pieces that the runs outside the frame cut */
    int64_t before[FRAME_MOST_RUNS], pieces[FRAME_MOST_RUNS], best[FRAME_MOST_RUNS];
    /* The width that this item and the later ones lack below their lows, and their demands. */
    double needed, wanted;
};

struct dealer {
    const struct problem *problem;
    struct frame *frame;
    struct random *random;
    struct loose loose[TIES_MOST_ITEMS]; /* by rising item, so the longest first */
    int count;
    struct load loads[FRAME_MOST_RUNS];
    struct tie_rank rest; /* of all but the frame's runs and the loose items */
    struct tie_rank bar;  /* the best filling so far, or what the first has to equal */
    uint64_t taken_hash;
    bool found;
    int nodes;
};

bool tie_rank_better(const struct tie_rank *a, const struct tie_rank *b)
{
    return score_better(&a->score, &b->score) ||
           (cost_below(b->gathered, a->gathered) && !score_better(&b->score, &a->score));
}

double tie_gathered(const struct problem *problem, int stock, int64_t width, int64_t frequency)
{
    double offcut = problem->keep_offcuts > 0 ? (double)objective_offcut(problem, stock, width) : 0;
    return offcut * offcut * (double)frequency;
}

/* A negative number of pieces takes all of the item out again. */
static void load_add(struct load *load, const struct problem *problem, int item, int64_t pieces)
{
    load->width += pieces * problem->width[item];
    load->pieces += pieces;
    load->distinct += (pieces > 0) - (pieces < 0);
    load->hash += (uint64_t)pieces * random_mix((uint64_t)item + 1);
}

static uint64_t run_hash(const struct pattern *run, const struct load *load)
{
    return random_mix(load->hash + random_mix((uint64_t)run->count) + (uint64_t)run->stock);
}

/* ---- The search ---- */

static void judge_filling(struct dealer *dealer)
{
    const struct problem *problem = dealer->problem;
    const struct frame *frame = dealer->frame;
    struct tie_rank rank = dealer->rest;
    uint64_t hash = 0;
    dealer->nodes += 3;
    for (int r = 0; r < frame->size; r++) {
        const struct pattern *run = &frame->runs[r];
        const struct load *load = &dealer->loads[r];
        if (load->pieces == 0 || load->width - load->pieces * problem->kerf < problem->min_used) {
            return;
        }
        score_add_run(problem, &rank.score, run->stock, load->width, run->count);
        rank.gathered += tie_gathered(problem, run->stock, load->width, run->count);
        hash += run_hash(run, load);
    }
    for (int k = 0; k < dealer->count; k++) {
        const struct loose *loose = &dealer->loose[k];
        int64_t made = loose->elsewhere;
        for (int r = 0; r < frame->size; r++) {
            made += loose->pieces[r] * frame->runs[r].count;
        }
        score_add_item(problem, &rank.score, loose->item, made);
    }
    if (hash != dealer->taken_hash && !tie_rank_better(&dealer->bar, &rank)) {
        dealer->bar = rank;
        dealer->found = true;
        for (int k = 0; k < dealer->count; k++) {
            memcpy(dealer->loose[k].best, dealer->loose[k].pieces, sizeof dealer->loose[k].best);
        }
    }
}

/* Whether the items from the k-th on may yet make a filling as good as the bar. `hope` is no worse
 * in any field than the score of any such filling. */
static bool is_promising(const struct dealer *dealer, int k, struct score hope)
{
    const struct problem *problem = dealer->problem;
    if (k < dealer->count && dealer->bar.score.uncut == 0) {
        const struct loose *loose = &dealer->loose[k];
        double room = 0;
        for (int r = 0; r < dealer->frame->size; r++) {
            const struct pattern *run = &dealer->frame->runs[r];
            int64_t left = problem->stocks[run->stock].capacity - dealer->loads[r].width;
            room += (double)left * (double)run->count;
        }
        if (cost_below(room, loose->needed)) {
            return false;
        }
        double lacking = fmax(0, loose->wanted - room) / (double)problem->width[loose->item];
        hope.shortfall += (int64_t)ceil(lacking - 1e-6);
        hope.rack.shortfall = problem->keep_offcuts > 0 ? hope.shortfall : 0;
    }
    return !score_better(&dealer->bar.score, &hope);
}

/* The most pieces of the item that the r-th run can take and that are of any use. */
static int64_t most_pieces(const struct dealer *dealer, int item, int r, int64_t made)
{
    const struct problem *problem = dealer->problem;
    const struct pattern *run = &dealer->frame->runs[r];
    const struct load *load = &dealer->loads[r];
    int64_t fit = (problem->stocks[run->stock].capacity - load->width) / problem->width[item];
    if (fit == 0 || load->distinct >= problem->max_distinct) {
        return 0;
    }
    int64_t most = min64(fit, problem->max_pieces - load->pieces);
    most = min64(most, (min64(problem->high[item], INT64_MAX / 2) - made) / run->count);
    return problem->min_used > 0
               ? most
               : min64(most, ceil_div(max64(0, problem->demand[item] - made), run->count));
}

/* Deals the k-th item, of which `made` are cut so far, to the runs from the r-th on. */
static void deal(struct dealer *dealer, int k, int r, int64_t made, const struct score *hope)
{
    const struct problem *problem = dealer->problem;
    struct loose *loose = &dealer->loose[k];
    if (r == dealer->frame->size) {
        struct score next = *hope;
        score_add_item(problem, &next, loose->item, made);
        if (!is_promising(dealer, k + 1, next)) {
            return;
        }
        if (k + 1 == dealer->count) {
            judge_filling(dealer);
        } else {
            deal(dealer, k + 1, 0, loose[1].elsewhere, &next);
        }
        return;
    }
    int64_t frequency = dealer->frame->runs[r].count;
    bool must_cover = r + 1 == dealer->frame->size && dealer->bar.score.uncut == 0;
    int64_t least =
        must_cover ? ceil_div(max64(0, problem->low[loose->item] - made), frequency) : 0;
    int64_t most = most_pieces(dealer, loose->item, r, made);
    /* The search starts near the old filling, which is known to fit, and goes round the range. */
    int64_t pieces = least < most && random_index(dealer->random, 4) == 0
                         ? random_between(dealer->random, least, most)
                         : max64(least, min64(loose->before[r], most));
    for (int64_t left = most - least; left >= 0 && dealer->nodes++ < TIES_FILL_NODES; left--) {
        loose->pieces[r] = pieces;
        load_add(&dealer->loads[r], problem, loose->item, pieces);
        deal(dealer, k, r + 1, made + pieces * frequency, hope);
        load_add(&dealer->loads[r], problem, loose->item, -pieces);
        pieces = pieces < most ? pieces + 1 : least;
    }
}

/* ---- Before the search ---- */

static bool is_loose(const struct dealer *dealer, int item)
{
    for (int k = 0; k < dealer->count; k++) {
        if (dealer->loose[k].item == item) {
            return true;
        }
    }
    return false;
}

static int64_t cut_by_taken(const struct frame *frame, const struct solution *plan, int item)
{
    int64_t made = 0;
    for (int t = 0; t < frame->taken_count; t++) {
        const struct pattern *run = &plan->patterns[frame->taken[t]];
        made += pattern_pieces(run, item) * run->count;
    }
    return made;
}

/* False if there is no room for another loose item. */
static bool loosen(struct dealer *dealer, const struct standing *standing, int item)
{
    if (is_loose(dealer, item)) {
        return true;
    }
    if (dealer->count == TIES_MOST_ITEMS) {
        return false;
    }
    int k = dealer->count++;
    for (; k > 0 && dealer->loose[k - 1].item > item; k--) {
        dealer->loose[k] = dealer->loose[k - 1];
    }
    dealer->loose[k] = (struct loose){
        item, standing->made[item] - cut_by_taken(dealer->frame, &standing->plan, item),
        .needed = 0};
    for (int r = 0; r < dealer->frame->size; r++) {
        dealer->loose[k].before[r] = pattern_pieces(&dealer->frame->runs[r], item);
    }
    return true;
}

/* Loosens the items of which the frame would cut another number than the runs taken do. */
static bool loosen_changed(struct dealer *dealer, const struct standing *standing)
{
    const struct frame *frame = dealer->frame;
    for (int t = 0; t < frame->taken_count; t++) {
        const struct pattern *taken = &standing->plan.patterns[frame->taken[t]];
        for (int c = 0; c < taken->size; c++) {
            int item = taken->cuts[c].item;
            wide made = 0;
            for (int r = 0; r < frame->size; r++) {
                made += (wide)pattern_pieces(&frame->runs[r], item) * frame->runs[r].count;
            }
            if (made != cut_by_taken(frame, &standing->plan, item) &&
                !loosen(dealer, standing, item)) {
                return false;
            }
        }
    }
    return true;
}

/* Loosens some items that are below their demand or may pad a pattern, then some of the frame's. */
static void loosen_some(struct dealer *dealer, const struct standing *standing)
{
    const struct problem *problem = dealer->problem;
    int64_t enough = dealer->count + random_between(dealer->random, 0, TIES_OUTSIDE_ITEMS);
    for (int draw = 0; draw < 4 * TIES_OUTSIDE_ITEMS && dealer->count < enough; draw++) {
        int item = random_index(dealer->random, problem->m);
        if (standing->made[item] < problem->demand[item] || problem->min_used > 0) {
            loosen(dealer, standing, item);
        }
    }
    for (int draw = 0; draw < 3 * TIES_FREE_ITEMS && dealer->count < TIES_FREE_ITEMS; draw++) {
        const struct pattern *run = &dealer->frame->runs[draw % dealer->frame->size];
        loosen(dealer, standing, run->cuts[random_index(dealer->random, run->size)].item);
    }
}

/* Loads the pieces that stay. False if they do not fit. */
static bool load_frame(struct dealer *dealer)
{
    const struct problem *problem = dealer->problem;
    for (int r = 0; r < dealer->frame->size; r++) {
        const struct pattern *run = &dealer->frame->runs[r];
        dealer->loads[r] = (struct load){0};
        for (int c = 0; c < run->size; c++) {
            if (!is_loose(dealer, run->cuts[c].item)) {
                load_add(&dealer->loads[r], problem, run->cuts[c].item, run->cuts[c].pieces);
            }
        }
        if (dealer->loads[r].width > problem->stocks[run->stock].capacity) {
            return false;
        }
    }
    return true;
}

static void rank_rest(struct dealer *dealer, const struct standing *standing)
{
    const struct problem *problem = dealer->problem;
    for (int p = 0; p < standing->plan.size; p++) {
        const struct pattern *run = &standing->plan.patterns[p];
        if (frame_takes(dealer->frame, p)) {
            struct load load = {0};
            for (int c = 0; c < run->size; c++) {
                load_add(&load, problem, run->cuts[c].item, run->cuts[c].pieces);
            }
            dealer->taken_hash += run_hash(run, &load);
        } else {
            int64_t width = pattern_width(problem, run);
            score_add_run(problem, &dealer->rest.score, run->stock, width, run->count);
            dealer->rest.gathered += tie_gathered(problem, run->stock, width, run->count);
        }
    }
    double needed = 0;
    double wanted = 0;
    for (int item = problem->m - 1, k = dealer->count - 1; item >= 0; item--) {
        if (k < 0 || dealer->loose[k].item != item) {
            score_add_item(problem, &dealer->rest.score, item, standing->made[item]);
            continue;
        }
        struct loose *loose = &dealer->loose[k--];
        double width = (double)problem->width[item];
        loose->needed = needed += width * (double)max64(0, problem->low[item] - loose->elsewhere);
        loose->wanted = wanted +=
            width * (double)max64(0, problem->demand[item] - loose->elsewhere);
    }
}

/* The frame before any loose piece is in it. Its scrap says nothing yet, so the hope has the least
 * that can be. */
static struct score first_hope(const struct dealer *dealer)
{
    struct score hope = dealer->rest.score;
    for (int r = 0; r < dealer->frame->size; r++) {
        const struct pattern *run = &dealer->frame->runs[r];
        score_add_run(dealer->problem, &hope, run->stock, dealer->loads[r].width, run->count);
    }
    hope.rack.scrap = dealer->problem->keep_offcuts > 0 ? -1 : 0;
    return hope;
}

/* ---- After the search ---- */

/* Merges the run's pieces that stayed with the loose ones of the best filling. */
static void write_run(const struct dealer *dealer, int r, struct cut *cuts)
{
    struct pattern *run = &dealer->frame->runs[r];
    int size = 0;
    int c = 0;
    for (int k = 0; k <= dealer->count; k++) {
        int item = k < dealer->count ? dealer->loose[k].item : dealer->problem->m;
        for (; c < run->size && run->cuts[c].item <= item; c++) {
            if (run->cuts[c].item < item) {
                cuts[size++] = run->cuts[c];
            }
        }
        if (k < dealer->count && dealer->loose[k].best[r] > 0) {
            cuts[size++] = (struct cut){item, dealer->loose[k].best[r]};
        }
    }
    run->cuts = cuts;
    run->size = size;
}

bool frame_fill(struct frame *frame, struct standing *standing, struct cut *cuts,
                struct tie_rank *rank, int64_t *work)
{
    const struct problem *problem = standing->problem;
    struct dealer dealer = {
        .problem = problem, .frame = frame, .random = &standing->random, .bar = *rank};
    *work += WORK_PER_MOVE;
    if (!loosen_changed(&dealer, standing)) {
        return false;
    }
    loosen_some(&dealer, standing);
    if (!load_frame(&dealer)) {
        return false;
    }
    rank_rest(&dealer, standing);
    struct score hope = first_hope(&dealer);
    if (is_promising(&dealer, 0, hope)) {
        deal(&dealer, 0, 0, dealer.loose[0].elsewhere, &hope);
    }
    *work += (int64_t)WORK_PER_NODE * dealer.nodes + (int64_t)WORK_PER_RUN * standing->plan.size +
             (int64_t)WORK_PER_ITEM * problem->m;
    for (int r = 0; dealer.found && r < frame->size; r++) {
        write_run(&dealer, r, cuts + (size_t)r * (size_t)problem->m);
    }
    *rank = dealer.bar;
    return dealer.found;
}
