"""Python handles signals on its main thread only, so the library runs on another."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

from . import _core

Result = TypeVar("Result")
POLL_SECONDS = 0.05


def interruptibly(work: Callable[[_core.Flag], Result]) -> Result:
    """Ctrl-C stops the work, and KeyboardInterrupt then carries what it had as `result`."""
    flag = _core.Flag()
    pool = ThreadPoolExecutor(max_workers=1)
    future = None
    try:
        future = pool.submit(work, flag)
        while not future.done():
            wait([future], timeout=POLL_SECONDS)
    except BaseException as interrupt:
        flag.set()
        found = future.result() if future and future.exception() is None else None
        setattr(interrupt, "result", found)
        raise
    finally:
        pool.shutdown(wait=False)
    return future.result()
