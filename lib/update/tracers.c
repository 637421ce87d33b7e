/* Moves the tracers with the predicted velocity, by the midpoint rule.
 *
 * A cell's polynomial meets the boundary conditions only roughly, and a tracer would drift off the
 * boundary that it started on. So one that lies on a wall, a free surface or an interface is put
 * back on it after each step, and none passes through one. */
#include "update/tracers.h"

#include "mesh/geometry.h"

/* A tracer that has left the mesh goes on with the velocity at this distance from its last cell, in
 * units of the cell's height. Further out a polynomial grows without bound. */
static const double reach = 0.5;

/* The next three are parts of a face's size. A free surface is curved between its nodes, so a
 * tracer may lie this far from the flat face. That is too little to see, but it is an elastic
 * strain, so small displacements keep the polynomials' accuracy. */
static const double surface_play = 1e-3;
/* A tracer is on a face if it is this near, beyond any play. It covers round-off. */
static const double on_face = 1e-8;
/* A face holds it up to this far beyond its edges, so that both faces at a corner do. */
static const double overhang = 0.01;

/* A tracer passes from one face to another within 35 degrees of it. A sharper edge is a corner. */
static const double continuing_cosine = 0.82;

/* Faces beyond this many at one node hold no tracer. Where two hold it at an acute angle, it is put
 * back on each in turn, at most this often. */
enum { MAX_FACES = 32, MAX_SWEEPS = 64 };

/* A closed side of the boundary at a node, from which all its points are measured. */
typedef struct {
    int32_t side;
    bool is_free;
    hpri_corners corners; /* of its cell */
    double normal[3], size;
} face;

static face face_at(const hpri_update_job *job, const double *nodes, int32_t side, int corner)
{
    const hpr_state *state = job->state;
    const int dim = state->dim;
    const hpri_corners corners =
        hpri_mesh_corners(state->mesh, nodes, state->node_stride, side / (dim + 1));
    face f = {.side = side, .is_free = hpri_side_has(job->boundary, side, HPRI_FREE)};
    for (int k = 0; k < (dim + 1) * dim; k++)
        f.corners.x[k] = corners.x[k] - corners.x[corner * dim + k % dim];
    const double area = hpri_simplex_side_area(dim, f.corners.x, side % (dim + 1), f.normal);
    for (int i = 0; i < 3; i++)
        f.normal[i] /= area;
    f.size = dim == 2 ? area : sqrt(area);
    return f;
}

/* The closed faces at a node, at the start and at the end of the step. Returns their number. */
static int list_faces(const hpri_update_job *job, int32_t node, face *before, face *after)
{
    const hpr_mesh *mesh = job->state->mesh;
    const int32_t *start = mesh->corner_start + mesh->node_master[node];
    int count = 0;
    for (int32_t c = start[0]; c < start[1]; c++) {
        const int corner = mesh->corners[c] % (mesh->dim + 1);
        for (int k = 0; k <= mesh->dim && count < MAX_FACES; k++) {
            const int32_t side = mesh->corners[c] - corner + k;
            if (k == corner || !hpri_side_has(job->boundary, side, HPRI_WALL | HPRI_FREE))
                continue;
            before[count] = face_at(job, job->state->nodes, side, corner);
            after[count++] = face_at(job, job->nodes, side, corner);
        }
    }
    return count;
}

/* How far a point is outside a face's plane and its play: negative inside the material. */
static double height_above(const face *f, const double point[3])
{
    const double height = hpri_dot(f->normal, point);
    const double play = f->is_free ? surface_play * f->size : 0;
    return height - fmax(-play, fmin(height, play));
}

/* The least barycentric coordinate of a point's projection on a face: negative beyond an edge. */
static double coverage(int dim, const face *f, const double point[3])
{
    double foot[3], barycentric[4], least = 1;
    for (int i = 0; i < 3; i++)
        foot[i] = point[i] - hpri_dot(f->normal, point) * f->normal[i];
    hpri_simplex_barycentric(dim, f->corners.x, foot, barycentric);
    for (int k = 0; k <= dim; k++)
        least = k == f->side % (dim + 1) ? least : fmin(least, barycentric[k]);
    return least;
}

