"""Each choice of a case selects the library's option of that name.

The same problem is run by the program, and through the C calls with the headers' named constants.
The two must agree bit for bit, so options that change places fail.
"""

import ctypes
import unittest

import meshio
import numpy as np
from headers import read_headers
from libhprale import LibraryTest
from program import ProgramTest, settings

HPR = {constant.name.removeprefix("HPR_"): constant.value for header in read_headers()
       for enumeration in header.enumerations for constant in enumeration.constants}

CASE = """
parameters = { p = 2 }
mesh = { box = {0, 1, 0, 0.25}, size = 0.0625 }
material = { eos = { type = "ideal_gas", gamma = 1.4, cv = 2.5 }, rho0 = 1, cs = 0.5, mu = 1e-2 }
function initial(x, y) return { rho = 1, v = {y, 0}, p = x < 0.5 and parameters.p or 1 } end
boundary = { default = "slip_wall" }
scheme = {}
time = { stop = 0.03 }
"""

# A setting of the case, and the call that does the same.
FINITE_VOLUME_OPTIONS = {
    "scheme.method=fv": ("recon_set_discretization", HPR["DISCRETIZATION_FV"]),
    "scheme.reconstruction=weno": ("recon_set_method", HPR["RECON_WENO"]),
    "scheme.reconstruction=central": ("recon_set_method", HPR["RECON_CENTRAL"]),
    "scheme.frame=isoparametric": ("predictor_set_frame", HPR["FRAME_ISOPARAMETRIC"]),
    "scheme.source=split": ("predictor_set_splitting", 1),
}
OPTIONS = {
    **FINITE_VOLUME_OPTIONS,
    "scheme.flux=rusanov": ("update_set_flux", HPR["FLUX_RUSANOV"]),
    "scheme.flux=osher": ("update_set_flux", HPR["FLUX_OSHER"]),
    "scheme.nodal_solver=cheng_shu": ("nodal_set_method", HPR["NODAL_CHENG_SHU"]),
    "scheme.motion=eulerian": ("nodal_set_motion", HPR["MOTION_EULERIAN"]),
    "scheme.cfl=0.2": ("update_set_cfl", 0.2),
    "scheme.max_volume_change=0.001": ("update_set_max_volume_change", 0.001),
    "scheme.remove_rotation=false": ("material_set_rotation_removal", 0),
    **{f"boundary.xmax={name}": ("boundary_set_type", b"xmax", HPR[f"BOUNDARY_{constant}"])
       for name, constant in (("transmissive", "TRANSMISSIVE"), ("no_slip_wall", "NO_SLIP_WALL"),
                              ("free", "TRACTION"), ("free_relaxed", "FREE_RELAXED"))},
}
DEFAULTS = ("order=3", "frame=rigid", "source=implicit", "flux=acoustic", "nodal_solver=acoustic",
            "motion=ale", "fallback=true", "remove_rotation=true", "method=dg")

DOUBLES = ctypes.POINTER(ctypes.c_double)


@ctypes.CFUNCTYPE(ctypes.c_int32, DOUBLES, ctypes.c_int64, DOUBLES, ctypes.c_double, ctypes.c_int32,
                  DOUBLES)
def initial(pressure, count, points, time, stride, rows):
    x, y, _ = np.ctypeslib.as_array(points, (count, 3)).T
    columns = np.ctypeslib.as_array(rows, (count, stride)).T
    columns[HPR["PRIMITIVE_DENSITY"]] = 1
    columns[HPR["PRIMITIVE_VELOCITY"]] = y
    columns[HPR["PRIMITIVE_PRESSURE"]] = np.where(x < 0.5, pressure[0], 1)
    return HPR["OK"]


def read_values(path):
    mesh = meshio.read(path)
    return np.concatenate([mesh.points.ravel(), *(v[0].ravel() for v in mesh.cell_data.values())])


def agree(a, b):
    """The program and the shared library may have different LAPACKs, which round differently."""
    return np.abs(a - b).max() <= 1e-10 * np.abs(b).max()


class Options(ProgramTest, LibraryTest):
    def setUp(self):
        ProgramTest.setUp(self)
        LibraryTest.setUp(self)
        self.call("context_set_threads", self.context, 1)

    def by_program(self, *assignments):
        return read_values(self.run_case(CASE, *settings(*assignments)) / "final.vtu")

    def by_library(self, *calls, order=3, pressure=2.0):
        def configure(**handles):
            for name, *arguments in calls:
                if handle := handles.get(name.split("_")[0]):
                    self.call(name, handle, *arguments)

        mesh = self.create("mesh_create_box", self.context, 2, np.zeros(2), np.array([1, 0.25]),
                           0.0625)
        eos = self.create("eos_create_ideal_gas", self.context, 1.4, 2.5)
        material = self.create("material_create",
                               self.create("potential_create_quadratic", eos, 1.0, 0.5))
        self.call("material_set_viscosity", material, 1e-2)
        boundary = self.create("boundary_create", mesh)
        self.call("boundary_set_type", boundary, b"default", HPR["BOUNDARY_SLIP_WALL"])
        configure(material=material, boundary=boundary)
        state = self.create("state_create", mesh, material)
        has_volumes = any(call in calls for call in FINITE_VOLUME_OPTIONS.values())
        self.call("state_set_projection_order", state, 1 if has_volumes else order)
        self.call("state_project", state, initial, np.array([pressure]))
        solver = self.create("solver_create", state, boundary, order)
        parts = {name: ctypes.c_void_p() for name in ("recon", "predictor", "nodal", "update")}
        self.call("solver_get_handles", solver, *map(ctypes.byref, parts.values()))
        configure(**parts)
        self.call("solver_advance", solver, 0.03)
        self.call("vtu_write", state, self.folder / "library.vtu")
        return read_values(self.folder / "library.vtu")

    def test_every_option_changes_the_result_as_its_call_does(self):
        results = [self.by_library()]
        for setting, call in OPTIONS.items():
            with self.subTest(setting):
                expected = self.by_library(call)
                self.assertFalse(any(agree(expected, other) for other in results))
                results.append(expected)
                self.assertTrue(agree(self.by_program(setting), expected))
        self.assertTrue(agree(self.by_program("scheme.order=2"), self.by_library(order=2)))

    def test_the_first_choices_are_the_defaults_of_the_library(self):
        expected = self.by_program()
        self.assertTrue(agree(expected, self.by_library()))
        for setting in DEFAULTS:
            with self.subTest(setting):
                np.testing.assert_array_equal(self.by_program(f"scheme.{setting}"), expected)
        np.testing.assert_array_equal(self.by_program("scheme.reconstruction=adaptive"),
                                      self.by_program("scheme.method=fv"))

    def test_options_that_only_a_violent_flow_tells_apart(self):
        volumes = OPTIONS["scheme.method=fv"]
        usual = self.by_library(volumes, pressure=300.0)
        for setting, call in (("motion=lagrangian", ("nodal_set_motion", HPR["MOTION_LAGRANGIAN"])),
                              ("fallback=false", ("update_set_fallback", 0))):
            with self.subTest(setting):
                expected = self.by_library(volumes, call, pressure=300.0)
                self.assertFalse(agree(expected, usual))
                result = self.by_program("parameters.p=300", "scheme.method=fv",
                                         f"scheme.{setting}")
                self.assertTrue(agree(result, expected))


if __name__ == "__main__":
    unittest.main()
