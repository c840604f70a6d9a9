#include "search/lns/energy.h"

#include <math.h>

/* In objects. A search that values setups less than this hardly removes any. */
static const double LEAST_SETUP_PRICE = 0.3;
static const double TOLL_FACTOR = 1.03;
static const double LEAST_TOLL = 0.01;

void energy_start(struct energy *energy, const struct solver *solver)
{
    const struct problem *problem = solver->problem;
    const struct score *score = &solver->score;
    double objects = fmax(1, (double)score->objects);
    double weight = score->material > 0 ? score->material / objects : 1;
    double ratio = problem->c1 > 0 ? problem->c2 / (problem->c1 * weight) : HUGE_VAL;
    *energy = (struct energy){.problem = problem,
                              .c1 = 1 / weight,
                              .c2 = fmin(fmax(ratio, LEAST_SETUP_PRICE), 10 + objects),
                              .material_first = ratio < LEAST_SETUP_PRICE,
                              .most_material = HUGE_VAL};
    if (solver_feasible(solver) &&
        (energy->material_first || score->objects >= problem->max_objects)) {
        energy->object_toll = 1 + energy->c2;
    }
}

/* Below 0 when there is room; -HUGE_VAL without a limit. */
static double objects_over(const struct energy *energy, const struct draft *draft)
{
    int64_t most = energy->problem->max_objects;
    double over = most == ANLCP_UNLIMITED ? -HUGE_VAL : (double)(draft->objects - most);
    double material = energy->c1 * (draft->material - energy->most_material);
    return material > over ? material : over;
}

static double with_tolls(const struct energy *energy, const struct draft *draft, int setups,
                         double floor)
{
    double sum = energy->c1 * draft->material + energy->c2 * setups;
    if (energy->object_toll > 0) {
        sum += energy->object_toll * fmax(floor, objects_over(energy, draft));
    }
    if (energy->setup_toll > 0) {
        sum += energy->setup_toll * fmax(floor, (double)(setups - energy->problem->max_setups));
    }
    return sum;
}

double energy_of(const struct energy *energy, const struct draft *draft, int setups)
{
    return with_tolls(energy, draft, setups, 0);
}

double energy_line(const struct energy *energy, const struct draft *draft, int setups)
{
    return with_tolls(energy, draft, setups, -HUGE_VAL);
}

static double moved(double toll, bool over, double most)
{
    if (over) {
        return fmin(most, toll * TOLL_FACTOR + LEAST_TOLL);
    }
    return toll > LEAST_TOLL ? toll / TOLL_FACTOR : 0;
}

void energy_adapt(struct energy *energy, const struct solver *solver, const struct draft *draft)
{
    if (energy->material_first && solver_feasible(solver)) {
        energy->most_material = solver->score.material;
    }
    energy->object_toll =
        moved(energy->object_toll, objects_over(energy, draft) > 1e-9, 10 * (1 + energy->c2));
    energy->setup_toll = moved(energy->setup_toll, draft->plan.size > energy->problem->max_setups,
                               10 + (double)draft->objects);
}
