/* Small files as other programs, editors and accidents leave them. */
#include "files.h"
#include "support/suite.h"
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Two squares of two triangles each, with tags that are sparse and in no order. */
static const char CLEAN[] =
    "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n"
    "$PhysicalNames\n1\n1 3 \"W\xC3\xA4nde \"\xF0\x9F\x99\x82\" <1>\"\n$EndPhysicalNames\n"
    "$Nodes\n6\n"
    "40 0 1.5 0\n"
    "10 0 0 0\n"
    "9000000000000 1 1.5 0\n"
    "20 1 0 0\n"
    "50 2 0 0\n"
    "60 2 1.5 0\n"
    "$EndNodes\n"
    "$Elements\n5\n"
    "7 1 2 3 1 10 20\n"
    "101 2 2 3 1 10 20 9000000000000\n"
    "102 2 2 3 1 10 9000000000000 40\n"
    "103 2 2 3 1 20 50 60\n"
    "104 2 2 3 1 20 60 9000000000000\n"
    "$EndElements\n";
static const char NAME[] = "W\xC3\xA4nde \"\xF0\x9F\x99\x82\" <1>";

/* Reads the clean file with every `from` replaced. */
static hpr_status read_changed(const char *from, const char *to)
{
    char text[4096];
    size_t length = 0;
    const char *rest = CLEAN;
    ck_assert_ptr_nonnull(strstr(rest, from));
    for (const char *hit; (hit = strstr(rest, from)) != NULL; rest = hit + strlen(from))
        length += (size_t)snprintf(text + length, sizeof text - length, "%.*s%s", (int)(hit - rest),
                                   rest, to);
    snprintf(text + length, sizeof text - length, "%s", rest);
    return read_text(text);
}

static uint64_t clean_fingerprint(void)
{
    BENCH_OK(read_text(CLEAN));
    return mesh_fingerprint(bench.mesh);
}

START_TEST(the_order_of_the_file_is_kept)
{
    BENCH_OK(read_text(CLEAN));
    const int64_t expected[] = {1, 3, 2, 1, 2, 0, 3, 4, 5, 3, 5, 2};
    int64_t cells[12];
    BENCH_OK(hpr_mesh_get_cells(bench.mesh, cells));
    ck_assert_mem_eq(cells, expected, sizeof cells);
    ck_assert_double_eq(mesh_measure(bench.mesh), 3);
    ck_assert_int_eq(mesh_group_size(bench.mesh, NAME), 1);
    ck_assert_int_eq(mesh_group_size(bench.mesh, "untagged"), 5);
    ck_assert_int_lt(bench.largest_block, 4096);
}
END_TEST

START_TEST(harmless_changes_give_the_same_mesh)
{
    static const char *const changes[][2] = {
        {"\n", "\r\n"},
        {"\n", "\r"},
        {"\n", " \t\n\n  "},
        {"$MeshFormat", "\xEF\xBB\xBF$MeshFormat"},
        {"$MeshFormat", "made by caf\xE9\n$Comments\n$Nodes\n$EndComments\n$MeshFormat"},
        {"$Nodes", "$Other\n$EndOtherwise 1\n$Elements\n$EndOther\n$Nodes"},
        {"$EndElements\n", "$EndElements"},
        {"2.2 0", "2.200000 0"},
        {"1\n1 3 \"", "1\n3 \""},
        {"1.5", "+15E-1"},
        {" 0\n", " -2.5\n"},
        {"60 2 1.5 0", "60 2 1.5 1e-9"},
        {"$Elements\n5\n", "$Elements\n8\n1 15 0 10\n2 1 1 3 10 60\n3 1 1 8 20 9000000000000\n"},
        {"$Elements\n5\n", "$Elements\n6\n1 2 0 60 50 20\n"},
    };
    const uint64_t expected = clean_fingerprint();
    for (size_t i = 0; i < sizeof changes / sizeof *changes; i++) {
        BENCH_OK(read_changed(changes[i][0], changes[i][1]));
        ck_assert_msg(mesh_fingerprint(bench.mesh) == expected, "change %zu matters", i);
    }
}
END_TEST

