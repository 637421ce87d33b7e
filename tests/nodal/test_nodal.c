/* The velocities of the nodes, inside the mesh and on its walls. */
#include "fixtures/flows.h"

static double *node_velocities(void)
{
    double *velocities = doubles(3 * rig.nodes);
    OK(hpr_nodal_get_velocities(rig.nodal, velocities));
    return velocities;
}

static double *at_nodes(point_fn *function, double time)
{
    double *values = doubles(3 * rig.nodes);
    each_vector(wrap(function), rig.nodes, rig_positions(), time, values);
    return values;
}

START_TEST(nodes_follow_the_particles_of_an_exact_flow)
{
    rig_unit_box(2 + _i % 2, _i % 2 ? 3 : 6, "");
    rig_fluid(INVISCID);
    rig_start(3, swelling_gas);
    rig_set_default(HPR_BOUNDARY_TRACTION);
    OK(hpr_boundary_set_pressure_callback(rig.boundary, "default", each_scalar,
                                          wrap(swelling_pressure)));
    OK(hpr_nodal_set_method(rig.nodal, _i / 2 % 2));
    OK(hpr_nodal_set_motion(rig.nodal, _i / 4 ? HPR_MOTION_ALE : HPR_MOTION_LAGRANGIAN));
    const double *exact = at_nodes(swelling_path, 0.3);
    OK(hpr_solver_advance(rig.solver, 0.3));
    SMALL(max_difference(3 * rig.nodes, rig_positions(), exact), _i % 2 ? 3e-4 : 1.5e-4);
}
END_TEST

/* Two triangles that share the edge x = 0, with a weak jump between them. */
static void two_gases(const double *x, double t, double *row)
{
    still_gas(x, t, row);
    row[ROW_RHO] = x[0] < 0 ? 4 : 1;
    row[ROW_P] += x[0] < 0 ? 2e-6 : 0;
    row[ROW_V] = x[0] < 0 ? 1e-6 : 0;
}

START_TEST(a_node_on_a_jump_takes_the_acoustic_or_the_mean_velocity)
{
    const double points[] = {0, 0, 0, 0, 1, 0, -1, 0, 0, 1, 0, 0};
    const double right = sqrt(GAS_GAMMA), left = 2 * right;
    OK(hpr_mesh_create(rig.context, 2, 4, points, 2, (const int64_t[]){0, 1, 2, 0, 1, 3},
                       &rig.mesh));
    rig_count_mesh();
    rig_gas(0);
    rig_start(1, two_gases);
    rig_set_default(HPR_BOUNDARY_SLIP_WALL);
    OK(hpr_nodal_set_motion(rig.nodal, HPR_MOTION_LAGRANGIAN));
    rig_prepare(1e-3);
    SMALL(node_velocities()[0] / ((left * 1e-6 + 2e-6) / (left + right)) - 1, 1e-5);
    OK(hpr_nodal_set_method(rig.nodal, HPR_NODAL_CHENG_SHU));
    rig_prepare(1e-3);
    SMALL(node_velocities()[0] / 0.8e-6 - 1, 1e-12);
}
END_TEST

START_TEST(the_host_may_move_the_nodes_or_hold_them)
{
    rig_unit_box(2 + _i, 4, "xyz");
    rig_fluid(INVISCID);
    rig_start(2, wavy_gas);
    const double *given = at_nodes(stirring, 0), *start = rig_positions();
    OK(hpr_nodal_set_motion_callback(rig.nodal, each_vector, wrap(stirring)));
    rig_prepare(1e-7);
    SMALL(max_difference(3 * rig.nodes, node_velocities(), given), 1e-6);
    OK(hpr_nodal_set_motion(rig.nodal, HPR_MOTION_EULERIAN));
    rig_steps(2);
    SMALL(max_difference(3 * rig.nodes, rig_positions(), start), 1e-15);

    const double time = rig_time();
    double *moved = doubles(3 * rig.nodes);
    OK(hpr_nodal_set_velocities(rig.nodal, given));
    rig_steps(2);
    for (int64_t k = 0; k < 3 * rig.nodes; k++)
        moved[k] = start[k] + (rig_time() - time) * given[k];
    SMALL(max_difference(3 * rig.nodes, rig_positions(), moved), 1e-14);
}
END_TEST

