import { parseProblem } from '@thermolag/core';
import { Frame } from '@thermolag/core/internal';
import { describe, expect, test } from 'vitest';
import { restingStateOf } from '../../core/src/grid/initial.js';
import { linearSolverFor } from '../../core/src/grid/linear/choose.js';
import { incompleteSolver } from '../../core/src/grid/linear/incomplete-solver.js';
import { linesOf } from '../../core/src/grid/linear/lines.js';
import { SeparableSolver } from '../../core/src/grid/linear/separable-solver.js';
import { sparseSolver } from '../../core/src/grid/linear/sparse-solver.js';
import { meshFor } from '../src/mesh.js';
import { createModel, termsOf } from '../../core/src/grid/model.js';

const MATERIALS = {
  plain: { conductivity: 1, heatCapacity: 1 },
  lagging: { conductivity: 20, heatCapacity: 3, lag: { flux: 0.1, gradient: 0.5 } },
  metal: { conductivity: 0.1, heatCapacity: 1, electrons: { conductivity: 5, heatCapacity: 0.01, coupling: 30 } },
  copper: { conductivity: 1000, heatCapacity: 1 },
  uneven: { conductivity: '= 1 + 5 * x * y', heatCapacity: 1 },
  nonlinear: { conductivity: '= 1 + T^2', heatCapacity: 1 },
};
const HELD = { temperature: 0 };
const COOLED = { convection: { coefficient: 7, ambient: 0 } };
const PERFUSION = { rate: 1, bloodHeatCapacity: 1, arterialTemperature: 0 };
const layersOf = (...names) => names.map((material) => ({ material, thickness: 1 / names.length }));
const rectangle = (layers, regions = undefined) => ({ shape: 'rectangle', width: 1, layers, regions });
const box = (layers, regions = undefined) => ({ shape: 'box', width: 1, height: 2, layers, regions });
const MIDDLE = { x: [0.25, 0.5], y: [0.25, 0.75] };
const CONTACT = [...layersOf('plain'), { material: 'lagging', thickness: 1, contactResistance: 0.1 }];

const LAYERED = {
  'a contact in a rectangle': { geometry: rectangle(CONTACT), boundaries: { 'x-min': HELD, 'y-max': HELD } },
  'a cylinder cooled at its rim': {
    geometry: { shape: 'axisymmetric', radius: 1, layers: layersOf('plain') },
    boundaries: { 'r-max': COOLED },
  },
  'two temperatures': { geometry: rectangle(layersOf('metal')), boundaries: { 'x-max': HELD } },
  'a lattice that does not conduct': {
    geometry: rectangle(layersOf('plain', 'metal')),
    materials: { metal: { ...MATERIALS.metal, conductivity: 0, perfusion: PERFUSION } },
    boundaries: { 'x-min': HELD },
  },
  'a box with every kind of face': {
    geometry: box(layersOf('plain')),
    boundaries: { 'x-max': COOLED, 'y-min': HELD, 'y-max': COOLED, 'z-min': COOLED },
  },
  'a layered box': { geometry: box(CONTACT), boundaries: { 'z-min': HELD, 'z-max': HELD } },
};

const OTHERS = {
  'layers cooled at the side': { geometry: box(CONTACT), boundaries: { 'y-max': COOLED } },
  'a side that holds T but not Te': { geometry: rectangle(layersOf('metal')), boundaries: { 'y-min': HELD } },
  'an uneven conductivity': { geometry: box(layersOf('uneven')), boundaries: { 'x-min': HELD } },
  "Newton's matrix": { geometry: box(layersOf('nonlinear')), boundaries: { 'x-min': HELD } },
  'a held region alone': { geometry: box(layersOf('plain'), [{ ...MIDDLE, z: [0.5, 1], ...HELD }]) },
  "Newton's matrix with a held region alone": { geometry: rectangle(layersOf('nonlinear'), [{ ...MIDDLE, ...HELD }]) },
  'a conducting region': {
    geometry: box(layersOf('plain'), [{ ...MIDDLE, material: 'copper' }]),
    boundaries: { 'x-max': HELD },
  },
  'lines that differ': {
    geometry: rectangle(layersOf('plain'), [{ ...MIDDLE, material: 'metal' }]),
    boundaries: { 'x-max': HELD },
  },
  'a fast flow across the lines': {
    geometry: box(layersOf('plain'), [{ ...MIDDLE, material: 'blood' }]),
    materials: { blood: { conductivity: 1, heatCapacity: 1, velocity: [0, 0, -1e4] } },
    boundaries: { 'z-max': HELD },
  },
};

