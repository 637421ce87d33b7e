/* Finds a piece's ghost cells, although no process knows the whole mesh.
 *
 * Each node has a home process, which hears of all cells at that node and tells their owners of
 * one another. From those near ghosts the halo grows through faces, one layer at a time. */
#include "mpi/part.h"
#include "recon/stencil.h"

#define NO_CELL UINT64_MAX

_Static_assert(HPRI_HALO_FACING_CELLS + HPRI_STENCIL_DEPTH < HPRI_HALOS, "each depth has a halo");

typedef struct {
    uint64_t across[4]; /* addresses, or NO_CELL */
} neighbours;

/* Sorts, keeps the first entry of each key, and returns how many are left. */
static size_t sort_unique(hpri_keyed *entries, size_t count)
{
    size_t kept = 0;
    hpri_sort(entries, count);
    for (size_t k = 0; k < count; k++) {
        if (kept == 0 || entries[k].key != entries[kept - 1].key)
            entries[kept++] = entries[k];
    }
    return kept;
}

/* Asks the owners for the ghosts' nodes. The answers come in the order of the addresses. */
static hpr_status fetch(hpri_scratch *scratch, const hpri_piece *piece, hpri_ghosts *ghosts)
{
    hpri_parcel sent, asked, answers;
    hpri_ghost *cells = NULL;
    HPRI_TRY(hpri_post(scratch, ghosts->addresses, NULL, ghosts->count, &sent, &asked));
    HPRI_TRY(HPRI_BORROW_EVERYWHERE(scratch, cells, asked.total));
    for (size_t k = 0; k < asked.total; k++) {
        const hpri_piece_cell *cell = &piece->cells[hpri_index(((hpri_keyed *)asked.items)[k].key)];
        cells[k].id = cell->id;
        cells[k].label = cell->label;
        for (int corner = 0; corner <= piece->kind.dim; corner++)
            cells[k].nodes[corner] = piece->nodes[cell->nodes[corner]];
    }
    asked.items = cells;
    HPRI_TRY(hpri_swap(scratch, sizeof *cells, &asked, &answers));
    ghosts->cells = answers.items;
    return HPR_OK;
}

/* Tells each node's home of the cells there: the key is the master, the minor the owner. */
static hpr_status register_corners(hpri_scratch *scratch, const hpri_piece *piece,
                                   hpri_parcel *heard)
{
    const struct hpri_exchange *exchange = scratch->context->exchange;
    const int corners = piece->kind.dim + 1;
    const int32_t count = piece->cell_count * corners;
    hpri_keyed *letters = NULL;
    int *homes = NULL;
    HPRI_TRY(HPRI_BORROW_EVERYWHERE(scratch, letters, count));
    HPRI_TRY(HPRI_BORROW_EVERYWHERE(scratch, homes, count));
    for (int32_t k = 0; k < count; k++) {
        const uint64_t master =
            (uint64_t)piece->nodes[piece->cells[k / corners].nodes[k % corners]].master;
        letters[k] = (hpri_keyed){master, exchange->rank, k / corners};
        homes[k] = (int)((master * UINT64_C(0x9e3779b97f4a7c15) >> 32U) % (uint64_t)exchange->size);
    }
    hpri_parcel sent;
    return hpri_post(scratch, letters, homes, (size_t)count, &sent, heard);
}

/* Counts the letters that tell each owner at a node of the others' cells there, and writes them
 * unless `letters` is NULL. The corners are sorted. */
static size_t introduce(const hpri_keyed *corners, size_t count, hpri_keyed *letters, int *owners)
{
    size_t total = 0, first = 0;
    for (size_t k = 0; k < count; k++) {
        first = corners[k].key == corners[first].key ? first : k;
        if (k > first && corners[k].minor == corners[k - 1].minor)
            continue;
        for (size_t other = first; other < count && corners[other].key == corners[k].key; other++) {
            if (corners[other].minor == corners[k].minor)
                continue;
            if (letters != NULL) {
                letters[total] =
                    (hpri_keyed){hpri_pair_key(corners[other].minor, corners[other].item),
                                 HPRI_HALO_NEAR_CELLS, 0};
                owners[total] = corners[k].minor;
            }
            total++;
        }
    }
    return total;
}

