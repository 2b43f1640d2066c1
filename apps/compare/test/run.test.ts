import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { loadBenchmark, trueError } from '@thermolag/benchmarks';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { GOLD_FILM, PLUGIN, STEADY, workspace } from './program.js';

const manyTimes = Array.from({ length: 3000 }, (_, i) => ((i + 1) * 2e-12) / 3001);
const { thermolag, read, folder } = workspace({
  'film.yaml': GOLD_FILM,
  'typo.yaml': GOLD_FILM.replace('conductivity:', 'conductivty:'),
  'long.yaml': GOLD_FILM.replace(/times: .*/, `times: [${manyTimes}]`),
  'steady.yaml': STEADY,
  'toys.mjs': PLUGIN,
  'future.mjs': 'export default { id: "future", interfaceVersion: 2 };',
});

test('--json prints one object that keeps the tolerance', async () => {
  const { status, stdout, stderr } = thermolag('run film.yaml --method fdm --tolerance 1e-5 --json');
  const result = JSON.parse(stdout);
  expect([status, stderr]).toEqual([0, '']);
  expect(result).toMatchObject({ format: 1, method: 'fdm/adaptive', converged: true });
  expect(trueError((await loadBenchmark('gold-film')).reference, result)).toBeLessThan(1e-5);
});

test('a result larger than a pipe arrives whole', () => {
  expect(JSON.parse(thermolag('run long.yaml --json').stdout).probes.rear.T).toHaveLength(3000);
});

test('the summary says what was picked, in convenient units', () => {
  const { stdout } = thermolag('run gold-film');
  expect(stdout).toMatch(/method +analytic \(picked/);
  expect(stdout).toMatch(/250 fs +313\.0\d+ +300\.07/);
});

test('--set changes a parameter, and --option picks a method that takes it', () => {
  const result = JSON.parse(thermolag('run gold-film --set F=26.8J/m^2 --option cells=200 --json').stdout);
  expect(result.method).toMatch(/^fdm/);
  expect(result.probes.front.T[2] - 300).toBeCloseTo(2 * 13.0497, 1);
});

test.each([
  ['', /Usage/],
  ['rnu film.yaml', /Did you mean run/],
  ['run film.yaml --tolerence 1', /Did you mean --tolerance/],
  ['run film.yaml --tolerance 5%', /--tolerance.*1e-3/],
  ['run film.yaml --budget 3m', /--budget/],
  ['run film.yaml --method fdm/explict', /Did you mean "fdm\/explicit"/],
  ['run film.yaml --set tauq', /name=value/],
  ['run film.yaml --set tau=1ps', /tauq/],
  ['run film.yaml --method fdm --option cell=3', /cells/],
  ['run film.yaml --plugin missing.mjs', /cannot be loaded/],
  ['run film.yaml --plugin future.mjs', /interfaceVersion 2/],
  ['run film.yaml --plugin toys.mjs --plugin toys.mjs', /is taken/],
  ['run film.yaml --plugin toys.mjs --method toy/endless --out film.yaml/results', /--out/],
  ['run film.yaml --vtk', /--vtk.*--out/],
  ['run gold-flim', /Did you mean "gold-film"/],
  ['run typo.yaml --json', /typo\.yaml:11: .*conductivity/],
])('thermolag %s is bad input', (line, message) => {
  const { status, stdout, stderr } = thermolag(line);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('a refusal says why, names the methods that cover the problem, and writes nothing', () => {
  const { status, stderr } = thermolag('run film.yaml --plugin toys.mjs --method toy/refusing --out refused');
  expect(status).toBe(3);
  expect(stderr).toMatch(/it is a toy.*\n.*analytic, fdm/);
  expect(existsSync(join(folder, 'refused'))).toBe(false);
});

test('an unconverged result is still printed and written', () => {
  const { status, stdout } = thermolag('run film.yaml --plugin toys.mjs --method toy/modest --json --out missed');
  expect(status).toBe(4);
  expect(JSON.parse(stdout)).toMatchObject({ converged: false, errorEstimate: 0.5 });
  expect(read('missed/result.json')).toBe(stdout);
});

test('a solve with no result at the end of its budget is exit 4', () => {
  const { status, stderr } = thermolag('run film.yaml --plugin toys.mjs --method toy/endless --budget 10ms');
  expect(status).toBe(4);
  expect(stderr).toMatch(/budget/);
});

test("a steady result is written with the user's names made safe", () => {
  expect(thermolag('run steady.yaml --out a/b').status).toBe(0);
  const files = ['index.html', 'probes-T.svg', 'probes.csv', 'profile-T.svg', 'result.json'];
  expect(readdirSync(join(folder, 'a/b')).sort()).toEqual(files);
  const [row] = Papa.parse(read('a/b/probes.csv'), { header: true, dynamicTyping: true }).data;
  expect(row).toMatchObject({ [`'=mid, "<script>" T (K)`]: expect.closeTo(300.25, 3), format: 1 });
  expect(read('a/b/index.html')).not.toMatch(/<script|<b>/);
});

test('--version, --help and schema', () => {
  expect(thermolag('--version').stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  expect(thermolag('run --help')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Examples[^]*Exit status/),
  });
  expect(JSON.parse(thermolag('schema').stdout).properties).toHaveProperty('materials');
});

test('methods says which cover a problem', () => {
  expect(thermolag('methods').stdout).toMatch(/fdm\/explicit[^]*--option cells/);
  const entries = JSON.parse(thermolag('methods film.yaml --plugin toys.mjs --json').stdout);
  expect(entries).toContainEqual({ id: 'fdm/adaptive', supported: true, reason: null });
  expect(entries).toContainEqual({ id: 'toy/refusing', supported: false, reason: 'it is a toy' });
});
