/* Small dense algebra on vectors, one problem in each lane. */
#ifndef HPRI_CORE_SIMD_MATRIX_H
#define HPRI_CORE_SIMD_MATRIX_H

#include "core/simd.h"

/* A symmetric tensor stores its diagonal, then xy, xz, yz. */
enum { SYMMETRIC = DIM * (DIM + 1) / 2 };

INLINE int sym(int i, int j)
{
    return i == j ? i : DIM + i + j - 1;
}

INLINE vec dot(const vec a[DIM], const vec b[DIM])
{
    vec sum = a[0] * b[0];
    UNROLL (i, DIM - 1)
        sum += a[i + 1] * b[i + 1];
    return sum;
}

/* Returns the determinant of m, by rows; the inverse is the transposed cofactors over it. */
INLINE vec cofactors(const vec m[DIM * DIM], vec c[DIM * DIM])
{
#if HPRI_DIM == 2
    c[0] = m[3];
    c[1] = -m[2];
    c[2] = -m[1];
    c[3] = m[0];
#else
    UNROLL (i, 3) {
        UNROLL (j, 3) {
            const int i1 = (i + 1) % 3, i2 = (i + 2) % 3, j1 = (j + 1) % 3, j2 = (j + 2) % 3;
            c[3 * i + j] = m[3 * i1 + j1] * m[3 * i2 + j2] - m[3 * i1 + j2] * m[3 * i2 + j1];
        }
    }
#endif
    return dot(m, c);
}

/* Solves m x = b for a symmetric positive definite m, of any scale. */
INLINE void solve_symmetric(const vec m[SYMMETRIC], const vec b[DIM], vec x[DIM])
{
    vec full[DIM * DIM], c[DIM * DIM];
    const vec scale = 1 / vmax(m[0], splat(TINY));
    UNROLL (k, DIM * DIM)
        full[k] = m[sym(k / DIM, k % DIM)] * scale;
    const vec factor = scale / vmax(cofactors(full, c), splat(TINY));
    UNROLL (i, DIM)
        x[i] = dot(&c[i * DIM], b) * factor;
}

/* One rotation of Jacobi's method: it zeroes m[p][q]. */
INLINE void jacobi_rotate(int size, int p, int q, vec *m, vec *vectors)
{
    const vec off = m[p * size + q];
    const vec gap = 0.5 * (m[q * size + q] - m[p * size + p]);
    const vec root = vsqrt(gap * gap + off * off) + TINY;
    const vec t = off / (gap + choose(gap < 0, -root, root));
    const vec c = 1 / vsqrt(1 + t * t), s = t * c;
    m[p * size + p] -= t * off;
    m[q * size + q] += t * off;
    m[p * size + q] = m[q * size + p] = splat(0);
    UNROLL (k, size) {
        const vec vp = vectors[k * size + p], vq = vectors[k * size + q];
        vectors[k * size + p] = c * vp - s * vq;
        vectors[k * size + q] = s * vp + c * vq;
        if (k == p || k == q)
            continue;
        const vec mp = m[k * size + p], mq = m[k * size + q];
        m[k * size + p] = m[p * size + k] = c * mp - s * mq;
        m[k * size + q] = m[q * size + k] = s * mp + c * mq;
    }
}

/* Diagonalises a symmetric matrix in place; the eigenvectors are the columns of `vectors`.
 * The method converges quadratically: three sweeps leave about 1e-7 of the eigenvalues' spread
 * off the diagonal of a 3 x 3 matrix at worst, and four leave round-off. */
INLINE void diagonalise(int size, int sweeps, vec *m, vec *vectors)
{
    UNROLL (k, size * size)
        vectors[k] = splat(k / size == k % size);
    for (int sweep = 0; sweep < (size == 2 ? 1 : sweeps); sweep++) {
        UNROLL (q, size) {
            UNROLL (p, q)
                jacobi_rotate(size, p, q, m, vectors);
        }
    }
}

/* Factors the packed lower triangle of a positive semi-definite matrix as L L^T, in place, with
 * the reciprocals of L's diagonal. `kept[k]` is false from the first pivot on that falls below
 * `tolerance` times its diagonal entry; those rows and columns of L are zero. */
INLINE void cholesky(int size, double tolerance, vec *l, mask *kept)
{
    mask sound = ~(mask){0};
    UNROLL (k, size) {
        vec *row = l + k * (k + 1) / 2;
        vec pivot = row[k];
        UNROLL (j, k)
            pivot -= row[j] * row[j];
        kept[k] = sound &= pivot > tolerance * row[k];
        row[k] = choose(sound, 1 / vsqrt(choose(sound, pivot, splat(1))), splat(0));
        for (int i = k + 1; i < size; i++) {
            vec *below = l + i * (i + 1) / 2;
            vec sum = below[k];
            UNROLL (j, k)
                sum -= below[j] * row[j];
            below[k] = sum * row[k];
        }
    }
}

/* x = L^-1 x */
INLINE void solve_lower(int size, const vec *l, vec *x)
{
    UNROLL (k, size) {
        x[k] *= l[k * (k + 1) / 2 + k];
        UNROLL (i, size) {
            if (i > k)
                x[i] -= l[i * (i + 1) / 2 + k] * x[k];
        }
    }
}

/* x = L^-T x */
INLINE void solve_upper(int size, const vec *l, vec *x)
{
    UNROLL (back, size) {
        const int k = size - 1 - back;
        x[k] *= l[k * (k + 1) / 2 + k];
        UNROLL (i, k)
            x[i] -= l[k * (k + 1) / 2 + i] * x[k];
    }
}

#endif
