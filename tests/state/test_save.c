/* Saved states: exact restarts, and buffers that must be refused. */
#include "fixtures/flows.h"

struct saved {
    int64_t size;
    unsigned char *bytes;
};

static struct saved save(void)
{
    struct saved saved = {0};
    OK(hpr_state_get_saved_size(rig.state, &saved.size));
    saved.bytes = scratch(saved.size, 1);
    OK(hpr_state_save(rig.state, saved.size, saved.bytes));
    return saved;
}

static hpr_status load(struct saved saved)
{
    return hpr_state_load(rig.state, saved.size, saved.bytes);
}

static bool holds(struct saved expected)
{
    const struct saved actual = save();
    return actual.size == expected.size &&
           memcmp(actual.bytes, expected.bytes, (size_t)actual.size) == 0;
}

/* A wall that recedes fast stretches the cells until their stencils are chosen again, and the
 * unlimited blast behind it needs the fallback. */
static void start_stretching(int dim, int threads, point_fn *initial)
{
    rig_reset();
    OK(hpr_context_set_threads(rig.context, threads));
    rig_unit_box(dim, dim == 2 ? 6 : 2, "");
    rig_fluid(VISCOUS);
    rig_start(3, initial);
    rig_set_default(HPR_BOUNDARY_SLIP_WALL);
    OK(hpr_boundary_set_type(rig.boundary, "xmax", HPR_BOUNDARY_SLIP_WALL));
    OK(hpr_boundary_set_velocity(rig.boundary, "xmax", (const double[]){3, 0, 0}));
    OK(hpr_recon_set_method(rig.recon, HPR_RECON_CENTRAL));
}

START_TEST(a_restart_continues_bit_for_bit)
{
    enum { LEGS = 3, STEPS = 45 };
    const double tracers[] = {0.2, 0.3, 0.1 * _i, 0.5, 0, 0};
    struct saved saved[LEGS + 1];
    start_stretching(2 + _i, 1, blast);
    OK(hpr_state_set_tracers(rig.state, 2, tracers));
    saved[0] = save();
    for (int leg = 1; leg <= LEGS; leg++) {
        rig_steps(STEPS);
        saved[leg] = save();
    }
    ck_assert_int_gt(rig_recon_count(rig.recon, HPR_RECON_STENCIL_BUILDS), 1);
    ck_assert_int_gt(rig_solver_count(HPR_SOLVER_FALLBACK_CELLS), 0);
    for (int leg = 0; leg < LEGS; leg++) {
        start_stretching(2 + _i, leg == 1 ? 2 : 1, still_gas);
        OK(load(saved[leg]));
        ck_assert(holds(saved[leg]));
        rig_steps(STEPS);
        ck_assert(holds(saved[leg + 1]));
    }
    OK(load(saved[0]));
    rig_steps(STEPS);
    ck_assert(holds(saved[1]));
}
END_TEST

static void start_small(int dim, int edges, const char *periodic, int fluid)
{
    rig_reset();
    rig_unit_box(dim, edges, periodic);
    rig_fluid(fluid);
    rig_start(1, wavy_gas);
}

START_TEST(truncated_altered_and_newer_buffers_change_nothing)
{
    start_small(2, 2, "", VISCOUS);
    const struct saved saved = save();
    OK(hpr_state_project(rig.state, each_row, wrap(still_gas)));
    const struct saved kept = save();
    for (int64_t k = 0; k < saved.size; k++) {
        REFUSED(hpr_state_load(rig.state, k, saved.bytes), HPR_ERROR_FORMAT, "truncated");
        saved.bytes[k] ^= 1U << k % 8;
        REFUSED(load(saved), HPR_ERROR_FORMAT, k < 24 ? "saved state" : "altered");
        saved.bytes[k] ^= 1U << k % 8;
    }
    saved.bytes[8]++; /* the version follows the magic word */
    REFUSED(load(saved), HPR_ERROR_FORMAT, "newer");
    saved.bytes[8]--;
    BAD_ARGUMENT(hpr_state_save(rig.state, saved.size - 1, saved.bytes), "buffer");
    BAD_ARGUMENT(hpr_state_load(rig.state, saved.size, NULL), "buffer");
    ck_assert(holds(kept));
    OK(load(saved));
}
END_TEST

