/* Gathers the sides at a node of the boundary into the surfaces that were smooth at first.
 *
 * A surface's normal is a mean of its sides' normals. Each is weighted by its area over the squares
 * of its edges at the node, which gives the exact normal of a circle or a sphere (Max, 1999). */
#include "nodal/surfaces.h"

#include "mesh/geometry.h"
#include <stddef.h>
#include <string.h>

/* Subfaces beyond this many at one node get no tilt, and no say in the direction of a pull. A good
 * mesh has about six. */
enum { MAX_SUBFACES = 32 };

/* Sides within 0.6 degrees are one surface. Within 35 they are if neither is part of a plane and
 * they are in one group: a polygon of 11 or more sides is a circle. */
static const double parallel_cosine = 0.99995, smooth_cosine = 0.82;
/* A side that leans far from its surface is a fold, and is taken to be as flat as it is. Its tilt
 * counts fully up to 37 degrees, and fades to nothing at 53. */
static const double unfolded_cosine = 0.8, folded_cosine = 0.6;
/* Sliding along a curved wall advects its shape explicitly, so a node may pass only this part of a
 * side in one step. */
static const double slide_limit = 0.2;
/* Nodes that slide apart would cut a standing curve short, and crowd elsewhere. So rezoning slows a
 * node whose edge has stretched or shrunk by the first factor, and stops it at the second. */
static const double slowing_stretch = 1.2, stopping_stretch = 1.4;

/* A boundary side as one of its nodes sees it. */
typedef struct {
    double area, area_vector[3]; /* of the whole side, outward */
    double normal[3], weight;
} facet;

static double clamp_to_unit(double x)
{
    return fmin(fmax(x, 0), 1);
}

static double distance2(int dim, const hpri_corners *corners, int from, int to)
{
    double edge[3] = {0};
    for (int i = 0; i < dim; i++)
        edge[i] = corners->x[to * dim + i] - corners->x[from * dim + i];
    return hpri_dot(edge, edge);
}

static facet facet_of(int dim, const hpri_corners *corners, hpri_subface subface)
{
    const int side = subface.side % (dim + 1), corner = subface.corner % (dim + 1);
    facet f = {0};
    f.area = hpri_simplex_side_area(dim, corners->x, side, f.area_vector);
    if (!(f.area > 0))
        return f;
    double product = 1;
    for (int k = 0; k <= dim; k++)
        product *= k == side || k == corner ? 1 : distance2(dim, corners, corner, k);
    f.weight = f.area / product;
    for (int i = 0; i < 3; i++)
        f.normal[i] = f.area_vector[i] / f.area;
    return f;
}

/* The speed at which a node may slide along a curved wall's side, whose corners these are. */
static double sliding_limit(const hpri_nodal_job *job, const hpri_corners *now,
                            hpri_subface subface)
{
    const int dim = job->state->dim, corner = subface.corner % (dim + 1);
    const hpri_corners initial =
        hpri_mesh_initial_corners(job->state->mesh, subface.side / (dim + 1));
    double length = INFINITY, stretch = 0; /* of its edges at the node, at worst */
    for (int k = 0; k <= dim; k++) {
        const double length2 = distance2(dim, now, corner, k);
        if (k == subface.side % (dim + 1) || length2 == 0)
            continue;
        const double ratio = sqrt(length2 / distance2(dim, &initial, corner, k));
        stretch = fmax(stretch, fmax(ratio, 1 / ratio));
        length = fmin(length, sqrt(length2));
    }
    const double slack = (stopping_stretch - stretch) / (stopping_stretch - slowing_stretch);
    const bool guarded = job->rezoning && job->boundary->curves_stand;
    return (guarded ? clamp_to_unit(slack) : 1) * slide_limit * length / job->dt;
}

static bool continues(const hpri_surface *s, const hpri_side *side, const double *initial)
{
    const double cosine = hpri_dot(s->initial, initial);
    return cosine > parallel_cosine || (cosine > smooth_cosine && !s->side->flat && !side->flat &&
                                        s->side->group == side->group);
}

