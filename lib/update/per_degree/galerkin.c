/* The corrector of the ADER discontinuous Galerkin method on a moving cell.
 *
 * With phi the Lagrange basis of the cell as it moves, M the mean of phi phi^T, q the prediction
 * and w the velocity of the mesh, mass, momentum and energy obey
 *
 *     V' M Q' = V M Q + integral over the step of
 *               (integral of grad phi . (F(q) - q w) + phi S  -  surface integral of phi F*).
 *
 * A and rho J are the prediction's own values at the end of the step, at the moved nodes, less
 * dt / V' M^-1 times the surface integral of phi and their fluctuations. The prediction has solved
 * their equations inside the cell already, stiff terms and all. So is the history.
 *
 * In axisymmetry every integral, and so M too, is weighted by the girth. */
#include "update/per_degree/cell_update.h"

#include "simplex/simd_ring.h"

/* Above this sum of the relative jumps of velocity and density, a fluid's cell may be at a shock.
 */
static const double shock_jump = 0.05;

/* The prediction's basis at a point of the moving cell, at a fraction of the step. */
INLINE void moved_basis(const cell_update *c, const double *barycentric, double fraction,
                        vec basis[NODES])
{
    vec xi[DIM];
    UNROLL (r, DIM) {
        xi[r] = splat(barycentric[r + 1]);
        UNROLL (k, CORNERS)
            xi[r] += fraction * barycentric[k] * c->shifts[k][r];
    }
    lagrange_basis(xi, basis);
}

/* The volume times the gradient of each reference coordinate, at time node t and each point. That
 * is the area vector of the opposite side over -DIM, and comes from the same formula as at the
 * faces, so that a uniform flow stays uniform. It differs from point to point only in a ring. */
INLINE void find_metrics(const hpri_update_job *job, const cell_update *c, int t,
                         vec metrics[CELL_POINTS][DIM][DIM])
{
    const hpri_setup *setup = job->setup;
    const double fraction = setup->element.time_nodes[t];
    const bool revolved = is_revolved(setup->mesh);
    UNROLL (r, DIM) {
        moving_side motion = {.dt = job->dt};
        UNROLL (k, DIM * DIM) {
            const int j = k / DIM, i = k % DIM, corner = j + (j > r);
            motion.ends[j][i] = c->nodes[corner][N_POSITION + i];
            motion.velocities[j][i] = c->nodes[corner][N_VELOCITY + i];
        }
        const side_shape flat = moving_side_at(&motion, fraction, TIMES == 1);
        const double outward = r % 2 ? 1 : -1; /* side r + 1, with its corners ascending */
        for (int p = 0; p < (revolved ? CELL_POINTS : 1); p++) {
            vec end = splat(0), speed = splat(0);
            for (int k = 0; k < CORNERS && revolved; k++) {
                end += setup->galerkin.points[p][k] * c->nodes[k][N_POSITION];
                speed += setup->galerkin.points[p][k] * c->nodes[k][N_VELOCITY];
            }
            const side_shape side =
                revolved ? revolve_side(&motion, flat, fraction, TIMES == 1, end, speed) : flat;
            UNROLL (i, DIM)
                metrics[p][r][i] =
                    (-outward * setup->element.time_weights[t] / DIM) * side.area * side.normal[i];
        }
    }
}

/* One copy serves all models. */
__attribute__((noinline)) static void interpolate_at_points(vec bases[CELL_POINTS][NODES],
                                                            int count, const vec values[][NODES],
                                                            vec *fields)
{
    interpolate_fields(CELL_POINTS, (const vec(*)[NODES])bases, count, values, MAX_FIELDS, fields);
}

