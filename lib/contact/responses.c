/* How the patches that may be touched would move without contact, and how their forces return to
 * the update.
 *
 * The update's flux at a loaded surface gives the velocity v* = u + Z^-1 t for a further traction
 * t. u is projected on polynomials of the scheme's degree, and the forces come back by the
 * transpose of that projection. So a force does the same work here and there. */
#include "contact/parts.h"

#include "boundary/loads.h"
#include <string.h>

static int list_monomials(const hpri_scene *scene, const double *barycentric, double *values)
{
    const bool is_line = scene->mesh->dim == 2;
    int count = 1;
    values[0] = 1;
    for (int degree = 1; degree <= scene->degree; degree++) {
        const int start = count - (is_line ? 1 : degree); /* of the degree before */
        const int end = count;
        for (int k = start; k < end; k++)
            values[count++] = values[k] * (barycentric[1] - barycentric[0]);
        if (!is_line)
            values[count++] = values[end - 1] * (barycentric[2] - barycentric[0]);
    }
    return count;
}

void hpri_modes_at(const hpri_scene *scene, const double *barycentric, double modes[HPRI_MODES])
{
    double monomials[HPRI_MODES];
    const int count = list_monomials(scene, barycentric, monomials);
    for (int k = 0; k < count; k++) {
        modes[k] = 0;
        for (int j = 0; j <= k; j++)
            modes[k] += scene->modes[k][j] * monomials[j];
    }
}

/* On a line it is Lobatto's rule, which has the ends. */
static void choose_rule(int dim, int degree, hpri_rule *rule)
{
    if (dim == 3) {
        hpri_symmetric_rule(2, HPRI_SIDE_DEGREE(degree), rule);
        return;
    }
    const double root = sqrt(7);
    const double places[3] = {1, sqrt((7 + 2 * root) / 21), sqrt((7 - 2 * root) / 21)};
    const double weights[3] = {1.0 / 30, (14 - root) / 60, (14 + root) / 60};
    rule->count = 6;
    for (int p = 0; p < rule->count; p++) {
        rule->points[p][0] = 0.5 + (p % 2 ? 0.5 : -0.5) * places[p / 2];
        rule->points[p][1] = 1 - rule->points[p][0];
        rule->points[p][2] = 0;
        rule->weights[p] = weights[p / 2];
    }
}

static double mean_product(const hpri_scene *scene, const hpri_face_rule *rule, int a, int b)
{
    double sum = 0, modes[HPRI_MODES];
    for (int p = 0; p < rule->count; p++) {
        hpri_modes_at(scene, rule->points[p], modes);
        sum += rule->weights[p] * modes[a] * modes[b];
    }
    return sum;
}

/* By the method of Gram and Schmidt. */
void hpri_prepare_modes(hpri_scene *scene, const hpri_element *element)
{
    if (scene->degree == element->degree)
        return;
    scene->degree = element->degree;
    scene->mode_count =
        element->dim == 2 ? element->degree + 1 : HPRI_BASIS_SIZE(2, element->degree);
    choose_rule(element->dim, element->degree, &scene->rule);
    memset(scene->modes, 0, sizeof scene->modes);
    for (int k = 0; k < scene->mode_count; k++) {
        scene->modes[k][k] = 1;
        for (int other = 0; other < k; other++) {
            const double shared = mean_product(scene, &element->galerkin_face, k, other);
            for (int j = 0; j <= other; j++)
                scene->modes[k][j] -= shared * scene->modes[other][j];
        }
        const double norm = k == 0 ? 1 : sqrt(mean_product(scene, &element->galerkin_face, k, k));
        for (int j = 0; j <= k; j++)
            scene->modes[k][j] /= norm;
    }
}

void hpri_want_response(hpri_scene *scene, int32_t patch)
{
    if (scene->slots[patch] < 0)
        scene->slots[patch] = (int32_t)scene->responses.count++;
}

