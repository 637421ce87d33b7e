/* A writer of VTU files: its life, and the fields that a host gives it. */
#include "io/writer.h"

#include "core/require.h"
#include <string.h>

hpr_status hpr_writer_create(hpr_state *state, hpr_writer **writer)
{
    HPRI_REQUIRE_HANDLE(state);
    HPRI_REQUIRE_POINTER(state->object.context, writer);
    hpr_writer *self = *writer = hpri_object_create_everywhere(state->object.context, sizeof *self);
    if (self == NULL)
        return HPR_ERROR_MEMORY;
    self->state = hpri_retain(state);
    return HPR_OK;
}

void hpr_writer_destroy(hpr_writer **writer)
{
    if (writer == NULL)
        return;
    hpr_writer *self = *writer;
    *writer = NULL;
    if (!hpri_release(self))
        return;
    for (int k = 0; k < self->count; k++) {
        hpri_free(self->object.context, self->fields[k].values);
        hpr_mesh_destroy(&self->fields[k].mesh);
    }
    hpr_state_destroy(&self->state);
    hpri_object_free(self);
}

static hpr_status check_name(const hpr_writer *writer, const char *name)
{
    hpr_context *context = writer->object.context;
    const hpri_makeup *makeup = &writer->state->makeup;
    HPRI_TRY(hpri_require_free_name(context, name, "a field"));
    bool is_taken = strcmp(name, "displacement") == 0;
    for (int k = 0; k < hpri_scalar_count(makeup); k++)
        is_taken |= strcmp(name, makeup->scalar_names[k]) == 0;
    if (is_taken)
        return HPRI_FAIL(context, HPR_ERROR_ARGUMENT,
                         "\"%s\" cannot name a field: the state has one of that name", name);
    return HPR_OK;
}

/* `given` has no values yet. A field that keeps its shape keeps its memory. */
static hpr_status set_field(hpr_writer *writer, const char *name, hpri_host_field given,
                            const double *values)
{
    hpr_context *context = writer->object.context;
    hpr_mesh *mesh = writer->state->mesh;
    const int64_t size =
        given.components * (given.of_nodes ? mesh->host_node_count : mesh->owned_count);
    HPRI_TRY(check_name(writer, name));
    HPRI_TRY(hpri_agree(context, values != NULL || size == 0
                                     ? HPR_OK
                                     : HPRI_FAIL(context, HPR_ERROR_ARGUMENT,
                                                 "the values of the field \"%s\" are NULL", name)));
    int index = 0;
    while (index < writer->count && strcmp(writer->fields[index].name, name) != 0)
        index++;
    if (index == HPRI_MAX_HOST_FIELDS)
        return HPRI_FAIL(context, HPR_ERROR_ARGUMENT,
                         "\"%s\" is one field too many: a writer has at most %d", name, index);
    hpri_host_field *field = &writer->fields[index];
    if (field->mesh != mesh || field->of_nodes != given.of_nodes ||
        field->components != given.components) {
        const bool has_room = HPRI_NEW(context, given.values, size);
        const hpr_status status = hpri_agree(context, has_room ? HPR_OK : HPR_ERROR_MEMORY);
        hpri_free(context, status == HPR_OK ? field->values : given.values);
        HPRI_TRY(status);
        memcpy(given.name, name, strlen(name) + 1);
        hpr_mesh_destroy(&field->mesh);
        *field = given;
        field->mesh = hpri_retain(mesh);
        writer->count += index == writer->count;
    }
    for (int64_t k = 0; k < size && values != NULL; k++)
        field->values[k] = values[k];
    return HPR_OK;
}

hpr_status hpr_writer_set_cell_field(hpr_writer *writer, const char *name, int32_t components,
                                     const double *values)
{
    HPRI_REQUIRE_HANDLE(writer);
    HPRI_REQUIRE_POINTER(writer->object.context, name);
    HPRI_REQUIRE_WITHIN(writer->object.context, components, 1, HPRI_MAX_FIELD_COMPONENTS);
    return set_field(writer, name, (hpri_host_field){.components = components}, values);
}

hpr_status hpr_writer_set_node_field(hpr_writer *writer, const char *name, int32_t components,
                                     const double *values)
{
    HPRI_REQUIRE_HANDLE(writer);
    HPRI_REQUIRE_POINTER(writer->object.context, name);
    HPRI_REQUIRE_WITHIN(writer->object.context, components, 1, HPRI_MAX_FIELD_COMPONENTS);
    return set_field(writer, name, (hpri_host_field){.of_nodes = true, .components = components},
                     values);
}

hpr_status hpr_writer_write(const hpr_writer *writer, const char *path)
{
    HPRI_REQUIRE_HANDLE(writer);
    HPRI_REQUIRE_POINTER(writer->object.context, path);
    for (int k = 0; k < writer->count; k++) {
        if (writer->fields[k].mesh != writer->state->mesh)
            return HPRI_FAIL(writer->object.context, HPR_ERROR_ORDER,
                             "the field \"%s\" is for an earlier mesh; give it again",
                             writer->fields[k].name);
    }
    return hpri_vtu_write(writer->state, writer->fields, writer->count, path);
}
