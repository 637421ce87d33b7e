/* Gives a state its values: from a function, or from the host's averages. */
#include "state/rim.h"

#include "mesh/axis.h"
#include "physics/batch.h"
#include "simplex/galerkin.h"
#include "simplex/geometry.h"
#include "simplex/quadrature.h"
#include <string.h>

/* Where the density or the sound speed squared varies by this factor within a cell, the data are
 * taken to jump there, and many more points average them. */
static const double jump_factor = 2;

/* Averages alone are exact for polynomials of this degree, which is above any scheme's. */
static const int average_degree = 5;

typedef struct {
    const hpr_state *state;
    const hpri_zone *zone; /* that is being filled */
    hpr_primitive_fn function;
    void *data;
    int64_t *hosts; /* [HPRI_BATCH] the cell of each point that the function is asked about */
    hpri_rule smooth, fine;
    hpri_cells *cells;
    /* The L2 projection, from the points of the smooth rule to the nodes of a kept polynomial. */
    double to_nodes[HPRI_MAX_BASIS][HPRI_MAX_CELL_POINTS];
} projection;

typedef struct {
    double first[HPRI_MAX_VARIABLES(3)], change[HPRI_MAX_VARIABLES(3)];
    double low[2], high[2];
} average;

/* Adds a point of the smooth rule to the L2 projection of a cell. */
static void add_to_polynomial(const projection *job, int32_t cell, int point,
                              const double *variables, const double *first)
{
    const int lanes = hpri_lanes(job->state->object.context);
    const int size = HPRI_BASIS_SIZE(job->state->dim, job->state->kept_degree);
    double *values = hpri_cell_polynomial(job->state->mesh, &job->cells->polynomials, cell);
    for (ptrdiff_t v = 0; v < job->zone->whole.coupled; v++) {
        const double change = variables[v] - first[v];
        for (ptrdiff_t node = 0; node < size && (point == 0 || change != 0); node++)
            values[(v * size + node) * lanes] +=
                point == 0 ? first[v] : job->to_nodes[node][point] * change;
    }
}

/* Sums relative to the first point, so that uniform data stay exactly so. */
static void accumulate(const projection *job, const hpri_batch *batch, int i, const hpri_rule *rule,
                       int32_t cell, int point, average *sum)
{
    const hpr_state *state = job->state;
    const double watched[2] = {batch->fields[HPRI_B_RHO][i], batch->thermo[HPRI_T_SOUND2][i]};
    double variables[HPRI_MAX_VARIABLES(3)];
    hpri_batch_get_conserved(&job->zone->whole, batch, i, variables);
    if (point == 0) {
        *sum = (average){.low = {watched[0], watched[1]}};
        memcpy(sum->first, variables, (size_t)job->zone->whole.variables * sizeof *variables);
    }
    const double weight =
        rule->weights[point] *
        hpri_relative_girth(state->mesh, hpri_record(state, cell), rule->points[point]);
    for (int k = 0; k < job->zone->whole.variables; k++)
        sum->change[k] += weight * (variables[k] - sum->first[k]);
    for (int k = 0; k < 2; k++) {
        sum->low[k] = watched[k] < sum->low[k] ? watched[k] : sum->low[k];
        sum->high[k] = watched[k] > sum->high[k] ? watched[k] : sum->high[k];
    }
    if (state->kept_degree > 0 && rule == &job->smooth)
        add_to_polynomial(job, cell, point, variables, sum->first);
}

static hpr_status integrate(const projection *job, const hpri_rule *rule, int32_t first_cell,
                            int cells, average *sums)
{
    const hpr_state *state = job->state;
    const int total = cells * rule->count;
    hpri_batch batch = {0};
    for (int first = 0; first < total; first += HPRI_BATCH) {
        const int count = hpri_batch_size(first, total);
        double points[HPRI_BATCH][3];
        for (int i = 0; i < count; i++) {
            const int32_t cell = first_cell + (first + i) / rule->count;
            job->hosts[i] = state->mesh->cell_to_host[cell];
            hpri_simplex_point(state->dim, hpri_record(state, cell),
                               rule->points[(first + i) % rule->count], points[i]);
        }
        HPRI_TRY(hpri_zone_from_callback(&state->makeup, job->zone, count, points[0], state->time,
                                         job->function, job->data, &batch));
        for (int i = 0; i < count; i++) {
            const int cell = (first + i) / rule->count;
            accumulate(job, &batch, i, rule, first_cell + cell, (first + i) % rule->count,
                       &sums[cell]);
        }
    }
    return HPR_OK;
}

static hpr_status project_zone(const projection *job, hpri_mesh_zone cells)
{
    const hpr_state *state = job->state;
    for (int32_t first = cells.first; first < cells.end; first += HPRI_BATCH) {
        const int count = hpri_batch_size(first, cells.end);
        average sums[HPRI_BATCH] = {0};
        HPRI_TRY(integrate(job, &job->smooth, first, count, sums));
        for (int i = 0; i < count; i++) {
            average *sum = &sums[i];
            const bool jumps = sum->high[0] > jump_factor * sum->low[0] ||
                               sum->high[1] > jump_factor * sum->low[1];
            if (jumps)
                HPRI_TRY(integrate(job, &job->fine, first + i, 1, sum));
            if (state->kept_degree > 0)
                job->cells->polynomials.trust[first + i] = jumps ? HPRI_LOST : HPRI_TRUSTED;
            double *variables = job->cells->records + (ptrdiff_t)(first + i) * state->stride +
                                HPRI_COORDINATES(state->dim);
            for (int k = 0; k < state->variables; k++)
                variables[k] = sum->first[k] + sum->change[k];
        }
    }
    return HPR_OK;
}

