/* The host's own loop on its own, badly scattered partition, against one process: to the bit. */
#include "host.h"

enum { ROOM = 4000, MAX_VARIABLES = 17 };

static int64_t cell_ids[ROOM], node_ids[ROOM], cell_count, node_count;

static int64_t local_node(int64_t id)
{
    int64_t node = 0;
    while (node < node_count && node_ids[node] != id)
        node++;
    node_ids[node] = id;
    node_count += node == node_count;
    return node;
}

static int64_t left_twin(double (*x)[3], int64_t id)
{
    int64_t twin = 0;
    while (x[twin][0] != 0 || x[twin][1] != x[id][1])
        twin++;
    return twin;
}

/* Runs of five cells go round the processes, backwards, and the last process gets none. */
static hpr_mesh *scatter(const hpr_mesh *whole)
{
    static double x[ROOM][3], positions[ROOM][3];
    static int64_t all[ROOM][3], cells[ROOM][3], masters[ROOM], faces[ROOM][2];
    static int32_t shifts[ROOM];
    int64_t total = 0, face_count = 0;
    OK(hpr_mesh_get_count(whole, HPR_MESH_CELLS, &total));
    OK(hpr_mesh_get_positions(whole, x[0]));
    OK(hpr_mesh_get_cells(whole, all[0]));
    for (int64_t id = total; id-- > 0;) {
        if (id / 5 % (size - 1) != rank)
            continue;
        for (int k = 0; k < 3; k++)
            cells[cell_count][k] = local_node(all[id][k]);
        for (int k = 0; k < 3; k++) {
            faces[face_count][0] = cells[cell_count][k];
            faces[face_count][1] = cells[cell_count][(k + 1) % 3];
            face_count += x[all[id][k]][1] == 0 && x[all[id][(k + 1) % 3]][1] == 0;
        }
        cell_ids[cell_count++] = id;
    }
    for (int64_t node = 0; node < node_count; node++) {
        memcpy(positions[node], x[node_ids[node]], sizeof positions[node]);
        shifts[node] = positions[node][0] == 1;
        masters[node] = shifts[node] ? left_twin(x, node_ids[node]) : node_ids[node];
    }
    hpr_mesh *mesh = NULL;
    OK(hpr_mpi_mesh_create_periodic(context, 2, node_count, node_ids, positions[0], cell_count,
                                    cell_ids, cells[0], 1, (double[]){1, 0, 0}, masters, shifts,
                                    &mesh));
    OK(hpr_mesh_add_group(mesh, "ymin", 3, face_count, faces[0]));
    return mesh;
}

static void expect_same_rows(const double *part, const double *whole, const int64_t *ids,
                             int64_t count, int width)
{
    for (int64_t k = 0; k < count * width; k++)
        EXPECT(part[k] == whole[ids != NULL ? ids[k / width] * width + k % width : k]);
}

static void expect_same_flow(const flow f[2])
{
    static double values[2][ROOM * MAX_VARIABLES];
    int32_t variables = 0;
    OK(hpr_state_get_variable_count(f->state, &variables));
    for (int i = 0; i < 2; i++)
        OK(hpr_state_get_conserved(f[i].state, values[i]));
    expect_same_rows(values[1], values[0], cell_ids, cell_count, variables);
    for (int i = 0; i < 2; i++)
        OK(hpr_state_get_positions(f[i].state, values[i]));
    expect_same_rows(values[1], values[0], node_ids, node_count, 3);
    for (int i = 0; i < 2; i++) {
        OK(hpr_state_get_tracers(f[i].state, values[i], values[i] + 9));
        OK(hpr_state_get_bounds(f[i].state, values[i] + 18, values[i] + 21));
        OK(hpr_recon_compute(f[i].recon, f[i].state));
        OK(hpr_recon_sample(f[i].recon, 3, (double[]){0.5, 0.5, 0, 2.3, 0.9, 0, 0.5, 7, 0},
                            HPR_FIELD_PRESSURE, values[i] + 24));
        EXPECT(isnan(values[i][26]));
    }
    expect_same_rows(values[1], values[0], NULL, 26, 1);
}

typedef struct {
    int64_t rejected, demoted, limit_cell;
    char refusal[1024];
} record;

/* Every tenth step starts far too long. */
static void step(const flow *f, hpr_context *owner, int number, record *r)
{
    double dt = 0, position[3];
    hpr_limit limit = 0;
    int64_t demoted = 0;
    OK(hpr_update_stable_dt(f->update, f->state, f->nodal, &dt));
    OK(hpr_update_get_limit(f->update, &limit, &r->limit_cell, position));
    OK(hpr_recon_compute(f->recon, f->state));
    for (int doublings = number % 10 == 0 ? 5 : 0;; doublings--) {
        OK(hpr_predictor_compute(f->predictor, f->recon, ldexp(dt, doublings)));
        OK(hpr_nodal_compute(f->nodal, f->predictor));
        const hpr_status status = hpr_update_apply(f->update, f->predictor, f->nodal, f->state);
        if (status == HPR_OK)
            break;
        EXPECT(status == HPR_RETRY && doublings > -10);
        snprintf(r->refusal, sizeof r->refusal, "%s", hpr_context_message(owner));
        r->rejected++;
    }
    OK(hpr_update_get_count(f->update, HPR_UPDATE_FALLBACK_CELLS, &demoted));
    r->demoted += demoted;
}

