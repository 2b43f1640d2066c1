import { analytic } from '@thermolag/analytic';
import { defineProblem, solve } from '@thermolag/core';
import { gaussLegendre } from '@thermolag/linalg';
import { expect } from 'vitest';

export const UNIT = { conductivity: 1, heatCapacity: 1 };

/** A dimensionless problem that starts from 0; without times, a steady one. Probes are named by their index. */
export function problemOf({
  shape = 'slab',
  innerRadius,
  radius,
  width,
  height,
  regions,
  layers,
  times,
  probes,
  ...rest
}) {
  const sizes = Object.entries({ innerRadius, radius, width, height, regions }).filter(([, value]) => value);
  return defineProblem({
    format: 1,
    dimensionless: true,
    materials: { a: UNIT },
    geometry: { shape, ...Object.fromEntries(sizes), layers: layers ?? [{ material: 'a', thickness: 1 }] },
    ...(times && { initial: { temperature: 0 }, time: { end: times.at(-1) } }),
    output: { ...(times && { times }), probes: Object.fromEntries(probes.map((r, i) => [`p${i}`, [r].flat()])) },
    ...rest,
  });
}

export async function solved(spec, tolerance = 1e-9) {
  const solution = await solve(problemOf(spec), { method: analytic, tolerance });
  expect(solution.errorEstimate).toBeLessThanOrEqual(tolerance);
  return solution;
}

/** Checks a field at every probe and time against exact(r, t), relative to its scale. */
export async function expectExact(spec, exact, { field = 'T', tolerance = 1e-9 } = {}) {
  const { probes, scales } = await solved(spec, tolerance);
  spec.probes.forEach((r, i) => {
    probes[`p${i}`][field].forEach((value, j) => {
      expect(Math.abs(value - exact(r, spec.times?.[j])), `at ${r}, time ${j}`).toBeLessThan(tolerance * scales[field]);
    });
  });
}

export async function expectSame(first, second, tolerance = 2e-9, each = 1e-9) {
  const [a, b] = [await solved(first, each), await solved(second, each)];
  for (const [name, fields] of Object.entries(a.probes)) {
    for (const [field, values] of Object.entries(fields)) {
      const differences = values.map((value, i) => Math.abs(value - b.probes[name][field][i]));
      expect(Math.max(...differences), `${field} at ${name}`).toBeLessThan(tolerance * a.scales[field]);
    }
  }
}

export function integrate(f, from, to, panels = 8) {
  const { nodes, weights } = gaussLegendre(12);
  const half = (to - from) / panels / 2;
  let sum = 0;
  for (let panel = 0; panel < panels; panel++) {
    nodes.forEach((node, i) => (sum += half * weights[i] * f(from + half * (2 * panel + 1 + node))));
  }
  return sum;
}

export const series = (term, count = 400) =>
  Array.from({ length: count }, (_, i) => term(i + 1)).reduce((a, b) => a + b);

export const laser = (absorption, pulse = { shape: 'gaussian', fwhm: 0.05 }) => ({
  type: 'laser',
  fluence: 1,
  pulse,
  absorption,
});

export const DISC = { shape: 'axisymmetric', radius: 1 };
export const STRIP = { shape: 'rectangle', width: 1 };
export const BOX = { shape: 'box', width: 1, height: 0.8 };

export const spot = (beam, absorption = { model: 'surface' }) => ({ type: 'laser', irradiance: 1, beam, absorption });
