/* Times the modules of a step through the public interface.
 *
 *   kernels [PART...]    any of the parts listed at the end; all by default
 *
 * Every time is the least of several repeats. It is processor time on one thread, which other
 * programs disturb less, except that threads are compared by the time on the wall. */
#include <hpr/hpr.h>

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#ifdef __x86_64__
#include <immintrin.h>
#endif

enum { STABLE_DT, RECON, PREDICTOR, NODAL, UPDATE, MODULES };
typedef enum { INVISCID_VORTEX, VISCOUS_VORTEX, SHOCK, PLASTIC_BAR } problem;

static const char *const problem_names[] = {"inviscid", "viscous", "shock", "plastic"};

/* A row's steps are timed for this long, and at least this often. */
static const double row_seconds = 0.7;
enum { LEAST_STEPS = 3 };

/* Steps in which a shock forms, or the plastic zone spreads, before the clock starts. */
static const int developing_steps[2] = {60, 10}; /* in two and three dimensions */

typedef struct {
    problem problem;
    int dim, order, edges, threads;
    hpr_isa isa;
} setting;

typedef struct {
    double module[MODULES], step, setup; /* microseconds a cell */
    double bytes;                        /* a cell, at the peak */
    int64_t cells;
} result;

typedef struct {
    hpr_context *context;
    hpr_state *state;
    hpr_solver *solver;
    int64_t bytes, peak_bytes;
} simulation;

static clockid_t clock_in_use = CLOCK_THREAD_CPUTIME_ID;

