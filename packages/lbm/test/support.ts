import { defineProblem, solve } from '@thermolag/core';
import { relativeDifference } from '@thermolag/core/toolkit';
import { lbm } from '@thermolag/lbm';
import { expect } from 'vitest';

/** A dimensionless slab of unit thickness and one material, at rest at 1; `rest` replaces any of its keys. */
export function slab(material, rest = {}) {
  return defineProblem({
    dimensionless: true,
    materials: { solid: { conductivity: 1, heatCapacity: 1, ...material } },
    geometry: { shape: 'slab', layers: [{ material: 'solid', thickness: 1 }] },
    initial: { temperature: 1 },
    time: { end: 0.4 },
    output: { times: [0.1, 0.4], probes: { front: [0], inside: [0.37], rear: [1] } },
    ...rest,
  });
}

/** Holds a converged result against a far better one by another method. */
export async function expectAgreement(problem, reference, tolerance = 1e-3) {
  const exact = await solve(problem, { method: reference, tolerance: tolerance / 20 });
  const solution = await solve(problem, { method: lbm, tolerance });
  expect([exact.converged, solution.converged]).toEqual([true, true]);
  const [theirs, ours] = [exact, solution].map(({ probes, series }) => ({ ...probes, series }));
  expect(relativeDifference(theirs, ours, exact.scales)).toBeLessThan(tolerance);
  return solution;
}

export const atLevel = (problem, level, options = {}, method = lbm) =>
  solve(problem, { method, resolution: { level, tolerance: 1e-3, options } });
