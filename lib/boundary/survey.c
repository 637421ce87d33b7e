/* The shape of the boundary: which sides meet at each of its nodes, and which are flat. */
#include "boundary/boundary.h"

#include "simplex/geometry.h"

/* Normals closer than this angle are equal, to the precision of a mesh file's coordinates. */
static const double flat_angle = 1e-6;

void hpri_initial_normal(const hpr_mesh *mesh, int32_t side, double normal[3])
{
    const int dim = mesh->dim;
    double corners[12], gradients[4][3];
    for (int k = 0; k <= dim; k++) {
        const ptrdiff_t node = mesh->cell_nodes[side - side % (dim + 1) + k];
        for (int i = 0; i < dim; i++)
            corners[k * dim + i] = mesh->positions[node * dim + i];
    }
    hpri_simplex_gradients(dim, corners, gradients);
    const double *inward = gradients[side % (dim + 1)];
    const double length = sqrt(hpri_dot(inward, inward));
    for (int i = 0; i < 3; i++)
        normal[i] = -inward[i] / length;
}

/* Counts the contacts at a node, and lists them unless `contacts` is NULL. */
static int32_t list_contacts(const hpr_boundary *boundary, int32_t node, hpri_contact *contacts)
{
    const hpr_mesh *mesh = boundary->mesh;
    const int corners = mesh->dim + 1;
    int32_t count = 0;
    for (int32_t c = mesh->corner_start[node]; c < mesh->corner_start[node + 1]; c++) {
        const int32_t corner = mesh->corners[c], first = corner - corner % corners;
        for (int32_t side = first; side < first + corners; side++) {
            if (side == corner || boundary->sides[side].group < 0)
                continue;
            if (contacts != NULL)
                contacts[count] = (hpri_contact){side, corner};
            count++;
        }
    }
    return count;
}

static void mark_flat_sides(hpr_boundary *boundary, const hpri_contact *contacts, int32_t count)
{
    for (int32_t a = 1; a < count; a++) {
        double normal[3], other[3], sine[3];
        hpri_initial_normal(boundary->mesh, contacts[a].side, normal);
        for (int32_t b = 0; b < a; b++) {
            hpri_initial_normal(boundary->mesh, contacts[b].side, other);
            hpri_cross(normal, other, sine);
            if (hpri_dot(sine, sine) < flat_angle * flat_angle && hpri_dot(normal, other) > 0)
                boundary->sides[contacts[a].side].flat = boundary->sides[contacts[b].side].flat =
                    true;
        }
    }
}

static void index_by_face(hpr_boundary *boundary)
{
    const hpr_mesh *mesh = boundary->mesh;
    const int corners = mesh->dim + 1;
    for (int32_t k = 0; k < boundary->contact_start[boundary->node_count]; k++) {
        const hpri_contact contact = boundary->contacts[k];
        if (contact.side / corners >= mesh->owned_count)
            continue;
        const int32_t face = mesh->side_faces[contact.side] - mesh->interior_count;
        boundary->face_contacts[face][contact.corner % corners] = k;
    }
}

static hpr_status find_nodes(hpr_boundary *boundary)
{
    hpr_context *context = boundary->object.context;
    const hpr_mesh *mesh = boundary->mesh;
    int32_t nodes = 0, contacts = 0;
    for (int32_t node = 0; node < mesh->active_count; node++) {
        const int32_t count = list_contacts(boundary, node, NULL);
        nodes += count > 0;
        contacts += count;
    }
    if (!HPRI_NEW(context, boundary->nodes, nodes) ||
        !HPRI_NEW(context, boundary->contact_start, nodes + 1) ||
        !HPRI_NEW(context, boundary->contacts, contacts) ||
        !HPRI_NEW(context, boundary->face_contacts, mesh->face_count - mesh->interior_count))
        return HPR_ERROR_MEMORY;
    for (int32_t node = 0; node < mesh->active_count; node++) {
        const int32_t start = boundary->contact_start[boundary->node_count];
        const int32_t count = list_contacts(boundary, node, boundary->contacts + start);
        if (count == 0)
            continue;
        mark_flat_sides(boundary, boundary->contacts + start, count);
        boundary->nodes[boundary->node_count++] = node;
        boundary->contact_start[boundary->node_count] = start + count;
    }
    index_by_face(boundary);
    return HPR_OK;
}

hpr_status hpri_boundary_survey(hpr_boundary *boundary)
{
    hpr_context *context = boundary->object.context;
    const hpr_mesh *mesh = boundary->mesh;
    const int32_t sides = mesh->cell_count * (mesh->dim + 1);
    HPRI_TRY(
        hpri_agree(context, HPRI_NEW(context, boundary->sides, sides) ? HPR_OK : HPR_ERROR_MEMORY));
    for (int32_t side = 0; side < sides; side++)
        boundary->sides[side].group = -1;
    for (int32_t group = mesh->group_count - 1; group >= 0; group--) {
        for (int32_t k = 0; k < mesh->groups[group].face_count; k++) {
            const ptrdiff_t face = mesh->groups[group].faces[k];
            boundary->sides[mesh->face_sides[2 * face]].group = group;
        }
    }
    hpri_exchange_halo(context, mesh->halo, HPRI_HALO_NEAR_CELLS, boundary->sides,
                       (size_t)(mesh->dim + 1) * sizeof *boundary->sides);
    return hpri_agree(context, find_nodes(boundary));
}

static bool moves(const hpr_boundary *boundary, const hpri_condition *condition)
{
    if (condition->type == HPR_BOUNDARY_TRANSMISSIVE)
        return !hpri_boundary_uses(boundary, HPR_BOUNDARY_STATE);
    return condition->driven || hpri_is_free(condition->type);
}

bool hpri_curves_must_stretch(const hpr_boundary *boundary)
{
    for (int32_t index = 0; index < boundary->node_count; index++) {
        bool curved = false, moving = false;
        for (int32_t k = boundary->contact_start[index]; k < boundary->contact_start[index + 1];
             k++) {
            const int32_t side = boundary->contacts[k].side;
            const hpri_condition *condition = hpri_side_condition(boundary, side);
            curved |= hpri_is_wall(condition->type) && !boundary->sides[side].flat;
            moving |= moves(boundary, condition);
        }
        if (curved && moving)
            return true;
    }
    return false;
}
