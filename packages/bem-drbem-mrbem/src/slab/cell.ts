// The polynomials of one cell of a slab, as Legendre's on parts of it.
import { range } from '@thermolag/core/internal';
import { complex, type Complex } from '@thermolag/linalg';
import type { Parts } from '../base/dense.js';
import { gaussNodes, lagrangeAt } from '../mesh/basis.js';
import type { Segment } from './segment.js';

/** For each Legendre polynomial on [from, to], its share in each Lagrange polynomial through the nodes. */
export function legendreOn(nodes: readonly number[], from: number, to: number): number[][] {
  const rule = gaussNodes(nodes.length - 1);
  const shares = nodes.map(() => nodes.map(() => 0));
  rule.nodes.forEach((u, point) => {
    const values = lagrangeAt(nodes, from + u * (to - from));
    let [before, legendre] = [0, 1];
    for (const n of range(nodes.length)) {
      values.forEach((value, j) => (shares[n][j] += (2 * n + 1) * rule.weights[point] * legendre * value));
      [before, legendre] = [legendre, ((2 * n + 1) * (2 * u - 1) * legendre - n * before) / (n + 1)];
    }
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
