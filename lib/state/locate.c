#include "state/locate.h"

#include "simplex/geometry.h"
#include <stdlib.h>
#include <string.h>

/* A point whose barycentric coordinates are all above -this is inside: it covers the round-off
 * that the nodes on a wall gather over a long run. */
static const double inside_tolerance = 1e-8;

enum { MAX_WALK = 64 };

typedef struct {
    double key; /* the coordinate along the axis of the search */
    int64_t index;
} entry;

static int by_key(const void *a, const void *b)
{
    const double x = ((const entry *)a)->key, y = ((const entry *)b)->key;
    return (x > y) - (x < y);
}

/* The lowest barycentric coordinate's index. */
static int lowest(int dim, const double *barycentric)
{
    int k = 0;
    for (int j = 1; j <= dim; j++)
        k = barycentric[j] < barycentric[k] ? j : k;
    return k;
}

static void test_cell(const hpr_state *state, int32_t cell, int axis, const entry *entries,
                      int64_t count, hpri_location *locations)
{
    const int dim = state->dim;
    const double *corners = hpri_record(state, cell);
    double low = corners[axis], high = low;
    for (int k = 1; k <= dim; k++) {
        low = fmin(low, corners[k * dim + axis]);
        high = fmax(high, corners[k * dim + axis]);
    }
    const double margin = 4 * inside_tolerance * (high - low);
    int64_t first = 0;
    for (int64_t end = count; first < end;) {
        const int64_t middle = (first + end) / 2;
        if (entries[middle].key < low - margin)
            first = middle + 1;
        else
            end = middle;
    }
    for (int64_t e = first; e < count && entries[e].key <= high + margin; e++) {
        hpri_location *location = &locations[entries[e].index];
        const int64_t *ids = state->mesh->cell_ids;
        double barycentric[4];
        hpri_simplex_barycentric(dim, corners, location->point, barycentric);
        if (barycentric[lowest(dim, barycentric)] >= -inside_tolerance &&
            (location->cell < 0 || ids[cell] < ids[location->cell]))
            location->cell = cell;
    }
}

/* Sorts the points that have no cell yet along their widest axis, and sweeps the cells once. */
static void search(const hpr_state *state, int64_t count, entry *entries, hpri_location *locations)
{
    double low[3] = {INFINITY, INFINITY, INFINITY}, high[3] = {-INFINITY, -INFINITY, -INFINITY};
    int64_t pending = 0;
    for (int64_t p = 0; p < count; p++) {
        if (locations[p].cell >= 0)
            continue;
        entries[pending++].index = p;
        for (int i = 0; i < 3; i++) {
            low[i] = fmin(low[i], locations[p].point[i]);
            high[i] = fmax(high[i], locations[p].point[i]);
        }
    }
    if (pending == 0)
        return;
    int axis = 0;
    for (int i = 1; i < state->dim; i++)
        axis = high[i] - low[i] > high[axis] - low[axis] ? i : axis;
    for (int64_t e = 0; e < pending; e++)
        entries[e].key = locations[entries[e].index].point[axis];
    qsort(entries, (size_t)pending, sizeof *entries, by_key);
    for (int32_t cell = 0; cell < state->mesh->owned_count; cell++)
        test_cell(state, cell, axis, entries, pending, locations);
}

/* The image of a point that is nearest to `centre`, moved on by the base-3 digits of `image`. */
static void periodic_image(const hpr_mesh *mesh, const double *centre, int image,
                           const double *point, double *moved)
{
    memcpy(moved, point, 3 * sizeof *point);
    for (int p = 0; p < mesh->period_count; p++, image /= 3) {
        const double *period = mesh->periods[p];
        const double turns =
            round((hpri_dot(centre, period) - hpri_dot(moved, period)) / hpri_dot(period, period));
        for (int i = 0; i < 3; i++)
            moved[i] += (turns + (image + 1) % 3 - 1) * period[i];
    }
}

hpr_status hpri_locate(const hpr_state *state, int64_t count, const double *points,
                       hpri_location *locations)
{
    static const int images[4] = {0, 3, 9, 27};
    double centre[3], upper[3];
    HPRI_TRY(hpr_state_get_bounds(state, centre, upper));
    for (int i = 0; i < 3; i++)
        centre[i] = 0.5 * (centre[i] + upper[i]);
    entry *entries;
    if (!HPRI_NEW(state->object.context, entries, count))
        return HPR_ERROR_MEMORY;
    for (int64_t p = 0; p < count; p++)
        locations[p] = (hpri_location){-1, {points[3 * p], points[3 * p + 1], points[3 * p + 2]}};
    search(state, count, entries, locations);
    for (int image = 0; image < images[state->mesh->period_count]; image++) {
        for (int64_t p = 0; p < count; p++) {
            if (locations[p].cell < 0)
                periodic_image(state->mesh, centre, image, points + 3 * p, locations[p].point);
        }
        search(state, count, entries, locations);
    }
    hpri_free(state->object.context, entries);
    return HPR_OK;
}

void hpri_side_shift(const hpr_mesh *mesh, int32_t side, int shift[3])
{
    const int dim = mesh->dim;
    const int32_t sides[2] = {side, mesh->side_twins[side]};
    const int8_t *shifts[2];
    for (int s = 0; s < 2; s++) {
        const int32_t corner =
            sides[s] - sides[s] % (dim + 1) + mesh->side_corners[(ptrdiff_t)sides[s] * dim];
        shifts[s] = mesh->node_shift + 3 * (ptrdiff_t)mesh->cell_nodes[corner];
    }
    for (int p = 0; p < 3; p++)
        shift[p] = shifts[0][p] - shifts[1][p];
}

void hpri_follow_tracer(const hpr_state *state, hpri_tracer *tracer)
{
    const hpr_mesh *mesh = state->mesh;
    const int dim = state->dim;
    for (int step = 0; step < MAX_WALK; step++) {
        const int32_t first = tracer->cell * (dim + 1);
        double barycentric[4];
        hpri_simplex_barycentric(dim, hpri_record(state, tracer->cell), tracer->position,
                                 barycentric);
        for (int k = 0; k <= dim; k++)
            barycentric[k] = mesh->side_twins[first + k] < 0 ? 0 : barycentric[k];
        const int k = lowest(dim, barycentric);
        if (barycentric[k] >= -inside_tolerance)
            return;
        int shift[3];
        hpri_side_shift(mesh, first + k, shift);
        for (int j = 0; j < 3 * mesh->period_count; j++)
            tracer->position[j % 3] -= shift[j / 3] * mesh->periods[j / 3][j % 3];
        tracer->cell = mesh->side_twins[first + k] / (dim + 1);
    }
}
