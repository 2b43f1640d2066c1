import type { Point } from '../../problem/geometry-types.js';
import { boxAround, widthsOf } from '../box-tree.js';
import { meanOf, SIMPLEX_AXES, straightMap } from '../cell-map.js';
import { REFERENCE_CELLS, type CellKind, type CellMap } from '../cell-mesh.js';

/** A node that is off its place by less than this fraction of the cell's size has only been rounded. */
const STRAIGHT = 1e-7;

/** The vertices midway between which each further node lies, in Gmsh's order: edges, faces, and the centre. */
const SPANS: Readonly<Record<CellKind, string>> = {
  triangle: '01 12 20',
  quadrilateral: '01 12 23 30 0123',
  tetrahedron: '01 12 20 30 32 31',
  prism: '01 02 03 12 14 25 34 35 45 0143 0352 1254',
  hexahedron: '01 03 04 12 15 23 26 37 45 47 56 67 0123 0154 0473 1265 2376 4567 01234567',
};

/** A barycentric coordinate, λ = constant + slope · ξ. */
interface Barycentric {
  readonly constant: number;
  readonly slope: Point;
}

interface MiddleNode {
  readonly span: readonly number[];
  /** Its Lagrange function is their product: 2λ where the node has λ = ½, and λ(2λ - 1) where it has λ = 1. */
  readonly factors: readonly Barycentric[];
}

function valueOf({ constant, slope }: Barycentric, reference: ArrayLike<number>): number {
  let value = constant;
  for (let j = 0; j < slope.length; j++) value += slope[j] * reference[j];
  return value;
}

function barycentricsOf(kind: CellKind): Barycentric[] {
  const axes = [...REFERENCE_CELLS[kind].vertices[0].keys()];
  const simplices = [axes.slice(0, SIMPLEX_AXES[kind]), ...axes.slice(SIMPLEX_AXES[kind]).map((axis) => [axis])];
  return [
    ...axes.map((axis) => ({ constant: 0, slope: axes.map((j) => Number(j === axis)) })),
    ...simplices.map((simplex) => ({ constant: 1, slope: axes.map((j) => -Number(simplex.includes(j))) })),
  ];
}

const middleNodes: Partial<Record<CellKind, MiddleNode[]>> = {};

function middleNodesOf(kind: CellKind): MiddleNode[] {
  return (middleNodes[kind] ??= SPANS[kind].split(' ').map((word) => {
    const span = Array.from(word, Number);
    const place = meanOf(span.map((vertex) => REFERENCE_CELLS[kind].vertices[vertex]));
    const factors = barycentricsOf(kind).flatMap(({ constant, slope }) => {
      const doubled = slope.map((value) => 2 * value);
      const atNode = valueOf({ constant, slope }, place);
      if (atNode === 0.5) return [{ constant: 2 * constant, slope: doubled }];
      return atNode === 1
        ? [
            { constant, slope },
            { constant: 2 * constant - 1, slope: doubled },
          ]
        : [];
    });
    return { span, factors };
  }));
}

/** How far each middle node lies from the straight cell. Those that a serendipity cell lacks follow from its edges. */
function bulgesOf(nodes: readonly MiddleNode[], corners: readonly Point[], middles: readonly Point[]): Point[] {
  const given = middles.map((middle, n) => {
    const { span } = nodes[n];
    return middle.map((x, axis) => span.reduce((sum, vertex) => sum + (x - corners[vertex][axis]), 0) / span.length);
  });
  const implied = nodes.slice(given.length).map(({ span }) => {
    const edges = given.filter((_, n) => nodes[n].span.every((vertex) => span.includes(vertex)));
    return corners[0].map((_, axis) => (edges.reduce((sum, bulge) => sum + bulge[axis], 0) * 2) / span.length);
  });
  return [...given, ...implied];
}

const gradient = new Float64Array(3);

/** Gives the node's Lagrange function, and writes its gradient. */
function lagrange({ factors }: MiddleNode, reference: ArrayLike<number>): number {
  let value = 1;
  gradient.fill(0);
  for (const factor of factors) {
    const next = valueOf(factor, reference);
    for (let j = 0; j < factor.slope.length; j++) gradient[j] = gradient[j] * next + value * factor.slope[j];
    value *= next;
  }
  return value;
}

/** The quadratic map through a cell's nodes, or undefined where that is the straight one. */
export function curvedMap(kind: CellKind, corners: readonly Point[], middles: readonly Point[]): CellMap | undefined {
  const nodes = middleNodesOf(kind);
  const bulges = bulgesOf(nodes, corners, middles);
  const least = STRAIGHT * Math.max(...widthsOf(boxAround(corners)));
  if (bulges.every((bulge) => bulge.every((offset) => Math.abs(offset) <= least))) return undefined;
  const straight = straightMap(kind, corners);
  const dimension = corners[0].length;
  return (reference, position, jacobian) => {
    straight(reference, position, jacobian);
    for (let n = 0; n < nodes.length; n++) {
      const weight = lagrange(nodes[n], reference);
      for (let i = 0; i < dimension; i++) {
        position[i] += weight * bulges[n][i];
        for (let j = 0; j < dimension; j++) jacobian[i * dimension + j] += gradient[j] * bulges[n][i];
      }
    }
  };
}
