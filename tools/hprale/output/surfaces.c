#include "output/surfaces.h"

#include "files/files.h"
#include "team/transport.h"

#include <stdlib.h>
#include <string.h>

#define SURFACE_NAME "surface_%s.csv"

static const char heading[] = "x,y,z,area,pressure,traction_x,traction_y,traction_z,friction_x,"
                              "friction_y,friction_z,heat_flux,mass_flux\n";

struct faces {
    int64_t count;
    double (*rows)[HPR_SURFACE_SIZE];
};

void surfaces_reserve(const struct problem *problem, struct folder *folder)
{
    for (size_t i = 0; i < problem->surfaces.count; i++) {
        char *name = format_string(SURFACE_NAME, problem->surfaces.items[i]);
        folder_reserve(folder, name);
        free(name);
    }
}

/* By x, then by y and by z. So the order is the same for any number of processes. */
static int compare_rows(const void *first, const void *second)
{
    const double *a = first, *b = second;
    int k = 0;
    while (k + 1 < HPR_SURFACE_SIZE && a[k] == b[k])
        k++;
    return (a[k] > b[k]) - (a[k] < b[k]);
}

/* Adds the faces of a process to those that every process has. */
static void add_faces(const struct faces *own, int rank, struct faces *all)
{
    int64_t count = own->count;
    transport_broadcast(rank, &count, sizeof count);
    all->rows = reallocate(all->rows, (size_t)(all->count + count) + 1, sizeof *all->rows);
    const size_t size = (size_t)count * sizeof *all->rows;
    if (rank == transport_rank())
        memcpy(all->rows + all->count, own->rows, size);
    transport_broadcast(rank, all->rows + all->count, size);
    all->count += count;
}

static hpr_status gather(const struct simulation *simulation, const char *group, struct faces *all)
{
    struct faces own = {0};
    hpr_mesh_get_group_face_count(simulation->problem->mesh, group, &own.count);
    own.rows = allocate((size_t)own.count + 1, sizeof *own.rows);
    const hpr_status status = hpr_update_get_surface(simulation->update, group, own.rows[0]);
    for (int rank = 0; rank < transport_size(); rank++)
        add_faces(&own, rank, all);
    if (all->count > 0)
        qsort(all->rows, (size_t)all->count, sizeof *all->rows, compare_rows);
    free(own.rows);
    return status;
}

static int write_surface(struct folder *folder, const char *group, const struct faces *faces)
{
    struct text table = {0};
    text_printf(&table, "%s", heading);
    for (int64_t i = 0; i < faces->count; i++) {
        for (int k = 0; k < HPR_SURFACE_SIZE; k++) {
            text_number(&table, faces->rows[i][k]);
            text_append(&table, k + 1 < HPR_SURFACE_SIZE ? "," : "\n", 1);
        }
    }
    char *name = format_string(SURFACE_NAME, group);
    const int status = file_replace(folder_path(folder, name), &table, CACHED);
    free(name);
    text_free(&table);
    return status;
}

int surfaces_write(const struct simulation *simulation, struct folder *folder)
{
    const struct names *groups = &simulation->problem->surfaces;
    int status = EXIT_DONE;
    for (size_t i = 0; i < groups->count && !status; i++) {
        struct faces faces = {0};
        const hpr_status found = gather(simulation, groups->items[i], &faces);
        if (found != HPR_ERROR_ORDER)
            status = simulation_check(simulation, found);
        if (found == HPR_OK)
            status = write_surface(folder, groups->items[i], &faces);
        free(faces.rows);
    }
    return status;
}
