/* The values of the options, and what they mean to the readers and the methods. */
#ifndef API_OPTIONS_OPTIONS_H
#define API_OPTIONS_OPTIONS_H

#include "api/options/table.h"
#include "engine/solver.h"
#include "io/read/read.h"

struct option_value {
    char *text;    /* as given; NULL while the option is at its default */
    double number; /* a number, which every range keeps exact if it is whole; a choice's index */
    bool numeric;  /* a length that was set as a number, so that `text` has a decimal point */
};

/* One --stock. */
struct option_stock {
    char *text;   /* as given */
    char *length; /* its first part */
    int64_t available;
    double cost;
    bool numeric; /* as in option_value */
};

/* Starts as {0}. */
struct anlcp_options {
    struct option_value values[OPTION_COUNT];
    struct option_stock *stocks;
    int stock_count, stock_room;
    char *stock_bytes; /* the stock file's content, if it is not to be loaded from its name */
    size_t stock_size;
    struct callbacks callbacks;
    anlcp_plan_callback *on_plan;
    void *plan_user;
    anlcp_doubt_callback *on_doubt;
    void *doubt_user;
    double seconds_spent; /* of the time limit, before the call */
    double seconds_kept;  /* of the time limit, for after the call; at most half is granted */
};

/* Checks the text and keeps it. A failure changes nothing. */
anlcp_code options_set(anlcp_options *options, enum option_id id, const char *text,
                       anlcp_error *error);
void options_reset(anlcp_options *options, enum option_id id);
void options_clear(anlcp_options *options);

bool options_given(const anlcp_options *options, enum option_id id);

/* The value as given, or else the table's preset; NULL or 0 if there is neither. */
const char *options_text(const anlcp_options *options, enum option_id id);
double options_number(const anlcp_options *options, enum option_id id);

/* Refuses options that contradict each other, and one that lacks another that it needs. */
anlcp_code options_agree(const anlcp_options *options, anlcp_error *error);

/* Whether the option of that name has an effect on the method of that name. */
bool option_suits_method(const char *name, const char *method);

/* Refuses an option that suits none of the methods, whose names are separated by commas. */
anlcp_code options_suit_methods(const anlcp_options *options, const char *methods,
                                anlcp_error *error);

/* These two borrow the options' text. */
struct read_options options_reading(const anlcp_options *options);
struct settings options_settings(const anlcp_options *options);

/* `unit` is the order's. */
anlcp_code options_rules(const anlcp_options *options, enum unit unit, struct rules *rules,
                         anlcp_error *error);

/* The same over the rules that a plan stores: each holds unless an option replaces it, which
 * adds a notice about the plan's `file`. The costs are always the options'. */
anlcp_code options_over_rules(const anlcp_options *options, enum unit unit, struct rules *rules,
                              const char *file, anlcp_findings *notices, anlcp_error *error);

/* The index-th --stock, in `unit`. It borrows the options' text. */
anlcp_code options_stock(const anlcp_options *options, int index, enum unit unit,
                         struct order_stock *stock, anlcp_error *error);

/* The cores that the process may use, under its affinity and its container's quota. */
int options_core_count(void);

#endif
