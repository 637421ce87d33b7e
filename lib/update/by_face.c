/* What passed through each face in an accepted step, for a host that couples to it. */
#include "update/update.h"

#include "mesh/faces.h"
#include "mesh/geometry.h"
#include <string.h>

/* A load on one face, and the area over which it is the mean. */
typedef struct {
    double area, value[3];
} face_load;

static const hpr_state *state_of(const hpr_update *update)
{
    return update->recon->state;
}

static const double *node_velocity(const hpr_state *state, int32_t node)
{
    return state->nodes + (ptrdiff_t)node * state->node_stride + state->dim;
}

static face_load load_on(const hpr_update *update, int32_t face, hpr_load load)
{
    const hpr_state *state = state_of(update);
    const hpr_mesh *mesh = state->mesh;
    const double *sums = update->accepted[face - mesh->interior_count];
    face_load found = {.area = sums[HPRI_MEASURES + HPRI_AREA]};
    const double per_area = found.area > 0 ? 1 / found.area : 0; /* the axis has none */
    double normal[3];
    hpri_moving_side_normal(mesh, state->nodes, state->node_stride, -0.5 * update->accepted_dt,
                            mesh->face_sides[2 * (ptrdiff_t)face], normal);
    if (load == HPR_LOAD_TEMPERATURE)
        found.value[0] = per_area * sums[HPRI_MEASURES + HPRI_FACE_TEMPERATURE];
    if (load == HPR_LOAD_HEAT_FLUX)
        found.value[0] = per_area * sums[HPRI_MEASURES + HPRI_INFLOW];
    for (int i = 0; i < mesh->dim; i++) {
        if (load == HPR_LOAD_TRACTION)
            found.value[i] = -per_area * sums[1 + i];
        if (load == HPR_LOAD_PRESSURE)
            found.value[0] += per_area * sums[1 + i] * normal[i];
        for (int j = 0; j < mesh->dim && load == HPR_LOAD_VELOCITY; j++)
            found.value[i] += node_velocity(state, update->faces[face].nodes[j])[i] / mesh->dim;
    }
    return found;
}

static hpr_status require_heat(const hpr_update *update, const hpri_group *group, hpr_load load)
{
    const hpr_state *state = state_of(update);
    for (int32_t k = 0; k < group->face_count && hpri_loads[load].place == HPRI_LOAD_HEAT; k++) {
        const int32_t zone = hpri_zone_of_face(state->mesh, group->faces[k]);
        if (state->makeup.zones[zone].live.model != HPRI_HEAT)
            return HPRI_FAIL(update->object.context, HPR_ERROR_ARGUMENT,
                             "boundary \"%s\" has no %s: its material conducts no heat",
                             group->name, hpri_loads[load].name);
    }
    return HPR_OK;
}

/* Finds a group that has a load to read into `values`. */
static hpr_status find_source(const hpr_update *update, const char *name, hpr_load load,
                              const double *values, const hpri_group **group)
{
    hpr_context *context = update->object.context;
    const hpr_mesh *mesh = update->boundary->mesh;
    int32_t index;
    HPRI_TRY(hpri_mesh_find_group(mesh, name, &index));
    *group = &mesh->groups[index];
    if (values == NULL && (*group)->face_count > 0)
        return HPRI_FAIL(context, HPR_ERROR_ARGUMENT, "the values for boundary \"%s\" are NULL",
                         name);
    return require_heat(update, *group, load);
}

hpr_status hpr_update_get_face_values(const hpr_update *update, const char *group, hpr_load load,
                                      double *values, double *areas)
{
    HPRI_REQUIRE_HANDLE(update);
    HPRI_REQUIRE_POINTER(update->object.context, group);
    HPRI_REQUIRE_WITHIN(update->object.context, load, 0, HPRI_LOADS - 1);
    HPRI_TRY(hpri_update_require_step(update, __func__));
    const hpri_group *faces;
    HPRI_TRY(find_source(update, group, load, values, &faces));
    const ptrdiff_t components = hpr_load_components(load);
    for (int32_t k = 0; k < faces->face_count; k++) {
        const face_load found = load_on(update, faces->faces[k], load);
        memcpy(values + k * components, found.value, (size_t)components * sizeof *values);
        if (areas != NULL)
            areas[k] = found.area;
    }
    return HPR_OK;
}

