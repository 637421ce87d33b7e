/* Several materials in one mesh: what hosts see of them, and their interfaces. */
#include "fixtures/rig.h"

enum { INNER = 4, OUTER = 9, THIRD = 11 }; /* the regions' tags */
enum { ROW_REGION = HPR_PRIMITIVE_REGION, ROW_SCALARS = HPR_PRIMITIVE_SCALARS };

typedef enum { METAL, RUBBER, YIELDING, AIR, WATER, SYRUP, HOT_GAS } kind;

static const double densities[] = {[METAL] = 8, [RUBBER] = 1,  [YIELDING] = 3, [AIR] = 0.001,
                                   [WATER] = 1, [SYRUP] = 1.5, [HOT_GAS] = 0.5};
static const double ambient = 1e-3; /* the pressure */
static kind kinds[2];

static hpr_material *make(kind which)
{
    const double rho = densities[which];
    hpr_eos *eos = NULL;
    hpr_potential *potential = NULL;
    hpr_material *material = NULL;
    OK(which < AIR ? hpr_eos_create_mie_gruneisen(rig.context, rho, 1, 1.4, 2, &eos)
                   : hpr_eos_create_stiffened_gas(rig.context, which == WATER ? 4.4 : 1.4, 1,
                                                  which == AIR ? 0 : 0.1, &eos));
    OK(hpr_potential_create_quadratic(eos, rho, which == RUBBER ? 0.05 : 0.6, &potential));
    OK(hpr_material_create(potential, &material));
    if (which == YIELDING)
        OK(hpr_material_set_hardening(material, 0.003, 0.01));
    if (which >= AIR)
        OK(hpr_material_set_viscosity(material, which >= SYRUP ? 0.01 : 0));
    if (which == HOT_GAS)
        OK(hpr_material_set_conductivity(material, 0.5, 1, 0.01));
    hpr_potential_destroy(&potential);
    hpr_eos_destroy(&eos);
    return material;
}

/* The inner region has the cells whose centroids are below these bounds. */
static void add_regions(double x, double y)
{
    const double *centroids = rig_centroids();
    int64_t *cells[2] = {scratch(rig.cells, sizeof(int64_t)), scratch(rig.cells, sizeof(int64_t))};
    int64_t counts[2] = {0};
    for (int64_t cell = 0; cell < rig.cells; cell++) {
        const int outer = centroids[3 * cell] > x || centroids[3 * cell + 1] > y;
        cells[outer][counts[outer]++] = cell;
    }
    OK(hpr_mesh_add_region(rig.mesh, "inner", INNER, counts[0], cells[0]));
    OK(hpr_mesh_add_region(rig.mesh, "outer", OUTER, counts[1], cells[1]));
}

static void divide(double x, double y)
{
    add_regions(x, y);
    OK(hpr_mesh_divide(rig.mesh, 2, (const int32_t[]){INNER, OUTER}));
}

/* It takes both materials. */
static void create_state(hpr_material *inner, hpr_material *outer)
{
    rig.material = inner;
    OK(hpr_state_create(rig.mesh, inner, &rig.state));
    OK(hpr_state_set_material(rig.state, "outer", outer));
    hpr_material_destroy(&outer);
    OK(hpr_state_get_variable_count(rig.state, &rig.variables));
}

static void start_solver(int order, point_fn *initial, hpr_boundary_type type)
{
    OK(hpr_state_project(rig.state, each_row, wrap(initial)));
    OK(hpr_boundary_create(rig.mesh, &rig.boundary));
    rig_set_default(type);
    OK(hpr_solver_create(rig.state, rig.boundary, order, &rig.solver));
    OK(hpr_solver_get_handles(rig.solver, &rig.recon, &rig.predictor, &rig.nodal, &rig.update));
}

static void start(kind inner, kind outer, int order, point_fn *initial, hpr_boundary_type type)
{
    kinds[0] = inner;
    kinds[1] = outer;
    create_state(make(inner), make(outer));
    start_solver(order, initial, type);
}

static void resting(const double *x, double t, double *row)
{
    (void)x, (void)t;
    row[ROW_RHO] = densities[kinds[row[ROW_REGION] == OUTER]];
    row[ROW_P] = ambient;
}

static double *region_totals(const char *region)
{
    double *totals = doubles(TOTALS);
    OK(hpr_state_get_region_totals(rig.state, region, totals + MASS, totals + MOMENTUM,
                                   totals + ENERGY));
    return totals;
}

