#include <hpr/status.h>

const char *hpr_status_string(hpr_status status)
{
    static const char *const texts[] = {
        [HPR_OK] = "success",
        [HPR_RETRY] = "step rejected",
        [HPR_ERROR_ARGUMENT] = "bad argument",
        [HPR_ERROR_ORDER] = "call out of order",
        [HPR_ERROR_MEMORY] = "out of memory",
        [HPR_ERROR_FILE] = "file error",
        [HPR_ERROR_FORMAT] = "malformed input",
        [HPR_ERROR_MESH] = "invalid mesh",
        [HPR_ERROR_RANGE] = "state out of range",
        [HPR_ERROR_CALLBACK] = "callback failed",
        [HPR_ERROR_TIME_STEP] = "no acceptable time step",
        [HPR_ERROR_UNSUPPORTED] = "not supported",
    };
    const hpr_status count = sizeof texts / sizeof *texts;
    return status >= 0 && status < count ? texts[status] : "unknown status";
}
