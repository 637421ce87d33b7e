/* Orders cells along a Hilbert curve and nodes by their first cell, so that neighbours in space
 * are mostly neighbours in memory. */
#include "core/sort.h"
#include "mesh/assemble/build.h"
#include "mesh/search/curve.h"
#include <float.h>
#include <math.h>
#include <string.h>

/* The top bit of a key, which the curve leaves free, marks the ghosts. */
enum { GHOST_BIT = 63, HALO_BITS = 4 };

/* The lower corner and the edge of a cube around the cells. */
static double bounding_cube(const hpri_mesh_input *input, double lower[3])
{
    double edge = DBL_MIN;
    for (int i = 0; i < input->dim; i++) {
        double upper = -DBL_MAX;
        lower[i] = DBL_MAX;
        for (int64_t corner = 0; corner < input->cell_count * (input->dim + 1); corner++) {
            const double x = input->positions[3 * input->cell_nodes[corner] + i];
            lower[i] = x < lower[i] ? x : lower[i];
            upper = x > upper ? x : upper;
        }
        edge = fmax(edge, upper - lower[i]);
    }
    return edge;
}

/* Ghosts follow the owned cells in the order of their halos. */
static uint64_t tiered_key(const hpri_mesh_input *input, int64_t cell, uint64_t key)
{
    const int64_t ghost = cell - (input->cell_count - input->ghost_count);
    if (ghost < 0)
        return key;
    const uint64_t halo = input->ghost_halos[ghost];
    return UINT64_C(1) << GHOST_BIT | halo << (GHOST_BIT - HALO_BITS) | key >> HALO_BITS;
}

static void sort_cells(const hpri_mesh_input *input, hpri_keyed *order)
{
    const int corners = input->dim + 1;
    const hpri_curve hilbert = hpri_make_curve((unsigned)input->dim);
    double lower[3] = {0};
    const double edge = bounding_cube(input, lower);
    for (int64_t cell = 0; cell < input->cell_count; cell++) {
        double point[3] = {0};
        for (int i = 0; i < input->dim; i++) {
            double sum = 0;
            for (int k = 0; k < corners; k++)
                sum += input->positions[3 * input->cell_nodes[cell * corners + k] + i] - lower[i];
            point[i] = sum / (corners * edge);
        }
        order[cell].key = tiered_key(input, cell, hpri_curve_key(&hilbert, point));
        order[cell].item = (int32_t)cell;
    }
    hpri_sort(order, (size_t)input->cell_count);
}

/* Leaves host indices in cell_nodes. */
static hpr_status fill_cells(hpr_mesh *mesh, const hpri_mesh_input *input, const hpri_keyed *order)
{
    hpr_context *context = mesh->object.context;
    const int corners = mesh->dim + 1;
    if (!HPRI_NEW(context, mesh->cell_nodes, mesh->cell_count * corners) ||
        !HPRI_NEW(context, mesh->cell_ids, mesh->cell_count) ||
        !HPRI_NEW(context, mesh->cell_to_host, mesh->owned_count) ||
        !HPRI_NEW(context, mesh->host_to_cell, mesh->owned_count) ||
        (input->cell_labels != NULL && !HPRI_NEW(context, mesh->cell_labels, mesh->cell_count)))
        return HPR_ERROR_MEMORY;
    for (int32_t cell = 0; cell < mesh->cell_count; cell++) {
        const int32_t host = order[cell].item;
        for (int k = 0; k < corners; k++)
            mesh->cell_nodes[cell * corners + k] = (int32_t)input->cell_nodes[host * corners + k];
        mesh->cell_ids[cell] = input->cell_ids != NULL ? input->cell_ids[host] : host;
        if (input->cell_labels != NULL)
            mesh->cell_labels[cell] = input->cell_labels[host];
        if (cell < mesh->owned_count) {
            mesh->cell_to_host[cell] = host;
            mesh->host_to_cell[host] = cell;
        }
    }
    return HPR_OK;
}