START_TEST(every_cell_needs_one_material_and_every_material_a_cell)
{
    rig_unit_box(2, 4, "");
    add_regions(0.5, 1);
    OK(hpr_mesh_add_region(rig.mesh, "nothing", 1, 0, NULL));
    OK(hpr_mesh_add_region(rig.mesh, "speck", 2, 1, (const int64_t[]){0}));
    REFUSED(hpr_mesh_divide(rig.mesh, 1, (const int32_t[]){INNER}), HPR_ERROR_MESH,
            "has no material: its region \"outer\"");
    REFUSED(hpr_mesh_divide(rig.mesh, 3, (const int32_t[]){INNER, OUTER, 2}), HPR_ERROR_MESH,
            "both \"inner\" and \"speck\"");
    REFUSED(hpr_mesh_divide(rig.mesh, 3, (const int32_t[]){INNER, OUTER, 1}), HPR_ERROR_MESH,
            "\"nothing\" has no cells");
    BAD_ARGUMENT(hpr_mesh_divide(rig.mesh, 2, (const int32_t[]){INNER, 77}), "tag 77");
    BAD_ARGUMENT(hpr_mesh_divide(rig.mesh, 2, (const int32_t[]){INNER, INNER}), "two materials");
    BAD_ARGUMENT(hpr_mesh_set_region_cost(rig.mesh, "inner", 0), "cost");
    OK(hpr_mesh_divide(rig.mesh, 2, (const int32_t[]){OUTER, INNER}));
    OUT_OF_ORDER(hpr_mesh_make_periodic(rig.mesh, 0), "divided");
    start(METAL, AIR, 2, resting, HPR_BOUNDARY_SLIP_WALL);
    OUT_OF_ORDER(hpr_state_set_material(rig.state, "inner", rig.material), "");
    BAD_ARGUMENT(hpr_state_set_material(rig.state, "speck", rig.material), "inner");
}
END_TEST

/* Whatever fails, the host's cells, groups and regions are as they were. */
START_TEST(dividing_changes_nothing_that_a_host_sees)
{
    rig_unit_box(2 + _i, 3, "x");
    add_regions(0.5, 0.5);
    const double *centroids = rig_centroids();
    int64_t faces[2] = {0}, *cells[2] = {scratch(rig.cells, 8), scratch(rig.cells, 8)};
    OK(hpr_mesh_get_count(rig.mesh, HPR_MESH_BOUNDARY_FACES, &faces[0]));
    OK(hpr_mesh_get_region_cells(rig.mesh, "outer", cells[0]));
    hpr_status status = HPR_ERROR_MEMORY;
    int64_t tries = 0;
    while (status == HPR_ERROR_MEMORY) {
        rig.countdown = ++tries;
        status = hpr_mesh_divide(rig.mesh, 2, (const int32_t[]){OUTER, INNER});
        rig.countdown = 0;
        OK(hpr_mesh_get_count(rig.mesh, HPR_MESH_BOUNDARY_FACES, &faces[1]));
        OK(hpr_mesh_get_region_cells(rig.mesh, "outer", cells[1]));
        ck_assert_int_eq(faces[0], faces[1]);
        ck_assert_mem_eq(cells[0], cells[1], (size_t)rig.cells * 8);
        SMALL(max_difference(3 * rig.cells, centroids, rig_centroids()), 0);
    }
    OK(status);
    ck_assert_int_gt(tries, 8);
}
END_TEST

static void dyed(const double *x, double t, double *row)
{
    resting(x, t, row);
    row[HPR_PRIMITIVE_PLASTIC_STRAIN] = 0.25;
    for (int k = 0; k < 3; k++)
        row[ROW_SCALARS + k] = 1 + k;
}

