/* The cells' polynomials as hosts read and write them. */
#include "state/host_polynomials.h"

#include "simplex/galerkin.h"
#include <string.h>

/* A mean may miss its average by this part of the variable's size. That is far more than the
 * round-off of a host's sums, and far less than the error of any scheme. */
static const double mean_tolerance = 1e-10;

static ptrdiff_t host_start(const hpr_state *state, const hpri_basis *basis, int32_t cell)
{
    return (ptrdiff_t)state->mesh->cell_to_host[cell] * basis->size * state->variables;
}

static bool has_polynomial(const hpri_polynomials *p, int32_t cell)
{
    return p->degree > 0 && p->trust[cell] != HPRI_LOST;
}

hpr_status hpr_state_get_degree(const hpr_state *state, int32_t *degree)
{
    HPRI_REQUIRE_HANDLE(state);
    HPRI_REQUIRE_POINTER(state->object.context, degree);
    *degree = state->cells.polynomials.degree;
    return HPR_OK;
}

void hpri_conversion_init(int from_degree, const hpri_element *to, hpri_conversion *conversion)
{
    *conversion = (hpri_conversion){.from_size = HPRI_BASIS_SIZE(to->dim, from_degree),
                                    .basis = hpri_basis_of(to->dim, to->degree)};
    if (from_degree != to->degree)
        hpri_galerkin_convert(to, from_degree, conversion->matrix);
}

void hpri_convert(const hpri_conversion *conversion, const double *means, double average,
                  const double *from, ptrdiff_t from_stride, double *to, ptrdiff_t to_stride)
{
    const int size = conversion->basis.size;
    double shape[HPRI_MAX_BASIS] = {0};
    for (int node = 0; node < size; node++) {
        if (size == conversion->from_size)
            shape[node] = from[node * from_stride] - from[0];
        for (int k = 1; k < conversion->from_size && size != conversion->from_size; k++)
            shape[node] += conversion->matrix[node][k] * (from[k * from_stride] - from[0]);
    }
    const double mean = hpri_polynomial_mean(&conversion->basis, means, shape, 1);
    for (int node = 0; node < size; node++)
        to[node * to_stride] = average + (shape[node] - mean);
}

hpr_status hpri_export_polynomials(const hpr_state *state, int source_degree,
                                   hpri_nodal_values_fn *source, const void *data, int degree,
                                   double *values)
{
    hpri_element element;
    hpri_conversion conversion;
    HPRI_TRY(hpri_element_init(state->object.context, state->dim, degree, &element));
    hpri_conversion_init(source_degree, &element, &conversion);
    for (int32_t cell = 0; cell < state->mesh->owned_count; cell++) {
        const hpri_zone *zone = hpri_cell_zone(state, cell);
        const double *averages = hpri_record(state, cell) + HPRI_COORDINATES(state->dim);
        double *rows = values + host_start(state, &conversion.basis, cell);
        double means[HPRI_MAX_BASIS], own[HPRI_MAX_VARIABLES(3)][HPRI_MAX_BASIS] = {{0}};
        hpri_basis_means(&conversion.basis, state->mesh, hpri_record(state, cell), means);
        source(data, cell, own);
        memset(rows, 0, (size_t)(element.size * state->variables) * sizeof *rows);
        for (int v = 0; v < zone->whole.variables; v++)
            hpri_convert(&conversion, means, averages[v], own[v], 1,
                         rows + hpri_host_component(&state->makeup, zone, v), state->variables);
    }
    return HPR_OK;
}

