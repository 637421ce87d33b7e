/* Reads a reconstruction: at points, as integrals, and against an exact solution. */
#include "recon/evaluate.h"

#include "core/sum.h"
#include "mesh/axis.h"
#include "simplex/geometry.h"
#include "simplex/quadrature.h"
#include "state/sampler.h"

enum { MAX_ERROR_FIELDS = HPRI_MAX_SUMS };

void hpri_recon_interpolate(const hpr_recon *recon, int32_t cell, const double *barycentric,
                            int count, double *values)
{
    const int size = recon->setup->element.size, lanes = hpri_lanes(recon->object.context);
    const ptrdiff_t slot = hpri_cell_slot(recon->setup->mesh, cell);
    const double *nodal =
        recon->values + slot / lanes * recon->components * size * lanes + slot % lanes;
    double basis[HPRI_MAX_BASIS];
    hpri_element_basis(&recon->setup->element, barycentric, basis);
    for (int v = 0; v < count; v++, nodal += size * lanes) {
        values[v] = 0;
        for (int k = 1; k < size; k++)
            values[v] += basis[k] * (nodal[k * lanes] - nodal[0]);
        values[v] += nodal[0];
    }
}

/* The arguments of hpri_batch_set(). */
typedef struct {
    const hpri_medium *medium;
    bool conserved;
    double variables[HPRI_MAX_COMPONENTS];
} point_values;

/* Where a polynomial's density is not positive, the cell's averages stand in. */
static point_values values_at(const hpr_recon *recon, int32_t cell, const double *barycentric)
{
    const hpri_zone *zone = hpri_cell_zone(recon->state, cell);
    const double *averages =
        hpri_record(recon->state, cell) + HPRI_COORDINATES(recon->setup->mesh->dim);
    point_values point = {.medium = &zone->live};
    hpri_recon_interpolate(recon, cell, barycentric, zone->live.variables, point.variables);
    if (point.variables[0] > 0)
        return point;
    point = (point_values){.medium = &zone->whole, .conserved = true};
    for (int v = 0; v < zone->whole.variables; v++)
        point.variables[v] = averages[v];
    return point;
}

hpr_status hpri_recon_sample_at(const hpr_recon *recon, int64_t count,
                                const hpri_location *locations, hpr_field field, double *values)
{
    const hpr_state *state = recon->state;
    const int components = hpr_field_components(field);
    hpri_sampler sampler = {.state = state, .field = field};
    for (int64_t p = 0; p < count; p++) {
        const int32_t cell = locations[p].cell;
        for (int k = 0; k < components; k++)
            values[p * components + k] = locations[p].id < 0 ? NAN : 0;
        if (cell < 0)
            continue;
        double barycentric[4];
        hpri_simplex_barycentric(state->dim, hpri_record(state, cell), locations[p].point,
                                 barycentric);
        const point_values point = values_at(recon, cell, barycentric);
        HPRI_TRY(hpri_sample(&sampler, cell, point.medium, point.conserved, point.variables,
                             values + p * components));
    }
    return hpri_flush_samples(&sampler);
}

hpr_status hpr_recon_sample(const hpr_recon *recon, int64_t count, const double *points,
                            hpr_field field, double *values)
{
    HPRI_REQUIRE_HANDLE(recon);
    hpr_context *context = recon->object.context;
    HPRI_REQUIRE_FINITE(context, points, 3 * count);
    HPRI_REQUIRE_ARRAY(context, values, count);
    HPRI_TRY(hpri_recon_require_current(recon, __func__));
    HPRI_REQUIRE_STATE_FIELD(context, &recon->setup->makeup, field);
    hpri_location *locations;
    hpr_status status =
        hpri_agree(context, HPRI_NEW(context, locations, count) ? HPR_OK : HPR_ERROR_MEMORY);
    if (status == HPR_OK)
        status = hpri_locate(recon->state, count, points, locations);
    if (status == HPR_OK)
        status = hpri_agree(context, hpri_recon_sample_at(recon, count, locations, field, values));
    if (status == HPR_OK)
        hpri_merge(context, values, (size_t)(count * hpr_field_components(field)) * sizeof *values);
    hpri_free(context, locations);
    return status;
}

