// The polynomials of one cell of a slab, as Legendre's on parts of it.
import { lagrangeAt } from '@thermolag/core/potential';
import { complex, type Complex } from '@thermolag/linalg';
import type { Parts } from '../base/dense.js';
import { gaussNodes } from '../mesh/basis.js';
import { segmentOf, type Segment } from './segment.js';

/** Legendre's polynomials on [0, 1]. */
function legendreAt(u: number, count: number): number[] {
  const values = [1];
  for (let n = 0; n + 1 < count; n++)
    values.push(((2 * n + 1) * (2 * u - 1) * values[n] - n * (values[n - 1] ?? 0)) / (n + 1));
  return values;
}

/** For each Legendre polynomial on [from, to], its share in each Lagrange polynomial through the nodes. */
export function legendreOn(nodes: readonly number[], from: number, to: number): number[][] {
  const rule = gaussNodes(nodes.length - 1);
  const shares = nodes.map(() => nodes.map(() => 0));
  rule.nodes.forEach((u, point) => {
    const values = lagrangeAt(nodes, from + u * (to - from));
    legendreAt(u, nodes.length).forEach((legendre, n) =>
      values.forEach((value, j) => (shares[n][j] += (2 * n + 1) * rule.weights[point] * legendre * value)),
    );
  });
  return shares;
}

/** The weights of the values at the nodes in the heat that goes to a segment's start (0) or its end (1). */
export function weightsAt({ weights }: Segment, shares: readonly (readonly number[])[], end: number): Parts {
  const [re, im] = [new Float64Array(shares.length), new Float64Array(shares.length)];
  for (let n = 0; n < shares.length; n++) {
    const sign = end === 0 && n % 2 === 1 ? -1 : 1;
    for (let j = 0; j < re.length; j++) {
      re[j] += sign * weights[n].re * shares[n][j];
      im[j] += sign * weights[n].im * shares[n][j];
    }
  }
  return [re, im];
}

export function weighed([re, im]: Parts, [valuesRe, valuesIm]: Parts, first: number): Complex {
  let [sumRe, sumIm] = [0, 0];
  for (let j = 0; j < re.length; j++) {
    const [a, b] = [valuesRe[first + j], valuesIm ? valuesIm[first + j] : 0];
    sumRe += re[j] * a - im[j] * b;
    sumIm += re[j] * b + im[j] * a;
  }
  return complex.of(sumRe, sumIm);
}

/**
 * The polynomial nearest to Φ on a cell, at each node, as weights of the source at the nodes and of Φ at the ends. Φ is
 * a polynomial that solves the equation, and two exponentials that take it to those ends. It needs a large μ L.
 */
export function projection(
  nodes: readonly number[],
  shares: readonly (readonly number[])[],
  reaction: number,
  length: number,
): { source: Float64Array; start: number; end: number }[] {
  const count = nodes.length;
  const { weights } = segmentOf(complex.of(Math.sqrt(reaction)), length, count);
  const particulars = nodes.map((_, j) => {
    const own = shares.map((row) => row[j] / reaction);
    for (let n = count - 3; n >= 0; n--) {
      for (let m = n + 2; m < count; m += 2)
        own[n] += ((4 * n + 2) * (m * (m + 1) - n * (n + 1)) * own[m]) / (reaction * length ** 2);
    }
    return own;
  });
  const sumAt = (coefficients: readonly number[], u: number): number =>
    legendreAt(u, count).reduce((sum, value, n) => sum + value * coefficients[n], 0);
  const rising = weights.map(({ re }, n) => ((2 * n + 1) * re) / length);
  const ends = particulars.map((own) => [sumAt(own, 0), sumAt(own, 1)]);
  return nodes.map((u) => {
    const [start, end] = [sumAt(rising, 1 - u), sumAt(rising, u)];
    const source = Float64Array.from(particulars, (own, j) => sumAt(own, u) - start * ends[j][0] - end * ends[j][1]);
    return { source, start, end };
  });
}
