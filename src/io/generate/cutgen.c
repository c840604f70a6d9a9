#include "io/generate/cutgen.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "base/error.h"
#include "base/integer.h"
#include "base/memory.h"
#include "model/limits.h"

/* Lehmer's generator with the constants of Park and Miller. */
enum { MULTIPLIER = 16807, MODULUS = 2147483647 };

bool cutgen_class(int64_t number, struct cutgen_class *kind)
{
    if (number < 1 || number > CUTGEN_CLASSES) {
        return false;
    }
    *kind = (struct cutgen_class){.m = 10 << ((number - 1) % 6 / 2),
                                  .length = 1000,
                                  .v1 = number <= 12 ? 0.01 : 0.2,
                                  .v2 = number <= 6 ? 0.2 : 0.8,
                                  .demand = number % 2 == 1 ? 10 : 100};
    return true;
}

anlcp_code cutgen_start(struct cutgen *generator, const struct cutgen_class *kind, int64_t seed,
                        anlcp_error *error)
{
    const struct {
        const char *name;
        int64_t value, most;
    } counts[] = {{"m", kind->m, LIMIT_LENGTHS},
                  {"length", kind->length, LIMIT_LENGTH / ANLCP_UNIT},
                  {"demand", kind->demand, LIMIT_DEMAND},
                  {"seed", seed, CUTGEN_LAST_SEED}};
    for (size_t c = 0; c < sizeof counts / sizeof *counts; c++) {
        if (counts[c].value < 1 || counts[c].value > counts[c].most) {
            return FAIL(error, ANLCP_BAD_INPUT, "--%s must be from 1 to %" PRId64 ", not %" PRId64,
                        counts[c].name, counts[c].most, counts[c].value);
        }
    }
    if (!(kind->v1 > 0 && kind->v1 <= kind->v2 && kind->v2 <= 1)) {
        return FAIL(error, ANLCP_BAD_INPUT, "--v1 and --v2 must keep 0 < v1 <= v2 <= 1");
    }
    if (kind->v1 * (double)kind->length < 1 - 1e-12) {
        return FAIL(error, ANLCP_BAD_INPUT,
                    "--v1 times --length must be at least 1, or a piece could have length 0");
    }
    *generator = (struct cutgen){*kind, seed};
    return ANLCP_OK;
}

void cutgen_skip(struct cutgen *generator, int64_t count)
{
    int64_t draws = count % (MODULUS - 1) * 2 * generator->kind.m;
    for (int64_t power = MULTIPLIER; draws > 0; draws /= 2, power = power * power % MODULUS) {
        if (draws % 2 == 1) {
            generator->state = generator->state * power % MODULUS;
        }
    }
}

/* Uniform in (0, 1). */
static double draw(struct cutgen *generator)
{
    generator->state = generator->state * MULTIPLIER % MODULUS;
    return (double)generator->state / MODULUS;
}

static int longest_first(const void *a, const void *b)
{
    int64_t x = *(const int64_t *)a;
    int64_t y = *(const int64_t *)b;
    return (x < y) - (x > y);
}

static void draw_lengths(struct cutgen *generator, int64_t *lengths)
{
    const struct cutgen_class *kind = &generator->kind;
    for (int i = 0; i < kind->m; i++) {
        double share = draw(generator);
        double real = (kind->v1 + (kind->v2 - kind->v1) * share) * (double)kind->length + share;
        lengths[i] = min64((int64_t)real, kind->length);
    }
    qsort(lengths, (size_t)kind->m, sizeof *lengths, longest_first);
}

/* In single precision, which the instances in the literature depend on. */
static void draw_demands(struct cutgen *generator, float *shares, int64_t *demands)
{
    int last = (int)generator->kind.m - 1;
    float sum = 0;
    for (int i = 0; i <= last; i++) {
        shares[i] = (float)draw(generator);
        sum += shares[i];
    }
    int64_t total = generator->kind.m * generator->kind.demand;
    int64_t left = total;
    for (int i = 0; i < last; i++) {
        demands[i] = max64(1, (int64_t)floorf(shares[i] / sum * (float)total + 0.5F));
        left -= demands[i];
    }
    demands[last] = max64(1, left);
}

static anlcp_code add_rows(anlcp_order *order, int m, const int64_t *lengths,
                           const int64_t *demands, anlcp_error *error)
{
    anlcp_code code = ANLCP_OK;
    int64_t demand = 0;
    for (int i = 0; i < m && code == ANLCP_OK; i++) {
        demand += demands[i];
        if (demand > LIMIT_DEMAND) {
            return FAIL(error, ANLCP_BAD_INPUT,
                        "--demand is too high: a length drew more than %" PRId64 " pieces",
                        LIMIT_DEMAND);
        }
        if (i + 1 == m || lengths[i + 1] != lengths[i]) {
            code = order_add_row(order, lengths[i] * ANLCP_UNIT, demand, "", 0, error);
            demand = 0;
        }
    }
    return code;
}

anlcp_code cutgen_next(struct cutgen *generator, anlcp_order *order, anlcp_error *error)
{
    int m = (int)generator->kind.m;
    struct arena memory = {0};
    int64_t *lengths = ARENA_NEW(&memory, int64_t, m);
    int64_t *demands = ARENA_NEW(&memory, int64_t, m);
    float *shares = ARENA_NEW(&memory, float, m);
    struct order_stock stock = {.length = generator->kind.length * ANLCP_UNIT,
                                .available = ANLCP_UNLIMITED,
                                .cost = COST_BY_LENGTH};
    if (memory.failed) {
        arena_free(&memory);
        return FAIL_MEMORY(error);
    }
    anlcp_code code = order_add_stock(order, stock, error);
    if (code == ANLCP_OK) {
        draw_lengths(generator, lengths);
        draw_demands(generator, shares, demands);
        code = add_rows(order, m, lengths, demands, error);
    }
    arena_free(&memory);
    return code;
}
