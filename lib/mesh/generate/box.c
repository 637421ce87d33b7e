/* Boxes: rows of nearly equilateral triangles, or the tetrahedra of a body-centred cubic lattice.
 * Planes may divide a box into blocks, each of which is filled so. A block is at least two cells
 * wide, so that every axis can be periodic. */
#include "core/require.h"
#include "mesh/assemble/build.h"
#include "mesh/generate/generate.h"
#include "mesh/geometry.h"

static const double ROW_HEIGHT = 0.8660254037844386; /* of an equilateral triangle: sqrt(3) / 2 */
/* The half triangles at the ends of a staggered row would cut the time step by a third, so they get
 * this part of a step instead. */
static const double END_STEP = 0.75;

/* Planes closer than this part of the box's length are one: they differ by rounding, as 0.3 and
 * 0.1 + 0.2 do. */
static const double SAME_PLANE = 1e-9;

enum { MAX_SPANS = 256 };

/* An axis, divided into spans that have equal steps within. */
typedef struct {
    int span_count;
    double planes[MAX_SPANS + 1]; /* ascending, from the box's lower side to its upper one */
    double steps[MAX_SPANS + 1];  /* how many lie below each plane */
} ruler;

typedef struct {
    hpri_sketch sketch;
    ruler rulers[3];
    int64_t steps[3]; /* in all */
} box;

/* False if the ruler is full. */
static bool add_plane(ruler *r, double x)
{
    const double tolerance = SAME_PLANE * (r->planes[r->span_count] - r->planes[0]);
    int above = 0;
    while (above <= r->span_count && r->planes[above] < x - tolerance)
        above++;
    if (above == 0 || above > r->span_count || r->planes[above] <= x + tolerance)
        return true;
    if (r->span_count == MAX_SPANS)
        return false;
    for (int k = ++r->span_count; k > above; k--)
        r->planes[k] = r->planes[k - 1];
    r->planes[above] = x;
    return true;
}

/* Gives each span a multiple of `bunch` steps, and at least two. Returns their sum. */
static double divide_spans(ruler *r, double step, double bunch)
{
    for (int k = 0; k < r->span_count; k++) {
        const double length = r->planes[k + 1] - r->planes[k];
        r->steps[k + 1] = r->steps[k] + bunch * hpri_count_steps(length, bunch * step, 2 / bunch);
    }
    return r->steps[r->span_count];
}

static int64_t span_steps(const ruler *r, int span)
{
    return (int64_t)(r->steps[span + 1] - r->steps[span]);
}

/* The coordinate after some steps into a span; exact at both its ends. */
static double coordinate_in(const ruler *r, int span, double step)
{
    const double steps = (double)span_steps(r, span);
    if (step == steps)
        return r->planes[span + 1];
    return r->planes[span] + (r->planes[span + 1] - r->planes[span]) * (step / steps);
}

/* The span in which a step from the box's lower side ends. */
static int span_of(const ruler *r, double step)
{
    int span = 0;
    while (r->steps[span + 1] < step)
        span++;
    return span;
}

static double coordinate(const box *b, int axis, double step)
{
    const ruler *r = &b->rulers[axis];
    const int span = span_of(r, step);
    return coordinate_in(r, span, step - r->steps[span]);
}

static bool is_on_plane(const box *b, int axis, int64_t step)
{
    const ruler *r = &b->rulers[axis];
    return step == 0 || r->steps[span_of(r, (double)step) + 1] == (double)step;
}

/* Odd rows are staggered by half a step, and have one more node in each span. Their first and last
 * steps there are widened to END_STEP. */
static void add_row(box *b, int64_t row)
{
    const ruler *r = &b->rulers[0];
    const double y = coordinate(b, 1, (double)row);
    hpri_sketch_node(&b->sketch, r->planes[0], y, 0);
    for (int span = 0; span < r->span_count; span++) {
        const int64_t n = span_steps(r, span);
        const double end_step = n > 2 ? END_STEP : 2.0 / 3; /* or three equal steps */
        for (int64_t i = 1; i < n + row % 2; i++) {
            double step = (double)i;
            if (row % 2 == 1 && i == 1)
                step = end_step;
            else if (row % 2 == 1)
                step -= i == n ? end_step : 0.5;
            hpri_sketch_node(&b->sketch, coordinate_in(r, span, step), y, 0);
        }
        hpri_sketch_node(&b->sketch, r->planes[span + 1], y, 0);
    }
}

