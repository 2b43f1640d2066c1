import { solve } from '@thermolag/core';
import { fdm } from '@thermolag/fdm';
import { describe, expect, test } from 'vitest';
import { STEADY, unitSlab } from './support.js';

const table = (top, first, last) => ({
  of: 'T',
  table: [
    [0, first],
    [top, last],
  ],
});

/** T reaches 1 in each. From a low conductivity or capacity, Newton's first step goes far beyond. */
const CASES = {
  'a steady conductivity': (top) =>
    unitSlab(
      { conductivity: table(top, 0.01, 0.01 + 2 * top) },
      { ...STEADY, boundaries: { 'x-min': { heatFlux: 1.01 }, 'x-max': { temperature: 0 } } },
    ),
  'a heat capacity under an impulse': (top) =>
    unitSlab(
      { heatCapacity: table(top, 0.01, 0.01 + 2 * top) },
      { sources: [{ type: 'volume', energy: 1.01, pulse: { shape: 'impulse' } }] },
    ),
  'a source that falls with T': (top) => unitSlab({}, { sources: [{ type: 'volume', power: table(top, 1.6, 0.5) }] }),
  'a conductivity beside a pulse that ends between the outputs': (top) =>
    unitSlab(
      { conductivity: table(top, 100, 200) },
      {
        sources: [
          { type: 'volume', power: 10, pulse: { shape: 'square', start: 0.5, duration: 0.1 } },
          { type: 'volume', power: -5, pulse: { shape: 'square', start: 0.6, duration: 0.1 } },
        ],
      },
    ),
};

describe.each(Object.entries(CASES))('the table of %s', (_, problemUpTo) => {
  const warningsOf = async (problem) => (await solve(problem, { method: fdm })).warnings;

  test('gives no warning if it covers the solution', async () => {
    expect(await warningsOf(problemUpTo(1.3))).toEqual([]);
  });

  test('gives a warning, at every solve, if it does not', async () => {
    const problem = problemUpTo(0.7);
    for (let i = 0; i < 2; i++) expect(await warningsOf(problem)).toEqual([expect.stringMatching(/past its ends/)]);
  });
});
