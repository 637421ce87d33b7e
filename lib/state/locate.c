/* Locates points by one sweep over the cells, with the points in a tree. The mesh moves in every
 * step, so no tree of the cells is kept. */
#include "state/locate.h"

#include "mesh/search/tree.h"
#include "mesh/topology.h"
#include "mesh/whole.h"
#include "simplex/geometry.h"

/* A point whose barycentric coordinates are all above -this is inside: it covers the round-off
 * that the nodes on a wall gather over a long run. */
static const double inside_tolerance = 1e-8;

typedef struct {
    const hpr_state *state;
    int32_t count;
    hpri_location *locations;
    hpri_keyed *order;   /* [count] */
    hpri_bounds *bounds; /* for a tree of that many */
    double *ids;         /* [count] */
    int32_t cell;        /* that is being tested */
} searcher;

int hpri_side_passed(int dim, const double *barycentric)
{
    int k = 0;
    for (int j = 1; j <= dim; j++)
        k = barycentric[j] < barycentric[k] ? j : k;
    return barycentric[k] >= -inside_tolerance ? -1 : k;
}

static void point_of(const void *data, int32_t index, double point[3])
{
    const searcher *s = data;
    for (int i = 0; i < 3; i++)
        point[i] = i < s->state->dim ? s->locations[index].point[i] : 0;
}

static void offer_cell(void *data, int32_t index)
{
    const searcher *s = data;
    hpri_location *location = &s->locations[index];
    const int64_t *ids = s->state->mesh->cell_ids;
    double barycentric[4];
    hpri_simplex_barycentric(s->state->dim, hpri_record(s->state, s->cell), location->point,
                             barycentric);
    if (hpri_side_passed(s->state->dim, barycentric) < 0 &&
        (location->cell < 0 || ids[s->cell] < ids[location->cell]))
        location->cell = s->cell;
}

/* Each of up to four barycentric coordinates may be off by the tolerance. */
static hpri_bounds reach_of(const hpr_state *state, int32_t cell)
{
    hpri_bounds box = hpri_simplex_bounds(state->dim, hpri_record(state, cell));
    for (int i = 0; i < 3; i++) {
        const double margin = 4 * inside_tolerance * (box.upper[i] - box.lower[i]);
        box.lower[i] -= margin;
        box.upper[i] += margin;
    }
    return box;
}

/* Of the cells that the processes have found for a point, the lowest id counts. */
static void settle(const hpr_mesh *mesh, int64_t count, double *ids, hpri_location *locations)
{
    for (int64_t p = 0; p < count; p++)
        ids[p] = locations[p].cell >= 0 ? (double)mesh->cell_ids[locations[p].cell] : HUGE_VAL;
    hpri_reduce(mesh->object.context, HPRI_MIN, ids, count);
    for (int64_t p = 0; p < count; p++) {
        locations[p].id = isfinite(ids[p]) ? (int64_t)ids[p] : -1;
        locations[p].cell = hpri_mesh_find_cell(mesh, locations[p].id);
    }
}

/* Offers each cell to the points near it that have no cell yet. */
static void search(searcher *s)
{
    hpri_point_tree pending = {s->bounds, s->order, 0};
    for (int32_t p = 0; p < s->count; p++) {
        if (s->locations[p].id < 0)
            s->order[pending.count++].item = p;
    }
    if (pending.count == 0)
        return;
    hpri_sort_points(s->state->dim, s->order, pending.count, point_of, s);
    hpri_tree_fill(&pending, point_of, s);
    for (s->cell = 0; s->cell < s->state->mesh->owned_count; s->cell++) {
        const hpri_bounds box = reach_of(s->state, s->cell);
        hpri_tree_visit(&pending, &box, offer_cell, s);
    }
    settle(s->state->mesh, s->count, s->ids, s->locations);
}

static void search_images(searcher *s, const double *points)
{
    const hpr_state *state = s->state;
    hpri_location *locations = s->locations;
    for (int64_t p = 0; p < s->count; p++)
        locations[p] =
            (hpri_location){-1, -1, {points[3 * p], points[3 * p + 1], points[3 * p + 2]}};
    search(s);
    if (state->mesh->period_count == 0)
        return;
    double lower[3] = {0}, upper[3] = {0};
    hpr_state_get_bounds(state, lower, upper);
    const hpri_images images = hpri_mesh_images(state->mesh, lower, upper);
    for (int image = 0; image < images.count; image++) {
        for (int64_t p = 0; p < s->count; p++) {
            if (locations[p].id < 0)
                hpri_mesh_periodic_image(state->mesh, &images, image, points + 3 * p,
                                         locations[p].point);
        }
        search(s);
    }
}

hpr_status hpri_locate(const hpr_state *state, int64_t count, const double *points,
                       hpri_location *locations)
{
    hpr_context *context = state->object.context;
    if (count > INT32_MAX)
        return HPRI_FAIL(context, HPR_ERROR_ARGUMENT, "one call can take at most %d points",
                         INT32_MAX);
    searcher s = {.state = state, .count = (int32_t)count, .locations = locations};
    const bool ready = HPRI_NEW(context, s.order, count) && HPRI_NEW(context, s.ids, count) &&
                       HPRI_NEW(context, s.bounds, hpri_tree_size(s.count));
    const hpr_status status = hpri_agree(context, ready ? HPR_OK : HPR_ERROR_MEMORY);
    if (status == HPR_OK)
        search_images(&s, points);
    hpri_free(context, s.order);
    hpri_free(context, s.ids);
    hpri_free(context, s.bounds);
    return status;
}
