#include "mesh/assemble/split.h"

#include "simplex/geometry.h"
#include <string.h>

/* No edge of a regular mesh is level along this direction, where rounding would decide the rank.
 * The components are 1, 1 / sqrt(2) and 1 / e. */
static const double UPWARD[3] = {1, 0.7071067811865475, 0.36787944117144233};

/* Another split is taken only if its thinnest piece is this many times as thick. */
static const double CORNER_GAIN = 1.000001; /* more than rounding */
static const double CENTRE_GAIN = 1.5;      /* pays for twice the cells */
/* A face's other diagonal often costs its two cells a centre. This is no ratio of a regular mesh.
 */
static const double DIAGONAL_GAIN = 1.87;

enum { MAX_FACES = 6 };

/* Each face is listed so that a point inside, followed by its corners, is positively oriented. */
typedef struct {
    int face_count;
    struct {
        int count;
        int corners[4];
    } faces[MAX_FACES];
} shape;

/* By the number of corners. */
static const shape SHAPES[HPRI_MAX_CORNERS + 1] = {
    [4] = {4, {{2, {0, 1}}, {2, {1, 2}}, {2, {2, 3}}, {2, {3, 0}}}},
    [5] = {5, {{4, {0, 3, 2, 1}}, {3, {0, 1, 4}}, {3, {1, 2, 4}}, {3, {2, 3, 4}}, {3, {3, 0, 4}}}},
    [6] =
        {5,
         {{3, {0, 2, 1}}, {3, {3, 4, 5}}, {4, {0, 1, 4, 3}}, {4, {1, 2, 5, 4}}, {4, {2, 0, 3, 5}}}},
    [8] = {6,
           {{4, {0, 3, 2, 1}},
            {4, {4, 5, 6, 7}},
            {4, {0, 1, 5, 4}},
            {4, {1, 2, 6, 5}},
            {4, {2, 3, 7, 6}},
            {4, {3, 0, 4, 7}}}},
};

/* A cell as the edges or triangles around it. */
typedef struct {
    int dim;
    const double *positions;
    double centre[3];
    double sign; /* of its orientation */
    int count;
    int64_t sides[HPRI_MAX_PIECES][3];
} surface;

static int lowest_corner(int count, const int64_t *corners, const double *positions)
{
    int lowest = 0;
    double least = hpri_dot(UPWARD, &positions[3 * corners[0]]);
    for (int k = 1; k < count; k++) {
        const double height = hpri_dot(UPWARD, &positions[3 * corners[k]]);
        if (height < least || (height == least && corners[k] < corners[lowest])) {
            lowest = k;
            least = height;
        }
    }
    return lowest;
}

/* A triangle's area as seen along a direction, over its perimeter, up to a common factor. */
static double triangle_thickness(const double *a, const double *b, const double *c,
                                 const double direction[3])
{
    double edges[3][3], area[3];
    for (int i = 0; i < 3; i++) {
        edges[0][i] = b[i] - a[i];
        edges[1][i] = c[i] - b[i];
        edges[2][i] = a[i] - c[i];
    }
    hpri_cross(edges[0], edges[1], area);
    const double perimeter = hpri_norm(edges[0]) + hpri_norm(edges[1]) + hpri_norm(edges[2]);
    return perimeter > 0 ? hpri_dot(area, direction) / perimeter : 0;
}

/* Whether a quadrangle is much better cut along the diagonal that misses its lowest corner. The
 * face's two cells list it in opposite senses, so the sense is fixed first, and both round alike.
 */
static bool prefers_other_diagonal(const int64_t *corners, int lowest, const double *positions)
{
    const int sense = corners[(lowest + 1) % 4] < corners[(lowest + 3) % 4] ? 1 : 3;
    const double *x[4];
    for (int k = 0; k < 4; k++)
        x[k] = &positions[3 * corners[(lowest + sense * k) % 4]];
    double diagonals[2][3], normal[3], least[2];
    for (int i = 0; i < 3; i++) {
        diagonals[0][i] = x[2][i] - x[0][i];
        diagonals[1][i] = x[3][i] - x[1][i];
    }
    hpri_cross(diagonals[0], diagonals[1], normal);
    for (int k = 0; k < 2; k++)
        least[k] = fmin(triangle_thickness(x[k], x[k + 1], x[k + 2], normal),
                        triangle_thickness(x[k], x[k + 2], x[(k + 3) % 4], normal));
    return least[1] > DIAGONAL_GAIN * least[0];
}

