/* The path-conservative fluxes: the mean of both sides' fluxes, less half a dissipation. */
#include "update/simd_flux.h"

/* What a relative jump adds to the acoustic flux's share of Rusanov's dissipation. */
static const double rusanov_per_jump = 4;

typedef struct {
    const vec *fields;
    vec conserved[MAX_COUPLED], traction[DIM], flux[Q_A];
    vec u; /* the normal velocity relative to the face */
} side_values;

INLINE void evaluate(const hpr_material *material, hpri_model model, const face_point *point,
                     const vec *f, side_values *s)
{
    vec *q = s->conserved;
    s->fields = f;
    flow_to_conserved(f, q);
    UNROLL (k, HPRI_VARIABLES(DIM, model) - Q_A)
        q[Q_A + k] = f[field_of(model, Q_A + k)];
    s->u = dot(f + F_V, point->normal) - point->speed;
    traction_of(model, 1, 0, f, point->normal, s->traction);
    flux_of(material, model, f, q, point->normal, s->u, s->traction, s->flux);
}

/* What upwinding adds to |u| dq for a pair of waves at u +- speed, as in osher.c: a velocity
 * a = direct y + odd z, and an amplitude b = odd y + inverse z. */
typedef struct {
    vec direct, odd, inverse;
} upwinding;

INLINE upwinding upwind(vec u, vec speed)
{
    const vec per_fastest = 1 / vmax(speed, vabs(u)), surplus = positive_part(speed - vabs(u));
    return (upwinding){surplus, u * per_fastest, surplus * per_fastest * per_fastest};
}

/* Damps the part of the jumps of rho and U that a sound wave of this strain does not explain. On a
 * mesh that follows the flow nothing else would, and it slows no vortex. */
INLINE void damp_entropy(vec speed, vec strain, const vec *n, const side_values s[2],
                         vec *dissipation)
{
    const vec *left = s[0].fields, *right = s[1].fields;
    const vec enthalpy =
        0.5 * (left[F_U] + right[F_U] - dot(s[0].traction, n) - dot(s[1].traction, n));
    const vec mass =
        speed * (right[F_RHO] - left[F_RHO] - 0.5 * (left[F_RHO] + right[F_RHO]) * strain);
    dissipation[Q_RHO] += mass;
    dissipation[Q_ENERGY] += speed * (right[F_U] - left[F_U] - enthalpy * strain);
    UNROLL (i, DIM) {
        const vec v = 0.5 * (left[F_V + i] + right[F_V + i]);
        dissipation[Q_MOMENTUM + i] += mass * v;
        dissipation[Q_ENERGY] += 0.5 * mass * v * v;
    }
}

/* Blends Rusanov's dissipation with Roe's, for pressure waves along the normal and shear waves
 * across it, at the speeds that bound those of both cells. That needs no eigenvectors and no call
 * of the closure. Large jumps get Rusanov's alone, which keeps density and pressure positive. */
