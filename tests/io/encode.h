/* Writes a mesh as a Gmsh file, in encodings that the installed Gmsh cannot all produce. */
#ifndef TESTS_IO_ENCODE_H
#define TESTS_IO_ENCODE_H

#include "mesh/mesh.h"

typedef struct {
    int version; /* 22, 40 or 41 */
    bool binary;
    bool big_endian;
    int word_size;
} encoding;

/* The seed decides the tags, the order of nodes and cells, and the order of each cell's corners. */
void encode_mesh(const hpr_mesh *mesh, encoding how, uint64_t seed, const char *path);

#endif
