/* Keeps the material that lies between a free surface and its flat faces.
 *
 * A flat face cannot follow a curved material surface exactly, so its Riemann problem lets some
 * material through: the spill. The cells need that true flux to be stable. So the mass that
 * has passed is kept as a thin layer on the face, whose thickness may be negative. The nodal solver
 * moves each node towards the layer's surface, so it stays thin. The layer has the mean velocity,
 * energy and scalars of its cell, and counts towards the totals, which are therefore exact.
 *
 * Each side of an interface has such a layer. So its cells get the true flux, and yet no mass
 * passes to the other material.
 *
 * With DG a curved slip wall has a layer too. It takes up the change of the sliver between the wall
 * and a face whose nodes slide. */
#include "update/update.h"

#include "mesh/axis.h"

/* Where nodes cannot follow a fluid, as where three materials meet, a layer would grow until its
 * exchange with the cell is unstable. So it holds at most this part of the cell's mass. */
static const double thickest = 0.15;

static bool is_cracked(const hpri_zone *zone, const double *record)
{
    return hpri_has_damage(zone->material) &&
           record[HPRI_COORDINATES(zone->whole.dim) +
                  hpri_history_component(&zone->whole, HPR_VARIABLE_DAMAGE)] > 0.5;
}

/* Adds the spilt mass to the shares of the face's corners. Returns the layer's whole mass. */
static double add_mass(const hpri_update_job *job, int32_t face, const double *spills, double *rim)
{
    const hpr_state *state = job->state;
    const int dim = state->dim, side = state->mesh->face_sides[2 * (ptrdiff_t)face] % (dim + 1);
    const double *record = hpri_record(state, job->update->faces[face].cells[0]);
    const double most = job->zone->solid && !is_cracked(job->zone, record)
                            ? INFINITY
                            : thickest / dim * record[HPRI_COORDINATES(dim)] *
                                  hpri_cell_volume(state->mesh, record);
    double *masses = rim + hpri_rim_masses(state), mass = 0;
    bool is_full = false;
    for (int j = 0; j < dim; j++) {
        double *share = &masses[hpri_rim_corner(side, job->update->faces[face].corners[0][j])];
        for (int p = 0; p < job->rule->count; p++)
            *share += job->dt * job->rule->points[p][j] * spills[p * HPRI_SPILL_SIZE(dim)];
        is_full |= fabs(*share) > most;
        *share = fabs(*share) > most ? copysign(most, *share) : *share;
        mass += *share;
    }
    job->update->lagging += is_full && job->run->partner >= 0;
    return mass;
}

/* A layer takes on its cell's velocity at that cell's cost. If it outweighed the cell, as it can
 * where contact crushes a solid's tip, each step would overshoot more than the last. So only as
 * much of it follows at once as any face's layer may hold in a fluid. Returns the share that does
 * not. */
static double lagging_share(const hpri_update_job *job, int32_t cell, double volume)
{
    const double most =
        thickest * hpri_cell_volume(job->state->mesh, hpri_record(job->state, cell));
    return job->zone->solid && fabs(volume) > most ? 1 - most / fabs(volume) : 0;
}

static void hold(const hpri_update_job *job, int32_t face)
{
    const hpr_state *state = job->state;
    const hpri_face_rule *rule = job->rule;
    const int32_t cell = job->update->faces[face].cells[0];
    const hpri_medium *medium = hpri_cell_medium(state, cell);
    const int dim = state->dim, flow = HPRI_Q_A(dim), size = HPRI_SPILL_SIZE(dim);
    const double *spills = hpri_spills(job, face);
    const double *q = hpri_record(state, cell) + HPRI_COORDINATES(dim);
    double *rim = hpri_rim(state, &job->update->next, face), *layer = rim + hpri_rim_layer(state);
    const double volume = add_mass(job, face, spills, rim) / q[0];
    const double kept = lagging_share(job, cell, volume), volume_before = layer[0] / q[0];
    for (int k = 0; k < flow + medium->variables - medium->coupled; k++) {
        const double density = q[k < flow ? k : job->zone->whole.coupled + k - flow];
        const double content = volume * density + kept * (layer[k] - volume_before * density);
        double missing = (content - layer[k]) / job->dt;
        layer[k] = content;
        if (k == 0)
            job->update->mass_fluxes[face] += missing;
        for (int p = 0; p < rule->count && k < flow; p++)
            missing -= spills[p * size + k];
        for (int p = 0; p < rule->count; p++) {
            double *result = hpri_result(job, face, p % job->face_results);
            if (k < flow)
                result[k] += spills[p * size + k] + rule->weights[p] * missing;
            else
                result[HPRI_R_SIZE(dim, medium->coupled + k - flow) + 1] -=
                    rule->weights[p] * missing;
        }
    }
}

void hpri_hold_spills(const hpri_update_job *job)
{
    const hpr_mesh *mesh = job->state->mesh;
    const hpr_boundary *boundary = job->boundary;
    for (int32_t face = job->run->first; face < job->run->end; face++) {
        const int32_t side = mesh->face_sides[2 * (ptrdiff_t)face];
        if (hpri_side_has(boundary, side, HPRI_FREE) ||
            (job->scheme->exact_slip && hpri_is_curved_slip_wall(boundary, side)))
            hold(job, face);
    }
}

void hpri_raise_surfaces(const hpri_update_job *job, hpr_state *state)
{
    const hpr_mesh *mesh = state->mesh;
    const int size = HPRI_SPILL_SIZE(state->dim);
    for (int32_t face = job->run->first; face < job->run->end; face++) {
        const int32_t side = mesh->face_sides[2 * (ptrdiff_t)face];
        if (!hpri_side_has(job->boundary, side, HPRI_TAKES_TRACTION))
            continue;
        const double rho =
            hpri_record(state, side / (state->dim + 1))[HPRI_COORDINATES(state->dim)];
        const double *spill = hpri_spills(job, face);
        double *rises =
            state->contact.rises + (ptrdiff_t)(face - mesh->interior_count) * HPRI_RISES;
        for (int p = 0; p < job->rule->count; p++, spill += size)
            rises[p] += spill[size - 1] > 0 ? job->dt * spill[0] / (rho * spill[size - 1]) : 0;
    }
}
