/* Reading a JSON plan, or one plan of a front. Members may come in any order, and unknown ones are
 * passed over. */
#include "io/read/plan_json.h"

#include <string.h>

#include "base/error.h"
#include "io/read/json.h"
#include "io/read/plan_rules.h"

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
    enum { LENGTH, MATERIAL };
    static const char *const names[] = {"length", "material", NULL};
    struct members members = enter_object(cursor, "a stock", names, MATERIAL);
    anlcp_length length = 0;
    struct text material = {0};
    for (int name = 0; (name = next_member(cursor, &members)) >= 0;) {
        if (name == LENGTH) {
            length = read_length(reader, cursor);
        } else {
            json_read_text(cursor, names[name], &material);
        }
    }
    if (cursor->code == ANLCP_OK) {
        cursor->code = plan_keep_stock(reader, length, material.bytes, members.line);
    }
    text_free(&material);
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

/* A pass of its own, as these members say how to read the others. Returns whether it is a front. */
static bool read_kind(struct plan_reader *reader, struct json_cursor *cursor)
{
    enum { FORMAT, VERSION, UNIT };
    static const char *const names[] = {"format", "version", "unit", NULL};
    struct members members = enter_object(cursor, "the plan", names, UNIT);
    bool front = false;
    for (int name = 0; (name = next_member(cursor, &members)) >= 0;) {
        struct json_word word = json_read_word(cursor, names[name]);
        bool null = !word.quoted && strcmp(word.text, "null") == 0;
        struct plan_field field = {names[name], null ? "" : word.text, cursor->line};
        if (cursor->code == ANLCP_OK) {
            cursor->code = name == FORMAT    ? plan_read_format(reader, field, &front)
                           : name == VERSION ? plan_read_version(reader, field)
                                             : plan_read_unit(reader, field);
        }
    }
    return front;
}

static void read_rule(struct plan_reader *reader, struct json_cursor *cursor, const char *key)
{
    bool known = plan_knows_rule(key);
    struct json_word word = {0};
    if (known) {
        word = json_read_word(cursor, key);
    } else {
        json_skip(cursor);
    }
    if (cursor->code == ANLCP_OK) {
        cursor->code =
            known ? plan_read_rule(reader, (struct plan_field){key, word.text, cursor->line})
                  : PLAN_NOTICE(reader, "unknown-rule", cursor->line,
                                "the stored rule %s is unknown to this release, and is not applied",
                                text_quote(key).text);
    }
}

static void read_rules(struct plan_reader *reader, struct json_cursor *cursor)
{
    enum { MOST_RULES = 100 };
    json_enter(cursor, '{', "\"rules\"");
    int count = 0;
    for (struct json_word key; json_next_member(cursor, &key);) {
        if (++count > MOST_RULES) {
            JSON_REFUSE(cursor, cursor->line, "the plan is past the limit of %d rules", MOST_RULES);
        }
        read_rule(reader, cursor, key.text);
    }
    reader->plan->rules_stored = true;
}

static anlcp_code read_body(struct plan_reader *reader, struct json_cursor cursor)
{
    enum { STOCKS, PATTERNS, RULES, MATERIALS };
    static const char *const names[] = {"stocks", "patterns", "rules", "materials",
                                        "c1",     "c2",       NULL};
    struct members members = enter_object(&cursor, "the plan", names, RULES);
    for (int name = 0; (name = next_member(&cursor, &members)) >= 0;) {
        if (name == STOCKS) {
            read_list(reader, &cursor, "\"stocks\"", read_listed_stock);
        } else if (name == PATTERNS) {
            read_list(reader, &cursor, "\"patterns\"", read_pattern);
        } else if (name == RULES) {
            read_rules(reader, &cursor);
        } else if (name == MATERIALS) {
            json_skip(&cursor);
        } else {
            read_rule(reader, &cursor, names[name]);
        }
    }
    /* Plans without "materials" store --exact as an "over" of 0. */
    struct rules *rules = &reader->plan->rules;
    rules->exact |= rules->over == 0 && !(members.seen & 1U << MATERIALS);
    rules->over = rules->exact ? 0 : rules->over;
    return cursor.code;
}

static int64_t read_setups(const struct plan_reader *reader, struct json_cursor *cursor)
{
    static const char *const names[] = {"setups", NULL};
    struct members members = enter_object(cursor, "a plan of the front", names, 1);
    int64_t setups = 0;
    while (next_member(cursor, &members) >= 0) {
        setups = read_count(reader, cursor, "number of setups");
    }
    return setups;
}

/* Moves `front` to the plan that --pick chooses, and reads its kind. */
static anlcp_code pick_plan(struct plan_reader *reader, struct json_cursor *front)
{
    static const char *const names[] = {"plans", NULL};
    struct json_cursor cursor = *front;
    struct plan_choice choice = {0};
    struct members members = enter_object(&cursor, "the front", names, 1);
    while (next_member(&cursor, &members) >= 0) {
        for (json_enter(&cursor, '[', "\"plans\""); json_next_element(&cursor);) {
            struct json_cursor start = cursor;
            *front = plan_offer(reader, &choice, read_setups(reader, &cursor)) ? start : *front;
        }
    }
    anlcp_code code = cursor.code == ANLCP_OK ? plan_settle(reader, &choice) : cursor.code;
    if (code != ANLCP_OK) {
        return code;
    }
    cursor = *front;
    read_kind(reader, &cursor);
    return cursor.code;
}

anlcp_code plan_read_json(struct plan_reader *reader, const char *text)
{
    struct json_cursor start = {
        .at = text, .line = 1, .name = reader->name, .error = reader->error};
    reader->mark = MARK_POINT;
    struct json_cursor cursor = start;
    bool front = read_kind(reader, &cursor);
    json_finish(&cursor);
    if (cursor.code != ANLCP_OK) {
        return cursor.code;
    }
    anlcp_code code = front ? pick_plan(reader, &start) : plan_settle(reader, NULL);
    return code == ANLCP_OK ? read_body(reader, start) : code;
}
