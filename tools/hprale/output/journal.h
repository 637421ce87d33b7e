/* The tables that gain a row at every step: the histories, the tracers, the gauges and the forces.
 */
#ifndef HPRALE_JOURNAL_H
#define HPRALE_JOURNAL_H

#include "files/files.h"
#include "files/folder.h"
#include "output/rows.h"

/* How far a table's file has come. A checkpoint keeps this, to recognise the file and cut it. */
struct mark {
    uint64_t size;
    uint64_t hash;
};

struct table {
    const char *name;
    const struct names *columns; /* of all the values in a row */
    const double *values;        /* of the present row */
    bool needs_step;
    size_t width;   /* of the file, which lacks some columns if an earlier release began it */
    size_t *places; /* each column's place among the values */
    struct mark mark;
    struct text pending; /* rows that are not yet in the file */
};

/* The tables of one kind. */
struct family {
    struct names files, columns;
    double *rows; /* [files][columns] */
};

enum { TABLE_KINDS = 8 };

/* It starts as {0}. */
struct journal {
    struct family families[TABLE_KINDS];
    struct table *tables;
    size_t count;
    size_t fixed_count; /* history.csv and the tracers, which a restart cannot change */
};

/* Reserves the tables' names in the folder. */
void journal_create(struct journal *journal, const struct problem *problem, struct folder *folder);
void journal_free(struct journal *journal);

/* Tells whether the folder's history.csv is that of the run that wrote a checkpoint. */
bool journal_matches(const struct journal *journal, struct folder *folder,
                     const struct checkpoint *checkpoint);

/* Before folder_prepare(): takes over the tables that a checkpoint's run left in the folder. */
int journal_resume(struct journal *journal, struct folder *folder,
                   const struct checkpoint *checkpoint);

/* After folder_prepare(): cuts the tables that were taken over back to the checkpoint, and starts
 * the others with a heading and the present state. */
int journal_begin(struct journal *journal, struct folder *folder,
                  const struct simulation *simulation);

/* Adds the present state's rows, in memory. */
int journal_record(struct journal *journal, const struct simulation *simulation);

int journal_flush(struct journal *journal, struct folder *folder, enum durability durability);

/* After journal_flush(): puts the tables' marks into a checkpoint. */
void journal_save(const struct journal *journal, struct checkpoint *checkpoint);

#endif
