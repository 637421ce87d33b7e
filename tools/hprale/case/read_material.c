/* The case's `material`, or one of its `materials`. */
#include "case/parts.h"

#include "base/spelling.h"
#include "case/columns.h"

#include <math.h>
#include <string.h>

enum eos_type { IDEAL_GAS, STIFFENED_GAS, MIE_GRUNEISEN, GODUNOV_ROMENSKI };
static const char *const eos_types[] = {"ideal_gas", "stiffened_gas", "mie_gruneisen",
                                        "godunov_romenski", NULL};

static const char scalars_form[] = "a list of names, such as { \"dye\" }";

static hpr_status create_gas(const struct problem *problem, struct material *made,
                             const struct section *eos, bool stiffened)
{
    const double gamma = section_number(eos, "gamma", ABOVE_ONE);
    const double cv = section_number(eos, "cv", POSITIVE);
    if (!stiffened)
        return hpr_eos_create_ideal_gas(problem->context, gamma, cv, &made->eos);
    const double p_inf = section_number(eos, "p_inf", NOT_NEGATIVE);
    const double b = section_has(eos, "b") ? section_number(eos, "b", NOT_NEGATIVE) : 0;
    const double q = section_has(eos, "q") ? section_number(eos, "q", FINITE) : 0;
    return hpr_eos_create_noble_abel(problem->context, gamma, cv, p_inf, b, q, &made->eos);
}

static hpr_status create_mie_gruneisen(const struct problem *problem, struct material *made,
                                       const struct section *eos, double rho0)
{
    const double c0 = section_number(eos, "c0", POSITIVE);
    const double s = section_number(eos, "s", NOT_NEGATIVE);
    const double gamma0 = section_number(eos, "gamma0", POSITIVE);
    hpr_status status =
        hpr_eos_create_mie_gruneisen(problem->context, rho0, c0, s, gamma0, &made->eos);
    if (status == HPR_OK && (section_has(eos, "cv") || section_has(eos, "T0"))) {
        const double cv = section_number(eos, "cv", POSITIVE);
        const double t0 = section_has(eos, "T0") ? section_number(eos, "T0", NOT_NEGATIVE) : 0;
        status = hpr_eos_set_thermal(made->eos, cv, t0);
    }
    if (status == HPR_OK && section_has(eos, "linear_tension"))
        status = hpr_eos_set_linear_tension(made->eos, section_boolean(eos, "linear_tension"));
    return status;
}

static hpr_status create_godunov_romenski(const struct problem *problem, struct material *made,
                                          const struct section *eos, double rho0, double cs)
{
    const double c0 = section_number(eos, "c0", POSITIVE);
    const double cv = section_number(eos, "cv", POSITIVE);
    const double t0 = section_number(eos, "T0", POSITIVE);
    const double alpha = section_number(eos, "alpha", POSITIVE);
    const double gamma = section_number(eos, "gamma", POSITIVE);
    const double k0 = c0 * c0 - 4 * cs * cs / 3;
    if (!(k0 > 0))
        refuse(problem->lua, section_key(eos, "c0").text,
               "is the longitudinal wave speed, and must exceed sqrt(4/3) times the material's cs");
    return hpr_eos_create_godunov_romenski(problem->context, rho0, k0, cv, t0, alpha, gamma,
                                           &made->eos);
}

/* A fluid may do without rho0 and cs. A gas that has nothing else is an inviscid one. */
static bool is_fluid(const struct section *material, bool is_gas)
{
    if (section_has(material, "tau1"))
        return section_number(material, "tau1", ZERO_TO_INFINITY) == 0;
    return section_has(material, "mu") ||
           (is_gas && !section_has(material, "cs") && !section_has(material, "plasticity"));
}

static void read_potential(const struct problem *problem, struct material *made,
                           const struct section *material)
{
    const char *const *keys[] = {
        [IDEAL_GAS] = NAMES("type", "gamma", "cv"),
        [STIFFENED_GAS] = NAMES("type", "gamma", "cv", "p_inf", "b", "q"),
        [MIE_GRUNEISEN] = NAMES("type", "c0", "s", "gamma0", "cv", "T0", "linear_tension"),
        [GODUNOV_ROMENSKI] = NAMES("type", "c0", "cv", "T0", "alpha", "beta", "gamma")};
    const struct section eos = section_open(material, "eos", NULL);
    const int type = section_choice(&eos, "type", eos_types);
    value_section(problem->lua, eos.key.text, keys[type]);
    const bool is_gas = type == IDEAL_GAS || type == STIFFENED_GAS;
    const bool flows = type != GODUNOV_ROMENSKI && is_fluid(material, is_gas);
    const bool has_rho0 = section_has(material, "rho0") || !flows || !is_gas;
    const bool has_cs = section_has(material, "cs") || !flows;
    const double rho0 = has_rho0 ? section_number(material, "rho0", POSITIVE) : 0;
    const double cs = has_cs ? section_number(material, "cs", NOT_NEGATIVE) : 0;

    if (type == GODUNOV_ROMENSKI) {
        const double beta = section_number(&eos, "beta", NOT_NEGATIVE);
        require_ok(problem, eos.key.text, create_godunov_romenski(problem, made, &eos, rho0, cs));
        require_ok(
            problem, material->key.text,
            hpr_potential_create_godunov_romenski(made->eos, rho0, cs, beta, &made->potential));
        return;
    }
    require_ok(problem, eos.key.text,
               type == MIE_GRUNEISEN ? create_mie_gruneisen(problem, made, &eos, rho0)
                                     : create_gas(problem, made, &eos, type == STIFFENED_GAS));
    require_ok(problem, material->key.text,
               (has_rho0 && has_cs ? hpr_potential_create_quadratic : hpr_potential_create_fluid)(
                   made->eos, rho0, cs, &made->potential));
}

