#include "app/study/exhibits.h"

#include <math.h>
#include <stdio.h>

#include "base/decimal.h"

static void add_marked(struct listing *listing, const char *mark, double value, int places)
{
    if (!isfinite(value)) {
        listing_blanks(listing, 1);
        return;
    }
    bool zero = fabs(value) < 0.5 * pow(10, -places); /* never "-0.00" */
    char text[sizeof(struct decimal) + 8];
    snprintf(text, sizeof text, "%s%s", mark, decimal_fixed(zero ? 0 : value, places).text);
    listing_number(listing, text);
}

static void add_real(struct listing *listing, double value, int places)
{
    add_marked(listing, "", value, places);
}

/* A published row has no counts. */
static void add_count(struct listing *listing, int64_t count, bool shown)
{
    add_real(listing, shown ? (double)count : NAN, 0);
}

static void add_method(struct listing *listing, const struct summary *summary, int method,
                       bool unattainable)
{
    listing_printf(listing, "%s%s%s", summary->methods[method],
                   summary_is_second_hand(summary, method) ? SECOND_HAND_MARK : "",
                   unattainable ? UNATTAINABLE_MARK : "");
}

static void add_effort(struct listing *listing, const struct mean *mean, bool own, int places)
{
    add_real(listing, mean->gap, places);
    add_count(listing, mean->optimal, own);
    add_real(listing, mean->seconds, places + 1);
    add_real(listing, mean->cpu_seconds, places + 1);
}

static void add_values(struct listing *listing, const double values[OF_COUNT], int places)
{
    for (int of = 0; of < OF_COUNT; of++) {
        add_real(listing, values[of], places);
    }
}

void exhibit_means(struct listing *listing, const struct summary *summary, int cost)
{
    listing_head(listing, "Set|Method|Plans|Failed|Refused|Missing|Setups|Objects|Cost|Margin|"
                          "Gap %|Optimal|Seconds|CPU");
    for (int set = 0; set < summary->set_count; set++) {
        const char *name = summary->sets[set].name;
        for (int method = 0; method < summary->method_count; method++) {
            const struct mean *mean = summary_shown(summary, set, cost, method);
            if (mean == NULL || summary_is_second_hand(summary, method)) {
                continue;
            }
            bool own = method < summary->own_count;
            listing_text(listing, name);
            add_method(listing, summary, method, mean->unattainable);
            add_count(listing, mean->solved, own);
            listing_count_if_any(listing, mean->failed);
            listing_count_if_any(listing, mean->refused);
            listing_count_if_any(listing, mean->missing);
            add_values(listing, mean->value, 2);
            add_real(listing, mean->cost_margin, 2);
            add_effort(listing, mean, own, 2);
            name = "";
        }
    }
}

static void add_class_row(struct listing *listing, const struct summary *summary, int cost,
                          int method, const int *sets, int count)
{
    double sums[OF_COST] = {0};
    const char *any_mark = "";
    add_method(listing, summary, method, false);
    for (int i = 0; i < count; i++) {
        const struct mean *mean = summary_shown(summary, sets[i], cost, method);
        const char *mark = mean != NULL && mean->unattainable                   ? UNATTAINABLE_MARK
                           : summary_is_partial(summary, sets[i], cost, method) ? PARTIAL_MARK
                                                                                : "";
        any_mark = *mark != '\0' ? mark : any_mark;
        for (int of = 0; of < OF_COST; of++) {
            double value = mean != NULL ? mean->value[of] : NAN;
            add_marked(listing, mark, value, 2);
            sums[of] += value;
        }
    }
    for (int of = 0; of < OF_COST; of++) {
        add_marked(listing, any_mark, count > 1 ? sums[of] / count : NAN, 2);
    }
}

void exhibit_classes(struct listing *listing, const struct summary *summary, int cost, int first,
                     int last)
{
    int sets[CUTGEN_CLASSES];
    int count = 0;
    listing_head(listing, "Method");
    for (int set = 0; set < summary->set_count && count < CUTGEN_CLASSES; set++) {
        int number = summary->sets[set].class_number;
        if (number >= first && number <= last) {
            char headings[48];
            snprintf(headings, sizeof headings, "%d: setups|objects", number);
            listing_head(listing, headings);
            sets[count++] = set;
        }
    }
    listing_head(listing, "Mean: setups|objects");
    for (int method = 0; method < summary->method_count; method++) {
        bool shown = false;
        for (int i = 0; i < count; i++) {
            const struct mean *mean = summary_shown(summary, sets[i], cost, method);
            shown |= mean != NULL && isfinite(mean->value[OF_COST]);
        }
        if (shown) {
            add_class_row(listing, summary, cost, method, sets, count);
        }
    }
}

void exhibit_changes(struct listing *listing, const struct summary *summary, int cost,
                     enum measure_of_plan of)
{
    int count = (int)min64(summary->method_count, summary->own_count + PUBLISHED_IN_PAPER);
    listing_column(listing, "Set");
    for (int method = 0; method < count; method++) {
        listing_column(listing, summary->methods[method]);
    }
    for (int set = 0; set < summary->set_count; set++) {
        const struct mean *means = summary_mean(summary, set, cost, 0);
        bool known = false;
        for (int method = 0; method < count; method++) {
            known |= method != summary->compared && isfinite(means[method].change[of]);
        }
        if (!known) {
            continue;
        }
        listing_text(listing, summary->sets[set].name);
        for (int method = 0; method < count; method++) {
            bool marked = means[method].unattainable || means[summary->compared].unattainable;
            add_marked(listing, marked ? UNATTAINABLE_MARK : "",
                       method == summary->compared ? NAN : means[method].change[of], 2);
        }
    }
}

