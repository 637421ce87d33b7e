/* Kernels: how they are named, chosen at run time and spread over threads.
 *
 * A source in a per_dim folder is compiled for each instruction set and dimension, and one in a
 * per_degree folder for each degree as well. */
#ifndef HPRI_CORE_KERNEL_H
#define HPRI_CORE_KERNEL_H

#include "config.h"
#include "core/context.h"
#include "core/threads.h"

/* The length of a record that the widest vectors can move. */
#define HPRI_PAD(count) (((count) + 7) / 8 * 8)

enum { HPRI_MAX_LANES = 8 };

/* Why a kernel could not finish: a callback of the host's failed, or gave a value that is not
 * finite. Kernels run on threads, so the caller writes the message. */
typedef enum {
    HPRI_NO_FAULT,
    HPRI_PRESSURE_FAILED,
    HPRI_PRESSURE_NOT_FINITE,
    HPRI_TEMPERATURE_FAILED,
    HPRI_TEMPERATURE_NOT_FINITE,
    HPRI_POTENTIAL_FAILED,
    HPRI_POTENTIAL_NOT_FINITE,
    HPRI_RELAXATION_FAILED,
    HPRI_RELAXATION_NOT_FINITE,
    HPRI_SOURCE_FAILED,
    HPRI_SOURCE_NOT_FINITE,
    HPRI_FLOW_STRESS_FAILED,
    HPRI_FLOW_STRESS_NOT_FINITE,
    HPRI_FLUX_FAILED,
    HPRI_FLUX_NOT_FINITE
} hpri_fault;

#define HPRI_CHECK(call)                                                                           \
    do {                                                                                           \
        const hpri_fault check_fault = (call);                                                     \
        if (check_fault != HPRI_NO_FAULT)                                                          \
            return check_fault;                                                                    \
    } while (0)

/* Does one block of a job: as many cells, faces or nodes as a vector has lanes. */
typedef hpri_fault hpri_kernel(const void *job, int32_t block);

int hpri_lanes(const hpr_context *context);
int32_t hpri_block_count(const hpr_context *context, int32_t items);

/* Runs a kernel on every block, on the context's threads. */
hpr_status hpri_run(hpr_context *context, hpri_kernel *kernel, const void *job, int32_t blocks);

/* Turns a fault into a status and a message. */
hpr_status hpri_fault_status(hpr_context *context, hpri_fault fault);

/* The name of this compilation of a function. */
#define HPRI_PER_DIM(name) HPRI_PASTE_DIM(name, HPRI_ISA, HPRI_DIM)
#define HPRI_PER_DEGREE(name) HPRI_PASTE_DEGREE(name, HPRI_ISA, HPRI_DIM, HPRI_DEGREE)
#define HPRI_PASTE_DIM(name, isa, dim) HPRI_DIM_NAME(name, isa, dim)
#define HPRI_PASTE_DEGREE(name, isa, dim, degree) HPRI_DEGREE_NAME(name, isa, dim, degree)
#define HPRI_DIM_NAME(name, isa, dim) name##_##isa##_##dim##d
#define HPRI_DEGREE_NAME(name, isa, dim, degree) name##_##isa##_##dim##d_m##degree

/* clang-format off */
#if HPRI_HAVE_BASELINE
#define HPRI_IF_BASELINE(...) __VA_ARGS__
#else
#define HPRI_IF_BASELINE(...)
#endif
#if HPRI_HAVE_AVX2
#define HPRI_IF_AVX2(...) __VA_ARGS__
#else
#define HPRI_IF_AVX2(...)
#endif
#if HPRI_HAVE_AVX512
#define HPRI_IF_AVX512(...) __VA_ARGS__
#else
#define HPRI_IF_AVX512(...)
#endif

#define HPRI_DIMS(name, isa) HPRI_DIM_NAME(name, isa, 2), HPRI_DIM_NAME(name, isa, 3)
#define HPRI_DEGREES(name, isa)                                                                    \
    HPRI_DEGREE_NAME(name, isa, 2, 0), HPRI_DEGREE_NAME(name, isa, 2, 1),                          \
    HPRI_DEGREE_NAME(name, isa, 2, 2), HPRI_DEGREE_NAME(name, isa, 2, 3),                          \
    HPRI_DEGREE_NAME(name, isa, 2, 4), HPRI_DEGREE_NAME(name, isa, 3, 0),                          \
    HPRI_DEGREE_NAME(name, isa, 3, 1), HPRI_DEGREE_NAME(name, isa, 3, 2),                          \
    HPRI_DEGREE_NAME(name, isa, 3, 3)

#define HPRI_TABLE(name, variants, count)                                                          \
    HPRI_IF_BASELINE(hpri_kernel variants(name, baseline);)                                        \
    HPRI_IF_AVX2(hpri_kernel variants(name, avx2);)                                                \
    HPRI_IF_AVX512(hpri_kernel variants(name, avx512);)                                            \
    static hpri_kernel *const name##_table[3][count] = {                                           \
        HPRI_IF_BASELINE([HPR_ISA_BASELINE] = {variants(name, baseline)},)                         \
        HPRI_IF_AVX2([HPR_ISA_AVX2] = {variants(name, avx2)},)                                     \
        HPRI_IF_AVX512([HPR_ISA_AVX512] = {variants(name, avx512)},)}
/* clang-format on */

/* Lists all compilations of a kernel, at file scope; the FOR macros then pick one. */
#define HPRI_DIM_KERNELS(name) HPRI_TABLE(name, HPRI_DIMS, 2)
#define HPRI_DEGREE_KERNELS(name) HPRI_TABLE(name, HPRI_DEGREES, 9)
#define HPRI_FOR_DIM(name, context, dim) name##_table[(context)->isa][(dim)-2]
#define HPRI_FOR_DEGREE(name, context, dim, degree)                                                \
    name##_table[(context)->isa][5 * ((dim)-2) + (degree)]

#endif
