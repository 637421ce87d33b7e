#include "encode.h"

#include "fixtures/mesh_checks.h"
#include "mesh/assemble/build.h"
#include <check.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const hpr_mesh *mesh;
    encoding how;
    FILE *file;
    uint64_t seed;
    int64_t *tags; /* of the nodes */
    int64_t elements_written;
} writer;

static void put_integer(const writer *w, int64_t value, int size)
{
    if (!w->how.binary)
        fprintf(w->file, "%lld ", (long long)value);
    for (int i = 0; w->how.binary && i < size; i++)
        fputc((int)((uint64_t)value >> 8 * (w->how.big_endian ? size - 1 - i : i) & 255), w->file);
}

/* `kinds` has a letter for each value: i for an int, w for a word, t for a tag of a node or
 * element. */
static void put(const writer *w, const char *kinds, const int64_t *values)
{
    for (; *kinds != '\0'; kinds++) {
        const bool word = *kinds == 'w' || (*kinds == 't' && w->how.version == 41);
        put_integer(w, *values++, word ? w->how.word_size : 4);
    }
}
#define PUT(w, kinds, ...) put(w, kinds, (const int64_t[]){__VA_ARGS__})

static void put_real(const writer *w, double value)
{
    int64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    if (w->how.binary)
        put_integer(w, bits, sizeof bits);
    else
        fprintf(w->file, "%.17g ", value);
}

static void end_line(const writer *w)
{
    if (!w->how.binary)
        fputc('\n', w->file);
}

static void put_totals(const writer *w, int64_t blocks, int64_t items)
{
    if (w->how.version == 22)
        fprintf(w->file, "%lld\n", (long long)items);
    else
        PUT(w, w->how.version == 40 ? "ww" : "wwww", blocks, items, 1, INT32_MAX);
}

static void put_block(const writer *w, int dim, int entity, int kind, int64_t count)
{
    if (w->how.version == 40)
        PUT(w, "iiiw", entity, dim, kind, count);
    else if (w->how.version == 41)
        PUT(w, "iiiw", dim, entity, kind, count);
}

/* Group g is entity g + 1. */
static void put_groups(const writer *w)
{
    const hpr_mesh *mesh = w->mesh;
    fprintf(w->file, "$PhysicalNames\n%d\n", mesh->group_count);
    for (int32_t g = 0; g < mesh->group_count; g++)
        fprintf(w->file, "%d %d \"%s\"\n", mesh->dim - 1, mesh->groups[g].tag,
                mesh->groups[g].name);
    fputs("$EndPhysicalNames\n", w->file);
    if (w->how.version == 22)
        return;
    fputs("$Entities\n", w->file);
    PUT(w, "wwww", 0, mesh->dim == 2 ? mesh->group_count : 0,
        mesh->dim == 3 ? mesh->group_count : 0, 0);
    for (int32_t g = 0; g < mesh->group_count; g++) {
        PUT(w, "i", g + 1);
        for (int i = 0; i < 6; i++)
            put_real(w, 0);
        PUT(w, "wiw", 1, mesh->groups[g].tag, 0);
    }
    fputs("\n$EndEntities\n", w->file);
}

static void put_nodes(writer *w)
{
    const hpr_mesh *mesh = w->mesh;
    int64_t *order = bench_permutation(&w->seed, mesh->node_count);
    fputs("$Nodes\n", w->file);
    put_totals(w, 1, mesh->node_count);
    put_block(w, mesh->dim, 1, 0, mesh->node_count);
    for (int32_t i = 0; w->how.version == 41 && i < mesh->node_count; i++)
        PUT(w, "t", w->tags[order[i]]);
    for (int32_t i = 0; i < mesh->node_count; i++) {
        if (w->how.version != 41)
            PUT(w, "t", w->tags[order[i]]);
        for (int axis = 0; axis < 3; axis++)
            put_real(w, mesh->host_positions[3 * mesh->node_to_host[order[i]] + axis]);
        end_line(w);
    }
    fputs("\n$EndNodes\n", w->file);
    free(order);
}

