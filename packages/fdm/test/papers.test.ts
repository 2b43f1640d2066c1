import { solve } from '@thermolag/core';
import { implicit, threeLevel } from '@thermolag/fdm';
import { expect, test } from 'vitest';
import { unitSlab } from './support.js';

const [CELLS, STEP] = [10, 0.01];

/** T[level][node] of a scheme on a fixed mesh, a few steps after the start. */
async function levels(method, lag) {
  const times = [6, 7, 8, 9].map((n) => n * STEP);
  const probes = Object.fromEntries(Array.from({ length: CELLS + 1 }, (_, i) => [`node${i}`, [i / CELLS]]));
  const problem = unitSlab(
    { lag },
    { boundaries: { 'x-min': { temperature: 1 } }, time: { end: times[3] }, output: { times, probes } },
  );
  const solution = await solve(problem, { method, options: { cells: CELLS, step: STEP } });
  return times.map((_, level) => Object.values(solution.probes).map(({ T }) => T[level]));
}

const mix = (weights, rows) => rows[0].map((_, i) => weights.reduce((sum, weight, j) => sum + weight * rows[j][i], 0));
const laplacian = (row, i) => (row[i - 1] - 2 * row[i] + row[i + 1]) * CELLS ** 2;

function expectRecurrence(left, right) {
  for (let i = 1; i < CELLS; i++) expect(Math.abs(left[i] / laplacian(right, i) - 1)).toBeLessThan(1e-8);
}

test('fdm/implicit obeys the four-level recurrence of Majchrzak and Mochnacki (2020)', async () => {
  const [tauq, tauT] = [0.05, 0.2];
  const T = await levels(implicit, { flux: tauq, gradient: tauT, order: 2 });
  const [first, second, third] = [
    [0, 0, -1, 1],
    [0, 1, -2, 1],
    [-1, 3, -3, 1],
  ].map((weights) => mix(weights, T));
  const left = mix([1 / STEP, tauq / STEP ** 2, tauq ** 2 / 2 / STEP ** 3], [first, second, third]);
  expectRecurrence(left, mix([1, tauT / STEP, tauT ** 2 / 2 / STEP ** 2], [T[3], first, second]));
});

test('fdm/three-level obeys the recurrence of Dai et al. (2004)', async () => {
  const [tauq, tauT] = [0.05, 0.2];
  const T = await levels(threeLevel, { flux: tauq, gradient: tauT });
  const [first, second, mean] = [
    [0, -1, 0, 1],
    [0, 1, -2, 1],
    [0, 1, 2, 1],
  ].map((weights) => mix(weights, T));
  expectRecurrence(mix([0.5 / STEP, tauq / STEP ** 2], [first, second]), mix([1 / 4, tauT / 2 / STEP], [mean, first]));
});