/* Whether a point in a cell lies on a face, or has passed one of that cell's own. */
static bool holds(int dim, const face *f, int32_t cell, const double point[3])
{
    const double height = height_above(f, point) / f->size;
    if (f->side / (dim + 1) == cell && height > on_face)
        return true;
    return fabs(height) <= on_face && coverage(dim, f, point) >= -overhang;
}

/* Of the faces that continue one, that over which a point lies. */
static const face *successor(int dim, const face *from, int count, const face *faces,
                             const double point[3])
{
    const face *best = from;
    for (const face *f = faces; f < faces + count; f++) {
        if (f->is_free == from->is_free && hpri_dot(f->normal, from->normal) > continuing_cosine &&
            coverage(dim, f, point) > coverage(dim, best, point))
            best = f;
    }
    return best;
}

static void put_back(int count, const face *const *faces, double point[3])
{
    bool is_off = true;
    for (int sweep = 0; sweep < MAX_SWEEPS && is_off; sweep++) {
        is_off = false;
        for (int k = 0; k < count; k++) {
            const double height = height_above(faces[k], point);
            is_off |= fabs(height) > 0.1 * on_face * faces[k]->size;
            for (int i = 0; i < 3; i++)
                point[i] -= height * faces[k]->normal[i];
        }
    }
}

/* Any face that a point of a cell lies on touches the corner with the largest coordinate. */
static int32_t nearest_node(const hpr_state *state, int32_t cell, const double point[3])
{
    double barycentric[4];
    hpri_simplex_barycentric(state->dim, hpri_record(state, cell), point, barycentric);
    int corner = 0;
    for (int k = 1; k <= state->dim; k++)
        corner = barycentric[k] > barycentric[corner] ? k : corner;
    return state->mesh->cell_nodes[cell * (state->dim + 1) + corner];
}

/* Corrects the end of a tracer's step, if it was on the boundary at the start. */
static void keep_on_boundary(const hpri_update_job *job, const hpri_tracer *tracer, double end[3])
{
    const hpr_state *state = job->state;
    const int dim = state->dim;
    const int32_t node = nearest_node(state, tracer->cell, tracer->position);
    const ptrdiff_t record = (ptrdiff_t)node * state->node_stride;
    face before[MAX_FACES], after[MAX_FACES];
    const face *holding[MAX_FACES];
    double from[3] = {0}, to[3] = {0};
    for (int i = 0; i < dim; i++) {
        from[i] = tracer->position[i] - state->nodes[record + i];
        to[i] = end[i] - job->nodes[record + i];
    }
    const int count = list_faces(job, node, before, after);
    int held = 0;
    for (int k = 0; k < count; k++) {
        if (holds(dim, &before[k], tracer->cell, from))
            holding[held++] = successor(dim, &after[k], count, after, to);
    }
    put_back(held, holding, to);
    for (int i = 0; i < dim && held > 0; i++)
        end[i] = job->nodes[record + i] + to[i];
}

static void move(const hpri_update_job *job, hpri_tracer *tracer)
{
    const hpr_predictor *predictor = job->predictor;
    const int dim = job->state->dim;
    double fields[4], point[3] = {0};
    const double *velocity = fields + 1;
    hpri_predictor_fields(predictor, tracer->cell, tracer->position, 0, reach, 1 + dim, fields);
    for (int i = 0; i < dim; i++)
        point[i] = tracer->position[i] + 0.5 * job->dt * velocity[i];
    hpri_predictor_fields(predictor, tracer->cell, point, 0.5, reach, 1 + dim, fields);
    for (int i = 0; i < dim; i++)
        point[i] = tracer->position[i] + job->dt * velocity[i];
    keep_on_boundary(job, tracer, point);
    hpri_predictor_fields(predictor, tracer->cell, point, 1, reach, 1 + dim, fields);
    for (int i = 0; i < dim; i++) {
        tracer->position[i] = point[i];
        tracer->velocity[i] = velocity[i];
    }
}

void hpri_advect_tracers(const hpri_update_job *job, hpr_state *state)
{
    for (int64_t k = 0; k < state->tracer_count; k++) {
        if (state->tracers[k].cell >= 0)
            move(job, &state->tracers[k]);
    }
}
