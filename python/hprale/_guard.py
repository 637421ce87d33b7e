"""What keeps a context sound while the library runs without the interpreter's lock.

A context belongs to one thread at a time, so each call holds its guard. The garbage collector may
run on any thread, even inside a callback, so a handle that it frees during a call waits for the end
of that call.
"""

import signal
import threading
from contextlib import contextmanager, nullcontext
from types import FrameType
from typing import Any, Callable, Iterator, Optional
from weakref import WeakSet

from ._errors import OrderError

# The signals for which programs commonly have handlers.
SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGALRM, signal.SIGUSR1, signal.SIGUSR2)


class Interrupts:
    """Holds back signals while the library runs, but for Ctrl-C within a host's callback.

    Python handles a signal in the next code that it runs. That could be the very start of a
    callback, where nothing can catch an exception, and the library would go on with rubbish.
    """

    def __init__(self, handlers: dict[int, Any]) -> None:
        self.handlers = handlers
        self.pending: list[int] = []
        self.is_catchable = False  # the main thread is within a host's callback

    def __call__(self, number: int, frame: Optional[FrameType]) -> None:
        if number == signal.SIGINT and self.is_catchable:
            self.is_catchable = False
            self.handlers[number](number, frame)
        else:
            self.pending.append(number)


def is_main_thread() -> bool:
    return threading.get_ident() == threading.main_thread().ident


class Guard:
    def __init__(self) -> None:
        self.lock = threading.RLock()  # a signal's handler may call the library
        self.depth = 0  # of the calls that hold the lock
        self.waiting: list[Callable[[], None]] = []  # destructors
        self.calling_back: set[int] = set()  # the threads that are within a callback
        self.callbacks: WeakSet[Callable[..., int]] = WeakSet()  # that the library may still call
        self.interrupts: Optional[Interrupts] = None
        self.failure: Optional[BaseException] = None  # the first of the present call's callbacks

    def destroy(self, destructor: Callable[[], None]) -> None:
        self.waiting.append(destructor)
        self.destroy_waiting()

    def holding_lock(self, action: Callable[[], Any], blocking: bool = True) -> Any:
        """Ctrl-C can strike just after the lock is taken, before a `with` statement of Python 3.14
        would protect it. So it is taken within the `try`, and released whether or not it was."""
        try:
            return action() if self.lock.acquire(blocking) else None
        finally:
            try:
                self.lock.release()
            except RuntimeError:
                pass

    def destroy_waiting(self) -> None:
        def destroy_all() -> None:
            while self.waiting and self.depth == 0:
                self.waiting.pop()()

        if self.waiting:
            self.holding_lock(destroy_all, blocking=False)

    def may_meet_signals(self) -> bool:
        """Python handles them only in its own code, and only on the main thread."""
        return bool(self.callbacks) and is_main_thread()

    @contextmanager
    def deferring_signals(self) -> Iterator[None]:
        handlers: dict[int, Any] = {n: handler for n in SIGNALS
                                    if callable(handler := signal.getsignal(n))}
        interrupts = self.interrupts = Interrupts(handlers)
        try:
            for number in handlers:
                signal.signal(number, interrupts)
            yield
        finally:
            self.interrupts = None
            for number, handler in reversed(handlers.items()):
                signal.signal(number, handler)
            for number in interrupts.pending:
                handlers[number](number, None)

    def run(self, call: Callable[[], Any], is_reentrant: bool = False) -> Any:
        """Makes a call of the library. It raises what a callback has raised. A callback on the
        caller's thread, which holds the lock, may make a reentrant call."""
        if threading.get_ident() in self.calling_back:
            if is_reentrant and (result := self.holding_lock(call, blocking=False)) is not None:
                return result
            raise OrderError("a callback must not call the library on the context that called it; "
                             "give the handles that it uses a Context of their own")
        try:
            return self.holding_lock(lambda: self.run_locked(call))
        finally:
            self.destroy_waiting()

    def run_locked(self, call: Callable[[], Any]) -> Any:
        with self.deferring_signals() if self.may_meet_signals() else nullcontext():
            depth = self.depth
            try:
                self.depth = depth + 1
                return call()
            finally:
                self.depth = depth
                failure, self.failure = self.failure, None
                if failure is not None:
                    raise failure from failure.__cause__

    def call_back(self, action: Callable[[], None]) -> bool:
        """Runs a host's code on any thread of the library, and tells whether it succeeded."""
        if self.failure is not None:
            return False
        interrupts = self.interrupts if is_main_thread() else None
        self.calling_back.add(threading.get_ident())
        try:
            try:
                if interrupts:
                    interrupts.is_catchable = True
                action()
            finally:
                if interrupts:
                    interrupts.is_catchable = False
        except BaseException as failure:
            self.failure = self.failure or failure
        self.calling_back.discard(threading.get_ident())
        return self.failure is None
