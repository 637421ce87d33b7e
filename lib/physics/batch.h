/* Runs the physics kernels on a few points in three dimensions, for the code outside the loop. */
#ifndef HPRI_PHYSICS_BATCH_H
#define HPRI_PHYSICS_BATCH_H

#include "core/kernel.h"
#include "physics/variables.h"

enum {
    HPRI_BATCH = 32,
    HPRI_B_RHO = 0,
    HPRI_B_V = 1,
    HPRI_B_U = HPRI_F_U(3),
    HPRI_B_P = HPRI_F_P(3),
    HPRI_B_SIGMA = HPRI_F_SIGMA(3),
    HPRI_B_A = HPRI_F_A(3),
    HPRI_B_J = HPRI_F_J(3),
    HPRI_B_FIELDS = HPRI_FIELDS(3, HPRI_HEAT) + HPRI_MAX_HISTORY
};

typedef struct {
    _Alignas(HPRI_ALIGNMENT) double fields[HPRI_B_FIELDS][HPRI_BATCH];
    double thermo[HPRI_THERMO][HPRI_BATCH];
    double speeds2[4][HPRI_BATCH];
    double flow_stress[HPRI_BATCH]; /* the static one, after the closure of a yielding solid */
    double intensity[HPRI_BATCH];   /* sigma_I, after the closure */
    double scalars[HPR_MAX_SCALARS][HPRI_BATCH];
    int count;
} hpri_batch;

typedef enum {
    HPRI_RUN_EOS,       /* rho and e give p and the rest of the equation of state */
    HPRI_RUN_POTENTIAL, /* rho and A give sigma, E2 and the stiffness */
    HPRI_RUN_RESCALING, /* the same, after A is scaled so that det A = rho / rho0 */
    HPRI_RUN_CLOSURE,   /* the evolved fields give all the others */
    HPRI_RUN_RELAX,     /* A relaxes over dt */
    HPRI_RUN_SPEEDS     /* the closure, then the squared speeds along a unit direction */
} hpri_operation;

/* Only the handle that the operation needs has to be set. */
typedef struct {
    hpri_operation operation;
    const hpr_eos *eos;
    const hpr_potential *potential;
    const hpr_material *material;
    double dt, direction[3];
    hpri_batch *batch;
} hpri_batch_job;

/* The size of the batch that starts at `first`. */
static inline int hpri_batch_size(int64_t first, int64_t count)
{
    return count - first < HPRI_BATCH ? (int)(count - first) : HPRI_BATCH;
}

/* The index of a symmetric tensor's component, from its index among all nine. */
static inline int hpri_symmetric_index(int k)
{
    return k / 3 == k % 3 ? k / 3 : 2 + k / 3 + k % 3;
}

hpr_status hpri_batch_run(hpr_context *context, const hpri_batch_job *job);

hpr_status hpri_batch_close(const hpr_material *material, hpri_batch *batch);

/* Sets point i's density and distortion, or refuses them; `index` is for the message. */
hpr_status hpri_batch_set_strain(hpr_context *context, hpri_batch *batch, int i, int64_t index,
                                 double density, const double *distortion);

/* Sets point i from a medium's components. Unless they are `conserved`, v, U and s stand in place
 * of rho v, rho E and rho s. */
void hpri_batch_set(const hpri_medium *medium, bool conserved, const double *variables,
                    hpri_batch *batch, int i);

void hpri_batch_get_conserved(const hpri_medium *medium, const hpri_batch *batch, int i,
                              double *variables);

/* The least length of a primitive row. */
int hpri_row_length(const hpr_material *material);

/* Writes point i of a closed batch to the entries of a primitive row that a strain changes. */
void hpri_batch_to_row(const hpr_material *material, const hpri_batch *batch, int i, double *row);

/* Fills and closes a batch from primitive rows. Messages give the row's point if there are points,
 * or else its index from `first`. */
hpr_status hpri_batch_from_rows(const hpr_material *material, int dim, int count, int stride,
                                const double *rows, const double *points, int64_t first,
                                hpri_batch *batch);

/* Fills and closes a batch from a host's callback. */
hpr_status hpri_batch_from_callback(const hpr_material *material, int dim, int count,
                                    const double *points, double time, hpr_primitive_fn function,
                                    void *data, hpri_batch *batch);

/* Reads a field from a closed batch: values[count][components]. */
void hpri_batch_field(const hpr_material *material, const hpri_batch *batch, hpr_field field,
                      double *values);

#endif
