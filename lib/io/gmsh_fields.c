/* The small items that all sections of a Gmsh file are made of. */
#include "core/sort.h"
#include "io/gmsh.h"
#include <stdlib.h>
#include <string.h>

void hpri_gmsh_append(hpri_gmsh *file, hpri_list *list, const void *item, size_t size)
{
    enum { FIRST_CAPACITY = 16 };
    if (list->count == INT32_MAX)
        hpri_scan_fail(&file->scanner, "the file holds more than %d items of one kind", INT32_MAX);
    if (file->scanner.status != HPR_OK)
        return;
    if (list->count == list->capacity) {
        const size_t capacity = list->count + list->count / 2 + FIRST_CAPACITY;
        void *items = hpri_allocate(file->scanner.context, capacity, size);
        if (items == NULL) {
            file->scanner.status = HPR_ERROR_MEMORY;
            return;
        }
        if (list->count > 0)
            memcpy(items, list->items, list->count * size);
        hpri_free(file->scanner.context, list->items);
        list->items = items;
        list->capacity = capacity;
    }
    memcpy((char *)list->items + list->count++ * size, item, size);
}

/* A physical tag's sign only gives the entity's orientation, and 0 means no group. */
void hpri_gmsh_add_member(hpri_gmsh *file, int dim, int32_t entity, int32_t physical)
{
    if (physical == 0 || physical == INT32_MIN)
        return;
    const hpri_keyed member = {.key = (uint64_t)abs(physical), .item = entity};
    hpri_list *list = &file->members[dim];
    const hpri_keyed *members = list->items;
    if (list->count == 0 || memcmp(&members[list->count - 1], &member, sizeof member) != 0)
        hpri_gmsh_append(file, list, &member, sizeof member);
}

int64_t hpri_gmsh_count(hpri_gmsh *file, const char *what)
{
    const int64_t count = hpri_scan_long(&file->scanner, what);
    if (count < 0)
        hpri_scan_fail(&file->scanner, "%s is %lld; export the mesh again", what, (long long)count);
    return count < 0 ? 0 : count;
}

int64_t hpri_gmsh_number(hpri_gmsh *file, const char *what)
{
    if (file->scanner.binary && file->version != HPRI_MSH_41)
        return hpri_scan_int(&file->scanner, what);
    return hpri_scan_long(&file->scanner, what);
}

int hpri_gmsh_dimension(hpri_gmsh *file)
{
    const int32_t dim = hpri_scan_int(&file->scanner, "a dimension");
    if (dim >= 0 && dim <= 3)
        return dim;
    hpri_scan_fail(&file->scanner, "a dimension is %d, not 0 to 3; export the mesh again", dim);
    return 0;
}

void hpri_gmsh_skip_reals(hpri_gmsh *file, int64_t count, const char *what)
{
    for (int64_t i = 0; hpri_gmsh_more(file, i, count); i++)
        (void)hpri_scan_real(&file->scanner, what);
}
