/* A host that adopts the user's locale, reads a mesh and writes a state: comma MESH VTU. */
#include <hpr/hpr.h>
#include <locale.h>
#include <stdio.h>

static hpr_status uniform(void *data, int64_t count, const double *points, double time,
                          int32_t stride, double *rows)
{
    (void)data, (void)points, (void)time;
    for (double *row = rows; row < rows + count * stride; row += stride)
        row[HPR_PRIMITIVE_DENSITY] = row[HPR_PRIMITIVE_PRESSURE] = 1.5;
    return HPR_OK;
}

int main(int argc, char **argv)
{
    hpr_context *context = NULL;
    hpr_mesh *mesh = NULL;
    hpr_eos *eos = NULL, *refused = NULL;
    hpr_potential *potential = NULL;
    hpr_material *material = NULL;
    hpr_state *state = NULL;
    double area = 0;
    const int failed =
        argc != 3 || !setlocale(LC_ALL, "") || hpr_context_create(&context) ||
        hpr_mesh_read_gmsh(context, argv[1], &mesh) || hpr_mesh_get_measure(mesh, &area) ||
        hpr_eos_create_ideal_gas(context, 1.4, 1, &eos) ||
        hpr_potential_create_quadratic(eos, 1, 1, &potential) ||
        hpr_material_create(potential, &material) || hpr_state_create(mesh, material, &state) ||
        hpr_state_set_time(state, 0.25) || hpr_state_project(state, uniform, NULL) ||
        hpr_vtu_write(state, argv[2]) || !hpr_eos_create_ideal_gas(context, 0.75, 1, &refused);
    printf("%g\n%s\n", area, hpr_context_message(context));
    return failed;
}
