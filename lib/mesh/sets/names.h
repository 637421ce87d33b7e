/* Finds a group, a region or a zone by its name or its tag, in a time that does not depend on how
 * many there are. */
#ifndef HPRI_MESH_NAMES_H
#define HPRI_MESH_NAMES_H

#include "mesh/mesh.h"

/* Each of these returns the place of the first entry that matches, or -1. */
int32_t hpri_directory_by_name(const hpri_directory *directory, const char *name);
int32_t hpri_directory_by_tag(const hpri_directory *directory, int32_t tag);
/* By its name, or else by its tag in decimal. */
int32_t hpri_directory_find(const hpri_directory *directory, const char *name);

/* Makes room, so that the next hpri_directory_add() cannot fail. */
hpr_status hpri_directory_reserve(hpr_context *context, hpri_directory *directory);
/* Adds an entry at the end. The name is borrowed. */
void hpri_directory_add(hpri_directory *directory, const char *name, int32_t tag);
void hpri_directory_free(hpr_context *context, hpri_directory *directory);

/* Refuses a name or a tag that an entry has already. `nouns` is what the entries are. */
hpr_status hpri_directory_require_new(hpr_context *context, const hpri_directory *directory,
                                      const char *nouns, const char *name, int32_t tag);

/* Refuses a name that was not found. The message lists the entries, and then `also` if that is not
 * NULL. */
hpr_status hpri_directory_refuse(hpr_context *context, const hpri_directory *directory,
                                 const char *noun, const char *name, const hpri_entry *also);

#endif
