/* The case's `time` and `output`. */
#include "case/parts.h"

#include "base/spelling.h"
#include "case/groups.h"
#include "case/sets.h"
#include "script/order.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum {
    MAX_WRITES = 100000, /* of snapshots, and of checkpoints */
    MAX_NAMED = 10000,   /* lines, tracers or gauges */
    MAX_NAME_BYTES = 100,
    MAX_LINE_POINTS = 1000000, /* on all lines together */
    DEFAULT_LINE_POINTS = 200
};

static const int64_t most_steps = INT64_C(1000000000000000);

void read_time(struct problem *problem, const struct section *globals)
{
    const struct section time = section_open(globals, "time", NAMES("stop", "max_steps", "min_dt"));
    problem->schedule.stop = section_number(&time, "stop", NOT_NEGATIVE);
    problem->schedule.max_steps = section_has(&time, "max_steps")
                                      ? section_integer(&time, "max_steps", 0, most_steps)
                                      : most_steps;
    if (section_has(&time, "min_dt"))
        problem->scheme.min_dt = section_number(&time, "min_dt", NOT_NEGATIVE);
}

static double read_interval(const struct schedule *schedule, const struct section *output,
                            const char *name)
{
    if (!section_has(output, name))
        return 0;
    const double interval = section_number(output, name, POSITIVE);
    if (fmin(schedule->stop / interval, (double)schedule->max_steps) > MAX_WRITES)
        refuse(output->lua, section_key(output, name).text,
               "asks for %.3g files, and the limit is %d; use a longer interval",
               schedule->stop / interval, MAX_WRITES);
    return interval;
}

void check_file_name(const struct section *section, const char *name)
{
    const size_t length = strlen(name);
    bool plain = length > 0 && length <= MAX_NAME_BYTES;
    for (size_t i = 0; i < length; i++)
        plain &= (unsigned char)name[i] >= ' ' && name[i] != '/' && name[i] != '\\';
    if (!plain)
        refuse(section->lua, section_key(section, name).text,
               "cannot be part of a file's name; use 1 to %d bytes, without slashes or control "
               "characters",
               MAX_NAME_BYTES);
}

static const char **push_file_names(const struct section *section, size_t *count)
{
    const char **names = section_names(section, count);
    if (*count > MAX_NAMED)
        refuse(section->lua, section->key.text, "has %zu entries, and the limit is %d", *count,
               MAX_NAMED);
    for (size_t i = 0; i < *count; i++)
        check_file_name(section, names[i]);
    return names;
}

static void read_lines(struct problem *problem, const struct section *output)
{
    const struct section lines = section_open(output, "lines", NULL);
    size_t count = 0;
    const char **names = push_file_names(&lines, &count);
    problem->lines = allocate(count, sizeof *problem->lines);
    problem->line_count = count;
    int64_t total = 0;
    for (size_t i = 0; i < count; i++) {
        struct line *line = &problem->lines[i];
        const struct section table = section_open(&lines, names[i], NAMES("from", "to", "points"));
        line->name = format_string("%s", names[i]);
        section_point(&table, "from", problem->dimension, line->from);
        section_point(&table, "to", problem->dimension, line->to);
        line->points = section_has(&table, "points")
                           ? section_integer(&table, "points", 2, MAX_LINE_POINTS)
                           : DEFAULT_LINE_POINTS;
        total += line->points;
        lua_pop(problem->lua, 1);
    }
    if (total > MAX_LINE_POINTS)
        refuse(problem->lua, lines.key.text, "have %" PRId64 " points in all, and the limit is %d",
               total, MAX_LINE_POINTS);
}

static void read_probes(const struct problem *problem, const struct section *output,
                        const char *key, struct probe **probes, size_t *probe_count)
{
    if (!section_has(output, key))
        return;
    const struct section section = section_open(output, key, NULL);
    size_t count = 0;
    const char **names = push_file_names(&section, &count);
    *probes = allocate(count, sizeof **probes);
    *probe_count = count;
    for (size_t i = 0; i < count; i++) {
        (*probes)[i].name = format_string("%s", names[i]);
        section_point(&section, names[i], problem->dimension, (*probes)[i].point);
    }
}

/* A list of boundaries, each by its name or its tag. */
static void read_surfaces(struct problem *problem, const struct section *output)
{
    lua_State *lua = problem->lua;
    const struct section list = section_open(output, "surfaces", NULL);
    const struct groups groups = push_groups(problem);
    groups.names[groups.count] = NULL; /* "default" has no list of faces */
    const int top = lua_gettop(lua);
    for (lua_pushnil(lua); order_next(lua, list.index) != 0; lua_settop(lua, top + 1)) {
        if (!lua_isinteger(lua, -2) ||
            (lua_type(lua, -1) != LUA_TSTRING && !lua_isinteger(lua, -1)))
            refuse(lua, list.key.text, "must be a list of boundaries, as in { \"wall\" }");
        const char *name = lua_tostring(lua, -1);
        const int32_t group = find_set(lua, groups.sets, name);
        if (group < 0)
            refuse_name(lua, list.key.text, "boundary", name, groups.names);
        check_file_name(&list, groups.names[group]);
        if (!groups.given[group])
            names_add(&problem->surfaces, "%s", groups.names[group]);
        groups.given[group] = true;
    }
}

void read_output(struct problem *problem, const struct section *globals)
{
    if (!section_has(globals, "output"))
        return;
    const struct section output =
        section_open(globals, "output",
                     NAMES("every", "checkpoint_every", "lines", "tracers", "gauges", "surfaces"));
    struct schedule *schedule = &problem->schedule;
    schedule->snapshot_every = read_interval(schedule, &output, "every");
    schedule->checkpoint_every = read_interval(schedule, &output, "checkpoint_every");
    if (section_has(&output, "lines"))
        read_lines(problem, &output);
    if (section_has(&output, "surfaces"))
        read_surfaces(problem, &output);
    read_probes(problem, &output, "tracers", &problem->tracers, &problem->tracer_count);
    read_probes(problem, &output, "gauges", &problem->gauges, &problem->gauge_count);
}