hpr_status hpr_recon_get_kinetic_energy(const hpr_recon *recon, double *energy)
{
    HPRI_REQUIRE_HANDLE(recon);
    HPRI_REQUIRE_POINTER(recon->object.context, energy);
    HPRI_TRY(hpri_recon_require_current(recon, __func__));
    hpri_sum_blocks(recon->object.context, recon->summaries, sizeof *recon->summaries,
                    recon->setup->blocks, 1, energy);
    return HPR_OK;
}

typedef struct {
    hpr_primitive_fn exact;
    void *data;
    int count;
    const hpr_field *fields;
    hpri_sum sums[MAX_ERROR_FIELDS];
} comparison;

/* Adds the squared errors at a batch of the quadrature points of one zone's cells. `first` counts
 * those of all cells. */
static hpr_status compare(const hpr_recon *recon, const hpri_rule *rule, int64_t first, int count,
                          comparison *c)
{
    const hpr_state *state = recon->state;
    const hpri_zone *zone = hpri_cell_zone(state, (int32_t)(first / rule->count));
    hpri_batch own = {.count = count}, exact = {0};
    double points[HPRI_BATCH][3], weights[HPRI_BATCH];
    for (int i = 0; i < count; i++) {
        const int32_t cell = (int32_t)((first + i) / rule->count);
        const int64_t p = (first + i) % rule->count;
        hpri_simplex_point(state->dim, hpri_record(state, cell), rule->points[p], points[i]);
        weights[i] = rule->weights[p] * hpri_cell_volume(state->mesh, hpri_record(state, cell)) *
                     hpri_relative_girth(state->mesh, hpri_record(state, cell), rule->points[p]);
        const point_values point = values_at(recon, cell, rule->points[p]);
        hpri_batch_set(point.medium, point.conserved, point.variables, &own, i);
    }
    HPRI_TRY(hpri_batch_close(zone->whole.material, &own));
    HPRI_TRY(hpri_zone_from_callback(&state->makeup, zone, count, points[0], state->time, c->exact,
                                     c->data, &exact));
    for (int f = 0; f < c->count; f++) {
        const int components = hpr_field_components(c->fields[f]);
        double a[9 * HPRI_BATCH], b[9 * HPRI_BATCH];
        hpri_zone_field(zone, &own, c->fields[f], a);
        hpri_zone_field(zone, &exact, c->fields[f], b);
        for (int i = 0; i < count; i++) {
            double square = 0;
            for (int k = i * components; k < (i + 1) * components; k++)
                square += (a[k] - b[k]) * (a[k] - b[k]);
            hpri_sum_add(&c->sums[f], weights[i] * square);
        }
    }
    return HPR_OK;
}

hpr_status hpr_recon_measure_error(const hpr_recon *recon, hpr_primitive_fn exact, void *data,
                                   int32_t count, const hpr_field *fields, double *errors)
{
    HPRI_REQUIRE_HANDLE(recon);
    hpr_context *context = recon->object.context;
    HPRI_REQUIRE_POINTER(context, exact);
    HPRI_REQUIRE_WITHIN(context, count, 1, MAX_ERROR_FIELDS);
    HPRI_REQUIRE_POINTER(context, fields);
    HPRI_REQUIRE_POINTER(context, errors);
    HPRI_TRY(hpri_recon_require_current(recon, __func__));
    for (int f = 0; f < count; f++)
        HPRI_REQUIRE_STATE_FIELD(context, &recon->setup->makeup, fields[f]);

    /* Exact for the square of the error's leading term. */
    hpri_rule rule;
    hpri_product_rule(recon->setup->mesh->dim, 2 * recon->setup->element.degree + 2, &rule);
    comparison c = {.exact = exact, .data = data, .count = count, .fields = fields};
    hpr_status status = HPR_OK;
    for (int32_t zone = 0; zone < recon->setup->makeup.count; zone++) {
        const hpri_mesh_zone cells = hpri_zone_cells(recon->setup->mesh, zone);
        const int64_t end = (int64_t)cells.end * rule.count;
        for (int64_t first = (int64_t)cells.first * rule.count; first < end && status == HPR_OK;
             first += HPRI_BATCH)
            status = compare(recon, &rule, first, hpri_batch_size(first, end), &c);
    }
    HPRI_TRY(hpri_agree(context, status));
    hpri_sum_everywhere(context, count, c.sums, errors);
    for (int f = 0; f < count; f++)
        errors[f] = sqrt(errors[f]);
    return HPR_OK;
}
