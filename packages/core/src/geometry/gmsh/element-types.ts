import type { CellKind } from '../cell-mesh.js';

export interface ElementType {
  readonly kind: CellKind | 'point' | 'line';
  readonly dimension: number;
  /** The vertices come first among the nodes. */
  readonly vertexCount: number;
  readonly nodeCount: number;
}

/** By Gmsh's number for the type. */
export const ELEMENT_TYPES: Readonly<Record<number, ElementType | undefined>> = {
  15: { kind: 'point', dimension: 0, vertexCount: 1, nodeCount: 1 },
  1: { kind: 'line', dimension: 1, vertexCount: 2, nodeCount: 2 },
  8: { kind: 'line', dimension: 1, vertexCount: 2, nodeCount: 3 },
  2: { kind: 'triangle', dimension: 2, vertexCount: 3, nodeCount: 3 },
  9: { kind: 'triangle', dimension: 2, vertexCount: 3, nodeCount: 6 },
  3: { kind: 'quadrilateral', dimension: 2, vertexCount: 4, nodeCount: 4 },
  16: { kind: 'quadrilateral', dimension: 2, vertexCount: 4, nodeCount: 8 },
  10: { kind: 'quadrilateral', dimension: 2, vertexCount: 4, nodeCount: 9 },
  4: { kind: 'tetrahedron', dimension: 3, vertexCount: 4, nodeCount: 4 },
  11: { kind: 'tetrahedron', dimension: 3, vertexCount: 4, nodeCount: 10 },
  6: { kind: 'prism', dimension: 3, vertexCount: 6, nodeCount: 6 },
  18: { kind: 'prism', dimension: 3, vertexCount: 6, nodeCount: 15 },
  13: { kind: 'prism', dimension: 3, vertexCount: 6, nodeCount: 18 },
  5: { kind: 'hexahedron', dimension: 3, vertexCount: 8, nodeCount: 8 },
  17: { kind: 'hexahedron', dimension: 3, vertexCount: 8, nodeCount: 20 },
  12: { kind: 'hexahedron', dimension: 3, vertexCount: 8, nodeCount: 27 },
};

/** The fault and the remedy for a type that is not in the table. */
export function whyUnsupported(type: number): [fault: string, remedy: string] {
  if ([7, 14, 19].includes(type)) {
    const remedy = 'Mesh without recombining the faces of a volume of tetrahedra; join those to hexahedra by prisms.';
    return [`Pyramids (element type ${type}) are not supported.`, remedy];
  }
  const within = (from: number, to: number): boolean => type >= from && type <= to;
  if (within(20, 33) || within(36, 66) || within(71, 83) || within(90, 131)) {
    return [`Element type ${type} is of order 3 or higher.`, 'Mesh with order 1 or 2, as in "gmsh -order 2".'];
  }
  const remedy = 'Use triangles, quadrilaterals, tetrahedra, prisms or hexahedra of order 1 or 2.';
  return [`Element type ${type} is not supported.`, remedy];
}
