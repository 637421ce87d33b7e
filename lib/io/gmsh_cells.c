/* From a Gmsh file's elements to cells: ghosts and repeats are dropped, and the rest are split into
 * simplices. */
#include "io/gmsh.h"
#include "mesh/assemble/build.h"
#include <string.h>

void hpri_gmsh_drop_ghosts(hpri_gmsh *file, int dim)
{
    hpri_keyed *ghosts = file->ghosts.items;
    hpri_gmsh_element *elements = file->elements[dim].items;
    size_t kept = 0;
    hpri_sort(ghosts, file->ghosts.count);
    for (size_t e = 0; e < file->elements[dim].count; e++) {
        const uint64_t entity = (uint32_t)elements[e].entity;
        const size_t i = hpri_lower_bound(ghosts, file->ghosts.count, entity);
        if (i == file->ghosts.count || ghosts[i].key != entity)
            elements[kept++] = elements[e];
    }
    file->elements[dim].count = kept;
}

typedef struct {
    int32_t nodes[HPRI_MAX_CORNERS]; /* ascending, then -1 */
} corner_set;

static corner_set corners_of(const hpri_gmsh_element *element)
{
    corner_set set;
    memset(&set, -1, sizeof set);
    for (int k = 0; k < element->corner_count; k++) {
        int place = k;
        for (; place > 0 && set.nodes[place - 1] > element->corners[k]; place--)
            set.nodes[place] = set.nodes[place - 1];
        set.nodes[place] = (int32_t)element->corners[k];
    }
    return set;
}

static uint64_t hash_corners(const hpri_gmsh_element *element)
{
    const corner_set set = corners_of(element);
    return hpri_hash_bytes(HPRI_HASH_START, set.nodes, element->corner_count * sizeof *set.nodes);
}

/* Points each element to the first that has the same corners. */
static hpr_status find_duplicates(hpr_context *context, const hpri_gmsh_element *elements,
                                  hpri_gmsh_cells *cells)
{
    const size_t count = cells->listed_count;
    hpri_keyed *order = NULL;
    if (!HPRI_NEW(context, cells->listed, count) || !HPRI_NEW(context, order, count))
        return HPR_ERROR_MEMORY;
    for (size_t i = 0; i < count; i++) {
        order[i] = (hpri_keyed){.key = hash_corners(&elements[i]), .item = (int32_t)i};
        cells->listed[i] = (hpri_keyed){.key = (uint32_t)elements[i].entity, .item = (int32_t)i};
    }
    hpri_sort(order, count);
    for (size_t i = 1; i < count; i++) {
        if (order[i].key != order[i - 1].key)
            continue;
        const corner_set own = corners_of(&elements[order[i].item]);
        const corner_set before = corners_of(&elements[order[i - 1].item]);
        if (memcmp(&own, &before, sizeof own) == 0)
            cells->listed[order[i].item].item = cells->listed[order[i - 1].item].item;
    }
    hpri_free(context, order);
    return HPR_OK;
}

/* Version 2 writes a cell once for each physical group that it is in. */
hpr_status hpri_gmsh_drop_duplicates(hpri_gmsh *file, hpri_gmsh_cells *cells)
{
    hpri_list *list = &file->elements[cells->dim];
    hpri_gmsh_element *elements = list->items;
    cells->listed_count = list->count;
    HPRI_TRY(find_duplicates(file->scanner.context, elements, cells));
    list->count = 0;
    for (size_t i = 0; i < cells->listed_count; i++) {
        const size_t first = (size_t)cells->listed[i].item;
        cells->listed[i].item = first < i ? cells->listed[first].item : (int32_t)list->count;
        if (first == i)
            elements[list->count++] = elements[i];
    }
    cells->duplicate_count = (int64_t)(cells->listed_count - list->count);
    return HPR_OK;
}

static void split_element(const hpri_gmsh_cells *cells, const hpri_gmsh_element *element,
                          hpri_pieces *pieces)
{
    if (element->corner_count > cells->dim + 1) {
        *pieces =
            hpri_split_cell(cells->dim, element->corner_count, element->corners, cells->positions);
        return;
    }
    pieces->count = 1;
    pieces->has_centre = false;
    memcpy(pieces->nodes[0], element->corners, sizeof pieces->nodes[0]);
}

