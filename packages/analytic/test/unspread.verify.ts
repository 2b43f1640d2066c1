import { analytic } from '@thermolag/analytic';
import { solve } from '@thermolag/core';
import { describe, expect, test } from 'vitest';
import { DISC, problemOf, solved, spot } from './support.js';

const tolerance = 1e-6;
const inDepth = { model: 'beer-lambert', depth: 0.2 };

describe('where heat hardly spreads', () => {
  const materials = {
    a: { conductivity: 1e-20, heatCapacity: 1, damage: { frequencyFactor: 2, activationEnergy: 1e-9 } },
  };
  const spec = (beam, probes) => ({
    ...DISC,
    materials,
    initial: { temperature: 1 },
    sources: [spot(beam, inDepth)],
    times: [1],
    probes,
  });

  test('the series gives back a Gaussian that the wall cuts, at the probes and elsewhere', async () => {
    const solution = await solved(spec({ shape: 'gaussian', radius: 0.7 }, [[0, 0]]), tolerance);
    for (const r of [0, 0.4, 0.9]) {
      const { T, damage } = solution.at([r, 0.2], 0.7);
      expect(T).toBeCloseTo(1 + 0.7 * 5 * Math.exp(-1 - (r / 0.7) ** 2), 5);
      expect(damage).toBeCloseTo(1.4, 5);
    }
  });

  test.each([1e-2, 1e-7])('the estimate covers the error at %d from the rim of a flat beam', async (gap) => {
    const problem = problemOf(spec({ shape: 'flat', radius: 0.2 }, [[0.2 - gap, 0]]));
    const { probes, errorEstimate, scales } = await solve(problem, { method: analytic, tolerance: 1e-3 });
    expect(Math.abs(probes.p0.T[0] - 6)).toBeLessThan(errorEstimate * scales.T);
    expect(errorEstimate < 1e-3).toBe(gap > 1e-3);
  });
});
