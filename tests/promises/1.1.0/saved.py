"""A script of release 1.1.0 that keeps a saved state in a file.

    saved.py make MESH FILE    runs to t = 0.12, and saves the state
    saved.py open MESH FILE    loads it, and runs on to t = 0.15

Both print all that the state of the file holds, a line for each array. The second then prints the
balances at its end. A plastic solid with a dye, bonded to an elastic one, is pressed against a free
rigid plate. Both are solved with DG. With "ring" in the file's name the mesh is axisymmetric.
"""

import sys
from pathlib import Path

import hprale
import numpy as np

action, mesh_file, file = sys.argv[1], sys.argv[2], Path(sys.argv[3])
mesh = hprale.Mesh.read_gmsh(mesh_file)
is_3d = mesh.get_dimension() == 3
order = 2 if is_3d else 3
if is_3d:
    below = mesh.get_positions()[mesh.get_cells()].mean(axis=1)[:, 1] < 0.5
    mesh.add_region("foot", 11, np.flatnonzero(below))
    mesh.add_region("head", 12, np.flatnonzero(~below))
if "ring" in file.name:
    mesh.make_axisymmetric()
mesh.divide([11, 12] if is_3d else [1, 2])

soft, stiff = hprale.Material.elastic(2, 2, 0.3), hprale.Material.elastic(2, 3, 0.2)
soft.set_hardening(2e-4, 0.5)
soft.add_scalar("dye")
state = hprale.State(mesh, stiff)
state.set_material("foot", soft)
state.set_projection_order(order)
contact = hprale.Contact(state)
plate = contact.add_plane((0, 0, 0), (0, 1, 0))
contact.set_mass(plate, 0.5)
surface = hprale.Boundary(mesh)
surface.set_type("default", "traction")
surface.set_pressure("default", 1e-4)


def advance(time):
    solver = hprale.Solver(state, surface, order)
    solver.get_handles().nodal.set_contact(contact)
    solver.advance(time)


def show(name, *arrays):
    print(name, *(repr(float(number)) for array in arrays for number in np.ravel(array)))


def show_balances(name):
    """The mass, and the energy less the external work: neither changes."""
    totals = state.get_totals()
    show(name, totals.mass, totals.energy - state.get_work().external)


def falling(points, time, region):
    row = {"density": 2, "pressure": 0, "velocity": np.outer(1 + points[:, 1], (0, -1e-3, 0))}
    return {**row, "scalars": points[:, :1]} if region in (1, 11) else row


if action == "make":
    state.project(falling)
    state.set_tracers([(0.1, 0.2, 0.4 * is_3d), (0.25, 0.7, 0.4 * is_3d)])
    advance(0.12)
    file.write_bytes(state.save())
else:
    state.load(file.read_bytes())

show("clock", state.get_time(), *state.get_steps())
show("positions", state.get_positions())
for variable in hprale.Variable:
    offset, count = state.get_variable_offset(variable)
    show(variable.name.lower(), state.get_conserved()[:, offset:offset + count])
show("tracers", *state.get_tracers())
show("work", *state.get_work(), *state.get_region_work("foot"), *state.get_region_work("head"))
show("plate", *contact.get_motion(state, plate))
show("totals", *state.get_totals())
recon = hprale.Recon(state, order)
recon.compute(state)
near_corners = np.einsum("k,ckx->cx", [0.55, 0.15, 0.15, 0.15] if is_3d else [0.7, 0.15, 0.15],
                         state.get_positions()[mesh.get_cells()])
show("polynomials", recon.sample(near_corners, "velocity"))
show_balances("balances")
if action == "open":
    advance(0.15)
    show_balances("later_balances")