/* The fields of the prediction that fluxes need, at time node t and the quadrature points. */
INLINE void evaluate(const hpri_update_job *job, const cell_update *c, hpri_model model, int t,
                     vec fields[CELL_POINTS][MAX_FIELDS])
{
    const hpr_predictor *predictor = job->predictor;
    const hpri_setup *setup = job->setup;
    const int count = model == HPRI_SHEAR ? F_A : HPRI_FIELDS(DIM, model);
    vec nodal[HPRI_PAD(MAX_FIELDS * NODES)], bases[CELL_POINTS][NODES];
    gather(predictor->records + P_HEAD + t * hpri_time_stride(c->medium, NODES), predictor->stride,
           c->old.cells, count * NODES, nodal);
    for (int p = 0; p < CELL_POINTS; p++)
        moved_basis(c, setup->galerkin.points[p], setup->element.time_nodes[t], bases[p]);
    const vec(*values)[NODES] = (const vec(*)[NODES])nodal;
    interpolate_at_points(bases, model == HPRI_INVISCID ? count : F_A, values, fields[0]);
    if (model == HPRI_HEAT) /* no flux needs A */
        interpolate_at_points(bases, count - F_T, values + F_T, fields[0] + F_T);
}

/* The fluxes along each reference axis, times the volume, averaged over the step. */
INLINE void find_fluxes(const hpri_update_job *job, const cell_update *c, hpri_model model,
                        vec fluxes[Q_A][DIM * CELL_POINTS])
{
    const hpri_galerkin *galerkin = &job->setup->galerkin;
    for (int t = 0; t < times_of(job); t++) {
        vec metrics[CELL_POINTS][DIM][DIM], fields[CELL_POINTS][MAX_FIELDS];
        find_metrics(job, c, t, metrics);
        evaluate(job, c, model, t, fields);
        for (int p = 0; p < CELL_POINTS; p++) {
            vec relative[DIM], q[Q_A],
                (*metric)[DIM] = metrics[is_revolved(job->state->mesh) ? p : 0];
            flow_to_conserved(fields[p], q);
            UNROLL (i, DIM) {
                relative[i] = fields[p][F_V + i];
                UNROLL (k, CORNERS)
                    relative[i] -= galerkin->points[p][k] * c->nodes[k][N_VELOCITY + i];
            }
            UNROLL (r, DIM) {
                vec traction[DIM], flux[Q_A];
                traction_of(model, 1, 0, fields[p], metric[r], traction);
                flux_of(c->medium->material, model, fields[p], q, metric[r],
                        dot(relative, metric[r]), traction, flux);
                UNROLL (v, Q_A) {
                    vec *sum = &fluxes[v][r * CELL_POINTS + p];
                    *sum = t == 0 ? flux[v] : *sum + flux[v];
                }
            }
        }
    }
}

/* The host's sources at the nodes of the moving cell, at time node t, times that node's weight. */
static void find_sources(const hpri_update_job *job, const cell_update *c, int t,
                         vec sources[DIM + 1][NODES])
{
    const hpri_element *element = &job->setup->element;
    for (int node = 0; node < NODES; node++) {
        vec basis[NODES];
        moved_basis(c, element->nodes[node], element->time_nodes[t], basis);
        UNROLL (k, DIM + 1)
            sources[k][node] =
                element->time_weights[t] * interpolate(basis, sources_at(job, c, t) + k * NODES);
    }
}

/* Adds them to the changes, times the volume; in a ring, times its mass matrix. */
static void add_sources(const hpri_update_job *job, const cell_update *c, vec change[][NODES])
{
    const hpri_setup *setup = job->setup;
    for (int t = 0; t < times_of(job); t++) {
        vec corners[COORDINATES], sources[DIM + 1][NODES], weights[3];
        corners_at(job, c, setup->element.time_nodes[t], corners);
        find_sources(job, c, t, sources);
        if (is_revolved(setup->mesh)) {
            ring_matrix mass;
            ring_weights(corners, weights);
            hpri_ring_matrix(&setup->galerkin, weights, &mass);
            for (int k = 0; k <= DIM; k++)
                hpri_ring_multiply(&mass, sources[k], change[Q_MOMENTUM + k]);
            continue;
        }
        const vec volume = simplex_of(corners).volume;
        for (int k = 0; k < (DIM + 1) * NODES; k++)
            change[Q_MOMENTUM + k / NODES][k % NODES] += volume * sources[k / NODES][k % NODES];
    }
}

static void add_hoop_force(const hpri_update_job *job, const cell_update *c, vec change[NODES])
{
    const hpri_element *element = &job->setup->element;
    for (int t = 0; t < times_of(job); t++) {
        const vec weight = hoop_weight(job, c, t);
        for (int node = 0; node < NODES; node++) {
            vec basis[NODES];
            moved_basis(c, element->nodes[node], element->time_nodes[t], basis);
            change[node] += weight * interpolate(basis, hoops_at(job, c, t));
        }
    }
}

