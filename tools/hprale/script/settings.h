/* The keys of a case, and the settings that users put in the wrong table or in none, under our
 * names or other codes'. */
#ifndef HPRALE_SETTINGS_H
#define HPRALE_SETTINGS_H

#include "base/spelling.h"

#include <stddef.h>

/* The globals that the program reads, then NULL. */
extern const char *const case_keys[];

/* Returns the name of each such setting, from 0, and NULL after the last. */
const char *setting_name(size_t index);

/* Shows how to write the setting that a global's name stands for, as in
 * `; write time = { stop = ... }`. The hint is empty if it stands for none. */
struct hint hint_for_global(const char *name);

/* Names the table that has a key of this very name, unless that is where `key` already is. */
struct hint hint_for_misplaced(const char *key, const char *name);

#endif
