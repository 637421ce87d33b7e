/* What a state knows of its cells and regions: their data, totals and materials. */
#include "fixtures/flows.h"

#include <stdio.h>

static hpr_status by_cell(void *densities, int64_t count, const int64_t *cells,
                          const double *points, double time, int32_t stride, double *rows)
{
    (void)points, (void)time;
    for (int64_t i = 0; i < count; i++) {
        rows[i * stride + ROW_RHO] = ((const double *)densities)[cells[i]];
        rows[i * stride + ROW_V + 1] = 2;
        rows[i * stride + ROW_P] = 1;
    }
    return HPR_OK;
}

/* Regions 1 and 2 share the cells at random, and region 3 has some of each. */
static void add_random_regions(int64_t *cells[3], int64_t counts[3])
{
    static const char *const names[] = {"first", "second", "across"};
    for (int k = 0; k < 3; k++) {
        cells[k] = scratch(rig.cells, sizeof(int64_t));
        counts[k] = 0;
    }
    for (int64_t cell = 0; cell < rig.cells; cell++) {
        const int half = random_between(0, 1) < 0.5;
        cells[half][counts[half]++] = cell;
        if (random_between(0, 1) < 0.3)
            cells[2][counts[2]++] = cell;
    }
    for (int k = 0; k < 3; k++)
        OK(hpr_mesh_add_region(rig.mesh, names[k], k + 1, counts[k], cells[k]));
}

static double *region_totals(const char *region)
{
    double *totals = doubles(TOTALS);
    OK(hpr_state_get_region_totals(rig.state, region, totals + MASS, totals + MOMENTUM,
                                   totals + ENERGY));
    return totals;
}

START_TEST(data_by_cell_give_the_totals_of_any_region)
{
    int64_t *cells[3], counts[3];
    rig_unit_box(2 + _i % 3 / 2, 4, "");
    if (_i % 3 == 1)
        OK(hpr_mesh_make_axisymmetric(rig.mesh));
    add_random_regions(cells, counts);
    OK(hpr_mesh_add_region(rig.mesh, "empty", 4, 0, NULL));
    if (_i / 3)
        OK(hpr_mesh_divide(rig.mesh, 2, (const int32_t[]){2, 1}));
    rig_fluid(INVISCID);
    double *densities = doubles(rig.cells), *volumes = doubles(rig.cells), box[6];
    for (int64_t cell = 0; cell < rig.cells; cell++)
        densities[cell] = random_between(0.1, 10);
    OK(hpr_state_create(rig.mesh, rig.material, &rig.state));
    BAD_ARGUMENT(hpr_state_project_cells(rig.state, NULL, NULL), "function");
    OK(hpr_state_project_cells(rig.state, by_cell, densities));
    SMALL(max_difference(rig.cells, rig_field(HPR_FIELD_DENSITY), densities), 0);
    OK(hpr_state_get_volumes(rig.state, volumes));
    for (int k = 0; k < 3; k++) {
        double mass = 0, volume = 0;
        for (int64_t i = 0; i < counts[k]; i++) {
            mass += densities[cells[k][i]] * volumes[cells[k][i]];
            volume += volumes[cells[k][i]];
        }
        const double exact[TOTALS] = {mass, 0, 2 * mass, 0, 2 * mass + volume / (GAS_GAMMA - 1)};
        SMALL(max_difference(TOTALS, region_totals((const char[]){(char)('1' + k), 0}), exact) /
                  mass,
              1e-14);
    }
    SMALL(max_difference(TOTALS, region_totals("empty"), NULL), 0);
    BAD_ARGUMENT(hpr_state_get_region_bounds(rig.state, "empty", box, box + 3), "no cells");
    BAD_ARGUMENT(hpr_state_get_region_totals(rig.state, "none", box, box, box), "none");
}
END_TEST

static void swelling_solid(const double *x, double t, double *row)
{
    still_solid(x, t, row);
    row[ROW_V] = 0.05 * sin(5 * x[1]);
}

/* The layers on the free surfaces count with their cells. */
START_TEST(the_totals_of_regions_add_up_to_those_of_the_mesh)
{
    int64_t *cells[3], counts[3];
    rig_unit_box(2 + _i, 3, "");
    add_random_regions(cells, counts);
    rig_solid();
    rig_start(3, swelling_solid);
    rig_set_default(HPR_BOUNDARY_TRACTION);
    rig_steps(10);
    double *sum = region_totals("first");
    for (int k = 0; k < TOTALS; k++)
        sum[k] += region_totals("second")[k];
    SMALL(max_difference(TOTALS, sum, rig_totals()), 1e-15);
}
END_TEST