/* One of this process's faces, with its points in the middle of the step. */
typedef struct {
    ptrdiff_t face;
    int32_t side, cell;
    const hpri_patch *patch;
    const hpri_face_rule *rule;
    double points[HPRI_MAX_FACE_POINTS][3];
    double loads[HPRI_MAX_FACE_POINTS][HPRI_LOAD_SIZE];
} own_face;

static hpr_status find_loads(const hpri_contact_job *job, const double *drift, own_face *f)
{
    const hpri_condition *condition = hpri_side_condition(job->boundary, f->side);
    hpri_load_queue queue = {.boundary = job->boundary,
                             .condition = job->boundary->side_conditions[f->side],
                             .time = job->state->time + 0.5 * job->predictor->dt,
                             .nodes = job->state->nodes,
                             .delay = 0.5 * job->predictor->dt};
    for (int p = 0; p < f->rule->count; p++) {
        hpri_patch_point(f->patch, f->rule->points[p], f->points[p]);
        for (int i = 0; i < job->state->dim; i++)
            f->points[p][i] += 0.5 * job->predictor->dt * drift[i];
        memcpy(f->loads[p], condition->load, sizeof f->loads[p]);
        if (hpri_load_varies(condition))
            HPRI_TRY(
                hpri_queue_load(&queue, f->points[p], f->side, f->rule->points[p], f->loads[p]));
    }
    return hpri_flush_loads(&queue);
}

/* The load less the cell's traction, which is what the surface's waves answer. */
static void find_imbalance(const hpri_contact_job *job, const own_face *f, int p,
                           const double *fields, double imbalance[3])
{
    const hpri_setup *setup = job->predictor->setup;
    const hpri_polynomials *kept = &job->state->cells.polynomials;
    const hpri_zone *zone = hpri_cell_zone(job->state, f->cell);
    const int dim = job->state->dim;
    const double *n = f->patch->normal;
    const bool stands = hpri_cell_scheme(setup, f->cell)->holds_load && kept->has_standing &&
                        kept->degree == setup->element.degree;
    for (int i = 0; i < dim; i++) {
        imbalance[i] =
            f->loads[p][i] + (fields[HPRI_F_P(dim)] - f->loads[p][HPRI_LOAD_SCALAR]) * n[i];
        for (int j = 0; j < dim && zone->live.model != HPRI_INVISCID; j++)
            imbalance[i] -= fields[HPRI_F_SIGMA(dim) + (i == j ? i : dim - 1 + i + j)] * n[j];
        if (stands)
            imbalance[i] +=
                kept->standing[f->face * HPRI_STANDING_STRIDE(dim, kept->degree) + p * dim + i];
    }
}

static hpr_status respond(const hpri_contact_job *job, own_face *f, hpri_response *response)
{
    const hpr_predictor *predictor = job->predictor;
    const int dim = job->state->dim;
    const hpri_zone *zone = hpri_cell_zone(job->state, f->cell);
    const double *head = predictor->records + (ptrdiff_t)f->cell * predictor->stride;
    const double *rises =
        job->state->contact.rises + (f->face - job->state->mesh->interior_count) * HPRI_RISES;
    const double rho = hpri_record(job->state, f->cell)[HPRI_COORDINATES(dim)];
    const double shear_speed = head[HPRI_P_SHEAR_SPEED(dim)], *n = f->patch->normal;
    response->across = 1 / (rho * head[HPRI_P_SPEED(dim)]);
    response->along = shear_speed > 0 ? 1 / (rho * shear_speed) : 0;
    response->speed = head[HPRI_P_SPEED(dim)];
    HPRI_TRY(find_loads(job, head + HPRI_P_VELOCITY(dim), f));
    for (int p = 0; p < f->rule->count; p++) {
        double fields[HPRI_F_A(3)], imbalance[3] = {0}, motion[4] = {[3] = rises[p]},
                                    modes[HPRI_MODES];
        hpri_predictor_fields(predictor, f->cell, f->points[p], 0.5, INFINITY,
                              zone->live.model == HPRI_INVISCID ? HPRI_F_SIGMA(dim) : HPRI_F_A(dim),
                              fields);
        find_imbalance(job, f, p, fields, imbalance);
        memcpy(motion, fields + 1, (size_t)dim * sizeof *fields);
        hpri_add_response(dim, (hpri_impedance){response->across, response->along}, n, imbalance,
                          motion);
        hpri_modes_at(job->scene, f->rule->points[p], modes);
        for (int k = 0; k < 4 * job->scene->mode_count; k++)
            response->motion[k / 4][k % 4] += f->rule->weights[p] * modes[k / 4] * motion[k % 4];
    }
    return HPR_OK;
}

