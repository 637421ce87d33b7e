/* The output folder. It has a list of the files that hprale wrote there, so that a new run can
 * remove those and no others, and a lock, so that two runs never share it. */
#ifndef HPRALE_FOLDER_H
#define HPRALE_FOLDER_H

#include "base/names.h"
#include "files/lock.h"

/* It starts as {0}. */
struct folder {
    const char *path;
    char *joined; /* the latest result of folder_path() */
    struct lock lock;
    bool list_is_lost;
    bool adopts;          /* the reserved names stand in for the lost list */
    struct names earlier; /* sorted: the files of the earlier run */
    struct names kept;
    struct names reserved;
};

/* Makes the folder if need be, and locks it. It needs folder_close() even if that fails. */
int folder_open(struct folder *folder, const char *path);
void folder_close(struct folder *folder);

/* Returns a file's path, which is valid until the next call. */
const char *folder_path(struct folder *folder, const char *name);

/* Before folder_prepare(): tells whether the earlier run wrote a file. */
bool folder_lists(const struct folder *folder, const char *name);

/* Before folder_prepare(): names a file that this run takes over, or one that it will write. */
void folder_keep(struct folder *folder, const char *name);
void folder_reserve(struct folder *folder, const char *name);

/* Before folder_prepare(), when the folder's own run goes on: keeps its files that have the names
 * reserved so far. */
void folder_keep_reserved(struct folder *folder);

/* Removes the earlier run's files, but for those that are kept. If someone else's file has a
 * reserved name, it fails and changes nothing. */
int folder_prepare(struct folder *folder);

/* After folder_prepare(): lists one more file, before it is written. */
int folder_add(struct folder *folder, const char *name);

#endif
