/* The elastic energy of a block's cells: the integral of rho (E2 + W).
 *
 * E2 is the shear energy. W is the work per unit mass that a solid gives back as it unloads to
 * p = 0 along its isentrope; a fluid has none. With the strain x = -ln(rho) and w = p / rho,
 *
 *     W = integral of w dx,    de/dx = -w,    dw/dx = w - c^2.
 *
 * That needs only p and c^2, so it holds for a host's equation of state too. */
#include "recon/elastic.h"

#include "simplex/simd_basis.h"
#include "state/simd_state.h"
#include <string.h>

hpri_kernel HPRI_PER_DEGREE(hpri_elastic_kernel);

/* Unloading goes in steps of this strain at most, which gives W to about 1e-4 of itself. It gives
 * up after a strain of 1.28, and at the end of the equation of state's range. */
static const double largest_step = 0.01;
enum { MOST_STEPS = 128 };

/* Once less strain than this is left, the rest is the linear w^2 / (2 c^2). */
static const double linear_strain = 1e-5;

/* A point on its way down an isentrope. */
typedef struct {
    vec rho, e, w, sound2;
    vec left; /* the strain that linear elasticity would still release; 0 once it has stopped */
    vec work; /* so far */
} unloading;

INLINE vec strain_left(mask valid, vec w, vec sound2)
{
    return choose(valid, w, splat(0)) / choose(valid, sound2, splat(1));
}

INLINE mask is_going(const unloading *at)
{
    return vabs(at->left) > linear_strain;
}

INLINE vec step_length(const unloading *at)
{
    return choose(is_going(at), clamp(at->left, -largest_step, largest_step), splat(0));
}

/* Ends a step at these values, unless they are not valid. Hermite's rule gives its work. */
INLINE void arrive(unloading *at, vec rho, vec p, vec sound2)
{
    const mask going = is_going(at), taken = going & (sound2 > 0);
    const vec h = step_length(at), w = p / rho, bend = (at->w - at->sound2) - (w - sound2);
    const vec work = choose(taken, h * (0.5 * (at->w + w) + h * (1.0 / 12) * bend), splat(0));
    at->rho = choose(taken, rho, at->rho);
    at->e -= work;
    at->w = choose(taken, w, at->w);
    at->sound2 = choose(taken, sound2, at->sound2);
    at->left = choose(going, strain_left(taken, w, sound2), at->left);
    at->work += work;
}

/* Takes closed points, and overwrites their density, pressure and equation of state. */
static hpri_fault unload(const hpr_eos *eos, int n, vec *fields, vec *thermo, vec *work)
{
    vec *rho = fields + F_RHO * n, *e = thermo + HPRI_T_ENERGY * n;
    const vec *p = fields + F_P * n, *sound2 = thermo + HPRI_T_SOUND2 * n;
    unloading at[MAX_POINTS];
    mask going = {0};
    for (int i = 0; i < n; i++) {
        const vec w = p[i] / rho[i];
        at[i] = (unloading){rho[i],  e[i], w, sound2[i], strain_left(sound2[i] > 0, w, sound2[i]),
                            splat(0)};
        going |= is_going(&at[i]);
    }
    for (int step = 0; step < MOST_STEPS && any(going); step++) {
        for (int i = 0; i < n; i++) { /* Taylor's formula, for exp(-h) and for e */
            const vec h = step_length(&at[i]);
            rho[i] = at[i].rho * (1 - h * (1 - h * (0.5 - h * (1.0 / 6))));
            e[i] = at[i].e - h * (at[i].w + 0.5 * h * (at[i].w - at[i].sound2));
        }
        HPRI_CHECK(hpri_eos_apply(eos, 0, n, fields, thermo));
        going = (mask){0};
        for (int i = 0; i < n; i++) {
            arrive(&at[i], rho[i], p[i], sound2[i]);
            going |= is_going(&at[i]);
        }
    }
    for (int i = 0; i < n; i++)
        work[i] = at[i].work + choose(is_going(&at[i]), splat(0), 0.5 * at[i].w * at[i].left);
    return HPRI_NO_FAULT;
}