/* The vortex of Taylor and Green, steady between the walls of the unit box. */
static void eddy(const double *x, double t, double *row)
{
    still_gas(x, t, row);
    row[ROW_V] = 0.5 * sin(M_PI * x[0]) * cos(M_PI * x[1]);
    row[ROW_V + 1] = -0.5 * cos(M_PI * x[0]) * sin(M_PI * x[1]);
    row[ROW_V + 2] = 0.1 * (rig.dim - 2) * sin(M_PI * x[2]);
    row[ROW_P] += (cos(2 * M_PI * x[0]) + cos(2 * M_PI * x[1])) / 16;
}

START_TEST(nodes_slide_along_faces_and_edges_and_stay_in_corners)
{
    rig_unit_box(2 + _i % 2, _i % 2 ? 3 : 8, "");
    rig_fluid(INVISCID);
    rig_start(3, eddy);
    rig_set_default(HPR_BOUNDARY_SLIP_WALL);
    OK(hpr_nodal_set_method(rig.nodal, _i / 2 % 2));
    if (_i / 4)
        OK(hpr_nodal_set_motion_callback(rig.nodal, each_vector, wrap(stirring)));
    const double *start = rig_positions();
    OK(hpr_solver_advance(rig.solver, 0.15));
    const double *end = rig_positions();
    double off_wall = 0, slid[4] = {0}; /* by the number of walls that a node is on */
    for (int64_t k = 0; k < 3 * rig.nodes; k += 3) {
        int walls = 0;
        for (int i = 0; i < rig.dim; i++) {
            if (start[k + i] == 0 || start[k + i] == 1) {
                walls++;
                off_wall = worst(off_wall, end[k + i] - start[k + i]);
            }
        }
        slid[walls] = worst(slid[walls], max_difference(3, end + k, start + k));
    }
    SMALL(off_wall, 1e-14);
    ck_assert(slid[1] > 0.005 && slid[1 + _i % 2] > 0.005);
}
END_TEST

static void whirl(const double *x, double t, double *row)
{
    still_gas(x, t, row);
    row[ROW_V] = -0.5 * x[1];
    row[ROW_V + 1] = 0.5 * x[0];
    row[ROW_P] += (x[0] * x[0] + x[1] * x[1]) / 8;
}

START_TEST(nodes_slide_round_a_curved_wall)
{
    OK(hpr_mesh_create_disc(rig.context, 1, 0.2, &rig.mesh));
    rig_count_mesh();
    rig_fluid(INVISCID);
    rig_start(3, whirl);
    rig_set_default(HPR_BOUNDARY_SLIP_WALL);
    OK(hpr_nodal_set_method(rig.nodal, _i));
    const double *start = rig_positions(), *totals = rig_totals();
    OK(hpr_solver_advance(rig.solver, 4));
    const double *end = rig_positions();
    double off_wall = 0, lag = 0;
    for (int64_t k = 0; k < 3 * rig.nodes; k += 3) {
        if (hypot(start[k], start[k + 1]) < 0.99)
            continue;
        const double turn = atan2(end[k + 1], end[k]) - atan2(start[k + 1], start[k]);
        off_wall = worst(off_wall, hypot(end[k], end[k + 1]) - 1);
        lag = worst(lag, remainder(turn - 2, 2 * M_PI));
    }
    SMALL(off_wall, 1e-3);
    SMALL(lag, 0.1);
    SMALL(rig_totals()[ENERGY] / totals[ENERGY] - 1, 1e-12);
}
END_TEST

/* Two eddies in the unit disc, whose flow along the wall parts on one side and meets on the other.
 */
static void eddy_pair(const double *x, double t, double *row)
{
    still_gas(x, t, row);
    row[ROW_V] = -x[0] * x[1];
    row[ROW_V + 1] = (3 * x[0] * x[0] + x[1] * x[1] - 1) / 2;
}

START_TEST(a_curved_wall_keeps_its_shape_in_an_uneven_flow)
{
    double before, after = 0;
    OK(hpr_mesh_create_disc(rig.context, 1, 0.2, &rig.mesh));
    rig_count_mesh();
    rig_fluid(INVISCID);
    rig_start(3, eddy_pair);
    rig_set_default(HPR_BOUNDARY_SLIP_WALL);
    double *volumes = doubles(rig.cells);
    OK(hpr_mesh_get_measure(rig.mesh, &before));
    OK(hpr_solver_advance(rig.solver, 6));
    OK(hpr_state_get_volumes(rig.state, volumes));
    for (int64_t cell = 0; cell < rig.cells; cell++)
        after += volumes[cell];
    SMALL(after / before - 1, 0.005);
}
END_TEST