static int32_t host_master(const hpri_mesh_input *input, int32_t host)
{
    return input->node_master != NULL ? input->node_master[host] : host;
}

/* Numbers the active nodes, then the others, and puts the numbers into cell_nodes. */
static hpr_status number_nodes(hpr_mesh *mesh, const hpri_mesh_input *input)
{
    hpr_context *context = mesh->object.context;
    const int32_t corner_count = mesh->cell_count * (mesh->dim + 1);
    bool *active = NULL;
    if (!HPRI_NEW(context, mesh->host_to_node, input->node_count) ||
        !HPRI_NEW(context, active, input->node_count))
        return HPR_ERROR_MEMORY;
    for (int64_t host = 0; host < input->node_count; host++)
        mesh->host_to_node[host] = -1;
    for (int32_t corner = 0; corner < mesh->owned_count * (mesh->dim + 1); corner++)
        active[host_master(input, mesh->cell_nodes[corner])] = true;
    for (int32_t corner = 0; corner < corner_count; corner++) {
        const int32_t host = mesh->cell_nodes[corner];
        if (mesh->host_to_node[host] < 0 && active[host_master(input, host)])
            mesh->host_to_node[host] = mesh->node_count++;
    }
    mesh->active_count = mesh->node_count;
    for (int32_t corner = 0; corner < corner_count; corner++) {
        int32_t *node = &mesh->host_to_node[mesh->cell_nodes[corner]];
        if (*node < 0)
            *node = mesh->node_count++;
        mesh->cell_nodes[corner] = *node;
    }
    hpri_free(context, active);
    return HPR_OK;
}

static hpr_status fill_nodes(hpr_mesh *mesh, const hpri_mesh_input *input)
{
    hpr_context *context = mesh->object.context;
    const size_t dim = (size_t)mesh->dim;
    const size_t count = (size_t)mesh->node_count;
    if (!HPRI_NEW(context, mesh->positions, count * dim) ||
        !HPRI_NEW(context, mesh->node_ids, count) ||
        !HPRI_NEW(context, mesh->node_to_host, count) ||
        !HPRI_NEW(context, mesh->host_positions, 3 * input->node_count) ||
        !HPRI_NEW(context, mesh->node_master, count) ||
        !HPRI_NEW(context, mesh->node_shift, 3 * count) ||
        (input->node_labels != NULL && !HPRI_NEW(context, mesh->node_labels, count)))
        return HPR_ERROR_MEMORY;
    for (int32_t host = 0; host < input->node_count; host++) {
        const double *position = &input->positions[3 * (size_t)host];
        memcpy(&mesh->host_positions[3 * (size_t)host], position, dim * sizeof *position);
        if (mesh->host_to_node[host] < 0)
            continue;
        const size_t node = (size_t)mesh->host_to_node[host];
        memcpy(&mesh->positions[dim * node], position, dim * sizeof *position);
        mesh->node_ids[node] = input->node_ids != NULL ? input->node_ids[host] : host;
        mesh->node_to_host[node] = host;
        mesh->node_master[node] = mesh->host_to_node[host_master(input, host)];
        if (input->node_shift != NULL)
            memcpy(&mesh->node_shift[3 * node], &input->node_shift[3 * (size_t)host], 3);
        if (input->node_labels != NULL)
            mesh->node_labels[node] = input->node_labels[host];
    }
    return HPR_OK;
}

hpr_status hpri_mesh_order(hpr_mesh *mesh, const hpri_mesh_input *input)
{
    hpri_keyed *order = NULL;
    if (!HPRI_NEW(mesh->object.context, order, input->cell_count))
        return HPR_ERROR_MEMORY;
    sort_cells(input, order);
    const hpr_status status = fill_cells(mesh, input, order);
    hpri_free(mesh->object.context, order);
    HPRI_TRY(status);
    HPRI_TRY(number_nodes(mesh, input));
    return fill_nodes(mesh, input);
}
