/* Chooses stencils by growing them through faces, nearest centroid first.
 *
 * Distance is measured in the metric that makes the cell and its neighbours round, so a stretched
 * mesh gets the stencils of the regular one. Cells as near as the last one are all taken, so that
 * neither rounding nor numbering breaks a symmetry. */
#include "recon/stencil.h"

#include "mesh/topology.h"
#include "mesh/zones.h"
#include "simplex/geometry.h"
#include <math.h>
#include <string.h>

enum { MAX_SEEN = 700, SLOTS = 2048 };

/* Squared distances that differ by less than this are equal. */
static const double tie_tolerance = 1e-6;
/* A sector is reached through cells this far outside its cone, in barycentric coordinates. */
static const double sector_margin = 1.2;

typedef struct {
    double distance2;
    int32_t cell;
    uint8_t shift, depth;
    bool eligible;
} candidate;

typedef struct {
    const hpri_stencil_job *job;
    int dim;
    double centre[3], metric[9], gradients[4][3];
    int seen, open;
    candidate frontier[MAX_SEEN];
    int64_t keys[SLOTS]; /* a hash set of cells with their shifts; 0 is empty */
    int used[MAX_SEEN];
} search;

hpr_status hpri_stencil_create(const hpr_mesh *mesh, int sector, int size, int capacity,
                               hpri_stencil *stencil)
{
    hpr_context *context = mesh->object.context;
    const int32_t blocks = hpri_mesh_blocks(mesh);
    const int64_t entries = (int64_t)blocks * capacity * hpri_lanes(context);
    *stencil = (hpri_stencil){.sector = sector, .size = size, .capacity = capacity};
    return HPRI_NEW(context, stencil->members, entries) &&
                   HPRI_NEW(context, stencil->rows, blocks) &&
                   HPRI_NEW(context, stencil->shifted, blocks) &&
                   (mesh->period_count == 0 || HPRI_NEW(context, stencil->shifts, entries))
               ? HPR_OK
               : HPR_ERROR_MEMORY;
}

void hpri_stencil_free(hpr_context *context, hpri_stencil *stencil)
{
    hpri_free(context, stencil->members);
    hpri_free(context, stencil->shifts);
    hpri_free(context, stencil->rows);
    hpri_free(context, stencil->shifted);
    *stencil = (hpri_stencil){0};
}

static int shift_digit(int shift, int period)
{
    return (shift / (period == 0 ? 1 : period == 1 ? 5 : 25) + 2) % 5 - 2;
}

void hpri_fill_shift_vectors(const hpr_mesh *mesh, double *vectors)
{
    memset(vectors, 0, sizeof(double[HPRI_SHIFTS][HPRI_SHIFT_STRIDE]));
    for (int shift = 0; shift < HPRI_SHIFTS; shift++) {
        for (int k = 0; k < 3 * mesh->period_count; k++)
            vectors[shift * HPRI_SHIFT_STRIDE + k % 3] +=
                shift_digit(shift, k / 3) * mesh->periods[k / 3][k % 3];
    }
}

void hpri_prepare_search(const hpr_mesh *mesh, double *corners, int stride, uint8_t *crossings)
{
    const int dim = mesh->dim;
#pragma omp parallel for num_threads(hpri_threads(mesh->object.context))
    for (int32_t cell = 0; cell < mesh->cell_count; cell++) {
        double *own = corners + (ptrdiff_t)cell * stride, centroid[3];
        hpri_simplex_centroid(dim, own, centroid);
        memcpy(own + (dim + 1) * dim, centroid, (size_t)dim * sizeof *centroid);
        crossings[cell] = 0;
        for (int k = 0; k <= dim && mesh->period_count > 0; k++) {
            int step[3] = {0};
            if (mesh->side_twins[cell * (dim + 1) + k] >= 0)
                hpri_side_shift(mesh, cell * (dim + 1) + k, step);
            if (step[0] != 0 || step[1] != 0 || step[2] != 0)
                crossings[cell] |= (uint8_t)(1U << k);
        }
    }
}