/* The surface that a side continues, or a new one; NULL if there is no room for that. */
static hpri_surface *surface_of(const hpri_side *side, const hpri_condition *condition,
                                const double initial[3], hpri_node_surfaces *found)
{
    for (hpri_surface *s = found->surfaces; s < found->surfaces + found->count; s++) {
        if (!continues(s, side, initial))
            continue;
        if (s->condition->type == condition->type)
            return s;
        found->seam = true;
    }
    if (found->count == HPRI_MAX_SURFACES)
        return NULL;
    hpri_surface *s = &found->surfaces[found->count++];
    *s = (hpri_surface){.side = side, .condition = condition};
    memcpy(s->initial, initial, sizeof s->initial);
    return s;
}

static void add_load(const hpri_nodal_job *job, int32_t side, const facet *f, const double *load,
                     hpri_node_surfaces *found)
{
    double traction[3] = {load[0], load[1], load[2]};
    if (job->nodal->contact != NULL && job->dt > 0)
        hpri_add_contact_traction(job->nodal->contact, side, traction);
    for (int i = 0; i < 3; i++)
        found->force[i] +=
            (f->area * traction[i] - load[HPRI_LOAD_SCALAR] * f->area_vector[i]) / job->state->dim;
}

/* Subface k's side as far as its node depends on it, with what it adds to the node's force and
 * limit. A plane wall that only translates keeps its first shape. Where every node follows a solid,
 * no node depends on the shape of a free surface. */
static facet meet_side(const hpri_nodal_job *job, int32_t k, const double *load,
                       hpri_node_surfaces *found)
{
    const hpr_boundary *boundary = job->boundary;
    const hpr_state *state = job->state;
    const hpri_subface subface = boundary->survey.subfaces[k];
    const hpri_condition *condition = hpri_side_condition(boundary, subface.side);
    const int dim = state->dim;
    const int32_t cell = subface.side / (dim + 1);
    const bool is_free = hpri_condition_has(condition, HPRI_FREE);
    const bool is_wall = hpri_condition_has(condition, HPRI_WALL);
    const bool is_flat = boundary->survey.sides[subface.side].flat;
    HPRI_ASSUME(dim <= 3);
    found->is_free |= is_free;
    if (is_free && job->follows_loads && !state->makeup.has_fluid)
        return (facet){0};
    if (is_wall && is_flat && !hpri_part_varies(&condition->vector)) {
        const hpri_corners initial = hpri_mesh_initial_corners(state->mesh, cell);
        return facet_of(dim, &initial, subface);
    }
    found->changes = true;
    /* A load acts on the area that the cell's own stress does: the one at the start. Otherwise the
     * side is that of the middle of the step, if the nodes keep their last velocities. */
    const hpri_corners now = hpri_moving_corners(state->mesh, state->nodes, state->node_stride,
                                                 is_free ? 0 : 0.5 * job->dt, cell);
    const facet f = facet_of(dim, &now, subface);
    if (is_free)
        add_load(job, subface.side, &f, load, found);
    if (is_wall && !is_flat && job->dt > 0 && f.area > 0)
        found->speed_limit = fmin(found->speed_limit, sliding_limit(job, &now, subface));
    return f;
}

/* Adds subface k to its surface, which it returns, and gives its side's unit normal. */
static const hpri_surface *add_subface(const hpri_nodal_job *job, int32_t k,
                                       hpri_node_surfaces *found, double normal[3])
{
    const hpri_survey *survey = &job->boundary->survey;
    const int32_t side = survey->subfaces[k].side;
    const hpri_condition *condition = hpri_side_condition(job->boundary, side);
    const double *load = hpri_load_varies(condition) ? job->nodal->loads[k] : condition->load;
    const facet f = meet_side(job, k, load, found);
    memcpy(normal, f.normal, sizeof f.normal);
    hpri_surface *own = surface_of(&survey->sides[side], condition, survey->normals[k], found);
    if (own == NULL)
        return NULL;
    own->weight += f.weight;
    for (int i = 0; i < 3; i++) {
        own->normal[i] += f.weight * normal[i];
        own->velocity[i] += f.weight * load[i];
    }
    return own;
}

