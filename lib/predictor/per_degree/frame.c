/* Where a frame's nodes are: the way back from the curved frame, and the sources there. */
#include "predictor/per_degree/evolution.h"

/* Each step of the inversion gains a factor of the strain in one time step, which is O(h). */
enum { INVERSION_STEPS = DEGREE + 2 };

void hpri_straighten(const evolution *e, slice *s)
{
    vec bases[NODES][NODES];
    for (int node = 0; node < NODES; node++) {
        vec xi[DIM];
        UNROLL (r, DIM)
            xi[r] = e->element->nodes[node][r + 1] - s->drift[r][node];
        for (int step = 0; step < INVERSION_STEPS; step++) {
            lagrange_basis(xi, bases[node]);
            UNROLL (r, DIM)
                xi[r] = clamp(
                    e->element->nodes[node][r + 1] - interpolate(bases[node], s->drift[r]), -1, 2);
        }
    }
    for (int v = 0; v < e->medium->variables; v++) {
        vec *values = s->fields[field_of(e->model, v)], curved[NODES];
        memcpy(curved, values, sizeof curved);
        for (int node = 0; node < NODES; node++)
            values[node] = interpolate(bases[node], curved);
    }
    memset(s->drift, 0, sizeof s->drift);
}

enum { POINTS = NODES * LANES };

/* The arrays of a source callback that the slice does not hold in that form. */
typedef struct {
    double time;
    double points[POINTS][3], velocity[POINTS][3], acceleration[POINTS][3];
    vec energy[NODES], heating[NODES];
} source_call;

static void place_sources(const evolution *e, const slice *s, double fraction, source_call *call)
{
    const vec *corners = e->cells.record;
    for (int node = 0; node < NODES; node++) {
        vec x[DIM];
        node_position(e->element, node, corners, x);
        UNROLL (i, DIM) {
            x[i] += fraction * e->predictor->dt * e->head[P_VELOCITY + i];
            for (int r = 0; r < DIM && e->curved; r++)
                x[i] += s->drift[r][node] * (corners[(r + 1) * DIM + i] - corners[i]);
            for (int lane = 0; lane < LANES; lane++) {
                call->points[node * LANES + lane][i] = x[i][lane];
                call->velocity[node * LANES + lane][i] = s->fields[F_V + i][node][lane];
            }
        }
        call->energy[node] = s->fields[F_U][node] / s->fields[F_RHO][node];
    }
}

/* The slice may not be closed, and has no temperature unless relaxation needs it. */
static hpri_fault call_with_cells(const evolution *e, const slice *s, source_call *call)
{
    const hpr_predictor *predictor = e->predictor;
    vec fields[MAX_FIELDS][NODES], thermo[HPRI_THERMO][NODES];
    memcpy(fields, s->fields, (size_t)e->medium->fields * sizeof *fields);
    HPRI_CHECK(
        hpri_close(e->material, e->model, HPRI_WITH_TEMPERATURE, NODES, fields[0], thermo[0]));
    int64_t cells[POINTS];
    for (int k = 0; k < POINTS; k++)
        cells[k] = predictor->setup->mesh->cell_to_host[e->cells.cells[k % LANES]];
    const hpr_status status = predictor->cell_source(
        predictor->source_data, POINTS, cells, call->points[0], call->time,
        (const double *)s->fields[F_RHO], call->velocity[0], (const double *)call->energy,
        (const double *)fields[F_P], (const double *)thermo[HPRI_T_TEMPERATURE],
        call->acceleration[0], (double *)call->heating);
    return status == HPR_OK ? HPRI_NO_FAULT : HPRI_SOURCE_FAILED;
}

static hpri_fault host_sources(const evolution *e, const slice *s, double fraction,
                               vec sources[DIM + 1][NODES])
{
    const hpr_predictor *predictor = e->predictor;
    source_call call = {.time = predictor->state->time + fraction * predictor->dt};
    place_sources(e, s, fraction, &call);
    if (predictor->cell_source != NULL)
        HPRI_CHECK(call_with_cells(e, s, &call));
    else if (predictor->source(predictor->source_data, POINTS, call.points[0], call.time,
                               (const double *)s->fields[F_RHO], call.velocity[0],
                               (const double *)call.energy, call.acceleration[0],
                               (double *)call.heating) != HPR_OK)
        return HPRI_SOURCE_FAILED;
    for (int k = 0; k < POINTS; k++) {
        UNROLL (i, DIM)
            sources[i][k / LANES][k % LANES] = call.acceleration[k][i];
    }
    memcpy(sources[DIM], call.heating, sizeof call.heating);
    mask finite = ~(mask){0};
    UNROLL (k, DIM + 1)
        finite &= all_finite(NODES, sources[k]);
    return any(~finite) ? HPRI_SOURCE_NOT_FINITE : HPRI_NO_FAULT;
}

/* The start of the step serves only the first iteration, so the first time node's gravity will do.
 */
hpri_fault hpri_sources(const evolution *e, const slice *s, int t, vec sources[DIM + 1][NODES])
{
    const hpr_predictor *predictor = e->predictor;
    if (hpri_host_gives_sources(predictor))
        HPRI_CHECK(host_sources(e, s, t < 0 ? 0 : e->element->time_nodes[t], sources));
    else
        memset(sources, 0, (DIM + 1) * sizeof *sources);
    const ptrdiff_t first = ((ptrdiff_t)e->block * TIMES + (t < 0 ? 0 : t)) * DIM * NODES;
    for (int k = 0; k < DIM * NODES; k++) {
        const int i = k / NODES, node = k % NODES;
        sources[i][node] += predictor->gravity[i] - predictor->damping * s->fields[F_V + i][node];
        if (predictor->gravity_function != NULL)
            sources[i][node] += ((const vec *)predictor->accelerations)[first + k];
    }
    return HPRI_NO_FAULT;
}
