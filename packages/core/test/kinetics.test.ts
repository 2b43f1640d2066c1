import { parseProblem, problemFromData, problemToData } from '@thermolag/core';
import { uncovered } from '@thermolag/core/toolkit';
import { expect, test } from 'vitest';

const GOLD = `format: 1
materials:
  gold:
    conductivity: 315
    heatCapacity: 2.5e6
    density: 19.3 g/cm^3
    melting:
      temperature: 1336 K
      latentHeat: 1230 MJ/m^3
      kinetics: { maxSpeed: 1.3 km/s, gasConstant: 42.21 J/(kg K) }
geometry: { shape: slab, layers: [{ material: gold, thickness: 1 um }] }
initial: { temperature: 300 K }
time: { end: 1 ns }
`;

const LAW = /maxSpeed.*K\)/;

test('kinetics are read in SI, make the front sharp, and survive as plain data', () => {
  const { melting } = problemFromData(problemToData(parseProblem(GOLD))).materials.gold;
  expect(melting.halfWidth).toBe(0);
  expect(melting.kinetics.maxSpeed).toBe(1300);
  expect(melting.kinetics.entropy).toBeCloseTo(1230e6 / 19300 / (42.21 * 1336), 12);
  const linear = parseProblem(GOLD.replace(LAW, 'coefficient: 20 cm/(s K), singleFront: true'));
  expect(linear.materials.gold.melting.kinetics).toEqual({ coefficient: 0.2, singleFront: true });
});

test('a scheme that covers melting does not thereby cover kinetics', () => {
  expect(uncovered(parseProblem(GOLD), ['slab', 'transient', 'melting'])).toMatch(/melting.kinetics/);
});

test.each([
  [/halfWidth: With "kinetics" the front is sharp/, 'kinetics:', 'halfWidth: 1 K\n      kinetics:'],
  [/"halfWidth" is missing.*"kinetics"/, /kinetics.*/, ''],
  [/"maxSpeed" or "coefficient" is missing/, LAW, ''],
  [/exclude each other/, 'maxSpeed', 'coefficient: 1, maxSpeed'],
  [/"gasConstant" is missing/, LAW, 'maxSpeed: 1'],
  [/"gasConstant" goes with "maxSpeed"/, 'maxSpeed: 1.3 km/s', 'coefficient: 1'],
  [/gasConstant: /, 'J/(kg K)', 'J/(mol K)'],
  [/maxSpeed: .*positive/, '1.3 km/s', '0 m/s'],
  [/Add "density"/, /density.*/, ''],
  [/one density/, '19.3 g/cm^3', '= 19300 + x'],
  [/absolute temperatures/, '1336 K', '0 K'],
  [/never moves/, '1230 MJ/m^3', '0'],
])('a fault is named: %s', (message, from, to) => {
  expect(() => parseProblem(GOLD.replace(from, to))).toThrow(message);
});
