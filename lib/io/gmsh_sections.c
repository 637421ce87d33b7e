/* The outline of a Gmsh file: its header, and sections that run from $Name to $EndName. */
#include "io/gmsh.h"
#include <locale.h>
#include <string.h>

#define CONVERT "convert it with: gmsh FILE -save -format msh41 -o NEW.msh"

static const char END[] = "$End";
enum { END_LENGTH = sizeof END - 1, LONGEST_NAME = 40 };

typedef struct {
    const char *name;
    void (*parse)(hpri_gmsh *file);
    bool binary; /* in a binary file of version 4; in version 2 each starts as text */
} section;

static int quoted_length(hpri_span span)
{
    return span.length < LONGEST_NAME ? (int)span.length : LONGEST_NAME;
}

static hpri_gmsh_version parse_version(hpri_scanner *scanner)
{
    static const struct {
        const char *text;
        hpri_gmsh_version version;
    } known[] = {{"2", HPRI_MSH_2},  {"2.0", HPRI_MSH_2},  {"2.1", HPRI_MSH_2}, {"2.2", HPRI_MSH_2},
                 {"4", HPRI_MSH_40}, {"4.0", HPRI_MSH_40}, {"4.1", HPRI_MSH_41}};
    hpri_span word = hpri_scan_word(scanner);
    while (word.length > strlen("4.0") && word.text[word.length - 1] == '0')
        word.length--;
    for (size_t i = 0; i < sizeof known / sizeof *known; i++)
        if (hpri_span_is(word, known[i].text))
            return known[i].version;
    hpri_scan_fail(scanner, "the format's version is \"%.*s\", not 2.2, 4.0 or 4.1; " CONVERT,
                   quoted_length(word), word.text);
    return HPRI_MSH_UNKNOWN;
}

static void parse_format(hpri_gmsh *file)
{
    hpri_scanner *scanner = &file->scanner;
    file->version = parse_version(scanner);
    const int32_t type = hpri_scan_int(scanner, "the file type");
    const int32_t size = hpri_scan_int(scanner, "the data size");
    hpri_scan_line_end(scanner);
    if (type == 0)
        return;
    if (type != 1 || (size != 8 && (size != 4 || file->version == HPRI_MSH_2))) {
        hpri_scan_fail(scanner, "file type %d with data size %d is unknown; export the mesh again",
                       type, size);
        return;
    }
    if (scanner->word_size == 0)
        scanner->word_size = (size_t)size;
    scanner->binary_file = scanner->binary = true;
    scanner->big_endian = scanner->next[0] == 0;
    if (hpri_scan_int(scanner, "the mark of the byte order") != 1)
        hpri_scan_fail(scanner, "the mark of the byte order is not 1; export the mesh again");
}

static bool is_end_of(hpri_span word, hpri_span name)
{
    return word.length == END_LENGTH + name.length - 1 && memcmp(word.text, END, END_LENGTH) == 0 &&
           memcmp(word.text + END_LENGTH, name.text + 1, name.length - 1) == 0;
}

static void skip_section(hpri_scanner *scanner, hpri_span name)
{
    hpri_span word = hpri_scan_word(scanner);
    while (word.length > 0 && !is_end_of(word, name))
        word = hpri_scan_word(scanner);
    scanner->latest = name.text;
    if (word.length == 0)
        hpri_scan_fail(
            scanner,
            "the section %.*s has no end; the file is cut short, so copy or export it again",
            quoted_length(name), name.text);
}

static void parse_section(hpri_gmsh *file, const section *s, hpri_span name)
{
    hpri_scanner *scanner = &file->scanner;
    if (file->version == HPRI_MSH_UNKNOWN && s->parse != parse_format)
        hpri_scan_fail(scanner, "%s comes before $MeshFormat; export the mesh again", s->name);
    hpri_scan_line_end(scanner);
    scanner->binary = s->binary && scanner->binary_file && file->version != HPRI_MSH_2;
    s->parse(file);
    scanner->binary = false;
    const hpri_span word = hpri_scan_word(scanner);
    if (!is_end_of(word, name))
        hpri_scan_fail(scanner, "expected $End%s; %s, so copy or export it again", s->name + 1,
                       word.length == 0 ? "the file is cut short"
                                        : "the file holds more than its counts say");
}

