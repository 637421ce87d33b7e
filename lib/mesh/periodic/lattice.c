/* Finds a mesh's periods from the translations between its paired nodes. Their integer
 * combinations form a lattice, on which every such translation must lie to within a tolerance. */
#include "mesh/assemble/build.h"
#include "mesh/geometry.h"
#include "mesh/periodic/periodic.h"
#include <math.h>
#include <string.h>

/* Of the mesh's extent: it admits coordinates that were once rounded to single precision. */
static const double MATCH_OF_EXTENT = 1e-6;
/* Of the shortest edge on the boundary: no two nodes of one side can be taken for each other. */
static const double MATCH_OF_EDGE = 1e-2;

static double shortest_boundary_edge(const hpr_mesh *mesh)
{
    double shortest = HPRI_MAX_COORDINATE;
    for (int32_t face = mesh->interior_count; face < mesh->face_count; face++) {
        const int32_t side = mesh->face_sides[2 * (size_t)face];
        for (int j = 0; j < mesh->dim; j++) {
            double edge[3];
            hpri_mesh_offset(mesh, hpri_mesh_side_node(mesh, side, j),
                             hpri_mesh_side_node(mesh, side, (j + 1) % mesh->dim), edge);
            shortest = fmin(shortest, hpri_norm(edge));
        }
    }
    return shortest;
}

hpri_lattice hpri_mesh_lattice(const hpr_mesh *mesh)
{
    hpri_lattice lattice = {.count = mesh->period_count};
    memcpy(lattice.periods, mesh->periods, sizeof lattice.periods);
    double lower[3];
    double upper[3];
    hpri_mesh_bounds(mesh, lower, upper);
    const double extent = fmax(upper[0] - lower[0], fmax(upper[1] - lower[1], upper[2] - lower[2]));
    lattice.tolerance =
        fmin(MATCH_OF_EXTENT * extent, MATCH_OF_EDGE * shortest_boundary_edge(mesh));
    return lattice;
}

/* Subtracts a multiple of b from a. */
static void subtract(double a[3], double multiple, const double b[3])
{
    for (int i = 0; i < 3; i++)
        a[i] -= multiple * b[i];
}

/* The multiple of a direction that comes closest to a vector. */
static double component(const double vector[3], const double direction[3])
{
    return hpri_dot(vector, direction) / hpri_dot(direction, direction);
}

/* Gram-Schmidt: each period less its part in the span of those before it. */
static void orthogonalise(const hpri_lattice *lattice, double axes[3][3])
{
    memcpy(axes, lattice->periods, sizeof lattice->periods);
    for (int p = 0; p < lattice->count; p++)
        for (int q = 0; q < p; q++)
            subtract(axes[p], component(axes[p], axes[q]), axes[q]);
}

static bool is_negligible(const hpri_lattice *lattice, const double vector[3])
{
    /* A translation is the difference of two points, and may be a sum of three such. */
    const double margin = 6;
    return hpri_norm(vector) <= margin * lattice->tolerance;
}

bool hpri_lattice_contains(const hpri_lattice *lattice, const double translation[3],
                           int8_t shift[3])
{
    double axes[3][3];
    double rest[3] = {translation[0], translation[1], translation[2]};
    orthogonalise(lattice, axes);
    memset(shift, 0, 3);
    for (int p = lattice->count; p-- > 0;) {
        const double multiple = round(component(rest, axes[p]));
        if (fabs(multiple) > INT8_MAX)
            return false;
        shift[p] = (int8_t)multiple;
        subtract(rest, multiple, lattice->periods[p]);
    }
    return is_negligible(lattice, rest);
}

hpr_status hpri_lattice_extend(hpr_context *context, hpri_lattice *lattice,
                               const double translation[3])
{
    int8_t shift[3];
    if (hpri_lattice_contains(lattice, translation, shift))
        return HPR_OK;
    double axes[3][3];
    double rest[3] = {translation[0], translation[1], translation[2]};
    orthogonalise(lattice, axes);
    for (int p = 0; p < lattice->count; p++)
        subtract(rest, component(rest, axes[p]), axes[p]);
    if (lattice->count == 3 || is_negligible(lattice, rest))
        return HPRI_FAIL(context, HPR_ERROR_MESH,
                         "the periodic translation (%g, %g, %g) is neither independent of the "
                         "others nor a sum of them; use one translation for each direction",
                         translation[0], translation[1], translation[2]);
    for (int i = 0; i < 3; i++)
        lattice->periods[lattice->count][i] =
            fabs(translation[i]) > lattice->tolerance ? translation[i] : 0;
    lattice->count++;
    return HPR_OK;
}
