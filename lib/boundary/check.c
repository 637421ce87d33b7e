/* Gives each boundary face its condition, and finds what follows from them all. */
#include "boundary/boundary.h"

#include "mesh/axis.h"
#include "mesh/geometry.h"

static bool same_condition(const hpri_condition *a, const hpri_condition *b)
{
    for (int k = 0; k < HPRI_FULL_LOAD_SIZE; k++) {
        if (a->load[k] != b->load[k])
            return false;
    }
    return a->type == b->type && a->heat.load == b->heat.load && !hpri_condition_varies(a) &&
           !hpri_condition_varies(b);
}

/* Puts the face's position before the message. */
static hpr_status refuse_side(const hpr_mesh *mesh, int32_t side)
{
    const int dim = mesh->dim;
    const hpri_corners corners = hpri_mesh_initial_corners(mesh, side / (dim + 1));
    double x[3];
    hpri_simplex_side_centroid(dim, corners.x, side % (dim + 1), x);
    hpri_prefix_message(mesh->object.context, "the boundary face at (%g, %g, %g) ", x[0], x[1],
                        x[2]);
    return HPR_ERROR_ARGUMENT;
}

static hpr_status assign_group(hpr_boundary *boundary, int32_t index)
{
    const hpr_mesh *mesh = boundary->mesh;
    const hpri_group *group = &mesh->groups[index];
    for (int32_t k = 0; k < group->face_count; k++) {
        const int32_t side = mesh->face_sides[2 * (ptrdiff_t)group->faces[k]];
        const int32_t other = boundary->side_conditions[side];
        if (other > mesh->group_count) /* on the axis */
            continue;
        if (other < index &&
            !same_condition(&boundary->conditions[other], &boundary->conditions[index])) {
            hpri_set_message(
                mesh->object.context,
                "is in both \"%s\" and \"%s\", whose conditions conflict; set only one",
                mesh->groups[other].name, group->name);
            return refuse_side(mesh, side);
        }
        boundary->side_conditions[side] = index;
    }
    return HPR_OK;
}

/* What a condition lacks, or NULL. */
static const char *lack_of(const hpri_condition *condition)
{
    if (!condition->set)
        return "no condition; set one for the group, or a default";
    if (condition->vector.is_lost || condition->scalar.is_lost || condition->heat.is_lost)
        return "values by face for an earlier mesh; give them again";
    if (hpri_condition_has(condition, HPRI_TAKES_STATE))
        return condition->state ? NULL : "no function for its state";
    if (!hpri_condition_has(condition, HPRI_OPEN))
        return NULL;
    if (hpri_condition_has(condition, HPRI_TAKES_PRESSURE) && !condition->scalar.is_given)
        return "no pressure";
    if (hpri_condition_has(condition, HPRI_TAKES_MASS_FLOW) && !condition->scalar.is_given &&
        !condition->vector.is_given)
        return "no velocity and no mass flow";
    if (hpri_condition_has(condition, HPRI_TAKES_TEMPERATURE) && !condition->heat.is_given)
        return "no temperature";
    return NULL;
}

static hpr_status assign(hpr_boundary *boundary)
{
    const hpr_mesh *mesh = boundary->mesh;
    for (ptrdiff_t face = mesh->interior_count; face < mesh->face_count; face++) {
        const int32_t side = mesh->face_sides[2 * face];
        boundary->side_conditions[side] =
            mesh->group_count + (face >= mesh->interface_start      ? HPRI_INTERFACE_CONDITION
                                 : hpri_side_is_on_axis(mesh, side) ? HPRI_AXIS_CONDITION
                                                                    : HPRI_DEFAULT_CONDITION);
    }
    for (int32_t group = 0; group < mesh->group_count; group++) {
        if (boundary->conditions[group].set)
            HPRI_TRY(assign_group(boundary, group));
    }
    for (ptrdiff_t face = mesh->interior_count; face < mesh->face_count; face++) {
        const int32_t side = mesh->face_sides[2 * face];
        const char *lack = lack_of(hpri_side_condition(boundary, side));
        if (lack != NULL) {
            hpri_set_message(mesh->object.context, "in group \"%s\" has %s",
                             mesh->groups[boundary->survey.sides[side].group].name, lack);
            return refuse_side(mesh, side);
        }
    }
    return HPR_OK;
}

static bool is_moved(const hpri_condition *condition)
{
    return hpri_condition_has(condition,
                              condition->vector.is_given ? HPRI_FREE | HPRI_WALL : HPRI_FREE);
}

/* Finds what the faces whose first group this is have, on any process. */
static void survey_group(hpr_boundary *boundary, int32_t index)
{
    enum { MOVED = HPRI_BOUNDARY_TYPES, FLAGS };
    const hpr_mesh *mesh = boundary->mesh;
    double used[FLAGS] = {0};
    for (int32_t k = 0; k < mesh->groups[index].face_count; k++) {
        const int32_t side = mesh->face_sides[2 * (ptrdiff_t)mesh->groups[index].faces[k]];
        const hpri_condition *condition = hpri_side_condition(boundary, side);
        if (boundary->survey.sides[side].group != index)
            continue;
        used[condition->type] = 1;
        used[MOVED] += is_moved(condition);
    }
    hpri_reduce(boundary->object.context, HPRI_MAX, used, FLAGS);
    boundary->group_traits[index] = 0;
    for (int type = 0; type < HPRI_BOUNDARY_TYPES; type++)
        boundary->group_traits[index] |= used[type] > 0 ? hpri_boundary_types[type].traits : 0;
    boundary->traits |= boundary->group_traits[index];
    boundary->stands = boundary->stands && used[MOVED] == 0;
}

