/* Keeps the flow through a fluid's transmissive sides from drifting.
 *
 * Each face reports how its normal velocity has changed since the start, and its excess: the part
 * of that change which waves that only leave do not explain. A wake or a boundary layer has an
 * excess, and should pass. So only the typical excess of a group is taken for a drift, and the next
 * step works against it. per_dim/open.c has the rule at a face. */
#include "update/update.h"

#include "core/sum.h"

/* The part of the typical excess by which the velocity beyond a face is corrected. The correction
 * comes a step late, so all of it would ring. */
static const double gain = 0.5;

/* Typical values are means with the weights 1 / |excess|, as in Weiszfeld's iteration for a median.
 * This part of the mean size of the excesses keeps the weights finite. */
static const double smoothing = 0.5;

static int32_t group_of(const hpr_update *update, ptrdiff_t face)
{
    const hpr_boundary *boundary = update->boundary;
    if (hpri_face_zone(update->recon->state, face)->solid)
        return -1;
    const int32_t side = boundary->mesh->face_sides[2 * face];
    return hpri_side_has(boundary, side, HPRI_DRIFTS) ? boundary->survey.sides[side].group : -1;
}

/* The means of a group's reports, and then that of |excess|. If `spread` is 0, they are by area. */
static void find_means(const hpr_update *update, int32_t index, double spread,
                       double means[HPRI_REPORTS + 1])
{
    enum { SIZE = HPRI_REPORTS, WEIGHT, SUMS };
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
        for (int j = 0; j < SUMS; j++)
            hpri_sum_add(&sums[j], weight * (j < SIZE ? face->means[j] : j == SIZE ? size : 1));
    }
    hpri_sum_everywhere(update->object.context, SUMS, sums, totals);
    for (int j = 0; j < WEIGHT; j++)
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
        double means[HPRI_REPORTS + 1];
        find_means(update, index, 0, means);
        find_means(update, index, means[HPRI_REPORTS], means);
        for (int32_t k = 0; k < group->face_count; k++) {
            if (group_of(update, group->faces[k]) != index)
                continue;
            double *typical =
                hpri_rim(state, &update->next, group->faces[k]) + hpri_rim_typical(state);
            typical[HPRI_EXCESS] = gain * means[HPRI_EXCESS];
            typical[HPRI_CHANGE] = means[HPRI_CHANGE];
        }
    }
}
