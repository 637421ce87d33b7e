/* The flux at a wall, with or without slip.
 *
 * Only the waves that run into the cell exist. Across them the traction t changes by an impedance
 * times the change of velocity. The wall prescribes the velocity, so with dv the wall's velocity
 * less the cell's,
 *
 *     t* . n = t . n + rho (c + max(-dv . n, 0)) dv . n,
 *
 * and along the wall t* is t + rho cs dv if the material sticks, and zero if it slips. The normal
 * impedance grows under compression as a shock's does, which lets a piston push a cold gas.
 *
 * With DG, a shear traction t that a slip wall takes away changes the velocity along the wall by
 * -t / (rho cs), as at a free surface. Without that term shear waves are not upwinded there, and
 * high degrees need a far shorter step.
 *
 * On a curved slip wall, the sliding nodes would push the material with the flat faces, and so give
 * energy to its vibrations. With DG the material therefore slides along the smooth wall, whose
 * normal is n + tilt. With u its velocity relative to the wall, and <> the mean over the face,
 *
 *     u* . n = <tilt . u> - tilt . u,    t* along the face = (t* . n - <t* . n>) tilt.
 *
 * These two do no work together, pass no volume, and leave a uniform pressure at rest. */
#include "update/simd_boundary.h"

/* Of two numbers with one sign the smaller in size, and otherwise zero. */
INLINE vec minmod(vec a, vec b)
{
    return vmax(vmin(a, b), vmin(vmax(a, b), splat(0)));
}

INLINE star_state solve(const hpri_update_job *job, const boundary_point *point, mask sticks)
{
    const trace *inside = &point->sides[0];
    const curvature_terms *curvature = &point->curvature;
    const vec *n = point->face->normal, *v = inside->fields + F_V, rho = inside->fields[F_RHO];
    const vec *wall = point->load, *standing = point->face->standing;
    vec traction[DIM];
    traction_of(inside->medium->model, 1, 0, inside->fields, n, traction);
    /* The material moves with the face. But a face that slides round a curve has a normal speed
     * though the wall stands. It pushes no harder than the wall would, or it could cool the gas
     * below zero. */
    const vec to_wall = dot(wall, n) - dot(v, n) + curvature->speed;
    const vec to_face = choose(point->block->curved, to_wall, point->face->speed - dot(v, n));
    const vec push = minmod(to_face, to_wall), normal_stress = dot(traction, n);
    const hpri_wave_side across = {rho * (inside->speed + positive_part(-push)), splat(0),
                                   normal_stress};
    const vec pressed =
        vmin(hpri_traction_at(across, push), most_tension(inside->medium, inside->fields));
    const mask sound = ~cracked_points(inside->medium, inside->fields);
    const vec impedance = choose(sound, rho * inside->shear_speed, splat(0));
    const vec compliance = job->scheme->exact_slip
                               ? choose(sound, compliance_of(inside).tangential, splat(0))
                               : splat(0);
    star_state star;
    UNROLL (i, DIM) {
        const vec slip = choose(sticks, wall[i] - v[i] - to_wall * n[i], splat(0));
        const vec shear = traction[i] - normal_stress * n[i];
        const vec along =
            choose(sticks, hpri_traction_at((hpri_wave_side){impedance, splat(0), shear}, slip),
                   curvature->traction[i]);
        star.traction[i] = pressed * n[i] + along;
        star.imbalance[i] = choose(sticks, splat(0), shear - standing[i] + dot(standing, n) * n[i]);
        star.velocity[i] = v[i] + to_face * n[i] + slip - compliance * star.imbalance[i];
    }
    star.power = dot(star.traction, wall) + curvature->power; /* so a wall at rest does no work */
    return star;
}

/* The smooth normal is scaled at each node so that the tilt lies in the face. It is then exact
 * between the nodes of a circle or a sphere, in which a body can turn freely. */
INLINE void tilt_along_face(const boundary_point *point, vec tilt[DIM])
{
    const vec *n = point->face->normal;
    UNROLL (i, DIM)
        tilt[i] = splat(0);
    UNROLL (j, DIM) {
        const vec *own = point->block->tilts[j], across = dot(own, n);
        UNROLL (i, DIM)
            tilt[i] += point->barycentric[j] * (own[i] - across * n[i]) / (1 + across);
    }
}

void hpri_find_curvature_terms(const hpri_update_job *job, boundary_point *points)
{
    const hpri_face_rule *rule = job->rule;
    vec tilts[HPRI_MAX_FACE_POINTS][DIM], rise[HPRI_MAX_FACE_POINTS], stress[HPRI_MAX_FACE_POINTS];
    vec weights[HPRI_MAX_FACE_POINTS], total = splat(TINY);
    vec mean_rise = splat(0), mean_stress = splat(0);
    for (int p = 0; p < rule->count; p++)
        total += weights[p] = rule->weights[p] * points[p].face->girth;
    for (int p = 0; p < rule->count; p++) {
        tilt_along_face(&points[p], tilts[p]);
        rise[p] = dot(tilts[p], points[p].sides[0].fields + F_V) - dot(tilts[p], points[p].load);
        weights[p] /= total;
        mean_rise += weights[p] * rise[p];
    }
    for (int p = 0; p < rule->count; p++) {
        points[p].curvature.speed = mean_rise - rise[p];
        const star_state star = solve(job, &points[p], (mask){0});
        stress[p] = dot(star.traction, points[p].face->normal);
        mean_stress += weights[p] * stress[p];
    }
    for (int p = 0; p < rule->count; p++) {
        curvature_terms *terms = &points[p].curvature;
        UNROLL (i, DIM)
            terms->traction[i] = (stress[p] - mean_stress) * tilts[p][i];
        terms->power = stress[p] * terms->speed + (stress[p] - mean_stress) * rise[p];
    }
}

hpri_fault hpri_wall_flux(const hpri_update_job *job, const boundary_point *point, mask lanes,
                          vec *result)
{
    const star_state star = solve(job, point, lanes & lanes_with(point->block, HPRI_STICKS));
    closed_flux(job, point, &star, result);
    if (any(point->block->curved))
        find_spill(point, point->block->curved, &star, result + spill_index(job));
    return HPRI_NO_FAULT;
}
