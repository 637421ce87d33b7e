/* A libFuzzer target for the Gmsh reader; run.sh builds and runs it. */
#include "io/gmsh.h"
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require(bool condition)
{
    if (!condition)
        abort();
}

/* A mesh that was accepted must be usable. */
static void use_mesh(hpr_mesh *mesh)
{
    for (int32_t axis = 0; axis < mesh->dim; axis++) {
        const hpr_status status = hpr_mesh_make_periodic(mesh, axis);
        require(status == HPR_OK || status == HPR_ERROR_MESH);
    }
    int64_t cell = 0;
    double measure = 0;
    double quality = 0;
    double position[3];
    require(hpr_mesh_get_measure(mesh, &measure) == HPR_OK && measure > 0);
    require(hpr_mesh_get_worst_cell(mesh, &cell, &quality, position) == HPR_OK && quality > 0);
    for (int32_t side = 0; side < mesh->cell_count * (mesh->dim + 1); side++)
        require(mesh->side_twins[side] < 0 || mesh->side_twins[mesh->side_twins[side]] == side);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    hpr_context *context = NULL;
    hpr_mesh *mesh = NULL;
    require(hpr_context_create(&context) == HPR_OK);
    char *bytes = calloc(size + 1, 1);
    require(bytes != NULL);
    memcpy(bytes, data, size);

    const hpr_status status = hpri_gmsh_read(context, bytes, size, &mesh);
    free(bytes);
    if (status == HPR_OK) {
        use_mesh(mesh);
    } else {
        require(status == HPR_ERROR_FORMAT || status == HPR_ERROR_MESH);
        require(mesh == NULL && hpr_context_message(context)[0] != '\0');
    }
    hpr_mesh_destroy(&mesh);
    hpr_context_destroy(&context);
    return 0;
}
