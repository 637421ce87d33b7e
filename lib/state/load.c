/* Loads a state, piece by piece. Nothing that was read counts until the checksum has matched. */
#include "state/sections.h"

#include "state/rim.h"

/* Another machine may round a generated mesh or a derived constant differently. */
static const double match_tolerance = 1e-9;

/* The sections of format 2, each with the arrays that follow one another in its items. Format 1 has
 * the first three. */
enum { FIRST_SECTIONS = 3, SECOND_SECTIONS = 9, SHARING = 3 };
static const char *const fixed_sections[SECOND_SECTIONS][SHARING] = {
    {"nodes", "anchors"},
    {"averages"},
    {"tracers"},
    {"mirrors"},
    {"rim"},
    {"trust", "polynomials", "standing_jumps"},
    {"work"},
    {"rises"},
    {"obstacles"}};

typedef struct {
    hpr_context *context;
    hpri_stream stream;
    int64_t size;                        /* in bytes */
    unsigned char header[WORD * HEADER]; /* zero beyond that of its format */
    int version;
    hpr_state *state; /* a new one, of the same mesh and material */
} loader;

static hpr_status refuse_altered(hpr_context *context, const char *how)
{
    return HPRI_FAIL(context, HPR_ERROR_FORMAT, "the saved state has been altered: %s", how);
}

static hpr_status read_header(loader *l, int64_t bytes)
{
    const int64_t size = (int64_t)WORD * FIRST_HEADER;
    HPRI_TRY(hpri_stream_pass(&l->stream, l->header, bytes < size ? bytes : size));
    if (bytes >= WORD && memcmp(l->header, HPRI_SAVED_MAGIC, WORD) != 0)
        return HPRI_FAIL(l->context, HPR_ERROR_FORMAT, "this is not a saved state");
    if (bytes >= (int64_t)WORD * BYTES && get_word(l->header, VERSION) > FORMAT_VERSION)
        return HPRI_FAIL(l->context, HPR_ERROR_FORMAT,
                         "the saved state has format version %llu, newer than this library's %d",
                         (unsigned long long)get_word(l->header, VERSION), FORMAT_VERSION);
    if (bytes <= size || get_word(l->header, BYTES) > (uint64_t)bytes)
        return HPRI_FAIL(l->context, HPR_ERROR_FORMAT, "the saved state is truncated at %lld bytes",
                         (long long)bytes);
    l->size = (int64_t)get_word(l->header, BYTES) / WORD * WORD;
    l->version = (int)get_word(l->header, VERSION);
    const int64_t whole = (int64_t)WORD * (l->version > 1 ? HEADER : FIRST_HEADER);
    return l->size > whole ? hpri_stream_pass(&l->stream, l->header + size, whole - size)
                           : refuse_altered(l->context, "its size");
}

/* Those before the checksum. */
static int64_t words_left(const loader *l)
{
    return (l->size - l->stream.done) / WORD - 1;
}

static hpr_status skip(loader *l, int64_t words)
{
    for (int64_t rest = words * WORD; rest > 0; rest -= HPRI_WINDOW_BYTES)
        HPRI_TRY(hpri_stream_pass(&l->stream, l->stream.window,
                                  rest < HPRI_WINDOW_BYTES ? rest : HPRI_WINDOW_BYTES));
    return HPR_OK;
}

/* Passes over what is left, and compares the checksum. */
static hpr_status verify(loader *l)
{
    HPRI_TRY(skip(l, words_left(l)));
    const uint64_t expected = l->stream.sum.value;
    HPRI_TRY(hpri_stream_pass(&l->stream, l->stream.window, WORD));
    return get_word(l->stream.window, 0) == expected
               ? HPR_OK
               : refuse_altered(l->context, "its checksum does not match");
}

