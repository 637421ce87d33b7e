/* Finds which cells meet at each node and at each face.
 *
 * Two sides are one face if their nodes have the same masters and differ by one common shift. The
 * shifts matter where a mesh is two cells wide: there different faces have the same masters. */
#include "core/sort.h"
#include "mesh/assemble/build.h"
#include "mesh/geometry.h"
#include "mesh/zones.h"

static int32_t corner_master(const hpr_mesh *mesh, int32_t corner)
{
    return mesh->node_master[mesh->cell_nodes[corner]];
}

static hpr_status list_corners(hpr_mesh *mesh)
{
    hpr_context *context = mesh->object.context;
    const int corners = mesh->dim + 1;
    hpri_keyed *by_id = NULL;
    if (!HPRI_NEW(context, mesh->corner_start, mesh->node_count + 1) ||
        !HPRI_NEW(context, mesh->corners, mesh->cell_count * corners) ||
        !HPRI_NEW(context, by_id, mesh->cell_count))
        return HPR_ERROR_MEMORY;
    for (int32_t cell = 0; cell < mesh->cell_count; cell++)
        by_id[cell] = (hpri_keyed){.key = (uint64_t)mesh->cell_ids[cell], .item = cell};
    hpri_sort(by_id, (size_t)mesh->cell_count);

    /* Each start begins at its list's end, and moves down as the list is filled backwards. */
    for (int32_t corner = 0; corner < mesh->cell_count * corners; corner++)
        mesh->corner_start[corner_master(mesh, corner)]++;
    for (int32_t node = 0; node < mesh->node_count; node++)
        mesh->corner_start[node + 1] += mesh->corner_start[node];
    for (int32_t i = mesh->cell_count; i-- > 0;) {
        for (int k = 0; k < corners; k++) {
            const int32_t corner = by_id[i].item * corners + k;
            mesh->corners[--mesh->corner_start[corner_master(mesh, corner)]] = corner;
        }
    }
    hpri_free(context, by_id);
    return HPR_OK;
}

/* Lists the corners of each of a cell's sides by the global ids of their masters. */
static hpr_status order_side_corners(hpr_mesh *mesh, int32_t cell)
{
    const int corners = mesh->dim + 1;
    int64_t ids[4];
    uint8_t ranked[4] = {0};
    for (int k = 0; k < corners; k++)
        ids[k] = mesh->node_ids[corner_master(mesh, cell * corners + k)];
    for (int k = 0; k < corners; k++) {
        int rank = 0;
        for (int other = 0; other < corners; other++) {
            if (other != k && ids[other] == ids[k])
                return HPRI_FAIL(mesh->object.context, HPR_ERROR_MESH,
                                 "the mesh is too coarse to be periodic: %s touches both sides; "
                                 "make it at least two cells wide",
                                 hpri_mesh_describe_cell(mesh, cell).text);
            rank += ids[other] < ids[k];
        }
        ranked[rank] = (uint8_t)k;
    }
    uint8_t *entry = &mesh->side_corners[(size_t)cell * (size_t)(corners * mesh->dim)];
    for (int side = 0; side < corners; side++)
        for (int rank = 0; rank < corners; rank++)
            if (ranked[rank] != side)
                *entry++ = ranked[rank];
    return HPR_OK;
}

/* On which side of its face a cell lies: the parity of the side's corners followed by the opposite
 * corner, as a permutation of the positively oriented cell. */
static int side_parity(const hpr_mesh *mesh, int32_t side)
{
    const uint8_t *corners = &mesh->side_corners[(size_t)side * (size_t)mesh->dim];
    int inversions = 0;
    for (int j = 0; j < mesh->dim; j++) {
        inversions += corners[j] > side % (mesh->dim + 1);
        for (int later = j + 1; later < mesh->dim; later++)
            inversions += corners[j] > corners[later];
    }
    return inversions % 2;
}

static bool differ_by_one_shift(const hpr_mesh *mesh, int32_t a, int32_t b)
{
    for (int i = 0; i < mesh->period_count; i++) {
        int common = 0;
        for (int j = 0; j < mesh->dim; j++) {
            const int shift =
                mesh->node_shift[3 * (size_t)hpri_mesh_side_node(mesh, a, j) + (size_t)i] -
                mesh->node_shift[3 * (size_t)hpri_mesh_side_node(mesh, b, j) + (size_t)i];
            if (j > 0 && shift != common)
                return false;
            common = shift;
        }
    }
    return true;
}

