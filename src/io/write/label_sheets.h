/* The sheets of adhesive labels that --label-sheet names. */
#ifndef IO_WRITE_LABEL_SHEETS_H
#define IO_WRITE_LABEL_SHEETS_H

/* In millimetres. The labels stand in the middle of the paper, with no gap between their rows. */
struct label_sheet {
    const char *name;
    double paper_width, paper_height;
    int columns, rows;
    double width, height, column_gap;
};

/* NULL past the last. The first is the default. */
const struct label_sheet *label_sheet_at(int index);
const char *label_sheet_name(int index);

#endif