/* Fills the strip between an even and an odd row, given by their first nodes. */
static void add_strip(box *b, int64_t even, int64_t odd)
{
    const int flip = even > odd;
    for (int span = 0; span < b->rulers[0].span_count; span++) {
        const int64_t n = span_steps(&b->rulers[0], span);
        for (int64_t i = 0; i <= n; i++) {
            hpri_sketch_cell(&b->sketch, even + i, odd + i + 1 - flip, odd + i + flip, 0);
            if (i < n)
                hpri_sketch_cell(&b->sketch, even + i + flip, even + i + 1 - flip, odd + i + 1, 0);
        }
        even += n;
        odd += n + 1;
    }
}

static hpr_status fill_rectangle(box *b, double size)
{
    const double columns = divide_spans(&b->rulers[0], size, 1);
    const double rows = divide_spans(&b->rulers[1], ROW_HEIGHT * size, 2);
    const double spans = b->rulers[0].span_count;
    HPRI_TRY(hpri_sketch_begin(&b->sketch, size, (columns + spans + 1) * (rows + 1),
                               (2 * columns + spans) * rows));
    int64_t below = 0;
    add_row(b, 0);
    for (int64_t row = 1; row <= (int64_t)rows; row++) {
        const int64_t first = b->sketch.node_count;
        add_row(b, row);
        if (row % 2 == 1)
            add_strip(b, below, first);
        else
            add_strip(b, first, below);
        below = first;
    }
    return HPR_OK;
}

/* The cubes' corners are numbered first, then their centres. */
static int64_t corner_node(const box *b, const int64_t at[3])
{
    return at[0] + (b->steps[0] + 1) * (at[1] + (b->steps[1] + 1) * at[2]);
}

static int64_t centre_node(const box *b, const int64_t at[3])
{
    return corner_node(b, b->steps) + 1 + at[0] + b->steps[0] * (at[1] + b->steps[1] * at[2]);
}

static void add_lattice_nodes(box *b, int centres)
{
    const double offset = 0.5 * centres;
    for (int64_t k = 0; k <= b->steps[2] - centres; k++)
        for (int64_t j = 0; j <= b->steps[1] - centres; j++)
            for (int64_t i = 0; i <= b->steps[0] - centres; i++)
                hpri_sketch_node(&b->sketch, coordinate(b, 0, (double)i + offset),
                                 coordinate(b, 1, (double)j + offset),
                                 coordinate(b, 2, (double)k + offset));
}

/* The corners of a cube's lower or upper face, anticlockwise about the axis. Where the list starts
 * alternates like a chessboard, and so do the diagonals on a block's sides. */
static void square_nodes(const box *b, const int64_t cube[3], int axis, int upper, int64_t nodes[4])
{
    const int u = (axis + 1) % 3;
    const int v = (axis + 2) % 3;
    for (int k = 0; k < 4; k++) {
        int64_t at[3];
        at[axis] = cube[axis] + upper;
        at[u] = cube[u] + (k == 1 || k == 2);
        at[v] = cube[v] + (k >= 2);
        nodes[(k + cube[u] + cube[v]) % 4] = corner_node(b, at);
    }
}

/* Four tetrahedra surround the line from a cube's centre to the next. At a block's sides, the
 * pyramid between the centre and the square is cut in two. */
static void add_cube(box *b, const int64_t cube[3], int axis)
{
    const int64_t centre = centre_node(b, cube);
    int64_t square[4];
    if (is_on_plane(b, axis, cube[axis])) {
        square_nodes(b, cube, axis, 0, square);
        hpri_sketch_cell(&b->sketch, square[0], square[1], square[2], centre);
        hpri_sketch_cell(&b->sketch, square[2], square[3], square[0], centre);
    }
    square_nodes(b, cube, axis, 1, square);
    if (is_on_plane(b, axis, cube[axis] + 1)) {
        hpri_sketch_cell(&b->sketch, centre, square[0], square[1], square[2]);
        hpri_sketch_cell(&b->sketch, centre, square[2], square[3], square[0]);
        return;
    }
    int64_t next[3] = {cube[0], cube[1], cube[2]};
    next[axis]++;
    for (int k = 0; k < 4; k++)
        hpri_sketch_cell(&b->sketch, centre, square[k], square[(k + 1) % 4], centre_node(b, next));
}

static hpr_status fill_cuboid(box *b, double size)
{
    double n[3];
    for (int i = 0; i < 3; i++)
        n[i] = divide_spans(&b->rulers[i], size, 1);
    const double cubes = n[0] * n[1] * n[2];
    HPRI_TRY(hpri_sketch_begin(&b->sketch, size, (n[0] + 1) * (n[1] + 1) * (n[2] + 1) + cubes,
                               12 * cubes));
    for (int i = 0; i < 3; i++)
        b->steps[i] = (int64_t)n[i];
    add_lattice_nodes(b, 0);
    add_lattice_nodes(b, 1);
    int64_t cube[3];
    for (cube[2] = 0; cube[2] < b->steps[2]; cube[2]++)
        for (cube[1] = 0; cube[1] < b->steps[1]; cube[1]++)
            for (cube[0] = 0; cube[0] < b->steps[0]; cube[0]++)
                for (int axis = 0; axis < 3; axis++)
                    add_cube(b, cube, axis);
    return HPR_OK;
}

