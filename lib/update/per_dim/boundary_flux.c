/* Fluxes through the boundary.
 *
 * At a wall or a free surface only waves that run into the cell exist. Across them the traction
 * changes by Z times the change of velocity, which gives whichever of the two is not prescribed.
 * No mass or heat passes (spill.c has the free surface's part in that). Open boundaries take the
 * interior flux, with a state outside. */
#include "update/simd_flux.h"

hpri_fault hpri_load_boundary(const hpri_update_job *job, const int32_t faces[LANES],
                              const int32_t cells[LANES], boundary_block *b)
{
    const hpr_boundary *boundary = job->update->nodal->boundary;
    const hpr_mesh *mesh = boundary->mesh;
    for (int lane = 0; lane < LANES; lane++) {
        const hpri_condition *condition =
            hpri_side_condition(boundary, mesh->face_sides[2 * (ptrdiff_t)faces[lane]]);
        b->index[lane] = faces[lane] - mesh->interior_count;
        b->type[lane] = condition->type;
        b->varies[lane] = -(int64_t)hpri_condition_varies(condition);
        UNROLL (k, HPRI_LOAD_SIZE)
            b->load[k][lane] = condition->load[k];
        const int32_t *contacts = boundary->face_contacts[b->index[lane]];
        const uint8_t *corners = job->update->faces[faces[lane]].corners[0];
        UNROLL (k, DIM * DIM)
            b->bends[k / DIM][k % DIM][lane] =
                job->update->nodal->bends[contacts[corners[k / DIM]]][k % DIM];
    }
    return any(b->type == HPR_BOUNDARY_TRANSMISSIVE) ? predict_cells(job, cells, &b->mean)
                                                     : HPRI_NO_FAULT;
}

typedef struct {
    vec traction[DIM], velocity[DIM];
    vec working[DIM]; /* the velocity at which the traction does work */
} contact;

/* The material moves with the face, and at a no-slip wall with the wall. The impedance grows with
 * the jump as a shock's does, which lets a piston push a cold gas. A face that slides round a curve
 * sweeps though the wall stands. It pushes no harder than the wall would, or it could cool the gas
 * below zero. */
INLINE contact at_wall(mask sticks, const face_point *point, const trace *inside,
                       const vec *traction, const vec *load)
{
    const vec *n = point->normal, *v = inside->fields + F_V, rho = inside->fields[F_RHO];
    const vec jump = point->speed - dot(v, n), pushing = dot(traction, n);
    const vec slipping = dot(load, n) - dot(v, n);
    const vec push = vmax(vmin(jump, slipping), vmin(vmax(jump, slipping), splat(0)));
    contact c;
    UNROLL (i, DIM) {
        const vec slip = choose(sticks, load[i] - v[i] - slipping * n[i], splat(0));
        const vec friction = traction[i] - pushing * n[i] + rho * inside->shear_speed * slip;
        c.traction[i] = (pushing + rho * (inside->speed + positive_part(-push)) * push) * n[i] +
                        choose(sticks, friction, splat(0));
        c.velocity[i] = v[i] + jump * n[i] + slip;
        c.working[i] = load[i];
    }
    return c;
}

/* The load acts on the smooth surface. A flat face that leans from it also carries `leaning`, part
 * of the stress along the surface. To relieve that too would make a bent or twisted body creep. */
INLINE contact at_surface(const face_point *point, const trace *inside, const vec *traction,
                          const vec *load, const vec *leaning)
{
    const vec *n = point->normal, rho = inside->fields[F_RHO];
    const vec normal = 1 / vmax(rho * inside->speed, splat(TINY));
    const vec shear =
        choose(inside->shear_speed > 0, 1 / vmax(rho * inside->shear_speed, splat(TINY)), splat(0));
    vec excess[DIM];
    contact c;
    UNROLL (i, DIM) {
        c.traction[i] = load[i] - load[HPRI_LOAD_PRESSURE] * n[i];
        excess[i] = c.traction[i] + leaning[i] - traction[i];
    }
    UNROLL (i, DIM) {
        c.velocity[i] =
            inside->fields[F_V + i] + shear * excess[i] + (normal - shear) * dot(excess, n) * n[i];
        c.working[i] = c.velocity[i];
    }
    return c;
}

