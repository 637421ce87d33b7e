#include "case/problem.h"

#include "base/warnings.h"
#include "team/check.h"

#include <stdlib.h>
#include <string.h>

const char *const method_names[] = {
    [HPR_DISCRETIZATION_FV] = "fv", [HPR_DISCRETIZATION_DG] = "dg", NULL};

void require_ok(const struct problem *problem, const char *key, hpr_status status)
{
    if (status != HPR_OK)
        refuse(problem->lua, key, "%s", hpr_context_message(problem->context));
}

struct callback *problem_callback(const struct problem *problem, const char *key,
                                  enum result result)
{
    return callback_create(problem->lua, key, result,
                           (struct form){problem->dimension, problem->scalars,
                                         problem->has_plastic_strain,
                                         problem->is_divided ? problem->material_count : 0,
                                         problem->forms, problem->context});
}

void problem_free(struct problem *problem)
{
    for (size_t i = 0; i < problem->line_count; i++)
        free(problem->lines[i].name);
    for (size_t i = 0; i < problem->tracer_count; i++)
        free(problem->tracers[i].name);
    for (size_t i = 0; i < problem->gauge_count; i++)
        free(problem->gauges[i].name);
    for (size_t i = 0; i < problem->contact.obstacle_count; i++)
        free(problem->contact.obstacles[i].name);
    free(problem->gauges);
    free(problem->lines);
    names_free(&problem->surfaces);
    free(problem->tracers);
    hpr_boundary_destroy(&problem->boundary);
    for (size_t i = 0; i < problem->material_count; i++) {
        free(problem->materials[i].name);
        hpr_material_destroy(&problem->materials[i].handle);
        hpr_potential_destroy(&problem->materials[i].potential);
        hpr_eos_destroy(&problem->materials[i].eos);
    }
    free(problem->materials);
    free(problem->forms);
    hpr_mesh_destroy(&problem->mesh);
    sandbox_close(problem->lua);
}

static int check_key(const struct problem *problem, hpr_status status, const char *key,
                     const char *name)
{
    char *subject = format_string("%s: %s%s", problem->path, key, name);
    const int exit_status = check_library(problem->context, status, EXIT_INPUT, subject);
    free(subject);
    return exit_status;
}

static int place_tracers(const struct problem *problem, hpr_state *state)
{
    double(*points)[3] = allocate(problem->tracer_count, sizeof *points);
    for (size_t i = 0; i < problem->tracer_count; i++)
        memcpy(points[i], problem->tracers[i].point, sizeof points[i]);
    const hpr_status all = hpr_state_set_tracers(state, (int64_t)problem->tracer_count, points[0]);
    /* The library knows no names, so find the first tracer at fault by bisection. */
    size_t first = 0;
    for (size_t end = problem->tracer_count; all != HPR_OK && end - first > 1;) {
        const size_t middle = (first + end) / 2;
        if (hpr_state_set_tracers(state, (int64_t)(middle - first), points[first]) == HPR_OK)
            first = middle;
        else
            end = middle;
    }
    const int status = all == HPR_OK
                           ? EXIT_DONE
                           : check_key(problem, hpr_state_set_tracers(state, 1, points[first]),
                                       "output.tracers.", problem->tracers[first].name);
    free(points);
    return status ? status : check_key(problem, all, "output.tracers", "");
}

int problem_create_state(const struct problem *problem, hpr_state **state)
{
    const struct scheme *scheme = &problem->scheme;
    hpr_status status = hpr_state_create(problem->mesh, problem->materials[0].handle, state);
    for (size_t i = 1; i < problem->material_count && status == HPR_OK; i++)
        status = hpr_state_set_material(*state, problem->materials[i].name,
                                        problem->materials[i].handle);
    if (status == HPR_OK)
        status = hpr_state_set_projection_order(*state, scheme->has_galerkin ? scheme->order : 1);
    return check_library(problem->context, status, EXIT_COMPUTATION, NULL);
}

