import { solve } from '@thermolag/core';
import { fdm } from '@thermolag/fdm';
import { describe, expect, test } from 'vitest';
import { expectExact, unitSlab } from './support.js';

const { cos, exp, PI } = Math;

describe('data that vary in space and time', () => {
  test('a conductivity and a heat capacity that vary with time', async () => {
    const problem = unitSlab(
      { conductivity: '= 0.1 * (1 + t)^2', heatCapacity: '= 1 + t' },
      { initial: { temperature: '= cos(pi * x)' } },
    );
    await expectExact(problem, (x, t) => cos(PI * x) * exp(-0.1 * PI ** 2 * (t + t ** 2 / 2)));
  });

  test('equal lags that vary with position leave Fourier’s answer', async () => {
    const lag = { flux: '= 0.1 + x', gradient: '= 0.1 + x' };
    await expectExact(
      unitSlab({ lag }, { initial: { temperature: '= cos(pi * x)' } }),
      (x, t) => cos(PI * x) * exp(-(PI ** 2) * t),
    );
  });

  test.each([
    ['a window', '= t > 0.7 ? (t < 0.700001 ? 1e6 : 0) : 0', 1],
    ['a peak', '= 1e6 * exp(-((t - 0.7) / 1e-6)^2)', Math.sqrt(PI)],
  ])('%s in a formula of time is not stepped over', async (_, power, heat) => {
    await expectExact(unitSlab({}, { sources: [{ type: 'volume', power }] }), (_x, t) => (t > 0.7 ? heat : 0));
  });

  test('a thin heater in a formula of position is not missed', async () => {
    const sources = [
      { type: 'volume', power: '= abs(x - 0.613) < 1e-5 ? 5e4 : 0', pulse: { shape: 'square', duration: 0.5 } },
    ];
    const problem = unitSlab({ conductivity: 10 }, { sources, output: { times: [1], probes: { front: [0] } } });
    await expectExact(problem, () => 0.5);
  });

  test('a step in the initial temperature levels out by the heat on each side', async () => {
    const rest = { initial: { temperature: '= x < 0.5 ? 1 : 0' }, output: { times: [1], probes: { front: [0] } } };
    const solution = await expectExact(
      unitSlab({ conductivity: 10, heatCapacity: '= 1 + x' }, rest),
      () => 0.625 / 1.5,
    );
    expect(solution.resolution.level).toBeLessThan(4);
  });

  test('a value between the output times is as good as one at them', async () => {
    const solution = await solve(unitSlab({}, { initial: { temperature: '= cos(pi * x)' } }), {
      method: fdm,
      tolerance: 1e-6,
    });
    for (const t of [0.73, 0.02, 0.25, 0])
      expect(solution.at([0.8], t).T).toBeCloseTo(cos(0.8 * PI) * exp(-(PI ** 2) * t), 5);
  });
});

describe('initial rates', () => {
  test('a rate decays by the flux lag', async () => {
    const problem = unitSlab({ lag: { flux: 0.3, gradient: 0.1 } }, { initial: { temperature: 0, rate: 2 } });
    await expectExact(problem, (_x, t) => 0.6 * (1 - exp(-t / 0.3)));
  });

  test('a rate of 0 holds back a source that is already on', async () => {
    const problem = unitSlab(
      { lag: { flux: 0.3 } },
      { initial: { temperature: 0, rate: 0 }, sources: [{ type: 'volume', power: 1 }] },
    );
    await expectExact(problem, (_x, t) => t - 0.3 * (1 - exp(-t / 0.3)));
  });

  test('a mode with second-order lags and a discrepancy', async () => {
    // With T = exp(-t) cos(pi x), s = -1: k(s) = PT/Pq + a C s, and Q = (C s + pi² k(s)) T.
    const k = (1 - 0.5 + 0.125) / (1 - 0.2 + 0.02) - 0.01;
    const problem = unitSlab(
      { lag: { flux: 0.2, gradient: 0.5, order: 2 }, discrepancy: 0.01 },
      {
        initial: { temperature: '= cos(pi * x)', rate: '= -cos(pi * x)', acceleration: '= cos(pi * x)' },
        sources: [{ type: 'volume', power: `= (pi^2 * ${k} - 1) * exp(-t) * cos(pi * x)` }],
      },
    );
    await expectExact(problem, (x, t) => exp(-t) * cos(PI * x));
  });

  test('two layers with different lags', async () => {
    // At s = -1 both layers have k(s) = 1/2, so T = exp(-t) cos(pi x) carries one flux through the interface.
    const materials = {
      first: { conductivity: 1, heatCapacity: 1, lag: { flux: 0.2, gradient: 0.6 } },
      second: { conductivity: 0.375, heatCapacity: 1, lag: { flux: 0.4, gradient: 0.2 } },
    };
    const layers = [
      { material: 'first', thickness: 0.4 },
      { material: 'second', thickness: 0.6 },
    ];
    const initial = { temperature: '= cos(pi * x)', rate: '= -cos(pi * x)' };
    const sources = [{ type: 'volume', power: '= (pi^2 / 2 - 1) * exp(-t) * cos(pi * x)' }];
    await expectExact(
      unitSlab({}, { materials, geometry: { shape: 'slab', layers }, initial, sources }),
      (x, t) => exp(-t) * cos(PI * x),
    );
  });
});