/* The free surface of Boscheri, Dumbser and Loubere: Rusanov's flux with a ghost of opposite
 * pressure, whose A mirrors the cell's about the fully relaxed one. */
static hpri_fault relax_surface(const hpri_update_job *job, mask lanes, const face_point *point,
                                const trace *inside, const vec *traction, vec *result)
{
    const hpr_material *material = job->state->material;
    const hpri_model model = job->state->model;
    const hpr_material fluid = {.potential = material->potential, .law = HPRI_VISCOUS};
    const vec *f = inside->fields;
    vec ghost[MAX_FIELDS], thermo[HPRI_THERMO], outside[DIM];
    memcpy(ghost, f, (size_t)HPRI_FIELDS(DIM, model) * sizeof *f);
    ghost[F_RHO] = vmax(f[F_RHO], splat(1e-6 * material->potential->rho0));
    ghost[F_P] = -f[F_P];
    if (model != HPRI_INVISCID) {
        HPRI_CHECK(hpri_relax_point(&fluid, HPRI_SHEAR, job->predictor->dt, ghost));
        UNROLL (k, DISTORTIONS) {
            vec *jump = &result[jump_index(Q_A + k)];
            *jump = choose(lanes, inside->speed * (f[F_A + k] - ghost[F_A + k]), *jump);
            ghost[F_A + k] = 2 * ghost[F_A + k] - f[F_A + k];
        }
        HPRI_CHECK(hpri_potential_apply(material->potential, 0, 1, ghost, thermo));
    }
    traction_of(model, 1, 0, ghost, point->normal, outside);
    UNROLL (i, DIM) {
        outside[i] = -0.5 * (traction[i] + outside[i]);
        result[Q_MOMENTUM + i] = choose(lanes, outside[i], result[Q_MOMENTUM + i]);
    }
    result[Q_ENERGY] = choose(lanes, dot(outside, f + F_V), result[Q_ENERGY]);
    return HPRI_NO_FAULT;
}

INLINE void find_spill(mask spills, const face_point *point, const vec *f, const vec *velocity,
                       const vec *leaning, vec *spill)
{
    const vec through = choose(spills, dot(velocity, point->normal) - point->speed, splat(0));
    spill[Q_RHO] = through * f[F_RHO];
    UNROLL (i, DIM)
        spill[Q_MOMENTUM + i] = spill[Q_RHO] * f[F_V + i] - leaning[i];
    spill[Q_ENERGY] =
        through * f[F_U] + 0.5 * spill[Q_RHO] * dot(f + F_V, f + F_V) - dot(leaning, velocity);
    spill[SPILL_AREA] = splat(1);
}

static hpri_fault closed_flux(const hpri_update_job *job, const boundary_block *b,
                              const face_point *point, const trace *inside, const vec *load,
                              const vec *bend, vec *result)
{
    const hpri_model model = job->state->model;
    const vec *n = point->normal, *f = inside->fields;
    const mask sticks = b->type == HPR_BOUNDARY_NO_SLIP_WALL;
    const mask wall = sticks | (b->type == HPR_BOUNDARY_SLIP_WALL);
    const vec u = dot(f + F_V, n) - point->speed;
    vec traction[DIM], change[DIM];
    traction_of(model, 1, 0, f, n, traction);
    const contact held = at_wall(sticks, point, inside, traction, load);
    const mask spills = b->type == HPR_BOUNDARY_TRACTION;
    vec leaning[DIM];
    traction_of(model, 1, 0, f, bend, leaning);
    UNROLL (i, DIM)
        leaning[i] = choose(spills, -leaning[i] - load[HPRI_LOAD_PRESSURE] * bend[i], splat(0));
    const contact loaded = at_surface(point, inside, traction, load, leaning);
    result[Q_RHO] = splat(0);
    UNROLL (i, DIM) {
        result[Q_MOMENTUM + i] = -choose(wall, held.traction[i], loaded.traction[i]);
        change[i] = choose(wall, held.velocity[i], loaded.velocity[i]) - f[F_V + i];
    }
    result[Q_ENERGY] =
        -choose(wall, dot(held.traction, held.working), dot(loaded.traction, loaded.working));
    result[R_SPEED] = inside->speed + vabs(u);
    find_spill(spills, point, f, loaded.velocity, leaning,
               result + HPRI_R_SIZE(DIM, job->variables));
    for (int v = Q_A; v < job->variables; v++) {
        const int k = v - Q_A, i = v - Q_J;
        if (v < Q_J)
            result[jump_index(v)] =
                k < DIM * DIM ? dot(f + F_A + k / DIM * DIM, change) * n[k % DIM] : splat(0);
        else
            result[jump_index(v)] = inside->speed * dot(f + F_J, n) * n[i] - u * f[F_J + i];
        result[jump_index(v) + 1] = splat(0);
    }
    const mask relaxed = b->type == HPR_BOUNDARY_FREE_RELAXED;
    return any(relaxed) ? relax_surface(job, relaxed, point, inside, traction, result)
                        : HPRI_NO_FAULT;
}