static hpr_status check_match(const hpr_state *state, const unsigned char *saved)
{
    hpr_context *context = state->object.context;
    unsigned char own[WORD * HEADER];
    hpri_saved_header(state, 0, own);
    int same = MEASURE;
    for (; same < FIRST_HEADER; same++) {
        double a, b;
        get_doubles(saved, same, 1, &a);
        get_doubles(own, same, 1, &b);
        if (a != b && !(isfinite(b) && islessequal(fabs(a - b), match_tolerance * fabs(b))))
            break;
    }
    static const int of_mesh[] = {DIMENSION, CELLS, NODES, CONNECTIVITY};
    bool same_mesh = same >= MATERIAL;
    for (size_t k = 0; k < sizeof of_mesh / sizeof *of_mesh; k++)
        same_mesh = same_mesh && get_word(saved, of_mesh[k]) == get_word(own, of_mesh[k]);
    if (!same_mesh)
        return HPRI_FAIL(
            context, HPR_ERROR_FORMAT,
            "the saved state is mismatched: it is of another mesh (%llu cells and %llu "
            "nodes; this one has %lld and %lld)",
            (unsigned long long)get_word(saved, CELLS), (unsigned long long)get_word(saved, NODES),
            (long long)state->mesh->all_cells.total, (long long)state->mesh->all_nodes.total);
    if (get_word(saved, AXISYMMETRIC) != get_word(own, AXISYMMETRIC))
        return HPRI_FAIL(context, HPR_ERROR_FORMAT,
                         "the saved state is mismatched: only one of the meshes is axisymmetric");
    if (same < FIRST_HEADER || get_word(saved, VARIABLES) != (uint64_t)state->variables ||
        get_word(saved, MATERIAL_HASH) != get_word(own, MATERIAL_HASH))
        return HPRI_FAIL(context, HPR_ERROR_FORMAT,
                         "the saved state is mismatched: it is of another material");
    return HPR_OK;
}

static bool has_sound_shape(const hpr_state *state, const unsigned char *header)
{
    const uint64_t room = get_word(header, DEGREE_ROOM),
                   degree = get_word(header, POLYNOMIAL_DEGREE);
    const uint64_t components = get_word(header, POLYNOMIAL_COMPONENTS);
    return get_word(header, TRACERS) <= get_word(header, BYTES) / WORD &&
           room <= (uint64_t)hpri_max_degree(state->dim) && degree <= room &&
           (get_word(header, EXTRAS) & ~(uint64_t)HAS_CONTACT) <=
               (uint64_t)(state->makeup.has_solid && degree > 0) &&
           (degree == 0 ? components == 0
                        : components >= (uint64_t)HPRI_Q_A(state->dim) &&
                              components <= (uint64_t)state->makeup.widest.coupled);
}

/* Gives the new state what the header says, and room for the rest. */
static hpr_status take_header(const loader *l)
{
    hpr_state *state = l->state;
    hpri_polynomials *polynomials = &state->cells.polynomials;
    get_doubles(l->header, TIME, 1, &state->time);
    get_doubles(l->header, LAST_DT, 1, &state->dt);
    get_doubles(l->header, SWEEP_RATE, 1, &state->sweep_rate);
    get_doubles(l->header, WORK, 1, &state->work);
    get_doubles(l->header, PLASTIC_WORK, 1, &state->plastic_work);
    state->steps = (int64_t)get_word(l->header, STEPS);
    state->tracer_count = (int64_t)get_word(l->header, TRACERS);
    if (l->version > 1)
        state->saved_degree = (int)get_word(l->header, DEGREE_ROOM);
    polynomials->degree = (int)get_word(l->header, POLYNOMIAL_DEGREE);
    polynomials->components = (int)get_word(l->header, POLYNOMIAL_COMPONENTS);
    polynomials->has_standing = (get_word(l->header, EXTRAS) & HAS_STANDING) != 0;
    hpri_extents extents = hpri_extents_of(state);
    extents.has_contact = (get_word(l->header, EXTRAS) & HAS_CONTACT) != 0;
    return hpri_agree(l->context, hpri_arrays_reserve(state, &extents));
}

