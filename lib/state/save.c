/* The saved form of a state: little-endian words of 8 bytes, integers or IEEE doubles.
 *
 *   header    the HEADER words below
 *   nodes     in the host's order: position, last velocity, stencil anchor
 *   cells     in the host's order: the conserved variables
 *   tracers   position [3], velocity [3], the host's cell
 *   checksum  CRC-64/XZ of all that precedes it
 *
 * Every later version must still read this one. */
#include "state/state.h"

#include <string.h>

enum { FORMAT_VERSION = 1, WORD = 8, TRACER_WORDS = 7, CONSTANTS = 20 };

enum {
    MAGIC,
    VERSION,
    BYTES,
    DIMENSION,
    VARIABLES,
    CELLS,
    NODES,
    TRACERS,
    CONNECTIVITY, /* a hash */
    STEPS,
    TIME,
    LAST_DT,
    MEASURE, /* of the initial mesh */
    MOMENTS, /* the sums of its nodes' |x|, |y| and |z| */
    MATERIAL = MOMENTS + 3,
    HEADER = MATERIAL + CONSTANTS
};

static const char magic[WORD + 1] = "HPRSTATE";

/* Another machine may round a generated mesh or a derived constant differently. */
static const double match_tolerance = 1e-9;

static uint64_t get_word(const unsigned char *bytes, int64_t index)
{
    uint64_t word = 0;
    for (int k = 0; k < WORD; k++)
        word |= (uint64_t)bytes[index * WORD + k] << (8 * k);
    return word;
}

static void put_word(unsigned char *bytes, int64_t index, uint64_t word)
{
    for (int k = 0; k < WORD; k++)
        bytes[index * WORD + k] = (unsigned char)(word >> (8 * k));
}

static void get_doubles(const unsigned char *bytes, int64_t index, int count, double *values)
{
    for (int k = 0; k < count; k++) {
        const uint64_t word = get_word(bytes, index + k);
        memcpy(&values[k], &word, WORD);
    }
}

static void put_doubles(unsigned char *bytes, int64_t index, int count, const double *values)
{
    for (int k = 0; k < count; k++) {
        uint64_t word;
        memcpy(&word, &values[k], WORD);
        put_word(bytes, index + k, word);
    }
}

static uint64_t checksum(const unsigned char *bytes, int64_t count)
{
    uint64_t table[256], crc = ~UINT64_C(0);
    for (unsigned k = 0; k < 256; k++) {
        table[k] = k;
        for (int bit = 0; bit < 8; bit++)
            table[k] = (table[k] >> 1) ^ (table[k] & 1 ? UINT64_C(0xc96c5795d7870f42) : 0);
    }
    for (int64_t k = 0; k < count; k++)
        crc = table[(crc ^ bytes[k]) & 255] ^ (crc >> 8);
    return ~crc;
}

/* A sum over the corners, so that it depends on no internal order. */
static uint64_t connectivity(const hpr_mesh *mesh)
{
    uint64_t sum = 0;
    for (int32_t corner = 0; corner < mesh->owned_count * (mesh->dim + 1); corner++) {
        uint64_t x = (uint64_t)mesh->cell_ids[corner / (mesh->dim + 1)] << 32;
        x = (x + (uint64_t)mesh->node_ids[mesh->cell_nodes[corner]]) * UINT64_C(0x9e3779b97f4a7c15);
        sum += (x ^ (x >> 32)) * UINT64_C(0x9e3779b97f4a7c15);
    }
    return sum + (uint64_t)mesh->period_count;
}

/* The header's words from MEASURE on. */
static void describe(const hpr_state *state, double words[HEADER - MEASURE])
{
    const hpr_material *material = state->material;
    const hpr_potential *potential = material->potential;
    const hpr_eos *eos = potential->eos;
    const bool plastic = material->law == HPRI_PLASTIC, heat = material->alpha > 0;
    const double constants[CONSTANTS] = {eos->kind,
                                         eos->gruneisen,
                                         eos->cv,
                                         eos->t0,
                                         eos->rho0,
                                         eos->p_inf,
                                         eos->bulk2,
                                         eos->slope,
                                         eos->alpha,
                                         eos->linear_tension,
                                         potential->rho0,
                                         potential->cs,
                                         potential->function ? -1 : potential->beta,
                                         material->law,
                                         plastic || material->law == HPRI_VISCOUS ? material->tau1
                                                                                  : 0,
                                         plastic ? material->yield : 0,
                                         plastic ? material->exponent : 0,
                                         material->alpha,
                                         heat ? material->t0 : 0,
                                         heat ? material->tau2 : 0};
    memset(words, 0, (HEADER - MEASURE) * sizeof *words);
    hpr_mesh_get_measure(state->mesh, words);
    for (ptrdiff_t k = 0; k < (ptrdiff_t)state->mesh->node_count * state->dim; k++)
        words[MOMENTS - MEASURE + k % state->dim] += fabs(state->mesh->positions[k]);
    memcpy(words + (MATERIAL - MEASURE), constants, sizeof constants);
}