START_TEST(the_state_has_the_variables_of_all_its_materials)
{
    rig_unit_box(2, 4, "");
    divide(0.5, 1);
    hpr_material *inner = make(kinds[0] = YIELDING), *outer = make(kinds[1] = HOT_GAS);
    OK(hpr_material_add_scalar(inner, "carbon"));
    OK(hpr_material_add_scalar(inner, "dye"));
    OK(hpr_material_add_scalar(outer, "soot"));
    OK(hpr_material_add_scalar(outer, "carbon"));
    create_state(inner, outer);
    OK(hpr_state_project(rig.state, each_row, wrap(dyed)));
    ck_assert_int_eq(rig.variables, 9 + 2 + 1 + 3);
    const char *name = NULL;
    OK(hpr_state_get_scalar_name(rig.state, 2, &name));
    ck_assert_str_eq(name, "soot");

    const double *q = rig_conserved(), *x = rig_centroids(), *tags = rig_field(HPR_FIELD_MATERIAL);
    const double *dye = rig_field(HPR_FIELD_SCALAR + 1), *soot = rig_field(HPR_FIELD_SCALAR + 2);
    for (int64_t cell = 0; cell < rig.cells; cell++) {
        const bool in = x[3 * cell] <= 0.5;
        const double *row = q + cell * rig.variables;
        const double expected[] = {in ? 0.25 : 0, row[0], in ? 2 * row[0] : 0, in ? 0 : 3 * row[0]};
        SMALL(max_difference(4, row + 11, expected), 1e-14);
        SMALL(tags[cell] - (in ? INNER : OUTER), 0);
        SMALL(dye[cell] + soot[cell] - (in ? 2 : 3), 1e-14);
    }
    OK(hpr_state_set_conserved(rig.state, q));
    SMALL(max_difference(rig.cells * rig.variables, q, rig_conserved()), 1e-14);
}
END_TEST

static const kind pairs[][2] = {{METAL, AIR}, {METAL, RUBBER},  {YIELDING, WATER},
                                {WATER, AIR}, {SYRUP, HOT_GAS}, {RUBBER, SYRUP}};
enum { PAIRS = sizeof pairs / sizeof *pairs };

static void gliding(const double *x, double t, double *row)
{
    resting(x, t, row);
    row[ROW_V] = 0.3;
    row[ROW_V + 1] = -0.2;
}

START_TEST(a_jagged_interface_glides_at_uniform_pressure)
{
    const int dim = scheme_dim(_i);
    for (int pair = _i % 2; pair < PAIRS; pair += 2) {
        rig_reset();
        rig_unit_box(dim, dim == 2 ? 6 : 3, "xyz");
        divide(0.45, 0.6);
        start(pairs[pair][0], pairs[pair][1], scheme_order(_i), gliding, HPR_BOUNDARY_SLIP_WALL);
        const double *velocities = rig_field(HPR_FIELD_VELOCITY),
                     *pressures = rig_field(HPR_FIELD_PRESSURE);
        rig_steps(dim == 2 ? 30 : 5);
        SMALL(max_difference(3 * rig.cells, velocities, rig_field(HPR_FIELD_VELOCITY)), 1e-11);
        SMALL(max_difference(rig.cells, pressures, rig_field(HPR_FIELD_PRESSURE)), 1e-12);
    }
}
END_TEST

/* The solid is squeezed along y. Its pressure makes its stress along x that of the fluid. */
static void squeezed(const double *x, double t, double *row)
{
    resting(x, t, row);
    if (row[ROW_REGION] == OUTER)
        return;
    double sigma[9];
    for (int k = 0; k < 9; k++)
        row[ROW_A + k] = k == 4 ? 1.001 : k % 4 == 0;
    OK(hpr_material_evaluate(rig.material, 1, ROW, row, HPR_FIELD_SIGMA, sigma));
    row[ROW_P] = ambient + sigma[0];
}

START_TEST(a_fluid_rests_against_a_loaded_solid)
{
    static const kind fluids[] = {AIR, WATER, SYRUP};
    const int dim = scheme_dim(_i / 3);
    OK(hpr_mesh_create_box_with_planes(rig.context, dim, (const double[]){0, 0, 0},
                                       (const double[]){1, 1, 1}, dim == 2 ? 0.2 : 0.5, 1,
                                       (const double[]){0.4, 0, 0}, &rig.mesh));
    rig_count_mesh();
    divide(0.4, 1);
    start(METAL, fluids[_i % 3], scheme_order(_i / 3), squeezed, HPR_BOUNDARY_SLIP_WALL);
    rig_steps(dim == 2 ? 100 : 10);
    SMALL(max_difference(3 * rig.cells, rig_field(HPR_FIELD_VELOCITY), NULL), 1e-11);
    ck_assert_double_gt(max_difference(rig.cells, rig_field(HPR_FIELD_STRESS_INTENSITY), NULL),
                        5 * ambient);
}
END_TEST

static void colliding(const double *x, double t, double *row)
{
    resting(x, t, row);
    row[ROW_V] = row[ROW_REGION] == INNER ? 0.05 : 0;
    row[ROW_V + 1] = 0.02 * sin(2 * M_PI * x[0]);
}

