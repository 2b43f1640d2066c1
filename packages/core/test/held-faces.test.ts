import { parseProblem } from '@thermolag/core';
import { expect, test } from 'vitest';
import { faultOf } from './problem-fixtures.js';

const plate = (regions, conditions) =>
  parseProblem(`format: 1
materials: { a: { conductivity: 1 } }
geometry: { shape: rectangle, width: 1, layers: [{ material: a, thickness: 1 }], regions: [${regions}] }
${conditions}`);

const STRIP = '{ x: [0, 0.2], temperature: 310 K }';
const CORNER = '{ x: [0, 0.2], y: [0, 0.5], temperature: 310 K }';
const FLUX = 'boundaries: { x-min: { heatFlux: 5 } }';

test.each([
  [STRIP, FLUX],
  [STRIP, 'boundaries: { x-min: { temperature: 300 K } }'],
  [`${CORNER}, { x: [0, 0.1], y: [0.5, 1], temperature: 320 K }`, FLUX],
  [STRIP, 'sources: [{ type: laser, irradiance: 1, absorption: { model: surface } }]'],
])('what %s overrides on a whole face is refused: %s', (regions, conditions) => {
  const { message, location } = faultOf(() => plate(regions, conditions));
  expect(message).toMatch(/no effect: all of x-min .* geometry\.regions\[0\]/);
  expect(location?.line).toBe(4);
});

test.each([CORNER, `${STRIP}, { y: [0.5, 1], material: a }`])('a part that %s overrides is a warning', (regions) => {
  expect(plate(regions, FLUX).warnings()).toEqual([expect.stringMatching(/no effect on the part of x-min/)]);
});

test.each([
  ['{ x: [0.1, 0.2], temperature: 310 K }', FLUX],
  [STRIP, 'boundaries: { x-min: { temperature: 310 K }, x-max: { heatFlux: 5 } }'],
  [STRIP, 'boundaries: {}'],
])('%s overrides nothing of %s', (regions, conditions) => {
  expect(plate(regions, conditions).warnings()).toEqual([]);
});
