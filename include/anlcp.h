/* anlcp: one-dimensional cutting plans that minimise c1 x objects + c2 x setups.
 *
 * An object is one bar or roll of stock. A pattern is a way to cut one, and a setup is a pattern
 * that a plan uses. Make or read an order, set options, call anlcp_solve, and read or write the
 * plan. An order may hold several materials, such as profiles or grades; no object carries two.
 *
 * The library keeps no state between calls and never prints, exits or aborts. Any number of threads
 * may call it at once; a handle may be shared among them as long as none changes it.
 *
 * Text is UTF-8, and indices count from 0. Arguments are copied, and text that a getter returns
 * lives as long as its handle. After a failure every result is NULL, unless a function says
 * otherwise. A NULL handle or an index out of range makes a function return ANLCP_BAD_INPUT, and a
 * getter -1, NaN or NULL. Freeing NULL does nothing. */
#ifndef ANLCP_H
#define ANLCP_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define ANLCP_API __attribute__((visibility("default")))
#else
#define ANLCP_API
#endif

/* The release that this header belongs to. Releases with one major number stay compatible. */
#define ANLCP_VERSION "1.1.0"

/* The release of the library in use, as "major.minor.patch". */
ANLCP_API const char *anlcp_version(void);

/* A length in billionths of the user's unit: 72.16 is 72160000000. */
typedef int64_t anlcp_length;
#define ANLCP_UNIT INT64_C(1000000000)

/* A count with no limit. */
#define ANLCP_UNLIMITED INT64_MAX

/* The cost of a stock that is priced as its length over that of the longest stock. */
#define ANLCP_COST_BY_LENGTH (-1.0)

/* How a call ended. Later releases may add codes; any code but ANLCP_OK is a failure. */
typedef enum anlcp_code {
    ANLCP_OK = 0,
    ANLCP_BAD_INPUT = 1,  /* an argument, an option or a file's content is wrong */
    ANLCP_IMPOSSIBLE = 2, /* it is proved that no plan keeps the rules */
    ANLCP_NOT_FOUND = 3,  /* the search ended with no plan, but one may exist */
    ANLCP_REJECTED = 4,   /* the plan given breaks a rule */
    ANLCP_NO_MEMORY = 5,
    ANLCP_SYSTEM = 6 /* the system or a library failed */
} anlcp_code;

/* The code's name, such as "ANLCP_BAD_INPUT"; NULL for one that this release does not know. */
ANLCP_API const char *anlcp_code_name(anlcp_code code);

/* What is known about a plan. */
typedef enum anlcp_status {
    ANLCP_OPTIMAL = 0,  /* meets the order, and no plan costs less */
    ANLCP_FEASIBLE = 1, /* meets the order */
    ANLCP_SHORT = 2     /* the stock ran out; the best partial plan found */
} anlcp_status;

/* Receives the cause of a failure as UTF-8. Every `error` argument may be NULL. */
typedef struct anlcp_error {
    char message[1024];
} anlcp_error;

typedef struct anlcp_order anlcp_order;       /* the pieces wanted and the stock to cut them from */
typedef struct anlcp_options anlcp_options;   /* costs, rules and search settings */
typedef struct anlcp_plan anlcp_plan;         /* patterns in cutting order, with their totals */
typedef struct anlcp_front anlcp_front;       /* the trade-off between material and setups */
typedef struct anlcp_findings anlcp_findings; /* the rules that a plan breaks, or notices */
typedef struct anlcp_doubt anlcp_doubt; /* what a file leaves open, and the ways to settle it */

/* ---- Options ---- */

/* Callbacks run on the thread that called the library, never on one of its workers, and while the
 * library holds no lock. */

/* Returns nonzero to end the search; the best plan so far is then returned. */
typedef int anlcp_stop_callback(void *user);
/* Reports the best cost so far (HUGE_VAL before the first plan), the bound, and seconds spent. */
typedef void anlcp_progress_callback(void *user, double cost, double lower_bound, double seconds);
/* Receives one line of the iteration log, without a line end. */
typedef void anlcp_log_callback(void *user, const char *line);
/* Receives the best plan so far, verified and in cutting order. It meets the order, and lives until
 * the callback returns; see anlcp_plan_copy. */
