/* The case's `contact`. */
#include "case/parts.h"

#include "base/text.h"
#include "team/check.h"

#include <stdlib.h>
#include <string.h>

static void read_shape(const struct problem *problem, const struct section *section,
                       struct obstacle *obstacle)
{
    const bool is_plane = section_one_of(section, NAMES("normal", "radius"), true) == 0;
    const int place = section_one_of(section, NAMES("point", "centre", "center"), true);
    section_point(section, NAMES("point", "centre", "center")[place], problem->dimension,
                  obstacle->point);
    obstacle->shape = is_plane ? PLANE : section_has(section, "axis") ? CYLINDER : SPHERE;
    if (is_plane && (section_has(section, "axis") || section_has(section, "hollow")))
        refuse(section->lua, section->key.text, "is a plane, which has no axis and is not hollow");
    const char *direction = is_plane ? "normal" : "axis";
    if (obstacle->shape != SPHERE) {
        const double *d = obstacle->direction;
        section_point(section, direction, is_plane ? problem->dimension : 3, obstacle->direction);
        if (d[0] == 0 && d[1] == 0 && d[2] == 0)
            refuse(section->lua, section_key(section, direction).text, "has no length");
    }
    if (!is_plane)
        obstacle->radius = section_number(section, "radius", POSITIVE);
    if (section_has(section, "hollow") && section_boolean(section, "hollow"))
        obstacle->radius = -obstacle->radius;
}

static void read_motion(const struct problem *problem, const struct section *section,
                        struct obstacle *obstacle)
{
    const struct key key = section_key(section, "velocity");
    if (section_has(section, "mass"))
        obstacle->mass = section_number(section, "mass", POSITIVE);
    const int type = section_push(section, "velocity");
    if (type == LUA_TFUNCTION && obstacle->mass > 0)
        refuse(section->lua, key.text,
               "of an obstacle with a mass is its first one; give a vector");
    if (type == LUA_TFUNCTION)
        obstacle->drive = problem_callback(problem, key.text, RESULT_VECTOR);
    else if (type != LUA_TNIL)
        value_vector(section->lua, key.text, problem->dimension, obstacle->velocity);
}

/* forces.csv has columns for both. */
static bool is_boundary_name(const hpr_mesh *mesh, const char *wanted)
{
    int64_t count = 0, faces = 0;
    hpr_mesh_get_count(mesh, HPR_MESH_GROUPS, &count);
    for (int32_t i = 0; i < count; i++) {
        const char *name = NULL;
        int32_t tag = 0;
        hpr_mesh_get_group(mesh, i, &name, &tag, &faces);
        if (strcmp(name, wanted) == 0)
            return true;
    }
    return false;
}

static void read_obstacles(struct problem *problem, const struct section *contact)
{
    const struct section all = section_open(contact, "obstacles", NULL);
    size_t count = 0;
    const char **names = section_names(&all, &count);
    if (count > HPR_MAX_OBSTACLES || lua_rawlen(all.lua, all.index) > 0)
        refuse(all.lua, all.key.text,
               "must name up to %d obstacles, as in { floor = { point = ..., "
               "normal = ... } }",
               HPR_MAX_OBSTACLES);
    const int top = lua_gettop(all.lua);
    for (size_t i = 0; i < count; i++, lua_settop(all.lua, top)) {
        const struct section section =
            section_open(&all, names[i],
                         NAMES("point", "centre", "center", "normal", "radius", "axis", "hollow",
                               "velocity", "mass", "friction"));
        check_file_name(&all, names[i]);
        if (is_boundary_name(problem->mesh, names[i]))
            refuse(all.lua, section.key.text, "needs another name: one that no boundary has");
        struct obstacle *obstacle = &problem->contact.obstacles[problem->contact.obstacle_count++];
        obstacle->name = format_string("%s", names[i]);
        read_shape(problem, &section, obstacle);
        read_motion(problem, &section, obstacle);
        if (section_has(&section, "friction"))
            obstacle->friction = section_number(&section, "friction", NOT_NEGATIVE);
    }
}

static void check_surfaces(const struct problem *problem)
{
    if (problem->has_relaxed_surface)
        refuse(problem->lua, "contact",
               "does not act on a \"free_relaxed\" boundary, which would pass through obstacles "
               "and bodies; make it \"free\"");
    if (!problem->has_surface)
        refuse(problem->lua, "contact",
               "has no effect: it acts on \"free\" and \"traction\" boundaries, and the case "
               "has none");
}

