/* What a host pays for its own laws: callback copies of the built-in ones, against the originals.
 *
 * It times a shear flow on one thread, and prints the largest difference between the answers last.
 * With --quick it takes a few steps only.
 */
#include <hpr/hpr.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static const double GAMMA = 1.4, CS = 0.5, TAU1 = 1e-2, YIELD = 1e-3;

typedef enum { ELASTIC, VISCOUS, PLASTIC, INVISCID } flow_law;

typedef struct {
    const char *name;
    bool eos, potential, relaxation, flux; /* which are callbacks */
    bool rusanov;                          /* in place of the default flux */
    flow_law law;
} variant;

typedef struct {
    hpr_state *state;
    hpr_solver *solver;
    int64_t cells;
    double seconds; /* of the fastest step, which other work on the machine disturbs least */
} run;

static hpr_context *context;

static void require(hpr_status status)
{
    if (status != HPR_OK) {
        fprintf(stderr, "callbacks: %s\n", hpr_context_message(context));
        exit(EXIT_FAILURE);
    }
}

static hpr_status ideal_gas(void *data, int64_t count, const double *rho, const double *e,
                            double *p, double *c2, double *gruneisen)
{
    (void)data;
#pragma omp simd
    for (int64_t i = 0; i < count; i++) {
        p[i] = (GAMMA - 1) * rho[i] * e[i];
        c2[i] = GAMMA * (GAMMA - 1) * e[i];
        gruneisen[i] = GAMMA - 1;
    }
    return HPR_OK;
}

/* E2 = cs^2 |D|^2 / 4 and sigma = -rho cs^2 (D + m I) D, where G = D + m I and tr D = 0. */
static hpr_status quadratic(void *data, int64_t count, const double *rho, const double *a,
                            double *energy, double *sigma, double *stiffness)
{
    (void)data;
#define G(i, j)                                                                                    \
    (a[(i)*count + n] * a[(j)*count + n] + a[(3 + (i)) * count + n] * a[(3 + (j)) * count + n] +   \
     a[(6 + (i)) * count + n] * a[(6 + (j)) * count + n])
#pragma omp simd
    for (int64_t n = 0; n < count; n++) {
        const double m = (G(0, 0) + G(1, 1) + G(2, 2)) / 3;
        const double xx = G(0, 0) - m, yy = G(1, 1) - m, zz = G(2, 2) - m;
        const double xy = G(0, 1), xz = G(0, 2), yz = G(1, 2);
        const double norm2 = xx * xx + yy * yy + zz * zz + 2 * (xy * xy + xz * xz + yz * yz);
        const double scale = -rho[n] * CS * CS, spread = sqrt(2 * norm2 / 3);
        energy[n] = CS * CS * norm2 / 4;
        sigma[n] = scale * (xx * (xx + m) + xy * xy + xz * xz);
        sigma[count + n] = scale * (yy * (yy + m) + xy * xy + yz * yz);
        sigma[2 * count + n] = scale * (zz * (zz + m) + xz * xz + yz * yz);
        sigma[3 * count + n] = scale * (xy * (m - zz) + xz * yz);
        sigma[4 * count + n] = scale * (xz * (m - yy) + xy * yz);
        sigma[5 * count + n] = scale * (yz * (m - xx) + xy * xz);
        stiffness[n] = CS * CS * (m + spread) * (4 * (m + spread) / 3 + 3 * spread);
    }
#undef G
    return HPR_OK;
}

static hpr_status constant_rate(void *data, int64_t count, const double *rho, const double *t,
                                const double *stress, double *rate)
{
    (void)data, (void)rho, (void)t, (void)stress;
    for (int64_t i = 0; i < count; i++)
        rate[i] = 1 / TAU1;
    return HPR_OK;
}

static hpr_status power_law(void *data, int64_t count, const double *rho, const double *t,
                            const double *stress, double *rate)
{
    (void)data, (void)rho, (void)t;
#pragma omp simd
    for (int64_t i = 0; i < count; i++) {
        const double ratio = stress[i] * (1 / YIELD), square = ratio * ratio;
        rate[i] = square * square * (1 / TAU1);
    }
    return HPR_OK;
}

