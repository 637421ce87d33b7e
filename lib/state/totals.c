/* The bounds and the totals of a state, and of each of its regions. */
#include "state/rim.h"

#include "core/sum.h"
#include "mesh/axis.h"
#include <string.h>

/* `extremes` are the lower bounds, then the upper ones negated. */
static void extend(int dim, const double *point, double extremes[6])
{
    HPRI_ASSUME(dim <= 3);
    for (int i = 0; i < dim; i++) {
        extremes[i] = point[i] < extremes[i] ? point[i] : extremes[i];
        extremes[3 + i] = -point[i] < extremes[3 + i] ? -point[i] : extremes[3 + i];
    }
}

static void agree_on_bounds(const hpr_state *state, double extremes[6], double *lower,
                            double *upper)
{
    hpri_reduce(state->object.context, HPRI_MIN, extremes, 6);
    for (int i = 0; i < 3; i++) {
        lower[i] = i < state->dim ? extremes[i] : 0;
        upper[i] = i < state->dim ? 0 - extremes[3 + i] : 0;
    }
}

hpr_status hpr_state_get_bounds(const hpr_state *state, double *lower, double *upper)
{
    HPRI_REQUIRE_HANDLE(state);
    HPRI_REQUIRE_POINTER(state->object.context, lower);
    HPRI_REQUIRE_POINTER(state->object.context, upper);
    double extremes[6] = {INFINITY, INFINITY, INFINITY, INFINITY, INFINITY, INFINITY};
    for (ptrdiff_t node = 0; node < state->mesh->active_count; node++)
        extend(state->dim, state->nodes + node * state->node_stride, extremes);
    agree_on_bounds(state, extremes, lower, upper);
    return HPR_OK;
}

hpr_status hpr_state_get_region_bounds(const hpr_state *state, const char *region, double *lower,
                                       double *upper)
{
    HPRI_REQUIRE_HANDLE(state);
    HPRI_REQUIRE_POINTER(state->object.context, region);
    HPRI_REQUIRE_POINTER(state->object.context, lower);
    HPRI_REQUIRE_POINTER(state->object.context, upper);
    int32_t index;
    HPRI_TRY(hpri_mesh_find_region(state->mesh, region, &index));
    const hpri_region *found = &state->mesh->regions[index];
    HPRI_REQUIRE(state->object.context, found->total_count > 0,
                 "the region \"%.200s\" has no cells", found->name);
    double extremes[6] = {INFINITY, INFINITY, INFINITY, INFINITY, INFINITY, INFINITY};
    for (int32_t i = 0; i < found->owned_count; i++) {
        for (int k = 0; k <= state->dim; k++)
            extend(state->dim, hpri_record(state, found->cells[i]) + k * state->dim, extremes);
    }
    agree_on_bounds(state, extremes, lower, upper);
    return HPR_OK;
}

/* Adds the layer of material that lies on a boundary face. */
static void add_layer(const hpr_state *state, int32_t face, hpri_sum sums[HPRI_TOTALS])
{
    const double *layer = hpri_rim(state, &state->cells, face) + hpri_rim_layer(state);
    for (int k = 0; k < HPRI_Q_A(state->dim); k++)
        hpri_sum_add(&sums[k <= state->dim ? k : HPRI_ENERGY], layer[k]);
}

/* The totals of some blocks, and of the further terms in `sums`. */
static void find_totals(const hpr_state *state, int32_t first_block, int32_t blocks,
                        hpri_sum sums[HPRI_TOTALS], double *mass, double *momentum, double *energy)
{
    double cells[HPRI_TOTALS], further[HPRI_TOTALS];
    hpri_sum_blocks(state->object.context, state->cells.summaries + first_block,
                    sizeof(hpri_summary), blocks, HPRI_TOTALS, cells);
    hpri_sum_everywhere(state->object.context, HPRI_TOTALS, sums, further);
    *mass = cells[HPRI_MASS] + further[HPRI_MASS];
    *energy = cells[HPRI_ENERGY] + further[HPRI_ENERGY];
    for (int i = 0; i < 3; i++)
        momentum[i] = cells[HPRI_MOMENTUM + i] + further[HPRI_MOMENTUM + i];
    if (state->mesh->axisymmetric) /* the radial momenta cancel around a ring */
        momentum[0] = 0;
}

hpr_status hpr_state_get_totals(const hpr_state *state, double *mass, double *momentum,
                                double *energy)
{
    HPRI_REQUIRE_HANDLE(state);
    HPRI_REQUIRE_POINTER(state->object.context, mass);
    HPRI_REQUIRE_POINTER(state->object.context, momentum);
    HPRI_REQUIRE_POINTER(state->object.context, energy);
    HPRI_REQUIRE_VALUES(state);
    hpri_sum sums[HPRI_TOTALS] = {0};
    for (int32_t face = state->mesh->interior_count; face < state->mesh->face_count; face++)
        add_layer(state, face, sums);
    find_totals(state, 0, state->blocks, sums, mass, momentum, energy);
    return HPR_OK;
}

