import { analytic } from '@thermolag/analytic';
import { parseProblem, solve } from '@thermolag/core';
import { withParameters, type Choices } from '@thermolag/core/internal';
import { fdm } from '@thermolag/fdm';
import { fem } from '@thermolag/fem-wavelet';
import { expect, test } from 'vitest';

/** Its thickness and its pulse's width shape the mesh, the steps and the series. */
const film = parseProblem(`
format: 1
parameters: { L: 100 nm, width: 100 fs }
materials: { gold: { conductivity: 315, heatCapacity: 2.5e6, lag: { flux: 8.5 ps, gradient: 90 ps } } }
geometry: { shape: slab, layers: [{ material: gold, thickness: = L }] }
initial: { temperature: 300 K }
sources: [{ type: laser, fluence: 1, pulse: { shape: gaussian, fwhm: = width }, absorption: { model: beer-lambert, depth: 15 nm } }]
time: { end: 2 ps }
output: { times: [0.15 ps, 0.25 ps, 0.45 ps, 2 ps], probes: { front: [0] } }
`);

const STEP = 2e-3;

test.each([analytic, fdm, fem])(
  'on the choices of one solve, $id is a smooth function of the parameters',
  async (method) => {
    const choices: Choices = [];
    const first = await solve(film, { method, choices });
    const solutions = [];
    for (let i = 0; i < 16; i++) {
      const factor = Math.exp(STEP * i);
      const moved = withParameters(film, { L: 1e-7 * factor, width: 1e-13 * factor });
      solutions.push(await solve(moved, { method, resolution: first.resolution, choices }));
    }
    expect(new Set(solutions.map(({ stats }) => stats.unknowns))).toEqual(new Set([first.stats.unknowns]));
    first.probes.front.T.forEach((value, time) => {
      const T = solutions.map(({ probes }) => probes.front.T[time]);
      expect(Math.abs(T[0] - value)).toBeLessThan(1e-4 * first.scales.T);
      // The third differences of a smooth function fall with the cube of the step. Those across a jump do not.
      const third = T.slice(3).map((last, i) => Math.abs(last - 3 * T[i + 2] + 3 * T[i + 1] - T[i]));
      expect(Math.max(...third)).toBeLessThan(50 * STEP ** 3 * first.scales.T);
    });
  },
);