/* Gives a changed buffer its CRC-64/XZ. */
static void seal(struct saved saved)
{
    uint64_t crc = UINT64_MAX;
    for (int64_t k = 0; k < saved.size - 8; k++) {
        crc ^= saved.bytes[k];
        for (int bit = 0; bit < 8; bit++)
            crc = (crc >> 1) ^ (crc & 1 ? UINT64_C(0xc96c5795d7870f42) : 0);
    }
    for (int k = 0; k < 8; k++)
        saved.bytes[saved.size - 8 + k] = (unsigned char)(~crc >> (8 * k));
}

static unsigned char *find_label(struct saved saved, const char *name)
{
    unsigned char *label = saved.bytes;
    while (memcmp(label, name, strlen(name) + 1) != 0)
        label += 8;
    return label;
}

START_TEST(an_unknown_section_is_refused_unless_it_is_the_meshs)
{
    start_small(2, 2, "", VISCOUS);
    const struct saved saved = save(), kept = save();
    find_label(saved, "mesh.names")[5] = 'g';
    seal(saved);
    OK(load(saved));
    find_label(saved, "mirrors")[0] = 't';
    seal(saved);
    REFUSED(load(saved), HPR_ERROR_FORMAT, "newer than this library: it has the section \"tirrors");
    ck_assert(holds(kept));
}
END_TEST

/* Both move through a buffer, and fail at its end. */
static hpr_status write_piece(void *data, int64_t bytes, const void *piece)
{
    struct saved *rest = data;
    if (bytes > rest->size)
        return HPR_ERROR_FILE;
    memcpy(rest->bytes, piece, (size_t)bytes);
    *rest = (struct saved){rest->size - bytes, rest->bytes + bytes};
    return HPR_OK;
}

static hpr_status read_piece(void *data, int64_t bytes, void *piece)
{
    struct saved *rest = data;
    if (bytes > rest->size)
        return HPR_ERROR_FILE;
    memcpy(piece, rest->bytes, (size_t)bytes);
    *rest = (struct saved){rest->size - bytes, rest->bytes + bytes};
    return HPR_OK;
}

START_TEST(pieces_are_the_bytes_of_the_buffer)
{
    start_small(2, 80, "", CONDUCTING);
    const int64_t size = save().size;
    const struct saved whole = {size, scratch(size, 1)}, part = {size - 1, whole.bytes};
    struct saved rest = part;
    ck_assert_int_gt(size, 1 << 20);
    REFUSED(hpr_state_write(rig.state, write_piece, &rest), HPR_ERROR_CALLBACK, "");
    rest = whole;
    OK(hpr_state_write(rig.state, write_piece, &rest));
    ck_assert(holds(whole));
    OK(hpr_state_set_time(rig.state, 1));
    rest = part;
    REFUSED(hpr_state_read(rig.state, size, read_piece, &rest), HPR_ERROR_CALLBACK, "");
    ck_assert_double_eq(rig_time(), 1);
    rest = whole;
    OK(hpr_state_read(rig.state, size, read_piece, &rest));
    ck_assert(holds(whole));
}
END_TEST

START_TEST(another_mesh_or_material_is_refused)
{
    start_small(2, 4, "", VISCOUS);
    const struct saved saved = save();
    start_small(2, 5, "", VISCOUS);
    REFUSED(load(saved), HPR_ERROR_FORMAT, "another mesh");
    start_small(3, 2, "", VISCOUS);
    REFUSED(load(saved), HPR_ERROR_FORMAT, "another mesh");
    start_small(2, 4, "x", VISCOUS);
    REFUSED(load(saved), HPR_ERROR_FORMAT, "another mesh");
    start_small(2, 4, "", INVISCID);
    REFUSED(load(saved), HPR_ERROR_FORMAT, "another material");
    start_small(2, 4, "", CONDUCTING);
    REFUSED(load(saved), HPR_ERROR_FORMAT, "another material");
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("save");
    TCase *tests = rig_case(suite, "save");
    tcase_add_loop_test(tests, a_restart_continues_bit_for_bit, 0, 2);
    tcase_add_test(tests, truncated_altered_and_newer_buffers_change_nothing);
    tcase_add_test(tests, an_unknown_section_is_refused_unless_it_is_the_meshs);
    tcase_add_test(tests, pieces_are_the_bytes_of_the_buffer);
    tcase_add_test(tests, another_mesh_or_material_is_refused);
    return suite;
}
