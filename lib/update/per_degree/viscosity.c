/* The viscosity that damps the shocks of a solid under DG.
 *
 * It acts within each cell, on the velocity less the rigid motion that fits it best. So the cell
 * keeps its momentum, angular momentum and energy. It leaves the strain alone, so a body at rest
 * cannot creep. A step takes away the part f / (1 + f), which is stable however large f is:
 *
 *     f = strength max(0, J / U - onset) E B |dv| / U.
 *
 * - dv is the step's change of the cell's mean velocity.
 * - J is the root mean square of the jump of velocity at the cell's faces.
 * - U is the size of the wave in the cell. U^2 is the sum of three squares: of the variation of v
 *   about its mean, of its change while a wave runs from the cell's centre to its faces, and of a
 *   small part of the velocity whose kinetic energy would equal the cell's elastic energy.
 * - E is the elastic share of the step's strain. It is 1 in a shock, and nearly 0 in plastic flow.
 * - B is 1 inside the body. At a boundary it is the share of |dv|^2 that runs along that.
 *
 * J / U falls as h^degree in a smooth solution, which therefore gets no viscosity at all. At a
 * shock it depends on neither h nor the amplitude, and |dv| / U is its Courant number. */
#include "mesh/geometry.h"
#include "update/per_degree/cell_update.h"

/* A wave that is about seven cells long reaches this J / U at degree 2. */
static const double onset = 0.13 / (DEGREE + (DEGREE == 0));

/* With less, a plastic shock rings, and the ringing eats into its elastic precursor. Much more
 * would make jumps of its own, and so keep itself switched on. */
static const double strength = 2.5;

/* A true viscosity damps a parabola this many times faster than a straight line. */
static const double curved_factor = 5;

/* At the crest of a smooth wave the velocity hardly varies, and only the strain shows the wave's
 * size. This part of it counts. Linear polynomials need much, since their J / U does not fall with
 * h there. */
static const double strain_weight = DEGREE == 1 ? 0.16 : 0.008;

/* The new cell at its quadrature points. Places and velocities are relative to their means. */
typedef struct {
    vec rho[CELL_POINTS];
    vec share[CELL_POINTS]; /* of the cell's mass */
    vec x[CELL_POINTS][DIM], v[CELL_POINTS][DIM];
} samples;

/* The linear velocity and the rigid rotation that fit best, as matrices that multiply x. */
typedef struct {
    vec gradient[DIM][DIM], spin[DIM][DIM];
} linear_fit;

INLINE void subtract_mean(const vec share[CELL_POINTS], vec values[CELL_POINTS][DIM])
{
    UNROLL (i, DIM) {
        vec mean = splat(0);
        for (int p = 0; p < CELL_POINTS; p++)
            mean += share[p] * values[p][i];
        for (int p = 0; p < CELL_POINTS; p++)
            values[p][i] -= mean;
    }
}

INLINE void sample(const hpri_update_job *job, const cell_update *c, const vec q[][NODES],
                   samples *s)
{
    const hpri_galerkin *galerkin = &job->setup->galerkin;
    const vec *corners = c->next.record;
    vec momentum[DIM][CELL_POINTS], mass = splat(0);
    to_points(galerkin, q[Q_RHO], s->rho);
    UNROLL (i, DIM)
        to_points(galerkin, q[Q_MOMENTUM + i], momentum[i]);
    for (int p = 0; p < CELL_POINTS; p++) {
        const double *point = galerkin->points[p];
        s->rho[p] = vmax(s->rho[p], HPRI_LEAST_DENSITY * corners[COORDINATES + Q_RHO]);
        s->share[p] = galerkin->weights[p] * s->rho[p];
        if (is_revolved(job->state->mesh))
            s->share[p] *= girth_at(corners, point);
        mass += s->share[p];
        const vec volume = 1 / s->rho[p];
        UNROLL (i, DIM) {
            s->v[p][i] = momentum[i][p] * volume;
            s->x[p][i] = splat(0);
            UNROLL (k, DIM)
                s->x[p][i] += point[k + 1] * (corners[(k + 1) * DIM + i] - corners[i]);
        }
    }
    const vec per_mass = 1 / mass;
    for (int p = 0; p < CELL_POINTS; p++)
        s->share[p] *= per_mass;
    subtract_mean(s->share, s->x);
    subtract_mean(s->share, s->v);
}

