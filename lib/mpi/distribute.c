/* Cuts the whole mesh of process 0 into pieces, and sends each process its own. */
#include "core/require.h"
#include "mesh/whole.h"
#include "mpi/part.h"
#include "mpi/partition.h"

#include <string.h>

/* What process 0 holds. The keys are pairs of an owner and a host index, sorted. */
typedef struct {
    const hpr_mesh *whole;
    hpri_keyed *cells, *nodes;
    size_t node_count;
    int (*sizes)[2];   /* [processes] of nodes and cells */
    hpri_piece packet; /* room for the largest piece */
} cutter;

/* Lists each node once for each owner of its cells. Unused nodes go to process 0. */
static void list_nodes(cutter *c, const int *owners, hpri_keyed *nodes)
{
    const hpr_mesh *whole = c->whole;
    const int corners = whole->dim + 1;
    for (int32_t host = 0; host < whole->host_node_count; host++) {
        const int32_t node = whole->host_to_node[host];
        const int32_t *start = &whole->corner_start[node < 0 ? 0 : whole->node_master[node]];
        if (node < 0 && nodes != NULL)
            nodes[c->node_count].key = hpri_pair_key(0, host);
        c->node_count += node < 0;
        for (int32_t k = start[0]; k < start[1] && node >= 0; k++) {
            const int owner = owners[whole->corners[k] / corners];
            bool fresh = whole->cell_nodes[whole->corners[k]] == node;
            for (int32_t j = start[0]; j < k && fresh; j++)
                fresh = whole->cell_nodes[whole->corners[j]] != node ||
                        owners[whole->corners[j] / corners] != owner;
            if (fresh && nodes != NULL)
                nodes[c->node_count].key = hpri_pair_key(owner, host);
            c->node_count += fresh;
        }
    }
}

static hpr_status cut(hpri_scratch *scratch, cutter *c)
{
    const hpr_mesh *whole = c->whole;
    const int size = scratch->context->exchange->size;
    int *owners = NULL;
    if (!HPRI_BORROW(scratch, owners, whole->cell_count))
        return HPR_ERROR_MEMORY;
    HPRI_TRY(hpri_partition(scratch->context, whole, size, owners));
    list_nodes(c, owners, NULL);
    if (!HPRI_BORROW(scratch, c->cells, whole->cell_count) ||
        !HPRI_BORROW(scratch, c->nodes, c->node_count) || !HPRI_BORROW(scratch, c->sizes, size))
        return HPR_ERROR_MEMORY;
    c->node_count = 0;
    list_nodes(c, owners, c->nodes);
    for (size_t k = 0; k < c->node_count; k++)
        c->sizes[hpri_owner(c->nodes[k].key)][0]++;
    for (int32_t cell = 0; cell < whole->cell_count; cell++) {
        c->cells[cell].key = hpri_pair_key(owners[cell], whole->cell_to_host[cell]);
        c->sizes[owners[cell]][1]++;
    }
    hpri_sort(c->nodes, c->node_count);
    hpri_sort(c->cells, (size_t)whole->cell_count);
    int most[2] = {0};
    for (int k = 0; k < 2 * size; k++)
        most[k % 2] = c->sizes[k / 2][k % 2] > most[k % 2] ? c->sizes[k / 2][k % 2] : most[k % 2];
    return HPRI_BORROW(scratch, c->packet.nodes, most[0]) &&
                   HPRI_BORROW(scratch, c->packet.cells, most[1])
               ? HPR_OK
               : HPR_ERROR_MEMORY;
}

static hpri_piece_node describe_node(const hpr_mesh *whole, int32_t host)
{
    const int32_t node = whole->host_to_node[host];
    hpri_piece_node described = {.id = host, .master = host, .label = host};
    memcpy(described.position, whole->host_positions + 3 * (size_t)host, sizeof described.position);
    if (node >= 0) {
        described.master = whole->node_to_host[whole->node_master[node]];
        described.label = hpri_mesh_node_label(whole, node);
        memcpy(described.shift, whole->node_shift + 3 * (size_t)node, sizeof described.shift);
    }
    return described;
}

static void pack(const cutter *c, int owner, const hpri_piece *piece)
{
    const hpr_mesh *whole = c->whole;
    const uint64_t first = hpri_pair_key(owner, 0);
    const hpri_keyed *nodes = c->nodes + hpri_lower_bound(c->nodes, c->node_count, first);
    const hpri_keyed *cells =
        c->cells + hpri_lower_bound(c->cells, (size_t)whole->cell_count, first);
    for (int k = 0; k < c->sizes[owner][0]; k++)
        piece->nodes[k] = describe_node(whole, hpri_index(nodes[k].key));
    for (int k = 0; k < c->sizes[owner][1]; k++) {
        const int32_t host = hpri_index(cells[k].key), cell = whole->host_to_cell[host];
        piece->cells[k] = (hpri_piece_cell){host, hpri_mesh_cell_label(whole, cell), {0}};
        for (int corner = 0; corner <= whole->dim; corner++) {
            const int32_t node =
                whole->node_to_host[whole->cell_nodes[cell * (whole->dim + 1) + corner]];
            piece->cells[k].nodes[corner] = (int32_t)hpri_lower_bound(
                nodes, (size_t)c->sizes[owner][0], hpri_pair_key(owner, node));
        }
    }
}

