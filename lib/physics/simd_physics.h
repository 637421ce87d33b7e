/* The material's laws on batches of points.
 *
 * A batch is `n` vectors of each quantity, one quantity after another: field f of point p is
 * fields[f * n + p]. Densities must be positive and all inputs finite. */
#ifndef HPRI_PHYSICS_SIMD_PHYSICS_H
#define HPRI_PHYSICS_SIMD_PHYSICS_H

#include "core/kernel.h"
#include "core/simd_math.h"
#include "core/simd_matrix.h"
#include "physics/variables.h"

enum {
    MAX_POINTS = 24,
    DISTORTIONS = HPRI_DISTORTIONS(DIM),

    Q_RHO = 0,
    Q_MOMENTUM = 1,
    Q_ENERGY = HPRI_Q_ENERGY(DIM),
    Q_A = HPRI_Q_A(DIM),
    Q_J = HPRI_Q_J(DIM),
    MAX_COUPLED = HPRI_VARIABLES(DIM, HPRI_HEAT) + HPRI_MAX_HISTORY,
    MAX_VARIABLES = HPRI_MAX_VARIABLES(DIM),

    F_RHO = 0,
    F_V = 1,
    F_U = HPRI_F_U(DIM),
    F_P = HPRI_F_P(DIM),
    F_SIGMA = HPRI_F_SIGMA(DIM),
    F_A = HPRI_F_A(DIM),
    F_T = HPRI_F_T(DIM),
    F_J = HPRI_F_J(DIM),
    MAX_FIELDS = HPRI_MAX_FIELDS(DIM),

    WAVES = DIM + 1 /* the size of the acoustic matrix: elastic waves and the heat wave */
};

/* Tells the compiler and the analyser that a batch is not empty. */
#define ASSUME_POINTS(n) HPRI_ASSUME((n) > 0 && (n) <= MAX_POINTS)

#define hpri_eos_apply HPRI_PER_DIM(hpri_eos_apply)
#define hpri_potential_apply HPRI_PER_DIM(hpri_potential_apply)
#define hpri_stress_intensity HPRI_PER_DIM(hpri_stress_intensity)
#define hpri_close HPRI_PER_DIM(hpri_close)
#define hpri_relax_strain HPRI_PER_DIM(hpri_relax_strain)
#define hpri_return_to_yield HPRI_PER_DIM(hpri_return_to_yield)
#define hpri_relax_impulse HPRI_PER_DIM(hpri_relax_impulse)
#define hpri_relaxation_rates HPRI_PER_DIM(hpri_relaxation_rates)
#define hpri_find_needs HPRI_PER_DIM(hpri_find_needs)
#define hpri_relax_point HPRI_PER_DIM(hpri_relax_point)
#define hpri_shed_strain HPRI_PER_DIM(hpri_shed_strain)
#define hpri_grow_damage HPRI_PER_DIM(hpri_grow_damage)
#define hpri_remove_rotation HPRI_PER_DIM(hpri_remove_rotation)
#define hpri_acoustic_matrix HPRI_PER_DIM(hpri_acoustic_matrix)
#define hpri_wave_increment HPRI_PER_DIM(hpri_wave_increment)
#define hpri_lost_hyperbolicity HPRI_PER_DIM(hpri_lost_hyperbolicity)

/* From rho and thermo's e, fills p and thermo up to the heat capacity. */
hpri_fault hpri_eos_apply(const hpr_eos *eos, int with, int n, vec *fields, vec *thermo);

/* From rho and A, fills sigma and thermo's shear energy and stiffness. */
hpri_fault hpri_potential_apply(const hpr_potential *potential, int with, int n, vec *fields,
                                vec *thermo);

/* From rho and A, gives sigma_I. */
hpri_fault hpri_stress_intensity(const hpr_potential *potential, int n, const vec *fields,
                                 vec *intensity);

/* Fills the model's derived fields, and thermo[HPRI_THERMO][n]. `with` is a sum of HPRI_WITH_. */
hpri_fault hpri_close(const hpr_material *material, hpri_model model, int with, int n, vec *fields,
                      vec *thermo);

/* Solve q - h S(q) = q* in place, for A and for rho J. The damping is dq/dq*, from 1 where nothing
 * relaxes to 0 where all does. */
hpri_fault hpri_relax_strain(const hpr_material *material, int n, const vec *h,
                             const vec *temperature, vec *fields, vec *damping);
void hpri_relax_impulse(const hpr_material *material, int n, const vec *h, const vec *temperature,
                        vec *fields, vec *damping);

/* The inverse times in which a small strain and J relax at a closed point. The first is 0 unless
 * the material is Newtonian, and the second unless it conducts. */
hpri_fault hpri_relaxation_rates(const hpr_material *material, vec rho, const vec *thermo,
                                 vec rates[HPRI_RELAXATIONS]);

