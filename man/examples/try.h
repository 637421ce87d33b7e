/* What the examples of the man pages share. Each commented function here is one example, and a
 * page shows the shortest that calls its function. */
#ifndef MAN_EXAMPLES_TRY_H
#define MAN_EXAMPLES_TRY_H

#include <hpr/hpr.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define TRY(call)                                                                                  \
    do {                                                                                           \
        const hpr_status tried = (call);                                                           \
        if (tried != HPR_OK)                                                                       \
            return tried;                                                                          \
    } while (0)

#endif
