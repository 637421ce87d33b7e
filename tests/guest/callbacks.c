/* The host's callbacks: one of every kind, each of which can be told to go wrong. */
#include "host.h"

#include <math.h>

/* Ends a callback, whose last result is `value`. */
static hpr_status finish(const host *self, host_callback callback, double *value)
{
    if (self->observe != NULL)
        self->observe(callback);
    if (self->faulty != callback)
        return HPR_OK;
    if (!self->gives_nan)
        return HPR_RETRY; /* which must not be taken for a rejected step */
    *value = NAN;
    return HPR_OK;
}

/* At rest on the left, so that exact zeros occur; a jump and a shear on the right. */
hpr_status host_initial(void *data, int64_t count, const double *points, double time,
                        int32_t stride, double *rows)
{
    const host *self = data;
    (void)time;
    for (int64_t i = 0; i < count; i++) {
        const double beyond = fmax(points[3 * i] - 0.6, 0);
        double *row = rows + i * stride;
        row[HPR_PRIMITIVE_DENSITY] = beyond > 0 ? 1.1 : 1;
        row[HPR_PRIMITIVE_VELOCITY + 1] = 0.3 * beyond * sin(M_PI * points[3 * i + 1]);
        row[HPR_PRIMITIVE_PRESSURE] = self->kind == HOST_METAL ? beyond : 1 + (beyond > 0);
    }
    return finish(self, CALLBACK_INLET, rows + (count - 1) * stride + HPR_PRIMITIVE_VELOCITY);
}

static hpr_status gas_pressure(void *data, int64_t count, const double *rho, const double *e,
                               double *p, double *c2, double *gruneisen)
{
    for (int64_t i = 0; i < count; i++) {
        gruneisen[i] = 0.5;
        p[i] = 0.5 * rho[i] * e[i];
        c2[i] = 0.75 * e[i];
    }
    return finish(data, CALLBACK_PRESSURE, p + count - 1);
}

static hpr_status gas_temperature(void *data, int64_t count, const double *rho, const double *e,
                                  double *t, double *cv)
{
    (void)rho;
    for (int64_t i = 0; i < count; i++)
        t[i] = e[i] / (cv[i] = 2);
    return finish(data, CALLBACK_TEMPERATURE, t + count - 1);
}

/* E2 = |dev G|^2 / 16: the model's own, with cs = 1/2. */
static hpr_status shear_energy(void *data, int64_t count, const double *rho, const double *a,
                               double *energy, double *sigma, double *stiffness)
{
    static const int pairs[6][2] = {{0, 0}, {1, 1}, {2, 2}, {0, 1}, {0, 2}, {1, 2}};
    for (int64_t n = 0; n < count; n++) {
        double g[3][3] = {{0}};
        for (int k = 0; k < 27; k++)
            g[k / 9][k / 3 % 3] +=
                a[(k % 3 * 3 + k / 9) * count + n] * a[(k % 3 * 3 + k / 3 % 3) * count + n];
        const double mean = (g[0][0] + g[1][1] + g[2][2]) / 3;
        double trace = 0;
        for (int k = 0; k < 6; k++) {
            const double *u = g[pairs[k][0]], *v = g[pairs[k][1]];
            const double s = u[0] * v[0] + u[1] * v[1] + u[2] * v[2] - mean * u[pairs[k][1]];
            sigma[k * count + n] = -rho[n] * s / 4;
            trace += k < 3 ? s : 0;
        }
        energy[n] = trace / 16;
        stiffness[n] = mean * mean / 2;
    }
    return finish(data, CALLBACK_POTENTIAL, sigma + count - 1);
}

static hpr_status relaxation(void *data, int64_t count, const double *rho, const double *t,
                             const double *stress, double *rate)
{
    for (int64_t i = 0; i < count; i++)
        rate[i] = rho[i] * t[i] + 100 * stress[i];
    return finish(data, CALLBACK_RELAXATION, rate + count - 1);
}

static hpr_status source(void *data, int64_t count, const double *points, double time,
                         const double *rho, const double *v, const double *e, double *acceleration,
                         double *heating)
{
    (void)points, (void)time, (void)rho;
    for (int64_t i = 0; i < count; i++) {
        acceleration[3 * i] = -v[3 * i];
        heating[i] = -0.1 * e[i];
    }
    return finish(data, CALLBACK_SOURCE, heating + count - 1);
}

static hpr_status wall(void *data, int64_t count, const double *points, double time, double *v)
{
    for (int64_t i = 0; i < count; i++)
        v[3 * i] = time * sin(M_PI * points[3 * i]);
    return finish(data, CALLBACK_WALL, v + 3 * (count - 1));
}

static hpr_status load(void *data, int64_t count, const double *points, double time, double *p)
{
    for (int64_t i = 0; i < count; i++)
        p[i] = 2 + time * points[3 * i + 1];
    return finish(data, CALLBACK_LOAD, p + count - 1);
}

static hpr_status motion(void *data, int64_t count, const double *points, double time, double *v)
{
    (void)time;
    for (int64_t i = 0; i < count; i++)
        v[3 * i + 1] = 0.1 * sin(M_PI * points[3 * i + 1]);
    return finish(data, CALLBACK_MOTION, v + 3 * (count - 1));
}

hpr_status host_create_own_laws(host *self)
{
    TRY(hpr_eos_create_callback(self->context, gas_pressure, gas_temperature, self, &self->eos));
    TRY(hpr_potential_create_callback(self->eos, 1, 0.5, shear_energy, self, &self->potential));
    TRY(hpr_material_create(self->potential, &self->material));
    TRY(hpr_material_set_relaxation_callback(self->material, relaxation, self));
    return hpr_material_set_heat(self->material, 1, 1, 0.1);
}

hpr_status host_set_own_boundaries(host *self)
{
    TRY(hpr_boundary_set_type(self->boundary, "xmin", HPR_BOUNDARY_STATE));
    TRY(hpr_boundary_set_state_callback(self->boundary, "xmin", host_initial, self));
    TRY(hpr_boundary_set_type(self->boundary, "xmax", HPR_BOUNDARY_TRACTION));
    TRY(hpr_boundary_set_pressure_callback(self->boundary, "xmax", load, self));
    TRY(hpr_boundary_set_type(self->boundary, "ymin", HPR_BOUNDARY_NO_SLIP_WALL));
    return hpr_boundary_set_velocity_callback(self->boundary, "ymin", wall, self);
}

hpr_status host_set_own_forcing(host *self, hpr_predictor *predictor, hpr_nodal *nodal)
{
    TRY(hpr_predictor_set_source_callback(predictor, source, self));
    return hpr_nodal_set_motion_callback(nodal, motion, self);
}
