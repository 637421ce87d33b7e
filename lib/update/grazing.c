/* A solid's transmissive side is a dashpot against the material that was there at first. That lets
 * out the waves which come from inside. But a wave whose source touches the side, as a plane wave's
 * does, is meant to go on beyond it, and the dashpot would drain it.
 *
 * The first step that disturbs a solid shows where the sources are, whether they are jumps in the
 * first state, walls, loads or contact. A side is refused if that step disturbs one part of it
 * about as much as any cell, and leaves another part alone. */
#include "update/grazing.h"

#include "simplex/geometry.h"

/* Disturbances are strains. One below this is round-off. */
static const double least_disturbance = 1e-12;

/* A body that is meant to be in equilibrium is disturbed a little by the errors of the scheme. So
 * in the time in which a wave crosses a cell, a source must add this part of the differences that
 * the body has already, beyond what gravity could. */
static const double least_growth = 0.02;

/* Cells at one front differ by up to the first factor. A part that is left alone has less than the
 * second part of the side's largest disturbance. */
static const double front_scatter = 4, left_alone = 0.1;

static bool is_judged(const hpri_update_job *job, int32_t cell)
{
    return cell < job->state->mesh->owned_count && hpri_cell_scheme(job->setup, cell)->holds_load;
}

static const double *averages(const hpr_state *state, const hpri_cells *cells, int32_t cell)
{
    return cells->records + (ptrdiff_t)cell * state->stride + HPRI_COORDINATES(state->dim);
}

static double wave_speed(const hpr_state *state, int32_t cell)
{
    return sqrt(hpri_cached(state, cell, HPRI_C_SPEED2));
}

/* The strain of the wave that would change a cell's averages as the step does. */
static double disturbance(const hpri_update_job *job, int32_t cell)
{
    const hpr_state *state = job->state;
    const double *before = averages(state, &state->cells, cell);
    const double *after = averages(state, &job->update->next, cell);
    double change[3] = {0};
    for (int i = 0; i < state->dim; i++)
        change[i] = after[1 + i] / after[0] - before[1 + i] / before[0];
    return hpri_norm(change) / wave_speed(state, cell) + fabs(after[0] / before[0] - 1);
}

/* A cell's averages as strains: its velocity, the pressure of its heat, and its distortion. */
enum { STRAINS = 3 + 1 + 9 };

static void find_strains(const hpr_state *state, int32_t cell, double strains[STRAINS])
{
    const int dim = state->dim;
    const double *q = averages(state, &state->cells, cell), speed = wave_speed(state, cell);
    memset(strains, 0, STRAINS * sizeof *strains);
    for (int i = 0; i < dim; i++)
        strains[i] = q[1 + i] / (q[0] * speed);
    strains[3] = hpri_cached(state, cell, HPRI_C_GRUNEISEN) *
                 (q[HPRI_Q_ENERGY(dim)] / (q[0] * speed * speed) - hpri_dot(strains, strains) / 2);
    memcpy(strains + 4, q + HPRI_Q_A(dim), (size_t)(dim * dim) * sizeof *strains);
}

/* The largest disturbance, and the largest in the time in which a wave crosses its cell. Then the
 * highest and, negated, the lowest of each strain. */
enum { LARGEST, GROWTH, HIGHEST, LOWEST = HIGHEST + STRAINS, FINDINGS = LOWEST + STRAINS };

static void survey_cells(const hpri_update_job *job, double found[FINDINGS])
{
    const hpr_state *state = job->state;
    for (int k = 0; k < FINDINGS; k++)
        found[k] = -INFINITY;
    for (int32_t cell = 0; cell < state->mesh->owned_count; cell++) {
        if (!is_judged(job, cell))
            continue;
        const double volume = hpri_simplex_volume(state->dim, hpri_record(state, cell));
        const double own = disturbance(job, cell), size = pow(volume, 1.0 / state->dim);
        found[LARGEST] = fmax(found[LARGEST], own);
        const double speed = wave_speed(state, cell);
        const double rate = own / job->dt - hpri_norm(job->predictor->gravity) / speed;
        found[GROWTH] = fmax(found[GROWTH], rate * size / speed);
        double strains[STRAINS];
        find_strains(state, cell, strains);
        for (int k = 0; k < STRAINS; k++) {
            found[HIGHEST + k] = fmax(found[HIGHEST + k], strains[k]);
            found[LOWEST + k] = fmax(found[LOWEST + k], -strains[k]);
        }
    }
    hpri_reduce(state->object.context, HPRI_MAX, found, FINDINGS);
}

static bool has_source(const double found[FINDINGS])
{
    double differences = 0;
    for (int k = 0; k < STRAINS; k++)
        differences = fmax(differences, found[HIGHEST + k] + found[LOWEST + k]);
    return found[GROWTH] > least_growth * differences;
}

/* Looks at the cells that have a node on a group's transmissive faces. */
static bool starts_on(const hpri_update_job *job, int32_t group, double largest)
{
    const hpr_mesh *mesh = job->state->mesh;
    const hpri_survey *survey = &job->boundary->survey;
    double bounds[2] = {0, -INFINITY}; /* the most, and the least negated */
    for (int32_t s = 0; s < survey->subface_count; s++) {
        const hpri_subface subface = survey->subfaces[s];
        if (survey->sides[subface.side].group != group ||
            !hpri_side_has(job->boundary, subface.side, HPRI_DRIFTS))
            continue;
        const int32_t node = mesh->node_master[mesh->cell_nodes[subface.corner]];
        for (int32_t k = mesh->corner_start[node]; k < mesh->corner_start[node + 1]; k++) {
            const int32_t cell = mesh->corners[k] / (mesh->dim + 1);
            if (!is_judged(job, cell))
                continue;
            const double own = disturbance(job, cell);
            bounds[0] = fmax(bounds[0], own);
            bounds[1] = fmax(bounds[1], -own);
        }
    }
    hpri_reduce(job->state->object.context, HPRI_MAX, bounds, 2);
    return front_scatter * bounds[0] > largest && -bounds[1] < left_alone * bounds[0];
}

hpr_status hpri_refuse_grazing_wave(const hpri_update_job *job)
{
    hpr_boundary *boundary = job->update->boundary;
    const hpr_mesh *mesh = job->state->mesh;
    boundary->awaits_source |= job->state->steps == 0;
    boundary->awaits_source &= job->setup->holds_load && hpri_boundary_has(boundary, HPRI_DRIFTS);
    if (!boundary->awaits_source)
        return HPR_OK;
    double found[FINDINGS];
    survey_cells(job, found);
    if (found[LARGEST] < least_disturbance)
        return HPR_OK;
    for (int32_t group = 0; group < mesh->group_count && has_source(found); group++) {
        if ((boundary->group_traits[group] & HPRI_DRIFTS) && starts_on(job, group, found[LARGEST]))
            return HPRI_FAIL(boundary->object.context, HPR_ERROR_ARGUMENT,
                             "a wave starts on the transmissive boundary \"%s\" of a solid, which "
                             "would drain it as it runs along; make that side a slip wall or "
                             "periodic, or move it away from the wave's source",
                             mesh->groups[group].name);
    }
    boundary->awaits_source = false;
    return HPR_OK;
}
