/* Gives every process all the boundary's faces. */
#include "contact/parts.h"

#include "mesh/geometry.h"
#include "mesh/topology.h"
#include "mesh/whole.h"
#include <string.h>

/* Waves move a surface by less than this part of its cell's height in a step, beyond what the
 * cell's own velocity does. */
static const double wave_reach = 0.15;

/* How deep a surface is followed behind a patch, as a part of their cells' heights. Beside a sharp
 * edge a body's own far side is nearer than a cell. */
static const double deepest_in_other = 0.4, deepest_in_itself = 0.1;

void hpri_patch_point(const hpri_patch *patch, const double *barycentric, double point[3])
{
    for (int i = 0; i < 3; i++)
        point[i] = barycentric[0] * patch->corners[0][i] + barycentric[1] * patch->corners[1][i] +
                   barycentric[2] * patch->corners[2][i];
}

double hpri_patch_centre(const hpri_scene *scene, const hpri_patch *patch, double centre[3])
{
    const int dim = scene->mesh->dim;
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

double hpri_contact_girth(const hpri_scene *scene, const double point[3])
{
    return scene->mesh->axisymmetric ? 2 * M_PI * fmax(point[0], 0) : 1;
}

double hpri_volume_behind(const hpri_scene *scene, const hpri_patch *patch)
{
    const double radii = patch->corners[0][0] + patch->corners[1][0] + patch->apex[0];
    return patch->area * patch->height * (scene->mesh->axisymmetric ? radii : 1);
}

bool hpri_is_on_axis(const hpri_scene *scene, const hpri_patch *patch, int corner)
{
    return scene->mesh->axisymmetric && patch->corners[corner][0] <= 1e-9 * patch->area;
}

double hpri_deepest_behind(const hpri_scene *scene, int32_t patch, int32_t body, double height,
                           double fit)
{
    const hpri_links *links = &scene->links[patch];
    const double least = fmin(height, scene->patches[patch].height);
    return links->body == body ? deepest_in_itself * least
                               : deepest_in_other * least + fmax(fit, links->fit.depth);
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
    memcpy(patch->apex, corners + side % (dim + 1) * dim, (size_t)dim * sizeof *corners);
    patch->apex_id = mesh->node_ids[mesh->node_master[mesh->cell_nodes[side]]];
    patch->area = hpri_simplex_side_area(dim, corners, side % (dim + 1), patch->normal);
    patch->height = dim * hpri_simplex_volume(dim, corners) / patch->area;
    for (int i = 0; i < dim; i++)
        patch->normal[i] /= patch->area;
}

static void clear_patches(hpri_scene *scene)
{
    if (scene->mesh->halo != NULL)
        memset(scene->patches, 0, (size_t)scene->patch_count * sizeof *scene->patches);
}

static void share_patches(hpri_scene *scene)
{
    hpri_merge(scene->context, scene->patches, (size_t)scene->patch_count * sizeof *scene->patches);
}

static hpr_status number_patches(hpri_scene *scene, const hpri_id_map *faces)
{
    hpr_context *context = scene->context;
    const hpr_mesh *mesh = scene->mesh;
    scene->patch_count = (int32_t)faces->total;
    const bool ready = HPRI_SCENE_ARRAY(scene, patches, faces->total) &&
                       HPRI_SCENE_ARRAY(scene, slots, faces->total) &&
                       HPRI_SCENE_ARRAY(scene, actions, mesh->face_count - mesh->interior_count) &&
                       HPRI_SCENE_ARRAY(scene, records, mesh->face_count - mesh->interior_count) &&
                       HPRI_SCENE_ARRAY(scene, side_patches, mesh->cell_count * (mesh->dim + 1));
    HPRI_TRY(hpri_agree(context, ready ? HPR_OK : HPR_ERROR_MEMORY));
    for (const hpri_keyed *face = faces->entries; face < faces->entries + faces->count; face++) {
        const int32_t side = mesh->face_sides[2 * (ptrdiff_t)face->item];
        const hpri_corners corners = hpri_mesh_initial_corners(mesh, side / (mesh->dim + 1));
        scene->side_patches[side] = (int32_t)face->key;
        shape_patch(mesh, side, corners.x, &scene->patches[face->key]);
    }
    hpri_exchange_halo(context, mesh->halo, HPRI_HALO_NEAR_CELLS, scene->side_patches,
                       (size_t)(mesh->dim + 1) * sizeof *scene->side_patches);
    share_patches(scene);
    return HPR_OK;
}

hpr_status hpri_create_patches(hpri_scene *scene)
{
    hpr_context *context = scene->context;
    unsigned char *window = NULL;
    hpri_id_map faces = {0};
    hpr_status status = hpri_agree(
        context, HPRI_NEW(context, window, HPRI_WINDOW_BYTES) ? HPR_OK : HPR_ERROR_MEMORY);
    if (status == HPR_OK)
        status = hpri_mesh_number_boundary(scene->mesh, window, &faces);
    if (status == HPR_OK)
        status = number_patches(scene, &faces);
    hpri_free(context, window);
    hpri_free(context, faces.entries);
    return status;
}

static int roles_of(const hpri_contact_job *job, int32_t side)
{
    const int bodies = job->scene->bodies;
    if (hpri_side_has(job->boundary, side, HPRI_JOINS))
        return 0;
    if (!hpri_side_has(job->boundary, side, HPRI_TAKES_TRACTION))
        return HPRI_BOUNDS;
    const bool is_solid = hpri_cell_zone(job->state, side / (job->state->dim + 1))->solid;
    const bool meets_bodies = bodies == HPR_BODIES_ALL || (bodies == HPR_BODIES_SOLIDS && is_solid);
    return HPRI_BOUNDS | HPRI_MEETS_OBSTACLES | (meets_bodies ? HPRI_MEETS_BODIES : 0);
}

void hpri_place_first_patches(const hpri_contact_job *job)
{
    const hpr_mesh *mesh = job->scene->mesh;
    clear_patches(job->scene);
    for (ptrdiff_t face = mesh->interior_count; face < mesh->face_count; face++) {
        const int32_t side = mesh->face_sides[2 * face];
        const hpri_corners corners = hpri_mesh_initial_corners(mesh, side / (mesh->dim + 1));
        hpri_patch *patch = &job->scene->patches[job->scene->side_patches[side]];
        *patch = (hpri_patch){.roles = roles_of(job, side)};
        shape_patch(mesh, side, corners.x, patch);
    }
    share_patches(job->scene);
}

void hpri_place_patches(const hpri_contact_job *job)
{
    const hpr_mesh *mesh = job->scene->mesh;
    const int dim = mesh->dim;
    clear_patches(job->scene);
    for (ptrdiff_t face = mesh->interior_count; face < mesh->face_count; face++) {
        const int32_t side = mesh->face_sides[2 * face];
        const double *record = hpri_record(job->state, side / (dim + 1));
        const double *q = record + HPRI_COORDINATES(dim);
        const double *rises =
            job->state->contact.rises + (face - mesh->interior_count) * HPRI_RISES;
        hpri_patch *patch = &job->scene->patches[job->scene->side_patches[side]];
        patch->roles = roles_of(job, side);
        if (patch->roles != 0)
            shape_patch(mesh, side, record, patch);
        if (!(patch->roles & HPRI_MEETS_OBSTACLES))
            continue;
        double momentum2 = 0, rise = 0;
        for (int i = 0; i < dim; i++)
            momentum2 += q[1 + i] * q[1 + i];
        for (int p = 0; p < HPRI_RISES; p++)
            rise = rises[p] > rise ? rises[p] : rise;
        patch->reach =
            wave_reach * patch->height + 2 * (rise + job->predictor->dt * sqrt(momentum2) / q[0]);
        patch->skin = hpri_skin_of(dim, patch);
    }
    share_patches(job->scene);
}
