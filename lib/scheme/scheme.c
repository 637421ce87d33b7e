#include "scheme/scheme.h"

/* With finite volumes some patterns of the data send out no wave, and only this share of Rusanov's
 * dissipation damps them. */
static const double least_rusanov = 0.15;

/* That share damps vortices at the speed of sound, which would wipe out a slow flow. So a fluid
 * has it for the entropy alone, and this one for the rest. */
static const double rusanov_in_fluids = 0.002;

/* In rings, less than the first lets vortices grow from round-off, slowly. Beside the axis, less
 * than the second lets a thin jet grow. */
static const double rusanov_in_rings = 0.02, rusanov_on_axis = 0.35;

/* The jumps between evolved polynomials need no more dissipation than their waves give them, and
 * even 1% of Rusanov's would make a solid creep. So there is none, up to this relative jump. */
static const double calm_jump = 0.01;

/* With Osher's flux, contacts at rest in the mesh would get no dissipation at all. They get the
 * first part of Rusanov's. Between evolved polynomials, the second only keeps the speeds from 0. */
static const double least_speed = 0.02, least_evolved_speed = 1e-5;

/* Beside the axis the finite volumes' predictor has a mode that is faster than the waves: by about
 * these parts of their speed, at each degree. */
static const double axis_stiffness[] = {0, 0, 0.4, 0.4, 0.9};

/* The paper's free surface draws A to its relaxed value at the speed of the waves. DG is stable
 * only with this part of that. */
static const double galerkin_surface_relaxation = 0.35;

static hpri_dissipation dissipation_of_volumes(bool solid, bool axisymmetric)
{
    const double in_fluids = axisymmetric ? rusanov_in_rings : rusanov_in_fluids;
    return (hpri_dissipation){.least = solid ? least_rusanov : in_fluids,
                              .on_axis = rusanov_on_axis,
                              .entropy = solid ? 0 : least_rusanov,
                              .least_speed = least_speed};
}

/* The fluxes need one iteration for each degree. A is taken from the end of the step, where a
 * single one is Euler's method, whose error in a rotation would be a strain. */
static hpri_scheme finite_volumes(const hpri_element *element, bool solid, bool axisymmetric)
{
    const int degree = element->degree;
    const hpri_dissipation dissipation = dissipation_of_volumes(solid, axisymmetric);
    return (hpri_scheme){.step_ratio = 1,
                         .axis_stiffness = axisymmetric ? axis_stiffness[degree] : 0,
                         .iterations = degree > 1 ? degree : degree + 1,
                         .inviscid_iterations = degree > 1 ? degree : 1,
                         .rule = axisymmetric ? &element->galerkin_face : &element->face,
                         .dissipation = dissipation,
                         .first_dissipation = dissipation,
                         .corrects_hoop = axisymmetric && !solid,
                         .shocks = HPRI_ALWAYS_LIMITED,
                         .surface_relaxation = 1};
}

/* The steps of DG are so short that a fluid, whose A hardly matters, can do without the last
 * iteration from degree 3 on. */
hpri_scheme hpri_scheme_of(const hpri_element *element, const hpri_galerkin *matrices,
                           bool galerkin, bool solid, bool axisymmetric)
{
    const hpri_scheme volumes = finite_volumes(element, solid, axisymmetric);
    if (!galerkin)
        return volumes;
    const int saved = !solid && element->degree > 2;
    return (hpri_scheme){
        .galerkin = true,
        .step_ratio = matrices->step_ratio,
        .iterations = volumes.iterations - saved,
        .inviscid_iterations = volumes.inviscid_iterations - saved,
        .relaxes_at_points = true,
        .rule = &element->galerkin_face,
        .dissipation = {.calm_jump = calm_jump, .least_speed = least_evolved_speed},
        .first_dissipation = volumes.dissipation,
        .shocks = solid ? HPRI_VISCOUS_SHOCKS : HPRI_LIMITED_AT_JUMPS,
        .exact_slip = true,
        .surface_relaxation = galerkin_surface_relaxation,
        .holds_load = solid};
}
