export { REFERENCE_CELLS } from './geometry/cell-mesh.js';
export type { Cell, CellKind, CellMap, CellMesh, Facet } from './geometry/cell-mesh.js';
export { determinantOf, invertJacobian, mapOf, straightMap } from './geometry/cell-map.js';
export { locatorOf, type CellPoint, type Locator } from './geometry/locator.js';
export { boundaryOf, sideKey, verticesOfSide } from './geometry/sides.js';
