#include "state/makeup.h"

#include "core/require.h"
#include "state/method.h"
#include <hpr/state.h>
#include <string.h>

/* A fluid counts as a solid if shear waves cross the mesh this often in its relaxation time. */
static const double solid_crossings = 100;

static bool is_solid(const hpr_material *material, int dim, double measure)
{
    const double cs = material->potential->cs;
    return cs > 0 && hpri_resting_tau1(material) > solid_crossings * pow(measure, 1.0 / dim) / cs;
}

hpr_status hpr_material_is_solid(const hpr_material *material, int32_t dimension, double measure,
                                 int32_t *solid)
{
    HPRI_REQUIRE_HANDLE(material);
    HPRI_REQUIRE_WITHIN(material->object.context, dimension, 2, 3);
    HPRI_REQUIRE_ABOVE(material->object.context, measure, 0);
    HPRI_REQUIRE_POINTER(material->object.context, solid);
    *solid = is_solid(material, dimension, measure);
    return HPR_OK;
}

hpri_zone hpri_zone_create(const hpri_makeup *makeup, const hpr_mesh *mesh, int32_t index,
                           hpr_material *material)
{
    const hpri_medium whole = hpri_whole_medium(material, mesh->dim);
    return (hpri_zone){
        .material = hpri_retain(material),
        .tag = hpri_is_divided(mesh) ? mesh->regions[mesh->zones[index].region].tag : 0,
        .solid = is_solid(material, mesh->dim, makeup->measure),
        .galerkin =
            hpri_defaults_to_galerkin(material, mesh->dim, makeup->measure, mesh->axisymmetric),
        .whole = whole,
        .live = whole};
}

void hpri_zone_tune(hpri_zone *zone, hpri_waves waves)
{
    zone->whole.material = zone->live.material = hpri_tune(zone->material, waves, &zone->tuned);
}

void hpri_makeup_retune(hpri_makeup *makeup)
{
    for (hpri_zone *zone = makeup->zones; zone < makeup->zones + makeup->count; zone++)
        hpri_zone_tune(zone, (hpri_waves){zone->tuned.potential.cs, zone->tuned.material.alpha});
}

/* The number of scalars if there is none of this name. */
static int find_scalar(const hpri_makeup *makeup, const char *name)
{
    int place = 0;
    while (place < hpri_scalar_count(makeup) && strcmp(makeup->scalar_names[place], name) != 0)
        place++;
    return place;
}

static hpri_makeup leaf_of(const hpri_zone *zone)
{
    hpri_makeup leaf = {.has_solid = zone->solid,
                        .has_fluid = !zone->solid,
                        .has_galerkin = zone->galerkin,
                        .has_heat = zone->whole.model == HPRI_HEAT,
                        .widest = {.dim = zone->whole.dim, .fields = zone->whole.fields}};
    for (hpr_variable v = 0; v <= HPR_VARIABLE_SCALARS; v++)
        leaf.components[v] = hpri_component_count(&zone->whole, v);
    for (int k = 0; k < zone->material->scalar_count; k++)
        leaf.scalar_names[k] = zone->material->scalar_names[k];
    return leaf;
}

static int larger(int a, int b)
{
    return a > b ? a : b;
}

static hpr_status unite(const hpri_makeup *makeup, ptrdiff_t node)
{
    const hpri_makeup *next = &makeup->unions[2 * node + 1];
    hpri_makeup *sum = &makeup->unions[node];
    *sum = makeup->unions[2 * node];
    sum->has_solid |= next->has_solid;
    sum->has_fluid |= next->has_fluid;
    sum->has_galerkin |= next->has_galerkin;
    sum->has_heat |= next->has_heat;
    sum->widest.fields = larger(sum->widest.fields, next->widest.fields);
    for (hpr_variable v = 0; v < HPR_VARIABLE_SCALARS; v++)
        sum->components[v] = larger(sum->components[v], next->components[v]);
    for (int k = 0; k < hpri_scalar_count(next); k++) {
        const int place = find_scalar(sum, next->scalar_names[k]);
        if (place == HPR_MAX_SCALARS)
            return HPRI_FAIL(makeup->zones->material->object.context, HPR_ERROR_ARGUMENT,
                             "\"%s\" is one scalar too many: all materials together have at most "
                             "%d names",
                             next->scalar_names[k], HPR_MAX_SCALARS);
        if (place == hpri_scalar_count(sum))
            sum->scalar_names[sum->components[HPR_VARIABLE_SCALARS]++] = next->scalar_names[k];
    }
    return HPR_OK;
}

