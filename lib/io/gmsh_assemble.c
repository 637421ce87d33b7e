/* Makes a mesh of a parsed Gmsh file. The cells are its elements of the highest dimension. */
#include "io/gmsh.h"
#include "mesh/assemble/build.h"
#include "mesh/geometry.h"
#include <math.h>
#include <string.h>

/* Cells lie in a plane if z varies by less than this part of their extent: CAD kernels leave
 * noise of about 1e-7. */
static const double PLANE_TOLERANCE = 1e-6;

typedef struct {
    hpr_context *context;
    hpri_gmsh *file;
    int dim;
    hpri_keyed *by_tag; /* [file's nodes] their tags, with their places in the file as items */
    int32_t *host;      /* [file's nodes] the host index, or -1 for a node that is dropped */
    hpri_gmsh_cells cells;
} assembly;

static hpr_status find_dimension(assembly *a)
{
    for (a->dim = 3; a->dim >= 2; a->dim--) {
        if (a->file->elements[a->dim].count == 0)
            continue;
        a->cells.dim = a->dim;
        hpri_gmsh_drop_ghosts(a->file, a->dim);
        if (a->file->elements[a->dim].count > 0)
            return HPR_OK;
        break;
    }
    return HPRI_FAIL(
        a->context, HPR_ERROR_MESH,
        "the file has no cells (elements of 2 or 3 dimensions); mesh with gmsh -2 or -3, and "
        "if there are physical groups, put the domain in a Physical Surface or Volume");
}

/* Among tetrahedra alone, a quadrangle is no cell's face. */
static void drop_stray_quadrangles(const assembly *a)
{
    const hpri_gmsh_element *cells = a->file->elements[3].items;
    for (size_t e = 0; e < a->file->elements[3].count; e++)
        if (cells[e].corner_count > 4)
            return;
    hpri_list *list = &a->file->elements[2];
    hpri_gmsh_element *facets = list->items;
    size_t kept = 0;
    for (size_t e = 0; e < list->count; e++)
        if (facets[e].corner_count == 3)
            facets[kept++] = facets[e];
    list->count = kept;
}

static hpr_status index_nodes(assembly *a)
{
    const hpri_gmsh_node *nodes = a->file->nodes.items;
    const size_t count = a->file->nodes.count;
    if (!HPRI_NEW(a->context, a->by_tag, count) || !HPRI_NEW(a->context, a->host, count))
        return HPR_ERROR_MEMORY;
    for (size_t i = 0; i < count; i++)
        a->by_tag[i] = (hpri_keyed){.key = (uint64_t)nodes[i].tag, .item = (int32_t)i};
    hpri_sort(a->by_tag, count);
    for (size_t i = 1; i < count; i++)
        if (a->by_tag[i].key == a->by_tag[i - 1].key)
            return HPRI_FAIL(a->context, HPR_ERROR_FORMAT,
                             "two nodes have the tag %lld; export the mesh again",
                             (long long)a->by_tag[i].key);
    return HPR_OK;
}

/* The place in the file of the node with this tag, or -1. Tags are usually 1, 2, 3 and so on. */
static int32_t find_node(const assembly *a, int64_t tag)
{
    const size_t count = a->file->nodes.count;
    const uint64_t key = (uint64_t)tag;
    if (key - 1 < count && a->by_tag[key - 1].key == key)
        return a->by_tag[key - 1].item;
    const size_t i = hpri_lower_bound(a->by_tag, count, key);
    return i < count && a->by_tag[i].key == key ? a->by_tag[i].item : -1;
}

/* Replaces the corners' tags by places in the file. */
static hpr_status resolve_corners(const assembly *a, int dim)
{
    hpri_gmsh_element *elements = a->file->elements[dim].items;
    for (size_t e = 0; e < a->file->elements[dim].count; e++) {
        for (int k = 0; k < elements[e].corner_count; k++) {
            const int32_t node = find_node(a, elements[e].corners[k]);
            if (node < 0)
                return HPRI_FAIL(
                    a->context, HPR_ERROR_FORMAT,
                    "element %lld has node %lld, which is not in $Nodes; export the mesh again",
                    (long long)elements[e].tag, (long long)elements[e].corners[k]);
            elements[e].corners[k] = node;
        }
    }
    return HPR_OK;
}

/* Replaces the corners' places in the file by host indices. */
static void renumber_corners(const assembly *a, int dim)
{
    hpri_gmsh_element *elements = a->file->elements[dim].items;
    for (size_t e = 0; e < a->file->elements[dim].count; e++)
        for (int k = 0; k < elements[e].corner_count; k++)
            elements[e].corners[k] = a->host[elements[e].corners[k]];
}

