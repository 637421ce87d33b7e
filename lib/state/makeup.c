#include "state/makeup.h"

#include <string.h>

/* A fluid counts as a solid if shear waves cross the mesh this often in its relaxation time. */
static const double solid_crossings = 100;

static hpri_zone zone_of(const hpr_mesh *mesh, int32_t index, hpr_material *material, double size)
{
    const hpri_medium whole = hpri_whole_medium(material, mesh->dim);
    return (hpri_zone){
        .material = hpri_retain(material),
        .tag = hpri_is_divided(mesh) ? mesh->regions[mesh->zones[index].region].tag : 0,
        .solid = hpri_resting_tau1(material) > solid_crossings * size / material->potential->cs,
        .whole = whole,
        .live = whole};
}

static double size_of(const hpr_mesh *mesh)
{
    double measure = 0;
    hpr_mesh_get_measure(mesh, &measure);
    return pow(measure, 1.0 / mesh->dim);
}

static hpr_status place_scalars(hpri_makeup *makeup, hpri_zone *zone)
{
    int *count = &makeup->components[HPR_VARIABLE_SCALARS];
    for (int k = 0; k < zone->material->scalar_count; k++) {
        const char *name = zone->material->scalar_names[k];
        int place = 0;
        while (place < *count && strcmp(makeup->scalar_names[place], name) != 0)
            place++;
        if (place == HPR_MAX_SCALARS)
            return HPRI_FAIL(zone->material->object.context, HPR_ERROR_ARGUMENT,
                             "\"%s\" is one scalar too many: all materials together have at most "
                             "%d names",
                             name, HPR_MAX_SCALARS);
        if (place == *count)
            makeup->scalar_names[(*count)++] = name;
        zone->scalar_places[k] = place;
    }
    return HPR_OK;
}

/* Finds what follows from all the zones together. */
static hpr_status unite(hpri_makeup *makeup)
{
    *makeup = (hpri_makeup){.count = makeup->count, .zones = makeup->zones};
    hpri_medium *widest = &makeup->widest;
    for (hpri_zone *zone = makeup->zones; zone < makeup->zones + makeup->count; zone++) {
        HPRI_TRY(place_scalars(makeup, zone));
        makeup->has_solid |= zone->solid;
        makeup->has_fluid |= !zone->solid;
        makeup->has_heat |= zone->whole.model == HPRI_HEAT;
        widest->dim = zone->whole.dim;
        widest->fields = zone->whole.fields > widest->fields ? zone->whole.fields : widest->fields;
        for (hpr_variable v = 0; v < HPR_VARIABLE_SCALARS; v++) {
            if (hpri_component_count(&zone->whole, v) > 0)
                makeup->components[v] = hpri_component_count(&zone->whole, v);
        }
    }
    for (hpr_variable v = 0; v < HPR_VARIABLE_SCALARS; v++)
        widest->coupled += makeup->components[v];
    widest->variables = widest->coupled + hpri_scalar_count(makeup);
    return HPR_OK;
}

hpr_status hpri_makeup_create(const hpr_mesh *mesh, hpr_material *material, hpri_makeup *makeup)
{
    const double size = size_of(mesh);
    *makeup = (hpri_makeup){0};
    if (!HPRI_NEW(mesh->object.context, makeup->zones, hpri_zone_count(mesh)))
        return HPR_ERROR_MEMORY;
    for (; makeup->count < hpri_zone_count(mesh); makeup->count++)
        makeup->zones[makeup->count] = zone_of(mesh, makeup->count, material, size);
    return unite(makeup);
}

hpr_status hpri_makeup_copy(hpr_context *context, const hpri_makeup *source, hpri_makeup *copy)
{
    hpri_zone *zones = NULL;
    *copy = (hpri_makeup){0};
    if (!HPRI_NEW(context, zones, source->count))
        return HPR_ERROR_MEMORY;
    *copy = *source;
    copy->zones = zones;
    for (int32_t k = 0; k < source->count; k++) {
        zones[k] = source->zones[k];
        hpri_retain(zones[k].material);
    }
    return HPR_OK;
}

void hpri_makeup_free(hpr_context *context, hpri_makeup *makeup)
{
    for (int32_t k = 0; k < makeup->count; k++)
        hpr_material_destroy(&makeup->zones[k].material);
    hpri_free(context, makeup->zones);
    *makeup = (hpri_makeup){0};
}

