#include "state/sections.h"

#include "core/require.h"

hpr_status hpri_stream_open(hpri_stream *stream)
{
    hpr_context *context = stream->state->object.context;
    HPRI_TRY(hpri_mesh_require_dense(stream->state->mesh));
    hpri_checksum_start(&stream->sum);
    const bool ready = HPRI_NEW(context, stream->window, HPRI_WINDOW_BYTES);
    HPRI_TRY(hpri_agree(context, ready ? HPR_OK : HPR_ERROR_MEMORY));
    return hpri_mesh_number_boundary(stream->state->mesh, stream->window, &stream->boundary);
}

void hpri_stream_close(hpri_stream *stream)
{
    hpri_free(stream->state->object.context, stream->window);
    hpri_free(stream->state->object.context, stream->boundary.entries);
}

hpr_status hpri_stream_pass(hpri_stream *s, unsigned char *bytes, int64_t count)
{
    hpr_context *context = s->state->object.context;
    const bool failed =
        s->saving ? s->write != NULL && s->write(s->data, count, bytes) != HPR_OK
                  : hpri_leads(context) && count > 0 && s->read(s->data, count, bytes) != HPR_OK;
    HPRI_TRY(hpri_agree(context,
                        failed ? HPRI_FAIL(context, HPR_ERROR_CALLBACK, "the %s callback failed",
                                           s->saving ? "write" : "read")
                               : HPR_OK));
    if (!s->saving)
        hpri_broadcast(context, bytes, (size_t)count);
    if (!s->saving || s->write != NULL)
        hpri_checksum_add(&s->sum, bytes, (size_t)count);
    s->done += count;
    return HPR_OK;
}

static hpr_status pass_items(hpri_stream *stream, const hpri_id_map *items, int words,
                             hpri_item_fn *move, void *data)
{
    hpri_window window = {items, (size_t)words * WORD, stream->window, 0, 0};
    while (hpri_window_next(&window)) {
        if (stream->saving)
            hpri_window_gather(stream->state->object.context, &window, move, data);
        HPRI_TRY(hpri_stream_pass(stream, stream->window, window.count * words * WORD));
        if (!stream->saving)
            hpri_window_scatter(&window, move, data);
    }
    return HPR_OK;
}

hpr_status hpri_write_section(hpri_stream *stream, const char *name, const hpri_id_map *items,
                              int words, hpri_item_fn *put, void *data)
{
    if (items->total == 0 || words == 0)
        return HPR_OK;
    if (stream->window == NULL) {
        stream->done += WORD * (LABEL + items->total * words);
        return HPR_OK;
    }
    unsigned char label[WORD * LABEL] = {0};
    memcpy(label, name, strlen(name) + 1);
    put_word(label, LABEL_ITEMS, (uint64_t)items->total);
    put_word(label, LABEL_WORDS, (uint64_t)words);
    HPRI_TRY(hpri_stream_pass(stream, label, sizeof label));
    return pass_items(stream, items, words, put, data);
}

hpri_id_map hpri_saved_items(const hpri_stream *stream, const hpri_array *row)
{
    const hpr_state *state = stream->state;
    const hpri_extents extents = hpri_extents_of(state);
    switch (row->entity) {
    case HPRI_PER_NODE:
        return state->mesh->all_nodes;
    case HPRI_PER_CELL:
    case HPRI_PER_SLOT:
    case HPRI_PER_FACE:
        return state->mesh->all_cells;
    case HPRI_PER_BOUNDARY_FACE:
        return (hpri_id_map){state->rim_total, stream->boundary.count, stream->boundary.entries};
    case HPRI_PER_ZONE: /* the header has the work of a mesh that is not divided */
        return (hpri_id_map){.total = state->mesh->zone_count};
    default:
        return (hpri_id_map){.total = hpri_item_count(&extents, row->entity)};
    }
}

int hpri_saved_words(const hpr_state *state, const hpri_array *row)
{
    return row->width * (row->entity == HPRI_PER_FACE ? state->dim + 1 : 1);
}

