/* A disc: a hexagon of equilateral triangles, with each ring of 6 k nodes bent into a circle. */
#include "mesh/generate/generate.h"
#include "mesh/geometry.h"
#include <math.h>

static const double SIXTH_OF_TURN = 1.0471975511965976;
/* Rings this far apart, in units of the size, give triangles of the mean area of an equilateral
 * one with that edge: sqrt(3 sqrt(3) / (2 pi)). */
static const double RING_SPACING = 0.9094;

/* Node i of a ring, counted round and round. The centre is ring 0. */
static int64_t ring_node(int64_t ring, int64_t i)
{
    return ring == 0 ? 0 : 1 + 3 * ring * (ring - 1) + i % (6 * ring);
}

static void add_ring(hpri_sketch *sketch, int64_t ring, double radius)
{
    for (int64_t i = 0; i < 6 * ring; i++) {
        const double angle = SIXTH_OF_TURN * (double)i / (double)ring;
        hpri_sketch_node(sketch, radius * cos(angle), radius * sin(angle), 0);
        const int64_t inner = i - i / ring;
        const int64_t next = ring_node(ring, i + 1);
        hpri_sketch_cell(sketch, ring_node(ring - 1, inner), ring_node(ring, i), next, 0);
        if ((i + 1) % ring != 0)
            hpri_sketch_cell(sketch, ring_node(ring - 1, inner), next,
                             ring_node(ring - 1, inner + 1), 0);
    }
}

static int only_group(const hpr_mesh *mesh, int32_t face)
{
    (void)mesh;
    (void)face;
    return 0;
}

hpr_status hpr_mesh_create_disc(hpr_context *context, double radius, double size, hpr_mesh **mesh)
{
    static const char *const names[] = {"outer"};
    HPRI_REQUIRE_HANDLE(context);
    HPRI_REQUIRE_POINTER(context, mesh);
    *mesh = NULL;
    HPRI_REQUIRE(context, hpri_is_coordinate(radius) && radius > 0,
                 "radius is %g, but must be positive and finite", radius);
    HPRI_REQUIRE(context, hpri_is_coordinate(size) && size > 0,
                 "size is %g, but must be positive and finite", size);

    const double rings = hpri_count_steps(radius, RING_SPACING * size, 1);
    hpri_sketch sketch = {.context = context, .dim = 2};
    HPRI_TRY(hpri_sketch_begin(&sketch, size, 1 + 3 * rings * (rings + 1), 6 * rings * rings));
    hpri_sketch_node(&sketch, 0, 0, 0);
    for (int64_t ring = 1; ring <= (int64_t)rings; ring++)
        add_ring(&sketch, ring, radius * ((double)ring / rings));
    return hpri_sketch_finish(&sketch, names, 1, only_group, mesh);
}
