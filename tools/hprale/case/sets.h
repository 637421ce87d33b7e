/* The boundaries and the regions of a mesh, which a case gives by name or by tag. */
#ifndef HPRALE_SETS_H
#define HPRALE_SETS_H

#include <hpr/mesh.h>

#include <lua.h>

/* Pushes a table for find_set(), of HPR_MESH_GROUPS or of HPR_MESH_REGIONS, and returns its place
 * on the stack. */
int push_sets(lua_State *lua, const hpr_mesh *mesh, hpr_mesh_count what);

/* Returns the index of the set with a name, or else with that tag in decimal, or -1. */
int32_t find_set(lua_State *lua, int sets, const char *name);

#endif
