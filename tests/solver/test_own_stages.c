/* A host replaces the reconstruction, the nodal solver or the flux. */
#include "fixtures/flows.h"

static void dyed_gas(const double *x, double t, double *row)
{
    wavy_gas(x, t, row);
    row[HPR_PRIMITIVE_SCALARS] = 0.5 + 0.1 * sin(2 * M_PI * x[1]);
}

static void start_gas(int dim, int kind, hpr_discretization discretization)
{
    rig_reset();
    rig_unit_box(dim, dim == 2 ? 10 : 3, "xyz");
    rig_fluid(kind);
    OK(hpr_material_add_scalar(rig.material, "dye"));
    rig_start(3, dyed_gas);
    OK(hpr_recon_set_discretization(rig.recon, discretization));
}

static double dot(const double *a, const double *b)
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static hpr_status rusanov(void *data, int64_t count, const double *normals, const double *speeds,
                          int32_t stride, const double *left, const double *right, double *fluxes)
{
    for (int64_t k = 0; k < count; k++) {
        const double *rows[2] = {left + k * stride, right + k * stride};
        double u[2], fastest = 0, *flux = fluxes + 5 * k;
        for (int s = 0; s < 2; s++) {
            u[s] = dot(rows[s] + HPR_TRACE_VELOCITY, normals + 3 * k) - speeds[k];
            fastest = fmax(fastest, fabs(u[s]) + rows[s][HPR_TRACE_SPEED]);
        }
        for (int s = 0; s < 2; s++) {
            const double *v = rows[s] + HPR_TRACE_VELOCITY, *t = rows[s] + HPR_TRACE_TRACTION;
            const double rho = rows[s][HPR_TRACE_DENSITY], rate = u[s] + (s ? -fastest : fastest);
            flux[0] += rho * rate / 2;
            for (int i = 0; i < 3; i++)
                flux[1 + i] += (rho * v[i] * rate - t[i]) / 2;
            flux[4] += ((rows[s][HPR_TRACE_ENERGY] + rho * dot(v, v) / 2) * rate - dot(t, v) +
                        rows[s][HPR_TRACE_HEAT_FLUX]) /
                       2;
        }
    }
    fluxes[1] += data != NULL ? *(const double *)data : 0;
    return data != NULL && *(const double *)data == 1 ? HPR_ERROR_RANGE : HPR_OK;
}

START_TEST(a_copy_of_a_flux_gives_its_answer)
{
    const double *results[2];
    for (int own = 0; own < 2; own++) {
        start_gas(2 + _i % 2, _i / 2 % FLUIDS, _i / (2 * FLUIDS));
        OK(hpr_update_set_flux(rig.update, HPR_FLUX_RUSANOV));
        if (own)
            OK(hpr_update_set_flux_callback(rig.update, rusanov, NULL));
        rig_steps(4);
        results[own] = rig_conserved();
    }
    SMALL(max_difference(rig.cells * rig.variables, results[0], results[1]), 1e-12);
}
END_TEST

START_TEST(a_bad_flux_is_refused_by_name)
{
    start_gas(2, INVISCID, HPR_DISCRETIZATION_FV);
    OK(hpr_update_set_flux_callback(rig.update, rusanov, &(double){NAN}));
    REFUSED(hpr_solver_step(rig.solver, 1), HPR_ERROR_CALLBACK, "flux callback returned a value");
    OK(hpr_update_set_flux_callback(rig.update, rusanov, &(double){1}));
    REFUSED(hpr_solver_step(rig.solver, 1), HPR_ERROR_CALLBACK, "flux callback failed");
    ck_assert(rig_time() == 0);
    OK(hpr_update_set_flux(rig.update, HPR_FLUX_ACOUSTIC));
    rig_steps(1);
}
END_TEST

static double *polynomials(int degree, int32_t *nodes)
{
    OK(hpr_basis_get_node_count(rig.mesh, degree, nodes));
    double *values = doubles(rig.cells * *nodes * rig.variables);
    OK(hpr_recon_compute(rig.recon, rig.state));
    OK(hpr_recon_get_polynomials(rig.recon, degree, values));
    return values;
}

/* The density is a polynomial of its own, so hpr_recon_sample() must find the same one. */
START_TEST(polynomials_are_read_at_the_lagrange_nodes)
{
    const int dim = 2 + _i % 2;
    start_gas(dim, VISCOUS, _i / 2);
    int32_t nodes;
    const double *values = polynomials(3, &nodes), *positions = rig_positions();
    double *coordinates = doubles((int64_t)nodes * (dim + 1)), *weights = doubles(nodes * 4L);
    int64_t *corners = scratch(rig.cells * (dim + 1), sizeof *corners);
    OK(hpr_basis_get_nodes(rig.mesh, 3, coordinates, weights));
    OK(hpr_mesh_get_cells(rig.mesh, corners));
    double error = 0;
    for (int64_t k = 0; k < rig.cells * nodes; k += 7) {
        double point[3] = {0}, rho;
        for (int j = 0; j < 3 * (dim + 1); j++) /* just inside the cell */
            point[j % 3] += (coordinates[k % nodes * (dim + 1) + j / 3] + 1e-7) /
                            (1 + 1e-7 * (dim + 1)) *
                            positions[3 * corners[k / nodes * (dim + 1) + j / 3] + j % 3];
        OK(hpr_recon_sample(rig.recon, 1, point, HPR_FIELD_DENSITY, &rho));
        error = worst(error, rho - values[k * rig.variables]);
    }
    SMALL(error, 1e-6);
}
END_TEST

