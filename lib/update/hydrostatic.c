#include "update/hydrostatic.h"

#include "mesh/geometry.h"
#include <string.h>

/* One that varies is the mean over the cell's Lagrange nodes, early in the step. */
static void find_gravity(const hpr_predictor *predictor, int32_t cell, double gravity[3])
{
    const hpri_element *element = &predictor->setup->element;
    memcpy(gravity, predictor->gravity, 3 * sizeof *gravity);
    if (predictor->gravity_function == NULL)
        return;
    const ptrdiff_t lanes = hpri_lanes(predictor->object.context);
    const ptrdiff_t slot = hpri_cell_slot(predictor->setup->mesh, cell);
    const ptrdiff_t first = slot / lanes * HPRI_TIME_NODES(element->degree) * element->dim;
    for (int i = 0; i < element->dim; i++) {
        const double *values = predictor->accelerations + (first + i) * element->size * lanes;
        for (int node = 0; node < element->size; node++)
            gravity[i] += values[node * lanes + slot % lanes] / element->size;
    }
}

/* g . y at a cell's centre of mass. In a ring the corners further from the axis count more. */
static double head_at_centre(const hpr_mesh *mesh, const double gravity[3], const double *corners)
{
    const int dim = mesh->dim;
    const double radii = corners[0] + corners[2] + corners[4];
    double weights[4], centre[3];
    for (int k = 0; k <= dim; k++)
        weights[k] = mesh->axisymmetric ? (1 + corners[k * dim] / radii) / 4 : 1.0 / (dim + 1);
    hpri_simplex_point(dim, corners, weights, centre);
    return hpri_dot(gravity, centre);
}

hpri_heads hpri_heads_at(const hpri_update_job *job, int32_t face, const double *barycentric)
{
    const hpr_state *state = job->state;
    const hpri_face *own = &job->update->faces[face];
    const int dim = state->dim;
    double gravity[3], point[3], area_vector[3] = {0}, weights[4] = {0};
    find_gravity(job->predictor, own->cells[0], gravity);
    if (hpri_dot(gravity, gravity) == 0)
        return (hpri_heads){0};
    const double *corners = hpri_record(state, own->cells[0]);
    for (int j = 0; j < dim; j++)
        weights[own->corners[0][j]] = barycentric[j];
    hpri_simplex_point(dim, corners, weights, point);
    const hpri_corners first =
        hpri_mesh_corners(state->mesh, state->first_positions, dim, own->cells[0]);
    const int side = state->mesh->face_sides[2 * (ptrdiff_t)face] % (dim + 1);
    const double area = hpri_simplex_side_area(dim, corners, side, area_vector);
    const double depth = dim * hpri_simplex_volume(dim, corners) / (area * (dim + 1));
    return (hpri_heads){hpri_dot(gravity, point) - head_at_centre(state->mesh, gravity, corners),
                        hpri_dot(gravity, point) - head_at_centre(state->mesh, gravity, first.x),
                        hpri_dot(gravity, area_vector) / area * depth};
}