hpri_table hpri_table_with_room(const hpr_state *state, int degree)
{
    hpri_extents extents = hpri_extents_of(state);
    extents.degree = degree;
    extents.components = state->makeup.widest.coupled;
    extents.has_standing = state->makeup.has_solid;
    return hpri_table_of(&extents);
}

/* Moves the entries of one of an array's items, whose entries are `lanes` apart. */
static void move_entries(hpri_stream *stream, const hpri_array *row, ptrdiff_t index, int lanes,
                         unsigned char *words)
{
    unsigned char *array = hpri_array_in(stream->state, row);
    ptrdiff_t at = (index / lanes * row->stride + row->first) * lanes + index % lanes;
    for (int k = 0; k < row->width; k++, at += lanes) {
        double value; /* only its bits are moved */
        if (row->entry == HPRI_BYTE && stream->saving) {
            put_word(words, k, array[at]);
        } else if (row->entry == HPRI_BYTE) {
            stream->unsound |= get_word(words, k) > UINT8_MAX;
            array[at] = (uint8_t)get_word(words, k);
        } else if (stream->saving) {
            memcpy(&value, array + at * WORD, WORD);
            put_doubles(words, k, 1, &value);
        } else {
            get_doubles(words, k, 1, &value);
            memcpy(array + at * WORD, &value, WORD);
            stream->unsound |= row->entry == HPRI_FINITE && !isfinite(value);
        }
    }
}

/* `item` is as hpri_saved_items() has it. */
static void move_array(hpri_stream *stream, const hpri_array *row, int32_t item,
                       unsigned char *words)
{
    const hpr_mesh *mesh = stream->state->mesh;
    switch (row->entity) {
    case HPRI_PER_NODE:
        if (mesh->host_to_node[item] >= 0)
            move_entries(stream, row, mesh->host_to_node[item], 1, words);
        break;
    case HPRI_PER_CELL:
        move_entries(stream, row, mesh->host_to_cell[item], 1, words);
        break;
    case HPRI_PER_SLOT:
        if (row->transfer != HPRI_PROJECTED ||
            stream->state->cells.polynomials.trust[mesh->host_to_cell[item]] != HPRI_LOST)
            move_entries(stream, row, hpri_cell_slot(mesh, mesh->host_to_cell[item]),
                         hpri_lanes(mesh->object.context), words);
        break;
    case HPRI_PER_FACE:
        for (int k = 0; k <= mesh->dim; k++)
            move_entries(stream, row,
                         mesh->side_faces[mesh->host_to_cell[item] * (mesh->dim + 1) + k], 1,
                         words + (ptrdiff_t)k * row->width * WORD);
        break;
    case HPRI_PER_BOUNDARY_FACE:
        move_entries(stream, row, item - mesh->interior_count, 1, words);
        break;
    default:
        move_entries(stream, row, item, 1, words);
    }
}

typedef struct {
    hpri_stream *stream;
    int count;
    const hpri_array *rows;
} section;

static void move_arrays(void *data, int32_t item, unsigned char *words)
{
    const section *s = data;
    for (const hpri_array *row = s->rows; row < s->rows + s->count; row++) {
        if (row->width > 0)
            move_array(s->stream, row, item, words);
        words += (ptrdiff_t)hpri_saved_words(s->stream->state, row) * WORD;
    }
}

hpr_status hpri_write_array(hpri_stream *stream, const hpri_array *row, int words)
{
    const hpri_id_map items = hpri_saved_items(stream, row);
    return hpri_write_section(stream, row->name, &items, words, move_arrays,
                              &(section){stream, 1, row});
}

hpr_status hpri_read_arrays(hpri_stream *stream, int count, const hpri_array *rows, int words)
{
    const hpri_id_map items = hpri_saved_items(stream, rows);
    return pass_items(stream, &items, words, move_arrays, &(section){stream, count, rows});
}
