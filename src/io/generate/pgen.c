#include "io/generate/pgen.h"

#include <inttypes.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "model/limits.h"

bool pgen_case(int64_t number, struct pgen_case *kind)
{
    if (number < 1 || number > PGEN_CASES) {
        return false;
    }
    int64_t i = (number - 1) / 9 + 1;
    int64_t j = (number - 1) / 3 % 3 + 1;
    int64_t k = (number - 1) % 3 + 1;
    *kind = (struct pgen_case){.n = 5 * i,
                               .v1 = 100 * j,
                               .v2 = 200 * j,
                               .d = 5 * k,
                               .m = 5 * k,
                               .u1 = 1000 * k,
                               .u2 = 2000 * k};
    return true;
}

anlcp_code pgen_start(struct pgen *generator, const struct pgen_case *kind, int64_t seed,
                      anlcp_error *error)
{
    /* Each range follows from the descriptors above it. */
    const int64_t longest = LIMIT_LENGTH / ANLCP_UNIT;
    const struct {
        const char *name;
        int64_t value, least, most;
        const char *reason;
    } ranges[] = {
        {"u1", kind->u1, 1, longest, ""},
        {"u2", kind->u2, kind->u1, longest, ""},
        {"m", kind->m, 1, min64(LIMIT_STOCKS, kind->u2 - kind->u1 + 1), ": the lengths all differ"},
        {"v1", kind->v1, 1, kind->u1, ": a piece must fit every stock"},
        {"v2", kind->v2, kind->v1, kind->u1, ": a piece must fit every stock"},
        {"n", kind->n, 1, min64(LIMIT_LENGTHS, kind->v2 - kind->v1 + 1),
         ": the lengths all differ"},
        {"demand", kind->d, 1, LIMIT_DEMAND / max64(1, kind->n), ""}};
    uint64_t stream = 0;
    for (size_t r = 0; r < sizeof ranges / sizeof *ranges; r++) {
        if (ranges[r].value < ranges[r].least || ranges[r].value > ranges[r].most) {
            return FAIL(error, ANLCP_BAD_INPUT,
                        "--%s must be from %" PRId64 " to %" PRId64 ", not %" PRId64 "%s",
                        ranges[r].name, ranges[r].least, ranges[r].most, ranges[r].value,
                        ranges[r].reason);
        }
        stream = random_mix(stream + (uint64_t)ranges[r].value);
    }
    *generator = (struct pgen){*kind, random_stream((uint64_t)seed, stream)};
    return ANLCP_OK;
}

/* Floyd's sampling: `count` different numbers from low..high, kept in falling order. */
static void draw_different(struct random *random, int64_t *values, int count, int64_t low,
                           int64_t high)
{
    for (int size = 0; size < count; size++) {
        int64_t top = high - (count - 1 - size);
        int64_t value = random_between(random, low, top);
        int place = 0;
        while (place < size && values[place] > value) {
            place++;
        }
        if (place < size && values[place] == value) {
            value = top;
            place = 0;
        }
        memmove(values + place + 1, values + place, (size_t)(size - place) * sizeof *values);
        values[place] = value;
    }
}

/* Each length gets one piece, and the rest of n x d are shared out by random weights. */
static void draw_demands(struct pgen *generator, int64_t *demands)
{
    const struct pgen_case *kind = &generator->kind;
    int64_t weight_left = 0;
    for (int i = 0; i < kind->n; i++) {
        demands[i] = random_between(&generator->random, 1, 1 << 20);
        weight_left += demands[i];
    }
    int64_t pieces_left = kind->n * (kind->d - 1);
    for (int i = 0; i < kind->n; i++) {
        int64_t share = (pieces_left * demands[i] + weight_left / 2) / max64(1, weight_left);
        weight_left -= demands[i];
        pieces_left -= share;
        demands[i] = 1 + share;
    }
}

anlcp_code pgen_next(struct pgen *generator, anlcp_order *order, anlcp_error *error)
{
    const struct pgen_case *kind = &generator->kind;
    struct arena memory = {0};
    int64_t *lengths = ARENA_NEW(&memory, int64_t, kind->n);
    int64_t *demands = ARENA_NEW(&memory, int64_t, kind->n);
    int64_t *stocks = ARENA_NEW(&memory, int64_t, kind->m);
    if (memory.failed) {
        arena_free(&memory);
        return FAIL_MEMORY(error);
    }
    draw_different(&generator->random, lengths, (int)kind->n, kind->v1, kind->v2);
    draw_demands(generator, demands);
    draw_different(&generator->random, stocks, (int)kind->m, kind->u1, kind->u2);
    anlcp_code code = ANLCP_OK;
    for (int j = 0; j < kind->m && code == ANLCP_OK; j++) {
        struct order_stock stock = {
            .length = stocks[j] * ANLCP_UNIT, .available = 1, .cost = COST_BY_LENGTH};
        code = order_add_stock(order, stock, error);
    }
    for (int i = 0; i < kind->n && code == ANLCP_OK; i++) {
        code = order_add_row(order, lengths[i] * ANLCP_UNIT, demands[i], "", 0, error);
    }
    arena_free(&memory);
    return code;
}
