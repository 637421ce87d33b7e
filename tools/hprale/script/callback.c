#include "script/callback.h"

#include "base/spelling.h"
#include "team/check.h"

#include <math.h>
#include <string.h>
#include <strings.h>

/* The members of a state. Those from P to T are alternatives, and the scalars come last. */
enum member { RHO, V, P, E, S, T, A, J, PLASTIC_STRAIN, FIRST_SCALAR };
enum { MOST_MEMBERS = FIRST_SCALAR + HPR_MAX_SCALARS };
const char *const state_keys[] = {"rho", "v", "p", "e", "s", "T", "A", "J", "plastic_strain", NULL};

enum { X, Y, Z, TIME, ARGUMENT_COUNT };
static const char *const argument_names[ARGUMENT_COUNT] = {"x", "y", "z", "t"};

/* States are read this many at a time. */
enum { CHUNK = 32 };

struct callback {
    lua_State *lua;
    const hpr_context *context;
    int function; /* in the registry; LUA_NOREF for a constant state */
    enum result result;
    int dimension;
    bool has_plastic_strain;
    size_t material_count;
    const struct material_form *materials;
    size_t latest_material; /* that of the row before */
    int name_place;         /* of the material's key among the arguments; 0 if it gets none */
    struct key key;
    int row_length;
    const char *member_names[MOST_MEMBERS + 1];
    struct key member_keys[MOST_MEMBERS]; /* made once, because states are read by the million */
    double constant[LONGEST_ROW];
    double temperatures[CHUNK]; /* of the latest states, for which rows have no entry; 0 for none */
};

struct batch {
    struct callback *callback;
    int64_t count;
    const double *points;
    double time;
    int32_t stride;
    double *results;
    int64_t done;
};

static void read_matrix(lua_State *lua, const char *key, double matrix[9])
{
    if (!lua_istable(lua, -1) || lua_rawlen(lua, -1) != 3)
        refuse(lua, key, "must be three rows of three, as in {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}");
    for (int row = 1; row <= 3; row++, matrix += 3) {
        lua_rawgeti(lua, -1, row);
        value_list(lua, key, 3, 3, matrix);
        lua_pop(lua, 1);
    }
}

static void read_member(const struct callback *callback, int member, double *row)
{
    static const int offsets[FIRST_SCALAR] = {
        HPR_PRIMITIVE_DENSITY,         HPR_PRIMITIVE_VELOCITY,      HPR_PRIMITIVE_PRESSURE,
        HPR_PRIMITIVE_INTERNAL_ENERGY, HPR_PRIMITIVE_ENTROPY,       [A] = HPR_PRIMITIVE_DISTORTION,
        HPR_PRIMITIVE_THERMAL_IMPULSE, HPR_PRIMITIVE_PLASTIC_STRAIN};
    const char *key = callback->member_keys[member].text;
    double *place = row + (member < FIRST_SCALAR ? offsets[member]
                                                 : HPR_PRIMITIVE_SCALARS + member - FIRST_SCALAR);
    if (member == A)
        read_matrix(callback->lua, key, place);
    else if (member == V || member == J)
        value_vector(callback->lua, key, callback->dimension, place);
    else
        *place = value_number(callback->lua, key, member == RHO ? POSITIVE : FINITE);
}

/* A value that the material has no variable for would be lost. */
static void check_member(const struct callback *callback, const struct material_form *material,
                         int member)
{
    lua_State *lua = callback->lua;
    if (material == NULL || member < PLASTIC_STRAIN || lua_tonumber(lua, -1) == 0 ||
        (member == PLASTIC_STRAIN ? material->has_plastic_strain
                                  : material->has_scalar[member - FIRST_SCALAR]))
        return;
    lua_rawgeti(lua, LUA_REGISTRYINDEX, material->key);
    refuse(lua, callback->member_keys[member].text, "is not 0, but materials.%s has no %s",
           lua_tostring(lua, -1), callback->member_names[member]);
}

/* Reads the table on top of the stack into a primitive row that has its defaults. The material is
 * NULL unless it is one of several. Returns the state's temperature, or 0. */