INLINE void acoustic_dissipation(const hpri_update_job *job, hpri_model model,
                                 const face_point *point, const vec *imbalance,
                                 const trace sides[2], const side_values s[2], vec *dissipation)
{
    const hpr_material *material = sides[0].medium->material;
    const int variables = HPRI_VARIABLES(DIM, model);
    const vec *n = point->normal, *left = s[0].fields, *right = s[1].fields,
              u = 0.5 * (s[0].u + s[1].u);
    const vec speed = vmax(sides[0].speed, sides[1].speed);
    vec q[MAX_COUPLED], wave[MAX_COUPLED], y[DIM], z[DIM], v[DIM], t[DIM], a[DIM], b[DIM];
    UNROLL (k, variables)
        q[k] = 0.5 * (s[0].conserved[k] + s[1].conserved[k]);
    const vec density_jump = right[F_RHO] - left[F_RHO];
    const vec volume = 1 / (vmax(q[Q_RHO], vabs(density_jump)) + TINY);
    UNROLL (i, DIM) {
        y[i] = right[F_V + i] - left[F_V + i];
        z[i] = imbalance[i] * volume;
        v[i] = 0.5 * (left[F_V + i] + right[F_V + i]);
        t[i] = 0.5 * (s[0].traction[i] + s[1].traction[i]);
    }
    const vec yn = dot(y, n), zn = dot(z, n), per_speed = 1 / speed;
    const hpri_dissipation *d = job->dissipation;
    const relative_jumps jumps = relate(density_jump, yn, dot(imbalance, n), volume, speed);
    const vec least = vmax(splat(d->least), d->on_axis * point->axis_nearness);
    const vec steep = positive_part(jumps.density + jumps.velocity + jumps.stress - d->calm_jump);
    const vec roe = positive_part(1 - least - rusanov_per_jump * steep);

    const upwinding along = upwind(u, speed);
    const vec an = along.direct * yn + along.odd * zn, bn = along.odd * yn + along.inverse * zn;
    const upwinding across = model == HPRI_INVISCID
                                 ? (upwinding){0}
                                 : upwind(u, vmax(sides[0].shear_speed, sides[1].shear_speed) +
                                                 HPRI_LEAST_SHEAR * speed);
    UNROLL (i, DIM) {
        const vec yt = y[i] - yn * n[i], zt = z[i] - zn * n[i];
        a[i] = an * n[i];
        b[i] = bn * n[i];
        if (model != HPRI_INVISCID) {
            a[i] += across.direct * yt + across.odd * zt;
            b[i] += across.odd * yt + across.inverse * zt;
        }
    }
    UNROLL (k, variables)
        wave[k] = hpri_model_variable(DIM, k)->transport == HPRI_STRETCHED ? splat(0) : q[k] * bn;
    UNROLL (i, DIM)
        wave[Q_MOMENTUM + i] += q[Q_RHO] * a[i];
    wave[Q_ENERGY] += q[Q_RHO] * dot(v, a) - dot(t, b);
    UNROLL (k, model == HPRI_INVISCID ? 0 : DIM * DIM)
        wave[Q_A + k] = dot(q + Q_A + k / DIM * DIM, b) * n[k % DIM];
    if (model == HPRI_HEAT) { /* y, z, a and b, each times rho / alpha */
        const vec j = dot(q + Q_J, n), heat_z = right[F_T] - left[F_T];
        const vec heat_y = dot(right + F_J, n) - dot(left + F_J, n) - j * density_jump * volume;
        const vec heat_a = along.direct * heat_y + along.odd * heat_z;
        const vec heat_b = along.odd * heat_y + along.inverse * heat_z;
        wave[Q_ENERGY] += material->alpha * material->alpha * volume *
                          (0.5 * (left[F_T] + right[F_T]) * heat_b + j * heat_a);
        UNROLL (i, DIM)
            wave[Q_J + i] += heat_a * n[i];
    }
    UNROLL (k, variables)
        dissipation[k] +=
            roe * (vabs(u) * (s[1].conserved[k] - s[0].conserved[k]) + wave[k] - dissipation[k]);
    if (d->entropy > 0)
        damp_entropy(roe * positive_part(d->entropy - least) * speed, zn * per_speed * per_speed, n,
                     s, dissipation);
}

/* On the straight path, the flux of A and its non-conservative product add up to u dA + (A dv) n,
 * with u and A at the path's middle. */
INLINE vec relaxing_jump(int variable, const vec *n, const side_values s[2])
{
    const vec *left = s[0].fields, *right = s[1].fields;
    const vec before = s[0].conserved[variable], after = s[1].conserved[variable];
    const int k = variable - Q_A;
    if (hpri_model_variable(DIM, variable)->transport == HPRI_CONDUCTED)
        return s[1].u * after - s[0].u * before + (right[F_T] - left[F_T]) * n[variable - Q_J];
    vec stretching = splat(0);
    UNROLL (j, k < DIM * DIM ? DIM : 0) {
        const int a = F_A + k / DIM * DIM + j;
        stretching += (left[a] + right[a]) * (right[F_V + j] - left[F_V + j]);
    }
    return 0.5 * ((s[0].u + s[1].u) * (after - before) + stretching * n[k % DIM]);
}

/* The history is upwinded at the material's velocity u through the face. A scalar goes with the
 * mass, from the side that the mass comes from (Larrouturou, 1991). So a uniform one stays uniform,
 * whatever the flux. */
