import { fittedSignal, LaplaceInversion, pulseSignal } from '@thermolag/core/internal';
import { envelopeOf } from '@thermolag/core/toolkit';
import { complex, erfc } from '@thermolag/linalg';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';

const { of, add, mul, div, scale, exp, sqrt } = complex;
const step = pulseSignal(undefined, 1);
const integrator = (s) => div(of(1), s);

function inverse(transfer, signal, { tolerance = 1e-10, resonances = [] } = {}) {
  const inversion = new LaplaceInversion({ signals: [signal], solve: transfer, tolerance, resonances });
  const response = inversion.response(1, (value) => [value]);
  return (time) => {
    const { values, errors } = response(time, { allowed: [tolerance], mostTerms: 2 ** 14 });
    return { value: values[0], error: errors[0] };
  };
}

function expectWithinEstimate({ value, error }, exact, tolerance) {
  expect(Math.abs(value - exact)).toBeLessThanOrEqual(error + 1e-14);
  expect(error).toBeLessThan(tolerance);
}

describe('transform pairs', () => {
  test.each([1e-3, 1e-6, 1e-10])('diffusion from a step holds to %d over twelve decades', (tolerance) => {
    const at = inverse((s) => exp(scale(sqrt(s), -1)), step, { tolerance });
    for (let time = 1e-4; time < 1e8; time *= 1.7) {
      expectWithinEstimate(at(time), erfc(0.5 / Math.sqrt(time)), 1.1 * tolerance);
    }
  });

  test('a delay is resolved on both sides of its jump, and the estimate owns up on the jump', () => {
    const at = inverse((s) => exp(scale(s, -0.7)), step, { tolerance: 1e-9 });
    expectWithinEstimate(at(0.69), 0, 2e-9);
    expectWithinEstimate(at(0.71), 1, 2e-9);
    for (const time of [0.7, 0.7 + 1e-7]) expect(at(time).error).toBeGreaterThan(0.45);
  });

  test('an undamped oscillation far above the first frequencies is found from its resonance', () => {
    const omega = 500;
    const transfer = (s) => div(of(omega ** 2), add(mul(s, s), of(omega ** 2)));
    const at = inverse(transfer, step, { tolerance: 1e-8, resonances: [of(0, omega)] });
    expectWithinEstimate(at(1.3), 1 - Math.cos(omega * 1.3), 2e-8);
  });
});

describe('signals', () => {
  const table = { shape: 'table', times: [-0.1, 0.1, 0.15, 0.4], values: [0.2, 1, 0.3, 0.6] };
  const pulses = [
    { shape: 'gaussian', fwhm: 0.1, peak: 0.05, period: 0.3, count: 7 },
    { shape: 'gaussian', fwhm: 0.02, peak: 1, period: 0, count: 1 },
    { shape: 'square', start: 0.2, duration: 0.003, period: 0.01, count: 300 },
    { shape: 'parabolic', start: 0, duration: 0.5, period: 0.3, count: 4 },
    { ...table, holds: true, period: 0, count: 1 },
    { ...table, holds: false, period: 0.6, count: 3 },
  ];

  test.each(pulses)('an integrator gives the integral of $count $shape pulses', (pulse) => {
    const at = inverse(integrator, pulseSignal(pulse, 5));
    const { integral } = envelopeOf(pulse, 5);
    const holds = (time) => Math.abs(at(time).value - integral(time)) < 1e-9;
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 5000 }), (ticks) => holds(ticks / 1000)),
      { seed: 1 },
    );
  });

  test('a short pulse keeps its digits long afterwards', () => {
    const pulse = { shape: 'parabolic', start: 3, duration: 1e-9, period: 0, count: 1 };
    expectWithinEstimate(inverse(integrator, pulseSignal(pulse, 1e3, 1.5e9))(1e3), 1, 1e-9);
  });

  test('at an impulse, to round-off, the value is the one before', () => {
    const at = inverse(integrator, pulseSignal({ shape: 'impulse', start: 0, period: 0.3, count: 2 }, 1));
    expect(at(0).value).toBe(0);
    expect(at(0.1 + 0.2).value).toBeCloseTo(1, 9);
    expect(at(0.3 + 1e-9).value).toBeCloseTo(2, 9);
  });

  test('a fitted formula drives a first-order system', () => {
    const { signal, error } = fittedSignal({ at: (t) => Math.sin(3 * t), landmarks: [] }, undefined, 10, 1e-11);
    const at = inverse((s) => div(of(1), add(s, of(1))), signal);
    expect(error).toBe(1e-11);
    for (const t of [0.01, 1, 4.4, 10]) {
      expect(at(t).value).toBeCloseTo((Math.sin(3 * t) - 3 * Math.cos(3 * t) + 3 * Math.exp(-t)) / 10, 9);
    }
  });
});

test('solves are shared between the times of an octave and between responses', () => {
  const inversion = new LaplaceInversion({ signals: [step], solve: integrator, tolerance: 1e-6 });
  const effort = { allowed: [1e-6], mostTerms: 1000 };
  inversion.response(1, (value) => [value])(0.6, effort);
  const { solves } = inversion;
  expect(inversion.response(1, (value) => [scale(value, 2)])(0.9, effort).values[0]).toBeCloseTo(1.8, 6);
  expect(inversion.solves).toBe(solves);
});
