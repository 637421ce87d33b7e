#include "io/gmsh.h"

#include "io/file.h"

hpr_status hpri_gmsh_read(hpr_context *context, const char *bytes, size_t size, hpr_mesh **mesh)
{
    hpri_gmsh file;
    hpr_status status = hpri_gmsh_parse(context, bytes, size, &file);
    if (status == HPR_OK)
        status = hpri_gmsh_assemble(&file, mesh);
    hpri_gmsh_free(&file);
    return status;
}

hpr_status hpr_mesh_read_gmsh(hpr_context *context, const char *path, hpr_mesh **mesh)
{
    HPRI_REQUIRE_HANDLE(context);
    HPRI_REQUIRE_POINTER(context, mesh);
    *mesh = NULL;
    HPRI_REQUIRE_POINTER(context, path);
    char *bytes = NULL;
    size_t size = 0;
    hpr_status status = hpri_file_load(context, path, &bytes, &size);
    if (status == HPR_OK)
        status = hpri_gmsh_read(context, bytes, size, mesh);
    hpri_free(context, bytes);
    if (status != HPR_OK)
        hpri_file_blame(context, path);
    return status;
}
