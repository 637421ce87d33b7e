/* Gives each boundary face the flux of its type.
 *
 * A block whose faces differ in type runs each flux that it needs on all lanes, and keeps from each
 * the lanes that asked for it. */
#include "update/simd_boundary.h"

static boundary_flux *const fluxes[HPRI_BOUNDARY_FLUXES] = {
    [HPRI_WALL_FLUX] = hpri_wall_flux,
    [HPRI_SURFACE_FLUX] = hpri_surface_flux,
    [HPRI_RELAXED_SURFACE_FLUX] = hpri_relaxed_surface_flux,
    [HPRI_TRANSMISSIVE_FLUX] = hpri_transmissive_flux,
    [HPRI_GIVEN_STATE_FLUX] = hpri_given_state_flux,
    [HPRI_PRESSURE_FLUX] = hpri_pressure_flux,
    [HPRI_RESERVOIR_FLUX] = hpri_reservoir_flux,
    [HPRI_INFLOW_FLUX] = hpri_inflow_flux,
    [HPRI_INTERFACE_FLUX] = hpri_interface_flux,
};

/* The first-order prediction of what the state remembers outside. */
static hpri_fault predict_outside(const hpri_update_job *job, const int32_t faces[LANES],
                                  const int32_t cells[LANES], boundary_block *b)
{
    const hpr_state *state = job->state;
    const hpri_medium *medium = hpri_cell_medium(state, cells[0]);
    const int idle = hpri_idle_components(medium);
    vec q[MAX_VARIABLES];
    for (int lane = 0; lane < LANES; lane++) {
        const double *outside = hpri_rim(state, &state->cells, faces[lane]);
        for (int v = 0; v < medium->variables; v++)
            q[v][lane] = outside[v < medium->coupled ? v : v + idle];
        UNROLL (k, HPRI_REPORTS)
            b->typical[k][lane] = outside[hpri_rim_typical(state) + k];
    }
    return hpri_predict_constant(job->predictor, medium, q, &b->first);
}

hpri_fault hpri_load_boundary(const hpri_update_job *job, const int32_t faces[LANES],
                              const int32_t cells[LANES], boundary_block *b)
{
    const hpr_boundary *boundary = job->boundary;
    const hpr_mesh *mesh = boundary->mesh;
    for (int lane = 0; lane < LANES; lane++) {
        const int32_t side = mesh->face_sides[2 * (ptrdiff_t)faces[lane]];
        const hpri_condition *condition = hpri_side_condition(boundary, side);
        b->index[lane] = faces[lane] - mesh->interior_count;
        b->flux[lane] = hpri_boundary_types[condition->type].flux;
        b->traits[lane] = hpri_boundary_types[condition->type].traits;
        b->is_held[lane] = -(int64_t)(condition->heat.load == HPR_LOAD_TEMPERATURE);
        b->varies[lane] = -(int64_t)hpri_condition_varies(condition);
        UNROLL (k, HPRI_FULL_LOAD_SIZE)
            b->load[k][lane] = condition->load[k];
        const int32_t *subfaces = boundary->survey.face_subfaces[b->index[lane]];
        const uint8_t *corners = job->update->faces[faces[lane]].corners[0];
        b->curved[lane] =
            -(int64_t)(job->scheme->exact_slip && hpri_is_curved_slip_wall(boundary, side));
        UNROLL (k, DIM * DIM)
            b->tilts[k / DIM][k % DIM][lane] =
                b->curved[lane] ? job->nodal->tilts[subfaces[corners[k / DIM]]][k % DIM] : 0;
    }
    if (!any(lanes_with(b, HPRI_LOOKS_INSIDE)))
        return HPRI_NO_FAULT;
    HPRI_CHECK(predict_outside(job, faces, cells, b));
    return predict_cells(job, cells, &b->mean);
}

/* Fetches what the conditions prescribe at a point. */
INLINE void load_values(const hpri_update_job *job, int slot, boundary_point *point)
{
    const hpr_update *update = job->update;
    const boundary_block *b = point->block;
    memcpy(point->load, b->load, sizeof b->load);
    if (!any(b->varies))
        return;
    gather(update->loads + slot * update->load_stride, hpri_face_loads_size(update), b->index,
           job->variables > HPRI_FULL_LOAD_SIZE ? job->variables : HPRI_FULL_LOAD_SIZE,
           point->given);
    const mask load_varies = b->varies & ~lanes_with(b, HPRI_TAKES_STATE);
    UNROLL (k, HPRI_FULL_LOAD_SIZE)
        point->load[k] = choose(load_varies, point->given[k], b->load[k]);
}

