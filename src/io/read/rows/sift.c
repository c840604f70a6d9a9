#include "io/read/rows/sift.h"

#include "io/read/columns/choice.h"
#include "io/read/rows/verdict.h"

/* A delimiter within a number or a label moves the fields after it to the right. */
static anlcp_code check_shift(const struct records *records)
{
    const struct table *table = records->table;
    const struct table_columns *columns = &records->columns;
    const struct table_row *row = &table->rows[records->row];
    if (table->is_sheet || columns->header < 0) {
        return ANLCP_OK;
    }
    int width =
        (int)max64(table->rows[columns->header].width, table->rows[columns->first - 1].width);
    int last = table_nth(records->table, records->row, row->count - 1).column;
    if (last >= width || (row->width > width && row->width > records->narrowest &&
                          last > max64(columns->of[ROLE_LENGTH], columns->of[ROLE_QUANTITY]))) {
        return REFUSE_ROW(table, records->row,
                          "the row has %d fields but the header has %d; a number such as 1,200 or "
                          "a label that holds the delimiter must stand in quotation marks",
                          row->width, width);
    }
    return ANLCP_OK;
}

static anlcp_code check_record(const struct records *records)
{
    const struct table *table = records->table;
    anlcp_doubt *doubt = records->wanted.doubt;
    if (table->rows[records->row].hidden && records->options->hidden_rows == HIDDEN_AUTO) {
        doubt_ask(doubt, "Some rows are hidden or filtered out, such as row %ld. Do they count?",
                  records_line(records));
        doubt_offer(doubt, "hidden-rows", "skip", "No, leave them out");
        doubt_offer(doubt, "hidden-rows", "keep", "Yes, read them");
        return REFUSE_ROW(table, records->row,
                          "this row is hidden or filtered out; give --hidden-rows skip or "
                          "--hidden-rows keep");
    }
    if (!table->is_sheet && text_starts(table_at(table, records->row, 0).text, "# ")) {
        return REFUSE_ROW(table, records->row,
                          "this may be a comment or a piece whose label starts with `# `; remove "
                          "the line or the `#`");
    }
    return check_shift(records);
}

static anlcp_code refuse_total(const struct records *records)
{
    anlcp_doubt *doubt = records->wanted.doubt;
    doubt_ask(doubt, "Is line %ld a total of the rows above it?", records_line(records));
    doubt_offer(doubt, "totals", "skip", "Yes, leave it out");
    doubt_offer(doubt, "totals", "keep", "No, read it like the others");
    return REFUSE_ROW(records->table, records->row,
                      "this row may be a total or a piece; give --totals skip to leave it out, or "
                      "--totals keep to read it");
}

/* A note such as "Stock" or "Offcuts", with records both above and below it. */
static bool starts_stock(const struct sifter *sifter)
{
    const struct records *records = &sifter->records;
    if (records->wanted.stock || sifter->totals.all.rows == 0 || records->row > records->last_row) {
        return false;
    }
    const char *note = table_nth(records->table, records->row, 0).text;
    struct heading heading = words_heading(note, true);
    return words_mean_stock(note) && heading.role <= ROLE_QUANTITY && heading.rank != RANK_PARTLY;
}

static void note_skipped(const struct records *records, enum topic topic, const char *cause)
{
    struct cell named = records_cell(records, ROLE_LABEL);
    named = *named.text && topic != TOPIC_TEXT && topic != TOPIC_OTHER_TABLE
                ? named
                : table_nth(records->table, records->row, 0);
    notices_note(records->wanted.notices, topic, records_line(records), "the row %s %s",
                 text_quote(named.text).text, cause);
}

static void note_switched_off(const struct records *records)
{
    const struct table_columns *columns = &records->columns;
    bool by_kind = column_of(columns, ROLE_SWITCH)->heading.senses & SENSE(TYPE);
    notices_note(records->wanted.notices, TOPIC_SWITCHED_OFF, records_line(records),
                 "this row is left out: %s %s", choice_name(columns, columns->of[ROLE_SWITCH]).text,
                 !by_kind ? "switches it off"
                 : records->wanted.stock
                     ? "says that it is no stock"
                     : "says that it is stock, which --stock-file reads from the same file");
}

