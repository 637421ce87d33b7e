/* The case's `scheme`. */
#include "case/parts.h"

/* The index of a choice is the library's constant. */
static const struct {
    const char *key;
    const char *choices[4]; /* none for a boolean */
    int32_t paper;
} settings[SETTING_COUNT] = {
    [SETTING_RECONSTRUCTION] = {"reconstruction",
                                {[HPR_RECON_ADAPTIVE] = "adaptive",
                                 [HPR_RECON_WENO] = "weno",
                                 [HPR_RECON_CENTRAL] = "central"},
                                HPR_RECON_WENO},
    [SETTING_FRAME] = {"frame",
                       {[HPR_FRAME_RIGID] = "rigid", [HPR_FRAME_ISOPARAMETRIC] = "isoparametric"},
                       HPR_FRAME_ISOPARAMETRIC},
    [SETTING_FLUX] = {"flux",
                      {[HPR_FLUX_RUSANOV] = "rusanov",
                       [HPR_FLUX_OSHER] = "osher",
                       [HPR_FLUX_ACOUSTIC] = "acoustic"},
                      HPR_FLUX_RUSANOV},
    [SETTING_SOURCE] = {"source", {[false] = "implicit", [true] = "split"}, false},
    [SETTING_NODAL_SOLVER] =
        {"nodal_solver",
         {[HPR_NODAL_ACOUSTIC] = "acoustic", [HPR_NODAL_CHENG_SHU] = "cheng_shu"},
         HPR_NODAL_CHENG_SHU},
    [SETTING_MOTION] = {"motion",
                        {[HPR_MOTION_ALE] = "ale",
                         [HPR_MOTION_LAGRANGIAN] = "lagrangian",
                         [HPR_MOTION_EULERIAN] = "eulerian"},
                        UNSET},
    [SETTING_FALLBACK] = {"fallback", {NULL}, false},
};

static void read_settings(struct problem *problem, const struct section *section, bool paper)
{
    struct scheme *scheme = &problem->scheme;
    for (int i = 0; i < SETTING_COUNT; i++) {
        const char *key = settings[i].key;
        const int type = section_push(section, key);
        scheme->settings[i] = paper ? settings[i].paper : UNSET;
        if (i == SETTING_MOTION && type == LUA_TFUNCTION)
            scheme->motion = problem_callback(problem, "scheme.motion", RESULT_VECTOR);
        else if (type != LUA_TNIL)
            scheme->settings[i] = settings[i].choices[0] != NULL
                                      ? section_choice(section, key, settings[i].choices)
                                      : section_boolean(section, key);
    }
}

/* Returns the key of a setting that only the finite volumes have, or NULL if there is none. */
static const char *finite_volume_key(const struct scheme *scheme)
{
    if (scheme->is_paper)
        return "preset";
    if (scheme->settings[SETTING_RECONSTRUCTION] != UNSET)
        return settings[SETTING_RECONSTRUCTION].key;
    if (scheme->settings[SETTING_FRAME] == HPR_FRAME_ISOPARAMETRIC)
        return settings[SETTING_FRAME].key;
    return scheme->settings[SETTING_SOURCE] == true ? settings[SETTING_SOURCE].key : NULL;
}

static bool defaults_to_galerkin(const struct problem *problem)
{
    double measure = 0;
    int32_t axisymmetric = 0;
    hpr_discretization method = HPR_DISCRETIZATION_FV;
    hpr_mesh_get_measure(problem->mesh, &measure);
    hpr_mesh_is_axisymmetric(problem->mesh, &axisymmetric);
    for (size_t i = 0; i < problem->material_count && method == HPR_DISCRETIZATION_FV; i++)
        hpr_material_get_discretization(problem->materials[i].handle, problem->dimension, measure,
                                        axisymmetric, &method);
    return method == HPR_DISCRETIZATION_DG;
}

static void read_method(struct problem *problem, const struct section *section)
{
    struct scheme *scheme = &problem->scheme;
    const char *needy = finite_volume_key(scheme);
    if (section_has(section, "method"))
        scheme->method = section_choice(section, "method", method_names);
    else
        scheme->method = scheme->is_paper || (needy != NULL && !problem->has_solid)
                             ? HPR_DISCRETIZATION_FV
                             : UNSET;
    if (needy != NULL && scheme->method != HPR_DISCRETIZATION_FV)
        refuse(section->lua, section_key(section, needy).text,
               "\"%s\" belongs to the finite volumes, but scheme.method is \"dg\"%s; remove it, or "
               "set scheme.method to \"fv\"",
               section_string(section, needy),
               scheme->method == UNSET ? ", the default for a solid" : "");
    scheme->has_galerkin = scheme->method == UNSET ? defaults_to_galerkin(problem)
                                                   : scheme->method == HPR_DISCRETIZATION_DG;
}

static void read_limits(struct scheme *scheme, const struct section *section, int dimension)
{
    if (section_has(section, "cfl"))
        scheme->cfl = section_number(section, "cfl", POSITIVE);
    if (scheme->cfl > 1.0 / dimension)
        refuse(section->lua, "scheme.cfl",
               "is %.15g, but steps are unstable above 1/%d in %d dimensions; lower it, or leave "
               "it out",
               scheme->cfl, dimension, dimension);
    if (section_has(section, "max_volume_change"))
        scheme->max_volume_change = section_number(section, "max_volume_change", POSITIVE);
    if (scheme->max_volume_change >= 1)
        refuse(section->lua, "scheme.max_volume_change", "must be below 1, not %.15g",
               scheme->max_volume_change);
}

void read_scheme(struct problem *problem, const struct section *globals)
{
    struct scheme *scheme = &problem->scheme;
    if (section_push(globals, "scheme") == LUA_TNIL)
        lua_newtable(problem->lua);
    const struct section section = value_section(
        problem->lua, "scheme",
        NAMES("order", "method", "preset", "reconstruction", "frame", "flux", "source",
              "nodal_solver", "motion", "cfl", "max_volume_change", "fallback", "remove_rotation"));
    const bool paper =
        section_has(&section, "preset") && section_choice(&section, "preset", NAMES("paper")) == 0;

    scheme->order = DEFAULT_ORDER;
    if (section_has(&section, "order"))
        scheme->order = (int32_t)section_integer(
            &section, "order", 1, problem->dimension == 2 ? MAX_ORDER_2D : MAX_ORDER_3D);
    scheme->cfl = paper ? 1.0 / problem->dimension : 0; /* the paper's 0.5 is for triangles */
    read_limits(scheme, &section, problem->dimension);
    read_settings(problem, &section, paper);
    scheme->is_paper = paper;
    read_method(problem, &section);

    const bool chosen = section_has(&section, "remove_rotation");
    for (size_t i = 0; i < problem->material_count && (chosen || paper); i++)
        require_ok(problem, "scheme.remove_rotation",
                   hpr_material_set_rotation_removal(
                       problem->materials[i].handle,
                       chosen && section_boolean(&section, "remove_rotation")));
}
