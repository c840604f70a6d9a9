#include "io/read/rows/naming.h"

#include <stdio.h>
#include <string.h>

#include "io/read/columns/choice.h"
#include "io/read/designation.h"

/* A row of one text, or of a key and its value: `IPE 160`, `Profile: IPE 160`. */
struct group_heading {
    const char *text; /* NULL if the row is none */
    bool names_material;
    bool keyed;
    int column;
};

static bool is_material_key(const char *key, size_t size)
{
    char text[64];
    snprintf(text, sizeof text, "%.*s", (int)min64((int64_t)size, sizeof text - 1), key);
    struct heading heading = words_heading(text, false);
    return heading.senses & (MATERIAL_SENSES | SENSE(SIZE)) && !heading.unknown &&
           !(heading.senses & SENSE(TOTAL));
}

static struct group_heading heading_in(const struct table *table, int row)
{
    struct cell first = table_nth(table, row, 0);
    size_t size = strnlen(first.text, 64);
    const char *colon = memchr(first.text, ':', size);
    if (table->rows[row].count == 2 && is_material_key(first.text, size)) {
        return (struct group_heading){table_nth(table, row, 1).text, true, true, -1};
    }
    if (table->rows[row].count > 1 || table->width == 1 || cell_is_number(first) ||
        words_total(first.text) != TOTAL_WORDS_NONE) {
        return (struct group_heading){0};
    }
    if (colon && colon[1] && is_material_key(first.text, (size_t)(colon - first.text))) {
        return (struct group_heading){colon + 1 + strspn(colon + 1, " "), true, true, -1};
    }
    struct designation section = designation_find(first.text);
    bool named = section.sure || (section.size > 0 && (size_t)section.size == size);
    return (struct group_heading){first.text, named, false, first.column};
}

bool naming_is_heading(const struct records *records)
{
    return heading_in(records->table, records->row).names_material;
}

static bool has_length(const struct records *records, int row)
{
    return cell_is_number(table_at(records->table, row, records->columns.of[ROLE_LENGTH]));
}

/* Merged cells, and lists that name a material once, leave blanks and never repeat a value. */
static bool is_written_once(const struct records *records, int column)
{
    int blanks = 0;
    int named = 0;
    bool headed = false;
    const char *before = "";
    for (int row = records->columns.first; row <= records->last_row; row++) {
        const char *text = table_at(records->table, row, column).text;
        if (!has_length(records, row)) {
            headed |= *text && records->table->rows[row].count == 1;
        } else if (*text ? strncmp(text, before, LONGEST_MATERIAL) == 0 : !named && !headed) {
            return false;
        } else {
            named += *text != '\0';
            blanks += !*text;
            before = text;
        }
    }
    return blanks > 1 || ((headed || named == 1) && blanks > 0);
}

static bool has_section_column(const struct table_columns *columns)
{
    bool found = columns->described >= 0 || columns->variants.count > 0;
    for (int i = 0; i < columns->materials.count; i++) {
        const struct table_column *column = &columns->all[columns->materials.at[i]];
        found |= designation_find(column->content.first ? column->content.first : "").numbered ||
                 column->heading.senses & (SENSE(SECTION) | SENSE(SIZE) | SENSE(DIAMETER));
    }
    return found;
}

static bool has_groups(const struct records *records)
{
    bool has_section = has_section_column(&records->columns);
    for (int row = records->columns.first; row < records->last_row; row++) {
        if (records->table->rows[row].count <= 2) {
            struct group_heading heading = heading_in(records->table, row);
            if (heading.names_material && (heading.keyed || !has_section) &&
                !has_length(records, row)) {
                return true;
            }
        }
    }
    return false;
}

void naming_start(struct material_naming *naming, const struct records *records)
{
    const struct table_columns *columns = &records->columns;
    *naming = (struct material_naming){0};
    if (records->wanted.own) {
        return;
    }
    for (int i = 0; i < columns->materials.count; i++) {
        int column = columns->materials.at[i];
        /* No colour may well mean none. */
        naming->inherits[i] = !(columns->all[column].heading.senses & SENSE(FINISH)) &&
                              is_written_once(records, column);
    }
    naming->grouped = !choice_given(records->wanted, ROLE_MATERIAL) && has_groups(records);
    int above = (columns->header >= 0 ? columns->header : columns->first) - 1;
    if (naming->grouped && above >= 0 && heading_in(records->table, above).names_material) {
        naming->fresh[naming->fresh_count++] = heading_in(records->table, above).text;
    }
}

bool naming_take_heading(struct material_naming *naming, const struct records *records)
{
    struct group_heading heading = heading_in(records->table, records->row);
    const struct column_list *materials = &records->columns.materials;
    if (!heading.text || records->row > records->last_row) {
        return false;
    }
    for (int i = 0; i < materials->count; i++) {
        if (materials->at[i] == heading.column && naming->inherits[i]) {
            naming->above[i] = heading.text;
            return true;
        }
    }
    if (naming->grouped) {
        naming->fresh_count -= naming->fresh_count == HEADING_LEVELS;
        naming->fresh[naming->fresh_count++] = heading.text;
    }
    return naming->grouped || (heading.names_material && has_section_column(&records->columns));
}

