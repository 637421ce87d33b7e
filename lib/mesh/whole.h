/* The whole mesh as one part of it sees it: cells and nodes in the order of their global ids.
 *
 * Files hold them in that order. They pass through a window, so that no process needs room for
 * all. On one process the global ids are the host's indices. */
#ifndef HPRI_MESH_WHOLE_H
#define HPRI_MESH_WHOLE_H

#include "mesh/mesh.h"

enum { HPRI_WINDOW_BYTES = 1 << 20 };

/* Consecutive items of the whole mesh. */
typedef struct {
    const hpri_id_map *id_map;
    size_t item_size;
    unsigned char *bytes;
    int64_t first, count;
} hpri_window;

/* Moves one item between a window and the cell or node with this host index. */
typedef void hpri_item_fn(void *data, int32_t host, unsigned char *item);

/* Moves a window, which starts with first and count 0, to the next items. False after the last. */
bool hpri_window_next(hpri_window *window);

/* Fills the window on every process. Items that no process has are zero. */
void hpri_window_gather(const hpr_context *context, const hpri_window *window, hpri_item_fn *put,
                        void *data);

/* Hands over those of the window's items that this process has. */
void hpri_window_scatter(const hpri_window *window, hpri_item_fn *take, void *data);

/* Numbers items of owned cells across all processes. Each entry comes with its cell's global id as
 * its key, and they are numbered in their sorted order. `bytes` is a window's room. */
void hpri_mesh_number_items(const hpr_mesh *mesh, unsigned char *bytes, hpri_id_map *items);

/* Numbers the boundary faces of all processes, in the order of their cells' global ids and then of
 * their sides. The map's items are faces. `bytes` is a window's room. Free the map's entries even
 * if this fails. */
hpr_status hpri_mesh_number_boundary(const hpr_mesh *mesh, unsigned char *bytes,
                                     hpri_id_map *faces);

/* The owned cell with a global id, or -1. */
int32_t hpri_mesh_find_cell(const hpr_mesh *mesh, int64_t id);

/* HPR_ERROR_ARGUMENT for a mesh that is not distributed although its context has processes. */
hpr_status hpri_mesh_require_part(const hpr_mesh *mesh, const char *function);

/* HPR_ERROR_UNSUPPORTED if the gaps between the node ids would swamp a file. */
hpr_status hpri_mesh_require_dense(const hpr_mesh *mesh);

#endif