/* A shear wave crosses this box in 2 / SOLID_CS. */
START_TEST(a_solid_outlasts_a_hundred_crossings)
{
    const int dim = 2 + _i % 2, lasts = _i / 2;
    int32_t solid = -1;
    rig_box(dim, (const double[]){1, 4, 2}, 1, "");
    rig_solid();
    OK(hpr_material_set_relaxation_time(rig.material, (lasts ? 101 : 99) * 2 / SOLID_CS));
    OK(hpr_material_is_solid(rig.material, dim, pow(2, dim), &solid));
    ck_assert_int_eq(solid, lasts);
    BAD_ARGUMENT(hpr_material_is_solid(rig.material, dim, 0, &solid), "measure");
    BAD_ARGUMENT(hpr_material_is_solid(rig.material, 1, 1, &solid), "dimension");
}
END_TEST

enum { ZONES = 11, DYES = 10 };

/* The scalars of each zone's material, a letter each. */
static char dyes[ZONES][4];

/* Lists the letters in the order of the zones, each once. Returns their number. */
static int unite_dyes(char all[DYES + 1])
{
    int count = 0;
    memset(all, 0, DYES + 1);
    for (int zone = 0; zone < ZONES; zone++) {
        for (const char *letter = dyes[zone]; *letter != 0; letter++) {
            if (strchr(all, *letter) == NULL)
                all[count++] = *letter;
        }
    }
    return count;
}

static void give_random_dyes(int zone)
{
    char before[sizeof *dyes], all[DYES + 1], region[16];
    hpr_material *material = NULL;
    memcpy(before, dyes[zone], sizeof before);
    memset(dyes[zone], 0, sizeof before);
    OK(hpr_material_create(rig.potential, &material));
    for (int k = 0, letter = (int)random_between(0, DYES); k < 3 && random_between(0, 1) < 0.6;
         k++) {
        dyes[zone][k] = (char)('a' + (letter + 3 * k) % DYES);
        OK(hpr_material_add_scalar(material, (const char[]){'d', dyes[zone][k], 0}));
    }
    (void)snprintf(region, sizeof region, "%d", zone + 1);
    const bool fits = unite_dyes(all) <= HPR_MAX_SCALARS;
    REFUSED(hpr_state_set_material(rig.state, region, material), fits ? HPR_OK : HPR_ERROR_ARGUMENT,
            fits ? "" : "too many");
    if (!fits)
        memcpy(dyes[zone], before, sizeof before);
    hpr_material_destroy(&material);
}

static void numbered_dyes(const double *x, double t, double *row)
{
    char all[DYES + 1];
    still_gas(x, t, row);
    for (int k = unite_dyes(all); k-- > 0;)
        row[HPR_PRIMITIVE_SCALARS + k] = all[k];
}

START_TEST(materials_given_in_any_order_unite_in_that_of_the_regions)
{
    int32_t tags[ZONES], count;
    rig_unit_box(2, 4, "");
    for (int zone = 0; zone < ZONES; zone++) {
        int64_t *cells = scratch(rig.cells, sizeof *cells), size = 0;
        for (int64_t cell = zone; cell < rig.cells; cell += ZONES)
            cells[size++] = cell;
        tags[zone] = zone + 1;
        OK(hpr_mesh_add_region(rig.mesh, (const char[]){(char)('A' + zone), 0}, zone + 1, size,
                               cells));
    }
    OK(hpr_mesh_divide(rig.mesh, ZONES, tags));
    rig_gas(1);
    OK(hpr_state_create(rig.mesh, rig.material, &rig.state));
    memset(dyes, 0, sizeof dyes);
    for (int turn = 0; turn < 20 + 37 * _i; turn++)
        give_random_dyes((int)random_between(0, ZONES));
    char all[DYES + 1];
    OK(hpr_state_get_scalar_count(rig.state, &count));
    ck_assert_int_eq(count, unite_dyes(all));
    OK(hpr_state_project(rig.state, each_row, wrap(numbered_dyes)));
    for (int k = 0; k < count; k++) {
        const char *name = NULL;
        OK(hpr_state_get_scalar_name(rig.state, k, &name));
        ck_assert_int_eq(name[1], all[k]);
        const double *values = rig_field(HPR_FIELD_SCALAR + k);
        for (int64_t cell = 0; cell < rig.cells; cell++)
            ck_assert_double_eq(values[cell], strchr(dyes[cell % ZONES], all[k]) ? all[k] : 0);
    }
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("regions");
    TCase *tests = rig_case(suite, "regions");
    tcase_add_loop_test(tests, data_by_cell_give_the_totals_of_any_region, 0, 6);
    tcase_add_loop_test(tests, the_totals_of_regions_add_up_to_those_of_the_mesh, 0, 2);
    tcase_add_loop_test(tests, a_solid_outlasts_a_hundred_crossings, 0, 4);
    tcase_add_loop_test(tests, materials_given_in_any_order_unite_in_that_of_the_regions, 0, 8);
    return suite;
}