/* With obstacles about, a friction that names neither them nor the bodies is most likely theirs. */
static void read_friction(struct problem *problem, const struct section *section)
{
    struct contact *contact = &problem->contact;
    if (section_has(section, "friction"))
        contact->friction = section_number(section, "friction", NOT_NEGATIVE);
    if (contact->friction > 0 && contact->bodies == HPR_BODIES_NONE)
        refuse(problem->lua, "contact.friction",
               "has no effect without contact.bodies; an obstacle has a friction of its own");
    if (contact->friction > 0 && contact->bodies != HPR_BODIES_ALL &&
        section_has(section, "obstacles"))
        refuse(problem->lua, "contact.friction",
               "acts only between bodies; an obstacle has a friction of its own. If that is meant, "
               "set contact.bodies = true");
}

void read_contact(struct problem *problem, const struct section *globals)
{
    struct contact *contact = &problem->contact;
    contact->bodies =
        problem->has_solid && problem->has_surface ? HPR_BODIES_SOLIDS : HPR_BODIES_NONE;
    if (!section_has(globals, "contact"))
        return;
    const struct section section =
        section_open(globals, "contact", NAMES("obstacles", "bodies", "friction"));
    if (section_has(&section, "bodies"))
        contact->bodies = section_boolean(&section, "bodies") ? HPR_BODIES_ALL : HPR_BODIES_NONE;
    read_friction(problem, &section);
    if (section_has(&section, "obstacles"))
        read_obstacles(problem, &section);
    if (contact->bodies == HPR_BODIES_ALL || contact->obstacle_count > 0)
        check_surfaces(problem);
}

static hpr_status add_obstacle(const struct obstacle *o, hpr_contact *contact)
{
    int32_t index = 0;
    hpr_status status =
        o->shape == PLANE ? hpr_contact_add_plane(contact, o->point, o->direction, &index)
        : o->shape == SPHERE
            ? hpr_contact_add_sphere(contact, o->point, o->radius, &index)
            : hpr_contact_add_cylinder(contact, o->point, o->direction, o->radius, &index);
    if (status == HPR_OK)
        status = hpr_contact_set_friction(contact, index, o->friction);
    if (status == HPR_OK)
        status = o->drive != NULL
                     ? hpr_contact_set_velocity_callback(contact, index, callback_values, o->drive)
                     : hpr_contact_set_velocity(contact, index, o->velocity);
    return status == HPR_OK && o->mass > 0 ? hpr_contact_set_mass(contact, index, o->mass) : status;
}

/* The library knows the obstacles by number. */
static int refuse_contact(const struct problem *problem)
{
    const char *message = hpr_context_message(problem->context),
               *word = strstr(message, "obstacle ");
    char *rest = NULL;
    const size_t index = word != NULL ? strtoul(word + strlen("obstacle "), &rest, 10) : SIZE_MAX;
    if (index >= problem->contact.obstacle_count)
        return fail(EXIT_INPUT, "%s: contact: %s", problem->path, message);
    return fail(EXIT_INPUT, "%s: %.*scontact.obstacles.%s%s", problem->path, (int)(word - message),
                message, problem->contact.obstacles[index].name, rest);
}

int problem_create_contact(const struct problem *problem, hpr_state *state, hpr_solver *solver,
                           hpr_contact **contact)
{
    const struct contact *wanted = &problem->contact;
    hpr_nodal *nodal = NULL;
    if (!problem_has_contact(problem))
        return EXIT_DONE;
    hpr_status status = hpr_contact_create(state, contact);
    if (status == HPR_OK)
        status = hpr_contact_set_bodies(*contact, wanted->bodies, wanted->friction);
    for (size_t i = 0; i < wanted->obstacle_count && status == HPR_OK; i++)
        status = add_obstacle(&wanted->obstacles[i], *contact);
    if (status == HPR_OK)
        status = hpr_solver_get_handles(solver, NULL, NULL, &nodal, NULL);
    if (status == HPR_OK)
        status = hpr_nodal_set_contact(nodal, *contact);
    if (status == HPR_OK)
        status = hpr_contact_check(*contact, state, problem->boundary);
    if (status == HPR_ERROR_MESH || status == HPR_ERROR_ARGUMENT)
        return refuse_contact(problem);
    return check_library(problem->context, status,
                         status == HPR_ERROR_MEMORY ? EXIT_COMPUTATION : EXIT_INPUT, problem->path);
}