/* Contact gives forces and their power, so that what one face loses another gains exactly. */
static void add_contact(const hpri_update_job *job, int p, boundary_point *point)
{
    const hpr_contact *contact = job->nodal->contact;
    const vec per_area = 1 / (job->rule->weights[p] * point->face->area + TINY);
    vec action[HPRI_ACTION] = {0};
    for (int k = 0; k < HPRI_ACTION && contact != NULL && contact->actions != NULL; k++) {
        UNROLL (lane, LANES)
            action[k][lane] = contact->actions[point->block->index[lane]][p][k] * per_area[lane];
    }
    UNROLL (i, DIM) {
        point->contact[i] = action[i];
        point->load[i] += action[i];
    }
    point->contact_power = action[HPRI_POWER];
}

/* The temperature is the material's own, and only an open side passes its heat flux. */
static void measure(const boundary_point *point)
{
    const trace *inside = &point->sides[0];
    const vec *f = inside->fields;
    vec *measures = point->measures;
    measures[HPRI_AREA] = splat(1);
    measures[HPRI_INFLOW] = measures[HPRI_FACE_TEMPERATURE] = splat(0);
    if (inside->medium->model != HPRI_HEAT)
        return;
    const vec outflow = heat_flux_of(inside, point->face->normal);
    measures[HPRI_INFLOW] = choose(lanes_with(point->block, HPRI_OPEN), -outflow, splat(0));
    measures[HPRI_FACE_TEMPERATURE] = f[F_T];
}

/* A wall or a surface gives its temperature, or the heat flux. */
static void conduct(const boundary_point *point, mask lanes, vec *result)
{
    const heat_wave wave = heat_wave_of(&point->sides[0], point->face->normal, 1);
    const vec given = point->load[HPRI_LOAD_HEAT], half = 0.5 * wave.insulated;
    const mask is_held = lanes & point->block->is_held;
    const vec inflow = choose(lanes & ~is_held, given, splat(0));
    const vec heated = half + vsqrt(positive_part(half * half + inflow / wave.conductance));
    const vec rise = choose(is_held, given - wave.insulated,
                            choose(inflow != 0, heated - wave.insulated, splat(0)));
    const vec admitted = choose(is_held, wave.conductance * given * rise, inflow);
    admit_heat(point->face->normal, rise, admitted, result);
    vec *measures = point->measures;
    measures[HPRI_INFLOW] = choose(lanes, admitted, measures[HPRI_INFLOW]);
    measures[HPRI_FACE_TEMPERATURE] =
        choose(lanes, wave.insulated + rise, measures[HPRI_FACE_TEMPERATURE]);
}

static hpri_fault flux_at(const hpri_update_job *job, const boundary_point *point, vec *result)
{
    const boundary_block *b = point->block;
    const int tail = imbalance_index(job), end = spill_index(job) + SPILL;
    bool first = true;
    for (int kind = 0; kind < HPRI_BOUNDARY_FLUXES; kind++) {
        const mask lanes = b->flux == kind;
        if (!any(lanes))
            continue;
        vec other[MAX_RESULT], *own = first ? result : other;
        UNROLL (k, DIM + SPILL)
            own[tail + k] = splat(0);
        HPRI_CHECK(fluxes[kind](job, point, lanes, own));
        for (int k = 0; k < end && !first; k++)
            result[k] = choose(lanes, other[k], result[k]);
        first = false;
    }
    if (point->sides[0].medium->model == HPRI_HEAT)
        conduct(point, lanes_with(b, HPRI_TAKES_HEAT_FLUX), result);
    UNROLL (i, DIM) /* an open side holds no load, so no jump stands there */
        result[tail + i] =
            choose(lanes_with(b, HPRI_OPEN), -point->face->standing[i], result[tail + i]);
    return HPRI_NO_FAULT;
}

hpri_fault hpri_boundary_fluxes(const hpri_update_job *job, const boundary_block *b, int t,
                                const face_point *faces, trace sides[][2],
                                vec results[][MAX_RESULT])
{
    const int count = job->rule->count;
    boundary_point points[HPRI_MAX_FACE_POINTS];
    for (int p = 0; p < count; p++) {
        points[p].block = b;
        points[p].face = &faces[p];
        points[p].barycentric = job->rule->points[p];
        points[p].sides = sides[p];
        points[p].curvature = (curvature_terms){0};
        load_values(job, t * count + p, &points[p]);
        add_contact(job, p, &points[p]);
    }
    if (any(b->curved))
        hpri_find_curvature_terms(job, points);
    for (int p = 0; p < count; p++) {
        points[p].report = results[p] + spill_index(job) + REPORT;
        memset(points[p].report, 0, HPRI_REPORTS * sizeof(vec));
        points[p].measures = results[p] + spill_index(job) + MEASURES;
        measure(&points[p]);
        HPRI_CHECK(flux_at(job, &points[p], results[p]));
    }
    return HPRI_NO_FAULT;
}
