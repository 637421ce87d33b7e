/* The stencils that a reconstruction has: their sizes, their growth, and the ghosts in them. */
#include "recon/recon.h"

#include "mesh/topology.h"
#include <string.h>

HPRI_DEGREE_KERNELS(hpri_probe_kernel);

/* Members of the central stencil by dimension and degree. On triangles they are whole rings of the
 * regular mesh. */
static const int central_sizes[2][5] = {{0, 9, 9, 18, 27}, {0, 12, 20, 40}};
static const int near_sizes[2] = {9, 14};

/* Room for cells at the same distance as the last. */
enum { TIE_ROWS = 6 };

static hpr_status find_outermost(hpr_recon *recon)
{
    hpr_context *context = recon->object.context;
    const hpr_mesh *mesh = recon->setup->mesh;
    const int corners = mesh->dim + 1, lanes = hpri_lanes(context);
    bool *outer = NULL; /* of each node */
    if (!HPRI_ARRAY(recon, outermost, recon->setup->blocks) ||
        !HPRI_NEW(context, outer, mesh->node_count))
        return HPR_ERROR_MEMORY;
    for (int32_t side = 0; side < mesh->cell_count * corners; side++) {
        for (int j = 0; j < mesh->dim && mesh->side_twins[side] < 0; j++)
            outer[mesh->node_master[hpri_mesh_side_node(mesh, side, j)]] = true;
    }
    for (int32_t slot = 0; slot < recon->setup->blocks * lanes; slot++) {
        const int32_t *nodes = mesh->cell_nodes + (ptrdiff_t)hpri_slot_cell(mesh, slot) * corners;
        for (int k = 0; k < corners; k++)
            recon->outermost[slot / lanes] |= outer[mesh->node_master[nodes[k]]];
    }
    hpri_free(context, outer);
    return HPR_OK;
}

/* With its own cell, each of Dumbser and Kaeser's stencils has dim times the basis's size. */
static int weno_size(const hpr_recon *recon)
{
    return recon->setup->mesh->dim * recon->setup->element.size - 1;
}

hpr_status hpri_create_stencils(hpr_recon *recon)
{
    const hpr_mesh *mesh = recon->setup->mesh;
    const int size = central_sizes[mesh->dim - 2][recon->setup->element.degree];
    const int near = near_sizes[mesh->dim - 2];
    const bool weno = recon->method == HPR_RECON_WENO;
    hpri_fill_shift_vectors(mesh, recon->shift_vectors);
    if (!HPRI_ARRAY(recon, crossings, mesh->cell_count) ||
        !HPRI_ARRAY(recon, levels, mesh->owned_count))
        return HPR_ERROR_MEMORY;
    if (recon->setup->element.degree == 0)
        return HPR_OK;
    HPRI_TRY(find_outermost(recon));
    for (int sector = 0; weno && sector < 2 * (mesh->dim + 1); sector++)
        HPRI_TRY(hpri_stencil_create(mesh, sector, weno_size(recon), weno_size(recon) + TIE_ROWS,
                                     &recon->sectors[sector]));
    HPRI_TRY(hpri_stencil_create(mesh, HPRI_ALL_AROUND, weno ? weno_size(recon) : size,
                                 5 * size / 2 + TIE_ROWS, &recon->central));
    return hpri_stencil_create(mesh, HPRI_ALL_AROUND, near, near + TIE_ROWS, &recon->near);
}

void hpri_free_stencils(hpr_recon *recon)
{
    for (int sector = 0; sector < HPRI_MAX_SECTORS; sector++)
        hpri_stencil_free(recon->object.context, &recon->sectors[sector]);
    hpri_stencil_free(recon->object.context, &recon->central);
    hpri_stencil_free(recon->object.context, &recon->near);
    recon->chosen = false;
}

static int32_t last_member(const hpr_recon *recon, const hpri_stencil *stencil, int32_t last)
{
    const int64_t entries =
        (int64_t)recon->setup->blocks * stencil->capacity * hpri_lanes(recon->object.context);
    for (int64_t k = 0; k < entries; k++)
        last = stencil->members[k] > last ? stencil->members[k] : last;
    return last;
}

void hpri_fetch_ghosts(hpr_recon *recon, double *records, int stride)
{
    const hpr_mesh *mesh = recon->setup->mesh;
    if (mesh->halo != NULL && recon->reach < HPRI_HALO_NEAR_CELLS) {
        int32_t last = last_member(recon, &recon->near, last_member(recon, &recon->central, -1));
        for (int sector = 0; sector < HPRI_MAX_SECTORS; sector++)
            last = last_member(recon, &recon->sectors[sector], last);
        double reach = HPRI_HALO_NEAR_CELLS;
        while (last >= mesh->halo_ends[(int)reach])
            reach++;
        hpri_reduce(recon->object.context, HPRI_MAX, &reach, 1);
        recon->reach = (hpri_halo)reach;
    }
    hpri_exchange_halo(recon->object.context, mesh->halo, recon->reach, records,
                       (size_t)stride * sizeof *records);
}

static hpr_status probe(hpr_recon *recon, int level)
{
    hpr_context *context = recon->object.context;
    const hpri_element *element = &recon->setup->element;
    return hpri_run(
        context, HPRI_FOR_DEGREE(hpri_probe_kernel, context, element->dim, element->degree),
        &(hpri_recon_job){recon, recon->records, recon->stride, level}, recon->setup->blocks);
}

hpr_status hpri_choose_stencils(hpr_recon *recon, const double *positions)
{
    hpr_context *context = recon->object.context;
    const hpr_mesh *mesh = recon->setup->mesh;
    if (recon->setup->element.degree == 0)
        return HPR_OK;
    hpri_copy_corners(mesh, positions, mesh->dim, recon->records, recon->stride);
    hpri_prepare_search(mesh, recon->records, recon->stride, recon->crossings);
    hpri_stencil_job job = {mesh, recon->records, recon->stride, recon->crossings,
                            .shift_vectors = recon->shift_vectors};
    for (int sector = 0; recon->method == HPR_RECON_WENO && sector < 2 * (mesh->dim + 1);
         sector++) {
        job.stencil = &recon->sectors[sector];
        HPRI_TRY(hpri_run(context, hpri_search_kernel, &job, recon->setup->blocks));
    }
    memset(recon->levels, 0, (size_t)mesh->owned_count);
    job.stencil = &recon->central;
    job.levels = recon->levels;
    for (job.level = 0; job.level <= HPRI_GROWTH_LEVELS; job.level++) {
        if (job.level > 0)
            HPRI_TRY(probe(recon, job.level));
        job.near = job.level == 0 && recon->method == HPR_RECON_ADAPTIVE ? &recon->near : NULL;
        HPRI_TRY(hpri_run(context, hpri_search_kernel, &job, recon->setup->blocks));
    }
    recon->builds++;
    recon->reach = 0; /* not known */
    return HPR_OK;
}
