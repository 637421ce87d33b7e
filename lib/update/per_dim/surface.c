/* The flux at a free or loaded surface.
 *
 * Only the waves that run into the cell exist. The load prescribes the traction t*, and the
 * velocity follows from the impedances of pressure and shear waves, and the standing jump s:
 *
 *     v* = v + Z^-1 (t* + s - t),      Z = rho (c n n + cs (I - n n)). */
#include "update/simd_boundary.h"

INLINE star_state solve(const boundary_point *point)
{
    const trace *inside = &point->sides[0];
    const vec *n = point->face->normal;
    vec traction[DIM], push[DIM];
    star_state star;
    traction_of(inside->medium->model, 1, 0, inside->fields, n, traction);
    UNROLL (i, DIM) {
        star.traction[i] = point->load[i] - point->load[HPRI_LOAD_SCALAR] * n[i];
        push[i] = star.traction[i] - traction[i] + point->face->standing[i];
        star.imbalance[i] = -push[i];
        star.velocity[i] = inside->fields[F_V + i];
    }
    hpri_add_response(DIM, compliance_of(inside), n, push, star.velocity);
    star.power = dot(star.traction, star.velocity) +
                 (point->contact_power - dot(point->contact, star.velocity));
    return star;
}

hpri_fault hpri_surface_flux(const hpri_update_job *job, const boundary_point *point, mask lanes,
                             vec *result)
{
    const star_state star = solve(point);
    closed_flux(job, point, &star, result);
    find_spill(point, lanes, &star, result + spill_index(job));
    return HPRI_NO_FAULT;
}
