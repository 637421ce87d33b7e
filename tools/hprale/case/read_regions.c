#include "case/read_regions.h"

#include "base/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_REGIONS = 100000 };

/* Planes that are closer than this part of the box's length differ only by rounding. */
static const double same_plane = 1e-9;

const char rest_name[] = "default";

int read_corners(lua_State *lua, const char *key, int dimension, double *lower, double *upper)
{
    double box[6];
    const int count = dimension == 0 ? value_list(lua, key, 4, 6, box)
                                     : value_list(lua, key, 2 * dimension, 2 * dimension, box);
    for (size_t axis = 0; axis < (size_t)count / 2; axis++) {
        lower[axis] = box[2 * axis];
        upper[axis] = box[2 * axis + 1];
        if (!(lower[axis] < upper[axis]))
            refuse(lua, key, "runs from %.15g to %.15g in %c; write {xmin, xmax, ymin, ymax%s}",
                   lower[axis], upper[axis], "xyz"[axis], count == 6 ? ", zmin, zmax" : "");
    }
    return count / 2;
}

static double *lower_corner(const struct regions *regions, size_t index, int dimension)
{
    return regions->corners + 2 * index * (size_t)dimension;
}

struct regions read_regions(const struct section *mesh, int dimension)
{
    lua_State *lua = mesh->lua;
    struct regions regions = {0};
    if (!section_has(mesh, "regions"))
        return regions;
    regions.section = section_open(mesh, "regions", NULL);
    regions.names = section_names(&regions.section, &regions.count);
    if (regions.count > MAX_REGIONS)
        refuse(lua, "mesh.regions", "has %zu entries, and the limit is %d", regions.count,
               MAX_REGIONS);
    regions.corners =
        lua_newuserdatauv(lua, 2 * regions.count * (size_t)dimension * sizeof(double), 0);
    for (size_t i = 0; i < regions.count; i++) {
        const struct key key = section_key(&regions.section, regions.names[i]);
        if (strcmp(regions.names[i], rest_name) == 0)
            refuse(lua, key.text, "is the name of all cells outside the boxes; choose another");
        double *lower = lower_corner(&regions, i, dimension);
        section_require(&regions.section, regions.names[i]);
        read_corners(lua, key.text, dimension, lower, lower + dimension);
        lua_pop(lua, 1);
    }
    return regions;
}

static int compare_numbers(const void *left, const void *right)
{
    const double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

double count_steps(const struct regions *regions, int dimension, int axis, const double span[2],
                   double step)
{
    const size_t count = 2 * regions->count;
    double *planes = allocate(count + 1, sizeof *planes);
    for (size_t i = 0; i < count; i++)
        planes[i] = fmin(regions->corners[i * (size_t)dimension + (size_t)axis], span[1]);
    planes[count] = span[1];
    qsort(planes, count, sizeof *planes, compare_numbers);
    double steps = 0, below = span[0];
    for (size_t i = 0; i <= count; i++) {
        if (planes[i] - below > same_plane * (span[1] - span[0])) {
            steps += fmax((planes[i] - below) / step, 2);
            below = planes[i];
        }
    }
    free(planes);
    return steps;
}

static int32_t unused_tag(const hpr_mesh *mesh)
{
    int64_t count = 0;
    int32_t highest = 0;
    hpr_mesh_get_count(mesh, HPR_MESH_REGIONS, &count);
    for (int32_t index = 0; index < count; index++) {
        const char *name = NULL;
        int32_t tag = 0;
        int64_t size = 0;
        hpr_mesh_get_region(mesh, index, &name, &tag, &size);
        highest = tag > highest && tag < INT32_MAX ? tag : highest;
    }
    return highest + 1;
}

hpr_status add_rest(hpr_mesh *mesh, int32_t region_count, const int32_t *indices)
{
    int64_t total = 0;
    hpr_status status = hpr_mesh_get_count(mesh, HPR_MESH_CELLS, &total);
    int64_t *cells = allocate((size_t)total, sizeof *cells);
    bool *taken = allocate((size_t)total, sizeof *taken);
    for (int32_t k = 0; k < region_count && status == HPR_OK; k++) {
        const char *name = NULL;
        int32_t tag = 0;
        int64_t size = 0;
        status = hpr_mesh_get_region(mesh, indices != NULL ? indices[k] : k, &name, &tag, &size);
        if (status == HPR_OK)
            status = hpr_mesh_get_region_cells(mesh, name, cells);
        for (int64_t i = 0; i < size && status == HPR_OK; i++)
            taken[cells[i]] = true;
    }
    int64_t count = 0;
    for (int64_t cell = 0; cell < total; cell++)
        if (!taken[cell])
            cells[count++] = cell;
    if (status == HPR_OK && count > 0)
        status = hpr_mesh_add_region(mesh, rest_name, unused_tag(mesh), count, cells);
    free(cells);
    free(taken);
    return status;
}

void add_regions(const struct problem *problem, const struct regions *regions, int dimension)
{
    for (size_t i = 0; i < regions->count; i++) {
        const struct key key = section_key(&regions->section, regions->names[i]);
        const double *lower = lower_corner(regions, i, dimension);
        require_ok(problem, key.text,
                   hpr_mesh_add_box_region(problem->mesh, regions->names[i], (int32_t)i + 1, lower,
                                           lower + dimension));
        int64_t size = 0;
        require_ok(problem, key.text,
                   hpr_mesh_get_region_cell_count(problem->mesh, regions->names[i], &size));
        if (size == 0)
            refuse(problem->lua, key.text, "holds no cell; it must overlap mesh.box");
    }
    if (regions->count > 0)
        require_ok(problem, "mesh.regions", add_rest(problem->mesh, (int32_t)regions->count, NULL));
}
