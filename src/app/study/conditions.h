/* The options that results were made with, as a JSON object from option names to text. An option
 * at its default is left out, so equal conditions are equal objects. */
#ifndef APP_STUDY_CONDITIONS_H
#define APP_STUDY_CONDITIONS_H

#include <jansson.h>

#include "io/write/document.h"

#define INSTANCE_SEED_OPTION "instance-seed"

/* All but the method and c2. `stock_input` is the fingerprint of the stock file, if there is one.
 * NULL when memory runs out. */
json_t *conditions_of(const anlcp_options *options, const char *stock_input, int64_t instance_seed);

/* Notes a method's conditions in `methods`, a map from method to {options, program, source}
 * and an empty object `releases`.
 * Refuses them if that method ran under others, or if another method solved another problem: only
 * the options of the search may differ from method to method. */
anlcp_code conditions_admit(json_t *methods, const char *method, json_t *options,
                            const char *program, const char *source, anlcp_error *error);

/* Whether `methods` has the method with other options, or of another release. */
bool conditions_differ(const json_t *methods, const char *method, const json_t *options,
                       const char *program);

/* Whether a rule or the stock makes the problem differ from the classic one. */
bool conditions_have_rules(json_t *options);

/* As they would be typed, each after a space. */
void conditions_write(struct document *out, json_t *options);

#endif
