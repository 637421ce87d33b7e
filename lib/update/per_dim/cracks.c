/* Spall and cavitation in the update: which cells fail, and the fluxes where nothing can pull.
 *
 * To a sound cell a cracked neighbour is a free surface, until the crack is pressed shut. The usual
 * flux would not do: its dissipation would pull, and pour mass into the void. */
#include "update/simd_flux.h"

#include "physics/impedance.h"

/* An open crack has this part of its material's impedance, so that nothing resists its closing. */
static const double open_impedance = 1e-9;

hpri_fault hpri_spall(const hpri_medium *medium, mask cracked, vec *q)
{
    const hpr_material *material = medium->material;
    vec fields[MAX_FIELDS], thermo[HPRI_THERMO];
    vec *damage = &q[hpri_history_component(medium, HPR_VARIABLE_DAMAGE)];
    *damage = choose(cracked, splat(1), splat(0));
    fields_from_conserved(medium, q, fields);
    HPRI_CHECK(hpri_close(material, medium->model, 0, 1, fields, thermo));
    HPRI_CHECK(hpri_grow_damage(material, 1, fields, thermo));
    cracked = cracked_points(medium, fields);
    if (!any(cracked))
        return HPRI_NO_FAULT;
    const vec stretch = vcbrt(q[Q_RHO] * (1 / material->potential->rho0));
    UNROLL (k, DISTORTIONS)
        q[Q_A + k] = choose(cracked, on_diagonal(k) ? stretch : splat(0), q[Q_A + k]);
    *damage = choose(cracked, splat(1), splat(0));
    return HPRI_NO_FAULT;
}

typedef struct {
    const vec *fields;
    mask cracked;
    vec traction[DIM]; /* less its share of the standing jump */
    vec across, along; /* the impedances */
    vec change[DIM];   /* of its velocity, at the face */
} crack_side;

INLINE crack_side side_of_crack(const face_point *point, const trace *side, double sign)
{
    const vec *f = side->fields, rho = vmax(f[F_RHO], splat(TINY));
    crack_side s = {f, cracked_points(side->medium, f), .along = rho * side->shear_speed + TINY};
    s.across =
        rho * side->speed * choose(s.cracked & (f[F_P] <= 0), splat(open_impedance), splat(1));
    traction_of(side->medium->model, 1, 0, f, point->normal, s.traction);
    UNROLL (i, DIM)
        s.traction[i] -= choose(s.cracked, splat(0), sign * point->standing[i]);
    return s;
}

/* What a closed face does to a sound side's other variables; `sign` makes the normal its own. */
INLINE vec fluctuation(const face_point *point, const trace *side, const crack_side *s, double sign,
                       int v)
{
    const vec *f = s->fields, *n = point->normal, u = sign * (dot(f + F_V, n) - point->speed);
    const hpri_transport transport = hpri_variable_at(side->medium, v)->transport;
    const int k = v - Q_A;
    if (transport == HPRI_CONDUCTED)
        return side->speed * dot(f + F_J, n) * n[v - Q_J] - u * f[F_J + v - Q_J];
    if (transport != HPRI_STRETCHED || k >= DIM * DIM)
        return splat(0);
    return choose(s->cracked, splat(0),
                  sign * dot(f + F_A + k / DIM * DIM, s->change) * n[k % DIM]);
}

void hpri_crack_flux(const hpri_update_job *job, const face_point *point, const trace sides[2],
                     vec *result)
{
    const hpri_medium *medium = sides[0].medium;
    if (!any(cracked_points(medium, sides[0].fields) | cracked_points(medium, sides[1].fields)))
        return;
    crack_side s[2] = {side_of_crack(point, &sides[0], 1), side_of_crack(point, &sides[1], -1)};
    const vec *n = point->normal, per_sum = 1 / (s[0].across + s[1].across);
    const vec v[2] = {dot(s[0].fields + F_V, n), dot(s[1].fields + F_V, n)};
    const vec t[2] = {dot(s[0].traction, n), dot(s[1].traction, n)};
    const hpri_star closed = hpri_meet((hpri_wave_side){s[0].across, v[0], t[0]},
                                       (hpri_wave_side){s[1].across, v[1], t[1]});
    const vec star = vmin(splat(0), closed.traction);
    for (int k = 0; k < 2; k++) {
        vec push[DIM];
        UNROLL (i, DIM)
            push[i] = (k ? -1 : 1) * (star * n[i] - s[k].traction[i]);
        hpri_add_response(DIM, (hpri_impedance){1 / s[k].across, 1 / s[k].along}, n, push,
                          s[k].change);
    }
    const vec shared = per_sum * (s[0].across * v[0] + s[1].across * v[1]);
    const vec speed = choose(~s[0].cracked, v[0] + dot(s[0].change, n),
                             choose(~s[1].cracked, v[1] + dot(s[1].change, n), shared));
    const mask lanes = s[0].cracked | s[1].cracked, outward = speed > point->speed;
    vec upwind[Q_A], flux[Q_A];
    UNROLL (k, Q_A)
        upwind[k] = choose(outward, s[0].fields[k], s[1].fields[k]);
    flow_to_conserved(upwind, flux);
    UNROLL (k, Q_A) {
        const vec pull = k == Q_RHO ? splat(0) : star * (k == Q_ENERGY ? speed : n[k - Q_MOMENTUM]);
        result[k] = choose(lanes, flux[k] * (speed - point->speed) - pull, result[k]);
    }
    UNROLL (i, DIM) {
        const vec imbalance =
            choose(~s[0].cracked, s[0].traction[i] - star * n[i],
                   choose(~s[1].cracked, star * n[i] - s[1].traction[i], -point->standing[i]));
        result[imbalance_index(job) + i] =
            choose(lanes, imbalance, result[imbalance_index(job) + i]);
    }
    for (int k = Q_A; k < medium->variables; k++) {
        vec first = fluctuation(point, &sides[0], &s[0], 1, k),
            second = fluctuation(point, &sides[1], &s[1], -1, k);
        if (k >= medium->coupled) {
            const int field = field_of(medium->model, k);
            first = result[Q_RHO] * choose(outward, s[0].fields[field], s[1].fields[field]);
            second = -first;
        }
        result[jump_index(k)] = choose(lanes, 0.5 * (second + first), result[jump_index(k)]);
        result[jump_index(k) + 1] =
            choose(lanes, 0.5 * (second - first), result[jump_index(k) + 1]);
    }
}

void hpri_release_tension(const face_point *point, const trace sides[2], vec *result)
{
    const vec *n = point->normal;
    const vec speed = 0.5 * (dot(sides[0].fields + F_V, n) + dot(sides[1].fields + F_V, n));
    const vec pressure = dot(result + Q_MOMENTUM, n) - result[Q_RHO] * speed;
    const vec deficit = positive_part(sides[0].medium->material->min_pressure - pressure);
    UNROLL (i, DIM)
        result[Q_MOMENTUM + i] += deficit * n[i];
    result[Q_ENERGY] += deficit * speed;
}
