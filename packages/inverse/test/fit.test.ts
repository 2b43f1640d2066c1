import { analytic } from '@thermolag/analytic';
import { parseProblem } from '@thermolag/core';
import { fit, rankModels, readTrace, type FitSettings, type Trace } from '@thermolag/inverse';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { minimiseInBox } from '../src/fit/box-quadratic.js';
import { studentQuantile } from '../src/fit/covariance.js';
import {
  benchmarkFile,
  coverage,
  evenly,
  exactTrace,
  GOLD_FILM,
  LUMP,
  lumpAt,
  lumpSolver,
  normalFrom,
} from './fit-support.js';

const gold = parseProblem(GOLD_FILM);
const known = JSON.parse(benchmarkFile('traces/gold-film.trace.json'));
const measured = { probe: 'front', ...(await readTrace(benchmarkFile('traces/gold-film.trace.csv'))) };
const lags = { method: analytic, vary: ['tauq', 'tauT'], traces: [measured] };

const times = evenly(0.05, 4, 80);

function lumpTrace(signal: (time: number) => number, noise = 0.01, seed = 7): Trace {
  const normal = normalFrom(seed);
  return { probe: 'middle', times, values: times.map((time) => signal(time) + noise * normal()) };
}

const usual = lumpTrace((time) => lumpAt(3, 0.7, time));
const fitLump = (settings: Partial<FitSettings>, text = LUMP) =>
  fit(parseProblem(text), { method: lumpSolver(), vary: ['Q', 'w'], traces: [usual], ...settings });

describe('the gold film', () => {
  test.each([
    [8.5e-12, 90e-12],
    [0.5e-12, 420e-12],
  ])('has its least squares found from %s and %s', async (tauq, tauT) => {
    const found = await fit(parseProblem(GOLD_FILM, { set: { tauq, tauT } }), lags);
    expect([found.converged, found.warnings, found.times]).toEqual([true, [], measured.times]);
    for (const name of lags.vary)
      expect(Math.abs(found.parameters[name].value - known.leastSquares[name])).toBeLessThan(
        0.01 * known.standardError[name],
      );
  });

  test('has the standard errors of the reference, which takes them at the truth and with the true noise', async () => {
    const clean = await exactTrace(parseProblem(GOLD_FILM, { set: known.truth }), 'front', measured.times);
    const values = clean.map((value, i) => value + 0.1 * (-1) ** i);
    const { parameters, statistics } = await fit(gold, { ...lags, traces: [{ ...measured, values }] });
    for (const name of lags.vary) {
      const error = (parameters[name].standardError! * known.noise) / statistics.residualDeviation;
      expect(error / known.standardError[name]).toBeCloseTo(1, 2);
    }
  });

  test('ranks dual-phase-lag first, and Fourier first where there is no lag', async () => {
    const lagged = await rankModels(gold, lags);
    expect(lagged.models.map(({ model }) => model)).toEqual(['dual-phase-lag', 'Fourier', 'Cattaneo']);
    expect(lagged.models[0]).toMatchObject({ fit: lagged.fit, deltaAic: 0, weight: 1 });
    // Cattaneo's best lag is none, so it pays for one parameter and gains nothing.
    expect(lagged.models[2].deltaAic! - lagged.models[1].deltaAic!).toBeCloseTo(2, 1);

    const few = evenly(0.1e-12, 2e-12, 40);
    const clean = await exactTrace(parseProblem(GOLD_FILM, { set: { tauq: 0, tauT: 0 } }), 'front', few);
    const values = clean.map((value, i) => value + 0.1 * (-1) ** i);
    const { models } = await rankModels(gold, { ...lags, traces: [{ probe: 'front', times: few, values }] });
    expect(models[0].model).toBe('Fourier');
    await expect(rankModels(parseProblem(GOLD_FILM.replace('= tauT', '90 ps')), lags)).rejects.toThrow(
      /not parameters/,
    );
  });
});

test('95 % intervals cover the truth about 95 % of the time, even from ten readings', async () => {
  const design = { probe: 'middle', times: evenly(0.4, 4, 10), noise: 0.05, runs: 400 };
  // The count is binomial, with a standard deviation of 1.1 %.
  for (const part of await coverage(LUMP, { Q: 3, w: 0.7 }, design, { method: lumpSolver() }))
    expect(Math.abs(part - 0.95)).toBeLessThan(0.025);
});