static hpr_status keep_used_nodes(assembly *a)
{
    hpri_gmsh_cells *c = &a->cells;
    const hpri_gmsh_element *elements = a->file->elements[a->dim].items;
    for (size_t e = 0; e < a->file->elements[a->dim].count; e++)
        for (int k = 0; k < elements[e].corner_count; k++)
            a->host[elements[e].corners[k]] = 1;
    for (size_t i = 0; i < a->file->nodes.count; i++)
        a->host[i] = a->host[i] != 0 ? (int32_t)c->node_count++ : -1;
    if (!HPRI_NEW(a->context, c->positions, 3 * c->node_count) ||
        !HPRI_NEW(a->context, c->node_labels, c->node_count))
        return HPR_ERROR_MEMORY;
    const hpri_gmsh_node *nodes = a->file->nodes.items;
    for (size_t i = 0; i < a->file->nodes.count; i++) {
        if (a->host[i] < 0)
            continue;
        for (int axis = 0; axis < 3; axis++)
            HPRI_TRY(hpri_check_coordinate(a->context, nodes[i].tag, axis, nodes[i].x[axis]));
        memcpy(&c->positions[3 * (size_t)a->host[i]], nodes[i].x, sizeof nodes[i].x);
        c->node_labels[a->host[i]] = nodes[i].tag;
    }
    renumber_corners(a, a->dim);
    renumber_corners(a, a->dim - 1);
    return HPR_OK;
}

static hpr_status check_plane(const assembly *a)
{
    double lower[3] = {INFINITY, INFINITY, INFINITY};
    double upper[3] = {-INFINITY, -INFINITY, -INFINITY};
    for (int64_t i = 0; i < 3 * a->cells.node_count; i++) {
        const double x = a->cells.positions[i];
        lower[i % 3] = fmin(lower[i % 3], x);
        upper[i % 3] = fmax(upper[i % 3], x);
    }
    if (upper[2] - lower[2] <= PLANE_TOLERANCE * fmax(upper[0] - lower[0], upper[1] - lower[1]))
        return HPR_OK;
    return HPRI_FAIL(
        a->context, HPR_ERROR_MESH,
        "the cells do not lie in a plane of constant z, which runs from %g to %g; "
        "turn a flat mesh into the xy plane, or mesh a body with gmsh -3 and put it in a "
        "Physical Volume",
        lower[2], upper[2]);
}

static hpr_status build_mesh(assembly *a, hpr_mesh **mesh)
{
    hpri_gmsh_cells *c = &a->cells;
    const int64_t unused_count = (int64_t)a->file->nodes.count - c->node_count;
    HPRI_TRY(hpri_gmsh_split(a->file, c));
    const hpri_mesh_input input = {.dim = a->dim,
                                   .node_count = c->node_count,
                                   .positions = c->positions,
                                   .cell_count = c->cell_count,
                                   .cell_nodes = c->cell_nodes,
                                   .cell_labels = c->cell_labels,
                                   .node_labels = c->node_labels};
    HPRI_TRY(hpri_mesh_build(a->context, &input, mesh));
    (*mesh)->unused_count = unused_count;
    (*mesh)->curved_count = c->curved_count;
    (*mesh)->duplicate_count = c->duplicate_count;
    (*mesh)->split_count = c->split_count;
    return HPR_OK;
}

/* The mesh's node with this tag, or -1: files also pair nodes that are no cell's corner. */
static int32_t mesh_node(const void *data, const hpr_mesh *mesh, int64_t tag)
{
    const assembly *a = data;
    const int32_t place = find_node(a, tag);
    return place >= 0 && a->host[place] >= 0 ? mesh->host_to_node[a->host[place]] : -1;
}

static hpr_status assemble(assembly *a, hpr_mesh **mesh)
{
    HPRI_TRY(find_dimension(a));
    if (a->dim == 3)
        drop_stray_quadrangles(a);
    HPRI_TRY(index_nodes(a));
    HPRI_TRY(resolve_corners(a, a->dim));
    HPRI_TRY(resolve_corners(a, a->dim - 1));
    HPRI_TRY(hpri_gmsh_drop_duplicates(a->file, &a->cells));
    HPRI_TRY(keep_used_nodes(a));
    if (a->dim == 2)
        HPRI_TRY(check_plane(a));
    HPRI_TRY(build_mesh(a, mesh));
    HPRI_TRY(hpri_gmsh_add_groups(a->file, *mesh));
    HPRI_TRY(hpri_gmsh_add_regions(a->file, &a->cells, *mesh));
    return hpri_gmsh_join(a->file, mesh_node, a, *mesh);
}

hpr_status hpri_gmsh_assemble(hpri_gmsh *file, hpr_mesh **mesh)
{
    assembly a = {.context = file->scanner.context, .file = file};
    *mesh = NULL;
    const hpr_status status = assemble(&a, mesh);
    const hpri_gmsh_cells *c = &a.cells;
    void *const arrays[] = {a.by_tag,     a.host,         c->listed,     c->starts,
                            c->positions, c->node_labels, c->cell_nodes, c->cell_labels};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++)
        hpri_free(a.context, arrays[i]);
    if (status != HPR_OK)
        hpr_mesh_destroy(mesh);
    return status;
}