/* The candidate across a side; false at the boundary, or too many periods away. */
static inline bool across(const hpri_stencil_job *job, candidate from, int k, candidate *to)
{
    const hpr_mesh *mesh = job->mesh;
    const int32_t side = from.cell * (mesh->dim + 1) + k, twin = mesh->side_twins[side];
    if (twin < 0)
        return false;
    *to = (candidate){.cell = mesh->dim == 2 ? twin / 3 : twin / 4,
                      .shift = from.shift,
                      .depth = (uint8_t)(from.depth + 1)};
    if (!(job->crossings[from.cell] & 1U << k))
        return true;
    int step[3], shift = 0;
    hpri_side_shift(mesh, side, step);
    for (int period = 2; period >= 0; period--) {
        const int digit = shift_digit(from.shift, period) + step[period];
        if (digit < -2 || digit > 2)
            return false;
        shift = 5 * shift + (digit + 5) % 5;
    }
    to->shift = (uint8_t)shift;
    return true;
}

/* Coordinate i of a corner, from the centre. The centroid counts as one more. */
static double offset_of(const search *s, candidate c, int corner, int i)
{
    const hpri_stencil_job *job = s->job;
    return job->corners[(ptrdiff_t)c.cell * job->stride + corner * s->dim + i] +
           job->shift_vectors[c.shift * HPRI_SHIFT_STRIDE + i] - s->centre[i];
}

static void set_metric(search *s, candidate own)
{
    double spread[9] = {[8] = s->dim == 2};
    for (int k = 0; k <= s->dim + 1; k++) {
        candidate c = own;
        if (k <= s->dim && !across(s->job, own, k, &c))
            c = own;
        for (int corner = 0; corner <= s->dim; corner++) {
            double x[3] = {0};
            for (int i = 0; i < s->dim; i++)
                x[i] = offset_of(s, c, corner, i);
            for (int j = 0; j < 9; j++)
                spread[j] += x[j / 3] * x[j % 3];
        }
    }
    for (int i = 0; i < 3; i++)
        hpri_cross(&spread[3 * ((i + 1) % 3)], &spread[3 * ((i + 2) % 3)], &s->metric[3 * i]);
}

/* False if it has been seen before, or there is no room. */
static inline bool see(search *s, candidate c)
{
    const int64_t key = 1 + (int64_t)c.cell * HPRI_SHIFTS + c.shift;
    int slot = (int)(((uint64_t)key * UINT64_C(0x9e3779b97f4a7c15)) >> 53);
    while (s->keys[slot] != 0 && s->keys[slot] != key)
        slot = (slot + 1) % SLOTS;
    if (s->keys[slot] == key || s->seen == MAX_SEEN)
        return false;
    s->keys[slot] = key;
    s->used[s->seen++] = slot;
    return true;
}

/* How far a point lies outside the stencil's cone; negative inside. */
static double outside_sector(const search *s, const double *x)
{
    const int sector = s->job->stencil->sector;
    double worst = -1;
    for (int k = 0; k <= s->dim && sector != HPRI_ALL_AROUND; k++) {
        const double barycentric = 1.0 / (s->dim + 1) + hpri_dot(s->gradients[k], x);
        if (k != sector / 2)
            worst = fmax(worst, sector % 2 ? barycentric : -barycentric);
    }
    return worst;
}

static void expand(search *s, candidate from)
{
    for (int k = 0; k <= s->dim && from.depth < HPRI_STENCIL_DEPTH; k++) {
        candidate c;
        if (!across(s->job, from, k, &c) || !see(s, c))
            continue;
        double x[3] = {0};
        for (int i = 0; i < s->dim; i++)
            x[i] = offset_of(s, c, s->dim + 1, i);
        const double outside = outside_sector(s, x);
        for (int i = 0; i < 3; i++)
            c.distance2 += x[i] * hpri_dot(&s->metric[3 * i], x);
        c.eligible = outside <= tie_tolerance;
        if (outside <= sector_margin)
            s->frontier[s->open++] = c;
    }
}

static candidate take_nearest(search *s)
{
    const int64_t *ids = s->job->mesh->cell_ids;
    double least = s->frontier[0].distance2;
    for (int k = 1; k < s->open; k++)
        least = s->frontier[k].distance2 < least ? s->frontier[k].distance2 : least;
    int best = -1;
    for (int k = 0; k < s->open; k++) {
        if (!(s->frontier[k].distance2 > least) &&
            (best < 0 || ids[s->frontier[k].cell] < ids[s->frontier[best].cell]))
            best = k;
    }
    const candidate nearest = s->frontier[best];
    s->frontier[best] = s->frontier[--s->open];
    return nearest;
}

