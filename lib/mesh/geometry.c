/* Judges and measures the initial mesh. The formulas for a cell are in simplex/geometry.c. */
#include "mesh/geometry.h"

#include "mesh/assemble/build.h"
#include <float.h>
#include <math.h>

/* A cell is flat if its height is below this fraction of its extent: no step could be taken. */
static const double FLAT_HEIGHT = 1e-12;
/* Or if its height is within the rounding of its coordinates, far from the origin. */
static const double COORDINATE_ROUNDING = 8 * DBL_EPSILON;

bool hpri_is_coordinate(double value)
{
    return isfinite(value) && fabs(value) <= HPRI_MAX_COORDINATE;
}

int hpri_mesh_cell_orientation(const hpr_mesh *mesh, int32_t cell)
{
    const int dim = mesh->dim;
    const hpri_corners corners = hpri_mesh_initial_corners(mesh, cell);
    double extent = 0; /* the largest component of an edge from the first corner */
    double reach = 0;  /* the largest coordinate of that corner */
    for (int i = 0; i < dim; i++) {
        reach = fmax(reach, fabs(corners.x[i]));
        for (int k = 1; k <= dim; k++)
            extent = fmax(extent, fabs(corners.x[k * dim + i] - corners.x[i]));
    }
    if (extent < 1 / HPRI_MAX_COORDINATE)
        return 0;
    /* Over a right-angled base whose legs are as long as the extent. */
    const double base = dim == 2 ? extent : 0.5 * extent * extent;
    const double height = dim * hpri_simplex_volume(dim, corners.x) / base;
    if (fabs(height) <= FLAT_HEIGHT * extent + COORDINATE_ROUNDING * reach)
        return 0;
    return height > 0 ? 1 : -1;
}

void hpri_mesh_side_normal(const hpr_mesh *mesh, int32_t side, double normal[3])
{
    const int dim = mesh->dim;
    const hpri_corners corners = hpri_mesh_initial_corners(mesh, side / (dim + 1));
    const double area = hpri_simplex_side_area(dim, corners.x, side % (dim + 1), normal);
    for (int i = 0; i < 3; i++)
        normal[i] /= area;
}

void hpri_moving_side_normal(const hpr_mesh *mesh, const double *nodes, int stride, double time,
                             int32_t side, double normal[3])
{
    const hpri_corners corners =
        hpri_moving_corners(mesh, nodes, stride, time, side / (mesh->dim + 1));
    const double area =
        hpri_simplex_side_area(mesh->dim, corners.x, side % (mesh->dim + 1), normal);
    for (int i = 0; i < 3 && area > 0; i++)
        normal[i] /= area;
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
