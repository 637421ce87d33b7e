/* What a state is made of: the material of each of the mesh's zones.
 *
 * A cell's record holds the variables of its own material. Arrays that all zones share have room
 * for the widest. Hosts see one list of variables, which has all that any material has, and in
 * which scalars of the same name are one. */
#ifndef HPRI_STATE_MAKEUP_H
#define HPRI_STATE_MAKEUP_H

#include "mesh/zones.h"
#include "physics/batch.h"
#include "physics/waves.h"

typedef struct {
    hpr_material
        *material;     /* the host's; close points with that of a medium, which has the waves */
    int32_t tag;       /* of its region; 0 if the mesh is not divided */
    bool solid;        /* it holds a shear stress for long */
    bool galerkin;     /* DG is its default method: see method.h */
    hpri_medium whole; /* the variables of a record */
    int scalar_places[HPR_MAX_SCALARS]; /* of the material's scalars among those of all */

    /* These evolve, and mean something in a state only. */
    hpri_medium live; /* the variables that a step solves for, which follows from the cells */
    double work;      /* that loads, walls, sources and other zones have done on it */
    double plastic_work;
    hpri_tuned tuned; /* the media's material, if it chooses its wave speeds */
    hpri_waves waves; /* the speeds with which the cells were closed; the next step's may differ */
} hpri_zone;

typedef struct hpri_makeup {
    int32_t count;
    hpri_zone *zones;
    double measure; /* of the first mesh, by which solids are told from fluids */

    /* A binary tree, so that changing one zone takes a time of log(count). Node k unites the nodes
     * 2 k and 2 k + 1, and the zones are the nodes from `leaves` on. A copy has no tree. */
    struct hpri_makeup *unions;
    int32_t leaves;

    /* The union of all zones. A node of the tree has only these. */
    bool has_solid, has_fluid, has_galerkin, has_heat;
    int components[HPR_VARIABLE_SCALARS + 1]; /* of each variable in the hosts' list */
    hpri_medium widest;                       /* the sizes of that list; it has no material */
    const char *scalar_names[HPR_MAX_SCALARS];
} hpri_makeup;

/* Gives every zone one material. It is collective. Free the makeup after a failure too. */
hpr_status hpri_makeup_create(const hpr_mesh *mesh, hpr_material *material, hpri_makeup *makeup);
hpr_status hpri_makeup_copy(hpr_context *context, const hpri_makeup *source, hpri_makeup *copy);
void hpri_makeup_free(hpr_context *context, hpri_makeup *makeup);

/* A zone that retains a material, and could take the place of the makeup's zone `index`. */
hpri_zone hpri_zone_create(const hpri_makeup *makeup, const hpr_mesh *mesh, int32_t index,
                           hpr_material *material);

/* Exchanges one of the zones for another. A second call undoes it, and must follow a failure. */
hpr_status hpri_makeup_swap(hpri_makeup *makeup, int32_t index, hpri_zone *zone);

/* Gives a zone's media wave speeds. A zone points into itself, so each copy of one needs this. */
void hpri_zone_tune(hpri_zone *zone, hpri_waves waves);

/* Does so for each zone of a makeup whose zones are bytewise copies. */
void hpri_makeup_retune(hpri_makeup *makeup);

bool hpri_same_makeup(const hpri_makeup *a, const hpri_makeup *b);

static inline int hpri_scalar_count(const hpri_makeup *makeup)
{
    return makeup->components[HPR_VARIABLE_SCALARS];
}

/* The place in the hosts' list of one of the components of a zone's record. */
int hpri_host_component(const hpri_makeup *makeup, const hpri_zone *zone, int component);

/* False for a field that is zero in every material. */
bool hpri_makeup_has_field(const hpri_makeup *makeup, hpr_field field);

/* HPR_ERROR_ARGUMENT unless that is a field, and a scalar exists. */
#define HPRI_REQUIRE_STATE_FIELD(context, makeup, field)                                           \
    HPRI_TRY(hpri_require_field(context, hpri_scalar_count(makeup), field, __func__))

/* As hpri_batch_from_callback() and hpri_batch_field(), for the rows and fields that hosts see. */
hpr_status hpri_zone_from_callback(const hpri_makeup *makeup, const hpri_zone *zone, int count,
                                   const double *points, double time, hpr_primitive_fn function,
                                   void *data, hpri_batch *batch);
void hpri_zone_field(const hpri_zone *zone, const hpri_batch *batch, hpr_field field,
                     double *values);

#endif
