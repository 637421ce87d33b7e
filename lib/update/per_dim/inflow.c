/* The flux at an inflow, whose temperature is given, and its velocity or its mass flux.
 *
 * The wave that runs inward brings the fluid to that velocity, and so decides the pressure. */
#include "update/simd_open.h"

/* Newton's method stops after a relative change below this. */
static const double tolerance = 1e-10;
enum { MOST_ITERATIONS = 40 };

/* A polynomial's pressure is trusted while it is within this part of rho c^2 of its average. */
static const double trusted_strain = 0.1;

/* Changes rho and U until a fluid has a pressure and a temperature. With q = T ds and the
 * Grueneisen coefficient G, each step of Newton's method solves
 *
 *     dp = c^2 drho + G rho q,      dT = G T drho / rho + q / cv,      de = q + p drho / rho^2. */
static hpri_fault bring_to(const hpr_material *material, vec pressure, vec temperature, mask lanes,
                           vec *f)
{
    for (int k = 0; k < MOST_ITERATIONS && any(lanes); k++) {
        vec thermo[HPRI_THERMO];
        HPRI_CHECK(hpri_close(material, HPRI_INVISCID, HPRI_WITH_TEMPERATURE, 1, f, thermo));
        const vec rho = f[F_RHO], g = thermo[HPRI_T_GRUNEISEN], cv = thermo[HPRI_T_CAPACITY];
        const vec t = thermo[HPRI_T_TEMPERATURE], sound2 = thermo[HPRI_T_SOUND2];
        const vec warming = cv * (temperature - t);
        const vec wanted = ((pressure - f[F_P]) / rho - g * warming) / (sound2 - g * g * cv * t);
        /* A step that would more than halve the density is cut short. */
        const vec share = 0.5 / vmax(-wanted, splat(0.5)), growth = share * wanted;
        const vec e =
            thermo[HPRI_T_ENERGY] + share * warming + (f[F_P] / rho - g * cv * t) * growth;
        f[F_RHO] = choose(lanes, rho * (1 + growth), rho);
        f[F_U] = choose(lanes, f[F_RHO] * e, f[F_U]);
        lanes &= vabs(wanted) + vabs(warming) / sound2 > tolerance;
    }
    f[F_P] = pressure;
    return HPRI_NO_FAULT;
}

/* The speed w at which the mass flux G enters solves rho(w) w = G, where the density follows the
 * pressure of the wave: d rho / dw = rho / c, nearly. The load has either G or a velocity. */
static face_state at_given_flow(const surroundings *s, int lane)
{
    const hpri_gas *inside = &s->inside.lanes[lane], *outside = &s->outside.lanes[lane];
    const double flux = s->point->load[HPRI_LOAD_SCALAR][lane];
    double w = flux / outside->rho;
    face_state state;
    for (int k = 0; k < MOST_ITERATIONS; k++) {
        const double p = hpri_wave_pressure(inside, inside->u - outside->u + w);
        state = state_at_pressure(inside, outside, p);
        const double change = (flux / state.gas.rho - w) / (1 + fmax(w, 0) / state.gas.sound);
        if (fabs(change) <= tolerance * fabs(w))
            break;
        w += change;
    }
    return state;
}

hpri_fault hpri_inflow_flux(const hpri_update_job *job, const boundary_point *point, mask lanes,
                            vec *result)
{
    const trace *mean = &point->block->mean;
    const hpri_medium *medium = mean->medium;
    const vec temperature = point->load[HPRI_LOAD_HEAT];
    const vec range = trusted_strain * mean->fields[F_RHO] * mean->speed * mean->speed;
    const vec own = point->sides[0].fields[F_P];
    const vec pressure = choose(vabs(own - mean->fields[F_P]) < range, own, mean->fields[F_P]);
    trace entering = *mean, sides[2] = {point->sides[0], point->sides[0]};
    HPRI_CHECK(bring_to(medium->material, pressure, temperature, lanes, entering.fields));
    UNROLL (i, DIM)
        entering.fields[F_V + i] = point->load[i];
    for (int f = HPRI_FIELDS(DIM, medium->model); f < medium->fields; f++)
        entering.fields[f] = point->block->first.fields[f];
    if (medium->model == HPRI_HEAT)
        sides[1].fields[F_T] = choose(lanes, temperature, sides[1].fields[F_T]);
    boundary_point here = *point;
    here.sides = sides;
    return hpri_fluid_flux(job, &here, lanes, at_given_flow, &entering, &entering, result);
}
