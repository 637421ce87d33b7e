/* Turns pairs of nodes into periodic copies. The work is done on a draft of the mesh, which shares
 * the arrays that do not change, and replaces the mesh only if all is well. */
#include "mesh/assemble/build.h"
#include "mesh/geometry.h"
#include "mesh/periodic/periodic.h"
#include <string.h>

static int32_t find_master(int32_t *masters, int32_t node)
{
    while (masters[node] != node) {
        masters[node] = masters[masters[node]];
        node = masters[node];
    }
    return node;
}

static bool find_shift(const hpr_mesh *mesh, const hpri_lattice *lattice, int32_t from, int32_t to,
                       int8_t shift[3])
{
    double translation[3];
    hpri_mesh_offset(mesh, from, to, translation);
    return hpri_lattice_contains(lattice, translation, shift);
}

/* The master is the copy with the lowest shifts, so that those of a box are 0 or 1. */
static void unite(hpr_mesh *draft, const hpri_lattice *lattice, const int32_t pair[2])
{
    const int32_t a = find_master(draft->node_master, pair[0]);
    const int32_t b = find_master(draft->node_master, pair[1]);
    int8_t shift[3];
    (void)find_shift(draft, lattice, a, b, shift);
    int p = 0;
    while (p < 2 && shift[p] == 0)
        p++;
    if (shift[p] > 0)
        draft->node_master[b] = a;
    else
        draft->node_master[a] = b;
}

/* Moves a copy to exactly its master's position plus whole periods. */
static hpr_status place_copy(hpr_mesh *draft, const hpri_lattice *lattice, int32_t node)
{
    const int32_t master = find_master(draft->node_master, node);
    if (master == node)
        return HPR_OK;
    draft->node_master[node] = master;
    int8_t *shift = &draft->node_shift[3 * (size_t)node];
    if (!find_shift(draft, lattice, master, node, shift) ||
        (shift[0] == 0 && shift[1] == 0 && shift[2] == 0))
        return HPRI_FAIL(draft->object.context, HPR_ERROR_MESH,
                         "%s is paired with node %lld, which is not a period away; mesh the "
                         "periodic sides alike",
                         hpri_mesh_describe_node(draft, node).text,
                         hpri_mesh_node_label(draft, master));
    for (int i = 0; i < draft->dim; i++) {
        double x = hpri_mesh_point(draft, master)[i];
        for (int p = 0; p < lattice->count; p++)
            x += shift[p] * lattice->periods[p][i];
        draft->positions[(size_t)draft->dim * (size_t)node + (size_t)i] = x;
        draft->host_positions[3 * (size_t)draft->node_to_host[node] + (size_t)i] = x;
    }
    return HPR_OK;
}

static hpr_status check_ends(const hpr_mesh *draft, int axis, double tolerance)
{
    double lower[3];
    double upper[3];
    hpri_mesh_bounds(draft, lower, upper);
    for (int32_t face = draft->interior_count; face < draft->face_count; face++)
        if (hpri_mesh_face_on_plane(draft, face, axis, lower[axis], tolerance) ||
            hpri_mesh_face_on_plane(draft, face, axis, upper[axis], tolerance))
            return HPRI_FAIL(
                draft->object.context, HPR_ERROR_MESH,
                "%s has no partner on the opposite side; mesh both sides alike, as "
                "Gmsh's Periodic command does",
                hpri_mesh_describe_side(draft, draft->face_sides[2 * (size_t)face]).text);
    return HPR_OK;
}

static hpr_status pair_nodes(hpr_mesh *draft, const hpri_lattice *lattice, const int32_t *pairs,
                             size_t pair_count)
{
    draft->period_count = lattice->count;
    memcpy(draft->periods, lattice->periods, sizeof draft->periods);
    for (size_t i = 0; i < pair_count; i++)
        unite(draft, lattice, &pairs[2 * i]);
    for (int32_t node = 0; node < draft->node_count; node++)
        HPRI_TRY(place_copy(draft, lattice, node));
    for (int32_t corner = 0; corner < draft->cell_count * (draft->dim + 1); corner++) {
        const int32_t node = draft->cell_nodes[corner];
        if (draft->node_master[node] == node)
            continue;
        const int32_t cell = corner / (draft->dim + 1);
        if (hpri_mesh_cell_orientation(draft, cell) <= 0)
            return HPRI_FAIL(draft->object.context, HPR_ERROR_MESH,
                             "%s is too thin to survive aligning the periodic sides; mesh again",
                             hpri_mesh_describe_cell(draft, cell).text);
    }
    return HPR_OK;
}

static void *duplicate(hpr_context *context, const void *array, size_t count, size_t size)
{
    void *copy = hpri_allocate(context, count, size);
    return copy != NULL ? memcpy(copy, array, count * size) : NULL;
}

static hpr_status copy_nodes(hpr_mesh *draft, const hpr_mesh *mesh)
{
    hpr_context *context = mesh->object.context;
    const size_t count = (size_t)mesh->node_count;
    const size_t host_count = (size_t)mesh->host_node_count;
    draft->positions =
        duplicate(context, mesh->positions, count, (size_t)mesh->dim * sizeof(double));
    draft->host_positions = duplicate(context, mesh->host_positions, host_count, sizeof(double[3]));
    draft->node_master = duplicate(context, mesh->node_master, count, sizeof(int32_t));
    draft->node_shift = hpri_allocate(context, count, sizeof(int8_t[3]));
    return draft->positions && draft->host_positions && draft->node_master && draft->node_shift
               ? HPR_OK
               : HPR_ERROR_MEMORY;
}

static void free_nodes(hpr_mesh *mesh)
{
    hpri_free(mesh->object.context, mesh->positions);
    hpri_free(mesh->object.context, mesh->host_positions);
    hpri_free(mesh->object.context, mesh->node_master);
    hpri_free(mesh->object.context, mesh->node_shift);
}

hpr_status hpri_mesh_join(hpr_mesh *mesh, const hpri_lattice *lattice, const int32_t *pairs,
                          size_t pair_count, int axis)
{
    hpr_mesh draft = *mesh;
    hpr_status status = copy_nodes(&draft, mesh);
    if (status == HPR_OK)
        status = pair_nodes(&draft, lattice, pairs, pair_count);
    if (status == HPR_OK) {
        status = hpri_mesh_connect(&draft);
        if (status == HPR_OK && axis >= 0)
            status = check_ends(&draft, axis, lattice->tolerance);
        if (status != HPR_OK)
            hpri_mesh_free_connections(&draft);
    }
    if (status != HPR_OK) {
        free_nodes(&draft);
        return status;
    }
    hpri_mesh_renumber_groups(&draft, mesh);
    hpri_mesh_free_connections(mesh);
    free_nodes(mesh);
    *mesh = draft;
    return hpri_mesh_collect_untagged(mesh);
}