INLINE void carry(hpri_model model, const trace sides[2], vec u, vec *result)
{
    for (int v = HPRI_VARIABLES(DIM, model); v < sides[0].medium->coupled; v++) {
        const vec jump = sides[1].fields[field_of(model, v)] - sides[0].fields[field_of(model, v)];
        result[jump_index(v)] = 0.5 * u * jump;
        result[jump_index(v) + 1] = 0.5 * vabs(u) * jump;
    }
    for (int v = sides[0].medium->coupled; v < sides[0].medium->variables; v++) {
        const int f = field_of(model, v);
        result[jump_index(v)] = splat(0);
        result[jump_index(v) + 1] =
            -result[Q_RHO] * choose(result[Q_RHO] > 0, sides[0].fields[f], sides[1].fields[f]);
    }
}

/* If the flow is given, the result comes with the fluxes of mass, momentum and energy. */
INLINE hpri_fault riemann_flux(const hpri_update_job *job, hpri_model model, bool flow_is_given,
                               const face_point *point, const trace sides[2], vec *restrict result)
{
    const int variables = HPRI_VARIABLES(DIM, model);
    side_values s[2];
    vec dissipation[MAX_COUPLED], imbalance[DIM];
    UNROLL (side, 2)
        evaluate(sides[side].medium->material, model, point, sides[side].fields, &s[side]);
    result[R_SPEED] = vmax(vabs(s[0].u) + sides[0].speed, vabs(s[1].u) + sides[1].speed);
    UNROLL (v, variables)
        dissipation[v] = result[R_SPEED] * (s[1].conserved[v] - s[0].conserved[v]);
    UNROLL (i, DIM) {
        imbalance[i] = s[0].traction[i] - s[1].traction[i] - point->standing[i];
        result[imbalance_index(job) + i] = imbalance[i];
    }
    const bool is_needed = !flow_is_given || variables > Q_A;
    if (is_needed && job->update->flux == HPR_FLUX_ACOUSTIC)
        acoustic_dissipation(job, model, point, imbalance, sides, s, dissipation);
    else if (is_needed && job->update->flux == HPR_FLUX_OSHER)
        HPRI_CHECK(hpri_osher_dissipation(job, model, point, sides, dissipation));
    UNROLL (v, Q_A) {
        if (!flow_is_given)
            result[v] = 0.5 * (s[0].flux[v] + s[1].flux[v] - dissipation[v]);
    }
    UNROLL (k, variables - Q_A) {
        result[jump_index(Q_A + k)] = 0.5 * relaxing_jump(Q_A + k, point->normal, s);
        result[jump_index(Q_A + k) + 1] = 0.5 * dissipation[Q_A + k];
    }
    carry(model, sides, 0.5 * (s[0].u + s[1].u), result);
    if (hpri_has_damage(sides[0].medium->material))
        hpri_crack_flux(job, point, sides, result);
    if (sides[0].medium->material->cavitates)
        hpri_release_tension(point, sides, result);
    return HPRI_NO_FAULT;
}

static hpri_fault flux_at(const hpri_update_job *job, bool flow_is_given, const face_point *point,
                          const trace sides[2], vec *result)
{
    const hpri_model model = sides[0].medium->model;
    if (model == HPRI_INVISCID)
        return riemann_flux(job, HPRI_INVISCID, flow_is_given, point, sides, result);
    return model == HPRI_SHEAR ? riemann_flux(job, HPRI_SHEAR, flow_is_given, point, sides, result)
                               : riemann_flux(job, HPRI_HEAT, flow_is_given, point, sides, result);
}

hpri_fault hpri_riemann_flux(const hpri_update_job *job, const face_point *point,
                             const trace sides[2], vec *result)
{
    return flux_at(job, false, point, sides, result);
}

hpri_fault hpri_interior_fluxes(const hpri_update_job *job, int count, const face_point *points,
                                trace sides[][2], vec results[][MAX_RESULT])
{
    const bool flow_is_given = job->update->flux_function != NULL;
    if (flow_is_given)
        HPRI_CHECK(hpri_host_fluxes(job, count, points, sides, results));
    for (int p = 0; p < count; p++)
        HPRI_CHECK(flux_at(job, flow_is_given, &points[p], sides[p], results[p]));
    return HPRI_NO_FAULT;
}
