"""Sod's shock tube at third order. It draws the density in shock_tube.png."""
import hprale
import matplotlib.pyplot as plt
import numpy as np

mesh = hprale.Mesh.box((0, 0), (1, 0.05), size=0.01)
gas = hprale.Material.fluid(hprale.Eos.ideal_gas(1.4, 2.5), mu=0)
state, walls = hprale.State(mesh, gas), hprale.Boundary(mesh)
state.project(lambda x, t: {"density": np.where(x[:, 0] < 0.5, 1, 0.125),
                            "pressure": np.where(x[:, 0] < 0.5, 1, 0.1)})
walls.set_type("default", "slip_wall")
hprale.Solver(state, walls, order=3).advance(0.2)
centres = state.get_positions()[mesh.get_cells()].mean(axis=1)
plt.plot(centres[:, 0], state.get_field("density"), ".")
plt.savefig("shock_tube.png")