/* Takes over the root of the tree, after one zone has changed. */
static void take_root(hpri_makeup *makeup, int32_t changed)
{
    hpri_makeup all = makeup->unions[1];
    all.count = makeup->count;
    all.zones = makeup->zones;
    all.measure = makeup->measure;
    all.unions = makeup->unions;
    all.leaves = makeup->leaves;
    for (hpr_variable v = 0; v < HPR_VARIABLE_SCALARS; v++)
        all.widest.coupled += all.components[v];
    all.widest.variables = all.widest.coupled + hpri_scalar_count(&all);
    bool reordered = hpri_scalar_count(&all) != hpri_scalar_count(makeup);
    for (int k = 0; k < hpri_scalar_count(&all); k++)
        reordered |= find_scalar(makeup, all.scalar_names[k]) != k;
    *makeup = all;
    const hpri_zone *end = all.zones + (reordered ? all.count : changed + 1);
    for (hpri_zone *zone = all.zones + (reordered ? 0 : changed); zone < end; zone++) {
        for (int k = 0; k < zone->material->scalar_count; k++)
            zone->scalar_places[k] = find_scalar(&all, zone->material->scalar_names[k]);
    }
}

hpr_status hpri_makeup_create(const hpr_mesh *mesh, hpr_material *material, hpri_makeup *makeup)
{
    *makeup = (hpri_makeup){.leaves = 1};
    hpr_mesh_get_measure(mesh, &makeup->measure);
    while (makeup->leaves < hpri_zone_count(mesh))
        makeup->leaves *= 2;
    if (!HPRI_NEW(mesh->object.context, makeup->zones, hpri_zone_count(mesh)) ||
        !HPRI_NEW(mesh->object.context, makeup->unions, 2 * makeup->leaves))
        return HPR_ERROR_MEMORY;
    for (int32_t k = 0; k < hpri_zone_count(mesh); k++) {
        makeup->zones[makeup->count++] = hpri_zone_create(makeup, mesh, k, material);
        makeup->unions[makeup->leaves + k] = leaf_of(&makeup->zones[k]);
    }
    for (int32_t node = makeup->leaves - 1; node > 0; node--)
        HPRI_TRY(unite(makeup, node));
    take_root(makeup, 0);
    return HPR_OK;
}

hpr_status hpri_makeup_swap(hpri_makeup *makeup, int32_t index, hpri_zone *zone)
{
    const hpri_zone before = makeup->zones[index];
    makeup->zones[index] = *zone;
    *zone = before;
    makeup->unions[makeup->leaves + index] = leaf_of(&makeup->zones[index]);
    for (int32_t node = (makeup->leaves + index) / 2; node > 0; node /= 2)
        HPRI_TRY(unite(makeup, node));
    take_root(makeup, index);
    return HPR_OK;
}

hpr_status hpri_makeup_copy(hpr_context *context, const hpri_makeup *source, hpri_makeup *copy)
{
    hpri_zone *zones = NULL;
    *copy = (hpri_makeup){0};
    if (!HPRI_NEW(context, zones, source->count))
        return HPR_ERROR_MEMORY;
    *copy = *source;
    copy->zones = zones;
    copy->unions = NULL;
    for (int32_t k = 0; k < source->count; k++) {
        zones[k] = source->zones[k];
        hpri_retain(zones[k].material);
    }
    hpri_makeup_retune(copy);
    return HPR_OK;
}

void hpri_makeup_free(hpr_context *context, hpri_makeup *makeup)
{
    for (int32_t k = 0; k < makeup->count; k++)
        hpr_material_destroy(&makeup->zones[k].material);
    hpri_free(context, makeup->zones);
    hpri_free(context, makeup->unions);
    *makeup = (hpri_makeup){0};
}

bool hpri_same_makeup(const hpri_makeup *a, const hpri_makeup *b)
{
    bool same = a->count == b->count;
    for (int32_t k = 0; k < a->count && same; k++)
        same =
            a->zones[k].material == b->zones[k].material && a->zones[k].solid == b->zones[k].solid;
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
    return hpri_batch_from_callback(zone->whole.material, zone->whole.dim, count, points, time,
                                    zone->tag > 0 ? translate_rows : function,
                                    zone->tag > 0 ? &t : data, batch);
}

void hpri_zone_field(const hpri_zone *zone, const hpri_batch *batch, hpr_field field,
                     double *values)
{
    if (field != HPR_FIELD_MATERIAL && field < HPR_FIELD_SCALAR) {
        hpri_batch_field(zone->whole.material, batch, field, values);
        return;
    }
    for (int i = 0; i < batch->count; i++)
        values[i] = field == HPR_FIELD_MATERIAL ? zone->tag : 0;
    for (int k = 0; k < zone->material->scalar_count; k++) {
        if (field == HPR_FIELD_SCALAR + zone->scalar_places[k])
            hpri_batch_field(zone->material, batch, HPR_FIELD_SCALAR + k, values);
    }
}
