/* The flux at a transmissive side.
 *
 * Beyond a fluid's face is the fluid inside, so waves leave at any angle and may run along
 * the side. But nothing then holds what comes in, and it would drift. So it is bounded by the fluid
 * that was there at first. A wave that leaves squarely meets just that fluid, which is exact.
 *
 * Pressures are compared as waves: the change of velocity in a wave that leads to them from the
 * first pressure. */
#include "update/hydrostatic.h"
#include "update/outlets.h"
#include "update/simd_open.h"

/* The velocity along a face counts this many times, to leave room for errors. */
static const double grazing_margin = 1.2;

/* Two velocities with a greater ratio than this do not belong to one wave. */
static const double most_ratio = 4;

/* The weight of the typical pressure in a wake. A boundary layer is drawn out below 0.5, and sound
 * reflects more as it nears 1. */
static const double wake_weight = 0.6;

/* A change of velocity below this part of the speed of sound may be noise, which must be damped. */
static const double least_shear = 0.01;

/* One face's fluids, all at the height of its point. */
typedef struct {
    const hpri_gas *inside;
    hpri_gas inner, mean, first;
    double along;   /* the greater speed along the face, of the inner and the first */
    double swerve;  /* the size of the difference of their velocities along it */
    double typical; /* the change of the normal velocity in the face's group: see outlets.h */
} outlet;

/* The fluid with its entropy and its velocity, at another pressure. */
static hpri_gas pressed(const hpri_gas *gas, double p)
{
    hpri_gas result = hpri_state_behind(gas, 1, p);
    result.u = gas->u;
    return result;
}

static double speed_along(const vec v[DIM], const vec n[DIM], int lane)
{
    const vec across = dot(v, n);
    return sqrt(fmax((dot(v, v) - across * across)[lane], 0));
}

static outlet outlet_of(const surroundings *s, int lane)
{
    const boundary_point *point = s->point;
    const hpri_gas *inner = &s->inner.lanes[lane], *first = &s->outside.lanes[lane];
    const hpri_gas *mean = &s->mean.lanes[lane];
    const vec *now = s->inner.fields + F_V, *before = s->outside.fields + F_V;
    const vec *n = point->face->normal;
    const hpri_heads heads =
        hpri_heads_at(s->job, s->job->state->mesh->interior_count + point->block->index[lane],
                      point->barycentric);
    vec change[DIM];
    UNROLL (i, DIM)
        change[i] = now[i] - before[i];
    return (outlet){
        .inside = &s->inside.lanes[lane],
        .inner = pressed(inner, inner->p + inner->rho * heads.from_inner),
        .mean = pressed(mean, mean->p + mean->rho * heads.from_centre),
        .first = pressed(first, first->p + first->rho * heads.from_first),
        .along = fmax(speed_along(now, n, lane), speed_along(before, n, lane)),
        .swerve = speed_along(change, n, lane),
        .typical =
            point->block->typical[first->u > 0 ? HPRI_TYPICAL_CHANGE : HPRI_NET_CHANGE][lane]};
}

/* What flows in is the cell's average, since its polynomial would be taken downwind, which is
 * unstable. It can differ from the first fluid only by what has come along the side. So the
 * difference, as a velocity, is bounded by the speed along the face. */
static hpri_gas entering_fluid(const outlet *o)
{
    const hpri_gas *a = &o->first, *b = &o->mean;
    const double difference =
        fabs(b->u - a->u) + a->sound * fabs(b->rho - a->rho) / fmax(a->rho, b->rho);
    if (difference < most_ratio * o->along)
        return *b;
    const double k = most_ratio * o->along / (difference + TINY);
    const double rho = a->rho + k * (b->rho - a->rho);
    return (hpri_gas){.rho = rho,
                      .p = a->p + k * (b->p - a->p),
                      .e = a->e + k * (b->e - a->e) * b->rho / rho,
                      .u = a->u + k * (b->u - a->u),
                      .sound = sqrt(a->sound * a->sound +
                                    k * (b->sound * b->sound - a->sound * a->sound) * b->rho / rho),
                      .gruneisen = a->gruneisen};
}

/* How much a wave has changed the velocity along the face. A change far beyond the wave's own is a
 * vortex's, and counts for nothing. */
