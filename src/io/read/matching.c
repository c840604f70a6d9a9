#include "io/read/matching.h"

#include <string.h>

#include "io/read/text.h"

enum { MOST_NAMES = 256 };

/* The different materials of the rows or of the stocks. */
struct name_set {
    const char *names[MOST_NAMES];
    int count; /* past MOST_NAMES if there are too many */
};

static int find_name(const struct name_set *set, const char *name)
{
    for (int i = 0; i < set->count; i++) {
        if (strcmp(set->names[i], name) == 0) {
            return i;
        }
    }
    return -1;
}

static void add_name(struct name_set *set, const char *name)
{
    if (name && set->count <= MOST_NAMES && find_name(set, name) < 0 && set->count++ < MOST_NAMES) {
        set->names[set->count - 1] = name;
    }
}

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
static const char *completion(const struct name_set *shorter, const struct name_set *longer,
                              const char *name)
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

void matching_complete_names(anlcp_order *order, struct table_notices *notices)
{
    int more = material_columns(&order->stock_table) - material_columns(&order->table);
    struct name_set ordered = {0};
    struct name_set stocked = {0};
    for (int r = 0; r < order->row_count && more != 0; r++) {
        add_name(&ordered, order->rows[r].material);
    }
    for (int s = 0; s < order->stock_count && more != 0; s++) {
        add_name(&stocked, order->stocks[s].material);
    }
    if (ordered.count > MOST_NAMES || stocked.count > MOST_NAMES) {
        return;
    }
    const struct name_set *shorter = more > 0 ? &ordered : &stocked;
    const char *completed[MOST_NAMES];
    for (int i = 0; i < shorter->count; i++) {
        completed[i] = completion(shorter, more > 0 ? &stocked : &ordered, shorter->names[i]);
    }
    for (int i = 0; i < (more > 0 ? order->row_count : order->stock_count); i++) {
        const char **name = more > 0 ? &order->rows[i].material : &order->stocks[i].material;
        int index = *name ? find_name(shorter, *name) : -1;
        if (index >= 0 && completed[index]) {
            if (notices->of[TOPIC_MATCHED].count == 0) {
                notices_note(notices, TOPIC_MATCHED, more > 0 ? 0 : order->stocks[i].line,
                             "the %s has fewer material columns than the %s, so a name such as %s "
                             "is taken as %s, the only one that fits it",
                             more > 0 ? "order" : "stock", more > 0 ? "stock" : "order",
                             text_quote(*name).text, text_quote(completed[index]).text);
            }
            *name = completed[index];
        }
    }
}
