/* The nodal solver's life, its options and its results. */
#include "nodal/nodal.h"

#include "mesh/geometry.h"
#include <string.h>

/* Rezoning measures each cell against its first shape. */
static void store_shapes(hpr_nodal *nodal)
{
    const hpr_mesh *mesh = nodal->boundary->mesh;
    const int dim = mesh->dim, lanes = hpri_lanes(nodal->object.context);
    for (ptrdiff_t slot = 0; slot < hpri_slot_count(nodal->setup); slot++) {
        const hpri_corners corners =
            hpri_mesh_initial_corners(mesh, hpri_slot_cell(mesh, (int32_t)slot));
        double gradients[4][3];
        hpri_simplex_gradients(dim, corners.x, gradients);
        for (int k = 0; k < dim * dim; k++)
            nodal->shapes[(slot / lanes * dim * dim + k) * lanes + slot % lanes] =
                gradients[1 + k / dim][k % dim];
    }
}

static void store_kinds(hpr_nodal *nodal)
{
    const hpr_mesh *mesh = nodal->boundary->mesh;
    const int corners = mesh->dim + 1;
    for (int32_t node = 0; node < mesh->active_count; node++) {
        for (int32_t c = mesh->corner_start[node]; c < mesh->corner_start[node + 1]; c++) {
            const int32_t corner = mesh->corners[c], first = corner - corner % corners;
            if (hpri_cell_scheme(nodal->setup, corner / corners)->holds_load)
                nodal->kinds[node] |= HPRI_HOLDS_LOAD;
            for (int32_t side = first; side < first + corners; side++) {
                if (side != corner && hpri_side_partner(mesh, side) >= 0)
                    nodal->kinds[node] |= HPRI_ON_INTERFACE;
            }
        }
    }
}

static bool allocate(hpr_nodal *self)
{
    const hpr_mesh *mesh = self->setup->mesh;
    const hpri_survey *survey = &self->boundary->survey;
    const int64_t dim = mesh->dim, nodes = mesh->node_count * HPRI_NODE_STRIDE(dim);
    return HPRI_ARRAY(self, shapes, dim * dim * hpri_slot_count(self->setup)) &&
           HPRI_ARRAY(self, corners, mesh->near_count * (dim + 1) * HPRI_PAD(HPRI_K_SIZE(dim))) &&
           HPRI_ARRAY(self, kinds, mesh->active_count) &&
           HPRI_ARRAY(self, conditions, survey->node_count) &&
           HPRI_ARRAY(self, loads, survey->subface_count) &&
           HPRI_ARRAY(self, tilts, survey->subface_count) &&
           HPRI_ARRAY(self, pulls, survey->subface_count) && HPRI_ARRAY(self, nodes, nodes) &&
           HPRI_ARRAY(self, estimate, nodes);
}

hpr_status hpri_nodal_bind(hpr_nodal *nodal)
{
    HPRI_TRY(hpri_boundary_bind(nodal->boundary, nodal->setup->mesh));
    if (nodal->bound == nodal->setup->stamp)
        return HPR_OK;
    hpri_free_arrays(nodal->object.context, &nodal->arrays);
    nodal->bound = nodal->stamp = nodal->conditions_stamp = 0;
    HPRI_TRY(hpri_agree(nodal->object.context, allocate(nodal) ? HPR_OK : HPR_ERROR_MEMORY));
    store_shapes(nodal);
    store_kinds(nodal);
    nodal->bound = nodal->setup->stamp;
    return HPR_OK;
}

hpr_status hpr_nodal_create(hpr_predictor *predictor, hpr_boundary *boundary, hpr_nodal **nodal)
{
    HPRI_REQUIRE_HANDLE(predictor);
    hpr_context *context = predictor->object.context;
    HPRI_REQUIRE_POINTER(context, boundary);
    HPRI_REQUIRE_POINTER(context, nodal);
    HPRI_REQUIRE(context, boundary->mesh == predictor->setup->mesh,
                 "predictor and boundary have different meshes");
    hpr_nodal *self = *nodal = hpri_object_create_everywhere(context, sizeof *self);
    if (self == NULL)
        return HPR_ERROR_MEMORY;
    self->predictor = hpri_retain(predictor);
    self->boundary = hpri_retain(boundary);
    self->recon = predictor->recon;
    self->setup = predictor->setup;
    const hpr_status status = hpri_nodal_bind(self);
    if (status != HPR_OK)
        hpr_nodal_destroy(nodal);
    return status;
}

