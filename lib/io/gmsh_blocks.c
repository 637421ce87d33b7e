/* The nodes and elements of a Gmsh file. Version 4 has them in blocks, one for each entity. */
#include "io/gmsh.h"

enum { MOST_TYPES = 19 };

/* The element types of one shape, each with its number of nodes. Corners always come first. */
typedef struct {
    const char *other_name; /* NULL for a simplex */
    int dim;
    struct {
        int16_t type;
        int16_t nodes;
    } types[MOST_TYPES];
} shape;

/* Complete elements by rising order, then those without interior nodes. */
static const shape SHAPES[] = {
    {NULL, 0, {{15, 1}}},
    {NULL,
     1,
     {{1, 2}, {8, 3}, {26, 4}, {27, 5}, {28, 6}, {62, 7}, {63, 8}, {64, 9}, {65, 10}, {66, 11}}},
    {NULL,
     2,
     {{2, 3},
      {9, 6},
      {21, 10},
      {23, 15},
      {25, 21},
      {42, 28},
      {43, 36},
      {44, 45},
      {45, 55},
      {46, 66},
      {20, 9},
      {22, 12},
      {24, 15},
      {52, 18},
      {53, 21},
      {54, 24},
      {55, 27},
      {56, 30}}},
    {NULL,
     3,
     {{4, 4},
      {11, 10},
      {29, 20},
      {30, 35},
      {31, 56},
      {71, 84},
      {72, 120},
      {73, 165},
      {74, 220},
      {75, 286},
      {137, 16},
      {32, 22},
      {33, 28},
      {79, 34},
      {80, 40},
      {81, 46},
      {82, 52},
      {83, 58}}},
    {"quadrangles", 2, {{3, 4}, {10, 9}, {36, 16}, {37, 25}, {16, 8}}},
    {"hexahedra", 3, {{5, 8}, {12, 27}, {92, 64}, {93, 125}, {17, 20}}},
    {"prisms", 3, {{6, 6}, {13, 18}, {18, 15}}},
    {"pyramids", 3, {{7, 5}, {14, 14}, {19, 13}}},
};

typedef struct {
    const shape *shape;
    int nodes;
} element_type;

static element_type parse_type(hpri_gmsh *file)
{
    const int32_t type = hpri_scan_int(&file->scanner, "an element type");
    for (size_t s = 0; s < sizeof SHAPES / sizeof *SHAPES; s++)
        for (int t = 0; t < MOST_TYPES && SHAPES[s].types[t].nodes > 0; t++)
            if (SHAPES[s].types[t].type == type)
                return (element_type){&SHAPES[s], SHAPES[s].types[t].nodes};
    hpri_scan_fail(
        &file->scanner,
        "element type %d is no triangle or tetrahedron; mesh with those only, without Recombine",
        type);
    return (element_type){&SHAPES[0], 1};
}

static void parse_position(hpri_gmsh *file, hpri_gmsh_node *node)
{
    for (int i = 0; i < 3; i++)
        node->x[i] = hpri_scan_real(&file->scanner, "a coordinate");
}

static void parse_parameters(hpri_gmsh *file, int count)
{
    hpri_gmsh_skip_reals(file, count, "a parametric coordinate");
    hpri_scan_line_end(&file->scanner);
}

/* In version 2 the count is a line of text even in a binary file. */
static int64_t parse_leading_count(hpri_gmsh *file, const char *what)
{
    const int64_t count = hpri_gmsh_count(file, what);
    hpri_scan_line_end(&file->scanner);
    file->scanner.binary = file->scanner.binary_file;
    return count;
}

static void parse_node_list(hpri_gmsh *file, bool parametric)
{
    const int64_t count = parse_leading_count(file, "the number of nodes");
    for (int64_t i = 0; hpri_gmsh_more(file, i, count); i++) {
        hpri_gmsh_node node = {.tag = hpri_gmsh_number(file, "a node's tag")};
        parse_position(file, &node);
        int dim = 0;
        if (parametric) {
            dim = hpri_gmsh_dimension(file);
            (void)hpri_scan_int(&file->scanner, "an entity's tag");
        }
        parse_parameters(file, dim < 3 ? dim : 0);
        hpri_gmsh_append(file, &file->nodes, &node, sizeof node);
    }
}

/* Returns the number of blocks. The totals that follow it are not needed. */
static int64_t parse_block_count(hpri_gmsh *file)
{
    const int64_t blocks = hpri_gmsh_count(file, "the number of blocks");
    for (int i = 0; i < (file->version == HPRI_MSH_41 ? 3 : 1); i++)
        (void)hpri_scan_long(&file->scanner, "a total or a range of tags");
    return blocks;
}