/* A run of headings replaces as many of the innermost levels. */
static void enter_group(struct material_naming *naming, const struct records *records)
{
    int kept = (int)max64(naming->levels - naming->fresh_count, 0);
    memcpy(naming->headings + kept, naming->fresh,
           (size_t)naming->fresh_count * sizeof *naming->fresh);
    naming->levels = kept + naming->fresh_count;
    naming->fresh_count = 0;
    notices_note(records->wanted.notices, TOPIC_GROUPS, records_line(records),
                 "the heading %s is taken as the material of the rows from here on",
                 text_quote(naming->headings[naming->levels - 1]).text);
}

/* False if the name would be too long. */
static bool add_part(char *name, const char *part, size_t size)
{
    size_t used = strlen(name);
    if (used + 1 + size > LONGEST_MATERIAL) {
        return false;
    }
    if (size > 0) {
        snprintf(name + used, size + 2, "%s%.*s", used > 0 ? " " : "", (int)size, part);
    }
    return true;
}

/* 12.0 and 12 are one diameter. */
static bool add_text(char *name, const char *text)
{
    size_t size = strnlen(text, LONGEST_MATERIAL);
    size_t digits = strspn(text, DIGITS);
    bool whole = digits > 0 && text[digits] && strchr(".,", text[digits]) && size - digits <= 3 &&
                 digits + 1 + strspn(text + digits + 1, "0") == size;
    return add_part(name, text, whole ? digits : size);
}

static bool is_ditto(const char *text)
{
    size_t size = strnlen(text, 8);
    return size > 0 && size < 8 &&
           (text_listed("\" '' ,, -\"- -//- 〃 ” „ »", text, size) ||
            words_value(text, SENSE(DITTO)));
}

/* The text of the i-th material column. A blank takes the value above only where the first of those
 * columns is blank too, so that a new section does not inherit a grade. */
static const char *own_or_above(struct material_naming *naming, const struct records *records,
                                int i, struct cell cell)
{
    bool continued =
        naming->inherits[i] && !*cell.text &&
        !*table_at(records->table, records->row, records->columns.materials.at[0]).text;
    if (records->wanted.own) {
        return cell.text;
    }
    if (continued && naming->above[i]) {
        notices_note(i == 0 ? records->wanted.notices : NULL, TOPIC_INHERITED,
                     records_line(records), "%s is empty, and is taken to be %s as above",
                     choice_name(&records->columns, cell.column).text,
                     text_quote(naming->above[i]).text);
    } else if (!naming->above[i] || !is_ditto(cell.text)) {
        naming->above[i] = cell_is_blank(cell) ? "" : cell.text;
    }
    return naming->above[i];
}

/* The parts of the name that come from no material column. */
static bool add_implied(struct material_naming *naming, const struct records *records)
{
    const struct table_columns *columns = &records->columns;
    bool fits = true;
    for (int level = 0; level < naming->levels; level++) {
        fits = fits && add_text(naming->name, naming->headings[level]);
    }
    int variant = records->variant >= 0 ? records->variant : records_next_variant(records, -1);
    if (variant >= 0) {
        fits = fits && add_text(naming->name, columns->all[columns->variants.at[variant]].variant);
    }
    if (columns->described < 0) {
        return fits;
    }
    const char *text = table_at(records->table, records->row, columns->described).text;
    struct designation found = designation_find(text);
    if (columns->described_wholly && (found.start > 0 || text[found.size])) {
        return fits && add_text(naming->name, text);
    }
    struct designation section =
        *text ? designation_of_piece(text,
                                     columns_value(columns, records->row, columns->of[ROLE_LENGTH]))
              : found;
    return fits &&
           (section.numbered ? add_part(naming->name, text + section.start, (size_t)section.size)
                             : add_text(naming->name, text));
}

anlcp_code naming_name(struct material_naming *naming, const struct records *records)
{
    const struct table_columns *columns = &records->columns;
    if (naming->fresh_count > 0) {
        enter_group(naming, records);
    }
    *naming->name = '\0';
    bool fits = add_implied(naming, records);
    for (int i = 0; i < columns->materials.count; i++) {
        struct cell cell = table_at(records->table, records->row, columns->materials.at[i]);
        if (cell.kind == CELL_UNCOMPUTED || cell_is_error(cell)) {
            return cell_refuse(records->table, records->row, cell, "material", "is an error");
        }
        fits = fits && add_text(naming->name, own_or_above(naming, records, i, cell));
    }
    if (!fits) {
        return REFUSE_ROW(records->table, records->row,
                          "the material's name is past the limit of %d bytes", LONGEST_MATERIAL);
    }
    if (!columns->variants_count &&
        records_next_variant(records, records_next_variant(records, -1)) >= 0) {
        return REFUSE_ROW(records->table, records->row,
                          "the row has one quantity, but stands under several diameters or "
                          "sections; give each a row of its own");
    }
    bool expected = column_of(columns, ROLE_MATERIAL)->content.first || naming->grouped ||
                    columns->described >= 0 || columns->variants.count > 0;
    if (!*naming->name && expected && !records->wanted.stock && !records->wanted.own) {
        notices_note(records->wanted.notices, TOPIC_NO_MATERIAL, records_line(records),
                     "this row names no material, so it is cut apart from those that do");
    }
    return ANLCP_OK;
}
