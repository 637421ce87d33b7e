#include "output/lines.h"

#include "base/warnings.h"
#include "files/files.h"
#include "output/sampling.h"

#include <math.h>
#include <stdlib.h>

#define LINE_NAME "line_%s.csv"

/* Those of one line, or of all one after the other. */
struct samples {
    size_t count;
    struct columns columns;
    double (*points)[3];
    double (*rows)[MOST_COLUMNS];
};

void lines_reserve(const struct problem *problem, struct folder *folder)
{
    for (size_t i = 0; i < problem->line_count; i++) {
        char *name = format_string(LINE_NAME, problem->lines[i].name);
        folder_reserve(folder, name);
        free(name);
    }
}

static void place_points(const struct line *line, const struct samples *samples)
{
    const size_t last = samples->count - 1;
    for (size_t i = 0; i <= last; i++) {
        for (int axis = 0; axis < 3; axis++) {
            const double offset = (line->to[axis] - line->from[axis]) * (double)i / (double)last;
            samples->points[i][axis] = i == last ? line->to[axis] : line->from[axis] + offset;
        }
    }
}

static void tabulate(const struct samples *samples, struct text *table)
{
    text_printf(table, "x,y,z");
    for (size_t column = 0; column < samples->columns.count; column++)
        text_printf(table, ",%s", samples->columns.items[column].name);
    text_printf(table, "\n");
    for (size_t i = 0; i < samples->count; i++) {
        if (isnan(samples->rows[i][0])) /* outside the mesh */
            continue;
        for (size_t column = 0; column < 3 + samples->columns.count; column++) {
            text_number(table,
                        column < 3 ? samples->points[i][column] : samples->rows[i][column - 3]);
            text_append(table, column + 1 < 3 + samples->columns.count ? "," : "\n", 1);
        }
    }
}

static bool meets_mesh(const struct samples *samples)
{
    for (size_t i = 0; i < samples->count; i++)
        if (!isnan(samples->rows[i][0]))
            return true;
    return false;
}

static int write_line(struct folder *folder, const struct line *line, const struct samples *samples)
{
    if (!meets_mesh(samples))
        warn("output.lines.%s is wholly outside the mesh, so its file has no rows", line->name);
    struct text table = {0};
    char *name = format_string(LINE_NAME, line->name);
    tabulate(samples, &table);
    const int status = file_replace(folder_path(folder, name), &table, CACHED);
    free(name);
    text_free(&table);
    return status;
}

/* Cuts a line's samples from the start of those that are left. */
static struct samples take_line(struct samples *rest, const struct line *line)
{
    struct samples own = *rest;
    own.count = (size_t)line->points;
    rest->count -= own.count;
    rest->points += own.count;
    rest->rows += own.count;
    return own;
}

/* The lines are sampled together, since each search for points visits every cell. */
int lines_write(const struct simulation *simulation, struct folder *folder)
{
    const struct problem *problem = simulation->problem;
    struct samples all = {.columns = columns_of(problem)};
    for (size_t i = 0; i < problem->line_count; i++)
        all.count += (size_t)problem->lines[i].points;
    if (all.count == 0)
        return EXIT_DONE;
    all.points = allocate(all.count, sizeof *all.points);
    all.rows = allocate(all.count, sizeof *all.rows);
    struct samples rest = all;
    for (size_t i = 0; i < problem->line_count; i++) {
        const struct samples own = take_line(&rest, &problem->lines[i]);
        place_points(&problem->lines[i], &own);
    }
    int status = simulation_check(simulation, sample_columns(simulation->recon, &all.columns,
                                                             all.count, all.points[0], all.rows));
    rest = all;
    for (size_t i = 0; i < problem->line_count && !status; i++) {
        const struct samples own = take_line(&rest, &problem->lines[i]);
        status = write_line(folder, &problem->lines[i], &own);
    }
    free(all.rows);
    free(all.points);
    return status;
}
