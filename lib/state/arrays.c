#include "state/arrays.h"

#include "state/rim.h"

#define AT(member) offsetof(hpr_state, member)
#define WORDS(bytes) ((int)((bytes) / sizeof(double)))

hpri_table hpri_table_of(const hpri_extents *e)
{
    const int d = e->widest->dim, corners = HPRI_COORDINATES(d), rim = hpri_rim_size(e->widest);
    const int has_degree = e->degree > 0, has_standing = has_degree && e->has_standing;
    const int polynomial = has_degree * e->components * HPRI_BASIS_SIZE(d, e->degree);
    const int jumps = has_standing * d * HPRI_FACE_POINTS(d, 2 * e->degree);
    const int rises = e->has_contact * HPRI_RISES, motion = WORDS(sizeof(hpri_obstacle_motion));
    /* clang-format off */
    const hpri_array rows[] = {
        {"nodes", AT(nodes), HPRI_PER_NODE, HPRI_INTERPOLATED,
         HPRI_FINITE, HPRI_NODE_STRIDE(d), 0, 2 * d},
        {"first_positions", AT(first_positions), HPRI_PER_NODE, HPRI_INTERPOLATED,
         HPRI_FINITE, d, 0, d},
        {"anchors", AT(anchors), HPRI_PER_NODE, HPRI_RESET,
         HPRI_FINITE, d, 0, d},
        {"mirrors", AT(mirrors), HPRI_PER_NODE, HPRI_RESET,
         HPRI_FINITE, d, 0, d},
        {"averages", AT(cells.records), HPRI_PER_CELL, HPRI_CONSERVED,
         HPRI_FINITE, hpri_record_stride(e->widest), corners, e->widest->variables},
        {"trust", AT(cells.polynomials.trust), HPRI_PER_CELL, HPRI_RESET,
         HPRI_BYTE, has_degree, 0, has_degree},
        {"polynomials", AT(cells.polynomials.values), HPRI_PER_SLOT, HPRI_PROJECTED,
         HPRI_WORD, polynomial, 0, polynomial},
        {"standing_jumps", AT(cells.polynomials.standing), HPRI_PER_FACE, HPRI_RESET,
         HPRI_FINITE, HPRI_PAD(jumps), 0, jumps},
        {"rim", AT(cells.rim), HPRI_PER_BOUNDARY_FACE, HPRI_CONSERVED,
         HPRI_FINITE, rim, 0, rim},
        {"rises", AT(contact.rises), HPRI_PER_BOUNDARY_FACE, HPRI_INTERPOLATED,
         HPRI_FINITE, rises, 0, rises},
        {"obstacles", AT(contact.obstacles), HPRI_PER_OBSTACLE, HPRI_KEPT,
         HPRI_FINITE, motion, 0, e->has_contact * motion},
        {"tracers", AT(tracers), HPRI_PER_TRACER, HPRI_KEPT,
         HPRI_WORD, WORDS(sizeof(hpri_tracer)), 0, WORDS(offsetof(hpri_tracer, cell))},
        {"work", AT(makeup.zones), HPRI_PER_ZONE, HPRI_KEPT,
         HPRI_FINITE, WORDS(sizeof(hpri_zone)), WORDS(offsetof(hpri_zone, work)), 2},
        {"wave_speeds", AT(makeup.zones), HPRI_PER_MATERIAL, HPRI_KEPT,
         HPRI_FINITE, WORDS(sizeof(hpri_zone)), WORDS(offsetof(hpri_zone, waves)), 2},
        {"cache", AT(cells.cache), HPRI_PER_SLOT, HPRI_DERIVED,
         HPRI_WORD, HPRI_CACHED, 0, 0},
        {"summaries", AT(cells.summaries), HPRI_PER_BLOCK, HPRI_DERIVED,
         HPRI_BYTE, sizeof(hpri_summary), 0, 0},
        {"verdicts", AT(cells.verdicts), HPRI_PER_CELL, HPRI_DERIVED,
         HPRI_BYTE, 1, 0, 0}};
    /* clang-format on */
    hpri_table table = {.count = sizeof rows / sizeof *rows};
    _Static_assert(sizeof rows <= sizeof table.rows, "raise HPRI_MOST_ARRAYS");
    memcpy(table.rows, rows, sizeof rows);
    return table;
}

hpri_extents hpri_extents_of(const hpr_state *state)
{
    const hpri_polynomials *p = &state->cells.polynomials;
    return (hpri_extents){.mesh = state->mesh,
                          .widest = &state->makeup.widest,
                          .degree = p->degree,
                          .components = p->components,
                          .has_standing = p->has_standing,
                          .has_contact = state->contact.rises != NULL,
                          .tracers = state->tracer_count};
}

int64_t hpri_item_count(const hpri_extents *extents, hpri_entity entity)
{
    const hpr_mesh *mesh = extents->mesh;
    const int64_t blocks = hpri_mesh_blocks(mesh);
    const int64_t counts[] = {[HPRI_PER_NODE] = mesh->node_count,
                              [HPRI_PER_CELL] = mesh->cell_count,
                              [HPRI_PER_SLOT] = blocks * hpri_lanes(mesh->object.context),
                              [HPRI_PER_BLOCK] = blocks,
                              [HPRI_PER_FACE] = mesh->face_count,
                              [HPRI_PER_BOUNDARY_FACE] = mesh->face_count - mesh->interior_count,
                              [HPRI_PER_TRACER] = extents->tracers,
                              [HPRI_PER_ZONE] = hpri_zone_count(mesh),
                              [HPRI_PER_MATERIAL] = hpri_zone_count(mesh),
                              [HPRI_PER_OBSTACLE] = HPRI_OBSTACLES};
    return counts[entity];
}

