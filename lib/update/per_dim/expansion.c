/* Undoes the false heating of a gas that expands too steeply for the mesh.
 *
 * A cell's average turns the kinetic energy of the velocities within it into heat. In an expansion
 * towards vacuum that heats the thin gas at the front many times over, at any size of the cells,
 * and the front runs too fast. A true expansion keeps its entropy. So where a thin cell parts from
 * a denser one at a higher pressure, its heat beyond the dense cell's isentrope flows back, at a
 * rate
 *
 *     gain (1 - p_thin / p_dense)^12 swelling / volume.
 *
 * That conserves energy. The power keeps it to faces across which the pressure falls by more than
 * half, which it does nowhere that the mesh resolves the flow. */
#include "update/simd_flux.h"

/* With this, fronts into a gas that is 1e2 to 1e9 times thinner run within 10% of their speed. */
static const double gain = 1000;

/* The most of that heat that one face takes in a step. */
static const double most_taken = 0.08;

typedef struct {
    vec rho, sound2, gruneisen, volume;
} gas;

static hpri_fault load_gas(const hpri_update_job *job, const int32_t cells[LANES], gas *g)
{
    const hpri_medium *medium = hpri_cell_medium(job->state, cells[0]);
    vec record[MAX_RECORD], fields[MAX_FIELDS], thermo[HPRI_THERMO];
    gather_live(job->state, medium, cells, record);
    fields_from_conserved(medium, record + COORDINATES, fields);
    HPRI_CHECK(hpri_close(medium->material, medium->model, 0, 1, fields, thermo));
    *g = (gas){fields[F_RHO], vmax(thermo[HPRI_T_SOUND2], splat(TINY)),
               vmax(thermo[HPRI_T_GRUNEISEN], splat(HPRI_LEAST_GRUNEISEN)),
               simplex_of(record).volume * mean_girth(job->state->mesh, record)};
    return HPRI_NO_FAULT;
}

/* The formulas are a stiffened gas's, in which rho c^2 stands for the pressure. */
INLINE vec power_from(const gas *thin, const gas *dense, vec swelling, double dt)
{
    const vec g = thin->gruneisen, ratio = vmin(thin->rho / dense->rho, splat(1));
    const vec isentropic = dense->sound2 * vexp(g * vlog(ratio));
    const vec heat = thin->rho * positive_part(thin->sound2 - isentropic) / (g * (g + 1));
    const vec drop = positive_part(1 - ratio * thin->sound2 / dense->sound2);
    const vec drop4 = (drop * drop) * (drop * drop);
    return heat * vmin(gain * drop4 * drop4 * drop4 * swelling, most_taken / dt * thin->volume);
}

hpri_fault hpri_returned_heat(const hpri_update_job *job, const int32_t first[LANES],
                              const int32_t second[LANES], vec swelling, vec *power)
{
    const double dt = job->dt;
    gas a, b;
    HPRI_CHECK(load_gas(job, first, &a));
    HPRI_CHECK(load_gas(job, second, &b));
    *power = power_from(&a, &b, swelling, dt) - power_from(&b, &a, swelling, dt);
    return HPRI_NO_FAULT;
}
