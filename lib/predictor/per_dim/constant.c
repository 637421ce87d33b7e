#include "predictor/simd_predictor.h"

hpri_fault hpri_predict_constant(const hpr_predictor *predictor, const vec *conserved,
                                 constant_prediction *result)
{
    const hpr_material *material = predictor->recon->material;
    const hpri_model model = predictor->recon->state->model;
    vec thermo[HPRI_THERMO];
    fields_from_conserved(HPRI_VARIABLES(DIM, model), conserved, result->fields);
    if (model != HPRI_INVISCID && material->removes_rotation)
        hpri_remove_rotation(1, result->fields);
    if (!predictor->splitting)
        HPRI_CHECK(hpri_relax_point(material, model, predictor->dt, result->fields));
    HPRI_CHECK(hpri_close(material, model, HPRI_WITH_SPEED, 1, result->fields, thermo));
    result->speed = vsqrt(positive_part(thermo[HPRI_T_SPEED2]));
    result->shear_speed = shear_speed_of(thermo[HPRI_T_STIFFNESS]);
    return HPRI_NO_FAULT;
}