typedef void anlcp_plan_callback(void *user, const anlcp_plan *plan);
/* Receives the choices that would settle a refusal, just before the call fails with
 * ANLCP_BAD_INPUT. The doubt lives until the callback returns. */
typedef void anlcp_doubt_callback(void *user, const anlcp_doubt *doubt);

/* All at their defaults; NULL when memory runs out. Every `options` argument that is const may be
 * NULL for the defaults. */
ANLCP_API anlcp_options *anlcp_options_new(void);
ANLCP_API void anlcp_options_free(anlcp_options *options);

/* Sets an option of the command by its name without the dashes, and its value as it would be typed:
 * ("c2", "5"), ("kerf", "3.2 mm"). A switch such as "exact" takes "yes" or NULL, or "no". A value
 * replaces the one before, but each "stock" adds one. A failure changes nothing. The options are
 * those that `anlcp --help` lists under costs, stock, rules, search, reading and plan. */
ANLCP_API anlcp_code anlcp_options_set(anlcp_options *options, const char *name, const char *value,
                                       anlcp_error *error);

/* The same with a number: a cost, a count, a percentage or seconds; a length, in the order's unit;
 * and one more "stock", with the values of anlcp_order_add_stock. */
ANLCP_API anlcp_code anlcp_options_set_number(anlcp_options *options, const char *name,
                                              double value, anlcp_error *error);
ANLCP_API anlcp_code anlcp_options_set_length(anlcp_options *options, const char *name,
                                              anlcp_length value, anlcp_error *error);
ANLCP_API anlcp_code anlcp_options_add_stock(anlcp_options *options, anlcp_length length,
                                             int64_t available, double cost, anlcp_error *error);

/* Sets "stock-file" to a file that is in memory. `name` is what messages call it, and may be NULL.
 */
ANLCP_API anlcp_code anlcp_options_set_stock_memory(anlcp_options *options, const void *bytes,
                                                    size_t size, const char *name,
                                                    anlcp_error *error);

/* Puts an option back to its default. */
ANLCP_API anlcp_code anlcp_options_reset(anlcp_options *options, const char *name,
                                         anlcp_error *error);

/* Each sets a callback, or removes it if NULL. `user` is handed to it. Stop is asked many times a
 * second, and progress is reported about ten times a second. */
ANLCP_API anlcp_code anlcp_options_on_stop(anlcp_options *options, anlcp_stop_callback *callback,
                                           void *user);
ANLCP_API anlcp_code anlcp_options_on_progress(anlcp_options *options,
                                               anlcp_progress_callback *callback, void *user);
ANLCP_API anlcp_code anlcp_options_on_log(anlcp_options *options, anlcp_log_callback *callback,
                                          void *user);

/* A stop callback whose `user` points to an int, which a signal handler or another thread sets. */
ANLCP_API int anlcp_stop_if_set(void *flag);

/* A plan is shown when it has improved, at most ten times a second. */
ANLCP_API anlcp_code anlcp_options_on_plan(anlcp_options *options, anlcp_plan_callback *callback,
                                           void *user);
ANLCP_API anlcp_code anlcp_options_on_doubt(anlcp_options *options, anlcp_doubt_callback *callback,
                                            void *user);

/* The options that anlcp_options_set takes, in the order of `anlcp --help`. A later release may
 * number them otherwise. */
ANLCP_API int anlcp_option_count(void);
ANLCP_API const char *anlcp_option_name(int option);
ANLCP_API const char *anlcp_option_help(int option);
/* "costs", "stock", "rules", "search", "reading" or "plan". */
ANLCP_API const char *anlcp_option_group(int option);
/* "switch", "whole", "real", "percent", "length", "stock", "choice", "text" or "file". */
ANLCP_API const char *anlcp_option_type(int option);
/* The default as it would be typed, or "" if it is not a value; and that in words, or "". */
ANLCP_API const char *anlcp_option_default(int option);
ANLCP_API const char *anlcp_option_default_words(int option);
/* The range of a "whole", "real" or "percent" option; NaN for any other. */
ANLCP_API double anlcp_option_least(int option);
ANLCP_API double anlcp_option_most(int option);
/* The values of a "choice"; no other has any. */
ANLCP_API int anlcp_option_choices(int option);
ANLCP_API const char *anlcp_option_choice(int option, int choice);
/* 1 if it applies to `command`, which is "solve", "front", "reduce", "check" or "read"; else 0. */
ANLCP_API int anlcp_option_applies(int option, const char *command);