test('a linear parameter has the value, error, sensitivity and AIC of linear regression', async () => {
  const trace = lumpTrace((time) => lumpAt(3, 1, time));
  const shape = times.map((time) => -Math.expm1(-time));
  const sum = (term: (x: number, y: number) => number) =>
    shape.reduce((all, x, i) => all + term(x, trace.values[i] - 300), 0);
  const slope = sum((x, y) => x * y) / sum((x) => x * x);
  const squares = sum((x, y) => (y - slope * x) ** 2);
  const { parameters, statistics, traces } = await fitLump({ vary: ['Q'], traces: [trace] });
  expect(parameters.Q.value).toBeCloseTo(slope, 7);
  expect(parameters.Q.standardError! / Math.sqrt(squares / 79 / sum((x) => x * x))).toBeCloseTo(1, 5);
  expect(statistics.aic).toBeCloseTo(80 * Math.log(squares / 80) + 4, 5);
  expect(traces[0].sensitivities.Q[79]).toBeCloseTo(slope * shape[79], 3);
});

test('amplitude, baseline and time zero are found, with readings from before the start', async () => {
  const trace = lumpTrace((time) => 5 - 0.4 * (lumpAt(2, 0.7, time - 0.53) - 300), 1e-3);
  const found = await fitLump({
    vary: ['w'],
    traces: [{ ...trace, unit: 'V', free: ['amplitude', 'baseline', 'timeZero'] }],
  });
  const { amplitude, baseline, timeZero } = found.traces[0];
  expect([found.converged, found.warnings, found.statistics.degreesOfFreedom]).toEqual([true, [], 76]);
  const misses = [found.parameters.w, amplitude!, baseline!, timeZero!].map(
    ({ value, standardError }, i) => Math.abs(value - [0.7, -0.4, 5, 0.53][i]) / standardError!,
  );
  expect(Math.max(...misses)).toBeLessThan(3);
  expect(timeZero!.standardError).toBeLessThan(0.01);
});

test('several traces share the parameters, each with its own experiment and weight', async () => {
  const other = { ...lumpTrace((time) => lumpAt(9, 0.7, time), 0.1, 8), set: { share: 3 } };
  const unweighted = await fitLump({ traces: [usual, other] });
  expect(unweighted.warnings.join()).toMatch(/scatter unequally/);
  const weighted = await fitLump({
    traces: [
      { ...usual, noise: 0.01 },
      { ...other, noise: 0.1 },
    ],
  });
  const { value, standardError } = weighted.parameters.Q;
  expect(weighted.warnings).toEqual([]);
  expect(Math.abs(weighted.statistics.residualDeviation - 1)).toBeLessThan(0.15);
  expect(Math.abs(value - 3)).toBeLessThan(3 * standardError!);
  expect(standardError).toBeLessThan(unweighted.parameters.Q.standardError! / 2);
});

test('parameters that act only as a product are named, and have no error', async () => {
  const [found, alone] = [await fitLump({ vary: ['Q', 'share', 'w'] }), await fitLump({})];
  const { Q, share, w } = found.parameters;
  expect(found.warnings).toEqual([expect.stringContaining('cannot tell "Q" and "share" apart')]);
  expect([Q.standardError, share.interval]).toEqual([null, null]);
  expect(found.correlations.matrix[0][1]).toBeCloseTo(-1, 6);
  expect(Q.value * share.value).toBeCloseTo(alone.parameters.Q.value, 3);
  expect(w.standardError! / alone.parameters.w.standardError!).toBeCloseTo(Math.sqrt(78 / 77), 3);
});

test('a range holds, and the other parameters make the best of it', async () => {
  const bounded = await fitLump({}, LUMP.replace('Q: 2', 'Q: { value: 2, range: [1, 2.5] }'));
  const held = await fitLump({ vary: ['w'] }, LUMP.replace('Q: 2', 'Q: 2.5'));
  expect([bounded.converged, bounded.parameters.Q.value]).toEqual([true, 2.5]);
  expect(bounded.parameters.w.value).toBeCloseTo(held.parameters.w.value, 4);
  expect(bounded.warnings[0]).toMatch(/"Q" lies on the upper end/);
});

