#include <hpr/version.h>

#include <stddef.h>

void hpr_version(int32_t *major, int32_t *minor, int32_t *patch)
{
    if (major != NULL)
        *major = HPR_VERSION_MAJOR;
    if (minor != NULL)
        *minor = HPR_VERSION_MINOR;
    if (patch != NULL)
        *patch = HPR_VERSION_PATCH;
}