/* Constants are the scheme of first order, which does not depend on the handle's order but for the
 * rule in time. */
START_TEST(a_step_starts_from_the_given_polynomials)
{
    const double *results[2], dt = 1e-6;
    for (int own = 0; own < 2; own++) {
        rig_reset();
        rig_unit_box(2 + _i, _i ? 3 : 8, "xyz");
        rig_fluid(INVISCID);
        rig_start(own ? 3 : 1, wavy_gas);
        OK(hpr_nodal_set_motion(rig.nodal, HPR_MOTION_EULERIAN));
        if (own)
            OK(hpr_recon_set_polynomials(rig.recon, rig.state, 0, rig_conserved()));
        OK(hpr_solver_step(rig.solver, dt));
        results[own] = rig_conserved();
    }
    SMALL(max_difference(rig.cells * rig.variables, results[0], results[1]) / dt, 1e-8);
}
END_TEST

START_TEST(what_is_written_reads_back)
{
    start_gas(2 + _i % 2, _i / 2 % FLUIDS, _i / (2 * FLUIDS));
    rig_steps(2);
    int32_t nodes;
    const double *values = polynomials(2, &nodes);
    OK(hpr_recon_set_polynomials(rig.recon, rig.state, 2, values));
    SMALL(max_difference(rig.cells * nodes * rig.variables, values, polynomials(2, &nodes)), 1e-13);
    const double *before = rig_totals();
    rig_steps(1);
    SMALL(max_difference(TOTALS, before, rig_totals()), 1e-13);
}
END_TEST

START_TEST(bad_polynomials_are_refused_by_name)
{
    start_gas(2, INVISCID, HPR_DISCRETIZATION_FV);
    int32_t nodes;
    double *values = polynomials(1, &nodes), *fifth = values + 5L * nodes * rig.variables;
    fifth[0] += 3;
    REFUSED(hpr_recon_set_polynomials(rig.recon, rig.state, 1, values), HPR_ERROR_RANGE,
            "in cell 5 the polynomial of the density (variable 0) has the mean");
    fifth[rig.variables] -= 3;
    REFUSED(hpr_recon_set_polynomials(rig.recon, rig.state, 1, values), HPR_ERROR_RANGE,
            "in cell 5 the polynomial of the density is not positive");
    fifth[1] = NAN;
    REFUSED(hpr_recon_set_polynomials(rig.recon, rig.state, 1, values), HPR_ERROR_RANGE,
            "momentum (variable 1) is not finite");
    rig_steps(1);
}
END_TEST

static void gliding(const double *x, double t, double *row)
{
    still_solid(x, t, row);
    row[ROW_V] = 0.1;
}

/* The surface leads the material a little, and the layers hold the difference. */
START_TEST(a_host_moves_free_surfaces_too)
{
    rig_unit_box(2 + _i % 2, 2, "");
    rig_solid();
    rig_start(2, gliding);
    rig_set_default(HPR_BOUNDARY_TRACTION);
    OK(hpr_recon_set_discretization(rig.recon, _i / 2));
    const double *start = rig_positions(), *before = rig_totals();
    double *velocities = doubles(3 * rig.nodes), error = 0;
    for (int64_t k = 0; k < 3 * rig.nodes; k += 3)
        velocities[k] = 0.1 + 0.001 * start[k];
    OK(hpr_nodal_set_all_velocities(rig.nodal, velocities));
    OK(hpr_solver_advance(rig.solver, 0.5));
    const double *end = rig_positions();
    for (int64_t k = 0; k < 3 * rig.nodes; k++)
        error = worst(error, end[k] - start[k] - 0.5 * velocities[k]);
    SMALL(error, 1e-14);
    SMALL(max_difference(TOTALS, before, rig_totals()), 1e-14);
    SMALL(rig_error(gliding, HPR_FIELD_DENSITY), 1e-12);
    velocities[3] = INFINITY;
    BAD_ARGUMENT(hpr_nodal_set_all_velocities(rig.nodal, velocities), "velocities");
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("own stages");
    TCase *tests = rig_case(suite, "own stages");
    tcase_add_loop_test(tests, a_copy_of_a_flux_gives_its_answer, 0, 4 * FLUIDS);
    tcase_add_test(tests, a_bad_flux_is_refused_by_name);
    tcase_add_loop_test(tests, polynomials_are_read_at_the_lagrange_nodes, 0, 4);
    tcase_add_loop_test(tests, a_step_starts_from_the_given_polynomials, 0, 2);
    tcase_add_loop_test(tests, what_is_written_reads_back, 0, 4 * FLUIDS);
    tcase_add_test(tests, bad_polynomials_are_refused_by_name);
    tcase_add_loop_test(tests, a_host_moves_free_surfaces_too, 0, 4);
    return suite;
}
