/* Joins a piece and its ghosts into one mesh. The piece's nodes come first, in the host's order. */
#include "mpi/part.h"

#include <math.h>
#include <string.h>

/* A periodic copy may be this far from its place, relative to the periods. */
static const double copy_tolerance = 1e-8;

typedef struct {
    hpri_scratch *scratch;
    const hpri_piece *piece;
    const hpri_ghosts *ghosts;
    int corners;
    int32_t node_count;
    const hpri_piece_node **nodes; /* [node_count] */
    int32_t *ghost_nodes;          /* [ghosts][corners] */
    hpri_keyed *order;             /* room for all nodes and all corners of ghosts */
    hpri_mesh_input input;
} assembly;

static bool same_node(const hpri_piece_node *a, const hpri_piece_node *b)
{
    bool same = a->master == b->master;
    for (int i = 0; i < 3; i++)
        same = same && a->position[i] == b->position[i] && a->shift[i] == b->shift[i];
    return same;
}

/* Numbers the ghosts' nodes. In the sorted order a node of the piece precedes its repetitions. */
static hpr_status merge_nodes(assembly *a)
{
    hpr_context *context = a->scratch->context;
    const int32_t own = a->piece->node_count;
    const int32_t total = own + (int32_t)a->ghosts->count * a->corners;
    a->nodes = (const hpri_piece_node **)hpri_borrow(a->scratch, (size_t)total, sizeof(void *));
    if (a->nodes == NULL || !HPRI_BORROW(a->scratch, a->order, total) ||
        !HPRI_BORROW(a->scratch, a->ghost_nodes, total - own))
        return HPR_ERROR_MEMORY;
    for (int32_t k = 0; k < total; k++) {
        if (k < own)
            a->nodes[k] = &a->piece->nodes[k];
        const int64_t id =
            k < own ? a->nodes[k]->id
                    : a->ghosts->cells[(k - own) / a->corners].nodes[(k - own) % a->corners].id;
        a->order[k] = (hpri_keyed){(uint64_t)id, 0, k};
    }
    hpri_sort(a->order, (size_t)total);
    a->node_count = own;
    for (int32_t k = 0, node = 0; k < total; k++) {
        const bool repeated = k > 0 && a->order[k].key == a->order[k - 1].key;
        const int32_t corner = a->order[k].item - own;
        if (corner < 0 && repeated)
            return HPRI_FAIL(context, HPR_ERROR_MESH, "process %d has two nodes with the id %lld",
                             context->exchange->rank, (long long)a->order[k].key);
        if (corner < 0) {
            node = a->order[k].item;
            continue;
        }
        const hpri_piece_node *given =
            &a->ghosts->cells[corner / a->corners].nodes[corner % a->corners];
        if (!repeated) {
            node = a->node_count++;
            a->nodes[node] = given;
        }
        if (!same_node(a->nodes[node], given))
            return HPRI_FAIL(context, HPR_ERROR_MESH,
                             "node %lld has different positions or masters on different processes",
                             (long long)given->id);
        a->ghost_nodes[corner] = node;
    }
    return HPR_OK;
}

static hpr_status list_cells(assembly *a)
{
    const hpri_piece *piece = a->piece;
    const size_t count = (size_t)piece->cell_count + a->ghosts->count;
    int64_t *ids = NULL, *labels = NULL, *nodes = NULL;
    uint8_t *halos = NULL;
    if (!HPRI_BORROW(a->scratch, halos, a->ghosts->count) || !HPRI_BORROW(a->scratch, ids, count) ||
        !HPRI_BORROW(a->scratch, labels, count) ||
        !HPRI_BORROW(a->scratch, nodes, count * (size_t)a->corners))
        return HPR_ERROR_MEMORY;
    a->input.cell_count = (int64_t)count;
    a->input.ghost_count = (int64_t)a->ghosts->count;
    a->input.ghost_halos = halos;
    a->input.cell_ids = ids;
    a->input.cell_labels = piece->kind.labelled ? labels : NULL;
    a->input.cell_nodes = nodes;
    for (int32_t cell = 0; cell < piece->cell_count; cell++) {
        *ids++ = piece->cells[cell].id;
        *labels++ = piece->cells[cell].label;
        for (int k = 0; k < a->corners; k++)
            *nodes++ = piece->cells[cell].nodes[k];
    }
    for (size_t ghost = 0; ghost < a->ghosts->count; ghost++) {
        *ids++ = a->ghosts->cells[ghost].id;
        *labels++ = a->ghosts->cells[ghost].label;
        halos[ghost] = (uint8_t)a->ghosts->addresses[ghost].minor;
        for (size_t k = 0; k < (size_t)a->corners; k++)
            *nodes++ = a->ghost_nodes[ghost * (size_t)a->corners + k];
    }
    return HPR_OK;
}

/* Far out in the halo a master may be absent. Another copy then stands in, which does no harm,
 * since only differences of shifts are used there. */
