/* The order of contact's work in a step: find what is near, ask how it would move, and press. */
#include "contact/parts.h"

#include <string.h>

static void forget_last_step(hpri_scene *scene)
{
    for (int64_t k = 0; k < scene->approaches.count; k++)
        scene->last_approach[scene->approaches.items[k].vertex] = -1;
    if (scene->responses.count > 0)
        memset(scene->slots, -1, (size_t)scene->patch_count * sizeof *scene->slots);
    scene->pairs.count = scene->responses.count = 0;
    scene->touches.count = scene->approaches.count = 0;
}

static hpr_status search(const hpri_contact_job *job, bool among_bodies)
{
    hpri_scene *scene = job->scene;
    bool any_is_close = false;
    for (int32_t obstacle = 0; obstacle < scene->obstacle_count; obstacle++)
        HPRI_TRY(hpri_list_touches(job, obstacle));
    if (!among_bodies)
        return HPR_OK;
    hpri_fit_tree(scene, HPRI_MEETS_BODIES);
    HPRI_TRY(hpri_search_tree(scene, &any_is_close));
    if (!any_is_close)
        hpri_set_posts(job);
    return HPR_OK;
}

static hpr_status press_all(const hpri_contact_job *job)
{
    const hpri_scene *scene = job->scene;
    for (int64_t k = 0; k < scene->pairs.count; k++)
        hpri_press_pair(job, &scene->pairs.items[k]);
    for (int32_t obstacle = 0; obstacle < scene->obstacle_count; obstacle++)
        HPRI_TRY(hpri_press_obstacle(job, obstacle));
    for (int64_t k = 0; k < scene->approaches.count; k++) {
        if (scene->approaches.items[k].body >= 0)
            HPRI_TRY(hpri_press_tip(job, &scene->approaches.items[k]));
    }
    return HPR_OK;
}

static hpr_status find_forces(const hpri_contact_job *job, bool among_bodies)
{
    hpri_scene *scene = job->scene;
    hpri_prepare_modes(scene, &job->predictor->setup->element);
    hpri_place_patches(job);
    HPRI_TRY(hpri_agree(scene->context, search(job, among_bodies)));
    if (scene->responses.count > 0)
        HPRI_TRY(hpri_find_responses(job));
    return hpri_agree(scene->context, press_all(job));
}

hpr_status hpri_contact_compute(hpr_contact *contact, const hpr_boundary *boundary,
                                const hpr_predictor *predictor)
{
    hpri_scene *scene = contact->scene;
    const hpri_contact_job job = {scene, boundary, predictor, predictor->state};
    HPRI_TRY(hpri_contact_bind(contact, predictor->state->mesh));
    HPRI_TRY(hpri_state_reserve_contact(predictor->state));
    contact->actions = NULL;
    forget_last_step(scene);
    if (!scene->has_fits || (job.state->steps == 0 && scene->fitted_stamp != boundary->stamp))
        HPRI_TRY(hpri_measure_fits(&job));
    const bool among_bodies = scene->bodies != HPR_BODIES_NONE && !hpri_bodies_stay_apart(&job);
    if (!among_bodies && scene->obstacle_count == 0)
        return HPR_OK;
    const hpr_status status = find_forces(&job, among_bodies);
    if (status != HPR_OK) {
        scene->watched_stamp = 0; /* some processes may have set their posts, and others not */
    } else if (scene->responses.count > 0) {
        hpri_spread_actions(&job);
        contact->actions = scene->actions;
        memset(scene->motions, 0, (size_t)scene->vertex_count * sizeof *scene->motions);
    }
    return status;
}
