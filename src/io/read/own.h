/* Knowing the tables that this program writes, which are read back just as they were written. */
#ifndef IO_READ_OWN_H
#define IO_READ_OWN_H

#include "io/read/read.h"

/* Whether the file is as --stock-out writes it, or else as `anlcp read --format csv` does. If so,
 * the options are changed to suit it, since they may be meant for another file. */
bool own_file(const struct read_source *source, bool stock, struct read_options *options);

#endif
