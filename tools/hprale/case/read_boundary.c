/* The case's `boundary`. */
#include "case/parts.h"

#include "base/spelling.h"
#include "case/groups.h"
#include "case/sets.h"
#include "script/order.h"

#include <string.h>

enum kind {
    TRANSMISSIVE,
    SLIP_WALL,
    NO_SLIP_WALL,
    PISTON,
    FREE,
    TRACTION,
    FREE_RELAXED,
    STATE,
    PRESSURE,
    RESERVOIR,
    INFLOW,
    KIND_COUNT
};

static const char *const kind_names[KIND_COUNT + 1] = {
    "transmissive", "slip_wall", "no_slip_wall", "piston",    "free",  "traction",
    "free_relaxed", "state",     "pressure",     "reservoir", "inflow"};

static const struct {
    hpr_boundary_type type;
    int needed; /* it needs one of this many keys, which follow "type" */
    const char *keys[7];
} kinds[KIND_COUNT] = {
    [TRANSMISSIVE] = {HPR_BOUNDARY_TRANSMISSIVE, 0, {"type"}},
    [SLIP_WALL] = {HPR_BOUNDARY_SLIP_WALL, 0, {"type", "velocity", "temperature", "heat_flux"}},
    [NO_SLIP_WALL] = {HPR_BOUNDARY_NO_SLIP_WALL,
                      0,
                      {"type", "velocity", "temperature", "heat_flux"}},
    [PISTON] = {HPR_BOUNDARY_SLIP_WALL, 1, {"type", "velocity", "temperature", "heat_flux"}},
    [FREE] = {HPR_BOUNDARY_TRACTION, 0, {"type", "temperature", "heat_flux"}},
    [TRACTION] = {HPR_BOUNDARY_TRACTION,
                  5,
                  {"type", "pressure", "traction", "force", "temperature", "heat_flux"}},
    [FREE_RELAXED] = {HPR_BOUNDARY_FREE_RELAXED, 0, {"type"}},
    [STATE] = {HPR_BOUNDARY_STATE, 1, {"type", "state"}},
    [PRESSURE] = {HPR_BOUNDARY_PRESSURE, 1, {"type", "pressure"}},
    [RESERVOIR] = {HPR_BOUNDARY_RESERVOIR, 1, {"type", "state"}},
    [INFLOW] = {HPR_BOUNDARY_INFLOW, 2, {"type", "velocity", "mass_flow", "temperature"}},
};

static const struct {
    const char *name;
    hpr_status (*set)(hpr_boundary *, const char *, double);
    hpr_status (*set_function)(hpr_boundary *, const char *, hpr_scalar_fn, void *);
} scalar_loads[] = {
    {"pressure", hpr_boundary_set_pressure, hpr_boundary_set_pressure_callback},
    {"mass_flow", hpr_boundary_set_mass_flow, hpr_boundary_set_mass_flow_callback},
    {"temperature", hpr_boundary_set_temperature, hpr_boundary_set_temperature_callback},
    {"heat_flux", hpr_boundary_set_heat_flux, hpr_boundary_set_heat_flux_callback},
};

static const struct {
    const char *name;
    hpr_status (*set)(hpr_boundary *, const char *, const double *);
    hpr_status (*set_function)(hpr_boundary *, const char *, hpr_value_fn, void *);
} vector_loads[] = {
    {"velocity", hpr_boundary_set_velocity, hpr_boundary_set_velocity_callback},
    {"traction", hpr_boundary_set_traction, hpr_boundary_set_traction_callback},
    {"force", hpr_boundary_set_force, hpr_boundary_set_force_callback},
};

/* Sets the value on top of the stack. A constant costs no call of Lua during the run. */
static hpr_status set_value(const struct problem *problem, const char *group, const char *name,
                            const char *key)
{
    lua_State *lua = problem->lua;
    hpr_boundary *boundary = problem->boundary;
    if (strcmp(name, "state") == 0)
        return hpr_boundary_set_state_callback(boundary, group, callback_states,
                                               problem_callback(problem, key, RESULT_STATE));
    for (size_t i = 0; i < COUNT_OF(scalar_loads); i++) {
        if (strcmp(name, scalar_loads[i].name) != 0)
            continue;
        return lua_isfunction(lua, -1)
                   ? scalar_loads[i].set_function(boundary, group, callback_values,
                                                  problem_callback(problem, key, RESULT_SCALAR))
                   : scalar_loads[i].set(boundary, group, value_number(lua, key, FINITE));
    }

    size_t i = 0;
    while (strcmp(name, vector_loads[i].name) != 0)
        i++;
    if (lua_isfunction(lua, -1))
        return vector_loads[i].set_function(boundary, group, callback_values,
                                            problem_callback(problem, key, RESULT_VECTOR));
    double vector[3];
    value_vector(lua, key, problem->dimension, vector);
    return vector_loads[i].set(boundary, group, vector);
}

