/* What saving and loading share: the checksum and the header. */
#include "state/saved.h"

#include "core/sum.h"
#include <float.h>

void hpri_checksum_start(hpri_checksum *sum)
{
    for (unsigned k = 0; k < 256; k++) {
        uint64_t entry = k;
        for (int bit = 0; bit < 8; bit++)
            entry = (entry >> 1) ^ (entry & 1 ? UINT64_C(0xc96c5795d7870f42) : 0);
        sum->table[k] = entry;
    }
    sum->value = 0;
}

void hpri_checksum_add(hpri_checksum *sum, const unsigned char *bytes, size_t count)
{
    uint64_t crc = ~sum->value;
    for (size_t k = 0; k < count; k++)
        crc = sum->table[(crc ^ bytes[k]) & 255] ^ (crc >> 8);
    sum->value = ~crc;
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
    double halves[2] = {(double)(sum >> 32), (double)(sum & UINT32_MAX)}; /* these add exactly */
    hpri_reduce(mesh->object.context, HPRI_SUM, halves, 2);
    return ((uint64_t)halves[0] << 32) + (uint64_t)halves[1] + (uint64_t)mesh->period_count;
}

static void sum_moments(const hpr_mesh *mesh, double moments[3])
{
    hpri_sum sums[3] = {0};
    const hpri_keyed *entries = mesh->all_nodes.entries;
    const size_t count = entries != NULL ? mesh->all_nodes.count : (size_t)mesh->node_count;
    for (size_t k = 0; k < count; k++) {
        const ptrdiff_t node = entries == NULL         ? (ptrdiff_t)k
                               : entries[k].minor == 0 ? mesh->host_to_node[entries[k].item]
                                                       : -1;
        for (int i = 0; i < mesh->dim && node >= 0; i++)
            hpri_sum_add(&sums[i], fabs(mesh->positions[node * mesh->dim + i]));
    }
    hpri_sum_everywhere(mesh->object.context, 3, sums, moments);
}

/* The header's words from MEASURE to the last constant, which are those of the first material. */
static void describe(const hpr_state *state, double words[FIRST_HEADER - MEASURE])
{
    memset(words, 0, (FIRST_HEADER - MEASURE) * sizeof *words);
    hpr_mesh_get_measure(state->mesh, words);
    sum_moments(state->mesh, words + (MOMENTS - MEASURE));
    hpri_list_constants(state->makeup.zones[0].material, words + (MATERIAL - MEASURE));
}

/* Single precision, since another machine may round a derived constant differently. */
static void hash_numbers(void *sum, int64_t count, const double *numbers)
{
    for (int64_t k = 0; k < count; k++) {
        int exponent;
        unsigned char words[2 * WORD];
        put_word(words, 0, (uint64_t)llround(ldexp(frexp(numbers[k], &exponent), FLT_MANT_DIG)));
        put_word(words, 1, (uint64_t)exponent);
        hpri_checksum_add(sum, words, sizeof words);
    }
}

static void hash_material(hpri_checksum *sum, const hpr_material *material)
{
    for (int k = 0; k < material->scalar_count; k++) {
        const char *name = material->scalar_names[k];
        hpri_checksum_add(sum, (const unsigned char *)name, strlen(name) + 1);
    }
    hpri_list_further_constants(material, hash_numbers, sum);
}

/* Which cells a zone has, and its material's constants. */
static void hash_zone(hpri_checksum *sum, const hpr_state *state, int32_t zone)
{
    const hpri_mesh_zone cells = hpri_zone_cells(state->mesh, zone);
    double constants[CONSTANTS], ids;
    hpri_sum id_sum = {0};
    unsigned char word[WORD];
    for (int32_t cell = cells.first; cell < cells.end; cell++)
        hpri_sum_add(&id_sum, (double)state->mesh->cell_ids[cell] + 1);
    hpri_sum_everywhere(state->object.context, 1, &id_sum, &ids);
    put_doubles(word, 0, 1, &ids);
    hpri_checksum_add(sum, word, WORD);
    hpri_list_constants(state->makeup.zones[zone].material, constants);
    for (int k = 0; k < CONSTANTS; k++) /* an elastic relaxation time is infinite */
        constants[k] = fmin(constants[k], DBL_MAX);
    hash_numbers(sum, CONSTANTS, constants);
}

static uint64_t material_hash(const hpr_state *state)
{
    hpri_checksum sum;
    hpri_checksum_start(&sum);
    for (int32_t zone = 0; zone < state->makeup.count; zone++) {
        hash_material(&sum, state->makeup.zones[zone].material);
        if (hpri_is_divided(state->mesh))
            hash_zone(&sum, state, zone);
    }
    return sum.value;
}

void hpri_saved_header(const hpr_state *state, int64_t size, unsigned char header[WORD * HEADER])
{
    const hpri_polynomials *polynomials = &state->cells.polynomials;
    const hpr_mesh *mesh = state->mesh;
    const int64_t counts[] = {FORMAT_VERSION,
                              size,
                              state->dim,
                              state->variables,
                              mesh->all_cells.total,
                              mesh->all_nodes.total,
                              state->tracer_count};
    double description[FIRST_HEADER - MEASURE];
    describe(state, description);
    put_word(header, MAGIC, get_word((const unsigned char *)HPRI_SAVED_MAGIC, 0));
    for (int k = VERSION; k <= TRACERS; k++)
        put_word(header, k, (uint64_t)counts[k - VERSION]);
    put_word(header, CONNECTIVITY, connectivity(mesh));
    put_word(header, STEPS, (uint64_t)state->steps);
    put_doubles(header, TIME, 3, (const double[]){state->time, state->dt, state->sweep_rate});
    put_doubles(header, MEASURE, FIRST_HEADER - MEASURE, description);
    put_word(header, MATERIAL_HASH, material_hash(state));
    put_doubles(header, WORK, 1, &state->work);
    put_doubles(header, PLASTIC_WORK, 1, &state->plastic_work);
    put_word(header, AXISYMMETRIC, mesh->axisymmetric);
    put_word(header, DEGREE_ROOM, (uint64_t)hpri_degree_room(state));
    put_word(header, POLYNOMIAL_DEGREE, (uint64_t)polynomials->degree);
    put_word(header, POLYNOMIAL_COMPONENTS,
             polynomials->degree ? (uint64_t)polynomials->components : 0);
    put_word(header, EXTRAS,
             (polynomials->has_standing ? HAS_STANDING : 0U) |
                 (state->contact.rises != NULL ? HAS_CONTACT : 0U));
}