static bool has_pairs(const struct summary *summary, const struct mean *mean, int method)
{
    return method != summary->compared && mean->wins + mean->ties + mean->losses > 0;
}

static void add_pairs(struct listing *listing, const struct mean *mean, bool shown)
{
    add_count(listing, mean->wins, shown);
    add_count(listing, mean->ties, shown);
    add_count(listing, mean->losses, shown);
}

void exhibit_pairs(struct listing *listing, const struct summary *summary, int cost)
{
    listing_head(listing, "Set|Against|Wins|Ties|Losses|Change in cost %|95% from|to");
    for (int set = 0; set < summary->set_count; set++) {
        const char *name = summary->sets[set].name;
        for (int method = 0; method < summary->own_count; method++) {
            const struct mean *mean = summary_mean(summary, set, cost, method);
            if (has_pairs(summary, mean, method)) {
                listing_text(listing, name);
                listing_text(listing, summary->methods[method]);
                add_pairs(listing, mean, true);
                add_real(listing, mean->change[OF_COST], 2);
                add_real(listing, mean->change[OF_COST] - mean->change_margin, 2);
                add_real(listing, mean->change[OF_COST] + mean->change_margin, 2);
                name = "";
            }
        }
    }
}

void exhibit_leads(struct listing *listing, const struct summary *summary, int cost,
                   enum published_scope scope)
{
    listing_head(listing, "Set|Best row|Its cost");
    for (int method = 0; method < summary->own_count; method++) {
        listing_column(listing, summary->methods[method]);
    }
    for (int set = 0; set < summary->set_count; set++) {
        const struct mean *means = summary_mean(summary, set, cost, 0);
        bool known = false;
        for (int method = 0; method < summary->own_count; method++) {
            known |= isfinite(means[method].lead[scope]);
        }
        if (!known) {
            continue;
        }
        int best = summary_best_published(summary, set, cost, scope);
        listing_text(listing, summary->sets[set].name);
        if (best >= 0) {
            add_method(listing, summary, best, false);
            add_real(listing, means[best].value[OF_COST], 2);
        } else {
            listing_blanks(listing, 2);
        }
        for (int method = 0; method < summary->own_count; method++) {
            add_real(listing, means[method].lead[scope], 2);
        }
    }
}

static const char *source_word(const struct summary *summary, const struct mean *mean, int method)
{
    if (summary_is_second_hand(summary, method)) {
        return mean->unattainable ? "second-hand unattainable" : "second-hand";
    }
    return method < summary->own_count ? "run" : mean->unattainable ? "unattainable" : "published";
}

static void add_whole_row(struct listing *listing, const struct summary *summary, int set, int cost,
                          int method)
{
    const struct mean *mean = summary_mean(summary, set, cost, method);
    bool own = method < summary->own_count;
    listing_text(listing, summary->sets[set].name);
    listing_number(listing, decimal_real(summary->costs[cost]).text);
    listing_text(listing, summary->methods[method]);
    listing_text(listing, source_word(summary, mean, method));
    add_count(listing, mean->solved, own);
    add_count(listing, mean->failed, own);
    add_count(listing, mean->missing, own);
    add_values(listing, mean->value, 4);
    add_effort(listing, mean, own, 4);
    listing_text(listing, summary->methods[summary->compared]);
    add_values(listing, mean->change, 4);
    listing_text(listing, "anlcp-report");
    listing_count(listing, RECORD_VERSION);
    add_count(listing, mean->refused, own);
    add_real(listing, mean->cost_margin, 4);
    add_pairs(listing, mean, has_pairs(summary, mean, method));
    add_real(listing, has_pairs(summary, mean, method) ? mean->change_margin : NAN, 4);
    for (enum published_scope scope = 0; scope < SCOPE_COUNT; scope++) {
        int best = summary_best_published(summary, set, cost, scope);
        listing_text(listing,
                     best >= 0 && isfinite(mean->lead[scope]) ? summary->methods[best] : "");
        add_real(listing, mean->lead[scope], 4);
    }
}

void exhibit_all(struct listing *listing, const struct summary *summary)
{
    listing_head(
        listing,
        "set|c2|method|source|plans|failed|missing|setups|objects|cost|gap|optimal|"
        "seconds|cpu_seconds|compared|setups_change|objects_change|cost_change|format|version|"
        "refused|cost_margin|wins|ties|losses|cost_change_margin|"
        "paper_best|paper_lead|literature_best|literature_lead");
    for (int set = 0; set < summary->set_count; set++) {
        for (int cost = 0; cost < summary->cost_count; cost++) {
            for (int method = 0; method < summary->method_count; method++) {
                if (summary_mean(summary, set, cost, method)->present) {
                    add_whole_row(listing, summary, set, cost, method);
                }
            }
        }
    }
}
