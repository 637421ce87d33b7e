/* Checks on numerical arguments, whose messages name the argument and its value. */
#ifndef HPRI_CORE_REQUIRE_H
#define HPRI_CORE_REQUIRE_H

#include "core/exchange.h"
#include <math.h>

#define HPRI_REQUIRE_ABOVE(context, x, bound)                                                      \
    HPRI_REQUIRE(context, isfinite(x) && (x) > (bound),                                            \
                 "%s is %g; it must be finite and above %s", #x, x, #bound)

#define HPRI_REQUIRE_AT_LEAST(context, x, bound)                                                   \
    HPRI_REQUIRE(context, isfinite(x) && (x) >= (bound),                                           \
                 "%s is %g; it must be finite and at least %s", #x, x, #bound)

/* For an enumeration or a small count. */
#define HPRI_REQUIRE_WITHIN(context, n, low, high)                                                 \
    HPRI_REQUIRE(context, (n) >= (low) && (n) <= (high), "%s is %d; it must be from %d to %d", #n, \
                 (int)(n), (int)(low), (int)(high))

/* For an array of `count` items, which may be NULL if it is empty. */
#define HPRI_REQUIRE_ARRAY(context, array, count)                                                  \
    HPRI_REQUIRE(context, (count) == 0 || ((count) > 0 && (array) != NULL),                        \
                 "%s is NULL, or its length is negative", #array)

#define HPRI_REQUIRE_FINITE(context, array, count)                                                 \
    HPRI_REQUIRE(context, (count) == 0 || ((array) != NULL && hpri_all_finite(array, count)),      \
                 "%s is NULL, or holds a value that is not finite", #array)

/* For an argument that differs between processes, which must all refuse it together. */
#define HPRI_REQUIRE_EVERYWHERE(context, condition, text)                                          \
    HPRI_TRY(hpri_agree(                                                                           \
        context,                                                                                   \
        (condition) ? HPR_OK : HPRI_FAIL(context, HPR_ERROR_ARGUMENT, "%s: %s", __func__, text)))

#define HPRI_REQUIRE_FINITE_EVERYWHERE(context, array, count)                                      \
    HPRI_REQUIRE_EVERYWHERE(context,                                                               \
                            (count) == 0 || ((array) != NULL && hpri_all_finite(array, count)),    \
                            #array " is NULL, or holds a value that is not finite")

static inline bool hpri_all_finite(const double *values, int64_t count)
{
    for (int64_t k = 0; k < count; k++) {
        if (!isfinite(values[k]))
            return false;
    }
    return count >= 0;
}

#endif
