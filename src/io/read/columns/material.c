/* Which columns together name a row's material. */
#include <string.h>

#include "io/read/columns/choice.h"
#include "io/read/columns/steps.h"
#include "io/read/designation.h"

#define SECTION_SENSES (SENSE(SECTION) | SENSE(SIZE) | SENSE(DIAMETER) | SENSE(WIDTH))

/* The parts of a name stand in this order, whatever that of the columns, so that an order and its
 * stock agree. */
static const senses parts[] = {SENSE(TYPE),     SENSE(SHAPE),     SENSE(SECTION), SENSE(SIZE),
                               SENSE(DIAMETER), SENSE(THICKNESS), SENSE(WIDTH),   SENSE(HEIGHT),
                               SENSE(GRADE),    SENSE(FINISH)};

/* The part of a material's name that a header speaks of, or 0. */
static senses part_of(const struct table_columns *columns, const struct table_column *column)
{
    static const senses by_precedence[] = {SENSE(THICKNESS), SENSE(DIAMETER), SENSE(SIZE),
                                           SENSE(FINISH),    SENSE(GRADE),    SENSE(SECTION),
                                           SENSE(SHAPE),     SENSE(TYPE)};
    senses said = column->heading.senses;
    senses foreign = SENSE(LENGTH) | SENSE(QUANTITY) | SENSE(PIECES) | SENSE(COST) | SENSE(NOTE) |
                     SENSE(TOTAL) | SENSE(SPOILER) | SENSE(TOLERANCE) | SENSE(LEAST) | SENSE(MOST) |
                     SENSE(PRIORITY) |
                     (said & SENSE(THICKNESS) ? 0 : SENSE(WEIGHT) | SENSE(DERIVED));
    if (!column_is_open(column) || column->variant || said & foreign) {
        return 0;
    }
    senses dimension = length_dimension(column);
    if (dimension & (SENSE(WIDTH) | SENSE(HEIGHT) | SENSE(THICKNESS))) {
        /* A window's height is not the section of the bars that its width is cut from. */
        bool across = !(length_dimension(column_of(columns, ROLE_LENGTH)) & ~SENSE(LENGTH));
        return across || dimension == SENSE(THICKNESS) ? dimension : 0;
    }
    bool bar = said & ~SENSE(TYPE) ? said == SENSE(FILLER)
                                   : said == SENSE(TYPE) && !column_is_numeric(column);
    if (bar && column->content.diameters == column->content.texts + column->content.numbers &&
        columns->of[ROLE_QUANTITY] >= 0) {
        return SENSE(DIAMETER);
    }
    if (said & SENSE(FINISH) && *column->content.first == '#') { /* a colour on the screen */
        return 0;
    }
    for (size_t i = 0; i < sizeof by_precedence / sizeof *by_precedence; i++) {
        if (said & by_precedence[i]) {
            return by_precedence[i];
        }
    }
    return said & SENSE(STOCK) && column->content.sections > 0 ? SENSE(SECTION) : 0;
}

/* "Material name", as against "Material type" or "Thickness - raw"; but a raw length goes with a
 * raw section. */
static bool is_plain(const struct table_columns *columns, const struct table_column *column)
{
    senses raw = column_of(columns, ROLE_LENGTH)->heading.senses & (SENSE(STOCK) | SENSE(OVER));
    if (raw && column->heading.senses & (SENSE(THICKNESS) | SENSE(WIDTH) | SENSE(HEIGHT))) {
        return column->heading.senses & raw;
    }
    senses plain = MATERIAL_SENSES | DIMENSION_SENSES | SENSE(AXIS) | SENSE(NAME) | SENSE(FILLER) |
                   SENSE(EACH);
    return !(column->heading.senses & ~plain) &&
           (!column->heading.unknown || column->heading.letter);
}

static bool names_sections(const struct table_column *column)
{
    return 2 * column->content.sections > column->content.texts + column->content.numbers;
}

/* What the other columns say of the material. */
struct named_parts {
    senses any, plain;
    const char *size; /* the first cell of a column of sizes or diameters */
    bool has_shape;
};

/* A type is a material's if it reads like one, or if the size beside it is only numbers. */
static bool is_material_type(const struct table_column *column, senses part,
                             const struct named_parts *named)
{
    enum { LONGEST_BAR_TYPE = 6 };
    if (names_sections(column)) {
        return part == SENSE(TYPE) || !(named->any & SENSE(DIAMETER));
    }
    if (!named->size || !is_digit(*named->size) || column_is_numeric(column)) {
        return false;
    }
    return strpbrk(named->size, "xX*") ||
           (part == SENSE(TYPE) && strlen(column->content.first) <= LONGEST_BAR_TYPE &&
            strcspn(column->content.first, "abcdefghijklmnopqrstuvwxyz") ==
                strlen(column->content.first));
}

static struct named_parts survey_parts(const struct table_columns *columns)
{
    struct named_parts named = {0};
    for (int index = 0; index < columns->table->width; index++) {
        const struct table_column *column = &columns->all[index];
        senses part = part_of(columns, column);
        named.any |= part;
        named.plain |= is_plain(columns, column) ? part : 0;
        named.has_shape |= part == SENSE(SHAPE);
        if (part & (SENSE(SIZE) | SENSE(DIAMETER) | SENSE(SECTION)) && !named.size) {
            named.size = column->content.first;
        }
    }
    return named;
}

