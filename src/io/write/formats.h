/* The writers behind write.h's table of formats. Each appends to `out`. */
#ifndef IO_WRITE_FORMATS_H
#define IO_WRITE_FORMATS_H

#include "io/write/listing.h"
#include "io/write/write.h"

/* Of the JSON and CSV layouts. Fields may be added without raising it. */
enum { FORMAT_VERSION = 1 };

#define FRONT_NAME "Setups against material"

anlcp_code write_text_plan(struct document *out, const anlcp_plan *plan, anlcp_error *error);
anlcp_code write_text_front(struct document *out, const anlcp_front *front, anlcp_error *error);

anlcp_code write_json_plan(struct document *out, const anlcp_plan *plan, anlcp_error *error);
anlcp_code write_json_front(struct document *out, const anlcp_front *front, anlcp_error *error);

anlcp_code write_csv_plan(struct document *out, const anlcp_plan *plan, anlcp_error *error);
anlcp_code write_csv_front(struct document *out, const anlcp_front *front, anlcp_error *error);

anlcp_code write_html_plan(struct document *out, const anlcp_plan *plan, anlcp_error *error);
anlcp_code write_html_front(struct document *out, const anlcp_front *front, anlcp_error *error);

anlcp_code write_xlsx_plan(struct document *out, const anlcp_plan *plan, anlcp_error *error);
anlcp_code write_xlsx_front(struct document *out, const anlcp_front *front, anlcp_error *error);

anlcp_code write_labels(struct document *out, const anlcp_plan *plan, anlcp_error *error);
anlcp_code write_pieces(struct document *out, const anlcp_plan *plan, anlcp_error *error);

anlcp_code write_text_order(struct document *out, const anlcp_order *order, anlcp_error *error);
anlcp_code write_json_order(struct document *out, const anlcp_order *order, anlcp_error *error);
anlcp_code write_csv_order(struct document *out, const anlcp_order *order, anlcp_error *error);

/* The rows of write_stock. */
void write_csv_stock(struct document *out, const anlcp_plan *plan);

/* Adds the column "length", or "length (mm)". */
void write_length_heading(struct listing *listing, enum unit unit);

#endif
