/* The forces, the flows and the work of an accepted step. */
#include "update/update.h"

#include "core/sum.h"
#include <string.h>

static double sum_zone(const hpr_state *state, int32_t zone, const double *lanes)
{
    const ptrdiff_t first = hpri_zone_cells(state->mesh, zone).first_block;
    double sum;
    hpri_sum_blocks(state->object.context, lanes + first * HPRI_MAX_LANES,
                    HPRI_MAX_LANES * sizeof *lanes, hpri_zone_blocks(state->mesh, zone), 1, &sum);
    return sum;
}

/* Adds the power that enters through some faces, but for those of open sides. */
static void add_power(const hpr_update *update, hpri_face_range faces, hpri_sum *sum)
{
    const hpr_boundary *boundary = update->boundary;
    const hpr_mesh *mesh = boundary->mesh;
    for (ptrdiff_t face = faces.first; face < faces.end; face++) {
        const double *flux = update->transfers[face - mesh->interior_count];
        if (!hpri_side_has(boundary, mesh->face_sides[2 * face], HPRI_OPEN))
            hpri_sum_add(sum, -flux[HPRI_Q_ENERGY(mesh->dim)]);
    }
}

enum { OUTER, INNER, POWERS };

/* The power of a zone's loads and walls, and that of the other zones. */
static void sum_powers(const hpr_update *update, int32_t zone, double powers[POWERS])
{
    const hpr_mesh *mesh = update->boundary->mesh;
    hpri_sum sums[POWERS] = {0};
    add_power(update, hpri_zone_boundary(mesh, zone), &sums[OUTER]);
    add_power(update, hpri_zone_interfaces(mesh, zone), &sums[INNER]);
    hpri_sum_everywhere(update->object.context, POWERS, sums, powers);
}

void hpri_add_work(const hpri_update_job *common, hpr_state *state)
{
    const hpr_predictor *predictor = common->predictor;
    for (int32_t index = 0; index < state->makeup.count; index++) {
        hpri_zone *zone = &state->makeup.zones[index];
        double powers[POWERS];
        sum_powers(common->update, index, powers);
        if (hpri_has_sources(predictor))
            powers[OUTER] += sum_zone(state, index, common->update->powers);
        const double plastic =
            hpri_has_plastic_work(zone) ? sum_zone(state, index, predictor->plastic_work) : 0;
        state->work += predictor->dt * powers[OUTER];
        state->plastic_work += plastic;
        zone->work += predictor->dt * (powers[OUTER] + powers[INNER]);
        zone->plastic_work += plastic;
    }
}

static void add_force(const hpr_update *update, int32_t face, hpri_sum sums[3])
{
    const hpr_mesh *mesh = update->boundary->mesh;
    for (int i = mesh->axisymmetric; i < mesh->dim; i++) /* radial forces cancel around a ring */
        hpri_sum_add(&sums[i], update->accepted[face - mesh->interior_count][1 + i]);
}

hpr_status hpri_update_require_step(const hpr_update *update, const char *function)
{
    const hpr_state *state = update->recon->state;
    const bool is_bound = update->accepted_step > 0 && state->mesh == update->mesh &&
                          update->boundary->mesh == update->mesh;
    return hpri_require_last_step(state, is_bound ? update->accepted_step : 0,
                                  update->object.context, function);
}

typedef void face_adder(const hpr_update *update, int32_t face, hpri_sum sums[3]);

/* Sums over a group's faces on all processes, in the name of a public function. */
static hpr_status sum_group(const hpr_update *update, const char *group, const char *function,
                            face_adder *add, double totals[3])
{
    const hpr_mesh *mesh = update->boundary->mesh;
    const hpri_chains *faces = &update->boundary->faces;
    const bool is_default = strcmp(group, "default") == 0;
    int32_t index = mesh->group_count + HPRI_DEFAULT_CONDITION;
    if (!is_default)
        HPRI_TRY(hpri_mesh_find_group(mesh, group, &index));
    HPRI_TRY(hpri_update_require_step(update, function));
    hpri_sum sums[3] = {0};
    for (int32_t k = faces->first[index]; is_default && k >= 0; k = faces->next[k])
        add(update, mesh->interior_count + k, sums);
    for (int32_t k = 0; !is_default && k < mesh->groups[index].face_count; k++)
        add(update, mesh->groups[index].faces[k], sums);
    hpri_sum_everywhere(update->object.context, 3, sums, totals);
    return HPR_OK;
}

hpr_status hpr_update_get_force(const hpr_update *update, const char *group, double *force)
{
    HPRI_REQUIRE_HANDLE(update);
    HPRI_REQUIRE_POINTER(update->object.context, group);
    HPRI_REQUIRE_POINTER(update->object.context, force);
    return sum_group(update, group, __func__, add_force, force);
}

static void add_flows(const hpr_update *update, int32_t face, hpri_sum sums[3])
{
    const double *transfers = update->accepted[face - update->boundary->mesh->interior_count];
    hpri_sum_add(&sums[0], -transfers[0]);
    hpri_sum_add(&sums[1], transfers[HPRI_MEASURES + HPRI_INFLOW]);
}

hpr_status hpr_update_get_flows(const hpr_update *update, const char *group, double *mass,
                                double *heat)
{
    HPRI_REQUIRE_HANDLE(update);
    HPRI_REQUIRE_POINTER(update->object.context, group);
    HPRI_REQUIRE_POINTER(update->object.context, mass);
    HPRI_REQUIRE_POINTER(update->object.context, heat);
    double totals[3];
    HPRI_TRY(sum_group(update, group, __func__, add_flows, totals));
    *mass = totals[0];
    *heat = totals[1];
    return HPR_OK;
}

hpr_status hpr_update_get_interface_force(const hpr_update *update, const char *region,
                                          const char *other, double *force)
{
    HPRI_REQUIRE_HANDLE(update);
    const hpr_mesh *mesh = update->boundary->mesh;
    HPRI_REQUIRE_POINTER(update->object.context, force);
    int32_t source = 0, target = 0;
    if (region != NULL)
        HPRI_TRY(hpri_mesh_find_zone(mesh, region, &source));
    HPRI_TRY(hpri_mesh_find_zone(mesh, other, &target));
    HPRI_TRY(hpri_update_require_step(update, __func__));
    const hpri_face_range faces = region != NULL ? hpri_zone_interface(mesh, source, target)
                                                 : hpri_zone_interfaces(mesh, target);
    hpri_sum sums[3] = {0};
    for (int32_t face = faces.first; face < faces.end; face++)
        add_force(update, face, sums);
    hpri_sum_everywhere(update->object.context, 3, sums, force);
    for (int i = 0; i < 3 && region == NULL; i++) /* those faces have the target's reaction */
        force[i] = 0 - force[i];
    return HPR_OK;
}
