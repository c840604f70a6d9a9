/* What the readers of JSON plans and of CSV plans share. Whether a plan keeps the rules is not
 * their matter but the verifier's. */
#ifndef IO_READ_PLAN_H
#define IO_READ_PLAN_H

#include "io/read/read.h"

struct plan_reader {
    anlcp_plan *plan;
    anlcp_error *error;
    enum unit unit;    /* the order's */
    enum unit written; /* the plan's */
    enum mark mark;
    struct plan_cut *cuts; /* of the pattern being read */
    int cut_count, cut_room;
};

/* One value of a plan. */
struct plan_field {
    const char *name, *text;
    long line;
};

anlcp_code plan_read_format(const struct plan_reader *reader, struct plan_field field);
anlcp_code plan_read_version(const struct plan_reader *reader, struct plan_field field);

/* Sets `written`; an empty text names no unit. */
anlcp_code plan_read_unit(struct plan_reader *reader, struct plan_field field);

anlcp_code plan_read_length(const struct plan_reader *reader, struct plan_field field,
                            anlcp_length *length);
anlcp_code plan_read_count(const struct plan_reader *reader, struct plan_field field,
                           int64_t *count);

anlcp_code plan_keep_stock(struct plan_reader *reader, anlcp_length length, long line);
anlcp_code plan_keep_cut(struct plan_reader *reader, struct plan_cut cut);

/* Makes a pattern of the cuts kept since the last one. */
anlcp_code plan_keep_pattern(struct plan_reader *reader, int64_t stock, int64_t count, long line);

anlcp_code plan_read_json(struct plan_reader *reader, const char *text);
anlcp_code plan_read_csv(struct plan_reader *reader, const char *text);

#endif