/* Returns the table's count if no array is saved under this name. */
static int find_array(const hpri_table *table, const char *name)
{
    int k = 0;
    while (k < table->count &&
           (table->rows[k].transfer == HPRI_DERIVED || strcmp(table->rows[k].name, name) != 0))
        k++;
    return k;
}

static bool has_room(const loader *l, uint64_t items, uint64_t words)
{
    return words <= HPRI_WINDOW_BYTES / WORD &&
           (words == 0 || items <= (uint64_t)words_left(l) / words);
}

static hpr_status read_fixed_sections(loader *l, const hpri_table *table)
{
    const hpri_table room = hpri_table_with_room(l->state, (int)get_word(l->header, DEGREE_ROOM));
    for (int section = 0; section < (l->version > 1 ? SECOND_SECTIONS : FIRST_SECTIONS);
         section++) {
        hpri_array rows[SHARING] = {0};
        int count = 0, words = 0;
        for (; count < SHARING && fixed_sections[section][count] != NULL; count++) {
            const int k = find_array(table, fixed_sections[section][count]);
            rows[count] = table->rows[k];
            words += hpri_saved_words(l->state, &room.rows[k]);
        }
        if (!has_room(l, (uint64_t)hpri_saved_items(&l->stream, rows).total, (uint64_t)words))
            return refuse_altered(l->context, "its size");
        if (words > 0)
            HPRI_TRY(hpri_read_arrays(&l->stream, count, rows, words));
    }
    return HPR_OK;
}

/* The header has shown that the mesh is the state's, so its sections are passed over. */
static hpr_status read_labelled_section(loader *l, const hpri_table *table)
{
    unsigned char label[WORD * LABEL];
    HPRI_TRY(hpri_stream_pass(&l->stream, label, sizeof label));
    const char *name = (const char *)label;
    const uint64_t items = get_word(label, LABEL_ITEMS), words = get_word(label, LABEL_WORDS);
    if (label[WORD * LABEL_ITEMS - 1] != 0 || words == 0 || !has_room(l, items, words))
        return refuse_altered(l->context, "its size");
    if (strncmp(name, HPRI_MESH_PREFIX, strlen(HPRI_MESH_PREFIX)) == 0)
        return skip(l, (int64_t)(items * words));
    const hpri_array *row = &table->rows[find_array(table, name)];
    if (row == table->rows + table->count)
        return HPRI_FAIL(l->context, HPR_ERROR_FORMAT,
                         "the saved state is newer than this library: it has the section \"%s\"",
                         name);
    if (items != (uint64_t)hpri_saved_items(&l->stream, row).total ||
        words < (uint64_t)hpri_saved_words(l->state, row))
        return refuse_altered(l->context, "its size");
    return hpri_read_arrays(&l->stream, 1, row, (int)words);
}

/* An array without a section keeps the values that it has in a new state. */
static hpr_status read_sections(loader *l, const hpr_state *model)
{
    HPRI_TRY(check_match(model, l->header));
    if (!has_sound_shape(model, l->header))
        return refuse_altered(l->context, "its size");
    HPRI_TRY(hpri_state_create_like(model, &l->state));
    l->stream.state = l->state;
    HPRI_TRY(take_header(l));
    const hpri_extents extents = hpri_extents_of(l->state);
    const hpri_table table = hpri_table_of(&extents);
    if (l->version < 3)
        HPRI_TRY(read_fixed_sections(l, &table));
    while (l->version >= 3 && words_left(l) >= LABEL)
        HPRI_TRY(read_labelled_section(l, &table));
    return words_left(l) == 0 ? HPR_OK : refuse_altered(l->context, "its size");
}

static bool has_sound_values(const hpr_state *state)
{
    const hpri_polynomials *polynomials = &state->cells.polynomials;
    const double numbers[] = {state->time, state->dt, state->sweep_rate, state->work,
                              state->plastic_work};
    bool sound = state->steps >= 0 && hpri_all_finite(numbers, sizeof numbers / sizeof *numbers);
    for (int32_t cell = 0; cell < state->mesh->owned_count && polynomials->degree > 0; cell++)
        sound &= polynomials->trust[cell] <= HPRI_LOST;
    for (const hpri_tracer *t = state->tracers; t < state->tracers + state->tracer_count; t++)
        sound &=
            hpri_all_finite(t->position, 3) && t->id >= 0 && t->id < state->mesh->all_cells.total;
    return sound;
}