/* ---- Doubts ---- */

/* The question and each answer are in a planner's words, and name no option. An answer is given by
 * setting its option to its value; where that is "", the user has to supply one. A doubt that only
 * a change to the file can settle has no choices. */
ANLCP_API const char *anlcp_doubt_question(const anlcp_doubt *doubt);
ANLCP_API int anlcp_doubt_choices(const anlcp_doubt *doubt);
ANLCP_API const char *anlcp_doubt_choice_text(const anlcp_doubt *doubt, int choice);
ANLCP_API const char *anlcp_doubt_choice_option(const anlcp_doubt *doubt, int choice);
ANLCP_API const char *anlcp_doubt_choice_value(const anlcp_doubt *doubt, int choice);

/* ---- Orders ---- */

/* An empty order; NULL when memory runs out. */
ANLCP_API anlcp_order *anlcp_order_new(void);
ANLCP_API void anlcp_order_free(anlcp_order *order);

/* Asks for `quantity` pieces of a length. `label` may be NULL. Rows may share a length. */
ANLCP_API anlcp_code anlcp_order_add_row(anlcp_order *order, anlcp_length length, int64_t quantity,
                                         const char *label, anlcp_error *error);

/* Offers `available` objects of a length, or ANLCP_UNLIMITED. One of them costs c1 x `cost`, which
 * may be ANLCP_COST_BY_LENGTH. The options "stock" and "stock-file" replace an order's stock. */
ANLCP_API anlcp_code anlcp_order_add_stock(anlcp_order *order, anlcp_length length,
                                           int64_t available, double cost, anlcp_error *error);

/* Names that differ only in case and spacing are one material, and NULL or "" is none. Stock with
 * no material serves every one, and in an order of several it must be unlimited. */
ANLCP_API anlcp_code anlcp_order_set_row_material(anlcp_order *order, int row, const char *material,
                                                  anlcp_error *error);
ANLCP_API anlcp_code anlcp_order_set_stock_material(anlcp_order *order, int stock,
                                                    const char *material, anlcp_error *error);

/* The least and the most pieces, which replace the options "under" and "over" for that row, and
 * have its quantity between them. Either may be ANLCP_BY_RULES. */
#define ANLCP_BY_RULES INT64_C(-1)
ANLCP_API anlcp_code anlcp_order_set_row_range(anlcp_order *order, int row, int64_t least,
                                               int64_t most, anlcp_error *error);

/* When the stock is short, 1 is served before 2, and 0, the default, comes last. */
ANLCP_API anlcp_code anlcp_order_set_row_priority(anlcp_order *order, int row, int64_t priority,
                                                  anlcp_error *error);

/* Reads an order in any layout that the command takes, under the options for reading. The path "-"
 * is standard input. `name` is what messages call the bytes, and may be NULL. */
ANLCP_API anlcp_code anlcp_order_read_file(const char *path, const anlcp_options *options,
                                           anlcp_order **order, anlcp_error *error);
ANLCP_API anlcp_code anlcp_order_read_memory(const void *bytes, size_t size, const char *name,
                                             const anlcp_options *options, anlcp_order **order,
                                             anlcp_error *error);

/* A new order as a search under these options would see it, and as `anlcp read` shows it: with the
 * stock that the options name, an entry of it for each material, and the notices about both. An
 * order with rows by weight is read that way at once. */
ANLCP_API anlcp_code anlcp_order_with_stock(const anlcp_order *order, const anlcp_options *options,
                                            anlcp_order **stocked, anlcp_error *error);

