/* The law of contact at a point.
 *
 * It is the Riemann problem of two surfaces with a gap g between them. Without contact they would
 * close at the speed w. A pressure p slows each by p / Z, so the least that keeps them from passing
 * through each other in this step is
 *
 *     p = max(0, w - g / dt) / (1 / Z0 + 1 / Z1).
 *
 * The friction is what would stop their sliding in the same way, but at most mu p. On a face that
 * is oblique, the compliance 1 / Z is a matrix, by which friction changes the closing and pressure
 * the sliding. The force works on both sides at one velocity, so the total energy is kept, and
 * friction heats them. */
#include "contact/parts.h"

/* A penetration is undone in the time in which a wave crosses the cell this many times. */
static const double recovery_crossings = 2;

hpri_contact_side hpri_side_at(const hpri_scene *scene, int32_t patch, const double *barycentric,
                               const double normal[3])
{
    hpri_response *response = &scene->responses.items[scene->slots[patch]];
    const double cosine = hpri_dot(scene->patches[patch].normal, normal);
    hpri_contact_side side = {.response = response,
                              .compliance = {response->across, response->along},
                              .normal = scene->patches[patch].normal,
                              .is_fluid = response->along == 0,
                              .height = scene->patches[patch].height,
                              .fit = scene->links[patch].fit};
    hpri_modes_at(scene, barycentric, side.modes);
    for (int k = 0; k < scene->mode_count; k++) {
        for (int i = 0; i < 3; i++)
            side.velocity[i] += side.modes[k] * response->motion[k][i];
        side.rise += fabs(cosine) * side.modes[k] * response->motion[k][3];
    }
    return side;
}

double hpri_compliance_along(const hpri_contact_side *side, const double direction[3])
{
    const double cosine = side->normal != NULL ? hpri_dot(side->normal, direction) : 0;
    const hpri_impedance c = side->compliance;
    return c.tangential + (c.normal - c.tangential) * cosine * cosine;
}

/* The speed at which a side would undo a penetration. That of a press fit is slow. */
static double recovery_speed(const hpri_contact_side *side, hpri_fit fit, double depth)
{
    if (side->response == NULL)
        return INFINITY;
    const double per_depth = 1 / (recovery_crossings * side->height);
    return side->response->speed *
           fmin(per_depth * depth, fit.strain + per_depth * fmax(depth - fit.depth, 0));
}

/* The traction that would take away a relative velocity, by Cramer's rule. */
static void find_sticking(const hpri_contact_side sides[2], const double velocity[3],
                          double traction[3])
{
    double rows[3][3] = {{0}}, minors[3][3];
    for (const hpri_contact_side *side = sides; side < sides + 2; side++) {
        const double *n = side->normal != NULL ? side->normal : (const double[3]){0};
        for (int k = 0; k < 9; k++)
            rows[k / 3][k % 3] += hpri_impedance_entry(side->compliance, n, k / 3, k % 3);
    }
    for (int i = 0; i < 3; i++)
        hpri_cross(rows[(i + 1) % 3], rows[(i + 2) % 3], minors[i]);
    for (int i = 0; i < 3; i++)
        traction[i] = hpri_dot(minors[i], velocity) / hpri_dot(minors[0], rows[0]);
}

/* Goes from the traction without friction towards that of sticking, as far as Coulomb's cone. The
 * closing is stopped all along that way. */
static void add_friction(const hpri_contact_side sides[2], const double n[3], double friction,
                         const double excess[3], double traction[3])
{
    double sticking[3], change[3], shear[3];
    find_sticking(sides, excess, sticking);
    hpri_subtract(sticking, traction, change);
    for (int i = 0; i < 3; i++)
        shear[i] = change[i] - hpri_dot(change, n) * n[i];
    const double allowed = friction * hpri_dot(traction, n);
    const double needed = hpri_norm(shear) - friction * hpri_dot(change, n);
    for (int i = 0; i < 3; i++)
        traction[i] += (needed > allowed ? allowed / needed : 1) * change[i];
}

bool hpri_press(const hpri_touch *touch, const hpri_contact_side sides[2], double friction,
                double dt, double action[HPRI_ACTION])
{
    const hpri_contact_side *a = &sides[0], *b = &sides[1];
    const double gap = touch->gap - a->rise - b->rise, *n = touch->normal;
    const hpri_fit fit = a->fit.depth >= b->fit.depth ? a->fit : b->fit;
    const double allowed =
        gap > 0 ? gap / dt : -fmin(recovery_speed(a, fit, -gap), recovery_speed(b, fit, -gap));
    double relative[3], excess[3], traction[3], slip[3];
    hpri_subtract(a->velocity, b->velocity, relative);
    const double closing = hpri_dot(relative, n);
    if (closing <= allowed)
        return false;
    const double across[2] = {hpri_compliance_along(a, n), hpri_compliance_along(b, n)};
    for (int i = 0; i < 3; i++) {
        traction[i] = n[i] * (closing - allowed) / (across[0] + across[1]);
        excess[i] = relative[i] - allowed * n[i];
        slip[i] = relative[i] - closing * n[i];
    }
    const bool rubs = friction > 0 && !a->is_fluid && !b->is_fluid;
    if (rubs)
        add_friction(sides, n, friction, excess, traction);
    for (int i = 0; i < 3; i++)
        action[i] = -touch->weight * traction[i];
    action[HPRI_POWER] = hpri_dot(action, b->velocity) +
                         hpri_dot(action, n) * closing * across[1] / (across[0] + across[1]);
    if (rubs)
        action[HPRI_POWER] += hpri_dot(action, slip) * b->compliance.tangential /
                              (a->compliance.tangential + b->compliance.tangential);
    return true;
}

void hpri_apply_action(const hpri_scene *scene, const hpri_contact_side *side, double sign,
                       const double action[HPRI_ACTION])
{
    for (int k = 0; k < scene->mode_count; k++) {
        for (int i = 0; i < HPRI_ACTION; i++)
            side->response->action[k][i] += sign * side->modes[k] * action[i];
    }
}