static void choose_masters(assembly *a, int32_t *masters)
{
    size_t count = 0;
    for (int32_t node = 0; node < a->node_count; node++)
        masters[node] = -1;
    for (int64_t corner = 0; corner < a->input.cell_count * a->corners; corner++) {
        const int32_t node = (int32_t)a->input.cell_nodes[corner];
        const hpri_piece_node *n = a->nodes[node];
        if (masters[node] < 0)
            a->order[count++] = (hpri_keyed){(uint64_t)n->master, n->master != n->id, node};
        masters[node] = node;
    }
    hpri_sort(a->order, count);
    for (size_t k = 1; k < count; k++) {
        if (a->order[k].key == a->order[k - 1].key)
            masters[a->order[k].item] = masters[a->order[k - 1].item];
    }
}

static hpr_status check_copy(const assembly *a, const hpri_piece_node *node,
                             const hpri_piece_node *master)
{
    const hpri_piece_kind *kind = &a->piece->kind;
    if (master->id != node->master)
        return HPRI_FAIL(
            a->scratch->context, HPR_ERROR_MESH,
            "node %lld has the master %lld, which is no corner of a cell or is itself a copy",
            (long long)node->id, (long long)node->master);
    double miss = 0, scale = 0;
    for (int i = 0; i < kind->dim; i++) {
        double x = master->position[i];
        for (int p = 0; p < kind->period_count; p++) {
            x += node->shift[p] * kind->periods[p][i];
            scale += fabs(kind->periods[p][i]);
        }
        miss += fabs(x - node->position[i]);
    }
    if (miss > copy_tolerance * scale)
        return HPRI_FAIL(a->scratch->context, HPR_ERROR_MESH,
                         "node %lld is %g away from where its shifts take its master, node %lld",
                         (long long)node->id, miss, (long long)master->id);
    return HPR_OK;
}

static hpr_status list_nodes(assembly *a)
{
    const size_t count = (size_t)a->node_count;
    double *positions = NULL;
    int64_t *ids = NULL, *labels = NULL;
    int32_t *masters = NULL;
    int8_t *shifts = NULL;
    if (!HPRI_BORROW(a->scratch, positions, 3 * count) || !HPRI_BORROW(a->scratch, ids, count) ||
        !HPRI_BORROW(a->scratch, labels, count) || !HPRI_BORROW(a->scratch, masters, count) ||
        !HPRI_BORROW(a->scratch, shifts, 3 * count))
        return HPR_ERROR_MEMORY;
    for (size_t node = 0; node < count; node++) {
        memcpy(positions + 3 * node, a->nodes[node]->position, sizeof a->nodes[node]->position);
        memcpy(shifts + 3 * node, a->nodes[node]->shift, sizeof a->nodes[node]->shift);
        ids[node] = a->nodes[node]->id;
        labels[node] = a->nodes[node]->label;
    }
    choose_masters(a, masters);
    for (int32_t corner = 0; corner < a->piece->cell_count * a->corners; corner++) {
        const int64_t node = a->input.cell_nodes[corner];
        HPRI_TRY(check_copy(a, a->nodes[node], a->nodes[masters[node]]));
    }
    a->input.node_count = a->node_count;
    a->input.positions = positions;
    a->input.node_ids = ids;
    a->input.node_labels = a->piece->kind.labelled ? labels : NULL;
    a->input.node_master = masters;
    a->input.node_shift = shifts;
    return HPR_OK;
}

/* The mesh has put the ghosts in its own order, so they are found again by their ids. */
static void list_addresses(const assembly *a, const hpr_mesh *mesh, uint64_t *addresses)
{
    const int rank = a->scratch->context->exchange->rank;
    for (size_t ghost = 0; ghost < a->ghosts->count; ghost++)
        a->order[ghost] = (hpri_keyed){(uint64_t)a->ghosts->cells[ghost].id, 0, (int32_t)ghost};
    hpri_sort(a->order, a->ghosts->count);
    for (int32_t cell = 0; cell < mesh->owned_count; cell++)
        addresses[cell] = hpri_pair_key(rank, mesh->cell_to_host[cell]);
    for (int32_t cell = mesh->owned_count; cell < mesh->cell_count; cell++) {
        const size_t k =
            hpri_lower_bound(a->order, a->ghosts->count, (uint64_t)mesh->cell_ids[cell]);
        addresses[cell] = a->ghosts->addresses[a->order[k].item].key;
    }
}

hpr_status hpri_assemble(hpri_scratch *scratch, const hpri_piece *piece, const hpri_ghosts *ghosts,
                         hpr_mesh **mesh, uint64_t **addresses)
{
    assembly a = {
        .scratch = scratch, .piece = piece, .ghosts = ghosts, .corners = piece->kind.dim + 1};
    if ((size_t)piece->cell_count + ghosts->count > HPRI_MAX_CELLS)
        return HPRI_FAIL(scratch->context, HPR_ERROR_MESH,
                         "a part has more than %d cells with its ghosts; use more processes",
                         HPRI_MAX_CELLS);
    a.input.dim = piece->kind.dim;
    a.input.period_count = piece->kind.period_count;
    memcpy(a.input.periods, piece->kind.periods, sizeof a.input.periods);
    HPRI_TRY(merge_nodes(&a));
    HPRI_TRY(list_cells(&a));
    HPRI_TRY(list_nodes(&a));
    if (!HPRI_BORROW(scratch, *addresses, a.input.cell_count))
        return HPR_ERROR_MEMORY;
    HPRI_TRY(hpri_mesh_build(scratch->context, &a.input, mesh));
    list_addresses(&a, *mesh, *addresses);
    return HPR_OK;
}
