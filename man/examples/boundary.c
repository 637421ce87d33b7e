#include "try.h"

/* A closed box with a piston on its left. */
hpr_status make_cylinder(hpr_mesh *mesh, hpr_boundary **boundary)
{
    const double inwards[3] = {0.5, 0, 0};
    TRY(hpr_boundary_create(mesh, boundary));
    TRY(hpr_boundary_set_type(*boundary, "default", HPR_BOUNDARY_SLIP_WALL));
    TRY(hpr_boundary_set_type(*boundary, "xmin", HPR_BOUNDARY_SLIP_WALL));
    TRY(hpr_boundary_set_velocity(*boundary, "xmin", inwards));
    return hpr_boundary_check(*boundary);
}

/* Presses on the top of a block, and drags it along x. */
hpr_status press_and_drag(hpr_boundary *boundary)
{
    const double drag[3] = {2e5, 0, 0};
    TRY(hpr_boundary_set_type(boundary, "ymax", HPR_BOUNDARY_TRACTION));
    TRY(hpr_boundary_set_pressure(boundary, "ymax", 1e6));
    return hpr_boundary_set_traction(boundary, "ymax", drag);
}

/* Hangs 50 kg from the bottom of a rod, however thin that becomes. */
hpr_status hang_weight(hpr_boundary *boundary)
{
    const double weight[3] = {0, -50 * 9.81, 0};
    TRY(hpr_boundary_set_type(boundary, "ymin", HPR_BOUNDARY_TRACTION));
    return hpr_boundary_set_force(boundary, "ymin", weight);
}

/* A vector along x that oscillates in time. */
static hpr_status shake(void *data, int64_t count, const double *points, double time,
                        double *vectors)
{
    (void)data, (void)points;
    for (int64_t i = 0; i < count; i++)
        vectors[3 * i] = 0.1 * sin(time);
    return HPR_OK;
}

/* Shakes the floor. */
hpr_status shake_floor(hpr_boundary *boundary)
{
    TRY(hpr_boundary_set_type(boundary, "ymin", HPR_BOUNDARY_NO_SLIP_WALL));
    return hpr_boundary_set_velocity_callback(boundary, "ymin", shake, NULL);
}

/* Rubs the top to and fro. */
hpr_status rub_top(hpr_boundary *boundary)
{
    TRY(hpr_boundary_set_type(boundary, "ymax", HPR_BOUNDARY_TRACTION));
    return hpr_boundary_set_traction_callback(boundary, "ymax", shake, NULL);
}

/* Pushes and pulls the end of a rod with 0.1 N. */
hpr_status shake_end(hpr_boundary *boundary)
{
    TRY(hpr_boundary_set_type(boundary, "xmax", HPR_BOUNDARY_TRACTION));
    return hpr_boundary_set_force_callback(boundary, "xmax", shake, NULL);
}

/* Shakes the mesh, which leaves the exact solution as it is. */
hpr_status shake_mesh(hpr_nodal *nodal)
{
    return hpr_nodal_set_motion_callback(nodal, shake, NULL);
}

/* A pressure about x = 0 that dies away. */
static hpr_status blast(void *data, int64_t count, const double *points, double time,
                        double *pressure)
{
    (void)data;
    for (int64_t i = 0; i < count; i++)
        pressure[i] = exp(-time - points[3 * i] * points[3 * i]);
    return HPR_OK;
}

/* Loads the top with that blast. */
hpr_status blast_top(hpr_boundary *boundary)
{
    TRY(hpr_boundary_set_type(boundary, "ymax", HPR_BOUNDARY_TRACTION));
    return hpr_boundary_set_pressure_callback(boundary, "ymax", blast, NULL);
}

/* A stream at Mach 3. */
static hpr_status stream(void *data, int64_t count, const double *points, double time,
                         int32_t stride, double *rows)
{
    (void)data, (void)points, (void)time;
    for (int64_t i = 0; i < count; i++) {
        rows[i * stride + HPR_PRIMITIVE_DENSITY] = 1.4;
        rows[i * stride + HPR_PRIMITIVE_VELOCITY] = 3;
        rows[i * stride + HPR_PRIMITIVE_PRESSURE] = 1;
    }
    return HPR_OK;
}

/* Lets the stream in on the left. */
hpr_status open_inlet(hpr_boundary *boundary)
{
    TRY(hpr_boundary_set_type(boundary, "xmin", HPR_BOUNDARY_STATE));
    return hpr_boundary_set_state_callback(boundary, "xmin", stream, NULL);
}

/* A heated pipe, through which a tank empties into the open. */
hpr_status heated_pipe(hpr_boundary *boundary, hpr_primitive_fn tank, void *data)
{
    TRY(hpr_boundary_set_type(boundary, "inlet", HPR_BOUNDARY_RESERVOIR));
    TRY(hpr_boundary_set_state_callback(boundary, "inlet", tank, data));
    TRY(hpr_boundary_set_type(boundary, "outlet", HPR_BOUNDARY_PRESSURE));
    TRY(hpr_boundary_set_pressure(boundary, "outlet", 101325));
    TRY(hpr_boundary_set_type(boundary, "heater", HPR_BOUNDARY_NO_SLIP_WALL));
    TRY(hpr_boundary_set_heat_flux(boundary, "heater", 500));
    TRY(hpr_boundary_set_type(boundary, "default", HPR_BOUNDARY_NO_SLIP_WALL));
    return hpr_boundary_set_temperature(boundary, "default", 293);
}

/* Air at room temperature, through one inlet at 0.2 kg/s and through another in pulses. */
hpr_status meter_air(hpr_boundary *boundary, hpr_scalar_fn pulses)
{
    TRY(hpr_boundary_set_type(boundary, "main", HPR_BOUNDARY_INFLOW));
    TRY(hpr_boundary_set_mass_flow(boundary, "main", 0.2));
    TRY(hpr_boundary_set_temperature(boundary, "main", 293));
    TRY(hpr_boundary_set_type(boundary, "jet", HPR_BOUNDARY_INFLOW));
    TRY(hpr_boundary_set_mass_flow_callback(boundary, "jet", pulses, NULL));
    return hpr_boundary_set_temperature(boundary, "jet", 293);
}

/* Two walls whose heating varies. */
hpr_status vary_heating(hpr_boundary *boundary, hpr_scalar_fn temperature, hpr_scalar_fn flux)
{
    TRY(hpr_boundary_set_temperature_callback(boundary, "floor", temperature, NULL));
    return hpr_boundary_set_heat_flux_callback(boundary, "roof", flux, NULL);
}

/* Counts the values that hpr_boundary_set_face_values() takes for the top. */
hpr_status count_top_faces(const hpr_boundary *boundary, int64_t *faces)
{
    hpr_mesh *mesh = NULL;
    TRY(hpr_boundary_get_mesh(boundary, &mesh));
    const hpr_status status = hpr_mesh_get_group_face_count(mesh, "ymax", faces);
    hpr_mesh_destroy(&mesh);
    return status;
}