static hpr_status project(projection *job)
{
    const hpr_state *state = job->state;
    for (int32_t zone = 0; zone < state->makeup.count; zone++) {
        job->zone = &state->makeup.zones[zone];
        HPRI_TRY(project_zone(job, hpri_zone_cells(state->mesh, zone)));
    }
    hpri_polynomials_pad(state->mesh, &job->cells->polynomials);
    return HPR_OK;
}

/* The rule is that of the highest degree, so the averages do not depend on the degree kept. */
static hpr_status init_projection(projection *job)
{
    const hpr_state *state = job->state;
    const int highest = hpri_max_degree(state->dim);
    hpri_element element;
    hpri_galerkin galerkin;
    hpri_space_matrix to_kept;
    HPRI_TRY(hpri_element_init(state->object.context, state->dim, highest, &element));
    hpri_galerkin_init(&element, &galerkin);
    HPRI_TRY(hpri_element_init(state->object.context, state->dim, state->kept_degree, &element));
    hpri_galerkin_convert(&element, highest, to_kept);
    hpri_symmetric_rule(state->dim, 2 * highest, &job->smooth);
    for (int node = 0; node < element.size; node++) {
        for (int p = 0; p < job->smooth.count; p++) {
            for (int k = 0; k < HPRI_BASIS_SIZE(state->dim, highest); k++)
                job->to_nodes[node][p] += to_kept[node][k] * galerkin.project[k][p];
        }
    }
    return HPR_OK;
}

static hpr_status prepare(projection *job)
{
    const hpr_state *state = job->state;
    hpri_polynomials *polynomials = &job->cells->polynomials;
    hpri_symmetric_rule(state->dim, average_degree, &job->smooth);
    hpri_lattice_rule(state->dim, &job->fine);
    HPRI_TRY(hpri_cells_create(state->mesh, &state->makeup.widest, job->cells));
    if (state->kept_degree == 0)
        return HPR_OK;
    HPRI_TRY(init_projection(job));
    polynomials->degree = state->kept_degree;
    polynomials->components = state->makeup.widest.coupled;
    return hpri_polynomials_reserve(state->mesh, &state->makeup.widest, state->kept_degree,
                                    state->makeup.has_solid, polynomials);
}

/* Completes and checks the cells, adopts them if all is well, and frees what is left. */
static hpr_status finish(hpr_state *state, hpri_cells *cells, hpr_status status)
{
    if (status == HPR_OK)
        hpri_copy_corners(state->mesh, state->nodes, state->node_stride, cells->records,
                          state->stride);
    status = hpri_cells_start(state, cells, status);
    if (status == HPR_OK) {
        hpri_rim_start(state, cells);
        hpri_state_adopt(state, cells);
    }
    hpri_cells_free(state->object.context, cells);
    return status;
}

static hpr_status project_function(hpr_state *state, hpr_primitive_fn function, void *data,
                                   int64_t *hosts)
{
    hpri_cells cells;
    projection job = {
        .state = state, .function = function, .data = data, .hosts = hosts, .cells = &cells};
    const hpr_status status = prepare(&job);
    return finish(state, &cells, status == HPR_OK ? project(&job) : status);
}

hpr_status hpr_state_project(hpr_state *state, hpr_primitive_fn function, void *data)
{
    HPRI_REQUIRE_HANDLE(state);
    HPRI_REQUIRE_POINTER(state->object.context, function);
    int64_t hosts[HPRI_BATCH];
    return project_function(state, function, data, hosts);
}

typedef struct {
    hpr_cell_primitive_fn function;
    void *data;
    int64_t hosts[HPRI_BATCH];
} cell_callback;

static hpr_status call_with_cells(void *data, int64_t count, const double *points, double time,
                                  int32_t stride, double *rows)
{
    const cell_callback *c = data;
    return c->function(c->data, count, c->hosts, points, time, stride, rows);
}

hpr_status hpr_state_project_cells(hpr_state *state, hpr_cell_primitive_fn function, void *data)
{
    HPRI_REQUIRE_HANDLE(state);
    HPRI_REQUIRE_POINTER(state->object.context, function);
    cell_callback callback = {.function = function, .data = data};
    return project_function(state, call_with_cells, &callback, callback.hosts);
}

hpr_status hpr_state_set_conserved(hpr_state *state, const double *values)
{
    HPRI_REQUIRE_HANDLE(state);
    HPRI_REQUIRE_EVERYWHERE(state->object.context, values != NULL || state->mesh->owned_count == 0,
                            "values is NULL");
    hpri_cells cells;
    const hpr_status status = hpri_cells_create(state->mesh, &state->makeup.widest, &cells);
    for (int32_t cell = 0; cell < state->mesh->owned_count && status == HPR_OK; cell++) {
        const hpri_zone *zone = hpri_cell_zone(state, cell);
        const double *row = values + (ptrdiff_t)state->mesh->cell_to_host[cell] * state->variables;
        double *own =
            cells.records + (ptrdiff_t)cell * state->stride + HPRI_COORDINATES(state->dim);
        for (int v = 0; v < zone->whole.variables; v++)
            own[v] = row[hpri_host_component(&state->makeup, zone, v)];
    }
    return finish(state, &cells, status);
}
