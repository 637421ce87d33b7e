/* Over NFS an exclusive lock needs a file that is open for writing, and one on a folder holds only
 * on the machine that took it. So there is a lock file for as long as the run lasts. */
#include "files/lock.h"

#include "base/text.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FILE_MODE = 0666, MOST_ATTEMPTS = 10 };

static const char lock_name[] = ".hprale-lock";

/* Some file systems have no locks, which is no reason to refuse a run. */
static bool is_held_by_another(int descriptor)
{
    return flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
}

static bool still_has_its_name(const struct lock *lock, struct stat *opened)
{
    struct stat named;
    return fstat(lock->file, opened) == 0 && lstat(lock->path, &named) == 0 &&
           opened->st_dev == named.st_dev && opened->st_ino == named.st_ino;
}

/* Returns false if another run has it. One that ends meanwhile removes the file that was opened. */
static bool take_file(struct lock *lock)
{
    bool is_free = true;
    for (int attempt = 0; attempt < MOST_ATTEMPTS && is_free; attempt++) {
        struct stat info;
        lock->file = open(lock->path, O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, FILE_MODE);
        if (lock->file < 0) /* if nothing can be written here, the first result will say so */
            return true;
        is_free = !is_held_by_another(lock->file);
        if (is_free && still_has_its_name(lock, &info))
            return true;
        close(lock->file);
        lock->file = -1;
    }
    return is_free;
}

int lock_take(struct lock *lock, const char *folder)
{
    DIR *entries = opendir(folder);
    if (entries == NULL)
        return fail(EXIT_OUTPUT, "%s: cannot be the output folder: %s", folder, strerror(errno));
    closedir(entries);
    *lock = (struct lock){format_string("%s/%s", folder, lock_name), -1};
    if (!take_file(lock))
        return fail(EXIT_OUTPUT, "%s: another run is writing there; choose another folder with -o",
                    folder);
    return EXIT_DONE;
}

void lock_release(struct lock *lock)
{
    struct stat info;
    if (lock->path == NULL)
        return;
    if (lock->file >= 0) {
        if (still_has_its_name(lock, &info) && info.st_size == 0)
            unlink(lock->path);
        close(lock->file);
    }
    free(lock->path);
    lock->path = NULL;
}
