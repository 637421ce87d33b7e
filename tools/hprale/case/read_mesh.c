/* The case's `mesh`. */
#include "case/parts.h"

#include "base/warnings.h"
#include "case/footprint.h"
#include "case/read_regions.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

static const double max_cells = 1e8;

/* The areas of a regular triangle with unit edges and of the unit disc, and the tetrahedra of a box
 * in each cube. */
static const double triangle_area = 0.433;
static const double disc_area = 3.14;
static const double cube_cells = 12;

/* Refuses a mesh that is too large before any time goes into making it. */
static void check_cell_count(const struct problem *problem, const char *key, int32_t dimension,
                             double cells)
{
    lua_State *lua = problem->lua;
    if (!(cells <= max_cells))
        refuse(lua, key, "gives about %.2g cells, and the limit is %.0g; use %s", cells, max_cells,
               strcmp(key, "mesh.regions") == 0 ? "fewer regions, or mesh them with Gmsh"
                                                : "a larger size");
    lua_pushglobaltable(lua);
    const struct section globals = {.lua = lua, .index = lua_gettop(lua)};
    footprint_check_plan(problem, &globals, key, dimension, cells);
    lua_pop(lua, 1);
}

static double count_box_cells(int dimension, const double *lower, const double *upper, double size,
                              const struct regions *regions)
{
    double cells = dimension == 2 ? 1 / triangle_area : cube_cells;
    for (int axis = 0; axis < dimension; axis++)
        cells *= count_steps(regions, dimension, axis, (double[]){lower[axis], upper[axis]}, size);
    return cells;
}

static void read_box(struct problem *problem, const struct section *mesh)
{
    double lower[3] = {0};
    double upper[3] = {0};
    section_require(mesh, "box");
    const int dimension = read_corners(problem->lua, "mesh.box", 0, lower, upper);
    const double size = section_number(mesh, "size", POSITIVE);
    check_cell_count(problem, "mesh.size", dimension,
                     count_box_cells(dimension, lower, upper, size, &(struct regions){0}));
    const struct regions regions = read_regions(mesh, dimension);
    check_cell_count(problem, "mesh.regions", dimension,
                     count_box_cells(dimension, lower, upper, size, &regions));
    require_ok(
        problem, "mesh",
        regions.count == 0
            ? hpr_mesh_create_box(problem->context, dimension, lower, upper, size, &problem->mesh)
            : hpr_mesh_create_box_with_planes(problem->context, dimension, lower, upper, size,
                                              2 * (int64_t)regions.count, regions.corners,
                                              &problem->mesh));
    add_regions(problem, &regions, dimension);
}

static void read_disc(struct problem *problem, const struct section *mesh)
{
    const double radius = section_number(mesh, "disc", POSITIVE);
    const double size = section_number(mesh, "size", POSITIVE);
    check_cell_count(problem, "mesh.size", 2, disc_area * pow(radius / size, 2) / triangle_area);
    require_ok(problem, "mesh",
               hpr_mesh_create_disc(problem->context, radius, size, &problem->mesh));
}

static void read_file(struct problem *problem, const struct section *mesh)
{
    lua_State *lua = problem->lua;
    const char *name = section_string(mesh, "file");
    if (section_has(mesh, "size"))
        refuse(lua, "mesh.size", "has no effect on a mesh from a file; remove it");
    if (strpbrk(name, "\a\b\f\n\r\t\v") != NULL)
        refuse(lua, "mesh.file",
               "has a backslash that Lua took for an escape; write paths with /, as in "
               "\"meshes/bar.msh\"");

    const char *slash = strrchr(problem->path, '/');
    const bool beside = name[0] != '/' && slash != NULL;
    lua_pushlstring(lua, problem->path, beside ? (size_t)(slash + 1 - problem->path) : 0);
    const char *path = lua_pushfstring(lua, "%s%s", lua_tostring(lua, -1), name);
    if (access(path, F_OK) != 0)
        path = luaL_gsub(lua, path, "\\", "/"); /* as typed on Windows */
    require_ok(problem, "mesh.file", hpr_mesh_read_gmsh(problem->context, path, &problem->mesh));

    int64_t cells = 0;
    require_ok(problem, "mesh.file", hpr_mesh_get_count(problem->mesh, HPR_MESH_CELLS, &cells));
    require_ok(problem, "mesh.file", hpr_mesh_get_dimension(problem->mesh, &problem->dimension));
    check_cell_count(problem, "mesh.file", problem->dimension, (double)cells);
}

static bool asks_for_contact(const struct section *globals)
{
    if (!section_has(globals, "contact"))
        return false;
    const struct section contact = section_open(globals, "contact", NULL);
    return section_has(&contact, "bodies") && section_boolean(&contact, "bodies");
}

static void check_joints(const struct problem *problem)
{
    int64_t faces = 0;
    double x[3] = {0};
    require_ok(problem, "mesh.file", hpr_mesh_find_touching(problem->mesh, &faces, x));
    if (faces > 0)
        warn("mesh.file: bodies touch at (%g, %g, %g) without sharing nodes, so nothing holds them "
             "together; to join them, add BooleanFragments{ %s{:}; Delete; }{} to the Gmsh "
             "script, or Coherence; without OpenCASCADE; if they are meant to press on each other "
             "and to part, set contact.bodies = true",
             x[0], x[1], x[2], problem->dimension == 2 ? "Surface" : "Volume");
}

static void read_periodic(const struct problem *problem, const struct section *mesh)
{
    const char *axes = problem->dimension == 2 ? "xy" : "xyz";
    const char *chosen = section_string(mesh, "periodic");
    if (strspn(chosen, axes) != strlen(chosen))
        refuse(problem->lua, "mesh.periodic",
               "\"%.100s\" names no axes of this mesh; write some of the letters \"%s\"", chosen,
               axes);
    for (int32_t axis = 0; axis < problem->dimension; axis++)
        if (strchr(chosen, axes[axis]) != NULL)
            require_ok(problem, "mesh.periodic", hpr_mesh_make_periodic(problem->mesh, axis));
}

void read_mesh(struct problem *problem, const struct section *globals)
{
    static void (*const readers[])(struct problem *, const struct section *) = {read_file, read_box,
                                                                                read_disc};
    const struct section mesh =
        section_open(globals, "mesh",
                     NAMES("file", "box", "disc", "size", "periodic", "regions", "axisymmetric"));
    if (section_has(&mesh, "regions") && !section_has(&mesh, "box"))
        refuse(problem->lua, "mesh.regions",
               "needs mesh.box; the regions of a Gmsh file are its physical surfaces or volumes");
    readers[section_one_of(&mesh, NAMES("file", "box", "disc"), true)](problem, &mesh);
    require_ok(problem, "mesh", hpr_mesh_get_dimension(problem->mesh, &problem->dimension));
    if (section_has(&mesh, "periodic"))
        read_periodic(problem, &mesh);
    if (section_has(&mesh, "file") && !asks_for_contact(globals))
        check_joints(problem);
    if (section_has(&mesh, "axisymmetric") && section_boolean(&mesh, "axisymmetric"))
        require_ok(problem, "mesh.axisymmetric", hpr_mesh_make_axisymmetric(problem->mesh));
}
