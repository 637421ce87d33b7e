#include "try.h"

/* Makes an elastic-plastic copper, in SI units. */
hpr_status make_metal(hpr_eos *eos, hpr_material **material)
{
    hpr_potential *potential = NULL;
    TRY(hpr_potential_create_quadratic(eos, 8930, 2245, &potential));
    const hpr_status status = hpr_material_create(potential, material);
    hpr_potential_destroy(&potential); /* the material has its own reference */
    return status == HPR_OK ? hpr_material_set_plasticity(*material, 9e7, 1e-7, 10) : status;
}

/* Makes a mild steel that yields at 250 MPa, in SI units. */
hpr_status make_steel(hpr_context *context, hpr_material **material)
{
    TRY(hpr_material_create_elastic(context, 7850, 210e9, 0.3, material));
    return hpr_material_set_hardening(*material, 250e6, 0);
}

/* Gives a steel the hardening of a tensile test, in true stress. */
hpr_status harden(hpr_material *steel)
{
    const double plastic_strain[] = {0, 0.02, 0.15}, flow_stress[] = {250e6, 300e6, 460e6};
    return hpr_material_set_hardening_table(steel, 3, plastic_strain, flow_stress);
}

/* Gives copper the strength that Johnson and Cook measured. */
hpr_status strengthen(hpr_material *copper)
{
    TRY(hpr_material_set_johnson_cook(copper, 90e6, 292e6, 0.31, 0.025, 1));
    return hpr_material_set_softening(copper, 1.09, 295, 1356);
}

/* A soil's strength rises with the pressure. */
static hpr_status drucker_prager(void *data, int64_t count, const double *plastic_strain,
                                 const double *rate, const double *t, const double *p,
                                 double *flow_stress)
{
    (void)data, (void)plastic_strain, (void)rate, (void)t;
    for (int64_t i = 0; i < count; i++)
        flow_stress[i] = fmax(1e4 + 1.2 * p[i], 0);
    return HPR_OK;
}

/* Shears a sample of that soil by 1% in a second. */
hpr_status shear_soil(hpr_material *soil, double row[HPR_PRIMITIVE_PLASTIC_STRAIN + 1])
{
    const double gradient[9] = {0, 0.01};
    TRY(hpr_material_set_flow_stress_callback(soil, drucker_prager, NULL));
    for (int step = 0; step < 1000; step++)
        TRY(hpr_material_deform(soil, 1, 1e-3, gradient, HPR_PRIMITIVE_PLASTIC_STRAIN + 1, row));
    return HPR_OK;
}

/* Wraps a host's shear energy, and checks it in simple shear. The installed
 * example own_potential.c has such a function, for a neo-Hookean solid. */
hpr_status make_rubber(hpr_eos *eos, hpr_potential_fn energy, hpr_potential **potential)
{
    const double sheared[9] = {1, -0.3, 0, 0, 1, 0, 0, 0, 1};
    TRY(hpr_potential_create_callback(eos, 1100, 30, energy, NULL, potential));
    return hpr_potential_check(*potential, 1, sheared, 1e-6);
}

/* Measures the shear modulus. */
hpr_status shear_modulus(const hpr_potential *potential, double rho0, double *modulus)
{
    const double strain = 1e-6, distortion[9] = {1, -strain, 0, 0, 1, 0, 0, 0, 1};
    double sigma[9];
    TRY(hpr_potential_evaluate(potential, 1, &rho0, distortion, NULL, sigma));
    *modulus = sigma[1] / strain;
    return HPR_OK;
}

/* Makes water that conducts heat, in SI units. */
hpr_status make_water(hpr_context *context, hpr_material **water)
{
    hpr_eos *eos = NULL;
    TRY(hpr_eos_create_noble_abel(context, 1.13, 3700, 5.22e8, 7.317e-4, 0, &eos));
    const hpr_status status = hpr_material_create_fluid(eos, 1e-3, water);
    hpr_eos_destroy(&eos); /* the material has its own reference */
    return status == HPR_OK ? hpr_material_set_fourier(*water, 0.6) : status;
}

/* Gives air a viscosity and a conductivity that rise with its temperature. */
hpr_status warm_air(hpr_material *air)
{
    TRY(hpr_material_set_sutherland(air, 1.716e-5, 273.15, 110.4));
    return hpr_material_set_prandtl(air, 0.71);
}

