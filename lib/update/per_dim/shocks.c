/* Finds the shocks, where DG must limit its polynomials.
 *
 * In a solid with a flow stress weak ones count too. An unlimited shock rings by a few percent of
 * its jump. Where that exceeds the flow stress, the ringing itself yields the material, and the
 * elastic precursor is lost on every mesh. But where a shock starts at a boundary, or is released
 * sideways, only the polynomials can follow the flow.
 */
#include "update/simd_flux.h"

#include "simplex/geometry.h"

/* Above this sum of the relative jumps of velocity and density, a jump is taken for a shock. */
static const double shock_jump = 0.05;

/* The jump of stress between two cells' means, over the flow stress, from which it counts. */
static const double least_strength = 5;

/* A trace lacks sigma_33 in two dimensions, but sigma is nearly a deviator. */
INLINE vec intensity_of(const vec *fields)
{
    return von_mises(1, fields + F_SIGMA, -(fields[F_SIGMA] + fields[F_SIGMA + 1]));
}

/* Whether a cell is at a free surface, or at a boundary that lies across a jump of velocity. */
static bool meets_boundary(const hpri_update_job *job, int32_t cell, const double jump[3])
{
    const hpr_boundary *boundary = job->boundary;
    for (int k = 0; k <= DIM; k++) {
        const int32_t side = cell * (DIM + 1) + k;
        if (!hpri_is_boundary_side(boundary, side))
            continue;
        double normal[3] = {0};
        const double area = hpri_simplex_side_area(DIM, hpri_record(job->state, cell), k, normal);
        if (hpri_side_has(boundary, side, HPRI_TAKES_TRACTION) ||
            fabs(hpri_dot(jump, normal)) > 0.5 * area * hpri_norm(jump))
            return true;
    }
    return false;
}

/* A plane shock leaves a plastic strain of 2/3 of its compression. More comes from shear flow. */
static bool is_plane_shock(const hpri_update_job *job, const int32_t cells[2], double least_jump,
                           double strain)
{
    const double *a = hpri_record(job->state, cells[0]) + COORDINATES;
    const double *b = hpri_record(job->state, cells[1]) + COORDINATES;
    double jump[3] = {0};
    for (int i = 0; i < DIM; i++)
        jump[i] = a[Q_MOMENTUM + i] / a[Q_RHO] - b[Q_MOMENTUM + i] / b[Q_RHO];
    return fabs(a[Q_RHO] - b[Q_RHO]) >= least_jump &&
           strain <= fmax(a[Q_RHO], b[Q_RHO]) / job->zone->material->potential->rho0 - 1 &&
           !meets_boundary(job, cells[0], jump) && !meets_boundary(job, cells[1], jump);
}

static mask is_plastic_shock(const hpri_update_job *job, const int32_t *const cells[2],
                             const trace sides[2], const vec normal[DIM])
{
    const vec *left = sides[0].fields, *right = sides[1].fields, speed = sides[0].speed;
    const int field = hpri_history_field(job->zone->material, DIM, HPR_VARIABLE_PLASTIC_STRAIN);
    const vec strain = vmax(left[field], right[field]);
    const vec strength = vmax(intensity_of(left), intensity_of(right));
    const vec closing = vabs(dot(left + F_V, normal) - dot(right + F_V, normal));
    const vec wave = vmin(closing * left[F_RHO], vabs(left[F_RHO] - right[F_RHO]) * speed) * speed;
    mask found = (strain > 0) & (wave > strength);
    for (int lane = 0; lane < LANES && any(found); lane++) {
        if (found[lane] &&
            !is_plane_shock(job, (const int32_t[]){cells[0][lane], cells[1][lane]},
                            least_strength * strength[lane] / (speed[lane] * speed[lane]),
                            strain[lane]))
            found[lane] = 0;
    }
    return found;
}

/* At an interface the traction takes the place of the density. */
static relative_jumps jumps_between(const trace sides[2], const vec normal[DIM])
{
    vec closing = splat(0), stress = splat(0), speed = splat(0), stiffness = splat(TINY);
    for (int s = 0; s < 2; s++) {
        vec traction[DIM];
        traction_of(sides[s].medium->model, 1, 0, sides[s].fields, normal, traction);
        closing = dot(sides[s].fields + F_V, normal) - closing;
        stress = dot(traction, normal) - stress;
        speed = vmax(speed, sides[s].speed);
        stiffness = vmax(stiffness, sides[s].fields[F_RHO] * sides[s].speed * sides[s].speed);
    }
    return relate(splat(0), closing, stress, speed * speed / stiffness, speed);
}

mask hpri_is_shock(const hpri_update_job *job, const int32_t *const cells[2], const trace sides[2],
                   const vec normal[DIM])
{
    if (job->run->partner >= 0) {
        const relative_jumps jumps = jumps_between(sides, normal);
        return jumps.velocity + jumps.stress > shock_jump;
    }
    const vec *left = sides[0].fields, *right = sides[1].fields;
    const relative_jumps jumps =
        relate(left[F_RHO] - right[F_RHO], dot(left + F_V, normal) - dot(right + F_V, normal),
               splat(0), 1 / vmax(vmax(left[F_RHO], right[F_RHO]), splat(TINY)),
               vmax(sides[0].speed, sides[1].speed));
    mask found = jumps.velocity + jumps.density > shock_jump;
    if (hpri_yields(sides[0].medium->material))
        found |= is_plastic_shock(job, cells, sides, normal);
    return found &
           ~(cracked_points(sides[0].medium, left) | cracked_points(sides[1].medium, right));
}
