"""The Taylor bar in CalculiX: explicit dynamics with ideal plasticity, on one layer of bricks."""

import subprocess
import time
from pathlib import Path

WIDTH, LENGTH, SPEED, STOP = 100.0, 500.0, 0.015, 5000.0
DENSITY, YIELD = 2.785, 0.003
BULK, SHEAR = DENSITY * 0.533 ** 2, DENSITY * 0.305 ** 2


def deck(across: int) -> str:
    along, size = round(across * LENGTH / WIDTH), WIDTH / across

    def node(i: int, j: int, k: int) -> int:
        return 1 + i + (across + 1) * (j + (along + 1) * k)

    lines = ["*NODE, NSET=EVERY"]
    lines += [f"{node(i, j, k)}, {i * size:.10g}, {j * size:.10g}, {k * size:.10g}"
              for k in (0, 1) for j in range(along + 1) for i in range(across + 1)]
    lines.append("*ELEMENT, TYPE=C3D8R, ELSET=BAR")
    for j in range(along):
        for i in range(across):
            corners = [node(i + a, j + b, k)
                       for k in (0, 1) for a, b in ((0, 0), (1, 0), (1, 1), (0, 1))]
            lines.append(", ".join(map(str, [1 + i + across * j, *corners])))
    for name, rows in (("FOOT", [0]), ("TOP", [along]), ("MOVING", list(range(1, along + 1)))):
        lines.append(f"*NSET, NSET={name}")
        lines += [f"{node(i, j, k)}," for k in (0, 1) for j in rows for i in range(across + 1)]
    young = 9 * BULK * SHEAR / (3 * BULK + SHEAR)
    lines += ["*MATERIAL, NAME=ALUMINIUM",
              "*ELASTIC", f"{young:.10g}, {young / (2 * SHEAR) - 1:.10g}",
              "*PLASTIC", f"{YIELD}, 0.", f"{YIELD}, 10.",
              "*DENSITY", f"{DENSITY}",
              "*SOLID SECTION, ELSET=BAR, MATERIAL=ALUMINIUM",
              "*BOUNDARY", "EVERY, 3, 3", "FOOT, 2, 2",
              "*INITIAL CONDITIONS, TYPE=VELOCITY", f"MOVING, 2, {-SPEED}",
              "*STEP, NLGEOM, INC=10000000",
              "*DYNAMIC, EXPLICIT", f"{size:.10g}, {STOP}",
              "*NODE PRINT, NSET=TOP, FREQUENCY=10000000", "U",
              "*END STEP"]
    return "\n".join(lines) + "\n"


def run(folder: Path, across: int) -> tuple[float, float]:
    """Returns the seconds and the final length, with so many bricks across the bar."""
    folder.mkdir(parents=True)
    (folder / "bar.inp").write_text(deck(across))
    start = time.perf_counter()
    with (folder / "log").open("w") as output:
        subprocess.run(["ccx", "bar"], cwd=folder, stdout=output, check=True)
    seconds = time.perf_counter() - start
    heading, *rows = (folder / "bar.dat").read_text().split("displacements")[-1].splitlines()
    if abs(float(heading.split()[-1]) / STOP - 1) > 1e-6:
        raise RuntimeError(f"CalculiX stopped early: see {folder / 'log'}")
    return seconds, LENGTH + max(float(row.split()[2]) for row in rows if row.strip())
