/* The Osher-type dissipation of Dumbser and Toro: the integral of |M| dq along the path, where M is
 * the system's matrix along the normal, relative to the face.
 *
 * With X the acoustic matrix, l^2 its eigenvalues and u the relative velocity,
 * |M| dq = |u| dq + a wave whose velocity is a = X E y + O z and whose amplitude is b = O y + E z.
 * Here y = (dv, alpha dJ.n), z is the force that dq causes, and O and E are the functions
 * clamp(u / l, -1, 1) and (max(|u|, l) - |u|) / l^2 of X. No larger eigenproblem is needed. */
#include "update/simd_flux.h"

enum { PATH_POINTS = 3, JACOBI_SWEEPS = 4 };

/* The change of the conserved variables that a small change of the fields makes. */
static void add_conserved_change(hpri_model model, vec factor, const vec *f, const vec *change,
                                 vec *sum)
{
    const vec *v = f + F_V;
    sum[Q_RHO] += factor * change[F_RHO];
    UNROLL (i, DIM)
        sum[Q_MOMENTUM + i] += factor * (v[i] * change[F_RHO] + f[F_RHO] * change[F_V + i]);
    sum[Q_ENERGY] +=
        factor * (change[F_U] + 0.5 * dot(v, v) * change[F_RHO] + f[F_RHO] * dot(v, change + F_V));
    for (int k = Q_A; k < HPRI_VARIABLES(DIM, model); k++)
        sum[k] += factor * change[field_of(model, k)];
}

/* Returns the lanes whose speeds are all real. */
static mask split_waves(vec matrix[WAVES * WAVES], vec u, vec floor, const vec y[WAVES],
                        const vec z[WAVES], vec a[WAVES], vec b[WAVES])
{
    vec vectors[WAVES * WAVES];
    mask real = ~(mask){0};
    diagonalise(WAVES, JACOBI_SWEEPS, matrix, vectors);
    UNROLL (i, WAVES)
        a[i] = b[i] = splat(0);
    for (int k = 0; k < WAVES; k++) {
        const vec speed2 = matrix[k * (WAVES + 1)], speed = vsqrt(vmax(speed2, floor * floor));
        const vec odd = u / vmax(speed, vabs(u));
        const vec even = positive_part(speed - vmax(vabs(u), floor)) / (speed * speed);
        vec along_y = splat(0), along_z = splat(0);
        real &= speed2 > -floor * floor;
        UNROLL (i, WAVES) {
            along_y += vectors[i * WAVES + k] * y[i];
            along_z += vectors[i * WAVES + k] * z[i];
        }
        UNROLL (i, WAVES) {
            a[i] += vectors[i * WAVES + k] * (speed * speed * even * along_y + odd * along_z);
            b[i] += vectors[i * WAVES + k] * (odd * along_y + even * along_z);
        }
    }
    return real;
}

typedef struct {
    const hpr_material *material;
    hpri_model model;
    const face_point *point;
    vec jump[MAX_FIELDS], speed, floor;
    vec sum[MAX_VARIABLES];
    mask sound;
} path;

static hpri_fault add_path_point(path *p, double weight, const vec *f)
{
    const vec *n = p->point->normal, u = dot(f + F_V, n) - p->point->speed;
    const double alpha = p->material->alpha;
    vec matrix[WAVES * WAVES], y[WAVES] = {0}, z[WAVES], a[WAVES], b[WAVES], wave[MAX_FIELDS];
    HPRI_CHECK(
        hpri_acoustic_matrix(p->material, p->model, f, p->speed * p->speed, n, p->jump, matrix, z));
    UNROLL (i, DIM)
        y[i] = p->jump[F_V + i];
    if (p->model == HPRI_HEAT)
        y[DIM] = alpha * (dot(p->jump + F_J, n) - dot(f + F_J, n) * p->jump[F_RHO] / f[F_RHO]) /
                 f[F_RHO];
    p->sound &= split_waves(matrix, u, p->floor, y, z, a, b);
    hpri_wave_increment(p->material, p->model, f, n, b, wave);
    UNROLL (i, DIM)
        wave[F_V + i] = a[i];
    if (p->model == HPRI_HEAT) {
        wave[F_U] += alpha * dot(f + F_J, n) * a[DIM];
        UNROLL (i, DIM)
            wave[F_J + i] += f[F_RHO] * a[DIM] * n[i] * (1 / alpha);
    }
    add_conserved_change(p->model, splat(weight), f, wave, p->sum);
    add_conserved_change(p->model, weight * vmax(vabs(u), p->floor), f, p->jump, p->sum);
    return HPRI_NO_FAULT;
}

hpri_fault hpri_osher_dissipation(const hpri_update_job *job, hpri_model model,
                                  const face_point *point, const trace sides[2], vec *dissipation)
{
    static const double nodes[PATH_POINTS] = {0.1127016653792583, 0.5, 0.8872983346207417};
    static const double weights[PATH_POINTS] = {5.0 / 18, 8.0 / 18, 5.0 / 18};
    const hpr_material *material = sides[0].medium->material;
    const vec *left = sides[0].fields, *right = sides[1].fields;
    const int count = HPRI_FIELDS(DIM, model);
    path p = {.material = material, .model = model, .point = point};
    p.sound = (left[F_RHO] > 0) & (right[F_RHO] > 0);
    for (int f = 0; f < count; f++)
        p.jump[f] = choose(p.sound, right[f] - left[f], splat(0));
    p.speed = vmax(sides[0].speed, sides[1].speed);
    /* Slower waves count as contacts. */
    p.floor = job->dissipation->least_speed * p.speed + vsqrt(dot(p.jump + F_V, p.jump + F_V));
    for (int k = 0; k < PATH_POINTS; k++) {
        vec fields[MAX_FIELDS] = {0};
        for (int f = 0; f < count; f++)
            fields[f] = left[f] + nodes[k] * p.jump[f];
        fields[F_RHO] = choose(fields[F_RHO] > 0, fields[F_RHO], splat(material->potential->rho0));
        HPRI_CHECK(add_path_point(&p, weights[k], fields));
    }
    for (int v = 0; v < HPRI_VARIABLES(DIM, model); v++)
        dissipation[v] = choose(p.sound, p.sum[v], dissipation[v]);
    return HPRI_NO_FAULT;
}
