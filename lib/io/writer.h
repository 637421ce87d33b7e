/* The host's own fields, as the VTU file takes them. */
#ifndef HPRI_IO_WRITER_H
#define HPRI_IO_WRITER_H

#include "state/state.h"
#include <hpr/vtu.h>

enum { HPRI_MAX_HOST_FIELDS = 64, HPRI_MAX_FIELD_COMPONENTS = 9 };

typedef struct {
    char name[HPRI_SCALAR_NAME];
    bool of_nodes;
    int32_t components;
    double *values; /* in the host's order */
    hpr_mesh *mesh; /* that they belong to */
} hpri_host_field;

struct hpr_writer {
    hpri_object object;
    hpr_state *state;
    int count;
    hpri_host_field fields[HPRI_MAX_HOST_FIELDS];
};

/* Writes a state, and then these fields. */
hpr_status hpri_vtu_write(const hpr_state *state, const hpri_host_field *fields, int count,
                          const char *path);

#endif
