/* Integrates the elastic energy of a reconstruction. per_degree/elastic.c has the formulas. */
#include "recon/elastic.h"

#include "core/sum.h"
#include "simplex/quadrature.h"

HPRI_DEGREE_KERNELS(hpri_elastic_kernel);

/* The energy is quadratic in small strains, so the rule has twice the degree, if there is one. */
static void choose_points(const hpri_element *element, bool axisymmetric, hpri_elastic_job *job)
{
    const int highest = element->dim == 2 ? 6 : 5, wanted = 2 * element->degree + axisymmetric;
    hpri_rule rule;
    hpri_symmetric_rule(element->dim, wanted < highest ? wanted : highest, &rule);
    HPRI_ASSUME(rule.count <= HPRI_MOST_ELASTIC_POINTS);
    job->points = rule.count;
    for (int p = 0; p < rule.count; p++) {
        job->weights[p] = rule.weights[p];
        memcpy(job->places[p], rule.points[p], sizeof job->places[p]);
        hpri_element_basis(element, rule.points[p], job->basis[p]);
    }
}

static hpr_status integrate(const hpr_recon *recon, int32_t zone, double *energy)
{
    hpr_context *context = recon->object.context;
    const hpr_mesh *mesh = recon->setup->mesh;
    const int32_t blocks = hpri_zone_blocks(mesh, zone);
    *energy = 0;
    if (recon->state->makeup.zones[zone].live.model == HPRI_INVISCID)
        return HPR_OK;
    hpri_elastic_job job = {recon, hpri_zone_cells(mesh, zone).first_block, .points = 0};
    choose_points(&recon->setup->element, mesh->axisymmetric, &job);
    hpr_status status = HPR_ERROR_MEMORY;
    if (HPRI_NEW(context, job.energies, (int64_t)blocks * HPRI_MAX_LANES))
        status = hpri_run(
            context,
            HPRI_FOR_DEGREE(hpri_elastic_kernel, context, mesh->dim, recon->setup->element.degree),
            &job, blocks);
    status = hpri_agree(context, status);
    if (status == HPR_OK)
        hpri_sum_blocks(context, job.energies, HPRI_MAX_LANES * sizeof *job.energies, blocks, 1,
                        energy);
    hpri_free(context, job.energies);
    return status;
}

/* Hosts often ask for both the whole and its parts. */
static hpr_status energy_of(const hpr_recon *recon, int32_t zone, double *energy)
{
    hpri_known_energy *known = &recon->elastic[zone];
    if (known->stamp != recon->stamp)
        HPRI_TRY(integrate(recon, zone, &known->energy));
    known->stamp = recon->stamp;
    *energy = known->energy;
    return HPR_OK;
}

hpr_status hpr_recon_get_elastic_energy(const hpr_recon *recon, double *energy)
{
    HPRI_REQUIRE_HANDLE(recon);
    HPRI_REQUIRE_POINTER(recon->object.context, energy);
    HPRI_TRY(hpri_recon_require_current(recon, __func__));
    *energy = 0;
    for (int32_t zone = 0; zone < recon->setup->makeup.count; zone++) {
        double own;
        HPRI_TRY(energy_of(recon, zone, &own));
        *energy += own;
    }
    return HPR_OK;
}

hpr_status hpr_recon_get_region_energies(const hpr_recon *recon, const char *region,
                                         double *kinetic, double *elastic)
{
    HPRI_REQUIRE_HANDLE(recon);
    HPRI_REQUIRE_POINTER(recon->object.context, kinetic);
    HPRI_REQUIRE_POINTER(recon->object.context, elastic);
    HPRI_TRY(hpri_recon_require_current(recon, __func__));
    int32_t zone;
    HPRI_TRY(hpri_mesh_find_zone(recon->setup->mesh, region, &zone));
    hpri_sum_blocks(recon->object.context,
                    recon->summaries + hpri_zone_cells(recon->setup->mesh, zone).first_block,
                    sizeof *recon->summaries, hpri_zone_blocks(recon->setup->mesh, zone), 1,
                    kinetic);
    return energy_of(recon, zone, elastic);
}
