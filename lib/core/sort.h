/* Sorts and searches lists of numbers. */
#ifndef HPRI_CORE_SORT_H
#define HPRI_CORE_SORT_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t key;
    int32_t minor;
    int32_t item;
} hpri_keyed;

/* Sorts by key, then minor, then item. */
void hpri_sort(hpri_keyed *entries, size_t count);

/* Leaves the different numbers at the start, ascending, and returns how many they are. */
int32_t hpri_sort_unique(int32_t *numbers, size_t count);

/* The first of the sorted entries whose key is at least `key`, or `count`. */
size_t hpri_lower_bound(const hpri_keyed *entries, size_t count, uint64_t key);

/* One key that orders as the pair does. Neither may be negative. */
static inline uint64_t hpri_pair_key(int32_t first, int32_t second)
{
    return (uint64_t)first << 32U | (uint64_t)second;
}

#endif
