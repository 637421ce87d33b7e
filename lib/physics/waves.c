#include "physics/waves.h"

/* A new speed rescales the stress or the heat flux until that has relaxed. So from one step to the
 * next it changes by no more than this factor. */
static const double largest_change = 1.05;

static double approach(double present, double wanted)
{
    return present > 0 ? fmin(fmax(wanted, present / largest_change), present * largest_change)
                       : wanted;
}

/* The alpha that a cold cell needs grows without bound as T falls, and would make heat waves in a
 * hot cell that much faster. So they may cross no cell faster than at the zone's rate. */
static double wanted_alpha(const double needs[HPRI_NEEDS])
{
    const double alpha = sqrt(needs[HPRI_NEEDED_ALPHA2]),
                 crossing = sqrt(needs[HPRI_HEAT_CROSSING2]);
    return alpha * crossing > needs[HPRI_NEEDED_RATE] ? needs[HPRI_NEEDED_RATE] / crossing : alpha;
}

hpri_waves hpri_choose_waves(const hpr_material *material, const double needs[HPRI_NEEDS],
                             hpri_waves present)
{
    return (hpri_waves){
        approach(present.cs, sqrt(needs[HPRI_NEEDED_MODULUS] / material->potential->rho0)),
        approach(present.alpha, wanted_alpha(needs))};
}

const hpr_material *hpri_tune(const hpr_material *material, hpri_waves waves, hpri_tuned *copy)
{
    if (!hpri_chooses_waves(material))
        return material;
    *copy = (hpri_tuned){*material, *material->potential};
    copy->material.potential = &copy->potential;
    if (hpri_chooses_cs(material))
        copy->potential.cs = waves.cs;
    if (material->chooses_alpha)
        copy->material.alpha = waves.alpha;
    return &copy->material;
}
