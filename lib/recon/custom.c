/* The reconstruction of a host's own fields. */
#include "recon/evaluate.h"

#include "mesh/whole.h"
#include "simplex/geometry.h"
#include <string.h>

hpr_status hpr_recon_create_custom(hpr_mesh *mesh, int32_t order, int32_t components,
                                   hpr_recon **recon)
{
    HPRI_REQUIRE_HANDLE(mesh);
    HPRI_REQUIRE_WITHIN(mesh->object.context, components, 1, HPRI_MAX_CUSTOM);
    HPRI_REQUIRE_POINTER(mesh->object.context, recon);
    HPRI_TRY(hpri_mesh_require_part(mesh, __func__));
    return hpri_recon_create(mesh, NULL, order, components, recon);
}

hpr_status hpr_recon_compute_custom(hpr_recon *recon, const double *positions,
                                    const double *averages)
{
    HPRI_REQUIRE_HANDLE(recon);
    hpr_context *context = recon->object.context;
    const hpr_mesh *mesh = recon->setup->mesh;
    const int dim = mesh->dim, components = recon->components;
    HPRI_REQUIRE(context, hpri_is_custom(recon), "recon is not from hpr_recon_create_custom()");
    HPRI_REQUIRE_FINITE_EVERYWHERE(context, averages, (int64_t)mesh->owned_count * components);
    HPRI_REQUIRE_FINITE_EVERYWHERE(context, positions, positions ? 3 * mesh->host_node_count : 0);
    HPRI_TRY(hpri_recon_bind(recon));
    if (!recon->chosen)
        HPRI_TRY(hpri_choose_stencils(recon, mesh->positions));
    recon->chosen = true;
    hpri_copy_corners(mesh, mesh->positions, dim, recon->records, recon->stride);
    for (ptrdiff_t cell = 0; cell < mesh->owned_count; cell++) {
        double *record = recon->records + cell * recon->stride;
        for (int k = 0; k < HPRI_COORDINATES(dim) && positions != NULL; k++) {
            const ptrdiff_t node = mesh->node_to_host[mesh->cell_nodes[cell * (dim + 1) + k / dim]];
            record[k] = positions[3 * node + k % dim];
        }
        memcpy(record + HPRI_COORDINATES(dim),
               averages + (ptrdiff_t)mesh->cell_to_host[cell] * components,
               (size_t)components * sizeof *averages);
    }
    return hpri_reconstruct(recon, recon->records, recon->stride);
}

hpr_status hpr_recon_evaluate_custom(const hpr_recon *recon, int64_t count, const int64_t *cells,
                                     const double *points, double *values)
{
    HPRI_REQUIRE_HANDLE(recon);
    hpr_context *context = recon->object.context;
    const hpr_mesh *mesh = recon->setup->mesh;
    HPRI_REQUIRE(context, hpri_is_custom(recon), "recon is not from hpr_recon_create_custom()");
    HPRI_REQUIRE_ARRAY(context, cells, count);
    HPRI_REQUIRE_FINITE(context, points, 3 * count);
    HPRI_REQUIRE_ARRAY(context, values, count);
    if (recon->stamp == 0)
        return HPRI_FAIL(context, HPR_ERROR_ORDER, "%s: call hpr_recon_compute_custom() first",
                         __func__);
    for (int64_t p = 0; p < count; p++) {
        HPRI_REQUIRE_CELL(mesh, cells[p]);
        const int32_t cell = mesh->host_to_cell[cells[p]];
        double barycentric[4];
        hpri_simplex_barycentric(mesh->dim, recon->records + (ptrdiff_t)cell * recon->stride,
                                 points + 3 * p, barycentric);
        hpri_recon_interpolate(recon, cell, barycentric, recon->components,
                               values + p * recon->components);
    }
    return HPR_OK;
}
