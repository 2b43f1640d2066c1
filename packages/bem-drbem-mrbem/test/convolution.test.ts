import { bem, convolution } from '@thermolag/bem-drbem-mrbem';
import { lendThreads, solveFrequency } from '@thermolag/bem-drbem-mrbem/internal';
import { defineProblem } from '@thermolag/core';
import { afterEach, expect, test } from 'vitest';
import { column, terzaghi } from '../../../tools/test/porous.js';
import { spansOf } from '../src/mechanics/convolution/spans.js';
import { unitsOf } from '../src/mechanics/convolution/units.js';

const run = { progress() {}, secondsLeft: () => Infinity };
const coarsest = (definition, options = {}, context = run) =>
  convolution.solve(defineProblem(definition), { level: 0, tolerance: 0.05, options }, context);
const steady = (boundaries) => column({ time: undefined, times: undefined, boundaries });
const POINT = [0.3, 0.2, 0.9];

afterEach(() => lendThreads());

test("consolidation follows Terzaghi's series, and a pool changes no digit", async () => {
  const definition = column({ time: { end: 0.5 }, times: [0.5] });
  const alone = await coarsest(definition);
  expect(Math.abs(alone.at(POINT, 0.5).p - terzaghi(POINT[0], 0.5))).toBeLessThan(0.01);
  expect(alone.at([0.5, 0, 1], 0.3).sxx).toBeCloseTo(-1, 1);
  let calls = 0;
  const later = () => new Promise((resolve) => setTimeout(resolve, calls++ % 2 ? 0 : 5));
  lendThreads({ threads: 2, run: (task) => later().then(() => solveFrequency(structuredClone(task))) });
  expect((await coarsest(definition)).at(POINT, 0.5)).toEqual(alone.at(POINT, 0.5));
  expect(calls).toBe(9);
});

test('a budget that runs out stops the threads', async () => {
  const signals = [];
  const hang = (signal) => new Promise((_, reject) => signal.addEventListener('abort', reject));
  lendThreads({ threads: 2, run: (_, signal) => signals.push(signal) && hang(signal) });
  const progress = () => {
    if (signals.length > 0) throw new Error('out of budget');
  };
  await expect(coarsest(column({}), {}, { ...run, progress })).rejects.toThrow('out of budget');
  expect(signals.map(({ aborted }) => aborted)).toEqual([true, true]);
});

test.each(['lu', 'gmres', 'tfqmr', 'shift-splitting'])('%s solves a steady seepage', async (solver) => {
  const definition = steady({ 'x-min': { porePressure: 1 }, 'x-max': { displacement: [0, 0, 0], porePressure: 0 } });
  const { at, warnings } = await coarsest(definition, { solver });
  expect(warnings).toEqual([]);
  expect(at(POINT, 0).p).toBeCloseTo(0.7, 2);
  expect(at(POINT, 0).ux).toBeCloseTo(-(0.7 ** 2) / 2, 1);
});

test('it refuses with the reason, and so does its family', () => {
  expect(bem.whyNot(defineProblem(steady({ 'x-min': { pressure: 1 } })))).toMatch(/porePressure/);
  expect(bem.whyNot(defineProblem(column({ inertia: true, time: { end: 1e4 } })))).toMatch(/need no inertia/);
  const solid = column({ material: { pores: undefined }, boundaries: { 'x-min': { pressure: 1 } } });
  expect(convolution.whyNot(defineProblem(solid))).toMatch(/bem.elastic/);
});

test('steps end on a jump, and a pulse that they cannot follow is no ground for a promise', () => {
  const spansFor = (inertia, jumps, level = 0) => {
    const problem = defineProblem(column({ inertia, times: [0.01, 0.5, 1] }));
    return spansOf(problem, { level, tolerance: 0.05 }, unitsOf(problem), {
      breaks: jumps,
      jumps,
      narrowest: Infinity,
    });
  };
  const steps = [0, 1, 2].map((level) => {
    const [early, whole] = spansFor(false, [0.437], level);
    expect([early.end, whole.end, whole.overlooks]).toEqual([0.01, 1, undefined]);
    return 0.437 / whole.quadrature.step;
  });
  steps.forEach((count, level) => {
    expect(count).toBeCloseTo(Math.round(count), 8);
    expect(count).toBeGreaterThan(1.2 * (steps[level - 1] ?? 0));
  });
  expect(spansFor(true, [0.2, 0.201])[1].overlooks).toMatch(/pulse is shorter/);
  expect(spansFor(false, [0.2, 0.201])[1].overlooks).toBeUndefined();
  expect(spansFor(false, [0.2, 0.4999])[1].overlooks).toMatch(/output at 0.5 s/);
});
