import { loadBenchmark } from '@thermolag/benchmarks';
import { solve } from '@thermolag/core';
import { relativeDifference } from '@thermolag/core/toolkit';
import { fdm } from '@thermolag/fdm';
import { lagged, lbm, twoTemperature } from '@thermolag/lbm';
import { describe, expect, test } from 'vitest';
import { expectReference } from '../../../tools/test/references.js';
import { atLevel, expectAgreement, slab } from './support.js';

const ELECTRONS = { heatCapacity: '= 0.1 * Te', conductivity: '= Te / T', coupling: 5 };
const MELTING = { temperature: 1.5, halfWidth: 0.2, latentHeat: 1, liquid: { conductivity: 0.5, heatCapacity: 2 } };
const PULSE = { shape: 'gaussian', fwhm: 0.05 };
const sources = [{ type: 'laser', fluence: 1, pulse: PULSE, absorption: { model: 'beer-lambert', depth: 0.2 } }];

test.each(['gold-chromium', 'gold-melting'])('it solves %s, and keeps the energy', async (name) => {
  const { method, energy } = await expectReference(name, lbm, 1e-2);
  expect(method).toBe('lbm/two-temperature');
  expect(energy.imbalance).toBeLessThan(1e-5);
});

test('one lattice does not take electrons', async () =>
  expect(lagged.whyNot((await loadBenchmark('gold-chromium')).problem)).toMatch(/electrons/));

test("the liquid's own properties hold", () => expectAgreement(slab({ melting: MELTING }, { sources }), fdm, 3e-3));

test('light on the surface heats electrons, which end at a substrate', () => {
  const materials = {
    metal: { conductivity: 0.2, heatCapacity: 1, electrons: ELECTRONS },
    glass: { conductivity: 0.3, heatCapacity: 1 },
  };
  const geometry = { shape: 'slab', layers: ['metal', 'glass'].map((material) => ({ material, thickness: 0.5 })) };
  return expectAgreement(
    slab({}, { materials, geometry, sources: [{ ...sources[0], absorption: { model: 'surface' } }] }),
    fdm,
  );
});

test('a narrow band melts as deep as in finite differences', () => {
  const melting = { ...MELTING, halfWidth: 0.01 };
  return expectAgreement(slab({ melting }, { boundaries: { 'x-min': { temperature: 2.5 } } }), fdm, 2e-2);
});

test('in a linear profile, the band is as wide as its range of T', async () => {
  const problem = slab(
    { melting: { temperature: 1.6, halfWidth: 0.15, latentHeat: 1 } },
    { initial: { temperature: '= 2 - x' }, boundaries: { 'x-min': { temperature: 2 }, 'x-max': { temperature: 1 } } },
  );
  const { series } = await atLevel(problem, 2);
  expect(series.meltBand[1]).toBeCloseTo(0.3, 9);
  expect(series.meltDepth[1]).toBeCloseTo(0.4, 3);
});

describe("the paper's options", () => {
  /** An option on one file gives what finite differences do on another, which has it written out. */
  async function expectSame(problem, options, written, tolerance) {
    const ours = await solve(problem, { method: twoTemperature, tolerance, options });
    const [exact, without] = [
      await solve(written, { method: fdm, tolerance: tolerance / 5 }),
      await solve(problem, { method: fdm, tolerance }),
    ];
    expect(ours.converged).toBe(true);
    expect(ours.warnings.join()).toMatch(/multiplies the file's/);
    expect(relativeDifference(exact.probes, ours.probes, exact.scales)).toBeLessThan(tolerance);
    expect(relativeDifference(exact.probes, without.probes, exact.scales)).toBeGreaterThan(3 * tolerance);
  }

  test("Kaganov's term couples hot electrons more strongly", () =>
    expectSame(
      slab({ electrons: ELECTRONS }, { sources }),
      { collision: 'kaganov', crossover: 4 },
      slab({ electrons: { ...ELECTRONS, coupling: '= 5 * (1 + (Te + T) / 4)' } }, { sources }),
      1e-3,
    ));

  test('a porous band conducts less', () => {
    const melting = { temperature: 2.2, halfWidth: 1, latentHeat: 0.3 };
    return expectSame(
      slab({ melting }, { sources }),
      { band: 'porous' },
      slab({ melting, conductivity: '= T < 1.2 ? 1 : (3.2 - T) / 2' }, { sources }),
      3e-3,
    );
  });

  test.each([
    [{ collision: 'kaganov' }, /No material has electrons/],
    [{ band: 'porous' }, /No material melts/],
    [{ crossover: '5000 K' }, /collision=kaganov/],
  ])('%j is refused where it would do nothing', (options, message) =>
    expect(solve(slab({}, { sources }), { method: twoTemperature, options })).rejects.toThrow(message),
  );
});
