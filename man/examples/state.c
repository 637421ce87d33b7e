#include "try.h"

/* Sod's shock tube. */
static hpr_status tube(void *data, int64_t count, const double *points, double time, int32_t stride,
                       double *rows)
{
    (void)data, (void)time;
    for (int64_t i = 0; i < count; i++) {
        const int left = points[3 * i] < 0.5;
        rows[i * stride + HPR_PRIMITIVE_DENSITY] = left ? 1 : 0.125;
        rows[i * stride + HPR_PRIMITIVE_PRESSURE] = left ? 1 : 0.1;
    }
    return HPR_OK;
}

/* Creates a state, and fills it. */
hpr_status start(hpr_mesh *mesh, hpr_material *material, hpr_state **state)
{
    TRY(hpr_state_create(mesh, material, state));
    TRY(hpr_state_set_time(*state, 0));
    return hpr_state_project(*state, tube, NULL);
}

/* A gas whose density the host keeps by cell. */
static hpr_status by_cell(void *densities, int64_t count, const int64_t *cells,
                          const double *points, double time, int32_t stride, double *rows)
{
    (void)points, (void)time;
    for (int64_t i = 0; i < count; i++) {
        rows[i * stride + HPR_PRIMITIVE_DENSITY] = ((const double *)densities)[cells[i]];
        rows[i * stride + HPR_PRIMITIVE_PRESSURE] = 1e5;
    }
    return HPR_OK;
}

/* Fills a state from an array of [cells]. */
hpr_status start_from_cells(hpr_state *state, double *densities)
{
    return hpr_state_project_cells(state, by_cell, densities);
}

/* Counts the cells that a state has now. */
hpr_status count_cells(const hpr_state *state, int64_t *cells)
{
    hpr_mesh *mesh = NULL;
    TRY(hpr_state_get_mesh(state, &mesh));
    const hpr_status status = hpr_mesh_get_count(mesh, HPR_MESH_CELLS, cells);
    hpr_mesh_destroy(&mesh);
    return status;
}

/* Chooses a free surface for a solid, and a wall for a fluid. */
hpr_status choose_side(const hpr_mesh *mesh, const hpr_material *material, hpr_boundary_type *type)
{
    int32_t dimension = 0, solid = 0;
    double measure = 0;
    TRY(hpr_mesh_get_dimension(mesh, &dimension));
    TRY(hpr_mesh_get_measure(mesh, &measure));
    TRY(hpr_material_is_solid(material, dimension, measure, &solid));
    *type = solid ? HPR_BOUNDARY_TRACTION : HPR_BOUNDARY_SLIP_WALL;
    return HPR_OK;
}

/* Advances to a time, or else returns to where it started. */
hpr_status attempt(hpr_solver *solver, hpr_state *state, hpr_state *backup, double time)
{
    TRY(hpr_state_copy(backup, state));
    const hpr_status status = hpr_solver_advance(solver, time);
    if (status != HPR_OK)
        TRY(hpr_state_copy(state, backup));
    return status;
}

/* Prints one line of a log. */
hpr_status log_step(const hpr_state *state)
{
    int64_t steps = 0;
    double time = 0, dt = 0, mass = 0, momentum[3], energy = 0, work = 0, plastic = 0;
    TRY(hpr_state_get_time(state, &time));
    TRY(hpr_state_get_steps(state, &steps, &dt));
    TRY(hpr_state_get_totals(state, &mass, momentum, &energy));
    TRY(hpr_state_get_work(state, &work, &plastic));
    printf("%" PRId64 " %g %g %g %g\n", steps, time, dt, mass, energy - work);
    return HPR_OK;
}

/* Prints how much of the first scalar the mesh holds. */
hpr_status print_dye(const hpr_state *state)
{
    double totals[HPR_MAX_SCALARS] = {0};
    TRY(hpr_state_get_scalar_totals(state, totals));
    printf("%g\n", totals[0]);
    return HPR_OK;
}

