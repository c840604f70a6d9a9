/* Keeping the user's text as text: it must never act as a control code, markup or a formula. */
#ifndef IO_WRITE_ESCAPE_H
#define IO_WRITE_ESCAPE_H

#include "base/utf8.h"
#include "io/write/document.h"

/* One line of valid UTF-8: line ends and tabs become spaces, and other controls U+FFFD. */
void escape_plain(struct document *out, const char *text);

/* As escape_plain, and safe in an HTML or SVG element and in a quoted attribute. */
void escape_html(struct document *out, const char *text);

/* One CSV field from plain text, quoted if need be. What a spreadsheet would take for a formula
 * gets an apostrophe in front. */
void escape_csv(struct document *out, const char *text);

/* The number of characters. */
size_t escape_width(const char *text);

#endif
