/* hprale run: the time loop. */
#include "commands/commands.h"

#include "base/progress.h"
#include "base/warnings.h"
#include "case/read.h"
#include "output/lines.h"
#include "output/output.h"
#include "output/summary.h"
#include "output/surfaces.h"
#include "run/doubts.h"
#include "team/team.h"

#include <inttypes.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

/* In seconds of wall time. The first keeps the files fresh for someone who watches them. */
static const double flush_interval = 0.5;
static const double draw_interval = 0.1;

struct run {
    struct problem problem;
    struct simulation simulation;
    struct output output;
    struct summary summary;
    bool shows_bar;
    int32_t threads;     /* that the context was given */
    double start_time;   /* simulated */
    double loop_started; /* this and the following are wall times */
    double last_flush;
    double last_draw;
    double writing_seconds;
    int signal; /* that some process has caught, or 0 */
};

static volatile sig_atomic_t caught_signal;

static void note_signal(int number)
{
    caught_signal = number;
}

static void catch_signals(void)
{
    struct sigaction action = {.sa_handler = note_signal, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
}

static void check_threads(const struct run *run)
{
    int32_t threads = 0;
    hpr_context_get_threads(run->problem.context, &threads);
    if (threads < run->threads)
        warn("OpenMP's threads have too little stack, so the run uses only one; set "
             "OMP_STACKSIZE=2M or more");
}

static int start(struct run *run, hpr_context *context, struct options *options)
{
    struct checkpoint checkpoint = {0};
    const struct checkpoint *restart = options->restart != NULL ? &checkpoint : NULL;
    hpr_context_get_threads(context, &run->threads);
    int status = problem_read(&run->problem, context, options);
    if (!status && restart != NULL)
        status = checkpoint_read(&checkpoint, options->restart);
    if (!status)
        status = simulation_start(&run->simulation, &run->problem, restart);
    if (!status) { /* only now is the folder touched: bad input costs no earlier result */
        catch_signals();
        status = output_open(&run->output, options->folder, &run->simulation, restart);
    }
    checkpoint_free(&checkpoint);
    if (!status) {
        check_threads(run);
        team_share_warnings();
    }
    return status;
}

static bool is_finished(const struct run *run)
{
    return run->simulation.time >= run->problem.schedule.stop ||
           run->simulation.steps >= run->problem.schedule.max_steps;
}

static int write_due_files(struct run *run, struct event event)
{
    const double started = wall_seconds();
    int status = EXIT_DONE;
    if (event.snapshot)
        status = series_add_snapshot(&run->output.series, &run->output.folder, &run->simulation);
    if (!status && event.checkpoint && !is_finished(run))
        status = output_checkpoint(&run->output, &run->simulation);
    run->writing_seconds += wall_seconds() - started;
    return status;
}

static int show_progress(struct run *run)
{
    const struct simulation *simulation = &run->simulation;
    const struct schedule *schedule = &run->problem.schedule;
    const double now = wall_seconds();
    if (run->shows_bar && now - run->last_draw >= draw_interval) {
        const int64_t first = run->summary.start_step;
        const double fraction =
            fmax((simulation->time - run->start_time) / (schedule->stop - run->start_time),
                 (double)(simulation->steps - first) / (double)(schedule->max_steps - first));
        progress_draw(fraction, now - run->loop_started, simulation->time, simulation->steps);
        run->last_draw = now;
    }
    int news[] = {caught_signal, now - run->last_flush >= flush_interval};
    transport_max(news, COUNT_OF(news)); /* the processes' clocks and signals differ */
    run->signal = news[0];
    if (!news[1])
        return EXIT_DONE;
    run->last_flush = now;
    return output_flush(&run->output);
}

static int advance(struct run *run)
{
    struct simulation *simulation = &run->simulation;
    struct event event = schedule_next(&run->problem.schedule, simulation->time);
    int status = EXIT_DONE;
    while (!status && !is_finished(run)) {
        status = simulation_step(simulation, event.time);
        if (!status && simulation->steps == 1)
            status = doubts_check_mesh(simulation);
        if (!status)
            status = journal_record(&run->output.journal, simulation);
        if (!status && simulation->time >= event.time) {
            status = write_due_files(run, event);
            event = schedule_next(&run->problem.schedule, simulation->time);
        }
        if (!status)
            status = show_progress(run);
        if (!status && run->signal && !is_finished(run))
            status = fail(EXIT_SIGNAL + run->signal,
                          "interrupted at t = %g, step %" PRId64 "; go on with --restart %s",
                          simulation->time, simulation->steps,
                          folder_path(&run->output.folder, CHECKPOINT_NAME));
    }
    return status;
}

static int time_loop(struct run *run)
{
    run->start_time = run->simulation.time;
    run->summary.start_step = run->simulation.steps;
    run->loop_started = run->last_flush = wall_seconds();
    int status = advance(run);
    if (status != EXIT_OUTPUT) {
        const int flushed = output_flush(&run->output);
        status = flushed ? flushed : status;
    }
    run->summary.loop_seconds = wall_seconds() - run->loop_started - run->writing_seconds;
    progress_erase();
    return status;
}

/* The checkpoint comes first, as the one file that cannot be made again. */
static int write_last_state(struct run *run)
{
    struct simulation *simulation = &run->simulation;
    struct output *output = &run->output;
    int status = output_checkpoint(output, simulation);
    if (!status)
        status = series_finish(&output->series, &output->folder, simulation);
    if (!status) /* a failed step may have left no reconstruction */
        status =
            simulation_check(simulation, hpr_recon_compute(simulation->recon, simulation->state));
    if (!status)
        status = lines_write(simulation, &output->folder);
    if (!status)
        status = surfaces_write(simulation, &output->folder);
    if (!status)
        status = doubts_check_all(simulation);
    return status ? status : summary_measure(&run->summary, simulation);
}

/* Of two exit statuses the first counts, unless it stands for no fault. */
static int first_fault(int first, int second)
{
    return second && (first == EXIT_DONE || first > EXIT_SIGNAL) ? second : first;
}

/* After a failed write the earlier checkpoint stays, since the other files still agree with it. */
static int finish(struct run *run, int status)
{
    if (status != EXIT_OUTPUT)
        status = first_fault(status, write_last_state(run));
    run->summary.exit_status = status;
    team_share_warnings();
    return first_fault(status, summary_write(&run->summary, &run->simulation, &run->output.folder));
}

static void print_outcome(const struct run *run)
{
    const struct simulation *simulation = &run->simulation;
    int64_t cells = 0;
    hpr_mesh_get_count(run->problem.mesh, HPR_MESH_TOTAL_CELLS, &cells);
    printf("Reached t = %g in %" PRId64 " steps%s, on %" PRId64 " cells at order %d, in %.3g s.\n",
           simulation->time, simulation->steps,
           simulation->time < run->problem.schedule.stop ? " (time.max_steps)" : "", cells,
           (int)run->problem.scheme.order, run->summary.loop_seconds);
    if (run->summary.error_count > 0)
        printf("The L2 error of density is %.4e.\n", run->summary.errors[0]);
    printf("The results are in %s\n", run->output.folder.path);
}

int command_run(hpr_context *context, struct options *options)
{
    struct run run = {.shows_bar = !options->quiet && team_leads() && isatty(STDERR_FILENO)};
    const double started = wall_seconds();
    int status = start(&run, context, options);
    run.summary.setup_seconds = wall_seconds() - started;
    if (!status)
        status = finish(&run, time_loop(&run));
    if (!status && !options->quiet)
        print_outcome(&run);
    output_close(&run.output);
    simulation_free(&run.simulation);
    problem_free(&run.problem);
    return status;
}
