/* Superseded by model/objective.h. */
#ifndef MODEL_SCORE_H
#define MODEL_SCORE_H

#include "model/objective.h"

#endif
