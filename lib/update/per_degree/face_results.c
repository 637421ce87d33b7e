/* Stores what the fluxes of a block of faces have added up to. */
#include "update/per_degree/face_block.h"

static void store_reports(const hpri_update_job *job, const face_block *b, const face_sums *sums)
{
    const vec area = sums->area * sums->mean_girth + TINY;
    vec totals[BOUNDARY_TAIL - REPORT] = {0};
    for (int p = 0; p < (job->by_point ? SIDE_POINTS : 1); p++) {
        UNROLL (k, BOUNDARY_TAIL - REPORT)
            totals[k] += sums->totals[p][spill_index(job) + REPORT + k];
    }
    UNROLL (k, HPRI_REPORTS)
        totals[k] /= area;
    for (int lane = 0; lane < LANES; lane++) {
        hpri_report *report = &job->update->reports[b->boundary.index[lane]];
        double *measures = job->update->transfers[b->boundary.index[lane]] + HPRI_MEASURES;
        report->area = area[lane];
        UNROLL (k, HPRI_REPORTS)
            report->means[k] = totals[k][lane];
        UNROLL (k, HPRI_MEASURE_COUNT)
            measures[k] = totals[MEASURES - REPORT + k][lane];
    }
}

static void store_spills(const hpri_update_job *job, const face_block *b, const face_sums *sums)
{
    for (int lane = 0; lane < LANES; lane++) {
        double *spills = hpri_spills(job, b->faces[lane]);
        for (int p = 0; p < SIDE_POINTS; p++) {
            UNROLL (k, SPILL)
                spills[p * SPILL + k] = sums->totals[p][spill_index(job) + k][lane];
        }
    }
}

void hpri_store_faces(const hpri_update_job *job, const face_block *b, face_sums *sums)
{
    if (b->on_boundary)
        store_reports(job, b, sums);
    if (b->on_boundary && job->by_point)
        store_spills(job, b, sums);
    for (int p = job->face_results; p < SIDE_POINTS && job->by_point; p++) {
        for (int k = 0; k < imbalance_index(job); k++)
            sums->totals[0][k] += sums->totals[p][k];
    }
    vec mass = splat(0);
    for (int p = 0; p < job->face_results; p++) {
        scatter(hpri_result(job, 0, p), job->face_stride, b->faces, imbalance_index(job),
                sums->totals[p]);
        mass += sums->totals[p][Q_RHO];
    }
    UNROLL (lane, LANES)
        job->update->mass_fluxes[b->faces[lane]] = mass[lane];
    for (int lane = 0; lane < LANES && job->by_point; lane++)
        job->update->jumps[b->faces[lane]] = sums->jump[lane];
}