test('a range lets a parameter start from zero and change its sign', async () => {
  const traces = [lumpTrace((time) => lumpAt(-3, 0.7, time))];
  const { parameters } = await fitLump({ traces, ranges: { Q: [-10, 10] } }, LUMP.replace('Q: 2', 'Q: 0'));
  expect(parameters.Q.value).toBeCloseTo(-3, 1);
});

test('a solver whose result jumps with the parameters still gives the right errors', async () => {
  const method = lumpSolver((Q, time) => 3e-5 * Math.sin(1e9 * Q + 40 * time));
  const [rough, smooth] = [await fitLump({ method }), await fitLump({})];
  expect(rough.converged).toBe(true);
  expect(Math.abs(rough.parameters.Q.value - smooth.parameters.Q.value)).toBeLessThan(
    0.1 * smooth.parameters.Q.standardError!,
  );
  expect(rough.parameters.Q.standardError! / smooth.parameters.Q.standardError!).toBeCloseTo(1, 1);
});

test.each([
  [{ iterations: 1 }, LUMP, /all 1 iteration/],
  [{ budget: 1e-9 }, LUMP, /budget ran out/],
  [{}, LUMP.replace('heatCapacity: 1', 'heatCapacity: = 2.5 - Q'), /where the problem has no solution/],
])('a fit that is cut short keeps its best values: %j', async (settings, text, reason) => {
  const { converged, warnings, parameters } = await fitLump(settings, text);
  expect([converged, warnings[0]]).toEqual([false, expect.stringMatching(reason)]);
  expect(Math.abs(parameters.Q.value - 3)).toBeLessThanOrEqual(1);
});

test.each<[Partial<FitSettings>, RegExp]>([
  [{ vary: ['q'] }, /--vary: There is no parameter "q"/],
  [{ vary: ['Q', 'Q'] }, /given twice/],
  [{ ranges: { Q: [2, 1] } }, /no room/],
  [{ traces: [{ ...usual, probe: 'midle' }] }, /Did you mean "middle"/],
  [{ traces: [{ ...usual, field: 'Te' }] }, /--field: .*"Te"/],
  [{ traces: [{ ...usual, times: [1, 2], values: [301, 302] }] }, /too few rows: 2/],
  [{ traces: [{ ...usual, times: times.with(5, 0) }] }, /times\[5\]: The times are out of order/],
  [{ traces: [{ ...usual, values: usual.values.with(3, NaN) }] }, /values\[3\]/],
  [{ traces: [{ ...usual, unit: 'V' }] }, /--normalize/],
  [{ traces: [{ ...usual, timeZero: 9 }] }, /after time zero/],
])('a bad request is named: %#', (settings, message) => expect(fitLump(settings)).rejects.toThrow(message));

test('a parameter that is zero, or that nothing uses, is refused with its line', async () => {
  await expect(fitLump({}, LUMP.replace('Q: 2', 'Q: 0'))).rejects.toThrow(/line 3: parameters.Q: "Q" is 0/);
  await expect(fitLump({ vary: ['share'] }, LUMP.replace(' * share', ''))).rejects.toThrow(/line 3: .*No formula uses/);
});

test('the step within a box meets the conditions of a minimum', () => {
  const vector = fc.array(fc.integer({ min: -20, max: 20 }), { minLength: 4, maxLength: 4 });
  const property = fc.property(fc.tuple(vector, vector, vector), vector, vector, vector, (rows, g, a, b) => {
    const H = g.map((_, i) => g.map((_, j) => rows.reduce((sum, row) => sum + row[i] * row[j], i === j ? 0.1 : 0)));
    const [lower, upper] = [a.map((end) => -Math.abs(end) / 50), b.map((end) => Math.abs(end) / 50)];
    const d = minimiseInBox(H, g, lower, upper);
    d.forEach((value, i) => {
      const descent = H[i].reduce((rest, entry, j) => rest - entry * d[j], g[i]);
      expect(Math.min(upper[i], Math.max(lower[i], value + descent))).toBeCloseTo(value, 9);
    });
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test.each([
  [2, 4.3027],
  [5, 2.5706],
  [30, 2.0423],
])("Student's t with %i degrees of freedom is %f", (freedom, quantile) =>
  expect(studentQuantile(freedom)).toBeCloseTo(quantile, 3),
);
