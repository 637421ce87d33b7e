#include "base/names.h"

#include "base/text.h"

#include <stdlib.h>
#include <string.h>

void names_add(struct names *names, const char *format, ...)
{
    if ((names->count & (names->count - 1)) == 0) /* the room doubles at each power of two */
        names->items = reallocate(names->items, 2 * names->count, sizeof *names->items);
    va_list arguments;
    va_start(arguments, format);
    names->items[names->count++] = format_list(format, arguments);
    va_end(arguments);
}

void names_sort(struct names *names)
{
    if (names->count > 0)
        qsort(names->items, names->count, sizeof *names->items, compare_strings);
}

bool names_have(const struct names *sorted, const char *name)
{
    return sorted->count > 0 &&
           bsearch(&name, sorted->items, sorted->count, sizeof name, compare_strings) != NULL;
}

size_t names_find(const struct names *names, size_t first, const char *name)
{
    while (first < names->count && strcmp(names->items[first], name) != 0)
        first++;
    return first;
}

void names_free(struct names *names)
{
    for (size_t i = 0; i < names->count; i++)
        free(names->items[i]);
    free(names->items);
}
