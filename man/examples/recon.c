#include "try.h"

/* Evaluates a host's own scalar at a point of a cell, to third order. */
hpr_status interpolate(hpr_mesh *mesh, const double *averages, int64_t cell, const double point[3],
                       double *value)
{
    hpr_recon *recon = NULL;
    TRY(hpr_recon_create_custom(mesh, 3, 1, &recon));
    hpr_status status = hpr_recon_compute_custom(recon, NULL, averages);
    if (status == HPR_OK)
        status = hpr_recon_evaluate_custom(recon, 1, &cell, point, value);
    hpr_recon_destroy(&recon);
    return status;
}

/* Prints the pressure at a probe, and two figures of the whole flow. */
hpr_status probe(hpr_recon *recon, hpr_state *state, const double point[3])
{
    double p = 0, kinetic = 0;
    int64_t limited = 0;
    TRY(hpr_recon_compute(recon, state));
    TRY(hpr_recon_sample(recon, 1, point, HPR_FIELD_PRESSURE, &p));
    TRY(hpr_recon_get_kinetic_energy(recon, &kinetic));
    TRY(hpr_recon_get_count(recon, HPR_RECON_LIMITED_CELLS, &limited));
    printf("p = %g, kinetic energy %g, %" PRId64 " cells limited\n", p, kinetic, limited);
    return HPR_OK;
}

/* Prints a body's mechanical energy, and the stress at its one tracer. */
hpr_status watch_body(hpr_recon *recon, hpr_state *state)
{
    double kinetic = 0, elastic = 0, stress[9] = {0};
    TRY(hpr_recon_compute(recon, state));
    TRY(hpr_recon_get_kinetic_energy(recon, &kinetic));
    TRY(hpr_recon_get_elastic_energy(recon, &elastic));
    TRY(hpr_recon_sample_tracers(recon, HPR_FIELD_STRESS, stress));
    printf("mechanical energy %g, stress_yy = %g\n", kinetic + elastic, stress[4]);
    return HPR_OK;
}

/* Measures the L2 error of density. */
hpr_status density_error(hpr_recon *recon, hpr_state *state, hpr_primitive_fn exact, double *error)
{
    const hpr_field density = HPR_FIELD_DENSITY;
    TRY(hpr_recon_compute(recon, state));
    return hpr_recon_measure_error(recon, exact, NULL, 1, &density, error);
}

/* Names the method that a material would get on a mesh of triangles. */
hpr_status name_method(const hpr_material *material, const hpr_mesh *mesh, const char **name)
{
    double area = 0;
    int32_t axisymmetric = 0;
    hpr_discretization discretization = HPR_DISCRETIZATION_FV;
    TRY(hpr_mesh_get_measure(mesh, &area));
    TRY(hpr_mesh_is_axisymmetric(mesh, &axisymmetric));
    TRY(hpr_material_get_discretization(material, 2, area, axisymmetric, &discretization));
    *name = discretization == HPR_DISCRETIZATION_FV ? "finite volumes" : "DG";
    return HPR_OK;
}

/* Starts a fluid with the discontinuous Galerkin method, where finite volumes are the default. */
hpr_status start_galerkin(hpr_recon *recon, int32_t order, hpr_state *state,
                          hpr_primitive_fn initial)
{
    hpr_discretization discretization = HPR_DISCRETIZATION_FV;
    TRY(hpr_recon_get_discretization(recon, &discretization));
    if (discretization == HPR_DISCRETIZATION_FV) {
        TRY(hpr_recon_set_discretization(recon, HPR_DISCRETIZATION_DG));
        TRY(hpr_state_set_projection_order(state, order));
    }
    return hpr_state_project(state, initial, NULL);
}