static double dot(const double *a, const double *b)
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static hpr_status rusanov(void *data, int64_t count, const double *normals, const double *speeds,
                          int32_t stride, const double *left, const double *right, double *fluxes)
{
    (void)data;
    for (int64_t k = 0; k < count; k++, left += stride, right += stride, fluxes += 5) {
        const double *vl = left + HPR_TRACE_VELOCITY, *tl = left + HPR_TRACE_TRACTION;
        const double *vr = right + HPR_TRACE_VELOCITY, *tr = right + HPR_TRACE_TRACTION;
        const double ul = dot(vl, normals + 3 * k) - speeds[k];
        const double ur = dot(vr, normals + 3 * k) - speeds[k];
        const double sl = fabs(ul) + left[HPR_TRACE_SPEED], sr = fabs(ur) + right[HPR_TRACE_SPEED];
        const double a = (ul + (sl > sr ? sl : sr)) / 2, b = (ur - (sl > sr ? sl : sr)) / 2;
        const double ml = a * left[HPR_TRACE_DENSITY], mr = b * right[HPR_TRACE_DENSITY];
        fluxes[0] = ml + mr;
        for (int i = 0; i < 3; i++)
            fluxes[1 + i] = ml * vl[i] + mr * vr[i] - (tl[i] + tr[i]) / 2;
        fluxes[4] = a * left[HPR_TRACE_ENERGY] + b * right[HPR_TRACE_ENERGY] +
                    (ml * dot(vl, vl) + mr * dot(vr, vr) - dot(tl, vl) - dot(tr, vr)) / 2;
    }
    return HPR_OK;
}

static hpr_status set_flow_law(hpr_material *material, variant laws)
{
    if (laws.law == ELASTIC)
        return HPR_OK;
    if (laws.law == INVISCID)
        return hpr_material_set_viscosity(material, 0);
    if (laws.relaxation)
        return hpr_material_set_relaxation_callback(
            material, laws.law == VISCOUS ? constant_rate : power_law, NULL);
    return laws.law == VISCOUS ? hpr_material_set_relaxation_time(material, TAU1)
                               : hpr_material_set_plasticity(material, YIELD, TAU1, 4);
}

static hpr_status shear_flow(void *data, int64_t count, const double *points, double time,
                             int32_t stride, double *rows)
{
    (void)data, (void)time;
    for (int64_t i = 0; i < count; i++) {
        const double x = points[3 * i], y = points[3 * i + 1];
        rows[i * stride + HPR_PRIMITIVE_DENSITY] = 1 + 0.1 * sin(x + y);
        rows[i * stride + HPR_PRIMITIVE_VELOCITY] = 0.1 * sin(y);
        rows[i * stride + HPR_PRIMITIVE_PRESSURE] = 1 + 0.1 * cos(x);
    }
    return HPR_OK;
}

static run start(hpr_mesh *mesh, variant laws, int order)
{
    run self = {.seconds = INFINITY};
    hpr_eos *eos = NULL;
    hpr_potential *potential = NULL;
    hpr_material *material = NULL;
    hpr_boundary *boundary = NULL;
    require(laws.eos ? hpr_eos_create_callback(context, ideal_gas, NULL, NULL, &eos)
                     : hpr_eos_create_ideal_gas(context, GAMMA, 2.5, &eos));
    require(laws.potential ? hpr_potential_create_callback(eos, 1, CS, quadratic, NULL, &potential)
                           : hpr_potential_create_quadratic(eos, 1, CS, &potential));
    require(hpr_material_create(potential, &material));
    require(set_flow_law(material, laws));
    require(hpr_state_create(mesh, material, &self.state));
    require(hpr_state_project(self.state, shear_flow, NULL));
    require(hpr_boundary_create(mesh, &boundary));
    require(hpr_solver_create(self.state, boundary, order, &self.solver));
    hpr_recon *recon = NULL;
    hpr_update *update = NULL;
    require(hpr_solver_get_handles(self.solver, &recon, NULL, NULL, &update));
    /* DG takes a relaxation at other points if it may depend on the stress, as a host's does. */
    if (laws.law == VISCOUS)
        require(hpr_recon_set_discretization(recon, HPR_DISCRETIZATION_FV));
    require(hpr_update_set_flux(update, laws.rusanov ? HPR_FLUX_RUSANOV : HPR_FLUX_ACOUSTIC));
    require(laws.flux ? hpr_update_set_flux_callback(update, rusanov, NULL) : HPR_OK);
    require(hpr_mesh_get_count(mesh, HPR_MESH_CELLS, &self.cells));
    hpr_boundary_destroy(&boundary), hpr_material_destroy(&material);
    hpr_potential_destroy(&potential), hpr_eos_destroy(&eos);
    return self;
}

