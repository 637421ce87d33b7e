/* The boundaries that a case may name. */
#ifndef HPRALE_GROUPS_H
#define HPRALE_GROUPS_H

#include "case/problem.h"

/* The mesh's groups and then "default". The arrays are on Lua's stack. */
struct groups {
    int count;
    const char **names;
    int sets; /* for find_set() */
    bool *given;
};

struct groups push_groups(const struct problem *problem);

#endif
