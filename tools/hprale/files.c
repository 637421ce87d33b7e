#include "files.h"

#include "team.h"

#include <hpr/vtu.h>

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CHUNK_SIZE = 16384, FILE_MODE = 0666, FOLDER_MODE = 0777 };

static int report(int error, const char *path)
{
    if (error == 0)
        return EXIT_DONE;
    return fail(EXIT_OUTPUT, "%s: cannot be written: %s", path, strerror(error));
}

static int read_here(const char *path, size_t limit, struct text *text)
{
    FILE *file = fopen(path, "rb");
    if (file == NULL)
        return errno;
    char chunk[CHUNK_SIZE];
    size_t size = 0;
    do {
        size = fread(chunk, 1, sizeof chunk, file);
        text_append(text, chunk, size);
    } while (size == sizeof chunk && text->size <= limit);
    const int error = ferror(file) ? errno : 0;
    fclose(file);
    return text->size > limit ? EFBIG : error;
}

int file_read(const char *path, size_t limit, struct text *text)
{
    int error = team_leads() ? read_here(path, limit, text) : 0;
    team_share(&error, sizeof error);
    if (error == 0)
        team_share_text(text);
    return error;
}

static bool leader_says(bool answer)
{
    team_share(&answer, sizeof answer);
    return answer;
}

static bool hash_here(const char *path, uint64_t size, uint64_t *hash)
{
    FILE *file = fopen(path, "rb");
    if (file == NULL)
        return false;
    *hash = HASH_START;
    while (size > 0) {
        char chunk[CHUNK_SIZE];
        const size_t wanted = size < sizeof chunk ? (size_t)size : sizeof chunk;
        if (fread(chunk, 1, wanted, file) != wanted)
            break;
        *hash = hash_bytes(*hash, chunk, wanted);
        size -= wanted;
    }
    fclose(file);
    return size == 0;
}

bool file_hash(const char *path, uint64_t size, uint64_t *hash)
{
    const bool whole = leader_says(team_leads() && hash_here(path, size, hash));
    team_share(hash, sizeof *hash);
    return whole;
}

bool file_exists(const char *path)
{
    struct stat info;
    return leader_says(team_leads() && lstat(path, &info) == 0);
}

bool file_is_same(const char *path, const char *other)
{
    struct stat a;
    struct stat b;
    return leader_says(team_leads() && stat(path, &a) == 0 && stat(other, &b) == 0 &&
                       a.st_dev == b.st_dev && a.st_ino == b.st_ino);
}

static int make_folder_here(const char *path)
{
    char *part = format_string("%s/", path);
    int error = 0;
    for (char *end = strchr(part + 1, '/'); end != NULL; end = strchr(end + 1, '/')) {
        *end = '\0';
        error = mkdir(part, FOLDER_MODE) == 0 || errno == EEXIST ? 0 : errno;
        *end = '/';
        if (error != 0 && error != EACCES) /* a parent may exist that we cannot write to */
            break;
    }
    free(part);
    return report(error, path);
}

int file_make_folder(const char *path)
{
    return BY_LEADER(make_folder_here(path));
}

/* Returns an errno. */
static int write_all(int file, const struct text *content, enum durability durability)
{
    for (size_t done = 0; done < content->size;) {
        const ssize_t written = write(file, content->bytes + done, content->size - done);
        if (written < 0 && errno != EINTR)
            return errno;
        done += written > 0 ? (size_t)written : 0;
    }
    /* EINVAL: the file system has no way to synchronise. */
    return durability == DURABLE && fsync(file) != 0 && errno != EINVAL ? errno : 0;
}

static int replace_here(const char *path, const struct text *content, enum durability durability)
{
    char *unfinished = file_unfinished_name(path);
    const int file = open(unfinished, O_WRONLY | O_CREAT | O_EXCL, FILE_MODE);
    int error = file < 0 ? errno : write_all(file, content, durability);
    if (file >= 0 && close(file) != 0 && error == 0)
        error = errno;
    if (error == 0 && rename(unfinished, path) != 0)
        error = errno;
    if (error != 0 && file >= 0)
        unlink(unfinished);
    free(unfinished);
    return report(error, path);
}

int file_replace(const char *path, const struct text *content, enum durability durability)
{
    return BY_LEADER(replace_here(path, content, durability));
}

char *file_unfinished_name(const char *path)
{
    return format_string("%s.%ld-0.tmp", path, (long)getpid());
}

int file_publish(const char *unfinished, const char *path, int error)
{
    const int file = error == 0 ? open(unfinished, O_WRONLY) : -1;
    if (error == 0)
        error = file < 0 ? errno : write_all(file, &(struct text){0}, DURABLE);
    if (file >= 0 && close(file) != 0 && error == 0)
        error = errno;
    if (error == 0 && rename(unfinished, path) != 0)
        error = errno;
    if (error != 0)
        unlink(unfinished);
    return report(error, path);
}

size_t file_unfinished_stem(const char *name)
{
    const size_t length = strlen(name);
    const size_t suffix = strlen(".tmp");
    if (length <= suffix || strcmp(name + length - suffix, ".tmp") != 0)
        return 0;
    size_t stem = length - suffix - 1;
    while (stem > 0 && strchr("0123456789-", name[stem]) != NULL)
        stem--;
    return name[stem] == '.' && strchr(name + stem, '-') != NULL ? stem : 0;
}

int file_replace_vtu(const char *path, const hpr_context *context, const hpr_state *state)
{
    const hpr_status status = hpr_vtu_write(state, path);
    return check_library(context, status, status == HPR_ERROR_FILE ? EXIT_OUTPUT : EXIT_COMPUTATION,
                         NULL);
}

static int append_here(const char *path, const struct text *content, enum durability durability)
{
    const int file = open(path, O_WRONLY | O_CREAT | O_APPEND, FILE_MODE);
    if (file < 0)
        return report(errno, path);
    const off_t size = lseek(file, 0, SEEK_END);
    int error = write_all(file, content, durability);
    if (error != 0 && ftruncate(file, size) != 0)
        fail(EXIT_OUTPUT, "%s: its last line may be incomplete", path);
    if (close(file) != 0 && error == 0)
        error = errno;
    return report(error, path);
}

int file_append(const char *path, const struct text *content, enum durability durability)
{
    return BY_LEADER(append_here(path, content, durability));
}

int file_truncate(const char *path, uint64_t size)
{
    return BY_LEADER(report(truncate(path, (off_t)size) == 0 ? 0 : errno, path));
}

static int remove_here(const char *path)
{
    if (unlink(path) == 0 || errno == ENOENT)
        return EXIT_DONE;
    return fail(EXIT_OUTPUT, "%s: cannot be removed: %s", path, strerror(errno));
}

int file_remove(const char *path)
{
    return BY_LEADER(remove_here(path));
}