/* From the evolved fields, fills thermo's shear energy, and W. */
static hpri_fault find_energies(const hpri_medium *medium, int n, vec *fields, vec *thermo,
                                vec *work)
{
    const hpr_material *material = medium->material;
    const hpr_eos *eos = material->potential->eos;
    if (hpri_is_viscous(material)) {
        memset(work, 0, (size_t)n * sizeof *work);
        return hpri_potential_apply(material->potential, 0, n, fields, thermo);
    }
    HPRI_CHECK(hpri_close(material, medium->model, 0, n, fields, thermo));
    if (!hpri_expands_without_end(eos))
        return unload(eos, n, fields, thermo, work);
    for (int i = 0; i < n; i++) /* an ideal gas expands until it has no energy */
        work[i] = positive_part(thermo[HPRI_T_ENERGY * n + i]);
    return HPRI_NO_FAULT;
}

/* A polynomial at the job's points. A constant one gives exactly that constant. */
INLINE void at_points(const hpri_elastic_job *job, const vec nodal[NODES], vec *restrict values)
{
    vec rise[NODES];
    UNROLL (k, NODES)
        rise[k] = nodal[k] - nodal[0];
    for (int p = 0; p < job->points; p++) {
        vec sum = splat(0);
        UNROLL (k, NODES - 1)
            sum += job->basis[p][k + 1] * rise[k + 1];
        values[p] = nodal[0] + sum;
    }
}

/* The evolved fields at the job's points, but for the velocity. Where a polynomial's density is not
 * positive, the cell's averages stand in. */
static void fill_points(const hpri_elastic_job *job, const hpri_medium *medium, int32_t block,
                        vec *fields)
{
    const hpr_recon *recon = job->recon;
    const int n = job->points;
    const vec(*nodal)[NODES] =
        (const vec(*)[NODES])recon->values + (ptrdiff_t)block * recon->components;
    prefetch_block(recon->values, recon->components * NODES, block + 1);
    at_points(job, nodal[Q_RHO], fields + F_RHO * n);
    for (int v = Q_ENERGY; v < medium->coupled; v++)
        at_points(job, nodal[v], fields + field_of(medium->model, v) * n);
    for (int p = 0; p < n; p++) {
        const mask positive = fields[F_RHO * n + p] > 0;
        if (!any(~positive))
            continue;
        cell_block b;
        vec mean[MAX_FIELDS];
        load_live(recon->state, block, medium, &b);
        fields_from_conserved(medium, b.record + COORDINATES, mean);
        fields[F_RHO * n + p] = choose(positive, fields[F_RHO * n + p], mean[F_RHO]);
        for (int v = Q_ENERGY; v < medium->coupled; v++) {
            const int field = field_of(medium->model, v);
            fields[field * n + p] = choose(positive, fields[field * n + p], mean[field]);
        }
    }
}

hpri_fault HPRI_PER_DEGREE(hpri_elastic_kernel)(const void *data, int32_t index)
{
    const hpri_elastic_job *job = data;
    const int32_t block = job->first_block + index;
    const hpri_medium *medium = hpri_block_medium(job->recon->state, block);
    const int n = job->points;
    ASSUME_POINTS(n);
    cell_block b;
    vec fields[MAX_FIELDS * MAX_POINTS], thermo[HPRI_THERMO * MAX_POINTS];
    vec mass[MAX_POINTS], work[MAX_POINTS], sum = splat(0);
    load_cells(job->recon->state, block, 0, &b);
    fill_points(job, medium, block, fields);
    for (int p = 0; p < n; p++)
        mass[p] = job->weights[p] * fields[F_RHO * n + p];
    for (int p = 0; p < n && is_revolved(job->recon->state->mesh); p++)
        mass[p] *= girth_at(b.record, job->places[p]);
    HPRI_CHECK(find_energies(medium, n, fields, thermo, work));
    for (int p = 0; p < n; p++)
        sum += mass[p] * (thermo[HPRI_T_SHEAR_ENERGY * n + p] + work[p]);
    store_lanes(choose(b.live, sum * simplex_of(b.record).volume, splat(0)),
                job->energies + (ptrdiff_t)index * HPRI_MAX_LANES);
    return HPRI_NO_FAULT;
}
