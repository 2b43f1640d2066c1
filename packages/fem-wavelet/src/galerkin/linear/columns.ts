import { elementOf, valuesAt } from '@thermolag/core/internal';
import { gaussLegendre } from '@thermolag/linalg';
import type { Space } from '../space.js';

/** The unknowns of an extrusion, as a table: each lies in one column over the plane, and on one level along z. */
export interface Columns {
  readonly columns: number;
  readonly levels: number;
  readonly columnOf: Int32Array;
  readonly levelOf: Int32Array;
  /** At level * columns + column. */
  readonly unknowns: Int32Array;
  /** ∫ of the products of the polynomials along z, by level and level. */
  readonly mass: Float64Array;
}

/** The rank of each node of a line, from its start. */
function ranksAlong(degree: number): number[] {
  const { nodes } = elementOf('line', degree);
  return nodes.map(([z]) => nodes.filter(([other]) => other < z).length);
}

function massAlong(heights: readonly number[], degree: number, levels: number): Float64Array {
  const [mass, ranks] = [new Float64Array(levels * levels), ranksAlong(degree)];
  const { nodes, weights } = gaussLegendre(degree + 1);
  nodes.forEach((node, q) => {
    const values = valuesAt(elementOf('line', degree), [(node + 1) / 2]);
    heights.slice(1).forEach((top, layer) => {
      const [first, weight] = [layer * degree, (weights[q] * (top - heights[layer])) / 2];
      values.forEach((a, i) =>
        values.forEach((b, j) => (mass[(first + ranks[i]) * levels + first + ranks[j]] += weight * a * b)),
      );
    });
  });
  return mass;
}

/** Its cells run layer by layer, and within each cell the nodes along z run fastest. */
export function columnsOf(space: Space, heights: readonly number[]): Columns {
  const { degree, size } = space;
  const [layers, ranks] = [heights.length - 1, ranksAlong(degree)];
  const [inLayer, levels] = [space.unknowns.length / layers, layers * degree + 1];
  const columns = size / levels;
  const [columnOf, levelOf, unknowns] = [0, 0, 0].map(() => new Int32Array(size));
  const known = new Map<number, number>();
  space.unknowns.forEach(({ T }, cell) => {
    const lowest = space.unknowns[cell % inLayer].T;
    T.forEach((unknown, node) => {
      const along = node % (degree + 1);
      const foot = lowest[node - along];
      if (!known.has(foot)) known.set(foot, known.size);
      columnOf[unknown] = known.get(foot)!;
      levelOf[unknown] = Math.floor(cell / inLayer) * degree + ranks[along];
      unknowns[levelOf[unknown] * columns + columnOf[unknown]] = unknown;
    });
  });
  return { columns, levels, columnOf, levelOf, unknowns, mass: massAlong(heights, degree, levels) };
}
