// Families of solutions g_0 of lap g = λ g, each with its higher orders: (lap - λ) g_(j+1) = g_j.
import type { Point } from '@thermolag/core';
import { range } from '@thermolag/core/internal';
import { besselI, besselJ, besselK, besselY } from '@thermolag/linalg';

export interface Functions {
  readonly size: number;
  /** Writes the functions of one order at a point, and their slopes along a direction. */
  write(order: number, point: Point, direction: Point, values: Float64Array, slopes: Float64Array): void;
}

/** g and dg/dr. */
type Profile = (order: number, r: number) => readonly [number, number];

/** r^2j (a ln r + b) in the plane, and a r^(2j-1) in space. */
function laplaceProfile(dimension: number): Profile {
  return (order, r) => {
    let [a, b] = [1, 0];
    for (let j = 1; j <= order; j++) {
      const divisor = dimension === 2 ? 4 * j * j : (2 * j - 1) * 2 * j;
      [a, b] = [a / divisor, (b - a / j) / divisor];
    }
    const power = order === 0 ? 1 / r : r ** (2 * order - 1);
    if (dimension === 3) return [a * power, (a * (2 * order - 1) * power) / r];
    const bracket = a * Math.log(r) + b;
    return [power * r * bracket, power * (2 * order * bracket + a)];
  };
}

function lowest(dimension: number, lambda: number, singular: boolean, r: number): [number, number] {
  const rate = Math.sqrt(Math.abs(lambda));
  const z = rate * r;
  if (dimension === 2) {
    const [bessel, sign] = lambda > 0 ? (singular ? [besselK, -1] : [besselI, 1]) : [singular ? besselY : besselJ, -1];
    return [bessel(0, z), sign * rate * bessel(1, z)];
  }
  if (!singular && z < 1e-3) return [rate * (1 + (lambda * r * r) / 6), (rate * lambda * r) / 3];
  const [wave, slope] =
    lambda > 0
      ? singular
        ? [Math.exp(-z), -Math.exp(-z)]
        : [Math.sinh(z), Math.cosh(z)]
      : singular
        ? [Math.cos(z), -Math.sin(z)]
        : [Math.sin(z), Math.cos(z)];
  return [wave / r, (rate * slope - wave / r) / r];
}

/** g_j is (1 / j!) (d/dλ)^j g_0, and so dg_j/dr = r g_(j-1) / 2j. The equation itself then gives g_j. */
function helmholtzProfile(dimension: number, lambda: number, singular: boolean): Profile {
  return (order, r) => {
    let [value, slope] = lowest(dimension, lambda, singular, r);
    for (let j = 1; j <= order; j++)
      [value, slope] = [((dimension / (2 * j) - 1) * value + (r * slope) / (2 * j)) / lambda, (r * value) / (2 * j)];
    return [value, slope];
  };
}

function around(centres: readonly Point[], profile: Profile): Functions {
  return {
    size: centres.length,
    write(order, point, direction, values, slopes) {
      centres.forEach((centre, k) => {
        let [squared, along] = [0, 0];
        for (let axis = 0; axis < point.length; axis++) {
          squared += (point[axis] - centre[axis]) ** 2;
          along += (point[axis] - centre[axis]) * direction[axis];
        }
        const r = Math.sqrt(squared);
        const [value, slope] = profile(order, r);
        values[k] = value;
        slopes[k] = r && (slope * along) / r;
      });
    },
  };
}

/** Fundamental solutions with poles outside the body. For λ = 0 the last function is the constant, with its orders. */
export function singular(poles: readonly Point[], lambda: number): Functions {
  const dimension = poles[0].length;
  if (lambda !== 0) return around(poles, helmholtzProfile(dimension, lambda, true));
  const [first, last] = [around(poles, laplaceProfile(dimension)), harmonics(dimension, 1)];
  return {
    size: first.size + 1,
    write(order, point, direction, values, slopes) {
      first.write(order, point, direction, values, slopes);
      last.write(order, point, direction, values.subarray(first.size), slopes.subarray(first.size));
    },
  };
}

/**
 * At most `count` harmonic polynomials H = Re or Im (a·x)ⁿ, where a·a = 0. Their higher orders follow from
 * lap(r^2j H) = 2j (2j + 2n + d - 2) r^(2j-2) H.
 */
function harmonics(dimension: number, count: number): Functions {
  const highest = dimension === 2 ? Math.floor((count - 1) / 2) : Math.floor(Math.sqrt(count)) - 1;
  const terms = range(highest + 1).flatMap((n) =>
    range(n === 0 ? 1 : dimension === 2 ? 2 : 2 * n + 1).map((m) => {
      const angle = (2 * Math.PI * m) / (2 * n + 1);
      const [re, im] =
        dimension === 2
          ? [
              [1, 0],
              [0, 1],
            ]
          : [
              [0, 0, 1],
              [Math.cos(angle), Math.sin(angle), 0],
            ];
      // A phase between the two parts leaves out no order about the axis.
      return { n, re, im, phase: dimension === 2 ? (m * Math.PI) / 2 : Math.PI / 4 };
    }),
  );
  const dot = (a: Point, b: Point): number => a.reduce((sum, x, axis) => sum + x * b[axis], 0);
  return {
    size: terms.length,
    write(order, point, direction, values, slopes) {
      const [squared, outward] = [dot(point, point), dot(point, direction)];
      terms.forEach(({ n, re, im, phase }, k) => {
        const [size, angle] = [Math.hypot(dot(re, point), dot(im, point)), Math.atan2(dot(im, point), dot(re, point))];
        const [value, turned] = [size ** n * Math.cos(n * angle - phase), (n - 1) * angle - phase];
        const slope =
          n && n * size ** (n - 1) * (dot(re, direction) * Math.cos(turned) - dot(im, direction) * Math.sin(turned));
        let factor = 1;
        for (let j = 1; j <= order; j++) factor /= 2 * j * (2 * j + 2 * n + dimension - 2);
        values[k] = factor * squared ** order * value;
        slopes[k] =
          factor * (squared ** order * slope + (order && 2 * order * squared ** (order - 1) * outward * value));
      });
    },
  };
}

/** General solutions centred on the boundary itself; for λ = 0, as many harmonic polynomials. */
export function nonsingular(centres: readonly Point[], lambda: number): Functions {
  const dimension = centres[0].length;
  return lambda === 0
    ? harmonics(dimension, centres.length)
    : around(centres, helmholtzProfile(dimension, lambda, false));
}
