#include "model/plan_split.h"

#include <string.h>

#include "base/decimal.h"
#include "base/error.h"
#include "model/plan_rows.h"

struct splitter {
    anlcp_plan *parts;
    const anlcp_plan *given;
    const struct materials *materials;
    struct row_index *lengths; /* for each material */
    int *place;                /* for each stock of `given`: its latest index in a part, or -1 */
    int *holder;               /* and that part */
    anlcp_findings *findings;
    anlcp_error *error;
};

static const struct order_stock *stock_of(const struct splitter *work,
                                          const struct plan_pattern *pattern)
{
    const anlcp_order *listed = &work->given->order;
    return pattern->stock >= 0 && pattern->stock < listed->stock_count
               ? &listed->stocks[pattern->stock]
               : NULL;
}

/* The material that a listed stock belongs to, or -1. Names decide nothing if the rows have none.
 */
static int named_material(const struct splitter *work, const struct order_stock *stock)
{
    const struct materials *materials = work->materials;
    if (materials->count == 1 && (!stock || !stock->material || !material_name(materials->list))) {
        return 0;
    }
    int found = stock && stock->material ? material_find(&materials->index, stock->material) : -1;
    return found < materials->count ? found : -1;
}

static bool has_all_lengths(const struct row_index *lengths, const struct plan_pattern *pattern)
{
    for (int c = 0; c < pattern->cut_count; c++) {
        if (row_index_find(lengths, pattern->cuts[c].length) < 0) {
            return false;
        }
    }
    return true;
}

static anlcp_code reject(const struct splitter *work, const struct plan_pattern *pattern,
                         const char *material)
{
    const char *file = work->given->order.source;
    anlcp_error text;
    if (material) {
        error_set(&text, "%spattern %d is cut from %s, which is not in the order",
                  place_in(file, pattern->line).text, pattern->number,
                  material_words(material).text);
    } else {
        error_set(&text,
                  "%spattern %d cuts lengths that no one material of the order has; "
                  "--material-column none makes the order one material",
                  place_in(file, pattern->line).text, pattern->number);
    }
    struct finding finding = {text.message, "material", file, pattern->line, pattern->number};
    return findings_add(work->findings, finding) ? ANLCP_OK : FAIL_MEMORY(work->error);
}

/* Leaves *material at -1 after a finding. */
static anlcp_code find_material(const struct splitter *work, const struct plan_pattern *pattern,
                                int *material)
{
    const struct order_stock *stock = stock_of(work, pattern);
    const char *name = stock ? stock->material : NULL;
    *material = named_material(work, stock);
    if (*material >= 0) {
        return ANLCP_OK;
    }
    /* Where the plan names materials, stock that names none is that of the rows with none. */
    int unnamed = material_find(&work->materials->index, NULL);
    if (!name && unnamed >= 0 && unnamed < work->materials->count &&
        has_all_lengths(&work->lengths[unnamed], pattern)) {
        *material = unnamed;
        return ANLCP_OK;
    }
    for (int k = 0; !name && k < work->materials->count; k++) {
        if (!has_all_lengths(&work->lengths[k], pattern)) {
            continue;
        }
        if (*material >= 0) {
            const struct material *list = work->materials->list;
            return FAIL(work->error, ANLCP_BAD_INPUT,
                        "%spattern %d could be of %s or of %s; give the plan a column 'material', "
                        "or make the order one material with --material-column none",
                        order_place(&work->given->order, pattern->line).text, pattern->number,
                        material_words(material_name(&list[*material])).text,
                        material_words(material_name(&list[k])).text);
        }
        *material = k;
    }
    return *material >= 0 ? ANLCP_OK : reject(work, pattern, name);
}

/* Appends a listed stock to a part. One of no length takes that of the material's only stock. */
static anlcp_code list_stock(struct splitter *work, int material, int index, long line)
{
    const anlcp_order *own = &work->materials->list[material].order;
    struct order_stock stock = work->given->order.stocks[index];
    if (stock.length == STOCK_NOT_NAMED && own->stock_count > 0) {
        stock.length = order_longest_stock(own);
        for (int s = 0; s < own->stock_count; s++) {
            if (own->stocks[s].length != stock.length) {
                return FAIL(work->error, ANLCP_BAD_INPUT,
                            "%sthe pattern names no stock, and there are several lengths, such as "
                            "%s and %s; give the plan a column 'stock_length'",
                            order_place(&work->given->order, line).text, decimal(stock.length).text,
                            decimal(own->stocks[s].length).text);
            }
        }
    }
    work->place[index] = work->parts[material].order.stock_count;
    work->holder[index] = material;
    return order_add_stock(&work->parts[material].order, stock, work->error);
}

static anlcp_code place_pattern(struct splitter *work, const struct plan_pattern *pattern)
{
    int material = -1;
    anlcp_code code = find_material(work, pattern, &material);
    if (code != ANLCP_OK || material < 0) {
        return code;
    }
    bool listed = stock_of(work, pattern) != NULL;
    if (listed && work->holder[pattern->stock] != material) {
        code = list_stock(work, material, pattern->stock, pattern->line);
    }
    struct plan_pattern *copy =
        code == ANLCP_OK ? plan_copy_pattern(&work->parts[material], pattern) : NULL;
    if (copy) {
        copy->stock = listed ? work->place[pattern->stock] : -1;
    }
    return code != ANLCP_OK || copy ? code : FAIL_MEMORY(work->error);
}

/* The stocks whose material is known keep their order, so that their indices match the order's. */
static anlcp_code start_parts(struct splitter *work, struct arena *arena)
{
    const anlcp_order *listed = &work->given->order;
    for (int k = 0; k < work->materials->count; k++) {
        work->parts[k].order.source = listed->source ? strdup(listed->source) : NULL;
        if ((listed->source && !work->parts[k].order.source) ||
            !row_index_build(&work->lengths[k], &work->materials->list[k].order, arena)) {
            return FAIL_MEMORY(work->error);
        }
    }
    anlcp_code code = ANLCP_OK;
    for (int s = 0; s < listed->stock_count && code == ANLCP_OK; s++) {
        int material = named_material(work, &listed->stocks[s]);
        work->holder[s] = -1;
        if (material >= 0 && listed->stocks[s].length != STOCK_NOT_NAMED) {
            code = list_stock(work, material, s, 0);
        }
    }
    return code;
}

anlcp_code plan_split(anlcp_plan *parts, const anlcp_plan *given, const struct materials *materials,
                      anlcp_findings *findings, anlcp_error *error)
{
    struct arena arena = {0};
    struct splitter work = {.parts = parts,
                            .given = given,
                            .materials = materials,
                            .lengths = ARENA_NEW(&arena, struct row_index, materials->count),
                            .place = ARENA_NEW(&arena, int, given->order.stock_count),
                            .holder = ARENA_NEW(&arena, int, given->order.stock_count),
                            .findings = findings,
                            .error = error};
    anlcp_code code =
        work.lengths && work.place && work.holder ? start_parts(&work, &arena) : FAIL_MEMORY(error);
    for (int p = 0; p < given->pattern_count && code == ANLCP_OK; p++) {
        struct plan_pattern pattern = given->patterns[p];
        pattern.number = p + 1;
        code = place_pattern(&work, &pattern);
    }
    arena_free(&arena);
    return code;
}