static void set_tilt(const hpri_surface *surface, const double normal[3], double tilt[3])
{
    const double cosine = hpri_dot(surface->normal, normal);
    const double share =
        clamp_to_unit((cosine - folded_cosine) / (unfolded_cosine - folded_cosine));
    for (int i = 0; i < 3; i++)
        tilt[i] = share * (surface->normal[i] - normal[i]);
}

void hpri_find_surfaces(const hpri_nodal_job *job, int32_t index, hpri_node_surfaces *found)
{
    const int32_t *start = job->boundary->survey.subface_start + index;
    const int32_t first = start[0], count = start[1] - first;
    const hpri_surface *owners[MAX_SUBFACES];
    double normals[MAX_SUBFACES + 1][3]; /* the last serves all that get no tilt */
    memset(found, 0, offsetof(hpri_node_surfaces, surfaces));
    found->speed_limit = INFINITY;
    for (int32_t k = 0; k < count; k++) {
        const hpri_surface *own =
            add_subface(job, first + k, found, normals[k < MAX_SUBFACES ? k : MAX_SUBFACES]);
        if (k < MAX_SUBFACES)
            owners[k] = own;
    }
    for (hpri_surface *s = found->surfaces; s < found->surfaces + found->count; s++) {
        const double length = hpri_norm(s->normal);
        for (int i = 0; i < 3 && length > 0; i++)
            s->normal[i] /= length;
    }
    for (int32_t k = 0; k < count && job->dt > 0; k++) {
        double *tilt = job->nodal->tilts[first + k];
        if (k < MAX_SUBFACES && owners[k] != NULL)
            set_tilt(owners[k], normals[k], tilt);
        else
            tilt[0] = tilt[1] = tilt[2] = 0;
    }
}

static facet present_facet(const hpr_state *state, int32_t side)
{
    const int dim = state->dim;
    const hpri_corners now =
        hpri_mesh_corners(state->mesh, state->nodes, state->node_stride, side / (dim + 1));
    facet f = {0};
    f.area = hpri_simplex_side_area(dim, now.x, side % (dim + 1), f.area_vector);
    return f;
}

/* Whether subfaces k and l have different conditions on a surface that was smooth at first. */
static bool is_border(const hpr_boundary *boundary, int32_t k, int32_t l)
{
    const hpri_survey *survey = &boundary->survey;
    return boundary->side_conditions[survey->subfaces[k].side] !=
               boundary->side_conditions[survey->subfaces[l].side] &&
           hpri_dot(survey->normals[k], survey->normals[l]) > smooth_cosine;
}

/* The mean normal of the sides that continue subface k's, or zero if one is a wall. `facets` are
 * those of `count` subfaces from `first` on. */
static void aim_pull(const hpri_nodal_job *job, int32_t k, int32_t first, int count,
                     const facet *facets, double pull[3])
{
    const hpr_boundary *boundary = job->boundary;
    const hpri_subface *subfaces = boundary->survey.subfaces;
    const facet own =
        k - first < count ? facets[k - first] : present_facet(job->state, subfaces[k].side);
    double sum[3] = {0};
    bool is_held = false;
    for (int l = 0; l < count; l++) {
        const facet *f = &facets[l];
        if (hpri_dot(own.area_vector, f->area_vector) <= smooth_cosine * own.area * f->area &&
            !is_border(boundary, k, first + l))
            continue;
        is_held |= hpri_side_has(boundary, subfaces[first + l].side, HPRI_WALL);
        for (int i = 0; i < 3; i++)
            sum[i] += f->area_vector[i];
    }
    const double length = hpri_norm(sum), scale = is_held || length == 0 ? 0 : 1 / length;
    for (int i = 0; i < 3; i++)
        pull[i] = scale * sum[i];
}

void hpri_aim_pulls(const hpri_nodal_job *job, int32_t index)
{
    const hpri_survey *survey = &job->boundary->survey;
    const int32_t first = survey->subface_start[index], end = survey->subface_start[index + 1];
    const int count = end - first < MAX_SUBFACES ? end - first : MAX_SUBFACES;
    facet facets[MAX_SUBFACES];
    for (int l = 0; l < count; l++)
        facets[l] = present_facet(job->state, survey->subfaces[first + l].side);
    for (int32_t k = first; k < end; k++)
        aim_pull(job, k, first, count, facets, job->nodal->pulls[k]);
}
