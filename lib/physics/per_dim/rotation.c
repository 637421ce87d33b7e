/* Removes the rotation R from A = R U. Any exact rotation leaves G unchanged, so one that only
 * estimates R commits no error. */
#include "physics/simd_physics.h"

#if HPRI_DIM == 2
/* R^T by rows, exactly. */
INLINE void inverse_rotation(const vec a[4], vec r[4])
{
    const vec c = a[0] + a[3] + TINY, s = a[2] - a[1];
    const vec scale = 1 / vsqrt(c * c + s * s);
    r[0] = r[3] = c * scale;
    r[1] = s * scale;
    r[2] = -r[1];
}
#else
/* R^T by rows, from the quaternion (w, q) that is exact if U is a multiple of I. Otherwise it
 * leaves a rotation as much smaller than R as the strain is small. */
INLINE void inverse_rotation(const vec a[9], vec r[9])
{
    const vec size = vsqrt((dot(a, a) + dot(a + 3, a + 3) + dot(a + 6, a + 6)) * (1.0 / 3));
    const vec w = vabs(a[0] + a[4] + a[8] + size) + TINY;
    const vec q[3] = {a[7] - a[5], a[2] - a[6], a[3] - a[1]};
    const vec q2 = dot(q, q), scale = 2 / (w * w + q2);
    UNROLL (i, 3) {
        const int j = (i + 1) % 3, k = (i + 2) % 3;
        r[4 * i] = 1 + scale * (q[i] * q[i] - q2);
        r[3 * i + j] = scale * (q[i] * q[j] + w * q[k]);
        r[3 * j + i] = scale * (q[i] * q[j] - w * q[k]);
    }
}
#endif

void hpri_remove_rotation(int n, vec *fields)
{
    for (int p = 0; p < n; p++) {
        vec a[DIM * DIM], r[DIM * DIM];
        UNROLL (k, DIM * DIM)
            a[k] = fields[(F_A + k) * n + p];
        inverse_rotation(a, r);
        UNROLL (k, DIM * DIM) {
            vec sum = splat(0);
            UNROLL (l, DIM)
                sum += r[k / DIM * DIM + l] * a[l * DIM + k % DIM];
            fields[(F_A + k) * n + p] = sum;
        }
    }
}