/* Draws order number `index` of a CUTGEN1 series, as `anlcp gen` does: of one of the 18 standard
 * classes, or with `lengths` pieces from v1 to v2 times the stock and a mean `demand`. */
ANLCP_API anlcp_code anlcp_order_generate_class(int number, int64_t seed, int64_t index,
                                                anlcp_order **order, anlcp_error *error);
ANLCP_API anlcp_code anlcp_order_generate(int64_t lengths, int64_t stock, double v1, double v2,
                                          int64_t demand, int64_t seed, int64_t index,
                                          anlcp_order **order, anlcp_error *error);

/* What was passed over or assumed, and could change the plan. They belong to the order. Those of a
 * plan's order are all the notices of the call that made the plan. */
ANLCP_API const anlcp_findings *anlcp_order_notices(const anlcp_order *order);

/* "mm", "cm", "m", "in" or "ft", or "" if neither the file nor the option "unit" named one. */
ANLCP_API const char *anlcp_order_unit(const anlcp_order *order);

/* The rows, in the order of the input. A quantity is in pieces, and a missing label is "". */
ANLCP_API int anlcp_order_rows(const anlcp_order *order);
ANLCP_API anlcp_length anlcp_order_row_length(const anlcp_order *order, int row);
ANLCP_API int64_t anlcp_order_row_quantity(const anlcp_order *order, int row);
ANLCP_API const char *anlcp_order_row_label(const anlcp_order *order, int row);
ANLCP_API const char *anlcp_order_row_material(const anlcp_order *order, int row); /* or "" */
ANLCP_API int64_t anlcp_order_row_priority(const anlcp_order *order, int row);
/* The row's own range, or ANLCP_BY_RULES; and its line in the file, or 0. */
ANLCP_API int64_t anlcp_order_row_least(const anlcp_order *order, int row);
ANLCP_API int64_t anlcp_order_row_most(const anlcp_order *order, int row);
ANLCP_API int64_t anlcp_order_row_line(const anlcp_order *order, int row);

/* The kinds of stock, in the order of the input, with the values of anlcp_order_add_stock. */
ANLCP_API int anlcp_order_stocks(const anlcp_order *order);
ANLCP_API anlcp_length anlcp_order_stock_length(const anlcp_order *order, int stock);
ANLCP_API int64_t anlcp_order_stock_available(const anlcp_order *order, int stock);
ANLCP_API double anlcp_order_stock_cost(const anlcp_order *order, int stock);
ANLCP_API const char *anlcp_order_stock_material(const anlcp_order *order, int stock); /* or "" */

/* ---- Planning ---- */

/* Finds the cheapest plan that it can, verified and in cutting order. Too little stock is not a
 * failure: the plan's status is then ANLCP_SHORT. The option "time-limit" counts from this call.
 *
 * Each material is planned alone, and limits such as "max-setups" hold for each. One that has no
 * plan at all makes the job's plan short, and the call fails only if none has one. */
ANLCP_API anlcp_code anlcp_solve(const anlcp_order *order, const anlcp_options *options,
                                 anlcp_plan **plan, anlcp_error *error);

/* As anlcp_solve, and the result is no worse than `start`. A start that breaks a rule is
 * ANLCP_REJECTED. Here, in anlcp_reduce and in anlcp_check, the rules that a plan was made under,
 * which its JSON stores, hold unless an option replaces them. */
ANLCP_API anlcp_code anlcp_solve_from(const anlcp_order *order, const anlcp_plan *start,
                                      const anlcp_options *options, anlcp_plan **plan,
                                      anlcp_error *error);

/* As anlcp_solve, but finds the least material for each number of setups. Under the option "pick"
 * the front has that plan alone. */
ANLCP_API anlcp_code anlcp_solve_front(const anlcp_order *order, const anlcp_options *options,
                                       anlcp_front **front, anlcp_error *error);

/* Improves `start`: the result has no more material and no more setups. A start that breaks a rule
 * is ANLCP_REJECTED. */
