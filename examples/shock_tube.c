/* Sod's shock tube at third order, on the ready-made solver. It writes shock_tube.vtu. */
#include <hpr/hpr.h>
#include <stdio.h>

static hpr_status initial(void *data, int64_t count, const double *points, double time,
                          int32_t stride, double *rows)
{
    (void)data, (void)time;
    for (int64_t i = 0; i < count; i++) {
        rows[i * stride + HPR_PRIMITIVE_DENSITY] = points[3 * i] < 0.5 ? 1 : 0.125;
        rows[i * stride + HPR_PRIMITIVE_PRESSURE] = points[3 * i] < 0.5 ? 1 : 0.1;
    }
    return HPR_OK;
}

int main(void)
{
    const double lower[] = {0, 0}, upper[] = {1, 0.1}, rho0 = 1, cs = 0.5;
    hpr_context *context = NULL;
    hpr_mesh *mesh = NULL;
    hpr_eos *eos = NULL;
    hpr_potential *potential = NULL;
    hpr_material *gas = NULL;
    hpr_state *state = NULL;
    hpr_boundary *walls = NULL;
    hpr_solver *solver = NULL;

    /* HPR_OK is 0, so the first call that fails ends the chain. */
    const int failed =
        hpr_context_create(&context) ||
        hpr_mesh_create_box(context, 2, lower, upper, 0.01, &mesh) ||
        hpr_eos_create_ideal_gas(context, 1.4, 2.5, &eos) ||
        hpr_potential_create_quadratic(eos, rho0, cs, &potential) ||
        hpr_material_create(potential, &gas) || hpr_material_set_viscosity(gas, 1e-4) ||
        hpr_state_create(mesh, gas, &state) || hpr_state_project(state, initial, NULL) ||
        hpr_boundary_create(mesh, &walls) ||
        hpr_boundary_set_type(walls, "default", HPR_BOUNDARY_SLIP_WALL) ||
        hpr_solver_create(state, walls, 3, &solver) || hpr_solver_advance(solver, 0.2) ||
        hpr_vtu_write(state, "shock_tube.vtu");
    puts(failed ? hpr_context_message(context) : "wrote shock_tube.vtu");

    hpr_solver_destroy(&solver), hpr_boundary_destroy(&walls), hpr_state_destroy(&state);
    hpr_material_destroy(&gas), hpr_potential_destroy(&potential), hpr_eos_destroy(&eos);
    hpr_mesh_destroy(&mesh), hpr_context_destroy(&context);
    return failed;
}
