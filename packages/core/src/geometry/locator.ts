import type { Point } from '../problem/geometry-types.js';
import { boxAround, boxTree, widthsOf, type Box } from './box-tree.js';
import { invertJacobian, mapOf, meanOf, SIMPLEX_AXES } from './cell-map.js';
import { REFERENCE_CELLS, type CellKind, type CellShapes } from './cell-mesh.js';

export interface CellPoint {
  readonly cell: number;
  /** In the reference cell, or on its boundary. */
  readonly reference: Point;
}

export type Locator = (point: Point) => CellPoint | undefined;

/** Moves a point into the reference cell, given the inverse Jacobian near it. */
type Projection = (kind: CellKind, reference: number[], inverse: Float64Array) => void;

/** A point this fraction of the body's size outside it counts as on the boundary. */
const SLACK = 1e-9;
const MAX_STEPS = 30;
/** A curved cell's box, taken from its vertices and the points halfway between them, grows by this part of its size. */
const BULGE = 0.15;

const [position, jacobian, inverseJacobian] = [new Float64Array(3), new Float64Array(9), new Float64Array(9)];

function boxOf(mesh: CellShapes, cell: number): Box {
  const { kind, vertices, curved } = mesh.cells[cell];
  if (!curved) return boxAround(vertices.map((vertex) => mesh.vertices[vertex]));
  const corners = REFERENCE_CELLS[kind].vertices;
  const halfway = corners.flatMap((a, i) => corners.slice(i).map((b) => meanOf([a, b])));
  const samples = halfway.map((reference) => {
    curved(reference, position, jacobian);
    return reference.map((_, axis) => position[axis]);
  });
  return boxAround(samples, BULGE * Math.max(...widthsOf(boxAround(samples))));
}

function clamp(kind: CellKind, reference: number[]): void {
  let sum = 0;
  for (let j = 0; j < reference.length; j++) reference[j] = Math.min(1, Math.max(0, reference[j]));
  for (let j = 0; j < SIMPLEX_AXES[kind]; j++) sum += reference[j];
  for (let j = 0; sum > 1 && j < SIMPLEX_AXES[kind]; j++) reference[j] /= sum;
}

/** The reference cell as the points with normal · ξ ≤ limit for each wall. */
function wallsOf(kind: CellKind): { normal: Point; limit: number }[] {
  const axes = [...REFERENCE_CELLS[kind].vertices[0].keys()];
  const along = (axis: number, sign: number): Point => axes.map((j) => (j === axis ? sign : 0));
  return [
    ...axes.map((axis) => ({ normal: along(axis, -1), limit: 0 })),
    ...axes.slice(SIMPLEX_AXES[kind]).map((axis) => ({ normal: along(axis, 1), limit: 1 })),
    { normal: axes.map((j) => (j < SIMPLEX_AXES[kind] ? 1 : 0)), limit: 1 },
  ];
}

/** To the point that is nearest in space, by Hildreth's (1957) sweeps over the walls in the metric JᵀJ. */
function projectInSpace(kind: CellKind, reference: number[], inverse: Float64Array): void {
  const dimension = reference.length;
  const dot = (a: Point, b: Point): number => a.reduce((sum, x, i) => sum + x * b[i], 0);
  const walls = wallsOf(kind).map(({ normal, limit }) => {
    const inSpace = normal.map((_, i) => normal.reduce((sum, n, j) => sum + n * inverse[j * dimension + i], 0));
    const direction = normal.map((_, j) => inSpace.reduce((sum, n, i) => sum + n * inverse[j * dimension + i], 0));
    return { normal, limit, direction, stiffness: dot(normal, direction), force: 0 };
  });
  for (let sweep = 0; sweep < MAX_STEPS; sweep++) {
    for (const wall of walls) {
      const change = Math.max(-wall.force, (dot(wall.normal, reference) - wall.limit) / wall.stiffness);
      wall.force += change;
      for (let j = 0; j < dimension; j++) reference[j] -= change * wall.direction[j];
    }
  }
  clamp(kind, reference);
}

/** Newton's method on the cell's map, kept inside the reference cell; it ends when it comes no nearer. */
function approach(
  mesh: CellShapes,
  cell: number,
  point: Point,
  project: Projection,
  enough: number,
): CellPoint & { distance: number } {
  const { dimension } = mesh;
  const { kind } = mesh.cells[cell];
  const map = mapOf(mesh, cell);
  const reference = [...meanOf(REFERENCE_CELLS[kind].vertices)];
  let best = { cell, reference, distance: Infinity };
  for (let step = 0; step < MAX_STEPS; step++) {
    map(reference, position, jacobian);
    const miss = reference.map((_, i) => point[i] - position[i]);
    const distance = Math.hypot(...miss);
    const stalled = !(distance < 0.99 * best.distance);
    if (distance < best.distance) best = { cell, reference: [...reference], distance };
    if (distance <= enough || (stalled && step > 1)) break;
    invertJacobian(jacobian, dimension, inverseJacobian);
    for (let j = 0; j < dimension; j++) {
      for (let i = 0; i < dimension; i++) reference[j] += inverseJacobian[j * dimension + i] * miss[i];
    }
    project(kind, reference, inverseJacobian);
  }
  return best;
}

/**
 * Finds the cell that holds a point. A point outside the mesh is moved to the nearest point of the boundary if that is
 * within `slack` metres, or within 1e-9 of the body's size.
 */
export function locatorOf(mesh: CellShapes, slack = 0): Locator {
  const search = boxTree(mesh.cells.map((_, cell) => boxOf(mesh, cell)));
  const bounds = boxAround(mesh.vertices);
  const roundOff = 8 * Number.EPSILON * Math.max(...[...bounds.low, ...bounds.high].map(Math.abs));
  const reach = Math.max(slack, roundOff, SLACK * Math.max(...widthsOf(bounds)));
  const nearest = (point: Point, within: number, project: Projection): CellPoint | undefined => {
    let found: CellPoint | undefined;
    let least = within;
    search({ low: point, high: point }, within, (cell) => {
      const { reference, distance } = approach(mesh, cell, point, project, roundOff);
      if (distance <= least) [found, least] = [{ cell, reference }, distance];
      return distance <= roundOff;
    });
    return found;
  };
  return (point) => nearest(point, roundOff, clamp) ?? nearest(point, reach, projectInSpace);
}
