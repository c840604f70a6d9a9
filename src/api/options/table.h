/* The one table of options. The library's setter, the command's parser, --help, the manual page and
 * bash completion all read it. */
#ifndef API_OPTIONS_TABLE_H
#define API_OPTIONS_TABLE_H

#include <stdbool.h>

/* Sets of commands. */
enum {
    FOR_SOLVE = 1 << 0,
    FOR_FRONT = 1 << 1,
    FOR_REDUCE = 1 << 2,
    FOR_CHECK = 1 << 3,
    FOR_GEN = 1 << 4,
    FOR_BATCH = 1 << 5,
    FOR_REPORT = 1 << 6,
    FOR_READ = 1 << 7,
    FOR_SERVE = 1 << 8,
    FOR_ALL = (1 << 9) - 1
};

/* The headings of --help. The library takes the options up to GROUP_PLAN. */
enum option_group {
    GROUP_COSTS,
    GROUP_STOCK,
    GROUP_RULES,
    GROUP_SEARCH,
    GROUP_READING,
    GROUP_PLAN,
    GROUP_FILES,
    GROUP_GEN,
    GROUP_BATCH,
    GROUP_REPORT,
    GROUP_SERVE,
    GROUP_GENERAL,
    GROUP_COUNT
};

/* In the order of --help. */
enum option_id {
    OPT_C1,
    OPT_C2,

    OPT_STOCK,
    OPT_STOCK_FILE,
    OPT_STOCK_WEIGHT,
    OPT_REMNANT,
    OPT_KEEP_OFFCUTS,
    OPT_OFFCUTS_FIRST,

    OPT_KERF,
    OPT_TRIM,
    OPT_MAX_PIECES,
    OPT_MAX_DISTINCT,
    OPT_MIN_USED,
    OPT_MIN_RUN,
    OPT_EXACT,
    OPT_OVER,
    OPT_UNDER,
    OPT_MAX_OBJECTS,
    OPT_MAX_SETUPS,
    OPT_MAX_OPEN,

    OPT_METHOD,
    OPT_TIME_LIMIT,
    OPT_THREADS,
    OPT_SEED,
    OPT_NLP,
    OPT_PRICING,
    OPT_STARTS,
    OPT_PENALTY,
    OPT_ROUND,
    OPT_SKIP,
    OPT_KERNEL,

    OPT_UNIT,
    OPT_DECIMAL,
    OPT_LAYOUT,
    OPT_ENCODING,
    OPT_DELIMITER,
    OPT_TOTALS,
    OPT_HIDDEN_ROWS,
    OPT_SHEET,
    OPT_LENGTH_COLUMN,
    OPT_QUANTITY_COLUMN,
    OPT_LABEL_COLUMN,
    OPT_MATERIAL_COLUMN,
    OPT_MIN_COLUMN,
    OPT_MAX_COLUMN,
    OPT_PRIORITY_COLUMN,
    OPT_STOCK_SHEET,
    OPT_STOCK_LENGTH_COLUMN,
    OPT_STOCK_QUANTITY_COLUMN,
    OPT_STOCK_COST_COLUMN,
    OPT_STOCK_MATERIAL_COLUMN,

    OPT_PICK,
    OPT_TITLE,
    OPT_LABEL_SHEET,

    OPT_PLAN,
    OPT_OUTPUT,
    OPT_FORMAT,
    OPT_READ_FORMAT,
    OPT_REPORT_FORMAT,
    OPT_STOCK_OUT,

    OPT_CLASS,
    OPT_M,
    OPT_LENGTH,
    OPT_V1,
    OPT_V2,
    OPT_DEMAND,
    OPT_PGEN,
    OPT_CASE,
    OPT_N,
    OPT_U1,
    OPT_U2,
    OPT_GEN_COUNT,
    OPT_GEN_SEED,
    OPT_GEN_OUT,

    OPT_CLASSES,
    OPT_BATCH_COUNT,
    OPT_INSTANCE_SEED,
    OPT_METHODS,
    OPT_C2_LIST,
    OPT_BATCH_OUT,
    OPT_SHARD,
    OPT_JOBS,
    OPT_RETRY,

    OPT_COMPARE,
    OPT_BEST_BOUND,
    OPT_BY_INSTANCE,

    OPT_PORT,
    OPT_LISTEN,
    OPT_TOKEN_FILE,
    OPT_HOST,
    OPT_MAX_BODY,
    OPT_MAX_TIME,
    OPT_MAX_MEMORY,
    OPT_MAX_THREADS,
    OPT_MAX_SEARCHES,
    OPT_MAX_WAITING,

    OPT_VERBOSE,
    OPT_QUIET,
    OPT_HELP,
    OPT_VERSION,
    OPT_MAN_PAGE,
    OPT_BASH_COMPLETION,
    OPTION_COUNT
};

enum option_kind {
    KIND_SWITCH,
    KIND_WHOLE,   /* from least to most */
    KIND_REAL,    /* from least to most */
    KIND_PERCENT, /* a real that may end in % */
    KIND_LENGTH,  /* stays text until the order's unit is known */
    KIND_STOCK,   /* the only kind that adds up when it is repeated */
    KIND_CHOICE,
    KIND_TEXT,
    KIND_FILE,
    KIND_FOLDER
};

enum option_methods { METHODS_ANY, METHODS_SMOOTH, METHODS_AUTO };

/* Two options may share a name if no command has both. */
struct option_spec {
    const char *name;
    const char *argument; /* as --help shows it; NULL for a switch */
    enum option_kind kind;
    enum option_group group;
    unsigned commands;
    const char *help;

    const char *preset;    /* the default, as it would be typed */
    const char *otherwise; /* in words, where the default is not a value */
    double least, most;
    const char *const *words;          /* a fixed choice, ending in NULL */
    const char *(*word_at)(int index); /* a choice that another table holds */

    const char *alias;
    const char *needs, *excludes; /* names of other options */
    enum option_methods methods;
    char letter;
};

extern const struct option_spec option_table[OPTION_COUNT];

static inline enum option_id option_id(const struct option_spec *spec)
{
    return (enum option_id)(spec - option_table);
}

static inline bool option_is_number(const struct option_spec *spec)
{
    return spec->kind == KIND_WHOLE || spec->kind == KIND_REAL || spec->kind == KIND_PERCENT;
}

static inline bool option_in_library(const struct option_spec *spec)
{
    return spec->group <= GROUP_PLAN;
}

/* The first option of that name that one of the commands has, or NULL. */
const struct option_spec *option_find(const char *name, unsigned commands);

/* The option of those commands that `name` most likely means, or NULL if none is close. */
const struct option_spec *option_nearest(const char *name, unsigned commands);

/* Whether `typed` is close enough to `word` to be a slip; *distance then tells how close. */
bool spelling_near(const char *typed, const char *word, int *distance);

/* One of an option's choices, or NULL past the last. */
const char *option_word(const struct option_spec *spec, int index);

/* The choices or the range in words, such as "text, json or csv"; "" where any text will do. */
struct option_range {
    char text[256];
};
struct option_range option_range(const struct option_spec *spec);

#endif
