/* Finds the typical change of the normal velocity in each group of a fluid's transmissive faces.
 *
 * Each face reports that change since the start, and its excess: the part of it that waves which
 * leave do not explain. A wake or a boundary layer has an excess, and counts for little.
 * per_dim/transmissive.c uses the result in the next step. */
#include "update/outlets.h"

#include "core/sum.h"
#include "update/update.h"

/* The typical value is a mean with the weights 1 / |excess|, as in Weiszfeld's iteration for a
 * median. This part of the mean size of the excesses keeps the weights finite. */
static const double smoothing = 0.5;

static int32_t group_of(const hpr_update *update, ptrdiff_t face)
{
    const hpr_boundary *boundary = update->boundary;
    if (hpri_face_zone(update->recon->state, face)->solid)
        return -1;
    const int32_t side = boundary->mesh->face_sides[2 * face];
    return hpri_side_has(boundary, side, HPRI_DRIFTS) ? boundary->survey.sides[side].group : -1;
}

enum { MEAN_CHANGE, MEAN_EXCESS, MEANS };

/* A group's means of the change, and of the size of the excess. If `spread` is 0, they are by area.
 */
static void find_means(const hpr_update *update, int32_t index, double spread, double means[MEANS])
{
    enum { WEIGHT = MEANS, SUMS };
    const hpr_boundary *boundary = update->boundary;
    const hpr_mesh *mesh = boundary->mesh;
    const hpri_group *group = &mesh->groups[index];
    hpri_sum sums[SUMS] = {0};
    double totals[SUMS];
    for (int32_t k = 0; k < group->face_count; k++) {
        if (group_of(update, group->faces[k]) != index)
            continue;
        const hpri_report *face = &update->reports[group->faces[k] - mesh->interior_count];
        const double size = fabs(face->means[HPRI_EXCESS]);
        const double weight = spread > 0 ? face->area / (size / spread + smoothing) : face->area;
        hpri_sum_add(&sums[MEAN_CHANGE], weight * face->means[HPRI_CHANGE]);
        hpri_sum_add(&sums[MEAN_EXCESS], weight * size);
        hpri_sum_add(&sums[WEIGHT], weight);
    }
    hpri_sum_everywhere(update->object.context, SUMS, sums, totals);
    for (int j = 0; j < MEANS; j++)
        means[j] = totals[WEIGHT] > 0 ? totals[j] / totals[WEIGHT] : 0;
}

void hpri_correct_outlets(hpr_update *update, const hpr_state *state)
{
    const hpr_boundary *boundary = update->boundary;
    const hpr_mesh *mesh = boundary->mesh;
    for (int32_t index = 0; index < mesh->group_count && state->makeup.has_fluid; index++) {
        if (!(boundary->group_traits[index] & HPRI_DRIFTS))
            continue;
        const hpri_group *group = &mesh->groups[index];
        double by_area[MEANS], weighted[MEANS];
        find_means(update, index, 0, by_area);
        find_means(update, index, by_area[MEAN_EXCESS], weighted);
        const double mean = by_area[MEAN_CHANGE], change = weighted[MEAN_CHANGE];
        for (int32_t k = 0; k < group->face_count; k++) {
            if (group_of(update, group->faces[k]) != index)
                continue;
            double *typical =
                hpri_rim(state, &update->next, group->faces[k]) + hpri_rim_typical(state);
            typical[HPRI_NET_CHANGE] = fmin(fmax(change, fmin(mean, 0)), fmax(mean, 0));
            typical[HPRI_TYPICAL_CHANGE] = change;
        }
    }
}
