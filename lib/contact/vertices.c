/* How patches join into bodies, and the list of the vertices that are near something. */
#include "contact/parts.h"

#include "core/sort.h"
#include <string.h>

static void number_vertices(hpri_scene *scene, hpri_keyed *corners)
{
    const int dim = scene->mesh->dim;
    const int32_t count = dim * scene->patch_count;
    for (int32_t k = 0; k < count; k++)
        corners[k] = (hpri_keyed){(uint64_t)scene->patches[k / dim].ids[k % dim],
                                  .item = 3 * (k / dim) + k % dim};
    hpri_sort(corners, (size_t)count);
    scene->vertex_count = 0;
    for (int32_t k = 0; k < count; k++) {
        const int32_t corner = scene->vertex_corners[k] = corners[k].item;
        if (k == 0 || corners[k].key != corners[k - 1].key)
            scene->vertex_start[scene->vertex_count++] = k;
        scene->links[corner / 3].vertices[corner % 3] = scene->vertex_count - 1;
    }
    scene->vertex_start[scene->vertex_count] = count;
    for (int32_t patch = 0; patch < scene->patch_count; patch++) {
        const uint64_t id = (uint64_t)scene->patches[patch].apex_id;
        const hpri_keyed *found = corners + hpri_lower_bound(corners, (size_t)count, id);
        scene->links[patch].apex = found < corners + count && found->key == id
                                       ? scene->links[found->item / 3].vertices[found->item % 3]
                                       : -1;
        scene->links[patch].first_volume = hpri_volume_behind(scene, &scene->patches[patch]);
    }
}

static int32_t find_root(hpri_links *links, int32_t patch)
{
    while (links[patch].body != patch)
        patch = links[patch].body = links[links[patch].body].body;
    return patch;
}

/* By union and find: a body is named by one of its patches. */
static void number_bodies(hpri_scene *scene)
{
    hpri_links *links = scene->links;
    for (int32_t patch = 0; patch < scene->patch_count; patch++)
        links[patch].body = patch;
    for (int32_t vertex = 0; vertex < scene->vertex_count; vertex++) {
        const int32_t first = scene->vertex_start[vertex];
        const int32_t root = find_root(links, scene->vertex_corners[first] / 3);
        for (int32_t k = first + 1; k < scene->vertex_start[vertex + 1]; k++)
            links[find_root(links, scene->vertex_corners[k] / 3)].body = root;
    }
    for (int32_t patch = 0; patch < scene->patch_count; patch++)
        links[patch].body = find_root(links, patch);
}

hpr_status hpri_link_patches(hpri_scene *scene)
{
    const int64_t count = (int64_t)scene->mesh->dim * scene->patch_count;
    hpri_keyed *corners = NULL;
    if (!HPRI_SCENE_ARRAY(scene, links, scene->patch_count) ||
        !HPRI_SCENE_ARRAY(scene, vertex_start, count + 1) ||
        !HPRI_SCENE_ARRAY(scene, vertex_corners, count) ||
        !HPRI_NEW(scene->context, corners, count))
        return HPR_ERROR_MEMORY;
    number_vertices(scene, corners);
    hpri_free(scene->context, corners);
    number_bodies(scene);
    if (!HPRI_SCENE_ARRAY(scene, last_approach, scene->vertex_count) ||
        !HPRI_SCENE_ARRAY(scene, motions, scene->vertex_count) ||
        !HPRI_SCENE_ARRAY(scene, posts, scene->vertex_count))
        return HPR_ERROR_MEMORY;
    memset(scene->last_approach, -1, (size_t)scene->vertex_count * sizeof *scene->last_approach);
    memset(scene->slots, -1, (size_t)scene->patch_count * sizeof *scene->slots);
    scene->approaches.count = 0;
    return HPR_OK;
}

int32_t hpri_vertex_of_node(const hpri_scene *scene, const hpr_boundary *boundary, int32_t index)
{
    const hpri_survey *survey = &boundary->survey;
    const int32_t side = survey->subfaces[survey->subface_start[index]].side;
    const int32_t patch = scene->side_patches[side];
    const int64_t id = scene->mesh->node_ids[survey->nodes[index]];
    int corner = scene->mesh->dim - 1;
    while (corner > 0 && scene->patches[patch].ids[corner] != id)
        corner--;
    return scene->links[patch].vertices[corner];
}

