/** @file
 * Status codes.
 *
 * Every call that can fail returns one of these codes, and leaves a message that names the cause
 * on its context: see hpr_context_message(). A call that fails changes none of its handles'
 * settings and no state, except that hpr_solver_advance() keeps the steps that it completed.
 */
#ifndef HPR_STATUS_H
#define HPR_STATUS_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The result of a call: HPR_OK or one of the codes below. */
typedef int32_t hpr_status;

/** Status codes. */
enum {
    HPR_OK = 0,                /**< success */
    HPR_RETRY = 1,             /**< the step was rejected; retry with a smaller one */
    HPR_ERROR_ARGUMENT = 2,    /**< an argument is null, out of range or mismatched */
    HPR_ERROR_ORDER = 3,       /**< a call is out of order, or its input is stale */
    HPR_ERROR_MEMORY = 4,      /**< out of memory */
    HPR_ERROR_FILE = 5,        /**< a file could not be read or written */
    HPR_ERROR_FORMAT = 6,      /**< a file or buffer is malformed */
    HPR_ERROR_MESH = 7,        /**< the mesh is not valid */
    HPR_ERROR_RANGE = 8,       /**< a state is outside the material's valid range */
    HPR_ERROR_CALLBACK = 9,    /**< a callback failed or returned a value that is not finite */
    HPR_ERROR_TIME_STEP = 10,  /**< no acceptable time step exists */
    HPR_ERROR_UNSUPPORTED = 11 /**< this build, processor or material cannot do that */
};

/** Describes a status code in a few words.
 *
 * @param status any value
 * @return a static string
 */
const char *hpr_status_string(hpr_status status);

#ifdef __cplusplus
}
#endif

#endif
