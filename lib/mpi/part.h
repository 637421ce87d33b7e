/* How a process's part of a mesh is made: its own piece, then the ghosts, then the halo's plan. */
#ifndef HPRI_MPI_PART_H
#define HPRI_MPI_PART_H

#include "mesh/assemble/build.h"
#include "mpi/post.h"

typedef struct {
    int64_t id, master, label;
    double position[3];
    int8_t shift[3];
} hpri_piece_node;

typedef struct {
    int64_t id, label;
    int32_t nodes[4]; /* indices into the piece's nodes */
} hpri_piece_cell;

/* What all pieces have in common. */
typedef struct {
    int dim, period_count;
    double periods[3][3];
    bool labelled;
    bool keeps_unused; /* a node of no cell is in one piece alone, which speaks for it */
} hpri_piece_kind;

/* A process's own cells and their nodes, in the host's order. */
typedef struct {
    hpri_piece_kind kind;
    int32_t node_count, cell_count;
    hpri_piece_node *nodes;
    hpri_piece_cell *cells;
} hpri_piece;

typedef struct {
    int64_t id, label;
    hpri_piece_node nodes[4];
} hpri_ghost;

typedef struct {
    size_t count;
    hpri_keyed *addresses; /* sorted; the minor is the first hpri_halo that has the cell */
    hpri_ghost *cells;
} hpri_ghosts;

/* The ghosts that share a node, or a periodic copy of one, with the piece. */
hpr_status hpri_find_near_ghosts(hpri_scratch *scratch, const hpri_piece *piece, hpri_ghosts *near);

/* Those, and all that a stencil can reach. `draft` is the piece with its near ghosts. */
hpr_status hpri_find_all_ghosts(hpri_scratch *scratch, const hpri_piece *piece,
                                const hpr_mesh *draft, const uint64_t *draft_addresses,
                                const hpri_ghosts *near, hpri_ghosts *all);

/* Builds a mesh, and lists the address of each of its cells. It does not communicate. */
hpr_status hpri_assemble(hpri_scratch *scratch, const hpri_piece *piece, const hpri_ghosts *ghosts,
                         hpr_mesh **mesh, uint64_t **addresses);

/* All of the above, and the plan. The caller then adds any groups, and calls
 * hpri_mesh_collect_untagged(). */
hpr_status hpri_make_part(hpr_context *context, const hpri_piece *piece, hpr_mesh **mesh);

#endif
