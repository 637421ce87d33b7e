"""Runs Check programs and unittest modules side by side, and adds up their results."""

import argparse
import os
import re
import subprocess
import sys
import time
import unittest
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from pathlib import Path

# Check prints the first form, and run_module() imitates it.
COUNTS = re.compile(
    r"Checks: (\d+), Failures: (\d+), Errors: (\d+)(?:, Skipped: (\d+))?$", re.MULTILINE
)


@dataclass
class Result:
    passed: int = 0
    failed: int = 0
    skipped: int = 0

    def __str__(self) -> str:
        skipped = f", {self.skipped} skipped" if self.skipped else ""
        return f"{self.passed} passed, {self.failed} failed{skipped}"


def run_module(path: Path) -> bool:
    """Runs one unittest module in this process."""
    suite = unittest.defaultTestLoader.discover(str(path.parent), path.name)
    result = unittest.TextTestRunner(stream=sys.stdout).run(suite)
    failures = len(result.failures) + len(result.unexpectedSuccesses)
    for test, _ in result.expectedFailures:
        print(f"MISSED {test}")
    print(
        f"Checks: {result.testsRun}, Failures: {failures}, Errors: {len(result.errors)}, "
        f"Skipped: {len(result.skipped) + len(result.expectedFailures)}"
    )
    return result.wasSuccessful()


def count(output: str, status: int) -> Result:
    """Reads a test's counts. One that dies, or that ran nothing at all, has failed."""
    result = Result()
    for match in COUNTS.finditer(output):
        total, failures, errors, skipped = (int(group or 0) for group in match.groups())
        result = Result(max(total - failures - errors - skipped, 0), failures + errors, skipped)
    if status != 0 or result == Result():
        result.failed = max(result.failed, 1)
    return result


def run(path: Path, launcher: list[str]) -> tuple[Result, str]:
    """Runs one test program or module, and returns its counts and its report."""
    if path.suffix == ".py":
        command = [sys.executable, __file__, "--module", str(path)]
    else:
        command = [*launcher, str(path)]
    start = time.monotonic()
    process = subprocess.run(
        command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
        text=True, errors="replace",
    )
    result = count(process.stdout, process.returncode)
    name = f"{path.parent.name}/{path.name}"
    verdict = "FAIL" if result.failed else "ok"
    line = f"  {verdict:4} {name:40} {time.monotonic() - start:6.1f} s  {result}"
    return result, f"{process.stdout}{line}" if result.failed else line


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tests", nargs="*", type=Path)
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--launcher", default="", help="runs each program, such as an emulator")
    parser.add_argument("--module", type=Path, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.module:
        return run_module(arguments.module)

    # Tests share the cores, so their idle threads must not spin.
    os.environ.setdefault("OMP_WAIT_POLICY", "passive")
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    total = Result()
    with ThreadPoolExecutor(arguments.jobs) as pool:
        runs = [pool.submit(run, path, arguments.launcher.split()) for path in arguments.tests]
        for finished in as_completed(runs):
            result, report = finished.result()
            print(report, flush=True)
            total.passed += result.passed
            total.failed += result.failed
            total.skipped += result.skipped
    print(total)
    return total.failed == 0 and total != Result()


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
