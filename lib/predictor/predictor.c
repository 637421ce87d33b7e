#include "predictor/predictor.h"

#include "simplex/geometry.h"
#include "state/sampler.h"

HPRI_DEGREE_KERNELS(hpri_predictor_kernel);

static bool allocate(hpr_predictor *self)
{
    const hpri_setup *setup = self->setup;
    const hpr_mesh *mesh = setup->mesh;
    const hpri_medium *widest = &setup->makeup.widest;
    const int dim = mesh->dim;
    const int stride = hpri_prediction_size(self, widest);
    const int64_t slots = hpri_slot_count(setup), nodes = slots * setup->element.size;
    return HPRI_ARRAY(self, records, (int64_t)mesh->facing_count * stride) &&
           HPRI_ARRAY(self, ends, nodes * (widest->coupled - HPRI_Q_A(dim))) &&
           HPRI_ARRAY(self, corners, slots * HPRI_NODAL_VALUES(dim)) &&
           HPRI_ARRAY(self, hoops,
                      nodes * mesh->axisymmetric * HPRI_TIME_NODES(setup->element.degree)) &&
           HPRI_ARRAY(self, plastic_work,
                      (int64_t)setup->blocks * HPRI_MAX_LANES * setup->makeup.has_solid) &&
           HPRI_ARRAY(self, failed, mesh->owned_count);
}

static hpr_status bind(hpr_predictor *self)
{
    if (self->bound == self->setup->stamp)
        return HPR_OK;
    hpri_free_arrays(self->object.context, &self->arrays);
    self->bound = self->stamp = 0;
    HPRI_TRY(hpri_agree(self->object.context, allocate(self) ? HPR_OK : HPR_ERROR_MEMORY));
    self->bound = self->setup->stamp;
    return HPR_OK;
}

/* Sources may be given at any time, so they get their memory when they are first needed. */
static hpr_status reserve_sources(hpr_predictor *self)
{
    const hpri_element *element = &self->setup->element;
    const int64_t values =
        hpri_slot_count(self->setup) * HPRI_TIME_NODES(element->degree) * element->size;
    const bool ready =
        (!hpri_has_sources(self) || HPRI_ARRAY(self, sources, values * (element->dim + 1))) &&
        (self->gravity_function == NULL || HPRI_ARRAY(self, accelerations, values * element->dim));
    return ready ? HPR_OK : HPR_ERROR_MEMORY;
}

hpr_status hpr_predictor_create(hpr_recon *recon, hpr_predictor **predictor)
{
    HPRI_REQUIRE_HANDLE(recon);
    hpr_context *context = recon->object.context;
    HPRI_REQUIRE_POINTER(context, predictor);
    HPRI_REQUIRE(context, !hpri_is_custom(recon),
                 "recon is for the host's own fields, not for a state");
    hpr_predictor *self = *predictor = hpri_object_create_everywhere(context, sizeof *self);
    if (self == NULL)
        return HPR_ERROR_MEMORY;
    self->recon = hpri_retain(recon);
    self->setup = recon->setup;
    const hpr_status status = bind(self);
    if (status != HPR_OK)
        hpr_predictor_destroy(predictor);
    return status;
}

void hpr_predictor_destroy(hpr_predictor **predictor)
{
    if (predictor == NULL)
        return;
    hpr_predictor *self = *predictor;
    *predictor = NULL;
    if (!hpri_release(self))
        return;
    hpri_free_arrays(self->object.context, &self->arrays);
    hpr_recon_destroy(&self->recon);
    hpri_object_free(self);
}

static bool needs_finite_volumes(const hpr_predictor *predictor)
{
    return predictor->frame == HPR_FRAME_ISOPARAMETRIC || predictor->splitting;
}

static hpr_status follow_options(hpr_predictor *predictor)
{
    predictor->stamp = 0;
    if (needs_finite_volumes(predictor))
        hpri_setup_choose(predictor->setup, HPRI_ALL_VOLUMES);
    return HPR_OK;
}