int problem_initialise(const struct problem *problem, hpr_state *state)
{
    const int status = check_key(
        problem, hpr_state_project(state, callback_states, problem->initial), "initial", "");
    return !status && problem->tracer_count > 0 ? place_tracers(problem, state) : status;
}

struct modules {
    hpr_recon *recon;
    hpr_predictor *predictor;
    hpr_nodal *nodal;
    hpr_update *update;
};

static hpr_status apply_setting(const struct modules *modules, enum setting setting, int32_t value)
{
    switch (setting) {
    case SETTING_RECONSTRUCTION:
        return hpr_recon_set_method(modules->recon, value);
    case SETTING_FRAME:
        return hpr_predictor_set_frame(modules->predictor, value);
    case SETTING_FLUX:
        return hpr_update_set_flux(modules->update, value);
    case SETTING_SOURCE:
        return hpr_predictor_set_splitting(modules->predictor, value);
    case SETTING_NODAL_SOLVER:
        return hpr_nodal_set_method(modules->nodal, value);
    case SETTING_MOTION:
        return hpr_nodal_set_motion(modules->nodal, value);
    default:
        return hpr_update_set_fallback(modules->update, value);
    }
}

static hpr_status apply_method(const struct problem *problem, hpr_recon *recon)
{
    const struct scheme *scheme = &problem->scheme;
    if (scheme->method == HPR_DISCRETIZATION_FV && problem->has_solid && !scheme->is_paper)
        warn(
            "scheme.method selects finite volumes, with which a solid creeps under a held load and "
            "a thin body can gain energy; remove it to get the discontinuous Galerkin method");
    return hpr_recon_set_discretization(recon, scheme->method);
}

static hpr_status apply_forces(const struct forces *forces, hpr_predictor *predictor)
{
    const double *gravity = forces->gravity;
    hpr_status status = HPR_OK;
    if (forces->varying_gravity != NULL)
        status =
            hpr_predictor_set_gravity_callback(predictor, callback_values, forces->varying_gravity);
    else if (gravity[0] != 0 || gravity[1] != 0 || gravity[2] != 0)
        status = hpr_predictor_set_gravity(predictor, gravity);
    return status == HPR_OK && forces->damping > 0
               ? hpr_predictor_set_damping(predictor, forces->damping)
               : status;
}

int problem_create_solver(const struct problem *problem, hpr_state *state, hpr_solver **solver)
{
    const struct scheme *scheme = &problem->scheme;
    struct modules modules = {0};
    hpr_status status = hpr_solver_create(state, problem->boundary, scheme->order, solver);
    if (status == HPR_OK)
        status = hpr_solver_get_handles(*solver, &modules.recon, &modules.predictor, &modules.nodal,
                                        &modules.update);
    if (status == HPR_OK && scheme->method != UNSET)
        status = apply_method(problem, modules.recon);
    for (int i = 0; i < SETTING_COUNT && status == HPR_OK; i++)
        if (scheme->settings[i] != UNSET)
            status = apply_setting(&modules, (enum setting)i, scheme->settings[i]);
    if (status == HPR_OK && scheme->motion != NULL)
        status = hpr_nodal_set_motion_callback(modules.nodal, callback_values, scheme->motion);
    if (status == HPR_OK)
        status = apply_forces(&problem->forces, modules.predictor);
    if (status == HPR_OK && scheme->cfl > 0)
        status = hpr_update_set_cfl(modules.update, scheme->cfl);
    if (status == HPR_OK && scheme->max_volume_change > 0)
        status = hpr_update_set_max_volume_change(modules.update, scheme->max_volume_change);
    if (status == HPR_OK && scheme->min_dt > 0)
        status = hpr_solver_set_min_dt(*solver, scheme->min_dt);
    return check_library(problem->context, status,
                         status == HPR_ERROR_MEMORY ? EXIT_COMPUTATION : EXIT_INPUT, problem->path);
}