/* The momentum that one material loses is the impulse on the other, and likewise the work. */
START_TEST(each_material_keeps_its_books)
{
    const int dim = 2 + _i / PAIRS;
    rig_unit_box(dim, dim == 2 ? 8 : 3, "xyz");
    divide(0.45, 0.6);
    start(pairs[_i % PAIRS][0], pairs[_i % PAIRS][1], 3, colliding, HPR_BOUNDARY_SLIP_WALL);
    const double *whole = rig_totals(), *inner = region_totals("inner"),
                 *outer = region_totals("9");
    double impulse[3] = {0}, work = 0, plastic = 0, total_plastic = 0;
    for (int step = 0; step < (dim == 2 ? 60 : 10); step++) {
        const double before = rig_time();
        double force[3];
        rig_steps(1);
        OK(hpr_update_get_interface_force(rig.update, "inner", "outer", force));
        for (int i = 0; i < 3; i++)
            impulse[i] += (rig_time() - before) * force[i];
    }
    SMALL(max_difference(TOTALS, whole, rig_totals()), 1e-14);
    SMALL(region_totals("inner")[MASS] / inner[MASS] - 1, 1e-14);
    SMALL(region_totals("outer")[MASS] / outer[MASS] - 1, 1e-14);
    ck_assert_double_gt(impulse[0], 0);
    for (int i = 0; i < 3; i++)
        SMALL(region_totals("outer")[MOMENTUM + i] - outer[MOMENTUM + i] - impulse[i], 1e-14);
    OK(hpr_state_get_region_work(rig.state, "inner", &work, &plastic));
    OK(hpr_state_get_work(rig.state, &(double){0}, &total_plastic));
    SMALL(region_totals("inner")[ENERGY] - inner[ENERGY] - work, 1e-14);
    SMALL(plastic - total_plastic, 0);
}
END_TEST

static void three_colliding(const double *x, double t, double *row)
{
    colliding(x, t, row);
    if (row[ROW_REGION] == THIRD)
        row[ROW_RHO] = densities[HOT_GAS];
}

START_TEST(three_materials_meet_at_a_point)
{
    const int dim = 2 + _i;
    static const char *const names[] = {"inner", "outer", "third"};
    const double origin[3] = {0}, far[3] = {1, 1, 1}, middle[3] = {0.5, 0.5, 0};
    OK(hpr_mesh_create_box_with_planes(rig.context, dim, origin, far, 0.15 * dim, 1, middle,
                                       &rig.mesh));
    OK(hpr_mesh_add_box_region(rig.mesh, names[0], INNER, origin, (const double[]){0.5, 1, 1}));
    OK(hpr_mesh_add_box_region(rig.mesh, names[1], OUTER, middle, far));
    OK(hpr_mesh_add_box_region(rig.mesh, names[2], THIRD, (const double[]){0.5, 0, 0},
                               (const double[]){1, 0.5, 1}));
    OK(hpr_mesh_divide(rig.mesh, 3, (const int32_t[]){INNER, OUTER, THIRD}));
    rig_count_mesh();
    kinds[0] = METAL;
    kinds[1] = WATER;
    create_state(make(METAL), make(WATER));
    hpr_material *gas = make(HOT_GAS);
    OK(hpr_state_set_material(rig.state, "third", gas));
    hpr_material_destroy(&gas);
    start_solver(3, three_colliding, HPR_BOUNDARY_SLIP_WALL);
    const double energy = rig_totals()[ENERGY];
    double masses[3], forces[2][3];
    for (int k = 0; k < 3; k++)
        masses[k] = region_totals(names[k])[MASS];
    rig_steps(dim == 2 ? 60 : 10);
    SMALL(rig_totals()[ENERGY] / energy - 1, 1e-13);
    for (int k = 0; k < 3; k++) {
        SMALL(region_totals(names[k])[MASS] / masses[k] - 1, 1e-13);
        OK(hpr_update_get_interface_force(rig.update, names[k], names[(k + 1) % 3], forces[0]));
        OK(hpr_update_get_interface_force(rig.update, names[(k + 1) % 3], names[k], forces[1]));
        ck_assert_double_gt(max_difference(3, forces[0], NULL), 1e-5);
        for (int i = 0; i < 3; i++)
            SMALL(forces[0][i] + forces[1][i], 1e-14);
        double all[3];
        OK(hpr_update_get_interface_force(rig.update, names[(k + 2) % 3], names[k], forces[0]));
        OK(hpr_update_get_interface_force(rig.update, NULL, names[k], all));
        for (int i = 0; i < 3; i++)
            SMALL(forces[0][i] + forces[1][i] - all[i], 1e-14);
    }
}
END_TEST

