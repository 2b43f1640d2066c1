// Writes patches as assembly/patch.ts reads them.
import { gaussLegendre } from '../gauss-legendre.js';

/** The most nodes along an axis, and the most points of a rule. */
const MOST = 16;
const RECORD = 16;
const ONE_NODE = [0.5];

/** Polynomials on a patch, as combinations of the tensor products of Lagrange's. The first axis runs fastest. */
export interface PatchBasis {
  /** In [0, 1], the same along each axis. */
  readonly nodes: readonly number[];
  /** The value of a polynomial at a tensor node, wherever that is not 0. */
  readonly links: readonly (readonly [node: number, polynomial: number, value: number])[];
}

/** The image of the unit line, square or cube. A boundary has the body on its left, or its two tangents' product out. */
export interface PolynomialPatch {
  /** For each axis. Patches that share a list share its memory. */
  readonly nodes: readonly (readonly number[])[];
  /** The images of their tensor product. */
  readonly points: readonly (readonly number[])[];
  /** For each axis, the degree that a rule must have for the basis times the measure. */
  readonly degrees: readonly number[];
  readonly basis: PatchBasis;
  /** For each polynomial. */
  readonly columns: readonly number[];
}

export function gaussRules(): number[] {
  return Array.from({ length: MOST * MOST }, (_, at) => {
    const { nodes, weights } = gaussLegendre(Math.floor(at / MOST) + 1);
    return at % MOST < nodes.length ? [(1 + nodes[at % MOST]) / 2, weights[at % MOST] / 2] : [0, 0];
  }).flat();
}

function nodeSet(nodes: readonly number[]): number[] {
  if (nodes.length > MOST)
    throw new RangeError(`A patch takes up to ${MOST} nodes along an axis, not ${nodes.length}.`);
  const leading = (u: number): number => nodes.reduce((all, other) => (other === u ? all : all / (u - other)), 1);
  return [nodes.length, ...nodes.flatMap((u) => [u, leading(u)])];
}

/** The records of the patches and all that they point to, for a place that starts at the address `start`. */
export function layOut(patches: readonly PolynomialPatch[], start: number): number[] {
  const numbers = Array.from({ length: RECORD * patches.length }, () => 0);
  const addresses = new Map<unknown, number>();
  const store = (key: unknown, contents: () => readonly number[]): number => {
    if (!addresses.has(key)) {
      addresses.set(key, start + 8 * numbers.length);
      for (const number of contents()) numbers.push(number);
    }
    return addresses.get(key)!;
  };
  patches.forEach(({ nodes, points, degrees, basis, columns }, index) => {
    const [axes, origin] = [nodes.length, points[0]];
    const sets = (lists: readonly (readonly number[])[]): number[] =>
      [0, 1, 2].map((axis) => lists[axis] ?? ONE_NODE).map((list) => store(list, () => nodeSet(list)));
    const record = [
      axes,
      store(points, () => points.flatMap((point) => [0, 1, 2, 3].map((i) => (point[i] ?? 0) - (origin[i] ?? 0)))),
      store(basis, () => [basis.links.length, basis.nodes.length ** axes, ...basis.links.flat()]),
      store(columns, () => columns),
      ...sets(nodes),
      ...sets(nodes.map(() => basis.nodes)),
      ...[degrees, origin].flatMap((list) => [0, 1, 2].map((i) => list[i] ?? 0)),
    ];
    record.forEach((number, i) => (numbers[RECORD * index + i] = number));
  });
  return numbers;
}