/* Outside a transmissive face is the cell's average. Its polynomial would extrapolate the waves
 * that come in, which is unstable. */
static hpri_fault open_flux(const hpri_update_job *job, const boundary_block *b,
                            const face_point *point, const vec *given, trace sides[2], vec *result)
{
    const mask stated = b->type == HPR_BOUNDARY_STATE;
    const int count = HPRI_FIELDS(DIM, job->state->model);
    sides[1] = any(b->type == HPR_BOUNDARY_TRANSMISSIVE) ? b->mean : sides[0];
    if (any(stated)) {
        vec q[MAX_VARIABLES];
        trace outside;
        int first = 0;
        while (!stated[first])
            first++;
        for (int v = 0; v < job->variables; v++)
            q[v] = choose(stated, given[v], splat(given[v][first]));
        HPRI_CHECK(hpri_predict_constant(job->predictor, q, &outside));
        for (int f = 0; f < count; f++)
            sides[1].fields[f] = choose(stated, outside.fields[f], sides[1].fields[f]);
        sides[1].speed = choose(stated, outside.speed, sides[1].speed);
        sides[1].shear_speed = choose(stated, outside.shear_speed, sides[1].shear_speed);
    }
    return hpri_riemann_flux(job, point, sides, result);
}

hpri_fault hpri_boundary_flux(const hpri_update_job *job, const boundary_block *b, int slot,
                              const face_point *point, trace sides[2], vec *result)
{
    const hpr_update *update = job->update;
    const hpri_element *element = &job->predictor->recon->element;
    const mask open = (b->type == HPR_BOUNDARY_TRANSMISSIVE) | (b->type == HPR_BOUNDARY_STATE);
    vec given[HPRI_PAD(MAX_VARIABLES)] = {0}, load[HPRI_LOAD_SIZE], through[MAX_RESULT] = {0};
    if (any(b->varies))
        gather(update->loads + slot * update->load_stride,
               element->time_count * element->face_count * update->load_stride, b->index,
               job->variables, given);
    UNROLL (k, HPRI_LOAD_SIZE)
        load[k] = choose(b->varies & ~open, given[k], b->load[k]);
    vec bend[DIM] = {0};
    UNROLL (k, DIM * DIM)
        bend[k % DIM] +=
            element->face_points[slot % element->face_count][k / DIM] * b->bends[k / DIM][k % DIM];
    if (any(~open))
        HPRI_CHECK(closed_flux(job, b, point, &sides[0], load, bend, result));
    if (!any(open))
        return HPRI_NO_FAULT;
    HPRI_CHECK(open_flux(job, b, point, given, sides, through));
    for (int k = 0; k < HPRI_R_SIZE(DIM, job->variables) + SPILL; k++)
        result[k] = any(~open) ? choose(open, through[k], result[k]) : through[k];
    return HPRI_NO_FAULT;
}
