#include "run/simulation.h"

#include "base/warnings.h"
#include "team/check.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

int simulation_check(const struct simulation *simulation, hpr_status status)
{
    return check_library(simulation->problem->context, status, EXIT_COMPUTATION, NULL);
}

static int read_clock(struct simulation *simulation)
{
    hpr_status status = hpr_state_get_time(simulation->state, &simulation->time);
    if (status == HPR_OK)
        status = hpr_state_get_steps(simulation->state, &simulation->steps, &simulation->dt);
    return simulation_check(simulation, status);
}

static void list_tracers(const struct problem *problem, struct text *names)
{
    text_extend(names, 0);
    for (size_t i = 0; i < problem->tracer_count; i++)
        text_printf(names, "%s\n", problem->tracers[i].name);
}

static void list_scalars(const struct problem *problem, struct text *names)
{
    text_extend(names, 0);
    for (int k = 0; problem->scalars[k] != NULL; k++)
        text_printf(names, "%s\n", problem->scalars[k]);
}

/* The library's buffer has no names, so it would take one scalar for another. */
static int check_scalars(const struct problem *problem, const struct checkpoint *checkpoint)
{
    struct text names = {0};
    struct text saved = {0};
    list_scalars(problem, &names);
    text_append(&saved, checkpoint->parts[PART_SCALAR_NAMES].bytes,
                checkpoint->parts[PART_SCALAR_NAMES].size);
    int status = EXIT_DONE;
    if (strcmp(names.bytes, saved.bytes) != 0) {
        for (size_t i = 0; i < saved.size; i++)
            if (saved.bytes[i] == '\n')
                saved.bytes[i] = i + 1 < saved.size ? ',' : '\0';
        status =
            fail(EXIT_INPUT,
                 "%s: the checkpoint does not match %s: material.scalars must have the names and "
                 "the order that it had in the first run: {%s}",
                 checkpoint->path, problem->path, saved.bytes);
    }
    text_free(&saved);
    text_free(&names);
    return status;
}

static int load(const struct simulation *simulation, const struct checkpoint *checkpoint)
{
    const struct problem *problem = simulation->problem;
    const int status = check_scalars(problem, checkpoint);
    if (status)
        return status;
    if (checkpoint_load(checkpoint, simulation->state) != HPR_OK)
        return fail(EXIT_INPUT, "%s: the checkpoint does not match %s: %s", checkpoint->path,
                    problem->path, hpr_context_message(problem->context));

    struct text names = {0};
    list_tracers(problem, &names);
    const bool same_tracers = strcmp(names.bytes, checkpoint->parts[PART_TRACER_NAMES].bytes) == 0;
    text_free(&names);
    if (!same_tracers)
        return fail(EXIT_INPUT,
                    "%s: the checkpoint does not match %s: output.tracers must have the names that "
                    "it had in the first run",
                    checkpoint->path, problem->path);

    const double time = *(const double *)(const void *)checkpoint->parts[PART_TIME].bytes;
    if (time > problem->schedule.stop)
        return fail(EXIT_INPUT, "%s: the checkpoint is at t = %.15g, after time.stop; raise that",
                    checkpoint->path, time);
    return EXIT_DONE;
}

static int warn_of_idle_gauges(const struct simulation *simulation)
{
    const struct problem *problem = simulation->problem;
    const size_t count = problem->gauge_count;
    double(*points)[3] = allocate(count, sizeof *points);
    double *densities = allocate(count, sizeof *densities);
    for (size_t i = 0; i < count; i++)
        memcpy(points[i], problem->gauges[i].point, sizeof points[i]);
    const hpr_status status = hpr_recon_sample(simulation->recon, (int64_t)count, points[0],
                                               HPR_FIELD_DENSITY, densities);
    for (size_t i = 0; i < count; i++)
        if (isnan(densities[i]))
            warn("output.gauges.%s is outside the mesh, and reads nan until material arrives",
                 problem->gauges[i].name);
    free(densities);
    free(points);
    return simulation_check(simulation, status);
}

static hpr_status try_step(const struct simulation *simulation, double longest)
{
    hpr_state *state = simulation->state;
    hpr_predictor *predictor = NULL;
    hpr_nodal *nodal = NULL;
    double dt = 0;
    hpr_status status = hpr_solver_get_handles(simulation->solver, NULL, &predictor, &nodal, NULL);
    if (status == HPR_OK)
        status = hpr_update_stable_dt(simulation->update, state, nodal, &dt);
    if (status == HPR_OK)
        status = hpr_predictor_compute(predictor, simulation->recon, fmin(dt, longest));
    if (status == HPR_OK)
        status = hpr_nodal_compute(nodal, predictor);
    return status == HPR_OK ? hpr_update_apply(simulation->update, predictor, nodal, state)
                            : status;
}

