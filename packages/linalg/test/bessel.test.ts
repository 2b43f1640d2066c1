import { besselI, besselJ, besselK, besselY, complex, scaledBesselI, scaledBesselK } from '@thermolag/linalg';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import reference from './fixtures/special.json';

const { abs, add, conj, mul, of, sub } = complex;
const TOLERANCE = 1e-12;
const distance = (value, wanted) => abs(sub(value, wanted)) / abs(wanted);
const polar = (size, angle) => of(size * Math.cos(angle), size * Math.sin(angle));
/** Evenly spread, where fc.double would crowd around zero. */
const between = (low, high) => fc.noBias(fc.nat(1e9)).map((n) => low + ((high - low) * n) / 1e9);

test.each(reference.scaled)('scaled I and K at (%d, %d) match mpmath', (re, im, ...wanted) => {
  const z = of(re, im);
  [scaledBesselI(0, z), scaledBesselI(1, z), scaledBesselK(0, z), scaledBesselK(1, z)].forEach((value, i) => {
    expect(distance(value, of(wanted[2 * i], wanted[2 * i + 1]))).toBeLessThan(TOLERANCE);
  });
});

test.each(reference.unscaled)('I, K, J and Y of order %d at (%d, %d) match mpmath', (order, re, im, ...wanted) => {
  [besselI, besselK, besselJ, besselY].forEach((bessel, i) => {
    const value = of(wanted[2 * i], wanted[2 * i + 1]);
    expect(distance(bessel(order, of(re, im)), value)).toBeLessThan(TOLERANCE);
    expect(distance(bessel(order, of(re, -im)), conj(value))).toBeLessThan(TOLERANCE);
    if (im === 0 && value.im === 0) expect(distance(of(bessel(order, re)), value)).toBeLessThan(TOLERANCE);
  });
});

test('scaled I and K have the Wronskian 1/z over the right half-plane', () => {
  const exponents = fc.oneof(between(-300, 12), between(-1, 2));
  const property = fc.property(exponents, between(-Math.PI / 2, Math.PI / 2), (exponent, angle) => {
    const z = polar(10 ** exponent, angle);
    const sum = add(mul(scaledBesselI(0, z), scaledBesselK(1, z)), mul(scaledBesselI(1, z), scaledBesselK(0, z)));
    expect(distance(mul(sum, z), of(1))).toBeLessThan(TOLERANCE);
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
});

test('all orders keep their Wronskians over the cut plane', () => {
  const property = fc.property(fc.nat(99), between(-0.5, 2.5), between(-Math.PI, Math.PI), (n, exponent, angle) => {
    const z = polar(10 ** exponent, angle);
    const check = (first, second, wanted) => {
      const error = abs(sub(add(first, second), complex.div(of(wanted), z)));
      expect(error / (abs(first) + abs(second))).toBeLessThan(TOLERANCE);
    };
    check(mul(besselI(n, z), besselK(n + 1, z)), mul(besselI(n + 1, z), besselK(n, z)), 1);
    check(mul(besselJ(n + 1, z), besselY(n, z)), complex.neg(mul(besselJ(n, z), besselY(n + 1, z))), 2 / Math.PI);
  });
  fc.assert(property, { seed: 2, numRuns: 2000 });
});

test('higher orders stay accurate at a zero of J₀', () => {
  const zero = 2.404825557695773;
  expect(Math.abs(besselJ(0, zero))).toBeLessThan(1e-15);
  expect(besselJ(2, zero)).toBeCloseTo((2 / zero) * besselJ(1, zero), 14);
});

test('values at the ends of the range are exact or refused', () => {
  expect([besselI(0, 0), besselJ(0, 0), besselK(0, 1e4)]).toEqual([1, 1, 0]);
  expect(Math.abs(besselJ(5, 0)) + Math.abs(besselI(100, 1e-10))).toBe(0);
  expect(besselI(0, 712)).toBeLessThan(Infinity);
  expect(() => besselI(0, 720)).toThrow(/too large/);
  expect(() => besselK(100, 1e-10)).toThrow(/too large/);
  expect(() => besselY(0, 0)).toThrow(/infinite at 0/);
  expect(() => besselK(0, -1)).toThrow(/pass a complex argument/);
  expect(() => besselJ(0.5, 1)).toThrow(/whole number/);
  expect(() => besselJ(0, NaN)).toThrow(/finite/);
  expect(() => scaledBesselI(0, of(-1, 1))).toThrow(/Re z >= 0/);
  expect(() => scaledBesselK(0, of(1, NaN))).toThrow(/finite/);
});
