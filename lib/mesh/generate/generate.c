/* Collects a generator's nodes and cells, and makes a mesh with named groups of them. */
#include "mesh/generate/generate.h"

#include "mesh/assemble/build.h"
#include <math.h>

double hpri_count_steps(double length, double step, double least)
{
    /* The cap is far beyond any mesh, and keeps the product of three counts finite. */
    const double most = 1e60;
    return step * most < length ? most : fmax(round(length / step), least);
}

hpr_status hpri_sketch_begin(hpri_sketch *sketch, double size, double node_count, double cell_count)
{
    if (cell_count > HPRI_MAX_CELLS)
        return HPRI_FAIL(sketch->context, HPR_ERROR_ARGUMENT,
                         "size = %g asks for %.3g cells, and the limit is %d; use a larger size",
                         size, cell_count, HPRI_MAX_CELLS);
    if (HPRI_NEW(sketch->context, sketch->positions, 3 * node_count) &&
        HPRI_NEW(sketch->context, sketch->cell_nodes, (sketch->dim + 1) * cell_count))
        return HPR_OK;
    hpri_free(sketch->context, sketch->positions);
    return HPR_ERROR_MEMORY;
}

void hpri_sketch_node(hpri_sketch *sketch, double x, double y, double z)
{
    double *position = &sketch->positions[3 * sketch->node_count++];
    position[0] = x;
    position[1] = y;
    position[2] = z;
}

void hpri_sketch_cell(hpri_sketch *sketch, int64_t a, int64_t b, int64_t c, int64_t d)
{
    int64_t *nodes = &sketch->cell_nodes[(sketch->dim + 1) * sketch->cell_count++];
    nodes[0] = a;
    nodes[1] = b;
    nodes[2] = c;
    if (sketch->dim == 3)
        nodes[3] = d;
}

static hpr_status add_groups(hpr_mesh *mesh, const char *const *names, int group_count,
                             int (*group_of)(const hpr_mesh *, int32_t))
{
    int32_t *faces = NULL;
    if (!HPRI_NEW(mesh->object.context, faces, mesh->face_count - mesh->interior_count))
        return HPR_ERROR_MEMORY;
    hpr_status status = HPR_OK;
    for (int group = 0; group < group_count && status == HPR_OK; group++) {
        size_t count = 0;
        for (int32_t face = mesh->interior_count; face < mesh->face_count; face++)
            if (group_of(mesh, face) == group)
                faces[count++] = face;
        status = hpri_mesh_append_group(mesh, names[group], group + 1, faces, count);
    }
    hpri_free(mesh->object.context, faces);
    HPRI_TRY(status);
    return hpri_mesh_collect_untagged(mesh);
}

hpr_status hpri_sketch_finish(hpri_sketch *sketch, const char *const *names, int group_count,
                              int (*group_of)(const hpr_mesh *, int32_t), hpr_mesh **mesh)
{
    const hpri_mesh_input input = {.dim = sketch->dim,
                                   .node_count = sketch->node_count,
                                   .positions = sketch->positions,
                                   .cell_count = sketch->cell_count,
                                   .cell_nodes = sketch->cell_nodes};
    hpr_status status = hpri_mesh_build(sketch->context, &input, mesh);
    hpri_free(sketch->context, sketch->positions);
    hpri_free(sketch->context, sketch->cell_nodes);
    if (status == HPR_OK)
        status = add_groups(*mesh, names, group_count, group_of);
    if (status != HPR_OK)
        hpr_mesh_destroy(mesh);
    return status;
}
