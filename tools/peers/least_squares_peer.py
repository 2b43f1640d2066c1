"""The gold-film fit by scipy's least_squares, around the model of scipy_peer.py.

python3 least_squares_peer.py TOLERANCE  prints the best warm time (s) of the fastest setting whose model meets the
tolerance and whose fit lands within a tenth of a standard error. It is chosen knowing the answer, which favours the peer.
"""
import json, sys, time
from itertools import product
from pathlib import Path
import numpy as np
from scipy.optimize import least_squares

sys.dont_write_bytecode = True
from scipy_peer import gold_film

TRACES = Path(__file__).parent / "../../packages/benchmarks/traces"
NAMES, START = ("tauq", "tauT"), np.array([8.5e-12, 90e-12])


def main(tolerance):
    times, measured = np.loadtxt(TRACES / "gold-film.trace.csv", delimiter=",", skiprows=1).T
    known = json.loads((TRACES / "gold-film.trace.json").read_text())
    wanted, errors = (np.array([known[key][name] for name in NAMES]) for key in ("leastSquares", "standardError"))
    front = lambda n, rtol, lags: gold_film(n, "LSODA", rtol, times * 1e-12, None, *lags)["front"]["T"]
    exact = front(768, 1e-9, wanted)

    def timed(n, rtol, step):  # in the lags' logarithms, offset by 1 since the step of the differences is relative
        start = time.perf_counter()
        found = least_squares(lambda x: front(n, rtol, START * np.exp(x - 1)) - measured, [1, 1], diff_step=step, ftol=1e-4, xtol=1e-4)
        right = np.all(np.abs(START * np.exp(found.x - 1) - wanted) <= 0.1 * errors)
        return time.perf_counter() - start if right else np.inf

    for n in (16, 24, 32, 48, 64, 96, 128, 192, 256):
        rtols = [rtol for rtol in (1e-4, 1e-5, 1e-6, 1e-7) if np.abs(front(n, rtol, wanted) - exact).max() <= tolerance * (exact.max() - 300)]
        seconds, rtol, step = min(((timed(n, *s), *s) for s in product(rtols[:2], (1e-2, 1e-3))), default=(np.inf, 0, 0))
        if seconds < np.inf:
            print(f"{n} cells, rtol {rtol}, differences of {step}", file=sys.stderr)
            return print(min(seconds, *(timed(n, rtol, step) for _ in range(3))))
    sys.exit("the peer did not find the least squares")


main(float(sys.argv[1]))