hpr_status hpr_predictor_set_frame(hpr_predictor *predictor, hpr_frame frame)
{
    HPRI_REQUIRE_HANDLE(predictor);
    HPRI_REQUIRE_WITHIN(predictor->object.context, frame, 0, HPR_FRAME_ISOPARAMETRIC);
    predictor->frame = frame;
    return follow_options(predictor);
}

hpr_status hpr_predictor_set_splitting(hpr_predictor *predictor, int32_t enabled)
{
    HPRI_REQUIRE_HANDLE(predictor);
    predictor->splitting = enabled != 0;
    return follow_options(predictor);
}

static hpr_status set_sources(hpr_predictor *predictor, hpr_source_fn source,
                              hpr_cell_source_fn cell_source, void *data)
{
    predictor->source = source;
    predictor->cell_source = cell_source;
    predictor->source_data = data;
    predictor->stamp = 0;
    return HPR_OK;
}

hpr_status hpr_predictor_set_source_callback(hpr_predictor *predictor, hpr_source_fn function,
                                             void *data)
{
    HPRI_REQUIRE_HANDLE(predictor);
    return set_sources(predictor, function, NULL, data);
}

hpr_status hpr_predictor_set_cell_source_callback(hpr_predictor *predictor,
                                                  hpr_cell_source_fn function, void *data)
{
    HPRI_REQUIRE_HANDLE(predictor);
    return set_sources(predictor, NULL, function, data);
}

static hpr_status predict(hpr_predictor *predictor)
{
    hpr_context *context = predictor->object.context;
    const hpri_element *element = &predictor->setup->element;
    HPRI_TRY(reserve_sources(predictor));
    HPRI_TRY(hpri_evaluate_gravity(predictor));
    return hpri_run(context,
                    HPRI_FOR_DEGREE(hpri_predictor_kernel, context, element->dim, element->degree),
                    predictor, predictor->setup->blocks);
}

hpr_status hpr_predictor_compute(hpr_predictor *predictor, const hpr_recon *recon, double dt)
{
    HPRI_REQUIRE_HANDLE(predictor);
    hpr_context *context = predictor->object.context;
    HPRI_REQUIRE(context, recon == predictor->recon,
                 "recon is not the one that the predictor was created with");
    HPRI_REQUIRE_ABOVE(context, dt, 0);
    HPRI_TRY(hpri_recon_require_current(recon, __func__));
    HPRI_REQUIRE(context, predictor->setup->evolved_degree == 0 || !needs_finite_volumes(predictor),
                 "the discontinuous Galerkin method has no %s",
                 predictor->splitting ? "splitting" : "isoparametric frame");
    HPRI_TRY(bind(predictor));
    predictor->stamp = 0;
    predictor->state = recon->state;
    predictor->dt = dt;
    predictor->stride = hpri_prediction_size(predictor, &recon->state->live);
    HPRI_TRY(hpri_agree(context, predict(predictor)));
    hpri_exchange_halo(context, predictor->state->mesh->halo, HPRI_HALO_FACING_CELLS,
                       predictor->records, (size_t)predictor->stride * sizeof(double));
    predictor->recon_stamp = recon->stamp;
    predictor->stamp = hpri_stamp(context);
    return HPR_OK;
}

hpr_status hpri_predictor_require_current(const hpr_predictor *predictor, const char *function)
{
    const hpr_recon *recon = predictor->recon;
    if (predictor->stamp == 0)
        return HPRI_FAIL(predictor->object.context, HPR_ERROR_ORDER,
                         "%s: the prediction is not computed; call hpr_predictor_compute()",
                         function);
    if (predictor->recon_stamp != recon->stamp || !hpri_recon_is_current(recon))
        return HPRI_FAIL(predictor->object.context, HPR_ERROR_ORDER,
                         "%s: the prediction is stale, since the state or its reconstruction has "
                         "changed; call hpr_recon_compute() and hpr_predictor_compute()",
                         function);
    return HPR_OK;
}

