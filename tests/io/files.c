#include "files.h"

#include <check.h>
#include <fcntl.h>
#include <ftw.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { PATH_SIZE = 4096 };

static char scratch[PATH_SIZE];
static int home = -1;

void enter_scratch_folder(void)
{
    const char *parent = getenv("TMPDIR");
    snprintf(scratch, sizeof scratch, "%s/hprale-io-XXXXXX", parent != NULL ? parent : "/tmp");
    home = open(".", O_RDONLY);
    ck_assert(home >= 0 && mkdtemp(scratch) != NULL && chdir(scratch) == 0);
}

static int remove_entry(const char *path, const struct stat *about, int kind, struct FTW *walk)
{
    (void)about;
    (void)kind;
    (void)walk;
    return remove(path);
}

void leave_scratch_folder(void)
{
    ck_assert(fchdir(home) == 0 && close(home) == 0);
    ck_assert_int_eq(nftw(scratch, remove_entry, 8, FTW_DEPTH | FTW_PHYS), 0);
}

void run_program(char *const *arguments)
{
    const pid_t child = fork();
    if (child == 0) {
        execvp(arguments[0], arguments);
        _exit(127);
    }
    int status = -1;
    ck_assert_msg(child > 0 && waitpid(child, &status, 0) == child && status == 0,
                  "%s failed or is not installed", arguments[0]);
}

void run_gmsh(const char *geometry, const char *commands, const char *options)
{
    const char *source = getenv("HPR_SOURCE_DIR");
    ck_assert_msg(source != NULL, "HPR_SOURCE_DIR is not set");
    char script[2 * PATH_SIZE];
    snprintf(script, sizeof script, "Include \"%s/tests/io/%s.geo\";\n%s\n", source, geometry,
             commands);
    write_file("model.geo", script, strlen(script));

    char words[256];
    char *arguments[32] = {"gmsh", "model.geo", "-3", "-v", "1", "-o", MESH_FILE};
    int count = 7;
    snprintf(words, sizeof words, "%s", options);
    for (char *word = strtok(words, " "); word != NULL; word = strtok(NULL, " "))
        arguments[count++] = word;
    run_program(arguments);
}

void write_file(const char *path, const void *bytes, size_t size)
{
    FILE *file = fopen(path, "wb");
    ck_assert(file != NULL && fwrite(bytes, 1, size, file) == size && fclose(file) == 0);
}

char *read_file(const char *path, size_t *size)
{
    FILE *file = fopen(path, "rb");
    ck_assert(file != NULL && fseek(file, 0, SEEK_END) == 0);
    *size = (size_t)ftell(file);
    rewind(file);
    char *bytes = calloc(*size + 1, 1);
    ck_assert(fread(bytes, 1, *size, file) == *size && fclose(file) == 0);
    return bytes;
}

hpr_status read_mesh(void)
{
    hpr_mesh_destroy(&bench.mesh);
    const hpr_status status = hpr_mesh_read_gmsh(bench.context, MESH_FILE, &bench.mesh);
    if (status == HPR_OK)
        assert_mesh_consistent(bench.mesh);
    return status;
}

hpr_status read_text(const char *text)
{
    write_file(MESH_FILE, text, strlen(text));
    return read_mesh();
}

static uint64_t mix(uint64_t value)
{
    for (int round = 0; round < 2; round++)
        value = (value ^ value >> 31U) * 6364136223846793005U + 1;
    return value;
}

/* Hashes the set of a cell's corners, less the one that is `skipped`. */
static uint64_t hash_corners(const hpr_mesh *mesh, int32_t cell, int32_t skipped, uint64_t salt)
{
    uint64_t sum = mix(salt);
    for (int32_t corner = cell * (mesh->dim + 1); corner < (cell + 1) * (mesh->dim + 1); corner++) {
        uint64_t point = 0;
        for (int i = 0; i < mesh->dim; i++) {
            const double x = mesh->positions[mesh->cell_nodes[corner] * mesh->dim + i];
            point = mix(point + (uint64_t)llround(x * 1e6 + 0.123));
        }
        sum += corner != skipped ? point : 0;
    }
    return mix(sum);
}

uint64_t mesh_fingerprint(const hpr_mesh *mesh)
{
    const int corners = mesh->dim + 1;
    uint64_t sum = 0;
    for (int32_t side = 0; side < mesh->cell_count * corners; side++)
        sum += hash_corners(mesh, side / corners, side, mesh->side_twins[side] < 0);
    for (int32_t g = 0; g < mesh->group_count; g++) {
        const hpri_group *group = &mesh->groups[g];
        uint64_t salt = (uint64_t)group->tag;
        for (const char *c = group->name; *c != '\0'; c++)
            salt = mix(salt + (unsigned char)*c);
        sum += salt;
        for (int32_t i = 0; i < group->face_count; i++) {
            const int32_t side = mesh->face_sides[2 * (size_t)group->faces[i]];
            sum += hash_corners(mesh, side / corners, side, salt);
        }
    }
    return sum;
}