/* Deals with a row that is no record. */
static anlcp_code pass_over(struct sifter *sifter, enum row_verdict verdict)
{
    const struct records *records = &sifter->records;
    if ((verdict == TEXT || verdict == MOVED_HEADER) && starts_stock(sifter)) {
        return REFUSE_ROW(
            records->table, records->row,
            "the rows below seem to be stock, not pieces to cut; move them to a sheet "
            "or file of their own for --stock-file, or remove this row");
    }
    switch (verdict) {
    case MAYBE_SUM:
        return refuse_total(records);
    case MOVED_HEADER:
        return REFUSE_ROW(records->table, records->row,
                          "a second table starts here, with other columns than the first; give "
                          "both the same header, or each a file or a sheet of its own");
    case HEADER_AGAIN:
    case OTHER_HEADER:
        sifter->in_other_table = verdict == OTHER_HEADER;
        if (verdict == OTHER_HEADER) {
            note_skipped(records, TOPIC_OTHER_TABLE,
                         "heads a table with no column of lengths, which is passed over");
        }
        break;
    case SUM:
        sifter->totals.section = (struct row_sums){0};
        break;
    case TEXT:
        if (!naming_take_heading(&sifter->naming, records)) {
            note_skipped(records, TOPIC_TEXT, "is passed over: it has no length and quantity");
        }
        break;
    case SETTING:
        note_skipped(records, TOPIC_SETTING,
                     "is passed over: the stock and the rules are given as options");
        break;
    case NO_LENGTH:
        totals_leave_out(&sifter->totals, records);
        if (!assembly_enter(&sifter->assemblies, records)) {
            note_skipped(records, TOPIC_NO_LENGTH, "is left out: it has no length");
        }
        return check_shift(records);
    case ZERO:
        note_skipped(records, TOPIC_ZERO, "is left out: its quantity is zero");
        return check_shift(records);
    case SWITCHED_OFF:
        totals_leave_out(&sifter->totals, records);
        note_switched_off(records);
        return check_shift(records);
    default:
        break;
    }
    return ANLCP_OK;
}

anlcp_code sift_open(struct sifter *sifter, const struct table *table,
                     const struct read_options *options, struct wanted wanted, enum unit unit)
{
    *sifter = (struct sifter){0};
    anlcp_code code = records_open(&sifter->records, table, options, wanted, unit);
    if (code == ANLCP_OK) {
        naming_start(&sifter->naming, &sifter->records);
    }
    return code;
}

anlcp_code sift_next(struct sifter *sifter, bool *found)
{
    struct records *records = &sifter->records;
    const struct table *table = records->table;
    anlcp_code code = ANLCP_OK;
    records->variant = records->variant < 0 ? -1 : records_next_variant(records, records->variant);
    *found = records->variant >= 0;
    while (!*found && code == ANLCP_OK && ++records->row < table->row_count) {
        if (table->rows[records->row].hidden && records->options->hidden_rows == HIDDEN_SKIP) {
            totals_leave_out(&sifter->totals, records);
            continue;
        }
        enum row_verdict verdict = verdict_on_row(records, &sifter->totals, sifter->in_other_table);
        *found = verdict == RECORD;
        code = *found ? check_record(records) : pass_over(sifter, verdict);
        if (*found) {
            totals_add(&sifter->totals, records);
            records->variant =
                records->columns.variants_count ? records_next_variant(records, -1) : -1;
        }
    }
    if (code != ANLCP_OK || !*found) {
        return code;
    }
    code = assembly_multiplier(&sifter->assemblies, records, &sifter->multiplier);
    return code == ANLCP_OK ? naming_name(&sifter->naming, records) : code;
}
