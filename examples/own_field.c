/* The reconstruction on its own: a host's field, on a mesh from the host's arrays.
 *
 * It turns the cell averages of exp(x + 2 y) into cubics, and reads them at the cells' corners.
 */
#include <hpr/recon.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { ORDER = 4, MAX_EDGES = 32 };
enum { MAX_NODES = (MAX_EDGES + 1) * (MAX_EDGES + 1), MAX_CELLS = 2 * MAX_EDGES * MAX_EDGES };

static hpr_context *context;

static void check(hpr_status status)
{
    if (status != HPR_OK) {
        fprintf(stderr, "%s: %s\n", hpr_status_string(status), hpr_context_message(context));
        exit(EXIT_FAILURE);
    }
}

/* The host's own data. */
static double positions[MAX_NODES][3], averages[MAX_CELLS];
static int64_t cells[MAX_CELLS][3];

static double exponent(const double *point)
{
    return point[0] + 2 * point[1];
}

/* The mean of exp over a triangle is twice the divided difference of its corners' exponents. */
static double exact_average(const int64_t *corners)
{
    double sum = 0;
    for (int k = 0; k < 3; k++) {
        const double a = exponent(positions[corners[k]]);
        const double b = exponent(positions[corners[(k + 1) % 3]]);
        const double c = exponent(positions[corners[(k + 2) % 3]]);
        sum += exp(a) / ((a - b) * (a - c));
    }
    return 2 * sum;
}

/* Cuts the unit square into n by n squares, and each of those in two. */
static void fill_arrays(int n)
{
    for (int j = 0; j <= n; j++) {
        for (int i = 0; i <= n; i++) {
            positions[j * (n + 1) + i][0] = (double)i / n;
            positions[j * (n + 1) + i][1] = (double)j / n;
        }
    }
    for (int cell = 0; cell < 2 * n * n; cell++) {
        const int square = cell / 2, first = square / n * (n + 1) + square % n;
        cells[cell][0] = first;
        cells[cell][1] = cell % 2 == 0 ? first + 1 : first + n + 1;
        cells[cell][2] = first + n + 2;
        averages[cell] = exact_average(cells[cell]);
    }
}

/* The root mean square of the error at the first corner of every cell. */
static double corner_error(int n)
{
    const int64_t cell_count = 2 * n * n;
    hpr_mesh *mesh = NULL;
    hpr_recon *recon = NULL;
    fill_arrays(n);
    check(
        hpr_mesh_create(context, 2, (n + 1) * (n + 1), positions[0], cell_count, cells[0], &mesh));
    check(hpr_recon_create_custom(mesh, ORDER, 1, &recon));
    check(hpr_recon_compute_custom(recon, NULL, averages));

    double sum = 0;
    for (int64_t cell = 0; cell < cell_count; cell++) {
        const double *corner = positions[cells[cell][0]];
        double value = 0;
        check(hpr_recon_evaluate_custom(recon, 1, &cell, corner, &value));
        sum += pow(value - exp(exponent(corner)), 2);
    }
    hpr_recon_destroy(&recon);
    hpr_mesh_destroy(&mesh);
    return sqrt(sum / (double)cell_count);
}

int main(void)
{
    check(hpr_context_create(&context));
    const double coarse = corner_error(MAX_EDGES / 2), fine = corner_error(MAX_EDGES);
    printf("errors %.3e and %.3e, order %.2f\n", coarse, fine, log2(coarse / fine));
    hpr_context_destroy(&context);
    return EXIT_SUCCESS;
}