static hpr_status respond_with_own(const hpri_contact_job *job)
{
    const hpri_scene *scene = job->scene;
    const hpr_mesh *mesh = scene->mesh;
    for (ptrdiff_t face = mesh->interior_count; face < mesh->face_count; face++) {
        const int32_t side = mesh->face_sides[2 * face], patch = scene->side_patches[side];
        if (scene->slots[patch] < 0)
            continue;
        own_face f = {face, side, side / (mesh->dim + 1), &scene->patches[patch],
                      .rule = &job->predictor->setup->element.galerkin_face};
        HPRI_TRY(respond(job, &f, &scene->responses.items[scene->slots[patch]]));
    }
    return HPR_OK;
}

hpr_status hpri_find_responses(const hpri_contact_job *job)
{
    hpri_scene *scene = job->scene;
    hpr_context *context = scene->context;
    const size_t size = (size_t)scene->responses.count * sizeof *scene->responses.items;
    const bool ready = HPRI_MAKE_ROOM(scene, responses);
    if (ready)
        memset(scene->responses.items, 0, size);
    HPRI_TRY(hpri_agree(context, ready ? respond_with_own(job) : HPR_ERROR_MEMORY));
    hpri_merge(context, scene->responses.items, size);
    return HPR_OK;
}

void hpri_spread_actions(const hpri_contact_job *job)
{
    const hpri_scene *scene = job->scene;
    const hpr_mesh *mesh = scene->mesh;
    memset(scene->actions, 0,
           (size_t)(mesh->face_count - mesh->interior_count) * sizeof *scene->actions);
    for (ptrdiff_t face = mesh->interior_count; face < mesh->face_count; face++) {
        const int32_t slot = scene->slots[scene->side_patches[mesh->face_sides[2 * face]]];
        const hpri_face_rule *rule = &job->predictor->setup->element.galerkin_face;
        for (int p = 0; p < rule->count && slot >= 0; p++) {
            double modes[HPRI_MODES] = {0};
            hpri_modes_at(scene, rule->points[p], modes);
            double *action = scene->actions[face - mesh->interior_count][p];
            for (int k = 0; k < scene->mode_count; k++) {
                for (int i = 0; i < HPRI_ACTION; i++)
                    action[i] +=
                        rule->weights[p] * modes[k] * scene->responses.items[slot].action[k][i];
            }
        }
    }
}

/* The update divides each point's force by its area, which in axisymmetry varies along the patch.
 */
void hpri_traction_weights(const hpri_contact_job *job, int32_t patch,
                           const double modes[HPRI_MODES], double weights[HPRI_MODES])
{
    const hpri_scene *scene = job->scene;
    const hpri_patch *own = &scene->patches[patch];
    const hpri_face_rule *rule = &job->predictor->setup->element.galerkin_face;
    const bool is_ring = scene->mesh->axisymmetric;
    for (int k = 0; k < scene->mode_count; k++)
        weights[k] = is_ring ? 0 : modes[k] / own->area;
    for (int p = 0; p < rule->count && is_ring; p++) {
        double there[HPRI_MODES] = {0}, point[3], kernel = 0;
        hpri_modes_at(scene, rule->points[p], there);
        hpri_patch_point(own, rule->points[p], point);
        const double share = rule->weights[p] / (own->area * hpri_contact_girth(scene, point));
        for (int k = 0; k < scene->mode_count; k++)
            kernel += modes[k] * there[k];
        for (int k = 0; k < scene->mode_count; k++)
            weights[k] += share * kernel * there[k];
    }
}
