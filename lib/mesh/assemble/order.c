/* Orders cells along a Hilbert curve and nodes by their first cell, so that neighbours in space
 * are mostly neighbours in memory. */
#include "core/sort.h"
#include "mesh/assemble/build.h"
#include <float.h>
#include <math.h>
#include <string.h>

/* Three times this many bits leave the top bit of a key to mark the ghosts. */
enum { LEVELS = 21, GHOST_BIT = 63, HALO_BITS = 4, ORIENTATIONS = 24, OCTANTS = 8 };

/* The curve as an automaton. A cube's orientation is the corner by which the curve enters it, plus
 * 2^dim times the axis along which the exit lies from there. */
typedef struct {
    uint8_t rank[ORIENTATIONS][OCTANTS];  /* when an octant is visited */
    uint8_t child[ORIENTATIONS][OCTANTS]; /* its orientation */
} curve;

static unsigned gray_code(unsigned value)
{
    return value ^ (value >> 1U);
}

static unsigned rotate_left(unsigned bits, unsigned by, unsigned dim)
{
    return (bits << by | bits >> (dim - by)) & ((1U << dim) - 1);
}

/* The octants are visited in the order of the Gray code, rotated and reflected to fit. */
static curve make_curve(unsigned dim)
{
    curve c = {0};
    for (unsigned orientation = 0; orientation < dim << dim; orientation++) {
        const unsigned entry = orientation & ((1U << dim) - 1);
        const unsigned turn = (orientation >> dim) + 1;
        for (unsigned rank = 0; rank < 1U << dim; rank++) {
            const unsigned octant = rotate_left(gray_code(rank), turn, dim) ^ entry;
            const unsigned inner_entry = rank == 0 ? 0 : gray_code((rank - 1) & ~1U);
            const unsigned inner_axis = rank == 0 ? 0 : (unsigned)__builtin_ctz((rank + 1) & ~1U);
            c.rank[orientation][octant] = (uint8_t)rank;
            c.child[orientation][octant] = (uint8_t)((entry ^ rotate_left(inner_entry, turn, dim)) |
                                                     (turn + inner_axis) % dim << dim);
        }
    }
    return c;
}

static uint64_t curve_key(const curve *c, unsigned dim, const uint32_t point[3])
{
    uint64_t key = 0;
    unsigned orientation = 0;
    for (unsigned level = LEVELS; level-- > 0;) {
        const unsigned octant = (point[0] >> level & 1U) | (point[1] >> level & 1U) << 1U |
                                (point[2] >> level & 1U) << 2U;
        key = key << dim | c->rank[orientation][octant];
        orientation = c->child[orientation][octant];
    }
    return key;
}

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
    const curve hilbert = make_curve((unsigned)input->dim);
    double lower[3] = {0};
    const double edge = bounding_cube(input, lower);
    for (int64_t cell = 0; cell < input->cell_count; cell++) {
        uint32_t point[3] = {0};
        for (int i = 0; i < input->dim; i++) {
            double sum = 0;
            for (int k = 0; k < corners; k++)
                sum += input->positions[3 * input->cell_nodes[cell * corners + k] + i] - lower[i];
            point[i] = (uint32_t)(sum / (corners * edge) * ((1U << LEVELS) - 1));
        }
        order[cell].key = tiered_key(input, cell, curve_key(&hilbert, (unsigned)input->dim, point));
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