/* Deposits energy in one triangle. The arrays hold [cells][variables] and [cells]. */
hpr_status deposit(hpr_state *state, int64_t cell, double energy, double *values, double *volumes)
{
    int32_t variables = 0;
    TRY(hpr_state_get_variable_count(state, &variables));
    TRY(hpr_state_get_conserved(state, values));
    TRY(hpr_state_get_volumes(state, volumes));
    values[cell * variables + 3] += energy / volumes[cell]; /* after rho, rho u and rho v */
    return hpr_state_set_conserved(state, values);
}

/* Prints a field in the first cell. The array holds [cells][components]. */
hpr_status print_field(const hpr_state *state, hpr_field field, double *values)
{
    TRY(hpr_state_get_field(state, field, values));
    for (int32_t k = 0; k < hpr_field_components(field); k++)
        printf("%s[%d] = %g\n", hpr_field_string(field), k, values[k]);
    return HPR_OK;
}

/* Finds how far along the body a node now lies, from 0 to 1. The array holds [nodes][3]. */
hpr_status place_of(const hpr_state *state, int64_t node, double *positions, double *place)
{
    double lower[3], upper[3];
    TRY(hpr_state_get_bounds(state, lower, upper));
    TRY(hpr_state_get_positions(state, positions));
    *place = (positions[3 * node] - lower[0]) / (upper[0] - lower[0]);
    return HPR_OK;
}

/* Follows one point of the material, unless a loaded state does so already. */
hpr_status follow(hpr_solver *solver, hpr_state *state, double point[3], double velocity[3])
{
    int64_t count = 0;
    TRY(hpr_state_get_tracer_count(state, &count));
    if (count != 1)
        TRY(hpr_state_set_tracers(state, 1, point));
    TRY(hpr_solver_advance(solver, 0.1));
    return hpr_state_get_tracers(state, point, velocity);
}

/* Passes a state through a buffer, as a host's own checkpoint would. */
hpr_status save_and_load(const hpr_state *state, hpr_state *restarted)
{
    int64_t bytes = 0;
    TRY(hpr_state_get_saved_size(state, &bytes));
    void *buffer = malloc((size_t)bytes);
    hpr_status status = buffer != NULL ? hpr_state_save(state, bytes, buffer) : HPR_ERROR_MEMORY;
    if (status == HPR_OK)
        status = hpr_state_load(restarted, bytes, buffer);
    free(buffer);
    return status;
}

/* Appends a piece to a file. */
static hpr_status write_piece(void *file, int64_t bytes, const void *buffer)
{
    return fwrite(buffer, (size_t)bytes, 1, file) == 1 ? HPR_OK : HPR_ERROR_FILE;
}

/* Reads the next piece of a file. */
static hpr_status read_piece(void *file, int64_t bytes, void *buffer)
{
    return fread(buffer, (size_t)bytes, 1, file) == 1 ? HPR_OK : HPR_ERROR_FILE;
}

/* Passes a state through an empty file, without a copy of it in memory. */
hpr_status write_and_read(const hpr_state *state, FILE *file, hpr_state *restarted)
{
    TRY(hpr_state_write(state, write_piece, file));
    const long bytes = ftell(file);
    if (fseek(file, 0, SEEK_SET) != 0)
        return HPR_ERROR_FILE;
    return hpr_state_read(restarted, bytes, read_piece, file);
}

/* Writes one frame of a film. */
hpr_status write_frame(const hpr_state *state, int frame)
{
    char path[32];
    snprintf(path, sizeof path, "frame_%04d.vtu", frame);
    return hpr_vtu_write(state, path);
}

/* Finds where a cell's conserved variables hold rho times the first scalar. */
hpr_status find_scalar(const hpr_state *state, int32_t *index)
{
    int32_t count = 0;
    TRY(hpr_state_get_variable_offset(state, HPR_VARIABLE_SCALARS, index, &count));
    return count > 0 ? HPR_OK : HPR_ERROR_ARGUMENT;
}
