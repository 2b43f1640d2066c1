import { defineProblem, solve } from '@thermolag/core';
import { expect } from 'vitest';

/** The unit square as an outline, with the names that a rectangle gives its sides. */
export const SQUARE = [
  {
    name: 'y-min',
    line: [
      [0, 0],
      [1, 0],
    ],
  },
  {
    name: 'x-max',
    line: [
      [1, 0],
      [1, 1],
    ],
  },
  {
    name: 'y-max',
    line: [
      [1, 1],
      [0, 1],
    ],
  },
  {
    name: 'x-min',
    line: [
      [0, 1],
      [0, 0],
    ],
  },
];

/** Points spread over the unit disc. */
export const OVER_DISC = Array.from({ length: 60 }, (_, i) =>
  [Math.cos, Math.sin].map((of) => Math.sqrt(i / 60) * of(2.4 * i)),
);

export const circle = (name, radius, center = [0, 0]) => [{ name, circle: { center, radius } }];

/** A dimensionless body of one material. With `times` it starts at rest at 0, and otherwise it is steady. */
export function definitionOf(geometry, { material = {}, probes, times, ...rest }) {
  return {
    format: 1,
    dimensionless: true,
    materials: { solid: { conductivity: 1, heatCapacity: 1, ...material } },
    geometry: geometry.layers ? geometry : { shape: 'outline', material: 'solid', ...geometry },
    ...(times && { initial: { temperature: 0 }, time: { end: times.at(-1) } }),
    output: { probes: Object.fromEntries(probes.map((point, i) => [`p${i}`, point])), times },
    ...rest,
  };
}

export const body = (geometry, rest) => defineProblem(definitionOf(geometry, rest));

/** The largest error of T at the probes against exact(...point, time), relative to its scale. */
export function errorOf(problem, solution, exact) {
  const times = problem.time ? solution.times : (solution.stations ?? [0]);
  const errors = Object.entries(problem.output.probes).flatMap(([name, point]) =>
    times.map((time, i) => Math.abs(solution.probes[name].T[i] - exact(...point, time))),
  );
  return Math.max(...errors) / solution.scales.T;
}

export async function expectExact(problem, exact, tolerance, method) {
  const solution = await solve(problem, { method, tolerance });
  expect(solution.warnings).toEqual([]);
  expect(solution.converged).toBe(true);
  expect(errorOf(problem, solution, exact)).toBeLessThan(tolerance);
  return solution;
}

/** The order between the last two of some levels. */
export async function observedOrder(problem, exact, method, level, options = {}) {
  const errors = [];
  for (const own of [level - 1, level]) {
    const solution = await solve(problem, { method, resolution: { level: own, tolerance: 1e-3, options } });
    errors.push(errorOf(problem, solution, exact));
  }
  return Math.log2(errors[0] / errors[1]);
}
