#include "mesh/search/curve.h"

enum { LEVELS = 21 }; /* bits of each coordinate */

static unsigned gray_code(unsigned value)
{
    return value ^ (value >> 1U);
}

static unsigned rotate_left(unsigned bits, unsigned by, unsigned dim)
{
    return (bits << by | bits >> (dim - by)) & ((1U << dim) - 1);
}

/* The octants are visited in the order of the Gray code, rotated and reflected to fit. */
hpri_curve hpri_make_curve(unsigned dim)
{
    hpri_curve c = {.dim = dim};
    for (unsigned orientation = 0; orientation < dim << dim; orientation++) {
        const unsigned entry = orientation & ((1U << dim) - 1);
        const unsigned turn = (orientation >> dim) + 1;
        for (unsigned rank = 0; rank < 1U << dim; rank++) {
            const unsigned octant = rotate_left(gray_code(rank), turn, dim) ^ entry;
            const unsigned inner_entry = rank == 0 ? 0 : gray_code((rank - 1) & ~1U);
            const unsigned inner_axis = rank == 0 ? 0 : (unsigned)__builtin_ctz((rank + 1) & ~1U);
            c.rank[orientation][octant] = (uint8_t)rank;
            c.child[orientation][octant] = (uint8_t)((entry ^ rotate_left(inner_entry, turn, dim)) |
                                                     (turn + inner_axis) % dim << dim);
        }
    }
    return c;
}

uint64_t hpri_curve_key(const hpri_curve *curve, const double point[3])
{
    uint32_t bits[3];
    for (int i = 0; i < 3; i++)
        bits[i] = (uint32_t)(point[i] * ((1U << LEVELS) - 1));
    uint64_t key = 0;
    unsigned orientation = 0;
    for (unsigned level = LEVELS; level-- > 0;) {
        const unsigned octant =
            (bits[0] >> level & 1U) | (bits[1] >> level & 1U) << 1U | (bits[2] >> level & 1U) << 2U;
        key = key << curve->dim | curve->rank[orientation][octant];
        orientation = curve->child[orientation][octant];
    }
    return key;
}
