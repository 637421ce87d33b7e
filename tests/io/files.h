/* Files for the reader's tests. Each test runs in an empty folder of its own. */
#ifndef TESTS_IO_FILES_H
#define TESTS_IO_FILES_H

#include "fixtures/mesh_checks.h"

#define MESH_FILE "the mesh.msh"

void enter_scratch_folder(void);
void leave_scratch_folder(void);

/* Runs a program, and asserts that it succeeds. The arguments end with NULL. */
void run_program(char *const *arguments);

/* Has Gmsh write MESH_FILE from one of this folder's .geo files followed by further commands. The
 * options are separated by blanks. */
void run_gmsh(const char *geometry, const char *commands, const char *options);

void write_file(const char *path, const void *bytes, size_t size);
/* The content, followed by a NUL; the caller frees it. */
char *read_file(const char *path, size_t *size);

/* Reads MESH_FILE into the bench's mesh, and checks the mesh if that succeeds. */
hpr_status read_mesh(void);
/* Likewise, after writing this text to it. */
hpr_status read_text(const char *text);

/* A hash of where the cells, the periodic faces and each group's faces lie, to 1e-6. It does not
 * depend on any numbering or orientation. */
uint64_t mesh_fingerprint(const hpr_mesh *mesh);

#endif
