/* Keeps other runs out of a folder, where the file system has locks. For the leader alone. */
#ifndef HPRALE_LOCK_H
#define HPRALE_LOCK_H

/* It starts as {0}. */
struct lock {
    char *path; /* of the lock file; NULL until the folder is open */
    int file;   /* its descriptor, or -1 */
};

/* It needs lock_release() even if it fails. */
int lock_take(struct lock *lock, const char *folder);
void lock_release(struct lock *lock);

#endif
