/* The terms that axisymmetry adds to the equations of the plane. With r = x and u = v_x, the hoop
 * strain grows at the rate u / r. That adds to div v and to the stress's power, and
 *
 *   D A33 = -A33 u / r      rho D v += (sigma_xx - sigma33, sigma_xy) / r      D U -= q_x / r.
 *
 * Each quotient is projected with the weight r, as the weak form has it. That needs no value on the
 * axis, and makes the hoop strain the adjoint of the hoop stress's force. With quotients at the
 * nodes neither method is stable. */
#include "predictor/per_degree/evolution.h"

/* A frame that moves towards the axis counts as shifted by at most this part of its largest radius,
 * which keeps the weight's matrix positive at any degree. */
static const double largest_shift = 0.02;

static void prepare(const evolution *e, const slice *s, double fraction, ring_matrix *factor)
{
    const vec *corners = e->cells.record;
    const double dt = e->predictor->dt;
    const vec outer = vmax(vmax(corners[0], corners[DIM]), corners[2 * DIM]);
    vec radii[3];
    UNROLL (k, 3) {
        vec shift = fraction * dt * e->head[P_VELOCITY];
        for (int r = 0; r < DIM && e->curved; r++)
            shift += s->drift[r][hpri_corner_node(DIM, DEGREE, k)] *
                     (corners[(r + 1) * DIM] - corners[0]);
        radii[k] = (corners[k * DIM] + vmax(shift, -largest_shift * outer)) * (1 / dt);
    }
    hpri_ring_matrix(e->galerkin, radii, factor);
    hpri_ring_factor(factor);
}

void hpri_divide_by_radius(const evolution *e, const rates *r, const vec f[NODES],
                           vec quotient[NODES])
{
    multiply_by_mass(e->element, f, quotient);
    hpri_ring_solve(&r->radius, quotient);
}

static void add_stresses(const evolution *e, const slice *s, const vec *strain, rates *r)
{
    vec difference[NODES], forces[2][NODES];
    UNROLL (node, NODES)
        difference[node] = s->fields[F_SIGMA][node] - s->sigma33[node];
    hpri_divide_by_radius(e, r, difference, forces[0]);
    hpri_divide_by_radius(e, r, s->fields[F_SIGMA + sym(0, 1)], forces[1]);
    for (int node = 0; node < NODES; node++) {
        const vec volume = 1 / s->fields[F_RHO][node];
        UNROLL (i, 2)
            r->variables[Q_MOMENTUM + i][node] += volume * forces[i][node];
        r->variables[Q_ENERGY][node] += s->sigma33[node] * strain[node];
        r->variables[Q_A + 4][node] -= s->fields[F_A + 4][node] * strain[node];
    }
}

static void add_heat(const evolution *e, const slice *s, const vec *strain, rates *r)
{
    const double alpha = e->material->alpha;
    vec flux[NODES], loss[NODES];
    UNROLL (node, NODES)
        flux[node] = s->fields[F_T][node] * s->fields[F_J][node] / s->fields[F_RHO][node];
    hpri_divide_by_radius(e, r, flux, loss);
    for (int node = 0; node < NODES; node++) {
        r->variables[Q_ENERGY][node] -= alpha * alpha * loss[node];
        UNROLL (i, DIM)
            r->variables[Q_J + i][node] -= s->fields[F_J + i][node] * strain[node];
    }
}

void hpri_add_ring_rates(const evolution *e, const slice *s, double fraction, rates *r)
{
    if (DIM != 2)
        return;
    vec strain[NODES];
    prepare(e, s, fraction, &r->radius);
    hpri_divide_by_radius(e, r, s->fields[F_V], strain);
    UNROLL (node, NODES) {
        r->variables[Q_RHO][node] -= s->fields[F_RHO][node] * strain[node];
        r->variables[Q_ENERGY][node] -=
            (s->fields[F_U][node] + s->fields[F_P][node]) * strain[node];
    }
    if (e->model != HPRI_INVISCID)
        add_stresses(e, s, strain, r);
    if (e->model == HPRI_HEAT)
        add_heat(e, s, strain, r);
}