/* Bends the unit square into a duct that bulges along y, and keeps its ends plane. */
static void bulge(const double *x, double t, double *y)
{
    (void)t;
    memcpy(y, x, 3 * sizeof *x);
    y[1] *= 1 + 0.1 * sin(M_PI * x[0]);
}

START_TEST(a_piston_pushes_the_nodes_along_a_curved_wall)
{
    enum { EDGES = 8 };
    double first, dt;
    rig_unit_box(2, EDGES, "");
    rig_map_mesh(bulge);
    int64_t(*cells)[3] = scratch(rig.cells, sizeof *cells), faces[2 * EDGES][2], count = 0;
    double(*x)[3] = scratch(rig.nodes, sizeof *x);
    OK(hpr_mesh_get_cells(rig.mesh, cells[0]));
    OK(hpr_mesh_get_positions(rig.mesh, x[0]));
    for (int64_t k = 0; k < 3 * rig.cells; k++) {
        faces[count][0] = cells[k / 3][k % 3];
        faces[count][1] = cells[k / 3][(k + 1) % 3];
        count += x[faces[count][0]][0] == 0 && x[faces[count][1]][0] == 0;
    }
    OK(hpr_mesh_add_group(rig.mesh, "piston", 1, count, faces[0]));
    rig_fluid(INVISCID);
    rig_start(2, still_gas);
    rig_set_default(HPR_BOUNDARY_SLIP_WALL);
    OK(hpr_boundary_set_type(rig.boundary, "piston", HPR_BOUNDARY_SLIP_WALL));
    OK(hpr_update_stable_dt(rig.update, rig.state, rig.nodal, &first));
    OK(hpr_boundary_set_velocity(rig.boundary, "piston", (double[]){0.2, 0, 0}));
    OK(hpr_solver_advance(rig.solver, 3.5));
    OK(hpr_update_stable_dt(rig.update, rig.state, rig.nodal, &dt));
    SMALL(first / dt, 10);
}
END_TEST

static void cold_stream(const double *x, double t, double *row)
{
    still_gas(x, t, row);
    row[ROW_V] = 1;
    row[ROW_V + 1] = 0.3;
    row[ROW_P] = 1e-8;
}

START_TEST(a_cold_gas_keeps_its_pressure_along_a_curved_wall)
{
    OK(hpr_mesh_create_disc(rig.context, 1, 0.2, &rig.mesh));
    rig_count_mesh();
    rig_fluid(INVISCID);
    rig_start(3, cold_stream);
    rig_set_default(HPR_BOUNDARY_SLIP_WALL);
    const double *totals = rig_totals();
    OK(hpr_solver_advance(rig.solver, 0.3));
    SMALL(rig_totals()[ENERGY] / totals[ENERGY] - 1, 1e-12);
}
END_TEST

START_TEST(rezoning_keeps_the_step_long_where_a_lagrangian_mesh_tangles)
{
    double first, dt;
    int64_t steps;
    rig_unit_box(2 + _i % 2, _i % 2 ? 3 : 8, "");
    rig_fluid(INVISCID);
    rig_start(_i % 2 ? 2 : 3, eddy);
    rig_set_default(HPR_BOUNDARY_SLIP_WALL);
    OK(hpr_update_stable_dt(rig.update, rig.state, rig.nodal, &first));
    OK(hpr_solver_set_min_dt(rig.solver, first / 5));
    if (_i / 2) {
        OK(hpr_nodal_set_motion(rig.nodal, HPR_MOTION_LAGRANGIAN));
        REFUSED(hpr_solver_advance(rig.solver, 4), HPR_ERROR_TIME_STEP, "in cell");
        return;
    }
    OK(hpr_solver_advance(rig.solver, 4));
    OK(hpr_state_get_steps(rig.state, &steps, &dt));
    SMALL((double)steps * first / 4, 4);
}
END_TEST

static void supersonic_stream(const double *x, double t, double *row)
{
    still_gas(x, t, row);
    row[ROW_V] = 3;
}

