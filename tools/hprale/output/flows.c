/* flows.csv: the mass and the heat that enter through each boundary. */
#include "output/rows.h"

static void list_files(const struct problem *problem, struct names *files)
{
    (void)problem;
    names_add(files, "flows.csv");
}

static void list_columns(const struct problem *problem, struct names *columns)
{
    int64_t groups = 0;
    hpr_mesh_get_count(problem->mesh, HPR_MESH_GROUPS, &groups);
    names_add(columns, "t");
    for (size_t i = 0; i < (size_t)groups; i++) {
        names_add(columns, "%s_mass", group_name(problem, i));
        names_add(columns, "%s_heat", group_name(problem, i));
    }
}

static hpr_status measure(const struct simulation *simulation, size_t width, double *row)
{
    hpr_status status = HPR_OK;
    row[0] = simulation->time;
    for (size_t i = 0; i < width / 2 && status == HPR_OK; i++)
        status = hpr_update_get_flows(simulation->update, group_name(simulation->problem, i),
                                      &row[1 + 2 * i], &row[2 + 2 * i]);
    return status;
}

const struct table_kind flows_kind = {
    .list_files = list_files, .list_columns = list_columns, .measure = measure, .needs_step = true};