/** From steady to the instant after a jump. */
const SIGMAS = [0, 3, 1e3, 1e12];

function systemOf({ geometry, boundaries = {}, materials = {} }, cells = 16) {
  const used = Object.entries({ ...MATERIALS, ...materials }).filter(([name]) =>
    JSON.stringify(geometry).includes(name),
  );
  const output = { times: [1], probes: { corner: geometry.shape === 'box' ? [0, 0, 0] : [0, 0] } };
  const rest = { format: 1, dimensionless: true, initial: { temperature: 1 }, time: { end: 1 }, output };
  const problem = parseProblem(JSON.stringify({ ...rest, materials: Object.fromEntries(used), geometry, boundaries }));
  const { grid } = meshFor(problem, { level: 0, tolerance: 1e-3, options: { cells } });
  const model = createModel(problem, grid);
  const terms = termsOf(model);
  const frame = new Frame(grid.unknowns, restingStateOf(model));
  const held = new Uint8Array(grid.unknowns);
  for (const { index } of model.held) for (const unknown of index) held[unknown] = 1;
  const jacobian = { diagonal: frame.diagonal, links: terms.flatMap(({ links }) => links ?? []), held };
  const answer = frame.diagonal.map((_, i) =>
    held[i] ? 0 : 1 + Math.sin((9 * i) / held.length) + Math.sin(i * i) / 9,
  );
  answer.forEach((value, i) => (frame.state[i] += value / 2));

  /** The largest error with which a solver recovers the answer. */
  function errorOf(solver, sigma, accuracy) {
    frame.sigma = sigma;
    frame.diagonal.fill(0);
    for (const term of terms) term.addBalance(frame);
    for (const term of terms) term.addJacobian?.(frame);
    const rhs = answer.map((value, i) => value * frame.diagonal[i]);
    for (const { from, to, forward, backward } of jacobian.links) {
      from.forEach((i, e) => {
        if (!held[i]) rhs[i] += forward[e] * answer[to[e]];
        if (!held[to[e]]) rhs[to[e]] += backward[e] * answer[i];
      });
    }
    solver.factor();
    expect(solver.solve(rhs, accuracy)).toBe(true);
    return rhs.reduce((most, value, i) => Math.max(most, Math.abs(value - answer[i])), 0);
  }
  return { jacobian, grid, errorOf };
}

test.each(Object.entries(LAYERED))('fast diagonalisation needs no iteration for %s', (_, body) => {
  const { jacobian, grid, errorOf } = systemOf(body);
  const solver = new SeparableSolver(jacobian, linesOf(jacobian, grid), 0);
  for (const sigma of SIGMAS) expect(errorOf(solver, sigma, 1)).toBeLessThan(1e-10);
});

test('fast diagonalisation notices one entry that departs from the layers', () => {
  const { jacobian, grid, errorOf } = systemOf(LAYERED['a layered box']);
  const solver = new SeparableSolver(jacobian, linesOf(jacobian, grid), 0);
  errorOf(solver, 3, 0);
  jacobian.diagonal[grid.unknowns >> 1] *= 1 + 1e-8;
  solver.factor();
  const rhs = Float64Array.from(jacobian.held, (held) => 1 - held);
  expect(solver.solve(rhs, 0)).toBe(false);
});

describe.each(Object.entries({ ...LAYERED, ...OTHERS }))('%s', (_, body) => {
  test.each(Object.entries({ linearSolverFor, sparseSolver, incompleteSolver }))('%s meets its accuracy', (_, make) => {
    const { jacobian, grid, errorOf } = systemOf(body, make === sparseSolver ? 8 : 16);
    const solver = make(jacobian, grid);
    for (const sigma of SIGMAS) {
      for (const accuracy of [1e-3, 1e-6]) expect(errorOf(solver, sigma, accuracy)).toBeLessThan(accuracy);
      expect(errorOf(solver, sigma, 0)).toBeLessThan(1e-8);
    }
  });
});

test('a grid of one cell is solved', () => {
  const { jacobian, grid, errorOf } = systemOf(LAYERED['a box with every kind of face'], 1);
  expect(errorOf(linearSolverFor(jacobian, grid), 3, 0)).toBeLessThan(1e-12);
});