/* Starts a search; a stencil all around takes the face neighbours first. Returns its rows. */
static int begin(search *s, candidate own, candidate *members)
{
    const hpri_stencil_job *job = s->job;
    const double *corners = job->corners + (ptrdiff_t)own.cell * job->stride;
    while (s->seen > 0)
        s->keys[s->used[--s->seen]] = 0;
    s->open = 0;
    hpri_simplex_centroid(s->dim, corners, s->centre);
    set_metric(s, own);
    see(s, own);
    if (job->stencil->sector != HPRI_ALL_AROUND) {
        hpri_simplex_gradients(s->dim, corners, s->gradients);
        expand(s, own);
        return 0;
    }
    for (int k = 0; k <= s->dim; k++) {
        if (!across(job, own, k, &members[k]) || !see(s, members[k]))
            members[k] = own;
    }
    for (int k = 0; k <= s->dim; k++)
        expand(s, members[k]);
    return s->dim + 1;
}

/* A one-sided stencil needs more data to be stable. A large one, such as that of a cubic on
 * tetrahedra, needs twice as much. */
enum { LARGE_STENCIL = 30 };

static int rows_per_boundary_side(int size)
{
    return size > LARGE_STENCIL ? size : size / 4 + 1;
}

/* How many rows a stencil takes from a search. */
typedef struct {
    hpri_stencil *stencil;
    int rows, wanted;
    double reach2;
    bool complete;
} quota;

static quota quota_of(hpri_stencil *stencil, int level, int rows, const candidate *members)
{
    quota q = {stencil, rows, stencil->size, 0, false};
    for (int k = 0; k < level; k++)
        q.wanted += q.wanted / 2;
    for (int k = 0; k < rows; k++)
        q.wanted += members[k].depth == 0 ? rows_per_boundary_side(stencil->size) : 0;
    return q;
}

/* Offers the next cell. Returns whether the stencil goes on. */
static bool offer(quota *q, candidate next)
{
    q->complete |= q->rows == q->stencil->capacity ||
                   (q->rows >= q->wanted && next.distance2 > q->reach2 * (1 + tie_tolerance));
    if (!q->complete && next.eligible) {
        q->reach2 = q->rows < q->wanted && next.distance2 > q->reach2 ? next.distance2 : q->reach2;
        q->rows++;
    }
    return !q->complete;
}

static void store(const quota *q, int32_t block, int lane, int lanes, candidate own,
                  const candidate *members)
{
    hpri_stencil *stencil = q->stencil;
    if (lane == 0 || q->rows > stencil->rows[block])
        stencil->rows[block] = (uint8_t)q->rows;
    stencil->shifted[block] &= lane > 0;
    for (int row = 0; row < stencil->capacity; row++) {
        const ptrdiff_t at = ((ptrdiff_t)block * stencil->capacity + row) * lanes + lane;
        const candidate member = row < q->rows ? members[row] : own;
        stencil->members[at] = member.cell;
        stencil->shifted[block] |= member.shift != 0;
        if (stencil->shifts != NULL)
            stencil->shifts[at] = member.shift;
    }
}

static void choose(search *s, int32_t block, int lane, int lanes, int32_t cell)
{
    const hpri_stencil_job *job = s->job;
    const candidate own = {.cell = cell};
    candidate members[HPRI_MAX_ROWS];
    int rows = begin(s, own, members);
    quota first = quota_of(job->stencil, job->levels ? job->levels[cell] : 0, rows, members);
    quota second = job->near ? quota_of(job->near, 0, rows, members) : first;
    while (s->open > 0) {
        const candidate next = take_nearest(s);
        const bool goes_on = offer(&first, next);
        if (!offer(&second, next) && !goes_on)
            break;
        if (next.eligible)
            members[rows++] = next;
        expand(s, next);
    }
    store(&first, block, lane, lanes, own, members);
    if (job->near != NULL)
        store(&second, block, lane, lanes, own, members);
}

hpri_fault hpri_search_kernel(const void *data, int32_t block)
{
    const hpri_stencil_job *job = data;
    const int lanes = hpri_lanes(job->mesh->object.context);
    int32_t cells[HPRI_MAX_LANES];
    bool due = job->levels == NULL;
    for (int lane = 0; lane < lanes; lane++) {
        cells[lane] = hpri_slot_cell(job->mesh, block * lanes + lane);
        due = due || job->levels[cells[lane]] >= job->level;
    }
    if (!due)
        return HPRI_NO_FAULT;
    search s;
    s.job = job;
    s.dim = job->mesh->dim;
    s.seen = 0;
    memset(s.keys, 0, sizeof s.keys);
    for (int lane = 0; lane < lanes; lane++)
        choose(&s, block, lane, lanes, cells[lane]);
    return HPRI_NO_FAULT;
}
