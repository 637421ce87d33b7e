/* The reconstruction's polynomials as hosts read and write them. */
#include "recon/recon.h"

#include "state/host_polynomials.h"

/* A cell's first value in an array of so many components. Its others follow, a vector's lanes
 * apart.
 */
static double *first_value(const hpr_recon *recon, double *array, int components, int32_t slot)
{
    const int lanes = hpri_lanes(recon->object.context);
    return array + (ptrdiff_t)(slot - slot % lanes) * components * recon->setup->element.size +
           slot % lanes;
}

/* Where a live component is in the cell's record. */
static int recorded(const hpri_medium *live, int v)
{
    return v < live->coupled ? v : v + hpri_idle_components(live);
}

static void conserved_values(const void *data, int32_t cell, double values[][HPRI_MAX_BASIS])
{
    const hpr_recon *recon = data;
    const hpri_setup *setup = recon->setup;
    const hpri_medium *live = hpri_cell_medium(recon->state, cell);
    const int dim = live->dim, flow = HPRI_Q_A(dim), size = setup->element.size;
    const ptrdiff_t lanes = hpri_lanes(recon->object.context);
    const int32_t slot = hpri_cell_slot(setup->mesh, cell);
    const double *own = first_value(recon, recon->values, recon->components, slot);
    for (int node = 0; node < size; node++) {
        const double rho = own[node * lanes];
        double kinetic = 0;
        for (int v = 0; v < live->variables; v++) {
            const double value = own[(v * size + node) * lanes];
            const bool is_velocity = v >= 1 && v <= dim;
            kinetic += is_velocity ? 0.5 * rho * value * value : 0;
            values[recorded(live, v)][node] =
                is_velocity || v >= live->coupled ? rho * value : value;
        }
        values[HPRI_Q_ENERGY(dim)][node] += kinetic;
    }
    for (int k = 0; k < flow * size && hpri_cell_scheme(setup, cell)->galerkin; k++)
        values[k / size][k % size] = first_value(recon, recon->conserved, flow, slot)[k * lanes];
}

hpr_status hpr_recon_get_polynomials(const hpr_recon *recon, int32_t degree, double *values)
{
    HPRI_REQUIRE_HANDLE(recon);
    HPRI_REQUIRE_DEGREE(recon->setup->mesh, degree);
    HPRI_REQUIRE_ARRAY(recon->object.context, values, recon->setup->mesh->owned_count);
    HPRI_TRY(hpri_recon_require_current(recon, __func__));
    return hpri_export_polynomials(recon->state, recon->setup->element.degree, conserved_values,
                                   recon, degree, values);
}

/* Puts a host's conserved variables into a slot's values. The kernel then finds v, U and s. */
static hpr_status take_slot(hpr_recon *recon, const hpri_conversion *conversion, int32_t slot,
                            const double *values)
{
    const hpr_state *state = recon->state;
    const int32_t cell = hpri_slot_cell(state->mesh, slot);
    const hpri_zone *zone = hpri_cell_zone(state, cell);
    const ptrdiff_t lanes = hpri_lanes(recon->object.context), size = conversion->basis.size;
    const double *record = hpri_record(state, cell);
    const double *rows = values + (ptrdiff_t)state->mesh->cell_to_host[cell] *
                                      conversion->from_size * state->variables;
    double *own = first_value(recon, recon->values, recon->components, slot), means[HPRI_MAX_BASIS];
    hpri_basis_means(&conversion->basis, state->mesh, record, means);
    for (int v = 0; v < zone->live.variables; v++) {
        const int place = recorded(&zone->live, v);
        hpri_convert(conversion, means, record[HPRI_COORDINATES(state->dim) + place],
                     rows + hpri_host_component(&state->makeup, zone, place), state->variables,
                     own + v * size * lanes, lanes);
    }
    for (ptrdiff_t node = 0; node < size; node++) {
        if (own[node * lanes] <= 0)
            return HPRI_FAIL(recon->object.context, HPR_ERROR_RANGE,
                             "in cell %lld the polynomial of the density is not positive",
                             (long long)state->mesh->cell_ids[cell]);
    }
    return HPR_OK;
}

static hpr_status take(hpr_recon *recon, int degree, const double *values)
{
    hpri_conversion conversion;
    HPRI_TRY(hpri_check_polynomials(recon->state, degree, values));
    hpri_conversion_init(degree, &recon->setup->element, &conversion);
    for (int32_t slot = 0; slot < hpri_slot_count(recon->setup); slot++)
        HPRI_TRY(take_slot(recon, &conversion, slot, values));
    return HPR_OK;
}

hpr_status hpr_recon_set_polynomials(hpr_recon *recon, hpr_state *state, int32_t degree,
                                     const double *values)
{
    HPRI_REQUIRE_HANDLE(recon);
    hpr_context *context = recon->object.context;
    HPRI_REQUIRE_POINTER(context, state);
    HPRI_REQUIRE_DEGREE(recon->setup->mesh, degree);
    HPRI_REQUIRE_EVERYWHERE(context, values != NULL || state->mesh->owned_count == 0,
                            "values is NULL");
    HPRI_REQUIRE_VALUES(state);
    HPRI_TRY(hpri_recon_take_state(recon, state, __func__));
    HPRI_TRY(hpri_agree(context, take(recon, degree, values)));
    recon->given = true;
    return hpri_reconstruct(recon, state->cells.records, state->stride);
}