static int64_t node_word(const hpr_state *state, int64_t host_node)
{
    return HEADER + host_node * 3 * state->dim;
}

static int64_t cell_word(const hpr_state *state, int64_t host_cell)
{
    return node_word(state, state->mesh->host_node_count) + host_cell * state->variables;
}

static int64_t tracer_word(const hpr_state *state, int64_t tracer)
{
    return cell_word(state, state->mesh->owned_count) + tracer * TRACER_WORDS;
}

static int64_t saved_size(const hpr_state *state, int64_t tracers)
{
    return WORD * (tracer_word(state, tracers) + 1);
}

hpr_status hpr_state_get_saved_size(const hpr_state *state, int64_t *bytes)
{
    HPRI_REQUIRE_HANDLE(state);
    HPRI_REQUIRE_POINTER(state->object.context, bytes);
    *bytes = saved_size(state, state->tracer_count);
    return HPR_OK;
}

hpr_status hpr_state_save(const hpr_state *state, int64_t bytes, void *buffer)
{
    HPRI_REQUIRE_HANDLE(state);
    const hpr_mesh *mesh = state->mesh;
    const int dim = state->dim;
    const int64_t size = saved_size(state, state->tracer_count);
    HPRI_REQUIRE_POINTER(state->object.context, buffer);
    HPRI_REQUIRE(state->object.context, bytes >= size, "the buffer has %lld bytes but needs %lld",
                 (long long)bytes, (long long)size);
    HPRI_REQUIRE_VALUES(state);
    const int64_t counts[] = {
        FORMAT_VERSION,     size, dim, state->variables, mesh->owned_count, mesh->host_node_count,
        state->tracer_count};
    double description[HEADER - MEASURE];
    describe(state, description);
    memset(buffer, 0, (size_t)size);
    memcpy(buffer, magic, WORD);
    for (int k = VERSION; k <= TRACERS; k++)
        put_word(buffer, k, (uint64_t)counts[k - VERSION]);
    put_word(buffer, CONNECTIVITY, connectivity(mesh));
    put_word(buffer, STEPS, (uint64_t)state->steps);
    put_doubles(buffer, TIME, 2, (const double[]){state->time, state->dt});
    put_doubles(buffer, MEASURE, HEADER - MEASURE, description);
    for (ptrdiff_t node = 0; node < mesh->node_count; node++) {
        const int64_t at = node_word(state, mesh->node_to_host[node]);
        put_doubles(buffer, at, 2 * dim, state->nodes + node * state->node_stride);
        put_doubles(buffer, at + 2 * dim, dim, state->anchors + node * dim);
    }
    for (int32_t cell = 0; cell < mesh->owned_count; cell++)
        put_doubles(buffer, cell_word(state, mesh->cell_to_host[cell]), state->variables,
                    hpri_record(state, cell) + HPRI_COORDINATES(dim));
    for (int64_t k = 0; k < state->tracer_count; k++) {
        const hpri_tracer *tracer = &state->tracers[k];
        put_doubles(buffer, tracer_word(state, k), 3, tracer->position);
        put_doubles(buffer, tracer_word(state, k) + 3, 3, tracer->velocity);
        put_word(buffer, tracer_word(state, k) + 6, (uint64_t)mesh->cell_to_host[tracer->cell]);
    }
    put_word(buffer, size / WORD - 1, checksum(buffer, size - WORD));
    return HPR_OK;
}

static hpr_status check_whole(hpr_context *context, int64_t bytes, const unsigned char *buffer)
{
    if (bytes >= WORD && memcmp(buffer, magic, WORD) != 0)
        return HPRI_FAIL(context, HPR_ERROR_FORMAT, "this is not a saved state");
    if (bytes >= (int64_t)WORD * BYTES && get_word(buffer, VERSION) > FORMAT_VERSION)
        return HPRI_FAIL(context, HPR_ERROR_FORMAT,
                         "the saved state has format version %llu, newer than this library's %d",
                         (unsigned long long)get_word(buffer, VERSION), FORMAT_VERSION);
    if (bytes <= (int64_t)WORD * HEADER || get_word(buffer, BYTES) > (uint64_t)bytes)
        return HPRI_FAIL(context, HPR_ERROR_FORMAT, "the saved state is truncated at %lld bytes",
                         (long long)bytes);
    const int64_t words = (int64_t)get_word(buffer, BYTES) / WORD - 1;
    if (words < HEADER || get_word(buffer, words) != checksum(buffer, words * WORD))
        return HPRI_FAIL(context, HPR_ERROR_FORMAT,
                         "the saved state has been altered: its checksum does not match");
    return HPR_OK;
}

