/* history.csv: the totals and the bounds of the whole mesh. With several materials each has such a
 * file too, which ends with the force of the others, and of obstacles, on it. */
#include "output/rows.h"

#include <ctype.h>
#include <string.h>

/* New columns go at the end, so that the old ones keep their places. */
static const char *const history_names[] = {
    "step",           "t",           "dt",         "mass",
    "momentum_x",     "momentum_y",  "momentum_z", "energy",
    "kinetic_energy", "xmin",        "xmax",       "ymin",
    "ymax",           "zmin",        "zmax",       "elastic_energy",
    "external_work",  "plastic_work"};

struct totals {
    double mass, momentum[3], energy, kinetic, elastic, work, plastic;
    double lower[3], upper[3];
};

static void fill_row(const struct simulation *simulation, const struct totals *t, double *row)
{
    const double values[COUNT_OF(history_names)] = {(double)simulation->steps,
                                                    simulation->time,
                                                    simulation->dt,
                                                    t->mass,
                                                    t->momentum[0],
                                                    t->momentum[1],
                                                    t->momentum[2],
                                                    t->energy,
                                                    t->kinetic,
                                                    t->lower[0],
                                                    t->upper[0],
                                                    t->lower[1],
                                                    t->upper[1],
                                                    t->lower[2],
                                                    t->upper[2],
                                                    t->elastic,
                                                    t->work,
                                                    t->plastic};
    memcpy(row, values, sizeof values);
}

static void list_files(const struct problem *problem, struct names *files)
{
    (void)problem;
    names_add(files, "history.csv");
}

static void list_columns(const struct problem *problem, struct names *columns)
{
    (void)problem;
    for (size_t i = 0; i < COUNT_OF(history_names); i++)
        names_add(columns, "%s", history_names[i]);
}

static hpr_status measure(const struct simulation *simulation, size_t width, double *row)
{
    (void)width;
    struct totals t = {0};
    hpr_status status = hpr_state_get_totals(simulation->state, &t.mass, t.momentum, &t.energy);
    if (status == HPR_OK)
        status = hpr_recon_get_kinetic_energy(simulation->recon, &t.kinetic);
    if (status == HPR_OK)
        status = hpr_recon_get_elastic_energy(simulation->recon, &t.elastic);
    if (status == HPR_OK)
        status = hpr_state_get_work(simulation->state, &t.work, &t.plastic);
    if (status == HPR_OK)
        status = hpr_state_get_bounds(simulation->state, t.lower, t.upper);
    fill_row(simulation, &t, row);
    return status;
}

const struct table_kind history_kind = {
    .list_files = list_files, .list_columns = list_columns, .measure = measure};

static bool suits_a_file(const char *name)
{
    bool suits = strlen(name) < 200;
    for (const char *c = name; *c != '\0'; c++)
        suits = suits && *c != '/' && !iscntrl((unsigned char)*c);
    return suits;
}

/* A name that cannot be part of a file's gives way to the region's tag, with as many underscores as
 * keep it apart from the other names. */
static void list_material_files(const struct problem *problem, struct names *files)
{
    if (!problem->is_divided)
        return;
    struct names taken = {0};
    for (size_t i = 0; i < problem->material_count; i++)
        names_add(&taken, "%s", problem->materials[i].name);
    names_sort(&taken);
    for (size_t i = 0; i < problem->material_count; i++) {
        const char *name = problem->materials[i].name;
        struct text tag = {0};
        text_printf(&tag, "%d", (int)problem->forms[i].tag);
        while (names_have(&taken, tag.bytes))
            text_printf(&tag, "_");
        names_add(files, "history_%s.csv", suits_a_file(name) ? name : tag.bytes);
        text_free(&tag);
    }
    names_free(&taken);
}

static void list_material_columns(const struct problem *problem, struct names *columns)
{
    list_columns(problem, columns);
    for (int axis = 0; axis < 3; axis++)
        names_add(columns, "force_%c", "xyz"[axis]);
}

static hpr_status measure_material(const struct simulation *simulation, const char *name,
                                   double *row)
{
    const hpr_state *state = simulation->state;
    struct totals t = {0};
    hpr_status status = hpr_state_get_region_totals(state, name, &t.mass, t.momentum, &t.energy);
    if (status == HPR_OK)
        status = hpr_recon_get_region_energies(simulation->recon, name, &t.kinetic, &t.elastic);
    if (status == HPR_OK)
        status = hpr_state_get_region_work(state, name, &t.work, &t.plastic);
    if (status == HPR_OK)
        status = hpr_state_get_region_bounds(state, name, t.lower, t.upper);
    fill_row(simulation, &t, row);
    /* Before the first step these fail, and the forces stay zero. */
    double joined[3] = {0}, touching[3] = {0};
    hpr_update_get_interface_force(simulation->update, NULL, name, joined);
    if (simulation->contact != NULL)
        hpr_contact_get_region_force(simulation->contact, state, name, touching);
    for (size_t axis = 0; axis < 3; axis++)
        row[COUNT_OF(history_names) + axis] = joined[axis] + touching[axis];
    return status;
}

static hpr_status measure_materials(const struct simulation *simulation, size_t width, double *rows)
{
    const struct problem *problem = simulation->problem;
    hpr_status status = HPR_OK;
    for (size_t i = 0; i < problem->material_count && problem->is_divided && status == HPR_OK; i++)
        status = measure_material(simulation, problem->materials[i].name, rows + i * width);
    return status;
}

const struct table_kind material_kind = {.list_files = list_material_files,
                                         .list_columns = list_material_columns,
                                         .measure = measure_materials};
