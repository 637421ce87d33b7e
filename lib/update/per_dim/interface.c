/* The flux at an interface between two materials.
 *
 * Each side solves the same Riemann problem, in which one wave runs into each material. With n the
 * normal out of side 0, the traction t* and the velocity v* on the face obey
 *
 *     t* = t0 - a0 s + Z0 (v* - v0) = t1 + a1 s - Z1 (v* - v1).
 *
 * Across the face the impedance is Z = rho (c + d), where d is the speed at which the wave
 * compresses its material, as in a shock. Along the face it is rho cs, and zero for an inviscid
 * fluid, which therefore slips. s is the standing jump of DG. Its shares a0 and a1 add up to 1: a
 * solid beside a fluid takes all, and two solids share it in proportion to their impedances.
 *
 * What the material carries through the flat face at v* is its spill, as at a free surface. */
#include "update/simd_boundary.h"

/* From the acoustic solution, this many steps of Newton's method find a shock's impedance. */
enum { NEWTON_STEPS = 3 };

/* The problem in one direction. */
typedef struct {
    vec impedance[2], velocity[2], traction[2], standing;
} line_problem;

typedef struct {
    vec traction, velocity;
    vec imbalance; /* what drives the standing jump, so that it never gives energy */
} line_solution;

INLINE line_solution solve_line(const line_problem *p, const bool solid[2])
{
    const vec *z = p->impedance, sum = z[0] + z[1], parting = p->velocity[1] - p->velocity[0];
    const vec share = solid[0] == solid[1] ? z[0] / (sum + TINY) : splat(solid[0]);
    const hpri_star star =
        hpri_meet((hpri_wave_side){z[0] + TINY, splat(0), p->traction[0] - share * p->standing},
                  (hpri_wave_side){z[1], parting, p->traction[1] + (1 - share) * p->standing});
    const vec change = choose(sum > 0, star.velocity, splat(0));
    return (line_solution){.traction = choose(sum > 0, star.traction, splat(0)),
                           .velocity = p->velocity[0] + change,
                           .imbalance = -sum * (change - (1 - share) * parting)};
}

/* Replaces the acoustic impedances by those of the shocks. */
INLINE void stiffen(const vec rho[2], line_problem *p)
{
    const vec closing = p->velocity[0] - p->velocity[1];
    const vec jump = p->traction[0] - p->traction[1] - p->standing;
    const vec *z = p->impedance;
    const vec first[2] = {z[0] + 0.5 * rho[0] * positive_part(closing),
                          z[1] + 0.5 * rho[1] * positive_part(closing)};
    vec d = (first[1] * closing + jump) / (first[0] + first[1] + TINY); /* of side 0 */
    for (int step = 0; step < NEWTON_STEPS; step++) {
        const vec extra[2] = {rho[0] * positive_part(d), rho[1] * positive_part(closing - d)};
        const vec miss = (z[0] + extra[0]) * d - (z[1] + extra[1]) * (closing - d) - jump;
        d -= miss / (z[0] + z[1] + 2 * (extra[0] + extra[1]) + TINY);
    }
    p->impedance[0] += rho[0] * positive_part(d);
    p->impedance[1] += rho[1] * positive_part(closing - d);
}

/* Where one side can take no more tension it gives way, and the face moves with the other. */
INLINE void release(const line_problem *p, const vec most[2], line_solution *solution)
{
    const vec too_much = positive_part(solution->traction - vmin(most[0], most[1]));
    if (!any(too_much > 0))
        return;
    solution->traction -= too_much;
    solution->velocity += choose(most[0] < most[1], too_much / p->impedance[1],
                                 choose(most[1] < most[0], -too_much / p->impedance[0], splat(0)));
}

INLINE bool slips(const hpri_medium *medium)
{
    return medium->model == HPRI_INVISCID || hpri_longest_tau1(medium->material) == 0;
}

static star_state solve(const hpri_update_job *job, const boundary_point *point)
{
    const vec *n = point->face->normal, *standing = point->face->standing;
    const bool solid[2] = {job->zone->solid, job->state->makeup.zones[job->run->partner].solid};
    line_problem across = {.standing = dot(standing, n)}, along[DIM];
    vec rho[2];
    for (int s = 0; s < 2; s++) {
        const trace *side = &point->sides[s];
        const mask sticks =
            slips(side->medium) ? (mask){0} : ~cracked_points(side->medium, side->fields);
        vec traction[DIM];
        traction_of(side->medium->model, 1, 0, side->fields, n, traction);
        rho[s] = vmax(side->fields[F_RHO], splat(TINY));
        across.impedance[s] = rho[s] * side->speed;
        across.velocity[s] = dot(side->fields + F_V, n);
        across.traction[s] = dot(traction, n);
        UNROLL (i, DIM) {
            along[i].impedance[s] = choose(sticks, rho[s] * side->shear_speed, splat(0));
            along[i].velocity[s] = side->fields[F_V + i] - across.velocity[s] * n[i];
            along[i].traction[s] =
                choose(sticks, traction[i] - across.traction[s] * n[i], splat(0));
            along[i].standing = standing[i] - across.standing * n[i];
        }
    }
    stiffen(rho, &across);
    line_solution normal = solve_line(&across, solid);
    const vec most[2] = {most_tension(point->sides[0].medium, point->sides[0].fields),
                         most_tension(point->sides[1].medium, point->sides[1].fields)};
    release(&across, most, &normal);
    star_state star;
    UNROLL (i, DIM) {
        const line_solution tangent = solve_line(&along[i], solid);
        star.traction[i] = normal.traction * n[i] + tangent.traction;
        star.imbalance[i] = normal.imbalance * n[i] + tangent.imbalance;
        star.velocity[i] =
            normal.velocity * n[i] +
            (slips(point->sides[0].medium) ? along[i].velocity[0] : tangent.velocity);
    }
    star.power = dot(star.traction, star.velocity);
    return star;
}

/* Both sides have one temperature on the face, and what leaves one enters the other. */
static void conduct(const boundary_point *point, vec *result)
{
    const heat_wave own = heat_wave_of(&point->sides[0], point->face->normal, 1);
    const heat_wave other = heat_wave_of(&point->sides[1], point->face->normal, -1);
    const vec rise = other.conductance * (other.insulated - own.insulated) /
                     (own.conductance + other.conductance);
    admit_heat(point->face->normal, rise, own.conductance * (own.insulated + rise) * rise, result);
}

hpri_fault hpri_interface_flux(const hpri_update_job *job, const boundary_point *point, mask lanes,
                               vec *result)
{
    const star_state star = solve(job, point);
    closed_flux(job, point, &star, result);
    if (point->sides[0].medium->model == HPRI_HEAT && point->sides[1].medium->model == HPRI_HEAT)
        conduct(point, result);
    find_spill(point, lanes, &star, result + spill_index(job));
    return HPRI_NO_FAULT;
}
