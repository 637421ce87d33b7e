/* The vector type of the kernels: one cell, face or node in each lane.
 *
 * No result may depend on what the other lanes hold, since that changes with the partition. */
#ifndef HPRI_CORE_SIMD_H
#define HPRI_CORE_SIMD_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

enum { LANES = HPRI_LANES, DIM = HPRI_DIM, CORNERS = DIM + 1 };

typedef double vec __attribute__((vector_size(8 * HPRI_LANES)));
typedef int64_t mask __attribute__((vector_size(8 * HPRI_LANES))); /* a lane is 0 or all ones */
typedef uint64_t bits __attribute__((vector_size(8 * HPRI_LANES)));

#define INLINE static inline __attribute__((always_inline, unused))

/* A loop with a constant bound, unrolled so that its arrays live in registers. */
#ifdef __clang__
#define UNROLL_HINT
#else
#define UNROLL_HINT _Pragma("GCC unroll 32")
#endif
/* NOLINTNEXTLINE(bugprone-macro-parentheses) */
#define UNROLL(i, n) UNROLL_HINT for (int i = 0, i##_end = (n); i < i##_end; i++)

/* Four operations have no portable form. They are single instructions here, because parsing the
 * header of the intrinsics would double the time of the build. */
#ifdef __AVX__
#define INSTRUCTION(name, a, b) __asm__("v" name " %2, %1, %0" : "=v"(a) : "v"(a), "v"(b))
#elif defined(__SSE2__)
#define INSTRUCTION(name, a, b) __asm__(name " %1, %0" : "+x"(a) : "x"(b))
#endif

INLINE vec splat(double x)
{
    return x - (vec){0};
}

INLINE vec choose(mask condition, vec yes, vec no)
{
    return (vec)((condition & (mask)yes) | (~condition & (mask)no));
}

INLINE bool any(mask condition)
{
#if HPRI_LANES == 8
    uint8_t signs;
    __asm__("vpmovq2m %1, %0" : "=k"(signs) : "v"(condition));
    return signs != 0;
#elif HPRI_LANES == 4
    return __builtin_ia32_movmskpd256((vec)condition) != 0;
#else
    return (condition[0] | condition[1]) != 0;
#endif
}

/* Minimum and maximum return b if either is NaN. */
INLINE vec vmin(vec a, vec b)
{
#ifdef INSTRUCTION
    INSTRUCTION("minpd", a, b);
    return a;
#else
    return choose(a < b, a, b);
#endif
}

INLINE vec vmax(vec a, vec b)
{
#ifdef INSTRUCTION
    INSTRUCTION("maxpd", a, b);
    return a;
#else
    return choose(a > b, a, b);
#endif
}

INLINE vec vsqrt(vec x)
{
#ifdef __AVX__
    __asm__("vsqrtpd %1, %0" : "=v"(x) : "v"(x));
    return x;
#else
    return (vec){sqrt(x[0]), sqrt(x[1])};
#endif
}

INLINE vec vabs(vec x)
{
    return (vec)((mask)x & INT64_MAX);
}

INLINE vec positive_part(vec x)
{
    return vmax(x, splat(0));
}

INLINE vec clamp(vec x, double low, double high)
{
    return vmin(vmax(x, splat(low)), splat(high));
}

/* By the bits, so that a NaN raises no exception. */
INLINE mask is_finite(vec x)
{
    return (mask)vabs(x) < (mask)splat(INFINITY);
}

/* Keeps a denominator from zero. Its square, and any physical value over it, stay in range. */
#define TINY 1e-140

INLINE void store_lanes(vec x, double *lanes)
{
    __builtin_memcpy(lanes, &x, sizeof x);
}

INLINE double sum_lanes(vec x)
{
    double sum = 0;
    UNROLL (lane, LANES)
        sum += x[lane];
    return sum;
}

INLINE double max_lane(vec x)
{
    double largest = x[0];
    UNROLL (lane, LANES)
        largest = x[lane] > largest ? x[lane] : largest;
    return largest;
}

#endif
