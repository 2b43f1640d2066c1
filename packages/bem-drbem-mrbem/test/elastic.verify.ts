// bem/elastic keeps its promise on problems with exact solutions.
import { bem, elastic } from '@thermolag/bem-drbem-mrbem';
import { loadProblem, solve } from '@thermolag/core';
import { expect, test } from 'vitest';
import { cubeMesh } from '../../../tools/test/cube-mesh.js';
import { CONFINED, definitionOf, errorOf, POINTS, ROLLERS, solid, WAVY } from './elastic-fixtures.js';

async function expectExact(problem, exact, tolerance, settings = {}, time = 0) {
  const { at, converged, scales } = await solve(problem, { method: bem, tolerance, ...settings });
  expect(converged).toBe(true);
  const points = Object.values(problem.output.probes) as number[][];
  for (const field of Object.keys(exact(...points[0])))
    expect(
      errorOf(at, (...point) => ({ [field]: exact(...point)[field] }), points, time),
      field,
    ).toBeLessThan(tolerance * scales[field]);
}

test.each([
  ['C0', 3e-2],
  ['C2', 1e-2],
  ['C4', 1e-3],
])('a wavy force by %s', (radial, tolerance) =>
  expectExact(solid({ mechanics: WAVY.mechanics }), WAVY.exact, tolerance, { method: elastic, options: { radial } }),
);

test("Lamé's pipe under pressure", () => {
  const arc = (radius, from, to) => ({ center: [0, 0], radius, from: `${from} deg`, to: `${to} deg` });
  const outline = [
    {
      name: 'y-min',
      line: [
        [1, 0],
        [2, 0],
      ],
    },
    { arc: arc(2, 0, 90) },
    {
      name: 'x-min',
      line: [
        [0, 2],
        [0, 1],
      ],
    },
    { name: 'bore', arc: arc(1, 90, 0) },
  ];
  const problem = solid({
    geometry: { shape: 'extrusion', material: 'solid', height: 1, outline },
    mechanics: { boundaries: { ...ROLLERS, bore: { pressure: 3 } } },
    probes: [
      [0.6, 0.8, 0.5],
      [1.2, 0.9, 1],
      [2, 0, 0.3],
    ],
  });
  const exact = (x, y) => {
    const r2 = x * x + y * y;
    return { sxx: 1 - (4 * (x * x - y * y)) / r2 ** 2, szz: 0, ux: x * (0.75 + 5 / r2) };
  };
  return expectExact(problem, exact, 1e-2);
});

test('a bar clamped flat has the values of Lee, Wang and Qin by finite elements', () => {
  const problem = solid({
    material: { elasticity: { young: 4e7, poisson: 0.25 } },
    geometry: { shape: 'box', width: 1, height: 2, layers: [{ material: 'solid', thickness: 1 }] },
    mechanics: { bodyForce: [0, 0, -2e4], boundaries: { 'z-max': { displacement: [0, 0, 0] } } },
    probes: [[0.5, 0.5, 1.75]],
  });
  return expectExact(problem, () => ({ uz: -0.2056e-3, szz: 36.3e3 }), 3e-3);
});

test('a confined column whose warmth decays', () => {
  const problem = solid({
    material: { conductivity: 1, heatCapacity: 1, elasticity: { young: 1, poisson: 0.25, expansion: 1 } },
    initial: { temperature: '= cos(pi * z)' },
    mechanics: { boundaries: CONFINED },
    time: { end: 0.1 },
    times: [0.05, 0.1],
    probes: POINTS.slice(0, 3),
  });
  const change = Math.exp(-0.1 * Math.PI ** 2) - 1;
  const exact = (_x, _y, z) => ({
    uz: ((5 / 3) * change * Math.sin(Math.PI * z)) / Math.PI,
    sxx: (-4 / 3) * change * Math.cos(Math.PI * z),
    szz: 0,
  });
  return expectExact(problem, exact, 3e-2, {}, 0.1);
});

test('a body that expands freely has no stress', () => {
  const problem = solid({
    material: { conductivity: 1, elasticity: { young: 1, poisson: 0.4, expansion: 0.01 } },
    initial: { temperature: 1 },
    boundaries: { 'x-min': { temperature: 3 } },
    mechanics: { boundaries: ROLLERS },
  });
  return expectExact(problem, (x) => ({ ux: 0.02 * x, sxx: 0, syz: 0 }), 1e-3);
});

test.each([
  ['tetrahedron', 1],
  ['tetrahedron', 3],
  ['hexahedron', 2],
])('a wavy force in a mesh of the %s, %i along a side', async (kind, count) => {
  const skin = { displacement: [0, 0, '= (z * cos(2) - sin(2 * z) / 2) / 1.2'] };
  const mechanics = { ...WAVY.mechanics, boundaries: { skin } };
  const definition = definitionOf({ geometry: { shape: 'mesh', file: 'cube.msh', material: 'solid' }, mechanics });
  const files = { 'cube.json': JSON.stringify({ format: 1, ...definition }), 'cube.msh': cubeMesh(kind, count) };
  await expectExact(await loadProblem('cube.json', async (name) => files[name]), WAVY.exact, 2e-2);
});
