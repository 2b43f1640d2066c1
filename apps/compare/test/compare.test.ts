import { join } from 'node:path';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { GOLD_FILM, PLUGIN, STEADY, workspace } from './program.js';

const { thermolag, read, folder } = workspace({
  'copy.yaml': GOLD_FILM,
  'thicker.yaml': GOLD_FILM.replace('thickness: 100 nm', 'thickness: 120 nm'),
  'graded.yaml': STEADY.replace('conductivity: 1', 'conductivity: = 1 + x'),
  'toys.mjs': PLUGIN,
});

const problemsOf = (line) => JSON.parse(thermolag(`compare ${line} --json`).stdout).problems;

test('by default every scheme solves gold-film, and the report stands alone', () => {
  const { status, stdout, stderr } = thermolag('compare --out results');
  expect(status).toBe(0);
  expect(stdout).toMatch(/method +true error +estimated error +unknowns +time/);
  expect(stderr).toContain(join(folder, 'results', 'index.html'));

  const [{ results }] = JSON.parse(read('results/result.json')).problems;
  const solved = results.filter(({ status }) => status !== 'refused');
  const methods = solved.map(({ method }) => method);
  expect(methods).toEqual(
    expect.arrayContaining(['analytic', 'fdm/adaptive', 'fdm/explicit', 'fdm/implicit', 'fdm/three-level']),
  );
  for (const { trueError } of solved) expect(trueError).toBeLessThan(1e-3);

  const { data } = Papa.parse(read('results/probes.csv'), { header: true, dynamicTyping: true, skipEmptyLines: true });
  expect(data.map((row) => row['front T (K)'])).toEqual(solved.flatMap(({ solution }) => solution.probes.front.T));

  const html = read('results/index.html');
  expect(html).not.toMatch(/<script|<link|src=|href="http|NaN|undefined/);
  for (const figure of ['history-T', 'profile-T', 'difference']) expect(html).toContain(read(`results/${figure}.svg`));
  for (const text of [...methods, 'time (ps)', 'T (K)', 'reference']) {
    expect(read('results/history-T.svg')).toContain(`>${text}<`);
  }
});

test('the truth is the stored reference, else the analytic solution, else the best one', () => {
  const problems = problemsOf('copy.yaml thicker.yaml graded.yaml --methods fdm/adaptive');
  expect(problems.map(({ reference }) => reference.kind)).toEqual(['stored', 'analytic', 'best']);
  expect(problems[1].results[0].trueError).toBeLessThan(1e-3);
  expect(problems[2].results[0].trueError).toBeNull();
  expect(problemsOf('gold-film --methods fdm/adaptive --set tauq=1ps')[0].reference.kind).toBe('analytic');
});

test('a method that goes wrong is a row, and the others go on', () => {
  const methods = 'toy/throwing,toy/endless,toy/refusing,toy/modest,toy/boastful,analytic';
  const { status, stdout } = thermolag(`compare --plugin toys.mjs --methods ${methods} --budget 1s`);
  expect(status).toBe(0);
  expect(stdout).toMatch(/toy\/throwing +failed: .*lost the mesh/);
  expect(stdout).toMatch(/toy\/endless +not converged: .*budget/);
  expect(stdout).toMatch(/toy\/refusing +refused: it is a toy/);
  expect(stdout).toMatch(/toy\/modest .* not converged/);
  expect(stdout).toMatch(/toy\/boastful .* misses the tolerance/);
  expect(stdout).toMatch(/analytic .*s +converged/);
});

test.each([
  ['--methods toy/refusing --out empty', 3],
  ['--methods toy/refusing,toy/modest', 4],
  ['--methods analytic --option cells=3', 2],
])('compare %s exits with %i', (flags, status) => {
  expect(thermolag(`compare --plugin toys.mjs ${flags}`).status).toBe(status);
});