/* A velocity in a reservoir's state, which is on top of the stack, would be ignored. */
static void check_at_rest(const struct problem *problem, const char *key)
{
    lua_State *lua = problem->lua;
    const struct section state = {.lua = lua, .index = lua_gettop(lua)};
    double v[3] = {0};
    if (lua_istable(lua, -1) && section_push(&state, "v") != LUA_TNIL)
        value_vector(lua, key, problem->dimension, v);
    if (v[0] != 0 || v[1] != 0 || v[2] != 0)
        refuse(lua, key,
               "has a velocity, but a reservoir is at rest; remove v, or use the type \"state\"");
    lua_settop(lua, state.index);
}

/* Reads the condition on top of the stack: a type's name, or a table. */
static void read_condition(struct problem *problem, const char *group, const char *key)
{
    lua_State *lua = problem->lua;
    int kind = 0;
    if (lua_istable(lua, -1)) {
        const struct section any =
            value_section(lua, key,
                          NAMES("type", "velocity", "pressure", "traction", "force", "mass_flow",
                                "state", "temperature", "heat_flux"));
        kind = section_choice(&any, "type", kind_names);
    } else {
        kind = value_choice(lua, key, kind_names);
        lua_newtable(lua);
    }
    if (problem->is_solid && (kind == PRESSURE || kind == RESERVOIR || kind == INFLOW))
        refuse(lua, key, "is an opening for a fluid; to press on a solid, use a traction boundary");
    const char *const *keys = kinds[kind].keys;
    const struct section condition = value_section(lua, key, keys);
    require_ok(problem, key, hpr_boundary_set_type(problem->boundary, group, kinds[kind].type));
    problem->has_surface |= kinds[kind].type == HPR_BOUNDARY_TRACTION;
    problem->has_relaxed_surface |= kind == FREE_RELAXED;

    section_one_of(&condition, NAMES("temperature", "heat_flux"), false);
    section_one_of(&condition, NAMES("traction", "force"), false);
    section_one_of(&condition, NAMES("velocity", "mass_flow"), false);
    bool has_value = false;
    for (int i = 1; keys[i] != NULL; i++) {
        if (section_push(&condition, keys[i]) == LUA_TNIL)
            continue;
        const struct key member = section_key(&condition, keys[i]);
        const bool is_heat =
            strcmp(keys[i], "temperature") == 0 || strcmp(keys[i], "heat_flux") == 0;
        if (is_heat && kind != INFLOW && !problem->conducts_heat)
            refuse(lua, member.text, "needs a material that conducts heat; give it material.heat");
        if (kind == RESERVOIR)
            check_at_rest(problem, member.text);
        require_ok(problem, member.text, set_value(problem, group, keys[i], member.text));
        has_value |= i <= kinds[kind].needed;
    }
    if (kinds[kind].needed > 0 && !has_value)
        refuse(lua, key, "needs a %s; write { type = \"%s\", %s = ... }", keys[1], kind_names[kind],
               keys[1]);
}

/* Checks that a name, or else a tag in decimal, is that of a group with no condition yet. */
static void claim_group(lua_State *lua, const struct groups *groups, const char *name,
                        const char *key)
{
    const int group =
        strcmp(name, "default") == 0 ? groups->count : find_set(lua, groups->sets, name);
    if (group < 0)
        refuse_name(lua, key, "boundary", name, groups->names);
    if (groups->given[group])
        refuse(lua, key, "the boundary \"%s\" has a condition by name and one by tag; remove one",
               groups->names[group]);
    groups->given[group] = true;
}

static void read_conditions(struct problem *problem, const struct section *boundary)
{
    lua_State *lua = problem->lua;
    const struct groups groups = push_groups(problem);
    const int top = lua_gettop(lua);
    for (lua_pushnil(lua); order_next(lua, boundary->index) != 0; lua_settop(lua, top + 1)) {
        if (lua_type(lua, -2) != LUA_TSTRING && !lua_isinteger(lua, -2))
            refuse(lua, "boundary", "has a key that is neither a name nor a tag number");
        lua_pushvalue(lua, -2); /* lua_tostring() would change the key itself */
        const char *name = lua_tostring(lua, -1);
        const struct key key = section_key(boundary, name);
        claim_group(lua, &groups, name, key.text);
        lua_pushvalue(lua, -2);
        read_condition(problem, name, key.text);
    }
}

void read_boundary(struct problem *problem, const struct section *globals)
{
    require_ok(problem, "boundary", hpr_boundary_create(problem->mesh, &problem->boundary));
    if (section_push(globals, "boundary") == LUA_TSTRING)
        refuse(problem->lua, "boundary", "must be a table; write { default = \"%.100s\" }",
               lua_tostring(problem->lua, -1));
    if (section_has(globals, "boundary")) {
        const struct section boundary = section_open(globals, "boundary", NULL);
        read_conditions(problem, &boundary);
    }
    require_ok(problem, "boundary", hpr_boundary_check(problem->boundary));
}