/* Derives what is not saved. */
static hpr_status complete(hpr_state *state, int version)
{
    hpr_context *context = state->object.context;
    const hpr_mesh *mesh = state->mesh;
    const hpri_extents extents = hpri_extents_of(state);
    const hpri_table table = hpri_table_of(&extents);
    for (const hpri_array *row = table.rows; row < table.rows + table.count; row++) {
        if (row->entity == HPRI_PER_NODE && row->stride > 0)
            hpri_exchange_halo(context, mesh->halo, HPRI_HALO_NODES, hpri_array_in(state, row),
                               hpri_item_size(row));
    }
    for (int64_t k = 0; k < state->tracer_count; k++)
        state->tracers[k].cell = hpri_mesh_find_cell(mesh, state->tracers[k].id);
    state->has_mirrors = state->makeup.has_fluid;
    hpri_copy_corners(mesh, state->nodes, state->node_stride, state->cells.records, state->stride);
    for (int32_t k = 0; k < state->makeup.count; k++)
        hpri_zone_tune(&state->makeup.zones[k], state->makeup.zones[k].waves);
    HPRI_TRY(hpri_agree(context, hpri_cells_inspect(state, false, &state->cells)));
    if (version == 1)
        hpri_rim_start(state, &state->cells);
    hpri_polynomials_pad(mesh, &state->cells.polynomials);
    hpri_state_adopt(state, &state->cells);
    state->anchor_stamp = hpri_stamp(context);
    return HPR_OK;
}

static hpr_status read_all(loader *l, hpr_state *state, int64_t bytes)
{
    HPRI_TRY(hpri_stream_open(&l->stream));
    HPRI_TRY(read_header(l, bytes));
    const hpr_status status = read_sections(l, state);
    if (status == HPR_OK || status == HPR_ERROR_FORMAT)
        HPRI_TRY(verify(l)); /* damage may be the cause of a refusal */
    HPRI_TRY(status);
    const bool sound = !l->stream.unsound && has_sound_values(l->state);
    HPRI_TRY(hpri_agree(l->context, sound ? HPR_OK : refuse_altered(l->context, "its values")));
    HPRI_TRY(complete(l->state, l->version));
    return hpr_state_copy(state, l->state);
}

static hpr_status load(hpr_state *state, int64_t bytes, hpr_read_fn read, void *data)
{
    loader l = {.context = state->object.context,
                .stream = {.state = state, .read = read, .data = data}};
    hpri_broadcast(l.context, &bytes, sizeof bytes);
    const hpr_status status = read_all(&l, state, bytes);
    hpri_stream_close(&l.stream);
    hpr_state_destroy(&l.state);
    return status;
}

hpr_status hpr_state_read(hpr_state *state, int64_t bytes, hpr_read_fn function, void *data)
{
    HPRI_REQUIRE_HANDLE(state);
    HPRI_REQUIRE_POINTER(state->object.context, function);
    HPRI_REQUIRE_EVERYWHERE(state->object.context, bytes >= 0, "bytes is negative");
    return load(state, bytes, function, data);
}

static hpr_status consume(void *data, int64_t bytes, void *buffer)
{
    const unsigned char **next = data;
    memcpy(buffer, *next, (size_t)bytes);
    *next += bytes;
    return HPR_OK;
}

hpr_status hpr_state_load(hpr_state *state, int64_t bytes, const void *buffer)
{
    HPRI_REQUIRE_HANDLE(state);
    HPRI_REQUIRE_EVERYWHERE(state->object.context, bytes == 0 || (bytes > 0 && buffer != NULL),
                            "buffer is NULL, or its length is negative");
    const unsigned char *next = buffer;
    return load(state, bytes, consume, (void *)&next);
}