START_TEST(wide_encodings_are_decoded)
{
    char *const encodings[] = {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};
    const uint64_t expected = clean_fingerprint();
    char text[sizeof CLEAN + 3];
    snprintf(text, sizeof text, "\xEF\xBB\xBF%s", CLEAN);
    write_file("utf8", text, strlen(text));
    run_program(
        (char *[]){"iconv", "-f", "UTF-8", "-t", encodings[_i], "-o", MESH_FILE, "utf8", NULL});
    BENCH_OK(read_mesh());
    ck_assert_uint_eq(mesh_fingerprint(bench.mesh), expected);
    ck_assert_int_eq(truncate(MESH_FILE, 101), 0);
    bench_refused(read_mesh(), HPR_ERROR_FORMAT, encodings[_i]);
}
END_TEST

START_TEST(the_hosts_decimal_comma_is_neither_used_nor_changed)
{
    const uint64_t expected = clean_fingerprint();
    char text[4096];
    run_program((char *[]){"localedef", "-i", "de_DE", "-f", "ISO-8859-1", "./comma", NULL});
    ck_assert(getcwd(text, sizeof text) != NULL && setenv("LOCPATH", text, 1) == 0);
    ck_assert_ptr_nonnull(setlocale(LC_NUMERIC, "comma"));
    ck_assert_uint_eq(clean_fingerprint(), expected);
    bench_refused(read_changed("50 2 0", "50 1.5 0.75"), HPR_ERROR_MESH, "at (1.5, 0.75)");
    snprintf(text, sizeof text, "%.1f", 1.5);
    setlocale(LC_NUMERIC, "C");
    ck_assert_str_eq(text, "1,5");
}
END_TEST

START_TEST(malformed_files_are_located)
{
    static const char *const faults[][3] = {
        {"2.2 0", "5.0 0", MESH_FILE ": line 2: the format's version is \"5.0\""},
        {"\xC3\xA4", "\xE4", "line 6: the name of group 3 is not in UTF-8"},
        {"2.2 0 8", "2.2 1 4", "data size 4"},
        {"2.2 0", "2.2 1", "byte 20: the mark of the byte order"},
        {"1.5", "1,5",
         "line 10: expected a coordinate but found \"1,5\"; write numbers with a decimal point"},
        {"50 2 0 0", "50 2 0", "line 15: expected the end of the line"},
        {"50 2 0 0", "50 2 \x1B[2J 0", "found \"?[2J\""},
        {"$Nodes\n6", "$Nodes\n5", "line 15: expected $EndNodes"},
        {"$Nodes\n6", "$Nodes\n-6", "the number of nodes is -6"},
        {"$Nodes\n6", "$Nodes\n999999999999999",
         "line 16: expected a node's tag but found \"$EndNodes\""},
        {"$Elements\n5", "$Elements\n2000000000", "holds less than its counts say"},
        {"9000000000000", "90000000000000000000", "line 12: expected a node's tag"},
        {"50 2 0 0", "10 2 0 0", "two nodes have the tag 10"},
        {"20 50 60", "20 51 60", "element 103 has node 51"},
        {"103 2", "103 999", "line 22: element type 999"},
        {"$EndElements\n", "", "cut short"},
        {"$EndElements\n", "$EndElements\n$NodeData\n1\n",
         "line 25: the section $NodeData has no end"},
        {"\"", "", "line 6: group 3 has no name in double quotes"},
        {"$MeshFormat", "$Nodes", "$Nodes comes before $MeshFormat"},
    };
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++)
        bench_refused(read_changed(faults[i][0], faults[i][1]), HPR_ERROR_FORMAT, faults[i][2]);
    bench_refused(read_text(""), HPR_ERROR_FORMAT, "empty");
    bench_refused(read_text("Point(1) = {0, 0, 0};\n"), HPR_ERROR_FORMAT, "not a Gmsh mesh");
    ck_assert_int_lt(bench.largest_block, 4096);
}
END_TEST

