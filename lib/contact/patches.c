/* Gives every process all the boundary's faces. */
#include "contact/contact.h"

#include "mesh/geometry.h"
#include "mesh/topology.h"
#include "mesh/whole.h"
#include <string.h>

/* Waves move a surface by less than this part of its cell's height in a step, beyond what the
 * cell's own velocity does. */
static const double wave_reach = 0.15;

bool hpri_contact_grow(hpr_context *context, int64_t count, size_t size, void **items,
                       int64_t *room)
{
    unsigned char *larger = NULL;
    if (count < *room)
        return true;
    const size_t wanted = 2 * (size_t)count + 64;
    if (!HPRI_NEW(context, larger, wanted * size))
        return false;
    if (*room > 0)
        memcpy(larger, *items, (size_t)*room * size);
    hpri_free(context, *items);
    *items = larger;
    *room = (int64_t)wanted;
    return true;
}

void hpri_patch_point(const hpri_patch *patch, const double *barycentric, double point[3])
{
    for (int i = 0; i < 3; i++)
        point[i] = barycentric[0] * patch->corners[0][i] + barycentric[1] * patch->corners[1][i] +
                   barycentric[2] * patch->corners[2][i];
}

double hpri_patch_centre(const hpr_contact *contact, const hpri_patch *patch, double centre[3])
{
    const int dim = contact->mesh->dim;
    const double middle[3] = {1.0 / dim, 1.0 / dim, dim == 3 ? 1.0 / dim : 0};
    double farthest = 0;
    hpri_patch_point(patch, middle, centre);
    for (int j = 0; j < dim; j++) {
        double offset[3];
        hpri_subtract(patch->corners[j], centre, offset);
        farthest = hpri_dot(offset, offset) > farthest ? hpri_dot(offset, offset) : farthest;
    }
    return sqrt(farthest);
}

double hpri_contact_girth(const hpr_contact *contact, const double point[3])
{
    return contact->mesh->axisymmetric ? 2 * M_PI * fmax(point[0], 0) : 1;
}

static void shape_patch(const hpr_mesh *mesh, int32_t side, const double *corners,
                        hpri_patch *patch)
{
    const int dim = mesh->dim;
    for (int j = 0; j < dim; j++) {
        const int entry = hpri_side_outward_entry(mesh, side, j);
        memcpy(patch->corners[j], corners + mesh->side_corners[(ptrdiff_t)side * dim + entry] * dim,
               (size_t)dim * sizeof *corners);
        patch->ids[j] = mesh->node_ids[mesh->node_master[hpri_mesh_side_node(mesh, side, entry)]];
    }
    patch->area = hpri_simplex_side_area(dim, corners, side % (dim + 1), patch->normal);
    patch->height = dim * hpri_simplex_volume(dim, corners) / patch->area;
    for (int i = 0; i < dim; i++)
        patch->normal[i] /= patch->area;
}

static void clear_patches(hpr_contact *contact)
{
    if (contact->mesh->halo != NULL)
        memset(contact->patches, 0, (size_t)contact->patch_count * sizeof *contact->patches);
}

static void share_patches(hpr_contact *contact)
{
    hpri_merge(contact->object.context, contact->patches,
               (size_t)contact->patch_count * sizeof *contact->patches);
}

static hpr_status number_patches(hpr_contact *contact, const hpri_id_map *faces)
{
    hpr_context *context = contact->object.context;
    const hpr_mesh *mesh = contact->mesh;
    contact->patch_count = (int32_t)faces->total;
    const bool ready = HPRI_ARRAY(contact, patches, faces->total) &&
                       HPRI_ARRAY(contact, slots, faces->total) &&
                       HPRI_ARRAY(contact, actions, mesh->face_count - mesh->interior_count) &&
                       HPRI_ARRAY(contact, side_patches, mesh->cell_count * (mesh->dim + 1));
    HPRI_TRY(hpri_agree(context, ready ? HPR_OK : HPR_ERROR_MEMORY));
    for (const hpri_keyed *face = faces->entries; face < faces->entries + faces->count; face++) {
        const int32_t side = mesh->face_sides[2 * (ptrdiff_t)face->item];
        const hpri_corners corners = hpri_mesh_initial_corners(mesh, side / (mesh->dim + 1));
        contact->side_patches[side] = (int32_t)face->key;
        shape_patch(mesh, side, corners.x, &contact->patches[face->key]);
    }
    hpri_exchange_halo(context, mesh->halo, HPRI_HALO_NEAR_CELLS, contact->side_patches,
                       (size_t)(mesh->dim + 1) * sizeof *contact->side_patches);
    share_patches(contact);
    return HPR_OK;
}

hpr_status hpri_create_patches(hpr_contact *contact)
{
    hpr_context *context = contact->object.context;
    unsigned char *window = NULL;
    hpri_id_map faces = {0};
    hpr_status status = hpri_agree(
        context, HPRI_NEW(context, window, HPRI_WINDOW_BYTES) ? HPR_OK : HPR_ERROR_MEMORY);
    if (status == HPR_OK)
        status = hpri_mesh_number_boundary(contact->mesh, window, &faces);
    if (status == HPR_OK)
        status = number_patches(contact, &faces);
    hpri_free(context, window);
    hpri_free(context, faces.entries);
    return status;
}

void hpri_place_patches(const hpri_contact_job *job, double dt)
{
    const hpr_mesh *mesh = job->contact->mesh;
    const int dim = mesh->dim;
    clear_patches(job->contact);
    for (ptrdiff_t face = mesh->interior_count; face < mesh->face_count; face++) {
        const int32_t side = mesh->face_sides[2 * face];
        const double *record = hpri_record(job->state, side / (dim + 1));
        const double *q = record + HPRI_COORDINATES(dim);
        const double *rises =
            job->state->contact.rises + (face - mesh->interior_count) * HPRI_RISES;
        hpri_patch *patch = &job->contact->patches[job->contact->side_patches[side]];
        patch->touches = hpri_side_has(job->boundary, side, HPRI_TAKES_TRACTION);
        if (!patch->touches && job->state->steps > 0) /* only the check for overlap looks at it */
            continue;
        shape_patch(mesh, side, record, patch);
        double momentum2 = 0, rise = 0;
        for (int i = 0; i < dim; i++)
            momentum2 += q[1 + i] * q[1 + i];
        for (int p = 0; p < HPRI_RISES; p++)
            rise = rises[p] > rise ? rises[p] : rise;
        patch->reach = wave_reach * patch->height + 2 * (rise + dt * sqrt(momentum2) / q[0]);
    }
    share_patches(job->contact);
}
