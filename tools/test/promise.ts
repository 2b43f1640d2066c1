import { analytic } from '@thermolag/analytic';
import { solve } from '@thermolag/core';
import { relativeDifference } from '@thermolag/core/toolkit';
import { expect } from 'vitest';
import { randomProblem } from './random-problem.js';

const LAYERED = { draw: randomProblem, reference: analytic };

/** Holds a method's converged answers on seeded problems against far better ones. Returns the share that converged. */
export async function checkPromise(method, seeds, tolerances, budget, { draw, reference } = LAYERED) {
  const outcomes = [];
  for (const seed of seeds) {
    const { problem } = draw(seed);
    if (method.whyNot(problem)) continue;
    const exact = await solve(problem, { method: reference, tolerance: Math.min(...tolerances) / 100, budget });
    for (const tolerance of tolerances.filter((value) => exact.errorEstimate < value / 30)) {
      const { converged, probes } = await solve(problem, { method, tolerance, budget });
      const error = relativeDifference(exact.probes, probes, exact.scales);
      if (converged) expect.soft(error, `seed ${seed}`).toBeLessThanOrEqual(tolerance + exact.errorEstimate);
      outcomes.push(converged);
    }
  }
  return outcomes.filter(Boolean).length / outcomes.length;
}

export const seedsUpTo = (count) => Array.from({ length: count }, (_, i) => i + 1);
