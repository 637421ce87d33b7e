/* The sections of a Gmsh file that describe its model: names, entities and periodic links. */
#include "common/unicode.h"
#include "io/gmsh.h"
#include "mesh/geometry.h"
#include <errno.h>
#include <math.h>
#include <string.h>

enum { AFFINE_SIZE = 16 };

/* Gmsh writes transformations to 16 digits; any intended rotation is far larger than this. */
static const double IDENTITY_TOLERANCE = 1e-9;

/* A file does not say which other encoding it has, and a name in one would match none in a case. */
static void require_utf8(hpri_scanner *scanner, const hpri_gmsh_name *name)
{
    char *room = NULL;
    size_t length = 0;
    if (!HPRI_NEW(scanner->context, room, hpri_utf8_room(name->text.length)))
        scanner->status = HPR_ERROR_MEMORY;
    else if (hpri_to_utf8("UTF-8", name->text.text, name->text.length, room, &length) == EILSEQ)
        hpri_scan_fail(scanner,
                       "the name of group %d is not in UTF-8; save the file, or its .geo script, "
                       "as UTF-8",
                       name->tag);
    hpri_free(scanner->context, room);
}

void hpri_gmsh_parse_names(hpri_gmsh *file)
{
    hpri_scanner *scanner = &file->scanner;
    const int64_t count = hpri_gmsh_count(file, "the number of names");
    for (int64_t i = 0; hpri_gmsh_more(file, i, count); i++) {
        hpri_gmsh_name name = {.dim = -1, .tag = hpri_scan_int(scanner, "a group's dimension")};
        if (scanner->next[strspn(scanner->next, " \t")] != '"') { /* version 2.0 has no dimension */
            name.dim = name.tag;
            name.tag = hpri_scan_int(scanner, "a group's tag");
        }
        const hpri_span line = hpri_scan_line(scanner);
        const char *open = memchr(line.text, '"', line.length);
        const char *close = line.text + line.length;
        while (close > line.text && *close != '"')
            close--;
        if (open == NULL || close == open) {
            hpri_scan_fail(scanner, "group %d has no name in double quotes; add them", name.tag);
            return;
        }
        name.text = (hpri_span){open + 1, (size_t)(close - open - 1)};
        require_utf8(scanner, &name);
        hpri_gmsh_append(file, &file->names, &name, sizeof name);
    }
}

static void skip_ints(hpri_gmsh *file, int64_t count, const char *what)
{
    for (int64_t i = 0; hpri_gmsh_more(file, i, count); i++)
        (void)hpri_scan_int(&file->scanner, what);
}

static void parse_entity(hpri_gmsh *file, int dim, bool partitioned)
{
    hpri_scanner *scanner = &file->scanner;
    const int32_t tag = hpri_scan_int(scanner, "an entity's tag");
    int parent_dim = dim;
    if (partitioned) {
        parent_dim = hpri_scan_int(scanner, "a parent's dimension");
        (void)hpri_scan_int(scanner, "a parent's tag");
        skip_ints(file, hpri_gmsh_number(file, "the number of partitions"), "a partition");
    }
    hpri_gmsh_skip_reals(file, dim == 0 && file->version == HPRI_MSH_41 ? 3 : 6,
                         "an entity's bound");
    const int64_t count = hpri_gmsh_count(file, "the number of physical tags");
    for (int64_t i = 0; hpri_gmsh_more(file, i, count); i++) {
        const int32_t physical = hpri_scan_int(scanner, "a physical tag");
        if (parent_dim == dim) /* a cut between partitions repeats the tags of what it cuts */
            hpri_gmsh_add_member(file, dim, tag, physical);
    }
    if (dim > 0)
        skip_ints(file, hpri_gmsh_count(file, "the number of bounding entities"),
                  "a bounding entity");
}

