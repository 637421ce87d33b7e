/* The scheme of one zone: all that differs between the two methods, between solids and fluids, and
 * between the plane and rings. scheme.c decides it, and kernels read it. */
#ifndef HPRI_SCHEME_SCHEME_H
#define HPRI_SCHEME_SCHEME_H

#include "simplex/galerkin.h"

/* How much a flux damps. The acoustic flux takes the share
 *
 *     theta = max(least, on_axis nearness)
 *
 * of Rusanov's dissipation on smooth data, and more for a jump beyond `calm_jump`. */
typedef struct {
    double least, on_axis;
    double calm_jump;
    double entropy;     /* jumps of entropy get at least this share */
    double least_speed; /* Osher's flux damps no wave by less than this part of the fastest speed */
} hpri_dissipation;

typedef struct {
    bool galerkin; /* each cell evolves its own polynomial, and has a result at each face point */

    /* The step. */
    double step_ratio;     /* its stable length, over that of the finite volumes */
    double axis_stiffness; /* the part by which waves seem faster beside the axis */
    int iterations;        /* of the predictor, where A is live */
    int inviscid_iterations;
    bool relaxes_at_points; /* a relaxation that depends on the stress is projected */

    /* The faces. */
    const hpri_face_rule *rule;
    hpri_dissipation dissipation;
    hpri_dissipation first_dissipation; /* in a step that starts from averages alone */
    bool corrects_hoop;                 /* see update/per_degree/hoop.c */

    /* DG damps a solid's shocks with a viscosity (update/per_degree/viscosity.c), and limits a
     * fluid's polynomials there (recon/per_degree/galerkin.c). */
    enum { HPRI_ALWAYS_LIMITED, HPRI_LIMITED_AT_JUMPS, HPRI_VISCOUS_SHOCKS } shocks;

    /* Boundaries: see update/per_dim/wall.c and relaxed_surface.c. */
    bool exact_slip;
    double surface_relaxation;

    /* A loaded body must stay at rest. So the faces have standing jumps, A gets the strain of the
     * velocity that they see, and the nodes follow this zone's velocity and ignore its stress. */
    bool holds_load;
} hpri_scheme;

hpri_scheme hpri_scheme_of(const hpri_element *element, const hpri_galerkin *matrices,
                           bool galerkin, bool solid, bool axisymmetric);

#endif
