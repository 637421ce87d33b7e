/* Hands the motion of the boundary's nodes to contact, and takes it back. The material that a held
 * node does not follow goes into the layer of its faces, where the forces of contact see it. */
#include "nodal/touching.h"

#include <string.h>

static double *record_of(const hpri_nodal_job *job, int32_t index)
{
    return job->nodes + (ptrdiff_t)job->boundary->survey.nodes[index] * job->state->node_stride;
}

hpr_status hpri_keep_nodes_outside(const hpri_nodal_job *job)
{
    hpr_contact *contact = job->nodal->contact;
    const hpr_boundary *boundary = job->boundary;
    const int dim = job->state->dim;
    if (contact == NULL || job->dt == 0 || !job->material || !hpri_contact_has_near_nodes(contact))
        return HPR_OK;
    for (int32_t index = 0; index < boundary->survey.node_count; index++) {
        hpri_node_motion *motion = hpri_contact_motion(contact, boundary, index);
        for (int i = 0; i < dim; i++)
            motion->travel[i] = job->dt * record_of(job, index)[dim + i];
        memcpy(motion->free, job->nodal->conditions[index].held.free, sizeof motion->free);
    }
    HPRI_TRY(hpri_hold_nodes(contact, boundary, job->predictor));
    for (int32_t index = 0; index < boundary->survey.node_count; index++) {
        const hpri_node_motion *motion = hpri_contact_motion(contact, boundary, index);
        double *record = record_of(job, index);
        for (int i = 0; i < dim && motion->is_held; i++) {
            record[i] += motion->travel[i] - job->dt * record[dim + i];
            record[dim + i] = motion->travel[i] / job->dt;
        }
    }
    return HPR_OK;
}
