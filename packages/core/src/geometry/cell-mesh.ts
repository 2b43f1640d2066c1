import type { Point } from '../problem/geometry-types.js';
import type { Material } from '../problem/types.js';

export type CellKind = 'triangle' | 'quadrilateral' | 'tetrahedron' | 'prism' | 'hexahedron';

export interface ReferenceCell {
  /** In Gmsh's order, on the unit simplex, square or cube; a prism is the unit triangle times [0, 1]. */
  readonly vertices: readonly Point[];
  /** The vertices of each edge or face, running so that its normal points out. */
  readonly sides: readonly (readonly number[])[];
}

const digits = (words: string): number[][] => words.split(' ').map((word) => Array.from(word, Number));
const cell = (vertices: string, sides: string): ReferenceCell => ({ vertices: digits(vertices), sides: digits(sides) });

export const REFERENCE_CELLS: Readonly<Record<CellKind, ReferenceCell>> = {
  triangle: cell('00 10 01', '01 12 20'),
  quadrilateral: cell('00 10 11 01', '01 12 23 30'),
  tetrahedron: cell('000 100 010 001', '021 013 032 123'),
  prism: cell('000 100 010 001 101 011', '021 345 0143 1254 2035'),
  hexahedron: cell('000 100 110 010 001 101 111 011', '0321 4567 0154 1265 2376 3047'),
};

/**
 * Writes the image of a point of the reference cell, and the Jacobian there: jacobian[i * dimension + j] = dx_i / dξ_j.
 * It is smooth, its determinant is positive, and two cells that share a side map it alike.
 */
export type CellMap = (reference: ArrayLike<number>, position: Float64Array, jacobian: Float64Array) => void;

export interface Cell {
  readonly kind: CellKind;
  /** Indices into the mesh's vertices, in the reference cell's order. */
  readonly vertices: readonly number[];
  readonly material: Material;
  /** Where the cell is curved. Otherwise its vertices are interpolated linearly along each direction. */
  readonly curved?: CellMap;
}

/** A side of a cell on the body's boundary. */
export interface Facet {
  readonly cell: number;
  /** An index into the reference cell's sides. */
  readonly side: number;
  /** The boundaries that it is part of; none where it is unnamed. */
  readonly names: readonly string[];
}

/** Cells as geometry alone. They need not conform. */
export interface CellShapes {
  readonly dimension: number;
  readonly vertices: readonly Point[];
  readonly cells: readonly Omit<Cell, 'material'>[];
}

/** A conforming mesh of cells, in metres. */
export interface CellMesh {
  readonly dimension: 2 | 3;
  readonly vertices: readonly Point[];
  readonly cells: readonly Cell[];
  /** All of the boundary. */
  readonly boundary: readonly Facet[];
}
