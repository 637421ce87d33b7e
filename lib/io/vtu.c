/* A VTK unstructured grid: an XML description, then the arrays in base64, each behind its
 * length in 64 bits. Only one array is in memory at a time, and each process has only its part.
 *
 * Zeros fill each array up to a whole group of three bytes, so the text has no padding "=". meshio
 * decodes from an array's start to the end of all arrays, and relies on the decoder to stop at the
 * first padding, which current Pythons do not. That rules out raw bytes too: meshio first turns
 * them into padded base64. */
#include "io/file.h"
#include "io/writer.h"
#include "mesh/whole.h"
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { VTK_TRIANGLE = 5, VTK_TETRA = 10 };

static const hpr_field FIELDS[] = {
    HPR_FIELD_DENSITY,         HPR_FIELD_VELOCITY,         HPR_FIELD_PRESSURE,
    HPR_FIELD_TEMPERATURE,     HPR_FIELD_ENERGY,           HPR_FIELD_SIGMA,
    HPR_FIELD_STRESS,          HPR_FIELD_STRESS_INTENSITY, HPR_FIELD_DISTORTION,
    HPR_FIELD_THERMAL_IMPULSE, HPR_FIELD_HEAT_FLUX,        HPR_FIELD_PLASTIC_RATE,
    HPR_FIELD_PLASTIC_STRAIN,  HPR_FIELD_DAMAGE,           HPR_FIELD_MATERIAL};

/* The arrays, in the file's order. The fields of the nodes come before those of the cells. */
enum { TIME, POINTS, CONNECTIVITY, OFFSETS, TYPES, DISPLACEMENT, FIRST_FIELD };
enum {
    MOST_ARRAYS =
        FIRST_FIELD + sizeof FIELDS / sizeof *FIELDS + HPR_MAX_SCALARS + HPRI_MAX_HOST_FIELDS
};

/* An array's description takes at most 256 bytes, and all the rest less than 1024. */
enum { XML_SIZE = 1024 + 256 * MOST_ARRAYS };

typedef struct {
    const char *name;
    const char *type;
    int64_t tuples;
    int32_t components;
    hpr_field field;
    const double *given; /* a host's field has these values instead */
} array;

typedef struct {
    const hpr_state *state;
    const hpr_mesh *mesh;
    int32_t corners;
    int count, first_of_cells;
    array arrays[MOST_ARRAYS];
    char xml[XML_SIZE];
    size_t xml_length;
} grid;

static uint64_t array_bytes(const grid *g, int index)
{
    const array *a = &g->arrays[index];
    return (uint64_t)(a->tuples * a->components) * (index == TYPES ? 1 : sizeof(uint64_t));
}

static uint64_t encoded_length(const grid *g, int index)
{
    return (sizeof(uint64_t) + array_bytes(g, index) + 2) / 3 * 4;
}

static array *add_array(grid *g, const char *name, const char *type, int64_t tuples,
                        int32_t components)
{
    g->arrays[g->count] =
        (array){.name = name, .type = type, .tuples = tuples, .components = components};
    return &g->arrays[g->count++];
}

static void add_host_fields(grid *g, const hpri_host_field *fields, int count, bool of_nodes)
{
    const int64_t tuples = of_nodes ? g->mesh->all_nodes.total : g->mesh->all_cells.total;
    for (int k = 0; k < count; k++) {
        if (fields[k].of_nodes == of_nodes)
            add_array(g, fields[k].name, "Float64", tuples, fields[k].components)->given =
                fields[k].values;
    }
}

static void list_arrays(grid *g, const hpri_host_field *fields, int count)
{
    const int64_t cells = g->mesh->all_cells.total, nodes = g->mesh->all_nodes.total;
    const hpri_makeup *makeup = &g->state->makeup;
    g->corners = g->mesh->dim + 1;
    add_array(g, "TimeValue", "Float64", 1, 1);
    add_array(g, "Points", "Float64", nodes, 3);
    add_array(g, "connectivity", "Int64", cells * g->corners, 1);
    add_array(g, "offsets", "Int64", cells, 1);
    add_array(g, "types", "UInt8", cells, 1);
    add_array(g, "displacement", "Float64", nodes, 3);
    add_host_fields(g, fields, count, true);
    g->first_of_cells = g->count;
    for (size_t i = 0; i < sizeof FIELDS / sizeof *FIELDS; i++) {
        const hpr_field field = FIELDS[i];
        if (hpri_makeup_has_field(makeup, field))
            add_array(g, hpr_field_string(field), "Float64", cells, hpr_field_components(field))
                ->field = field;
    }
    for (int k = 0; k < hpri_scalar_count(makeup); k++)
        add_array(g, makeup->scalar_names[k], "Float64", cells, 1)->field = HPR_FIELD_SCALAR + k;
    add_host_fields(g, fields, count, false);
}

