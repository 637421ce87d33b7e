#include "output/output.h"

#include "output/lines.h"
#include "output/summary.h"
#include "output/surfaces.h"

#include <stdlib.h>
#include <string.h>

static bool is_in_folder(const char *path, const struct folder *folder)
{
    const char *slash = strrchr(path, '/');
    char *parent = format_string("%.*s.", slash != NULL ? (int)(slash + 1 - path) : 0, path);
    const bool inside = file_is_same(parent, folder->path);
    free(parent);
    return inside;
}

static bool saves_at_start(const struct problem *problem, const struct checkpoint *restart)
{
    return restart != NULL || problem->schedule.checkpoint_every > 0;
}

/* Tells the folder which files go on and which are new, and sets *resumes. */
static int plan(struct output *output, const struct problem *problem,
                const struct checkpoint *checkpoint, bool *resumes)
{
    struct folder *folder = &output->folder;
    series_reserve(folder);
    lines_reserve(problem, folder);
    surfaces_reserve(problem, folder);
    /* The last results of the very run that goes on stay until there are newer ones. */
    if (checkpoint != NULL &&
        file_is_same(checkpoint->path, folder_path(folder, CHECKPOINT_NAME))) {
        folder_keep_reserved(folder);
        folder_keep(folder, CHECKPOINT_NAME);
    } else if (saves_at_start(problem, checkpoint) && folder_lists(folder, CHECKPOINT_NAME)) {
        folder_keep(folder, CHECKPOINT_NAME); /* until its replacement is whole */
    }
    folder_reserve(folder, CHECKPOINT_NAME);
    summary_reserve(folder);
    journal_create(&output->journal, problem, folder);

    *resumes = checkpoint != NULL && (is_in_folder(checkpoint->path, folder) ||
                                      journal_matches(&output->journal, folder, checkpoint));
    if (!*resumes)
        return EXIT_DONE;
    series_resume(&output->series, folder, checkpoint);
    return journal_resume(&output->journal, folder, checkpoint);
}

int output_open(struct output *output, const char *path, const struct simulation *simulation,
                const struct checkpoint *checkpoint)
{
    const struct problem *problem = simulation->problem;
    struct folder *folder = &output->folder;
    bool resumes = false;
    int status = folder_open(folder, path);
    if (!status)
        status = plan(output, problem, checkpoint, &resumes);
    if (!status)
        status = folder_prepare(folder);
    if (!status)
        status = journal_begin(&output->journal, folder, simulation);
    if (!status && !resumes && problem->schedule.snapshot_every > 0)
        status = series_add_snapshot(&output->series, folder, simulation);
    if (status)
        return status;
    return saves_at_start(problem, checkpoint) ? output_checkpoint(output, simulation)
                                               : output_flush(output);
}

void output_close(struct output *output)
{
    series_free(&output->series);
    journal_free(&output->journal);
    folder_close(&output->folder);
}

static int flush(struct output *output, enum durability durability)
{
    const int status = journal_flush(&output->journal, &output->folder, durability);
    return status ? status : series_flush(&output->series, &output->folder);
}

int output_flush(struct output *output)
{
    return flush(output, CACHED);
}

int output_checkpoint(struct output *output, const struct simulation *simulation)
{
    struct checkpoint checkpoint = {0};
    int status = flush(output, DURABLE); /* a checkpoint is never ahead of the tables */
    if (!status) {
        simulation_save(simulation, &checkpoint);
        journal_save(&output->journal, &checkpoint);
        series_save(&output->series, &checkpoint);
        status = checkpoint_write(&checkpoint, simulation->problem->context, simulation->state,
                                  folder_path(&output->folder, CHECKPOINT_NAME));
    }
    checkpoint_free(&checkpoint);
    return status;
}
