/* A coupled problem: a column of gas, closed by a rigid piston on a spring that the host moves.
 *
 * In each step the host guesses the piston's motion, advances the gas, reads its force and corrects
 * the guess. It rolls the state back until the two agree. Linear acoustics gives the frequency:
 *
 *     m omega^2 = k + rho c omega area cot(omega length / c)
 */
#include <hpr/hpr.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { MAX_ITERATIONS = 20, CROSSINGS = 4 };

/* The gas has unit density and sound speed, and the column unit length. */
static const double GAMMA = 1.4, AREA = 0.2, MASS = 0.2, SPRING = 0.6, AMPLITUDE = 1e-4;
static const double PI = 3.14159265358979323846;
static const double AGREEMENT = 1e-9; /* of the piston's speed, relative to its amplitude */

typedef struct {
    double time, position, speed, acceleration;
} piston;

typedef struct {
    hpr_state *state, *saved;
    hpr_boundary *walls;
    hpr_solver *solver;
} column;

static hpr_context *context;

static void check(hpr_status status)
{
    if (status != HPR_OK) {
        fprintf(stderr, "%s: %s\n", hpr_status_string(status), hpr_context_message(context));
        exit(EXIT_FAILURE);
    }
}

/* The lowest root, by bisection. */
static double linear_frequency(void)
{
    double low = 0, high = PI;
    for (int i = 0; i < 50; i++) {
        const double omega = (low + high) / 2;
        if (MASS * omega * omega < SPRING + omega * AREA / tan(omega))
            low = omega;
        else
            high = omega;
    }
    return low;
}

/* That mode, as the piston passes its place of rest. */
static hpr_status initial(void *data, int64_t count, const double *points, double time,
                          int32_t stride, double *rows)
{
    const double omega = linear_frequency();
    (void)data, (void)time;
    for (int64_t i = 0; i < count; i++) {
        double *row = rows + i * stride;
        row[HPR_PRIMITIVE_DENSITY] = 1;
        row[HPR_PRIMITIVE_VELOCITY] = AMPLITUDE * sin(omega * points[3 * i]) / sin(omega);
        row[HPR_PRIMITIVE_PRESSURE] = 1 / GAMMA;
    }
    return HPR_OK;
}

static hpr_status piston_velocity(void *data, int64_t count, const double *points, double time,
                                  double *velocity)
{
    const piston *body = data;
    (void)points;
    for (int64_t i = 0; i < count; i++)
        velocity[3 * i] = body->speed + body->acceleration * (time - body->time);
    return HPR_OK;
}

static column make_column(piston *body)
{
    const double lower[] = {0, 0}, upper[] = {1, AREA};
    column gas = {NULL, NULL, NULL, NULL};
    hpr_mesh *mesh = NULL;
    hpr_eos *eos = NULL;
    hpr_potential *potential = NULL;
    hpr_material *material = NULL;
    check(hpr_mesh_create_box(context, 2, lower, upper, 0.05, &mesh));
    check(hpr_eos_create_ideal_gas(context, GAMMA, 2.5, &eos));
    check(hpr_potential_create_quadratic(eos, 1, 0.1, &potential));
    check(hpr_material_create(potential, &material));
    check(hpr_material_set_viscosity(material, 0));
    check(hpr_state_create(mesh, material, &gas.state));
    check(hpr_state_create(mesh, material, &gas.saved));
    check(hpr_state_project(gas.state, initial, NULL));
    check(hpr_boundary_create(mesh, &gas.walls));
    check(hpr_boundary_set_type(gas.walls, "default", HPR_BOUNDARY_SLIP_WALL));
    check(hpr_boundary_set_type(gas.walls, "xmax", HPR_BOUNDARY_SLIP_WALL));
    check(hpr_boundary_set_velocity_callback(gas.walls, "xmax", piston_velocity, body));
    check(hpr_solver_create(gas.state, gas.walls, 3, &gas.solver));
    hpr_material_destroy(&material), hpr_potential_destroy(&potential);
    hpr_eos_destroy(&eos), hpr_mesh_destroy(&mesh);
    return gas;
}

/* Advances gas and piston together, the piston by the trapezoidal rule. Returns the iterations. */
static int coupled_step(const column *gas, piston *body)
{
    hpr_nodal *nodal = NULL;
    hpr_update *update = NULL;
    double dt = 0, end = 0;
    check(hpr_solver_get_handles(gas->solver, NULL, NULL, &nodal, &update));
    check(hpr_update_stable_dt(update, gas->state, nodal, &dt));
    check(hpr_state_copy(gas->saved, gas->state));

    for (int iteration = 1; iteration <= MAX_ITERATIONS; iteration++) {
        /* Just below the stable step, so that a changed guess leaves the step as it is. */
        check(hpr_solver_step(gas->solver, body->time + 0.95 * dt));
        check(hpr_state_get_time(gas->state, &end));
        const double h = end - body->time, guess = body->acceleration;
        const double travel = h * (body->speed + guess * h / 2);

        /* The gas at rest pushes on the piston's other side. */
        double force[3];
        check(hpr_update_get_force(update, "xmax", force));
        body->acceleration =
            (force[0] - AREA / GAMMA - SPRING * (body->position + travel / 2)) / MASS;
        if (fabs(body->acceleration - guess) * h < AGREEMENT * AMPLITUDE) {
            *body = (piston){end, body->position + travel, body->speed + guess * h, guess};
            return iteration;
        }
        check(hpr_state_copy(gas->state, gas->saved));
    }
    fprintf(stderr, "gas and piston do not agree at t = %g\n", body->time);
    exit(EXIT_FAILURE);
}

int main(void)
{
    piston body = {.speed = AMPLITUDE};
    check(hpr_context_create(&context));
    column gas = make_column(&body);

    int steps = 0, iterations = 0;
    double crossed = 0;
    for (int crossings = 0; crossings < CROSSINGS; steps++) {
        const piston old = body;
        iterations += coupled_step(&gas, &body);
        if (old.position * body.position < 0) {
            crossed =
                old.time + (body.time - old.time) * old.position / (old.position - body.position);
            crossings++;
        }
    }
    const double omega = CROSSINGS * PI / crossed;
    printf("%d steps, %.1f iterations each\n", steps, (double)iterations / steps);
    printf("angular frequency %.6f, linear theory %.6f\n", omega, linear_frequency());
    printf("relative difference: %.1e\n", fabs(omega / linear_frequency() - 1));

    hpr_solver_destroy(&gas.solver), hpr_boundary_destroy(&gas.walls);
    hpr_state_destroy(&gas.state), hpr_state_destroy(&gas.saved), hpr_context_destroy(&context);
    return EXIT_SUCCESS;
}