/* The velocity with which mass passes an open face. Across the face it is what carries that mass at
 * the cell's density, and along it the cell's own. */
static void passing_velocity(const hpr_update *update, int32_t face, const double normal[3],
                             double outflow, double velocity[3])
{
    const hpr_state *state = state_of(update);
    const hpri_face *own = &update->faces[face];
    const double *q = hpri_record(state, own->cells[0]) + HPRI_COORDINATES(state->dim);
    double slip[3] = {0};
    for (int i = 0; i < state->dim; i++) {
        slip[i] = velocity[i] = q[1 + i] / q[0];
        for (int j = 0; j < state->dim; j++)
            slip[i] -= node_velocity(state, own->nodes[j])[i] / state->dim;
    }
    for (int i = 0; i < state->dim; i++)
        velocity[i] += (outflow / q[0] - hpri_dot(slip, normal)) * normal[i];
}

static void describe_face(const hpr_update *update, int32_t face, double row[HPR_SURFACE_SIZE])
{
    const hpr_state *state = state_of(update);
    const hpr_mesh *mesh = state->mesh;
    const int32_t side = mesh->face_sides[2 * (ptrdiff_t)face];
    const face_load load = load_on(update, face, HPR_LOAD_TRACTION);
    const double outflow =
        load.area > 0 ? update->accepted[face - mesh->interior_count][0] / load.area : 0;
    double normal[3], velocity[3] = {0}, *traction = row + HPR_SURFACE_TRACTION;
    hpri_simplex_side_centroid(mesh->dim, hpri_record(state, side / (mesh->dim + 1)),
                               side % (mesh->dim + 1), row + HPR_SURFACE_CENTRE);
    hpri_moving_side_normal(mesh, state->nodes, state->node_stride, -0.5 * update->accepted_dt,
                            side, normal);
    passing_velocity(update, face, normal, outflow, velocity);
    for (int i = 0; i < 3; i++)
        traction[i] = 0 - load.value[i] - outflow * velocity[i];
    row[HPR_SURFACE_AREA] = load.area;
    row[HPR_SURFACE_PRESSURE] = hpri_dot(traction, normal);
    for (int i = 0; i < 3; i++)
        row[HPR_SURFACE_FRICTION + i] = traction[i] - row[HPR_SURFACE_PRESSURE] * normal[i];
    row[HPR_SURFACE_HEAT_FLUX] = load_on(update, face, HPR_LOAD_HEAT_FLUX).value[0];
    row[HPR_SURFACE_MASS_FLUX] = 0 - outflow;
}

hpr_status hpr_update_get_surface(const hpr_update *update, const char *group, double *rows)
{
    HPRI_REQUIRE_HANDLE(update);
    HPRI_REQUIRE_POINTER(update->object.context, group);
    HPRI_TRY(hpri_update_require_step(update, __func__));
    const hpri_group *faces;
    HPRI_TRY(find_source(update, group, HPR_LOAD_TRACTION, rows, &faces));
    for (ptrdiff_t k = 0; k < faces->face_count; k++)
        describe_face(update, faces->faces[k], rows + k * HPR_SURFACE_SIZE);
    return HPR_OK;
}

/* The mean by area over the sides around a node. `sides` is zero where they are not the group's. */
static face_load mean_around(const hpr_mesh *mesh, const face_load *sides, int32_t node)
{
    const int32_t master = mesh->node_master[node];
    face_load mean = {0};
    for (int32_t k = mesh->corner_start[master]; k < mesh->corner_start[master + 1]; k++) {
        const int32_t corner = mesh->corners[k], first = corner - corner % (mesh->dim + 1);
        for (int32_t side = first; side <= first + mesh->dim; side++) {
            const double area = side != corner ? sides[side].area : 0;
            mean.area += area;
            for (int i = 0; i < 3; i++)
                mean.value[i] += area * sides[side].value[i];
        }
    }
    for (int i = 0; i < 3 && mean.area > 0; i++)
        mean.value[i] /= mean.area;
    return mean;
}

