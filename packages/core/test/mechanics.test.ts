import { createState } from '@thermolag/core/toolkit';
import { parseProblem } from '@thermolag/core';
import { measureScales, sampleProbes, stiffnessAt, stressOf, vonMises } from '@thermolag/core/internal';
import { describe, expect, test } from 'vitest';

const BOX = '{ shape: box, width: 1, height: 2, layers: [{ material: solid, thickness: 3 }] }';

/** Its side "slant" runs from (1, 0) to (0, 1). */
const WEDGE = `{ shape: extrusion, material: solid, height: 1,
  outline: [{ line: [[0, 1], [0, 0], [1, 0]] }, { name: slant, line: [[1, 0], [0, 1]] }] }`;

const solid = (boundaries: string, { geometry = BOX, elasticity = '{ young: 1e6, poisson: 0.25 }' } = {}) =>
  parseProblem(`
format: 1
materials: { solid: { elasticity: ${elasticity} } }
geometry: ${geometry}
mechanics: { boundaries: { ${boundaries} } }
output: { probes: { middle: [0.25, 0.25, 0.5] } }
`);

const held = (face: string, axes: string) =>
  `${face}: { displacement: [${[...'xyz'].map((axis) => (axes.includes(axis) ? 0 : 'null'))}] }`;

describe('supports', () => {
  test.each([
    [[held('x-min', 'xyz')]],
    [[held('x-min', 'x'), held('y-min', 'y'), held('z-min', 'z')]],
    [[held('x-min', 'yz'), held('x-max', 'x')]],
  ])('%j hold a box', (faces) => expect(solid(faces.join()).mechanics?.inertia).toBe(false));

  test.each([
    [[], 'Nothing holds the body along x'],
    [[held('x-min', 'x'), held('y-min', 'y')], 'Nothing holds the body along z'],
    [[held('x-min', 'y'), held('y-min', 'x'), held('z-min', 'z')], 'from turning about an axis along z'],
    [[held('x-min', 'yz'), held('z-min', 'x')], 'from turning about an axis along y'],
  ])('%j do not', (faces, fault) => expect(() => solid(faces.join())).toThrow(fault));

  test('the axis of a turn need not be a coordinate', () => {
    const faces = [held('z-min', 'xy'), held('slant', 'z')].join();
    expect(() => solid(faces, { geometry: WEDGE })).toThrow(
      /mechanics.boundaries: .* along \[-?0.707, -?0.707, -?0.000\]/,
    );
  });
});

describe('stiffness', () => {
  const diagonal = (first: string) =>
    `{ stiffness: [${[0, 1, 2, 3, 4, 5].map((i) => `[${[0, 1, 2, 3, 4, 5].map((j) => (i !== j ? 0 : i ? 1e6 : first))}]`)}] }`;

  test.each([
    ['{ young: 1e6, poisson: 0.5 }', 'poisson'],
    [diagonal('-1'), 'not positive definite'],
    [diagonal('= 1e6 * (1 - x)'), 'not positive definite'],
  ])('%s is bad input', (elasticity, fault) =>
    expect(() => solid(held('x-min', 'xyz'), { elasticity })).toThrow(fault),
  );

  test('a bar in tension has the stress E times its strain, and free swelling has none', () => {
    const C = stiffnessAt(solid(held('x-min', 'xyz')).materials.solid.elasticity!, createState());
    const tension = stressOf(C, [1e-3, -2.5e-4, -2.5e-4, 0, 0, 0]);
    expect(tension).toEqual([1000, 0, 0, 0, 0, 0].map((stress) => expect.closeTo(stress, 9)));
    expect(vonMises(tension)).toBeCloseTo(1000, 9);
    expect(vonMises(stressOf(C, [0, 0, 0, 1e-3, 0, 0]))).toBeCloseTo(400 * Math.sqrt(3), 9);
    expect(stressOf(C, [1e-3, 1e-3, 1e-3, 0, 0, 0], 1e-3, 7)).toEqual([-7, -7, -7, 0, 0, 0]);
  });
});

describe('scales', () => {
  const problem = solid(held('x-min', 'xyz'));
  const scalesOf = (stress: (x: number) => number) => {
    const at = ([x]: readonly number[]) => ({
      ux: 1e-3 * x,
      uy: 0,
      uz: 0,
      sxx: stress(x),
      syy: 0,
      szz: 0,
      syz: 0,
      sxz: 0,
      sxy: 0,
    });
    return measureScales(problem, sampleProbes(problem, at), at);
  };

  test('displacements share their spread, and so do stresses', () =>
    expect(scalesOf((x) => 500 + 100 * x)).toMatchObject({ ux: 3e-3, uz: 3e-3, sxx: 300, sxy: 300 }));

  test('a uniform stress is its own scale, and an absent one has that which the displacement implies', () => {
    expect(scalesOf((x) => 1000 + 1e-3 * x).sxx).toBeCloseTo(1000, 1);
    expect(scalesOf((x) => 1e-9 * x).sxx).toBeCloseTo((4e5 * 3e-3) / Math.sqrt(14), 6);
  });
});
