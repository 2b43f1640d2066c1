// Maps, profiles and VTK cells of closed-form fields, in bodies without layers.
import { readFileSync } from 'node:fs';
import { loadProblem, solve } from '@thermolag/core';
import { expect, test } from 'vitest';
import { vtkGridOf } from '../src/output/vtk-grid.js';
import { drawMap } from '../src/report/map/draw.js';
import { fieldMaps } from '../src/report/map/maps.js';
import { profileFigures } from '../src/report/profiles.js';
import { workspace } from './program.js';

const { hypot, PI, sin } = Math;
const RING = `material: a, outline: [{ name: bore, circle: { center: [0, 0], radius: 2 } }],
  holes: [[{ circle: { center: [0, 0], radius: 1 } }]]`;

/** A quarter of that ring with straight sides has two sectors of this area. */
const SECTOR = 3 * sin(PI / 8);

async function solved(geometry, probe, field) {
  const text = `format: 1
materials: { a: { conductivity: 1, heatCapacity: 1 }, b: { conductivity: 2, heatCapacity: 1 } }
geometry: { ${geometry} }
initial: { temperature: 300 K }
time: { end: 1 }
output: { times: [1], probes: { only: [${probe}] } }`;
  const meshFile = (name) => readFileSync(new URL(`../../../packages/core/test/meshes/${name}`, import.meta.url));
  const problem = await loadProblem('a.yaml', async (name) => (name === 'a.yaml' ? text : meshFile(name)));
  const approximation = { at: field, errorEstimate: 0, stats: { unknowns: 1, steps: 0 } };
  const method = { id: 'exact', interfaceVersion: 1, whyNot: () => undefined, solve: () => approximation };
  const solution = await solve(problem, { method });
  return { problem, solution, rows: [{ solution }] };
}

/** Paths are rounded to a tenth of a pixel. */
const fine = (_, value) => 1e4 * value;
const chainsIn = (path) =>
  path
    .split('M')
    .slice(1)
    .map((chain) => chain.split(' ').map((point) => point.split(',').map((value) => Number(value) / 1e4)));
const areaWithin = (ring) =>
  Math.abs(ring.slice(1).reduce((sum, [x, y], i) => sum + ring[i][0] * y - ring[i][1] * x, 0)) / 2;
const areasIn = (path) =>
  chainsIn(path)
    .map(areaWithin)
    .sort((a, b) => a - b);
const near = (value, error = 5e-3) => expect.toSatisfy((found) => Math.abs(found / value - 1) < error);

test('an isotherm stops at a hole, and so do its band and a profile', async () => {
  const comparison = await solved(`shape: outline, ${RING}`, [1.5, 0], ([x]) => ({ T: 300 + x }));
  const [map] = fieldMaps(comparison);
  const [{ lattice, values }] = map.panels;
  const chains = chainsIn(lattice.linePath(values, 300.6, fine));
  expect(chains).toHaveLength(2);
  for (const [x] of chains.flat()) expect(x).toBeCloseTo(0.6, 4);
  for (const chain of chains)
    expect([chain[0], chain.at(-1)].map((end) => hypot(...end)).sort()).toEqual([near(1), near(2)]);
  expect(areasIn(lattice.areaPath(values, 300, fine))).toEqual([near(1.5 * PI)]);
  expect(areasIn(lattice.rimPath(fine))).toEqual([near(PI), near(4 * PI)]);
  expect(drawMap(map)).not.toMatch(/NaN|undefined|Infinity/);

  const [{ dots }] = profileFigures(comparison)[0].panels[0].curves;
  const drawn = dots.filter(({ y }) => !Number.isNaN(y));
  for (const { x, y } of drawn) expect(y).toBeCloseTo(300 + x, 10);
  const radii = drawn.map(({ x }) => Math.abs(x));
  expect([Math.min(...radii), Math.max(...radii)]).toEqual([near(1, 1e-4), near(2, 1e-4)]);
  expect(drawn.length).toBeLessThan(dots.length);
});