static void parse_entity_lists(hpri_gmsh *file, bool partitioned)
{
    int64_t counts[4];
    for (int dim = 0; dim <= 3; dim++)
        counts[dim] = hpri_gmsh_count(file, "the number of entities");
    for (int dim = 0; dim <= 3; dim++)
        for (int64_t i = 0; hpri_gmsh_more(file, i, counts[dim]); i++)
            parse_entity(file, dim, partitioned);
}

void hpri_gmsh_parse_entities(hpri_gmsh *file)
{
    parse_entity_lists(file, false);
}

void hpri_gmsh_parse_partitioned_entities(hpri_gmsh *file)
{
    (void)hpri_gmsh_number(file, "the number of partitions");
    const int64_t ghosts = hpri_gmsh_number(file, "the number of ghost entities");
    for (int64_t i = 0; hpri_gmsh_more(file, i, ghosts); i++) {
        const hpri_keyed ghost = {.key = (uint32_t)hpri_scan_int(&file->scanner, "a ghost entity")};
        skip_ints(file, 1, "a ghost entity's partition");
        hpri_gmsh_append(file, &file->ghosts, &ghost, sizeof ghost);
    }
    parse_entity_lists(file, true);
}

/* The number of values in a link's transformation, which each version announces in its own way. */
static int64_t parse_affine_size(hpri_gmsh *file)
{
    hpri_scanner *scanner = &file->scanner;
    if (file->version == HPRI_MSH_41)
        return hpri_gmsh_count(file, "the size of a transformation");
    if (!scanner->binary)
        return hpri_scan_accept(scanner, "Affine") ? AFFINE_SIZE : 0;
    const char *before = scanner->next;
    if (hpri_scan_long(scanner, "the number of periodic nodes") == -1)
        return AFFINE_SIZE;
    scanner->next = before;
    return 0;
}

/* Whether the 4 x 4 matrix, if there is one, is the identity but for its last column, which it
 * gives. */
static bool parse_translation(hpri_gmsh *file, int64_t size, double column[3])
{
    bool translation = true;
    for (int64_t i = 0; hpri_gmsh_more(file, i, size); i++) {
        const double value = hpri_scan_real(&file->scanner, "an entry of a transformation");
        if (i / 4 < 3 && i % 4 < 3 &&
            (!hpri_is_coordinate(value) || fabs(value - (i / 4 == i % 4)) > IDENTITY_TOLERANCE))
            translation = false;
        if (i / 4 < 3 && i % 4 == 3)
            column[i / 4] = hpri_is_coordinate(value) ? value : 0;
    }
    return translation;
}

void hpri_gmsh_parse_periodic(hpri_gmsh *file)
{
    const int64_t links = hpri_gmsh_number(file, "the number of periodic links");
    for (int64_t link = 0; hpri_gmsh_more(file, link, links); link++) {
        const int32_t dim = hpri_scan_int(&file->scanner, "a periodic link's dimension");
        hpri_gmsh_bare_link bare = {.surface = hpri_scan_int(&file->scanner, "a periodic entity")};
        skip_ints(file, 1, "a periodic entity's partner");
        const int64_t size = parse_affine_size(file);
        const bool translation = parse_translation(file, size, bare.translation);
        hpri_gmsh_pair pair = {.link = size > 0 && file->link_count < INT32_MAX ? ++file->link_count
                                                                                : 0};
        const int64_t count = hpri_gmsh_count(file, "the number of periodic nodes");
        bare.link = pair.link;
        if (dim == 2 && translation && size == AFFINE_SIZE && count == 0)
            hpri_gmsh_append(file, &file->bare_links, &bare, sizeof bare);
        for (int64_t i = 0; hpri_gmsh_more(file, i, count); i++) {
            pair.nodes[0] = hpri_gmsh_number(file, "a periodic node");
            pair.nodes[1] = hpri_gmsh_number(file, "a periodic node's partner");
            if (translation)
                hpri_gmsh_append(file, &file->pairs, &pair, sizeof pair);
        }
    }
}
