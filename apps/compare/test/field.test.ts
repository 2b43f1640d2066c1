// Heat maps and VTK files, of closed-form fields.
import { inflateSync } from 'node:zlib';
import { parseProblem, solve } from '@thermolag/core';
import { describe, expect, test } from 'vitest';
import { vtkFiles } from '../src/output/vtk.js';
import { ringsAround } from '../src/report/map/grid-lattice.js';
import { drawMap } from '../src/report/map/draw.js';
import { fieldMaps } from '../src/report/map/maps.js';
import { createReport } from '../src/report/page.js';

const LAYERS = 'layers: [{ material: a, thickness: 0.25 }, { material: a, thickness: 0.75, contactResistance: 1 }]';

/** A comparison whose one method gives this field, and the times at which it is read after the solve. */
async function solved(geometry, probe, field, sources = '[]') {
  const problem = parseProblem(`
format: 1
materials: { a: { conductivity: 1, heatCapacity: 1e4 } }
geometry: { ${geometry}, ${LAYERS} }
initial: { temperature: 300 K }
sources: ${sources}
time: { end: 2 }
output: { times: [1, 2], probes: { '<p>': [${probe}] } }
`);
  const times = new Array();
  const at = (point, time) => {
    if (time !== times.at(-1)) times.push(time);
    return field(point, time);
  };
  const approximation = { at, errorEstimate: 0, stats: { unknowns: 1, steps: 0 } };
  const method = { id: 'exact', interfaceVersion: 1, whyNot: () => undefined, solve: () => approximation };
  const solution = await solve(problem, { method });
  times.length = 0;
  return { problem, solution, rows: [{ solution }], times };
}

function arraysOf(vtu) {
  const types = { Float64: Float64Array, Int32: Int32Array, UInt8: Uint8Array };
  // The first 24 characters are the header.
  const arrays = [...vtu.matchAll(/<DataArray type="(\w+)" Name="(\w+)"[^>]*>.{24}([^<]*)/g)];
  const decode = (text) => new Uint8Array(inflateSync(Buffer.from(text, 'base64'))).buffer;
  return Object.fromEntries(arrays.map(([, type, name, text]) => [name, new types[type](decode(text))]));
}

test.each([
  ['shape: slab', [0], [[0], [1]], 3],
  ['shape: axisymmetric, radius: 1', [0, 0], ['00', '10', '11', '01'], 9],
  ['shape: box, width: 1, height: 1', [0, 0, 0], ['000', '100', '110', '010', '001', '101', '111', '011'], 12],
])('the VTK cells of %s fill the body, and keep a jump', async (geometry, probe, corners, type) => {
  const depthAxis = probe.length === 2 ? 1 : 0;
  const exact = (point, time, isLower) => 300 + time * point[0] + (isLower ? 50 : 0);
  const { problem, solution, times } = await solved(geometry, probe, (point, time) => {
    const isLower = point[depthAxis] >= 0.25 - 1e-9;
    return { T: exact(point, time, isLower), ...(isLower && { Te: 1 }) };
  });
  const [, second, list] = vtkFiles(problem, solution);
  expect(times).toEqual([1, 2]);
  expect(list.content).toContain(`timestep="2" file="${second.name}"`);
  for (const { content } of [second, list]) expect(content).toContain('thermolag_format="1"');

  const { Points, connectivity, offsets, types, T, Te } = arraysOf(second.content);
  const pointOf = (index) => probe.map((_, axis) => Points[3 * index + axis]);
  let [volume, faults] = [0, 0];
  for (const end of offsets) {
    const indices = [...connectivity.subarray(end - corners.length, end)];
    const [low, high] = [pointOf(indices[0]), pointOf(indices[[1, 2, 6][probe.length - 1]])];
    const isLower = high[depthAxis] > 0.25;
    volume += high.reduce((product, value, axis) => product * (value - low[axis]), 1);
    indices.forEach((index, corner) => {
      const point = pointOf(index);
      const isPlaced = point.every((value, axis) => value === (Number(corners[corner][axis]) ? high : low)[axis]);
      const isRight = Math.abs(T[index] - exact(point, 2, isLower)) < 1e-8 && Number.isNaN(Te[index]) !== isLower;
      if (!isPlaced || !isRight) faults++;
    });
  }
  expect([volume, faults, new Set(types)]).toEqual([expect.closeTo(1, 10), 0, new Set([type])]);
});

const bump = (point, centre, radius) => Math.exp(-((Math.hypot(...point.map((x, i) => x - centre[i])) / radius) ** 2));
const laser = (beam) => `[{ type: laser, irradiance: 1, beam: ${beam}, absorption: { model: surface } }]`;

