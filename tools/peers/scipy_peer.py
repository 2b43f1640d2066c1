"""What a careful researcher would write instead: finite volumes and scipy's stiff integrators.

python3 scipy_peer.py CASE TOLERANCE  prints the best warm time (s) of the cheapest setting that meets the tolerance.
The setting is chosen knowing the answer, which favours the peer.
"""
import json, sys, time
from pathlib import Path
import numpy as np
from scipy.integrate import solve_ivp

DEPTH, WIDTH, L = 15.3e-9, 1e-13, 1e-7


def irradiance(t, fluence):
    return 0.07 * fluence * np.sqrt(4 * np.log(2) / np.pi) / WIDTH * np.exp(-4 * np.log(2) * (t / WIDTH - 2) ** 2)


def grid(x):
    faces = np.r_[0, (x[1:] + x[:-1]) / 2, L]
    return np.diff(x), np.diff(faces), -np.diff(np.exp(-faces / DEPTH))


def integrate(rhs, y0, times, method, rtol):
    band = {"lband": 3, "uband": 3} if method == "LSODA" else {}
    return solve_ivp(lambda t, y: 1e-12 * rhs(t * 1e-12, y), (0, times[-1] * 1e12), y0, method, t_eval=np.array(times) * 1e12,
                     rtol=rtol, atol=rtol, first_step=1e-3, **band).y


def gold_film(n, method, rtol, times, _, tq=8.5e-12, tt=90e-12):
    k, c = 315, 2.4897e6
    h, volume, absorbed = grid(L * np.expm1(1.5 * np.linspace(0, 1, n + 1)) / np.expm1(1.5))

    def rhs(t, y):  # interleaved: rise, then the flux memory in kelvin
        rise, memory, out = y[0::2], y[1::2], np.empty_like(y)
        step = np.diff(rise)
        flux = np.zeros(n + 2)
        flux[1:-1] = k / h * (memory - tt / tq * step)
        out[0::2] = (absorbed * irradiance(t, 13.4) - np.diff(flux)) / (c * volume)
        out[1::2] = ((tt / tq - 1) * step - memory) / tq
        return out

    y = integrate(rhs, np.zeros(2 * n + 1), times, method, rtol)
    return {"front": {"T": 300 + y[0]}, "rear": {"T": 300 + y[-1]}}


def gold_chromium(n, method, rtol, times, depths):
    faces = np.linspace(0, L, n + 1)
    x, h, absorbed = (faces[1:] + faces[:-1]) / 2, L / n, -np.diff(np.exp(-faces / DEPTH))
    gamma, cl, k0, g = (np.where(x < L / 2, a, b) for a, b in ((70, 5.8e4 / 300), (2.5e6, 3.3e6), (315, 94), (2.6e16, 42e16)))

    def rhs(t, y):
        te, tl, out = y[0::2], y[1::2], np.empty_like(y)
        r = tl / (k0 * te)
        flux = np.zeros(n + 1)
        flux[1:-1] = -np.diff(te) * 2 / (h * (r[1:] + r[:-1]))
        exchange = g * (te - tl)
        out[0::2] = ((absorbed * irradiance(t, 500) - np.diff(flux)) / h - exchange) / (gamma * te)
        out[1::2] = exchange / cl
        return out

    y = integrate(rhs, np.full(2 * n, 300.0), times, method, rtol)

    def at(field, depth):  # parabola through the three nearest cells of the probe's layer
        near = np.argsort(np.where((x < L / 2) == (depth < L / 2), abs(x - depth), 1))[:3]
        return np.polyfit((x[near] - depth) / h, field[near], 2)[-1]

    return {name: {"Te": at(y[0::2], d), "T": at(y[1::2], d)} for name, d in depths.items()}


def main(case, tolerance):
    import yaml
    cases = Path(__file__).parent / "../../packages/benchmarks/cases"
    want = json.loads((cases / f"{case}.expected.json").read_text())
    probes = yaml.safe_load((cases / f"{case}.yaml").read_text())["output"]["probes"]
    depths = {name: float(p[0].split()[0]) * 1e-9 for name, p in probes.items()}
    model = {"gold-film": gold_film, "gold-chromium": gold_chromium}[case]
    for n in (16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512, 768):
        for rtol in (1e-4, 1e-5, 1e-6, 1e-7):
            run = lambda: model(n, "LSODA", rtol, want["times"], depths)
            got = run()
            error = max(np.abs(got[p][f] - v).max() / want["scale"][f] for p, fields in want["probes"].items() for f, v in fields.items())
            if error <= tolerance:
                spans = []
                for _ in range(7):
                    start = time.perf_counter(); run(); spans.append(time.perf_counter() - start)
                print(f"{n} cells, rtol {rtol}, error {error:.1e}", file=sys.stderr)
                return print(min(spans))
    sys.exit("the peer did not reach the tolerance")


if __name__ == "__main__":
    main(sys.argv[1], float(sys.argv[2]))
