#include "files/files.h"

#include "team/check.h"
#include "team/team.h"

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

bool file_differs_here(const char *path, const struct text *text)
{
    struct stat info;
    if (stat(path, &info) != 0 || !S_ISREG(info.st_mode))
        return false;
    struct text own = {0};
    text_extend(&own, 0);
    const int error = read_here(path, text->size, &own);
    const bool differs =
        error == EFBIG ||
        (error == 0 && (own.size != text->size || memcmp(own.bytes, text->bytes, own.size) != 0));
    text_free(&own);
    return differs;
}

void file_read_first_line(const char *path, struct text *line)
{
    char *start = NULL;
    size_t room = 0;
    FILE *file = team_leads() ? fopen(path, "rb") : NULL;
    const bool found = file != NULL && getline(&start, &room, file) > 0;
    if (file != NULL)
        fclose(file);
    text_append(line, start, found ? strcspn(start, "\n") : 0);
    free(start);
    team_share_text(line);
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

static int make_one_folder(const char *path)
{
    if (mkdir(path, FOLDER_MODE) != 0)
        return errno == EEXIST ? 0 : errno;
    char *entry = format_string("%s", path);
    const int error = hpri_synchronise_entry(entry);
    free(entry);
    return error;
}

static int make_folder_here(const char *path)
{
    char *part = format_string("%s/", path);
    int error = 0;
    for (char *end = strchr(part + 1, '/'); end != NULL; end = strchr(end + 1, '/')) {
        *end = '\0';
        error = make_one_folder(part);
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

int file_open_draft(hpri_draft *draft, const char *path)
{
    *draft = (hpri_draft){.path = path, .name = allocate(hpri_draft_name_size(path), 1)};
    const int error = hpri_draft_open(draft);
    if (error != 0) {
        free(draft->name);
        draft->name = NULL;
    }
    return report(error, path);
}

int file_close_draft(hpri_draft *draft, int error, enum durability durability)
{
    if (error == 0)
        error = hpri_draft_publish(draft, durability == DURABLE);
    else
        hpri_draft_discard(draft);
    free(draft->name);
    return report(error, draft->path);
}

static int replace_here(const char *path, const struct text *content, enum durability durability)
{
    hpri_draft draft;
    const int status = file_open_draft(&draft, path);
    if (status)
        return status;
    const int error = hpri_write_all(draft.descriptor, content->bytes, content->size);
    return file_close_draft(&draft, error, durability);
}

int file_replace(const char *path, const struct text *content, enum durability durability)
{
    return BY_LEADER(replace_here(path, content, durability));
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
    int error = hpri_write_all(file, content->bytes, content->size);
    if (error == 0 && durability == DURABLE)
        error = hpri_synchronise(file);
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