static double grazing_velocity(const outlet *o, double wave)
{
    return grazing_margin * fmin(o->swerve, fmax(most_ratio * fabs(wave) - o->swerve, 0));
}

/* The part of a change of the normal velocity that no wave which leaves explains. */
static double excess_of(double change, double wave, double grazing)
{
    return copysign(fmax(fabs(change - wave) - grazing, 0), change - wave);
}

/* The wave lies between the one that the first fluid would give this face and the group's typical
 * one, give or take what grazes. Where the flow has more excess than wave, as in a wake,
 * the pressure is drawn to the typical one. A backflow is not: at that pressure it would bring its
 * kinetic energy for nothing, and could run away. */
static double bounded_pressure(const outlet *o, double grazing, double p)
{
    const hpri_gas *first = &o->first;
    const double wave = hpri_wave_velocity(first, p);
    const double change = star_velocity(o->inside, p) - first->u;
    const double square = hpri_wave_velocity(first, hpri_star_pressure(o->inside, first));
    const double low = fmin(square, o->typical) - grazing;
    const double high = fmax(square, o->typical) + grazing;
    if (wave < low || wave > high)
        p = hpri_wave_pressure(first, wave < low ? low : high);
    const double excess = fabs(excess_of(change, wave, grazing)), size = fabs(wave) + grazing;
    if (excess <= size || (change < 0 && first->u + change < 0))
        return p;
    return p + (hpri_wave_pressure(first, o->typical) - p) * wake_weight * (1 - size / excess);
}

/* Whether the normal velocity has changed as in a layer of shear, and not as in a wave. What enters
 * there differs from the fluid on the face, which must not raise a pressure. Where nothing entered
 * at first, a flow that also swerves is a backflow. */
static bool is_sheared(const outlet *o)
{
    const double wave = hpri_wave_velocity(&o->first, o->inner.p);
    const double change = fabs(o->inner.u - o->first.u);
    if (o->first.u >= 0 && most_ratio * o->swerve > change)
        return false;
    return change > 2 * fabs(wave) + least_shear * o->first.sound;
}

/* The pressure with which the face meets the fluid inside. An evolved polynomial that met itself
 * would grow, as the waves that come in extrapolate it. The cell's average does not, but it takes
 * shear along the face for a wave. So of the two, only the change on which they agree counts. */
static double inner_pressure(const outlet *o, bool evolved)
{
    const double p = hpri_star_pressure(o->inside, &o->inner);
    if (!evolved)
        return p;
    const double by_mean = hpri_star_pressure(o->inside, &o->mean);
    return fmin(fmax(o->first.p, fmin(p, by_mean)), fmax(p, by_mean));
}

/* Nothing bounds an outflow that is supersonic, or was so at first. */
static face_state transmitted(const surroundings *s, int lane)
{
    const outlet o = outlet_of(s, lane);
    const hpri_gas *inside = o.inside, entering = entering_fluid(&o);
    if (o.first.u < 0 && inside->u < -inside->sound && entering.u < -entering.sound)
        return (face_state){entering, true};
    double p = inside->u < 0 && !is_sheared(&o) ? hpri_star_pressure(inside, &entering)
                                                : inner_pressure(&o, s->job->scheme->galerkin);
    if (o.first.u < o.first.sound && inside->u < inside->sound) {
        const double grazing = grazing_velocity(&o, hpri_wave_velocity(&o.first, p));
        p = bounded_pressure(&o, grazing, p);
        const double change = star_velocity(inside, p) - o.first.u;
        s->point->report[HPRI_CHANGE][lane] = change;
        s->point->report[HPRI_EXCESS][lane] =
            excess_of(change, hpri_wave_velocity(&o.first, p), grazing);
    }
    return state_at_pressure(inside, &entering, p);
}

/* With finite volumes a solid meets its cell's average. Its polynomial would extrapolate the waves
 * that come in, which is unstable. */
hpri_fault hpri_transmissive_flux(const hpri_update_job *job, const boundary_point *point,
                                  mask lanes, vec *result)
{
    const boundary_block *b = point->block;
    if (!job->zone->solid)
        return hpri_fluid_flux(job, point, lanes, transmitted, &b->first, &b->mean, result);
    const trace sides[2] = {point->sides[0], job->scheme->holds_load ? b->first : b->mean};
    return hpri_riemann_flux(job, point->face, sides, result);
}
