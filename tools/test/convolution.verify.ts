// bem/convolution against exact solutions, and against fem where there is none.
import { convolution } from '@thermolag/bem-drbem-mrbem';
import { defineProblem, solve } from '@thermolag/core';
import { fem } from '@thermolag/fem-wavelet';
import { expect, test } from 'vitest';
import { column, terzaghi } from './porous.js';

const TOLERANCE = 5e-2;
const FIBRES = [
  [4, 0.6, 0.5, 0, 0, 0.3],
  [0.6, 1.5, 0.4, 0, 0, 0],
  [0.5, 0.4, 1, 0, 0, 0],
  [0, 0, 0, 0.4, 0, 0],
  [0, 0, 0, 0, 0.6, 0],
  [0.3, 0, 0, 0, 0, 0.5],
];

async function solved(definition, method = convolution, tolerance = TOLERANCE) {
  const solution = await solve(defineProblem(definition), { method, tolerance });
  expect(solution.converged).toBe(true);
  return solution;
}

/** `exact(point, time)` gives some of the fields. */
function expectNear(definition, { probes, scales, times }, exact) {
  for (const [name, point] of Object.entries(definition.output.probes))
    times.forEach((time, i) => {
      for (const [field, value] of Object.entries(exact(point, time)))
        expect(Math.abs(probes[name][field][i] - value), `${name}.${field}`).toBeLessThan(TOLERANCE * scales[field]);
    });
}

test('a load that is taken off at an odd time', async () => {
  const boundaries = { 'x-min': { pressure: '= t < 0.437 ? 1 : 0', porePressure: 0 } };
  const definition = column({ boundaries, times: [0.2, 0.437, 0.6, 1] });
  expectNear(definition, await solved(definition), ([x], t) => ({
    p: terzaghi(x, t) - (t > 0.437 ? terzaghi(x, t - 0.437) : 0),
  }));
});

test('a wave in a solid, and its echo', async () => {
  const boundaries = { 'x-min': { pressure: '= 1 - cos(2 * t)' } };
  const changes = { inertia: true, material: { pores: undefined }, time: { end: 2.5 }, times: [0.8, 1.6, 2.5] };
  const definition = column({ ...changes, boundaries });
  const load = (t) => (t > 0 ? 1 - Math.cos(2 * t) : 0);
  expectNear(definition, await solved(definition), ([x], t) => ({
    sxx: -load(t - x) - load(t - 2 + x) + load(t - 2 - x),
  }));
});

// Rollers are no mirrors to this stiffness, so the stress is singular in the corners.
const fibrous = {
  ...column({ material: { elasticity: { stiffness: FIBRES } } }),
  output: { times: [0.25, 1], probes: { near: [0.1, 0.5, 0.5], side: [0.5, 0.3, 1] } },
};

const heated = (discrepancy) => {
  const elasticity = { young: 1, poisson: 0.3, expansion: 0.01 };
  const material = { elasticity, conductivity: 1, heatCapacity: 1, lag: { flux: 0.1, gradient: 0.2 }, discrepancy };
  return {
    ...column({ material, boundaries: { 'x-min': { porePressure: 0 } }, times: [0.3, 1] }),
    initial: { temperature: 0 },
    boundaries: { 'x-min': { heatFlux: 1 } },
  };
};

test.each([
  ['anisotropic tissue', fibrous],
  ['lagged heat', heated(undefined)],
  ['lagged heat with a discrepancy', heated(0.1)],
])('%s agrees with fem', async (_, definition) => {
  const reference = await solved(definition, fem, TOLERANCE / 5);
  expectNear(definition, await solved(definition), reference.at);
});
