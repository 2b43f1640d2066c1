import { defineProblem, solve } from '@thermolag/core';
import { fdm } from '@thermolag/fdm';
import { expect } from 'vitest';

/** A dimensionless slab of unit thickness and one material, at rest at 0; `rest` replaces any of its keys. */
export function unitSlab(material, rest = {}) {
  return defineProblem({
    format: 1,
    dimensionless: true,
    materials: { solid: { conductivity: 1, heatCapacity: 1, ...material } },
    geometry: { shape: 'slab', layers: [{ material: 'solid', thickness: 1 }] },
    initial: { temperature: 0 },
    time: { end: 1 },
    output: { times: [0.1, 0.4, 1], probes: { front: [0], inside: [0.37], rear: [1] } },
    ...rest,
  });
}

export const STEADY = {
  time: undefined,
  initial: undefined,
  output: { probes: { front: [0], inside: [0.37], rear: [1] } },
};

/** Solves, and holds a field at every probe and time against exact(...point, time), to the tolerance. */
export async function expectExact(problem, exact, { tolerance = 1e-6, field = 'T', method = fdm } = {}) {
  const solution = await solve(problem, { method, tolerance });
  expect(solution.warnings).toEqual([]);
  expect(solution.converged).toBe(true);
  const times = problem.time ? solution.times : [0];
  const errors = Object.entries(problem.output.probes).flatMap(([name, point]) =>
    times.map((time, i) => Math.abs(solution.probes[name][field][i] - exact(...point, time))),
  );
  expect(Math.max(...errors) / solution.scales[field]).toBeLessThan(tolerance);
  return solution;
}

/** The root of an increasing function. */
export function root(f, low, high) {
  for (let i = 0; i < 100; i++) {
    const middle = (low + high) / 2;
    if (f(middle) < 0) low = middle;
    else high = middle;
  }
  return low;
}

/** y(end) of y' = f(y, t), by many classical Runge-Kutta steps. */
export function integrate(f, start, end, steps = 4000) {
  const h = end / steps;
  const ahead = (y, k, by) => y.map((value, i) => value + by * k[i]);
  let y = start;
  for (let n = 0; n < steps; n++) {
    const k1 = f(y, n * h);
    const k2 = f(ahead(y, k1, h / 2), (n + 0.5) * h);
    const k3 = f(ahead(y, k2, h / 2), (n + 0.5) * h);
    const k4 = f(ahead(y, k3, h), (n + 1) * h);
    y = y.map((value, i) => value + (h / 6) * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]));
  }
  return y;
}