START_TEST(each_material_has_its_method_its_energies_and_its_box)
{
    OK(hpr_mesh_create_box_with_planes(rig.context, 2, (const double[]){0, 0},
                                       (const double[]){1, 1}, 0.2, 1, (const double[]){0.4, 0},
                                       &rig.mesh));
    rig_count_mesh();
    divide(0.4, 1);
    start(METAL, WATER, 3, gliding, HPR_BOUNDARY_SLIP_WALL);
    hpr_discretization methods[2];
    double kinetic = 0, elastic = 1, lower[3], upper[3];
    OK(hpr_recon_get_region_discretization(rig.recon, "inner", &methods[0]));
    OK(hpr_recon_get_region_discretization(rig.recon, "outer", &methods[1]));
    ck_assert(methods[0] == HPR_DISCRETIZATION_DG && methods[1] == HPR_DISCRETIZATION_FV);
    OK(hpr_recon_compute(rig.recon, rig.state));
    OK(hpr_recon_get_region_energies(rig.recon, "outer", &kinetic, &elastic));
    SMALL(kinetic - 0.5 * 0.6 * 0.13, 1e-14);
    SMALL(elastic, 0);
    OK(hpr_state_get_region_bounds(rig.state, "outer", lower, upper));
    SMALL(max_difference(3, lower, (const double[]){0.4, 0, 0}), 0);
    SMALL(max_difference(3, upper, (const double[]){1, 1, 0}), 0);
    OK(hpr_boundary_set_type(rig.boundary, "xmax", HPR_BOUNDARY_PRESSURE));
    OK(hpr_boundary_set_pressure(rig.boundary, "xmax", ambient));
    rig_steps(1);
    OK(hpr_boundary_set_type(rig.boundary, "xmin", HPR_BOUNDARY_PRESSURE));
    OK(hpr_boundary_set_pressure(rig.boundary, "xmin", ambient));
    BAD_ARGUMENT(hpr_solver_step(rig.solver, 1), "inner is a solid");
}
END_TEST

static void shearing(const double *x, double t, double *row)
{
    resting(x, t, row);
    row[ROW_V + 1] = row[ROW_REGION] == INNER ? 0.01 : -0.01;
}

START_TEST(inviscid_fluids_slip_and_the_others_stick)
{
    OK(hpr_mesh_create_box_with_planes(rig.context, 2, (const double[]){0, 0},
                                       (const double[]){1, 1}, 0.15, 1, (const double[]){0.4, 0},
                                       &rig.mesh));
    OK(hpr_mesh_make_periodic(rig.mesh, 1));
    rig_count_mesh();
    divide(0.4, 1);
    start(pairs[_i][0], pairs[_i][1], 3, shearing, HPR_BOUNDARY_SLIP_WALL);
    const double *before = rig_field(HPR_FIELD_VELOCITY);
    rig_steps(40);
    const double change = max_difference(3 * rig.cells, before, rig_field(HPR_FIELD_VELOCITY));
    if (kinds[1] == AIR || kinds[1] == WATER)
        SMALL(change, 1e-11);
    else
        ck_assert_double_gt(change, 1e-3);
}
END_TEST

START_TEST(a_saved_state_goes_on_as_the_first_would)
{
    rig_unit_box(2, 6, "");
    divide(0.45, 0.6);
    start(pairs[_i][0], pairs[_i][1], 3, colliding, HPR_BOUNDARY_SLIP_WALL);
    int64_t size = 0;
    rig_steps(7);
    const char *saved = rig_save_and_repeat(&size);
    hpr_state *other = NULL;
    OK(hpr_state_create(rig.mesh, rig.material, &other));
    REFUSED(hpr_state_load(other, size, saved), HPR_ERROR_FORMAT, "another material");
    hpr_state_destroy(&other);
}
END_TEST

static void noisy(const double *x, double t, double *row)
{
    resting(x, t, row);
    row[ROW_P] = 0;
    for (int i = 0; i < rig.dim; i++)
        row[ROW_V + i] = random_between(-1e-6, 1e-6);
}

