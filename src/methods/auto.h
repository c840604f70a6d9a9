/* The default method. */
#ifndef METHODS_AUTO_H
#define METHODS_AUTO_H

#include "run/run.h"

anlcp_code method_auto(struct run *run, struct budget *budget);

#endif
