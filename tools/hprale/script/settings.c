#include "script/settings.h"

#include "base/failure.h"
#include "base/synonyms.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { SHORTEST_SYNONYM = 3 }; /* outside their tables, n, h and k may mean anything */
enum { SHORTEST_GUESS = 6 };   /* in fewer letters, a slip makes another word */

const char *const case_keys[] = {"mesh",     "material",   "materials", "initial", "exact",
                                 "boundary", "forces",     "contact",   "scheme",  "time",
                                 "output",   "parameters", NULL};

/* Each with its table, and the words for it that are no synonyms within that table. */
static const struct setting {
    const char *name;
    const char *table;
    const char *words[4];
} settings[] = {
    {"gravity", "forces", {"g", "grav", "body_force"}},
    {"damping", "forces", {NULL}},
    {"obstacles", "contact", {NULL}},
    {"bodies", "contact", {NULL}},
    {"friction", "contact", {NULL}},
    {"mu", "material", {NULL}},
    {"rho0", "material", {NULL}},
    {"cs", "material", {NULL}},
    {"E", "material", {NULL}},
    {"nu", "material", {NULL}},
    {"tau1", "material", {NULL}},
    {"yield", "material.plasticity", {NULL}},
    {"kappa", "material.heat", {NULL}},
    {"eos", "material", {NULL}},
    {"plasticity", "material", {NULL}},
    {"heat", "material", {NULL}},
    {"spall", "material", {NULL}},
    {"min_pressure", "material", {NULL}},
    {"gamma", "material.eos", {NULL}},
    {"cv", "material.eos", {NULL}},
    {"hardening", "material.plasticity", {NULL}},
    {"order", "scheme", {NULL}},
    {"method", "scheme", {NULL}},
    {"flux", "scheme", {NULL}},
    {"motion", "scheme", {NULL}},
    {"fallback", "scheme", {NULL}},
    {"reconstruction", "scheme", {NULL}},
    {"preset", "scheme", {NULL}},
    {"nodal_solver", "scheme", {NULL}},
    {"max_volume_change", "scheme", {NULL}},
    {"remove_rotation", "scheme", {NULL}},
    {"cfl", "scheme", {"dt"}},
    {"stop", "time", {NULL}},
    {"max_steps", "time", {NULL}},
    {"min_dt", "time", {NULL}},
    {"every", "output", {NULL}},
    {"checkpoint_every", "output", {NULL}},
    {"lines", "output", {NULL}},
    {"gauges", "output", {NULL}},
    {"tracers", "output", {NULL}},
    {"scalars", "material", {NULL}},
    {"regions", "mesh", {NULL}},
    {"size", "mesh", {"dx"}},
    {"periodic", "mesh", {NULL}},
    {"axisymmetric", "mesh", {NULL}},
};

const char *setting_name(size_t index)
{
    return index < COUNT_OF(settings) ? settings[index].name : NULL;
}

static bool stands_for(const char *name, const struct setting *setting)
{
    if (strcmp(name, "lambda") == 0) /* more often Lame's constant than a conductivity */
        return false;
    for (size_t i = 0; i < COUNT_OF(setting->words); i++)
        if (setting->words[i] != NULL && strcmp(name, setting->words[i]) == 0)
            return true;
    if (strlen(name) < SHORTEST_SYNONYM)
        return strcmp(name, setting->name) == 0;
    return strcasecmp(name, setting->name) == 0 || is_synonym(name, setting->name) ||
           (strlen(setting->name) >= SHORTEST_GUESS && is_misspelling(name, setting->name) &&
            tolower((unsigned char)name[0]) == setting->name[0]);
}

static struct hint form_of(const struct setting *setting)
{
    struct hint hint;
    const char *value = strcmp(setting->name, "gravity") == 0 ? "{0, -9.81}" : "...";
    const char *dot = strchr(setting->table, '.');
    if (dot == NULL)
        snprintf(hint.text, sizeof hint.text, "; write %s = { %s = %s }", setting->table,
                 setting->name, value);
    else
        snprintf(hint.text, sizeof hint.text, "; write %.*s = { %s = { %s = %s } }",
                 (int)(dot - setting->table), setting->table, dot + 1, setting->name, value);
    return hint;
}

struct hint hint_for_global(const char *name)
{
    if (strcmp(name, "threads") == 0)
        return (struct hint){"; write --threads on the command line"};
    for (size_t i = 0; i < COUNT_OF(settings); i++)
        if (stands_for(name, &settings[i]))
            return form_of(&settings[i]);
    return (struct hint){""};
}

struct hint hint_for_misplaced(const char *key, const char *name)
{
    struct hint hint = {""};
    for (size_t i = 0; i < COUNT_OF(settings); i++)
        if (strcmp(name, settings[i].name) == 0 && strstr(key, settings[i].table) == NULL)
            snprintf(hint.text, sizeof hint.text, "; %s is a key of %s.", name, settings[i].table);
    return hint;
}