ANLCP_API anlcp_code anlcp_reduce(const anlcp_order *order, const anlcp_plan *start,
                                  const anlcp_options *options, anlcp_plan **plan,
                                  anlcp_error *error);

/* Verifies a plan against an order and the rules among the options. With ANLCP_OK, *checked is a
 * copy of the plan with its totals; with ANLCP_REJECTED, *findings lists every broken rule. Pass
 * NULL for either if it is not wanted. */
ANLCP_API anlcp_code anlcp_check(const anlcp_order *order, const anlcp_plan *plan,
                                 const anlcp_options *options, anlcp_plan **checked,
                                 anlcp_findings **findings, anlcp_error *error);

/* Each finding is one line that names the place and the rule. */
ANLCP_API int anlcp_findings_count(const anlcp_findings *findings);
ANLCP_API const char *anlcp_findings_message(const anlcp_findings *findings, int index);
/* A word for what it is about, such as "max-pieces" or "unused-column"; a release may add some. */
ANLCP_API const char *anlcp_findings_kind(const anlcp_findings *findings, int index);
/* Where it is: the file, or NULL; the line, or 0; the pattern as the plan listed it, or -1. */
ANLCP_API const char *anlcp_findings_file(const anlcp_findings *findings, int index);
ANLCP_API int64_t anlcp_findings_line(const anlcp_findings *findings, int index);
ANLCP_API int anlcp_findings_pattern(const anlcp_findings *findings, int index);
ANLCP_API void anlcp_findings_free(anlcp_findings *findings);

/* ---- Plans ---- */

/* Reads a plan for `order`, to be given to anlcp_check, anlcp_reduce or anlcp_solve_from. Until
 * then it has only stocks and patterns: the getters of totals fail, and it cannot be written. */
ANLCP_API anlcp_code anlcp_plan_read_file(const char *path, const anlcp_order *order,
                                          const anlcp_options *options, anlcp_plan **plan,
                                          anlcp_error *error);
ANLCP_API anlcp_code anlcp_plan_read_memory(const void *bytes, size_t size, const char *name,
                                            const anlcp_order *order, const anlcp_options *options,
                                            anlcp_plan **plan, anlcp_error *error);

/* An empty plan to be filled and then used like one that was read; NULL when memory runs out. */
ANLCP_API anlcp_plan *anlcp_plan_new(void);

/* Adds a pattern that is cut `repeats` times, with pieces[c] of lengths[c] for each of its `cuts`.
 * `stock` is the object's length, or 0 where the order has only one. `material` may be NULL where
 * the lengths tell it. */
ANLCP_API anlcp_code anlcp_plan_add_pattern(anlcp_plan *plan, anlcp_length stock,
                                            const char *material, int64_t repeats,
                                            const anlcp_length *lengths, const int64_t *pieces,
                                            int cuts, anlcp_error *error);

/* A copy that outlives a front or a callback. */
ANLCP_API anlcp_code anlcp_plan_copy(const anlcp_plan *plan, anlcp_plan **copy, anlcp_error *error);
ANLCP_API void anlcp_plan_free(anlcp_plan *plan);

/* The rows and stocks that the plan's indices refer to. It belongs to the plan. */
ANLCP_API const anlcp_order *anlcp_plan_order(const anlcp_plan *plan);

ANLCP_API int anlcp_plan_status(const anlcp_plan *plan); /* an anlcp_status */
/* 1 if the plan is short and it is proved that no plan meets the order, else 0. */
ANLCP_API int anlcp_plan_short_proved(const anlcp_plan *plan);
/* ANLCP_OK if the plan meets the order. Otherwise ANLCP_IMPOSSIBLE or ANLCP_NOT_FOUND, with the
 * message that the command ends with. */
ANLCP_API anlcp_code anlcp_plan_require_whole(const anlcp_plan *plan, anlcp_error *error);
ANLCP_API const char *anlcp_plan_method(const anlcp_plan *plan);
ANLCP_API const char *anlcp_plan_stage(const anlcp_plan *plan); /* the part that found the plan */
ANLCP_API double anlcp_plan_seconds(const anlcp_plan *plan);    /* spent by the call that made it */
/* ANLCP_OPTIMAL proves the cost alone. 1 if no plan of that cost has fewer setups either, else 0.
 */
