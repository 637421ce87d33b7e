#include "output.h"

#include "lines.h"
#include "summary.h"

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

int output_open(struct output *output, const char *path, const struct simulation *simulation,
                const struct checkpoint *checkpoint)
{
    const struct problem *problem = simulation->problem;
    struct folder *folder = &output->folder;
    int status = folder_open(folder, path);
    if (status)
        return status;
    journal_create(&output->journal, problem, folder);
    series_reserve(folder);
    lines_reserve(problem, folder);
    summary_reserve(folder);
    folder_reserve(folder, CHECKPOINT_NAME);

    const bool resumes =
        checkpoint != NULL && (is_in_folder(checkpoint->path, folder) ||
                               journal_matches(&output->journal, folder, checkpoint));
    if (resumes) {
        status = journal_resume(&output->journal, folder, checkpoint);
        series_resume(&output->series, folder, checkpoint);
    }
    /* Where a checkpoint is written at once, the old one stays until the new one replaces it. */
    const bool saves = checkpoint != NULL || problem->schedule.checkpoint_every > 0;
    if ((saves && folder_lists(folder, CHECKPOINT_NAME)) ||
        (checkpoint != NULL &&
         file_is_same(checkpoint->path, folder_path(folder, CHECKPOINT_NAME))))
        folder_keep(folder, CHECKPOINT_NAME);

    if (!status)
        status = folder_prepare(folder);
    if (!status)
        status = journal_begin(&output->journal, folder, simulation);
    if (!status && !resumes && problem->schedule.snapshot_every > 0)
        status = series_add_snapshot(&output->series, folder, simulation);
    if (status)
        return status;
    return saves ? output_checkpoint(output, simulation) : output_flush(output);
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
    if (!status)
        status = simulation_save(simulation, &checkpoint);
    if (!status) {
        journal_save(&output->journal, &checkpoint);
        series_save(&output->series, &checkpoint);
        status = checkpoint_write(&checkpoint, folder_path(&output->folder, CHECKPOINT_NAME));
    }
    checkpoint_free(&checkpoint);
    return status;
}
