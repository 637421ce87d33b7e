/* The case's `forces`. */
#include "case/parts.h"

void read_forces(struct problem *problem, const struct section *globals)
{
    if (!section_has(globals, "forces"))
        return;
    lua_State *lua = problem->lua;
    struct forces *forces = &problem->forces;
    const struct section section = section_open(globals, "forces", NAMES("gravity", "damping"));
    if (section_has(&section, "damping"))
        forces->damping = section_number(&section, "damping", NOT_NEGATIVE);
    const int type = section_push(&section, "gravity");
    if (type == LUA_TFUNCTION)
        forces->varying_gravity = problem_callback(problem, "forces.gravity", RESULT_VECTOR);
    else if (type != LUA_TNIL)
        value_vector(lua, "forces.gravity", problem->dimension, forces->gravity);
}
