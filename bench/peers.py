"""Times hprale beside MFEM and CalculiX, and prints each ratio with its limit.

docs/performance.md describes the method. `make bench-peers` builds what this runs.
"""

import argparse
import math
import sys
import time

import rows_impacts
import rows_scaling
import rows_steps
import rows_vortex
from programs import RunFailed, note, prepare
from table import Row, print_table

GROUPS = {
    "vortex": rows_vortex.vortex,
    "picture": rows_vortex.picture,
    "bar": rows_impacts.bar,
    "rod": rows_impacts.rod,
    "features": rows_steps.features,
    "threads": rows_scaling.threads,
    "processes": rows_scaling.processes,
    "size": rows_scaling.size,
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("groups", nargs="*", help=f"any of {', '.join(GROUPS)}; all by default")
    groups = parser.parse_args().groups or list(GROUPS)
    for group in set(groups) - set(GROUPS):
        parser.error(f"'{group}' is not one of {', '.join(GROUPS)}")
    prepare()
    rows: list[Row] = []
    for group in groups:
        print(f"measuring: {group}", flush=True)
        started = time.monotonic()
        try:
            rows.extend(GROUPS[group]())
        except (OSError, RunFailed) as failure:
            rows.append(Row(group, [math.nan], str(failure)))
        note(f"that took {time.monotonic() - started:.0f} s")
    return 0 if print_table(rows) else 1


if __name__ == "__main__":
    sys.exit(main())
