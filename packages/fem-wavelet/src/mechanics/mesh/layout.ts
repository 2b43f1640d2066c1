import type { Domain } from '../../galerkin/domain.js';

/** An edge or a face of a mesh, across which the cells are to be this thin, and to grow by this factor each. */
export interface Focus {
  readonly vertices: readonly number[];
  readonly size: number;
  readonly growth: number;
  /** The distance of the nearest probe, around which cells must not be much longer than that. */
  readonly gap?: number;
}

/** An edge of a cell that is to be cut, at this part of its length where the mesh allows a choice. */
export interface Cut {
  readonly cell: number;
  readonly vertices: readonly number[];
  readonly at: number;
}

/** A mesh, and the ways in which one of its kind is refined. */
export interface Layout {
  readonly domain: Domain;
  cut(cuts: readonly Cut[]): Layout;
  /** The result can only be halved. */
  gradedToward(foci: readonly Focus[]): Layout;
  halved(): Layout;
}