static void deliver(hpri_link *link, const cutter *c, const hpri_piece *piece)
{
    MPI_Comm all = link->communicator;
    MPI_Datatype node = hpri_link_type(link, sizeof *piece->nodes);
    MPI_Datatype cell = hpri_link_type(link, sizeof *piece->cells);
    if (c->whole != NULL) {
        pack(c, 0, piece);
        for (int owner = 1; owner < link->exchange.size; owner++) {
            pack(c, owner, &c->packet);
            hpri_link_check(link,
                            MPI_Send(c->packet.nodes, c->sizes[owner][0], node, owner, 0, all));
            hpri_link_check(link,
                            MPI_Send(c->packet.cells, c->sizes[owner][1], cell, owner, 0, all));
        }
    } else {
        hpri_link_check(
            link, MPI_Recv(piece->nodes, piece->node_count, node, 0, 0, all, MPI_STATUS_IGNORE));
        hpri_link_check(
            link, MPI_Recv(piece->cells, piece->cell_count, cell, 0, 0, all, MPI_STATUS_IGNORE));
    }
    hpri_link_check(link, MPI_Type_free(&node));
    hpri_link_check(link, MPI_Type_free(&cell));
}

/* Here and below, `whole` is NULL on all processes but the first. */
static hpr_status receive_piece(hpri_scratch *scratch, const hpr_mesh *whole, hpri_piece *piece)
{
    hpr_context *context = scratch->context;
    hpri_link *link = hpri_link_of(context);
    cutter c = {.whole = whole};
    HPRI_TRY(hpri_agree(context, whole != NULL ? cut(scratch, &c) : HPR_OK));
    if (whole != NULL) {
        piece->kind = (hpri_piece_kind){
            whole->dim, whole->period_count, {{0}}, whole->cell_labels != NULL, true};
        memcpy(piece->kind.periods, whole->periods, sizeof whole->periods);
    }
    hpri_broadcast(context, &piece->kind, sizeof piece->kind);
    int sizes[2] = {0};
    hpri_link_check(link,
                    MPI_Scatter(c.sizes, 2, MPI_INT, sizes, 2, MPI_INT, 0, link->communicator));
    piece->node_count = sizes[0];
    piece->cell_count = sizes[1];
    HPRI_TRY(HPRI_BORROW_EVERYWHERE(scratch, piece->nodes, piece->node_count));
    HPRI_TRY(HPRI_BORROW_EVERYWHERE(scratch, piece->cells, piece->cell_count));
    deliver(link, &c, piece);
    return hpri_agree(context, HPR_OK);
}

/* Every process hears of all the group's faces, as sides of the whole mesh, and keeps its own. */
static hpr_status copy_group(hpri_scratch *scratch, const hpr_mesh *whole, int32_t index,
                             hpr_mesh *mesh)
{
    hpr_context *context = scratch->context;
    const hpri_group *group = whole != NULL ? &whole->groups[index] : NULL;
    const int corners = mesh->dim + 1;
    struct {
        size_t name_size;
        int32_t tag, face_count;
    } head = {group ? strlen(group->name) + 1 : 0, group ? group->tag : 0,
              group ? group->face_count : 0};
    hpri_broadcast(context, &head, sizeof head);
    if (head.tag == 0)
        return HPR_OK; /* the untagged faces are what is left */
    char *name = NULL;
    int32_t *sides = NULL;
    HPRI_TRY(HPRI_BORROW_EVERYWHERE(scratch, name, head.name_size));
    HPRI_TRY(HPRI_BORROW_EVERYWHERE(scratch, sides, head.face_count));
    if (group != NULL)
        memcpy(name, group->name, head.name_size);
    for (int32_t k = 0; k < head.face_count && group != NULL; k++) {
        const int32_t side = whole->face_sides[2 * (size_t)group->faces[k]];
        sides[k] = whole->cell_to_host[side / corners] * corners + side % corners;
    }
    hpri_broadcast(context, name, head.name_size);
    hpri_broadcast(context, sides, (size_t)head.face_count * sizeof *sides);
    size_t count = 0;
    for (int32_t k = 0; k < head.face_count; k++) {
        const int32_t cell = hpri_mesh_find_cell(mesh, sides[k] / corners);
        if (cell >= 0)
            sides[count++] = mesh->side_faces[cell * corners + sides[k] % corners];
    }
    return hpri_mesh_append_group(mesh, name, head.tag, sides, count);
}

/* Finds all of a part's cells by their ids, the ghosts too. */
typedef struct {
    hpri_keyed *by_id; /* [cell_count] */
    int32_t *found;    /* [cell_count] room for one region */
    int32_t *batch;    /* [BATCH_SIZE] ids */
} finder;

enum { BATCH_SIZE = HPRI_WINDOW_BYTES / sizeof(int32_t) };

/* The region's cells pass in batches, so that no process needs room for all. Returns the number of
 * those that this process has. */
