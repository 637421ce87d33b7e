/* Every handle follows a state to another mesh. */
#include "fixtures/flows.h"

static void falling(const double *x, double t, double *row)
{
    still_solid(x, t, row);
    row[ROW_V] = 0.01 * x[1];
    row[ROW_V + 1] = -0.02;
}

static hpr_state *state_on_box(int dim, double size)
{
    hpr_mesh *mesh = NULL;
    hpr_state *state = NULL;
    OK(hpr_mesh_create_box(rig.context, dim, (double[3]){0}, (double[]){1, 1, 1}, size, &mesh));
    OK(hpr_state_create(mesh, rig.material, &state));
    OK(hpr_state_project(state, each_row, wrap(falling)));
    hpr_mesh_destroy(&mesh);
    return state;
}

/* A block falls on a floor, beside a wall, under gravity. */
static void start(int dim, int edges, hpr_discretization discretization)
{
    hpr_contact *contact = NULL;
    rig_reset();
    rig_unit_box(dim, edges, "");
    rig_solid();
    rig_start(3, falling);
    rig_set_default(HPR_BOUNDARY_TRACTION);
    OK(hpr_boundary_set_type(rig.boundary, "xmin", HPR_BOUNDARY_SLIP_WALL));
    OK(hpr_recon_set_discretization(rig.recon, discretization));
    OK(hpr_predictor_set_gravity(rig.predictor, (double[]){0, -0.01, 0}));
    OK(hpr_contact_create(rig.state, &contact));
    OK(hpr_contact_add_plane(contact, (double[3]){0}, (double[]){0, 1, 0}, &(int32_t){0}));
    OK(hpr_nodal_set_contact(rig.nodal, contact));
    hpr_contact_destroy(&contact);
}

static void take_box(double size)
{
    hpr_state *other = state_on_box(rig.dim, size);
    OK(hpr_state_copy(rig.state, other));
    hpr_state_destroy(&other);
}

START_TEST(old_handles_give_the_bits_of_new_ones)
{
    const int dim = 2 + _i % 2, edges = dim == 2 ? 6 : 3;
    start(dim, edges, _i / 2 % 2);
    rig_steps(10);
    const int64_t count = rig.cells * rig.variables;
    const double *expected = rig_conserved();
    double *values = doubles(count);

    start(dim, edges + (_i < 4 ? 1 : -1), _i / 2 % 2);
    rig_steps(3);
    take_box(1.0 / edges);
    rig_steps(10);
    OK(hpr_state_get_conserved(rig.state, values));
    ck_assert_mem_eq(values, expected, (size_t)count * sizeof *values);
}
END_TEST

START_TEST(what_was_for_the_old_mesh_is_refused)
{
    start(2, 4, HPR_DISCRETIZATION_DG);
    double *zeros = doubles(3000);
    OK(hpr_boundary_set_type(rig.boundary, "ymax", HPR_BOUNDARY_TRACTION));
    OK(hpr_boundary_set_face_values(rig.boundary, "ymax", HPR_LOAD_PRESSURE, zeros));
    OK(hpr_nodal_set_velocities(rig.nodal, zeros));
    hpr_writer *writer = NULL;
    OK(hpr_writer_create(rig.state, &writer));
    OK(hpr_writer_set_cell_field(writer, "own", 1, zeros));
    rig_steps(1);
    take_box(0.2);
    OUT_OF_ORDER(hpr_writer_write(writer, "unwritten.vtu"), "for an earlier mesh");
    hpr_writer_destroy(&writer);
    OUT_OF_ORDER(hpr_update_get_mass_fluxes(rig.update, zeros), "hpr_update_apply");
    BAD_ARGUMENT(hpr_solver_step(rig.solver, 1), "values by face for an earlier mesh");
    OK(hpr_boundary_set_face_values(rig.boundary, "ymax", HPR_LOAD_PRESSURE, zeros));
    OUT_OF_ORDER(hpr_solver_step(rig.solver, 1), "for an earlier mesh");
    OK(hpr_nodal_set_velocities(rig.nodal, zeros));
    rig_steps(1);
}
END_TEST

START_TEST(a_mesh_with_other_groups_is_refused)
{
    hpr_mesh *disc = NULL;
    hpr_state *other = NULL;
    start(2, 4, HPR_DISCRETIZATION_DG);
    OK(hpr_mesh_create_disc(rig.context, 1, 0.5, &disc));
    OK(hpr_state_create(disc, rig.material, &other));
    OK(hpr_state_project(other, each_row, wrap(falling)));
    OK(hpr_state_copy(rig.state, other));
    BAD_ARGUMENT(hpr_solver_step(rig.solver, 1), "other boundary groups");
    hpr_state_destroy(&other);
    hpr_mesh_destroy(&disc);
}
END_TEST

/* Each allocation fails in turn, and the next try carries on. */
START_TEST(binding_survives_a_lack_of_memory)
{
    start(2, 3, HPR_DISCRETIZATION_DG);
    rig_steps(1);
    const int64_t count = rig.cells * rig.variables;
    const double *expected = rig_conserved();
    double *values = doubles(count);
    int failures = 0;
    for (hpr_status status = HPR_ERROR_MEMORY; status != HPR_OK; failures++) {
        start(2, 2, HPR_DISCRETIZATION_DG);
        take_box(1.0 / 3);
        rig.countdown = failures + 1;
        status = hpr_solver_step(rig.solver, 1e100);
        ck_assert(status == HPR_OK || status == HPR_ERROR_MEMORY);
        rig.countdown = 0;
        rig_steps(status != HPR_OK);
        OK(hpr_state_get_conserved(rig.state, values));
        ck_assert_mem_eq(values, expected, (size_t)count * sizeof *values);
    }
    ck_assert_int_gt(failures, 40);
}
END_TEST

START_TEST(a_change_of_method_leaves_no_trace)
{
    const double *results[2];
    for (int changed = 0; changed < 2; changed++) {
        rig_reset();
        rig_unit_box(2 + _i, _i ? 3 : 8, "xyz");
        rig_fluid(INVISCID);
        rig_start(3, wavy_gas);
        OK(hpr_recon_set_method(rig.recon, changed ? HPR_RECON_WENO : HPR_RECON_ADAPTIVE));
        rig_prepare(1e-3);
        OK(hpr_recon_set_method(rig.recon, HPR_RECON_ADAPTIVE));
        rig_steps(3);
        results[changed] = rig_conserved();
    }
    ck_assert_mem_eq(results[0], results[1], (size_t)(rig.cells * rig.variables) * sizeof(double));
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("new mesh");
    TCase *tests = rig_case(suite, "new mesh");
    tcase_add_loop_test(tests, old_handles_give_the_bits_of_new_ones, 0, 8);
    tcase_add_test(tests, what_was_for_the_old_mesh_is_refused);
    tcase_add_test(tests, a_mesh_with_other_groups_is_refused);
    tcase_add_test(tests, binding_survives_a_lack_of_memory);
    tcase_add_loop_test(tests, a_change_of_method_leaves_no_trace, 0, 2);
    return suite;
}
