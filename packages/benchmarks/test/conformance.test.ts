import { checkConformance } from '@thermolag/benchmarks';
import { SolveError } from '@thermolag/core';
import { describe, expect, test } from 'vitest';
import { overconfident, smallSolver } from './small-solver.js';

const check = async (solver, name, settings = {}) =>
  (await checkConformance(solver, { tolerance: 1e-2, only: [name], ...settings }))[0];

describe('a check passes a sound solver and fails a faulty one', () => {
  const claiming = (order) => ({ ...smallSolver(), order });
  test.each([
    ['order/space/fourier', claiming({ space: 3, time: 1 })],
    ['order/time/fourier', claiming({ space: 2, time: 2 })],
    ['output-times/fourier', smallSolver({ countsOutputs: true })],
    ['energy/one-pulse/fourier', overconfident(smallSolver({ samplesPulse: true }))],
    ['energy/five-pulses/fourier', smallSolver({ firstPulseOnly: true })],
    ['late-pulse/gaussian/fourier', overconfident(smallSolver({ samplesPulse: true }))],
    ['late-pulse/square/fourier', overconfident(smallSolver({ samplesPulse: true }))],
    ['rest/nanometres/fourier', overconfident(smallSolver({ heldOffset: 1e-6 }))],
    ['rest/metres/fourier', overconfident(smallSolver({ heldOffset: 1e-6 }))],
    ['split-layer/fourier', smallSolver({ restartsLight: true })],
  ])('%s', async (name, faulty) => {
    expect(await check(smallSolver(), name)).toMatchObject({ check: name, status: 'passed' });
    expect(await check(faulty, name)).toMatchObject({ status: 'failed', detail: expect.not.stringMatching(/^threw/) });
  });
});

test.each([
  ['thick-substrate/fourier', overconfident(smallSolver())],
  ['equal-lags/order-1', smallSolver({ misreadsLag: true })],
  ['tolerance/gold-film', smallSolver({ misreadsLag: true })],
])('%s fails a solver that is wrong there', async (name, faulty) => {
  expect(await check(faulty, name)).toMatchObject({ status: 'failed', detail: expect.stringContaining('allowed') });
});

test('a wrong account of the stored energy fails, even with the right temperatures', async () => {
  const sound = overconfident(smallSolver());
  const solve = (...input) => ({ ...sound.solve(...input), energy: { stored: [2], exchanged: [1.0357] } });
  expect((await check({ ...sound, solve }, 'energy/one-pulse/fourier')).status).toBe('failed');
});

test('a refusal is a skip that gives the reason', async () => {
  expect(await check(smallSolver(), 'split-layer/lagged')).toMatchObject({
    status: 'skipped',
    detail: 'refused: it does not handle lags',
  });
});

test('a solver that admits a miss is not called wrong', async () => {
  const sound = overconfident(smallSolver());
  const modest = { ...sound, solve: (...input) => ({ ...sound.solve(...input), errorEstimate: 0.5 }) };
  const late = { ...sound, solve: () => Promise.reject(new SolveError('out-of-budget', 'No time is left.')) };
  for (const solver of [modest, late]) {
    const { status, detail } = await check(solver, 'thick-substrate/fourier');
    expect([status, detail.split(':')[0]]).toEqual(['skipped', 'not converged']);
  }
});

test('a solver that throws fails each check, and the suite goes on', async () => {
  const broken = { ...smallSolver(), whyNot: () => undefined, solve: () => Promise.reject(new Error('no mesh')) };
  const results = await checkConformance(broken, { only: ['rest'] });
  expect(results.map(({ status, detail }) => `${status} ${detail}`)).toEqual(
    Array(4).fill(expect.stringMatching(/^failed .*no mesh/)),
  );
});

test('a solver that refuses everything skips everything', async () => {
  const results = await checkConformance({ ...smallSolver(), whyNot: () => 'it is idle' });
  expect(results.filter(({ detail }) => detail !== 'refused: it is idle')).toEqual([]);
  expect(new Set(results.map(({ check: name }) => name)).size).toBe(results.length);
});

test('a misspelt check is an error, not an empty pass', async () => {
  await expect(checkConformance(smallSolver(), { only: ['enrgy'] })).rejects.toThrow(/enrgy.*energy/);
});
