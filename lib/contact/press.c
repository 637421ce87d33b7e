/* The law of contact at a point, and the order of a step's work.
 *
 * It is the Riemann problem of two surfaces with a gap g between them. Without contact they would
 * close at the speed w. A pressure p slows each by p / Z, so the least that keeps them from passing
 * through each other in this step is
 *
 *     p = max(0, w - g / dt) / (1 / Z0 + 1 / Z1).
 *
 * The friction is what would stop their sliding in the same way, but at most mu p. The force
 * works on both sides at one velocity, so the total energy is kept, and friction heats them. */
#include "contact/contact.h"

#include "simplex/geometry.h"
#include <string.h>

hpri_contact_side hpri_side_at(const hpr_contact *contact, int32_t patch, const double *barycentric,
                               const double normal[3])
{
    hpri_response *response = &contact->responses[contact->slots[patch]];
    const double cosine = hpri_dot(contact->patches[patch].normal, normal);
    hpri_contact_side side = {.response = response,
                              .across = response->along +
                                        (response->across - response->along) * cosine * cosine,
                              .along = response->along,
                              .recovery = response->recovery};
    hpri_modes_at(contact, barycentric, side.modes);
    for (int k = 0; k < contact->mode_count; k++) {
        for (int i = 0; i < 3; i++)
            side.velocity[i] += side.modes[k] * response->motion[k][i];
        side.rise += side.modes[k] * response->motion[k][3];
    }
    return side;
}

bool hpri_press(const hpri_touch *touch, const hpri_contact_side sides[2], double friction,
                double dt, double action[HPRI_ACTION])
{
    const hpri_contact_side *a = &sides[0], *b = &sides[1];
    const double gap = touch->gap - a->rise - b->rise, *n = touch->normal;
    const double recovery =
        b->response == NULL || a->recovery < b->recovery ? a->recovery : b->recovery;
    double slip[3];
    hpri_subtract(a->velocity, b->velocity, slip);
    const double closing = hpri_dot(slip, n);
    const double pressure =
        (closing - (gap > 0 ? gap / dt : gap * recovery)) / (a->across + b->across);
    if (pressure <= 0)
        return false;
    for (int i = 0; i < 3; i++)
        slip[i] -= closing * n[i];
    double drag = 0; /* per unit of slip */
    if (friction > 0 && a->along > 0 && (b->response == NULL || b->along > 0))
        drag = 1 / fmax(a->along + b->along, hpri_norm(slip) / (friction * pressure));
    for (int i = 0; i < 3; i++)
        action[i] = -touch->weight * (pressure * n[i] + drag * slip[i]);
    action[HPRI_POWER] = hpri_dot(action, b->velocity) +
                         hpri_dot(action, n) * closing * b->across / (a->across + b->across);
    if (drag > 0)
        action[HPRI_POWER] += hpri_dot(action, slip) * b->along / (a->along + b->along);
    return true;
}

void hpri_apply_action(const hpr_contact *contact, const hpri_contact_side *side, double sign,
                       const double action[HPRI_ACTION])
{
    for (int k = 0; k < contact->mode_count; k++) {
        for (int i = 0; i < HPRI_ACTION; i++)
            side->response->action[k][i] += sign * side->modes[k] * action[i];
    }
}

/* Finds what may touch. `ends` get the end of each obstacle's touches. */
static hpr_status search(const hpri_contact_job *job, int64_t *ends)
{
    hpr_contact *contact = job->contact;
    if (job->state->steps == 0)
        HPRI_TRY(hpri_refuse_overlap(job));
    for (int32_t obstacle = 0; obstacle < contact->obstacle_count; obstacle++) {
        HPRI_TRY(hpri_list_touches(job, obstacle));
        ends[obstacle] = contact->touch_count;
    }
    if (!contact->bodies)
        return HPR_OK;
    hpri_fit_tree(contact, false);
    return hpri_find_pairs(contact);
}

static hpr_status press_all(const hpri_contact_job *job, const int64_t *ends)
{
    const hpr_contact *contact = job->contact;
    for (int64_t k = 0; k < contact->pair_count; k++)
        hpri_press_pair(job, &contact->pairs[k]);
    for (int32_t obstacle = 0; obstacle < contact->obstacle_count; obstacle++)
        HPRI_TRY(hpri_press_obstacle(job, obstacle, obstacle > 0 ? ends[obstacle - 1] : 0,
                                     ends[obstacle]));
    return HPR_OK;
}

hpr_status hpri_contact_compute(hpr_contact *contact, const hpr_boundary *boundary,
                                const hpr_predictor *predictor)
{
    hpr_context *context = contact->object.context;
    const hpri_contact_job job = {contact, boundary, predictor, predictor->state};
    int64_t ends[HPR_MAX_OBSTACLES] = {0};
    HPRI_TRY(hpri_contact_bind(contact, predictor->state->mesh));
    HPRI_TRY(hpri_state_reserve_contact(predictor->state));
    hpri_prepare_modes(contact, &predictor->setup->element);
    hpri_place_patches(&job, predictor->dt);
    contact->pair_count = contact->response_count = contact->touch_count = 0;
    memset(contact->slots, -1, (size_t)contact->patch_count * sizeof *contact->slots);
    HPRI_TRY(hpri_agree(context, search(&job, ends)));
    HPRI_TRY(hpri_find_responses(&job));
    HPRI_TRY(hpri_agree(context, press_all(&job, ends)));
    hpri_spread_actions(&job);
    return HPR_OK;
}
