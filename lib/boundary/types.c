/* The tables of boundary types and of loads. */
#include "boundary/types.h"

#include <stdio.h>
#include <string.h>

#define ROW(type, flux, traits) [type] = {#type, flux, traits}

enum { TAKES_HEAT = HPRI_TAKES_TEMPERATURE | HPRI_TAKES_HEAT_FLUX };

const hpri_boundary_row hpri_boundary_types[HPRI_BOUNDARY_TYPES] = {
    ROW(HPR_BOUNDARY_TRANSMISSIVE, HPRI_TRANSMISSIVE_FLUX,
        HPRI_OPEN | HPRI_LOOKS_INSIDE | HPRI_DRIFTS),
    ROW(HPR_BOUNDARY_SLIP_WALL, HPRI_WALL_FLUX, HPRI_WALL | HPRI_TAKES_VELOCITY | TAKES_HEAT),
    ROW(HPR_BOUNDARY_NO_SLIP_WALL, HPRI_WALL_FLUX,
        HPRI_WALL | HPRI_STICKS | HPRI_TAKES_VELOCITY | TAKES_HEAT),
    ROW(HPR_BOUNDARY_TRACTION, HPRI_SURFACE_FLUX,
        HPRI_FREE | HPRI_TAKES_TRACTION | HPRI_TAKES_PRESSURE | TAKES_HEAT),
    ROW(HPR_BOUNDARY_FREE_RELAXED, HPRI_RELAXED_SURFACE_FLUX, HPRI_FREE),
    ROW(HPR_BOUNDARY_STATE, HPRI_GIVEN_STATE_FLUX, HPRI_OPEN | HPRI_TAKES_STATE),
    ROW(HPR_BOUNDARY_PRESSURE, HPRI_PRESSURE_FLUX,
        HPRI_OPEN | HPRI_LOOKS_INSIDE | HPRI_FOR_FLUIDS | HPRI_TAKES_PRESSURE),
    ROW(HPR_BOUNDARY_RESERVOIR, HPRI_RESERVOIR_FLUX,
        HPRI_OPEN | HPRI_LOOKS_INSIDE | HPRI_FOR_FLUIDS | HPRI_AT_REST | HPRI_TAKES_STATE),
    ROW(HPR_BOUNDARY_INFLOW, HPRI_INFLOW_FLUX,
        HPRI_OPEN | HPRI_LOOKS_INSIDE | HPRI_FOR_FLUIDS | HPRI_TAKES_VELOCITY |
            HPRI_TAKES_MASS_FLOW | HPRI_TAKES_TEMPERATURE),
    ROW(HPRI_INTERFACE, HPRI_INTERFACE_FLUX, HPRI_FREE | HPRI_JOINS),
};

const hpri_load_row hpri_loads[HPRI_ALL_LOADS] = {
    [HPR_LOAD_VELOCITY] = {"velocity", HPRI_TAKES_VELOCITY, 0},
    [HPR_LOAD_TRACTION] = {"traction", HPRI_TAKES_TRACTION, 0},
    [HPR_LOAD_PRESSURE] = {"pressure", HPRI_TAKES_PRESSURE, HPRI_LOAD_SCALAR},
    [HPR_LOAD_TEMPERATURE] = {"temperature", HPRI_TAKES_TEMPERATURE, HPRI_LOAD_HEAT},
    [HPR_LOAD_HEAT_FLUX] = {"heat flux", HPRI_TAKES_HEAT_FLUX, HPRI_LOAD_HEAT},
    [HPRI_LOAD_MASS_FLOW] = {"mass flow", HPRI_TAKES_MASS_FLOW, HPRI_LOAD_SCALAR},
};

int32_t hpr_load_components(hpr_load load)
{
    if (load < 0 || load >= HPRI_LOADS)
        return 0;
    return hpri_loads[load].place == 0 ? 3 : 1;
}

hpri_type_names hpri_name_types_with(hpri_trait trait)
{
    hpri_type_names names = {""};
    for (int type = 0; type < HPRI_BOUNDARY_TYPES; type++) {
        const size_t used = strlen(names.text);
        if (hpri_boundary_types[type].traits & trait)
            snprintf(names.text + used, sizeof names.text - used, "%s%.*s", used > 0 ? " or " : "",
                     HPRI_TYPE_NAME_SIZE, hpri_boundary_types[type].name);
    }
    return names;
}