/* Fills the needs of waves.h, for cells whose averages have been closed. */
hpri_fault hpri_find_needs(const hpr_material *material, vec rho, const vec *thermo,
                           vec per_diameter, double *needs);

/* Lets points of a yielding solid flow for the times h, until their stress is the flow stress. It
 * reads rho and p, and changes A and the plastic strain. `work` is the plastic
 * work per unit volume, which is zero where nothing has changed. */
hpri_fault hpri_return_to_yield(const hpr_material *material, int n, const vec *h,
                                const vec *temperature, vec *fields, vec *work);

/* Raises the damage of closed points, by the law of failure that the material must have. */
hpri_fault hpri_grow_damage(const hpr_material *material, int n, vec *fields, const vec *thermo);

/* One implicit Euler step of both, at a single point. */
hpri_fault hpri_relax_point(const hpr_material *material, hpri_model model, double dt, vec *fields);

/* Relaxes a point's A completely, as an inviscid fluid's does. */
void hpri_shed_strain(vec *fields);

/* Turns A towards the symmetric matrix of the same G. */
void hpri_remove_rotation(int n, vec *fields);

/* The change of the evolved fields at a point in a wave along `normal`. `amplitude` is the
 * displacement gradient, negated, and then the heat that the wave brings, over alpha T. */
void hpri_wave_increment(const hpr_material *material, hpri_model model, const vec *point,
                         const vec normal[DIM], const vec amplitude[WAVES], vec *increment);

/* The symmetric matrix whose eigenvalues are the squared wave speeds along a unit normal, at a
 * closed point. If `change` is not NULL, `force` gets the (-d(stress) n, alpha dT) / rho that this
 * change of the evolved fields causes. */
hpri_fault hpri_acoustic_matrix(const hpr_material *material, hpri_model model, const vec *point,
                                vec speed2, const vec normal[DIM], const vec *change,
                                vec matrix[WAVES * WAVES], vec force[WAVES]);

/* Finds the lanes of a closed point in which some wave speed is imaginary. */
hpri_fault hpri_lost_hyperbolicity(const hpr_material *material, hpri_model model, const vec *point,
                                   vec speed2, mask *lost);

INLINE int field_of(hpri_model model, int component)
{
    return hpri_field_of(DIM, model, component);
}

INLINE mask is_cracked(vec damage)
{
    return damage > 0.5;
}

/* The lanes that have spalled, from a medium's components or from its fields at one point. */
INLINE mask cracked_cells(const hpri_medium *medium, const vec *components)
{
    return hpri_has_damage(medium->material)
               ? is_cracked(components[hpri_history_component(medium, HPR_VARIABLE_DAMAGE)])
               : (mask){0};
}

INLINE mask cracked_points(const hpri_medium *medium, const vec *fields)
{
    return hpri_has_damage(medium->material)
               ? is_cracked(fields[hpri_history_field(medium->material, DIM, HPR_VARIABLE_DAMAGE)])
               : (mask){0};
}

/* The most normal traction that a point can pass on; infinite if it neither spalls nor cavitates.
 */
INLINE vec most_tension(const hpri_medium *medium, const vec *fields)
{
    const hpr_material *material = medium->material;
    return choose(cracked_points(medium, fields), splat(0),
                  splat(material->cavitates ? -material->min_pressure : INFINITY));
}

/* From rho, rho v and rho E to rho, v and U, at one point. Returns 1 / rho. */
INLINE vec flow_from_conserved(const vec *q, vec *fields)
{
    const vec volume = 1 / q[Q_RHO];
    fields[F_RHO] = q[Q_RHO];
    UNROLL (i, DIM)
        fields[F_V + i] = q[Q_MOMENTUM + i] * volume;
    fields[F_U] = q[Q_ENERGY] - 0.5 * dot(q + Q_MOMENTUM, fields + F_V);
    return volume;
}

INLINE void flow_to_conserved(const vec *fields, vec *q)
{
    q[Q_RHO] = fields[F_RHO];
    UNROLL (i, DIM)
        q[Q_MOMENTUM + i] = fields[F_RHO] * fields[F_V + i];
    q[Q_ENERGY] = fields[F_U] + 0.5 * dot(q + Q_MOMENTUM, fields + F_V);
}

/* All of a medium's conserved variables to its evolved fields, at one point. */
INLINE void fields_from_conserved(const hpri_medium *medium, const vec *q, vec *fields)
{
    const vec volume = flow_from_conserved(q, fields);
    for (int v = Q_A; v < medium->coupled; v++)
        fields[field_of(medium->model, v)] = q[v];
    for (int v = medium->coupled; v < medium->variables; v++)
        fields[field_of(medium->model, v)] = q[v] * volume;
}

