#include "output/journal.h"

#include "base/warnings.h"
#include "output/heading.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const struct table_kind *const kinds[TABLE_KINDS] = {
    &history_kind,  &tracer_kind,   &gauge_kind,   &forces_kind,
    &material_kind, &obstacle_kind, &contact_kind, &flows_kind};

static void add_table(struct journal *journal, size_t kind, size_t file)
{
    const struct family *family = &journal->families[kind];
    const size_t width = family->columns.count;
    struct table *table = &journal->tables[journal->count++];
    *table = (struct table){.name = family->files.items[file],
                            .columns = &family->columns,
                            .values = family->rows + file * width,
                            .needs_step = kinds[kind]->needs_step,
                            .width = width,
                            .places = allocate(width, sizeof *table->places),
                            .mark.hash = HASH_START};
    for (size_t i = 0; i < width; i++)
        table->places[i] = i;
}

void journal_create(struct journal *journal, const struct problem *problem, struct folder *folder)
{
    journal->fixed_count = 1 + problem->tracer_count;
    for (size_t k = 0; k < TABLE_KINDS; k++) {
        struct family *family = &journal->families[k];
        kinds[k]->list_files(problem, &family->files);
        kinds[k]->list_columns(problem, &family->columns);
        family->rows = allocate(family->files.count * family->columns.count, sizeof(double));
        journal->tables = reallocate(journal->tables, journal->count + family->files.count,
                                     sizeof *journal->tables);
        for (size_t i = 0; i < family->files.count; i++) {
            add_table(journal, k, i);
            folder_reserve(folder, family->files.items[i]);
        }
    }
}

void journal_free(struct journal *journal)
{
    for (size_t i = 0; i < journal->count; i++) {
        free(journal->tables[i].places);
        text_free(&journal->tables[i].pending);
    }
    free(journal->tables);
    for (size_t k = 0; k < TABLE_KINDS; k++) {
        names_free(&journal->families[k].files);
        names_free(&journal->families[k].columns);
        free(journal->families[k].rows);
    }
}

static struct mark saved_mark(const struct checkpoint *checkpoint, size_t table)
{
    struct mark mark;
    memcpy(&mark, checkpoint->parts[PART_TABLES].bytes + table * sizeof mark, sizeof mark);
    return mark;
}

/* A table of a checkpoint's run, and its place among the marks. */
struct saved_table {
    const char *name; /* first, for compare_strings() */
    size_t place;
};

/* Those that a checkpoint names, sorted. */
struct saved_tables {
    char *names;
    struct saved_table *items;
    size_t count;
};

static struct saved_tables list_saved(const struct journal *journal,
                                      const struct checkpoint *checkpoint)
{
    const struct text *part = &checkpoint->parts[PART_TABLE_NAMES];
    struct saved_tables saved = {.names = format_string("%s", part->size > 0 ? part->bytes : ""),
                                 .items = allocate(part->size, sizeof *saved.items)};
    char *rest = NULL;
    for (const char *name = strtok_r(saved.names, "\n", &rest); name != NULL;
         name = strtok_r(NULL, "\n", &rest), saved.count++)
        saved.items[saved.count] = (struct saved_table){name, journal->fixed_count + saved.count};
    qsort(saved.items, saved.count, sizeof *saved.items, compare_strings);
    return saved;
}

/* Returns a table's place among a checkpoint's marks, or SIZE_MAX if its run had no such table. */
static size_t saved_place(const struct journal *journal, const struct saved_tables *saved,
                          size_t table)
{
    if (table < journal->fixed_count)
        return table;
    const struct saved_table *found = bsearch(&journal->tables[table].name, saved->items,
                                              saved->count, sizeof *found, compare_strings);
    return found != NULL ? found->place : SIZE_MAX;
}

static bool starts_as_marked(const char *path, struct mark mark)
{
    uint64_t hash = 0;
    return file_hash(path, mark.size, &hash) && hash == mark.hash;
}

bool journal_matches(const struct journal *journal, struct folder *folder,
                     const struct checkpoint *checkpoint)
{
    return starts_as_marked(folder_path(folder, journal->tables[0].name),
                            saved_mark(checkpoint, 0));
}

/* Keeps to the columns that the file has, so that its rows stay of one length. */
static int adopt_heading(struct table *table, const char *path)
{
    struct text line = {0};
    file_read_first_line(path, &line);
    const char *rest = line.bytes;
    table->width = 0;
    for (size_t place = 0; place < table->columns->count; place++)
        if (heading_accept(&rest, table->columns->items[place]))
            table->places[table->width++] = place;
    int status = EXIT_DONE;
    if (*rest != '\0')
        status = fail(EXIT_INPUT,
                      "%s: has the column \"%.*s\", which this run does not write; restart into "
                      "another folder with -o",
                      path, (int)strcspn(rest, ","), rest);
    text_free(&line);
    if (!status && table->width < table->columns->count)
        warn("the tables in the output folder were begun with fewer columns, and go on with those "
             "that they have; for the newer ones, restart into another folder with -o");
    return status;
}

