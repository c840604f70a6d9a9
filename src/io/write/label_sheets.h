/* The sheets of adhesive labels that --label-sheet names. */
#ifndef IO_WRITE_LABEL_SHEETS_H
#define IO_WRITE_LABEL_SHEETS_H

/* NULL past the last. The first is the default. */
const char *label_sheet_name(int index);

#endif