/* Takes a step and undoes it, since some faults of a case show only then: a boundary that does not
 * suit its material, or a function that gives no proper value. A rejected step is left to the run.
 */
static int rehearse(const struct simulation *simulation)
{
    const struct problem *problem = simulation->problem;
    const double left = schedule_next(&problem->schedule, simulation->time).time - simulation->time;
    if (left <= 0 || simulation->steps >= problem->schedule.max_steps)
        return EXIT_DONE;
    hpr_state *start = NULL;
    int status = problem_create_state(problem, &start);
    if (!status)
        status = simulation_check(simulation, hpr_state_copy(start, simulation->state));
    const hpr_status tried = status ? HPR_OK : try_step(simulation, left);
    if (tried != HPR_OK && tried != HPR_RETRY && tried != HPR_ERROR_TIME_STEP)
        status =
            check_library(problem->context, tried,
                          tried == HPR_ERROR_MEMORY ? EXIT_COMPUTATION : EXIT_INPUT, problem->path);
    if (!status)
        status = simulation_check(simulation, hpr_state_copy(simulation->state, start));
    hpr_state_destroy(&start);
    return status ? status
                  : simulation_check(simulation,
                                     hpr_recon_compute(simulation->recon, simulation->state));
}

int simulation_start(struct simulation *simulation, const struct problem *problem,
                     const struct checkpoint *checkpoint)
{
    simulation->problem = problem;
    int status = problem_create_state(problem, &simulation->state);
    if (!status)
        status = checkpoint != NULL ? load(simulation, checkpoint)
                                    : problem_initialise(problem, simulation->state);
    if (!status)
        status = problem_create_solver(problem, simulation->state, &simulation->solver);
    if (!status)
        status = problem_create_contact(problem, simulation->state, simulation->solver,
                                        &simulation->contact);
    if (!status)
        status = simulation_check(simulation,
                                  hpr_solver_get_handles(simulation->solver, &simulation->recon,
                                                         NULL, NULL, &simulation->update));
    if (!status)
        status =
            simulation_check(simulation, hpr_recon_compute(simulation->recon, simulation->state));
    if (!status)
        status = read_clock(simulation);
    if (!status)
        status = rehearse(simulation);
    if (!status && checkpoint == NULL)
        status = warn_of_idle_gauges(simulation);

    /* Rebuilding the stencils of a restored state is no new build, so it is taken off. */
    for (int i = 0; i < TALLY_COUNT && !status && checkpoint != NULL; i++) {
        const int64_t *saved = (const void *)checkpoint->parts[PART_COUNTS].bytes;
        simulation->earlier_counts[i] = saved[i] - simulation_count(simulation, (enum tally)i);
    }
    return status;
}

void simulation_free(struct simulation *simulation)
{
    hpr_contact_destroy(&simulation->contact);
    hpr_solver_destroy(&simulation->solver);
    hpr_state_destroy(&simulation->state);
}

int simulation_step(struct simulation *simulation, double time)
{
    const struct problem *problem = simulation->problem;
    const hpr_status stepped = hpr_solver_step(simulation->solver, time);
    if (stepped == HPR_ERROR_TIME_STEP && problem->material_count > 1)
        return fail(EXIT_COMPUTATION,
                    "%s. If that is beside an interface, it has rolled up or folded further than "
                    "the mesh can follow, since cells keep their neighbours and their material",
                    hpr_context_message(problem->context));
    const int status = simulation_check(simulation, stepped);
    return status ? status : read_clock(simulation);
}

int64_t simulation_count(const struct simulation *simulation, enum tally tally)
{
    int64_t count = simulation->steps;
    if (tally == TALLY_REJECTED_STEPS)
        hpr_solver_get_count(simulation->solver, HPR_SOLVER_REJECTED_STEPS, &count);
    else if (tally == TALLY_FALLBACK_CELLS)
        hpr_solver_get_count(simulation->solver, HPR_SOLVER_FALLBACK_CELLS, &count);
    else if (tally == TALLY_STENCIL_BUILDS)
        hpr_recon_get_count(simulation->recon, HPR_RECON_STENCIL_BUILDS, &count);
    return simulation->earlier_counts[tally] + count;
}

void simulation_save(const struct simulation *simulation, struct checkpoint *checkpoint)
{
    text_append(&checkpoint->parts[PART_TIME], &simulation->time, sizeof simulation->time);
    for (int i = 0; i < TALLY_COUNT; i++) {
        const int64_t count = simulation_count(simulation, (enum tally)i);
        text_append(&checkpoint->parts[PART_COUNTS], &count, sizeof count);
    }
    list_tracers(simulation->problem, &checkpoint->parts[PART_TRACER_NAMES]);
    list_scalars(simulation->problem, &checkpoint->parts[PART_SCALAR_NAMES]);
}
