#include "files/folder.h"

#include "base/warnings.h"
#include "files/files.h"
#include "team/team.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* hprale-plot adds its pictures to this list. */
static const char list_name[] = "hprale-files.txt";
static const char list_heading[] =
    "# hprale wrote these files, and removes them when a new run starts in this folder.\n";
static const size_t max_list_bytes = (size_t)1 << 28;

const char *folder_path(struct folder *folder, const char *name)
{
    const bool has_slash = folder->path[strlen(folder->path) - 1] == '/';
    free(folder->joined);
    folder->joined = format_string("%s%s%s", folder->path, has_slash ? "" : "/", name);
    return folder->joined;
}

static int refuse_to_replace(const char *path)
{
    return fail(EXIT_OUTPUT,
                "%s: cannot be written, because it exists and hprale did not write it; move it, "
                "or choose another folder with -o",
                path);
}

/* A crash of the machine leaves a file that was not yet on the disk empty, or full of zeros. */
static bool is_blank(const struct text *text)
{
    for (size_t i = 0; i < text->size; i++)
        if (text->bytes[i] != '\0')
            return false;
    return true;
}

static int read_list(struct folder *folder)
{
    struct text list = {0};
    const char *path = folder_path(folder, list_name);
    const int error = file_read(path, max_list_bytes, &list);
    const size_t heading = strlen(list_heading) - 1; /* its line may have come to end in CRLF */
    int status = EXIT_DONE;
    if (error != 0 && error != ENOENT) {
        status = fail(EXIT_OUTPUT, "%s: cannot be read: %s", path, strerror(error));
    } else if (error == 0 && is_blank(&list)) {
        folder->list_is_lost = true;
    } else if (list.size > 0 && strncmp(list.bytes, list_heading, heading) != 0) {
        status = refuse_to_replace(path);
    } else if (list.size > 0) {
        char *rest = NULL;
        for (const char *name = strtok_r(list.bytes + heading, "\r\n", &rest); name != NULL;
             name = strtok_r(NULL, "\r\n", &rest))
            if (name[0] != '.' && strchr(name, '/') == NULL)
                names_add(&folder->earlier, "%s", name);
        names_sort(&folder->earlier);
    }
    text_free(&list);
    return status;
}

int folder_open(struct folder *folder, const char *path)
{
    folder->path = path;
    int status = file_make_folder(path);
    if (!status)
        status = BY_LEADER(lock_take(&folder->lock, path));
    return status ? status : read_list(folder);
}

void folder_close(struct folder *folder)
{
    lock_release(&folder->lock);
    free(folder->joined);
    names_free(&folder->earlier);
    names_free(&folder->kept);
    names_free(&folder->reserved);
}

bool folder_lists(const struct folder *folder, const char *name)
{
    return names_have(&folder->earlier, name);
}

/* Tells whether a file is there that hprale did not write. */
static bool has_foreign(struct folder *folder, const char *name)
{
    return !folder_lists(folder, name) && file_exists(folder_path(folder, name));
}

void folder_keep(struct folder *folder, const char *name)
{
    names_add(&folder->kept, "%s", name);
}

void folder_reserve(struct folder *folder, const char *name)
{
    names_add(&folder->reserved, "%s", name);
}

/* Takes the files that have the reserved names for the earlier run's. */
static void adopt_reserved(struct folder *folder)
{
    for (size_t i = 0; i < folder->reserved.count; i++)
        names_add(&folder->earlier, "%s", folder->reserved.items[i]);
    names_sort(&folder->earlier);
}

void folder_keep_reserved(struct folder *folder)
{
    folder->adopts = folder->list_is_lost;
    if (folder->adopts) {
        warn("%s is empty, so the files that this case names are taken for its own", list_name);
        adopt_reserved(folder);
    }
    for (size_t i = 0; i < folder->reserved.count; i++)
        if (folder_lists(folder, folder->reserved.items[i]))
            folder_keep(folder, folder->reserved.items[i]);
}

static int write_list(struct folder *folder)
{
    struct text list = {0};
    text_printf(&list, "%s", list_heading);
    for (size_t i = 0; i < folder->reserved.count; i++)
        if (!names_have(&folder->kept, folder->reserved.items[i]))
            text_printf(&list, "%s\n", folder->reserved.items[i]);
    for (size_t i = 0; i < folder->kept.count; i++)
        text_printf(&list, "%s\n", folder->kept.items[i]);
    const int status = file_replace(folder_path(folder, list_name), &list, DURABLE);
    text_free(&list);
    return status;
}

static int remove_drafts(struct folder *folder)
{
    DIR *entries = opendir(folder->path);
    if (entries == NULL)
        return fail(EXIT_OUTPUT, "%s: cannot be read: %s", folder->path, strerror(errno));
    int status = EXIT_DONE;
    for (struct dirent *entry = readdir(entries); entry != NULL && !status;
         entry = readdir(entries)) {
        char *stem = format_string("%.*s", (int)hpri_draft_stem(entry->d_name), entry->d_name);
        if (folder_lists(folder, stem) || strcmp(stem, list_name) == 0)
            status = file_remove(folder_path(folder, entry->d_name));
        free(stem);
    }
    closedir(entries);
    return status;
}

int folder_prepare(struct folder *folder)
{
    if (folder->adopts)
        adopt_reserved(folder);
    names_sort(&folder->kept);
    for (size_t i = 0; i < folder->reserved.count; i++) {
        const char *name = folder->reserved.items[i];
        if (!names_have(&folder->kept, name) && has_foreign(folder, name))
            return refuse_to_replace(folder->joined);
    }
    int status = BY_LEADER(remove_drafts(folder));
    for (size_t i = 0; i < folder->earlier.count && !status; i++)
        if (!names_have(&folder->kept, folder->earlier.items[i]))
            status = file_remove(folder_path(folder, folder->earlier.items[i]));
    return status ? status : write_list(folder);
}

int folder_add(struct folder *folder, const char *name)
{
    struct text line = {0};
    text_printf(&line, "%s\n", name);
    const int status = file_append(folder_path(folder, list_name), &line, DURABLE);
    text_free(&line);
    return status;
}