/* The angular velocity is the angular momentum over the inertia. `spread` is the mean of x x^T,
 * and `moment` that of v x^T. */
INLINE void find_spin(const vec spread[SYMMETRIC], const vec moment[DIM][DIM], vec spin[DIM][DIM])
{
    UNROLL (i, DIM)
        spin[i][i] = splat(0);
#if HPRI_DIM == 2
    spin[1][0] = (moment[1][0] - moment[0][1]) / (spread[0] + spread[1]);
    spin[0][1] = -spin[1][0];
#else
    vec inertia[SYMMETRIC], angular[DIM], omega[DIM];
    UNROLL (k, SYMMETRIC)
        inertia[k] = k < DIM ? spread[(k + 1) % DIM] + spread[(k + 2) % DIM] : -spread[k];
    UNROLL (k, DIM) {
        const int i = (k + 1) % DIM, j = (k + 2) % DIM;
        angular[k] = moment[j][i] - moment[i][j];
    }
    solve_symmetric(inertia, angular, omega);
    UNROLL (k, DIM) {
        const int i = (k + 1) % DIM, j = (k + 2) % DIM;
        spin[j][i] = omega[k];
        spin[i][j] = -omega[k];
    }
#endif
}

INLINE void fit_linear(const samples *s, linear_fit *fit)
{
    vec spread[SYMMETRIC] = {0}, moment[DIM][DIM] = {0};
    for (int p = 0; p < CELL_POINTS; p++) {
        UNROLL (j, DIM) {
            const vec weighted = s->share[p] * s->x[p][j];
            UNROLL (i, j + 1)
                spread[sym(i, j)] += s->x[p][i] * weighted;
            UNROLL (i, DIM)
                moment[i][j] += s->v[p][i] * weighted;
        }
    }
    UNROLL (i, DIM)
        solve_symmetric(spread, moment[i], fit->gradient[i]);
    find_spin(spread, (const vec(*)[DIM])moment, fit->spin);
}

INLINE vec variance(const samples *s)
{
    vec sum = splat(0);
    for (int p = 0; p < CELL_POINTS; p++)
        sum += s->share[p] * dot(s->v[p], s->v[p]);
    return sum;
}

/* (A^T A - I) / 2 of some averages, as a full matrix in either dimension. */
INLINE void elastic_strain(const vec *record, vec strain[3][3])
{
    const vec *a = record + COORDINATES + Q_A;
    UNROLL (k, 9) {
        const int i = k / 3, j = k % 3;
        vec metric = i == DIM && j == DIM ? a[DISTORTIONS - 1] * a[DISTORTIONS - 1] : splat(0);
        UNROLL (row, i < DIM && j < DIM ? DIM : 0)
            metric += a[row * DIM + i] * a[row * DIM + j];
        strain[i][j] = 0.5 * (metric - (i == j ? 1.0 : 0.0));
    }
}

/* The terms of U^2 that need only the averages. */
INLINE vec least_size2(const hpri_update_job *job, const cell_update *c, vec change2)
{
    const vec steps = DIM * c->volume / (job->dt * c->sweep + TINY); /* from centre to face */
    const double cs = c->medium->material->potential->cs;
    vec strain[3][3], squares = splat(0);
    elastic_strain(c->old.record, strain);
    UNROLL (k, 9)
        squares += strain[k / 3][k % 3] * strain[k / 3][k % 3];
    const vec swelling = strain[0][0] + strain[1][1] + strain[2][2];
    const vec lame = cached_speed2(job->state, c->block) - 2 * cs * cs;
    const vec stored = positive_part(lame * swelling * swelling + 2 * cs * cs * squares);
    return change2 * steps * steps + strain_weight * strain_weight * stored + TINY;
}

/* The squares of the step's changes of volume and of elastic shear strain, over the square of its
 * whole strain; at most 1. */
INLINE vec elastic_share(const hpri_update_job *job, const cell_update *c, const linear_fit *fit)
{
    const vec compression =
        c->next.record[COORDINATES + Q_RHO] / c->old.record[COORDINATES + Q_RHO] - 1;
    vec before[3][3], after[3][3], mean = splat(0);
    elastic_strain(c->old.record, before);
    elastic_strain(c->next.record, after);
    UNROLL (i, 3)
        mean += (after[i][i] - before[i][i]) * (1.0 / 3);
    vec elastic = compression * compression, whole = splat(TINY);
    UNROLL (k, 9) {
        const int i = k / 3, j = k % 3;
        const vec shear = after[i][j] - before[i][j] - (i == j ? mean : splat(0));
        elastic += shear * shear;
    }
    UNROLL (k, DIM * DIM) {
        const int i = k / DIM, j = k % DIM;
        const vec strain = 0.5 * job->dt * (fit->gradient[i][j] + fit->gradient[j][i]);
        whole += strain * strain;
    }
    return vmin(splat(1), elastic / whole);
}

