import signal
import threading

import numpy as np
import pytest

import eufl


def test_ctrl_c_stops_a_search_and_keeps_its_solution():
    # Random costs leave a gap that takes hours to close. The timer can only fire without the GIL.
    costs = np.random.default_rng(1).integers(1000, 2000, (600, 600))
    main = threading.main_thread().ident
    threading.Timer(2, signal.pthread_kill, (main, signal.SIGINT)).start()
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt) as raised:
        eufl.solve(costs=costs, opening_cost=1500, time_limit=60)
    signal.signal(signal.SIGINT, previous)
    solution = raised.value.result
    assert (solution.status, solution.ending) == ("feasible", "interrupted")
    assert solution.lower_bound < solution.objective
