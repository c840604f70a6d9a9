/* Reading a JSON plan. Members may come in any order, and unknown ones are passed over. */
#include <string.h>

#include "io/read/json.h"
#include "io/read/plan.h"

/* The members of one object that are read. The first `required` of the names must be there. */
struct members {
    const char *what;
    const char *const *names; /* ends with NULL */
    int required;
    long line;
    unsigned seen;
};

static struct members enter_object(struct json_cursor *cursor, const char *what,
                                   const char *const *names, int required)
{
    json_enter(cursor, '{', what);
    return (struct members){what, names, required, cursor->line, 0};
}

/* The index of the next member that has one of the names, or -1 at the object's end. */
static int next_member(struct json_cursor *cursor, struct members *members)
{
    for (struct json_word key; json_next_member(cursor, &key); json_skip(cursor)) {
        for (int i = 0; members->names[i]; i++) {
            if (strcmp(key.text, members->names[i]) != 0) {
                continue;
            }
            if (members->seen & 1U << i) {
                JSON_REFUSE(cursor, cursor->line, "%s has \"%s\" twice", members->what, key.text);
            }
            members->seen |= 1U << i;
            return cursor->code == ANLCP_OK ? i : -1;
        }
    }
    for (int i = 0; i < members->required; i++) {
        if (!(members->seen & 1U << i)) {
            JSON_REFUSE(cursor, members->line, "%s has no \"%s\"", members->what,
                        members->names[i]);
        }
    }
    return -1;
}

static anlcp_length read_length(const struct plan_reader *reader, struct json_cursor *cursor)
{
    struct json_word word = json_read_word(cursor, "length");
    anlcp_length length = 0;
    if (cursor->code == ANLCP_OK) {
        struct plan_field field = {"length", word.text, cursor->line};
        cursor->code = plan_read_length(reader, field, &length);
    }
    return length;
}

static int64_t read_count(const struct plan_reader *reader, struct json_cursor *cursor,
                          const char *name)
{
    struct json_word word = json_read_word(cursor, name);
    int64_t count = 0;
    if (cursor->code == ANLCP_OK) {
        struct plan_field field = {name, word.text, cursor->line};
        cursor->code = plan_read_count(reader, field, &count);
    }
    return count;
}

static void read_listed_stock(struct plan_reader *reader, struct json_cursor *cursor)
{
    static const char *const names[] = {"length", NULL};
    struct members members = enter_object(cursor, "a stock", names, 1);
    anlcp_length length = 0;
    while (next_member(cursor, &members) >= 0) {
        length = read_length(reader, cursor);
    }
    if (cursor->code == ANLCP_OK) {
        cursor->code = plan_keep_stock(reader, length, members.line);
    }
}

static void read_cut(struct plan_reader *reader, struct json_cursor *cursor)
{
    enum { LENGTH, PIECES, NAMES };
    static const char *const names[] = {"length", "pieces", NULL};
    struct members members = enter_object(cursor, "a cut", names, NAMES);
    struct plan_cut cut = {0};
    for (int name = 0; (name = next_member(cursor, &members)) >= 0;) {
        if (name == LENGTH) {
            cut.length = read_length(reader, cursor);
        } else {
            cut.pieces = read_count(reader, cursor, "number of pieces");
        }
    }
    if (cursor->code == ANLCP_OK) {
        cursor->code = plan_keep_cut(reader, cut);
    }
}

static void read_list(struct plan_reader *reader, struct json_cursor *cursor, const char *what,
                      void (*read_element)(struct plan_reader *, struct json_cursor *))
{
    for (json_enter(cursor, '[', what); json_next_element(cursor);) {
        read_element(reader, cursor);
    }
}

static void read_pattern(struct plan_reader *reader, struct json_cursor *cursor)
{
    enum { STOCK, COUNT, CUTS, NAMES };
    static const char *const names[] = {"stock", "count", "cuts", NULL};
    struct members members = enter_object(cursor, "a pattern", names, NAMES);
    int64_t values[CUTS] = {0};
    for (int name = 0; (name = next_member(cursor, &members)) >= 0;) {
        if (name == CUTS) {
            read_list(reader, cursor, "\"cuts\"", read_cut);
        } else {
            values[name] = read_count(reader, cursor, names[name]);
        }
    }
    if (cursor->code == ANLCP_OK) {
        cursor->code = plan_keep_pattern(reader, values[STOCK], values[COUNT], members.line);
    }
}

/* A pass of its own, as these members say how to read the others. */
static anlcp_code read_kind(struct plan_reader *reader, struct json_cursor cursor)
{
    enum { FORMAT, VERSION, UNIT };
    static const char *const names[] = {"format", "version", "unit", NULL};
    struct members members = enter_object(&cursor, "the plan", names, UNIT);
    for (int name = 0; (name = next_member(&cursor, &members)) >= 0;) {
        struct json_word word = json_read_word(&cursor, names[name]);
        bool null = !word.quoted && strcmp(word.text, "null") == 0;
        struct plan_field field = {names[name], null ? "" : word.text, cursor.line};
        if (cursor.code == ANLCP_OK) {
            cursor.code = name == FORMAT    ? plan_read_format(reader, field)
                          : name == VERSION ? plan_read_version(reader, field)
                                            : plan_read_unit(reader, field);
        }
    }
    json_finish(&cursor);
    return cursor.code;
}

anlcp_code plan_read_json(struct plan_reader *reader, const char *text)
{
    enum { STOCKS, PATTERNS, NAMES };
    static const char *const names[] = {"stocks", "patterns", NULL};
    struct json_cursor cursor = {
        .at = text, .line = 1, .name = reader->plan->order.source, .error = reader->error};
    reader->mark = MARK_POINT;
    cursor.code = read_kind(reader, cursor);
    struct members members = enter_object(&cursor, "the plan", names, NAMES);
    for (int name = 0; (name = next_member(&cursor, &members)) >= 0;) {
        if (name == STOCKS) {
            read_list(reader, &cursor, "\"stocks\"", read_listed_stock);
        } else {
            read_list(reader, &cursor, "\"patterns\"", read_pattern);
        }
    }
    return cursor.code;
}
