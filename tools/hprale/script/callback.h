/* A case's functions of (x, y, z, t), in the forms that the library calls. */
#ifndef HPRALE_CALLBACK_H
#define HPRALE_CALLBACK_H

#include "script/section.h"

#include <hpr/material.h>

enum { LONGEST_ROW = HPR_PRIMITIVE_SCALARS + HPR_MAX_SCALARS };

enum result { RESULT_SCALAR, RESULT_VECTOR, RESULT_STATE };

struct callback;

/* What the states of one material may hold. */
struct material_form {
    const hpr_material *handle;
    int32_t tag; /* of its region */
    int key;     /* its key in `materials`, in Lua's registry */
    bool has_plastic_strain, has_scalar[HPR_MAX_SCALARS];
};

/* What a result may hold. */
struct form {
    int dimension;
    const char *const *scalars; /* the names of a state's, then NULL; they outlive the callback */
    bool has_plastic_strain;
    size_t material_count; /* 0 unless the case has `materials` */
    const struct material_form *materials;
    const hpr_context *context;
};

/* The keys of a state other than its scalars, then NULL. */
extern const char *const state_keys[];

/* Within sandbox_protect(): takes the function on top of the stack off it. For RESULT_STATE that
 * may be a table instead, which is the same everywhere. The callback lasts as long as Lua does. */
struct callback *callback_create(lua_State *lua, const char *key, enum result result,
                                 struct form form);

/* An hpr_primitive_fn, and an hpr_value_fn or hpr_scalar_fn. Their data is a callback, and they
 * report their errors. */
hpr_status callback_states(void *data, int64_t count, const double *points, double time,
                           int32_t stride, double *rows);
hpr_status callback_values(void *data, int64_t count, const double *points, double time,
                           double *values);

#endif
