"""The interpreter's lock, threads that share a context, and signals."""

import os
import signal
import sys
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

from package import hprale, make_flow

FOR_EVER = 1e9


class Threads(unittest.TestCase):
    def interrupt_when(self, ready, number=signal.SIGINT):
        def wait_and_signal():
            ready()
            os.kill(os.getpid(), number)

        thread = threading.Thread(target=wait_and_signal)
        self.addCleanup(signal.signal, signal.SIGINT,
                        signal.signal(signal.SIGINT, signal.default_int_handler))
        self.addCleanup(thread.join)
        thread.start()

    def test_other_threads_run_during_a_step(self):
        """Python never takes the lock from this thread here, so only the library can let go."""
        solver = make_flow(size=0.02)[2]
        self.addCleanup(sys.setswitchinterval, sys.getswitchinterval())
        sys.setswitchinterval(FOR_EVER / 1e6)
        gate, seen = threading.Event(), []
        thread = threading.Thread(target=lambda: seen.append(gate.wait()))
        thread.start()
        gate.set()
        for _ in range(200):
            if not seen:
                solver.step(FOR_EVER)
        self.assertEqual(seen, [True])

    def test_threads_may_share_a_context(self):
        def run(speed):
            state, walls, solver = make_flow()
            walls.set_type("xmin", "slip_wall")
            walls.set_velocity_callback("xmin", lambda x, t: (speed, 0))
            solver.advance(0.3)
            return state.save()

        speeds = [0.1, 0.2, 0.3, 0.4]
        with ThreadPoolExecutor(4) as pool:
            self.assertEqual(list(pool.map(run, speeds)), list(map(run, speeds)))

    def test_ctrl_c_stops_advance(self):
        def has_begun():
            while state.get_time() == 0:
                pass

        state, _, solver = make_flow()
        with self.assertRaises(KeyboardInterrupt):
            self.interrupt_when(has_begun)
            solver.advance(FOR_EVER)
        solver.advance(state.get_time() + 0.1)

    def test_ctrl_c_never_leaves_the_context_locked(self):
        state = make_flow(context=hprale.Context())[0]
        self.addCleanup(signal.signal, signal.SIGALRM,
                        signal.signal(signal.SIGALRM, signal.default_int_handler))
        for turn in range(2000):
            with suppress(KeyboardInterrupt):
                signal.setitimer(signal.ITIMER_REAL, 1e-6 * (20 + turn % 50))
                for _ in range(100_000):
                    state.get_time()
        other = threading.Thread(target=state.get_time, daemon=True)
        other.start()
        other.join(60)
        self.assertFalse(other.is_alive())

    def test_ctrl_c_is_never_lost_in_a_callback(self):
        _, walls, solver = make_flow(size=0.05)
        walls.set_type("xmin", "slip_wall")
        for _ in range(20):
            called = threading.Event()
            walls.set_velocity_callback("xmin", lambda x, t: called.set() or (0, 0))
            with self.assertRaises(KeyboardInterrupt):
                self.interrupt_when(called.wait)
                solver.advance(FOR_EVER)

    def test_a_signals_handler_may_save_the_state(self):
        def save_and_stop(number, frame):
            raise SystemExit(state.save())

        state, walls, solver = make_flow(context=hprale.Context())
        called = threading.Event()
        walls.set_type("xmin", "slip_wall")
        walls.set_velocity_callback("xmin", lambda x, t: called.set() or (0, 0))
        self.addCleanup(signal.signal, signal.SIGUSR1, signal.signal(signal.SIGUSR1, save_and_stop))
        with self.assertRaises(SystemExit) as caught:
            self.interrupt_when(called.wait, signal.SIGUSR1)
            solver.advance(FOR_EVER)
        self.assertEqual(caught.exception.code, state.save())


if __name__ == "__main__":
    unittest.main()