/* Explains why side `b` cannot be the twin of side `a`, whose face it shares. */
static hpr_status refuse_pair(const hpr_mesh *mesh, int32_t a, int32_t b)
{
    hpr_context *context = mesh->object.context;
    const int corners = mesh->dim + 1;
    const int32_t third = mesh->side_twins[a];
    if (third >= 0 && mesh->cell_nodes[third] == mesh->cell_nodes[b])
        a = third;
    else if (third >= 0 && mesh->cell_nodes[third] == mesh->cell_nodes[a])
        b = third;
    const long long first = hpri_mesh_cell_label(mesh, a / corners);
    const long long second = hpri_mesh_cell_label(mesh, b / corners);
    if (mesh->cell_nodes[a] == mesh->cell_nodes[b])
        return HPRI_FAIL(context, HPR_ERROR_MESH, "%s repeats cell %lld; remove one of them",
                         hpri_mesh_describe_cell(mesh, b / corners).text, first);
    if (third >= 0)
        return HPRI_FAIL(context, HPR_ERROR_MESH,
                         "the mesh is not a manifold: cells %lld, %lld and %lld share %s; "
                         "remove the overlap and mesh again",
                         first, hpri_mesh_cell_label(mesh, third / corners), second,
                         hpri_mesh_describe_side(mesh, a).text);
    return HPRI_FAIL(context, HPR_ERROR_MESH,
                     "the mesh is folded: cells %lld and %lld lie on the same side of %s; "
                     "move the nodes apart or mesh again",
                     first, second, hpri_mesh_describe_side(mesh, a).text);
}

/* Lists the sides whose first corner is at a copy of `node`, keyed by their other masters. */
static size_t gather_sides(const hpr_mesh *mesh, int32_t node, hpri_keyed *sides)
{
    const int dim = mesh->dim;
    size_t count = 0;
    for (int32_t i = mesh->corner_start[node]; i < mesh->corner_start[node + 1]; i++) {
        const int k = mesh->corners[i] % (dim + 1);
        const int32_t first = mesh->corners[i] - k;
        for (int32_t side = first; side <= first + dim; side++) {
            const uint8_t *corners = &mesh->side_corners[(size_t)side * (size_t)dim];
            if (corners[0] != k)
                continue;
            const uint64_t key = hpri_pair_key(corner_master(mesh, first + corners[1]),
                                               corner_master(mesh, first + corners[dim - 1]));
            sides[count++] = (hpri_keyed){key, i, side};
        }
    }
    hpri_sort(sides, count);
    return count;
}

static hpr_status pair_sides(hpr_mesh *mesh, const hpri_keyed *sides, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const int32_t a = sides[i].item;
        for (size_t j = i + 1; j < count && sides[j].key == sides[i].key; j++) {
            const int32_t b = sides[j].item;
            if (!differ_by_one_shift(mesh, a, b))
                continue;
            if (mesh->side_twins[a] >= 0)
                return refuse_pair(mesh, a, b);
            mesh->side_twins[a] = b;
            mesh->side_twins[b] = a;
        }
        const int32_t twin = mesh->side_twins[a];
        if (twin >= 0 && side_parity(mesh, a) == side_parity(mesh, twin)) {
            mesh->side_twins[a] = -1;
            return refuse_pair(mesh, a, twin);
        }
    }
    return HPR_OK;
}

static hpr_status find_twins(hpr_mesh *mesh)
{
    hpr_context *context = mesh->object.context;
    const int32_t side_count = mesh->cell_count * (mesh->dim + 1);
    if (!HPRI_NEW(context, mesh->side_twins, side_count) ||
        !HPRI_NEW(context, mesh->side_corners, (size_t)side_count * (size_t)mesh->dim))
        return HPR_ERROR_MEMORY;
    for (int32_t side = 0; side < side_count; side++)
        mesh->side_twins[side] = -1;
    for (int32_t cell = 0; cell < mesh->cell_count; cell++)
        HPRI_TRY(order_side_corners(mesh, cell));

    int32_t valence = 0;
    for (int32_t node = 0; node < mesh->node_count; node++)
        if (mesh->corner_start[node + 1] - mesh->corner_start[node] > valence)
            valence = mesh->corner_start[node + 1] - mesh->corner_start[node];
    hpri_keyed *sides = NULL;
    if (!HPRI_NEW(context, sides, valence * mesh->dim))
        return HPR_ERROR_MEMORY;
    hpr_status status = HPR_OK;
    for (int32_t node = 0; node < mesh->node_count && status == HPR_OK; node++)
        status = pair_sides(mesh, sides, gather_sides(mesh, node, sides));
    hpri_free(context, sides);
    return status;
}

static void cut_interfaces(hpr_mesh *mesh)
{
    for (int32_t side = 0; side < mesh->cell_count * (mesh->dim + 1); side++) {
        const int32_t twin = mesh->side_twins[side];
        if (twin >= 0 && hpri_zone_of_side(mesh, side) != hpri_zone_of_side(mesh, twin))
            mesh->side_twins[side] = -2 - twin;
    }
}

