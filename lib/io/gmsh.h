/* The Gmsh reader works in two stages: it parses a file's sections into lists, which grow with
 * what is really there and not with the counts that the file claims, and then assembles a mesh. */
#ifndef HPRI_IO_GMSH_H
#define HPRI_IO_GMSH_H

#include "common/hash.h"
#include "io/scanner.h"
#include "mesh/assemble/split.h"
#include "mesh/mesh.h"

typedef enum { HPRI_MSH_UNKNOWN, HPRI_MSH_2, HPRI_MSH_40, HPRI_MSH_41 } hpri_gmsh_version;

typedef struct {
    void *items;
    size_t count;
    size_t capacity;
} hpri_list;

typedef struct {
    int64_t tag;
    double x[3];
} hpri_gmsh_node;

typedef struct {
    int64_t tag;
    int64_t corners[HPRI_MAX_CORNERS]; /* node tags, then zeros */
    int32_t entity;                    /* in version 2 the physical tag stands in for it */
    uint8_t corner_count;
    bool curved;
} hpri_gmsh_element;

typedef struct {
    int32_t dim; /* -1 for any */
    int32_t tag;
    hpri_span text;
} hpri_gmsh_name;

typedef struct {
    int64_t nodes[2]; /* tags */
    int32_t link;     /* from 1 for a declared translation; 0 if the transformation is not given */
} hpri_gmsh_pair;

/* A periodic surface for which the file lists no pairs, as Gmsh does for a transfinite one. */
typedef struct {
    int32_t surface, link;
    double translation[3]; /* from its partner to it */
} hpri_gmsh_bare_link;

typedef struct {
    int64_t tag;
    int32_t surface; /* the elementary entity */
} hpri_gmsh_surface_node;

typedef struct {
    hpri_scanner scanner;
    hpri_gmsh_version version;
    int32_t link_count;

    hpri_list nodes;         /* of hpri_gmsh_node */
    hpri_list names;         /* of hpri_gmsh_name */
    hpri_list pairs;         /* of hpri_gmsh_pair */
    hpri_list bare_links;    /* of hpri_gmsh_bare_link */
    hpri_list surface_nodes; /* of hpri_gmsh_surface_node; in version 2 of quadrangles only */
    hpri_list ghosts; /* of hpri_keyed: the keys are entities that hold other partitions' cells */

    /* By dimension. */
    hpri_list elements[4]; /* of hpri_gmsh_element */
    hpri_list members[4];  /* of hpri_keyed: a physical tag, with an entity as the item */
} hpri_gmsh;

/* Appends a copy of an item, unless the scanner has failed; it fails if memory runs out. */
void hpri_gmsh_append(hpri_gmsh *file, hpri_list *list, const void *item, size_t size);
/* Puts an entity into a physical group. */
void hpri_gmsh_add_member(hpri_gmsh *file, int dim, int32_t entity, int32_t physical);

/* Reads a count, which is a word in binary files of version 4. */
int64_t hpri_gmsh_count(hpri_gmsh *file, const char *what);
/* Reads what is an int in the binary files before version 4.1, and a word since. */
int64_t hpri_gmsh_number(hpri_gmsh *file, const char *what);
int hpri_gmsh_dimension(hpri_gmsh *file);
void hpri_gmsh_skip_reals(hpri_gmsh *file, int64_t count, const char *what);

/* Whether a loop that has done `done` of `count` turns goes on. */
static inline bool hpri_gmsh_more(const hpri_gmsh *file, int64_t done, int64_t count)
{
    return done < count && file->scanner.status == HPR_OK;
}

/* Each parses the body of the section of its name. */
void hpri_gmsh_parse_names(hpri_gmsh *file);
void hpri_gmsh_parse_entities(hpri_gmsh *file);
void hpri_gmsh_parse_partitioned_entities(hpri_gmsh *file);
void hpri_gmsh_parse_periodic(hpri_gmsh *file);
void hpri_gmsh_parse_nodes(hpri_gmsh *file);
void hpri_gmsh_parse_parametric_nodes(hpri_gmsh *file);
void hpri_gmsh_parse_elements(hpri_gmsh *file);

/* Parses all sections. The lists are to be freed whether or not it succeeds. */
hpr_status hpri_gmsh_parse(hpr_context *context, const char *bytes, size_t size, hpri_gmsh *file);
void hpri_gmsh_free(hpri_gmsh *file);

hpr_status hpri_gmsh_assemble(hpri_gmsh *file, hpr_mesh **mesh);

/* A file's elements of the highest dimension on their way to the cells of a mesh. */
typedef struct {
    int dim;
    size_t listed_count; /* the elements, repeated ones included */
    hpri_keyed *listed;  /* their entities as keys, and as items their places among those kept */
    int32_t *starts;     /* [kept + 1] the first cell of each, by host index */
    int64_t duplicate_count, curved_count, split_count;

    int64_t node_count, cell_count;
    double *positions; /* these four are as in hpri_mesh_input */
    int64_t *node_labels, *cell_nodes, *cell_labels;
} hpri_gmsh_cells;

/* Drops the elements that a file of one partition has from its neighbours. */
void hpri_gmsh_drop_ghosts(hpri_gmsh *file, int dim);
/* Drops repeated elements, and fills `listed`. */
hpr_status hpri_gmsh_drop_duplicates(hpri_gmsh *file, hpri_gmsh_cells *cells);
/* Makes cells of the elements, whose corners must by now be host indices, and frees their list. */
hpr_status hpri_gmsh_split(hpri_gmsh *file, hpri_gmsh_cells *cells);

/* Makes groups of the physical groups' boundary faces. The corners of the elements one dimension
 * below the mesh must by now be its host indices, or -1. */
hpr_status hpri_gmsh_add_groups(hpri_gmsh *file, hpr_mesh *mesh);
/* Makes regions of the physical groups' cells. */
hpr_status hpri_gmsh_add_regions(hpri_gmsh *file, const hpri_gmsh_cells *cells, hpr_mesh *mesh);

/* Joins the periodic sides. `mesh_node` gives the mesh's node with a tag, or -1. */
typedef int32_t hpri_gmsh_lookup_fn(const void *data, const hpr_mesh *mesh, int64_t tag);
hpr_status hpri_gmsh_join(hpri_gmsh *file, hpri_gmsh_lookup_fn *mesh_node, const void *data,
                          hpr_mesh *mesh);

/* Reads a whole file from memory. A NUL must follow its last byte. */
hpr_status hpri_gmsh_read(hpr_context *context, const char *bytes, size_t size, hpr_mesh **mesh);

#endif
