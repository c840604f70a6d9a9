/* The getters of fronts. */
#include <math.h>
#include <stdlib.h>

#include "api/api.h"
#include "api/finish.h"

int anlcp_front_plans(const anlcp_front *front)
{
    return front ? front->count : -1;
}

const anlcp_plan *anlcp_front_plan(const anlcp_front *front, int index)
{
    return among(index, anlcp_front_plans(front)) ? front->plans[index] : NULL;
}

double anlcp_front_ratio_from(const anlcp_front *front, int index)
{
    return anlcp_front_plan(front, index) ? front->plans[index]->ratio_from : NAN;
}

double anlcp_front_ratio_to(const anlcp_front *front, int index)
{
    return anlcp_front_plan(front, index) ? front->plans[index]->ratio_to : NAN;
}

double anlcp_front_material_bound(const anlcp_front *front, int index)
{
    return anlcp_front_plan(front, index) ? front->plans[index]->material_bound : NAN;
}

void anlcp_front_free(anlcp_front *front)
{
    if (front) {
        front_clear(front);
        free(front);
    }
}
