/* Finds boundary faces that have another cell just outside them.
 *
 * A probe lies a little beyond the centre of each face. Each cell on the boundary tests those
 * within its bounds. */
#include "mesh/geometry.h"

#include "core/require.h"
#include "mesh/search/tree.h"
#include <string.h>

/* How far a probe lies outside, as a part of the distance to its cell's opposite corner. */
static const double reach = 1e-3;

typedef struct {
    double point[3];
    int64_t id; /* of its side, in the whole mesh */
    bool is_covered;
} probe;

static probe probe_of(const hpr_mesh *mesh, int32_t side)
{
    const int dim = mesh->dim, k = side % (dim + 1);
    const hpri_corners corners = hpri_mesh_initial_corners(mesh, side / (dim + 1));
    probe p = {.id = mesh->cell_ids[side / (dim + 1)] * (dim + 1) + k};
    hpri_simplex_side_centroid(dim, corners.x, k, p.point);
    for (int i = 0; i < dim; i++)
        p.point[i] += reach * (p.point[i] - corners.x[k * dim + i]);
    return p;
}

static void point_of(const void *probes, int32_t index, double point[3])
{
    memcpy(point, ((const probe *)probes)[index].point, 3 * sizeof *point);
}

typedef struct {
    int dim;
    double gradients[4][3], centre[3]; /* of the cell's barycentric coordinates */
    probe *probes;
} covering;

static void cover_probe(void *data, int32_t index)
{
    const covering *c = data;
    probe *p = &c->probes[index];
    const double offset[3] = {p->point[0] - c->centre[0], p->point[1] - c->centre[1],
                              p->point[2] - c->centre[2]};
    bool inside = true;
    for (int k = 0; k <= c->dim && inside; k++)
        inside = hpri_dot(c->gradients[k], offset) >= -1.0 / (c->dim + 1);
    p->is_covered |= inside;
}

static void cover(const hpr_mesh *mesh, int32_t cell, const hpri_point_tree *tree, probe *probes)
{
    const hpri_corners corners = hpri_mesh_initial_corners(mesh, cell);
    const hpri_bounds box = hpri_simplex_bounds(mesh->dim, corners.x);
    covering c = {.dim = mesh->dim, .probes = probes};
    hpri_simplex_gradients(c.dim, corners.x, c.gradients);
    hpri_simplex_centroid(c.dim, corners.x, c.centre);
    hpri_tree_visit(tree, &box, cover_probe, &c);
}

/* Places a probe at each boundary face, and finds those that are covered. */
static hpr_status probe_faces(const hpr_mesh *mesh, int32_t count, probe *probes)
{
    hpr_context *context = mesh->object.context;
    const int32_t(*sides)[2] = (const int32_t(*)[2])mesh->face_sides + mesh->interior_count;
    hpri_keyed *order = NULL;
    hpri_bounds *bounds = NULL;
    const bool ready =
        HPRI_NEW(context, order, count) && HPRI_NEW(context, bounds, hpri_tree_size(count));
    if (ready) {
        for (int32_t k = 0; k < count; k++) {
            probes[k] = probe_of(mesh, sides[k][0]);
            order[k].item = k;
        }
        const hpri_point_tree tree = {bounds, order, count};
        hpri_sort_points(mesh->dim, order, count, point_of, probes);
        hpri_tree_fill(&tree, point_of, probes);
        for (int32_t k = 0; k < count; k++)
            cover(mesh, sides[k][0] / (mesh->dim + 1), &tree, probes);
    }
    hpri_free(context, order);
    hpri_free(context, bounds);
    return ready ? HPR_OK : HPR_ERROR_MEMORY;
}

hpr_status hpr_mesh_find_touching(const hpr_mesh *mesh, int64_t *face_count, double *position)
{
    HPRI_REQUIRE_HANDLE(mesh);
    hpr_context *context = mesh->object.context;
    HPRI_REQUIRE_POINTER(context, face_count);
    HPRI_REQUIRE_POINTER(context, position);
    const int32_t count = mesh->interface_start - mesh->interior_count;
    probe *probes = NULL;
    if (!HPRI_NEW(context, probes, count))
        return HPR_ERROR_MEMORY;
    const hpr_status status = probe_faces(mesh, count, probes);
    probe first = {.id = INT64_MAX};
    *face_count = 0;
    for (int32_t k = 0; k < count; k++) {
        *face_count += probes[k].is_covered;
        first = probes[k].is_covered && probes[k].id < first.id ? probes[k] : first;
    }
    memcpy(position, first.point, sizeof first.point);
    hpri_free(context, probes);
    return status;
}
