import { bem, cells, dual, multiple } from '@thermolag/bem-drbem-mrbem';
import { loadProblem, solve } from '@thermolag/core';
import { expect, test } from 'vitest';
import { body, circle, definitionOf, expectExact, SQUARE } from '../../../tools/test/bodies.js';
import { cubeMesh } from '../../../tools/test/cube-mesh.js';

const { cos, exp, sin, SQRT2 } = Math;
const CUBE = { shape: 'box', width: 1, height: 1, layers: [{ material: 'solid', thickness: 1 }] };
const PROBES = [
  [0.3, 0.4, 0.2],
  [0.55, 0.2, 0.999],
];
const HELD = { temperature: '= exp(sqrt(2) * z) * cos(x) * sin(y) - z^2' };
const exact = (x, y, z) => exp(SQRT2 * z) * cos(x) * sin(y) - z * z;
const material = { metabolicHeat: 2 };

function cubeOf(kind, count, rest) {
  const geometry = { shape: 'mesh', file: 'cube.msh' };
  const files = { 'cube.json': JSON.stringify(definitionOf(geometry, rest)), 'cube.msh': cubeMesh(kind, count) };
  return loadProblem('cube.json', async (name) => files[name]);
}

test('a cylinder, with a flux through its top', () => {
  const top = { heatFlux: '= sqrt(2) * exp(sqrt(2) * z) * cos(x) * sin(y) - 2' };
  const geometry = { shape: 'extrusion', height: 1, outline: circle('wall', 1) };
  const problem = body(geometry, { material, boundaries: { wall: HELD, 'z-min': HELD, 'z-max': top }, probes: PROBES });
  return expectExact(problem, exact, 1e-2, bem);
});

test.each([cells, dual, multiple])('$id in a perfused box', (method) => {
  const held = { temperature: '= exp(x + y + z) + 1' };
  const boundaries = Object.fromEntries(
    [...SQUARE.map(({ name }) => name), 'z-min', 'z-max'].map((name) => [name, held]),
  );
  const perfusion = { rate: 3, bloodHeatCapacity: 1, arterialTemperature: 1 };
  const problem = body(CUBE, { material: { perfusion }, boundaries, probes: PROBES });
  return expectExact(problem, (x, y, z) => exp(x + y + z) + 1, 1e-2, method);
});

test.each([
  ['tetrahedron', 1],
  ['prism', 1],
  ['hexahedron', 5],
  ['tetrahedron', 4],
])('the surface of a mesh of the kind %s, %d cells across', async (kind, count) => {
  await expectExact(
    await cubeOf(kind, count, { material, boundaries: { skin: HELD }, probes: PROBES }),
    exact,
    1e-2,
    bem,
  );
});

test('a surface too fine for dense matrices is refused before they are made', async () => {
  const problem = body(CUBE, { boundaries: { 'x-min': HELD }, probes: PROBES });
  const refused = solve(problem, { method: bem, options: { boundaryElements: 20_000, elements: 'constant' } });
  await expect(refused).rejects.toMatchObject({
    name: 'UnsupportedError',
    reason: expect.stringMatching(/GiB.*Use fem/),
  });
});
