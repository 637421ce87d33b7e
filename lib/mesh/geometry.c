#include "mesh/geometry.h"

#include "mesh/build.h"
#include <float.h>
#include <math.h>

/* A cell is flat if its height is below this fraction of its extent: no step could be taken. */
static const double FLAT_HEIGHT = 1e-12;
/* Or if its height is within the rounding of its coordinates, far from the origin. */
static const double COORDINATE_ROUNDING = 8 * DBL_EPSILON;

/* A cell's edges from its first corner, divided by its extent. A triangle's third edge is the unit
 * vector along z, so that the triple product serves both dimensions. */
typedef struct {
    double edges[3][3];
    double extent; /* the largest component of an edge */
    double reach;  /* the largest coordinate of the first corner */
} shape;

static shape cell_shape(const hpr_mesh *mesh, int32_t cell)
{
    const int dim = mesh->dim;
    const int32_t *nodes = &mesh->cell_nodes[(size_t)cell * (size_t)(dim + 1)];
    const double *origin = hpri_mesh_point(mesh, nodes[0]);
    shape s = {.edges[2][2] = 1, .extent = DBL_MIN};
    for (int k = 0; k < dim; k++) {
        const double *corner = hpri_mesh_point(mesh, nodes[k + 1]);
        for (int i = 0; i < dim; i++) {
            s.edges[k][i] = corner[i] - origin[i];
            if (fabs(s.edges[k][i]) > s.extent)
                s.extent = fabs(s.edges[k][i]);
        }
        s.reach = fmax(s.reach, fabs(origin[k]));
    }
    for (int k = 0; k < dim; k++)
        for (int i = 0; i < dim; i++)
            s.edges[k][i] /= s.extent;
    return s;
}

/* The inward normal of the side opposite corner k + 1, times (dim - 1)! times its area. */
static void side_normal(const shape *s, int k, double normal[3])
{
    const double *a = s->edges[(k + 1) % 3];
    const double *b = s->edges[(k + 2) % 3];
    normal[0] = a[1] * b[2] - a[2] * b[1];
    normal[1] = a[2] * b[0] - a[0] * b[2];
    normal[2] = a[0] * b[1] - a[1] * b[0];
}

static double determinant(const shape *s)
{
    double normal[3];
    side_normal(s, 0, normal);
    return hpri_mesh_dot(s->edges[0], normal);
}

bool hpri_is_coordinate(double value)
{
    return isfinite(value) && fabs(value) <= HPRI_MAX_COORDINATE;
}

int hpri_mesh_cell_orientation(const hpr_mesh *mesh, int32_t cell)
{
    const shape s = cell_shape(mesh, cell);
    const double height = determinant(&s) * s.extent;
    if (s.extent < 1 / HPRI_MAX_COORDINATE ||
        fabs(height) <= FLAT_HEIGHT * s.extent + COORDINATE_ROUNDING * s.reach)
        return 0;
    return height > 0 ? 1 : -1;
}

double hpri_mesh_cell_measure(const hpr_mesh *mesh, int32_t cell)
{
    const shape s = cell_shape(mesh, cell);
    return determinant(&s) * s.extent * s.extent * (mesh->dim == 2 ? 0.5 : s.extent / 6);
}

/* With the normals n_k of side_normal(), the inradius is det / sum |n_k| over all sides, and the
 * circumcentre lies at sum |e_k|^2 n_k / (2 det) from the first corner. */
double hpri_mesh_cell_quality(const hpr_mesh *mesh, int32_t cell)
{
    const shape s = cell_shape(mesh, cell);
    double surface = 0;
    double last_normal[3] = {0};
    double centre[3] = {0};
    for (int k = 0; k < mesh->dim; k++) {
        double normal[3];
        side_normal(&s, k, normal);
        surface += sqrt(hpri_mesh_dot(normal, normal));
        for (int i = 0; i < 3; i++) {
            last_normal[i] -= normal[i];
            centre[i] += hpri_mesh_dot(s.edges[k], s.edges[k]) * normal[i];
        }
    }
    surface += sqrt(hpri_mesh_dot(last_normal, last_normal));
    const double det = determinant(&s);
    return mesh->dim * 2 * det * det / (surface * sqrt(hpri_mesh_dot(centre, centre)));
}

void hpri_mesh_cell_centroid(const hpr_mesh *mesh, int32_t cell, double centroid[3])
{
    const int corners = mesh->dim + 1;
    for (int i = 0; i < 3; i++) {
        double sum = 0;
        for (int k = 0; k < corners; k++)
            sum += hpri_mesh_point(mesh, mesh->cell_nodes[cell * corners + k])[i];
        centroid[i] = sum / corners;
    }
}

void hpri_mesh_side_direction(const hpr_mesh *mesh, int32_t side, double outward[3])
{
    const shape s = cell_shape(mesh, side / (mesh->dim + 1));
    const int opposite = side % (mesh->dim + 1);
    outward[0] = outward[1] = outward[2] = 0;
    for (int k = 0; k < mesh->dim; k++) {
        double inward[3];
        side_normal(&s, k, inward);
        for (int i = 0; i < 3; i++)
            outward[i] += ((opposite == 0) - (opposite == k + 1)) * inward[i];
    }
}

void hpri_mesh_offset(const hpr_mesh *mesh, int32_t from, int32_t to, double offset[3])
{
    for (int i = 0; i < 3; i++)
        offset[i] = hpri_mesh_point(mesh, to)[i] - hpri_mesh_point(mesh, from)[i];
}

void hpri_mesh_bounds(const hpr_mesh *mesh, double lower[3], double upper[3])
{
    for (int i = 0; i < 3; i++) {
        lower[i] = HPRI_MAX_COORDINATE;
        upper[i] = -HPRI_MAX_COORDINATE;
        for (int32_t node = 0; node < mesh->node_count; node++) {
            lower[i] = fmin(lower[i], hpri_mesh_point(mesh, node)[i]);
            upper[i] = fmax(upper[i], hpri_mesh_point(mesh, node)[i]);
        }
    }
}

bool hpri_mesh_face_on_plane(const hpr_mesh *mesh, int32_t face, int axis, double level,
                             double tolerance)
{
    for (int j = 0; j < mesh->dim; j++) {
        const int32_t node = hpri_mesh_side_node(mesh, mesh->face_sides[2 * (size_t)face], j);
        if (fabs(hpri_mesh_point(mesh, node)[axis] - level) > tolerance)
            return false;
    }
    return true;
}