ANLCP_API int anlcp_plan_setups_proved(const anlcp_plan *plan);

/* The materials, in the order of their first rows; there is at least one. Each has a whole plan of
 * its own rows and stocks, with indices of its own, which belongs to the job's plan. The job's
 * totals are sums, and its patterns run material by material. */
ANLCP_API int anlcp_plan_materials(const anlcp_plan *plan);
ANLCP_API const char *anlcp_plan_material_name(const anlcp_plan *plan, int material); /* or "" */
ANLCP_API const anlcp_plan *anlcp_plan_of_material(const anlcp_plan *plan, int material);
/* Why the material has no plan at all, or "" if it has one. */
ANLCP_API const char *anlcp_plan_material_failure(const anlcp_plan *plan, int material);

/* Cost is c1 x material + c2 x setups, where material is the sum of the objects' stock costs. No
 * plan that meets the order under the same rules costs less than the lower bound. */
ANLCP_API double anlcp_plan_cost(const anlcp_plan *plan);
ANLCP_API double anlcp_plan_lower_bound(const anlcp_plan *plan);
ANLCP_API double anlcp_plan_material(const anlcp_plan *plan);
ANLCP_API int64_t anlcp_plan_objects(const anlcp_plan *plan);
ANLCP_API int64_t anlcp_plan_setups(const anlcp_plan *plan);

/* In pieces: those above the quantities, and those missing from the least that the rules allow. */
ANLCP_API int64_t anlcp_plan_surplus(const anlcp_plan *plan);
ANLCP_API int64_t anlcp_plan_uncut(const anlcp_plan *plan);
/* The pieces below the quantities that the rules allow to be left out, and that are. */
ANLCP_API int64_t anlcp_plan_shortfall(const anlcp_plan *plan);

/* In the user's unit, not in billionths, which such sums may overflow: all the objects used; what
 * of them is neither a piece nor kept; the surplus pieces; the missing pieces. */
ANLCP_API double anlcp_plan_stock_length(const anlcp_plan *plan);
ANLCP_API double anlcp_plan_waste_length(const anlcp_plan *plan);
ANLCP_API double anlcp_plan_surplus_length(const anlcp_plan *plan);
ANLCP_API double anlcp_plan_uncut_length(const anlcp_plan *plan);

/* The last object's offcut if it reaches the option "remnant", else 0. Of several materials, the
 * longest. */
ANLCP_API anlcp_length anlcp_plan_remnant(const anlcp_plan *plan);
/* How many of a pattern's offcuts go back to the rack, under "keep-offcuts" or "remnant". */
ANLCP_API int64_t anlcp_plan_pattern_kept(const anlcp_plan *plan, int pattern);
/* The most lengths that are begun and not finished after any run of a pattern. */
ANLCP_API int64_t anlcp_plan_max_open(const anlcp_plan *plan);
/* How many times a knife is set to a new position over the whole plan. */
ANLCP_API int64_t anlcp_plan_knife_moves(const anlcp_plan *plan);

/* The pieces cut for a row, those that it still lacks, and the objects taken from a stock. */
ANLCP_API int64_t anlcp_plan_row_produced(const anlcp_plan *plan, int row);
ANLCP_API int64_t anlcp_plan_row_uncut(const anlcp_plan *plan, int row);
ANLCP_API int64_t anlcp_plan_stock_used(const anlcp_plan *plan, int stock);
/* The range in force for a row; the most may be ANLCP_UNLIMITED. */
ANLCP_API int64_t anlcp_plan_row_least(const anlcp_plan *plan, int row);
ANLCP_API int64_t anlcp_plan_row_most(const anlcp_plan *plan, int row);
/* What the row's pieces weigh, in the unit of the option "stock-weight"; 0 without it. */
ANLCP_API double anlcp_plan_row_weight(const anlcp_plan *plan, int row);

/* The patterns in cutting order. Each cuts `repeats` objects of one stock, and leaves of each an
 * offcut: what remains after both trims, the pieces and the kerf of every cut made. */
