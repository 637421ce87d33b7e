// A C++ host that owns the time loop: the isentropic vortex at fourth order, from the single
// modules. Handles are owned by scope, and statuses become exceptions.
//
//     c++ -std=c++17 time_loop.cpp $(pkg-config --cflags --libs hprale)
#include <hpr/hpr.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <stdexcept>
#include <string>

namespace
{

constexpr int order = 4, edges = 32, max_halvings = 10;
constexpr double side = 10, end = 1, heat_ratio = 1.4, pi = 3.14159265358979323846;

// Owns a handle. Since handles retain one another, the order of destruction does not matter.
template <typename T, void (*destroy)(T **)> class Handle
{
  public:
    Handle() = default;
    Handle(const Handle &) = delete;
    Handle &operator=(const Handle &) = delete;
    ~Handle()
    {
        destroy(&pointer);
    }
    operator T *() const
    {
        return pointer;
    }
    T **out()
    {
        return &pointer;
    }

  private:
    T *pointer = nullptr;
};

// The exact solution: a vortex that drifts with velocity (1, 1) through a periodic square.
struct Vortex {
    double strength;

    void fill(const double *point, double time, double *row) const
    {
        const double x = std::remainder(point[0] - time - side / 2, side);
        const double y = std::remainder(point[1] - time - side / 2, side);
        const double swirl = strength / (2 * pi) * std::exp((1 - x * x - y * y) / 2);
        const double temperature = 1 - (heat_ratio - 1) / (2 * heat_ratio) * swirl * swirl;
        row[HPR_PRIMITIVE_DENSITY] = std::pow(temperature, 1 / (heat_ratio - 1));
        row[HPR_PRIMITIVE_VELOCITY] = 1 - swirl * y;
        row[HPR_PRIMITIVE_VELOCITY + 1] = 1 + swirl * x;
        row[HPR_PRIMITIVE_PRESSURE] = row[HPR_PRIMITIVE_DENSITY] * temperature;
    }

    // No exception may leave a callback: one that can fail returns a status.
    static hpr_status callback(void *self, int64_t count, const double *points, double time,
                               int32_t stride, double *rows) noexcept
    {
        for (int64_t i = 0; i < count; i++)
            static_cast<const Vortex *>(self)->fill(points + 3 * i, time, rows + i * stride);
        return HPR_OK;
    }
};

class Simulation
{
  public:
    Simulation()
    {
        const double lower[] = {0, 0}, upper[] = {side, side};
        check(hpr_context_create(context.out()));
        check(hpr_mesh_create_box(context, 2, lower, upper, side / edges, mesh.out()));
        for (const int axis : {0, 1})
            check(hpr_mesh_make_periodic(mesh, axis));
        check(hpr_eos_create_ideal_gas(context, heat_ratio, 2.5, eos.out()));
        check(hpr_potential_create_quadratic(eos, 1, 0.5, potential.out()));
        check(hpr_material_create(potential, material.out()));
        check(hpr_material_set_relaxation_time(material, 1e-12));
        check(hpr_state_create(mesh, material, state.out()));
        check(hpr_state_project(state, Vortex::callback, &vortex));
        check(hpr_boundary_create(mesh, boundary.out()));
        check(hpr_recon_create(state, order, recon.out()));
        check(hpr_predictor_create(recon, predictor.out()));
        check(hpr_nodal_create(predictor, boundary, nodal.out()));
        check(hpr_update_create(nodal, update.out()));
    }

    double time() const
    {
        double now = 0;
        check(hpr_state_get_time(state, &now));
        return now;
    }

    // A rejected step leaves the state as it was, so its reconstruction still holds.
    void step(double longest)
    {
        double dt = 0;
        check(hpr_update_stable_dt(update, state, nodal, &dt));
        dt = std::min(dt, longest);
        check(hpr_recon_compute(recon, state));
        hpr_status status = HPR_RETRY;
        for (int halvings = 0; halvings <= max_halvings && status == HPR_RETRY; halvings++) {
            check(hpr_predictor_compute(predictor, recon, std::ldexp(dt, -halvings)));
            check(hpr_nodal_compute(nodal, predictor));
            status = hpr_update_apply(update, predictor, nodal, state);
        }
        check(status);
    }

    double error(hpr_field field)
    {
        double norm = 0;
        check(hpr_recon_compute(recon, state));
        check(hpr_recon_measure_error(recon, Vortex::callback, &vortex, 1, &field, &norm));
        return norm;
    }

  private:
    void check(hpr_status status) const
    {
        if (status != HPR_OK)
            throw std::runtime_error(std::string(hpr_status_string(status)) + ": " +
                                     hpr_context_message(context));
    }

    Vortex vortex{5};
    Handle<hpr_context, hpr_context_destroy> context;
    Handle<hpr_mesh, hpr_mesh_destroy> mesh;
    Handle<hpr_eos, hpr_eos_destroy> eos;
    Handle<hpr_potential, hpr_potential_destroy> potential;
    Handle<hpr_material, hpr_material_destroy> material;
    Handle<hpr_state, hpr_state_destroy> state;
    Handle<hpr_boundary, hpr_boundary_destroy> boundary;
    Handle<hpr_recon, hpr_recon_destroy> recon;
    Handle<hpr_predictor, hpr_predictor_destroy> predictor;
    Handle<hpr_nodal, hpr_nodal_destroy> nodal;
    Handle<hpr_update, hpr_update_destroy> update;
};

} // namespace

int main()
{
    try {
        Simulation simulation;
        while (simulation.time() < end)
            simulation.step(end - simulation.time());
        std::printf("L2 error of density: %.7e\n", simulation.error(HPR_FIELD_DENSITY));
    } catch (const std::exception &failure) {
        std::fprintf(stderr, "%s\n", failure.what());
        return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}