/* M^-1 times the integrals over the cell and its sides, per unit time. */
INLINE void integrate(const hpri_update_job *job, const cell_update *c, hpri_model model,
                      vec change[][NODES])
{
    const hpri_galerkin *galerkin = &job->setup->galerkin;
    const int coupled = HPRI_VARIABLES(DIM, model);
    vec fluxes[Q_A][DIM * CELL_POINTS];
    find_fluxes(job, c, model, fluxes);
    for (int node = 0; node < NODES; node++) {
        vec sums[MAX_COUPLED] = {0};
        for (int k = 0; k < CORNERS; k++) {
            for (int p = 0; p < SIDE_POINTS; p++) {
                UNROLL (v, coupled)
                    sums[v] -=
                        galerkin->lift[node][k][p] * c->point_outflow[v][k * SIDE_POINTS + p];
            }
        }
        for (int r = 0; r < DIM; r++) {
            for (int p = 0; p < CELL_POINTS; p++) {
                UNROLL (v, Q_A)
                    sums[v] += galerkin->stiffness[node][r][p] * fluxes[v][r * CELL_POINTS + p];
            }
        }
        UNROLL (v, coupled)
            change[v][node] = sums[v];
        for (int v = coupled; v < c->medium->coupled; v++) {
            change[v][node] = splat(0);
            for (int k = 0; k < CORNERS * SIDE_POINTS; k++)
                change[v][node] -=
                    galerkin->lift[node][k / SIDE_POINTS][k % SIDE_POINTS] * c->point_outflow[v][k];
        }
    }
}

/* A cell that was of first order in this step has only its averages. */
static void judge(const hpri_update_job *job, const cell_update *c, vec next[][NODES])
{
    const mask lost = gather_flags(job->update->demoted, c->old.cells) |
                      gather_flags(job->predictor->failed, c->old.cells);
    for (int k = 0; k < c->medium->coupled * NODES && any(lost); k++)
        next[k / NODES][k % NODES] =
            choose(lost, c->next.record[COORDINATES + k / NODES], next[k / NODES][k % NODES]);
    mask suspect = {0};
    for (int k = 0; k < CORNERS && job->scheme->shocks == HPRI_LIMITED_AT_JUMPS; k++)
        suspect |= c->jumps[k] > shock_jump;
    uint8_t *trust = job->update->next.polynomials.trust;
    UNROLL (lane, LANES)
        trust[c->old.cells[lane]] = lost[lane]      ? HPRI_LOST
                                    : suspect[lane] ? HPRI_SUSPECT
                                                    : HPRI_TRUSTED;
}

/* Turns the integrals into the new polynomials of the flow, up to a constant, and into the changes
 * of the other components. `means` get the means of the basis over the new cell. */
static void solve_flat(const hpri_update_job *job, const cell_update *c, const vec old[][NODES],
                       vec change[][NODES], vec means[NODES])
{
    const vec rate = job->dt / c->volume, kept = c->first_volume / c->volume;
    if (hpri_has_sources(job->predictor))
        add_sources(job, c, change);
    for (int v = 0; v < Q_A; v++) {
        UNROLL (node, NODES)
            change[v][node] = kept * (old[v][node] - old[v][0]) + rate * change[v][node];
    }
    for (int v = Q_A; v < c->medium->coupled; v++) {
        UNROLL (node, NODES)
            change[v][node] *= rate;
    }
    UNROLL (node, NODES)
        means[node] = splat(job->setup->galerkin.means[node]);
}

static void find_ring_means(const hpri_galerkin *galerkin, const vec weights[3], vec means[NODES])
{
    const vec scale = 3 / (weights[0] + weights[1] + weights[2]);
    for (int node = 0; node < NODES; node++) {
        const double *parts = galerkin->corner_means[node];
        means[node] =
            scale * (parts[0] * weights[0] + parts[1] * weights[1] + parts[2] * weights[2]);
    }
}