/* A liquid's acoustic energy is taken from its averages, and so is only a lower bound. */
static double mechanical_energy(void)
{
    double kinetic = 0, elastic = 0, *volumes = doubles(rig.cells);
    OK(hpr_recon_compute(rig.recon, rig.state));
    OK(hpr_recon_get_kinetic_energy(rig.recon, &kinetic));
    OK(hpr_recon_get_elastic_energy(rig.recon, &elastic));
    OK(hpr_state_get_volumes(rig.state, volumes));
    const double *p = rig_field(HPR_FIELD_PRESSURE), *tags = rig_field(HPR_FIELD_MATERIAL);
    for (int64_t cell = 0; cell < rig.cells && kinds[1] == WATER; cell++)
        elastic += tags[cell] == OUTER ? volumes[cell] * p[cell] * p[cell] / (2 * 4.4 * 0.1) : 0;
    return kinetic + elastic;
}

START_TEST(noise_never_grows)
{
    static const kind outers[] = {RUBBER, YIELDING, WATER};
    const int dim = scheme_dim(_i / 3), order = scheme_order(_i / 3);
    for (int variant = 0; variant < 2 && order > 1; variant++) {
        rig_reset();
        rig_box(dim, (const double[]){dim == 2 ? 6 : 2, dim == 2 ? 4 : 2, 1}, 1, "");
        divide(dim == 2 ? 2.6 : 0.9, variant ? 1.7 : 9);
        start(METAL, outers[_i % 3], order, noisy,
              variant ? HPR_BOUNDARY_SLIP_WALL : HPR_BOUNDARY_TRACTION);
        if (order > 3) /* in so thin a fluid, finite volumes of these orders let noise grow */
            OK(hpr_recon_set_discretization(rig.recon, HPR_DISCRETIZATION_DG));
        OK(hpr_update_set_cfl(rig.update, 1.0 / dim));
        const double first = mechanical_energy();
        double least = first, rise = 0;
        for (int turn = 0; turn < (dim == 2 ? 12 : 2); turn++) {
            double energy = 0; /* the most over some steps, which hides that bound's ripple */
            for (int step = 0; step < 40; step += 2) {
                rig_steps(2);
                energy = fmax(energy, mechanical_energy());
            }
            least = fmin(least, energy);
            rise = worst(rise, energy - least);
        }
        SMALL(rise / first, 1e-3);
    }
}
END_TEST

START_TEST(bodies_that_touch_without_sharing_nodes_are_found)
{
    const double gap = _i * 0.01;
    const double positions[][3] = {{0, 0},         {1, 0},   {1, 1},
                                   {1 + gap, 0.2}, {2, 0.5}, {1 + gap, 0.9}};
    int64_t faces = -1;
    double x[3];
    OK(hpr_mesh_create(rig.context, 2, 6, positions[0], 2, (const int64_t[]){0, 1, 2, 3, 4, 5},
                       &rig.mesh));
    OK(hpr_mesh_find_touching(rig.mesh, &faces, x));
    ck_assert_int_eq(faces, _i ? 0 : 2);
    SMALL(x[0] - (_i ? 0 : 1), 0.01);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("materials");
    TCase *tests = rig_case(suite, "materials");
    tcase_add_test(tests, every_cell_needs_one_material_and_every_material_a_cell);
    tcase_add_loop_test(tests, dividing_changes_nothing_that_a_host_sees, 0, 2);
    tcase_add_test(tests, the_state_has_the_variables_of_all_its_materials);
    tcase_add_loop_test(tests, a_jagged_interface_glides_at_uniform_pressure, 0, SCHEMES);
    tcase_add_loop_test(tests, each_material_keeps_its_books, 0, 2 * PAIRS);
    tcase_add_test(tests, each_material_has_its_method_its_energies_and_its_box);
    tcase_add_loop_test(tests, inviscid_fluids_slip_and_the_others_stick, 0, PAIRS);
    tcase_add_loop_test(tests, a_saved_state_goes_on_as_the_first_would, 0, PAIRS);
    tcase_add_loop_test(tests, noise_never_grows, 0, 3 * SCHEMES);
    tcase_add_loop_test(tests, bodies_that_touch_without_sharing_nodes_are_found, 0, 2);
    tcase_add_loop_test(tests, a_fluid_rests_against_a_loaded_solid, 0, 3 * SCHEMES);
    tcase_add_loop_test(tests, three_materials_meet_at_a_point, 0, 2);
    return suite;
}
