"""The isentropic vortex in OpenFOAM's rhoCentralFoam, with the Kurganov flux on quadrilaterals."""

import math
import os
import re
import subprocess
from pathlib import Path

EDGES = 128
WIDTH = 10.0
DT = 5e-4

MESH = f"""
vertices ((0 0 0) ({WIDTH} 0 0) ({WIDTH} {WIDTH} 0) (0 {WIDTH} 0)
          (0 0 1) ({WIDTH} 0 1) ({WIDTH} {WIDTH} 1) (0 {WIDTH} 1));
blocks (hex (0 1 2 3 4 5 6 7) ({EDGES} {EDGES} 1) simpleGrading (1 1 1));
boundary (
    xmin {{ type cyclic; neighbourPatch xmax; faces ((0 4 7 3)); }}
    xmax {{ type cyclic; neighbourPatch xmin; faces ((1 2 6 5)); }}
    ymin {{ type cyclic; neighbourPatch ymax; faces ((0 1 5 4)); }}
    ymax {{ type cyclic; neighbourPatch ymin; faces ((3 7 6 2)); }}
    planes {{ type empty; faces ((0 3 2 1) (4 5 6 7)); }}
);
"""

# This molar weight makes the gas constant 1.
GAS = """
thermoType { type hePsiThermo; mixture pureMixture; transport const; thermo hConst;
             equationOfState perfectGas; specie specie; energy sensibleInternalEnergy; }
mixture { specie { molWeight 8314.47; } thermodynamics { Cp 3.5; Hf 0; }
          transport { mu 0; Pr 1; } }
"""

SOLVERS = """
solvers { "(rho|rhoU|rhoE)" { solver diagonal; } }
"""

Point = tuple[float, float]


def vortex(point: Point, time: float) -> tuple[float, str]:
    """The temperature and the velocity. The density is T^2.5, and the pressure T^3.5."""
    dx, dy = ((x - time) % WIDTH - WIDTH / 2 for x in point)
    swirl = 2.5 / math.pi * math.exp((1 - dx * dx - dy * dy) / 2)
    return 1 - swirl * swirl / 7, f"({1 - swirl * dy!r} {1 + swirl * dx!r} 0)"


def centres() -> list[Point]:
    size = WIDTH / EDGES
    return [((i + 0.5) * size, (j + 0.5) * size) for j in range(EDGES) for i in range(EDGES)]


def write(path: Path, body: str, kind: str = "dictionary") -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    header = f"FoamFile {{ version 2.0; format ascii; class {kind}; object {path.name}; }}\n"
    path.write_text(header + body)


def write_field(path: Path, kind: str, dimensions: str, values: list[str]) -> None:
    lines = "\n".join(values)
    write(path, f"dimensions [{dimensions}];\n"
          f"internalField nonuniform List<{kind}> {len(values)} (\n{lines}\n);\n"
          'boundaryField { "(x|y)(min|max)" { type cyclic; } planes { type empty; } }\n',
          f"vol{kind.title()}Field")


def write_case(folder: Path, scalar_scheme: str, vector_scheme: str, steps: int) -> None:
    write(folder / "system/blockMeshDict", MESH)
    write(folder / "system/fvSolution", SOLVERS)
    write(folder / "system/controlDict",
          f"startFrom startTime; startTime 0; stopAt endTime; endTime {steps * DT!r};\n"
          f"deltaT {DT}; writeControl timeStep; writeInterval {steps}; writeFormat ascii;\n"
          "writePrecision 12; runTimeModifiable false; adjustTimeStep no;\n")
    write(folder / "system/fvSchemes",
          "fluxScheme Kurganov; ddtSchemes { default Euler; }\n"
          "gradSchemes { default Gauss linear; } snGradSchemes { default corrected; }\n"
          "divSchemes { default none; div(tauMC) Gauss linear; }\n"
          "laplacianSchemes { default Gauss linear corrected; }\n"
          f"interpolationSchemes {{ default linear; reconstruct(rho) {scalar_scheme};\n"
          f"    reconstruct(U) {vector_scheme}; reconstruct(T) {scalar_scheme}; }}\n")
    write(folder / "constant/thermophysicalProperties", GAS)
    write(folder / "constant/turbulenceProperties", "simulationType laminar;\n")
    states = [vortex(point, 0) for point in centres()]
    write_field(folder / "0/T", "scalar", "0 0 0 1 0 0 0", [repr(t) for t, _ in states])
    write_field(folder / "0/p", "scalar", "1 -1 -2 0 0 0 0", [repr(t ** 3.5) for t, _ in states])
    write_field(folder / "0/U", "vector", "0 1 -1 0 0 0 0", [v for _, v in states])


def density_error(folder: Path, time: float) -> float:
    """The L2 norm over the box, from the values at the cells' centres."""
    text = (folder / f"{time:g}" / "rho").read_text()
    values = text[text.index("(", text.index("internalField")) + 1:].split(")")[0].split()
    squares = sum((float(value) - vortex(point, time)[0] ** 2.5) ** 2
                  for value, point in zip(values, centres(), strict=True))
    return math.sqrt(squares) * WIDTH / EDGES


def run(folder: Path, scalar_scheme: str, vector_scheme: str, steps: int) -> tuple[float, float]:
    """Returns the processor seconds of the steps, without start-up and output, and the error."""
    write_case(folder, scalar_scheme, vector_scheme, steps)
    environment = {"WM_PROJECT_DIR": "/usr/share/openfoam", **os.environ, "PWD": str(folder)}
    log = folder / "log"
    for program in ("blockMesh", "rhoCentralFoam"):
        with log.open("w") as output:
            subprocess.run([program], cwd=folder, env=environment, stdout=output, check=True)
    clock = [float(value) for value in re.findall(r"ExecutionTime = (\S+)", log.read_text())]
    return (clock[-2] - clock[0]) * steps / (len(clock) - 2), density_error(folder, steps * DT)
