/* An equation of state on its own: the shock states of copper, in SI units.
 *
 * For each density it finds the energy that satisfies the jump conditions. The shock speeds must
 * then lie on the line c0 + s u from which the Mie-Grueneisen solid is built.
 */
#include <hpr/eos.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { STATES = 6, ITERATIONS = 50 };
static const double RHO0 = 8930, C0 = 3940, SLOPE = 1.49;

static hpr_context *context;

static void check(hpr_status status)
{
    if (status != HPR_OK) {
        fprintf(stderr, "%s: %s\n", hpr_status_string(status), hpr_context_message(context));
        exit(EXIT_FAILURE);
    }
}

int main(void)
{
    hpr_eos *copper = NULL;
    check(hpr_context_create(&context));
    check(hpr_eos_create_mie_gruneisen(context, RHO0, C0, SLOPE, 2, &copper));
    check(hpr_eos_set_thermal(copper, 390, 300));

    double rho[STATES], e[STATES] = {0}, p[STATES], c[STATES], t[STATES];
    for (int i = 0; i < STATES; i++)
        rho[i] = RHO0 * (1.05 + 0.05 * i);
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
        check(hpr_eos_evaluate(copper, STATES, rho, e, p, c, t));
        for (int i = 0; i < STATES; i++)
            e[i] = p[i] * (1 / RHO0 - 1 / rho[i]) / 2;
    }

    double worst = 0;
    printf("%9s %8s %8s %8s %8s %7s\n", "kg/m^3", "p, GPa", "u, m/s", "D, m/s", "c, m/s", "T, K");
    for (int i = 0; i < STATES; i++) {
        const double u = sqrt(2 * e[i]), shock = p[i] / (RHO0 * u);
        printf("%9.1f %8.2f %8.1f %8.1f %8.1f %7.1f\n", rho[i], p[i] / 1e9, u, shock, c[i], t[i]);
        worst = fmax(worst, fabs(shock / (C0 + SLOPE * u) - 1));
    }
    printf("relative distance from c0 + s u: %.1e\n", worst);

    hpr_eos_destroy(&copper);
    hpr_context_destroy(&context);
    return EXIT_SUCCESS;
}
