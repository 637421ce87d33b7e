/* Decides what two patches, whose boxes meet, may do to each other in a step. */
#include "contact/parts.h"

typedef struct {
    hpri_scene *scene;
    int32_t indices[2];
    hpri_patch patches[2]; /* the second is shifted */
    const double *shift;
    double facing;         /* the cosine between one's normal and the other's opposite */
    double reach, deepest; /* they may touch while a gap is within -deepest and reach */
    double skin;
} couple;

/* Whether all of one patch lies before or behind the other's plane, or beside one of its edges. */
static bool is_separated(const couple *c, int s, double margin)
{
    const int dim = c->scene->mesh->dim;
    const hpri_patch *own = &c->patches[s], *other = &c->patches[1 - s];
    bool before = true, behind = true;
    for (int j = 0; j < dim; j++) {
        const double height = hpri_height_above(own, other->corners[j]);
        before &= height > c->reach + margin;
        behind &= height < -c->deepest - margin;
    }
    bool apart = before || behind;
    for (int k = 0; k < dim && !apart; k++) {
        double edge[3], turned[3], offset[3];
        hpri_subtract(own->corners[k], own->corners[(k + 1) % dim], edge);
        hpri_cross(own->normal, edge, turned);
        const double *outward = dim == 2 ? edge : turned;
        const double least = (fmax(c->reach, c->deepest) + margin) * hpri_norm(outward);
        apart = true;
        for (int j = 0; j < dim; j++) {
            hpri_subtract(other->corners[j], own->corners[k], offset);
            apart &= hpri_dot(offset, outward) > least;
        }
    }
    return apart;
}

static bool may_press(const couple *c, double turn, double margin)
{
    return c->facing > HPRI_FACING - turn && !is_separated(c, 0, margin) &&
           !is_separated(c, 1, margin);
}

static hpr_status list_pair(hpri_scene *scene, const hpri_pair *pair)
{
    if (!HPRI_MAKE_ROOM(scene, pairs))
        return HPR_ERROR_MEMORY;
    scene->pairs.items[scene->pairs.count++] = *pair;
    hpri_want_response(scene, pair->patches[0]);
    hpri_want_response(scene, pair->patches[1]);
    return HPR_OK;
}

static hpr_status list_corner(const couple *c, int s, int corner)
{
    hpri_scene *scene = c->scene;
    const int32_t patch = c->indices[s], body = scene->links[c->indices[1 - s]].body;
    double point[3];
    for (int i = 0; i < 3; i++)
        point[i] = scene->patches[patch].corners[corner][i] + (s ? 1 : -1) * c->shift[i];
    if (hpri_is_listed(scene, patch, corner, point, body, -1))
        return HPR_OK;
    hpri_approach a = hpri_approach_of(scene, patch, corner, body, -1);
    for (int i = 0; i < 3; i++)
        a.point[i] = point[i];
    if (!hpri_find_nearest(scene, &a, NULL, &a.nearest))
        return HPR_OK;
    /* In its own body, it has come from outside only if it is hardly in. */
    if (body == scene->links[patch].body &&
        -a.nearest.gap > hpri_deepest_behind(scene, a.nearest.patch, body, a.height, a.fit))
        return HPR_OK;
    return hpri_list_approach(scene, &a);
}

/* One patch's corner against the other patch. */
static hpr_status examine_corner(const couple *c, int s, int corner, bool *is_close)
{
    const hpri_scene *scene = c->scene;
    const hpri_patch *other = &c->patches[1 - s];
    const double *point = c->patches[s].corners[corner];
    const double height = hpri_height_above(other, point), most = fmax(c->reach, c->deepest);
    double barycentric[3];
    if (height > c->reach + c->skin || height < -c->deepest - c->skin)
        return HPR_OK;
    const double distance = hpri_distance_to_patch(scene->mesh->dim, other, point, barycentric);
    *is_close |= distance <= most + c->skin;
    const bool is_turned = c->facing > 0 || hpri_is_on_axis(scene, &c->patches[s], corner);
    return is_turned && distance <= most && height <= c->reach && height >= -c->deepest
               ? list_corner(c, s, corner)
               : HPR_OK;
}

hpr_status hpri_examine_pair(hpri_scene *scene, const hpri_pair *pair, bool *is_close)
{
    const int dim = scene->mesh->dim;
    const int32_t first = pair->patches[0], second = pair->patches[1];
    const hpri_patch *a = &scene->patches[first], *b = &scene->patches[second];
    const hpri_links *links = &scene->links[first];
    couple c = {scene,
                {first, second},
                {*a, *b},
                pair->shift,
                .facing = -hpri_dot(a->normal, b->normal),
                .reach = a->reach + b->reach,
                .deepest =
                    hpri_deepest_behind(scene, second, links->body, a->height, links->fit.depth),
                .skin = a->skin + b->skin};
    for (int k = 0; k < 3 * dim; k++)
        c.patches[1].corners[k / 3][k % 3] += pair->shift[k % 3];
    bool are_joined = false;
    for (int k = 0; k < 2 * dim; k++) {
        const int s = k / dim, corner = k % dim;
        if (hpri_has_vertex(scene, c.indices[1 - s], scene->links[c.indices[s]].vertices[corner]))
            are_joined = true;
        else
            HPRI_TRY(examine_corner(&c, s, corner, is_close));
    }
    /* Patches that share a node are the two sides of an edge, and press only at their others. */
    if (are_joined || !may_press(&c, HPRI_TURN, c.skin))
        return HPR_OK;
    *is_close = true;
    return may_press(&c, 0, 0) ? list_pair(scene, pair) : HPR_OK;
}