ANLCP_API int anlcp_plan_patterns(const anlcp_plan *plan);
ANLCP_API int anlcp_plan_pattern_stock(const anlcp_plan *plan, int pattern);
ANLCP_API int64_t anlcp_plan_pattern_repeats(const anlcp_plan *plan, int pattern);
ANLCP_API anlcp_length anlcp_plan_pattern_offcut(const anlcp_plan *plan, int pattern);

/* A pattern's cuts in order along the object. Each is some pieces of one length, side by side. */
ANLCP_API int anlcp_plan_cuts(const anlcp_plan *plan, int pattern);
ANLCP_API anlcp_length anlcp_plan_cut_length(const anlcp_plan *plan, int pattern, int cut);
ANLCP_API int64_t anlcp_plan_cut_pieces(const anlcp_plan *plan, int pattern, int cut);

/* Who gets a pattern's pieces. Each share is the pieces that all its repeats cut for one row. */
ANLCP_API int anlcp_plan_shares(const anlcp_plan *plan, int pattern);
ANLCP_API int anlcp_plan_share_row(const anlcp_plan *plan, int pattern, int share);
ANLCP_API int64_t anlcp_plan_share_pieces(const anlcp_plan *plan, int pattern, int share);

/* ---- Fronts ---- */

/* The plans, by rising setups and falling material. They belong to the front. */
ANLCP_API int anlcp_front_plans(const anlcp_front *front);
ANLCP_API const anlcp_plan *anlcp_front_plan(const anlcp_front *front, int index);

/* The range of c2/c1 in which a plan is the cheapest of the front. `to` may be HUGE_VAL, and
 * `from` above `to` means for none. */
ANLCP_API double anlcp_front_ratio_from(const anlcp_front *front, int index);
ANLCP_API double anlcp_front_ratio_to(const anlcp_front *front, int index);
/* No plan with at most as many setups takes less material. A plan that meets it is proved. */
ANLCP_API double anlcp_front_material_bound(const anlcp_front *front, int index);
ANLCP_API void anlcp_front_free(anlcp_front *front);

/* ---- Writing ---- */

/* `format` is "text", "json", "csv", "html" or "xlsx", and for a plan also "labels" or "pieces".
 * NULL means the one that the path's ending names, or else text; an ending such as ".pdf" is
 * refused. A file is replaced whole or not at all. Memory comes with a NUL after its `size` bytes,
 * and is released by anlcp_free; `size` may be NULL. */
ANLCP_API anlcp_code anlcp_plan_write_file(const anlcp_plan *plan, const char *format,
                                           const char *path, anlcp_error *error);
ANLCP_API anlcp_code anlcp_plan_write_memory(const anlcp_plan *plan, const char *format,
                                             char **bytes, size_t *size, anlcp_error *error);
ANLCP_API anlcp_code anlcp_front_write_file(const anlcp_front *front, const char *format,
                                            const char *path, anlcp_error *error);
ANLCP_API anlcp_code anlcp_front_write_memory(const anlcp_front *front, const char *format,
                                              char **bytes, size_t *size, anlcp_error *error);

/* The order as understood, with each column's role and the notices: "text", "json" or "csv". */
ANLCP_API anlcp_code anlcp_order_write_file(const anlcp_order *order, const char *format,
                                            const char *path, anlcp_error *error);
ANLCP_API anlcp_code anlcp_order_write_memory(const anlcp_order *order, const char *format,
                                              char **bytes, size_t *size, anlcp_error *error);

/* The stock that a plan leaves, the kept offcuts included, as CSV for the option "stock-file". */
ANLCP_API anlcp_code anlcp_plan_write_stock_file(const anlcp_plan *plan, const char *path,
                                                 anlcp_error *error);
ANLCP_API anlcp_code anlcp_plan_write_stock_memory(const anlcp_plan *plan, char **bytes,
                                                   size_t *size, anlcp_error *error);

ANLCP_API void anlcp_free(void *bytes);

#ifdef __cplusplus
}
#endif

#endif
