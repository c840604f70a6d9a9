/* A column for each diameter or section, as bar schedules have. Its cells are the quantities; or,
 * beside a quantity, they are lengths or weights and only show which diameter the row is. */
#include <string.h>

#include "io/read/columns/choice.h"
#include "io/read/columns/steps.h"
#include "io/read/designation.h"

#define COUNTING_SENSES (SENSE(QUANTITY) | SENSE(PIECES) | SENSE(COUNTED) | SENSE(NUMBER))
#define MEASURING_SENSES (SENSE(LENGTH) | SENSE(WEIGHT))

/* The end of the header that names a diameter or a section, or NULL. */
static const char *variant_of(const struct table_column *column)
{
    const char *name = column->name;
    senses before = COUNTING_SENSES | MEASURING_SENSES | SENSE(DIAMETER) | SENSE(TOTAL);
    for (const char *word = name; word; word = strchr(word, ' ')) {
        word += *word == ' ';
        if (designation_diameter(word) > 0 && (word == name || column->heading.senses & before)) {
            return word;
        }
    }
    struct designation section = designation_find(name);
    return section.sure ? name + section.start : NULL;
}

void variants_find(struct table_columns *columns)
{
    for (int index = 0; index < columns->table->width; index++) {
        const struct table_column *column = &columns->all[index];
        if (column->role == ROLE_UNKNOWN && column->content.texts <= column->content.numbers &&
            variant_of(column)) {
            column_list_add(&columns->variants, index);
        }
    }
    if (columns->variants.count < 2) {
        columns->variants.count = 0;
    }
    for (int i = 0; i < columns->variants.count; i++) {
        struct table_column *column = &columns->all[columns->variants.at[i]];
        column->variant = variant_of(column);
    }
}

/* How the variants' cells stand to the quantity, over the rows that have a length. */
struct variant_rows {
    int rows, several, add_up;
};

static struct variant_rows compare_rows(const struct table_columns *columns)
{
    struct variant_rows found = {0};
    for (int row = columns->first; row < table_sample_end(columns->table, columns->first); row++) {
        int filled = 0;
        double sum = 0;
        for (int i = 0; i < columns->variants.count; i++) {
            double value = columns_value(columns, row, columns->variants.at[i]);
            filled += value > 0;
            sum += value > 0 ? value : 0;
        }
        if (filled > 0 && columns_value(columns, row, columns->of[ROLE_LENGTH]) > 0) {
            found.rows++;
            found.several += filled > 1;
            found.add_up += sum == columns_value(columns, row, columns->of[ROLE_QUANTITY]);
        }
    }
    return found;
}

static bool has_diameter_column(const struct table_columns *columns)
{
    for (int index = 0; index < columns->table->width; index++) {
        const struct table_column *column = &columns->all[index];
        if (column_is_open(column) && !column->variant &&
            column->heading.senses & (SENSE(DIAMETER) | SENSE(SIZE) | SENSE(SECTION))) {
            return true;
        }
    }
    return false;
}

static void take_all(struct table_columns *columns, enum role role)
{
    for (int i = 0; i < columns->variants.count; i++) {
        columns->all[columns->variants.at[i]].role = role;
    }
}

void variants_choose(struct table_columns *columns)
{
    if (columns->variants.count == 0) {
        return;
    }
    int quantity = columns->of[ROLE_QUANTITY];
    struct variant_rows found = compare_rows(columns);
    bool measures = column_at(columns, columns->variants.at[0])->heading.senses & MEASURING_SENSES;
    bool counts = !choice_given(columns->wanted, ROLE_QUANTITY) && !measures &&
                  (quantity < 0 || (found.several > 0 && found.add_up == found.rows));
    if (counts) {
        columns_take(columns, quantity, ROLE_OTHER);
        take_all(columns, ROLE_QUANTITY);
        columns->of[ROLE_QUANTITY] = columns->variants.at[0];
        columns->variants_count = true;
    } else if (has_diameter_column(columns)) {
        take_all(columns, ROLE_OTHER);
        columns->variants.count = 0;
    } else if (quantity >= 0 && 2 * found.several < found.rows &&
               !choice_given(columns->wanted, ROLE_MATERIAL)) {
        take_all(columns, ROLE_MATERIAL);
    } else {
        columns->variants.count = 0;
    }
}
