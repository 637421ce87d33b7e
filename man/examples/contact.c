#include "try.h"

#include <math.h>
#include <stdio.h>

/* Lets a state's bodies touch one another, and a rough floor at y = 0. */
hpr_status put_on_floor(hpr_state *state, hpr_boundary *boundary, hpr_nodal *nodal)
{
    hpr_contact *contact = NULL;
    int32_t floor = 0;
    TRY(hpr_contact_create(state, &contact));
    TRY(hpr_contact_set_bodies(contact, HPR_BODIES_ALL, 0.1));
    TRY(hpr_contact_add_plane(contact, (double[]){0, 0, 0}, (double[]){0, 1, 0}, &floor));
    TRY(hpr_contact_set_friction(contact, floor, 0.3));
    TRY(hpr_contact_check(contact, state, boundary));
    TRY(hpr_nodal_set_contact(nodal, contact));
    hpr_contact_destroy(&contact); /* the nodal solver keeps it */
    return HPR_OK;
}

/* Throws a rigid ball of 2 kg downwards at 5 m/s. */
hpr_status throw_ball(hpr_contact *contact, int32_t *ball)
{
    TRY(hpr_contact_add_sphere(contact, (double[]){0, 0.1, 0}, 0.04, ball));
    TRY(hpr_contact_set_velocity(contact, *ball, (double[]){0, -5, 0}));
    return hpr_contact_set_mass(contact, *ball, 2);
}

/* Prints an obstacle's travel, and the force on it. */
hpr_status follow_obstacle(const hpr_contact *contact, const hpr_state *state, int32_t obstacle)
{
    double displacement[3], velocity[3], force[3];
    TRY(hpr_contact_get_motion(contact, state, obstacle, displacement, velocity));
    TRY(hpr_contact_get_force(contact, state, obstacle, force));
    printf("%g m, %g N\n", displacement[1], force[1]);
    return HPR_OK;
}

/* Prints the pressure on the seat of a press fit, and the axial force that its hub takes. */
hpr_status report_fit(const hpr_contact *contact, const hpr_state *state)
{
    double mean, peak, area, force[3];
    TRY(hpr_contact_get_pressure(contact, state, "seat", &mean, &peak, &area));
    TRY(hpr_contact_get_region_force(contact, state, "hub", force));
    printf("%g Pa on %g m^2, at most %g Pa; %g N\n", mean, area, peak, force[1]);
    return HPR_OK;
}

static hpr_status stroke(void *data, int64_t count, const double *points, double time,
                         double *values)
{
    (void)data, (void)points;
    for (int64_t p = 0; p < count; p++)
        values[3 * p + 1] = -sin(100 * time);
    return HPR_OK;
}

/* Adds a round punch along z that goes down and up. */
hpr_status add_punch(hpr_contact *contact, int32_t *punch)
{
    TRY(hpr_contact_add_cylinder(contact, (double[]){0, 0.1, 0}, (double[]){0, 0, 1}, 0.01, punch));
    return hpr_contact_set_velocity_callback(contact, *punch, stroke, NULL);
}

static hpr_status groove(void *data, int64_t count, const double *points, double *distances,
                         double *normals)
{
    (void)data;
    for (int64_t p = 0; p < count; p++) {
        distances[p] = (points[3 * p + 1] - fabs(points[3 * p])) / sqrt(2);
        normals[3 * p] = -copysign(sqrt(0.5), points[3 * p]);
        normals[3 * p + 1] = sqrt(0.5);
    }
    return HPR_OK;
}

/* Adds a die with a V-shaped groove. */
hpr_status add_die(hpr_contact *contact, int32_t *die)
{
    return hpr_contact_add_shape_callback(contact, groove, NULL, die);
}

/* Lets copper spall at 1.9 GPa, and water cavitate at its vapour pressure. */
hpr_status limit_tension(hpr_material *copper, hpr_material *water)
{
    TRY(hpr_material_set_spall(copper, 1.9e9));
    return hpr_material_set_min_pressure(water, 2300);
}
