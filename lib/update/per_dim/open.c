/* The fluxes at open boundaries.
 *
 * A given state, and a solid's transmissive side, take the flux of an interior face against a state
 * outside. The others are for fluids. They choose the pressure on the face, and the wave that then
 * runs inward gives the rest of the state there. What flows in has the entropy, the velocity along
 * the face and the scalars of the material outside: a tank's, or what was there at first. A
 * transmissive side takes them from inside. */
#include "update/simd_boundary.h"
#include "update/waves.h"

/* The velocity along a transmissive face counts this many times, to leave room for errors. */
static const double grazing_margin = 1.2;

/* The weight of the typical pressure in a wake. A boundary layer is drawn out below 0.5, and sound
 * reflects more as it nears 1. */
static const double wake_weight = 0.6;

/* A fluid at a point of each face. */
typedef struct {
    const vec *fields;
    hpri_gas lanes[LANES];
} fluid;

/* Where a polynomial has left the range of the equation of state, `spare` stands in. */
static hpri_fault describe(const trace *side, const face_point *face, const fluid *spare, fluid *f)
{
    const hpri_medium *medium = side->medium;
    const vec *own = f->fields = side->fields;
    const mask dense = own[F_RHO] > 0;
    vec fields[MAX_FIELDS], thermo[HPRI_THERMO];
    for (int k = 0; k < medium->fields; k++)
        fields[k] = spare ? choose(dense, own[k], spare->fields[k]) : own[k];
    HPRI_CHECK(hpri_close(medium->material, medium->model, 0, 1, fields, thermo));
    const vec u = dot(own + F_V, face->normal) - face->speed;
    for (int lane = 0; lane < LANES; lane++) {
        const double sound2 = thermo[HPRI_T_SOUND2][lane];
        f->lanes[lane] = spare && !(dense[lane] && sound2 > 0)
                             ? spare->lanes[lane]
                             : (hpri_gas){.rho = fields[F_RHO][lane],
                                          .p = fields[F_P][lane],
                                          .e = fields[F_U][lane] / fields[F_RHO][lane],
                                          .u = u[lane],
                                          .sound = sqrt(fmax(sound2, TINY)),
                                          .gruneisen = fmax(thermo[HPRI_T_GRUNEISEN][lane],
                                                            HPRI_LEAST_GRUNEISEN)};
    }
    return HPRI_NO_FAULT;
}

/* What the faces see: the prediction on them, that a little way in, and the material outside. */
typedef struct {
    fluid inside, inner, outside;
    const boundary_point *point;
} surroundings;

/* The state on one face, and whether its material is from outside. */
typedef struct {
    hpri_gas gas;
    bool enters;
} face_state;

typedef face_state open_rule(const surroundings *s, int lane);

static double star_velocity(const hpri_gas *inside, double p)
{
    return inside->u - hpri_wave_velocity(inside, p);
}

/* The material outside enters at the velocity that the inside has at this pressure. */
static face_state state_at_pressure(const hpri_gas *inside, const hpri_gas *outside, double p)
{
    const double u = star_velocity(inside, p);
    if (u >= 0)
        return (face_state){hpri_state_on_face(inside, -1, p), false};
    hpri_gas entering = *outside;
    entering.u = u - hpri_wave_velocity(outside, p);
    return (face_state){hpri_state_behind(&entering, 1, p), true};
}

/* A pressure cannot drive an inflow beyond the speed of sound. One that was supersonic at first
 * keeps its velocity. */
static face_state at_given_pressure(const surroundings *s, int lane)
{
    const hpri_gas *outside = &s->outside.lanes[lane];
    const double p = s->point->load[HPRI_LOAD_SCALAR][lane];
    face_state state = state_at_pressure(&s->inside.lanes[lane], outside, p);
    if (state.enters && state.gas.u < -state.gas.sound)
        state.gas.u = fmin(-state.gas.sound, outside->u);
    return state;
}

static face_state from_tank(const surroundings *s, int lane)
{
    const hpri_gas *inside = &s->inside.lanes[lane], *tank = &s->outside.lanes[lane];
    const double p = hpri_tank_pressure(inside, tank);
    if (star_velocity(inside, p) >= 0)
        return (face_state){hpri_state_on_face(inside, -1, p), false};
    return (face_state){hpri_tank_inflow(tank, p), true};
}