static void read_moduli(const struct problem *problem, struct material *made,
                        const struct section *material)
{
    lua_State *lua = problem->lua;
    static const char *const replaced[] = {"eos", "cs"};
    for (size_t i = 0; i < COUNT_OF(replaced); i++)
        if (section_has(material, replaced[i]))
            refuse(lua, section_key(material, replaced[i]).text,
                   "cannot stand beside E or nu; give either E and nu, or eos and cs");
    if (section_has(material, "heat"))
        refuse(lua, section_key(material, "heat").text,
               "needs a temperature, which E and nu do not give; write eos and cs in their place");
    const double rho0 = section_number(material, "rho0", POSITIVE);
    const double young = section_number(material, "E", POSITIVE);
    const double poisson = section_number(material, "nu", FINITE);
    if (poisson <= -1 || poisson >= 0.5)
        refuse(lua, section_key(material, "nu").text,
               "is Poisson's ratio, and must be above -1 and below 0.5, not %.15g", poisson);
    require_ok(problem, material->key.text,
               hpr_material_create_elastic(problem->context, rho0, young, poisson, &made->handle));
}

static hpr_status set_viscosity_law(const struct section *material, hpr_material *handle)
{
    enum { SUTHERLAND, HERSCHEL_BULKLEY };
    const struct section law = section_open(material, "mu", NULL);
    if (section_choice(&law, "type", NAMES("sutherland", "herschel_bulkley")) == SUTHERLAND) {
        value_section(law.lua, law.key.text, NAMES("type", "mu0", "T0", "S"));
        const double mu0 = section_number(&law, "mu0", POSITIVE);
        const double t0 = section_number(&law, "T0", POSITIVE);
        return hpr_material_set_sutherland(handle, mu0, t0,
                                           section_number(&law, "S", NOT_NEGATIVE));
    }
    value_section(law.lua, law.key.text, NAMES("type", "yield", "consistency", "n"));
    const double yield =
        section_has(&law, "yield") ? section_number(&law, "yield", NOT_NEGATIVE) : 0;
    const double consistency = section_number(&law, "consistency", POSITIVE);
    const double n = section_has(&law, "n") ? section_number(&law, "n", POSITIVE) : 1;
    return hpr_material_set_herschel_bulkley(handle, yield, consistency, n);
}

static void read_viscosity(const struct problem *problem, struct material *made,
                           const struct section *material)
{
    const struct key key = section_key(material, "mu");
    const bool is_law = section_push(material, "mu") == LUA_TTABLE;
    const double mu = is_law ? 0 : value_number(problem->lua, key.text, NOT_NEGATIVE);
    made->is_inviscid = !is_law && mu == 0;
    if (!made->is_inviscid && section_has(material, "cs") &&
        section_number(material, "cs", FINITE) == 0)
        refuse(problem->lua, key.text,
               "a viscosity needs cs above 0; leave cs out, and it is chosen");
    require_ok(problem, key.text,
               is_law ? set_viscosity_law(material, made->handle)
                      : hpr_material_set_viscosity(made->handle, mu));
}

/* Returns whether the material has a plastic strain. */
static bool read_relaxation(const struct problem *problem, struct material *made,
                            const struct section *material)
{
    enum { TAU1, MU, PLASTICITY };
    const int law = section_one_of(material, NAMES("tau1", "mu", "plasticity"), false);
    if (law == TAU1) {
        const double tau1 = section_number(material, "tau1", ZERO_TO_INFINITY);
        made->is_inviscid = tau1 == 0;
        require_ok(problem, section_key(material, "tau1").text,
                   hpr_material_set_relaxation_time(made->handle, tau1));
    } else if (law == MU) {
        read_viscosity(problem, made, material);
    } else if (law < 0) {
        made->is_inviscid = section_has(material, "eos") && !section_has(material, "cs");
    }
    return law == PLASTICITY && read_plasticity(problem, material, made->handle);
}

