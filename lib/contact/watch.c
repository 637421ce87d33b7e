/* Skips the search between bodies while they are far apart, as with Verlet's lists of neighbours.
 *
 * Each patch has a skin. If a search finds no patches close, even with their skins, then none can
 * touch until some node has moved by more than its patches' skins. A translation of the whole mesh
 * does not count. So the steps that are skipped would have found no force, and results do not
 * depend on when searches are made. */
#include "contact/parts.h"

/* Corners that move by s turn a patch of width w by up to 2 s / w, and two patches by twice that.
 */
double hpri_skin_of(int dim, const hpri_patch *patch)
{
    double longest2 = 0;
    for (int j = 0; j < 3 && dim == 3; j++) {
        double edge[3];
        hpri_subtract(patch->corners[j], patch->corners[(j + 1) % 3], edge);
        longest2 = hpri_dot(edge, edge) > longest2 ? hpri_dot(edge, edge) : longest2;
    }
    const double width = dim == 2 ? patch->area : 2 * patch->area / sqrt(longest2);
    return HPRI_TURN / 4 * (width < patch->height ? width : patch->height);
}

static const double *node_record(const hpri_contact_job *job, int32_t index)
{
    const hpr_state *state = job->state;
    return state->nodes + (ptrdiff_t)job->boundary->survey.nodes[index] * state->node_stride;
}

void hpri_set_posts(const hpri_contact_job *job)
{
    hpri_scene *scene = job->scene;
    const hpri_survey *survey = &job->boundary->survey;
    const int dim = scene->mesh->dim;
    const double along_axis = 1 / sqrt(dim);
    for (int32_t index = 0; index < survey->node_count; index++) {
        hpri_post *post = &scene->posts[index];
        post->leeway = INFINITY;
        for (int32_t k = survey->subface_start[index]; k < survey->subface_start[index + 1]; k++) {
            const hpri_patch *patch =
                &scene->patches[scene->side_patches[survey->subfaces[k].side]];
            if (patch->roles & HPRI_MEETS_BODIES && along_axis * patch->skin < post->leeway)
                post->leeway = along_axis * patch->skin;
        }
        for (int i = 0; i < dim; i++)
            post->point[i] = node_record(job, index)[i];
    }
    scene->watched_stamp = job->boundary->stamp;
}

/* Along each axis, one translation must be within every node's leeway of its displacement. */
bool hpri_bodies_stay_apart(const hpri_contact_job *job)
{
    hpri_scene *scene = job->scene;
    const int dim = scene->mesh->dim;
    double bounds[3][2]; /* the least such translation, and minus the greatest */
    if (scene->watched_stamp == 0 || scene->watched_stamp != job->boundary->stamp)
        return false;
    for (int i = 0; i < dim; i++) {
        double least = -INFINITY, opposite = -INFINITY;
        for (int32_t index = 0; index < job->boundary->survey.node_count; index++) {
            const hpri_post *post = &scene->posts[index];
            const double *record = node_record(job, index);
            const double moved = record[i] + job->predictor->dt * record[dim + i] - post->point[i];
            least = moved - post->leeway > least ? moved - post->leeway : least;
            opposite = -moved - post->leeway > opposite ? -moved - post->leeway : opposite;
        }
        bounds[i][0] = least;
        bounds[i][1] = opposite;
    }
    hpri_reduce(scene->context, HPRI_MAX, bounds[0], 2 * (int64_t)dim);
    for (int i = 0; i < dim; i++) {
        if (bounds[i][0] > -bounds[i][1])
            scene->watched_stamp = 0;
    }
    return scene->watched_stamp != 0;
}
