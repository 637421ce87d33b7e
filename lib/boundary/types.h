/* What each type of boundary condition is. No other file tests a type: each asks for a trait. */
#ifndef HPRI_BOUNDARY_TYPES_H
#define HPRI_BOUNDARY_TYPES_H

#include <hpr/boundary.h>

/* The type of the sides at an interface between materials follows those that hosts can set. */
enum { HPRI_INTERFACE = HPR_BOUNDARY_INFLOW + 1, HPRI_BOUNDARY_TYPES };
enum { HPRI_TYPE_NAME_SIZE = 32 };

/* Traits are bits, so that one test covers several. */
typedef enum {
    /* What it is to its nodes. Each type has exactly one of these three. */
    HPRI_WALL = 1 << 0, /* they keep to it */
    HPRI_FREE = 1 << 1, /* they move with the material under every motion, and feel its load */
    HPRI_OPEN = 1 << 2, /* material passes; see hpri_side_stays() in nodal/nodal.h */

    /* The material moves with the wall along it too. */
    HPRI_STICKS = 1 << 3,
    /* Another material lies beyond it. */
    HPRI_JOINS = 1 << 4,
    /* Its flux looks into the cell, and at what the rim remembers. */
    HPRI_LOOKS_INSIDE = 1 << 5,
    /* Nothing that is given fixes the flow through it: see update/outlets.c. */
    HPRI_DRIFTS = 1 << 6,
    HPRI_FOR_FLUIDS = 1 << 7,
    /* The state that it is given is at rest, whatever its velocity. */
    HPRI_AT_REST = 1 << 8,

    /* The values that a host may give it. A state is the material outside, and must be given. */
    HPRI_TAKES_VELOCITY = 1 << 9,
    HPRI_TAKES_TRACTION = 1 << 10,
    HPRI_TAKES_PRESSURE = 1 << 11,
    HPRI_TAKES_STATE = 1 << 12,
    HPRI_TAKES_TEMPERATURE = 1 << 13,
    HPRI_TAKES_HEAT_FLUX = 1 << 14,
    HPRI_TAKES_MASS_FLOW = 1 << 15
} hpri_trait;

/* The fluxes, which update/per_dim/boundary_flux.c lists. */
typedef enum {
    HPRI_WALL_FLUX,
    HPRI_SURFACE_FLUX,
    HPRI_RELAXED_SURFACE_FLUX,
    HPRI_TRANSMISSIVE_FLUX,
    HPRI_GIVEN_STATE_FLUX,
    HPRI_PRESSURE_FLUX,
    HPRI_RESERVOIR_FLUX,
    HPRI_INFLOW_FLUX,
    HPRI_INTERFACE_FLUX,
    HPRI_BOUNDARY_FLUXES
} hpri_boundary_flux_kind;

typedef struct {
    char name[HPRI_TYPE_NAME_SIZE]; /* of its public constant */
    hpri_boundary_flux_kind flux;
    unsigned traits;
} hpri_boundary_row;

extern const hpri_boundary_row hpri_boundary_types[HPRI_BOUNDARY_TYPES];

/* A mass flow follows the loads that hosts can give by face. */
enum { HPRI_LOADS = HPR_LOAD_HEAT_FLUX + 1, HPRI_LOAD_MASS_FLOW = HPRI_LOADS, HPRI_ALL_LOADS };

/* The numbers that a condition prescribes at a point: a velocity or a traction, and a pressure or a
 * mass flux. Only the fluxes need the temperature or the heat flux that follows. */
enum { HPRI_LOAD_SCALAR = 3, HPRI_LOAD_SIZE, HPRI_LOAD_HEAT = HPRI_LOAD_SIZE, HPRI_FULL_LOAD_SIZE };

typedef struct {
    char name[sizeof "temperature"];
    hpri_trait taken_by;
    int place; /* among those numbers */
} hpri_load_row;

extern const hpri_load_row hpri_loads[HPRI_ALL_LOADS];

/* Names for a message. It is a struct so that a function can return it. */
typedef struct {
    char text[HPRI_BOUNDARY_TYPES * (HPRI_TYPE_NAME_SIZE + sizeof " or ")];
} hpri_type_names;

/* The types that have a trait, as "A or B". */
hpri_type_names hpri_name_types_with(hpri_trait trait);

#endif