__attribute__((format(printf, 2, 3))) static void add_xml(grid *g, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(g->xml + g->xml_length, sizeof g->xml - g->xml_length, format, arguments);
    va_end(arguments);
    g->xml_length = strlen(g->xml);
}

/* Describes the arrays from `first` up to `end` within an element.
 *
 * They are stored last array first. That puts the large tensors early, where meshio decodes them
 * least often. */
static void add_arrays(grid *g, const char *element, int first, int end)
{
    add_xml(g, "<%s>\n", element);
    for (int i = first; i < end; i++) {
        const array *a = &g->arrays[i];
        unsigned long long offset = 0;
        for (int later = i + 1; later < g->count; later++)
            offset += encoded_length(g, later);
        add_xml(g, "<DataArray type=\"%s\" Name=\"%s\"", a->type, a->name);
        if (a->components > 1)
            add_xml(g, " NumberOfComponents=\"%d\"", a->components);
        if (i == TIME)
            add_xml(g, " NumberOfTuples=\"1\"");
        add_xml(g, " format=\"appended\" offset=\"%llu\"/>\n", offset);
    }
    add_xml(g, "</%s>\n", element);
}

static void describe(grid *g)
{
    add_xml(g,
            "<?xml version=\"1.0\"?>\n"
            "<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"%sEndian\" "
            "header_type=\"UInt64\">\n<UnstructuredGrid>\n",
            __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? "Big" : "Little");
    add_arrays(g, "FieldData", TIME, POINTS);
    add_xml(g, "<Piece NumberOfPoints=\"%lld\" NumberOfCells=\"%lld\">\n",
            (long long)g->arrays[POINTS].tuples, (long long)g->arrays[TYPES].tuples);
    add_arrays(g, "Points", POINTS, CONNECTIVITY);
    add_arrays(g, "Cells", CONNECTIVITY, DISPLACEMENT);
    add_arrays(g, "PointData", DISPLACEMENT, g->first_of_cells);
    add_arrays(g, "CellData", g->first_of_cells, g->count);
    add_xml(g, "</Piece>\n</UnstructuredGrid>\n<AppendedData encoding=\"base64\">\n_");
}

static void fill_displacements(const grid *g, double *values)
{
    const hpr_state *state = g->state;
    for (int64_t k = 0; k < 3 * g->mesh->host_node_count; k++) {
        const int64_t node = g->mesh->host_to_node[k / 3], i = k % 3;
        values[k] = node < 0 || i >= state->dim ? 0
                                                : state->nodes[node * state->node_stride + i] -
                                                      state->first_positions[node * state->dim + i];
    }
}

/* Fills this process's share of an array, in the host's order. */
static hpr_status fill_array(const grid *g, int index, void *values)
{
    const hpr_mesh *mesh = g->mesh;
    int64_t *integers = values;
    switch (index) {
    case POINTS:
        return hpr_state_get_positions(g->state, values);
    case DISPLACEMENT:
        fill_displacements(g, values);
        return HPR_OK;
    case CONNECTIVITY:
        for (int32_t corner = 0; corner < mesh->owned_count * g->corners; corner++)
            integers[mesh->cell_to_host[corner / g->corners] * g->corners + corner % g->corners] =
                mesh->node_ids[mesh->cell_nodes[corner]];
        return HPR_OK;
    case OFFSETS:
        for (int32_t cell = 0; cell < mesh->owned_count; cell++)
            integers[mesh->cell_to_host[cell]] = (mesh->cell_ids[cell] + 1) * g->corners;
        return HPR_OK;
    case TYPES:
        memset(values, g->corners == 3 ? VTK_TRIANGLE : VTK_TETRA, (size_t)mesh->owned_count);
        return HPR_OK;
    default:
        return hpr_state_get_field(g->state, g->arrays[index].field, values);
    }
}

enum { GROUPS_AT_ONCE = 4096 };

typedef struct {
    hpr_context *context;
    hpri_output output;           /* open on process 0 alone */
    unsigned char *values;        /* room for any array but a host's */
    const unsigned char *current; /* the array that is being written */
    hpri_window window;
    unsigned char waiting[3 * GROUPS_AT_ONCE]; /* to be encoded */
    size_t waiting_count;
} writer;

static hpr_status emit_text(const writer *w, const char *text)
{
    return hpri_agree(w->context, hpri_leads(w->context)
                                      ? hpri_output_write(&w->output, text, strlen(text))
                                      : HPR_OK);
}

/* Writes the waiting bytes as base64, with zeros to fill their last group. */
static hpr_status encode_waiting(writer *w)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const size_t groups = (w->waiting_count + 2) / 3;
    char text[4 * GROUPS_AT_ONCE];
    memset(w->waiting + w->waiting_count, 0, 3 * groups - w->waiting_count);
    for (size_t i = 0; i < groups; i++) {
        const unsigned char *group = w->waiting + 3 * i;
        const uint32_t bits = (uint32_t)group[0] << 16 | (uint32_t)group[1] << 8 | group[2];
        text[4 * i] = digits[bits >> 18];
        text[4 * i + 1] = digits[bits >> 12 & 63];
        text[4 * i + 2] = digits[bits >> 6 & 63];
        text[4 * i + 3] = digits[bits & 63];
    }
    w->waiting_count = 0;
    return hpri_output_write(&w->output, text, 4 * groups);
}