static void stored_values(const void *data, int32_t cell, double values[][HPRI_MAX_BASIS])
{
    const hpr_state *state = data;
    const hpri_polynomials *p = &state->cells.polynomials;
    if (!has_polynomial(p, cell))
        return;
    const hpri_zone *zone = hpri_cell_zone(state, cell);
    const ptrdiff_t lanes = hpri_lanes(state->object.context);
    const int size = HPRI_BASIS_SIZE(state->dim, p->degree);
    const double *own = hpri_cell_polynomial(state->mesh, p, cell);
    const double *averages = hpri_record(state, cell) + HPRI_COORDINATES(state->dim);
    for (int node = 0; node < size; node++) {
        for (int v = 0; v < zone->live.coupled && v < p->components; v++)
            values[v][node] = own[(v * size + node) * lanes];
        for (int v = zone->whole.coupled; v < zone->whole.variables; v++)
            values[v][node] = values[0][node] * averages[v] / averages[0];
    }
}

hpr_status hpr_state_get_polynomials(const hpr_state *state, int32_t degree, double *values)
{
    HPRI_REQUIRE_HANDLE(state);
    HPRI_REQUIRE_DEGREE(state->mesh, degree);
    HPRI_REQUIRE_ARRAY(state->object.context, values, state->mesh->owned_count);
    HPRI_REQUIRE_VALUES(state);
    return hpri_export_polynomials(state, state->cells.polynomials.degree, stored_values, state,
                                   degree, values);
}

/* The size of a variable whose values may all be round-off, as the momentum of a body at rest. */
static double natural_size(const hpr_state *state, int32_t cell, int v)
{
    const double density = hpri_record(state, cell)[HPRI_COORDINATES(state->dim)];
    const double sound2 = hpri_cached(state, cell, HPRI_C_SOUND2);
    const hpri_scale scale = hpri_variable_at(&hpri_cell_zone(state, cell)->whole, v)->scale;
    return scale == HPRI_AS_MOMENTUM ? density * sqrt(sound2)
           : scale == HPRI_AS_ENERGY ? density * sound2
                                     : scale == HPRI_AS_STRAIN;
}

/* Puts the cell and the variable in front of the message. */
static hpr_status refuse(const hpr_state *state, int32_t cell, int column)
{
    static const char *const names[HPR_VARIABLE_SCALARS] = {
        "the density",         "the momentum",       "the energy", "the distortion",
        "the thermal impulse", "the plastic strain", "the damage"};
    hpr_variable variable = 0;
    int rest = column;
    while (rest >= state->makeup.components[variable])
        rest -= state->makeup.components[variable++];
    hpri_prefix_message(state->object.context, "in cell %lld the polynomial of %s (variable %d) ",
                        (long long)state->mesh->cell_ids[cell],
                        variable < HPR_VARIABLE_SCALARS ? names[variable]
                                                        : state->makeup.scalar_names[rest],
                        column);
    return HPR_ERROR_RANGE;
}

/* The average of a variable that the cell's material lacks is zero. */
static hpr_status check_cell(const hpr_state *state, const hpri_basis *basis, int32_t cell,
                             const double *values)
{
    hpr_context *context = state->object.context;
    const hpri_zone *zone = hpri_cell_zone(state, cell);
    double means[HPRI_MAX_BASIS];
    double averages[HPRI_MAX_VARIABLES(3)] = {0}, sizes[HPRI_MAX_VARIABLES(3)] = {0};
    hpri_basis_means(basis, state->mesh, hpri_record(state, cell), means);
    for (int v = 0; v < zone->whole.variables; v++) {
        const int column = hpri_host_component(&state->makeup, zone, v);
        averages[column] = hpri_record(state, cell)[HPRI_COORDINATES(state->dim) + v];
        sizes[column] = natural_size(state, cell, v);
    }
    for (int column = 0; column < state->variables; column++) {
        for (ptrdiff_t node = 0; node < basis->size; node++) {
            const double value = fabs(values[node * state->variables + column]);
            if (!isfinite(value))
                return HPRI_FAIL(context, refuse(state, cell, column), "is not finite");
            sizes[column] = value > sizes[column] ? value : sizes[column];
        }
        const double mean = hpri_polynomial_mean(basis, means, values + column, state->variables);
        if (!islessequal(fabs(mean - averages[column]), mean_tolerance * sizes[column]))
            return HPRI_FAIL(context, refuse(state, cell, column),
                             "has the mean %.15g, which is not the cell's average of %.15g", mean,
                             averages[column]);
    }
    return HPR_OK;
}