/* Sorts the faces at interfaces by their own zones, and then by their partners'. */
static hpr_status sort_interfaces(hpr_mesh *mesh)
{
    const size_t count = (size_t)(mesh->face_count - mesh->interface_start);
    int32_t *sides = mesh->face_sides + 2 * (size_t)mesh->interface_start;
    hpri_keyed *order = NULL;
    if (!HPRI_NEW(mesh->object.context, order, count))
        return HPR_ERROR_MEMORY;
    for (size_t k = 0; k < count; k++) {
        const int32_t side = sides[2 * k], partner = hpri_side_partner(mesh, side);
        order[k] = (hpri_keyed){
            hpri_pair_key(hpri_zone_of_side(mesh, side), hpri_zone_of_side(mesh, partner)), side,
            side};
    }
    hpri_sort(order, count);
    for (size_t k = 0; k < count; k++) {
        sides[2 * k] = order[k].item;
        mesh->side_faces[order[k].item] = mesh->interface_start + (int32_t)k;
    }
    hpri_free(mesh->object.context, order);
    return HPR_OK;
}

static hpr_status number_faces(hpr_mesh *mesh)
{
    const int corners = mesh->dim + 1;
    const int32_t owned_sides = mesh->owned_count * corners;
    mesh->interior_count = mesh->interface_start = mesh->face_count = 0;
    for (int32_t side = 0; side < owned_sides; side++) {
        const int32_t twin = mesh->side_twins[side];
        mesh->interior_count += twin > side;
        mesh->interface_start += twin > side || twin == -1;
        mesh->face_count += twin > side || twin < 0;
    }
    if (!HPRI_NEW(mesh->object.context, mesh->face_sides, 2 * (size_t)mesh->face_count) ||
        !HPRI_NEW(mesh->object.context, mesh->side_faces, owned_sides))
        return HPR_ERROR_MEMORY;

    int32_t next_interior = 0;
    int32_t next_boundary = mesh->interior_count;
    int32_t next_interface = mesh->interface_start;
    for (int32_t side = 0; side < owned_sides; side++) {
        const int32_t twin = mesh->side_twins[side];
        if (twin >= 0 && twin < side) {
            mesh->side_faces[side] = mesh->side_faces[twin];
            continue;
        }
        const int32_t face = twin >= 0    ? next_interior++
                             : twin == -1 ? next_boundary++
                                          : next_interface++;
        const bool first =
            twin < 0 || mesh->cell_ids[side / corners] < mesh->cell_ids[twin / corners];
        mesh->side_faces[side] = face;
        mesh->face_sides[2 * (size_t)face] = first ? side : twin;
        mesh->face_sides[2 * (size_t)face + 1] = twin < 0 ? -1 : first ? twin : side;
    }
    return hpri_is_divided(mesh) ? sort_interfaces(mesh) : HPR_OK;
}

void hpri_mesh_forget_connections(hpr_mesh *mesh)
{
    mesh->corner_start = mesh->corners = NULL;
    mesh->face_sides = mesh->side_faces = mesh->side_twins = NULL;
    mesh->side_corners = NULL;
}

hpr_status hpri_mesh_connect(hpr_mesh *mesh)
{
    hpri_mesh_forget_connections(mesh);
    HPRI_TRY(list_corners(mesh));
    HPRI_TRY(find_twins(mesh));
    cut_interfaces(mesh);
    return number_faces(mesh);
}

void hpri_mesh_free_connections(hpr_mesh *mesh)
{
    hpr_context *context = mesh->object.context;
    hpri_free(context, mesh->corner_start);
    hpri_free(context, mesh->corners);
    hpri_free(context, mesh->face_sides);
    hpri_free(context, mesh->side_faces);
    hpri_free(context, mesh->side_twins);
    hpri_free(context, mesh->side_corners);
}

/* The side of a cell that has exactly these nodes, or -1. */
static int32_t side_with_nodes(const hpr_mesh *mesh, int32_t cell, const int32_t nodes[3])
{
    int32_t side = -1;
    for (int32_t corner = cell * (mesh->dim + 1); corner < (cell + 1) * (mesh->dim + 1); corner++) {
        const int32_t node = mesh->cell_nodes[corner];
        if (node == nodes[0] || node == nodes[1] || node == nodes[2])
            continue;
        if (side >= 0)
            return -1;
        side = corner;
    }
    return side;
}

int32_t hpri_mesh_find_side(const hpr_mesh *mesh, const int64_t *host_nodes)
{
    int32_t nodes[3] = {-1, -1, -1};
    int32_t begin = 0;
    int32_t end = INT32_MAX;
    for (int j = 0; j < mesh->dim; j++) {
        if (host_nodes[j] < 0 || host_nodes[j] >= mesh->host_node_count ||
            mesh->host_to_node[host_nodes[j]] < 0)
            return -1;
        nodes[j] = mesh->host_to_node[host_nodes[j]];
        const int32_t *list = &mesh->corner_start[mesh->node_master[nodes[j]]];
        if (list[1] - list[0] < end - begin) {
            begin = list[0];
            end = list[1];
        }
    }
    int32_t side = -1;
    for (int32_t i = begin; i < end && side < 0; i++)
        side = side_with_nodes(mesh, mesh->corners[i] / (mesh->dim + 1), nodes);
    return side;
}
