/* The walk through the pieces, and their list as CSV. */
#include "io/write/pieces.h"

#include "base/error.h"
#include "base/memory.h"
#include "io/write/facts.h"
#include "io/write/formats.h"
#include "io/write/notes.h"
#include "io/write/sentences.h"
#include "model/limits.h"

/* The rows of one cut are served in turn, through all the objects of its pattern. */
struct queue {
    struct served served;
    int share;
    int64_t given; /* of that share */
};

struct piece_walk {
    struct document *out;
    const anlcp_plan *plan;
    piece_writer *write;
    void *context;
    struct queue *queues; /* for each cut of the pattern at hand */
    int64_t *of_row;
    struct piece piece;
};

static bool has_room(const struct document *out)
{
    return !out->failed && out->size <= (size_t)LIMIT_FILE_BYTES;
}

static void walk_cut(struct piece_walk *walk, struct queue *queue)
{
    const struct served *served = &queue->served;
    struct piece *piece = &walk->piece;
    for (int64_t i = 0; i < served->cut->pieces && has_room(walk->out); i++) {
        if (queue->given == served->shares[queue->share].pieces) {
            queue->share++;
            queue->given = 0;
        }
        queue->given++;
        piece->row = served->shares[queue->share].row;
        piece->number++;
        piece->place++;
        piece->of_row = ++walk->of_row[piece->row];
        piece->start = served->start + i * (served->cut->length + walk->plan->rules.kerf);
        walk->write(walk->out, piece, walk->context);
    }
}

static void walk_pattern(struct piece_walk *walk, int index)
{
    const struct plan_pattern *pattern = &walk->plan->patterns[index];
    for (struct served served = {0}; facts_next_cut(&served, walk->plan, pattern);) {
        walk->queues[served.cuts_done - 1] = (struct queue){.served = served};
    }
    walk->piece.pattern = index;
    for (int64_t i = 0; i < pattern->count && has_room(walk->out); i++) {
        walk->piece.object++;
        walk->piece.place = 0;
        for (int c = 0; c < pattern->cut_count; c++) {
            walk_cut(walk, &walk->queues[c]);
        }
    }
}

anlcp_code pieces_write(struct document *out, const anlcp_plan *plan, piece_writer *write,
                        void *context, anlcp_error *error)
{
    int64_t most_cuts = 0;
    for (int p = 0; p < plan->pattern_count; p++) {
        most_cuts = max64(most_cuts, plan->patterns[p].cut_count);
    }
    struct arena arena = {0};
    struct piece_walk walk = {.out = out, .plan = plan, .write = write, .context = context};
    walk.queues = ARENA_NEW(&arena, struct queue, most_cuts);
    walk.of_row = ARENA_NEW(&arena, int64_t, plan->order.row_count);
    out->failed = out->failed || arena.failed;
    for (int p = 0; p < plan->pattern_count && has_room(out); p++) {
        walk_pattern(&walk, p);
    }
    arena_free(&arena);
    if (!out->failed && !has_room(out)) {
        return FAIL(error, ANLCP_BAD_INPUT,
                    "with their labels and notes, the pieces are past the limit of %d MB; split "
                    "the job, or use csv or html",
                    (int)(LIMIT_FILE_BYTES >> 20));
    }
    return document_outcome(out, error);
}

#define PIECE_HEADINGS                                                                             \
    "job|material|piece|object|place|pattern|stock_length|start|length|unit|row|label|surplus"

struct piece_list {
    const anlcp_plan *plan;
    struct document job;
    struct note_names names;
};

static void add_piece_row(struct document *out, const struct piece *piece, void *context)
{
    const struct piece_list *list = context;
    const anlcp_plan *plan = list->plan;
    const struct order_row *row = &plan->order.rows[piece->row];
    struct listing line = {0};
    listing_text(&line, document_text(&list->job));
    listing_text(&line, row->material);
    listing_count(&line, piece->number);
    listing_count(&line, piece->object);
    listing_count(&line, piece->place);
    listing_count(&line, piece->pattern + 1);
    listing_length(&line, plan->order.stocks[plan->patterns[piece->pattern].stock].length);
    listing_length(&line, piece->start);
    listing_length(&line, row->length);
    listing_text(&line, facts_unit(plan->order.unit));
    listing_count(&line, piece->row + 1);
    listing_text(&line, row->label);
    listing_text(&line, piece->of_row > row->demand ? "yes" : "no");
    notes_list(&line, &list->names, row->notes);
    line.columns = line.cell_count;
    listing_as_csv(out, &line);
}

anlcp_code write_pieces(struct document *out, const anlcp_plan *plan, anlcp_error *error)
{
    struct piece_list list = {.plan = plan,
                              .names = note_names_beside(&plan->order.table, PIECE_HEADINGS)};
    say_job(&list.job, plan);
    struct listing head = {0};
    listing_head(&head, PIECE_HEADINGS);
    notes_head(&head, &list.names);
    listing_as_csv(out, &head);
    anlcp_code code = pieces_write(out, plan, add_piece_row, &list, error);
    document_retire(&list.job, out);
    note_names_retire(&list.names, out);
    return code == ANLCP_OK ? document_outcome(out, error) : code;
}