static size_t find_cells(const finder *f, const hpr_mesh *whole, const hpri_region *region,
                         int32_t total, const hpr_mesh *mesh)
{
    const size_t local = (size_t)mesh->cell_count;
    size_t count = 0;
    for (int32_t first = 0; first < total; first += BATCH_SIZE) {
        const int32_t size = total - first < BATCH_SIZE ? total - first : BATCH_SIZE;
        for (int32_t k = 0; k < size && region != NULL; k++)
            f->batch[k] = whole->cell_to_host[region->cells[first + k]];
        hpri_broadcast(mesh->object.context, f->batch, (size_t)size * sizeof *f->batch);
        for (int32_t k = 0; k < size; k++) {
            const size_t i = hpri_lower_bound(f->by_id, local, (uint64_t)f->batch[k]);
            if (i < local && f->by_id[i].key == (uint64_t)f->batch[k])
                f->found[count++] = f->by_id[i].item;
        }
    }
    return count;
}

static hpr_status copy_region(hpri_scratch *scratch, const finder *f, const hpr_mesh *whole,
                              int32_t index, hpr_mesh *mesh)
{
    const hpri_region *region = whole != NULL ? &whole->regions[index] : NULL;
    struct {
        size_t name_size;
        int32_t tag, cell_count;
    } head = {region ? strlen(region->name) + 1 : 0, region ? region->tag : 0,
              region ? region->cell_count : 0};
    hpri_broadcast(scratch->context, &head, sizeof head);
    char *name = NULL;
    HPRI_TRY(HPRI_BORROW_EVERYWHERE(scratch, name, head.name_size));
    if (region != NULL)
        memcpy(name, region->name, head.name_size);
    hpri_broadcast(scratch->context, name, head.name_size);
    const size_t count = find_cells(f, whole, region, head.cell_count, mesh);
    return hpri_mesh_append_region(mesh, name, head.tag, f->found, count);
}

static hpr_status copy_regions(hpri_scratch *scratch, const hpr_mesh *whole, hpr_mesh *mesh)
{
    int32_t regions = whole != NULL ? whole->region_count : 0;
    hpri_broadcast(scratch->context, &regions, sizeof regions);
    if (regions == 0)
        return HPR_OK;
    finder f = {0};
    HPRI_TRY(HPRI_BORROW_EVERYWHERE(scratch, f.by_id, mesh->cell_count));
    HPRI_TRY(HPRI_BORROW_EVERYWHERE(scratch, f.found, mesh->cell_count));
    HPRI_TRY(HPRI_BORROW_EVERYWHERE(scratch, f.batch, BATCH_SIZE));
    for (int32_t cell = 0; cell < mesh->cell_count; cell++)
        f.by_id[cell] = (hpri_keyed){.key = (uint64_t)mesh->cell_ids[cell], .item = cell};
    hpri_sort(f.by_id, (size_t)mesh->cell_count);
    for (int32_t region = 0; region < regions; region++)
        HPRI_TRY(copy_region(scratch, &f, whole, region, mesh));
    return HPR_OK;
}

static hpr_status distribute(hpri_scratch *scratch, const hpr_mesh *whole, hpr_mesh **mesh)
{
    hpri_piece piece = {0};
    HPRI_TRY(receive_piece(scratch, whole, &piece));
    HPRI_TRY(hpri_make_part(scratch->context, &piece, mesh));
    int32_t groups = 0;
    if (whole != NULL) {
        groups = whole->group_count;
        (*mesh)->reoriented_count = whole->reoriented_count;
        (*mesh)->curved_count = whole->curved_count;
        (*mesh)->duplicate_count = whole->duplicate_count;
        (*mesh)->split_count = whole->split_count;
    }
    (*mesh)->axisymmetric = whole != NULL && whole->axisymmetric;
    hpri_broadcast(scratch->context, &(*mesh)->axisymmetric, sizeof(bool));
    hpri_broadcast(scratch->context, &groups, sizeof groups);
    for (int32_t group = 0; group < groups; group++)
        HPRI_TRY(copy_group(scratch, whole, group, *mesh));
    HPRI_TRY(copy_regions(scratch, whole, *mesh));
    return hpri_mesh_collect_untagged(*mesh);
}

hpr_status hpr_mpi_mesh_distribute(hpr_context *context, const hpr_mesh *whole, hpr_mesh **mesh)
{
    HPRI_REQUIRE_LINK(context);
    HPRI_REQUIRE_EVERYWHERE(context, mesh != NULL, "mesh is NULL");
    *mesh = NULL;
    const bool leads = hpri_leads(context);
    HPRI_REQUIRE_EVERYWHERE(context, !leads || (whole != NULL && whole->halo == NULL),
                            "on process 0, whole is NULL or is distributed already");
    HPRI_REQUIRE_EVERYWHERE(context, !leads || whole->zone_count == 0,
                            "whole is divided among materials; divide its parts instead");
    hpri_scratch scratch = {.context = context};
    const hpr_status status = distribute(&scratch, leads ? whole : NULL, mesh);
    hpri_scratch_free(&scratch);
    if (status != HPR_OK)
        hpr_mesh_destroy(mesh);
    return status;
}
