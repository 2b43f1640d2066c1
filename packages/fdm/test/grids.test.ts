import { solve } from '@thermolag/core';
import { fdm } from '@thermolag/fdm';
import { expect, test } from 'vitest';
import { expectExact, STEADY, unitSlab } from './support.js';

const { cos, exp, log, PI } = Math;
const layers = [{ material: 'solid', thickness: 1 }];

test('a mode of a box decays by its conductivity along each axis', async () => {
  const problem = unitSlab(
    { conductivity: [0.05, 0.4, 0.01] },
    {
      geometry: { shape: 'box', width: 2, height: 0.5, layers },
      initial: { temperature: '= cos(pi * x) * cos(pi * y / 2) * cos(2 * pi * z)' },
      output: { times: [0.3, 1], probes: { inside: [0.3, 0.4, 0.1], corner: [1, 2, 0] } },
    },
  );
  const exact = (x, y, z, t) => cos(PI * x) * cos((PI * y) / 2) * cos(2 * PI * z) * exp(-0.19 * PI ** 2 * t);
  await expectExact(problem, exact, { tolerance: 1e-4 });
});

test('a held core in a sleeve of another material conducts as two shells', async () => {
  const materials = { solid: { conductivity: 1 }, sleeve: { conductivity: 0.1 } };
  const regions = [
    { r: [0, 0.5], material: 'sleeve' },
    { r: [0, 0.2], temperature: 1 },
  ];
  const problem = unitSlab(
    {},
    {
      ...STEADY,
      materials,
      geometry: { shape: 'axisymmetric', radius: 1, layers, regions },
      boundaries: { 'r-max': { temperature: 0 } },
      output: { probes: { core: [0.1, 0.5], sleeve: [0.3, 0.2], outside: [0.7, 1] } },
    },
  );
  const resistance = (r) => log(1 / Math.max(r, 0.5)) + 10 * log(0.5 / Math.min(0.5, Math.max(r, 0.2)));
  await expectExact(problem, (r) => resistance(r) / resistance(0), { tolerance: 1e-5 });
});

test('a contact resistance across a rectangle', async () => {
  const problem = unitSlab(
    {},
    {
      ...STEADY,
      geometry: { shape: 'rectangle', width: 1, layers: [...layers, { ...layers[0], contactResistance: 2 }] },
      boundaries: { 'x-min': { temperature: 4 }, 'x-max': { temperature: 0 } },
      output: { probes: { before: [0.5, 0.3], on: [1, 0.9] } },
    },
  );
  await expectExact(problem, (x) => (x < 1 ? 4 - x : 2 - x));
});

test.each([
  ['box', { shape: 'flat', radius: 0.3, center: [0, 0.5] }, (PI * 0.09) / 2],
  ['box', { shape: 'gaussian', radius: 0.1, center: [0.45, 0.55] }, PI * 0.01],
  ['rectangle', { shape: 'flat', radius: 0.3, center: [0.9] }, 0.4],
  ['axisymmetric', { shape: 'flat', radius: 0.3 }, 0.09],
])('a %s keeps the heat of the beam %o', async (shape, beam, mean) => {
  const size = { box: { width: 1, height: 1 }, rectangle: { width: 1 }, axisymmetric: { radius: 1 } }[shape];
  const problem = unitSlab(
    { conductivity: 10 },
    {
      geometry: { shape, ...size, layers },
      sources: [{ type: 'laser', fluence: 1, pulse: { shape: 'impulse' }, beam, absorption: { model: 'surface' } }],
      output: { times: [1], probes: { far: shape === 'box' ? [1, 1, 1] : [1, 1] } },
    },
  );
  const { probes } = await solve(problem, { method: fdm, resolution: { level: 0, tolerance: 1e-4, options: {} } });
  expect(probes.far.T[0] / mean).toBeCloseTo(1, 4);
});