/* A boundary face lies on the side along whose axis its nodes agree; the box's first node is at
 * its lower corner. */
static int side_of_box(const hpr_mesh *mesh, int32_t face)
{
    const double *x =
        hpri_mesh_point(mesh, hpri_mesh_side_node(mesh, mesh->face_sides[2 * (size_t)face], 0));
    int axis = 0;
    while (axis < mesh->dim - 1 && !hpri_mesh_face_on_plane(mesh, face, axis, x[axis], 0))
        axis++;
    return 2 * axis + (x[axis] != mesh->host_positions[axis]);
}

static hpr_status check_box(hpr_context *context, int32_t dimension, const double *lower,
                            const double *upper, double size)
{
    if (dimension != 2 && dimension != 3)
        return HPRI_FAIL(context, HPR_ERROR_ARGUMENT, "dimension is %d, not 2 or 3", dimension);
    if (lower == NULL || upper == NULL)
        return HPRI_FAIL(context, HPR_ERROR_ARGUMENT, "%s is NULL",
                         lower == NULL ? "lower" : "upper");
    for (int i = 0; i < dimension; i++)
        if (!hpri_is_coordinate(lower[i]) || !hpri_is_coordinate(upper[i]) || lower[i] >= upper[i])
            return HPRI_FAIL(
                context, HPR_ERROR_ARGUMENT,
                "the box runs from %g to %g in %c; both must be finite, and the first the lower",
                lower[i], upper[i], "xyz"[i]);
    if (!hpri_is_coordinate(size) || size <= 0)
        return HPRI_FAIL(context, HPR_ERROR_ARGUMENT, "size is %g, but must be positive and finite",
                         size);
    return HPR_OK;
}

/* Checks the arguments that both public functions have, and lays out one block. */
static hpr_status begin_box(box *b, const double *lower, const double *upper, double size,
                            const char *function)
{
    const hpr_status status = check_box(b->sketch.context, b->sketch.dim, lower, upper, size);
    if (status != HPR_OK) {
        hpri_prefix_message(b->sketch.context, "%s: ", function);
        return status;
    }
    for (int i = 0; i < b->sketch.dim; i++)
        b->rulers[i] = (ruler){.span_count = 1, .planes = {lower[i], upper[i]}};
    return HPR_OK;
}

static hpr_status finish_box(box *b, double size, hpr_mesh **mesh)
{
    static const char *const names[] = {"xmin", "xmax", "ymin", "ymax", "zmin", "zmax"};
    HPRI_TRY(b->sketch.dim == 2 ? fill_rectangle(b, size) : fill_cuboid(b, size));
    return hpri_sketch_finish(&b->sketch, names, 2 * b->sketch.dim, side_of_box, mesh);
}

hpr_status hpr_mesh_create_box(hpr_context *context, int32_t dimension, const double *lower,
                               const double *upper, double size, hpr_mesh **mesh)
{
    HPRI_REQUIRE_HANDLE(context);
    HPRI_REQUIRE_POINTER(context, mesh);
    *mesh = NULL;
    box b = {.sketch = {.context = context, .dim = dimension}};
    HPRI_TRY(begin_box(&b, lower, upper, size, __func__));
    return finish_box(&b, size, mesh);
}

hpr_status hpr_mesh_create_box_with_planes(hpr_context *context, int32_t dimension,
                                           const double *lower, const double *upper, double size,
                                           int64_t corner_count, const double *corners,
                                           hpr_mesh **mesh)
{
    HPRI_REQUIRE_HANDLE(context);
    HPRI_REQUIRE_POINTER(context, mesh);
    *mesh = NULL;
    box b = {.sketch = {.context = context, .dim = dimension}};
    HPRI_TRY(begin_box(&b, lower, upper, size, __func__));
    HPRI_REQUIRE_ARRAY(context, corners, corner_count);
    for (int64_t p = 0; p < corner_count; p++) {
        HPRI_REQUIRE(context, hpri_all_finite(&corners[p * dimension], dimension),
                     "corner %lld is not finite", (long long)p);
        for (int i = 0; i < dimension; i++)
            HPRI_REQUIRE(context, add_plane(&b.rulers[i], corners[p * dimension + i]),
                         "more than %d planes divide the box across %c; mesh it with Gmsh",
                         MAX_SPANS - 1, "xyz"[i]);
    }
    return finish_box(&b, size, mesh);
}