static double read_state(const struct callback *callback, const struct material_form *material,
                         double *row)
{
    lua_State *lua = callback->lua;
    const char *key = callback->key.text;
    if (!lua_istable(lua, -1))
        refuse_value(lua, key, "a state such as { rho = 1, p = 1 }");
    value_check_inheritance(lua, key, callback->member_names);
    bool has_density = false, has_pressure = false;
    double temperature = 0;
    int alternatives = 0;
    for (lua_pushnil(lua); lua_next(lua, -2) != 0; lua_pop(lua, 1)) {
        const int member = lua_type(lua, -2) == LUA_TSTRING
                               ? find_name(lua_tostring(lua, -2), callback->member_names)
                               : -1;
        if (member < 0) {
            lua_pop(lua, 2);
            value_section(lua, key,
                          callback->member_names); /* refuses the key, with a suggestion */
            return 0;
        }
        if (member == PLASTIC_STRAIN && !callback->has_plastic_strain)
            refuse(lua, callback->member_keys[member].text,
                   "needs a material with a plasticity that has no tau0 and n");
        if (member == T)
            temperature = value_number(lua, callback->member_keys[T].text, POSITIVE);
        else
            read_member(callback, member, row);
        check_member(callback, material, member);
        has_density |= member == RHO;
        has_pressure |= member == P;
        alternatives += member >= P && member <= T;
    }
    if (!has_density && !(has_pressure && temperature > 0 && alternatives == 2))
        refuse(lua, callback->member_keys[RHO].text,
               "is missing; a state needs its density, unless it gives just p and T");
    if (has_density && alternatives != 1)
        refuse(lua, key, "must give exactly one of p, e, s and T beside rho, but gives %d",
               alternatives);
    return temperature;
}

static void name_members(struct callback *callback, const char *const *scalars)
{
    const struct section named = {.lua = callback->lua, .key = callback->key};
    int count = 0;
    for (; state_keys[count] != NULL; count++)
        callback->member_names[count] = state_keys[count];
    for (; *scalars != NULL; scalars++)
        callback->member_names[count++] = *scalars;
    for (int i = 0; i < count; i++)
        callback->member_keys[i] = section_key(&named, callback->member_names[i]);
    callback->row_length = HPR_PRIMITIVE_SCALARS + count - FIRST_SCALAR;
}

/* Returns the place among (x, y, z, t) that a parameter's name claims, or -1. */
static int claimed_place(const char *name)
{
    static const char *const times[] = {"tt", "t_", "_t", "tau", "now"};
    for (int place = 0; place < ARGUMENT_COUNT; place++)
        if (strcasecmp(name, argument_names[place]) == 0)
            return place;
    for (size_t i = 0; i < COUNT_OF(times); i++)
        if (strcasecmp(name, times[i]) == 0)
            return TIME;
    return strncasecmp(name, "time", strlen("time")) == 0 ? TIME : -1;
}

static const char *parameter(const struct callback *callback, int place)
{
    const char *name = lua_getlocal(callback->lua, NULL, place + 1);
    return name != NULL ? name : "";
}

static bool names_material(const char *parameter)
{
    return find_name(parameter, NAMES("name", "material", "region")) >= 0;
}

/* Arguments go by their places, so the function on top of the stack may take x for the time. In
 * two dimensions (r, z) is as good as (x, y), and the third argument is the 0 of an initial time.
 * Otherwise the last of (x, y, s) stands for the time there, since z would be of no use. */
static void check_parameters(const struct callback *callback)
{
    const bool is_plane = callback->dimension == 2;
    const bool is_initial = strcmp(callback->key.text, "initial") == 0;
    const bool is_state = callback->result == RESULT_STATE;
    for (int place = 0; place < ARGUMENT_COUNT; place++) {
        const char *name = parameter(callback, place);
        int claimed = claimed_place(name);
        if (claimed < 0 && is_plane && place == Z && name[0] != '\0' &&
            strpbrk(name, "_zZ") == NULL && claimed_place(parameter(callback, Y)) == Y &&
            parameter(callback, TIME)[0] == '\0')
            claimed = TIME;
        const bool harmless =
            is_plane && (claimed == TIME ? is_initial && place == Z : place == Y && claimed == Z);
        if ((claimed >= 0 && claimed != place && !harmless) || (!is_state && names_material(name)))
            refuse(callback->lua, callback->key.text,
                   "its parameter \"%s\" receives %s; write function(x, y, z, t)", name,
                   argument_names[place]);
    }
    const char *extra = parameter(callback, ARGUMENT_COUNT + is_state);
    if (extra[0] != '\0' && extra[0] != '_')
        refuse(callback->lua, callback->key.text,
               "its parameter \"%s\" receives nothing; write function(x, y, z, t)", extra);
}

