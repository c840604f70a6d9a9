#include "search/lns/energy.h"

#include "search/lns/tuning.h"

static const double MOST_PENALTY = 1000;

static double mean_weight(const struct score *score)
{
    return score->material > 0 ? score->material / (double)score->objects : 1;
}

static double setup_in_objects(const struct solver *solver)
{
    struct rates rates = objective_rates(solver->problem);
    double most = 10 + fmax(1, (double)solver->score.objects);
    return rates.material > 0
               ? fmin(most, rates.setup / (rates.material * mean_weight(&solver->score)))
               : most;
}

double energy_setup_price(const struct solver *solver)
{
    return fmax(setup_in_objects(solver), LEAST_SETUP_PRICE);
}

bool energy_material_first(const struct solver *solver)
{
    return setup_in_objects(solver) < LEAST_SETUP_PRICE;
}

/* In steps, and above 0. */
static double mean_offcut(const struct solver *solver)
{
    const struct problem *problem = solver->problem;
    double trim = (double)problem->width[problem->m - 1];
    for (int p = 0; p < solver->best.size; p++) {
        const struct pattern *run = &solver->best.patterns[p];
        trim += (double)run->count *
                (double)(problem->stocks[run->stock].capacity - pattern_width(problem, run));
    }
    return trim / (double)max64(1, solver->score.objects);
}

static bool is_strict(const struct energy *energy)
{
    return energy->aim == AIM_WITHIN || energy->aim == AIM_REMNANT;
}

void energy_start(struct energy *energy, const struct solver *solver, enum lns_aim aim)
{
    const struct problem *problem = solver->problem;
    const struct score *best = &solver->score;
    *energy =
        (struct energy){.problem = problem,
                        .aim = aim,
                        .scarce = aim == AIM_WITHIN || (aim == AIM_STORE && best->uncut > 0),
                        .rates = {1 / mean_weight(best), energy_setup_price(solver)},
                        .capacity = (double)max64(1, problem_capacity(problem)),
                        .uncut_penalty = 1,
                        .most_material = HUGE_VAL,
                        .most_cost = aim == AIM_REMNANT ? best->cost * (1 + 1e-10) : HUGE_VAL};
    if (aim == AIM_SETUPS) {
        energy->rates.setup =
            CAPPED_SETUP_PRICE * (double)best->objects / (double)max64(1, problem->max_setups);
    } else if (aim_gathers(aim)) {
        double offcut = mean_offcut(solver);
        energy->offcut = offcut / energy->capacity;
        energy->scatter_rate = SCATTER_PRICE * sqrt(offcut) / energy->capacity;
        energy->rates.setup =
            fmax(TRIM_SETUP_PRICE * energy->offcut,
                 aim == AIM_STORE && !energy->scarce ? setup_in_objects(solver) : 0);
    } else if (solver_feasible(solver) &&
               (energy_material_first(solver) || best->objects >= problem->max_objects)) {
        energy->object_penalty = 1 + energy->rates.setup;
    }
    energy->open_penalty = (is_strict(energy) ? MOST_PENALTY : 1) * (1 + energy->rates.setup);
}

/* In objects; 0 when there is room. */
static double objects_over(const struct energy *energy, const struct draft_totals *totals)
{
    double objects = (double)max64(0, totals->objects - energy->problem->max_objects);
    double material = energy->rates.material * (totals->material - energy->most_material);
    return material > objects ? material : objects;
}

static double penalties(const struct energy *energy, const struct draft_totals *totals)
{
    return energy->object_penalty * objects_over(energy, totals) +
           energy->setup_penalty * (double)max64(0, totals->setups - energy->problem->max_setups) +
           energy->open_penalty * (double)totals->overflow;
}

static bool is_forbidden(const struct energy *energy, const struct draft_totals *totals)
{
    const struct problem *problem = energy->problem;
    if (energy->aim == AIM_SETUPS) {
        return totals->setups > problem->max_setups;
    }
    return is_strict(energy) &&
           (totals->overflow > 0 ||
            objective_excess(problem, totals->objects, totals->setups) > 0 ||
            objective_cost(problem, totals->material, totals->setups) > energy->most_cost);
}

double energy_of(const struct energy *energy, const struct draft_totals *totals)
{
    if (is_forbidden(energy, totals)) {
        return HUGE_VAL;
    }
    wide more_uncut = totals->uncut - energy->uncut_before;
    double uncut = more_uncut == 0 ? 0 : (double)more_uncut / energy->capacity;
    if (energy->aim == AIM_SETUPS) {
        return rates_cost(energy->rates, totals->material,
                          CAPPED_SHORT_PRICE * totals->short_items) +
               UNCUT_PRICE * uncut + penalties(energy, totals);
    }
    double scatter = energy->scatter_rate * totals->scatter;
    if (energy->scarce) {
        /* Cutting more outweighs any scatter and setups. */
        double rest = scatter + energy->rates.setup * totals->setups;
        return uncut + (uncut < 0 ? 1e-6 * rest - 100 : rest) +
               energy->open_penalty * (double)totals->overflow;
    }
    double sum = rates_cost(energy->rates, totals->material, totals->setups) + scatter +
                 penalties(energy, totals);
    if (totals->short_items > 0 || more_uncut != 0) {
        double run = 1 + energy->object_penalty + energy_rates(energy).setup;
        int short_items = energy->aim == AIM_COST ? totals->short_items : 0;
        sum += energy->uncut_penalty * run * (UNCUT_PRICE * uncut + SHORT_ITEM_PRICE * short_items);
    }
    return energy->aim == AIM_REMNANT ? sum - (double)totals->offcut / energy->capacity : sum;
}

double energy_roughness(const struct energy *energy, const struct draft_totals *totals)
{
    if (energy->aim == AIM_SETUPS) {
        return CAPPED_ROUGHNESS * energy->rates.setup;
    }
    if (aim_gathers(energy->aim)) {
        return TRIM_ROUGHNESS * energy->offcut;
    }
    double frequency = (1 + (double)totals->objects) / (1 + totals->setups);
    return pow(energy_rates(energy).setup, SETUP_EXPONENT) *
           pow(frequency / USUAL_FREQUENCY, FREQUENCY_EXPONENT);
}

static double moved(double penalty, bool broken, double most)
{
    if (broken) {
        return fmin(most, penalty * PENALTY_FACTOR + LEAST_PENALTY);
    }
    return penalty > LEAST_PENALTY ? penalty / PENALTY_FACTOR : 0;
}

void energy_adapt(struct energy *energy, const struct solver *solver,
                  const struct draft_totals *totals)
{
    const struct problem *problem = energy->problem;
    double run = 1 + energy->rates.setup;
    if (energy->aim == AIM_COST && solver_feasible(solver) && energy_material_first(solver)) {
        energy->most_material = solver->score.material;
    }
    if (!energy->scarce) {
        energy->object_penalty =
            moved(energy->object_penalty, objects_over(energy, totals) > 1e-9, 10 * run);
        energy->setup_penalty = moved(energy->setup_penalty, totals->setups > problem->max_setups,
                                      10 + (double)totals->objects);
    }
    energy->uncut_penalty = fmax(
        1, moved(energy->uncut_penalty, (double)totals->uncut > solver->score.uncut, MOST_PENALTY));
    if (totals->overflow > 0) {
        energy->open_penalty = fmin(MOST_PENALTY * run, energy->open_penalty * OPEN_FACTOR);
    } else if (problem->max_open < problem->m && !is_strict(energy)) {
        energy->open_penalty =
            fmax(COLD * energy_roughness(energy, totals), energy->open_penalty / OPEN_FACTOR);
    }
}
