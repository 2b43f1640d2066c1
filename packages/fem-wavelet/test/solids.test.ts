import { loadProblem, solve } from '@thermolag/core';
import { Frame } from '@thermolag/core/internal';
import { unstructured } from '@thermolag/fem-wavelet';
import { expect, test } from 'vitest';
import { columnsOf } from '../src/galerkin/linear/columns.js';
import { HeightModes } from '../src/galerkin/linear/height-modes.js';
import { planMesh } from '../src/galerkin/mesh/plan.js';
import { createModel, discretisationOf } from '../src/galerkin/model.js';
import { Space } from '../src/galerkin/space.js';
import { body, circle, definitionOf, errorOf, expectExact, SQUARE } from './bodies.js';
import { cubeMesh } from '../../../tools/test/cube-mesh.js';

const { cos, exp, PI, sin, SQRT2 } = Math;
const HARMONIC = '= exp(sqrt(2) * z) * cos(x) * sin(y)';
const harmonic = (x, y, z) => exp(SQRT2 * z) * cos(x) * sin(y);
const PROBES = [
  [0.3, 0.4, 0.2],
  [0.55, 0.2, 0.9],
];

test('curved prisms find a harmonic function in a cylinder', async () => {
  const held = { temperature: HARMONIC };
  const boundaries = {
    wall: held,
    'z-min': held,
    'z-max': { heatFlux: '= sqrt(2) * exp(sqrt(2) * z) * cos(x) * sin(y)' },
  };
  const geometry = { shape: 'extrusion', height: 1, outline: circle('wall', 1) };
  await expectExact(body(geometry, { boundaries, probes: PROBES }), harmonic, 1e-3);
});

test('a mode decays in an extrusion', async () => {
  const initial = { temperature: '= cos(pi * x) * cos(pi * z)' };
  const problem = body({ shape: 'extrusion', height: 1, outline: SQUARE }, { initial, probes: PROBES, times: [0.05] });
  await expectExact(problem, (x, y, z, t) => cos(PI * x) * cos(PI * z) * exp(-2 * PI * PI * t), 3e-2);
});

test('with constant properties, the modes along z solve an extrusion at once', () => {
  const convection = { coefficient: 3, ambient: 0 };
  const boundaries = {
    'x-min': { temperature: 0 },
    'y-max': { convection },
    'z-min': { temperature: 0 },
    'z-max': { convection },
  };
  const geometry = { shape: 'extrusion', height: 0.01, outline: SQUARE };
  const problem = body(geometry, { material: { conductivity: [1, 2, 3] }, boundaries, probes: [[0.5, 0.5, 0]] });
  const domain = planMesh(problem, { degree: 3, fineness: 1, share: 0.1, halvings: 0 }, {}).domainAfter(1, 3);
  const model = createModel(problem, new Space(domain, 3));
  const { terms, unknowns, initial } = discretisationOf(model);
  const frame = new Frame(unknowns, initial);
  for (const term of terms) term.addBalance(frame);
  for (const term of terms) term.addJacobian?.(frame);
  const held = new Uint8Array(unknowns);
  for (const { index } of model.held) for (const unknown of index) held[unknown] = 1;
  model.matrix.complete(frame.diagonal, [], held);

  const wanted = Float64Array.from(held, (isHeld, i) => (isHeld ? 0 : sin(i * i)));
  const found = new Float64Array(unknowns);
  model.matrix.sparse.multiply(wanted, found);
  const modes = new HeightModes(model.matrix.sparse, columnsOf(model.space, domain.heights), held, true);
  modes.factor();
  modes.solve(found);
  expect(Math.max(...found.map((value, i) => Math.abs(value - wanted[i])))).toBeLessThan(1e-8);
});

async function cube(kind, cells, rest) {
  const definition = definitionOf({ shape: 'mesh', file: 'cube.msh' }, { probes: PROBES, ...rest });
  const files = { 'cube.json': JSON.stringify(definition), 'cube.msh': cubeMesh(kind, cells) };
  return loadProblem('cube.json', async (name) => new TextEncoder().encode(files[name]));
}

test.each(['tetrahedron', 'prism', 'hexahedron'])('a cube of the %s meets the tolerance', async (kind) => {
  await expectExact(await cube(kind, 2, { boundaries: { skin: { temperature: HARMONIC } } }), harmonic, 1e-3);
});

test('multigrid solves a mesh that is too large to eliminate', async () => {
  const problem = await cube('tetrahedron', 13, { boundaries: { skin: { temperature: '= x^2 + y^2 - 2 * z^2' } } });
  const resolution = { level: 0, tolerance: 1e-3, options: { degree: 2 } };
  const solution = await solve(problem, { method: unstructured, resolution });
  expect(solution.stats.unknowns).toBeGreaterThan(15_000);
  expect(errorOf(problem, solution, (x, y, z) => x * x + y * y - 2 * z * z)).toBeLessThan(1e-5);
});

test('hexahedra that cannot see a spot say so', async () => {
  const sources = [
    { type: 'volume', power: '= 1 + 1e6 * exp(-((x - 0.613)^2 + (y - 0.277)^2 + (z - 0.4)^2) / 0.002^2)' },
  ];
  const problem = await cube('hexahedron', 1, { sources, boundaries: { skin: { temperature: 0 } } });
  const run = { progress() {}, secondsLeft: () => 60 };
  expect(unstructured.solve(problem, { level: 2, tolerance: 0.1, options: {} }, run).overlooks).toContain(
    'narrow spot',
  );
});
