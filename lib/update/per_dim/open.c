/* The fluxes at open boundaries on which something is given.
 *
 * A given state takes the flux of an interior face against that state. The others are for fluids.
 * What flows in there has the entropy, the velocity along the face and the scalars of the material
 * outside: a tank's, or what was there at first. */
#include "update/simd_open.h"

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
hpri_fault hpri_fluid_flux(const hpri_update_job *job, const boundary_point *point, mask lanes,
                           open_rule *rule, const trace *outside, const trace *entering,
                           vec *result)
{
    const hpri_medium *medium = outside->medium;
    trace sides[2] = {point->sides[0], point->sides[1]};
    surroundings s = {.job = job, .point = point};
    HPRI_CHECK(describe(&point->block->mean, point->face, NULL, &s.mean));
    HPRI_CHECK(describe(&point->sides[0], point->face, &s.mean, &s.inside));
    HPRI_CHECK(describe(&point->sides[1], point->face, &s.mean, &s.inner));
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

hpri_fault hpri_pressure_flux(const hpri_update_job *job, const boundary_point *point, mask lanes,
                              vec *result)
{
    const trace *first = &point->block->first;
    return hpri_fluid_flux(job, point, lanes, at_given_pressure, first, first, result);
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
    return hpri_fluid_flux(job, point, lanes, from_tank, &tank, &tank, result);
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
