/* The shape of the boundary: which sides meet at each of its nodes, and which are flat. */
#include "boundary/survey.h"

#include "core/require.h"
#include "mesh/axis.h"
#include "mesh/geometry.h"
#include <string.h>

/* Normals closer than this angle are equal, to the precision of a mesh file's coordinates. */
static const double flat_angle = 1e-6;

/* Counts the subfaces at a node, and lists them unless `subfaces` is NULL. */
static int32_t list_subfaces(const hpr_mesh *mesh, const hpri_survey *survey, int32_t node,
                             hpri_subface *subfaces)
{
    const int corners = mesh->dim + 1;
    int32_t count = 0;
    for (int32_t c = mesh->corner_start[node]; c < mesh->corner_start[node + 1]; c++) {
        const int32_t corner = mesh->corners[c], first = corner - corner % corners;
        for (int32_t side = first; side < first + corners; side++) {
            if (side == corner || survey->sides[side].group < 0)
                continue;
            if (subfaces != NULL)
                subfaces[count] = (hpri_subface){side, corner};
            count++;
        }
    }
    return count;
}

/* Takes the subfaces at one node. */
static void survey_normals(const hpr_mesh *mesh, hpri_survey *survey, int32_t first, int32_t end)
{
    const hpri_subface *subfaces = survey->subfaces;
    for (int32_t a = first; a < end; a++) {
        double *normal = survey->normals[a], sine[3];
        hpri_mesh_side_normal(mesh, subfaces[a].side, normal);
        for (int32_t b = first; b < a; b++) {
            const double *other = survey->normals[b];
            hpri_cross(normal, other, sine);
            if (hpri_dot(sine, sine) < flat_angle * flat_angle && hpri_dot(normal, other) > 0)
                survey->sides[subfaces[a].side].flat = survey->sides[subfaces[b].side].flat = true;
        }
    }
}

static void index_by_face(const hpr_mesh *mesh, hpri_survey *survey)
{
    const int corners = mesh->dim + 1;
    for (int32_t k = 0; k < survey->subface_count; k++) {
        const hpri_subface subface = survey->subfaces[k];
        if (subface.side / corners >= mesh->owned_count)
            continue;
        const int32_t face = mesh->side_faces[subface.side] - mesh->interior_count;
        survey->face_subfaces[face][subface.corner % corners] = k;
    }
}

static hpr_status find_nodes(const hpr_mesh *mesh, hpri_survey *survey)
{
    hpr_context *context = mesh->object.context;
    int32_t nodes = 0, subfaces = 0;
    for (int32_t node = 0; node < mesh->active_count; node++) {
        const int32_t count = list_subfaces(mesh, survey, node, NULL);
        nodes += count > 0;
        subfaces += count;
    }
    if (!HPRI_NEW(context, survey->nodes, nodes) ||
        !HPRI_NEW(context, survey->node_indices, mesh->active_count) ||
        !HPRI_NEW(context, survey->subface_start, nodes + 1) ||
        !HPRI_NEW(context, survey->subfaces, subfaces) ||
        !HPRI_NEW(context, survey->normals, subfaces) ||
        !HPRI_NEW(context, survey->face_subfaces, mesh->face_count - mesh->interior_count))
        return HPR_ERROR_MEMORY;
    for (int32_t node = 0; node < mesh->active_count; node++) {
        const int32_t start = survey->subface_start[survey->node_count];
        survey->node_indices[node] = -1;
        const int32_t count = list_subfaces(mesh, survey, node, survey->subfaces + start);
        if (count == 0)
            continue;
        survey_normals(mesh, survey, start, start + count);
        survey->node_indices[node] = survey->node_count;
        survey->nodes[survey->node_count++] = node;
        survey->subface_start[survey->node_count] = start + count;
    }
    survey->subface_count = subfaces;
    index_by_face(mesh, survey);
    return HPR_OK;
}

static void share_sides(const hpr_mesh *mesh, hpri_survey *survey)
{
    hpri_exchange_halo(mesh->object.context, mesh->halo, HPRI_HALO_NEAR_CELLS, survey->sides,
                       (size_t)(mesh->dim + 1) * sizeof *survey->sides);
}

hpr_status hpri_survey_create(const hpr_mesh *mesh, hpri_survey *survey)
{
    hpr_context *context = mesh->object.context;
    const int32_t sides = mesh->cell_count * (mesh->dim + 1);
    HPRI_TRY(
        hpri_agree(context, HPRI_NEW(context, survey->sides, sides) ? HPR_OK : HPR_ERROR_MEMORY));
    for (int32_t side = 0; side < sides; side++)
        survey->sides[side].group = -1;
    for (int32_t group = mesh->group_count - 1; group >= 0; group--) {
        for (int32_t k = 0; k < mesh->groups[group].face_count; k++) {
            const ptrdiff_t face = mesh->groups[group].faces[k];
            survey->sides[mesh->face_sides[2 * face]] =
                (hpri_side){group, hpri_side_is_on_axis(mesh, mesh->face_sides[2 * face])};
        }
    }
    for (ptrdiff_t face = mesh->interface_start; face < mesh->face_count; face++)
        survey->sides[mesh->face_sides[2 * face]].group = mesh->group_count;
    share_sides(mesh, survey);
    HPRI_TRY(hpri_agree(context, find_nodes(mesh, survey)));
    share_sides(mesh, survey); /* only a side's owner sees all the neighbours that make it flat */
    return HPR_OK;
}

void hpri_survey_free(hpr_context *context, hpri_survey *survey)
{
    void *const arrays[] = {survey->sides,         survey->nodes,    survey->node_indices,
                            survey->subface_start, survey->subfaces, survey->normals,
                            survey->face_subfaces};
    for (size_t k = 0; k < sizeof arrays / sizeof *arrays; k++)
        hpri_free(context, arrays[k]);
    *survey = (hpri_survey){0};
}

void hpri_share_subfaces(const hpr_mesh *mesh, const hpri_survey *survey, int size, double *values,
                         double *scratch)
{
    if (mesh->halo == NULL)
        return;
    const ptrdiff_t corners = mesh->dim + 1;
    const size_t bytes = (size_t)size * sizeof *values;
    for (int received = 0; received < 2; received++) {
        if (received)
            hpri_exchange_halo(mesh->object.context, mesh->halo, HPRI_HALO_NEAR_CELLS, scratch,
                               (size_t)(corners * corners) * bytes);
        for (ptrdiff_t k = 0; k < survey->subface_count; k++) {
            const hpri_subface subface = survey->subfaces[k];
            double *slot = scratch + (subface.side * corners + subface.corner % corners) * size;
            memcpy(received ? values + k * size : slot, received ? slot : values + k * size, bytes);
        }
    }
}
