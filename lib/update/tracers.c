/* Moves the tracers with the predicted velocity, by the midpoint rule. */
#include "update/update.h"

/* A tracer that has left the mesh goes on with the velocity at this distance from its last cell, in
 * units of the cell's height. Further out a polynomial grows without bound. */
static const double reach = 0.5;

void hpri_move_tracers(const hpr_predictor *predictor, hpr_state *state)
{
    const int dim = state->dim;
    for (hpri_tracer *tracer = state->tracers; tracer < state->tracers + state->tracer_count;
         tracer++) {
        if (tracer->cell < 0)
            continue;
        double fields[4], midpoint[3] = {0};
        const double *velocity = fields + 1;
        hpri_predictor_fields(predictor, tracer->cell, tracer->position, 0, reach, 1 + dim, fields);
        for (int i = 0; i < dim; i++)
            midpoint[i] = tracer->position[i] + 0.5 * predictor->dt * velocity[i];
        hpri_predictor_fields(predictor, tracer->cell, midpoint, 0.5, reach, 1 + dim, fields);
        for (int i = 0; i < dim; i++)
            tracer->position[i] += predictor->dt * velocity[i];
        hpri_predictor_fields(predictor, tracer->cell, tracer->position, 1, reach, 1 + dim, fields);
        for (int i = 0; i < dim; i++)
            tracer->velocity[i] = velocity[i];
    }
}
