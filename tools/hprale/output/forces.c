/* forces.csv: the material's force on each boundary and obstacle. contact.csv: the pressure of
 * contact on each boundary. obstacle_NAME.csv: the motion of each obstacle that has any. */
#include "output/rows.h"

static void list_files(const struct problem *problem, struct names *files)
{
    (void)problem;
    names_add(files, "forces.csv");
}

static void add_vector(struct names *columns, const char *name)
{
    for (int axis = 0; axis < 3; axis++)
        names_add(columns, "%s_%c", name, "xyz"[axis]);
}

const char *group_name(const struct problem *problem, size_t index)
{
    const char *name = NULL;
    int32_t tag = 0;
    int64_t faces = 0;
    hpr_mesh_get_group(problem->mesh, (int32_t)index, &name, &tag, &faces);
    return name;
}

static void list_columns(const struct problem *problem, struct names *columns)
{
    int64_t groups = 0;
    hpr_mesh_get_count(problem->mesh, HPR_MESH_GROUPS, &groups);
    names_add(columns, "t");
    for (size_t i = 0; i < (size_t)groups; i++)
        add_vector(columns, group_name(problem, i));
    for (size_t i = 0; i < problem->contact.obstacle_count; i++)
        add_vector(columns, problem->contact.obstacles[i].name);
}

static hpr_status measure(const struct simulation *simulation, size_t width, double *row)
{
    hpr_status status = HPR_OK;
    row[0] = simulation->time;
    const size_t groups = width / 3 - simulation->problem->contact.obstacle_count;
    for (size_t i = groups; i < width / 3 && status == HPR_OK; i++)
        status = hpr_contact_get_force(simulation->contact, simulation->state,
                                       (int32_t)(i - groups), row + 1 + 3 * i);
    for (size_t i = 0; i < groups && status == HPR_OK; i++)
        status = hpr_update_get_force(simulation->update, group_name(simulation->problem, i),
                                      row + 1 + 3 * i);
    return status;
}

const struct table_kind forces_kind = {
    .list_files = list_files, .list_columns = list_columns, .measure = measure, .needs_step = true};

static void list_contact_files(const struct problem *problem, struct names *files)
{
    if (problem_has_contact(problem))
        names_add(files, "contact.csv");
}

static const char *const pressure_names[] = {"pressure", "peak", "area"};

static void list_contact_columns(const struct problem *problem, struct names *columns)
{
    int64_t groups = 0;
    hpr_mesh_get_count(problem->mesh, HPR_MESH_GROUPS, &groups);
    names_add(columns, "t");
    for (size_t k = 0; k < COUNT_OF(pressure_names); k++)
        names_add(columns, "%s", pressure_names[k]);
    for (size_t i = 0; i < (size_t)groups; i++)
        for (size_t k = 0; k < COUNT_OF(pressure_names); k++)
            names_add(columns, "%s_%s", group_name(problem, i), pressure_names[k]);
}

static hpr_status measure_contact(const struct simulation *simulation, size_t width, double *row)
{
    hpr_status status = HPR_OK;
    row[0] = simulation->time;
    for (size_t i = 0; i < width / COUNT_OF(pressure_names) && status == HPR_OK; i++) {
        double *own = row + 1 + i * COUNT_OF(pressure_names);
        status = hpr_contact_get_pressure(simulation->contact, simulation->state,
                                          i > 0 ? group_name(simulation->problem, i - 1) : NULL,
                                          &own[0], &own[1], &own[2]);
    }
    return status;
}

const struct table_kind contact_kind = {.list_files = list_contact_files,
                                        .list_columns = list_contact_columns,
                                        .measure = measure_contact,
                                        .needs_step = true};

static bool moves(const struct obstacle *obstacle)
{
    const double *v = obstacle->velocity;
    return obstacle->mass > 0 || obstacle->drive != NULL || v[0] != 0 || v[1] != 0 || v[2] != 0;
}

static void list_obstacle_files(const struct problem *problem, struct names *files)
{
    for (size_t i = 0; i < problem->contact.obstacle_count; i++)
        if (moves(&problem->contact.obstacles[i]))
            names_add(files, "obstacle_%s.csv", problem->contact.obstacles[i].name);
}

static void list_obstacle_columns(const struct problem *problem, struct names *columns)
{
    (void)problem;
    for (const char *name = "txyzuvw"; *name != '\0'; name++)
        names_add(columns, "%c", *name);
}

static hpr_status measure_obstacles(const struct simulation *simulation, size_t width, double *row)
{
    const struct contact *contact = &simulation->problem->contact;
    hpr_status status = HPR_OK;
    for (size_t i = 0; i < contact->obstacle_count && status == HPR_OK; i++) {
        if (!moves(&contact->obstacles[i]))
            continue;
        row[0] = simulation->time;
        status = hpr_contact_get_motion(simulation->contact, simulation->state, (int32_t)i, row + 1,
                                        row + 4);
        for (int axis = 0; axis < 3; axis++)
            row[1 + axis] += contact->obstacles[i].point[axis];
        row += width;
    }
    return status;
}

const struct table_kind obstacle_kind = {.list_files = list_obstacle_files,
                                         .list_columns = list_obstacle_columns,
                                         .measure = measure_obstacles};