/* The part of the squared change of velocity that does not point through a boundary at one of the
 * cell's corners. The rest is of a wave that the boundary makes or reflects. Flattening that would
 * take the velocity away from the boundary's own, and a wall would feel a force that the material
 * does not carry. */
static vec inner_share(const hpri_update_job *job, const cell_update *c, mask wanted,
                       const vec change[DIM])
{
    const hpr_mesh *mesh = job->state->mesh;
    const hpri_survey *survey = &job->boundary->survey;
    vec across = splat(0);
    for (int k = 0; k < LANES * CORNERS; k++) {
        const int lane = k / CORNERS;
        if (!wanted[lane])
            continue;
        const int32_t node = mesh->cell_nodes[c->old.cells[lane] * CORNERS + k % CORNERS];
        const int32_t index = survey->node_indices[mesh->node_master[node]];
        if (index < 0)
            continue;
        for (int32_t s = survey->subface_start[index]; s < survey->subface_start[index + 1]; s++) {
            const int32_t side = survey->subfaces[s].side;
            if (survey->sides[side].group == mesh->group_count)
                continue;
            double normal[3], along = 0;
            hpri_moving_side_normal(mesh, job->nodes, NODE_STRIDE, 0, side, normal);
            UNROLL (i, DIM)
                along += normal[i] * change[i][lane];
            across[lane] = fmax(across[lane], along * along);
        }
    }
    return positive_part(1 - across / (dot(change, change) + TINY));
}

/* The energy moves with the momentum at the cell's mean velocity, so the result is the same in any
 * frame. The kinetic energy that is lost becomes heat. */
static void damp(const hpri_galerkin *galerkin, const samples *s, const linear_fit *fit, vec f,
                 const vec velocity[DIM], const vec means[NODES], vec q[][NODES])
{
    const vec straight = f / (1 + f), curved = curved_factor * f / (1 + curved_factor * f);
    UNROLL (i, DIM) {
        vec at[CELL_POINTS], loss[NODES];
        for (int p = 0; p < CELL_POINTS; p++) {
            const vec linear = dot(fit->gradient[i], s->x[p]);
            at[p] = s->rho[p] * (straight * (linear - dot(fit->spin[i], s->x[p])) +
                                 curved * (s->v[p][i] - linear));
        }
        to_nodes(galerkin, at, loss);
        const vec mean = interpolate(means, loss);
        UNROLL (node, NODES) {
            vec *momentum = &q[Q_MOMENTUM + i][node], *energy = &q[Q_ENERGY][node];
            *momentum = choose(f > 0, *momentum - (loss[node] - mean), *momentum);
            *energy = choose(f > 0, *energy - velocity[i] * (loss[node] - mean), *energy);
        }
    }
}

void hpri_damp_shocks(const hpri_update_job *job, const cell_update *c, const vec means[NODES],
                      vec q[][NODES])
{
    vec before[DIM], after[DIM], change[DIM], jump2 = splat(0);
    mean_velocity(c->old.record, before);
    mean_velocity(c->next.record, after);
    UNROLL (i, DIM)
        change[i] = after[i] - before[i];
    const vec change2 = dot(change, change);
    UNROLL (k, CORNERS)
        jump2 += c->jumps[k] * (1.0 / CORNERS);
    vec size2 = least_size2(job, c, change2);
    if (!any(jump2 > onset * onset * size2))
        return;

    samples s;
    sample(job, c, (const vec(*)[NODES])q, &s);
    size2 += variance(&s);
    const mask rough = jump2 > onset * onset * size2;
    if (!any(rough))
        return;

    linear_fit fit;
    fit_linear(&s, &fit);
    const vec f = strength * (vsqrt(jump2 / size2) - onset) * elastic_share(job, c, &fit) *
                  inner_share(job, c, rough, change) * vsqrt(change2 / size2);
    damp(&job->setup->galerkin, &s, &fit, choose(rough, f, splat(0)), after, means, q);
}