test('a map zooms onto the change, and outlines the melt front and the lesion', async () => {
  const field = (point, time) => {
    const rise = time * bump(point, [0, 0], 0.05);
    return { T: 300 + 50 * rise, liquidFraction: Math.min(1, rise / 3), damage: rise ** 9, cem43: rise };
  };
  const comparison = await solved(
    'shape: axisymmetric, radius: 1',
    [0, 0],
    field,
    laser('{ shape: gaussian, radius: 0.05 }'),
  );
  const maps = fieldMaps(comparison);
  expect(comparison.times).toEqual([1, 2]);
  expect(maps.map(({ name }) => name)).toEqual(['map-T', 'map-damage', 'map-cem43']);

  const [{ window, levels, panels }] = maps;
  expect(window).toEqual(Array(2).fill([0, expect.closeTo(0.12, 1)]));
  expect([levels[0], levels.at(-1)]).toEqual([300, 400]);
  expect(panels[1].outlines.map(({ kind }) => kind)).toEqual(['melt', 'damage']);
  const svg = drawMap(maps[0]);
  for (const text of ['T (K)', 'r (mm)', 't = 2 s', 'melt front', 'damage ≥ 1', 'layer or region'])
    expect(svg).toContain(`>${text}<`);
  expect(svg).not.toMatch(/NaN|undefined|Infinity|<p>/);
});

test('a box is cut through the beam, or else through its hottest place', async () => {
  const titlesWith = async (sources) => {
    const field = (point) => ({ T: 300 + bump(point, [0.25, 0.5, 1], 0.3) });
    const maps = fieldMaps(await solved('shape: box, width: 1, height: 1', [0, 0, 0], field, sources));
    return maps.map(({ name, panels }) => `${name}: ${panels[0].title}`);
  };
  expect(await titlesWith('[]')).toEqual(['map-T-xy: t = 1 s, z = 1 m', 'map-T-yz: t = 1 s, x = 250 mm']);
  expect(await titlesWith(laser('{ shape: flat, radius: 0.1, center: [0.3, 0.7] }'))).toEqual([
    'map-T-xy: t = 1 s, z = 700 mm',
    'map-T-yz: t = 1 s, x = 0',
  ]);
});

test('a body at rest has a map too', async () => {
  const [map] = fieldMaps(await solved('shape: rectangle, width: 1', [0, 0], () => ({ T: 300 })));
  expect(map.levels).toEqual([299, 301]);
  expect(drawMap(map)).not.toMatch(/NaN|Infinity/);
});

test('a contour on a graded grid lies where the field has its level', () => {
  const nodes = Array.from({ length: 41 }, (_, i) => 100 * Math.sinh((i - 20) / 10));
  const radii = nodes.flatMap((y) => nodes.map((x) => -Math.hypot(x, y)));
  const [ring] = ringsAround([nodes, nodes], radii, -150);
  for (const point of ring) expect(Math.hypot(...point)).toBeCloseTo(150, 0);
});

describe('with mechanics', () => {
  const problem = parseProblem(`
format: 1
materials: { solid: { elasticity: { young: 1 MPa, poisson: 0.25 } } }
geometry: { shape: box, width: 1, height: 2, layers: [{ material: solid, thickness: 1 }] }
mechanics: { boundaries: { z-min: { displacement: [0, 0, 0] } } }
output: { probes: { top: [0.5, 0.5, 2] } }
`);
  const at = ([x, , z]) => ({
    ux: 1e-4 * x,
    uy: 0,
    uz: 1e-3 * z,
    sxx: 0,
    syy: 0,
    szz: 2000 * z,
    syz: 1,
    sxz: 2,
    sxy: 3,
  });
  const method = {
    id: 'given',
    interfaceVersion: 1,
    whyNot: () => undefined,
    solve: () => ({ at, errorEstimate: 0, stats: { unknowns: 1, steps: 0 } }),
  };

  test('VTK has the displacement as a vector, and the stress as a tensor in its own order', async () => {
    const [{ content }] = vtkFiles(problem, await solve(problem, { method }));
    const { Points, displacement, stress, vonMises } = arraysOf(content);
    expect(content).toContain('Scalars="vonMises" Vectors="displacement" Tensors="stress"');
    expect([...Points.slice(-3), ...displacement.slice(-3)]).toEqual([1, 1, 2, 1e-4, 0, 2e-3]);
    expect(Array.from(stress.slice(-6))).toEqual([0, 0, 4000, 3, 1, 2]);
    expect(vonMises.at(-1)).toBeCloseTo(Math.sqrt(4000 ** 2 + 42), 9);
  });

  test('the report shows the deformed body and von Mises stress, and no component that is zero', async () => {
    const solution = await solve(problem, { method });
    const comparison = {
      name: 'bar',
      problem,
      tolerance: 1e-3,
      rows: [{ method: 'given', status: 'converged', solution }],
    };
    const { html, figures } = await createReport([comparison]);
    const names = figures.map(({ name }) => name);
    expect(names).toEqual(expect.arrayContaining(['deformation', 'map-vonMises-xy', 'probes-szz']));
    expect(names).not.toContain('probes-uy');
    expect(figures[0].caption).toContain('2.002 mm, drawn 100 times as large');
    expect(figures[0].svg).toContain('stress (kPa)');
    expect(html).not.toContain('NaN');
  });
});
