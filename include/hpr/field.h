/** @file
 * How values pass between a host and the library: primitive rows, fields and callbacks.
 *
 * Points and vectors have three components and tensors nine, by rows, in two dimensions too, where
 * z is 0 and the strain is plane or axisymmetric. Arrays hold one point, node or cell after
 * another. Indices start at 0. Any consistent system of units will do; those in parentheses are
 * what SI would give.
 */
#ifndef HPR_FIELD_H
#define HPR_FIELD_H

#include <hpr/status.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Offsets in a primitive row, which describes the material at one point.
 *
 * A row needs the density and exactly one of pressure, internal energy and entropy. NaN marks an
 * entry that is not given. Without a distortion the material is free of shear stress; a given one
 * is scaled so that det A = rho / rho0. A row need only reach the last entry that its
 * material has, and is never shorter than HPR_PRIMITIVE_COUNT. For a state of a given temperature
 * see hpr_material_density_from_temperature() and hpr_material_energy_from_temperature().
 */
enum {
    HPR_PRIMITIVE_DENSITY = 0,          /**< rho */
    HPR_PRIMITIVE_VELOCITY = 1,         /**< v, three entries */
    HPR_PRIMITIVE_PRESSURE = 4,         /**< p */
    HPR_PRIMITIVE_INTERNAL_ENERGY = 5,  /**< e, per unit mass, without the shear energy */
    HPR_PRIMITIVE_ENTROPY = 6,          /**< s, per unit mass; for built-in equations of state */
    HPR_PRIMITIVE_DISTORTION = 7,       /**< A, nine entries */
    HPR_PRIMITIVE_THERMAL_IMPULSE = 16, /**< J, three entries */
    HPR_PRIMITIVE_COUNT = 19,           /**< the least length of a row */
    HPR_PRIMITIVE_PLASTIC_STRAIN = 19,  /**< ep, if the material has a flow stress */
    HPR_PRIMITIVE_DAMAGE = 20,          /**< from 0 to 1, if the material can spall */
    HPR_PRIMITIVE_REGION = 21,          /**< for a callback to read: the tag, in a divided mesh */
    HPR_PRIMITIVE_SCALARS = 22          /**< the first scalar, if any; add k for scalar k */
};

/** The most scalars that a material can have. */
enum {
    HPR_MAX_SCALARS = 8 /**< see hpr_material_add_scalar() */
};

/** One of the conserved variables that a state holds for each cell. */
typedef int32_t hpr_variable;

/** Variables, in the order in which a cell holds them. */
enum {
    HPR_VARIABLE_DENSITY = 0,         /**< rho */
    HPR_VARIABLE_MOMENTUM = 1,        /**< rho v, one entry for each dimension */
    HPR_VARIABLE_ENERGY = 2,          /**< rho E */
    HPR_VARIABLE_DISTORTION = 3,      /**< A by rows; in the plane A11, A12, A21, A22, A33 */
    HPR_VARIABLE_THERMAL_IMPULSE = 4, /**< rho J, if heat is conducted */
    HPR_VARIABLE_PLASTIC_STRAIN = 5,  /**< ep, if the material has a flow stress */
    HPR_VARIABLE_DAMAGE = 6,          /**< the damage, if the material can spall */
    HPR_VARIABLE_SCALARS = 7          /**< rho s, for each of the material's scalars */
};

/** A quantity that can be read from a state, a reconstruction or a material. */
typedef int32_t hpr_field;

/** Fields. */
enum {
    HPR_FIELD_DENSITY = 0,          /**< rho */
    HPR_FIELD_VELOCITY = 1,         /**< v, three components */
    HPR_FIELD_PRESSURE = 2,         /**< p, from the equation of state */
    HPR_FIELD_TEMPERATURE = 3,      /**< T, never negative; 0 if the equation of state has none */
    HPR_FIELD_ENERGY = 4,           /**< total energy per unit mass */
    HPR_FIELD_INTERNAL_ENERGY = 5,  /**< e, the argument of the equation of state */
    HPR_FIELD_SIGMA = 6,            /**< the potential's stress, nine components */
    HPR_FIELD_STRESS = 7,           /**< sigma - p I, nine components */
    HPR_FIELD_STRESS_INTENSITY = 8, /**< sigma_I, von Mises' equivalent stress */
    HPR_FIELD_DISTORTION = 9,       /**< A, nine components */
    HPR_FIELD_THERMAL_IMPULSE = 10, /**< J, three components */
    HPR_FIELD_HEAT_FLUX = 11,       /**< alpha^2 T J, three components */
    HPR_FIELD_PLASTIC_RATE = 12,    /**< sigma_I over the static flow stress; 0 without one */
    HPR_FIELD_WAVE_SPEED = 13,      /**< a bound on the speed of all waves, relative to v */
    HPR_FIELD_PLASTIC_STRAIN = 14,  /**< the equivalent plastic strain; 0 without a flow stress */
    HPR_FIELD_DAMAGE = 15,          /**< from 0 in sound material to 1 where it has spalled */
    HPR_FIELD_MATERIAL = 16, /**< in a divided mesh the tag of the material's region; otherwise 0 */
    HPR_FIELD_SCALAR = 64    /**< the first scalar; add k for scalar k */
};

/** Describes the material at a batch of points. Called from the caller's thread only.
 *
 * The rows arrive with zeros for the velocity and from the thermal impulse on, and NaN elsewhere.
 * In a mesh that hpr_mesh_divide() has divided, all points of a batch are in one region, whose tag
 * is entry HPR_PRIMITIVE_REGION of each row.
 *
 * @param data the host's pointer
 * @param count the number of points
 * @param points [count][3]
 * @param time the time
 * @param stride the length of a row: at least HPR_PRIMITIVE_COUNT, and enough for the material
 * @param[in,out] rows [count][stride]
 * @return HPR_OK, or anything else to stop with HPR_ERROR_CALLBACK
 */
typedef hpr_status (*hpr_primitive_fn)(void *data, int64_t count, const double *points, double time,
                                       int32_t stride, double *rows);

/** Gives a vector at a batch of points. Called from the caller's thread only.
 *
 * @param data the host's pointer
 * @param count the number of points
 * @param points [count][3]
 * @param time the time
 * @param[out] values [count][3] they arrive as zeros
 * @return HPR_OK, or anything else to stop with HPR_ERROR_CALLBACK
 */
typedef hpr_status (*hpr_value_fn)(void *data, int64_t count, const double *points, double time,
                                   double *values);

/** Gives a scalar at a batch of points. Called from the caller's thread only.
 *
 * In C this is the same type as hpr_value_fn. In Fortran its values have one dimension.
 *
 * @param data the host's pointer
 * @param count the number of points
 * @param points [count][3]
 * @param time the time
 * @param[out] values [count] they arrive as zeros
 * @return HPR_OK, or anything else to stop with HPR_ERROR_CALLBACK
 */
typedef hpr_status (*hpr_scalar_fn)(void *data, int64_t count, const double *points, double time,
                                    double *values);

/** Counts a field's components.
 *
 * @param field any value
 * @return 1, 3 or 9; 0 for an unknown field
 */
int32_t hpr_field_components(hpr_field field);

/** Names a field as output files do.
 *
 * @param field any value
 * @return a static string, such as "rho"; "scalar" for any scalar, whose own name
 *         hpr_state_get_scalar_name() gives
 */
const char *hpr_field_string(hpr_field field);

#ifdef __cplusplus
}
#endif

#endif