/* How much a wave has changed the velocity along the face since the start. A change of more than
 * four times the wave's own velocity is a vortex's, and counts for nothing. */
static double grazing_velocity(const surroundings *s, int lane, double p)
{
    vec change[DIM];
    UNROLL (i, DIM)
        change[i] = s->inner.fields[F_V + i] - s->outside.fields[F_V + i];
    const vec normal = dot(change, s->point->face->normal);
    const double along = sqrt(fmax((dot(change, change) - normal * normal)[lane], 0));
    const double wave = fabs(hpri_wave_velocity(&s->outside.lanes[lane], p));
    return grazing_margin * fmin(along, fmax(4 * wave - along, 0));
}

/* The waves on a transmissive face, as velocities. A single wave that leaves at an angle has
 * wave^2 = change^2 + grazing^2, where the first two have one sign, and grazing is the change of
 * the velocity along the face. */
typedef struct {
    double wave;   /* of a wave from the first pressure to the face's */
    double change; /* of the normal velocity since the start */
    double excess; /* of the change, beyond what such a wave explains */
} leaving;

static leaving compare_with_first(const surroundings *s, int lane, double grazing, double p)
{
    const hpri_gas *first = &s->outside.lanes[lane];
    leaving w = {hpri_wave_velocity(first, p), star_velocity(&s->inside.lanes[lane], p) - first->u,
                 0};
    w.excess = copysign(fmax(fabs(w.change - w.wave) - grazing, 0), w.change - w.wave);
    return w;
}

/* Corrects a pressure in two ways. It is no further from the first than waves that leave can take
 * it, which stops any runaway. And where a lasting outflow has more excess than wave, as in a wake,
 * it is drawn to the pressure of the group's typical change. */
static double restrain(const surroundings *s, int lane, double grazing, double p)
{
    const hpri_gas *first = &s->outside.lanes[lane];
    const leaving w = compare_with_first(s, lane, grazing, p);
    const double sign = w.wave > 0 ? 1 : -1, size = fabs(w.wave) + grazing;
    if (fabs(w.wave) > fmax(sign * w.change, 0) + grazing) {
        hpri_gas shifted = *first;
        shifted.u -= sign * grazing;
        p = sign * fmax(sign * hpri_wave_pressure(first, sign * grazing),
                        sign * hpri_star_pressure(&s->inside.lanes[lane], &shifted));
    }
    if (fabs(w.excess) <= size || first->u <= 0 || first->u + w.change <= 0)
        return p;
    const double typical = hpri_wave_pressure(first, s->point->block->typical[HPRI_CHANGE][lane]);
    return p + (typical - p) * wake_weight * (1 - size / fabs(w.excess));
}

/* Beyond the face is the fluid a little way in, so waves leave at any angle. Nothing is remembered
 * of an outflow that was supersonic at first. */
static face_state transmitted(const surroundings *s, int lane)
{
    const hpri_gas *inside = &s->inside.lanes[lane], *first = &s->outside.lanes[lane];
    hpri_gas beyond = s->inner.lanes[lane];
    beyond.u -= s->point->block->typical[HPRI_EXCESS][lane];
    const double usual = hpri_star_pressure(inside, &beyond);
    double p = usual;
    if (first->u < first->sound && inside->u < inside->sound) {
        const double grazing = grazing_velocity(s, lane, usual);
        p = restrain(s, lane, grazing, usual);
        const leaving w = compare_with_first(s, lane, grazing, p);
        s->point->report[HPRI_EXCESS][lane] = w.excess;
        s->point->report[HPRI_CHANGE][lane] = w.change;
    }
    if (p == usual && star_velocity(inside, p) < 0)
        return (face_state){hpri_state_on_face(&beyond, 1, p), true};
    return state_at_pressure(inside, &beyond, p);
}

static void put_state(const face_state *state, const face_point *face, const vec *source, int lane,
                      vec *fields)
{
    const double change = state->gas.u + (face->speed - dot(source + F_V, face->normal))[lane];
    UNROLL (i, DIM)
        fields[F_V + i][lane] = source[F_V + i][lane] + change * face->normal[i][lane];
    fields[F_RHO][lane] = state->gas.rho;
    fields[F_U][lane] = state->gas.rho * state->gas.e;
    fields[F_P][lane] = state->gas.p;
}

