/* A state in parts against the whole one: data by cell, polynomials, regions, copies and bytes. */
#include "host.h"

enum { ROOM = 1000, NODES = 6, VARIABLES = 9 };

static int64_t ids[2][ROOM]; /* the global ids of the whole's cells, and of the part's */

static hpr_status by_cell(void *cell_ids, int64_t count, const int64_t *cells, const double *points,
                          double time, int32_t stride, double *rows)
{
    (void)time;
    for (int64_t i = 0; i < count; i++) {
        const int64_t id = ((const int64_t *)cell_ids)[cells[i]];
        rows[i * stride + HPR_PRIMITIVE_DENSITY] = 2 + sin((double)id) + 0.1 * points[3 * i];
        rows[i * stride + HPR_PRIMITIVE_PRESSURE] = 1 + points[3 * i + 1] * points[3 * i + 1];
    }
    return HPR_OK;
}

static void add_regions(hpr_mesh *mesh)
{
    OK(hpr_mesh_add_box_region(mesh, "low", 1, (double[]){0, 0}, (double[]){1, 0.3}));
    OK(hpr_mesh_add_box_region(mesh, "high", 2, (double[]){0, 0.3}, (double[]){1, 1}));
    OK(hpr_mesh_add_box_region(mesh, "corner", 3, (double[]){0, 0}, (double[]){0.2, 0.4}));
    OK(hpr_mesh_divide(mesh, 2, (int32_t[]){2, 1}));
}

static void make_meshes(hpr_context *alone, double edge, flow f[2])
{
    OK(make_channel(alone, edge, &f[0].mesh));
    OK(hpr_mpi_mesh_distribute(context, f[0].mesh, &f[1].mesh));
    for (int i = 0; i < 2; i++)
        add_regions(f[i].mesh);
}

static void expect_same_bytes(const hpr_state *whole, const hpr_state *part)
{
    int64_t bytes[2];
    OK(hpr_state_get_saved_size(whole, &bytes[0]));
    OK(hpr_state_get_saved_size(part, &bytes[1]));
    EXPECT(bytes[0] == bytes[1]);
    char *saved = malloc(2 * (size_t)bytes[0]);
    OK(hpr_state_save(whole, bytes[0], saved));
    OK(hpr_state_save(part, bytes[0], saved + bytes[0]));
    EXPECT(memcmp(saved, saved + bytes[0], (size_t)bytes[0]) == 0);
    free(saved);
}

static void compare_regions(const flow f[2])
{
    for (const char *const *name = (const char *[]){"low", "high", "corner", NULL}; *name; name++) {
        double numbers[2][11];
        for (int i = 0; i < 2; i++) {
            double *n = numbers[i];
            OK(hpr_state_get_region_totals(f[i].state, *name, n, n + 1, n + 4));
            OK(hpr_state_get_region_bounds(f[i].state, *name, n + 5, n + 8));
        }
        for (int k = 0; k < 11; k++)
            EXPECT(numbers[0][k] == numbers[1][k] && numbers[0][0] > 0);
    }
}

/* One process's fault is every process's refusal. */
static void rewrite_polynomials(const flow f[2])
{
    static double values[2][ROOM][NODES][VARIABLES];
    for (int i = 0; i < 2; i++)
        OK(hpr_state_get_polynomials(f[i].state, 2, values[i][0][0]));
    EXPECT(values[1][0][4][3] == values[0][ids[1][0]][4][3]);
    for (int i = 0; i < 2; i++)
        OK(hpr_state_set_polynomials(f[i].state, 2, values[i][0][0]));
    values[1][0][1][0] += rank == size - 1;
    EXPECT(hpr_state_set_polynomials(f[1].state, 2, values[1][0][0]) == HPR_ERROR_RANGE);
    EXPECT(strstr(hpr_context_message(context), "the density") != NULL);
}

int main(void)
{
    flow f[2] = {{0}}, coarse[2] = {{0}};
    hpr_context *alone = NULL;
    begin();
    OK(hpr_context_create(&alone));
    OK(hpr_context_create(&context));
    OK(hpr_mpi_attach(context, MPI_COMM_WORLD));
    make_meshes(alone, 1.0 / 12, f);
    make_meshes(alone, 1.0 / 5, coarse);
    for (int64_t cell = 0; cell < ROOM; cell++)
        ids[0][cell] = cell;
    OK(hpr_mpi_mesh_get_ids(f[1].mesh, ids[1], NULL));
    for (int i = 0; i < 2; i++) {
        OK(make_gas(i == 0 ? alone : context, &f[i]));
        OK(hpr_state_create(f[i].mesh, f[i].gas, &f[i].state));
        OK(hpr_state_set_projection_order(f[i].state, 4));
        OK(hpr_state_project_cells(f[i].state, by_cell, ids[i]));
    }
    compare_regions(f);
    rewrite_polynomials(f);
    expect_same_bytes(f[0].state, f[1].state);
    OK(hpr_state_create(coarse[1].mesh, f[1].gas, &coarse[1].state));
    OK(hpr_state_copy(coarse[1].state, f[1].state));
    expect_same_bytes(f[0].state, coarse[1].state);
    for (int i = 0; i < 2; i++) {
        free_flow(&coarse[i]);
        free_flow(&f[i]);
    }
    hpr_context_destroy(&alone);
    return end();
}