/* (sigma - p I) n at point p. */
INLINE void traction_of(hpri_model model, int n, int p, const vec *fields, const vec normal[DIM],
                        vec traction[DIM])
{
    UNROLL (i, DIM)
        traction[i] = -fields[F_P * n + p] * normal[i];
    if (model == HPRI_INVISCID)
        return;
    UNROLL (k, DIM * DIM)
        traction[k / DIM] += fields[(F_SIGMA + sym(k / DIM, k % DIM)) * n + p] * normal[k % DIM];
}

/* The fluxes of mass, momentum and energy along a normal of any length, at a point with these
 * fields, conserved variables and traction. `u` is (v - w) . normal, for a surface that moves at w.
 */
INLINE void flux_of(const hpr_material *material, hpri_model model, const vec *fields, const vec *q,
                    const vec normal[DIM], vec u, const vec traction[DIM], vec flux[Q_A])
{
    flux[Q_RHO] = u * q[Q_RHO];
    UNROLL (i, DIM)
        flux[Q_MOMENTUM + i] = u * q[Q_MOMENTUM + i] - traction[i];
    flux[Q_ENERGY] = u * q[Q_ENERGY] - dot(traction, fields + F_V);
    if (model == HPRI_HEAT)
        flux[Q_ENERGY] += material->alpha * material->alpha * fields[F_T] *
                          dot(fields + F_J, normal) / vmax(fields[F_RHO], splat(TINY));
}

/* Von Mises' stress sigma_I, of a stress whose entry k is sigma[k * n]. `across` is sigma_33 in two
 * dimensions, where the entries lack it. */
INLINE vec von_mises(int n, const vec *sigma, vec across)
{
    const vec normal[3] = {sigma[0], sigma[n], DIM == 2 ? across : sigma[2 * n]};
    vec sum = splat(0);
    UNROLL (k, 3)
        sum += 0.5 * (normal[k] - normal[(k + 1) % 3]) * (normal[k] - normal[(k + 1) % 3]);
    UNROLL (k, SYMMETRIC - DIM)
        sum += 3 * sigma[(DIM + k) * n] * sigma[(DIM + k) * n];
    return vsqrt(sum);
}

/* G = A^T A at point p: its symmetric block, and its three diagonal entries. */
INLINE void metric_of(int n, int p, const vec *fields, vec g[SYMMETRIC], vec diagonal[3])
{
    const vec *a = fields + F_A * n + p;
    UNROLL (j, DIM) {
        UNROLL (i, j + 1) {
            g[sym(i, j)] = a[i * n] * a[j * n];
            UNROLL (k, DIM - 1)
                g[sym(i, j)] += a[((k + 1) * DIM + i) * n] * a[((k + 1) * DIM + j) * n];
        }
        diagonal[j] = g[j];
    }
    if (DIM == 2)
        diagonal[2] = a[4 * n] * a[4 * n];
}

/* Turns G into dev G, and returns m = tr G / 3. `norm2` is |dev G|^2. */
INLINE vec deviate(vec g[SYMMETRIC], vec diagonal[3], vec *norm2)
{
    const vec m = (diagonal[0] + diagonal[1] + diagonal[2]) * (1.0 / 3);
    UNROLL (i, 3)
        diagonal[i] -= m;
    *norm2 = DIM == 2 ? diagonal[2] * diagonal[2] : splat(0);
    UNROLL (k, SYMMETRIC) {
        g[k] -= k < DIM ? m : splat(0);
        *norm2 += (k < DIM ? g[k] : 2 * g[k]) * g[k];
    }
    return m;
}

INLINE vec distortion_determinant(const vec a[DISTORTIONS])
{
    vec c[DIM * DIM];
    return DIM == 2 ? cofactors(a, c) * a[4] : cofactors(a, c);
}

/* Whether entry k of the distortion is on the diagonal. */
INLINE bool on_diagonal(int k)
{
    return k % (DIM + 1) == 0 || k == DIM * DIM;
}

/* Scales A so that det A = nu, which is rho / rho0. Both must be positive. */
INLINE void restore_determinant(vec nu, vec a[DISTORTIONS])
{
    const vec scale = inverse_cbrt(distortion_determinant(a) / nu);
    UNROLL (k, DISTORTIONS)
        a[k] *= scale;
}

/* The same for what a host gives. An A that is right but for round-off stays as it is, so a state
 * accepts its own averages unchanged. */
INLINE void match_density(vec nu, vec a[DISTORTIONS])
{
    static const double round_off = 4e-15;
    const vec ratio = distortion_determinant(a) / nu;
    const vec scale = choose(vabs(ratio - 1) < round_off, splat(1), inverse_cbrt(ratio));
    UNROLL (k, DISTORTIONS)
        a[k] *= scale;
}

/* Whether all `count` vectors are finite. */
INLINE mask all_finite(int count, const vec *values)
{
    mask finite = ~(mask){0};
    for (int k = 0; k < count; k++)
        finite &= is_finite(values[k]);
    return finite;
}

#endif