/* The material's key follows the other arguments. For `initial` those end before the time, unless
 * the function on top of the stack has room for that too. */
static void place_name(struct callback *callback)
{
    lua_Debug function;
    lua_pushvalue(callback->lua, -1);
    lua_getinfo(callback->lua, ">u", &function);
    const bool is_timeless =
        strcmp(callback->key.text, "initial") == 0 && function.nparams <= ARGUMENT_COUNT;
    callback->name_place = is_timeless ? TIME : ARGUMENT_COUNT;
    for (int place = 0; place < callback->name_place; place++) {
        const char *name = parameter(callback, place);
        if (names_material(name))
            refuse(callback->lua, callback->key.text,
                   "its parameter \"%s\" receives %s; write function(x, y, z, %sname)", name,
                   argument_names[place], is_timeless ? "" : "t, ");
    }
    if (is_timeless && claimed_place(parameter(callback, TIME)) == TIME)
        callback->name_place = ARGUMENT_COUNT;
}

struct callback *callback_create(lua_State *lua, const char *key, enum result result,
                                 struct form form)
{
    struct callback *callback = lua_newuserdatauv(lua, sizeof *callback, 0);
    luaL_ref(lua, LUA_REGISTRYINDEX);
    *callback = (struct callback){.lua = lua,
                                  .context = form.context,
                                  .function = LUA_NOREF,
                                  .result = result,
                                  .dimension = form.dimension,
                                  .has_plastic_strain = form.has_plastic_strain,
                                  .material_count = form.material_count,
                                  .materials = form.materials};
    memcpy(callback->key.text, key, strnlen(key, KEY_SIZE - 1));
    name_members(callback, form.scalars);

    if (lua_isfunction(lua, -1)) {
        if (result == RESULT_STATE && form.material_count > 0)
            place_name(callback);
        check_parameters(callback);
        callback->function = luaL_ref(lua, LUA_REGISTRYINDEX);
        return callback;
    }
    if (!lua_istable(lua, -1))
        refuse_value(lua, key, "a function of (x, y, z, t)");
    for (int i = 0; i < callback->row_length; i++)
        callback->constant[i] = (double)NAN;
    const double temperature = read_state(callback, NULL, callback->constant);
    for (int i = 0; i < CHUNK; i++)
        callback->temperatures[i] = temperature;
    lua_pop(lua, 1);
    return callback;
}

/* The material that a row is for. Rows come material by material, so the search starts at the
 * latest. */
static const struct material_form *material_of(struct callback *callback, const double *row)
{
    size_t *latest = &callback->latest_material;
    for (size_t i = 0; i < callback->material_count; i++) {
        if (callback->materials[*latest].tag == row[HPR_PRIMITIVE_REGION])
            break;
        *latest = (*latest + 1) % callback->material_count;
    }
    return &callback->materials[*latest];
}

static int evaluate_batch(lua_State *lua)
{
    struct batch *batch = lua_touserdata(lua, 1);
    struct callback *callback = batch->callback;
    const char *key = callback->key.text;
    for (; batch->done < batch->count; batch->done++) {
        double *result = batch->results + batch->stride * batch->done;
        const struct material_form *material =
            callback->name_place > 0 ? material_of(callback, result) : NULL;
        lua_settop(lua, 0);
        lua_rawgeti(lua, LUA_REGISTRYINDEX, callback->function);
        for (int i = 0; i < 3; i++)
            lua_pushnumber(lua, batch->points[3 * batch->done + i]);
        if (callback->name_place != TIME)
            lua_pushnumber(lua, batch->time);
        if (material != NULL)
            lua_rawgeti(lua, LUA_REGISTRYINDEX, material->key);
        sandbox_call(lua, lua_gettop(lua) - 1, LUA_MULTRET);
        const int results = lua_gettop(lua);
        if (results == 0)
            refuse(lua, key, "returns nothing; every branch needs a return");
        if (results > 1 && !lua_istable(lua, 1))
            refuse(lua, key,
                   "returns %d values instead of one; put a vector in braces, and write "
                   "a point for a decimal comma",
                   results);
        lua_settop(lua, 1);

        if (callback->result == RESULT_STATE)
            callback->temperatures[batch->done] = read_state(callback, material, result);
        else if (callback->result == RESULT_VECTOR)
            value_vector(lua, key, callback->dimension, result);
        else
            *result = value_number(lua, key, FINITE);
    }
    return 0;
}

