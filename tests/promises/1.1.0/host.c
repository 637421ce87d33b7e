/* A host of release 1.1.0, which uses what that release added. It prints "NAME DEVIATION LIMIT" for
 * each result that it compares with a closed form, and fails if a call does. */
#include <hpr/hpr.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define TRY(call) require(call, #call)

enum { FOOT = 1, HEAD = 2 };

static const double speed = 1e-3, width = 0.25, pressure = 1e-3;

static hpr_context *context;

static void require(hpr_status status, const char *call)
{
    if (status == HPR_OK)
        return;
    fprintf(stderr, "%s: %s\n", call, hpr_context_message(context));
    exit(1);
}

static void report(const char *name, double value, double expected, double limit)
{
    printf("%s %.3e %.3e\n", name, fabs(value / expected - 1), limit);
}

static hpr_status falling(void *data, int64_t count, const double *points, double time,
                          int32_t stride, double *rows)
{
    (void)data, (void)points, (void)time;
    for (int64_t i = 0; i < count; i++, rows += stride) {
        rows[HPR_PRIMITIVE_DENSITY] = rows[HPR_PRIMITIVE_REGION] == HEAD ? 4 : 2;
        rows[HPR_PRIMITIVE_PRESSURE] = 0;
        rows[HPR_PRIMITIVE_VELOCITY + 1] = -speed;
    }
    return HPR_OK;
}

static hpr_status flat_floor(void *data, int64_t count, const double *points, double *distances,
                             double *normals)
{
    (void)data;
    for (int64_t i = 0; i < count; i++) {
        distances[i] = points[3 * i + 1];
        normals[3 * i] = normals[3 * i + 2] = 0;
        normals[3 * i + 1] = 1;
    }
    return HPR_OK;
}

static hpr_mesh *create_bar(void)
{
    const double lower[] = {0, 0, 0}, middle[] = {width, 0.5, 0}, upper[] = {width, 1, 0};
    const double above[] = {0, 0.5, 0};
    const int32_t tags[] = {FOOT, HEAD};
    hpr_mesh *mesh = NULL;
    TRY(hpr_mesh_create_box_with_planes(context, 2, lower, upper, 0.1, 1, middle, &mesh));
    TRY(hpr_mesh_add_box_region(mesh, "foot", FOOT, lower, middle));
    TRY(hpr_mesh_add_box_region(mesh, "head", HEAD, above, upper));
    TRY(hpr_mesh_divide(mesh, 2, tags));
    return mesh;
}

/* A bar of two solids, both of impedance 2, hits a floor. A front of stress 2 v runs up through it,
 * and leaves the material at rest: the foot at t = 0.5, and half of the head at t = 1. */
static void drop_bar(void)
{
    hpr_mesh *mesh = create_bar();
    hpr_material *foot = NULL, *head = NULL;
    hpr_state *state = NULL;
    hpr_boundary *boundary = NULL;
    hpr_contact *contact = NULL;
    hpr_solver *solver = NULL;
    hpr_nodal *nodal = NULL;
    hpr_update *update = NULL;
    int32_t obstacle = 0;
    TRY(hpr_material_create_elastic(context, 2, 2, 0, &foot));
    TRY(hpr_material_create_elastic(context, 4, 1, 0, &head));
    TRY(hpr_state_create(mesh, foot, &state));
    TRY(hpr_state_set_material(state, "head", head));
    TRY(hpr_state_project(state, falling, NULL));
    TRY(hpr_boundary_create(mesh, &boundary));
    TRY(hpr_boundary_set_type(boundary, "default", HPR_BOUNDARY_TRACTION));
    TRY(hpr_contact_create(state, &contact));
    TRY(hpr_contact_add_shape_callback(contact, flat_floor, NULL, &obstacle));
    TRY(hpr_solver_create(state, boundary, 3, &solver));
    TRY(hpr_solver_get_handles(solver, NULL, NULL, &nodal, &update));
    TRY(hpr_nodal_set_contact(nodal, contact));
    TRY(hpr_solver_advance(solver, 1));

    double force[3], momentum[3], mass, energy;
    TRY(hpr_contact_get_force(contact, state, obstacle, force));
    report("floor_force", force[1], -2 * speed * width, 0.05);
    TRY(hpr_update_get_interface_force(update, "foot", "head", force));
    report("interface_force", fabs(force[1]), 2 * speed * width, 0.05);
    TRY(hpr_state_get_region_totals(state, "head", &mass, momentum, &energy));
    report("head_mass", mass, 2 * width, 1e-9);
    report("head_momentum", momentum[1], -width * speed, 0.03);
    hpr_solver_destroy(&solver);
    hpr_contact_destroy(&contact);
    hpr_boundary_destroy(&boundary);
    hpr_state_destroy(&state);
    hpr_material_destroy(&head);
    hpr_material_destroy(&foot);
    hpr_mesh_destroy(&mesh);
}

static hpr_status atmosphere(void *data, int64_t count, const double *points, double time,
                             double *values)
{
    (void)points, (void)time;
    for (int64_t i = 0; i < count; i++)
        values[i] = *(const double *)data;
    return HPR_OK;
}

/* Damping brings a tube of radii 1 and 2 to rest under a pressure p in its bore. With nu = 0,
 * Lame's displacement there is 5 p / (3 E). */
static void inflate_tube(void)
{
    const double lower[] = {1, 0}, upper[] = {2, 0.3}, bore[] = {1, 0.15, 0};
    double load = pressure, position[3], velocity[3];
    hpr_mesh *mesh = NULL;
    hpr_material *material = NULL;
    hpr_state *state = NULL;
    hpr_boundary *boundary = NULL;
    hpr_solver *solver = NULL;
    hpr_predictor *predictor = NULL;
    TRY(hpr_mesh_create_box(context, 2, lower, upper, 0.25, &mesh));
    TRY(hpr_mesh_make_axisymmetric(mesh));
    TRY(hpr_material_create_elastic(context, 2, 8, 0, &material));
    TRY(hpr_state_create(mesh, material, &state));
    TRY(hpr_state_project(state, falling, NULL));
    TRY(hpr_state_set_tracers(state, 1, bore));
    TRY(hpr_boundary_create(mesh, &boundary));
    TRY(hpr_boundary_set_type(boundary, "default", HPR_BOUNDARY_TRACTION));
    TRY(hpr_boundary_set_type(boundary, "xmin", HPR_BOUNDARY_TRACTION));
    TRY(hpr_boundary_set_pressure_callback(boundary, "xmin", atmosphere, &load));
    TRY(hpr_solver_create(state, boundary, 3, &solver));
    TRY(hpr_solver_get_handles(solver, NULL, &predictor, NULL, NULL));
    TRY(hpr_predictor_set_damping(predictor, 2.7));
    TRY(hpr_solver_advance(solver, 7));
    TRY(hpr_state_get_tracers(state, position, velocity));
    report("bore", position[0] - 1, 5 * pressure / (3 * 8), 0.02);
    hpr_solver_destroy(&solver);
    hpr_boundary_destroy(&boundary);
    hpr_state_destroy(&state);
    hpr_material_destroy(&material);
    hpr_mesh_destroy(&mesh);
}

int main(void)
{
    TRY(hpr_context_create(&context));
    drop_bar();
    inflate_tube();
    hpr_context_destroy(&context);
    return 0;
}