/* Whether a curved wall meets a side that moves, at a node of this process. */
static bool curves_must_stretch(const hpr_boundary *boundary)
{
    const hpri_survey *survey = &boundary->survey;
    for (int32_t index = 0; index < survey->node_count; index++) {
        bool curved = false, moving = false;
        for (int32_t k = survey->subface_start[index]; k < survey->subface_start[index + 1]; k++) {
            const int32_t side = survey->subfaces[k].side;
            const hpri_condition *condition = hpri_side_condition(boundary, side);
            curved |= hpri_condition_has(condition, HPRI_WALL) && !survey->sides[side].flat;
            moving |= is_moved(condition);
        }
        if (curved && moving)
            return true;
    }
    return false;
}

static void prepend(const hpri_chains *chains, int32_t condition, int32_t item)
{
    chains->next[item] = chains->first[condition];
    chains->first[condition] = item;
}

static void link_chains(const hpr_boundary *boundary)
{
    const hpr_mesh *mesh = boundary->mesh;
    const int32_t *conditions = boundary->side_conditions;
    for (int32_t k = 0; k < boundary->condition_count; k++)
        boundary->faces.first[k] = boundary->subfaces.first[k] = -1;
    for (int32_t face = mesh->interface_start - 1; face >= mesh->interior_count; face--)
        prepend(&boundary->faces, conditions[mesh->face_sides[2 * (ptrdiff_t)face]],
                face - mesh->interior_count);
    for (int32_t k = boundary->survey.subface_count - 1; k >= 0; k--)
        prepend(&boundary->subfaces, conditions[boundary->survey.subfaces[k].side], k);
}

hpr_status hpr_boundary_check(hpr_boundary *boundary)
{
    HPRI_REQUIRE_HANDLE(boundary);
    if (boundary->checked)
        return HPR_OK;
    hpr_context *context = boundary->object.context;
    const hpr_mesh *mesh = boundary->mesh;
    HPRI_TRY(hpri_boundary_bind(boundary, boundary->mesh));
    HPRI_TRY(hpri_agree(context, assign(boundary)));
    hpri_exchange_halo(context, mesh->halo, HPRI_HALO_NEAR_CELLS, boundary->side_conditions,
                       (size_t)(mesh->dim + 1) * sizeof *boundary->side_conditions);
    link_chains(boundary);
    double interfaces = mesh->face_count - mesh->interface_start;
    hpri_reduce(context, HPRI_MAX, &interfaces, 1);
    boundary->traits = interfaces > 0 ? hpri_boundary_types[HPRI_INTERFACE].traits : 0;
    boundary->stands = interfaces == 0;
    for (int32_t group = 0; group < mesh->group_count; group++)
        survey_group(boundary, group);
    double stretching = curves_must_stretch(boundary);
    hpri_reduce(context, HPRI_MAX, &stretching, 1);
    boundary->curves_stand = stretching == 0;
    boundary->checked = true;
    return HPR_OK;
}

static hpr_status refuse_opening(const hpr_boundary *boundary, int32_t condition, const char *solid)
{
    return HPRI_FAIL(
        boundary->object.context, HPR_ERROR_ARGUMENT,
        "boundary \"%s\" is an opening for a fluid, but the material%s%.200s is a solid; "
        "to press on a solid, use a traction boundary",
        hpri_condition_name(boundary, condition), solid[0] ? " " : "", solid);
}

static hpr_status check_openings(const hpr_boundary *boundary, const hpri_makeup *makeup)
{
    const hpr_mesh *mesh = boundary->mesh;
    for (ptrdiff_t face = mesh->interior_count; face < mesh->interface_start; face++) {
        const int32_t side = mesh->face_sides[2 * face], zone = hpri_zone_of_side(mesh, side);
        if (makeup->zones[zone].solid && hpri_side_has(boundary, side, HPRI_FOR_FLUIDS))
            return refuse_opening(boundary, boundary->side_conditions[side],
                                  hpri_zone_name(mesh, zone));
    }
    return HPR_OK;
}

hpr_status hpri_boundary_suit(const hpr_boundary *boundary, const hpri_makeup *makeup)
{
    for (int32_t k = 0; k < boundary->condition_count; k++) {
        const hpri_condition *condition = &boundary->conditions[k];
        const char *name = hpri_condition_name(boundary, k);
        if (!makeup->has_fluid && condition->set && hpri_condition_has(condition, HPRI_FOR_FLUIDS))
            return refuse_opening(boundary, k, "");
        if (!makeup->has_heat && condition->heat.is_given &&
            !hpri_condition_has(condition, HPRI_OPEN))
            return HPRI_FAIL(boundary->object.context, HPR_ERROR_ARGUMENT,
                             "boundary \"%s\" has a %s, but the material conducts no heat", name,
                             hpri_loads[condition->heat.load].name);
    }
    const bool mixed = makeup->has_solid && hpri_boundary_has(boundary, HPRI_FOR_FLUIDS);
    return mixed ? hpri_agree(boundary->object.context, check_openings(boundary, makeup)) : HPR_OK;
}
