#include "io/read/matching.h"

#include <string.h>

#include "base/error.h"
#include "io/read/text.h"
#include "model/materials.h"

/* Past these, every name would be compared with too many others. */
enum { MOST_NAMES = 512 };

static int lower(char c)
{
    return c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c;
}

/* Whether `whole` starts with the words of `part`, case and spacing aside. */
static bool starts_with_words(const char *whole, const char *part)
{
    for (; *part; part++) {
        whole += *part == ' ' ? 0 : strspn(whole, " ");
        if (*part != ' ' && (!*whole || lower(*whole++) != lower(*part))) {
            return false;
        }
    }
    return !*whole || *whole == ' ';
}

static bool holds_words(const char *whole, const char *part)
{
    for (; whole; whole = strchr(whole + 1, ' ')) {
        if (starts_with_words(whole, part)) {
            return true;
        }
    }
    return false;
}

/* The one longer name that holds `name`, if no other of the shorter names fits it; or NULL. */
static const char *completion(const struct material_index *shorter,
                              const struct material_index *longer, const char *name)
{
    const char *found = NULL;
    for (int i = 0; i < longer->count; i++) {
        if (holds_words(longer->names[i], name)) {
            if (found) {
                return NULL;
            }
            found = longer->names[i];
        }
    }
    for (int i = 0; found && i < shorter->count; i++) {
        if (holds_words(found, shorter->names[i]) && !holds_words(name, shorter->names[i])) {
            return NULL;
        }
    }
    return found && !holds_words(name, found) ? found : NULL;
}

static int material_columns(const struct order_table *table)
{
    int count = 0;
    for (int c = 0; c < table->count; c++) {
        count += strcmp(table->columns[c].role, "material") == 0;
    }
    return count;
}

/* The order's rows, or the rack's stocks. */
struct named_side {
    anlcp_order *order;
    bool is_rack;
    struct material_index names;
};

static int entry_count(const struct named_side *side)
{
    return side->is_rack ? side->order->stock_count : side->order->row_count;
}

static const char **material_at(const struct named_side *side, int i)
{
    return side->is_rack ? &side->order->stocks[i].material : &side->order->rows[i].material;
}

static bool gather_names(struct named_side *side)
{
    for (int i = 0; i < entry_count(side); i++) {
        if (*material_at(side, i) && material_number(&side->names, *material_at(side, i)) < 0) {
            return false;
        }
    }
    return true;
}

static bool complete(const struct named_side *shorter, const struct named_side *longer,
                     anlcp_order *rack)
{
    const char *completed[MOST_NAMES];
    int first = -1;
    for (int i = 0; i < shorter->names.count; i++) {
        const char *name = completion(&shorter->names, &longer->names, shorter->names.names[i]);
        completed[i] = text_pool_copy(&shorter->order->text, name);
        first = first < 0 && name ? i : first;
    }
    if (first < 0 || shorter->order->text.arena.failed) {
        return first < 0;
    }
    for (int i = 0; i < entry_count(shorter); i++) {
        int index = material_find(&shorter->names, *material_at(shorter, i));
        if (index >= 0 && completed[index]) {
            *material_at(shorter, i) = completed[index];
        }
    }
    return notice_add(&rack->notices, "assumed-material", rack->stock_source, 0,
                      "the %s has fewer material columns than the %s, so a name such as %s is "
                      "taken as %s, the only one that fits it",
                      shorter->is_rack ? "stock" : "order", longer->is_rack ? "stock" : "order",
                      text_quote(shorter->names.names[first]).text,
                      text_quote(completed[first]).text);
}

anlcp_code matching_complete_names(anlcp_order *order, anlcp_order *rack, anlcp_error *error)
{
    int ordered = material_columns(&order->table);
    int stocked = material_columns(&rack->stock_table);
    if (ordered == stocked || ordered == 0 || stocked == 0) {
        return ANLCP_OK;
    }
    struct named_side rows = {.order = order};
    struct named_side stocks = {.order = rack, .is_rack = true};
    bool done = gather_names(&rows) && gather_names(&stocks);
    if (done && rows.names.count <= MOST_NAMES && stocks.names.count <= MOST_NAMES) {
        done = ordered < stocked ? complete(&rows, &stocks, rack) : complete(&stocks, &rows, rack);
    }
    material_index_free(&rows.names);
    material_index_free(&stocks.names);
    return done ? ANLCP_OK : FAIL_MEMORY(error);
}
