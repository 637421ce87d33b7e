/* Contact with obstacles and between bodies; spall and cavitation. */
#include "fixtures/rig.h"

static hpr_contact *contact; /* the nodal solver keeps it alive */
static double speed, slide;  /* of the first velocities, along x and y */
static const double origin[3] = {0}, along_x[3] = {1, 0, 0};

/* Appends a unit block that starts at x, cut into n^dim cubes and those into simplices. */
static void add_block(int dim, int n, double x, double *positions, int64_t *cells)
{
    static const int orders[6][3] = {{0, 1, 2}, {1, 0, 2}, {0, 2, 1},
                                     {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
    const int strides[3] = {1, n + 1, (n + 1) * (n + 1)};
    for (int node = 0; node < strides[dim - 1] * (n + 1); node++, rig.nodes++) {
        bool is_corner = true;
        for (int i = 0; i < dim; i++) {
            const int index = node / strides[i] % (n + 1);
            positions[3 * rig.nodes + i] = (i == 0 ? x : 0) + (double)index / n;
            is_corner &= index < n;
        }
        for (int k = 0; is_corner && k < (dim == 2 ? 2 : 6); k++, rig.cells++) {
            int64_t *cell = cells + rig.cells * (dim + 1);
            cell[0] = rig.nodes;
            for (int j = 0; j < dim; j++)
                cell[j + 1] = cell[j] + strides[orders[k][j]];
        }
    }
}

static void two_blocks(int dim, double gap)
{
    double *positions = doubles(1000);
    int64_t *cells = scratch(2000, sizeof(int64_t));
    rig.nodes = rig.cells = 0;
    add_block(dim, 5 - dim, -1 - gap, positions, cells);
    add_block(dim, dim == 2 ? 4 : 1, 0, positions, cells);
    OK(hpr_mesh_create(rig.context, dim, rig.nodes, positions, rig.cells, cells, &rig.mesh));
    rig_count_mesh();
}

static void left_one_moves(const double *x, double t, double *row)
{
    (void)t;
    row[ROW_RHO] = 1;
    row[ROW_P] = 0;
    row[ROW_V] = x[0] < 0 ? speed : 0;
    row[ROW_V + 1] = x[0] < 0 ? slide : 0;
}

static void moving(const double *x, double t, double *row)
{
    (void)x;
    left_one_moves((const double[]){-1}, t, row);
}

static void start(int order, point_fn *initial, double along, double across)
{
    hpr_contact *created = NULL;
    speed = along, slide = across;
    rig_solid();
    rig_start(order, initial);
    rig_set_default(HPR_BOUNDARY_TRACTION);
    OK(hpr_contact_create(rig.state, &created));
    OK(hpr_nodal_set_contact(rig.nodal, created));
    contact = created;
    hpr_contact_destroy(&created);
}

static int32_t add_wall(void)
{
    int32_t wall = -1;
    OK(hpr_contact_add_plane(contact, origin, along_x, &wall));
    return wall;
}

static void run_until(double time)
{
    while (rig_time() < time)
        rig_steps(1);
}

static double momentum_of_right_block(int axis)
{
    const double *q = rig_conserved(), *x = rig_centroids();
    double sum = 0, count = 0;
    for (int64_t cell = 0; cell < rig.cells; cell++) {
        count += x[3 * cell] > 0;
        sum += x[3 * cell] > 0 ? q[cell * rig.variables + 1 + axis] : 0;
    }
    return sum / count;
}

START_TEST(bodies_exchange_momentum_and_keep_the_totals)
{
    two_blocks(scheme_dim(_i), 0.0002);
    start(scheme_order(_i), left_one_moves, 0.002, 0.004);
    OK(hpr_contact_set_bodies(contact, 1, 0.1));
    const double *before = rig_totals();
    run_until(0.4);
    SMALL(max_difference(TOTALS, before, rig_totals()), 1e-14);
    /* Until waves return, the surfaces press with Z v / 2, and slide under friction. */
    const double impedance = sqrt(1 + 4.0 / 3 * SOLID_CS * SOLID_CS);
    const double impulse = impedance * 0.001 * (rig_time() - 0.1);
    SMALL(momentum_of_right_block(0) / impulse - 1, 0.3);
    SMALL(momentum_of_right_block(1) / momentum_of_right_block(0) - 0.1, 0.005);
}
END_TEST

START_TEST(bodies_that_part_or_rest_feel_nothing)
{
    two_blocks(2 + _i % 2, 0);
    start(3, left_one_moves, _i < 2 ? 0 : -0.01, 0);
    OK(hpr_contact_set_bodies(contact, 1, 0.3));
    rig_steps(20);
    SMALL(momentum_of_right_block(0), 1e-15);
}
END_TEST

START_TEST(contact_does_not_shorten_the_step)
{
    double steps[2];
    for (int touching = 0; touching < 2; touching++) {
        int64_t count = 0;
        rig_reset();
        two_blocks(2 + _i, 0);
        start(3, left_one_moves, 0.001, 0);
        OK(hpr_contact_set_bodies(contact, touching, 0.3));
        rig_steps(10);
        OK(hpr_state_get_steps(rig.state, &count, &steps[touching]));
    }
    ck_assert_double_gt(momentum_of_right_block(0), 1e-6);
    SMALL(steps[1] / steps[0] - 1, 0.01);
}
END_TEST

START_TEST(a_wall_reports_the_impulse_and_lets_go)
{
    rig_unit_box(2, 4, "y");
    start(1 + _i, moving, -0.001, 0);
    const int32_t wall = add_wall();
    double force[3], impulse = 0;
    OUT_OF_ORDER(hpr_contact_get_force(contact, rig.state, wall, force), "hpr_update_apply");
    const double *before = rig_totals();
    while (rig_time() < 4) {
        const double time = rig_time();
        rig_steps(1);
        OK(hpr_contact_get_force(contact, rig.state, wall, force));
        ck_assert(force[0] <= 0);
        impulse += force[0] * (rig_time() - time);
    }
    SMALL(rig_totals()[MOMENTUM] - before[MOMENTUM] + impulse, 1e-15);
    SMALL(rig_totals()[ENERGY] - before[ENERGY], 1e-15);

    /* On four cells the shock viscosity makes order 3 miss its limit. The
     * test fails if that miss goes away, or exceeds the limit of order 2. */
    const double loss = fabs(rig_totals()[MOMENTUM] / 0.001 - 1);
    const double limit = _i == 0 ? 0.4 : _i == 1 ? 0.1 : 0.05;
    const bool is_missed = _i == 2;
    ck_assert_int_eq(loss > limit, is_missed);
    SMALL(loss, fmax(limit, 0.1));
}
END_TEST

/* A mass m that hits a long bar slows as exp(-Z t / m). */
START_TEST(a_free_obstacle_slows_against_a_bar)
{
    const double mass = _i ? 1e-4 : 0.5, impedance = sqrt(1 + 4.0 / 3 * SOLID_CS * SOLID_CS);
    double moved[3], velocity[3];
    rig_unit_box(2, 8, "y");
    start(3, moving, 0, 0);
    const int32_t striker = add_wall();
    OK(hpr_contact_set_velocity(contact, striker, (const double[]){1e-4, 0, 0}));
    OK(hpr_contact_set_mass(contact, striker, mass));
    run_until(0.5);
    OK(hpr_contact_get_motion(contact, rig.state, striker, moved, velocity));
    SMALL(rig_totals()[MOMENTUM] + mass * (velocity[0] - 1e-4), 1e-16);
    SMALL(rig_totals()[ENERGY] + 0.5 * mass * (velocity[0] * velocity[0] - 1e-8), 1e-15);
    if (_i == 0)
        SMALL(velocity[0] / 1e-4 - exp(-impedance * rig_time() / mass), 0.002);
}
END_TEST

static void accelerating(const double *x, double t, double *velocity)
{
    (void)x;
    velocity[0] = 0.01 * t;
}

START_TEST(a_driven_obstacle_follows_its_function_and_its_saved_state)
{
    double moved[3], velocity[3];
    int64_t size = 0;
    rig_unit_box(2, 4, "");
    start(3, moving, 0, 0);
    const int32_t ram = add_wall();
    OK(hpr_contact_set_friction(contact, ram, 0.2));
    OK(hpr_contact_set_velocity_callback(contact, ram, each_vector, wrap(accelerating)));
    rig_steps(20);
    OK(hpr_contact_get_motion(contact, rig.state, ram, moved, velocity));
    SMALL(moved[0] - 0.005 * rig_time() * rig_time(), 1e-16);
    SMALL(velocity[0] - 0.01 * rig_time(), 1e-16);
    rig_save_and_repeat(&size);
}
END_TEST

static const double centre[3] = {-2, 0.5, 0};

static hpr_status disc(void *data, int64_t count, const double *points, double *distances,
                       double *normals)
{
    (void)data;
    for (int64_t p = 0; p < count; p++) {
        normals[3 * p] = points[3 * p] - centre[0];
        normals[3 * p + 1] = points[3 * p + 1] - centre[1];
        distances[p] = hypot(normals[3 * p], normals[3 * p + 1]) - 2;
    }
    return HPR_OK;
}

START_TEST(three_descriptions_of_a_disc_agree)
{
    double momenta[3];
    for (int k = 0; k < 3; k++) {
        int32_t index = -1;
        rig_reset();
        rig_unit_box(2, 4, "");
        start(3, moving, -0.01, 0);
        OK(k == 0   ? hpr_contact_add_sphere(contact, centre, 2, &index)
           : k == 1 ? hpr_contact_add_cylinder(contact, centre, (double[]){0, 0, 3}, 2, &index)
                    : hpr_contact_add_shape_callback(contact, disc, NULL, &index));
        rig_steps(40);
        momenta[k] = rig_totals()[MOMENTUM] + 0.01;
    }
    ck_assert(momenta[0] > 1e-4);
    SMALL(max_difference(2, momenta, momenta + 1), 1e-14);
}
END_TEST

START_TEST(overlap_at_the_start_is_refused)
{
    int32_t index = -1;
    two_blocks(2 + _i % 2, _i < 2 ? -0.3 : 0);
    start(2, moving, 0, 0);
    OK(hpr_contact_check(contact, rig.state, rig.boundary));
    OK(hpr_contact_set_bodies(contact, 1, 0));
    if (_i >= 2) {
        OK(hpr_contact_check(contact, rig.state, rig.boundary));
        OK(hpr_contact_add_plane(contact, (const double[]){-0.7, 0, 0}, along_x, &index));
    }
    REFUSED(hpr_contact_check(contact, rig.state, rig.boundary), HPR_ERROR_MESH,
            _i < 2 ? "inside another" : "obstacle 0");
}
END_TEST

static void thin_at_the_left(const double *x, double t, double *moved)
{
    (void)t;
    moved[0] = x[0] * x[0];
    moved[1] = x[1];
}

/* A block is squeezed between two planes, by 1% of its length and most of its thinnest cell. */
START_TEST(a_press_fit_is_taken_up_gently_and_reports_its_pressure)
{
    const double overlap = 0.01, modulus = 1 + 4.0 / 3 * SOLID_CS * SOLID_CS;
    double mean, peak, area, highest = 0;
    int32_t plane = -1;
    rig_box(2, (const double[]){1, 0.25}, 0.125, "");
    rig_map_mesh(thin_at_the_left);
    OK(hpr_mesh_make_periodic(rig.mesh, 1));
    start(2, moving, 0, 0);
    OK(hpr_predictor_set_damping(rig.predictor, 1));
    OK(hpr_contact_add_plane(contact, (const double[]){overlap, 0, 0}, along_x, &plane));
    OK(hpr_contact_add_plane(contact, along_x, (const double[]){-1, 0, 0}, &plane));
    OUT_OF_ORDER(hpr_contact_get_pressure(contact, rig.state, NULL, &mean, &peak, &area), "apply");
    while (rig_time() < 14) {
        rig_steps(1);
        OK(hpr_contact_get_pressure(contact, rig.state, NULL, &mean, &peak, &area));
        highest = fmax(highest, peak);
    }
    SMALL(mean / (modulus * overlap) - 1, 0.04); /* the solid stiffens a little */
    SMALL(area - 0.5, 1e-3);
    SMALL(highest / mean - 1, 0.2);
}
END_TEST

START_TEST(a_small_overlap_is_accepted_however_deep_in_cells)
{
    enum { LAYERS = 3 };
    const int dim = _i ? 3 : 2;
    double *positions = doubles(1000);
    int64_t *cells = scratch(2000, sizeof(int64_t));
    rig.nodes = rig.cells = 0;
    add_block(dim, LAYERS, -1, positions, cells);
    const int64_t left_nodes = rig.nodes;
    add_block(dim, LAYERS, 0, positions, cells);
    for (int64_t node = 0; node < rig.nodes; node++) /* the cells at x = 0 are 0.004 thick */
        positions[3 * node] = pow(positions[3 * node], 5) + (node < left_nodes ? 0.02 : 0);
    OK(hpr_mesh_create(rig.context, dim, rig.nodes, positions, rig.cells, cells, &rig.mesh));
    rig_count_mesh();
    start(2, moving, 0, 0);
    OK(hpr_contact_set_bodies(contact, HPR_BODIES_ALL, 0));
    OK(hpr_contact_check(contact, rig.state, rig.boundary));
    rig_steps(5);
    double mean, peak, area;
    OK(hpr_contact_get_pressure(contact, rig.state, NULL, &mean, &peak, &area));
    /* They part at c 0.02 / (5 * 2), and each side takes half of that. */
    SMALL(mean / (0.001 * (1 + 4.0 / 3 * SOLID_CS * SOLID_CS)) - 1, 0.05);
    SMALL(area - 2, 0.03);
}
END_TEST

/* The search rests while the blocks are far apart, and must wake in time. */
START_TEST(bodies_from_afar_meet_on_time)
{
    two_blocks(_i ? 3 : 2, 0.3);
    start(2, left_one_moves, 0.03, 0.01);
    OK(hpr_contact_set_bodies(contact, HPR_BODIES_SOLIDS, 0.1));
    OK(hpr_solver_advance(rig.solver, 9.99));
    SMALL(momentum_of_right_block(0), 1e-15);
    OK(hpr_solver_advance(rig.solver, 10.05));
    ck_assert_double_gt(momentum_of_right_block(0), 5e-4);
}
END_TEST

START_TEST(a_node_that_a_wall_forces_into_an_obstacle_stops_the_run)
{
    int32_t plane = -1;
    rig_unit_box(2, 4, "");
    start(2, moving, 0, 0);
    OK(hpr_boundary_set_type(rig.boundary, "xmin", HPR_BOUNDARY_SLIP_WALL));
    OK(hpr_contact_add_plane(contact, origin, along_x, &plane));
    OK(hpr_contact_set_velocity(contact, plane, (const double[]){0.01, 0, 0}));
    REFUSED(hpr_solver_advance(rig.solver, 10), HPR_ERROR_TIME_STEP, "forced into an obstacle");
}
END_TEST

static void tearing(const double *x, double t, double *row)
{
    (void)t;
    row[ROW_RHO] = 1;
    row[ROW_P] = 0;
    row[ROW_V] = speed * sin(2 * M_PI * x[0]);
}

static double least_pressure(void)
{
    const double *pressure = rig_field(HPR_FIELD_PRESSURE);
    double least = INFINITY;
    for (int64_t cell = 0; cell < rig.cells; cell++)
        least = fmin(least, pressure[cell]);
    return least;
}

/* Without failure the tension would reach 0.02. */
START_TEST(failure_bounds_the_tension_and_keeps_the_totals)
{
    const bool is_liquid = _i % 2;
    rig_box(2 + _i / 2, (const double[]){1, 0.25, 0.25}, _i < 2 ? 0.04 : 0.125, "xyz");
    rig_solid();
    BAD_ARGUMENT(hpr_material_set_spall(rig.material, 0), "tension");
    if (is_liquid)
        OK(hpr_material_set_viscosity(rig.material, 0));
    OK(is_liquid ? hpr_material_set_min_pressure(rig.material, -0.005)
                 : hpr_material_set_spall(rig.material, 0.005));
    speed = 0.02;
    rig_start(3, tearing);
    const double *before = rig_totals();
    double least = 0;
    while (rig_time() < 0.6) {
        rig_steps(1);
        least = fmin(least, least_pressure());
    }
    ck_assert(least >= -0.005 && least < -0.002);
    SMALL(max_difference(TOTALS, before, rig_totals()), 1e-14);
    if (!is_liquid)
        SMALL(max_difference(rig.cells, rig_field(HPR_FIELD_DAMAGE), NULL) - 1, 0);
}
END_TEST

/* The half x < 0.5 moves towards the other, across a layer that has failed and gapes. */
static void closing(const double *x, double t, double *row)
{
    (void)t;
    row[ROW_RHO] = x[0] > 0.45 && x[0] < 0.55 ? 0.998 : 1;
    row[ROW_E] = 0;
    row[ROW_V] = x[0] < 0.5 ? speed : 0;
}

static void closing_crack(const double *x, double t, double *row)
{
    closing(x, t, row);
    row[HPR_PRIMITIVE_DAMAGE] = row[ROW_RHO] < 1;
}

/* Once it has closed, it bears the pressure Z v / 2 of sound material. */
START_TEST(a_crack_or_a_cavity_closes_again)
{
    const bool is_liquid = _i;
    double pressure = 0;
    OK(hpr_mesh_create_box_with_planes(rig.context, 2, origin, (const double[]){1, 0.1}, 0.025, 3,
                                       (const double[]){0.45, 0, 0.5, 0, 0.55, 0}, &rig.mesh));
    OK(hpr_mesh_make_periodic(rig.mesh, 1));
    rig_count_mesh();
    rig_solid();
    if (is_liquid)
        OK(hpr_material_set_viscosity(rig.material, 0));
    OK(is_liquid ? hpr_material_set_min_pressure(rig.material, 0)
                 : hpr_material_set_spall(rig.material, 0.005));
    speed = 0.01;
    rig_start(3, is_liquid ? closing : closing_crack);
    rig_set_default(HPR_BOUNDARY_TRACTION);
    SMALL(least_pressure(), 1e-12);
    run_until(0.3);
    OK(hpr_recon_sample(rig.recon, 1, (const double[]){0.52, 0.05, 0}, HPR_FIELD_PRESSURE,
                        &pressure));
    const double impedance = is_liquid ? 1 : sqrt(1 + 4.0 / 3 * SOLID_CS * SOLID_CS);
    SMALL(pressure / (impedance * speed / 2) - 1, 0.05);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("contact");
    TCase *tests = rig_case(suite, "contact");
    tcase_add_loop_test(tests, bodies_exchange_momentum_and_keep_the_totals, 0, SCHEMES);
    tcase_add_loop_test(tests, bodies_that_part_or_rest_feel_nothing, 0, 4);
    tcase_add_loop_test(tests, a_wall_reports_the_impulse_and_lets_go, 0, 5);
    tcase_add_loop_test(tests, a_free_obstacle_slows_against_a_bar, 0, 2);
    tcase_add_test(tests, a_driven_obstacle_follows_its_function_and_its_saved_state);
    tcase_add_test(tests, three_descriptions_of_a_disc_agree);
    tcase_add_loop_test(tests, overlap_at_the_start_is_refused, 0, 4);
    tcase_add_loop_test(tests, failure_bounds_the_tension_and_keeps_the_totals, 0, 4);
    tcase_add_loop_test(tests, contact_does_not_shorten_the_step, 0, 2);
    tcase_add_loop_test(tests, a_crack_or_a_cavity_closes_again, 0, 2);
    tcase_add_test(tests, a_press_fit_is_taken_up_gently_and_reports_its_pressure);
    tcase_add_loop_test(tests, a_small_overlap_is_accepted_however_deep_in_cells, 0, 2);
    tcase_add_loop_test(tests, bodies_from_afar_meet_on_time, 0, 2);
    tcase_add_test(tests, a_node_that_a_wall_forces_into_an_obstacle_stops_the_run);
    return suite;
}
