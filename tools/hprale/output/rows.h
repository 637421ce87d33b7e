/* What the tables that gain a row at every step hold. */
#ifndef HPRALE_ROWS_H
#define HPRALE_ROWS_H

#include "base/names.h"
#include "run/simulation.h"

/* The tables of one kind have the same columns, and are filled together. */
struct table_kind {
    void (*list_files)(const struct problem *problem, struct names *files);
    void (*list_columns)(const struct problem *problem, struct names *columns);
    /* Gives the present values as [file][width]. */
    hpr_status (*measure)(const struct simulation *simulation, size_t width, double *rows);
    bool needs_step; /* its values are means over a step, so it has no row at the start */
};

extern const struct table_kind history_kind, tracer_kind, gauge_kind, forces_kind, material_kind,
    obstacle_kind, contact_kind, flows_kind;

const char *group_name(const struct problem *problem, size_t index);

#endif
