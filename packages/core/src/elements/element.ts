import type { Matrix } from '@thermolag/linalg';
import type { Point } from '../problem/geometry-types.js';
import { combinations, FACTORS, range, referenceOf, split, type Shape } from './shapes.js';
import { simplexBasis } from './simplex.js';

/** The Lagrange polynomials of one degree on a reference cell. */
export interface Element {
  readonly shape: Shape;
  readonly degree: number;
  readonly nodes: readonly Point[];
  /**
   * For each node, the whole shares that the cell's vertices have in it; they sum to degree³. A node on a side has the
   * same shares in every cell that meets there, whatever its shape and orientation.
   */
  readonly shares: readonly (readonly number[])[];
  /** A row for each polynomial: its value at the point, and then its derivatives. */
  at(point: Point): Matrix;
}

function createElement(shape: Shape, degree: number): Element {
  const bases = FACTORS[shape].map((dimension) => simplexBasis(dimension, degree));
  const picks = combinations(bases.map(({ nodes }) => range(nodes.length)));
  const corners = referenceOf(shape).vertices.map((vertex) => split(shape, vertex).map((part) => part.indexOf(1) + 1));
  const shareOf = (pick: number[], corner: number[]): number =>
    bases.reduce((all, { indices }, f) => all * indices[pick[f]][corner[f]], degree ** (3 - bases.length));
  // For the value and each derivative, the column to take from each factor.
  const takes = [
    bases.map(() => 0),
    ...FACTORS[shape].flatMap((dimension, f) =>
      range(dimension).map((j) => bases.map((_, g) => (g === f ? j + 1 : 0))),
    ),
  ];
  return {
    shape,
    degree,
    nodes: picks.map((pick) => pick.flatMap((node, f) => bases[f].nodes[node])),
    shares: picks.map((pick) => corners.map((corner) => shareOf(pick, corner))),
    at(point) {
      const data = new Float64Array(picks.length * takes.length).fill(1);
      split(shape, point).forEach((part, f) => {
        const { data: factor, columns } = bases[f].at(part);
        let entry = 0;
        for (const pick of picks) for (const take of takes) data[entry++] *= factor[pick[f] * columns + take[f]];
      });
      return { rows: picks.length, columns: takes.length, data };
    },
  };
}

const elements = new Map<string, Element>();

export function elementOf(shape: Shape, degree: number): Element {
  const key = `${shape} ${degree}`;
  if (!elements.has(key)) elements.set(key, createElement(shape, degree));
  return elements.get(key)!;
}

export function valuesAt(element: Element, point: Point): Float64Array {
  const { rows, columns, data } = element.at(point);
  return new Float64Array(rows).map((_, node) => data[node * columns]);
}

/** The nodes on a side of the cell. */
export function nodesOn({ shape, shares }: Element, side: number): number[] {
  const corners = referenceOf(shape).sides[side];
  return range(shares.length).filter((node) => shares[node].every((share, v) => share === 0 || corners.includes(v)));
}
