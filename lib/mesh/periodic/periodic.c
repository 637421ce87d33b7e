/* Finds the partners of the nodes at the two ends of an axis. */
#include "mesh/periodic/periodic.h"

#include "core/sort.h"
#include "mesh/assemble/build.h"
#include "mesh/geometry.h"
#include "mesh/zones.h"
#include <math.h>

/* Nodes are sorted by their distance along this slanted direction within the ends' plane. Its
 * irrational slope keeps apart the nodes of a regular grid. */
static const double SLANT[2] = {0.6180339887498949, 0.3819660112501051};
/* The distance is rounded to this many steps across the mesh. */
static const double KEY_STEPS = 0x1p52;

typedef struct {
    const hpr_mesh *mesh;
    int axis;
    double lower[3];
    double upper[3];
    double width; /* the largest extent across the axis */
    double tolerance;
    uint8_t *marks;      /* [node_count] 1 << end, for the nodes of an end's boundary faces */
    size_t counts[2];    /* of nodes at the lower and the upper end */
    hpri_keyed *ends[2]; /* those nodes, sorted */
    int32_t *pairs;      /* [counts[0] + counts[1]][2] */
} matcher;

static uint64_t slant_key(const matcher *m, int32_t node, double offset)
{
    const double *x = hpri_mesh_point(m->mesh, node);
    double distance = offset;
    for (int j = 0; j < 2; j++) {
        const int i = (m->axis + 1 + j) % 3;
        distance += SLANT[j] * (x[i] - m->lower[i]);
    }
    return (uint64_t)(fmax(distance, 0) / m->width * KEY_STEPS);
}

static hpr_status list_end(matcher *m, unsigned end)
{
    const hpr_mesh *mesh = m->mesh;
    const double level = (end == 0 ? m->lower : m->upper)[m->axis];
    const uint8_t mark = (uint8_t)(1U << end);
    for (int32_t face = mesh->interior_count; face < mesh->face_count; face++) {
        if (!hpri_mesh_face_on_plane(mesh, face, m->axis, level, m->tolerance))
            continue;
        for (int j = 0; j < mesh->dim; j++) {
            const int32_t node = hpri_mesh_side_node(mesh, mesh->face_sides[2 * (size_t)face], j);
            m->counts[end] += (m->marks[node] & mark) == 0;
            m->marks[node] |= mark;
        }
    }
    if (!HPRI_NEW(mesh->object.context, m->ends[end], m->counts[end]))
        return HPR_ERROR_MEMORY;
    hpri_keyed *entry = m->ends[end];
    for (int32_t node = 0; node < mesh->node_count; node++)
        if ((m->marks[node] & mark) != 0)
            *entry++ = (hpri_keyed){.key = slant_key(m, node, 0), .item = node};
    hpri_sort(m->ends[end], m->counts[end]);
    return HPR_OK;
}

/* The node at the given end that faces `node`, or -1. */
static int32_t find_partner(const matcher *m, int32_t node, unsigned end)
{
    const hpri_keyed *candidates = m->ends[end];
    const double *x = hpri_mesh_point(m->mesh, node);
    const int u = (m->axis + 1) % 3;
    const int v = (m->axis + 2) % 3;
    const uint64_t last = slant_key(m, node, m->tolerance);
    size_t i = hpri_lower_bound(candidates, m->counts[end], slant_key(m, node, -m->tolerance));
    for (; i < m->counts[end] && candidates[i].key <= last; i++) {
        const double *y = hpri_mesh_point(m->mesh, candidates[i].item);
        if (fabs(y[u] - x[u]) <= m->tolerance && fabs(y[v] - x[v]) <= m->tolerance)
            return candidates[i].item;
    }
    return -1;
}

static hpr_status pair_ends(matcher *m)
{
    hpr_context *context = m->mesh->object.context;
    if (!HPRI_NEW(context, m->marks, m->mesh->node_count))
        return HPR_ERROR_MEMORY;
    HPRI_TRY(list_end(m, 0));
    HPRI_TRY(list_end(m, 1));
    if (!HPRI_NEW(context, m->pairs, 2 * (m->counts[0] + m->counts[1])))
        return HPR_ERROR_MEMORY;
    int32_t *pair = m->pairs;
    for (unsigned end = 0; end < 2; end++) {
        for (size_t i = 0; i < m->counts[end]; i++, pair += 2) {
            pair[0] = m->ends[end][i].item;
            pair[1] = find_partner(m, pair[0], 1 - end);
            if (pair[1] < 0)
                return HPRI_FAIL(context, HPR_ERROR_MESH,
                                 "%s has no partner on the opposite side; mesh both sides alike, "
                                 "as Gmsh's Periodic command does",
                                 hpri_mesh_describe_node(m->mesh, pair[0]).text);
        }
    }
    return HPR_OK;
}

/* Whether a file has joined sides along this axis; they need not be flat. */
static bool repeats_along(const hpri_lattice *lattice, int axis)
{
    for (int p = 0; p < lattice->count; p++)
        if (lattice->periods[p][(axis + 1) % 3] == 0 && lattice->periods[p][(axis + 2) % 3] == 0)
            return true;
    return false;
}

static hpr_status join_ends(hpr_mesh *mesh, matcher *m, hpri_lattice *lattice)
{
    hpr_context *context = mesh->object.context;
    HPRI_TRY(pair_ends(m));
    double translation[3] = {0};
    translation[m->axis] = m->upper[m->axis] - m->lower[m->axis];
    if (m->counts[0] == 0) {
        int8_t shift[3];
        if (repeats_along(lattice, m->axis) || hpri_lattice_contains(lattice, translation, shift))
            return HPR_OK;
        return HPRI_FAIL(context, HPR_ERROR_MESH,
                         "it has no flat sides at %g and %g; only a box can be joined by axis",
                         m->lower[m->axis], m->upper[m->axis]);
    }
    HPRI_TRY(hpri_lattice_extend(context, lattice, translation));
    return hpri_mesh_join(mesh, lattice, m->pairs, m->counts[0] + m->counts[1], m->axis);
}

hpr_status hpr_mesh_make_periodic(hpr_mesh *mesh, int32_t axis)
{
    HPRI_REQUIRE_HANDLE(mesh);
    hpr_context *context = mesh->object.context;
    HPRI_TRY(hpri_mesh_require_open(mesh, __func__));
    HPRI_REQUIRE(context, mesh->halo == NULL,
                 "the mesh is distributed; join its sides before that, or call "
                 "hpr_mpi_mesh_create_periodic()");
    HPRI_REQUIRE(context, axis >= 0 && axis < mesh->dim,
                 "axis is %d, but the mesh has %d dimensions", axis, mesh->dim);

    hpri_lattice lattice = hpri_mesh_lattice(mesh);
    matcher m = {.mesh = mesh, .axis = axis, .tolerance = lattice.tolerance};
    hpri_mesh_bounds(mesh, m.lower, m.upper);
    for (int i = 0; i < 3; i++)
        if (i != axis)
            m.width = fmax(m.width, m.upper[i] - m.lower[i]);
    const hpr_status status = join_ends(mesh, &m, &lattice);
    if (status == HPR_ERROR_MESH)
        hpri_prefix_message(context, "the mesh cannot be made periodic in %c: ", "xyz"[axis]);
    hpri_free(context, m.marks);
    hpri_free(context, m.ends[0]);
    hpri_free(context, m.ends[1]);
    hpri_free(context, m.pairs);
    return status;
}
