/* What the boundary asks of a node.
 *
 * Each smooth surface there constrains the velocity along its normal. So a node slides on one
 * surface, along the edge between two, and stays in a corner. The constraints are added one by one,
 * as in the method of Gram and Schmidt. */
#include "nodal/surfaces.h"

#include "mesh/axis.h"
#include "simplex/geometry.h"
#include <string.h>

enum { NODES_IN_BLOCK = 8 };

/* A normal that adds less than this to the span of the others is no new constraint. */
static const double independence = 0.01;

static void unconstrain(hpri_constraint *c)
{
    *c = (hpri_constraint){.free = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
}

/* Adds the condition normal . V = speed, for a unit normal. */
static void constrain(hpri_constraint *c, const double *normal, double speed)
{
    double rest[3];
    for (int i = 0; i < 3; i++)
        rest[i] = hpri_dot(c->free[i], normal);
    const double size2 = hpri_dot(rest, rest), missing = speed - hpri_dot(normal, c->fixed);
    for (int i = 0; i < 3 && size2 > independence * independence; i++) {
        c->fixed[i] += rest[i] * missing / size2;
        for (int j = 0; j < 3; j++)
            c->free[i][j] -= rest[i] * rest[j] / size2;
    }
}

static void pin(hpri_constraint *c)
{
    memset(c->free, 0, sizeof c->free);
}

/* The material at a node has the mean velocity of the walls that it sticks to. */
static void stick(const hpri_node_surfaces *found, hpri_node_conditions *c)
{
    double weight = 0;
    for (const hpri_surface *s = found->surfaces; s < found->surfaces + found->count; s++) {
        if (!hpri_condition_has(s->condition, HPRI_STICKS))
            continue;
        weight += s->weight;
        for (int i = 0; i < 3; i++)
            c->wall_velocity[i] += s->velocity[i];
    }
    c->sticks = weight > 0;
    for (int i = 0; i < 3 && c->sticks; i++)
        c->wall_velocity[i] /= weight;
}

static void find_mirror(const hpri_node_surfaces *found, double mirror[3])
{
    int count = 0;
    for (const hpri_surface *s = found->surfaces; s < found->surfaces + found->count; s++) {
        if (!hpri_condition_has(s->condition, HPRI_WALL) ||
            hpri_condition_has(s->condition, HPRI_STICKS))
            continue;
        for (int i = 0; i < 3; i++)
            mirror[i] = count == 0 ? s->normal[i] : 0;
        count++;
    }
}

static void find_conditions(const hpri_nodal_job *job, int32_t index, hpri_node_conditions *c)
{
    const int32_t node = job->boundary->survey.nodes[index];
    const bool follows_solid = hpri_follows_solid(job, node);
    hpri_node_surfaces found;
    hpri_find_surfaces(job, index, &found);
    const hpri_surface *end = found.surfaces + found.count;
    *c = (hpri_node_conditions){
        .is_free = found.is_free, .changes = found.changes, .speed_limit = found.speed_limit};
    if (!follows_solid)
        memcpy(c->force, found.force, sizeof c->force);
    stick(&found, c);
    find_mirror(&found, c->mirror);
    unconstrain(&c->walls);
    unconstrain(&c->slide);
    if (hpri_node_is_on_axis(job->state->mesh, node)) {
        constrain(&c->walls, (const double[3]){1, 0, 0}, 0);
        constrain(&c->slide, (const double[3]){1, 0, 0}, 0);
    }
    for (const hpri_surface *s = found.surfaces; s < end; s++) {
        if (hpri_condition_has(s->condition, HPRI_WALL) && s->weight > 0)
            constrain(&c->walls, s->normal, hpri_dot(s->normal, s->velocity) / s->weight);
        constrain(&c->slide, s->normal, 0);
    }
    if (found.seam && !c->is_free && !c->sticks)
        pin(&c->walls);
    /* Sliding would move the material of a solid's surface from face to face, and make it jagged.
     */
    if (found.seam || (c->is_free && follows_solid))
        pin(&c->slide);
    c->held = c->walls;
    for (const hpri_surface *s = found.surfaces; s < end; s++) {
        if (!hpri_side_stays(job, (int32_t)(s->side - job->boundary->survey.sides)))
            continue;
        constrain(&c->held, s->normal, 0);
        if (!s->side->flat && found.count == 1) /* the flow would sweep it along a curve for ever */
            pin(&c->held);
    }
}

static hpri_fault condition_kernel(const void *data, int32_t block)
{
    const hpri_nodal_job *job = data;
    const int32_t first = block * NODES_IN_BLOCK, count = job->boundary->survey.node_count;
    for (int32_t index = first; index < first + NODES_IN_BLOCK && index < count; index++) {
        hpri_node_conditions *conditions = &job->nodal->conditions[index];
        if (conditions->changes || !job->as_before)
            find_conditions(job, index, conditions);
        if (conditions->is_free && hpri_follows_solid(job, job->boundary->survey.nodes[index]))
            hpri_aim_pulls(job, index);
    }
    return HPRI_NO_FAULT;
}

hpr_status hpri_constrain_nodes(const hpri_nodal_job *job)
{
    return hpri_run(job->nodal->object.context, condition_kernel, job,
                    (job->boundary->survey.node_count + NODES_IN_BLOCK - 1) / NODES_IN_BLOCK);
}

void hpri_nodal_mark_mirrors(const hpr_nodal *nodal, hpr_state *state)
{
    const hpri_survey *survey = &nodal->boundary->survey;
    if (!state->makeup.has_fluid)
        return;
    state->has_mirrors = survey->node_count > 0;
    for (int32_t index = 0; index < survey->node_count; index++)
        memcpy(state->mirrors + (ptrdiff_t)survey->nodes[index] * state->dim,
               nodal->conditions[index].mirror, (size_t)state->dim * sizeof(double));
}