/* Beside a size such as 50x50x5, it may be the description that tells an angle from a tube. */
static void take_shape_in_label(struct table_columns *columns, const struct named_parts *named)
{
    for (int index = 0; index < columns->table->width && named->size && is_digit(*named->size);
         index++) {
        const struct table_column *column = &columns->all[index];
        if (column->heading.role == ROLE_LABEL && column->content.varies &&
            names_sections(column) &&
            (column->role == ROLE_LABEL || column->role == ROLE_UNKNOWN)) {
            struct designation first = designation_find(column->content.first);
            if (!first.numbered && first.start == 0 && !column->content.first[first.size]) {
                columns_take(columns, index, ROLE_MATERIAL);
                return;
            }
        }
    }
}

/* Returns whether one of the columns taken tells sections apart. */
static bool take_named(struct table_columns *columns)
{
    struct named_parts named = survey_parts(columns);
    bool has_section = false;
    take_shape_in_label(columns, &named);
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
        for (int index = 0; index < columns->table->width && named.any & parts[i]; index++) {
            struct table_column *column = &columns->all[index];
            if (part_of(columns, column) != parts[i] ||
                (column->heading.letter == 'h' && named.has_shape)) {
                continue;
            }
            bool vague = parts[i] & (SENSE(TYPE) | SENSE(SHAPE));
            if (vague ? is_material_type(column, parts[i], &named)
                      : is_plain(columns, column) || !(named.plain & parts[i])) {
                columns_take(columns, index, ROLE_MATERIAL);
                has_section |=
                    parts[i] & SECTION_SENSES || designation_find(column->content.first).numbered;
            } else if (!vague && !column->heading.unknown) {
                columns_take(columns, index, ROLE_OTHER);
            }
        }
    }
    return has_section;
}

/* The sections that a column's text names, over the rows that have a length. */
struct mentions {
    int rows, sure, whole;
    struct quoted first, second; /* two that differ, or "" */
    long line;                   /* of the second */
};

static struct mentions find_mentions(const struct table_columns *columns, int column)
{
    const struct table *table = columns->table;
    struct mentions found = {0};
    char first[192] = "";
    for (int row = columns->first; row < table->row_count; row++) {
        const char *text = table_at(table, row, column).text;
        if (!cell_is_number(table_at(table, row, columns->of[ROLE_LENGTH]))) {
            continue;
        }
        struct designation section = designation_find(text);
        found.whole += section.size > 0 && section.start == 0 && !text[section.size];
        section =
            section.numbered
                ? designation_of_piece(text, columns_value(columns, row, columns->of[ROLE_LENGTH]))
                : section;
        found.rows++;
        found.sure += section.sure;
        if (section.telling && found.line == 0) {
            char name[sizeof first] = "";
            memcpy(name, text + section.start, (size_t)section.size);
            if (!*first) {
                memcpy(first, name, sizeof first);
                found.first = text_quote(name);
            } else if (!words_equal(first, name)) {
                found.second = text_quote(name);
                found.line = table->rows[row].line;
            }
        }
    }
    return found;
}

/* CAD programs put the section into a description, and people into a label. */
static void look_into_text(struct table_columns *columns)
{
    enum { MOST_SEARCHED = 6 };
    struct mentions best = {0};
    int chosen = -1;
    for (int index = 0, searched = 0; index < columns->table->width && searched < MOST_SEARCHED;
         index++) {
        const struct table_column *column = &columns->all[index];
        if ((column->role == ROLE_LABEL || column->role == ROLE_UNKNOWN) &&
            column->content.sections > 0 && !column_is_numeric(column)) {
            struct mentions found = find_mentions(columns, index);
            searched++;
            if (columns->wanted.stock && found.line == 0 && found.sure == found.rows &&
                columns->materials.count == 0) {
                notices_note(columns->wanted.notices, TOPIC_SECTIONS_MIXED, columns_line(columns),
                             "%s names %s, but this stock serves any material; "
                             "--stock-material-column %d keeps it to that one",
                             choice_name(columns, index).text, found.first.text, index + 1);
            }
            if (found.line > 0 && (chosen < 0 || found.sure > best.sure)) {
                best = found;
                chosen = index;
            }
        }
    }
    const char *option = choice_option(columns->wanted, ROLE_MATERIAL);
    if (chosen >= 0 && 3 * best.sure >= 2 * best.rows) {
        columns->described = chosen;
        columns->described_wholly = 2 * best.whole >= best.rows;
        notices_note(columns->wanted.notices, TOPIC_SECTIONS_USED, columns_line(columns),
                     "%s names sections, such as %s and %s, which are taken as materials; --%s "
                     "chooses other columns, or none",
                     choice_name(columns, chosen).text, best.first.text, best.second.text, option);
    } else if (chosen >= 0) {
        notices_note(columns->wanted.notices, TOPIC_SECTIONS_MIXED, best.line,
                     "%s seems to name different sections, such as %s and %s, but they are taken "
                     "as one material; --%s %d keeps them apart",
                     choice_name(columns, chosen).text, best.first.text, best.second.text, option,
                     chosen + 1);
    }
}

void material_choose(struct table_columns *columns)
{
    if (!choice_given(columns->wanted, ROLE_MATERIAL)) {
        if (!take_named(columns) && columns->variants.count == 0) {
            look_into_text(columns);
        }
        return;
    }
    /* The user has seen to the materials, so what else speaks of them needs no notice. */
    for (int index = 0; index < columns->table->width; index++) {
        columns_take(columns, part_of(columns, &columns->all[index]) ? index : -1, ROLE_OTHER);
    }
}
