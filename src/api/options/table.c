#include "api/options/table.h"

#include <stddef.h>

#include "io/generate/cutgen.h"
#include "io/generate/pgen.h"
#include "io/write/label_sheets.h"
#include "io/write/write.h"
#include "methods/methods.h"
#include "model/limits.h"
#include "round/round.h"

static const char *method_word(int index)
{
    const struct method *method = method_at(index);
    return method ? method->name : NULL;
}

static const char *round_word(int index)
{
    for (int i = 0; method_word(i); i++) {
        if (round_known(method_word(i)) && index-- == 0) {
            return method_word(i);
        }
    }
    return NULL;
}

static const char *format_word(int index)
{
    const struct format *format = write_format_at(index);
    return format ? format->name : NULL;
}

enum {
    ONE_METHOD = FOR_SOLVE | FOR_BATCH,
    ONE_SEARCH = FOR_SOLVE | FOR_FRONT | FOR_REDUCE,
    SEARCHES = ONE_SEARCH | FOR_BATCH,
    ONE_ORDER = ONE_SEARCH | FOR_CHECK,
    ORDERS = ONE_ORDER | FOR_BATCH,
    READERS = ORDERS | FOR_READ
};

#define WORDS(...) .words = ((const char *const[]){__VA_ARGS__, NULL})
#define COUNT_RANGE .least = 1, .most = (double)LIMIT_DEMAND
#define GENERATOR_SEED .preset = "1994", .least = 1, .most = CUTGEN_LAST_SEED

/* Each entry starts with name, argument, kind, group, commands and help. The words of a choice
 * stand in the order of the enum that they are cast to. */
/* clang-format off */
#define OPTION(name_, argument_, kind_, group_, commands_, ...) \
    {.name = (name_), .argument = (argument_), .kind = KIND_##kind_, .group = GROUP_##group_, \
     .commands = (commands_), .help = __VA_ARGS__}

