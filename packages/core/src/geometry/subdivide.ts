import type { Point } from '../problem/geometry-types.js';
import { hat, meanOf, SIMPLEX_AXES, straightMap } from './cell-map.js';
import { REFERENCE_CELLS, type Cell, type CellKind, type CellMap, type CellMesh, type Facet } from './cell-mesh.js';
import { sideKey } from './sides.js';

/** A part of a reference cell. */
export interface Child {
  readonly kind: CellKind;
  readonly corners: readonly Point[];
  /** For each corner, the vertices of the parent's edge, face or whole of which it is the centre. */
  readonly supports: readonly (readonly number[])[];
  /** For each side, the parent's side that it lies on, or -1. */
  readonly sides: readonly number[];
}

/** Each corner is given as the parent's vertices of which it is the mean. */
export function childOf(parent: CellKind, means: readonly (readonly number[])[], kind = parent): Child {
  const { vertices, sides } = REFERENCE_CELLS[parent];
  const corners = means.map((mean) => meanOf(mean.map((vertex) => vertices[vertex])));
  const unused = new Float64Array(3);
  const supports = corners.map((corner) =>
    [...vertices.keys()].filter((vertex) => hat(SIMPLEX_AXES[parent], vertices[vertex], corner, unused) > 0),
  );
  const holderOf = (side: readonly number[]): number =>
    sides.findIndex((holder) => side.every((corner) => supports[corner].every((vertex) => holder.includes(vertex))));
  return { kind, corners, supports, sides: REFERENCE_CELLS[kind].sides.map(holderOf) };
}

/** The map that a part was first cut from, and the part's map into that reference cell. */
const ancestry = /* @__PURE__ */ new WeakMap<CellMap, { readonly outer: CellMap; readonly inner: CellMap }>();

function imageOf(map: CellMap, reference: Point): Point {
  const position = new Float64Array(reference.length);
  map(reference, position, new Float64Array(reference.length ** 2));
  return Array.from(position);
}

/** The parent's map on a part of it: one composition, however often the cell has been divided. */
function restrict(parent: CellMap, { kind, corners }: Child): CellMap {
  const earlier = ancestry.get(parent);
  const outer = earlier?.outer ?? parent;
  const inner = straightMap(kind, earlier ? corners.map((corner) => imageOf(earlier.inner, corner)) : corners);
  const n = corners[0].length;
  const [innerPosition, innerJacobian, outerJacobian] = [n, n * n, n * n].map((length) => new Float64Array(length));
  const map: CellMap = (reference, position, jacobian) => {
    inner(reference, innerPosition, innerJacobian);
    outer(innerPosition, position, outerJacobian);
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n; j++) {
        let sum = 0;
        for (let k = 0; k < n; k++) sum += outerJacobian[i * n + k] * innerJacobian[k * n + j];
        jacobian[i * n + j] = sum;
      }
    }
  };
  ancestry.set(map, { outer, inner });
  return map;
}

/** Replaces each cell by its children, if it has any. The old vertices keep their indices. */
export function subdivide(
  mesh: CellMesh,
  childrenOf: (cell: Cell, index: number) => readonly Child[] | undefined,
): CellMesh {
  const vertices = [...mesh.vertices];
  const centres = new Map<string, number>();
  const vertexAt = (parent: Cell, support: readonly number[], reference: Point): number => {
    const around = support.map((corner) => parent.vertices[corner]);
    if (around.length === 1) return around[0];
    const key = sideKey(around);
    if (!centres.has(key)) {
      centres.set(key, vertices.length);
      vertices.push(parent.curved ? imageOf(parent.curved, reference) : meanOf(around.map((index) => vertices[index])));
    }
    return centres.get(key)!;
  };

  const cells: Cell[] = [];
  const families = mesh.cells.map((parent, index) => {
    const family = { first: cells.length, children: childrenOf(parent, index) };
    if (!family.children) cells.push(parent);
    for (const child of family.children ?? []) {
      cells.push({
        kind: child.kind,
        vertices: child.supports.map((support, corner) => vertexAt(parent, support, child.corners[corner])),
        material: parent.material,
        curved: parent.curved && restrict(parent.curved, child),
      });
    }
    return family;
  });

  const boundary = mesh.boundary.flatMap(({ cell, side, names }): Facet[] => {
    const { first, children } = families[cell];
    if (!children) return [{ cell: first, side, names }];
    return children.flatMap(({ sides }, i) =>
      sides.includes(side) ? { cell: first + i, side: sides.indexOf(side), names } : [],
    );
  });
  return { dimension: mesh.dimension, vertices, cells, boundary };
}