/* Gmsh's types of the line, the triangle and the tetrahedron. */
static int simplex_type(int dim)
{
    return dim < 3 ? dim : 4;
}

static void put_element(writer *w, int dim, int physical, const int32_t *nodes)
{
    const int64_t tag = ++w->elements_written;
    if (w->how.version != 22)
        PUT(w, "t", tag);
    else if (w->how.binary)
        PUT(w, "iiiiii", simplex_type(dim), 1, 2, tag, physical, 1);
    else
        PUT(w, "iiiii", tag, simplex_type(dim), 2, physical, 1);
    int64_t *order = bench_permutation(&w->seed, dim + 1);
    for (int k = 0; k <= dim; k++)
        PUT(w, "t", w->tags[nodes[order[k]]]);
    free(order);
    end_line(w);
}

static void put_elements(writer *w)
{
    const hpr_mesh *mesh = w->mesh;
    const int dim = mesh->dim;
    int64_t total = mesh->cell_count;
    for (int32_t g = 0; g < mesh->group_count; g++)
        total += mesh->groups[g].face_count;
    fputs("$Elements\n", w->file);
    put_totals(w, 1 + mesh->group_count, total);
    int64_t *order = bench_permutation(&w->seed, mesh->cell_count);
    put_block(w, dim, 1, simplex_type(dim), mesh->cell_count);
    for (int32_t i = 0; i < mesh->cell_count; i++)
        put_element(w, dim, 1, &mesh->cell_nodes[order[i] * (dim + 1)]);
    free(order);
    for (int32_t g = 0; g < mesh->group_count; g++) {
        const hpri_group *group = &mesh->groups[g];
        put_block(w, dim - 1, g + 1, simplex_type(dim - 1), group->face_count);
        for (int32_t i = 0; i < group->face_count; i++) {
            int32_t nodes[4] = {0};
            for (int j = 0; j < dim; j++)
                nodes[j] = hpri_mesh_side_node(mesh, mesh->face_sides[2 * group->faces[i]], j);
            put_element(w, dim - 1, group->tag, nodes);
        }
    }
    fputs("\n$EndElements\n", w->file);
}

/* One link, without a transformation, pairs each copy with its master. */
static void put_periodic(writer *w)
{
    const hpr_mesh *mesh = w->mesh;
    int64_t copies = 0;
    for (int32_t node = 0; node < mesh->node_count; node++)
        copies += mesh->node_master[node] != node;
    w->how.binary = w->how.binary && w->how.version != 22;
    fputs("$Periodic\n", w->file);
    PUT(w, w->how.version == 41 ? "tiiiw" : "tiii", 1, mesh->dim - 1, 2, 1, 0);
    PUT(w, "w", copies);
    for (int32_t node = 0; node < mesh->node_count; node++)
        if (mesh->node_master[node] != node)
            PUT(w, "tt", w->tags[node], w->tags[mesh->node_master[node]]);
    fputs("\n$EndPeriodic\n", w->file);
}

void encode_mesh(const hpr_mesh *mesh, encoding how, uint64_t seed, const char *path)
{
    writer w = {.mesh = mesh, .how = how, .file = fopen(path, "wb"), .seed = seed};
    ck_assert_ptr_nonnull(w.file);
    w.tags = bench_permutation(&w.seed, mesh->node_count);
    const int64_t spacing = seed % 2 == 0 ? 1 : 100000;
    for (int32_t node = 0; node < mesh->node_count; node++)
        w.tags[node] = 1 + spacing * w.tags[node];

    fprintf(w.file, "$MeshFormat\n%g %d %d\n", how.version / 10.0, how.binary,
            how.version == 41 ? how.word_size : 8);
    if (how.binary)
        PUT(&w, "i", 1);
    fputs(how.binary ? "\n$EndMeshFormat\n" : "$EndMeshFormat\n", w.file);
    put_groups(&w);
    put_nodes(&w);
    put_elements(&w);
    put_periodic(&w);
    ck_assert_int_eq(fclose(w.file), 0);
    free(w.tags);
}
