import { readFileSync } from 'node:fs';
import { analytic } from '@thermolag/analytic';
import { parseProblem, solve } from '@thermolag/core';
import { fdm } from '@thermolag/fdm';
import { identifyByGradient, meltingThreshold, plan } from '@thermolag/inverse';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { benchmark, LUMP, lumpDamage } from './plan-support.js';

const reference = JSON.parse(
  readFileSync(new URL('../../benchmarks/cases/tissue-laser-damage.expected.json', import.meta.url), 'utf8'),
);

describe('Majchrzak, Turchan and Jasinski (2018)', () => {
  const probes = Object.fromEntries(Object.keys(reference.probes).map((name) => [name, reference.probes[name].damage]));
  const rim = { field: 'damage', times: reference.times, probes };

  // The paper takes 20 and 25 iterations from the first two.
  test.each([0.25e6, 0.5e6, 0.03e6, 3e6])(
    '0.3 MW/m^2 is recovered from %d W/m^2 and the reference damage',
    async (I) => {
      const found = await identifyByGradient(benchmark('tissue-laser-damage', { I }), rim, { method: fdm, vary: 'I' });
      expect(found).toMatchObject({ converged: true, derivatives: ['equations'] });
      expect(Math.abs(found.value / 0.3e6 - 1)).toBeLessThan(1e-3);
      expect(found.iterates.length - 1).toBeLessThan(10);
    },
  );

  test.each([0.25e6, 0.5e6, 3e6])(
    "and from %d W/m^2 and the damage in the paper's square under the beam",
    async (I) => {
      const square = [0, 0.5, 1].flatMap((r) => [0, 0.5, 1].map((z) => `    r${r}z${z}: [${r} mm, ${z} mm]\n`));
      const text = readFileSync(new URL('../../benchmarks/cases/tissue-laser-damage.yaml', import.meta.url), 'utf8');
      const under = text.replace(/(  probes:\n)[^]*/, `$1${square.join('')}`);
      const { times, probes: solved } = await solve(parseProblem(under), { method: fdm, tolerance: 1e-4 });
      const damage = Object.fromEntries(Object.entries(solved).map(([name, fields]) => [name, fields.damage]));
      const measured = { field: 'damage', times, probes: damage };
      const found = await identifyByGradient(parseProblem(under, { set: { I } }), measured, { method: fdm, vary: 'I' });
      expect(found.converged).toBe(true);
      expect(Math.abs(found.value / 0.3e6 - 1)).toBeLessThan(1e-3);
      expect(found.iterates.length - 1).toBeLessThan(10);
    },
  );

  test('the least intensity that gives the reference damage at the rim is 0.3 MW/m^2', async () => {
    const reach = [{ probe: 'axis', field: 'damage', level: probes.axis.at(-1) }];
    const { value } = await plan(benchmark('tissue-laser-damage', { I: 3e6 }), { method: fdm, vary: 'I', reach });
    expect(Math.abs(value / 0.3e6 - 1)).toBeLessThan(1e-3);
  });
});

test('plans meet their tolerance for any power, exposure and start', async () => {
  const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
  const cases = [between(5e5, 4e6), between(5, 150), between(-1.5, 1.5), fc.boolean(), fc.boolean()] as const;
  const property = fc.asyncProperty(...cases, async (Q, exposure, decades, byPower, exactly) => {
    const [vary, truth] = byPower ? ['Q', Q] : ['exposure', exposure];
    const problem = parseProblem(LUMP, { set: { Q, exposure, [vary]: truth * 10 ** decades } });
    const reach = [{ probe: 'middle', field: 'damage', level: lumpDamage(Q, exposure) }];
    const found = await plan(problem, { method: exactly ? analytic : fdm, vary, reach });
    expect(found.converged).toBe(true);
    expect(Math.abs(found.value / truth - 1)).toBeLessThan(1e-3);
  });
  await fc.assert(property, { seed: 2018, numRuns: 40 });
});

test('gold-melting stays solid just below its threshold, and melts just above', async () => {
  const [name, vary] = ['gold-melting', 'F'];
  const { value, conditions } = await meltingThreshold(benchmark(name), { method: fdm, vary });
  const [{ point, time }] = conditions;
  const liquid = async (factor: number) => {
    const solution = await solve(benchmark(name, { [vary]: factor * value }), { method: fdm, tolerance: 1e-4 });
    return Math.max(
      ...[0.8, 0.9, 0.95, 1, 1.05, 1.1, 1.2].map((part) => solution.at(point, part * time!).liquidFraction),
    );
  };
  expect(await liquid(0.998)).toBe(0);
  expect(await liquid(1.002)).toBeGreaterThan(0);
});
