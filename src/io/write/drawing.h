/* One pattern drawn to scale in SVG. */
#ifndef IO_WRITE_DRAWING_H
#define IO_WRITE_DRAWING_H

#include "io/write/document.h"
#include "model/plan.h"

/* The CSS of the drawings, and the hatchings that they share; a page needs each once. */
extern const char drawing_style[];
extern const char drawing_hatchings[];

/* A length of `full` takes the page's width. The size of the SVG is bounded, whatever the pattern.
 */
void drawing_add(struct document *out, const anlcp_plan *plan, int index, anlcp_length full);

#endif