typedef struct {
    const hpri_group *group;
    hpri_group_nodes list;
    face_load *sides; /* [near_count][dim + 1] */
} nodal_loads;

static void gather_at_nodes(const hpr_update *update, const nodal_loads *n, hpr_load load,
                            double *values, double *areas)
{
    const hpr_state *state = state_of(update);
    const hpr_mesh *mesh = state->mesh;
    const ptrdiff_t components = hpr_load_components(load);
    for (int32_t k = 0; k < n->group->face_count; k++)
        n->sides[hpri_group_side(mesh, n->group, k)] = load_on(update, n->group->faces[k], load);
    hpri_exchange_halo(update->object.context, mesh->halo, HPRI_HALO_NEAR_CELLS, n->sides,
                       (size_t)(mesh->dim + 1) * sizeof *n->sides);
    for (int32_t k = 0; k < n->list.count; k++) {
        const int32_t node = mesh->host_to_node[n->list.nodes[k]];
        face_load mean = mean_around(mesh, n->sides, node);
        if (load == HPR_LOAD_VELOCITY)
            memcpy(mean.value, node_velocity(state, node), (size_t)mesh->dim * sizeof *values);
        memcpy(values + k * components, mean.value, (size_t)components * sizeof *values);
        if (areas != NULL)
            areas[k] = 0;
    }
    for (int32_t e = 0; e < n->group->face_count * mesh->dim && areas != NULL; e++)
        areas[n->list.entries[e]] +=
            n->sides[hpri_group_side(mesh, n->group, e / mesh->dim)].area / mesh->dim;
}

hpr_status hpr_update_get_node_values(const hpr_update *update, const char *group, hpr_load load,
                                      double *values, double *areas)
{
    HPRI_REQUIRE_HANDLE(update);
    hpr_context *context = update->object.context;
    const hpr_mesh *mesh = update->boundary->mesh;
    HPRI_REQUIRE_POINTER(context, group);
    HPRI_REQUIRE_WITHIN(context, load, 0, HPRI_LOADS - 1);
    HPRI_TRY(hpri_update_require_step(update, __func__));
    nodal_loads n = {0};
    HPRI_TRY(hpri_agree(context, find_source(update, group, load, values, &n.group)));
    hpr_status status = hpri_group_nodes_create(mesh, n.group, &n.list);
    if (status == HPR_OK && !HPRI_NEW(context, n.sides, mesh->near_count * (mesh->dim + 1)))
        status = HPR_ERROR_MEMORY;
    status = hpri_agree(context, status);
    if (status == HPR_OK)
        gather_at_nodes(update, &n, load, values, areas);
    hpri_group_nodes_free(context, &n.list);
    hpri_free(context, n.sides);
    return status;
}

hpr_status hpr_update_get_mass_fluxes(const hpr_update *update, double *fluxes)
{
    HPRI_REQUIRE_HANDLE(update);
    HPRI_TRY(hpri_update_require_step(update, __func__));
    const hpr_mesh *mesh = update->mesh;
    const int sides = mesh->dim + 1;
    HPRI_REQUIRE_ARRAY(update->object.context, fluxes, mesh->owned_count);
    for (int32_t side = 0; side < mesh->owned_count * sides; side++) {
        const ptrdiff_t face = mesh->side_faces[side];
        const double flux = update->accepted_mass_fluxes[face];
        fluxes[mesh->cell_to_host[side / sides] * sides + side % sides] =
            mesh->face_sides[2 * face] == side ? flux : -flux;
    }
    return HPR_OK;
}
