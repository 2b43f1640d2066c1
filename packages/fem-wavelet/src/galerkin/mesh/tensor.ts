import type { Point } from '@thermolag/core';
import {
  combinations,
  faceName,
  interpolationWeights,
  metricOf,
  range,
  referenceOf,
  type CellMap,
  type Facet,
  type Shape,
} from '@thermolag/core/internal';
import { layerIndexAt, type LayeredGeometry, type Material } from '@thermolag/core/toolkit';
import type { Domain, DomainCell } from '../domain.js';
import { checkSize } from '../space.js';

/** One of the cells that fill a box: its corners, as offsets of 0 or 1 along each axis. */
interface Piece {
  readonly kind: Shape;
  readonly corners: readonly Point[];
  /** +1 where its reference axes start at the box's first corner, and -1 where they run back from the last. */
  readonly sense: number;
}

function pieceOf(kind: Shape, sense: number): Piece {
  return {
    kind,
    sense,
    corners: referenceOf(kind).vertices.map((vertex) => vertex.map((x) => (sense > 0 ? x : 1 - x))),
  };
}

/** By dimension. */
const PIECES = [
  [],
  [pieceOf('line', 1)],
  [pieceOf('triangle', 1), pieceOf('triangle', -1)],
  [pieceOf('hexahedron', 1)],
];

/** Points this part of an axis beyond its ends count as on them. */
const SLACK = 1e-9;

export function withMiddles(nodes: ArrayLike<number>): number[] {
  return range(2 * nodes.length - 1).map((i) => (nodes[i >> 1] + nodes[(i + 1) >> 1]) / 2);
}

/** The boxes between the nodes of each axis, as lines, pairs of triangles or hexahedra. `faces` names each axis's ends. */
export function productDomain(
  axes: readonly ArrayLike<number>[],
  materialAt: (centre: Point) => Material,
  faces: readonly (readonly string[])[],
): Domain {
  const dimension = axes.length;
  const pieces = PIECES[dimension];
  checkSize(axes.reduce((all, { length }) => 4 * all * (length - 1), 1));
  const boxes = combinations(axes.map(({ length }) => range(length - 1)));
  const numberOf = (index: Point, spare: number): number =>
    index.reduce((number, i, axis) => number * (axes[axis].length - spare) + i, 0);
  const cells: DomainCell[] = [];
  const boundary: Facet[] = [];
  for (const box of boxes) {
    const material = materialAt(box.map((i, axis) => (axes[axis][i] + axes[axis][i + 1]) / 2));
    for (const { kind, corners } of pieces) {
      const indices = corners.map((corner) => box.map((i, axis) => i + corner[axis]));
      faces.forEach((names, axis) => {
        [0, axes[axis].length - 1].forEach((last, end) => {
          if (box[axis] + end !== last) return;
          const side = referenceOf(kind).sides.findIndex((own) =>
            own.every((corner) => indices[corner][axis] === last),
          );
          if (side >= 0) boundary.push({ cell: cells.length, side, names: [names[end]] });
        });
      });
      cells.push({ kind, vertices: indices.map((index) => numberOf(index, 0)), material });
    }
  }
  const mapOf = (cell: number): CellMap => {
    const [box, { sense }] = [boxes[Math.floor(cell / pieces.length)], pieces[cell % pieces.length]];
    return (reference, position, jacobian) => {
      jacobian.fill(0);
      for (let axis = 0; axis < dimension; axis++) {
        const [from, to] = [axes[axis][box[axis]], axes[axis][box[axis] + 1]];
        jacobian[axis * dimension + axis] = sense * (to - from);
        position[axis] = (sense > 0 ? from : to) + sense * (to - from) * reference[axis];
      }
    };
  };
  const widths = axes.map((nodes) => nodes[nodes.length - 1] - nodes[0]);
  const locate: Domain['locate'] = (point) => {
    const isWithin = (x: number, axis: number): boolean =>
      Math.abs((x - axes[axis][0]) / widths[axis] - 0.5) <= 0.5 + SLACK;
    if (point.length !== dimension || !point.every(isWithin)) return undefined;
    // A point on an interface belongs to the later layer, also where round-off puts it just before.
    const box = point.map((x, axis) => interpolationWeights(axes[axis], x + 1e-3 * SLACK * widths[axis]).cell);
    const local = box.map((i, axis) => (point[axis] - axes[axis][i]) / (axes[axis][i + 1] - axes[axis][i]));
    const piece = dimension === 2 && local[0] + local[1] > 1 ? 1 : 0;
    return { cell: numberOf(box, 1) * pieces.length + piece, reference: local.map((x) => (piece ? 1 - x : x)) };
  };
  return { dimension, size: Math.max(...widths), cells, boundary, mapOf, locate };
}

/** A layered body with these nodes along its axes. They must include the edges of its layers and regions. */
export function layeredDomain(geometry: LayeredGeometry, axes: readonly ArrayLike<number>[]): Domain {
  const { layers, regions, depthAxis, coordinates } = geometry;
  const materialAt = (centre: Point): Material =>
    regions.findLast(({ box }) => box.every(([from, to], axis) => from < centre[axis] && centre[axis] < to))
      ?.material ?? layers[layerIndexAt(layers, centre[depthAxis])].material;
  const radial = coordinates.indexOf('r');
  const faces = axes.map((_, axis) => [faceName(geometry, axis, 0), faceName(geometry, axis, 1)]);
  const domain = productDomain(axes, materialAt, faces);
  if (radial < 0) return domain;
  const { area } = metricOf(geometry, radial);
  return { ...domain, density: (position) => area(position[radial]) };
}