/* The same in a ring, whose mass matrix R changes: R' (Q' - Q) = dt M change - (R' - R) Q. */
static void solve_ring(const hpri_update_job *job, const cell_update *c, const vec old[][NODES],
                       vec change[][NODES], vec means[NODES])
{
    const hpri_setup *setup = job->setup;
    const double per_step = 1 / job->dt;
    vec before[3], after[3], loss[3], right[MAX_COUPLED][NODES];
    ring_matrix factor, shrinking;
    ring_weights(c->old.record, before);
    ring_weights(c->next.record, after);
    UNROLL (k, 3) {
        loss[k] = (before[k] - after[k]) * per_step;
        after[k] *= per_step;
    }
    hpri_ring_matrix(&setup->galerkin, loss, &shrinking);
    hpri_ring_matrix(&setup->galerkin, after, &factor);
    hpri_ring_factor(&factor);
    add_hoop_force(job, c, change[Q_MOMENTUM]);
    for (int v = 0; v < c->medium->coupled; v++)
        multiply_by_mass(&setup->element, change[v], right[v]);
    if (hpri_has_sources(job->predictor))
        add_sources(job, c, right);
    find_ring_means(&setup->galerkin, before, means);
    for (int v = 0; v < c->medium->coupled; v++) {
        vec start[NODES] = {0};
        if (v < Q_A) {
            const vec offset = c->old.record[COORDINATES + v] - interpolate(means, old[v]);
            UNROLL (node, NODES)
                start[node] = old[v][node] + offset;
            hpri_ring_multiply(&shrinking, start, right[v]);
        }
        hpri_ring_solve(&factor, right[v]);
        UNROLL (node, NODES)
            change[v][node] = right[v][node] + (start[node] - start[0]);
    }
    find_ring_means(&setup->galerkin, after, means);
}

/* The prediction's ends at the moved nodes, and their changes. */
static void advance_relaxing(const hpri_update_job *job, const cell_update *c,
                             const vec change[][NODES], vec next[][NODES])
{
    const int count = c->medium->coupled - Q_A;
    vec bases[NODES][NODES], moved[NODES][MAX_COUPLED];
    for (int node = 0; node < NODES; node++)
        moved_basis(c, job->setup->element.nodes[node], 1, bases[node]);
    interpolate_fields(NODES, (const vec(*)[NODES])bases, count,
                       (const vec(*)[NODES])ends_of(job, c), MAX_COUPLED, moved[0]);
    for (int k = 0; k < count; k++) {
        UNROLL (node, NODES)
            next[Q_A + k][node] = moved[node][k] + change[Q_A + k][node];
    }
}

void hpri_advance_polynomials(const hpri_update_job *job, const cell_update *c)
{
    const hpri_setup *setup = job->setup;
    const hpri_model model = c->medium->model;
    const int coupled = c->medium->coupled, room = job->state->live.coupled;
    const vec(*old)[NODES] =
        (const vec(*)[NODES])job->update->recon->conserved + (ptrdiff_t)c->block * Q_A;
    vec(*next)[NODES] =
        (vec(*)[NODES])job->update->next.polynomials.values + (ptrdiff_t)c->block * room;
    vec change[MAX_COUPLED][NODES], means[NODES];
    if (model == HPRI_INVISCID)
        integrate(job, c, HPRI_INVISCID, change);
    else if (model == HPRI_SHEAR)
        integrate(job, c, HPRI_SHEAR, change);
    else
        integrate(job, c, HPRI_HEAT, change);
    if (is_revolved(setup->mesh))
        solve_ring(job, c, old, change, means);
    else
        solve_flat(job, c, old, change, means);

    /* The mean is set to the new average, which changes by the fluxes alone. */
    for (int v = 0; v < Q_A; v++) {
        const vec mean = interpolate(means, change[v]);
        UNROLL (node, NODES)
            next[v][node] = c->next.record[COORDINATES + v] + (change[v][node] - mean);
    }
    if (job->scheme->shocks == HPRI_VISCOUS_SHOCKS)
        hpri_damp_shocks(job, c, means, next);
    if (coupled > Q_A)
        advance_relaxing(job, c, (const vec(*)[NODES])change, next);
    memset(next + coupled, 0, (size_t)(room - coupled) * sizeof *next);
    judge(job, c, next);
}
