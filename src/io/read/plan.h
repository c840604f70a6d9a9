/* What the readers of JSON plans and of plans in tables share. Whether a plan keeps the rules is
 * not their matter but the verifier's. */
#ifndef IO_READ_PLAN_H
#define IO_READ_PLAN_H

#include "io/read/read.h"
#include "io/read/text.h"

struct plan_reader {
    anlcp_plan *plan;
    const struct read_options *options;
    anlcp_error *error;
    const char *name;  /* of the file, and perhaps its sheet */
    enum unit unit;    /* the order's */
    enum unit written; /* the plan's */
    enum mark mark;
    struct plan_cut *cuts; /* of the pattern being read */
    int cut_count, cut_room;
    int all_cuts; /* of the whole plan */
};

/* One value of a plan. */
struct plan_field {
    const char *name, *text;
    long line;
};

#define PLAN_REFUSE(reader, line, ...) REFUSE((reader)->error, (reader)->name, (line), __VA_ARGS__)
#define PLAN_NOTICE(reader, kind, line, ...)                                                       \
    (notice_add(&(reader)->plan->order.notices, (kind), (reader)->name, (line), __VA_ARGS__)       \
         ? ANLCP_OK                                                                                \
         : FAIL_MEMORY((reader)->error))

/* Refuses a value: "the count `2.5` is not a whole number". */
anlcp_code plan_refuse_field(const struct plan_reader *reader, struct plan_field field,
                             const char *cause);

/* Sets *front to whether the format is that of a front. */
anlcp_code plan_read_format(const struct plan_reader *reader, struct plan_field field, bool *front);
anlcp_code plan_read_version(const struct plan_reader *reader, struct plan_field field);

/* Sets `written`; an empty text names no unit. */
anlcp_code plan_read_unit(struct plan_reader *reader, struct plan_field field);

/* A length of 0 is allowed in the first, for a rule, and refused in the second. */
anlcp_code plan_read_distance(const struct plan_reader *reader, struct plan_field field,
                              anlcp_length *length);
anlcp_code plan_read_length(const struct plan_reader *reader, struct plan_field field,
                            anlcp_length *length);
anlcp_code plan_read_count(const struct plan_reader *reader, struct plan_field field,
                           int64_t *count);

anlcp_code plan_keep_stock(struct plan_reader *reader, anlcp_length length, const char *material,
                           long line);
anlcp_code plan_keep_cut(struct plan_reader *reader, struct plan_cut cut);

/* Makes a pattern of the cuts kept since the last one. */
anlcp_code plan_keep_pattern(struct plan_reader *reader, int64_t stock, int64_t count, long line);

/* Chooses among the plans of a front by --pick. Starts as {0}. */
struct plan_choice {
    int64_t best;        /* the setups of the plan chosen so far, or 0 */
    int64_t offered[24]; /* those of the first plans, for a refusal */
    int count;
};

/* Whether this plan of the front is the best so far. */
bool plan_offer(const struct plan_reader *reader, struct plan_choice *choice, int64_t setups);

/* Refuses a front of which no plan was chosen, and --pick with what is no front (`choice` NULL). */
anlcp_code plan_settle(const struct plan_reader *reader, const struct plan_choice *choice);

#endif
