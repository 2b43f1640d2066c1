import { createState, type Quantity } from '@thermolag/core/toolkit';
import { gaussLegendre } from '@thermolag/linalg';

const RULE = gaussLegendre(3);

/** Where the three Gauss points lie in a cell, as fractions of its length. */
const FRACTIONS = Array.from(RULE.nodes, (node) => (node + 1) / 2);

/** What a node's row takes of the power density at one node. */
export interface Share {
  readonly row: number;
  readonly node: number;
  readonly weight: number;
}

/** A Gauss point of a cell, with its weights in the integrals under the hats of the cell's two nodes. */
export interface HatPoint {
  readonly cell: number;
  readonly x: number;
  readonly weights: readonly [number, number];
}

/**
 * A block's hat functions. Node i's hat φ is 1 there, 0 at its neighbours, and between them linear in ∫dx/k. With the
 * resistance ρ = ∫dx/k of each cell, (k T')' + R = 0 then gives exactly
 *
 *     (T[i+1] - T[i]) / ρ₊ - (T[i] - T[i-1]) / ρ₋ + ∫ φ R dx = 0.
 *
 * The integral is taken over the parabola through three values of R. On an even mesh with constant k its weights are
 * h (1, 10, 1) / 12, and h (7, 6, -1) / 24 for the half hat at either end of the block.
 */
export interface Hats {
  /** 1/ρ of each cell. */
  readonly conductances: readonly number[];
  /** Three in each cell. */
  readonly points: readonly HatPoint[];
  readonly shares: readonly Share[];
  /** For each node, the sum of its shares: a rule of fourth order for the integral over the block. */
  readonly volumes: readonly number[];
}

/** The first of the `count` nodes that lie around a node or a cell, within a block of `size` nodes. */
export function stencilStart(at: number, count: number, size: number): number {
  return Math.max(0, Math.min(at - 1, size - count));
}

/** At x, the polynomial that is 1 at point `own` and 0 at the others. */
export function lagrange(points: readonly number[], own: number, x: number): number {
  return points.reduce((value, point, j) => (j === own ? value : (value * (x - point)) / (points[own] - point)), 1);
}

/** ∫ f dx by Gauss's rule. */
function integral(f: (x: number) => number, from: number, to: number): number {
  const mean = FRACTIONS.reduce((sum, u, g) => sum + (RULE.weights[g] / 2) * f(from + u * (to - from)), 0);
  return mean * (to - from);
}

/** ∫ φ R dx of each row, for the parabola through R at three nodes. */
function sharesOf(nodes: Float64Array, points: readonly HatPoint[]): Share[] {
  const count = Math.min(3, nodes.length);
  return Array.from(nodes).flatMap((_, row) => {
    const first = stencilStart(row, count, nodes.length);
    const stencil = Array.from(nodes.subarray(first, first + count));
    const underHat = points.slice(FRACTIONS.length * Math.max(0, row - 1), FRACTIONS.length * (row + 1));
    return stencil.map((_x, own) => ({
      row,
      node: first + own,
      weight: underHat.reduce((sum, { cell, x, weights }) => sum + weights[row - cell] * lagrange(stencil, own, x), 0),
    }));
  });
}

/** The hats of a conductivity that depends on x alone. */
export function hatsOf(nodes: Float64Array, conductivity: Quantity): Hats {
  const resistivity = (x: number): number => 1 / conductivity.at(createState({ x }));
  const conductances = Array.from(nodes.subarray(1), (x, cell) => 1 / integral(resistivity, nodes[cell], x));
  const points = conductances.flatMap((conductance, cell) =>
    FRACTIONS.map((fraction, g): HatPoint => {
      const length = nodes[cell + 1] - nodes[cell];
      const x = nodes[cell] + fraction * length;
      const weight = (RULE.weights[g] * length) / 2;
      const rising = conductance * integral(resistivity, nodes[cell], x);
      return { cell, x, weights: [weight * (1 - rising), weight * rising] };
    }),
  );
  const shares = sharesOf(nodes, points);
  const volumes = Array.from(nodes, () => 0);
  for (const { node, weight } of shares) volumes[node] += weight;
  return { conductances, points, shares, volumes };
}