START_TEST(faulty_cells_are_named_by_their_tags)
{
    static const char *const faults[][3] = {
        {"50 2 0", "50 1.5 0.75", "cell 103 (nodes 20, 50, 60) at (1.5, 0.75) is flat"},
        {"50 2 0", "50 1.2 1",
         "folded: cells 103 and 104 lie on the same side of the face (nodes "},
        {"7 1 2 3 1 10 20", "7 2 0 20 60 40", "not a manifold: cells 7, 103 and 104"},
        {"50 2 0 0", "50 nan 0 0", "node 50 has x = nan"},
        {"50 2 0 0", "50 2 0 1e300", "node 50 has z = 1e+300"},
        {"50 2 0 0", "50 2 0 0.01", "plane of constant z, which runs from 0 to 0.01"},
        {"7 1 2 3 1 10 20", "7 3 0 10 20 40 60",
         "element 7, with a corner at (0, 0, 0), is flat or twisted"},
    };
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++)
        bench_refused(read_changed(faults[i][0], faults[i][1]), HPR_ERROR_MESH, faults[i][2]);
}
END_TEST

START_TEST(a_reserved_name_gives_way_to_the_tag)
{
    BENCH_OK(read_changed(NAME, "default"));
    ck_assert_str_eq(bench.mesh->groups[0].name, "3");
}
END_TEST

START_TEST(periodic_pairs_must_match_their_translation)
{
#define LINK(affine) "$EndElements\n$Periodic\n1\n1 2 4\n" affine "2\n50 10\n60 40\n$EndPeriodic\n"
    BENCH_OK(read_changed("$EndElements\n", LINK("")));
    ck_assert_int_eq(mesh_count(bench.mesh, HPR_MESH_BOUNDARY_FACES), 4);
    BENCH_OK(read_changed("$EndElements\n", LINK("Affine -1 0 0 2 0 1 0 0 0 0 1 0 0 0 0 1\n")));
    ck_assert_int_eq(mesh_count(bench.mesh, HPR_MESH_BOUNDARY_FACES), 6);

    BENCH_OK(read_changed("$EndElements\n", LINK("Affine 1 0 0 2 0 1 0 0 0 0 1 0 0 0 0 1\n")));
    size_t size = 0;
    char *text = read_file(MESH_FILE, &size);
    strstr(text, "60 2 1.5")[7] = '6';
    bench_refused(read_text(text), HPR_ERROR_MESH, "not a period away");
    free(text);
}
END_TEST

START_TEST(paths_that_are_no_files_are_refused)
{
    bench_refused(read_mesh(), HPR_ERROR_FILE, MESH_FILE ": cannot open the file: No such file");
    bench_refused(hpr_mesh_read_gmsh(bench.context, ".", &bench.mesh), HPR_ERROR_FILE, "a folder");
    bench_refused(hpr_mesh_read_gmsh(bench.context, NULL, &bench.mesh), HPR_ERROR_ARGUMENT,
                  "path is NULL");
    ck_assert_int_eq(mkfifo(MESH_FILE, 0600), 0);
    bench_refused(read_mesh(), HPR_ERROR_FILE, "a pipe");
}
END_TEST

Suite *test_suite(void)
{
    TCase *tests = tcase_create("gmsh_text");
    tcase_add_checked_fixture(tests, mesh_bench_setup, mesh_bench_teardown);
    tcase_add_checked_fixture(tests, enter_scratch_folder, leave_scratch_folder);
    tcase_set_timeout(tests, 120);
    tcase_add_test(tests, the_order_of_the_file_is_kept);
    tcase_add_test(tests, harmless_changes_give_the_same_mesh);
    tcase_add_loop_test(tests, wide_encodings_are_decoded, 0, 4);
    tcase_add_test(tests, the_hosts_decimal_comma_is_neither_used_nor_changed);
    tcase_add_test(tests, malformed_files_are_located);
    tcase_add_test(tests, faulty_cells_are_named_by_their_tags);
    tcase_add_test(tests, a_reserved_name_gives_way_to_the_tag);
    tcase_add_test(tests, periodic_pairs_must_match_their_translation);
    tcase_add_test(tests, paths_that_are_no_files_are_refused);
    Suite *suite = suite_create("gmsh_text");
    suite_add_tcase(suite, tests);
    return suite;
}