int hpri_role_in(const hpri_approach *approach)
{
    return approach->body >= 0 ? HPRI_MEETS_BODIES : HPRI_MEETS_OBSTACLES;
}

bool hpri_has_vertex(const hpri_scene *scene, int32_t patch, int32_t vertex)
{
    const int32_t *vertices = scene->links[patch].vertices;
    return vertices[0] == vertex || vertices[1] == vertex ||
           vertices[scene->mesh->dim - 1] == vertex;
}

/* The sine of a triangle's angle at a corner. */
static double sine_at(const hpri_patch *patch, int corner)
{
    double a[3], b[3];
    hpri_subtract(patch->corners[(corner + 1) % 3], patch->corners[corner], a);
    hpri_subtract(patch->corners[(corner + 2) % 3], patch->corners[corner], b);
    return 2 * patch->area / sqrt(hpri_dot(a, a) * hpri_dot(b, b));
}

/* With these weights, the mean of the normals lies along the axis of even the sharpest tip. Walls
 * count too, since they may be planes of symmetry. */
static void find_direction(const hpri_scene *scene, hpri_approach *a)
{
    double total = 0;
    for (int32_t k = scene->vertex_start[a->vertex]; k < scene->vertex_start[a->vertex + 1]; k++) {
        const hpri_patch *patch = &scene->patches[scene->vertex_corners[k] / 3];
        if (!(patch->roles & HPRI_BOUNDS))
            continue;
        const double weight =
            scene->mesh->dim == 3 ? sine_at(patch, scene->vertex_corners[k] % 3) : 1;
        total += weight;
        for (int i = 0; i < 3; i++)
            a->outward[i] += weight * patch->normal[i];
    }
    const double length = hpri_norm(a->outward);
    a->bluntness = length / total;
    for (int i = 0; i < 3 && length > 0; i++)
        a->outward[i] /= length;
}

hpri_approach hpri_approach_of(const hpri_scene *scene, int32_t patch, int corner, int32_t body,
                               int32_t obstacle)
{
    hpri_approach a = {scene->links[patch].vertices[corner], body, obstacle, .height = INFINITY,
                       .is_on_axis = hpri_is_on_axis(scene, &scene->patches[patch], corner)};
    memcpy(a.point, scene->patches[patch].corners[corner], sizeof a.point);
    for (int32_t k = scene->vertex_start[a.vertex]; k < scene->vertex_start[a.vertex + 1]; k++) {
        const int32_t index = scene->vertex_corners[k] / 3;
        const hpri_patch *own = &scene->patches[index];
        double centre[3];
        if (!(own->roles & hpri_role_in(&a)))
            continue;
        a.height = fmin(a.height, own->height);
        a.radius = fmax(a.radius, hpri_patch_centre(scene, own, centre));
        a.reach = fmax(a.reach, own->reach);
        a.fit = fmax(a.fit, scene->links[index].fit.depth);
    }
    find_direction(scene, &a);
    return a;
}

bool hpri_is_listed(const hpri_scene *scene, int32_t patch, int corner, const double point[3],
                    int32_t body, int32_t obstacle)
{
    const double tiny = 1e-6 * scene->patches[patch].height; /* copies lie a period apart */
    const hpri_approach *items = scene->approaches.items;
    for (int32_t k = scene->last_approach[scene->links[patch].vertices[corner]]; k >= 0;
         k = items[k].next) {
        double offset[3];
        hpri_subtract(items[k].point, point, offset);
        if (items[k].body == body && items[k].obstacle == obstacle &&
            hpri_dot(offset, offset) <= tiny * tiny)
            return true;
    }
    return false;
}

hpr_status hpri_list_approach(hpri_scene *scene, const hpri_approach *approach)
{
    const int32_t vertex = approach->vertex;
    if (!HPRI_MAKE_ROOM(scene, approaches))
        return HPR_ERROR_MEMORY;
    hpri_approach *added = &scene->approaches.items[scene->approaches.count];
    *added = *approach;
    added->next = scene->last_approach[vertex];
    scene->last_approach[vertex] = (int32_t)scene->approaches.count++;
    if (approach->nearest.patch >= 0)
        hpri_want_response(scene, approach->nearest.patch);
    for (int32_t k = scene->vertex_start[vertex]; k < scene->vertex_start[vertex + 1]; k++) {
        if (scene->patches[scene->vertex_corners[k] / 3].roles & hpri_role_in(approach))
            hpri_want_response(scene, scene->vertex_corners[k] / 3);
    }
    return HPR_OK;
}
