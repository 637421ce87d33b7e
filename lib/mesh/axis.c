#include "mesh/axis.h"

#include "core/require.h"
#include "mesh/geometry.h"
#include "mesh/topology.h"
#include "mesh/zones.h"

/* A node is on the axis if it is this near, relative to the largest radius. Mesh generators leave
 * such errors where they turn a point by a right angle. */
static const double axis_tolerance = 1e-9;

static double mean_radius(const double *corners)
{
    return (corners[0] + corners[2] + corners[4]) / 3;
}

double hpri_cell_volume(const hpr_mesh *mesh, const double *corners)
{
    const double volume = hpri_simplex_volume(mesh->dim, corners);
    return mesh->axisymmetric ? 2 * M_PI * mean_radius(corners) * volume : volume;
}

double hpri_side_area(const hpr_mesh *mesh, const double *corners, int side)
{
    double area_vector[3], centroid[3];
    const double area = hpri_simplex_side_area(mesh->dim, corners, side, area_vector);
    hpri_simplex_side_centroid(mesh->dim, corners, side, centroid);
    return mesh->axisymmetric ? 2 * M_PI * centroid[0] * area : area;
}

double hpri_relative_girth(const hpr_mesh *mesh, const double *corners, const double *barycentric)
{
    if (!mesh->axisymmetric)
        return 1;
    double point[3];
    hpri_simplex_point(2, corners, barycentric, point);
    return point[0] / mean_radius(corners);
}

bool hpri_node_is_on_axis(const hpr_mesh *mesh, int32_t node)
{
    return mesh->axisymmetric && mesh->positions[2 * (ptrdiff_t)node] == 0;
}

bool hpri_side_is_on_axis(const hpr_mesh *mesh, int32_t side)
{
    return hpri_node_is_on_axis(mesh, hpri_mesh_side_node(mesh, side, 0)) &&
           hpri_node_is_on_axis(mesh, hpri_mesh_side_node(mesh, side, 1));
}

hpr_status hpri_require_axial_periods(const hpr_mesh *mesh)
{
    for (int p = 0; p < mesh->period_count; p++) {
        if (fabs(mesh->periods[p][0]) > axis_tolerance * fabs(mesh->periods[p][1]))
            return HPRI_FAIL(mesh->object.context, HPR_ERROR_ARGUMENT,
                             "an axisymmetric mesh cannot be periodic in x, which is the radius");
    }
    return HPR_OK;
}

static void snap(double *positions, int64_t count, int stride, double tolerance)
{
    for (double *x = positions; x < positions + count * stride; x += stride)
        *x = fabs(*x) <= tolerance ? 0 : *x;
}

hpr_status hpr_mesh_make_axisymmetric(hpr_mesh *mesh)
{
    HPRI_REQUIRE_HANDLE(mesh);
    hpr_context *context = mesh->object.context;
    HPRI_REQUIRE(context, mesh->dim == 2, "only a mesh of triangles can be axisymmetric");
    HPRI_TRY(hpri_mesh_require_open(mesh, __func__));
    HPRI_TRY(hpri_require_axial_periods(mesh));
    double extremes[2] = {0}; /* the largest x, and the largest -x */
    for (ptrdiff_t node = 0; node < mesh->node_count; node++) {
        extremes[0] = fmax(extremes[0], mesh->positions[2 * node]);
        extremes[1] = fmax(extremes[1], -mesh->positions[2 * node]);
    }
    if (mesh->halo != NULL)
        hpri_reduce(context, HPRI_MAX, extremes, 2);
    const double tolerance = axis_tolerance * extremes[0];
    HPRI_REQUIRE(
        context, extremes[1] <= tolerance,
        "the mesh crosses the axis, to x = %g; x is the radius, so mesh only the half with "
        "x >= 0",
        -extremes[1]);
    snap(mesh->positions, mesh->node_count, 2, tolerance);
    snap(mesh->host_positions, mesh->host_node_count, 3, tolerance);
    mesh->axisymmetric = true;
    return HPR_OK;
}

hpr_status hpr_mesh_is_axisymmetric(const hpr_mesh *mesh, int32_t *axisymmetric)
{
    HPRI_REQUIRE_HANDLE(mesh);
    HPRI_REQUIRE_POINTER(mesh->object.context, axisymmetric);
    *axisymmetric = mesh->axisymmetric;
    return HPR_OK;
}
