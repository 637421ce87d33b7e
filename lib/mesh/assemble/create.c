/* Creates a mesh from arrays, and destroys it. */
#include "mesh/assemble/build.h"
#include "mesh/geometry.h"
#include "mesh/sets/names.h"
#include <string.h>

hpr_status hpri_check_coordinate(hpr_context *context, int64_t node, int axis, double value)
{
    if (hpri_is_coordinate(value))
        return HPR_OK;
    return HPRI_FAIL(context, HPR_ERROR_MESH,
                     "node %lld has %c = %g; coordinates must be finite and within %g",
                     (long long)node, "xyz"[axis], value, HPRI_MAX_COORDINATE);
}

static hpr_status check_input(hpr_context *context, const hpri_mesh_input *input)
{
    for (int64_t node = 0; node < input->node_count; node++) {
        const int64_t label = input->node_labels != NULL ? input->node_labels[node] : node;
        for (int i = 0; i < input->dim; i++)
            HPRI_TRY(hpri_check_coordinate(context, label, i, input->positions[3 * node + i]));
    }
    for (int64_t corner = 0; corner < input->cell_count * (input->dim + 1); corner++) {
        const int64_t node = input->cell_nodes[corner];
        if (node < 0 || node >= input->node_count)
            return HPRI_FAIL(context, HPR_ERROR_ARGUMENT,
                             "cell %lld has node %lld, but nodes are numbered from 0 to %lld",
                             (long long)(corner / (input->dim + 1)), (long long)node,
                             (long long)input->node_count - 1);
    }
    return HPR_OK;
}

static hpr_status orient_cells(hpr_mesh *mesh)
{
    for (int32_t cell = 0; cell < mesh->cell_count; cell++) {
        const int orientation = hpri_mesh_cell_orientation(mesh, cell);
        if (orientation == 0)
            return HPRI_FAIL(mesh->object.context, HPR_ERROR_MESH,
                             "%s is flat: it has no %s; remove it or mesh again",
                             hpri_mesh_describe_cell(mesh, cell).text,
                             mesh->dim == 2 ? "area" : "volume");
        if (orientation < 0) {
            int32_t *last = &mesh->cell_nodes[cell * (mesh->dim + 1) + mesh->dim];
            const int32_t node = last[0];
            last[0] = last[-1];
            last[-1] = node;
            mesh->reoriented_count += cell < mesh->owned_count;
        }
    }
    return HPR_OK;
}

static hpr_status fill_mesh(hpr_mesh *mesh, const hpri_mesh_input *input)
{
    mesh->dim = input->dim;
    mesh->cell_count = (int32_t)input->cell_count;
    mesh->owned_count = (int32_t)(input->cell_count - input->ghost_count);
    mesh->halo_ends[0] = mesh->owned_count;
    for (int64_t ghost = 0; ghost < input->ghost_count; ghost++)
        mesh->halo_ends[input->ghost_halos[ghost]]++;
    for (int halo = 1; halo < HPRI_HALOS; halo++)
        mesh->halo_ends[halo] += mesh->halo_ends[halo - 1];
    mesh->facing_count = mesh->halo_ends[HPRI_HALO_FACING_CELLS];
    mesh->near_count = mesh->halo_ends[HPRI_HALO_NEAR_CELLS];
    mesh->all_cells.total = mesh->owned_count;
    mesh->all_nodes.total = mesh->host_node_count = input->node_count;
    mesh->period_count = input->period_count;
    memcpy(mesh->periods, input->periods, sizeof mesh->periods);
    HPRI_TRY(hpri_mesh_order(mesh, input));
    mesh->unused_count = input->node_count - mesh->node_count;
    HPRI_TRY(orient_cells(mesh));
    HPRI_TRY(hpri_mesh_connect(mesh));
    return hpri_mesh_collect_untagged(mesh);
}

hpr_status hpri_mesh_build(hpr_context *context, const hpri_mesh_input *input, hpr_mesh **mesh)
{
    if (input->cell_count > HPRI_MAX_CELLS || input->node_count >= INT32_MAX)
        return HPRI_FAIL(context, HPR_ERROR_MESH,
                         "the mesh has %lld cells and %lld nodes; the limits are %d and %d",
                         (long long)input->cell_count, (long long)input->node_count, HPRI_MAX_CELLS,
                         INT32_MAX - 1);
    HPRI_TRY(check_input(context, input));
    *mesh = hpri_object_create(context, sizeof **mesh);
    if (*mesh == NULL)
        return HPR_ERROR_MEMORY;
    const hpr_status status = fill_mesh(*mesh, input);
    if (status != HPR_OK)
        hpr_mesh_destroy(mesh);
    return status;
}

hpr_status hpr_mesh_create(hpr_context *context, int32_t dimension, int64_t node_count,
                           const double *positions, int64_t cell_count, const int64_t *cell_nodes,
                           hpr_mesh **mesh)
{
    HPRI_REQUIRE_HANDLE(context);
    HPRI_REQUIRE_POINTER(context, mesh);
    *mesh = NULL;
    HPRI_REQUIRE(context, dimension == 2 || dimension == 3, "dimension is %d, not 2 or 3",
                 dimension);
    HPRI_REQUIRE(context, node_count > 0 && cell_count > 0,
                 "node_count is %lld and cell_count is %lld; both must be positive",
                 (long long)node_count, (long long)cell_count);
    HPRI_REQUIRE_POINTER(context, positions);
    HPRI_REQUIRE_POINTER(context, cell_nodes);
    const hpri_mesh_input input = {.dim = dimension,
                                   .node_count = node_count,
                                   .positions = positions,
                                   .cell_count = cell_count,
                                   .cell_nodes = cell_nodes};
    return hpri_mesh_build(context, &input, mesh);
}

void hpr_mesh_destroy(hpr_mesh **mesh)
{
    if (mesh == NULL)
        return;
    hpr_mesh *m = *mesh;
    *mesh = NULL;
    if (!hpri_release(m))
        return;
    void *const arrays[] = {
        m->cell_nodes,  m->cell_ids,    m->cell_to_host, m->host_to_cell,      m->cell_labels,
        m->positions,   m->node_ids,    m->node_to_host, m->host_to_node,      m->host_positions,
        m->node_labels, m->node_master, m->node_shift,   m->all_cells.entries, m->all_nodes.entries,
        m->zones,       m->cell_zones,  m->block_zones,  m->centroid_tree};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++)
        hpri_free(m->object.context, arrays[i]);
    hpri_halo_plan_free(m->object.context, m->halo);
    hpri_mesh_free_connections(m);
    hpri_directory_free(m->object.context, &m->zone_names);
    hpri_mesh_free_groups(m);
    hpri_mesh_free_regions(m);
    hpri_object_free(m);
}
