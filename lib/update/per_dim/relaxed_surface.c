/* The free surface of Boscheri, Dumbser and Loubere (2016).
 *
 * It is Rusanov's flux against a ghost state with the cell's velocity and the opposite pressure.
 * The ghost's distortion is 2 A' - A, where A' is the cell's A with all its shear relaxed. So the
 * traction is the mean of the cell's and the ghost's, and A is drawn towards A' at the speed of the
 * waves.
 *
 * That flux is unstable with DG, which takes the flux of a free surface and draws A towards A' too.
 */
#include "update/simd_boundary.h"

/* A prediction's density can fall to zero at a surface, and the relaxation divides by it. So the
 * ghost has at least this part of rho0. */
static const double least_density = 1e-6;

/* Also gives A - A'. */
static hpri_fault make_ghost(const trace *inside, vec ghost[MAX_FIELDS], vec strain[DISTORTIONS])
{
    const hpr_material *material = inside->medium->material;
    const vec *f = inside->fields;
    vec thermo[HPRI_THERMO];
    memcpy(ghost, f, (size_t)inside->medium->fields * sizeof *f);
    ghost[F_RHO] = vmax(f[F_RHO], splat(least_density * material->potential->rho0));
    ghost[F_P] = -f[F_P];
    if (inside->medium->model == HPRI_INVISCID)
        return HPRI_NO_FAULT;
    hpri_shed_strain(ghost);
    UNROLL (k, DISTORTIONS) {
        strain[k] = f[F_A + k] - ghost[F_A + k];
        ghost[F_A + k] = 2 * ghost[F_A + k] - f[F_A + k];
    }
    return hpri_potential_apply(material->potential, 0, 1, ghost, thermo);
}

static void ghost_flux(const hpri_update_job *job, const boundary_point *point, const vec *ghost,
                       vec *result)
{
    const trace *inside = &point->sides[0];
    vec traction[DIM], outside[DIM];
    traction_of(inside->medium->model, 1, 0, inside->fields, point->face->normal, traction);
    traction_of(inside->medium->model, 1, 0, ghost, point->face->normal, outside);
    star_state star = {0};
    UNROLL (i, DIM) {
        star.traction[i] = 0.5 * (traction[i] + outside[i]);
        star.velocity[i] = inside->fields[F_V + i];
    }
    star.power = dot(star.traction, star.velocity);
    closed_flux(job, point, &star, result);
}

hpri_fault hpri_relaxed_surface_flux(const hpri_update_job *job, const boundary_point *point,
                                     mask lanes, vec *result)
{
    const trace *inside = &point->sides[0];
    vec ghost[MAX_FIELDS], strain[DISTORTIONS] = {0};
    HPRI_CHECK(make_ghost(inside, ghost, strain));
    if (job->scheme->galerkin)
        HPRI_CHECK(hpri_surface_flux(job, point, lanes, result));
    else
        ghost_flux(job, point, ghost, result);
    const vec speed = job->scheme->surface_relaxation * inside->speed;
    for (int k = 0; k < DISTORTIONS && inside->medium->model != HPRI_INVISCID; k++)
        result[jump_index(Q_A + k)] += speed * strain[k];
    return HPRI_NO_FAULT;
}
