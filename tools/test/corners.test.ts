import { analytic } from '@thermolag/analytic';
import { trueError } from '@thermolag/benchmarks';
import { parseProblem, solve } from '@thermolag/core';
import { lagrange } from '@thermolag/fem-wavelet';
import { pointset } from '@thermolag/meshless-mfs-bpm';
import { expect, test } from 'vitest';

const problem = parseProblem(`
format: 1
materials: { plate: { conductivity: 0.5 } }
geometry: { shape: rectangle, layers: [{ material: plate, thickness: 10 mm }], width: 20 mm }
sources: [{ type: volume, power: 1e5 }]
boundaries: { x-min: { temperature: 300 K }, y-max: { convection: { coefficient: 100, ambient: 350 K } } }
output: { probes: { middle: [5 mm, 10 mm], near: [1 mm, 19.5 mm] } }
`);

test.each([lagrange, pointset])(
  '$id keeps the tolerance near the corner of a held and a cooled face',
  async (method) => {
    const [exact, solution] = [
      await solve(problem, { method: analytic, tolerance: 1e-6 }),
      await solve(problem, { method, tolerance: 1e-3, budget: 2 }),
    ];
    expect(trueError({ ...exact, accuracy: 0 }, solution)).toBeLessThan(solution.errorEstimate!);
  },
);
