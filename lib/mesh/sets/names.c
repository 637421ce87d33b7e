/* Two hash tables with linear probing, one by name and one by tag, each at most half full. */
#include "mesh/sets/names.h"

#include "common/hash.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum { BY_NAME, BY_TAG, TABLES } table_kind;

static bool matches(table_kind kind, hpri_entry a, hpri_entry b)
{
    return kind == BY_NAME ? strcmp(a.name, b.name) == 0 : a.tag == b.tag;
}

/* The slot that has an entry like this one, or else the empty one where it belongs. */
static int32_t *slot_of(const hpri_directory *directory, table_kind kind, hpri_entry entry)
{
    const size_t size = 2 * (size_t)directory->capacity;
    int32_t *slots = directory->slots + kind * size;
    const uint64_t hash = kind == BY_NAME
                              ? hpri_hash_bytes(HPRI_HASH_START, entry.name, strlen(entry.name))
                              : hpri_hash_bytes(HPRI_HASH_START, &entry.tag, sizeof entry.tag);
    size_t k = hash % size;
    while (slots[k] > 0 && !matches(kind, directory->entries[slots[k] - 1], entry))
        k = (k + 1) % size;
    return &slots[k];
}

int32_t hpri_directory_by_name(const hpri_directory *directory, const char *name)
{
    return directory->count > 0 ? *slot_of(directory, BY_NAME, (hpri_entry){name, 0}) - 1 : -1;
}

int32_t hpri_directory_by_tag(const hpri_directory *directory, int32_t tag)
{
    return directory->count > 0 ? *slot_of(directory, BY_TAG, (hpri_entry){"", tag}) - 1 : -1;
}

int32_t hpri_directory_find(const hpri_directory *directory, const char *name)
{
    enum { DECIMAL = 10 };
    const int32_t named = hpri_directory_by_name(directory, name);
    if (named >= 0)
        return named;
    const int32_t tag = (int32_t)strtol(name, NULL, DECIMAL);
    char decimal[sizeof "-2147483648"];
    (void)snprintf(decimal, sizeof decimal, "%d", tag);
    return strcmp(decimal, name) == 0 ? hpri_directory_by_tag(directory, tag) : -1;
}

void hpri_directory_add(hpri_directory *directory, const char *name, int32_t tag)
{
    const hpri_entry entry = {name, tag};
    directory->entries[directory->count++] = entry;
    for (table_kind kind = BY_NAME; kind < TABLES; kind++) {
        int32_t *slot = slot_of(directory, kind, entry);
        if (*slot == 0)
            *slot = directory->count;
    }
}

hpr_status hpri_directory_reserve(hpr_context *context, hpri_directory *directory)
{
    if (directory->count < directory->capacity)
        return HPR_OK;
    hpri_directory larger = {.capacity = 2 * directory->capacity + 1};
    if (!HPRI_NEW(context, larger.entries, larger.capacity) ||
        !HPRI_NEW(context, larger.slots, (int64_t)larger.capacity * 2 * TABLES)) {
        hpri_directory_free(context, &larger);
        return HPR_ERROR_MEMORY;
    }
    for (int32_t i = 0; i < directory->count; i++)
        hpri_directory_add(&larger, directory->entries[i].name, directory->entries[i].tag);
    hpri_directory_free(context, directory);
    *directory = larger;
    return HPR_OK;
}

void hpri_directory_free(hpr_context *context, hpri_directory *directory)
{
    hpri_free(context, directory->entries);
    hpri_free(context, directory->slots);
}

hpr_status hpri_directory_require_new(hpr_context *context, const hpri_directory *directory,
                                      const char *nouns, const char *name, int32_t tag)
{
    const int32_t named = hpri_directory_by_name(directory, name);
    const int32_t other = named >= 0 ? named : hpri_directory_by_tag(directory, tag);
    if (other < 0)
        return HPR_OK;
    return HPRI_FAIL(context, HPR_ERROR_ARGUMENT,
                     "the %s \"%.200s\" (tag %d) and \"%.200s\" (tag %d) clash; give each its own "
                     "name and tag",
                     nouns, directory->entries[other].name, directory->entries[other].tag, name,
                     tag);
}

hpr_status hpri_directory_refuse(hpr_context *context, const hpri_directory *directory,
                                 const char *noun, const char *name, const hpri_entry *also)
{
    enum { LONGEST_ENTRY = 100 };
    char list[HPRI_MESSAGE_SIZE / 2] = "none";
    size_t length = 0;
    const int32_t count = directory->count + (also != NULL);
    for (int32_t i = 0; i < count; i++) {
        if (length + LONGEST_ENTRY > sizeof list) {
            (void)snprintf(list + length, sizeof list - length, " and %d more", count - i);
            break;
        }
        const hpri_entry *entry = i < directory->count ? &directory->entries[i] : also;
        length += (size_t)snprintf(list + length, sizeof list - length, "%s\"%.60s\" (%d)",
                                   i > 0 ? ", " : "", entry->name, entry->tag);
    }
    return HPRI_FAIL(context, HPR_ERROR_ARGUMENT, "the mesh has no %s \"%.200s\"; it has %s", noun,
                     name, list);
}
