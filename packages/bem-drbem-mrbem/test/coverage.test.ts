import { bem, general, laplace, multiple } from '@thermolag/bem-drbem-mrbem';
import { solve } from '@thermolag/core';
import { expect, test } from 'vitest';
import { body } from '../../../tools/test/bodies.js';

const layer = { material: 'solid', thickness: 1 };
const RECTANGLE = { shape: 'rectangle', width: 1, layers: [layer] };
const steady = { boundaries: { 'x-min': { temperature: 1 } }, probes: [[0.5, 0.5]] };
const inTime = { ...steady, times: [1] };
const heated = (power, pulse?) => ({ sources: [{ type: 'volume', power, pulse }] });
const perfused = (rate) => ({ material: { perfusion: { rate, bloodHeatCapacity: 1, arterialTemperature: 0 } } });

test.each([
  [bem, { ...steady, material: { conductivity: '= 1 + T' } }, /constant conductivity/],
  [bem, { ...inTime, material: { heatCapacity: '= 1 + T' } }, /heat capacity that depends/],
  [bem, { ...inTime, material: { lag: { flux: '= 1 + x' } } }, /constant lags/],
  [bem, { ...inTime, material: { velocity: [1, 0] } }, /advection/],
  [laplace, { ...inTime, ...heated('= T') }, /falls with temperature/],
  [laplace, { ...inTime, ...heated('= T > 0.5 ? 1 : 0') }, /falls with temperature/],
  [laplace, { ...inTime, ...heated('= -T', { shape: 'square', duration: 0.5 }) }, /falls with temperature/],
  [laplace, { ...inTime, ...perfused('= 1 + x') }, /one constant rate/],
  [general, { ...inTime, material: { lag: { flux: 1 } }, initial: { temperature: 0, rate: 1 } }, /initial rate/],
  [multiple, { ...steady, ...heated('= x') }, /uniform/],
  [multiple, { ...steady, ...perfused(1e4) }, /digits/],
])('refusal %# gives its reason', (method, rest, reason) => {
  expect(method.whyNot(body(RECTANGLE, rest))).toMatch(reason);
});

test('layers are refused outside a slab', () => {
  expect(bem.whyNot(body({ ...RECTANGLE, layers: [layer, layer] }, steady))).toMatch(/only in a slab/);
});

test.each([
  [steady, 'bem/cells'],
  [inTime, 'bem/transform'],
  [{ ...inTime, ...perfused('= 1 + T^2') }, 'bem/general'],
  [{ ...inTime, ...heated('= exp(-((x - t)^2 + (y - 0.5)^2) / 0.1)') }, 'bem/general'],
])('the family makes choice %#', async (rest, id) => {
  const resolution = { level: 0, tolerance: 1e-2, options: {} };
  expect((await solve(body(RECTANGLE, rest), { method: bem, resolution })).method).toBe(id);
});

test.each([
  [RECTANGLE, { terms: 7 }, /option terms.*even number/],
  [RECTANGLE, { terms: 8, inversion: 'bromwich' }, /option terms.*Only Stehfest/],
  [{ shape: 'slab', layers: [layer] }, { points: 9 }, /option points.*Leave it out/],
])('options %# are refused with a remedy', async (geometry, options, message) => {
  const problem = body(geometry, { ...inTime, probes: [geometry.width ? [0.5, 0.5] : [0.5]] });
  await expect(solve(problem, { method: laplace, options })).rejects.toThrow(message);
});
