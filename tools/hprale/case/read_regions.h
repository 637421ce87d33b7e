/* The case's `mesh.regions`: named boxes within a generated box. */
#ifndef HPRALE_READ_REGIONS_H
#define HPRALE_READ_REGIONS_H

#include "case/problem.h"
#include "script/section.h"

/* The arrays last as long as they are on Lua's stack. */
struct regions {
    struct section section;
    size_t count;
    const char **names; /* sorted */
    double *corners;    /* [count][2][dimension] lower and upper */
};

/* Reads the list {xmin, xmax, ...} on top of the stack, and returns its dimension. That must be
 * `dimension`, unless that is 0. */
int read_corners(lua_State *lua, const char *key, int dimension, double *lower, double *upper);

/* There are none if the key is absent. */
struct regions read_regions(const struct section *mesh, int dimension);

/* Estimates the steps along an axis of the box, which runs from span[0] to span[1]. The sides of
 * the regions cut it into pieces, and each has at least two steps. */
double count_steps(const struct regions *regions, int dimension, int axis, const double span[2],
                   double step);

/* Names the cells in each box, with tags from 1, and then those that are left as "default". */
void add_regions(const struct problem *problem, const struct regions *regions, int dimension);

extern const char rest_name[];

/* Gives that name to the cells outside some regions, if there are any. Without `indices` those are
 * the mesh's first regions. */
hpr_status add_rest(hpr_mesh *mesh, int32_t region_count, const int32_t *indices);

#endif
