/* Runs the examples of the man pages, each on handles that suit it. */
/* NOLINTBEGIN(bugprone-suspicious-include): the examples have no header */
#include "../../../man/examples/boundary.c"
#include "../../../man/examples/context.c"
#include "../../../man/examples/eos.c"
#include "../../../man/examples/material.c"
#include "../../../man/examples/mesh.c"
#include "../../../man/examples/recon.c"
#include "../../../man/examples/scheme.c"
#include "../../../man/examples/state.c"
/* NOLINTEND(bugprone-suspicious-include) */

enum { ROOM = 20000 };
static double values[ROOM], more_values[ROOM];
static int64_t indices[ROOM];

static hpr_status meshes(hpr_context *context)
{
    hpr_mesh *square = NULL, *disc = NULL, *layers = NULL;
    TRY(make_layers(context, &layers));
    TRY(name_cells(layers));
    TRY(list_regions(layers, indices));
    TRY(make_square(context, &square));
    TRY(list_groups(square));
    TRY(spread_values(square, values, indices, more_values));
    TRY(print_corners(square, values, indices));
    TRY(load_mesh(context, NULL, &disc));
    TRY(describe_mesh(disc));
    return interpolate(disc, more_values, 0, values, values + 3);
}

static hpr_status materials(hpr_context *context)
{
    hpr_eos *copper = NULL, *gas = NULL, *water = NULL;
    hpr_potential *potential = NULL;
    hpr_material *metal = NULL;
    static double yield = 1e7;
    double distortion[9] = {1, 0.01, 0, 0, 1, 0, 0, 0, 1};
    TRY(make_fluid(context, 1, &water));
    TRY(sound_speed(water, 1000, 1e5, values));
    TRY(make_own_gas(context, &gas));
    TRY(make_copper(context, &copper));
    TRY(isentrope(copper, 9000, values));
    TRY(make_elastic_copper(context, &potential));
    TRY(shear_modulus(potential, 8.93, values));
    TRY(make_steel(context, &metal));
    hpr_material_destroy(&metal);
    TRY(make_metal(copper, &metal));
    TRY(print_properties(metal, 8930, 0));
    TRY(hold(metal, 8930, 1e-6, distortion));
    TRY(make_viscous(metal));
    TRY(set_times(metal));
    return make_paste(metal, &yield);
}

static hpr_status single_modules(hpr_mesh *mesh, hpr_state *state, hpr_boundary *boundary)
{
    const double point[3] = {1, 0.5, 0};
    int64_t nodes = 0;
    hpr_recon *recon = NULL;
    hpr_predictor *predictor = NULL;
    hpr_nodal *nodal = NULL;
    hpr_update *update = NULL;
    TRY(make_scheme(state, boundary, &recon, &predictor, &nodal, &update));
    TRY(tune_for_impact(predictor, nodal, update));
    TRY(add_gravity(predictor));
    TRY(shake_mesh(nodal));
    TRY(step(state, recon, predictor, nodal, update));
    TRY(report_step(update));
    TRY(probe(recon, state, point));
    TRY(watch_body(recon, state));
    TRY(density_error(recon, state, tube, values));
    TRY(hpr_predictor_compute(predictor, recon, 1e-3));
    TRY(hpr_state_get_positions(state, values));
    TRY(hpr_mesh_get_cells(mesh, indices));
    TRY(midway(predictor, 0, values + 3 * indices[0], more_values));
    TRY(hpr_mesh_get_count(mesh, HPR_MESH_NODES, &nodes));
    TRY(lag_behind(nodal, predictor, nodes, values));
    release_scheme(&recon, &predictor, &nodal, &update);
    return HPR_OK;
}

static hpr_status flow(hpr_context *context)
{
    double point[3] = {1, 0.5, 0};
    hpr_mesh *mesh = NULL;
    hpr_eos *eos = NULL;
    hpr_potential *potential = NULL;
    hpr_material *material = NULL;
    hpr_state *state = NULL, *backup = NULL;
    hpr_boundary *boundary = NULL;
    hpr_solver *solver = NULL;
    TRY(make_channel(context, &mesh));
    TRY(make_fluid(context, 0, &eos));
    TRY(hpr_potential_create_quadratic(eos, 1, 0.5, &potential));
    TRY(hpr_material_create(potential, &material));
    TRY(start(mesh, material, &state));
    TRY(start(mesh, material, &backup));
    TRY(make_cylinder(mesh, &boundary));
    TRY(shake_floor(boundary));
    TRY(deposit(state, 0, 1e-4, values, more_values));
    TRY(single_modules(mesh, state, boundary));
    TRY(run(state, boundary, 0.05, &solver));
    TRY(follow(solver, state, point, values));
    TRY(use_original_scheme(solver));
    TRY(attempt(solver, state, backup, 0.11));
    TRY(run_with_progress(solver, state, 0.12));
    TRY(log_step(state));
    TRY(print_field(state, HPR_FIELD_VELOCITY, values));
    TRY(place_of(state, 0, values, more_values));
    TRY(save_and_load(state, backup));
    FILE *file = tmpfile();
    if (file == NULL)
        return HPR_ERROR_FILE;
    const hpr_status passed = write_and_read(state, file, backup);
    fclose(file);
    TRY(passed);
    TRY(write_frame(state, 0));
    TRY(press_and_drag(boundary));
    TRY(hang_weight(boundary));
    TRY(rub_top(boundary));
    TRY(shake_end(boundary));
    TRY(blast_top(boundary));
    TRY(open_inlet(boundary));
    release_all(&mesh, &material, &state, &boundary, &solver);
    return HPR_OK;
}

static hpr_status settings(hpr_context *context)
{
    static int64_t blocks;
    TRY(share_threads(context));
    return count_blocks(context, &blocks);
}

int main(void)
{
    return !library_is_recent() || run_job(settings) || run_job(meshes) || run_job(materials) ||
           run_job(flow);
}