void hpri_predictor_fields(const hpr_predictor *predictor, int32_t cell, const double *point,
                           double fraction, double reach, int count, double *fields)
{
    const hpri_element *element = &predictor->setup->element;
    const int dim = element->dim;
    const double *record = predictor->records + (ptrdiff_t)cell * predictor->stride;
    const int time_stride =
        hpri_time_stride(hpri_cell_medium(predictor->state, cell), element->size);
    double start[3], barycentric[4], space[HPRI_MAX_BASIS], time[HPRI_MAX_TIME_NODES];
    for (int i = 0; i < dim; i++)
        start[i] = point[i] - fraction * predictor->dt * record[HPRI_P_VELOCITY(dim) + i];
    hpri_simplex_barycentric(dim, hpri_record(predictor->state, cell), start, barycentric);
    hpri_simplex_pull_in(dim, -reach, barycentric);
    hpri_element_basis(element, barycentric, space);
    hpri_element_time_basis(element, fraction, time);
    for (int f = 0; f < count; f++) {
        const double *nodal = record + HPRI_P_HEAD(dim) + f * element->size;
        double change = 0;
        for (int t = 0; t < element->time_count; t++) {
            for (int k = 0; k < element->size; k++)
                change += time[t] * space[k] * (nodal[t * time_stride + k] - nodal[0]);
        }
        fields[f] = nodal[0] + change;
    }
}

static hpr_status sample_point(const hpr_predictor *predictor, int64_t host_cell,
                               const double *point, double fraction, hpri_sampler *sampler,
                               double *target)
{
    const hpr_state *state = predictor->state;
    const int32_t cell = state->mesh->host_to_cell[host_cell];
    const hpri_medium *medium = hpri_cell_medium(state, cell);
    double fields[HPRI_MAX_FIELDS(3)] = {0}, variables[HPRI_MAX_COMPONENTS];
    hpri_predictor_fields(predictor, cell, point, fraction, INFINITY, medium->fields, fields);
    if (!(fields[0] > 0))
        return HPRI_FAIL(state->object.context, HPR_ERROR_RANGE,
                         "the prediction of cell %lld has no positive density at (%g, %g, %g)",
                         (long long)host_cell, point[0], point[1], point[2]);
    for (int v = 0; v < medium->variables; v++)
        variables[v] = fields[hpri_field_of(state->dim, medium->model, v)];
    return hpri_sample(sampler, cell, medium, false, variables, target);
}

hpr_status hpr_predictor_evaluate(const hpr_predictor *predictor, int64_t count,
                                  const int64_t *cells, const double *points, double fraction,
                                  hpr_field field, double *values)
{
    HPRI_REQUIRE_HANDLE(predictor);
    hpr_context *context = predictor->object.context;
    HPRI_REQUIRE_ARRAY(context, cells, count);
    HPRI_REQUIRE_FINITE(context, points, 3 * count);
    HPRI_REQUIRE(context, isgreaterequal(fraction, 0) && fraction <= 1,
                 "fraction is %g; it must be from 0 to 1", fraction);
    HPRI_REQUIRE_STATE_FIELD(context, &predictor->setup->makeup, field);
    HPRI_REQUIRE_ARRAY(context, values, count);
    HPRI_TRY(hpri_predictor_require_current(predictor, __func__));
    hpri_sampler sampler = {.state = predictor->state, .field = field};
    for (int64_t p = 0; p < count; p++) {
        HPRI_REQUIRE_CELL(predictor->setup->mesh, cells[p]);
        HPRI_TRY(sample_point(predictor, cells[p], points + 3 * p, fraction, &sampler,
                              values + p * hpr_field_components(field)));
    }
    return hpri_flush_samples(&sampler);
}
