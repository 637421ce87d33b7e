/* Sets of cell records: their checks, and how they become the state. */
#include "state/rim.h"

#include "mesh/geometry.h"
#include <string.h>

HPRI_DIM_KERNELS(hpri_inspect_kernel);
HPRI_DIM_KERNELS(hpri_trial_kernel);

/* Below this mu / (rho cs h) in every cell, a fluid's viscosity is that much smaller than the
 * scheme's own at first order, and the shear terms are left out. */
static const double inviscid_limit = 1e-7;

/* Stencils are chosen again once some cell has stretched this many times more in one direction
 * than in another, which is looked at every so many steps. */
static const double anchor_stretch = 4;
enum { ANCHOR_INTERVAL = 32 };

void hpri_copy_corners(const hpr_mesh *mesh, const double *nodes, int node_stride, double *records,
                       int stride)
{
    const int dim = mesh->dim;
    for (ptrdiff_t cell = 0; cell < mesh->cell_count; cell++) {
        for (int k = 0; k <= dim; k++) {
            const ptrdiff_t node = mesh->cell_nodes[cell * (dim + 1) + k];
            for (int i = 0; i < dim; i++)
                records[cell * stride + k * dim + i] = nodes[node * node_stride + i];
        }
    }
}

static double determinant(int dim, const double *variables)
{
    const double *a = variables + HPRI_Q_A(dim);
    return dim == 2 ? (a[0] * a[3] - a[1] * a[2]) * a[4] : hpri_determinant(a);
}

hpri_verdict hpri_screen(const hpr_state *state, const double *record)
{
    const double *variables = record + HPRI_COORDINATES(state->dim);
    if (!hpri_all_finite(record, HPRI_COORDINATES(state->dim) + state->variables))
        return HPRI_NOT_FINITE;
    if (hpri_simplex_volume(state->dim, record) <= 0)
        return HPRI_INVERTED;
    if (variables[0] <= 0)
        return HPRI_NO_DENSITY;
    return determinant(state->dim, variables) > 0 ? HPRI_VALID : HPRI_NO_DETERMINANT;
}

hpr_status hpri_cells_refuse(const hpr_state *state, const hpri_cells *cells,
                             const double *positions, hpr_status status)
{
    static const char *const causes[] = {
        [HPRI_NOT_FINITE] = "a value is not finite",
        [HPRI_NO_DENSITY] = "the density is not positive",
        [HPRI_NO_DETERMINANT] = "det A is not positive",
        [HPRI_OUT_OF_RANGE] = "the state is outside the range of the equation of state (a gas "
                              "without positive pressure, or a solid in too much tension or "
                              "compression)",
        [HPRI_NOT_HYPERBOLIC] = "the equations have lost hyperbolicity: the elastic strain is too "
                                "large for the potential",
        [HPRI_NOT_PREDICTED] = "the predictor left the range of the equation of state, and the "
                               "fallback is off",
        [HPRI_INVERTED] = "the cell is inverted: the mesh tangles",
        [HPRI_CROSSES_AXIS] = "the cell crosses the axis: a hole there has closed",
        [HPRI_VOLUME_JUMP] = "the cell's volume changes too fast",
        [HPRI_TOO_FAST] = "waves cross the cell within the step"};
    const hpr_mesh *mesh = state->mesh;
    int32_t worst = -1;
    int gravest = HPRI_VALID;
    for (int32_t cell = 0; cell < mesh->owned_count; cell++) {
        const int verdict = cells->verdicts[cell];
        if (verdict > gravest ||
            (verdict == gravest && worst >= 0 && mesh->cell_ids[cell] < mesh->cell_ids[worst])) {
            worst = cell;
            gravest = verdict;
        }
    }
    if (worst < 0)
        return HPR_OK;
    double x[3];
    hpri_simplex_centroid(state->dim, positions + (ptrdiff_t)worst * state->stride, x);
    hpr_context *context = state->object.context;
    hpri_set_message(context, "in cell %lld at (%g, %g, %g), t = %.9g: %s",
                     (long long)mesh->cell_ids[worst], x[0], x[1], x[2], state->time,
                     causes[gravest]);
    context->blame.verdict = gravest;
    context->blame.cell = mesh->cell_ids[worst];
    return status;
}