hpr_status hpri_find_near_ghosts(hpri_scratch *scratch, const hpri_piece *piece, hpri_ghosts *near)
{
    hpri_parcel heard, sent, told;
    HPRI_TRY(register_corners(scratch, piece, &heard));
    hpri_sort(heard.items, heard.total);
    const size_t count = introduce(heard.items, heard.total, NULL, NULL);
    hpri_keyed *letters = NULL;
    int *owners = NULL;
    HPRI_TRY(HPRI_BORROW_EVERYWHERE(scratch, letters, count));
    HPRI_TRY(HPRI_BORROW_EVERYWHERE(scratch, owners, count));
    introduce(heard.items, heard.total, letters, owners);
    HPRI_TRY(hpri_post(scratch, letters, owners, count, &sent, &told));
    near->addresses = told.items;
    near->count = sort_unique(told.items, told.total);
    return fetch(scratch, piece, near);
}

/* The layers so far, and the latest of them. Both are sorted. */
typedef struct {
    hpri_keyed *known, *layer;
    size_t known_count, layer_count;
} growth;

static bool is_known(const growth *g, uint64_t address)
{
    const size_t k = hpri_lower_bound(g->known, g->known_count, address);
    return k < g->known_count && g->known[k].key == address;
}

static hpr_status remember(hpri_scratch *scratch, const hpri_keyed *more, size_t count, growth *g)
{
    hpri_keyed *known = NULL;
    HPRI_TRY(HPRI_BORROW_EVERYWHERE(scratch, known, g->known_count + count));
    for (size_t k = 0; k < g->known_count + count; k++)
        known[k] = k < count ? more[k] : g->known[k - count];
    g->known = known;
    g->known_count = sort_unique(known, g->known_count + count);
    return HPR_OK;
}

/* The next layer is made of those of these neighbours that are foreign and new. */
static hpr_status add_layer(hpri_scratch *scratch, const neighbours *cells, size_t count, int halo,
                            growth *g)
{
    const int rank = scratch->context->exchange->rank;
    size_t found = 0;
    HPRI_TRY(HPRI_BORROW_EVERYWHERE(scratch, g->layer, 4 * count));
    for (size_t k = 0; k < 4 * count; k++) {
        const uint64_t address = cells[k / 4].across[k % 4];
        if (address != NO_CELL && hpri_owner(address) != rank && !is_known(g, address))
            g->layer[found++] = (hpri_keyed){address, halo, 0};
    }
    g->layer_count = sort_unique(g->layer, found);
    return remember(scratch, g->layer, g->layer_count, g);
}

static hpr_status grow(hpri_scratch *scratch, const neighbours *own, int depth, growth *g)
{
    hpri_parcel sent, asked, answers;
    neighbours *cells = NULL;
    HPRI_TRY(hpri_post(scratch, g->layer, NULL, g->layer_count, &sent, &asked));
    HPRI_TRY(HPRI_BORROW_EVERYWHERE(scratch, cells, asked.total));
    for (size_t k = 0; k < asked.total; k++)
        cells[k] = own[hpri_index(((hpri_keyed *)asked.items)[k].key)];
    asked.items = cells;
    HPRI_TRY(hpri_swap(scratch, sizeof *cells, &asked, &answers));
    return add_layer(scratch, answers.items, answers.total, HPRI_HALO_FACING_CELLS + depth, g);
}

hpr_status hpri_find_all_ghosts(hpri_scratch *scratch, const hpri_piece *piece,
                                const hpr_mesh *draft, const uint64_t *draft_addresses,
                                const hpri_ghosts *near, hpri_ghosts *all)
{
    const int corners = draft->dim + 1;
    neighbours *own = NULL;
    HPRI_TRY(HPRI_BORROW_EVERYWHERE(scratch, own, draft->owned_count));
    for (int32_t cell = 0; cell < draft->owned_count; cell++) {
        for (int k = 0; k < 4; k++) {
            const int32_t twin = k < corners ? draft->side_twins[cell * corners + k] : -1;
            own[draft->cell_to_host[cell]].across[k] =
                twin < 0 ? NO_CELL : draft_addresses[twin / corners];
        }
    }
    growth g = {0};
    HPRI_TRY(add_layer(scratch, own, (size_t)draft->owned_count, HPRI_HALO_FACING_CELLS, &g));
    for (int depth = 2; depth <= HPRI_STENCIL_DEPTH; depth++)
        HPRI_TRY(grow(scratch, own, depth, &g));
    HPRI_TRY(remember(scratch, near->addresses, near->count, &g));
    *all = (hpri_ghosts){.count = g.known_count, .addresses = g.known};
    return fetch(scratch, piece, all);
}
