/* The table of commands, with what --help and the manual page say of each. */
#include <limits.h>
#include <string.h>

#include "app/cli/cli.h"

static const struct command commands[] = {
    {.name = "solve",
     .bit = FOR_SOLVE,
     .usage = "[solve] [OPTIONS] ORDER",
     .summary = "find the plan with the least c1 x objects + c2 x setups",
     .details =
         "An object is one bar or roll of stock, and a setup is one cutting pattern. ORDER "
         "is a table of lengths, quantities and labels (CSV, TSV, xlsx, xls or ods), a file in the "
         "BPPLIB, Umetani or .vbp layout, or - for standard input. Ctrl-C ends the search "
         "and prints the best plan so far. Each material of the order, such as a profile or a "
         "grade, is cut from its own stock.",
     .operand = "order file",
     .least_operands = 1,
     .most_operands = 1,
     .run = command_solve,
     .examples = {{"A setup costs as much as five objects", "--c1 1 --c2 5 inst.txt"},
                  {"Saw bars of 6000 with a blade of 3, and print a cutting sheet",
                   "--stock 6000 --kerf 3 --exact -o sheet.html windows.csv"},
                  {"Cut from the store, and record what is left",
                   "--stock-file store.csv --remnant 500 --stock-out left.csv windows.csv"},
                  {"Least material, searching for up to ten seconds",
                   "--c2 0 --time-limit 10 --format json inst.txt"}}},
    {.name = "front",
     .bit = FOR_FRONT,
     .usage = "front [OPTIONS] ORDER",
     .summary = "show the whole trade-off between objects and setups",
     .details = "Gives the least material found for each number of setups, and the range of c2/c1 "
                "in which each of these plans is the cheapest.",
     .operand = "order file",
     .least_operands = 1,
     .most_operands = 1,
     .run = command_front,
     .examples = {{"List the trade-off", "front inst.txt"},
                  {"Chart it; each point opens its plan",
                   "front --stock 6000 --kerf 3 -o front.html windows.csv"},
                  {"Print the plan with at most four setups",
                   "front --pick 4 -o sheet.html inst.txt"}}},
    {.name = "reduce",
     .bit = FOR_REDUCE,
     .usage = "reduce --plan PLAN [OPTIONS] ORDER",
     .summary = "remove setups from a plan that you already have",
     .details =
         "The result uses no more material and no more setups than PLAN, which must meet "
         "the order. The rules that a JSON plan stores hold, unless an option replaces them.",
     .operand = "order file",
     .least_operands = 1,
     .most_operands = 1,
     .required = "plan",
     .run = command_reduce,
     .examples = {{"Improve a plan", "reduce --plan plan.json -o better.json inst.txt"}}},
    {.name = "check",
     .bit = FOR_CHECK,
     .usage = "check --plan PLAN [OPTIONS] ORDER",
     .summary = "verify a plan against an order and the rules",
     .details = "Lists every rule that PLAN breaks. With --format or --output, a plan that passes "
                "is written out with its totals, and the verdict goes to standard error.",
     .operand = "order file",
     .least_operands = 1,
     .most_operands = 1,
     .required = "plan",
     .run = command_check,
     .examples = {{"Would this plan run with eight knives?",
                   "check --plan plan.json --max-pieces 8 inst.txt"},
                  {"Make a cutting sheet of it", "check --plan plan.json -o sheet.html inst.txt"}}},
    {.name = "read",
     .bit = FOR_READ,
     .usage = "read [OPTIONS] ORDER",
     .summary = "show the order and the stock as understood, and solve nothing",
     .details = "Lists the rows and the stock by material, the role of each column, and the "
                "notices of whatever was passed over or assumed.",
     .operand = "order file",
     .least_operands = 1,
     .most_operands = 1,
     .run = command_read,
     .examples = {{"See how a file is read", "read --stock-file store.csv windows.csv"},
                  {"Save it as a clean table", "read -o clean.csv windows.csv"}}},
    {.name = "serve",
     .bit = FOR_SERVE,
     .usage = "serve [OPTIONS]",
     .summary = "plan in a browser, or over HTTP",
     .details = "Prints the address of the planning page, and serves it until Ctrl-C or SIGTERM. "
                "Programs post an order to /api/v1/solve, with the options as the query; "
                "/api/v1/openapi.json describes every route. Nothing is stored on the server.",
     .run = command_serve,
     .examples = {{"For this machine alone", "serve"},
                  {"For the whole plant", "serve --listen 0.0.0.0 --token-file token.txt"}}},
    {.name = "gen",
     .bit = FOR_GEN,
     .usage = "gen [OPTIONS]",
     .summary = "draw random orders with CUTGEN1, or after PGEN",
     .details = "Give either --class, or all of --m, --length, --v1, --v2 and --demand; or give "
                "--pgen for orders with a store of all different lengths. The orders "
                "are in the Umetani layout, and are the same on every machine.",
     .run = command_gen,
     .examples = {{"The hundred orders of class 7", "gen --class 7 --count 100 --out class7"},
                  {"One order of your own kind",
                   "gen --m 30 --length 6000 --v1 0.05 --v2 0.4 --demand 25"},
                  {"Ten orders of each of PGEN's 27 cases", "gen --pgen --count 10 --out pgen"}}},
    {.name = "batch",
     .bit = FOR_BATCH,
     .usage = "batch --out DIR [OPTIONS] [ORDER...]",
     .summary = "run classes or files x methods x values of c2",
     .details = "Writes one record for each run into DIR. If it is stopped, the same command goes "
                "on where it left off.",
     .operand = "order file",
     .most_operands = INT_MAX,
     .required = "out",
     .run = command_batch,
     .examples = {{"Compare the paper's five methods on the standard classes",
                   "batch --classes 1-18 --methods shp,kombi,hh,ils,anlcp --c2 1,5,10 --out runs"},
                  {"The first of four shards of your own files",
                   "batch --shard 1/4 --c2 5 --out part1 inst.txt"}}},
    {.name = "report",
     .bit = FOR_REPORT,
     .usage = "report [OPTIONS] DIR...",
     .summary = "make tables and charts from the results of batch",
     .details =
         "Merges the folders, names the runs that are missing, and gives the means of each "
         "class, paired comparisons, and the lead over the means published for the same instances.",
     .operand = "folder of results",
     .least_operands = 1,
     .most_operands = INT_MAX,
     .run = command_report,
     .examples = {{"Print the tables", "report runs"},
                  {"Make a page with charts", "report -o report.html runs"},
                  {"Write the tables for LaTeX", "report -o tables.tex runs"}}},
};

const struct command *command_at(int index)
{
    return index < (int)(sizeof commands / sizeof *commands) ? &commands[index] : NULL;
}

const struct command *command_find(const char *name)
{
    int i = 0;
    while (command_at(i) && strcmp(command_at(i)->name, name) != 0) {
        i++;
    }
    return command_at(i);
}
