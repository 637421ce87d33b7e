# Made from the C headers by `make generate`; do not edit.
"""The C functions and callbacks."""

from __future__ import annotations

from ._types import Lookup, Parameter, Signature

__all__ = ["CALLBACKS", "FUNCTIONS"]


CALLBACKS = {
    "hpr_face_fn": (
        Parameter("data", "data", "void"),
        Parameter("count", "size", "int64_t"),
        Parameter("faces", "array", "int64_t", "in", ("count",)),
        Parameter("points", "array", "double", "in", ("count", "3")),
        Parameter("normals", "array", "double", "in", ("count", "3")),
        Parameter("initial_points", "array", "double", "in", ("count", "3")),
        Parameter("time", "number", "double"),
        Parameter("components", "size", "int32_t"),
        Parameter("values", "array", "double", "out", ("count", "components")),
    ),
    "hpr_distance_fn": (
        Parameter("data", "data", "void"),
        Parameter("count", "size", "int64_t"),
        Parameter("points", "array", "double", "in", ("count", "3")),
        Parameter("distances", "array", "double", "out", ("count",)),
        Parameter("normals", "array", "double", "out", ("count", "3")),
    ),
    "hpr_pressure_fn": (
        Parameter("data", "data", "void"),
        Parameter("count", "size", "int64_t"),
        Parameter("density", "array", "double", "in", ("count",)),
        Parameter("energy", "array", "double", "in", ("count",)),
        Parameter("pressure", "array", "double", "out", ("count",)),
        Parameter("sound_speed_squared", "array", "double", "out", ("count",)),
        Parameter("gruneisen", "array", "double", "out", ("count",)),
    ),
    "hpr_temperature_fn": (
        Parameter("data", "data", "void"),
        Parameter("count", "size", "int64_t"),
        Parameter("density", "array", "double", "in", ("count",)),
        Parameter("energy", "array", "double", "in", ("count",)),
        Parameter("temperature", "array", "double", "out", ("count",)),
        Parameter("heat_capacity", "array", "double", "out", ("count",)),
    ),
    "hpr_primitive_fn": (
        Parameter("data", "data", "void"),
        Parameter("count", "size", "int64_t"),
        Parameter("points", "array", "double", "in", ("count", "3")),
        Parameter("time", "number", "double"),
        Parameter("stride", "size", "int32_t"),
        Parameter("rows", "array", "double", "inout", ("count", "stride")),
    ),
    "hpr_value_fn": (
        Parameter("data", "data", "void"),
        Parameter("count", "size", "int64_t"),
        Parameter("points", "array", "double", "in", ("count", "3")),
        Parameter("time", "number", "double"),
        Parameter("values", "array", "double", "out", ("count", "3")),
    ),
    "hpr_scalar_fn": (
        Parameter("data", "data", "void"),
        Parameter("count", "size", "int64_t"),
        Parameter("points", "array", "double", "in", ("count", "3")),
        Parameter("time", "number", "double"),
        Parameter("values", "array", "double", "out", ("count",)),
    ),
    "hpr_relaxation_fn": (
        Parameter("data", "data", "void"),
        Parameter("count", "size", "int64_t"),
        Parameter("density", "array", "double", "in", ("count",)),
        Parameter("temperature", "array", "double", "in", ("count",)),
        Parameter("stress_intensity", "array", "double", "in", ("count",)),
        Parameter("rate", "array", "double", "out", ("count",)),
    ),
    "hpr_flow_stress_fn": (
        Parameter("data", "data", "void"),
        Parameter("count", "size", "int64_t"),
        Parameter("plastic_strain", "array", "double", "in", ("count",)),
        Parameter("rate", "array", "double", "in", ("count",)),
        Parameter("temperature", "array", "double", "in", ("count",)),
        Parameter("pressure", "array", "double", "in", ("count",)),
        Parameter("flow_stress", "array", "double", "out", ("count",)),
    ),
    "hpr_potential_fn": (
        Parameter("data", "data", "void"),
        Parameter("count", "size", "int64_t"),
        Parameter("density", "array", "double", "in", ("count",)),
        Parameter("distortion", "array", "double", "in", ("9", "count")),
        Parameter("energy", "array", "double", "out", ("count",)),
        Parameter("sigma", "array", "double", "out", ("6", "count")),
        Parameter("stiffness", "array", "double", "out", ("count",)),
    ),
    "hpr_source_fn": (
        Parameter("data", "data", "void"),
        Parameter("count", "size", "int64_t"),
        Parameter("points", "array", "double", "in", ("count", "3")),
        Parameter("time", "number", "double"),
        Parameter("density", "array", "double", "in", ("count",)),
        Parameter("velocity", "array", "double", "in", ("count", "3")),
        Parameter("energy", "array", "double", "in", ("count",)),
        Parameter("acceleration", "array", "double", "out", ("count", "3")),
        Parameter("heating", "array", "double", "out", ("count",)),
    ),
    "hpr_cell_source_fn": (
        Parameter("data", "data", "void"),
        Parameter("count", "size", "int64_t"),
        Parameter("cells", "array", "int64_t", "in", ("count",)),
        Parameter("points", "array", "double", "in", ("count", "3")),
        Parameter("time", "number", "double"),
        Parameter("density", "array", "double", "in", ("count",)),
        Parameter("velocity", "array", "double", "in", ("count", "3")),
        Parameter("energy", "array", "double", "in", ("count",)),
        Parameter("pressure", "array", "double", "in", ("count",)),
        Parameter("temperature", "array", "double", "in", ("count",)),
        Parameter("acceleration", "array", "double", "out", ("count", "3")),
        Parameter("heating", "array", "double", "out", ("count",)),
    ),
    "hpr_cell_primitive_fn": (
        Parameter("data", "data", "void"),
        Parameter("count", "size", "int64_t"),
        Parameter("cells", "array", "int64_t", "in", ("count",)),
        Parameter("points", "array", "double", "in", ("count", "3")),
        Parameter("time", "number", "double"),
        Parameter("stride", "size", "int32_t"),
        Parameter("rows", "array", "double", "inout", ("count", "stride")),
    ),
    "hpr_write_fn": (
        Parameter("data", "data", "void"),
        Parameter("bytes", "size", "int64_t"),
        Parameter("buffer", "array", "void", "in", ("bytes",)),
    ),
    "hpr_read_fn": (
        Parameter("data", "data", "void"),
        Parameter("bytes", "number", "int64_t"),
        Parameter("buffer", "array", "void", "out", ("bytes",)),
    ),
    "hpr_flux_fn": (
        Parameter("data", "data", "void"),
        Parameter("count", "size", "int64_t"),
        Parameter("normals", "array", "double", "in", ("count", "3")),
        Parameter("speeds", "array", "double", "in", ("count",)),
        Parameter("stride", "size", "int32_t"),
        Parameter("left", "array", "double", "in", ("count", "stride")),
        Parameter("right", "array", "double", "in", ("count", "stride")),
        Parameter("fluxes", "array", "double", "out", ("count", "5")),
    ),
}