static void add_scalars(const hpri_zone *zone, double factor, const double *values, hpri_sum *sums)
{
    for (int k = 0; k < zone->material->scalar_count; k++)
        hpri_sum_add(&sums[zone->scalar_places[k]], factor * values[k]);
}

hpr_status hpr_state_get_scalar_totals(const hpr_state *state, double *totals)
{
    HPRI_REQUIRE_HANDLE(state);
    const hpr_mesh *mesh = state->mesh;
    const int count = hpri_scalar_count(&state->makeup);
    HPRI_REQUIRE_POINTER(state->object.context, totals);
    HPRI_REQUIRE_VALUES(state);
    hpri_sum sums[HPR_MAX_SCALARS] = {0};
    for (int32_t cell = 0; cell < mesh->owned_count; cell++) {
        const hpri_zone *zone = hpri_cell_zone(state, cell);
        const double *record = hpri_record(state, cell);
        add_scalars(zone, hpri_cell_volume(mesh, record),
                    record + HPRI_COORDINATES(state->dim) + zone->whole.coupled, sums);
    }
    for (int32_t face = mesh->interior_count; face < mesh->face_count; face++) {
        const double *layer = hpri_rim(state, &state->cells, face) + hpri_rim_layer(state);
        add_scalars(hpri_face_zone(state, face), 1, layer + HPRI_Q_A(state->dim), sums);
    }
    hpri_sum_everywhere(state->object.context, count, sums, totals);
    return HPR_OK;
}

static void add_cell(const hpr_state *state, int32_t cell, hpri_sum sums[HPRI_TOTALS])
{
    const int32_t slot = hpri_cell_slot(state->mesh, cell),
                  lanes = hpri_lanes(state->object.context);
    for (int k = 0; k < HPRI_TOTALS; k++)
        hpri_sum_add(&sums[k], state->cells.summaries[slot / lanes].totals[k][slot % lanes]);
}

/* The zone that is this region, or -1. A process that has none of its cells may say either. */
static int32_t zone_of_region(const hpr_mesh *mesh, int32_t index)
{
    const hpri_region *region = &mesh->regions[index];
    const int32_t zone = region->owned_count > 0 ? hpri_zone_of_cell(mesh, region->cells[0]) : 0;
    return hpri_zone_cells(mesh, zone).region == index ? zone : -1;
}

hpr_status hpr_state_get_region_totals(const hpr_state *state, const char *region, double *mass,
                                       double *momentum, double *energy)
{
    HPRI_REQUIRE_HANDLE(state);
    HPRI_REQUIRE_POINTER(state->object.context, region);
    HPRI_REQUIRE_POINTER(state->object.context, mass);
    HPRI_REQUIRE_POINTER(state->object.context, momentum);
    HPRI_REQUIRE_POINTER(state->object.context, energy);
    const hpr_mesh *mesh = state->mesh;
    int32_t index;
    HPRI_TRY(hpri_mesh_find_region(mesh, region, &index));
    HPRI_REQUIRE_VALUES(state);
    /* A zone's cells fill whole blocks, which are much quicker to sum. */
    const int32_t zone = zone_of_region(mesh, index);
    hpri_sum sums[HPRI_TOTALS] = {0};
    for (int32_t i = 0; i < mesh->regions[index].owned_count; i++) {
        const int32_t cell = mesh->regions[index].cells[i];
        if (zone < 0)
            add_cell(state, cell, sums);
        for (int32_t side = cell * (mesh->dim + 1); side < (cell + 1) * (mesh->dim + 1); side++) {
            if (mesh->side_faces[side] >= mesh->interior_count)
                add_layer(state, mesh->side_faces[side], sums);
        }
    }
    find_totals(state, zone < 0 ? 0 : mesh->zones[zone].first_block,
                zone < 0 ? 0 : hpri_zone_blocks(mesh, zone), sums, mass, momentum, energy);
    return HPR_OK;
}

hpr_status hpr_state_get_region_work(const hpr_state *state, const char *region, double *external,
                                     double *plastic)
{
    HPRI_REQUIRE_HANDLE(state);
    HPRI_REQUIRE_POINTER(state->object.context, external);
    HPRI_REQUIRE_POINTER(state->object.context, plastic);
    int32_t zone;
    HPRI_TRY(hpri_mesh_find_zone(state->mesh, region, &zone));
    *external = state->makeup.zones[zone].work;
    *plastic = state->makeup.zones[zone].plastic_work;
    return HPR_OK;
}