int hpri_split_face(int corner_count, const int64_t *corners, const double *positions,
                    int64_t triangles[2][3])
{
    int first = lowest_corner(corner_count, corners, positions);
    if (corner_count == 4 && prefers_other_diagonal(corners, first, positions))
        first = (first + 1) % 4;
    int count = 0;
    for (int k = 1; k + 1 < corner_count; k++) {
        int64_t *nodes = triangles[count];
        nodes[0] = corners[first];
        nodes[1] = corners[(first + k) % corner_count];
        nodes[2] = corners[(first + k + 1) % corner_count];
        count += nodes[0] != nodes[1] && nodes[1] != nodes[2] && nodes[2] != nodes[0];
    }
    return count;
}

static void list_sides(surface *s, const shape *form, const int64_t *corners)
{
    for (int f = 0; f < form->face_count; f++) {
        int64_t nodes[4] = {0};
        for (int k = 0; k < form->faces[f].count; k++)
            nodes[k] = corners[form->faces[f].corners[k]];
        if (s->dim == 3)
            s->count +=
                hpri_split_face(form->faces[f].count, nodes, s->positions, &s->sides[s->count]);
        else if (nodes[0] != nodes[1])
            memcpy(s->sides[s->count++], nodes, sizeof s->sides[0]);
    }
}

/* The cones from a node to the sides that do not have it. */
static hpri_pieces cones_from(const surface *s, int64_t apex)
{
    hpri_pieces pieces = {.has_centre = apex == HPRI_CENTRE_NODE};
    memcpy(pieces.centre, s->centre, sizeof pieces.centre);
    for (int i = 0; i < s->count; i++) {
        int64_t *nodes = pieces.nodes[pieces.count];
        bool touches = false;
        nodes[0] = apex;
        for (int k = 0; k < s->dim; k++) {
            nodes[k + 1] = s->sides[i][k];
            touches = touches || nodes[k + 1] == apex;
        }
        pieces.count += !touches;
    }
    return pieces;
}

/* Returns a piece's signed volume, and gives the area of its surface. */
static double measure(const surface *s, const int64_t *nodes, double *area)
{
    const int dim = s->dim;
    double corners[4 * 3] = {0};
    for (int k = 0; k <= dim; k++) {
        const double *x = nodes[k] == HPRI_CENTRE_NODE ? s->centre : &s->positions[3 * nodes[k]];
        for (int i = 0; i < dim; i++)
            corners[k * dim + i] = x[i];
    }
    *area = 0;
    for (int side = 0; side <= dim; side++) {
        double vector[3];
        *area += hpri_simplex_side_area(dim, corners, side, vector);
    }
    return hpri_simplex_volume(dim, corners);
}

static double orientation(const surface *s, const hpri_pieces *pieces)
{
    double volume = 0, area = 0;
    for (int i = 0; i < pieces->count; i++)
        volume += measure(s, pieces->nodes[i], &area);
    return volume < 0 ? -1 : 1;
}

/* The least ratio of a piece's volume to its surface, which sets the time step; 0 if any is
 * inverted. */
static double thickness(const surface *s, const hpri_pieces *pieces)
{
    double least = pieces->count > 0 ? INFINITY : 0;
    for (int i = 0; i < pieces->count; i++) {
        double area = 0;
        const double volume = s->sign * measure(s, pieces->nodes[i], &area);
        least = fmin(least, volume > 0 && area > 0 ? volume / area : 0);
    }
    return least;
}

hpri_pieces hpri_split_cell(int dim, int corner_count, const int64_t *corners,
                            const double *positions)
{
    surface s = {.dim = dim, .positions = positions};
    for (int k = 0; k < corner_count; k++)
        for (int i = 0; i < 3; i++)
            s.centre[i] += positions[3 * corners[k] + i] / corner_count;
    list_sides(&s, &SHAPES[corner_count], corners);

    const int lowest = lowest_corner(corner_count, corners, positions);
    hpri_pieces best = cones_from(&s, corners[lowest]);
    s.sign = orientation(&s, &best);
    double greatest = thickness(&s, &best);
    /* The last candidate is the centre. A corner with more cones misses a diagonal of its faces. */
    for (int k = 1; k < corner_count + (dim == 3); k++) {
        const bool is_centre = k == corner_count;
        const hpri_pieces other =
            cones_from(&s, is_centre ? HPRI_CENTRE_NODE : corners[(lowest + k) % corner_count]);
        const double thick = is_centre || other.count <= best.count ? thickness(&s, &other) : 0;
        if (thick > (is_centre ? CENTRE_GAIN : CORNER_GAIN) * greatest) {
            best = other;
            greatest = thick;
        }
    }
    return greatest > 0 ? best : (hpri_pieces){0};
}
