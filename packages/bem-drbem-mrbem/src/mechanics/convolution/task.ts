// The work of one frequency, as plain data.
import type { Point } from '@thermolag/core';
import type { Complex, ComplexVector, Matrix, PatchBasis } from '@thermolag/linalg';
import type { Medium } from './medium.js';
import type { Piece } from './piece.js';
import type { Effort } from './rule.js';

export const LINEAR_SOLVERS = ['gmres', 'lu', 'tfqmr', 'shift-splitting'] as const;
export type LinearSolver = (typeof LINEAR_SOLVERS)[number];

export interface Side extends Piece {
  /** None where the polynomials are those of the tensor nodes. */
  readonly links: PatchBasis['links'];
  /** For each polynomial: its node, and the normal there. */
  readonly columns: readonly number[];
  readonly normals: readonly Point[];
}

export interface Cell extends Piece {
  /**
   * Of an anisotropic body, whose fields in the cells are unknowns: this cell's inner points, and a row for each one's
   * polynomial and then for its derivatives by x, by y and by z. The columns are the tensor nodes of the force.
   */
  readonly unknowns?: { readonly points: readonly number[]; readonly operator: Matrix };
}

export interface Target {
  readonly point: Point;
  /** The nearest point of the boundary, as a sum over nodes. */
  readonly columns: readonly number[];
  readonly weights: Float64Array;
}

export interface Layout {
  readonly medium: Medium;
  readonly sides: readonly Side[];
  /** None where no force acts in them. */
  readonly cells: readonly Cell[];
  /** Where the equation of each node holds. */
  readonly nodes: readonly Target[];
  /** For each node and field: 1 where the field is given, and 0 where its load is. */
  readonly held: Uint8Array;
  /** Where the fields are wanted. */
  readonly inner: readonly Target[];
}

export interface FrequencyTask {
  readonly layout: Layout;
  readonly effort: Effort;
  readonly solver: LinearSolver;
  readonly s: Complex;
  /** Four for each node (the fields that are held), three for each polynomial of each side, three for each node of each cell. */
  readonly data: ComplexVector;
}

export interface FrequencyResult {
  /** Those of each inner point. */
  readonly fields: ComplexVector;
  /** Whether LU had to stand in for an iteration that did not converge. */
  readonly fellBack: boolean;
  /** Of the linear solve alone. */
  readonly seconds: number;
}

/** ux, uy, uz, and p where there are pores. */
export const fieldsOf = ({ pores }: Medium): number => (pores ? 4 : 3);

export const unknownsOf = (medium: Medium, nodes: number, inner: number): number =>
  fieldsOf(medium) * (nodes + (medium.isotropic ? 0 : inner));