static void parse_sections(hpri_gmsh *file)
{
    static const section sections[] = {
        {"$MeshFormat", parse_format, false},
        {"$PhysicalNames", hpri_gmsh_parse_names, false},
        {"$Entities", hpri_gmsh_parse_entities, true},
        {"$PartitionedEntities", hpri_gmsh_parse_partitioned_entities, true},
        {"$Nodes", hpri_gmsh_parse_nodes, true},
        {"$ParametricNodes", hpri_gmsh_parse_parametric_nodes, true},
        {"$Elements", hpri_gmsh_parse_elements, true},
        {"$Periodic", hpri_gmsh_parse_periodic, true},
    };
    hpri_scanner *scanner = &file->scanner;
    for (hpri_span name = hpri_scan_word(scanner); name.length > 0;
         name = hpri_scan_word(scanner)) {
        const section *known = NULL;
        for (size_t i = 0; i < sizeof sections / sizeof *sections; i++)
            if (hpri_span_is(name, sections[i].name))
                known = &sections[i];
        /* Version 2 has its own $Entities, which says nothing about groups. */
        if (file->version == HPRI_MSH_2 && hpri_span_is(name, "$Entities"))
            known = NULL;
        if (known != NULL)
            parse_section(file, known, name);
        else if (hpri_span_is(name, "$NOD"))
            hpri_scan_fail(scanner, "the format's version is 1, not 2.2, 4.0 or 4.1; " CONVERT);
        else if (hpri_span_is(name, "$Comments") ||
                 (name.text[0] == '$' && file->version != HPRI_MSH_UNKNOWN))
            skip_section(scanner, name);
        else
            (void)hpri_scan_line(scanner); /* as Gmsh does with text between sections */
    }
}

static hpr_status parse_with_word_size(hpri_gmsh *file, hpri_scanner start, size_t word_size)
{
    *file = (hpri_gmsh){.scanner = start};
    file->scanner.word_size = word_size;
    parse_sections(file);
    if (file->scanner.status == HPR_OK && file->version == HPRI_MSH_UNKNOWN)
        return HPRI_FAIL(
            start.context, HPR_ERROR_FORMAT, "%s",
            start.begin == start.end
                ? "the file is empty; export the mesh again"
                : "this is not a Gmsh mesh, for it has no $MeshFormat; unpack it if it is "
                  "compressed; save it as UTF-8 if it is in another encoding; convert another "
                  "program's mesh with: hprale-convert FILE NEW.msh; "
                  "or mesh a .geo script with: gmsh -3 FILE -o NEW.msh");
    return file->scanner.status;
}

/* Version 4.0 counts in C longs, whose size its header does not give: on Windows it is 4. */
static hpr_status parse_either_word_size(hpri_gmsh *file, hpri_scanner start)
{
    const hpr_status status = parse_with_word_size(file, start, 0);
    if (status != HPR_ERROR_FORMAT || file->version != HPRI_MSH_40 || !file->scanner.binary_file)
        return status;
    char first_message[HPRI_MESSAGE_SIZE];
    memcpy(first_message, start.context->message, sizeof first_message);
    const char *first_stop = file->scanner.latest;
    hpri_gmsh_free(file);
    const hpr_status second = parse_with_word_size(file, start, sizeof(uint32_t));
    if (second == HPR_ERROR_FORMAT && file->scanner.latest <= first_stop)
        hpri_set_message(start.context, "%s", first_message);
    return second;
}

hpr_status hpri_gmsh_parse(hpr_context *context, const char *bytes, size_t size, hpri_gmsh *file)
{
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    hpri_scanner start = {
        .context = context, .begin = bytes, .end = bytes + size, .next = bytes, .latest = bytes};
    if (strncmp(bytes, byte_order_mark, strlen(byte_order_mark)) == 0)
        start.next += strlen(byte_order_mark);
    *file = (hpri_gmsh){.scanner = start};

    /* uselocale() affects this thread alone, so the host never sees the switch. */
    const locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (plain == (locale_t)0)
        return HPRI_FAIL(context, HPR_ERROR_MEMORY, "out of memory: could not get the C locale");
    const locale_t previous = uselocale(plain);
    const hpr_status status = parse_either_word_size(file, start);
    uselocale(previous);
    freelocale(plain);
    return status;
}

void hpri_gmsh_free(hpri_gmsh *file)
{
    hpr_context *context = file->scanner.context;
    hpri_free(context, file->nodes.items);
    hpri_free(context, file->names.items);
    hpri_free(context, file->pairs.items);
    hpri_free(context, file->bare_links.items);
    hpri_free(context, file->surface_nodes.items);
    hpri_free(context, file->ghosts.items);
    for (int dim = 0; dim <= 3; dim++) {
        hpri_free(context, file->elements[dim].items);
        hpri_free(context, file->members[dim].items);
    }
}