test('a map follows a peak that is narrower than its first cells, and zooms onto it', async () => {
  const field = ([x, y]) => ({ T: 300 + 1 / (1 + (hypot(x - 1.2, y - 0.9) / 0.02) ** 2) });
  const [{ panels, window }] = fieldMaps(await solved(`shape: outline, ${RING}`, [1.5, 0], field));
  expect(areasIn(panels[0].lattice.linePath(panels[0].values, 300.5, fine))).toEqual([near(PI * 0.02 ** 2, 0.03)]);
  expect(window[0][1] - window[0][0]).toBeLessThan(0.5);
});

test('each material of a mesh is outlined, and has its own fields up to the interface', async () => {
  const geometry = 'shape: mesh, file: plane-linear.msh, materials: { first: a, 2: b }';
  const maps = fieldMaps(await solved(geometry, [1.5, 0.1], ([x, y]) => ({ T: 300 + x, ...(x > y && { Te: 400 }) })));
  const [{ lattice, values }] = maps[1].panels;
  expect(areasIn(lattice.rimPath(fine))).toEqual([near(SECTOR, 1e-4), near(SECTOR, 1e-4)]);
  expect(areasIn(lattice.areaPath(values, 0, fine))).toEqual([near(SECTOR, 1e-4)]);
});

test('an extrusion is cut through its hottest place', async () => {
  const field = ([x, y, z]) => ({ T: 310 - hypot(x - 1.5, y, z - 1) });
  const maps = fieldMaps(await solved(`shape: extrusion, height: 1, ${RING}`, [1.5, 0, 0], field));
  expect(maps.map(({ name }) => name)).toEqual(['map-T-xy', expect.stringMatching(/^map-T-[xy]z$/)]);
  const [{ title, lattice, values }] = maps[0].panels;
  expect(title).toBe('t = 1 s, z = 1 m');
  expect(areasIn(lattice.rimPath(fine))).toEqual([near(PI, 0.01), near(4 * PI, 0.01)]);
  expect(areasIn(lattice.linePath(values, 309.6, fine))).toEqual([near(PI * 0.4 ** 2, 0.05)]);
});

test('a mesh of hexahedra, prisms and tetrahedra is cut, and is written with its cells the way VTK has them', async () => {
  const comparison = await solved('shape: mesh, file: solid-linear.msh, material: a', [1.5, 0.1, 0], ([, , z]) => ({
    T: 310 - z,
  }));
  const [{ lattice }] = fieldMaps(comparison)[0].panels;
  expect(areasIn(lattice.rimPath(fine))).toEqual([near(2 * SECTOR, 1e-4)]);

  // The edges from a cell's first corner, in the order that makes them right-handed.
  const EDGES = { 10: [1, 2, 3], 12: [1, 3, 4], 13: [2, 1, 3] };
  const { points, cells } = vtkGridOf(comparison.problem, comparison.solution);
  const handedness = cells.map(({ type, corners }) => {
    const [a, b, c] = EDGES[type].map((end) => points[corners[end]].map((x, axis) => x - points[corners[0]][axis]));
    const triple = a.reduce(
      (sum, x, i) => sum + x * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]),
      0,
    );
    return `${type} ${Math.sign(triple)}`;
  });
  expect(new Set(handedness)).toEqual(new Set(['10 1', '12 1', '13 1']));
});

const { thermolag, read } = workspace();

test('the report of vessels runs along z, and so does the VTK series', () => {
  expect(thermolag('run countercurrent-vessels --out out --vtk').status).toBe(0);
  for (const name of ['map-T', 'vessels', 'history-T', 'profile-T', 'profile-T-y', 'difference'])
    expect(read('out/index.html')).toContain(`href="${name}.svg"`);
  for (const text of ['artery, flowing toward higher z', 'vein, flowing toward lower z', 'z (mm)'])
    expect(read('out/vessels.svg')).toContain(`>${text}<`);
  expect(read('out/map-T.svg')).toContain('>z = 50 mm<');
  expect(read('out/field.pvd')).toContain('timestep="0.05" file="field-0005.vtu"');
});
