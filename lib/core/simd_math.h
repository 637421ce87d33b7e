/* Elementary functions on vectors, good to a few units in the last place for normal arguments. */
#ifndef HPRI_CORE_SIMD_MATH_H
#define HPRI_CORE_SIMD_MATH_H

#include "core/simd.h"

/* Adding this rounds a small number to an integer, and leaves it in the low bits. */
#define ROUNDER 0x1.8p52
#define LN2_HIGH 0x1.62e42fee00000p-1
#define LN2_LOW 0x1.a39ef35793c76p-33

INLINE vec small_integer_to_vec(bits n)
{
    return (vec)(n + (bits)splat(ROUNDER)) - ROUNDER;
}

/* Saturates outside |x| < 700. */
INLINE vec vexp(vec x)
{
    static const double inverse_factorial[] = {
        1.0 / 6227020800, 1.0 / 479001600, 1.0 / 39916800, 1.0 / 3628800, 1.0 / 362880,
        1.0 / 40320,      1.0 / 5040,      1.0 / 720,      1.0 / 120,     1.0 / 24,
        1.0 / 6,          1.0 / 2,         1.0 / 1,        1.0 / 1};
    x = clamp(x, -700, 700);
    const vec rounded = x * (1 / (LN2_HIGH + LN2_LOW)) + ROUNDER;
    const vec n = rounded - ROUNDER;
    const vec r = (x - n * LN2_HIGH) - n * LN2_LOW;
    const vec r2 = r * r;
    vec odd = splat(0), even = splat(0);
    UNROLL (k, 7) {
        odd = odd * r2 + inverse_factorial[2 * k];
        even = even * r2 + inverse_factorial[2 * k + 1];
    }
    return (vec)((bits)(even + odd * r) + ((bits)rounded << 52));
}

/* With x = 2^n m and m within a factor sqrt(2) of 1, ln m = 2 atanh((m - 1) / (m + 1)). */
INLINE vec vlog(vec x)
{
    const bits one = (bits)splat(1);
    const bits biased = ((bits)x + (one - (bits)splat(0.70710678118654752))) >> 52;
    const vec m = (vec)((bits)x - (biased << 52) + one);
    const vec n = small_integer_to_vec(biased) - 1023;
    const vec s = (m - 1) / (m + 1);
    const vec s2 = s * s, s4 = s2 * s2;
    vec odd = splat(0), even = splat(0);
    UNROLL (k, 5) {
        odd = odd * s4 + 2.0 / (19 - 4 * k);
        even = even * s4 + 2.0 / (17 - 4 * k);
    }
    return n * LN2_HIGH + (s * (even + odd * s2) + n * LN2_LOW);
}

/* x^(-1/3) for positive x. A third of the high word gives it to 4%; each step cubes the error. */
INLINE vec inverse_cbrt(vec x)
{
    const vec high = small_integer_to_vec((bits)x >> 32);
    vec r = (vec)((bits)((0x553ef0ff - high * (1.0 / 3)) + ROUNDER) << 32);
    UNROLL (step, 3) {
        const vec e = 1 - (x * r) * (r * r);
        r += (r * e) * (1.0 / 3 + e * (2.0 / 9));
    }
    return r;
}

INLINE vec vcbrt(vec x)
{
    const vec r = inverse_cbrt(x);
    return x * r * r;
}

/* x^p for positive x; by multiplication for the small whole powers that materials mostly have. */
INLINE vec vpow(vec x, double p)
{
    if (p == 1)
        return x;
    if (p == 2)
        return x * x;
    if (p == 3)
        return x * x * x;
    return vexp(p * vlog(x));
}

#endif