static void step(run *self)
{
    const clock_t before = clock();
    require(hpr_solver_step(self->solver, 1e3));
    self->seconds = fmin(self->seconds, (double)(clock() - before) / CLOCKS_PER_SEC);
}

static double largest_difference(const run *a, const run *b)
{
    int32_t variables = 0;
    require(hpr_state_get_variable_count(a->state, &variables));
    const int64_t count = a->cells * variables;
    double *values = calloc((size_t)count, 2 * sizeof *values), largest = 0;
    require(values != NULL ? HPR_OK : HPR_ERROR_MEMORY);
    require(hpr_state_get_conserved(a->state, values));
    require(hpr_state_get_conserved(b->state, values + count));
    for (int64_t i = 0; i < count; i++)
        largest = fmax(largest, fabs(values[i] - values[count + i]));
    free(values);
    return largest;
}

static double compare(hpr_mesh *mesh, variant laws, int order, int steps)
{
    run built_in = start(mesh, (variant){.law = laws.law, .rusanov = laws.rusanov}, order);
    run copy = start(mesh, laws, order);
    for (int i = 0; i < steps; i++) {
        step(&built_in);
        step(&copy);
    }
    const double difference = largest_difference(&built_in, &copy);
    const double unit = 1e6 / (double)copy.cells;
    printf("%-20s %5d %9.2f %9.2f %6.2f %11.1e\n", laws.name, order, built_in.seconds * unit,
           copy.seconds * unit, copy.seconds / built_in.seconds, difference);
    hpr_solver_destroy(&built_in.solver), hpr_state_destroy(&built_in.state);
    hpr_solver_destroy(&copy.solver), hpr_state_destroy(&copy.state);
    return difference;
}

int main(int argc, char **argv)
{
    static const variant variants[] = {
        {.name = "equation of state", .eos = true, .law = VISCOUS},
        {.name = "potential, elastic", .potential = true, .law = ELASTIC},
        {.name = "potential, viscous", .potential = true, .law = VISCOUS},
        {.name = "relaxation, viscous", .relaxation = true, .law = VISCOUS},
        {.name = "relaxation, plastic", .relaxation = true, .law = PLASTIC},
        {.name = "flux, inviscid", .flux = true, .rusanov = true, .law = INVISCID},
        {.name = "flux, elastic", .flux = true, .rusanov = true, .law = ELASTIC},
    };
    const bool quick = argc > 1 && strcmp(argv[1], "--quick") == 0;
    const double lower[] = {0, 0}, upper[] = {2 * M_PI, 2 * M_PI};
    hpr_mesh *mesh = NULL;
    require(hpr_context_create(&context));
    require(hpr_context_set_threads(context, 1));
    require(hpr_mesh_create_box(context, 2, lower, upper, quick ? 0.4 : 0.15, &mesh));
    require(hpr_mesh_make_periodic(mesh, 0));
    require(hpr_mesh_make_periodic(mesh, 1));

    double worst = 0;
    printf("Microseconds per cell and step\n%-20s %5s %9s %9s %6s %11s\n", "callback", "order",
           "built in", "copy", "ratio", "difference");
    for (size_t i = 0; i < sizeof variants / sizeof *variants; i++)
        for (int order = 2; order <= 4; order++)
            worst = fmax(worst, compare(mesh, variants[i], order, quick ? 5 : 30));
    printf("largest difference: %.1e\n", worst);
    hpr_mesh_destroy(&mesh);
    hpr_context_destroy(&context);
    return EXIT_SUCCESS;
}
