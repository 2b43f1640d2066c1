import { readFileSync } from 'node:fs';
import { parseProblem, solve } from '@thermolag/core';
import { expect, test } from 'vitest';
import { pinn, plain } from '../src/index.js';
import { readNetwork, resume, writeNetwork } from '../src/storage/file.js';
import { bar } from './support.js';

const trained = await solve(bar(), { method: pinn, tolerance: 3e-2 });
const text = trained.save();

const evaluate = (problem, saved = text) =>
  solve(problem, { method: pinn.restore(saved, 'net.json'), tolerance: 3e-2, options: { train: 'no' } });

test('a saved network gives the same values without training, also at other probes', async () => {
  const { probes, stats, converged } = await evaluate(bar({ title: 'Another', output: { probes: { near: [0.4] } } }));
  expect({ converged, steps: stats.steps }).toEqual({ converged: true, steps: 0 });
  expect(probes.near.T[0]).toBe(trained.at([0.4]).T);
});

test('it is trained further from where it stopped', async () => {
  const { converged, probes, losses } = await solve(bar(), { method: pinn.restore(text), tolerance: 1e-4 });
  expect(converged).toBe(true);
  expect(Math.abs(probes.middle.T[0] - 0.25)).toBeLessThan(1e-4 * 0.25);
  expect(losses[0].loss[0]).toBeLessThan(1e-3);
});

test('weights whose loss is not finite are trained afresh', async () => {
  const { model, saved } = resume(readNetwork(text), bar());
  for (const training of saved) training[0][0].networks[0].weights.fill(Number.MAX_VALUE);
  const { converged, probes } = await solve(bar(), {
    method: pinn.restore(writeNetwork(model, saved)),
    tolerance: 3e-2,
  });
  expect(converged).toBe(true);
  expect(probes.middle.T[0]).toBeCloseTo(0.25, 2);
});

test('a loss that is never finite ends the solve', async () => {
  await expect(solve(bar({ parameters: { power: 1e300 } }), { method: pinn })).rejects.toMatchObject({
    name: 'SolveError',
    message: expect.stringMatching(/loss is not finite/),
  });
});

test.each([
  ['cut short', text.slice(0, 900), /net.json: This network file is damaged: it is cut short/],
  [
    'with one digit changed',
    text.replace(/(?<="weights":\[[^,]*,-?\d\.)\d/, (digit) => `${(Number(digit) + 1) % 10}`),
    /checksum: .* numbers have changed/,
  ],
  ['with a key lost', text.replace('"offsets"', '"offset"'), /contents.trainings.0.0.0.offsets: .* damaged/],
  ['of a later format', text.replace('"format":1', '"format":2'), /format 2.*Update/],
  ['of another kind', JSON.stringify(trained), /not a trained network/],
  ['empty', '', /not a trained network/],
])('a file %s is refused', (_, damaged, message) => {
  expect(() => pinn.restore(damaged, 'net.json')).toThrow(message);
});

test.each([
  [bar({ parameters: { power: 3 } }), /another problem: parameters.power was 2 and is now 3/],
  [bar({}, { conductivity: '= 1 + x' }), /conductivity\[0\] was 1 and is now a formula/],
  [bar({ boundaries: { 'x-min': { temperature: 0 } } }), /boundaries.x-max.temperature was 0 and is now absent/],
])('another problem is refused: %#', (problem, message) => expect(evaluate(problem)).rejects.toThrow(message));

test('a formula that differs only in a narrow peak makes another problem', () => {
  const heated = (height) =>
    bar({ sources: [{ type: 'volume', power: `= 1 + ${height} * exp(-((x - 0.3) / 0.01)^2)` }] });
  const { model, saved } = resume(readNetwork(text), bar());
  const file = readNetwork(writeNetwork(model.varied(heated(1)), saved));
  expect(() => resume(file, heated(2))).toThrow(/sources\[0\].strength has changed/);
});

test("one scheme does not take the other's network", () => {
  expect(() => plain.restore(text)).toThrow(/trained by pinn\/flux/);
});

const fixture = (name) => readFileSync(new URL(`format-1/${name}`, import.meta.url), 'utf8');

test.each(['layers', 'ring', 'plain'])(
  'the network "%s" of format 1 gives the values that it was saved with',
  async (name) => {
    const { probes } = await evaluate(parseProblem(fixture(`${name}.yaml`)), fixture(`${name}.network.json`));
    const saved = JSON.parse(fixture('probes.json'))[name];
    for (const probe in saved)
      for (const field in saved[probe])
        saved[probe][field].forEach((value, i) => expect(probes[probe][field][i]).toBeCloseTo(value, 10));
  },
);