/* Both sides of an interior face get the state on the face. They still differ in the velocity along
 * it, in stress and in heat flux, so shear and heat waves are upwinded as usual. */
static hpri_fault fluid_flux(const hpri_update_job *job, const boundary_point *point, mask lanes,
                             open_rule *rule, const trace *outside, const trace *entering,
                             vec *result)
{
    const hpri_medium *medium = outside->medium;
    trace sides[2] = {point->sides[0], point->sides[1]};
    surroundings s = {.point = point};
    fluid mean;
    HPRI_CHECK(describe(&point->block->mean, point->face, NULL, &mean));
    HPRI_CHECK(describe(&point->sides[0], point->face, &mean, &s.inside));
    HPRI_CHECK(describe(&point->sides[1], point->face, &mean, &s.inner));
    HPRI_CHECK(describe(outside, point->face, NULL, &s.outside));
    for (int lane = 0; lane < LANES; lane++) {
        if (!lanes[lane])
            continue;
        const face_state state = rule(&s, lane);
        const vec *source = state.enters ? entering->fields : s.inner.fields;
        put_state(&state, point->face, s.inside.fields, lane, sides[0].fields);
        put_state(&state, point->face, source, lane, sides[1].fields);
        for (int f = HPRI_FIELDS(DIM, medium->model); f < medium->fields; f++)
            sides[1].fields[f][lane] = source[f][lane];
    }
    HPRI_CHECK(hpri_riemann_flux(job, point->face, sides, result));
    result[R_SPEED] = vmax(result[R_SPEED],
                           sides[0].speed + vabs(dot(s.inside.fields + F_V, point->face->normal) -
                                                 point->face->speed));
    return HPRI_NO_FAULT;
}

/* With finite volumes a solid meets its cell's average. Its polynomial would extrapolate the waves
 * that come in, which is unstable. */
hpri_fault hpri_transmissive_flux(const hpri_update_job *job, const boundary_point *point,
                                  mask lanes, vec *result)
{
    const boundary_block *b = point->block;
    if (!job->zone->solid)
        return fluid_flux(job, point, lanes, transmitted, &b->first, &point->sides[1], result);
    const trace sides[2] = {point->sides[0], job->scheme->holds_load ? b->first : b->mean};
    return hpri_riemann_flux(job, point->face, sides, result);
}

hpri_fault hpri_pressure_flux(const hpri_update_job *job, const boundary_point *point, mask lanes,
                              vec *result)
{
    const trace *first = &point->block->first;
    return fluid_flux(job, point, lanes, at_given_pressure, first, first, result);
}

/* The host's state. The other lanes have none, so they borrow a valid one. */
static hpri_fault predict_given(const hpri_update_job *job, const boundary_point *point, mask lanes,
                                trace *given)
{
    vec q[MAX_VARIABLES];
    int first = 0;
    while (!lanes[first])
        first++;
    for (int v = 0; v < job->variables; v++)
        q[v] = choose(lanes, point->given[v], splat(point->given[v][first]));
    return hpri_predict_constant(job->predictor, point->sides[0].medium, q, given);
}

hpri_fault hpri_reservoir_flux(const hpri_update_job *job, const boundary_point *point, mask lanes,
                               vec *result)
{
    trace tank;
    HPRI_CHECK(predict_given(job, point, lanes, &tank));
    return fluid_flux(job, point, lanes, from_tank, &tank, &tank, result);
}

/* The other lanes meet their own inside. */
hpri_fault hpri_given_state_flux(const hpri_update_job *job, const boundary_point *point,
                                 mask lanes, vec *result)
{
    trace sides[2];
    const trace *inside = &point->sides[0];
    trace *outside = &sides[1];
    sides[0] = *inside;
    HPRI_CHECK(predict_given(job, point, lanes, outside));
    for (int f = 0; f < inside->medium->fields; f++)
        outside->fields[f] = choose(lanes, outside->fields[f], inside->fields[f]);
    outside->speed = choose(lanes, outside->speed, inside->speed);
    outside->shear_speed = choose(lanes, outside->shear_speed, inside->shear_speed);
    return hpri_riemann_flux(job, point->face, sides, result);
}
