#!/usr/bin/env python3
"""Runs the validation problems, and prints each error against its limit."""

import argparse
import os
import sys
import time
from pathlib import Path

import channels
import collisions
import flows
import fluids
import interfaces
import metals
import rings
import smooth
import solids
import standards
import structures
import transport
from runs import Problem, RunFailed, Session

PROBLEMS = {problem.__name__: problem
            for module in (smooth, fluids, flows, channels, rings, solids, structures, standards,
                           metals, interfaces, collisions, transport)
            for problem in module.PROBLEMS}


def announce(label: str) -> None:
    if sys.stdout.isatty():
        print(f"  running {label}...\033[K", end="\r", flush=True)


def validate(problem: Problem, session: Session) -> bool:
    passed = True
    try:
        for figure in problem(session):
            verdict = "" if figure.met else "MISSED"
            row = f"  {figure.name:<58} {figure.value:<11.5g} {figure.limit:<18} {verdict}"
            print(row.rstrip(), flush=True)
            passed = passed and figure.met
    except RunFailed as error:
        print(f"  FAILED {error}")
        return False
    return passed


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problems", nargs="*", metavar="PROBLEM",
                        help="all by default: " + ", ".join(PROBLEMS))
    parser.add_argument("--coarse", action="store_true", help="the small meshes of the tests")
    parser.add_argument("--set", action="append", default=[], metavar="KEY=VALUE",
                        help="for every run, as in --set scheme.preset=paper")
    parser.add_argument("--threads", type=int, default=0)
    parser.add_argument("--output", type=Path,
                        default=Path(os.environ.get("HPR_BUILD_DIR", "build")) / "validation")
    arguments = parser.parse_args()
    names = arguments.problems or list(PROBLEMS)
    for name in names:
        if name not in PROBLEMS:
            parser.error(f"there is no problem '{name}'; there are {', '.join(PROBLEMS)}")
    failed = 0
    for index, name in enumerate(names, 1):
        print(f"[{index}/{len(names)}] {name}: {PROBLEMS[name].__doc__}", flush=True)
        start = time.monotonic()
        session = Session(arguments.output / name, arguments.coarse, arguments.threads,
                          tuple(arguments.set), announce)
        failed += not validate(PROBLEMS[name], session)
        print(f"  ({time.monotonic() - start:.0f} s)".ljust(40).rstrip(), flush=True)
    print(f"The runs are in {arguments.output}")
    print(f"{len(names) - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