hpr_status hpri_cells_inspect(const hpr_state *state, bool rescale, hpri_cells *cells)
{
    hpr_context *context = state->object.context;
    for (int32_t cell = 0; cell < state->mesh->owned_count; cell++)
        cells->verdicts[cell] =
            (uint8_t)hpri_screen(state, cells->records + (ptrdiff_t)cell * state->stride);
    HPRI_TRY(hpri_cells_refuse(state, cells, cells->records, HPR_ERROR_RANGE));
    const hpri_inspect_job job = {state, rescale, cells};
    HPRI_TRY(hpri_run(context, HPRI_FOR_DIM(hpri_inspect_kernel, context, state->dim), &job,
                      state->blocks));
    return hpri_cells_refuse(state, cells, cells->records, HPR_ERROR_RANGE);
}

/* The wave speeds that inspected cells of a zone need, or a step towards them. It is collective. */
static hpri_waves choose_waves(const hpr_state *state, const hpri_cells *cells, int32_t index,
                               hpri_waves present)
{
    const hpri_summary *summary =
        cells->summaries + hpri_zone_cells(state->mesh, index).first_block;
    double needs[HPRI_NEEDS] = {0};
    for (int32_t left = hpri_zone_blocks(state->mesh, index); left > 0; left--, summary++) {
        for (int k = 0; k < HPRI_NEEDS; k++)
            needs[k] = summary->needs[k] > needs[k] ? summary->needs[k] : needs[k];
    }
    hpri_reduce(state->object.context, HPRI_MAX, needs, HPRI_NEEDS);
    return hpri_choose_waves(state->makeup.zones[index].material, needs, present);
}

hpr_status hpri_cells_start(hpr_state *state, hpri_cells *cells, hpr_status status)
{
    hpr_context *context = state->object.context;
    hpri_zone *zones = state->makeup.zones;
    HPRI_TRY(
        hpri_agree(context, status == HPR_OK ? hpri_cells_inspect(state, true, cells) : status));
    bool chosen = false;
    for (int32_t k = 0; k < state->makeup.count; k++) {
        if (hpri_chooses_waves(zones[k].material)) {
            hpri_zone_tune(&zones[k], choose_waves(state, cells, k, (hpri_waves){0}));
            chosen = true;
        }
    }
    status = chosen ? hpri_agree(context, hpri_cells_inspect(state, false, cells)) : HPR_OK;
    for (int32_t k = 0; k < state->makeup.count && status != HPR_OK; k++)
        hpri_zone_tune(&zones[k], choose_waves(state, &state->cells, k, zones[k].waves));
    return status;
}

hpr_status hpri_cells_try(hpr_state *state, hpri_amend_fn *amend, const void *data)
{
    hpr_context *context = state->object.context;
    const hpri_trial_job job = {state, amend, data, state->cells.verdicts};
    hpr_status status = hpri_run(context, HPRI_FOR_DIM(hpri_trial_kernel, context, state->dim),
                                 &job, state->blocks);
    if (status == HPR_OK)
        status = hpri_cells_refuse(state, &state->cells, state->cells.records, HPR_ERROR_RANGE);
    memset(state->cells.verdicts, HPRI_VALID, (size_t)state->mesh->owned_count);
    return status;
}

static hpri_model live_model(const hpr_state *state, const hpri_zone *zone, double viscous_weight)
{
    const hpr_material *material = zone->material;
    const hpr_potential *potential = material->potential;
    if (zone->whole.model != HPRI_SHEAR || isinf(hpri_longest_tau1(material)) ||
        hpri_has_damage(material) || !material->removes_rotation)
        return zone->whole.model;
    hpri_reduce(state->object.context, HPRI_MAX, &viscous_weight, 1);
    const double viscosity =
        hpri_longest_tau1(material) * potential->rho0 * potential->cs / 6 * viscous_weight;
    return viscosity < inviscid_limit ? HPRI_INVISCID : HPRI_SHEAR;
}