START_TEST(a_stream_does_not_drag_the_cells_to_its_outlet)
{
    rig_box(2 + _i, (double[]){3, 0.5, 0.5}, _i ? 0.25 : 0.1, "");
    rig_fluid(INVISCID);
    rig_start(2, supersonic_stream);
    rig_set_default(HPR_BOUNDARY_SLIP_WALL);
    OK(hpr_boundary_set_type(rig.boundary, "xmax", HPR_BOUNDARY_TRANSMISSIVE));
    OK(hpr_boundary_set_type(rig.boundary, "xmin", HPR_BOUNDARY_STATE));
    OK(hpr_boundary_set_state_callback(rig.boundary, "xmin", each_row, wrap(supersonic_stream)));
    double *before = doubles(rig.cells), *after = doubles(rig.cells), change = 0;
    OK(hpr_state_get_volumes(rig.state, before));
    OK(hpr_solver_advance(rig.solver, 3));
    OK(hpr_state_get_volumes(rig.state, after));
    for (int64_t cell = 0; cell < rig.cells; cell++)
        change = worst(change, log2(after[cell] / before[cell]));
    SMALL(change, 1.5);
}
END_TEST

START_TEST(bad_arguments_and_stale_inputs_are_refused)
{
    hpr_nodal *nodal = NULL;
    hpr_mesh *mesh = NULL;
    hpr_boundary *foreign = NULL;
    rig_unit_box(2, 4, "xy");
    rig_fluid(INVISCID);
    rig_start(2, still_gas);
    double *velocities = doubles(3 * rig.nodes);
    OK(hpr_mesh_create_disc(rig.context, 1, 0.5, &mesh));
    OK(hpr_boundary_create(mesh, &foreign));
    BAD_ARGUMENT(hpr_nodal_create(rig.predictor, foreign, &nodal), "mesh");
    BAD_ARGUMENT(hpr_nodal_create(rig.predictor, NULL, &nodal), "boundary");
    OK(hpr_nodal_create(rig.predictor, rig.boundary, &nodal));
    BAD_ARGUMENT(hpr_nodal_set_method(nodal, 2), "method");
    BAD_ARGUMENT(hpr_nodal_set_motion(nodal, 3), "motion");
    BAD_ARGUMENT(hpr_nodal_set_motion_callback(nodal, NULL, NULL), "function");
    BAD_ARGUMENT(hpr_nodal_set_velocities(nodal, at_nodes(not_a_number, 0)), "velocities");
    BAD_ARGUMENT(hpr_nodal_compute(nodal, NULL), "predictor");
    OUT_OF_ORDER(hpr_nodal_compute(nodal, rig.predictor), "not computed");
    OUT_OF_ORDER(hpr_nodal_get_velocities(nodal, velocities), "not computed");
    rig_prepare(1e-3);
    OK(hpr_nodal_set_motion_callback(nodal, failing_values, NULL));
    REFUSED(hpr_nodal_compute(nodal, rig.predictor), HPR_ERROR_CALLBACK, "failed");
    OK(hpr_nodal_set_motion_callback(nodal, each_vector, wrap(not_a_number)));
    REFUSED(hpr_nodal_compute(nodal, rig.predictor), HPR_ERROR_CALLBACK, "not finite");
    OK(hpr_state_project(rig.state, each_row, wrap(wavy_gas)));
    OUT_OF_ORDER(hpr_nodal_compute(nodal, rig.predictor), "stale");
    hpr_boundary_destroy(&foreign);
    hpr_mesh_destroy(&mesh);
    hpr_nodal_destroy(&nodal);
    hpr_nodal_destroy(NULL);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("nodal");
    TCase *tests = rig_case(suite, "nodal");
    tcase_add_loop_test(tests, nodes_follow_the_particles_of_an_exact_flow, 0, 8);
    tcase_add_test(tests, a_node_on_a_jump_takes_the_acoustic_or_the_mean_velocity);
    tcase_add_loop_test(tests, the_host_may_move_the_nodes_or_hold_them, 0, 2);
    tcase_add_loop_test(tests, nodes_slide_along_faces_and_edges_and_stay_in_corners, 0, 6);
    tcase_add_loop_test(tests, nodes_slide_round_a_curved_wall, 0, 2);
    tcase_add_test(tests, a_curved_wall_keeps_its_shape_in_an_uneven_flow);
    tcase_add_test(tests, a_piston_pushes_the_nodes_along_a_curved_wall);
    tcase_add_test(tests, a_cold_gas_keeps_its_pressure_along_a_curved_wall);
    tcase_add_loop_test(tests, rezoning_keeps_the_step_long_where_a_lagrangian_mesh_tangles, 0, 4);
    tcase_add_loop_test(tests, a_stream_does_not_drag_the_cells_to_its_outlet, 0, 2);
    tcase_add_test(tests, bad_arguments_and_stale_inputs_are_refused);
    return suite;
}