static hpr_status count_pieces(hpr_context *context, const hpri_list *list, hpri_gmsh_cells *cells,
                               int64_t *centre_count)
{
    const hpri_gmsh_element *elements = list->items;
    for (size_t e = 0; e < list->count; e++) {
        hpri_pieces pieces;
        split_element(cells, &elements[e], &pieces);
        const double *x = &cells->positions[3 * elements[e].corners[0]];
        if (pieces.count == 0)
            return HPRI_FAIL(context, HPR_ERROR_MESH,
                             "element %lld, with a corner at (%g, %g, %g), is flat or twisted; "
                             "check the order of its nodes, or mesh again",
                             (long long)elements[e].tag, x[0], x[1], x[2]);
        cells->cell_count += pieces.count;
        if (cells->cell_count > HPRI_MAX_CELLS)
            return HPRI_FAIL(context, HPR_ERROR_MESH, "the mesh has more than %d cells, the limit",
                             HPRI_MAX_CELLS);
        cells->starts[e + 1] = (int32_t)cells->cell_count;
        cells->curved_count += elements[e].curved;
        cells->split_count += elements[e].corner_count > cells->dim + 1;
        *centre_count += pieces.has_centre;
    }
    return HPR_OK;
}

/* The new nodes have the label 0, which is no tag of Gmsh's. */
static hpr_status make_room_for_nodes(hpr_context *context, hpri_gmsh_cells *cells, int64_t more)
{
    const size_t count = (size_t)cells->node_count;
    double *const positions = cells->positions;
    int64_t *const labels = cells->node_labels;
    cells->node_labels = NULL;
    const bool ready = HPRI_NEW(context, cells->positions, 3 * (cells->node_count + more)) &&
                       HPRI_NEW(context, cells->node_labels, cells->node_count + more);
    if (ready) {
        memcpy(cells->positions, positions, 3 * count * sizeof *positions);
        memcpy(cells->node_labels, labels, count * sizeof *labels);
    }
    hpri_free(context, positions);
    hpri_free(context, labels);
    return ready ? HPR_OK : HPR_ERROR_MEMORY;
}

static void add_pieces(hpri_gmsh_cells *cells, const hpri_gmsh_element *element, int64_t first)
{
    const int corners = cells->dim + 1;
    hpri_pieces pieces;
    split_element(cells, element, &pieces);
    for (int i = 0; i < pieces.count; i++) {
        cells->cell_labels[first + i] = element->tag;
        for (int k = 0; k < corners; k++)
            cells->cell_nodes[(first + i) * corners + k] =
                pieces.nodes[i][k] == HPRI_CENTRE_NODE ? cells->node_count : pieces.nodes[i][k];
    }
    if (pieces.has_centre)
        memcpy(&cells->positions[3 * cells->node_count++], pieces.centre, sizeof pieces.centre);
}

hpr_status hpri_gmsh_split(hpri_gmsh *file, hpri_gmsh_cells *cells)
{
    hpr_context *context = file->scanner.context;
    hpri_list *list = &file->elements[cells->dim];
    const hpri_gmsh_element *elements = list->items;
    int64_t centre_count = 0;
    if (!HPRI_NEW(context, cells->starts, list->count + 1))
        return HPR_ERROR_MEMORY;
    HPRI_TRY(count_pieces(context, list, cells, &centre_count));
    if (centre_count > 0)
        HPRI_TRY(make_room_for_nodes(context, cells, centre_count));
    if (!HPRI_NEW(context, cells->cell_nodes, cells->cell_count * (cells->dim + 1)) ||
        !HPRI_NEW(context, cells->cell_labels, cells->cell_count))
        return HPR_ERROR_MEMORY;
    for (size_t e = 0; e < list->count; e++)
        add_pieces(cells, &elements[e], cells->starts[e]);
    hpri_free(context, list->items);
    *list = (hpri_list){0};
    return HPR_OK;
}