static void widen(int *size, int other)
{
    *size = other > *size ? other : *size;
}

/* Decides which equations are live, and with which wave speeds. */
static void summarise(hpr_state *state)
{
    state->live = (hpri_medium){.dim = state->dim};
    for (int32_t index = 0; index < state->makeup.count; index++) {
        hpri_zone *zone = &state->makeup.zones[index];
        const hpri_summary *summary =
            state->cells.summaries + hpri_zone_cells(state->mesh, index).first_block;
        double weight = 0;
        for (int32_t left = hpri_zone_blocks(state->mesh, index); left > 0; left--, summary++)
            weight = summary->viscous_weight > weight ? summary->viscous_weight : weight;
        zone->live = hpri_medium_of(zone->material, state->dim, live_model(state, zone, weight));
        if (hpri_chooses_waves(zone->material)) {
            zone->waves = hpri_waves_of(zone->whole.material);
            hpri_zone_tune(zone, choose_waves(state, &state->cells, index, zone->waves));
        }
        widen(&state->live.coupled, zone->live.coupled);
        widen(&state->live.variables, zone->live.variables);
        widen(&state->live.fields, zone->live.fields);
    }
}

void hpri_state_adopt(hpr_state *state, hpri_cells *cells)
{
    const hpri_cells old = state->cells;
    state->cells = *cells;
    *cells = old;
    summarise(state);
    state->stamp = hpri_stamp(state->object.context);
}

/* |F|^2 / (dim det F^(2/dim)) is 1 for a rotation and a change of size; in the plane it is
 * (s + 1/s) / 2 for a stretch s. */
static bool has_stretched(const hpr_state *state, int32_t cell)
{
    const int dim = state->dim;
    const double *corners = hpri_record(state, cell);
    const hpri_corners anchor = hpri_mesh_corners(state->mesh, state->anchors, dim, cell);
    double gradients[4][3], norm2 = 0;
    const double growth =
        hpri_simplex_volume(dim, corners) / hpri_simplex_gradients(dim, anchor.x, gradients);
    for (int i = 0; i < dim; i++) {
        for (int j = 0; j < dim; j++) {
            double f = 0;
            for (int k = 1; k <= dim; k++)
                f += (corners[k * dim + i] - corners[i]) * gradients[k][j];
            norm2 += f * f;
        }
    }
    const double size2 = 2 * norm2 / (dim * (anchor_stretch + 1 / anchor_stretch));
    return dim == 2 ? size2 > growth : size2 * size2 * size2 > growth * growth;
}

static void renew_anchors(hpr_state *state)
{
    double stretched = 0;
    for (int32_t cell = 0; cell < state->mesh->owned_count && stretched == 0; cell++)
        stretched = has_stretched(state, cell);
    hpri_reduce(state->object.context, HPRI_MAX, &stretched, 1);
    if (stretched == 0)
        return;
    for (ptrdiff_t node = 0; node < state->mesh->node_count; node++)
        memcpy(state->anchors + node * state->dim, state->nodes + node * state->node_stride,
               (size_t)state->dim * sizeof(double));
    state->anchor_stamp = hpri_stamp(state->object.context);
}

void hpri_state_advance(hpr_state *state, hpri_cells *cells, const double *nodes, double dt,
                        double sweep_rate)
{
    memcpy(state->nodes, nodes,
           (size_t)state->mesh->node_count * (size_t)state->node_stride * sizeof *nodes);
    state->time += dt;
    state->dt = dt;
    state->sweep_rate = sweep_rate;
    state->steps++;
    hpri_state_adopt(state, cells);
    if (state->steps % ANCHOR_INTERVAL == 0)
        renew_anchors(state);
}
