/* Joins the sides that a Gmsh file declares periodic. Where it gives a surface's translation
 * without its pairs of nodes, those are found by position. */
#include "io/gmsh.h"
#include "mesh/geometry.h"
#include "mesh/periodic/periodic.h"
#include <math.h>

/* Nodes are sorted along this direction, which keeps apart those of a regular grid. Its components
 * add up to 1. */
static const double SLANT[3] = {0.5436890126920764, 0.2955977425220848, 0.1607132447858388};
/* The distance along it is rounded to this many steps across the mesh. */
static const double KEY_STEPS = 0x1p52;

typedef struct {
    const hpr_mesh *mesh;
    double lower[3], length, tolerance;
    hpri_keyed *nodes; /* [node_count] sorted */
} node_finder;

static uint64_t slant_key(const node_finder *f, const double x[3], double offset)
{
    const double distance = hpri_dot(SLANT, x) - hpri_dot(SLANT, f->lower) + offset;
    return (uint64_t)(fmin(fmax(distance, 0), f->length) / f->length * KEY_STEPS);
}

static hpr_status sort_nodes(node_finder *f)
{
    const hpr_mesh *mesh = f->mesh;
    double upper[3];
    hpri_mesh_bounds(mesh, f->lower, upper);
    for (int i = 0; i < 3; i++)
        f->length += SLANT[i] * (upper[i] - f->lower[i]);
    f->tolerance = hpri_mesh_lattice(mesh).tolerance;
    if (!HPRI_NEW(mesh->object.context, f->nodes, mesh->node_count))
        return HPR_ERROR_MEMORY;
    for (int32_t node = 0; node < mesh->node_count; node++)
        f->nodes[node] = (hpri_keyed){slant_key(f, hpri_mesh_point(mesh, node), 0), 0, node};
    hpri_sort(f->nodes, (size_t)mesh->node_count);
    return HPR_OK;
}

/* The node that a translation takes to this one, or -1. */
static int32_t find_origin(const node_finder *f, int32_t node, const double translation[3])
{
    const size_t count = (size_t)f->mesh->node_count;
    double x[3];
    for (int i = 0; i < 3; i++)
        x[i] = hpri_mesh_point(f->mesh, node)[i] - translation[i];
    const uint64_t last = slant_key(f, x, f->tolerance);
    size_t k = hpri_lower_bound(f->nodes, count, slant_key(f, x, -f->tolerance));
    for (; k < count && f->nodes[k].key <= last; k++) {
        const double *y = hpri_mesh_point(f->mesh, f->nodes[k].item);
        if (fmax(fabs(y[0] - x[0]), fmax(fabs(y[1] - x[1]), fabs(y[2] - x[2]))) <= f->tolerance)
            return f->nodes[k].item;
    }
    return -1;
}

/* Appends the pairs of the bare links to those of the file. */
static hpr_status complete_pairs(hpri_gmsh *file, hpri_gmsh_lookup_fn *mesh_node, const void *data,
                                 const hpr_mesh *mesh)
{
    const hpri_gmsh_bare_link *links = file->bare_links.items;
    const hpri_gmsh_surface_node *nodes = file->surface_nodes.items;
    node_finder finder = {.mesh = mesh};
    HPRI_TRY(sort_nodes(&finder));
    for (size_t l = 0; l < file->bare_links.count; l++) {
        for (size_t n = 0; n < file->surface_nodes.count; n++) {
            const int32_t node =
                nodes[n].surface == links[l].surface ? mesh_node(data, mesh, nodes[n].tag) : -1;
            const int32_t origin = node < 0 ? -1 : find_origin(&finder, node, links[l].translation);
            if (origin < 0)
                continue;
            const hpri_gmsh_pair pair = {{nodes[n].tag, mesh->node_labels[origin]}, links[l].link};
            hpri_gmsh_append(file, &file->pairs, &pair, sizeof pair);
        }
    }
    hpri_free(mesh->object.context, finder.nodes);
    return file->scanner.status;
}

hpr_status hpri_gmsh_join(hpri_gmsh *file, hpri_gmsh_lookup_fn *mesh_node, const void *data,
                          hpr_mesh *mesh)
{
    /* A mesh of simplices keeps the boundary that its pairs leave it. */
    if (mesh->dim == 3 && mesh->split_count > 0 && file->bare_links.count > 0)
        HPRI_TRY(complete_pairs(file, mesh_node, data, mesh));
    const hpri_gmsh_pair *pairs = file->pairs.items;
    hpri_keyed *partners = NULL;
    size_t count = 0;
    if (!HPRI_NEW(mesh->object.context, partners, file->pairs.count))
        return HPR_ERROR_MEMORY;
    for (size_t i = 0; i < file->pairs.count; i++) {
        const int32_t node = mesh_node(data, mesh, pairs[i].nodes[0]);
        const int32_t partner = mesh_node(data, mesh, pairs[i].nodes[1]);
        if (node >= 0 && partner >= 0)
            partners[count++] = (hpri_keyed){(uint64_t)node, pairs[i].link, partner};
    }
    const hpr_status status = count > 0 ? hpri_mesh_join_partners(mesh, partners, count) : HPR_OK;
    hpri_free(mesh->object.context, partners);
    return status;
}