/* Turns a liquid into a drilling mud, which flows above a shear stress of 5 Pa. */
hpr_status thicken(hpr_material *liquid)
{
    return hpr_material_set_herschel_bulkley(liquid, 5, 0.3, 0.6);
}

/* Makes the potential of a polymer solution, whose shear waves run at 2 m/s. */
hpr_status make_viscoelastic(hpr_eos *eos, hpr_potential **potential)
{
    return hpr_potential_create_fluid(eos, 0, 2, potential);
}

/* An hpr_primitive_fn for a fluid at 1 bar that is warmer along x. Its data is the material. */
hpr_status warm_at_one_end(void *data, int64_t count, const double *points, double time,
                           int32_t stride, double *rows)
{
    (void)time;
    for (int64_t i = 0; i < count; i++) {
        const double p = 1e5, t = 293 + 10 * points[3 * i];
        double *row = rows + i * stride;
        row[HPR_PRIMITIVE_PRESSURE] = p;
        TRY(hpr_material_density_from_temperature(data, 1, &p, &t, &row[HPR_PRIMITIVE_DENSITY]));
    }
    return HPR_OK;
}

/* Gives a row that has its density a temperature. */
hpr_status set_temperature(const hpr_material *material, double t, double *row)
{
    return hpr_material_energy_from_temperature(material, 1, &row[HPR_PRIMITIVE_DENSITY], &t,
                                                &row[HPR_PRIMITIVE_INTERNAL_ENERGY]);
}

/* Makes a viscoelastic gas that conducts heat by waves of a given speed. */
hpr_status make_viscous(hpr_material *material)
{
    TRY(hpr_material_set_viscosity(material, 2e-2));
    return hpr_material_set_conductivity(material, 50, 1, 9e-2);
}

/* Sets both relaxation times, and keeps the rotation in A for a picture of it. */
hpr_status set_times(hpr_material *material)
{
    TRY(hpr_material_set_relaxation_time(material, 1e-3));
    TRY(hpr_material_set_heat(material, 2, 1, 1e-4));
    return hpr_material_set_rotation_removal(material, 0);
}

/* Bingham's law: no flow below the yield stress. */
static hpr_status bingham(void *data, int64_t count, const double *rho, const double *t,
                          const double *stress, double *rate)
{
    const double yield = *(const double *)data;
    (void)rho, (void)t;
    for (int64_t i = 0; i < count; i++)
        rate[i] = stress[i] > yield ? 1e3 * (1 - yield / stress[i]) : 0;
    return HPR_OK;
}

/* Makes a paste. *yield must outlive the material. */
hpr_status make_paste(hpr_material *material, double *yield)
{
    return hpr_material_set_relaxation_callback(material, bingham, yield);
}

/* Holds a strained sample still for a time. */
hpr_status hold(const hpr_material *material, double rho, double time, double distortion[9])
{
    for (int step = 0; step < 100; step++)
        TRY(hpr_material_relax(material, 1, time / 100, &rho, NULL, distortion));
    return HPR_OK;
}

/* Prints the temperature and the fastest wave of a material at rest. */
hpr_status print_properties(const hpr_material *material, double rho, double p)
{
    const double along_x[3] = {1, 0, 0};
    double row[HPR_PRIMITIVE_COUNT], t = 0, speeds[4];
    for (int k = 0; k < HPR_PRIMITIVE_COUNT; k++)
        row[k] = NAN;
    for (int k = 0; k < 3; k++)
        row[HPR_PRIMITIVE_VELOCITY + k] = row[HPR_PRIMITIVE_THERMAL_IMPULSE + k] = 0;
    row[HPR_PRIMITIVE_DENSITY] = rho;
    row[HPR_PRIMITIVE_PRESSURE] = p;
    TRY(hpr_material_evaluate(material, 1, HPR_PRIMITIVE_COUNT, row, HPR_FIELD_TEMPERATURE, &t));
    TRY(hpr_material_wave_speeds(material, 1, HPR_PRIMITIVE_COUNT, row, along_x, speeds));
    printf("T = %g, fastest wave %g\n", t, speeds[3]);
    return HPR_OK;
}

/* Adds a dye, whose value is then entry HPR_PRIMITIVE_SCALARS of a row. */
hpr_status add_dye(hpr_material *material)
{
    return hpr_material_add_scalar(material, "dye");
}