static size_t bytes_of(const hpri_extents *extents, const hpri_array *row)
{
    return (size_t)hpri_item_count(extents, row->entity) * hpri_item_size(row);
}

/* The pointers have many types, so they are read and written as bytes. */
static unsigned char *get_pointer(const void *base, size_t place)
{
    unsigned char *array;
    memcpy((void *)&array, (const char *)base + place, sizeof array);
    return array;
}

static void set_pointer(void *base, size_t place, unsigned char *array)
{
    memcpy((char *)base + place, (const void *)&array, sizeof array);
}

unsigned char *hpri_array_in(const hpr_state *state, const hpri_array *row)
{
    return get_pointer(state, row->place);
}

/* An array's allocation starts this far before it, with its size in bytes. So the size goes with
 * the array when a step swaps two sets of cells. */
enum { PREFIX = HPRI_ALIGNMENT };

static void replace(hpr_context *context, void *base, size_t place, unsigned char *array)
{
    unsigned char *old = get_pointer(base, place);
    hpri_free(context, old != NULL ? old - PREFIX : NULL);
    set_pointer(base, place, array);
}

static hpr_status grow(hpr_context *context, void *base, size_t place, size_t bytes)
{
    unsigned char *old = get_pointer(base, place), *larger;
    size_t room = 0;
    if (old != NULL)
        memcpy(&room, old - PREFIX, sizeof room);
    if (old != NULL && bytes <= room)
        return HPR_OK;
    if (!HPRI_NEW(context, larger, PREFIX + bytes))
        return HPR_ERROR_MEMORY;
    memcpy(larger, &bytes, sizeof bytes);
    if (old != NULL)
        memcpy(larger + PREFIX, old, room);
    replace(context, base, place, larger + PREFIX);
    return HPR_OK;
}

static bool is_owned_within(const hpri_array *row, size_t place, size_t size)
{
    return row->place != AT(makeup.zones) && row->place >= place && row->place < place + size;
}

/* `part` is laid out as the `size` bytes of a state from `place` on. */
static hpr_status reserve(const hpri_extents *extents, void *part, size_t place, size_t size)
{
    const hpri_table table = hpri_table_of(extents);
    for (const hpri_array *row = table.rows; row < table.rows + table.count; row++) {
        if (row->stride > 0 && is_owned_within(row, place, size))
            HPRI_TRY(grow(extents->mesh->object.context, part, row->place - place,
                          bytes_of(extents, row)));
    }
    return HPR_OK;
}

static void release(hpr_context *context, void *part, size_t place, size_t size)
{
    const hpri_table table = hpri_table_of(&(hpri_extents){.widest = &(hpri_medium){0}});
    for (const hpri_array *row = table.rows; row < table.rows + table.count; row++) {
        if (is_owned_within(row, place, size))
            replace(context, part, row->place - place, NULL);
    }
}

hpr_status hpri_arrays_reserve(hpr_state *state, const hpri_extents *extents)
{
    return reserve(extents, state, 0, sizeof *state);
}

void hpri_arrays_free(hpr_state *state)
{
    release(state->object.context, state, 0, sizeof *state);
}

void hpri_arrays_copy(hpr_state *state, const hpr_state *source, const hpri_extents *extents)
{
    const hpri_table table = hpri_table_of(extents);
    hpr_state copy = *source;
    for (const hpri_array *row = table.rows; row < table.rows + table.count; row++) {
        unsigned char *to = hpri_array_in(state, row), *from = hpri_array_in(source, row);
        if (row->stride > 0 && from != NULL)
            memcpy(to, from, bytes_of(extents, row));
        else if (row->stride > 0)
            memset(to, 0, bytes_of(extents, row));
        set_pointer(&copy, row->place, to);
    }
    *state = copy;
}

hpr_status hpri_cells_create(const hpr_mesh *mesh, const hpri_medium *widest, hpri_cells *cells)
{
    *cells = (hpri_cells){0};
    return reserve(&(hpri_extents){.mesh = mesh, .widest = widest}, cells, AT(cells),
                   sizeof *cells);
}

void hpri_cells_free(hpr_context *context, hpri_cells *cells)
{
    release(context, cells, AT(cells), sizeof *cells);
}

hpr_status hpri_polynomials_reserve(const hpr_mesh *mesh, const hpri_medium *widest, int degree,
                                    bool standing, hpri_polynomials *p)
{
    const hpri_extents extents = {mesh, widest, degree, widest->coupled, .has_standing = standing};
    return reserve(&extents, p, AT(cells.polynomials), sizeof *p);
}

hpr_status hpri_state_reserve_contact(hpr_state *state)
{
    hpr_context *context = state->object.context;
    if (state->contact.rises != NULL)
        return HPR_OK;
    hpri_extents extents = hpri_extents_of(state);
    extents.has_contact = true;
    const hpr_status status = hpri_agree(context, hpri_arrays_reserve(state, &extents));
    if (status != HPR_OK)
        replace(context, state, AT(contact.rises), NULL);
    return status;
}
