/* The parts of problem_read(), in its order. Each reads one of the case's tables, within
 * sandbox_protect(). */
#ifndef HPRALE_PARTS_H
#define HPRALE_PARTS_H

#include "case/problem.h"

void read_materials(struct problem *problem, const struct section *globals);
void read_time(struct problem *problem, const struct section *globals);
void read_mesh(struct problem *problem, const struct section *globals);

/* For the leader, while it has the whole mesh: finds the materials' regions, and tells the
 * partitioner what they cost. */
void prepare_regions(struct problem *problem);

/* Likewise: refuses a boundary condition that can have no effect. */
void check_idle_conditions(const struct problem *problem, const struct section *globals);

/* Finds the solids, and divides each process's part of the mesh among the materials. */
void divide_mesh(struct problem *problem, const struct section *globals);
void read_scheme(struct problem *problem, const struct section *globals);
void read_boundary(struct problem *problem, const struct section *globals);
void read_forces(struct problem *problem, const struct section *globals);
void read_contact(struct problem *problem, const struct section *globals);
void read_output(struct problem *problem, const struct section *globals);

/* Refuses the name of a member if it cannot be part of a file's, which must stay in the output
 * folder. */
void check_file_name(const struct section *section, const char *name);

/* Parts of read_materials(). The first reads the table on top of the stack. The second returns
 * whether the material has a plastic strain. */
void read_material(struct problem *problem, const char *key, size_t index);
bool read_plasticity(const struct problem *problem, const struct section *material,
                     hpr_material *handle);

#endif
