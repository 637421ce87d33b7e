/* Saves a state, piece by piece. */
#include "state/sections.h"

static hpr_status write_sections(hpri_stream *stream)
{
    const hpr_state *state = stream->state;
    const hpri_extents extents = hpri_extents_of(state);
    const hpri_table table = hpri_table_of(&extents);
    const hpri_table room = hpri_table_with_room(state, hpri_degree_room(state));
    HPRI_TRY(hpri_write_mesh(stream));
    for (int k = 0; k < table.count; k++)
        HPRI_TRY(hpri_write_array(stream, &table.rows[k], hpri_saved_words(state, &room.rows[k])));
    return HPR_OK;
}

static int64_t size_of(const hpr_state *state)
{
    hpri_stream counter = {.state = state, .saving = true};
    (void)write_sections(&counter);
    return (int64_t)WORD * HEADER + counter.done + WORD;
}

static hpr_status write_all(hpri_stream *stream)
{
    HPRI_TRY(hpri_stream_open(stream));
    hpri_saved_header(stream->state, size_of(stream->state), stream->window);
    HPRI_TRY(hpri_stream_pass(stream, stream->window, (int64_t)WORD * HEADER));
    HPRI_TRY(write_sections(stream));
    put_word(stream->window, 0, stream->sum.value);
    return hpri_stream_pass(stream, stream->window, WORD);
}

static hpr_status save(const hpr_state *state, hpr_write_fn write, void *data)
{
    hpri_stream stream = {.state = state, .saving = true, .write = write, .data = data};
    const hpr_status status = write_all(&stream);
    hpri_stream_close(&stream);
    return status;
}

hpr_status hpr_state_get_saved_size(const hpr_state *state, int64_t *bytes)
{
    HPRI_REQUIRE_HANDLE(state);
    HPRI_REQUIRE_POINTER(state->object.context, bytes);
    HPRI_TRY(hpri_mesh_require_dense(state->mesh));
    *bytes = size_of(state);
    return HPR_OK;
}

hpr_status hpr_state_write(const hpr_state *state, hpr_write_fn function, void *data)
{
    HPRI_REQUIRE_HANDLE(state);
    HPRI_REQUIRE_POINTER(state->object.context, function);
    HPRI_REQUIRE_VALUES(state);
    return save(state, hpri_leads(state->object.context) ? function : NULL, data);
}

static hpr_status append(void *data, int64_t bytes, const void *buffer)
{
    unsigned char **end = data;
    memcpy(*end, buffer, (size_t)bytes);
    *end += bytes;
    return HPR_OK;
}

hpr_status hpr_state_save(const hpr_state *state, int64_t bytes, void *buffer)
{
    HPRI_REQUIRE_HANDLE(state);
    hpr_context *context = state->object.context;
    const int64_t size = size_of(state);
    HPRI_REQUIRE_EVERYWHERE(context, buffer != NULL, "buffer is NULL");
    HPRI_TRY(hpri_agree(context, bytes >= size
                                     ? HPR_OK
                                     : HPRI_FAIL(context, HPR_ERROR_ARGUMENT,
                                                 "%s: the buffer has %lld bytes but needs %lld",
                                                 __func__, (long long)bytes, (long long)size)));
    HPRI_REQUIRE_VALUES(state);
    unsigned char *end = buffer;
    return save(state, append, (void *)&end);
}
