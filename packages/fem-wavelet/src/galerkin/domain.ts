import type { Point } from '@thermolag/core';
import {
  extentOf,
  locatorOf,
  mapOf,
  type CellMap,
  type CellMesh,
  type Facet,
  type Locator,
  type Shape,
} from '@thermolag/core/internal';
import type { Material } from '@thermolag/core/toolkit';

export interface DomainCell {
  readonly kind: Shape;
  readonly vertices: readonly number[];
  readonly material: Material;
}

/** A body cut into cells, in one to three dimensions. */
export interface Domain {
  readonly dimension: number;
  /** The largest of its extents along the axes. */
  readonly size: number;
  readonly cells: readonly DomainCell[];
  readonly boundary: readonly Facet[];
  mapOf(cell: number): CellMap;
  readonly locate: Locator;
  /** The domain whose cells were halved to give this one, where linear elements are read through it. */
  readonly parent?: Domain;
  /** Of an extrusion, the z of its planes. Its cells run layer by layer. */
  readonly heights?: readonly number[];
  /** What the coordinates leave out of a volume or an area, such as 2πr. */
  readonly density?: (position: ArrayLike<number>) => number;
}

/** Points within `slack` of the mesh count as on its boundary. */
export function domainOf(mesh: CellMesh, slack = 0): Domain {
  let locator: Locator | undefined;
  return {
    dimension: mesh.dimension,
    size: extentOf(mesh),
    cells: mesh.cells,
    boundary: mesh.boundary,
    mapOf: (cell) => mapOf(mesh, cell),
    locate: (point: Point) => (locator ??= locatorOf(mesh, slack))(point),
  };
}
