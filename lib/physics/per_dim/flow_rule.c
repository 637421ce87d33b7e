/* Solves for y = ln k, in which a power law is convex and nearly linear at both ends: Halley's
 * method, inside a bracket that catches the kinks of a host's law. */
#include "physics/per_dim/flow_rule.h"

enum { MAX_STEPS = 60 };

/* Outside |ln k| < 41 nothing relaxes, or everything does, as far as a double can tell. */
static const double log_limit = 41;
/* Bisection stops after this step in ln k. */
static const double bisection_tolerance = 1e-6;

typedef struct {
    vec y, low, high;
    mask active;
} search;

/* For small k the equation is y + exponent e^y = log_explicit; this is within about 1 of its root.
 */
INLINE vec first_guess(vec log_explicit, vec exponent)
{
    const vec scale = vmax(exponent, splat(1));
    return choose(exponent > 0, vmin(log_explicit, vlog(vmax(log_explicit + 2, splat(1)) / scale)),
                  log_explicit);
}

/* `residual` is y - ln(time / tau1) at k = e^y, and `share` is k / (1 + k). */
INLINE void advance(vec residual, vec share, vec exponent, double tolerance, search *s)
{
    const vec slope = 1 + exponent * share;
    const vec bend = 0.5 * residual * exponent * share * (1 - share);
    const vec next = s->y - residual * slope / vmax(slope * slope - bend, 0.5 * slope * slope);
    s->low = choose(residual < 0, s->y, s->low);
    s->high = choose(residual > 0, s->y, s->high);
    const mask inside = (next >= s->low) & (next <= s->high);
    const vec y = choose(s->active, choose(inside, next, 0.5 * (s->low + s->high)), s->y);
    s->active &= (vabs(y - s->y) > choose(inside, splat(tolerance), splat(bisection_tolerance)));
    s->y = y;
}

hpri_fault hpri_solve_flow_rule(const hpr_material *material, int n, bool first, flow_rule *rule)
{
    vec log_trial[MAX_POINTS], log_time[MAX_POINTS], log_stress[MAX_POINTS];
    vec log_rate[MAX_POINTS], exponent[MAX_POINTS], share[MAX_POINTS];
    const hpri_law *law = &material->flow.law;
    const relaxation_job job = {law->constants, rule->density,        rule->temperature,
                                log_stress,     .log_rate = log_rate, .exponent = exponent};
    search searches[MAX_POINTS];
    mask idle[MAX_POINTS], pending = {0};
    for (int p = 0; p < n; p++) {
        log_stress[p] = log_trial[p] = vlog(rule->trial_stress[p] + TINY);
        log_time[p] = vlog(rule->time[p] + TINY);
    }
    HPRI_CHECK(run_law(law, &job, n));
    for (int p = 0; p < n; p++) {
        const vec log_explicit = log_time[p] + log_rate[p];
        const vec guess = first ? first_guess(log_explicit, exponent[p]) : vlog(rule->k[p] + TINY);
        idle[p] = log_explicit < -log_limit;
        searches[p] = (search){clamp(guess, -log_limit, log_limit), splat(-log_limit - 1),
                               splat(log_limit + 1), rule->active[p] & ~idle[p]};
        pending |= searches[p].active;
        if (first)
            rule->exponent[p] = exponent[p];
    }
    for (int step = 0; step < MAX_STEPS && any(pending); step++) {
        for (int p = 0; p < n; p++) {
            const vec k = vexp(searches[p].y), kept = 1 / (1 + k);
            share[p] = k * kept;
            log_stress[p] =
                log_trial[p] + vlog(kept * stress_correction(rule->skew[p], 0.5 * share[p]));
        }
        HPRI_CHECK(run_law(law, &job, n));
        pending = (mask){0};
        for (int p = 0; p < n; p++) {
            rule->exponent[p] = choose(searches[p].active, exponent[p], rule->exponent[p]);
            advance(searches[p].y - log_time[p] - log_rate[p], share[p], exponent[p],
                    material->flow.tolerance, &searches[p]);
            pending |= searches[p].active;
        }
    }
    for (int p = 0; p < n; p++) {
        const vec solution = choose(idle[p], splat(0), vexp(searches[p].y));
        rule->k[p] = first ? solution : choose(rule->active[p], solution, rule->k[p]);
    }
    return HPRI_NO_FAULT;
}
