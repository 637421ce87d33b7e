#include "case/read.h"

#include "case/footprint.h"
#include "case/parts.h"
#include "script/script.h"
#include "script/source.h"
#include "team/check.h"
#include "team/team.h"

#include <stdio.h>
#include <stdlib.h>

struct reading {
    struct problem *problem;
    struct options *options;
    struct text source;
};

static struct callback *read_state_function(const struct problem *problem,
                                            const struct section *globals, const char *name)
{
    section_require(globals, name);
    return problem_callback(problem, name, RESULT_STATE);
}

static int read_up_to_mesh(lua_State *lua)
{
    static void (*const parts[])(struct problem *, const struct section *) = {read_materials,
                                                                              read_time};
    struct reading *reading = lua_touserdata(lua, 1);
    const struct section globals = script_execute(lua, &reading->source, reading->options);
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        parts[i](reading->problem, &globals);
        lua_settop(lua, globals.index);
    }
    if (team_leads()) {
        read_mesh(reading->problem, &globals);
        prepare_regions(reading->problem);
        check_idle_conditions(reading->problem, &globals);
    }
    return 0;
}

static int read_after_mesh(lua_State *lua)
{
    static void (*const parts[])(struct problem *, const struct section *) = {
        divide_mesh, read_scheme, read_boundary, read_forces, read_contact, read_output};
    struct problem *problem = ((struct reading *)lua_touserdata(lua, 1))->problem;
    lua_pushglobaltable(lua);
    const struct section globals = {.lua = lua, .index = lua_gettop(lua)};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        parts[i](problem, &globals);
        lua_settop(lua, globals.index);
    }
    problem->initial = read_state_function(problem, &globals, "initial");
    if (section_has(&globals, "exact"))
        problem->exact = read_state_function(problem, &globals, "exact");
    footprint_check_part(problem);
    return 0;
}

/* Calls `exact` at the centroid of a material's first cell. */
static hpr_status try_exact_in(const struct problem *problem, const struct material_form *material,
                               const int64_t *corners, const double *positions)
{
    int64_t count = 1;
    char region[NUMBER_SIZE];
    snprintf(region, sizeof region, "%d", (int)material->tag);
    if (problem->is_divided)
        hpr_mesh_get_region_cell_count(problem->mesh, region, &count);
    if (count == 0) /* other processes have it */
        return HPR_OK;
    int64_t *cells = allocate((size_t)count, sizeof *cells);
    if (problem->is_divided)
        hpr_mesh_get_region_cells(problem->mesh, region, cells);
    const int n = problem->dimension + 1;
    double point[3] = {0};
    for (int k = 0; k < 3 * n; k++)
        point[k % 3] += positions[3 * corners[n * cells[0] + k / 3] + k % 3] / n;
    free(cells);
    double row[LONGEST_ROW] = {[HPR_PRIMITIVE_REGION] = material->tag};
    return callback_states(problem->exact, 1, point, problem->schedule.stop, LONGEST_ROW, row);
}

/* Calls `exact` once for each material, so that a slip in it shows before the run, not after it. */
static int try_exact(const struct problem *problem)
{
    int64_t cells = 0, nodes = 0;
    hpr_mesh_get_count(problem->mesh, HPR_MESH_CELLS, &cells);
    hpr_mesh_get_count(problem->mesh, HPR_MESH_NODES, &nodes);
    int64_t *corners = allocate((size_t)cells, (size_t)(problem->dimension + 1) * sizeof *corners);
    double *positions = allocate((size_t)nodes, 3 * sizeof *positions);
    hpr_mesh_get_cells(problem->mesh, corners);
    hpr_mesh_get_positions(problem->mesh, positions);
    hpr_status status = HPR_OK;
    for (size_t i = 0; i < problem->material_count && cells > 0 && status == HPR_OK; i++)
        status = try_exact_in(problem, &problem->forms[i], corners, positions);
    free(positions);
    free(corners);
    return team_settle(status == HPR_OK ? EXIT_DONE : EXIT_INPUT); /* it has given its message */
}

static int read_protected(struct reading *reading, lua_CFunction function)
{
    const char *error = sandbox_protect(reading->problem->lua, function, reading);
    return team_settle(error != NULL ? fail(EXIT_INPUT, "%s", error) : EXIT_DONE);
}

static int share_mesh(struct problem *problem)
{
    hpr_status status = transport_distribute(problem->context, &problem->mesh);
    if (status == HPR_OK)
        status = hpr_mesh_get_dimension(problem->mesh, &problem->dimension);
    return check_library(problem->context, status, EXIT_COMPUTATION, problem->path);
}

int problem_read(struct problem *problem, hpr_context *context, struct options *options)
{
    struct reading reading = {.problem = problem, .options = options};
    problem->path = options->file;
    problem->context = context;
    problem->allowance = allowance_find();
    int status = source_read(problem->path, &reading.source);
    if (!status) {
        problem->lua = sandbox_open(problem->path);
        status = problem->lua != NULL ? EXIT_DONE : EXIT_INPUT;
    }
    if (!status)
        status = read_protected(&reading, read_up_to_mesh);
    if (!status)
        status = share_mesh(problem);
    if (!status)
        status = read_protected(&reading, read_after_mesh);
    text_free(&reading.source);
    return !status && problem->exact != NULL ? try_exact(problem) : status;
}