hpr_status hpri_check_polynomials(const hpr_state *state, int degree, const double *values)
{
    const hpri_basis basis = hpri_basis_of(state->dim, degree);
    for (int32_t cell = 0; cell < state->mesh->owned_count; cell++)
        HPRI_TRY(check_cell(state, &basis, cell, values + host_start(state, &basis, cell)));
    return HPR_OK;
}

/* `before` has the former shape of the state's polynomials, and their trust.
 *
 * A step leaves the mean of A's polynomial apart from its average, by the error of the scheme.
 * Hosts see it without that offset, so it is put back: to write what was read then changes nothing.
 */
static void set_cell(hpr_state *state, const hpri_basis *basis, const hpri_polynomials *before,
                     int32_t cell, const double *values)
{
    const hpri_polynomials *p = &state->cells.polynomials;
    const hpri_zone *zone = hpri_cell_zone(state, cell);
    const ptrdiff_t lanes = hpri_lanes(state->object.context);
    const double *averages = hpri_record(state, cell) + HPRI_COORDINATES(state->dim);
    const bool in_place = has_polynomial(before, cell) && before->degree == p->degree &&
                          before->components == p->components;
    double *own = hpri_cell_polynomial(state->mesh, p, cell), means[HPRI_MAX_BASIS];
    bool is_constant = true;
    hpri_basis_means(basis, state->mesh, hpri_record(state, cell), means);
    for (int v = 0; v < p->components; v++) {
        const bool has = v < zone->whole.coupled;
        const double *column = values + (has ? hpri_host_component(&state->makeup, zone, v) : 0);
        const double offset = in_place && v < zone->live.coupled
                                  ? hpri_polynomial_mean(basis, means, own, lanes) - averages[v]
                                  : 0;
        for (ptrdiff_t node = 0; node < basis->size; node++, own += lanes) {
            *own = has ? column[node * state->variables] + offset : 0;
            is_constant &= column[node * state->variables] == column[0];
        }
    }
    if (!has_polynomial(before, cell))
        p->trust[cell] = is_constant ? HPRI_LOST : HPRI_TRUSTED;
}

static hpr_status check_and_reserve(hpr_state *state, int32_t degree, const double *values)
{
    HPRI_TRY(hpri_check_polynomials(state, degree, values));
    return hpri_polynomials_reserve(state->mesh, &state->makeup.widest, degree,
                                    state->makeup.has_solid, &state->cells.polynomials);
}

hpr_status hpr_state_set_polynomials(hpr_state *state, int32_t degree, const double *values)
{
    HPRI_REQUIRE_HANDLE(state);
    hpr_context *context = state->object.context;
    HPRI_REQUIRE_DEGREE(state->mesh, degree);
    HPRI_REQUIRE_EVERYWHERE(context, values != NULL || state->mesh->owned_count == 0,
                            "values is NULL");
    HPRI_REQUIRE_VALUES(state);
    const hpri_basis basis = hpri_basis_of(state->dim, degree);
    HPRI_TRY(hpri_agree(context, check_and_reserve(state, degree, values)));
    hpri_polynomials *p = &state->cells.polynomials;
    const hpri_polynomials before = *p;
    p->has_standing &= degree == p->degree;
    p->degree = degree;
    p->components = state->makeup.widest.coupled;
    for (int32_t cell = 0; cell < state->mesh->owned_count && degree > 0; cell++)
        set_cell(state, &basis, &before, cell, values + host_start(state, &basis, cell));
    hpri_polynomials_pad(state->mesh, p);
    state->stamp = hpri_stamp(context);
    return HPR_OK;
}
