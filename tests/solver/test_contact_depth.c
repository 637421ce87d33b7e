/* Random pins and blocks hit random targets. They must be stopped, and no node may get inside. */
#include "fixtures/rig.h"

enum { PLANE, AXISYMMETRIC, SPACE, GEOMETRIES };
enum { FLOOR, BALL, SLAB, RIDGE, TARGETS };
enum { MOST_NODES = 200, MOST_CELLS = 400 };

/* The striker comes down along y, and meets the target near the origin. */
static struct {
    int dim;
    double positions[MOST_NODES][3];
    int64_t cells[4 * MOST_CELLS];
    int64_t striker_nodes, striker_cells;
    double velocity[3];
} scene;

static const double cell_size = 1.0 / 3, clearance = 1e-3, ball_radius = 1.5;

/* Appends the image of the unit cube, or of its part with 1 >= u0 >= u1 >= u2, which is a simplex.
 * Each axis has n cells. */
static void add_body(int n, bool is_simplex, const double origin[3], double axes[3][3])
{
    static const int orders[6][3] = {{0, 1, 2}, {1, 0, 2}, {0, 2, 1},
                                     {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
    const int dim = scene.dim, strides[3] = {1, n + 1, (n + 1) * (n + 1)};
    const int count = strides[dim - 1] * (n + 1);
    int64_t numbers[MOST_NODES] = {0};
    for (int k = 0; k < count; k++) {
        const int u[3] = {k % (n + 1), k / strides[1] % (n + 1), k / strides[2]};
        numbers[k] = is_simplex && (u[0] < u[1] || u[1] < u[2]) ? -1 : rig.nodes++;
        for (int i = 0; i < 3 && numbers[k] >= 0; i++)
            scene.positions[numbers[k]][i] =
                origin[i] + (u[0] * axes[0][i] + u[1] * axes[1][i] + u[2] * axes[2][i]) / n;
    }
    for (int k = 0; k < count; k++) {
        for (int order = 0; order < (dim == 2 ? 2 : 6); order++) {
            int64_t *cell = scene.cells + rig.cells * (dim + 1);
            bool exists = (cell[0] = numbers[k]) >= 0;
            for (int j = 0, at = k; j < dim && exists; j++) {
                const int stride = strides[orders[order][j]];
                exists = at / stride % (n + 1) < n && (cell[j + 1] = numbers[at += stride]) >= 0;
            }
            rig.cells += exists;
        }
    }
}

static void turn(double vector[3], int from, int to, double angle)
{
    const double a = vector[from], b = vector[to];
    vector[from] = a * cos(angle) - b * sin(angle);
    vector[to] = a * sin(angle) + b * cos(angle);
}

/* A pin of unit length whose tip points down (sense 1) or up (-1), and leans a little. */
static void add_pin(int geometry, double half_angle, double sense, const double tip[3])
{
    const double lean = random_between(-0.5, 0.5) * (M_PI / 2 - half_angle);
    const double spin = random_between(0, 2 * M_PI);
    double edges[3][3] = {{0}}, axes[3][3] = {{0}};
    for (int j = 0; j < scene.dim; j++) {
        edges[j][1] = sense;
        turn(edges[j], 1, 0, geometry == AXISYMMETRIC ? j * sense * half_angle : half_angle);
        if (geometry == SPACE)
            turn(edges[j], 0, 2, spin + j * 2 * M_PI / 3);
        if (geometry == PLANE && j == 1)
            edges[j][0] = -edges[j][0];
        if (geometry != AXISYMMETRIC)
            turn(edges[j], 0, 1, lean);
        for (int i = 0; i < 3; i++)
            axes[j][i] = edges[j][i] - (j > 0 ? edges[j - 1][i] : 0);
    }
    add_body(3, true, tip, axes);
}

/* A cube that stands on a corner; in axisymmetry, a ring on its edge. */
static void add_block(int geometry, const double corner[3])
{
    const double lean = random_between(0, M_PI / 2), tip = random_between(0, 1);
    double axes[3][3] = {{0.7}, {0, 0.7}, {0, 0, 0.7 * (geometry == SPACE)}};
    for (int j = 0; j < scene.dim; j++) {
        turn(axes[j], 0, 1, lean);
        if (geometry == SPACE)
            turn(axes[j], 2, 1, tip);
    }
    add_body(2, false, corner, axes);
}

static void striker_moves(const double *x, double t, double *row)
{
    (void)t;
    row[ROW_RHO] = 1;
    row[ROW_P] = 0;
    for (int i = 0; i < 3; i++)
        row[ROW_V + i] = x[1] > 0 ? scene.velocity[i] : 0;
}

/* Returns where the striker's lowest point is along x. */
static double build_mesh(int geometry, int target)
{
    const bool is_pin = target == RIDGE || random_between(0, 1) < 0.7;
    const double x = geometry == AXISYMMETRIC && !is_pin ? 0.8 : 0;
    const double degree = M_PI / 180;
    scene.dim = geometry == SPACE ? 3 : 2;
    if (is_pin)
        add_pin(geometry, degree * exp(random_between(log(8), log(70))), 1,
                (double[]){x, clearance, 0});
    else
        add_block(geometry, (double[]){x, clearance, 0});
    scene.striker_nodes = rig.nodes;
    scene.striker_cells = rig.cells;
    if (target == SLAB) {
        const double left = geometry == AXISYMMETRIC ? 0 : random_between(-1.2, -0.8);
        const double back = geometry == SPACE ? random_between(-1.2, -0.8) : 0;
        add_body(geometry == SPACE ? 2 : 5, false, (double[]){left, -1, back},
                 (double[3][3]){{2}, {0, 1}, {0, 0, 2 * (geometry == SPACE)}});
    }
    if (target == RIDGE)
        add_pin(geometry, degree * random_between(20, 70), -1, (double[3]){0});
    OK(hpr_mesh_create(rig.context, scene.dim, rig.nodes, scene.positions[0], rig.cells,
                       scene.cells, &rig.mesh));
    if (geometry == AXISYMMETRIC)
        OK(hpr_mesh_make_axisymmetric(rig.mesh));
    rig_count_mesh();
    return x;
}

/* The distance from a point to the nearest side of a cell; negative outside it. */
static double depth_in_cell(double (*x)[3], const int64_t *cell, const double point[3])
{
    const int dim = scene.dim;
    double depth = INFINITY;
    for (int k = 0; k <= dim && depth > 0; k++) {
        const double *a = x[cell[(k + 1) % (dim + 1)]], *b = x[cell[(k + 2) % (dim + 1)]];
        const double *c = dim == 3 ? x[cell[(k + 3) % 4]] : (double[]){a[0], a[1], 1};
        double own = 0, apex = 0, square = 0;
        for (int i = 0; i < 3; i++) {
            const int j = (i + 1) % 3, l = (i + 2) % 3;
            const double normal = (b[j] - a[j]) * (c[l] - a[l]) - (b[l] - a[l]) * (c[j] - a[j]);
            own += normal * (point[i] - a[i]);
            apex += normal * (x[cell[k]][i] - a[i]);
            square += normal * normal;
        }
        depth = fmin(depth, (apex > 0 ? own : -own) / sqrt(square));
    }
    return depth;
}

static double deepest_node(int target, const double centre[3])
{
    double x[MOST_NODES][3], deepest = 0;
    OK(hpr_state_get_positions(rig.state, x[0]));
    for (int64_t node = 0; node < rig.nodes; node++) {
        const double *p = x[node];
        const bool strikes = node < scene.striker_nodes;
        if (target == FLOOR)
            deepest = fmax(deepest, -p[1]);
        if (target == BALL)
            deepest = fmax(deepest, ball_radius - hypot(hypot(p[0] - centre[0], p[1] - centre[1]),
                                                        p[2] - centre[2]));
        for (int64_t cell = strikes ? scene.striker_cells : 0;
             cell < (strikes ? rig.cells : scene.striker_cells); cell++)
            deepest = fmax(deepest, depth_in_cell(x, scene.cells + cell * (scene.dim + 1), p));
    }
    return deepest;
}

static double kinetic_energy(void)
{
    double energy = 0;
    OK(hpr_recon_compute(rig.recon, rig.state));
    OK(hpr_recon_get_kinetic_energy(rig.recon, &energy));
    return energy;
}

/* The ball is free, and all else has friction half of the time. The nodal solver keeps the handle.
 */
static hpr_contact *create_contact(int target, const double centre[3], double mass)
{
    const double friction = fmax(random_between(-0.5, 0.5), 0);
    hpr_contact *contact = NULL;
    int32_t obstacle = -1;
    OK(hpr_contact_create(rig.state, &contact));
    OK(hpr_nodal_set_contact(rig.nodal, contact));
    OK(hpr_contact_set_bodies(contact, HPR_BODIES_SOLIDS, friction));
    if (target == FLOOR)
        OK(hpr_contact_add_plane(contact, (double[3]){0}, (double[]){0, 1, 0}, &obstacle));
    if (target == BALL) {
        OK(hpr_contact_add_sphere(contact, centre, ball_radius, &obstacle));
        OK(hpr_contact_set_mass(contact, obstacle, mass));
    }
    if (obstacle >= 0)
        OK(hpr_contact_set_friction(contact, obstacle, friction));
    hpr_contact *kept = contact;
    hpr_contact_destroy(&contact);
    return kept;
}

START_TEST(no_node_gets_inside_and_no_energy_is_gained)
{
    static const int orders[] = {1, 2, 3, 2, 3};
    const int geometry = _i % GEOMETRIES, target = _i / GEOMETRIES % TARGETS;
    for (int skipped = 0; skipped < 20 * (_i + 1); skipped++) /* each case has numbers of its own */
        random_between(0, 1);
    const double start[3] = {build_mesh(geometry, target), -ball_radius, 0};
    const double speed = exp(random_between(log(0.004), log(0.04))); /* steel at 20 to 200 m/s */
    const double mass = random_between(0.1, 3), slant = random_between(-0.5, 0.5);
    scene.velocity[0] = geometry == AXISYMMETRIC || target == RIDGE ? 0 : slant * speed;
    scene.velocity[1] = -speed;
    rig_solid();
    if (random_between(0, 1) < 0.6)
        OK(hpr_material_set_hardening(rig.material, 0.006, 0.01));
    rig_start(orders[_i % 5], striker_moves);
    rig_set_default(HPR_BOUNDARY_TRACTION);
    const hpr_contact *contact = create_contact(target, start, mass);

    const double *before = rig_totals(), first_kinetic = kinetic_energy();
    double deepest = 0, most_kinetic = 0, centre[3] = {0}, velocity[3] = {0};
    while (rig_time() < fmin(0.3 * cell_size / speed, 6)) {
        rig_steps(4);
        if (target == BALL)
            OK(hpr_contact_get_motion(contact, rig.state, 0, centre, velocity));
        for (int i = 0; i < 3 && target == BALL; i++)
            centre[i] += start[i];
        deepest = fmax(deepest, deepest_node(target, centre));
        most_kinetic = fmax(most_kinetic, kinetic_energy());
    }
    /* Two tips can hook into each other, and then neither can be moved straight out. */
    SMALL(deepest / cell_size, target == RIDGE ? 0.05 : 0.01);
    SMALL(most_kinetic / first_kinetic, 1.001);
    const double *after = rig_totals();
    const double taken = 0.5 * mass * pow(hypot(hypot(velocity[0], velocity[1]), velocity[2]), 2);
    SMALL((after[ENERGY] + taken - before[ENERGY]) / first_kinetic, 1e-9);
    if (target == FLOOR)
        SMALL(after[MOMENTUM + 1] < 0 ? after[MOMENTUM + 1] / before[MOMENTUM + 1] : 0, 0.99);
    else
        SMALL((after[MOMENTUM + 1] + mass * velocity[1]) / before[MOMENTUM + 1] - 1, 1e-11);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("contact_depth");
    TCase *tests = rig_case(suite, "contact_depth");
    tcase_add_loop_test(tests, no_node_gets_inside_and_no_energy_is_gained, 0,
                        5 * GEOMETRIES * TARGETS);
    return suite;
}
