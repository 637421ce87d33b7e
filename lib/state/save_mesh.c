/* Saves a state's mesh: its nodes, cells, periodicity, groups and regions. */
#include "state/sections.h"

/* Groups and regions are both sets here: first the groups but for "untagged", then the regions. */
typedef struct {
    const hpr_mesh *mesh;
    int32_t groups, count;
    int64_t *zones;        /* [region_count] from 1; 0 for a region without a material */
    char *names;           /* each ends with a zero byte */
    int32_t (*members)[3]; /* set, owned cell, and side; the last is -1 in a region */
    hpri_id_map numbers;   /* of those */
} sets;

static void put_position(void *data, int32_t host, unsigned char *words)
{
    const hpr_mesh *mesh = ((const sets *)data)->mesh;
    if (mesh->host_to_node[host] >= 0)
        put_doubles(words, 0, mesh->dim, mesh->host_positions + 3 * (ptrdiff_t)host);
}

static void put_cell(void *data, int32_t host, unsigned char *words)
{
    const hpr_mesh *mesh = ((const sets *)data)->mesh;
    const int32_t *nodes = mesh->cell_nodes + (ptrdiff_t)mesh->host_to_cell[host] * (mesh->dim + 1);
    for (int k = 0; k <= mesh->dim; k++)
        put_word(words, k, (uint64_t)mesh->node_ids[nodes[k]]);
}

static void put_period(void *data, int32_t period, unsigned char *words)
{
    const hpr_mesh *mesh = ((const sets *)data)->mesh;
    put_doubles(words, 0, mesh->dim, mesh->periods[period]);
}

static void put_master(void *data, int32_t host, unsigned char *words)
{
    const hpr_mesh *mesh = ((const sets *)data)->mesh;
    const ptrdiff_t node = mesh->host_to_node[host];
    if (node < 0)
        return;
    put_word(words, 0, (uint64_t)mesh->node_ids[mesh->node_master[node]]);
    for (int p = 0; p < mesh->period_count; p++)
        put_word(words, 1 + p, (uint64_t)(int64_t)mesh->node_shift[3 * node + p]);
}

static void put_set(void *data, int32_t set, unsigned char *words)
{
    const sets *s = data;
    const int32_t region = set - s->groups;
    put_word(words, 0,
             (uint64_t)(region < 0 ? s->mesh->groups[set].tag : s->mesh->regions[region].tag));
    put_word(words, 1, (uint64_t)(region < 0 ? -1 : s->zones[region]));
}

static void put_letters(void *data, int32_t word, unsigned char *words)
{
    memcpy(words, ((const sets *)data)->names + (ptrdiff_t)word * WORD, WORD);
}

static void put_member(void *data, int32_t index, unsigned char *words)
{
    const sets *s = data;
    put_word(words, 0, (uint64_t)s->members[index][0]);
    put_word(words, 1, (uint64_t)s->mesh->cell_ids[s->members[index][1]]);
    put_word(words, 2, (uint64_t)(int64_t)s->members[index][2]);
}

/* Counts a member, or lists it if there is room. */
static void add_member(sets *s, int32_t set, int32_t cell, int32_t side)
{
    const int32_t index = (int32_t)s->numbers.count++;
    if (s->members == NULL)
        return;
    memcpy(s->members[index], (const int32_t[]){set, cell, side}, sizeof *s->members);
    s->numbers.entries[index] = (hpri_keyed){(uint64_t)s->mesh->cell_ids[cell], side, index};
}

/* Counts the names and the members, or lists them if there is room. Returns the names' words. */
static int64_t list_sets(sets *s)
{
    const hpr_mesh *mesh = s->mesh;
    size_t letters = 0;
    s->numbers.count = 0;
    for (int32_t set = 0; set < s->count; set++) {
        const hpri_group *group = set < s->groups ? &mesh->groups[set] : NULL;
        const hpri_region *region = set < s->groups ? NULL : &mesh->regions[set - s->groups];
        const char *name = group != NULL ? group->name : region->name;
        if (s->names != NULL)
            memcpy(s->names + letters, name, strlen(name) + 1);
        letters += strlen(name) + 1;
        for (int32_t k = 0; group != NULL && k < group->face_count; k++) {
            const int32_t side = mesh->face_sides[2 * (ptrdiff_t)group->faces[k]];
            add_member(s, set, side / (mesh->dim + 1), side % (mesh->dim + 1));
        }
        for (int32_t k = 0; region != NULL && k < region->owned_count; k++)
            add_member(s, set, region->cells[k], -1);
    }
    return (int64_t)(letters + WORD - 1) / WORD;
}

static hpr_status number_members(sets *s, int64_t name_words, unsigned char *window)
{
    hpr_context *context = s->mesh->object.context;
    const bool ready = HPRI_NEW(context, s->zones, s->mesh->region_count) &&
                       HPRI_NEW(context, s->names, name_words * WORD) &&
                       HPRI_NEW(context, s->members, s->numbers.count) &&
                       HPRI_NEW(context, s->numbers.entries, s->numbers.count);
    HPRI_TRY(hpri_agree(context, ready ? HPR_OK : HPR_ERROR_MEMORY));
    for (int32_t zone = 0; zone < s->mesh->zone_count; zone++)
        s->zones[s->mesh->zones[zone].region] = zone + 1;
    list_sets(s);
    hpri_mesh_number_items(s->mesh, window, &s->numbers);
    return HPR_OK;
}

static hpr_status write_sections(hpri_stream *stream, sets *s)
{
    const hpr_mesh *mesh = s->mesh;
    const int dim = mesh->dim, periods = mesh->period_count;
    const int64_t name_words = list_sets(s);
    if (stream->window != NULL)
        HPRI_TRY(number_members(s, name_words, stream->window));
    const struct {
        const char *name;
        hpri_id_map items;
        int words;
        hpri_item_fn *put;
    } sections[] = {
        {HPRI_MESH_PREFIX "positions", mesh->all_nodes, dim, put_position},
        {HPRI_MESH_PREFIX "cells", mesh->all_cells, dim + 1, put_cell},
        {HPRI_MESH_PREFIX "periods", {.total = periods}, dim, put_period},
        {HPRI_MESH_PREFIX "masters", mesh->all_nodes, periods > 0 ? 1 + periods : 0, put_master},
        {HPRI_MESH_PREFIX "sets", {.total = s->count}, 2, put_set},
        {HPRI_MESH_PREFIX "names", {.total = name_words}, 1, put_letters},
        {HPRI_MESH_PREFIX "members", s->numbers, 3, put_member}};
    for (size_t k = 0; k < sizeof sections / sizeof *sections; k++)
        HPRI_TRY(hpri_write_section(stream, sections[k].name, &sections[k].items, sections[k].words,
                                    sections[k].put, s));
    return HPR_OK;
}

hpr_status hpri_write_mesh(hpri_stream *stream)
{
    const hpr_mesh *mesh = stream->state->mesh;
    sets s = {.mesh = mesh, .numbers.total = stream->state->grouped_total};
    while (s.groups < mesh->group_count && mesh->groups[s.groups].tag != 0)
        s.groups++;
    s.count = s.groups + mesh->region_count;
    for (int32_t region = 0; region < mesh->region_count; region++)
        s.numbers.total += mesh->regions[region].total_count;
    const hpr_status status = write_sections(stream, &s);
    hpri_free(mesh->object.context, s.zones);
    hpri_free(mesh->object.context, s.names);
    hpri_free(mesh->object.context, s.members);
    hpri_free(mesh->object.context, s.numbers.entries);
    return status;
}
