#include "io/read/ods_styles.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"

enum { MOST_STYLES = 1 << 16, MOST_PARENTS = 8 };

struct style_cursor {
    struct ods_styles *styles;
    struct workbook *book;
    struct ods_style *open; /* the style whose element is being read */
};

static bool names_format(const char *element)
{
    return text_listed(
        "number-style percentage-style currency-style date-style time-style text-style", element,
        strlen(element));
}

static anlcp_code open_style(struct style_cursor *cursor, const char *element,
                             const char **attributes)
{
    struct ods_styles *styles = cursor->styles;
    if (styles->count == MOST_STYLES) {
        return REFUSE_BOOK(cursor->book, 0, "the workbook is past the limit of %d styles",
                           MOST_STYLES);
    }
    if (!RESERVE(styles->list, styles->room, styles->count + 1)) {
        return FAIL_MEMORY(cursor->book->table->error);
    }
    const char *format = xml_attribute(attributes, "data-style-name");
    struct ods_style *style = cursor->open = &styles->list[styles->count++];
    *style =
        (struct ods_style){.is_format = names_format(element), .links_format = *format != '\0'};
    snprintf(style->name, sizeof style->name, "%s", xml_attribute(attributes, "name"));
    snprintf(style->link, sizeof style->link, "%s",
             *format ? format : xml_attribute(attributes, "parent-style-name"));
    return ANLCP_OK;
}

static void read_format_part(struct ods_style *style, const char *name, const char **attributes)
{
    enum { MOST_THOUSANDS = 4 };
    double factor = 0;
    const char *condition = xml_attribute(attributes, "condition");
    const char *places = xml_attribute(attributes, "decimal-places");
    const char *least = xml_attribute(attributes, "min-decimal-places");
    if (strcmp(name, "number") == 0 && is_digit(*places) && !places[1]) {
        style->section.fixed = (!*least || strcmp(least, places) == 0) &&
                               !*xml_attribute(attributes, "decimal-replacement");
        style->section.places = (uint8_t)(*places - '0');
    }
    if (style_parse_number(xml_attribute(attributes, "display-factor"), &factor)) {
        style->section.thousands =
            factor > 1 ? (uint8_t)fmin(round(log10(factor) / 3), MOST_THOUSANDS) : 0;
    } else if (strcmp(name, "map") == 0 && text_starts(condition, "value()") &&
               style->map_count < MOST_SECTIONS - 1) {
        section_set_condition(&style->maps[style->map_count].condition,
                              condition + strlen("value()"));
        snprintf(style->maps[style->map_count++].format, STYLE_NAME_BYTES, "%s",
                 xml_attribute(attributes, "apply-style-name"));
    }
}

static anlcp_code on_start(struct xml_reader *reader, const char *name, const char **attributes)
{
    struct style_cursor *cursor = reader->user;
    struct ods_style *open = cursor->open;
    const char *family = xml_attribute(attributes, "family");
    reader->done = strcmp(name, "body") == 0;
    if (names_format(name) ||
        (strcmp(name, "style") == 0 && text_listed("table table-cell", family, strlen(family)))) {
        reader->text.bytes[reader->text.size = 0] = '\0';
        return open_style(cursor, name, attributes);
    }
    if (open && open->is_format) {
        reader->collecting = strcmp(name, "text") == 0;
        read_format_part(open, name, attributes);
    } else if (open && strcmp(name, "table-properties") == 0) {
        open->hidden = strcmp(xml_attribute(attributes, "display"), "false") == 0;
    }
    return ANLCP_OK;
}

static anlcp_code on_end(struct xml_reader *reader, const char *name)
{
    struct style_cursor *cursor = reader->user;
    reader->collecting = false;
    if (cursor->open && (names_format(name) || strcmp(name, "style") == 0)) {
        section_set_words(&cursor->open->section, reader->text.bytes);
        cursor->open = NULL;
    }
    return ANLCP_OK;
}

static int compare_styles(const void *left, const void *right)
{
    const struct ods_style *a = left;
    const struct ods_style *b = right;
    return a->is_format != b->is_format ? a->is_format - b->is_format : strcmp(a->name, b->name);
}

anlcp_code ods_styles_read(struct ods_styles *styles, struct workbook *book)
{
    static const char *const parts[] = {"styles.xml", "content.xml"};
    anlcp_code code = ANLCP_OK;
    for (int i = 0; i < 2 && code == ANLCP_OK; i++) {
        int64_t allowance = book->package.allowance;
        struct style_cursor cursor = {.styles = styles, .book = book};
        struct xml_reader reader = {.start = on_start, .end = on_end, .user = &cursor};
        code = package_has(&book->package, parts[i])
                   ? package_parse(&book->package, parts[i], &reader)
                   : code;
        /* The content counts when its cells are read. */
        book->package.allowance = i == 1 ? allowance : book->package.allowance;
    }
    if (styles->count > 0) {
        qsort(styles->list, (size_t)styles->count, sizeof *styles->list, compare_styles);
    }
    return code;
}

void ods_styles_free(struct ods_styles *styles)
{
    free(styles->list);
}

static const struct ods_style *find(const struct ods_styles *styles, const char *name,
                                    bool is_format)
{
    if (!*name || styles->count == 0) {
        return NULL;
    }
    struct ods_style key = {.is_format = is_format};
    snprintf(key.name, sizeof key.name, "%s", name);
    return bsearch(&key, styles->list, (size_t)styles->count, sizeof key, compare_styles);
}

int ods_styles_find(const struct ods_styles *styles, const char *name)
{
    const struct ods_style *style = find(styles, name, false);
    return style ? (int)(style - styles->list) : -1;
}

bool ods_styles_hide(const struct ods_styles *styles, int index)
{
    return index >= 0 && styles->list[index].hidden;
}

struct style ods_styles_format(const struct ods_styles *styles, int index)
{
    const struct ods_style *style = index >= 0 ? &styles->list[index] : NULL;
    for (int i = 0; i < MOST_PARENTS && style && !style->is_format; i++) {
        style = find(styles, style->link, style->links_format);
    }
    struct style format = {0};
    if (!style || !style->is_format) {
        return format;
    }
    for (int i = 0; i < style->map_count; i++) {
        const struct ods_style *applied = find(styles, style->maps[i].format, true);
        const struct section *condition = &style->maps[i].condition;
        struct section *section = &format.sections[i];
        *section = applied ? applied->section : *condition;
        section->bound = condition->bound;
        section->below = condition->below;
        section->at = condition->at;
        section->above = condition->above;
    }
    format.sections[style->map_count] = style->section;
    return format;
}
