"""Starts mpirun on this machine alone, with more processes than cores if need be."""

import os
import shutil
import subprocess
import unittest

from installed import PREFIX

TIME_LIMIT = 100

# The processes talk through shared memory, and yield the processor while they wait.
OPEN_MPI = ["mpirun", "--allow-run-as-root", "--oversubscribe", "--bind-to", "none",
            "--timeout", str(TIME_LIMIT), "--mca", "plm", "isolated", "--mca", "pml", "ob1",
            "--mca", "btl", "self,vader", "--mca", "btl_vader_single_copy_mechanism", "none",
            "--mca", "mpi_yield_when_idle", "1", "--mca", "odls_base_sigkill_timeout", "0"]
MPICH = ["mpirun", "-launcher", "fork", "-hosts", "127.0.0.1", "-genv", "UCX_TLS", "self,sm",
         "-genv", "FI_PROVIDER", "shm", "-genv", "MPIR_CVAR_CH4_PROGRESS_THROTTLE", "1",
         "-genv", "MPIR_CVAR_CH4_PROGRESS_THROTTLE_NO_PROGRESS_COUNT", "64"]
IS_MPICH = bool(shutil.which("mpirun")) and "HYDRA" in subprocess.run(
    ["mpirun", "--version"], capture_output=True, text=True).stdout
MPIRUN = MPICH if IS_MPICH else OPEN_MPI

needs_mpi = unittest.skipUnless((PREFIX / "lib/libhprale-mpi.so").exists(),
                                "configured without MPI")


def start(folder, processes, *command, threads=1):
    """With 0 processes, the command runs without mpirun."""
    launcher = [*MPIRUN, "-n", str(processes)] if processes else []
    return subprocess.Popen(
        [*launcher, *map(str, command)], cwd=folder, text=True, stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
        env={**os.environ, "OMP_NUM_THREADS": str(threads), "OMP_WAIT_POLICY": "passive",
             "MPIEXEC_TIMEOUT": str(TIME_LIMIT)})


def finish(process, status=0):
    """Waits for an exit status, and returns what was printed."""
    try:
        printed = process.communicate(timeout=TIME_LIMIT + 10)[0]
    finally:
        process.kill()
    assert process.returncode == status, f"exit status {process.returncode}\n{printed}"
    return printed


def mpirun(folder, processes, *command, status=0, threads=1):
    return finish(start(folder, processes, *command, threads=threads), status)