static double now(void)
{
    struct timespec time;
    clock_gettime(clock_in_use, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static void check(const simulation *s, hpr_status status)
{
    if (status == HPR_OK)
        return;
    fprintf(stderr, "kernels: %s: %s\n", hpr_status_string(status),
            hpr_context_message(s->context));
    exit(EXIT_FAILURE);
}

/* A block's size is kept before it, in a header that preserves its alignment. */
enum { HEADER = 64 };

static void *allocate(void *data, int64_t bytes)
{
    simulation *s = data;
    char *block = aligned_alloc(HEADER, (size_t)bytes + HEADER);
    if (block == NULL)
        return NULL;
    memcpy(block, &bytes, sizeof bytes);
    s->bytes += bytes;
    s->peak_bytes = s->bytes > s->peak_bytes ? s->bytes : s->peak_bytes;
    return block + HEADER;
}

static void release(void *data, void *memory)
{
    char *block = (char *)memory - HEADER;
    int64_t bytes;
    memcpy(&bytes, block, sizeof bytes);
    ((simulation *)data)->bytes -= bytes;
    free(block);
}

/* The box is 10 wide. The bar is aluminium, in cm, g and microseconds. */
static void describe_point(problem kind, const double *x, double *row)
{
    double *v = row + HPR_PRIMITIVE_VELOCITY;
    if (kind == PLASTIC_BAR) {
        row[HPR_PRIMITIVE_DENSITY] = 2.785;
        row[HPR_PRIMITIVE_PRESSURE] = 0;
        v[1] = -0.015;
    } else if (kind == SHOCK) {
        const bool inside = x[0] * x[0] + x[1] * x[1] + x[2] * x[2] < 25;
        row[HPR_PRIMITIVE_DENSITY] = inside ? 1 : 0.125;
        row[HPR_PRIMITIVE_PRESSURE] = inside ? 1 : 0.1;
    } else {
        const double dx = x[0] - 5, dy = x[1] - 5;
        const double swirl = 2.5 / M_PI * exp((1 - dx * dx - dy * dy) / 2);
        const double temperature = 1 - swirl * swirl / 7;
        row[HPR_PRIMITIVE_DENSITY] = pow(temperature, 2.5);
        row[HPR_PRIMITIVE_PRESSURE] = pow(temperature, 3.5);
        v[0] = 1 - swirl * dy;
        v[1] = 1 + swirl * dx;
    }
}

static hpr_status describe(void *data, int64_t count, const double *points, double time,
                           int32_t stride, double *rows)
{
    (void)time;
    for (int64_t k = 0; k < count; k++)
        describe_point(*(const problem *)data, points + 3 * k, rows + stride * k);
    return HPR_OK;
}

static hpr_material *create_material(const simulation *s, problem kind)
{
    const bool solid = kind == PLASTIC_BAR;
    hpr_eos *eos = NULL;
    hpr_potential *potential = NULL;
    hpr_material *material = NULL;
    check(s, solid ? hpr_eos_create_mie_gruneisen(s->context, 2.785, 0.533, 1.338, 2, &eos)
                   : hpr_eos_create_ideal_gas(s->context, 1.4, 2.5, &eos));
    check(s,
          hpr_potential_create_quadratic(eos, solid ? 2.785 : 1, solid ? 0.305 : 0.5, &potential));
    check(s, hpr_material_create(potential, &material));
    check(s, solid                    ? hpr_material_set_plasticity(material, 0.003, 1, 20)
             : kind == VISCOUS_VORTEX ? hpr_material_set_viscosity(material, 1e-3)
                                      : hpr_material_set_relaxation_time(material, 1e-12));
    hpr_potential_destroy(&potential);
    hpr_eos_destroy(&eos);
    return material;
}

/* So that the viscous vortex differs from the inviscid one in its terms alone. */
static void choose_finite_volumes(const simulation *s)
{
    hpr_recon *recon = NULL;
    check(s, hpr_solver_get_handles(s->solver, &recon, NULL, NULL, NULL));
    check(s, hpr_recon_set_discretization(recon, HPR_DISCRETIZATION_FV));
}

/* Everything up to the first reconstruction, which chooses the stencils. Returns the cells. */
static int64_t set_up(setting c, simulation *s)
{
    hpr_mesh *mesh = NULL;
    hpr_boundary *boundary = NULL;
    int64_t cells = 0;
    check(s, hpr_context_create(&s->context));
    check(s, hpr_context_set_isa(s->context, c.isa));
    check(s, hpr_context_set_threads(s->context, c.threads));
    check(s, hpr_context_set_allocator(s->context, allocate, release, s));
    check(s, hpr_mesh_create_box(s->context, c.dim, (const double[]){0, 0, 0},
                                 (const double[]){10, 10, 10}, 10.0 / c.edges, &mesh));
    for (int axis = 0; axis < c.dim && c.problem <= VISCOUS_VORTEX; axis++)
        check(s, hpr_mesh_make_periodic(mesh, axis));
    check(s, hpr_mesh_get_count(mesh, HPR_MESH_CELLS, &cells));
    hpr_material *material = create_material(s, c.problem);
    check(s, hpr_state_create(mesh, material, &s->state));
    if (c.problem == VISCOUS_VORTEX)
        check(s, hpr_state_set_projection_order(s->state, 1));
    check(s, hpr_state_project(s->state, describe, &c.problem));
    check(s, hpr_boundary_create(mesh, &boundary));
    check(s, hpr_boundary_set_type(boundary, "default",
                                   c.problem == SHOCK ? HPR_BOUNDARY_SLIP_WALL
                                                      : HPR_BOUNDARY_TRACTION));
    if (c.problem == PLASTIC_BAR)
        check(s, hpr_boundary_set_type(boundary, "ymin", HPR_BOUNDARY_SLIP_WALL));
    check(s, hpr_solver_create(s->state, boundary, c.order, &s->solver));
    if (c.problem == VISCOUS_VORTEX)
        choose_finite_volumes(s);
    check(s, hpr_solver_advance(s->solver, 0));
    hpr_boundary_destroy(&boundary);
    hpr_material_destroy(&material);
    hpr_mesh_destroy(&mesh);
    return cells;
}

/* Takes one step, and gives the clock before each module and after the last. */
static void time_step(const simulation *s, double clock[MODULES + 1])
{
    hpr_recon *recon;
    hpr_predictor *predictor;
    hpr_nodal *nodal;
    hpr_update *update;
    double dt;
    check(s, hpr_solver_get_handles(s->solver, &recon, &predictor, &nodal, &update));
    clock[STABLE_DT] = now();
    check(s, hpr_update_stable_dt(update, s->state, nodal, &dt));
    clock[RECON] = now();
    check(s, hpr_recon_compute(recon, s->state));
    clock[PREDICTOR] = now();
    check(s, hpr_predictor_compute(predictor, recon, dt));
    clock[NODAL] = now();
    check(s, hpr_nodal_compute(nodal, predictor));
    clock[UPDATE] = now();
    check(s, hpr_update_apply(update, predictor, nodal, s->state));
    clock[MODULES] = now();
}

static result measure(setting c)
{
    simulation s = {0};
    double clock[MODULES + 1], start = now();
    result r = {.cells = set_up(c, &s)};
    const double per_cell = 1e6 / (double)r.cells;
    r.setup = (now() - start) * per_cell;
    for (int step = 0; c.problem >= SHOCK && step < developing_steps[c.dim - 2]; step++)
        check(&s, hpr_solver_step(s.solver, 1e9));
    time_step(&s, clock); /* its reconstruction is there already */
    start = now();
    for (int step = 0; step < LEAST_STEPS || now() - start < row_seconds; step++) {
        time_step(&s, clock);
        for (int m = 0; m < MODULES; m++)
            r.module[m] =
                fmin(step == 0 ? HUGE_VAL : r.module[m], (clock[m + 1] - clock[m]) * per_cell);
    }
    for (int m = 0; m < MODULES; m++)
        r.step += r.module[m];
    r.bytes = (double)s.peak_bytes / (double)r.cells;
    hpr_solver_destroy(&s.solver);
    hpr_state_destroy(&s.state);
    hpr_context_destroy(&s.context);
    return r;
}

static bool has_isa(hpr_isa isa)
{
    simulation s = {0};
    check(&s, hpr_context_create(&s.context));
    const bool present = hpr_context_set_isa(s.context, isa) == HPR_OK;
    hpr_context_destroy(&s.context);
    return present;
}

static setting standard(problem kind, int dim, int order)
{
    hpr_isa isa = HPR_ISA_AVX512;
    while (isa > HPR_ISA_BASELINE && !has_isa(isa))
        isa--;
    return (setting){kind, dim, order, dim == 2 ? 64 : 10, 1, isa};
}

static void print_heading(const char *title)
{
    printf("\n%s\n%-8s %3s %5s %-8s %7s %7s %9s %7s %9s %7s %7s %7s %7s %6s\n", title, "problem",
           "dim", "order", "isa", "threads", "cells", "stable_dt", "recon", "predictor", "nodal",
           "update", "step", "set-up", "bytes");
}

static result print_row(setting c)
{
    const result r = measure(c);
    printf("%-8s %3d %5d %-8s %7d %7lld %9.3f %7.3f %9.3f %7.3f %7.3f %7.3f %7.1f %6.0f\n",
           problem_names[c.problem], c.dim, c.order, hpr_isa_string(c.isa), c.threads,
           (long long)r.cells, r.module[STABLE_DT], r.module[RECON], r.module[PREDICTOR],
           r.module[NODAL], r.module[UPDATE], r.step, r.setup, r.bytes);
    fflush(stdout);
    return r;
}

static void bench_vortex(void)
{
    print_heading("The vortex. The inviscid one skips the shear terms.");
    for (problem kind = INVISCID_VORTEX; kind <= VISCOUS_VORTEX; kind++) {
        for (int order = 1; order <= 5; order++) {
            double baseline = 0, widest = 0;
            setting c = standard(kind, 2, order);
            for (c.isa = HPR_ISA_BASELINE; c.isa <= HPR_ISA_AVX512; c.isa++) {
                widest = has_isa(c.isa) ? print_row(c).step : widest;
                baseline = c.isa == HPR_ISA_BASELINE ? widest : baseline;
            }
            if (baseline > 0 && baseline != widest)
                printf("  the widest vectors are %.2f times as fast as baseline\n",
                       baseline / widest);
        }
    }
}

static void bench_problems(void)
{
    print_heading("An explosion, and a block that hits a wall.");
    for (problem kind = SHOCK; kind <= PLASTIC_BAR; kind++) {
        for (int order = 2; order <= 4; order++)
            print_row(standard(kind, 2, order));
    }
}

static void bench_tetrahedra(void)
{
    print_heading("Tetrahedra.");
    for (problem kind = INVISCID_VORTEX; kind <= VISCOUS_VORTEX; kind++) {
        for (int order = 1; order <= 4; order++)
            print_row(standard(kind, 3, order));
    }
    print_row(standard(SHOCK, 3, 3));
    print_row(standard(PLASTIC_BAR, 3, 3));
}

static void bench_threads(void)
{
    print_heading("Threads.");
    clock_in_use = CLOCK_MONOTONIC;
    for (problem kind = INVISCID_VORTEX; kind <= VISCOUS_VORTEX; kind++) {
        setting c = standard(kind, 2, 4);
        c.edges = 96;
        const double alone = print_row(c).step;
        c.threads = 2;
        printf("  two threads are %.2f times as fast as one\n", alone / print_row(c).step);
    }
    clock_in_use = CLOCK_THREAD_CPUTIME_ID;
}

static void bench_size(void)
{
    print_heading("Ten times the cells.");
    for (problem kind = INVISCID_VORTEX; kind <= VISCOUS_VORTEX; kind++) {
        setting c = standard(kind, 2, 4);
        const result small = print_row(c);
        c.edges = (int)lround(c.edges * sqrt(10));
        const result large = print_row(c);
        printf("  a cell's step takes %.2f times as long\n", large.step / small.step);
    }
}

#ifdef __x86_64__
/* Enough independent chains of fused multiply-adds to fill two pipelines. */
enum { CHAINS = 12, ROUNDS = 2000000 };

#define DEFINE_CHAINS(name, features, type, prefix)                                                \
    __attribute__((target(features))) static double name(double seed)                              \
    {                                                                                              \
        const type factor = prefix##_set1_pd(0.5), term = prefix##_set1_pd(seed);                  \
        type chains[CHAINS];                                                                       \
        for (int k = 0; k < CHAINS; k++)                                                           \
            chains[k] = prefix##_set1_pd(seed * k);                                                \
        for (int round = 0; round < ROUNDS; round++) {                                             \
            _Pragma("GCC unroll 12") for (int k = 0; k < CHAINS; k++) chains[k] =                  \
                prefix##_fmadd_pd(chains[k], factor, term);                                        \
        }                                                                                          \
        for (int k = 1; k < CHAINS; k++)                                                           \
            chains[0] += chains[k];                                                                \
        return chains[0][0];                                                                       \
    }
DEFINE_CHAINS(run_avx2_chains, "avx2,fma", __m256d, _mm256)
DEFINE_CHAINS(run_avx512_chains, "avx512f", __m512d, _mm512)

static void print_peak(hpr_isa isa, int lanes, double (*run)(double))
{
    double best = HUGE_VAL;
    volatile double sink = 1;
    for (int repeat = 0; repeat < 30; repeat++) {
        const double start = now();
        sink = run(1 / sink);
        best = fmin(best, now() - start);
    }
    printf("%-8s %6.1f GFLOP/s\n", hpr_isa_string(isa), 2e-9 * lanes * CHAINS * ROUNDS / best);
}
#endif

static void bench_peak(void)
{
    printf("\nThe peak of fused multiply-adds on one core, with AVX2 or AVX-512.\n");
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        print_peak(HPR_ISA_AVX2, 4, run_avx2_chains);
    if (__builtin_cpu_supports("avx512f"))
        print_peak(HPR_ISA_AVX512, 8, run_avx512_chains);
#endif
}

static const struct {
    const char *name;
    void (*run)(void);
} parts[] = {{"vortex", bench_vortex},   {"problems", bench_problems}, {"3d", bench_tetrahedra},
             {"threads", bench_threads}, {"size", bench_size},         {"peak", bench_peak}};
enum { PARTS = sizeof parts / sizeof *parts };

int main(int argc, char **argv)
{
    bool chosen[PARTS] = {false};
    for (int k = 1; k < argc; k++) {
        int part = 0;
        while (part < PARTS && strcmp(argv[k], parts[part].name) != 0)
            part++;
        if (part == PARTS) {
            fprintf(stderr, "kernels: \"%s\" is not a part; they are:", argv[k]);
            for (part = 0; part < PARTS; part++)
                fprintf(stderr, " %s", parts[part].name);
            fprintf(stderr, "\n");
            return EXIT_FAILURE;
        }
        chosen[part] = true;
    }
    printf("Times are in microseconds a cell, and bytes are the library's peak over its cells.\n");
    for (int part = 0; part < PARTS; part++) {
        if (argc == 1 || chosen[part])
            parts[part].run();
    }
    return EXIT_SUCCESS;
}
