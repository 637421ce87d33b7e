/* The faces as the update's kernels take them. */
#include "update/update.h"

#include "mesh/topology.h"

static void orient_faces(const hpr_mesh *mesh, hpri_face *faces)
{
    const int dim = mesh->dim;
    for (ptrdiff_t index = 0; index < mesh->face_count; index++) {
        const int32_t *sides = mesh->face_sides + 2 * index;
        const int32_t other = sides[1] >= 0 ? sides[1] : hpri_side_partner(mesh, sides[0]);
        hpri_face *face = &faces[index];
        for (int s = 0; s < 2; s++) {
            const ptrdiff_t side = s == 0 || other < 0 ? sides[0] : other;
            face->cells[s] = (int32_t)(side / (dim + 1));
            for (int j = 0; j < dim; j++)
                face->corners[s][j] =
                    mesh->side_corners[side * dim + hpri_side_outward_entry(mesh, sides[0], j)];
        }
        for (int j = 0; j < dim; j++)
            face->nodes[j] = mesh->cell_nodes[face->cells[0] * (dim + 1) + face->corners[0][j]];
    }
}

static hpri_face_run run_from(const hpr_mesh *mesh, int32_t face)
{
    const int32_t partner = hpri_side_partner(mesh, mesh->face_sides[2 * (ptrdiff_t)face]);
    return (hpri_face_run){.first = face,
                           .end = face + 1,
                           .zone = hpri_zone_of_face(mesh, face),
                           .partner = partner < 0 ? -1 : hpri_zone_of_side(mesh, partner)};
}

/* Counts the runs, and lists them unless `runs` is NULL. */
static int32_t find_runs(const hpr_mesh *mesh, hpri_face_run *runs)
{
    int32_t count = 0;
    hpri_face_run last = {.zone = -1};
    for (int32_t face = 0; face < mesh->face_count; face++) {
        const hpri_face_run own = run_from(mesh, face);
        if (face == mesh->interior_count || own.zone != last.zone || own.partner != last.partner) {
            last = own;
            count++;
        }
        last.end = own.end;
        if (runs != NULL)
            runs[count - 1] = last;
    }
    return count;
}

hpr_status hpri_list_faces(hpr_update *update)
{
    const hpr_mesh *mesh = update->mesh;
    update->run_count = find_runs(mesh, NULL);
    if (!HPRI_ARRAY(update, faces, mesh->face_count) ||
        !HPRI_ARRAY(update, runs, update->run_count))
        return HPR_ERROR_MEMORY;
    orient_faces(mesh, update->faces);
    find_runs(mesh, update->runs);
    return HPR_OK;
}
