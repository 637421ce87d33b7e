/* A VTK unstructured grid: an XML description, then the arrays as raw bytes, each behind its
 * length in 64 bits. Only one array is in memory at a time. */
#include "io/file.h"
#include "state/state.h"
#include <hpr/vtu.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { VTK_TRIANGLE = 5, VTK_TETRA = 10 };

static const hpr_field FIELDS[] = {
    HPR_FIELD_DENSITY,         HPR_FIELD_VELOCITY,         HPR_FIELD_PRESSURE,
    HPR_FIELD_TEMPERATURE,     HPR_FIELD_ENERGY,           HPR_FIELD_SIGMA,
    HPR_FIELD_STRESS,          HPR_FIELD_STRESS_INTENSITY, HPR_FIELD_DISTORTION,
    HPR_FIELD_THERMAL_IMPULSE, HPR_FIELD_HEAT_FLUX,        HPR_FIELD_PLASTIC_RATE};

/* The arrays, in the file's order. */
enum { TIME, POINTS, CONNECTIVITY, OFFSETS, TYPES, FIRST_FIELD };
enum { MOST_ARRAYS = FIRST_FIELD + sizeof FIELDS / sizeof *FIELDS };

typedef struct {
    const char *name;
    const char *type;
    int64_t tuples;
    int32_t components;
    hpr_field field;
} array;

typedef struct {
    const hpr_state *state;
    const hpr_mesh *mesh;
    int32_t corners;
    int count;
    array arrays[MOST_ARRAYS];
    char xml[4096];
    size_t xml_length;
} grid;

static uint64_t array_bytes(const grid *g, int index)
{
    const array *a = &g->arrays[index];
    return (uint64_t)(a->tuples * a->components) * (index == TYPES ? 1 : sizeof(uint64_t));
}

static hpr_status list_arrays(grid *g)
{
    int64_t cells = 0;
    int64_t nodes = 0;
    int32_t dim = 0;
    HPRI_TRY(hpr_mesh_get_dimension(g->mesh, &dim));
    HPRI_TRY(hpr_mesh_get_count(g->mesh, HPR_MESH_CELLS, &cells));
    HPRI_TRY(hpr_mesh_get_count(g->mesh, HPR_MESH_NODES, &nodes));
    g->corners = dim + 1;
    g->arrays[TIME] = (array){"TimeValue", "Float64", 1, 1, 0};
    g->arrays[POINTS] = (array){"Points", "Float64", nodes, 3, 0};
    g->arrays[CONNECTIVITY] = (array){"connectivity", "Int64", cells * g->corners, 1, 0};
    g->arrays[OFFSETS] = (array){"offsets", "Int64", cells, 1, 0};
    g->arrays[TYPES] = (array){"types", "UInt8", cells, 1, 0};
    g->count = FIRST_FIELD;
    for (size_t i = 0; i < sizeof FIELDS / sizeof *FIELDS; i++)
        if (hpri_state_has_field(g->state, FIELDS[i]))
            g->arrays[g->count++] = (array){hpr_field_string(FIELDS[i]), "Float64", cells,
                                            hpr_field_components(FIELDS[i]), FIELDS[i]};
    return HPR_OK;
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
 * Their bytes are stored last array first. meshio finds each stored array by searching the
 * description for its offset while it rewrites those offsets, and only in this order does it never
 * take a rewritten offset for the one that it seeks. */
static void add_arrays(grid *g, const char *element, int first, int end)
{
    add_xml(g, "<%s>\n", element);
    for (int i = first; i < end; i++) {
        const array *a = &g->arrays[i];
        unsigned long long offset = 0;
        for (int later = i + 1; later < g->count; later++)
            offset += sizeof(uint64_t) + array_bytes(g, later);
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
    add_arrays(g, "Cells", CONNECTIVITY, FIRST_FIELD);
    add_arrays(g, "CellData", FIRST_FIELD, g->count);
    add_xml(g, "</Piece>\n</UnstructuredGrid>\n<AppendedData encoding=\"raw\">\n_");
}

static hpr_status fill_array(const grid *g, int index, void *values)
{
    const array *a = &g->arrays[index];
    switch (index) {
    case TIME:
        return hpr_state_get_time(g->state, values);
    case POINTS:
        return hpr_state_get_positions(g->state, values);
    case CONNECTIVITY:
        return hpr_mesh_get_cells(g->mesh, values);
    case OFFSETS:
        for (int64_t cell = 0; cell < a->tuples; cell++)
            ((int64_t *)values)[cell] = (cell + 1) * g->corners;
        return HPR_OK;
    case TYPES:
        memset(values, g->corners == 3 ? VTK_TRIANGLE : VTK_TETRA, (size_t)a->tuples);
        return HPR_OK;
    default:
        return hpr_state_get_field(g->state, a->field, values);
    }
}

static hpr_status write_grid(const grid *g, const hpri_output *output, void *values)
{
    static const char ending[] = "\n</AppendedData>\n</VTKFile>\n";
    HPRI_TRY(hpri_output_write(output, g->xml, g->xml_length));
    for (int i = g->count; i-- > 0;) {
        const uint64_t bytes = array_bytes(g, i);
        HPRI_TRY(fill_array(g, i, values));
        HPRI_TRY(hpri_output_write(output, &bytes, sizeof bytes));
        HPRI_TRY(hpri_output_write(output, values, bytes));
    }
    return hpri_output_write(output, ending, strlen(ending));
}

hpr_status hpr_vtu_write(const hpr_state *state, const char *path)
{
    HPRI_REQUIRE_HANDLE(state);
    hpr_context *context = ((const hpri_object *)state)->context;
    HPRI_REQUIRE_POINTER(context, path);
    grid g = {.state = state, .mesh = hpri_state_mesh(state)};
    HPRI_TRY(list_arrays(&g));
    describe(&g);

    uint64_t largest = 0;
    for (int i = 0; i < g.count; i++)
        largest = array_bytes(&g, i) > largest ? array_bytes(&g, i) : largest;
    void *values = hpri_allocate(context, largest, 1);
    if (values == NULL)
        return HPR_ERROR_MEMORY;
    hpri_output output;
    hpr_status status = hpri_output_open(context, path, &output);
    if (status == HPR_OK)
        status = hpri_output_close(&output, write_grid(&g, &output, values));
    hpri_free(context, values);
    if (status == HPR_ERROR_FILE)
        hpri_file_blame(context, path);
    return status;
}