static hpr_status encode(writer *w, const unsigned char *bytes, size_t size)
{
    while (size > 0) {
        if (w->waiting_count == sizeof w->waiting)
            HPRI_TRY(encode_waiting(w));
        const size_t room = sizeof w->waiting - w->waiting_count, count = size < room ? size : room;
        memcpy(w->waiting + w->waiting_count, bytes, count);
        w->waiting_count += count;
        bytes += count;
        size -= count;
    }
    return HPR_OK;
}

static hpr_status emit(writer *w, const void *bytes, size_t size)
{
    return hpri_agree(w->context, hpri_leads(w->context) ? encode(w, bytes, size) : HPR_OK);
}

static void put_item(void *data, int32_t host, unsigned char *item)
{
    const writer *w = data;
    memcpy(item, w->current + (size_t)host * w->window.item_size, w->window.item_size);
}

static hpr_status write_array(const grid *g, int index, writer *w)
{
    const uint64_t bytes = array_bytes(g, index);
    HPRI_TRY(emit(w, &bytes, sizeof bytes));
    if (index == TIME)
        return emit(w, &g->state->time, sizeof g->state->time);
    const double *given = g->arrays[index].given;
    w->current = given != NULL ? (const unsigned char *)given : w->values;
    if (given == NULL)
        HPRI_TRY(hpri_agree(w->context, fill_array(g, index, w->values)));
    if (g->mesh->halo == NULL)
        return emit(w, w->current, bytes);
    const bool of_nodes = index == POINTS || (index >= DISPLACEMENT && index < g->first_of_cells);
    const int64_t items = g->arrays[of_nodes ? POINTS : TYPES].tuples;
    w->window = (hpri_window){of_nodes ? &g->mesh->all_nodes : &g->mesh->all_cells,
                              bytes / (uint64_t)items, w->window.bytes, 0, 0};
    while (hpri_window_next(&w->window)) {
        hpri_window_gather(w->context, &w->window, put_item, w);
        HPRI_TRY(emit(w, w->window.bytes, (size_t)w->window.count * w->window.item_size));
    }
    return HPR_OK;
}

static hpr_status write_grid(const grid *g, writer *w)
{
    HPRI_TRY(emit_text(w, g->xml));
    for (int i = g->count; i-- > 0;) {
        HPRI_TRY(write_array(g, i, w));
        HPRI_TRY(hpri_agree(w->context, hpri_leads(w->context) ? encode_waiting(w) : HPR_OK));
    }
    return emit_text(w, "\n</AppendedData>\n</VTKFile>\n");
}

static hpr_status write_file(const grid *g, writer *w, const char *path)
{
    const bool leads = hpri_leads(w->context);
    HPRI_TRY(
        hpri_agree(w->context, leads ? hpri_output_open(w->context, path, &w->output) : HPR_OK));
    const hpr_status status = write_grid(g, w);
    return hpri_agree(w->context, leads ? hpri_output_close(&w->output, status) : status);
}

hpr_status hpri_vtu_write(const hpr_state *state, const hpri_host_field *fields, int count,
                          const char *path)
{
    hpr_context *context = state->object.context;
    const hpr_mesh *mesh = hpri_state_mesh(state);
    HPRI_TRY(hpri_mesh_require_dense(mesh));
    grid g = {.state = state, .mesh = mesh};
    list_arrays(&g, fields, count);
    describe(&g);

    writer w = {.context = context};
    const int64_t tensors = 9 * (int64_t)mesh->owned_count, points = 3 * mesh->host_node_count;
    const bool ready = HPRI_NEW(context, w.values,
                                (size_t)(tensors > points ? tensors : points) * sizeof(double)) &&
                       (mesh->halo == NULL || HPRI_NEW(context, w.window.bytes, HPRI_WINDOW_BYTES));
    hpr_status status = hpri_agree(context, ready ? HPR_OK : HPR_ERROR_MEMORY);
    if (status == HPR_OK)
        status = write_file(&g, &w, path);
    hpri_free(context, w.values);
    hpri_free(context, w.window.bytes);
    if (status == HPR_ERROR_FILE)
        hpri_file_blame(context, path);
    return status;
}

hpr_status hpr_vtu_write(const hpr_state *state, const char *path)
{
    HPRI_REQUIRE_HANDLE(state);
    HPRI_REQUIRE_POINTER(state->object.context, path);
    return hpri_vtu_write(state, NULL, 0, path);
}