void hpr_nodal_destroy(hpr_nodal **nodal)
{
    if (nodal == NULL)
        return;
    hpr_nodal *self = *nodal;
    *nodal = NULL;
    if (!hpri_release(self))
        return;
    hpri_free_arrays(self->object.context, &self->arrays);
    hpri_free(self->object.context, self->given);
    hpr_mesh_destroy(&self->given_mesh);
    hpr_boundary_destroy(&self->boundary);
    hpr_contact_destroy(&self->contact);
    hpr_predictor_destroy(&self->predictor);
    hpri_object_free(self);
}

hpr_status hpr_nodal_set_method(hpr_nodal *nodal, hpr_nodal_method method)
{
    HPRI_REQUIRE_HANDLE(nodal);
    HPRI_REQUIRE_WITHIN(nodal->object.context, method, 0, HPR_NODAL_CHENG_SHU);
    nodal->method = method;
    nodal->stamp = 0;
    return HPR_OK;
}

hpr_status hpr_nodal_set_motion(hpr_nodal *nodal, hpr_motion motion)
{
    HPRI_REQUIRE_HANDLE(nodal);
    HPRI_REQUIRE_WITHIN(nodal->object.context, motion, 0, HPR_MOTION_EULERIAN);
    nodal->motion = motion;
    nodal->stamp = 0;
    return HPR_OK;
}

hpr_status hpr_nodal_set_contact(hpr_nodal *nodal, hpr_contact *contact)
{
    HPRI_REQUIRE_HANDLE(nodal);
    HPRI_REQUIRE_POINTER(nodal->object.context, contact);
    HPRI_REQUIRE(nodal->object.context, contact->mesh == nodal->boundary->mesh,
                 "nodal and contact have different meshes");
    hpr_contact *before = nodal->contact;
    nodal->contact = hpri_retain(contact);
    hpr_contact_destroy(&before);
    nodal->stamp = 0;
    return HPR_OK;
}

hpr_status hpri_nodal_require_current(const hpr_nodal *nodal, const char *function)
{
    if (nodal->stamp == 0)
        return HPRI_FAIL(nodal->object.context, HPR_ERROR_ORDER,
                         "%s: the node velocities are not computed; call hpr_nodal_compute()",
                         function);
    if (nodal->predictor_stamp != nodal->predictor->stamp ||
        nodal->recon->state->mesh != nodal->boundary->mesh ||
        nodal->boundary_stamp != nodal->boundary->stamp ||
        (nodal->contact != NULL && nodal->contact_stamp != nodal->contact->stamp))
        return HPRI_FAIL(nodal->object.context, HPR_ERROR_ORDER,
                         "%s: the node velocities are stale, since the prediction or a boundary "
                         "condition has changed; call hpr_nodal_compute()",
                         function);
    return HPR_OK;
}

hpr_status hpr_nodal_get_velocities(const hpr_nodal *nodal, double *velocities)
{
    HPRI_REQUIRE_HANDLE(nodal);
    const hpr_mesh *mesh = nodal->boundary->mesh;
    HPRI_REQUIRE_ARRAY(nodal->object.context, velocities, mesh->host_node_count);
    HPRI_TRY(hpri_nodal_require_current(nodal, __func__));
    for (int64_t k = 0; k < 3 * mesh->host_node_count; k++)
        velocities[k] = 0;
    for (ptrdiff_t node = 0; node < mesh->node_count; node++) {
        if (mesh->node_to_host[node] >= 0)
            memcpy(velocities + 3 * (ptrdiff_t)mesh->node_to_host[node],
                   nodal->nodes + node * HPRI_NODE_STRIDE(mesh->dim) + mesh->dim,
                   (size_t)mesh->dim * sizeof *velocities);
    }
    return HPR_OK;
}
