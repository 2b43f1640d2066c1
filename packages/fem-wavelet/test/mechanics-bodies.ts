import { defineProblem, loadProblem, solve } from '@thermolag/core';
import { fem } from '@thermolag/fem-wavelet';
import { expect } from 'vitest';
import { cubeMesh } from '../../../tools/test/cube-mesh.js';

export const roller = (axis) => ({ displacement: [0, 1, 2].map((i) => (i === axis ? 0 : null)) });
export const CLAMPED = { displacement: [0, 0, 0] };
export const SIDES = { 'y-min': roller(1), 'y-max': roller(1), 'z-min': roller(2), 'z-max': roller(2) };

/** Its modulus in a confined column is 1. */
export const UNIT = { young: 5 / 6, poisson: 0.25 };
export const PORES = { porosity: 0.3, permeability: 1, biotCoefficient: 1, biotModulus: 1e9 };

export function definition(materials, geometry, mechanics, probes, { times, ...rest } = {}) {
  return {
    format: 1,
    dimensionless: true,
    materials,
    geometry,
    mechanics,
    ...(times && { time: { end: times.at(-1) } }),
    output: { times, probes: Object.fromEntries(probes.map((point, i) => [`p${i}`, point])) },
    ...rest,
  };
}

/** A box whose materials share a depth of 1. */
export function box(materials, mechanics, probes, { width = 1, height = 1, regions, ...rest } = {}) {
  const names = Object.keys(materials).filter((name) => !regions?.some(({ material }) => material === name));
  const layers = names.map((material) => ({ material, thickness: 1 / names.length }));
  return defineProblem(
    definition(materials, { shape: 'box', width, height, layers, regions }, mechanics, probes, rest),
  );
}

/** The unit cube from a Gmsh file, of the materials `near` and `far`. */
export function cube(kind, cells, materials, mechanics, probes, rest) {
  const geometry = { shape: 'mesh', file: 'cube.msh', materials: { near: 'near', far: 'far' } };
  const files = {
    'cube.json': JSON.stringify(definition(materials, geometry, mechanics, probes, rest)),
    'cube.msh': cubeMesh(kind, cells, true),
  };
  return loadProblem('cube.json', async (name) => new TextEncoder().encode(files[name]));
}

export async function solved(problem, tolerance) {
  const solution = await solve(problem, { method: fem, tolerance, budget: 200 });
  expect(solution).toMatchObject({ method: 'fem/mechanics', converged: true });
  return solution;
}

/** `exact(point, time)` gives some of the fields. */
export async function expectFields(problem, exact, tolerance) {
  const solution = await solved(problem, tolerance);
  let worst = 0;
  for (const [name, point] of Object.entries(problem.output.probes)) {
    (problem.time ? problem.output.times : [0]).forEach((time, i) => {
      for (const [field, value] of Object.entries(exact(point, time)))
        worst = Math.max(worst, Math.abs(solution.probes[name][field][i] - value) / solution.scales[field]);
    });
  }
  if (process.env.SHOW)
    console.log(
      'SHOW',
      expect.getState().currentTestName,
      worst,
      solution.errorEstimate,
      JSON.stringify(solution.stats),
    );
  expect(worst).toBeLessThan(tolerance);
  return solution;
}

export const sum = (count, term) => Array.from({ length: count }, (_, n) => term(n)).reduce((a, b) => a + b);

/** Terzaghi's column under a unit load from t = 0, drained at x = 0, where its undrained pressure is 1. */
export function terzaghi([x], t) {
  const wave = (n) => (n + 0.5) * Math.PI;
  const amplitude = (n) => (2 / wave(n)) * Math.exp(-(wave(n) ** 2) * t);
  return {
    p: sum(2000, (n) => amplitude(n) * Math.sin(wave(n) * x)),
    ux: 1 - x - sum(2000, (n) => (amplitude(n) * Math.cos(wave(n) * x)) / wave(n)),
    sxx: -1,
  };
}
export const COLUMN = { ...SIDES, 'x-min': { pressure: 1, porePressure: 0 }, 'x-max': CLAMPED };
export const along = (...depths) => depths.map((x) => [x, 0.1, 0.1]);
export const THIN = { width: 0.2, height: 0.2 };