static void read_heat(const struct problem *problem, struct material *made,
                      const struct section *material)
{
    enum { KAPPA, TAU2, PRANDTL };
    const char *const *laws = NAMES("kappa", "tau2", "prandtl");
    static const enum range ranges[] = {NOT_NEGATIVE, ZERO_TO_INFINITY, POSITIVE};
    const struct section heat =
        section_open(material, "heat", NAMES("alpha", "T0", "kappa", "tau2", "prandtl"));
    const int law = section_one_of(&heat, laws, true);
    const double value = section_number(&heat, laws[law], ranges[law]);
    const bool has_alpha = law == TAU2 || section_has(&heat, "alpha");
    const double alpha =
        has_alpha ? section_number(&heat, "alpha", law == TAU2 ? NOT_NEGATIVE : POSITIVE) : 0;
    /* Only tau2 is measured against T0, which cancels in the other laws. */
    const double t0 =
        law == TAU2 || section_has(&heat, "T0") ? section_number(&heat, "T0", POSITIVE) : 1;
    if (law == KAPPA)
        require_ok(problem, heat.key.text,
                   has_alpha ? hpr_material_set_conductivity(made->handle, alpha, t0, value)
                             : hpr_material_set_fourier(made->handle, value));
    else
        require_ok(problem, heat.key.text, hpr_material_set_heat(made->handle, alpha, t0, value));
    if (law == PRANDTL)
        require_ok(problem, section_key(&heat, "prandtl").text,
                   hpr_material_set_prandtl(made->handle, value));
    made->conducts_heat = has_alpha ? alpha > 0 : value > 0;
}

static void read_tension_limits(struct problem *problem, struct material *made,
                                const struct section *material)
{
    const int limit = section_one_of(material, NAMES("spall", "min_pressure"), false);
    if (limit < 0)
        return;
    const bool spalls = limit == 0;
    const char *name = spalls ? "spall" : "min_pressure";
    const struct key key = section_key(material, name);
    const double value = section_number(material, name, spalls ? POSITIVE : FINITE);
    require_ok(
        problem, key.text,
        (spalls ? hpr_material_set_spall : hpr_material_set_min_pressure)(made->handle, value));
    made->spalls = spalls;
    made->cavitates = !spalls;
    problem->spalls |= spalls;
}

/* Adds the scalar whose name is on top of the stack. */
static void add_scalar(struct problem *problem, size_t owner, const char *key)
{
    lua_State *lua = problem->lua;
    if (lua_type(lua, -1) != LUA_TSTRING || strlen(lua_tostring(lua, -1)) != lua_rawlen(lua, -1))
        refuse_value(lua, key, scalars_form);
    const char *name = lua_tostring(lua, -1);
    if (find_name(name, state_keys) >= 0)
        refuse(lua, key, "\"%s\" cannot name a scalar: a state has a key of that name", name);
    if (is_output_name(name))
        refuse(lua, key, "\"%s\" cannot name a scalar: the output files reserve that name", name);
    require_ok(problem, key, hpr_material_add_scalar(problem->materials[owner].handle, name));
    int place = 0;
    while (problem->scalars[place] != NULL && strcmp(problem->scalars[place], name) != 0)
        place++;
    if (place == HPR_MAX_SCALARS)
        refuse(lua, key, "\"%s\" is one scalar too many: all materials together have at most %d",
               name, HPR_MAX_SCALARS);
    if (problem->scalars[place] == NULL) {
        problem->scalars[place] = name;
        lua_pushvalue(lua, -1);
        luaL_ref(lua, LUA_REGISTRYINDEX); /* keeps the name from the garbage collector */
    }
    problem->forms[owner].has_scalar[place] = true;
}

static void read_scalars(struct problem *problem, size_t owner, const struct section *material)
{
    lua_State *lua = problem->lua;
    const struct key key = section_key(material, "scalars");
    if (section_push(material, "scalars") != LUA_TTABLE)
        refuse_value(lua, key.text, scalars_form);
    int32_t count = 0;
    for (lua_pushnil(lua); lua_next(lua, -2) != 0; lua_pop(lua, 1), count++)
        if (!lua_isinteger(lua, -2))
            refuse(lua, key.text, "must be %s; their values belong in the states", scalars_form);
    for (int32_t i = 0; i < count; i++, lua_pop(lua, 1)) {
        lua_rawgeti(lua, -1, i + 1);
        add_scalar(problem, owner, key.text);
    }
}

void read_material(struct problem *problem, const char *key, size_t index)
{
    struct material *made = &problem->materials[index];
    const struct section material =
        value_section(problem->lua, key,
                      NAMES("eos", "rho0", "cs", "E", "nu", "tau1", "mu", "plasticity", "heat",
                            "scalars", "spall", "min_pressure"));
    if (section_has(&material, "E") || section_has(&material, "nu")) {
        read_moduli(problem, made, &material);
    } else {
        read_potential(problem, made, &material);
        require_ok(problem, key, hpr_material_create(made->potential, &made->handle));
    }
    problem->forms[index].handle = made->handle;
    problem->forms[index].has_plastic_strain = read_relaxation(problem, made, &material);
    read_tension_limits(problem, made, &material);
    if (section_has(&material, "heat"))
        read_heat(problem, made, &material);
    if (section_has(&material, "scalars"))
        read_scalars(problem, index, &material);
}
