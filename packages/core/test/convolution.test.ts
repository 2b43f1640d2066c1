import { ConvolutionQuadrature } from '@thermolag/core/internal';
import { complex } from '@thermolag/linalg';
import { expect, test } from 'vitest';

const { of, add, mul, div, neg, sqrt } = complex;

/** The response through time of the system whose transfer function is K. */
function respond(K, load, steps, breaks = []) {
  const quadrature = new ConvolutionQuadrature(2, steps, 1e-9);
  const [data, response] = [0, 1].map(() => new Float64Array(quadrature.samples));
  for (const { time, first, weights } of quadrature.readings(breaks))
    weights.forEach((weight, i) => (data[first + i] += weight * load(time)));
  for (const { s, analysis, synthesis } of quadrature.frequencies()) {
    expect(s.re).toBeGreaterThan(0);
    const sum = (weights) => data.reduce((all, value, i) => all + weights[i] * value, 0);
    const { re, im } = mul(K(s), of(sum(analysis.re), sum(analysis.im)));
    response.forEach((_, i) => (response[i] += synthesis.re[i] * re - synthesis.im[i] * im));
  }
  return (time) => {
    const { first, weights } = quadrature.interpolation(time, breaks);
    return weights.reduce((sum, weight, i) => sum + weight * response[first + i], 0);
  };
}

const decay = (s) => div(of(1), add(s, of(1)));

test('a relaxation converges at fifth order or better at the ends of steps, for even and odd counts', () => {
  const exact = (Math.cos(24) + 12 * Math.sin(24) - Math.exp(-2)) / 145;
  const errors = [9, 18].map((steps) => Math.abs(respond(decay, (t) => Math.cos(12 * t), steps)(2) - exact));
  expect(Math.log2(errors[0] / errors[1])).toBeGreaterThan(4.8);
  expect(errors[1]).toBeLessThan(2e-7);
});

test('a half integral and a delay are followed between the steps', () => {
  const half = respond(
    (s) => div(of(1), sqrt(s)),
    () => 1,
    16,
  );
  expect(half(1.3)).toBeCloseTo(2 * Math.sqrt(1.3 / Math.PI), 4);
  const late = respond(
    (s) => complex.exp(neg(s)),
    (t) => Math.sin(2 * t) ** 4,
    40,
  );
  for (const t of [0.5, 1.47, 1.93]) expect(late(t)).toBeCloseTo(t > 1 ? Math.sin(2 * (t - 1)) ** 4 : 0, 3);
});

test('a pulse between two stages keeps its impulse', () => {
  const response = respond(decay, (t) => (t > 0.3 && t < 0.301 ? 1000 : 0), 8, [0.3, 0.301]);
  expect(response(2)).toBeCloseTo(Math.exp(0.3005 - 2), 4);
});

test('an output at a jump reads the value before it', () => {
  const response = respond(
    () => of(1),
    (t) => (t < 1 ? 1 : 3),
    4,
    [1],
  );
  expect([1, 1.01].map((t) => +response(t).toFixed(5))).toEqual([1, 3]);
});