/* Returns the dimension of a block's entity, which 4.0 gives after the tag and 4.1 before. */
static int parse_block_entity(hpri_gmsh *file, int32_t *entity)
{
    if (file->version == HPRI_MSH_40)
        *entity = hpri_scan_int(&file->scanner, "an entity's tag");
    const int dim = hpri_gmsh_dimension(file);
    if (file->version != HPRI_MSH_40)
        *entity = hpri_scan_int(&file->scanner, "an entity's tag");
    return dim;
}

/* 4.0 gives each tag with its position; 4.1 gives all tags and then all positions. */
static void parse_node_block(hpri_gmsh *file)
{
    int32_t entity = 0;
    const int dim = parse_block_entity(file, &entity);
    const int parameters = hpri_scan_int(&file->scanner, "the parametric flag") != 0 ? dim : 0;
    const int64_t count = hpri_gmsh_count(file, "the number of nodes");
    const size_t first = file->nodes.count;
    for (int64_t i = 0; hpri_gmsh_more(file, i, count); i++) {
        hpri_gmsh_node node = {.tag = hpri_gmsh_number(file, "a node's tag")};
        if (file->version == HPRI_MSH_40) {
            parse_position(file, &node);
            parse_parameters(file, parameters);
        }
        hpri_gmsh_append(file, &file->nodes, &node, sizeof node);
    }
    hpri_gmsh_node *nodes = file->nodes.items;
    for (int64_t i = 0; file->version == HPRI_MSH_41 && hpri_gmsh_more(file, i, count); i++) {
        parse_position(file, &nodes[first + (size_t)i]);
        parse_parameters(file, parameters);
    }
}

void hpri_gmsh_parse_nodes(hpri_gmsh *file)
{
    if (file->version == HPRI_MSH_2) {
        parse_node_list(file, false);
        return;
    }
    const int64_t blocks = parse_block_count(file);
    for (int64_t i = 0; hpri_gmsh_more(file, i, blocks); i++)
        parse_node_block(file);
}

void hpri_gmsh_parse_parametric_nodes(hpri_gmsh *file)
{
    parse_node_list(file, true);
}

static void parse_element_nodes(hpri_gmsh *file, element_type type, int64_t tag, int32_t entity)
{
    const int dim = type.shape->dim;
    hpri_gmsh_element element = {.tag = tag, .entity = entity, .curved = type.nodes > dim + 1};
    for (int k = 0; k < type.nodes; k++) {
        const int64_t node = hpri_gmsh_number(file, "a node of an element");
        if (k <= dim)
            element.corners[k] = node;
    }
    hpri_scan_line_end(&file->scanner);
    if (type.shape->other_name == NULL && dim > 0) {
        hpri_gmsh_append(file, &file->elements[dim], &element, sizeof element);
    } else if (file->other_shape[dim] == NULL) {
        file->other_shape[dim] = type.shape->other_name;
        file->other_tag[dim] = tag;
    }
}

/* The rest of an element of version 2: its labels, of which the first is physical, and its nodes.
 */
static void parse_labelled_element(hpri_gmsh *file, element_type type, int64_t tag, int32_t labels)
{
    int32_t physical = 0;
    for (int32_t i = 0; hpri_gmsh_more(file, i, labels); i++) {
        const int32_t label = hpri_scan_int(&file->scanner, "an element's group or entity");
        if (i == 0)
            physical = label;
    }
    hpri_gmsh_add_member(file, type.shape->dim, physical, physical);
    parse_element_nodes(file, type, tag, physical);
}

/* Text gives the type with each element, and binary once for a run of them. */
static void parse_element_list(hpri_gmsh *file)
{
    hpri_scanner *scanner = &file->scanner;
    const int64_t count = parse_leading_count(file, "the number of elements");
    for (int64_t done = 0; hpri_gmsh_more(file, done, count);) {
        int64_t tag = scanner->binary ? 0 : hpri_gmsh_number(file, "an element's tag");
        const element_type type = parse_type(file);
        const int32_t run = scanner->binary ? hpri_scan_int(scanner, "the length of a run") : 1;
        const int32_t labels = hpri_scan_int(scanner, "the number of an element's tags");
        for (int32_t i = 0; hpri_gmsh_more(file, i, run); i++, done++) {
            if (scanner->binary)
                tag = hpri_gmsh_number(file, "an element's tag");
            parse_labelled_element(file, type, tag, labels);
        }
    }
}

void hpri_gmsh_parse_elements(hpri_gmsh *file)
{
    if (file->version == HPRI_MSH_2) {
        parse_element_list(file);
        return;
    }
    const int64_t blocks = parse_block_count(file);
    for (int64_t block = 0; hpri_gmsh_more(file, block, blocks); block++) {
        int32_t entity = 0;
        (void)parse_block_entity(file, &entity);
        const element_type type = parse_type(file);
        const int64_t count = hpri_gmsh_count(file, "the number of elements");
        for (int64_t i = 0; hpri_gmsh_more(file, i, count); i++)
            parse_element_nodes(file, type, hpri_gmsh_number(file, "an element's tag"), entity);
    }
}
