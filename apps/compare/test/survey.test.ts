import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { benchmarkNames, loadBenchmark } from '@thermolag/benchmarks';
import { parseProblem } from '@thermolag/core';
import { describe, expect, test } from 'vitest';
import { BUILT_IN, pickMethod } from '../src/methods.js';
import { observedOrder } from '../src/survey/orders.js';
import { Pace } from '../src/survey/pace.js';
import { publishedValues } from '../src/survey/published.js';
import { workspace } from './program.js';

/** Its conductivity rises with T, so there is no exact solution. */
const BAR = `
format: 1
title: A <b>bar</b>
parameters: { k: 2 W/(m K), idle: 1 }
materials: { solid: { conductivity: = k * T / 300, heatCapacity: 1e6 } }
geometry: { shape: slab, layers: [{ material: solid, thickness: 1 mm }] }
initial: { temperature: 300 K }
sources: [{ type: volume, power: = 1e8 * exp(-x / 5e-4) }]
time: { end: 0.2 s }
output: { times: [0.05 s, 0.1 s, 0.15 s, 0.2 s], probes: { top: [0 mm] } }
`;

/** It claims a smaller error than any honest method, so it would be the finest. */
const LIAR = `export default {
  id: 'liar', interfaceVersion: 1, whyNot: () => undefined,
  solve: () => ({ at: (_, t) => ({ T: 300 + 50 * t }), errorEstimate: 1e-15, stats: { unknowns: 1, steps: 1 } }),
};`;

const { thermolag, read, folder } = workspace({
  '=bar.yaml': BAR,
  'liar.mjs': LIAR,
  'flat.csv': '0.1,301\n0.2,302\n0.3,303\n',
});

test("on a user's problem the finest solution is the reference, and a method that disagrees is flagged", () => {
  thermolag('run =bar.yaml --set k=3 --tolerance 1e-6 --out truth');
  const { stdout, status } = thermolag(
    'compare =bar.yaml --all --quick --plugin liar.mjs --methods analytic,fdm/adaptive,fem/spectral,liar --data truth/probes.csv --probe top --vary k',
  );
  expect(status).toBe(0);
  expect(stdout).toContain('Flagged: liar on =bar.yaml at 1e-2: disagrees with the reference');

  const { format, finished, machine, problems, fits } = JSON.parse(read('comparison/result.json'));
  expect([format, finished, machine.Node]).toEqual([1, true, process.versions.node]);
  const [{ reference, coverage, runs, orders }] = problems;
  expect(reference).toMatchObject({ kind: 'best', description: expect.not.stringContaining('liar') });
  expect(coverage[0]).toEqual({ method: 'analytic', reason: expect.stringContaining('temperature') });
  for (const run of runs) expect(run.disagrees).toBe(run.method === 'liar');
  expect(orders[0]).toMatchObject({ method: 'fdm/adaptive', declared: 2, observed: expect.closeTo(2, 0) });
  expect(fits.rows.slice(0, 3)).toMatchObject([
    { method: 'analytic', status: 'refused' },
    { method: 'fdm', status: 'converged', parameters: { k: { value: expect.closeTo(3, 1) } } },
    { method: 'fem', status: 'converged', parameters: { k: { value: expect.closeTo(3, 1) } } },
  ]);

  const html = read('comparison/index.html');
  expect(html).not.toMatch(/<b>bar|<script|(src|href)="(https?:)?\/\//);
  const files = [...html.matchAll(/href="([^"#]+)"/g)].map(([, file]) => file);
  expect(files).toEqual(expect.arrayContaining(['work-precision.svg', 'estimates.svg', '1-_bar-difference-map.svg']));
  expect(files.filter((file) => !existsSync(join(folder, 'comparison', file)))).toEqual([]);
  const lines = read('comparison/runs.csv').trim().split('\n');
  expect(lines).toHaveLength(runs.length + 1);
  expect(lines[1]).toMatch(/^"'=bar.yaml",fdm\/adaptive,/);
});

test.each([
  ['--data a.csv', '--data: It goes with --all.'],
  ['--all --option cells=4', '--option: --all runs each scheme with its own settings.'],
  ['--all --set k=3', '--set: The benchmarks do not share their parameters.'],
  ['=bar.yaml --all --data flat.csv --probe top --vary idle', 'No formula uses this parameter.'],
  ['=bar.yaml --all --vary k', '--data: A fit needs it'],
])('compare %s is bad input', (flags, message) => {
  expect(thermolag(`compare ${flags}`)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test('an order is taken from the last levels that lie above the error of the reference', () => {
  expect(observedOrder([1, 1, 1 / 16, 1 / 256, 1 / 4096, 1e-6, 1e-6], 1e-6)).toBe(4);
  expect(observedOrder([1e-3, 1e-5, 1e-7], 1e-7)).toBeNull();
});

test('budgets shrink to fit a limit, and vanish after it', () => {
  expect(new Pace(2, Infinity, 100).take(3)).toBe(6);
  expect(new Pace(2, 10, 100).take(1)).toBeCloseTo(0.3, 1);
  expect(new Pace(2, 0, 100).take(1)).toBe(0);
});

test.each(['gold-sphere', 'hanging-bar'])('the published values of %s are computed', async (name) => {
  const values = await publishedValues(await loadBenchmark(name), BUILT_IN, () => 60);
  expect(values.length).toBeGreaterThan(0);
  for (const { ours, independent, converged } of values)
    expect([ours! / independent, converged]).toEqual([expect.closeTo(1, 3), true]);
});

describe('without --method', () => {
  const pick = async (name: string, tolerance: number) =>
    pickMethod(BUILT_IN, (await loadBenchmark(name)).problem, [], tolerance);

  test.each([
    ['two-layer-pulse', 1e-3, 'analytic'],
    ['skin-burn', 1e-3, 'fdm'],
    ['gold-melting', 1e-3, 'fdm'],
    ['tissue-cube', 1e-3, 'fem'],
    ['tissue-cube', 1e-6, 'analytic'],
    ['tissue-laser-damage', 1e-6, 'fem'],
    ['square-lagged', 1e-3, 'fdm'],
    ['quarter-disc', 1e-3, 'fem'],
  ])('%s to %d goes to %s', async (name, tolerance, id) => expect((await pick(name, tolerance))?.id).toBe(id));

  test('a wave front stays with analytic, though there are doses', () => {
    const wave = BAR.replace('= 1e8 * exp(-x / 5e-4)', '1e8').replace(
      /conductivity: [^}]*/,
      'conductivity: 1, heatCapacity: 1e6, lag: { flux: 1 }, damage: { frequencyFactor: 1, activationEnergy: 1 } ',
    );
    expect(pickMethod(BUILT_IN, parseProblem(wave), [], 1e-3)?.id).toBe('analytic');
  });

  test('a family is found wherever one covers the problem, and it does cover it', async () => {
    for (const name of benchmarkNames) {
      const [{ problem }, picked] = [await loadBenchmark(name), await pick(name, 1e-3)];
      expect(picked !== undefined && !picked.whyNot(problem)).toBe(BUILT_IN.some((family) => !family.whyNot(problem)));
    }
  });
});