static int resume_table(struct table *table, struct folder *folder,
                        const struct checkpoint *checkpoint, size_t place)
{
    const char *path = folder_path(folder, table->name);
    if (place == SIZE_MAX || !file_exists(path))
        return EXIT_DONE;
    table->mark = saved_mark(checkpoint, place);
    if (!starts_as_marked(path, table->mark))
        return fail(EXIT_INPUT,
                    "%s: does not match the checkpoint %s: it was edited, or is another run's; "
                    "move it, or restart into another folder with -o",
                    path, checkpoint->path);
    folder_keep(folder, table->name);
    return adopt_heading(table, path);
}

int journal_resume(struct journal *journal, struct folder *folder,
                   const struct checkpoint *checkpoint)
{
    const struct saved_tables saved = list_saved(journal, checkpoint);
    int status = EXIT_DONE;
    for (size_t i = 0; i < journal->count && !status; i++)
        status =
            resume_table(&journal->tables[i], folder, checkpoint, saved_place(journal, &saved, i));
    free(saved.items);
    free(saved.names);
    return status;
}

static void add_heading(struct table *table)
{
    for (size_t i = 0; i < table->width; i++) {
        heading_add(&table->pending, table->columns->items[table->places[i]]);
        text_append(&table->pending, i + 1 < table->width ? "," : "\n", 1);
    }
}

/* Seventeen digits always read back exactly, and cost a third of a search for fewer. Only the time,
 * which is often round, is worth that search. */
static void add_row(struct table *table)
{
    struct text *text = &table->pending;
    for (size_t i = 0; i < table->width; i++) {
        const double value = table->values[table->places[i]];
        if (value == 0)
            text_append(text, "0", 1);
        else if (isnan(value)) /* a gauge outside the mesh; printf could give it a sign */
            text_printf(text, "nan");
        else if (strcmp(table->columns->items[table->places[i]], "t") == 0)
            text_number(text, value);
        else
            text_printf(text, "%.17g", value);
        text_append(text, i + 1 < table->width ? "," : "\n", 1);
    }
}

/* Adds a row to every table; at the start, only to those whose files are empty. */
static int record(struct journal *journal, const struct simulation *simulation, bool at_start)
{
    hpr_status status = HPR_OK;
    for (size_t k = 0; k < TABLE_KINDS && status == HPR_OK; k++) {
        const struct family *family = &journal->families[k];
        if (family->files.count > 0 && !(at_start && kinds[k]->needs_step))
            status = kinds[k]->measure(simulation, family->columns.count, family->rows);
    }
    for (size_t i = 0; i < journal->count && status == HPR_OK; i++) {
        struct table *table = &journal->tables[i];
        if (!at_start || (table->mark.size == 0 && !table->needs_step))
            add_row(table);
    }
    return simulation_check(simulation, status);
}

int journal_begin(struct journal *journal, struct folder *folder,
                  const struct simulation *simulation)
{
    int status = EXIT_DONE;
    for (size_t i = 0; i < journal->count && !status; i++) {
        struct table *table = &journal->tables[i];
        if (table->mark.size > 0)
            status = file_truncate(folder_path(folder, table->name), table->mark.size);
        else
            add_heading(table);
    }
    return status ? status : record(journal, simulation, true);
}

int journal_record(struct journal *journal, const struct simulation *simulation)
{
    return record(journal, simulation, false);
}

int journal_flush(struct journal *journal, struct folder *folder, enum durability durability)
{
    for (size_t i = 0; i < journal->count; i++) {
        struct table *table = &journal->tables[i];
        struct text *rows = &table->pending;
        const int status = file_append(folder_path(folder, table->name), rows, durability);
        if (status)
            return status;
        table->mark.size += rows->size;
        table->mark.hash = hash_bytes(table->mark.hash, rows->bytes, rows->size);
        rows->size = 0;
    }
    return EXIT_DONE;
}

void journal_save(const struct journal *journal, struct checkpoint *checkpoint)
{
    for (size_t i = 0; i < journal->count; i++)
        text_append(&checkpoint->parts[PART_TABLES], &journal->tables[i].mark, sizeof(struct mark));
    text_extend(&checkpoint->parts[PART_TABLE_NAMES], 0);
    for (size_t i = journal->fixed_count; i < journal->count; i++)
        text_printf(&checkpoint->parts[PART_TABLE_NAMES], "%s\n", journal->tables[i].name);
}
