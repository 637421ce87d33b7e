/* A block of faces as the update integrates their fluxes. */
#ifndef HPRI_UPDATE_FACE_BLOCK_H
#define HPRI_UPDATE_FACE_BLOCK_H

#include "simplex/simd_galerkin.h"
#include "update/simd_boundary.h"

enum { STANDING = HPRI_STANDING_STRIDE(DIM, DEGREE) };

typedef struct {
    int32_t cells[LANES];
    const hpri_medium *medium; /* of all those cells */
    vec head[P_HEAD];
    /* Each node of the face in the cell's reference coordinates: at first, and its change. */
    vec start[DIM][DIM], shift[DIM][DIM];
    mask demoted;
    trace constant; /* if any is */
} face_side;

typedef struct {
    int32_t faces[LANES];
    bool on_boundary;
    bool joins_cells; /* inside, or at an interface */
    int side_count;   /* at an open side the second, if any, is the same cell further in */
    vec nodes[DIM][NODE_STRIDE];
    face_side sides[2];
    boundary_block boundary;
} face_block;

/* The results of the faces, or of each of their points. */
typedef struct {
    vec totals[SIDE_POINTS][MAX_RESULT];
    vec standing[STANDING];
    vec area;                            /* of the simplex, at the last time node */
    vec girths[SIDE_POINTS], mean_girth; /* likewise */
    vec jump;                            /* likewise */
    vec hoop_pressures[2], weight;       /* their integrals, and that of 1 */
} face_sums;

#define hpri_load_standing HPRI_PER_DEGREE(hpri_load_standing)
#define hpri_settle HPRI_PER_DEGREE(hpri_settle)
#define hpri_add_hoop_pressures HPRI_PER_DEGREE(hpri_add_hoop_pressures)
#define hpri_store_hoop_pressures HPRI_PER_DEGREE(hpri_store_hoop_pressures)
#define hpri_store_faces HPRI_PER_DEGREE(hpri_store_faces)

/* The standing jumps at the start of the step; zero where the faces have none. */
void hpri_load_standing(const hpri_update_job *job, const face_block *b, face_sums *sums);

/* Moves them towards the actual jumps, and stores them. */
void hpri_settle(const hpri_update_job *job, const face_block *b, face_sums *sums);

/* Adds the pressure that a point's flux passes on, less that of each side. */
void hpri_add_hoop_pressures(const face_block *b, const face_point *at, const trace sides[2],
                             const vec *result, vec weight, face_sums *sums);
void hpri_store_hoop_pressures(const hpri_update_job *job, const face_block *b,
                               const face_sums *sums);

/* Stores the results, and on the boundary the spills and the reports. */
void hpri_store_faces(const hpri_update_job *job, const face_block *b, face_sums *sums);

#endif