static hpr_status check_match(const hpr_state *state, const unsigned char *buffer)
{
    hpr_context *context = state->object.context;
    const hpr_mesh *mesh = state->mesh;
    double saved[HEADER - MEASURE], own[HEADER - MEASURE];
    get_doubles(buffer, MEASURE, HEADER - MEASURE, saved);
    describe(state, own);
    int same = 0;
    while (same < HEADER - MEASURE &&
           (saved[same] == own[same] ||
            (isfinite(own[same]) &&
             islessequal(fabs(saved[same] - own[same]), match_tolerance * fabs(own[same])))))
        same++;
    if (get_word(buffer, DIMENSION) != (uint64_t)state->dim ||
        get_word(buffer, CELLS) != (uint64_t)mesh->owned_count ||
        get_word(buffer, NODES) != (uint64_t)mesh->host_node_count ||
        get_word(buffer, CONNECTIVITY) != connectivity(mesh) || same < MATERIAL - MEASURE)
        return HPRI_FAIL(
            context, HPR_ERROR_FORMAT,
            "the saved state is mismatched: it is of another mesh (%llu cells and %llu "
            "nodes; this one has %d and %lld)",
            (unsigned long long)get_word(buffer, CELLS),
            (unsigned long long)get_word(buffer, NODES), mesh->owned_count,
            (long long)mesh->host_node_count);
    if (same < HEADER - MEASURE || get_word(buffer, VARIABLES) != (uint64_t)state->variables)
        return HPRI_FAIL(context, HPR_ERROR_FORMAT,
                         "the saved state is mismatched: it is of another material");
    const uint64_t tracers = get_word(buffer, TRACERS), size = get_word(buffer, BYTES);
    if (tracers > size / WORD || (uint64_t)saved_size(state, (int64_t)tracers) != size)
        return HPRI_FAIL(context, HPR_ERROR_FORMAT, "the saved state has been altered: its size");
    return HPR_OK;
}

/* Reads into a new state of the same mesh and material. */
static hpr_status read_state(const unsigned char *buffer, hpr_state *state)
{
    hpr_context *context = state->object.context;
    const hpr_mesh *mesh = state->mesh;
    const int dim = state->dim;
    get_doubles(buffer, TIME, 1, &state->time);
    get_doubles(buffer, LAST_DT, 1, &state->dt);
    state->steps = (int64_t)get_word(buffer, STEPS);
    bool sound = isfinite(state->time) && isfinite(state->dt) && state->steps >= 0;
    for (ptrdiff_t node = 0; node < mesh->node_count; node++) {
        const int64_t at = node_word(state, mesh->node_to_host[node]);
        get_doubles(buffer, at, 2 * dim, state->nodes + node * state->node_stride);
        get_doubles(buffer, at + 2 * dim, dim, state->anchors + node * dim);
        sound &= hpri_all_finite(state->nodes + node * state->node_stride, state->node_stride) &&
                 hpri_all_finite(state->anchors + node * dim, dim);
    }
    for (int32_t cell = 0; cell < mesh->owned_count; cell++)
        get_doubles(buffer, cell_word(state, mesh->cell_to_host[cell]), state->variables,
                    hpri_record(state, cell) + HPRI_COORDINATES(dim));
    if (!HPRI_NEW(context, state->tracers, get_word(buffer, TRACERS)))
        return HPR_ERROR_MEMORY;
    state->tracer_count = (int64_t)get_word(buffer, TRACERS);
    for (int64_t k = 0; k < state->tracer_count && sound; k++) {
        hpri_tracer *tracer = &state->tracers[k];
        const uint64_t cell = get_word(buffer, tracer_word(state, k) + 6);
        get_doubles(buffer, tracer_word(state, k), 3, tracer->position);
        get_doubles(buffer, tracer_word(state, k) + 3, 3, tracer->velocity);
        sound = cell < (uint64_t)mesh->owned_count && hpri_all_finite(tracer->position, 3);
        tracer->cell = sound ? mesh->host_to_cell[cell] : 0;
    }
    if (!sound)
        return HPRI_FAIL(context, HPR_ERROR_FORMAT, "the saved state has been altered: its values");
    hpri_copy_corners(mesh, state->nodes, state->node_stride, state->cells.records, state->stride);
    HPRI_TRY(hpri_cells_inspect(state, &state->cells));
    hpri_cells cells = state->cells;
    hpri_state_adopt(state, &cells);
    state->anchor_stamp = hpri_stamp(context);
    return HPR_OK;
}

hpr_status hpr_state_load(hpr_state *state, int64_t bytes, const void *buffer)
{
    HPRI_REQUIRE_HANDLE(state);
    HPRI_REQUIRE_ARRAY(state->object.context, buffer, bytes);
    HPRI_TRY(check_whole(state->object.context, bytes, buffer));
    HPRI_TRY(check_match(state, buffer));
    hpr_state *loaded;
    HPRI_TRY(hpr_state_create(state->mesh, state->material, &loaded));
    hpr_status status = read_state(buffer, loaded);
    if (status == HPR_OK)
        status = hpr_state_copy(state, loaded);
    hpr_state_destroy(&loaded);
    return status;
}
