/* What every variant of the update keeps: uniform flow, mass, momentum and energy. */
#include "fixtures/flows.h"

enum { FLUXES = HPR_FLUX_ACOUSTIC + 1, VARIANTS = 2 * FLUXES * SCHEMES };

/* Every scheme with both frames and every flux; the fluids take turns. */
static void start_variant(int variant, point_fn *initial)
{
    const int scheme = variant / (2 * FLUXES), dim = scheme_dim(scheme);
    rig_unit_box(dim, dim == 2 ? 8 : 3, "xyz");
    rig_fluid((variant + scheme) % FLUIDS);
    rig_start(scheme_order(scheme), initial);
    OK(hpr_recon_set_discretization(rig.recon, HPR_DISCRETIZATION_FV));
    OK(hpr_predictor_set_frame(rig.predictor, variant % 2));
    OK(hpr_update_set_flux(rig.update, variant / 2 % FLUXES));
}

START_TEST(uniform_flow_stays_uniform_on_a_moving_mesh)
{
    start_variant(_i, drifting_gas);
    OK(hpr_nodal_set_motion_callback(rig.nodal, each_vector, wrap(stirring)));
    const double *before = rig_conserved(), *nodes = rig_positions();
    rig_steps(rig.dim == 2 ? 20 : 5);
    ck_assert_double_gt(max_difference(3 * rig.nodes, rig_positions(), nodes), 0.005);
    SMALL(max_difference(rig.cells * rig.variables, rig_conserved(), before), 1e-11);
    ck_assert_int_eq(rig_solver_count(HPR_SOLVER_FALLBACK_CELLS), 0);
}
END_TEST

START_TEST(a_periodic_box_conserves_everything)
{
    start_variant(_i, wavy_gas);
    if (_i % 5 == 0)
        OK(hpr_nodal_set_motion_callback(rig.nodal, each_vector, wrap(stirring)));
    const double *totals = rig_totals(), *before = rig_conserved();
    rig_steps(rig.dim == 2 ? 20 : 4);
    ck_assert_double_gt(max_difference(rig.cells * rig.variables, rig_conserved(), before), 0.01);
    SMALL(max_difference(TOTALS, rig_totals(), totals), 1e-12);
}
END_TEST

/* Cold gas that rushes at the walls and leaves a near vacuum. */
static void bursting_gas(const double *x, double t, double *row)
{
    blast(x, t, row);
    for (int i = 0; i < rig.dim; i++)
        row[ROW_V + i] = x[i] > 0.5 ? 20 : -20;
}

START_TEST(a_closed_box_conserves_mass_and_energy_with_the_fallback)
{
    rig_unit_box(2 + _i % 2, _i % 2 ? 4 : 12, "");
    rig_fluid(_i / 2 % FLUIDS);
    rig_start(3, bursting_gas);
    rig_set_default(_i < 2 * FLUIDS ? HPR_BOUNDARY_SLIP_WALL : HPR_BOUNDARY_NO_SLIP_WALL);
    OK(hpr_recon_set_method(rig.recon, HPR_RECON_CENTRAL));
    OK(hpr_nodal_set_motion(rig.nodal, _i % 4 < 2 ? HPR_MOTION_ALE : HPR_MOTION_EULERIAN));
    const double *before = rig_totals();
    int64_t recomputed = 0;
    for (int step = 0; step < 10; step++) {
        int64_t count;
        rig_steps(1);
        OK(hpr_update_get_count(rig.update, HPR_UPDATE_FALLBACK_CELLS, &count));
        recomputed += count;
    }
    const double *after = rig_totals();
    ck_assert_int_gt(recomputed, 0);
    ck_assert_int_eq(rig_solver_count(HPR_SOLVER_FALLBACK_CELLS), recomputed);
    SMALL(after[MASS] / before[MASS] - 1, 1e-12);
    SMALL(after[ENERGY] / before[ENERGY] - 1, 1e-12);
}
END_TEST

START_TEST(without_the_fallback_a_bad_cell_rejects_the_step)
{
    double dt;
    rig_unit_box(2 + _i, _i ? 4 : 12, "xyz");
    rig_fluid(INVISCID);
    rig_start(3, bursting_gas);
    OK(hpr_recon_set_method(rig.recon, HPR_RECON_CENTRAL));
    OK(hpr_update_set_fallback(rig.update, 0));
    OK(hpr_update_stable_dt(rig.update, rig.state, rig.nodal, &dt));
    rig_prepare(dt / 4);
    REFUSED(hpr_update_apply(rig.update, rig.predictor, rig.nodal, rig.state), HPR_RETRY,
            "in cell");
    OK(hpr_update_set_fallback(rig.update, 1));
    OK(hpr_update_apply(rig.update, rig.predictor, rig.nodal, rig.state));
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("conservation");
    TCase *tests = rig_case(suite, "conservation");
    tcase_add_loop_test(tests, uniform_flow_stays_uniform_on_a_moving_mesh, 0, VARIANTS);
    tcase_add_loop_test(tests, a_periodic_box_conserves_everything, 0, VARIANTS);
    tcase_add_loop_test(tests, a_closed_box_conserves_mass_and_energy_with_the_fallback, 0,
                        4 * FLUIDS);
    tcase_add_loop_test(tests, without_the_fallback_a_bad_cell_rejects_the_step, 0, 2);
    return suite;
}
