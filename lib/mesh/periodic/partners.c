/* Periodicity from a file's pairs of nodes.
 *
 * A file also pairs nodes that are related by a rotation, and those of parts whose mesh was merely
 * copied. So only the pairs count that translate a boundary face onto one that faces the other way.
 */
#include "mesh/assemble/build.h"
#include "mesh/geometry.h"
#include "mesh/periodic/periodic.h"

typedef struct {
    hpr_mesh *mesh;
    hpri_lattice lattice;
    const hpri_keyed *partners;
    size_t partner_count;
    int32_t *pairs; /* those that count, [boundary faces * dim][2] at most */
    size_t pair_count;
} search;

static size_t first_partner(const search *s, int32_t node)
{
    return hpri_lower_bound(s->partners, s->partner_count, (uint64_t)node);
}

static bool is_partner(const search *s, size_t entry, int32_t node)
{
    return entry < s->partner_count && s->partners[entry].key == (uint64_t)node;
}

/* The partner of a node under the same translation as the pair `model`, or -1. A declared
 * translation is believed here, so that a misplaced node is later reported rather than ignored. */
static int32_t find_image(const search *s, int32_t node, const hpri_keyed *model)
{
    const hpri_lattice origin = {.tolerance = s->lattice.tolerance};
    double translation[3];
    hpri_mesh_offset(s->mesh, (int32_t)model->key, model->item, translation);
    for (size_t entry = first_partner(s, node); is_partner(s, entry, node); entry++) {
        const hpri_keyed *partner = &s->partners[entry];
        double difference[3];
        int8_t shift[3];
        hpri_mesh_offset(s->mesh, node, partner->item, difference);
        for (int i = 0; i < 3; i++)
            difference[i] -= translation[i];
        if ((model->minor > 0 && partner->minor == model->minor) ||
            hpri_lattice_contains(&origin, difference, shift))
            return partner->item;
    }
    return -1;
}

/* Whether the translation of `model` takes a side to a boundary side that faces it. The pairs of
 * nodes are left after the search's last. */
static bool has_facing_image(const search *s, int32_t side, const hpri_keyed *model)
{
    const hpr_mesh *mesh = s->mesh;
    int32_t *pair = &s->pairs[2 * s->pair_count];
    int64_t images[3];
    for (int j = 0; j < mesh->dim; j++, pair += 2) {
        pair[0] = hpri_mesh_side_node(mesh, side, j);
        pair[1] = j == 0 ? model->item : find_image(s, pair[0], model);
        if (pair[1] < 0)
            return false;
        images[j] = mesh->node_to_host[pair[1]];
    }
    const int32_t image = hpri_mesh_find_side(mesh, images);
    if (image < 0 || mesh->side_twins[image] >= 0)
        return false;
    double own[3];
    double other[3];
    hpri_mesh_side_normal(mesh, side, own);
    hpri_mesh_side_normal(mesh, image, other);
    return hpri_dot(own, other) < 0;
}

static hpr_status pair_side(search *s, int32_t side)
{
    const int32_t node = hpri_mesh_side_node(s->mesh, side, 0);
    for (size_t entry = first_partner(s, node); is_partner(s, entry, node); entry++) {
        if (!has_facing_image(s, side, &s->partners[entry]))
            continue;
        s->pair_count += (size_t)s->mesh->dim;
        double translation[3];
        hpri_mesh_offset(s->mesh, s->partners[entry].item, node, translation);
        const hpr_status status =
            hpri_lattice_extend(s->mesh->object.context, &s->lattice, translation);
        if (status != HPR_OK)
            hpri_prefix_message(s->mesh->object.context,
                                "node %lld: ", hpri_mesh_node_label(s->mesh, node));
        return status;
    }
    return HPR_OK;
}

hpr_status hpri_mesh_join_partners(hpr_mesh *mesh, hpri_keyed *partners, size_t count)
{
    hpri_sort(partners, count);
    search s = {mesh, hpri_mesh_lattice(mesh), partners, count, NULL, 0};
    const size_t boundary_count = (size_t)(mesh->face_count - mesh->interior_count);
    if (!HPRI_NEW(mesh->object.context, s.pairs, 2 * (size_t)mesh->dim * boundary_count))
        return HPR_ERROR_MEMORY;
    hpr_status status = HPR_OK;
    for (int32_t face = mesh->interior_count; face < mesh->face_count && status == HPR_OK; face++)
        status = pair_side(&s, mesh->face_sides[2 * (size_t)face]);
    if (status == HPR_OK && s.pair_count > 0)
        status = hpri_mesh_join(mesh, &s.lattice, s.pairs, s.pair_count, -1);
    hpri_free(mesh->object.context, s.pairs);
    return status;
}
