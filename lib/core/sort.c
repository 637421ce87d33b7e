#include "core/sort.h"

#include <stdlib.h>

static int compare_keyed(const void *left, const void *right)
{
    const hpri_keyed *a = left, *b = right;
    if (a->key != b->key)
        return a->key < b->key ? -1 : 1;
    if (a->minor != b->minor)
        return a->minor < b->minor ? -1 : 1;
    return (a->item > b->item) - (a->item < b->item);
}

void hpri_sort(hpri_keyed *entries, size_t count)
{
    if (count > 1) /* an empty list may have no array */
        qsort(entries, count, sizeof *entries, compare_keyed);
}

static int compare_numbers(const void *left, const void *right)
{
    const int32_t a = *(const int32_t *)left, b = *(const int32_t *)right;
    return (a > b) - (a < b);
}

int32_t hpri_sort_unique(int32_t *numbers, size_t count)
{
    if (count > 1)
        qsort(numbers, count, sizeof *numbers, compare_numbers);
    int32_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (kept == 0 || numbers[i] != numbers[kept - 1])
            numbers[kept++] = numbers[i];
    return kept;
}

size_t hpri_lower_bound(const hpri_keyed *entries, size_t count, uint64_t key)
{
    size_t low = 0;
    while (low < count) {
        const size_t middle = low + (count - low) / 2;
        if (entries[middle].key < key)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}