static void run(const flow f[2], hpr_context *alone, int steps, record r[2])
{
    for (int number = 0; number < steps; number++) {
        step(&f[0], alone, number, &r[0]);
        step(&f[1], context, number, &r[1]);
        EXPECT(r[0].rejected == r[1].rejected && r[0].demoted == r[1].demoted);
        EXPECT(r[0].limit_cell == r[1].limit_cell && strcmp(r[0].refusal, r[1].refusal) == 0);
    }
    expect_same_flow(f);
}

/* The mesh is sheared by the host's own velocities, until its stencils are chosen again. */
static void shear(const flow f[2])
{
    static double values[ROOM][3];
    for (int i = 0; i < 2; i++) {
        OK(hpr_mesh_get_positions(f[i].mesh, values[0]));
        for (int node = 0; node < ROOM; node++) {
            values[node][0] = 12 * values[node][1];
            values[node][1] = 0;
        }
        OK(hpr_nodal_set_velocities(f[i].nodal, values[0]));
    }
}

/* Each side goes on from what the other has saved. */
static void swap_states(const flow f[2])
{
    int64_t bytes = 0; /* the whole mesh has more groups, and so needs more */
    OK(hpr_state_get_saved_size(f[0].state, &bytes));
    char *saved = malloc(2 * (size_t)bytes);
    for (int i = 0; i < 2; i++)
        OK(hpr_state_save(f[i].state, bytes, saved + i * bytes));
    for (int i = 0; i < 2; i++) {
        OK(hpr_state_project(f[i].state, blast, NULL));
        OK(hpr_state_load(f[i].state, bytes, saved + (1 - i) * bytes));
    }
    saved[bytes / 2] ^= 1;
    EXPECT(hpr_state_load(f[1].state, bytes, saved) == HPR_ERROR_FORMAT);
    free(saved);
}

static void compare_own_field(const flow f[2])
{
    static double averages[ROOM];
    double values[2] = {0};
    for (int i = 0; i < 2; i++) {
        hpr_recon *recon = NULL;
        const int64_t cell = i == 0 ? cell_ids[0] : 0;
        for (int k = 0; k < ROOM; k++)
            averages[k] = sin(0.1 * (double)(i == 0 ? k : cell_ids[k]));
        OK(hpr_recon_create_custom(f[i].mesh, 5, 1, &recon));
        OK(hpr_recon_set_method(recon, HPR_RECON_WENO));
        OK(hpr_recon_compute_custom(recon, NULL, averages));
        OK(hpr_recon_evaluate_custom(recon, cell_count > 0, &cell, (double[]){0.9, 0.9, 0},
                                     &values[i]));
        hpr_recon_destroy(&recon);
    }
    EXPECT(values[0] == values[1]);
}

int main(void)
{
    static record r[2];
    flow f[2] = {{0}};
    hpr_context *alone = NULL;
    int64_t builds = 0;
    double force[2][3];
    begin();
    OK(hpr_context_create(&alone));
    OK(hpr_context_create(&context));
    OK(hpr_mpi_attach(context, MPI_COMM_WORLD));
    OK(make_channel(alone, 1.0 / 12, &f[0].mesh));
    f[1].mesh = scatter(f[0].mesh);
    for (int i = 0; i < 2; i++) {
        OK(make_gas(i == 0 ? alone : context, &f[i]));
        OK(start_flow(&f[i]));
    }
    compare_own_field(f);
    shear(f);
    run(f, alone, 100, r);
    OK(hpr_recon_get_count(f[1].recon, HPR_RECON_STENCIL_BUILDS, &builds));
    swap_states(f);
    for (int i = 0; i < 2; i++)
        OK(hpr_nodal_set_motion(f[i].nodal, HPR_MOTION_ALE));
    run(f, alone, 20, r);
    for (int i = 0; i < 2; i++) { /* without a limiter, the blast needs the fallback */
        OK(hpr_state_project(f[i].state, blast, NULL));
        OK(hpr_recon_set_method(f[i].recon, HPR_RECON_CENTRAL));
    }
    run(f, alone, 5, r);
    EXPECT(r[1].rejected > 0);
    EXPECT(r[1].demoted > 0);
    EXPECT(builds > 1);
    for (int i = 0; i < 2; i++) {
        OK(hpr_update_get_force(f[i].update, "ymin", force[i]));
        free_flow(&f[i]);
    }
    EXPECT(fabs(force[0][1] - force[1][1]) < 1e-13 * fabs(force[0][1]));
    hpr_context_destroy(&alone);
    return end();
}
