import { readFileSync } from 'node:fs';
import { loadBenchmark } from '@thermolag/benchmarks';
import { fdm } from '@thermolag/fdm';
import { findBounds, solveIntervals } from '@thermolag/inverse';
import { meshless } from '@thermolag/meshless-mfs-bpm';
import { expect, test } from 'vitest';

const reference = JSON.parse(readFileSync(new URL('tissue-pulses.bounds.json', import.meta.url), 'utf8'));

test.each([1e-3, 1e-4])(
  'the bounds of tissue-pulses hold to %s, and its directed intervals miss them',
  async (tolerance) => {
    const { problem } = await loadBenchmark('tissue-pulses');
    const bounds = await findBounds(problem, { method: fdm, tolerance });
    expect(bounds.converged).toBe(true);
    for (const side of ['lower', 'upper'] as const) {
      for (const [probe, { T }] of Object.entries(bounds[side])) {
        const errors = T.map((value, i) => Math.abs(value - reference[side][probe].T[i]));
        expect(Math.max(...errors)).toBeLessThan(tolerance * bounds.scales.T);
      }
    }
    const intervals = await solveIntervals(problem, bounds, { method: meshless });
    expect(intervals).toMatchObject({
      converged: true,
      encloses: false,
      worst: { probe: 'surface', field: 'T', index: 1 },
    });
  },
);