hpr_status hpri_makeup_set(const hpr_mesh *mesh, int32_t zone, hpr_material *material,
                           hpri_makeup *makeup)
{
    hpr_material *before = makeup->zones[zone].material;
    makeup->zones[zone] = zone_of(mesh, zone, material, size_of(mesh));
    hpr_material_destroy(&before);
    return unite(makeup);
}

bool hpri_same_makeup(const hpri_makeup *a, const hpri_makeup *b)
{
    bool same = a->count == b->count;
    for (int32_t k = 0; k < a->count && same; k++)
        same = a->zones[k].material == b->zones[k].material;
    return same;
}

int hpri_host_component(const hpri_makeup *makeup, const hpri_zone *zone, int component)
{
    if (component >= zone->whole.coupled)
        return makeup->widest.coupled + zone->scalar_places[component - zone->whole.coupled];
    int start = 0;
    for (hpr_variable v = 0; component >= hpri_component_count(&zone->whole, v); v++) {
        component -= hpri_component_count(&zone->whole, v);
        start += makeup->components[v];
    }
    return start + component;
}

bool hpri_makeup_has_field(const hpri_makeup *makeup, hpr_field field)
{
    switch (field) {
    case HPR_FIELD_PLASTIC_RATE:
        for (int32_t k = 0; k < makeup->count; k++) {
            if (hpri_has_yield_stress(makeup->zones[k].material))
                return true;
        }
        return false;
    case HPR_FIELD_PLASTIC_STRAIN:
        return makeup->components[HPR_VARIABLE_PLASTIC_STRAIN] > 0;
    case HPR_FIELD_DAMAGE:
        return makeup->components[HPR_VARIABLE_DAMAGE] > 0;
    case HPR_FIELD_HEAT_FLUX:
        return makeup->has_heat;
    case HPR_FIELD_MATERIAL:
        return makeup->zones[0].tag > 0;
    default:
        return true;
    }
}

typedef struct {
    const hpri_makeup *makeup;
    const hpri_zone *zone;
    hpr_primitive_fn function;
    void *data;
} translation;

/* Shows the host rows with the region's tag and all scalars, and takes the material's own back. */
static hpr_status translate_rows(void *data, int64_t count, const double *points, double time,
                                 int32_t stride, double *rows)
{
    const translation *t = data;
    const int wide = HPR_PRIMITIVE_SCALARS + hpri_scalar_count(t->makeup);
    const int common = stride < HPR_PRIMITIVE_REGION ? stride : HPR_PRIMITIVE_REGION;
    double shown[HPRI_BATCH * (HPR_PRIMITIVE_SCALARS + HPR_MAX_SCALARS)] = {0};
    for (int64_t i = 0; i < count; i++) {
        memcpy(shown + i * wide, rows + i * stride, (size_t)common * sizeof *rows);
        shown[i * wide + HPR_PRIMITIVE_REGION] = t->zone->tag;
    }
    HPRI_TRY(t->function(t->data, count, points, time, wide, shown));
    for (int64_t i = 0; i < count; i++) {
        memcpy(rows + i * stride, shown + i * wide, (size_t)common * sizeof *rows);
        for (int k = 0; k < t->zone->material->scalar_count; k++)
            rows[i * stride + HPR_PRIMITIVE_SCALARS + k] =
                shown[i * wide + HPR_PRIMITIVE_SCALARS + t->zone->scalar_places[k]];
    }
    return HPR_OK;
}

hpr_status hpri_zone_from_callback(const hpri_makeup *makeup, const hpri_zone *zone, int count,
                                   const double *points, double time, hpr_primitive_fn function,
                                   void *data, hpri_batch *batch)
{
    translation t = {makeup, zone, function, data};
    return hpri_batch_from_callback(zone->material, zone->whole.dim, count, points, time,
                                    zone->tag > 0 ? translate_rows : function,
                                    zone->tag > 0 ? &t : data, batch);
}

void hpri_zone_field(const hpri_zone *zone, const hpri_batch *batch, hpr_field field,
                     double *values)
{
    if (field != HPR_FIELD_MATERIAL && field < HPR_FIELD_SCALAR) {
        hpri_batch_field(zone->material, batch, field, values);
        return;
    }
    for (int i = 0; i < batch->count; i++)
        values[i] = field == HPR_FIELD_MATERIAL ? zone->tag : 0;
    for (int k = 0; k < zone->material->scalar_count; k++) {
        if (field == HPR_FIELD_SCALAR + zone->scalar_places[k])
            hpri_batch_field(zone->material, batch, HPR_FIELD_SCALAR + k, values);
    }
}
