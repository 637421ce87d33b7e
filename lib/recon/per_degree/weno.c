/* Dumbser and Kaeser's WENO: weights lambda / (epsilon + oscillation)^8, for each component. */
#include "recon/per_degree/fit.h"

static const double central_lambda = 1e5;
/* Relative to the square of the component's size, so that the units do not matter. */
static const double epsilon = 1e-14;

INLINE vec eighth_power(vec x)
{
    x = vmax(x, splat(1e-16)); /* no subnormal numbers, which are slow */
    x *= x;
    x *= x;
    return x * x;
}

INLINE vec oscillation(const target *t, const vec nodal[NODES], vec scale)
{
    return positive_part(quadratic_form(t->setup->element.oscillation, nodal, nodal)) +
           (epsilon * scale * scale + TINY);
}

/* Weights are kept relative to the smoothest polynomial so far, so that no power overflows. */
void hpri_weno(const target *t, const vec *scale, fit *central)
{
    vec smoothest[MAX_COMPONENTS], total[MAX_COMPONENTS];
    for (int v = 0; v < t->components; v++) {
        smoothest[v] = oscillation(t, central->nodal[v], scale[v]);
        total[v] = splat(central_lambda);
    }
    for (int s = 0; s < 2 * CORNERS; s++) {
        fit sector;
        hpri_fit(t, &t->recon->sectors[s], DROP_PIVOT, &sector);
        for (int v = 0; v < t->components; v++) {
            const vec own = oscillation(t, sector.nodal[v], scale[v]);
            const vec least = choose(sector.full, vmin(own, smoothest[v]), smoothest[v]);
            const vec weight =
                choose(sector.full, eighth_power(vmin(least / own, splat(1))), splat(0));
            total[v] = total[v] * eighth_power(least / smoothest[v]) + weight;
            smoothest[v] = least;
            const vec share = weight / total[v];
            UNROLL (node, NODES)
                central->nodal[v][node] +=
                    share * (sector.nodal[v][node] - central->nodal[v][node]);
        }
    }
}
