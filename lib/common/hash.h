/* The 64-bit FNV-1a hash. Checkpoints store it, so it cannot change. */
#ifndef HPRI_COMMON_HASH_H
#define HPRI_COMMON_HASH_H

#include <stddef.h>
#include <stdint.h>

#define HPRI_HASH_START UINT64_C(0xcbf29ce484222325)

/* Continues a hash, which begins as HPRI_HASH_START. */
static inline uint64_t hpri_hash_bytes(uint64_t hash, const void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ ((const unsigned char *)bytes)[i]) * UINT64_C(0x100000001b3);
    return hash;
}

#endif