static hpr_status evaluate(struct callback *callback, int64_t count, const double *points,
                           double time, int32_t stride, double *results)
{
    struct batch batch = {callback, count, points, time, stride, NULL, 0};
    batch.results = results;
    const char *error = sandbox_protect(callback->lua, evaluate_batch, &batch);
    if (error == NULL)
        return HPR_OK;
    const double *point = points + 3 * batch.done;
    fail(EXIT_INPUT, "%s (in %s at x = %g, y = %g, z = %g, t = %g)", error, callback->key.text,
         point[0], point[1], point[2], time);
    note_case_failure();
    return HPR_ERROR_CALLBACK;
}

/* Of the rows that have a temperature, gives those with a pressure their density, or else those
 * with a density their energy. All are of one material. */
static void apply_temperatures(const struct batch *batch, bool by_pressure)
{
    struct callback *callback = batch->callback;
    double known[CHUNK], temperatures[CHUNK], found[CHUNK], *places[CHUNK];
    int size = 0;
    for (int64_t i = 0; i < batch->count; i++) {
        double *row = batch->results + i * batch->stride;
        if (callback->temperatures[i] == 0 ||
            (bool)isgreater(row[HPR_PRIMITIVE_DENSITY], 0) == by_pressure)
            continue;
        temperatures[size] = callback->temperatures[i];
        known[size] = row[by_pressure ? HPR_PRIMITIVE_PRESSURE : HPR_PRIMITIVE_DENSITY];
        places[size++] =
            row + (by_pressure ? HPR_PRIMITIVE_DENSITY : HPR_PRIMITIVE_INTERNAL_ENERGY);
    }
    if (size > 0 && (by_pressure ? hpr_material_density_from_temperature
                                 : hpr_material_energy_from_temperature)(
                        material_of(callback, batch->results)->handle, size, known, temperatures,
                        found) != HPR_OK)
        refuse(callback->lua, callback->member_keys[T].text, "%s",
               hpr_context_message(callback->context));
    for (int i = 0; i < size; i++)
        *places[i] = found[i];
}

static int complete_batch(lua_State *lua)
{
    apply_temperatures(lua_touserdata(lua, 1), false);
    apply_temperatures(lua_touserdata(lua, 1), true);
    return 0;
}

static hpr_status complete(struct batch *batch)
{
    const char *error = sandbox_protect(batch->callback->lua, complete_batch, batch);
    if (error == NULL)
        return HPR_OK;
    fail(EXIT_INPUT, "%s", error);
    note_case_failure();
    return HPR_ERROR_CALLBACK;
}

static void copy_constant(const struct callback *callback, int count, int32_t stride, double *rows)
{
    for (ptrdiff_t point = 0; point < count; point++)
        for (int i = 0; i < callback->row_length; i++)
            if (!isnan(callback->constant[i]))
                rows[stride * point + i] = callback->constant[i];
}

hpr_status callback_states(void *data, int64_t count, const double *points, double time,
                           int32_t stride, double *rows)
{
    struct callback *callback = data;
    hpr_status status = HPR_OK;
    for (int64_t first = 0; first < count && status == HPR_OK; first += CHUNK) {
        const int size = count - first < CHUNK ? (int)(count - first) : CHUNK;
        double *chunk = rows + first * stride;
        if (callback->function != LUA_NOREF)
            status = evaluate(callback, size, points + 3 * first, time, stride, chunk);
        else
            copy_constant(callback, size, stride, chunk);
        if (status == HPR_OK)
            status = complete(&(struct batch){callback, size, .stride = stride, .results = chunk});
    }
    return status;
}

hpr_status callback_values(void *data, int64_t count, const double *points, double time,
                           double *values)
{
    struct callback *callback = data;
    return evaluate(callback, count, points, time, callback->result == RESULT_VECTOR ? 3 : 1,
                    values);
}
