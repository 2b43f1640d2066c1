import { complex, Potentials } from '@thermolag/linalg';
import { expect, test } from 'vitest';
import { kernelOf, seriesKernel } from '../src/base/kernels.js';
import { gaussNodes } from '../src/mesh/basis.js';
import { segmentOf } from '../src/slab/segment.js';

const { of, add, sub, mul, div, scale, abs, exp } = complex;
const ENDS = [0, 1];

/** The sides of a square or a cube of width 0.3 about the origin, and the body itself, as patches of one constant. */
function boxOf(dimension) {
  const patch = (axes, place) => ({
    nodes: Array.from({ length: axes }, () => ENDS),
    points: Array.from({ length: 2 ** axes }, (_, i) => place([0, 1, 2].map((axis) => 0.3 * ((i >> axis) & 1) - 0.15))),
    degrees: [0, 0, 0],
    basis: { nodes: [0.5], links: [[0, 0, 1]] },
    columns: [0],
  });
  const sides = [0, 1, 2].slice(0, dimension).flatMap((axis) =>
    [1, -1].map((sign) =>
      patch(dimension - 1, ([u, v]) => {
        const turned = dimension === 2 ? [0.15 * sign, (axis ? -sign : sign) * u] : [0.15 * sign, sign * u, v];
        return turned.map((_, i) => turned[(i + dimension - axis) % dimension]);
      }),
    ),
  );
  return [sides, [patch(dimension, (point) => point.slice(0, dimension))]].map(
    (own) => new Potentials(own, 1, dimension, 1e-8),
  );
}

function integralsOf(potentials, table, target) {
  let found;
  potentials.integrate(table, [target], ({ integrals }) => (found = [...integrals]));
  return found;
}

const TARGET = [0.04, -0.11, 0.02];

test.each(
  [2, 3].flatMap((dimension) => [of(40), of(-60), of(30, 200), of(-50, -9)].map((squared) => ({ dimension, squared }))),
)("in $dimension dimensions the kernel of μ² = $squared obeys Gauss's law", ({ dimension, squared }) => {
  const [surface, volume] = boxOf(dimension);
  const [flux, potential] = [
    [surface, 1],
    [volume, 0],
  ].map(([potentials, which]) =>
    of(
      ...kernelOf(dimension, squared).map((table) => integralsOf(potentials, table, TARGET.slice(0, dimension))[which]),
    ),
  );
  expect(abs(sub(add(flux, mul(squared, potential)), of(1)))).toBeLessThan(1e-6);
});

test.each([2, 3])('in %d dimensions the flux of the next series is the integral of the first', (dimension) => {
  const [surface, volume] = boxOf(dimension);
  const target = TARGET.slice(0, dimension);
  const [first, next] = [0, 1].map((from) => seriesKernel(dimension, 150, from));
  expect(-integralsOf(surface, next, target)[1] / integralsOf(volume, first, target)[0]).toBeCloseTo(1, 6);
});

test.each([of(0), of(1e-6), of(0.7, 3), of(0, 2), of(40, -70), of(90, 200)])(
  'the weights of a segment at μ = %o',
  (mu) => {
    const sinh = (z) => sub(exp(z), exp(scale(z, -1)));
    const rising = (u) => (abs(mu) < 1e-5 ? of(u) : div(sinh(scale(mu, u)), sinh(mu)));
    const { nodes, weights } = gaussNodes(199);
    const legendre = [() => 1, (x) => x, (x) => (3 * x * x - 1) / 2, (x) => (5 * x ** 3 - 3 * x) / 2];
    segmentOf(mu, 1, 4).weights.forEach((weight, n) => {
      const exact = nodes.reduce((sum, u, i) => add(sum, scale(rising(u), weights[i] * legendre[n](2 * u - 1))), of(0));
      expect(abs(sub(weight, exact))).toBeLessThan(1e-12);
    });
  },
);