const struct option_spec option_table[OPTION_COUNT] = {
    [OPT_C1] = OPTION("c1", "X", REAL, COSTS, ORDERS,
        "Cost of one object.", .preset = "1", .most = LIMIT_COST),
    [OPT_C2] = OPTION("c2", "X", REAL, COSTS, ONE_ORDER,
        "Cost of one setup; 0 asks for least material, then fewest setups.",
        .preset = "1", .most = LIMIT_COST),

    [OPT_STOCK] = OPTION("stock", "LENGTH[:COUNT[:COST]]", STOCK, STOCK, READERS,
        "Stock to cut from, in place of the order file's; repeat it for each kind. No COUNT, as in "
        "140::1.8, means unlimited. An object costs c1 x COST, and COST defaults to LENGTH over "
        "the longest stock."),
    [OPT_STOCK_FILE] = OPTION("stock-file", "FILE", FILE, STOCK, READERS,
        "A table of stock, in place of the order file's. Any --stock is added to it."),
    [OPT_STOCK_WEIGHT] = OPTION("stock-weight", "W", TEXT, STOCK, READERS,
        "The weight of one object of the longest stock, as 4000kg, 4t or 8800lb. A piece weighs "
        "its share by length, and an ordered weight is rounded up to whole pieces."),
    [OPT_REMNANT] = OPTION("remnant", "MIN", LENGTH, STOCK, ORDERS,
        "Gather the trim into the last object, and keep its offcut if it is at least this long."),
    [OPT_KEEP_OFFCUTS] = OPTION("keep-offcuts", "MIN", LENGTH, STOCK, ORDERS,
        "Every offcut of at least this length goes back to the rack, and is not waste."),
    [OPT_OFFCUTS_FIRST] = OPTION("offcuts-first", NULL, SWITCH, STOCK, ORDERS,
        "Take the least material from the stocks that have no count. The cost decides among such "
        "plans."),

    [OPT_KERF] = OPTION("kerf", "W", LENGTH, RULES, ORDERS,
        "Width lost in each cut between two pieces.", .preset = "0"),
    [OPT_TRIM] = OPTION("trim", "W", LENGTH, RULES, ORDERS,
        "Width lost at each end of an object.", .preset = "0"),
    [OPT_MAX_PIECES] = OPTION("max-pieces", "N", WHOLE, RULES, ORDERS,
        "Most pieces in a pattern.", COUNT_RANGE),
    [OPT_MAX_DISTINCT] = OPTION("max-distinct", "N", WHOLE, RULES, ORDERS,
        "Most different lengths in a pattern.", COUNT_RANGE),
    [OPT_MIN_USED] = OPTION("min-used", "W", LENGTH, RULES, ORDERS,
        "Least sum of the pieces in a pattern."),
    [OPT_MIN_RUN] = OPTION("min-run", "N", WHOLE, RULES, ORDERS,
        "Least repeats of a pattern.", COUNT_RANGE),
    [OPT_EXACT] = OPTION("exact", NULL, SWITCH, RULES, ORDERS,
        "Cut no surplus pieces.", .excludes = "over"),
    [OPT_OVER] = OPTION("over", "PCT", PERCENT, RULES, ORDERS,
        "Surplus allowed on each row, in percent.", .otherwise = "any", .most = 1e6),
    [OPT_UNDER] = OPTION("under", "PCT", PERCENT, RULES, ORDERS,
        "Shortfall allowed on each row, in percent.", .preset = "0", .most = 99.999),
    [OPT_MAX_OBJECTS] = OPTION("max-objects", "N", WHOLE, RULES, ORDERS,
        "Most objects in the plan.", .least = 1, .most = 1e15),
    [OPT_MAX_SETUPS] = OPTION("max-setups", "N", WHOLE, RULES, ORDERS,
        "Most setups in the plan.", COUNT_RANGE),
    [OPT_MAX_OPEN] = OPTION("max-open", "N", WHOLE, RULES, ORDERS,
        "Most lengths begun and not finished after any run.", .most = (double)LIMIT_DEMAND),

    [OPT_METHOD] = OPTION("method", "NAME", CHOICE, SEARCH, FOR_SOLVE,
        "How the plan is found.", .preset = "auto", .word_at = method_word),
    [OPT_TIME_LIMIT] = OPTION("time-limit", "S", REAL, SEARCH, SEARCHES,
        "Search until S seconds have passed, or the plan is proved optimal.",
        .otherwise = "a fixed amount of work", .most = 1e9),
    [OPT_THREADS] = OPTION("threads", "N", WHOLE, SEARCH, SEARCHES,
        "Most threads that a search uses.",
        .otherwise = "the cores that the process may use; 1 in a batch", .least = 1, .most = 1024),
    [OPT_SEED] = OPTION("seed", "N", WHOLE, SEARCH, SEARCHES,
        "Without --time-limit, one seed gives one plan.", .preset = "1", .most = 1e15),
    [OPT_NLP] = OPTION("nlp", "MODE", CHOICE, SEARCH, ONE_METHOD,
        "Which starts IPOPT solves: the best after screening, all, or none.",
        .preset = "screened", WORDS("screened", "ipopt", "simplex"), .methods = METHODS_SMOOTH),
    [OPT_PRICING] = OPTION("pricing", "NAME", CHOICE, SEARCH, ONE_METHOD,
        "What a new column must save: objects, as published, or objects and setups.",
        .otherwise = "paper for --method anlcp", WORDS("paper", "setups"),
        .methods = METHODS_SMOOTH),
    [OPT_STARTS] = OPTION("starts", "N", WHOLE, SEARCH, ONE_METHOD,
        "Starts of the smoothed problem for each new column.",
        .preset = "20", .least = 1, .most = 1000, .methods = METHODS_SMOOTH),
    [OPT_PENALTY] = OPTION("penalty", "X", REAL, SEARCH, ONE_METHOD,
        "The c2 used inside the smoothed problem.",
        .otherwise = "chosen from --c2", .most = LIMIT_COST, .methods = METHODS_SMOOTH),
    [OPT_ROUND] = OPTION("round", "NAME", CHOICE, SEARCH, ONE_METHOD,
        "How the smoothed problem's solution is rounded.",
        .otherwise = "brured", .word_at = round_word, .methods = METHODS_SMOOTH),
    [OPT_SKIP] = OPTION("skip", "STAGES", TEXT, SEARCH, ONE_METHOD,
        "Stages of auto to leave out, separated by commas.", .methods = METHODS_AUTO),
    [OPT_KERNEL] = OPTION("kernel", "NAME", CHOICE, SEARCH, SEARCHES,
        "The knapsack's inner loop: the widest vectors that the processor has, or none.",
        .preset = "auto", WORDS("auto", "scalar")),

    [OPT_UNIT] = OPTION("unit", "UNIT", CHOICE, READING, READERS,
        "The unit of the plan, and of numbers that name none.",
        .otherwise = "as the order says", WORDS("mm", "cm", "m", "in", "ft")),
    [OPT_DECIMAL] = OPTION("decimal", "MARK", CHOICE, READING, READERS,
        "The decimal mark in files and in lengths given as options.",
        .preset = "auto", WORDS("auto", "point", "comma")),
    [OPT_LAYOUT] = OPTION("layout", "NAME", CHOICE, READING, READERS,
        "The order file's layout.",
        .preset = "auto", WORDS("auto", "table", "bpplib", "umetani", "vbp")),
    [OPT_ENCODING] = OPTION("encoding", "NAME", TEXT, READING, READERS,
        "The character set of text files, as iconv names it.", .otherwise = "by content"),
    [OPT_DELIMITER] = OPTION("delimiter", "CHAR", TEXT, READING, READERS,
        "What separates a table's columns: a character, tab or space.", .otherwise = "by content"),
    [OPT_TOTALS] = OPTION("totals", "WHAT", CHOICE, READING, READERS,
        "What to do with a row that may be either a total or a piece.",
        .preset = "auto", WORDS("auto", "skip", "keep")),
    [OPT_HIDDEN_ROWS] = OPTION("hidden-rows", "WHAT", CHOICE, READING, READERS,
        "What to do with the rows that a worksheet hides or filters out.",
        .preset = "auto", WORDS("auto", "skip", "keep")),
    [OPT_SHEET] = OPTION("sheet", "NAME", TEXT, READING, READERS,
        "The order's sheet in a workbook, by name or number."),
    [OPT_LENGTH_COLUMN] = OPTION("length-column", "COL", TEXT, READING, READERS,
        "The column of lengths, by header, number or letter."),
    [OPT_QUANTITY_COLUMN] = OPTION("quantity-column", "COL[*COL]", TEXT, READING, READERS,
        "The column of quantities, or none; or two whose product it is."),
    [OPT_LABEL_COLUMN] = OPTION("label-column", "COL[,COL]", TEXT, READING, READERS,
        "The columns of labels, or none."),
    [OPT_MATERIAL_COLUMN] = OPTION("material-column", "COL[,COL]", TEXT, READING, READERS,
        "The columns that together name a material; none makes the order one material."),
    [OPT_MIN_COLUMN] = OPTION("min-column", "COL", TEXT, READING, READERS,
        "The column of least quantities, which replace --under, or none."),
    [OPT_MAX_COLUMN] = OPTION("max-column", "COL", TEXT, READING, READERS,
        "The column of most quantities, which replace --over, or none."),
    [OPT_PRIORITY_COLUMN] = OPTION("priority-column", "COL", TEXT, READING, READERS,
        "The column of priorities, or none. When the stock is short, 1 is served before 2."),
    [OPT_STOCK_SHEET] = OPTION("stock-sheet", "NAME", TEXT, READING, READERS,
        "The stock file's sheet.", .needs = "stock-file"),
    [OPT_STOCK_LENGTH_COLUMN] = OPTION("stock-length-column", "COL", TEXT, READING, READERS,
        "The stock file's column of lengths.", .needs = "stock-file"),
    [OPT_STOCK_QUANTITY_COLUMN] = OPTION("stock-quantity-column", "COL", TEXT, READING, READERS,
        "The stock file's column of counts, or none.", .needs = "stock-file"),
    [OPT_STOCK_COST_COLUMN] = OPTION("stock-cost-column", "COL", TEXT, READING, READERS,
        "The stock file's column of costs, or none.", .needs = "stock-file"),
    [OPT_STOCK_MATERIAL_COLUMN] = OPTION("stock-material-column", "COL[,COL]", TEXT, READING,
        READERS, "The stock file's columns that name a material, or none.", .needs = "stock-file"),

    [OPT_PICK] = OPTION("pick", "SETUPS", WHOLE, PLAN, ONE_ORDER,
        "Take one plan of a front: that with the least material for at most so many setups.",
        COUNT_RANGE),
    [OPT_TITLE] = OPTION("title", "TEXT", TEXT, PLAN, ONE_ORDER,
        "The job's name, on every page."),
    [OPT_LABEL_SHEET] = OPTION("label-sheet", "NAME", CHOICE, PLAN, ONE_ORDER,
        "The sheet of adhesive labels that --format labels fills.",
        .otherwise = "the first of these", .word_at = label_sheet_name),

    [OPT_PLAN] = OPTION("plan", "FILE", FILE, FILES, FOR_SOLVE | FOR_REDUCE | FOR_CHECK,
        "The plan that you already have, as JSON, CSV or a workbook. A solve starts from it."),
    [OPT_OUTPUT] = OPTION("output", "FILE", FILE, FILES, ONE_ORDER | FOR_READ | FOR_REPORT,
        "Where the result goes.", .otherwise = "standard output", .letter = 'o'),
    [OPT_FORMAT] = OPTION("format", "NAME", CHOICE, FILES, ONE_ORDER,
        "The plan's format.",
        .otherwise = "by the ending of --output, or text", .word_at = format_word),
    [OPT_READ_FORMAT] = OPTION("format", "NAME", CHOICE, FILES, FOR_READ,
        "The format in which the order is shown.",
        .otherwise = "by the ending of --output, or text", WORDS("text", "json", "csv")),
    [OPT_REPORT_FORMAT] = OPTION("format", "NAME", CHOICE, FILES, FOR_REPORT,
        "The report's format.",
        .otherwise = "by the ending of --output, or text", WORDS("text", "csv", "html", "latex")),
    [OPT_STOCK_OUT] = OPTION("stock-out", "FILE", FILE, FILES, ONE_ORDER,
        "Write the stock that the plan leaves, as CSV for --stock-file."),

    [OPT_CLASS] = OPTION("class", "N", WHOLE, GEN, FOR_GEN,
        "One of the standard classes, in place of the next five options.",
        .least = 1, .most = CUTGEN_CLASSES),
    [OPT_M] = OPTION("m", "N", WHOLE, GEN, FOR_GEN,
        "Lengths to draw; with --pgen, of stock.",
        .least = 1, .most = LIMIT_LENGTHS, .excludes = "class"),
    [OPT_LENGTH] = OPTION("length", "L", WHOLE, GEN, FOR_GEN,
        "The stock's length.", COUNT_RANGE, .excludes = "class"),
    [OPT_V1] = OPTION("v1", "X", REAL, GEN, FOR_GEN,
        "The shortest piece, as a share of the stock; with --pgen, as a length.",
        .most = 1e9, .excludes = "class"),
    [OPT_V2] = OPTION("v2", "X", REAL, GEN, FOR_GEN,
        "The longest piece, as a share of the stock; with --pgen, as a length.",
        .most = 1e9, .excludes = "class"),
    [OPT_DEMAND] = OPTION("demand", "N", WHOLE, GEN, FOR_GEN,
        "The mean demand of a length.", COUNT_RANGE, .excludes = "class"),
    [OPT_PGEN] = OPTION("pgen", NULL, SWITCH, GEN, FOR_GEN,
        "Draw a store of all different lengths too, from the descriptors of PGEN. Its random "
        "stream is not published, so the orders differ from its authors'.", .excludes = "class"),
    [OPT_CASE] = OPTION("case", "N", WHOLE, GEN, FOR_GEN,
        "One of PGEN's cases, in place of --n, --v1, --v2, --demand, --m, --u1 and --u2.",
        .otherwise = "all, each in a folder under --out", .least = 1, .most = PGEN_CASES,
        .needs = "pgen"),
    [OPT_N] = OPTION("n", "N", WHOLE, GEN, FOR_GEN,
        "Ordered lengths to draw.", .least = 1, .most = LIMIT_LENGTHS, .needs = "pgen"),
    [OPT_U1] = OPTION("u1", "L", WHOLE, GEN, FOR_GEN,
        "The shortest stock.", COUNT_RANGE, .needs = "pgen"),
    [OPT_U2] = OPTION("u2", "L", WHOLE, GEN, FOR_GEN,
        "The longest stock.", COUNT_RANGE, .needs = "pgen"),
    [OPT_GEN_COUNT] = OPTION("count", "N", WHOLE, GEN, FOR_GEN,
        "Orders to draw.", .preset = "1", .least = 1, .most = 1e6),
    [OPT_GEN_SEED] = OPTION("seed", "N", WHOLE, GEN, FOR_GEN,
        "The generator's seed.", GENERATOR_SEED),
    [OPT_GEN_OUT] = OPTION("out", "DIR", FOLDER, GEN, FOR_GEN,
        "The folder for the orders.", .otherwise = "standard output, for one order"),

    [OPT_CLASSES] = OPTION("classes", "LIST", TEXT, BATCH, FOR_BATCH,
        "CUTGEN1 classes to run, such as 1-6,13."),
    [OPT_BATCH_COUNT] = OPTION("count", "N", WHOLE, BATCH, FOR_BATCH,
        "Orders of each class.", .preset = "100", .least = 1, .most = 1e6, .needs = "classes"),
    [OPT_INSTANCE_SEED] = OPTION("instance-seed", "N", WHOLE, BATCH, FOR_BATCH,
        "The seed that draws the classes.", GENERATOR_SEED, .needs = "classes"),
    [OPT_METHODS] = OPTION("methods", "LIST", TEXT, BATCH, FOR_BATCH,
        "Methods to run, separated by commas. Each may have search options of its own, as in "
        "anlcp,anlcp:pricing=setups:nlp=simplex.",
        .preset = "auto", .word_at = method_word, .alias = "method"),
    [OPT_C2_LIST] = OPTION("c2", "LIST", TEXT, BATCH, FOR_BATCH,
        "Costs of a setup to run, separated by commas.", .preset = "1"),
    [OPT_BATCH_OUT] = OPTION("out", "DIR", FOLDER, BATCH, FOR_BATCH,
        "The folder for the results. The same command resumes from it."),
    [OPT_SHARD] = OPTION("shard", "I/N", TEXT, BATCH, FOR_BATCH,
        "Run only the I-th of N parts, counted from 1.", .preset = "1/1"),
    [OPT_JOBS] = OPTION("jobs", "N", WHOLE, BATCH, FOR_BATCH,
        "Runs at a time, each in its own process.",
        .otherwise = "the cores that the process may use", .least = 1, .most = 1024),
    [OPT_RETRY] = OPTION("retry", NULL, SWITCH, BATCH, FOR_BATCH,
        "Run again what is recorded as failed or refused."),

    [OPT_COMPARE] = OPTION("compare", "METHOD", TEXT, REPORT, FOR_REPORT,
        "The method that is set against the others, by its name in the report.",
        .otherwise = "anlcp, auto or the last"),
    [OPT_BEST_BOUND] = OPTION("best-bound", NULL, SWITCH, REPORT, FOR_REPORT,
        "Measure gaps from the best bound that any method proved."),
    [OPT_BY_INSTANCE] = OPTION("by-instance", NULL, SWITCH, REPORT, FOR_REPORT,
        "A row for each instance, not means over a class or folder."),

    [OPT_PORT] = OPTION("port", "N", WHOLE, SERVE, FOR_SERVE,
        "The port to listen on; 0 takes a free one.", .preset = "8421", .most = 65535),
    [OPT_LISTEN] = OPTION("listen", "ADDRESS", TEXT, SERVE, FOR_SERVE,
        "The address to listen on; 0.0.0.0 is all. Any but loopback needs a token.",
        .preset = "127.0.0.1"),
    [OPT_TOKEN_FILE] = OPTION("token-file", "FILE", FILE, SERVE, FOR_SERVE,
        "A file whose first line is the token that every request must carry.",
        .otherwise = "the variable ANLCP_TOKEN, or no token"),
    [OPT_HOST] = OPTION("host", "NAME[,NAME]", TEXT, SERVE, FOR_SERVE,
        "Further names by which browsers reach the server, such as a proxy's."),
    [OPT_MAX_BODY] = OPTION("max-body", "MB", WHOLE, SERVE, FOR_SERVE,
        "The largest request.", .preset = "16", .least = 1, .most = 128),
    [OPT_MAX_TIME] = OPTION("max-time", "S", REAL, SERVE, FOR_SERVE,
        "The longest search.", .preset = "120", .most = 1e6),
    [OPT_MAX_MEMORY] = OPTION("max-memory", "MB", WHOLE, SERVE, FOR_SERVE,
        "Most memory for one job.", .preset = "512", .least = 1, .most = 1e6),
    [OPT_MAX_THREADS] = OPTION("max-threads", "N", WHOLE, SERVE, FOR_SERVE,
        "Most threads for one search.",
        .otherwise = "the cores that the process may use", .least = 1, .most = 1024),
    [OPT_MAX_SEARCHES] = OPTION("max-searches", "N", WHOLE, SERVE, FOR_SERVE,
        "Most searches at once.",
        .otherwise = "the cores that the process may use", .least = 1, .most = 128),
    [OPT_MAX_WAITING] = OPTION("max-waiting", "N", WHOLE, SERVE, FOR_SERVE,
        "Most searches that wait for their turn.", .preset = "64", .most = 256),

    [OPT_VERBOSE] = OPTION("verbose", NULL, SWITCH, GENERAL, ONE_SEARCH,
        "Log the iterations to standard error.", .letter = 'v', .excludes = "quiet"),
    [OPT_QUIET] = OPTION("quiet", NULL, SWITCH, GENERAL, SEARCHES,
        "Show no progress.", .letter = 'q'),
    [OPT_HELP] = OPTION("help", NULL, SWITCH, GENERAL, FOR_ALL,
        "Print the help for a command.", .letter = 'h'),
    [OPT_VERSION] = OPTION("version", NULL, SWITCH, GENERAL, FOR_ALL,
        "Print the version."),
    [OPT_MAN_PAGE] = OPTION("man-page", NULL, SWITCH, GENERAL, FOR_SOLVE,
        "Print the manual page, as roff."),
    [OPT_BASH_COMPLETION] = OPTION("bash-completion", NULL, SWITCH, GENERAL, FOR_SOLVE,
        "Print the completion script for bash."),
};
/* clang-format on */