FUNCTIONS = {
    "hpr_basis_get_node_count": Signature("status", (
        Parameter("mesh", "handle", "hpr_mesh"),
        Parameter("degree", "number", "int32_t"),
        Parameter("count", "number", "int32_t", "out"),
    )),
    "hpr_basis_get_nodes": Signature("status", (
        Parameter("mesh", "handle", "hpr_mesh"),
        Parameter("degree", "number", "int32_t"),
        Parameter("coordinates", "array", "double", "out", ("basis nodes", "dimension + 1")),
        Parameter("weights", "array", "double", "out", ("basis nodes", "dimension + 1")),
    ), {
        "basis nodes": Lookup("hpr_basis_get_node_count", ("degree",), None),
        "dimension": Lookup("hpr_mesh_get_dimension", (), "dimension"),
    }),
    "hpr_load_components": Signature("int32_t", (
        Parameter("load", "number", "int32_t", "in", (), "Load"),
    )),
    "hpr_boundary_create": Signature("status", (
        Parameter("mesh", "handle", "hpr_mesh", "kept"),
        Parameter("boundary", "handle", "hpr_boundary", "out"),
    )),
    "hpr_boundary_destroy": Signature("void", (
        Parameter("boundary", "handle", "hpr_boundary", "inout"),
    )),
    "hpr_boundary_get_mesh": Signature("status", (
        Parameter("boundary", "handle", "hpr_boundary"),
        Parameter("mesh", "handle", "hpr_mesh", "out"),
    )),
    "hpr_boundary_set_type": Signature("status", (
        Parameter("boundary", "handle", "hpr_boundary"),
        Parameter("group", "string", "char"),
        Parameter("type", "number", "int32_t", "in", (), "BoundaryType"),
    )),
    "hpr_boundary_set_velocity": Signature("status", (
        Parameter("boundary", "handle", "hpr_boundary"),
        Parameter("group", "string", "char"),
        Parameter("velocity", "array", "double", "in", ("3",)),
    )),
    "hpr_boundary_set_velocity_callback": Signature("status", (
        Parameter("boundary", "handle", "hpr_boundary"),
        Parameter("group", "string", "char"),
        Parameter("function", "callback", "hpr_value_fn", "kept"),
        Parameter("data", "data", "void"),
    )),
    "hpr_boundary_set_mass_flow": Signature("status", (
        Parameter("boundary", "handle", "hpr_boundary"),
        Parameter("group", "string", "char"),
        Parameter("flow", "number", "double"),
    )),
    "hpr_boundary_set_mass_flow_callback": Signature("status", (
        Parameter("boundary", "handle", "hpr_boundary"),
        Parameter("group", "string", "char"),
        Parameter("function", "callback", "hpr_scalar_fn", "kept"),
        Parameter("data", "data", "void"),
    )),
    "hpr_boundary_set_pressure": Signature("status", (
        Parameter("boundary", "handle", "hpr_boundary"),
        Parameter("group", "string", "char"),
        Parameter("pressure", "number", "double"),
    )),
    "hpr_boundary_set_pressure_callback": Signature("status", (
        Parameter("boundary", "handle", "hpr_boundary"),
        Parameter("group", "string", "char"),
        Parameter("function", "callback", "hpr_scalar_fn", "kept"),
        Parameter("data", "data", "void"),
    )),
    "hpr_boundary_set_traction": Signature("status", (
        Parameter("boundary", "handle", "hpr_boundary"),
        Parameter("group", "string", "char"),
        Parameter("traction", "array", "double", "in", ("3",)),
    )),
    "hpr_boundary_set_traction_callback": Signature("status", (
        Parameter("boundary", "handle", "hpr_boundary"),
        Parameter("group", "string", "char"),
        Parameter("function", "callback", "hpr_value_fn", "kept"),
        Parameter("data", "data", "void"),
    )),
    "hpr_boundary_set_force": Signature("status", (
        Parameter("boundary", "handle", "hpr_boundary"),
        Parameter("group", "string", "char"),
        Parameter("force", "array", "double", "in", ("3",)),
    )),
    "hpr_boundary_set_force_callback": Signature("status", (
        Parameter("boundary", "handle", "hpr_boundary"),
        Parameter("group", "string", "char"),
        Parameter("function", "callback", "hpr_value_fn", "kept"),
        Parameter("data", "data", "void"),
    )),
    "hpr_boundary_set_temperature": Signature("status", (
        Parameter("boundary", "handle", "hpr_boundary"),
        Parameter("group", "string", "char"),
        Parameter("temperature", "number", "double"),
    )),
    "hpr_boundary_set_temperature_callback": Signature("status", (
        Parameter("boundary", "handle", "hpr_boundary"),
        Parameter("group", "string", "char"),
        Parameter("function", "callback", "hpr_scalar_fn", "kept"),
        Parameter("data", "data", "void"),
    )),
    "hpr_boundary_set_heat_flux": Signature("status", (
        Parameter("boundary", "handle", "hpr_boundary"),
        Parameter("group", "string", "char"),
        Parameter("flux", "number", "double"),
    )),
    "hpr_boundary_set_heat_flux_callback": Signature("status", (
        Parameter("boundary", "handle", "hpr_boundary"),
        Parameter("group", "string", "char"),
        Parameter("function", "callback", "hpr_scalar_fn", "kept"),
        Parameter("data", "data", "void"),
    )),
    "hpr_boundary_set_state_callback": Signature("status", (
        Parameter("boundary", "handle", "hpr_boundary"),
        Parameter("group", "string", "char"),
        Parameter("function", "callback", "hpr_primitive_fn", "kept"),
        Parameter("data", "data", "void"),
    )),
    "hpr_boundary_set_face_values": Signature("status", (
        Parameter("boundary", "handle", "hpr_boundary"),
        Parameter("group", "string", "char"),
        Parameter("load", "number", "int32_t", "in", (), "Load"),
        Parameter("values", "array", "double", "in", ("group faces", "components")),
    ), {
        "group faces": Lookup("hpr_mesh_get_group_face_count", ("group",), None),
        "components": Lookup("hpr_load_components", ("load",), None),
    }),
    "hpr_boundary_set_node_values": Signature("status", (
        Parameter("boundary", "handle", "hpr_boundary"),
        Parameter("group", "string", "char"),
        Parameter("load", "number", "int32_t", "in", (), "Load"),
        Parameter("values", "array", "double", "in", ("group nodes", "components")),
    ), {
        "group nodes": Lookup("hpr_mesh_get_group_node_count", ("group",), None),
        "components": Lookup("hpr_load_components", ("load",), None),
    }),
    "hpr_boundary_set_face_callback": Signature("status", (
        Parameter("boundary", "handle", "hpr_boundary"),
        Parameter("group", "string", "char"),
        Parameter("load", "number", "int32_t", "in", (), "Load"),
        Parameter("function", "callback", "hpr_face_fn", "kept"),
        Parameter("data", "data", "void"),
    )),
    "hpr_boundary_check": Signature("status", (
        Parameter("boundary", "handle", "hpr_boundary"),
    )),
    "hpr_contact_create": Signature("status", (
        Parameter("state", "handle", "hpr_state", "kept"),
        Parameter("contact", "handle", "hpr_contact", "out"),
    )),
    "hpr_contact_destroy": Signature("void", (
        Parameter("contact", "handle", "hpr_contact", "inout"),
    )),
    "hpr_contact_set_bodies": Signature("status", (
        Parameter("contact", "handle", "hpr_contact"),
        Parameter("enabled", "number", "int32_t"),
        Parameter("friction", "number", "double"),
    )),
    "hpr_contact_add_plane": Signature("status", (
        Parameter("contact", "handle", "hpr_contact"),
        Parameter("point", "array", "double", "in", ("3",)),
        Parameter("normal", "array", "double", "in", ("3",)),
        Parameter("obstacle", "number", "int32_t", "out"),
    )),
    "hpr_contact_add_sphere": Signature("status", (
        Parameter("contact", "handle", "hpr_contact"),
        Parameter("centre", "array", "double", "in", ("3",)),
        Parameter("radius", "number", "double"),
        Parameter("obstacle", "number", "int32_t", "out"),
    )),
    "hpr_contact_add_cylinder": Signature("status", (
        Parameter("contact", "handle", "hpr_contact"),
        Parameter("point", "array", "double", "in", ("3",)),
        Parameter("axis", "array", "double", "in", ("3",)),
        Parameter("radius", "number", "double"),
        Parameter("obstacle", "number", "int32_t", "out"),
    )),
    "hpr_contact_add_shape_callback": Signature("status", (
        Parameter("contact", "handle", "hpr_contact"),
        Parameter("function", "callback", "hpr_distance_fn", "kept"),
        Parameter("data", "data", "void"),
        Parameter("obstacle", "number", "int32_t", "out"),
    )),
    "hpr_contact_set_friction": Signature("status", (
        Parameter("contact", "handle", "hpr_contact"),
        Parameter("obstacle", "number", "int32_t"),
        Parameter("friction", "number", "double"),
    )),
    "hpr_contact_set_velocity": Signature("status", (
        Parameter("contact", "handle", "hpr_contact"),
        Parameter("obstacle", "number", "int32_t"),
        Parameter("velocity", "array", "double", "in", ("3",)),
    )),
    "hpr_contact_set_velocity_callback": Signature("status", (
        Parameter("contact", "handle", "hpr_contact"),
        Parameter("obstacle", "number", "int32_t"),
        Parameter("function", "callback", "hpr_value_fn", "kept"),
        Parameter("data", "data", "void"),
    )),
    "hpr_contact_set_mass": Signature("status", (
        Parameter("contact", "handle", "hpr_contact"),
        Parameter("obstacle", "number", "int32_t"),
        Parameter("mass", "number", "double"),
    )),
    "hpr_contact_check": Signature("status", (
        Parameter("contact", "handle", "hpr_contact"),
        Parameter("state", "handle", "hpr_state"),
        Parameter("boundary", "handle", "hpr_boundary"),
    )),
    "hpr_contact_get_force": Signature("status", (
        Parameter("contact", "handle", "hpr_contact"),
        Parameter("state", "handle", "hpr_state"),
        Parameter("obstacle", "number", "int32_t"),
        Parameter("force", "array", "double", "out", ("3",)),
    )),
    "hpr_contact_get_region_force": Signature("status", (
        Parameter("contact", "handle", "hpr_contact"),
        Parameter("state", "handle", "hpr_state"),
        Parameter("region", "string", "char"),
        Parameter("force", "array", "double", "out", ("3",)),
    )),
    "hpr_contact_get_pressure": Signature("status", (
        Parameter("contact", "handle", "hpr_contact"),
        Parameter("state", "handle", "hpr_state"),
        Parameter("group", "string", "char", "in", (), "", True),
        Parameter("mean", "number", "double", "out"),
        Parameter("peak", "number", "double", "out"),
        Parameter("area", "number", "double", "out"),
    )),
    "hpr_contact_get_motion": Signature("status", (
        Parameter("contact", "handle", "hpr_contact"),
        Parameter("state", "handle", "hpr_state"),
        Parameter("obstacle", "number", "int32_t"),
        Parameter("displacement", "array", "double", "out", ("3",)),
        Parameter("velocity", "array", "double", "out", ("3",)),
    )),
    "hpr_context_create": Signature("status", (
        Parameter("context", "handle", "hpr_context", "out"),
    )),
    "hpr_context_destroy": Signature("void", (
        Parameter("context", "handle", "hpr_context", "inout"),
    )),
    "hpr_context_message": Signature("string", (
        Parameter("context", "handle", "hpr_context", "in", (), "", True),
    )),
    "hpr_context_set_threads": Signature("status", (
        Parameter("context", "handle", "hpr_context"),
        Parameter("threads", "number", "int32_t"),
    )),
    "hpr_context_get_threads": Signature("status", (
        Parameter("context", "handle", "hpr_context"),
        Parameter("threads", "number", "int32_t", "out"),
    )),
    "hpr_context_set_isa": Signature("status", (
        Parameter("context", "handle", "hpr_context"),
        Parameter("isa", "number", "int32_t", "in", (), "Isa"),
    )),
    "hpr_context_get_isa": Signature("status", (
        Parameter("context", "handle", "hpr_context"),
        Parameter("isa", "number", "int32_t", "out", (), "Isa"),
    )),
    "hpr_isa_string": Signature("string", (
        Parameter("isa", "number", "int32_t", "in", (), "Isa"),
    )),
    "hpr_eos_create_ideal_gas": Signature("status", (
        Parameter("context", "handle", "hpr_context"),
        Parameter("gamma", "number", "double"),
        Parameter("cv", "number", "double"),
        Parameter("eos", "handle", "hpr_eos", "out"),
    )),
    "hpr_eos_create_stiffened_gas": Signature("status", (
        Parameter("context", "handle", "hpr_context"),
        Parameter("gamma", "number", "double"),
        Parameter("cv", "number", "double"),
        Parameter("p_inf", "number", "double"),
        Parameter("eos", "handle", "hpr_eos", "out"),
    )),
    "hpr_eos_create_noble_abel": Signature("status", (
        Parameter("context", "handle", "hpr_context"),
        Parameter("gamma", "number", "double"),
        Parameter("cv", "number", "double"),
        Parameter("p_inf", "number", "double"),
        Parameter("b", "number", "double"),
        Parameter("q", "number", "double"),
        Parameter("eos", "handle", "hpr_eos", "out"),
    )),
    "hpr_eos_create_mie_gruneisen": Signature("status", (
        Parameter("context", "handle", "hpr_context"),
        Parameter("rho0", "number", "double"),
        Parameter("c0", "number", "double"),
        Parameter("s", "number", "double"),
        Parameter("gamma0", "number", "double"),
        Parameter("eos", "handle", "hpr_eos", "out"),
    )),
    "hpr_eos_create_godunov_romenski": Signature("status", (
        Parameter("context", "handle", "hpr_context"),
        Parameter("rho0", "number", "double"),
        Parameter("k0", "number", "double"),
        Parameter("cv", "number", "double"),
        Parameter("t0", "number", "double"),
        Parameter("alpha", "number", "double"),
        Parameter("gamma", "number", "double"),
        Parameter("eos", "handle", "hpr_eos", "out"),
    )),
    "hpr_eos_create_callback": Signature("status", (
        Parameter("context", "handle", "hpr_context"),
        Parameter("pressure", "callback", "hpr_pressure_fn", "kept"),
        Parameter("temperature", "callback", "hpr_temperature_fn", "kept", (), "", True),
        Parameter("data", "data", "void"),
        Parameter("eos", "handle", "hpr_eos", "out"),
    )),
    "hpr_eos_destroy": Signature("void", (
        Parameter("eos", "handle", "hpr_eos", "inout"),
    )),
    "hpr_eos_set_thermal": Signature("status", (
        Parameter("eos", "handle", "hpr_eos"),
        Parameter("cv", "number", "double"),
        Parameter("t0", "number", "double"),
    )),
    "hpr_eos_set_linear_tension": Signature("status", (
        Parameter("eos", "handle", "hpr_eos"),
        Parameter("enabled", "number", "int32_t"),
    )),
    "hpr_eos_evaluate": Signature("status", (
        Parameter("eos", "handle", "hpr_eos"),
        Parameter("count", "size", "int64_t"),
        Parameter("density", "array", "double", "in", ("count",)),
        Parameter("energy", "array", "double", "in", ("count",)),
        Parameter("pressure", "array", "double", "out", ("count",)),
        Parameter("sound_speed", "array", "double", "out", ("count",)),
        Parameter("temperature", "array", "double", "out", ("count",)),
    )),
    "hpr_eos_energy_from_pressure": Signature("status", (
        Parameter("eos", "handle", "hpr_eos"),
        Parameter("count", "size", "int64_t"),
        Parameter("density", "array", "double", "in", ("count",)),
        Parameter("pressure", "array", "double", "in", ("count",)),
        Parameter("energy", "array", "double", "out", ("count",)),
    )),
    "hpr_eos_energy_from_entropy": Signature("status", (
        Parameter("eos", "handle", "hpr_eos"),
        Parameter("count", "size", "int64_t"),
        Parameter("density", "array", "double", "in", ("count",)),
        Parameter("entropy", "array", "double", "in", ("count",)),
        Parameter("energy", "array", "double", "out", ("count",)),
    )),
    "hpr_eos_check": Signature("status", (
        Parameter("eos", "handle", "hpr_eos"),
        Parameter("count", "size", "int64_t"),
        Parameter("density", "array", "double", "in", ("count",)),
        Parameter("energy", "array", "double", "in", ("count",)),
        Parameter("tolerance", "number", "double"),
    )),
    "hpr_field_components": Signature("int32_t", (
        Parameter("field", "number", "int32_t", "in", (), "Field"),
    )),
    "hpr_field_string": Signature("string", (
        Parameter("field", "number", "int32_t", "in", (), "Field"),
    )),
    "hpr_material_create": Signature("status", (
        Parameter("potential", "handle", "hpr_potential", "kept"),
        Parameter("material", "handle", "hpr_material", "out"),
    )),
    "hpr_material_create_elastic": Signature("status", (
        Parameter("context", "handle", "hpr_context"),
        Parameter("rho0", "number", "double"),
        Parameter("young", "number", "double"),
        Parameter("poisson", "number", "double"),
        Parameter("material", "handle", "hpr_material", "out"),
    )),
    "hpr_material_create_fluid": Signature("status", (
        Parameter("eos", "handle", "hpr_eos", "kept"),
        Parameter("mu", "number", "double"),
        Parameter("material", "handle", "hpr_material", "out"),
    )),
    "hpr_material_destroy": Signature("void", (
        Parameter("material", "handle", "hpr_material", "inout"),
    )),
    "hpr_material_set_relaxation_time": Signature("status", (
        Parameter("material", "handle", "hpr_material"),
        Parameter("tau1", "number", "double"),
    )),
    "hpr_material_set_viscosity": Signature("status", (
        Parameter("material", "handle", "hpr_material"),
        Parameter("mu", "number", "double"),
    )),
    "hpr_material_set_sutherland": Signature("status", (
        Parameter("material", "handle", "hpr_material"),
        Parameter("mu0", "number", "double"),
        Parameter("t0", "number", "double"),
        Parameter("s", "number", "double"),
    )),
    "hpr_material_set_herschel_bulkley": Signature("status", (
        Parameter("material", "handle", "hpr_material"),
        Parameter("yield", "number", "double"),
        Parameter("consistency", "number", "double"),
        Parameter("n", "number", "double"),
    )),
    "hpr_material_set_plasticity": Signature("status", (
        Parameter("material", "handle", "hpr_material"),
        Parameter("yield", "number", "double"),
        Parameter("tau0", "number", "double"),
        Parameter("exponent", "number", "double"),
    )),
    "hpr_material_set_hardening": Signature("status", (
        Parameter("material", "handle", "hpr_material"),
        Parameter("yield", "number", "double"),
        Parameter("slope", "number", "double"),
    )),
    "hpr_material_set_hardening_table": Signature("status", (
        Parameter("material", "handle", "hpr_material"),
        Parameter("count", "size", "int64_t"),
        Parameter("plastic_strain", "array", "double", "in", ("count",)),
        Parameter("flow_stress", "array", "double", "in", ("count",)),
    )),
    "hpr_material_set_johnson_cook": Signature("status", (
        Parameter("material", "handle", "hpr_material"),
        Parameter("a", "number", "double"),
        Parameter("b", "number", "double"),
        Parameter("n", "number", "double"),
        Parameter("c", "number", "double"),
        Parameter("rate0", "number", "double"),
    )),
    "hpr_material_set_flow_stress_callback": Signature("status", (
        Parameter("material", "handle", "hpr_material"),
        Parameter("function", "callback", "hpr_flow_stress_fn", "kept"),
        Parameter("data", "data", "void"),
    )),
    "hpr_material_set_softening": Signature("status", (
        Parameter("material", "handle", "hpr_material"),
        Parameter("m", "number", "double"),
        Parameter("t0", "number", "double"),
        Parameter("t_melt", "number", "double"),
    )),
    "hpr_material_set_relaxation_callback": Signature("status", (
        Parameter("material", "handle", "hpr_material"),
        Parameter("function", "callback", "hpr_relaxation_fn", "kept"),
        Parameter("data", "data", "void"),
    )),
    "hpr_material_set_heat": Signature("status", (
        Parameter("material", "handle", "hpr_material"),
        Parameter("alpha", "number", "double"),
        Parameter("t0", "number", "double"),
        Parameter("tau2", "number", "double"),
    )),
    "hpr_material_set_conductivity": Signature("status", (
        Parameter("material", "handle", "hpr_material"),
        Parameter("alpha", "number", "double"),
        Parameter("t0", "number", "double"),
        Parameter("kappa", "number", "double"),
    )),
    "hpr_material_set_fourier": Signature("status", (
        Parameter("material", "handle", "hpr_material"),
        Parameter("kappa", "number", "double"),
    )),
    "hpr_material_set_prandtl": Signature("status", (
        Parameter("material", "handle", "hpr_material"),
        Parameter("prandtl", "number", "double"),
    )),
    "hpr_material_set_rotation_removal": Signature("status", (
        Parameter("material", "handle", "hpr_material"),
        Parameter("enabled", "number", "int32_t"),
    )),
    "hpr_material_set_spall": Signature("status", (
        Parameter("material", "handle", "hpr_material"),
        Parameter("tension", "number", "double"),
    )),
    "hpr_material_set_min_pressure": Signature("status", (
        Parameter("material", "handle", "hpr_material"),
        Parameter("pressure", "number", "double"),
    )),
    "hpr_material_add_scalar": Signature("status", (
        Parameter("material", "handle", "hpr_material"),
        Parameter("name", "string", "char"),
    )),
    "hpr_material_density_from_temperature": Signature("status", (
        Parameter("material", "handle", "hpr_material"),
        Parameter("count", "size", "int64_t"),
        Parameter("pressure", "array", "double", "in", ("count",)),
        Parameter("temperature", "array", "double", "in", ("count",)),
        Parameter("density", "array", "double", "out", ("count",)),
    )),
    "hpr_material_energy_from_temperature": Signature("status", (
        Parameter("material", "handle", "hpr_material"),
        Parameter("count", "size", "int64_t"),
        Parameter("density", "array", "double", "in", ("count",)),
        Parameter("temperature", "array", "double", "in", ("count",)),
        Parameter("energy", "array", "double", "out", ("count",)),
    )),
    "hpr_material_evaluate": Signature("status", (
        Parameter("material", "handle", "hpr_material"),
        Parameter("count", "size", "int64_t"),
        Parameter("stride", "size", "int32_t"),
        Parameter("rows", "array", "double", "in", ("count", "stride")),
        Parameter("field", "number", "int32_t", "in", (), "Field"),
        Parameter("values", "array", "double", "out", ("count", "components")),
    ), {
        "components": Lookup("hpr_field_components", ("field",), None),
    }),
    "hpr_material_deform": Signature("status", (
        Parameter("material", "handle", "hpr_material"),
        Parameter("count", "size", "int64_t"),
        Parameter("dt", "number", "double"),
        Parameter("gradient", "array", "double", "in", ("count", "9")),
        Parameter("stride", "size", "int32_t"),
        Parameter("rows", "array", "double", "inout", ("count", "stride")),
    )),
    "hpr_material_relax": Signature("status", (
        Parameter("material", "handle", "hpr_material"),
        Parameter("count", "size", "int64_t"),
        Parameter("dt", "number", "double"),
        Parameter("density", "array", "double", "in", ("count",)),
        Parameter("temperature", "array", "double", "in", ("count",), "", True),
        Parameter("distortion", "array", "double", "inout", ("count", "9")),
    )),
    "hpr_material_wave_speeds": Signature("status", (
        Parameter("material", "handle", "hpr_material"),
        Parameter("count", "size", "int64_t"),
        Parameter("stride", "size", "int32_t"),
        Parameter("rows", "array", "double", "in", ("count", "stride")),
        Parameter("direction", "array", "double", "in", ("3",)),
        Parameter("speeds", "array", "double", "out", ("count", "4")),
    )),
    "hpr_mesh_create": Signature("status", (
        Parameter("context", "handle", "hpr_context"),
        Parameter("dimension", "size", "int32_t"),
        Parameter("node_count", "size", "int64_t"),
        Parameter("positions", "array", "double", "in", ("node_count", "3")),
        Parameter("cell_count", "size", "int64_t"),
        Parameter("cell_nodes", "array", "int64_t", "in", ("cell_count", "dimension + 1")),
        Parameter("mesh", "handle", "hpr_mesh", "out"),
    )),
    "hpr_mesh_create_box": Signature("status", (
        Parameter("context", "handle", "hpr_context"),
        Parameter("dimension", "size", "int32_t"),
        Parameter("lower", "array", "double", "in", ("dimension",)),
        Parameter("upper", "array", "double", "in", ("dimension",)),
        Parameter("size", "number", "double"),
        Parameter("mesh", "handle", "hpr_mesh", "out"),
    )),
    "hpr_mesh_create_box_with_planes": Signature("status", (
        Parameter("context", "handle", "hpr_context"),
        Parameter("dimension", "size", "int32_t"),
        Parameter("lower", "array", "double", "in", ("dimension",)),
        Parameter("upper", "array", "double", "in", ("dimension",)),
        Parameter("size", "number", "double"),
        Parameter("corner_count", "size", "int64_t"),
        Parameter("corners", "array", "double", "in", ("corner_count", "dimension")),
        Parameter("mesh", "handle", "hpr_mesh", "out"),
    )),
    "hpr_mesh_create_disc": Signature("status", (
        Parameter("context", "handle", "hpr_context"),
        Parameter("radius", "number", "double"),
        Parameter("size", "number", "double"),
        Parameter("mesh", "handle", "hpr_mesh", "out"),
    )),
    "hpr_mesh_read_gmsh": Signature("status", (
        Parameter("context", "handle", "hpr_context"),
        Parameter("path", "string", "char"),
        Parameter("mesh", "handle", "hpr_mesh", "out"),
    )),
    "hpr_mesh_destroy": Signature("void", (
        Parameter("mesh", "handle", "hpr_mesh", "inout"),
    )),
    "hpr_mesh_add_group": Signature("status", (
        Parameter("mesh", "handle", "hpr_mesh"),
        Parameter("name", "string", "char"),
        Parameter("tag", "number", "int32_t"),
        Parameter("face_count", "size", "int64_t"),
        Parameter("face_nodes", "array", "int64_t", "in", ("face_count", "dimension")),
    ), {
        "dimension": Lookup("hpr_mesh_get_dimension", (), "dimension"),
    }),
    "hpr_mesh_add_region": Signature("status", (
        Parameter("mesh", "handle", "hpr_mesh"),
        Parameter("name", "string", "char"),
        Parameter("tag", "number", "int32_t"),
        Parameter("cell_count", "size", "int64_t"),
        Parameter("cells", "array", "int64_t", "in", ("cell_count",)),
    )),
    "hpr_mesh_add_box_region": Signature("status", (
        Parameter("mesh", "handle", "hpr_mesh"),
        Parameter("name", "string", "char"),
        Parameter("tag", "number", "int32_t"),
        Parameter("lower", "array", "double", "in", ("dimension",)),
        Parameter("upper", "array", "double", "in", ("dimension",)),
    ), {
        "dimension": Lookup("hpr_mesh_get_dimension", (), "dimension"),
    }),
    "hpr_mesh_divide": Signature("status", (
        Parameter("mesh", "handle", "hpr_mesh"),
        Parameter("count", "size", "int32_t"),
        Parameter("tags", "array", "int32_t", "in", ("count",)),
    )),
    "hpr_mesh_set_region_cost": Signature("status", (
        Parameter("mesh", "handle", "hpr_mesh"),
        Parameter("region", "string", "char"),
        Parameter("cost", "number", "double"),
    )),
    "hpr_mesh_make_periodic": Signature("status", (
        Parameter("mesh", "handle", "hpr_mesh"),
        Parameter("axis", "number", "int32_t"),
    )),
    "hpr_mesh_make_axisymmetric": Signature("status", (
        Parameter("mesh", "handle", "hpr_mesh"),
    )),
    "hpr_mesh_is_axisymmetric": Signature("status", (
        Parameter("mesh", "handle", "hpr_mesh"),
        Parameter("axisymmetric", "number", "int32_t", "out"),
    )),
    "hpr_mesh_get_dimension": Signature("status", (
        Parameter("mesh", "handle", "hpr_mesh"),
        Parameter("dimension", "number", "int32_t", "out"),
    )),
    "hpr_mesh_get_count": Signature("status", (
        Parameter("mesh", "handle", "hpr_mesh"),
        Parameter("what", "number", "int32_t", "in", (), "MeshCount"),
        Parameter("count", "number", "int64_t", "out"),
    )),
    "hpr_mesh_get_positions": Signature("status", (
        Parameter("mesh", "handle", "hpr_mesh"),
        Parameter("positions", "array", "double", "out", ("nodes", "3")),
    ), {
        "nodes": Lookup("hpr_mesh_get_count", (1,), None),
    }),
    "hpr_mesh_get_cells": Signature("status", (
        Parameter("mesh", "handle", "hpr_mesh"),
        Parameter("cell_nodes", "array", "int64_t", "out", ("cells", "dimension + 1")),
    ), {
        "cells": Lookup("hpr_mesh_get_count", (0,), None),
        "dimension": Lookup("hpr_mesh_get_dimension", (), "dimension"),
    }),
    "hpr_mesh_get_parents": Signature("status", (
        Parameter("mesh", "handle", "hpr_mesh"),
        Parameter("parents", "array", "int64_t", "out", ("cells",)),
    ), {
        "cells": Lookup("hpr_mesh_get_count", (0,), None),
    }),
    "hpr_mesh_get_measure": Signature("status", (
        Parameter("mesh", "handle", "hpr_mesh"),
        Parameter("measure", "number", "double", "out"),
    )),
    "hpr_mesh_get_worst_cell": Signature("status", (
        Parameter("mesh", "handle", "hpr_mesh"),
        Parameter("cell", "number", "int64_t", "out"),
        Parameter("quality", "number", "double", "out"),
        Parameter("position", "array", "double", "out", ("3",)),
    )),
    "hpr_mesh_get_group": Signature("status", (
        Parameter("mesh", "handle", "hpr_mesh"),
        Parameter("index", "number", "int32_t"),
        Parameter("name", "string", "char", "out"),
        Parameter("tag", "number", "int32_t", "out"),
        Parameter("face_count", "number", "int64_t", "out"),
    )),
    "hpr_mesh_get_group_face_count": Signature("status", (
        Parameter("mesh", "handle", "hpr_mesh"),
        Parameter("group", "string", "char"),
        Parameter("count", "number", "int64_t", "out"),
    )),
    "hpr_mesh_get_group_faces": Signature("status", (
        Parameter("mesh", "handle", "hpr_mesh"),
        Parameter("group", "string", "char"),
        Parameter("face_nodes", "array", "int64_t", "out", ("group faces", "dimension")),
        Parameter("face_cells", "array", "int64_t", "out", ("group faces",)),
    ), {
        "group faces": Lookup("hpr_mesh_get_group_face_count", ("group",), None),
        "dimension": Lookup("hpr_mesh_get_dimension", (), "dimension"),
    }),
    "hpr_mesh_get_group_node_count": Signature("status", (
        Parameter("mesh", "handle", "hpr_mesh"),
        Parameter("group", "string", "char"),
        Parameter("count", "number", "int64_t", "out"),
    )),
    "hpr_mesh_get_group_nodes": Signature("status", (
        Parameter("mesh", "handle", "hpr_mesh"),
        Parameter("group", "string", "char"),
        Parameter("nodes", "array", "int64_t", "out", ("group nodes",)),
    ), {
        "group nodes": Lookup("hpr_mesh_get_group_node_count", ("group",), None),
    }),
    "hpr_mesh_get_neighbours": Signature("status", (
        Parameter("mesh", "handle", "hpr_mesh"),
        Parameter("neighbours", "array", "int64_t", "out", ("cells", "dimension + 1")),
    ), {
        "cells": Lookup("hpr_mesh_get_count", (0,), None),
        "dimension": Lookup("hpr_mesh_get_dimension", (), "dimension"),
    }),
    "hpr_mesh_exchange_halo": Signature("status", (
        Parameter("mesh", "handle", "hpr_mesh"),
        Parameter("components", "size", "int32_t"),
        Parameter("values", "array", "double", "in", ("cells", "components")),
        Parameter("halo_values", "array", "double", "out", ("halo cells", "components")),
    ), {
        "cells": Lookup("hpr_mesh_get_count", (0,), None),
        "halo cells": Lookup("hpr_mesh_get_count", (13,), None),
    }),
    "hpr_mesh_find_touching": Signature("status", (
        Parameter("mesh", "handle", "hpr_mesh"),
        Parameter("face_count", "number", "int64_t", "out"),
        Parameter("position", "array", "double", "out", ("3",)),
    )),
    "hpr_mesh_get_region": Signature("status", (
        Parameter("mesh", "handle", "hpr_mesh"),
        Parameter("index", "number", "int32_t"),
        Parameter("name", "string", "char", "out"),
        Parameter("tag", "number", "int32_t", "out"),
        Parameter("cell_count", "number", "int64_t", "out"),
    )),
    "hpr_mesh_get_region_cell_count": Signature("status", (
        Parameter("mesh", "handle", "hpr_mesh"),
        Parameter("region", "string", "char"),
        Parameter("count", "number", "int64_t", "out"),
    )),
    "hpr_mesh_get_region_cells": Signature("status", (
        Parameter("mesh", "handle", "hpr_mesh"),
        Parameter("region", "string", "char"),
        Parameter("cells", "array", "int64_t", "out", ("region cells",)),
    ), {
        "region cells": Lookup("hpr_mesh_get_region_cell_count", ("region",), None),
    }),
    "hpr_nodal_create": Signature("status", (
        Parameter("predictor", "handle", "hpr_predictor", "kept"),
        Parameter("boundary", "handle", "hpr_boundary", "kept"),
        Parameter("nodal", "handle", "hpr_nodal", "out"),
    )),
    "hpr_nodal_destroy": Signature("void", (
        Parameter("nodal", "handle", "hpr_nodal", "inout"),
    )),
    "hpr_nodal_set_method": Signature("status", (
        Parameter("nodal", "handle", "hpr_nodal"),
        Parameter("method", "number", "int32_t", "in", (), "NodalMethod"),
    )),
    "hpr_nodal_set_motion": Signature("status", (
        Parameter("nodal", "handle", "hpr_nodal"),
        Parameter("motion", "number", "int32_t", "in", (), "Motion"),
    )),
    "hpr_nodal_set_contact": Signature("status", (
        Parameter("nodal", "handle", "hpr_nodal"),
        Parameter("contact", "handle", "hpr_contact", "kept"),
    )),
    "hpr_nodal_set_motion_callback": Signature("status", (
        Parameter("nodal", "handle", "hpr_nodal"),
        Parameter("function", "callback", "hpr_value_fn", "kept"),
        Parameter("data", "data", "void"),
    )),
    "hpr_nodal_set_velocities": Signature("status", (
        Parameter("nodal", "handle", "hpr_nodal"),
        Parameter("velocities", "array", "double", "in", ("nodes", "3")),
    ), {
        "nodes": Lookup("hpr_mesh_get_count", (1,), None),
    }),
    "hpr_nodal_set_all_velocities": Signature("status", (
        Parameter("nodal", "handle", "hpr_nodal"),
        Parameter("velocities", "array", "double", "in", ("nodes", "3")),
    ), {
        "nodes": Lookup("hpr_mesh_get_count", (1,), None),
    }),
    "hpr_nodal_compute": Signature("status", (
        Parameter("nodal", "handle", "hpr_nodal"),
        Parameter("predictor", "handle", "hpr_predictor"),
    )),
    "hpr_nodal_get_velocities": Signature("status", (
        Parameter("nodal", "handle", "hpr_nodal"),
        Parameter("velocities", "array", "double", "out", ("nodes", "3")),
    ), {
        "nodes": Lookup("hpr_mesh_get_count", (1,), None),
    }),
    "hpr_potential_create_quadratic": Signature("status", (
        Parameter("eos", "handle", "hpr_eos", "kept"),
        Parameter("rho0", "number", "double"),
        Parameter("cs", "number", "double"),
        Parameter("potential", "handle", "hpr_potential", "out"),
    )),
    "hpr_potential_create_godunov_romenski": Signature("status", (
        Parameter("eos", "handle", "hpr_eos", "kept"),
        Parameter("rho0", "number", "double"),
        Parameter("cs", "number", "double"),
        Parameter("beta", "number", "double"),
        Parameter("potential", "handle", "hpr_potential", "out"),
    )),
    "hpr_potential_create_fluid": Signature("status", (
        Parameter("eos", "handle", "hpr_eos", "kept"),
        Parameter("rho0", "number", "double"),
        Parameter("cs", "number", "double"),
        Parameter("potential", "handle", "hpr_potential", "out"),
    )),
    "hpr_potential_create_callback": Signature("status", (
        Parameter("eos", "handle", "hpr_eos", "kept"),
        Parameter("rho0", "number", "double"),
        Parameter("cs", "number", "double"),
        Parameter("function", "callback", "hpr_potential_fn", "kept"),
        Parameter("data", "data", "void"),
        Parameter("potential", "handle", "hpr_potential", "out"),
    )),
    "hpr_potential_destroy": Signature("void", (
        Parameter("potential", "handle", "hpr_potential", "inout"),
    )),
    "hpr_potential_evaluate": Signature("status", (
        Parameter("potential", "handle", "hpr_potential"),
        Parameter("count", "size", "int64_t"),
        Parameter("density", "array", "double", "in", ("count",)),
        Parameter("distortion", "array", "double", "in", ("count", "9")),
        Parameter("energy", "array", "double", "out", ("count",)),
        Parameter("sigma", "array", "double", "out", ("count", "9")),
    )),
    "hpr_potential_check": Signature("status", (
        Parameter("potential", "handle", "hpr_potential"),
        Parameter("count", "size", "int64_t"),
        Parameter("distortion", "array", "double", "in", ("count", "9")),
        Parameter("tolerance", "number", "double"),
    )),
    "hpr_predictor_create": Signature("status", (
        Parameter("recon", "handle", "hpr_recon", "kept"),
        Parameter("predictor", "handle", "hpr_predictor", "out"),
    )),
    "hpr_predictor_destroy": Signature("void", (
        Parameter("predictor", "handle", "hpr_predictor", "inout"),
    )),
    "hpr_predictor_set_frame": Signature("status", (
        Parameter("predictor", "handle", "hpr_predictor"),
        Parameter("frame", "number", "int32_t", "in", (), "Frame"),
    )),
    "hpr_predictor_set_splitting": Signature("status", (
        Parameter("predictor", "handle", "hpr_predictor"),
        Parameter("enabled", "number", "int32_t"),
    )),
    "hpr_predictor_set_source_callback": Signature("status", (
        Parameter("predictor", "handle", "hpr_predictor"),
        Parameter("function", "callback", "hpr_source_fn", "kept", (), "", True),
        Parameter("data", "data", "void"),
    )),
    "hpr_predictor_set_cell_source_callback": Signature("status", (
        Parameter("predictor", "handle", "hpr_predictor"),
        Parameter("function", "callback", "hpr_cell_source_fn", "kept", (), "", True),
        Parameter("data", "data", "void"),
    )),
    "hpr_predictor_set_gravity": Signature("status", (
        Parameter("predictor", "handle", "hpr_predictor"),
        Parameter("acceleration", "array", "double", "in", ("3",)),
    )),
    "hpr_predictor_set_gravity_callback": Signature("status", (
        Parameter("predictor", "handle", "hpr_predictor"),
        Parameter("function", "callback", "hpr_value_fn", "kept"),
        Parameter("data", "data", "void"),
    )),
    "hpr_predictor_set_damping": Signature("status", (
        Parameter("predictor", "handle", "hpr_predictor"),
        Parameter("rate", "number", "double"),
    )),
    "hpr_predictor_compute": Signature("status", (
        Parameter("predictor", "handle", "hpr_predictor"),
        Parameter("recon", "handle", "hpr_recon"),
        Parameter("dt", "number", "double"),
    )),
    "hpr_predictor_evaluate": Signature("status", (
        Parameter("predictor", "handle", "hpr_predictor"),
        Parameter("count", "size", "int64_t"),
        Parameter("cells", "array", "int64_t", "in", ("count",)),
        Parameter("points", "array", "double", "in", ("count", "3")),
        Parameter("fraction", "number", "double"),
        Parameter("field", "number", "int32_t", "in", (), "Field"),
        Parameter("values", "array", "double", "out", ("count", "components")),
    ), {
        "components": Lookup("hpr_field_components", ("field",), None),
    }),
    "hpr_recon_create": Signature("status", (
        Parameter("state", "handle", "hpr_state", "kept"),
        Parameter("order", "number", "int32_t"),
        Parameter("recon", "handle", "hpr_recon", "out"),
    )),
    "hpr_recon_create_custom": Signature("status", (
        Parameter("mesh", "handle", "hpr_mesh", "kept"),
        Parameter("order", "number", "int32_t"),
        Parameter("components", "number", "int32_t"),
        Parameter("recon", "handle", "hpr_recon", "out"),
    )),
    "hpr_recon_destroy": Signature("void", (
        Parameter("recon", "handle", "hpr_recon", "inout"),
    )),
    "hpr_material_get_discretization": Signature("status", (
        Parameter("material", "handle", "hpr_material"),
        Parameter("dimension", "number", "int32_t"),
        Parameter("measure", "number", "double"),
        Parameter("axisymmetric", "number", "int32_t"),
        Parameter("discretization", "number", "int32_t", "out", (), "Discretization"),
    )),
    "hpr_recon_set_discretization": Signature("status", (
        Parameter("recon", "handle", "hpr_recon"),
        Parameter("discretization", "number", "int32_t", "in", (), "Discretization"),
    )),
    "hpr_recon_get_discretization": Signature("status", (
        Parameter("recon", "handle", "hpr_recon"),
        Parameter("discretization", "number", "int32_t", "out", (), "Discretization"),
    )),
    "hpr_recon_get_region_discretization": Signature("status", (
        Parameter("recon", "handle", "hpr_recon"),
        Parameter("region", "string", "char"),
        Parameter("discretization", "number", "int32_t", "out", (), "Discretization"),
    )),
    "hpr_recon_set_method": Signature("status", (
        Parameter("recon", "handle", "hpr_recon"),
        Parameter("method", "number", "int32_t", "in", (), "ReconMethod"),
    )),
    "hpr_recon_compute": Signature("status", (
        Parameter("recon", "handle", "hpr_recon"),
        Parameter("state", "handle", "hpr_state", "kept"),
    )),
    "hpr_recon_get_polynomials": Signature("status", (
        Parameter("recon", "handle", "hpr_recon"),
        Parameter("degree", "number", "int32_t"),
        Parameter("values", "array", "double", "out", ("cells", "basis nodes", "variables")),
    ), {
        "cells": Lookup("hpr_mesh_get_count", (0,), None),
        "basis nodes": Lookup("hpr_basis_get_node_count", ("degree",), None),
        "variables": Lookup("hpr_state_get_variable_count", (), None),
    }),
    "hpr_recon_set_polynomials": Signature("status", (
        Parameter("recon", "handle", "hpr_recon"),
        Parameter("state", "handle", "hpr_state", "kept"),
        Parameter("degree", "number", "int32_t"),
        Parameter("values", "array", "double", "in", ("cells", "basis nodes", "variables")),
    ), {
        "cells": Lookup("hpr_mesh_get_count", (0,), None),
        "basis nodes": Lookup("hpr_basis_get_node_count", ("degree",), None),
        "variables": Lookup("hpr_state_get_variable_count", (), None),
    }),
    "hpr_recon_compute_custom": Signature("status", (
        Parameter("recon", "handle", "hpr_recon"),
        Parameter("positions", "array", "double", "in", ("nodes", "3"), "", True),
        Parameter("averages", "array", "double", "in", ("cells", "components")),
    ), {
        "nodes": Lookup("hpr_mesh_get_count", (1,), None),
        "cells": Lookup("hpr_mesh_get_count", (0,), None),
    }),
    "hpr_recon_evaluate_custom": Signature("status", (
        Parameter("recon", "handle", "hpr_recon"),
        Parameter("count", "size", "int64_t"),
        Parameter("cells", "array", "int64_t", "in", ("count",)),
        Parameter("points", "array", "double", "in", ("count", "3")),
        Parameter("values", "array", "double", "out", ("count", "components")),
    )),
    "hpr_recon_sample": Signature("status", (
        Parameter("recon", "handle", "hpr_recon"),
        Parameter("count", "size", "int64_t"),
        Parameter("points", "array", "double", "in", ("count", "3")),
        Parameter("field", "number", "int32_t", "in", (), "Field"),
        Parameter("values", "array", "double", "out", ("count", "components")),
    ), {
        "components": Lookup("hpr_field_components", ("field",), None),
    }),
    "hpr_recon_sample_tracers": Signature("status", (
        Parameter("recon", "handle", "hpr_recon"),
        Parameter("field", "number", "int32_t", "in", (), "Field"),
        Parameter("values", "array", "double", "out", ("tracers", "components")),
    ), {
        "tracers": Lookup("hpr_state_get_tracer_count", (), None),
        "components": Lookup("hpr_field_components", ("field",), None),
    }),
    "hpr_recon_get_kinetic_energy": Signature("status", (
        Parameter("recon", "handle", "hpr_recon"),
        Parameter("energy", "number", "double", "out"),
    )),
    "hpr_recon_get_elastic_energy": Signature("status", (
        Parameter("recon", "handle", "hpr_recon"),
        Parameter("energy", "number", "double", "out"),
    )),
    "hpr_recon_get_region_energies": Signature("status", (
        Parameter("recon", "handle", "hpr_recon"),
        Parameter("region", "string", "char"),
        Parameter("kinetic", "number", "double", "out"),
        Parameter("elastic", "number", "double", "out"),
    )),
    "hpr_recon_measure_error": Signature("status", (
        Parameter("recon", "handle", "hpr_recon"),
        Parameter("exact", "callback", "hpr_primitive_fn"),
        Parameter("data", "data", "void"),
        Parameter("count", "size", "int32_t"),
        Parameter("fields", "array", "int32_t", "in", ("count",), "Field"),
        Parameter("errors", "array", "double", "out", ("count",)),
    )),
    "hpr_recon_get_count": Signature("status", (
        Parameter("recon", "handle", "hpr_recon"),
        Parameter("what", "number", "int32_t", "in", (), "ReconCount"),
        Parameter("count", "number", "int64_t", "out"),
    )),
    "hpr_solver_create": Signature("status", (
        Parameter("state", "handle", "hpr_state", "kept"),
        Parameter("boundary", "handle", "hpr_boundary", "kept"),
        Parameter("order", "number", "int32_t"),
        Parameter("solver", "handle", "hpr_solver", "out"),
    )),
    "hpr_solver_destroy": Signature("void", (
        Parameter("solver", "handle", "hpr_solver", "inout"),
    )),
    "hpr_solver_get_handles": Signature("status", (
        Parameter("solver", "handle", "hpr_solver"),
        Parameter("recon", "handle", "hpr_recon", "lent"),
        Parameter("predictor", "handle", "hpr_predictor", "lent"),
        Parameter("nodal", "handle", "hpr_nodal", "lent"),
        Parameter("update", "handle", "hpr_update", "lent"),
    )),
    "hpr_solver_set_min_dt": Signature("status", (
        Parameter("solver", "handle", "hpr_solver"),
        Parameter("dt", "number", "double"),
    )),
    "hpr_solver_step": Signature("status", (
        Parameter("solver", "handle", "hpr_solver"),
        Parameter("time", "number", "double"),
    )),
    "hpr_solver_advance": Signature("status", (
        Parameter("solver", "handle", "hpr_solver"),
        Parameter("time", "number", "double"),
    )),
    "hpr_solver_get_count": Signature("status", (
        Parameter("solver", "handle", "hpr_solver"),
        Parameter("what", "number", "int32_t", "in", (), "SolverCount"),
        Parameter("count", "number", "int64_t", "out"),
    )),
    "hpr_state_create": Signature("status", (
        Parameter("mesh", "handle", "hpr_mesh", "kept"),
        Parameter("material", "handle", "hpr_material", "kept"),
        Parameter("state", "handle", "hpr_state", "out"),
    )),
    "hpr_state_destroy": Signature("void", (
        Parameter("state", "handle", "hpr_state", "inout"),
    )),
    "hpr_state_get_mesh": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("mesh", "handle", "hpr_mesh", "out"),
    )),
    "hpr_material_is_solid": Signature("status", (
        Parameter("material", "handle", "hpr_material"),
        Parameter("dimension", "number", "int32_t"),
        Parameter("measure", "number", "double"),
        Parameter("solid", "number", "int32_t", "out"),
    )),
    "hpr_state_set_material": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("region", "string", "char"),
        Parameter("material", "handle", "hpr_material", "kept"),
    )),
    "hpr_state_get_scalar_count": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("count", "number", "int32_t", "out"),
    )),
    "hpr_state_get_scalar_name": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("index", "number", "int32_t"),
        Parameter("name", "string", "char", "out"),
    )),
    "hpr_state_project": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("function", "callback", "hpr_primitive_fn"),
        Parameter("data", "data", "void"),
    )),
    "hpr_state_project_cells": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("function", "callback", "hpr_cell_primitive_fn"),
        Parameter("data", "data", "void"),
    )),
    "hpr_state_set_projection_order": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("order", "number", "int32_t"),
    )),
    "hpr_state_copy": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("source", "handle", "hpr_state"),
    )),
    "hpr_state_set_time": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("time", "number", "double"),
    )),
    "hpr_state_get_time": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("time", "number", "double", "out"),
    )),
    "hpr_state_get_steps": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("steps", "number", "int64_t", "out"),
        Parameter("dt", "number", "double", "out"),
    )),
    "hpr_state_get_variable_count": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("count", "number", "int32_t", "out"),
    )),
    "hpr_state_get_variable_offset": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("variable", "number", "int32_t", "in", (), "Variable"),
        Parameter("offset", "number", "int32_t", "out"),
        Parameter("count", "number", "int32_t", "out"),
    )),
    "hpr_state_set_conserved": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("values", "array", "double", "in", ("cells", "variables")),
    ), {
        "cells": Lookup("hpr_mesh_get_count", (0,), None),
        "variables": Lookup("hpr_state_get_variable_count", (), None),
    }),
    "hpr_state_add_to_cells": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("mass", "array", "double", "in", ("cells",), "", True),
        Parameter("momentum", "array", "double", "in", ("cells", "3"), "", True),
        Parameter("energy", "array", "double", "in", ("cells",), "", True),
        Parameter("scalars", "array", "double", "in", ("cells", "scalars"), "", True),
    ), {
        "cells": Lookup("hpr_mesh_get_count", (0,), None),
        "scalars": Lookup("hpr_state_get_scalar_count", (), None),
    }),
    "hpr_state_get_conserved": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("values", "array", "double", "out", ("cells", "variables")),
    ), {
        "cells": Lookup("hpr_mesh_get_count", (0,), None),
        "variables": Lookup("hpr_state_get_variable_count", (), None),
    }),
    "hpr_state_get_degree": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("degree", "number", "int32_t", "out"),
    )),
    "hpr_state_get_polynomials": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("degree", "number", "int32_t"),
        Parameter("values", "array", "double", "out", ("cells", "basis nodes", "variables")),
    ), {
        "cells": Lookup("hpr_mesh_get_count", (0,), None),
        "basis nodes": Lookup("hpr_basis_get_node_count", ("degree",), None),
        "variables": Lookup("hpr_state_get_variable_count", (), None),
    }),
    "hpr_state_set_polynomials": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("degree", "number", "int32_t"),
        Parameter("values", "array", "double", "in", ("cells", "basis nodes", "variables")),
    ), {
        "cells": Lookup("hpr_mesh_get_count", (0,), None),
        "basis nodes": Lookup("hpr_basis_get_node_count", ("degree",), None),
        "variables": Lookup("hpr_state_get_variable_count", (), None),
    }),
    "hpr_state_get_field": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("field", "number", "int32_t", "in", (), "Field"),
        Parameter("values", "array", "double", "out", ("cells", "components")),
    ), {
        "cells": Lookup("hpr_mesh_get_count", (0,), None),
        "components": Lookup("hpr_field_components", ("field",), None),
    }),
    "hpr_state_get_positions": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("positions", "array", "double", "out", ("nodes", "3")),
    ), {
        "nodes": Lookup("hpr_mesh_get_count", (1,), None),
    }),
    "hpr_state_get_volumes": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("volumes", "array", "double", "out", ("cells",)),
    ), {
        "cells": Lookup("hpr_mesh_get_count", (0,), None),
    }),
    "hpr_state_get_bounds": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("lower", "array", "double", "out", ("3",)),
        Parameter("upper", "array", "double", "out", ("3",)),
    )),
    "hpr_state_get_totals": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("mass", "number", "double", "out"),
        Parameter("momentum", "array", "double", "out", ("3",)),
        Parameter("energy", "number", "double", "out"),
    )),
    "hpr_state_get_scalar_totals": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("totals", "array", "double", "out", ("scalars",)),
    ), {
        "scalars": Lookup("hpr_state_get_scalar_count", (), None),
    }),
    "hpr_state_get_region_totals": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("region", "string", "char"),
        Parameter("mass", "number", "double", "out"),
        Parameter("momentum", "array", "double", "out", ("3",)),
        Parameter("energy", "number", "double", "out"),
    )),
    "hpr_state_get_region_bounds": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("region", "string", "char"),
        Parameter("lower", "array", "double", "out", ("3",)),
        Parameter("upper", "array", "double", "out", ("3",)),
    )),
    "hpr_state_get_work": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("external", "number", "double", "out"),
        Parameter("plastic", "number", "double", "out"),
    )),
    "hpr_state_get_region_work": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("region", "string", "char"),
        Parameter("external", "number", "double", "out"),
        Parameter("plastic", "number", "double", "out"),
    )),
    "hpr_state_set_tracers": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("count", "size", "int64_t"),
        Parameter("positions", "array", "double", "in", ("count", "3")),
    )),
    "hpr_state_get_tracer_count": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("count", "number", "int64_t", "out"),
    )),
    "hpr_state_get_tracers": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("positions", "array", "double", "out", ("tracers", "3")),
        Parameter("velocities", "array", "double", "out", ("tracers", "3")),
    ), {
        "tracers": Lookup("hpr_state_get_tracer_count", (), None),
    }),
    "hpr_state_get_saved_size": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("bytes", "number", "int64_t", "out"),
    )),
    "hpr_state_save": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("bytes", "size", "int64_t"),
        Parameter("buffer", "array", "void", "out", ("bytes",)),
    ), {
        "bytes": Lookup("hpr_state_get_saved_size", (), None),
    }),
    "hpr_state_load": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("bytes", "size", "int64_t"),
        Parameter("buffer", "array", "void", "in", ("bytes",)),
    )),
    "hpr_state_write": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("function", "callback", "hpr_write_fn"),
        Parameter("data", "data", "void"),
    )),
    "hpr_state_read": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("bytes", "number", "int64_t"),
        Parameter("function", "callback", "hpr_read_fn"),
        Parameter("data", "data", "void"),
    )),
    "hpr_status_string": Signature("string", (
        Parameter("status", "number", "int32_t", "in", (), "Status"),
    )),
    "hpr_update_create": Signature("status", (
        Parameter("nodal", "handle", "hpr_nodal", "kept"),
        Parameter("update", "handle", "hpr_update", "out"),
    )),
    "hpr_update_destroy": Signature("void", (
        Parameter("update", "handle", "hpr_update", "inout"),
    )),
    "hpr_update_set_flux": Signature("status", (
        Parameter("update", "handle", "hpr_update"),
        Parameter("flux", "number", "int32_t", "in", (), "Flux"),
    )),
    "hpr_update_set_flux_callback": Signature("status", (
        Parameter("update", "handle", "hpr_update"),
        Parameter("function", "callback", "hpr_flux_fn", "kept"),
        Parameter("data", "data", "void"),
    )),
    "hpr_update_set_cfl": Signature("status", (
        Parameter("update", "handle", "hpr_update"),
        Parameter("cfl", "number", "double"),
    )),
    "hpr_update_set_max_volume_change": Signature("status", (
        Parameter("update", "handle", "hpr_update"),
        Parameter("change", "number", "double"),
    )),
    "hpr_update_set_fallback": Signature("status", (
        Parameter("update", "handle", "hpr_update"),
        Parameter("enabled", "number", "int32_t"),
    )),
    "hpr_update_stable_dt": Signature("status", (
        Parameter("update", "handle", "hpr_update"),
        Parameter("state", "handle", "hpr_state"),
        Parameter("nodal", "handle", "hpr_nodal"),
        Parameter("dt", "number", "double", "out"),
    )),
    "hpr_update_get_limit": Signature("status", (
        Parameter("update", "handle", "hpr_update"),
        Parameter("limit", "number", "int32_t", "out", (), "Limit"),
        Parameter("cell", "number", "int64_t", "out"),
        Parameter("position", "array", "double", "out", ("3",)),
    )),
    "hpr_update_apply": Signature("status", (
        Parameter("update", "handle", "hpr_update"),
        Parameter("predictor", "handle", "hpr_predictor"),
        Parameter("nodal", "handle", "hpr_nodal"),
        Parameter("state", "handle", "hpr_state"),
    )),
    "hpr_update_get_count": Signature("status", (
        Parameter("update", "handle", "hpr_update"),
        Parameter("what", "number", "int32_t", "in", (), "UpdateCount"),
        Parameter("count", "number", "int64_t", "out"),
    )),
    "hpr_update_get_force": Signature("status", (
        Parameter("update", "handle", "hpr_update"),
        Parameter("group", "string", "char"),
        Parameter("force", "array", "double", "out", ("3",)),
    )),
    "hpr_update_get_flows": Signature("status", (
        Parameter("update", "handle", "hpr_update"),
        Parameter("group", "string", "char"),
        Parameter("mass", "number", "double", "out"),
        Parameter("heat", "number", "double", "out"),
    )),
    "hpr_update_get_surface": Signature("status", (
        Parameter("update", "handle", "hpr_update"),
        Parameter("group", "string", "char"),
        Parameter("rows", "array", "double", "out", ("group faces", "13")),
    ), {
        "group faces": Lookup("hpr_mesh_get_group_face_count", ("group",), None),
    }),
    "hpr_update_get_interface_force": Signature("status", (
        Parameter("update", "handle", "hpr_update"),
        Parameter("region", "string", "char", "in", (), "", True),
        Parameter("other", "string", "char"),
        Parameter("force", "array", "double", "out", ("3",)),
    )),
    "hpr_update_get_face_values": Signature("status", (
        Parameter("update", "handle", "hpr_update"),
        Parameter("group", "string", "char"),
        Parameter("load", "number", "int32_t", "in", (), "Load"),
        Parameter("values", "array", "double", "out", ("group faces", "components")),
        Parameter("areas", "array", "double", "out", ("group faces",)),
    ), {
        "group faces": Lookup("hpr_mesh_get_group_face_count", ("group",), None),
        "components": Lookup("hpr_load_components", ("load",), None),
    }),
    "hpr_update_get_node_values": Signature("status", (
        Parameter("update", "handle", "hpr_update"),
        Parameter("group", "string", "char"),
        Parameter("load", "number", "int32_t", "in", (), "Load"),
        Parameter("values", "array", "double", "out", ("group nodes", "components")),
        Parameter("areas", "array", "double", "out", ("group nodes",)),
    ), {
        "group nodes": Lookup("hpr_mesh_get_group_node_count", ("group",), None),
        "components": Lookup("hpr_load_components", ("load",), None),
    }),
    "hpr_update_get_mass_fluxes": Signature("status", (
        Parameter("update", "handle", "hpr_update"),
        Parameter("fluxes", "array", "double", "out", ("cells", "dimension + 1")),
    ), {
        "cells": Lookup("hpr_mesh_get_count", (0,), None),
        "dimension": Lookup("hpr_mesh_get_dimension", (), "dimension"),
    }),
    "hpr_version": Signature("void", (
        Parameter("major", "number", "int32_t", "out"),
        Parameter("minor", "number", "int32_t", "out"),
        Parameter("patch", "number", "int32_t", "out"),
    )),
    "hpr_vtu_write": Signature("status", (
        Parameter("state", "handle", "hpr_state"),
        Parameter("path", "string", "char"),
    )),
    "hpr_writer_create": Signature("status", (
        Parameter("state", "handle", "hpr_state", "kept"),
        Parameter("writer", "handle", "hpr_writer", "out"),
    )),
    "hpr_writer_destroy": Signature("void", (
        Parameter("writer", "handle", "hpr_writer", "inout"),
    )),
    "hpr_writer_set_cell_field": Signature("status", (
        Parameter("writer", "handle", "hpr_writer"),
        Parameter("name", "string", "char"),
        Parameter("components", "size", "int32_t"),
        Parameter("values", "array", "double", "in", ("cells", "components")),
    ), {
        "cells": Lookup("hpr_mesh_get_count", (0,), None),
    }),
    "hpr_writer_set_node_field": Signature("status", (
        Parameter("writer", "handle", "hpr_writer"),
        Parameter("name", "string", "char"),
        Parameter("components", "size", "int32_t"),
        Parameter("values", "array", "double", "in", ("nodes", "components")),
    ), {
        "nodes": Lookup("hpr_mesh_get_count", (1,), None),
    }),
    "hpr_writer_write": Signature("status", (
        Parameter("writer", "handle", "hpr_writer"),
        Parameter("path", "string", "char"),
    )),
    "hpr_mpi_attach_fortran": Signature("status", (
        Parameter("context", "handle", "hpr_context"),
        Parameter("communicator", "number", "int32_t"),
    )),
    "hpr_mpi_agree": Signature("status", (
        Parameter("context", "handle", "hpr_context"),
        Parameter("status", "number", "int32_t", "in", (), "Status"),
    )),
    "hpr_mpi_mesh_distribute": Signature("status", (
        Parameter("context", "handle", "hpr_context"),
        Parameter("whole", "handle", "hpr_mesh", "in", (), "", True),
        Parameter("mesh", "handle", "hpr_mesh", "out"),
    )),
    "hpr_mpi_mesh_create": Signature("status", (
        Parameter("context", "handle", "hpr_context"),
        Parameter("dimension", "size", "int32_t"),
        Parameter("node_count", "size", "int64_t"),
        Parameter("node_ids", "array", "int64_t", "in", ("node_count",)),
        Parameter("positions", "array", "double", "in", ("node_count", "3")),
        Parameter("cell_count", "size", "int64_t"),
        Parameter("cell_ids", "array", "int64_t", "in", ("cell_count",), "", True),
        Parameter("cell_nodes", "array", "int64_t", "in", ("cell_count", "dimension + 1")),
        Parameter("mesh", "handle", "hpr_mesh", "out"),
    )),
    "hpr_mpi_mesh_create_periodic": Signature("status", (
        Parameter("context", "handle", "hpr_context"),
        Parameter("dimension", "size", "int32_t"),
        Parameter("node_count", "size", "int64_t"),
        Parameter("node_ids", "array", "int64_t", "in", ("node_count",)),
        Parameter("positions", "array", "double", "in", ("node_count", "3")),
        Parameter("cell_count", "size", "int64_t"),
        Parameter("cell_ids", "array", "int64_t", "in", ("cell_count",), "", True),
        Parameter("cell_nodes", "array", "int64_t", "in", ("cell_count", "dimension + 1")),
        Parameter("period_count", "size", "int32_t"),
        Parameter("periods", "array", "double", "in", ("period_count", "3")),
        Parameter("masters", "array", "int64_t", "in", ("node_count",)),
        Parameter("shifts", "array", "int32_t", "in", ("node_count", "period_count")),
        Parameter("mesh", "handle", "hpr_mesh", "out"),
    )),
    "hpr_mpi_mesh_get_ids": Signature("status", (
        Parameter("mesh", "handle", "hpr_mesh"),
        Parameter("cell_ids", "array", "int64_t", "out", ("cells",)),
        Parameter("node_ids", "array", "int64_t", "out", ("nodes",)),
    ), {
        "cells": Lookup("hpr_mesh_get_count", (0,), None),
        "nodes": Lookup("hpr_mesh_get_count", (1,), None),
    }),
    "hpr_mpi_get_count": Signature("status", (
        Parameter("context", "handle", "hpr_context"),
        Parameter("what", "number", "int32_t", "in", (), "MpiCount"),
        Parameter("count", "number", "int64_t", "out"),
    )),
}
