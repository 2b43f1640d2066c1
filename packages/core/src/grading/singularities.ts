// At a corner of angle ω the temperature goes as r^λ, with λ = π/ω between like conditions, and π/2ω where a held
// boundary meets another. A cell of size h there leaves an error of h^λ nearby, and of h^2λ everywhere else.
import { mapOf, meanOf } from '../geometry/cell-map.js';
import { REFERENCE_CELLS, type CellMesh } from '../geometry/cell-mesh.js';
import { groupsOf } from '../geometry/groups.js';
import { sideKey } from '../geometry/sides.js';
import type { Point } from '../problem/geometry-types.js';
import type { Boundary, Problem } from '../problem/types.js';
import { bordersOf, type Border } from './borders.js';
import { heldAlike } from './held-values.js';
import { cellDiameter, dot, extentOf, minus } from './measures.js';

/** A jump is as large as the scale itself, whereas other corners add a small part of it. */
const JUMP_SHARE = 0.1;

/** A corner of a plane mesh, or a stretch of an edge in three dimensions. */
export interface Singularity {
  readonly vertices: readonly number[];
  /** λ. */
  readonly exponent: number;
  /** From 0 to 1. A slight kink between like conditions is only slightly singular. */
  readonly strength: number;
  /** Whether the held temperature jumps there. */
  readonly jumps?: boolean;
}

/** A border as seen from one of its own ends or edges, given by the cell's corners. */
interface Wing {
  readonly border: Border;
  readonly corners: readonly number[];
  readonly vertices: readonly number[];
}

function wingsOf({ cells, dimension }: CellMesh, border: Border): Wing[] {
  const { kind, vertices } = cells[border.cell];
  const side = REFERENCE_CELLS[kind].sides[border.side];
  return side.map((corner, i) => {
    const corners = dimension === 2 ? [corner] : [corner, side[(i + 1) % side.length]];
    return { border, corners, vertices: corners.map((each) => vertices[each]) };
  });
}

/** Unit vectors across the edge: along the border, and into the material. They follow curved cells. */
function directionsOf(mesh: CellMesh, { border: { cell, side }, corners }: Wing): Point[] {
  const { vertices, sides } = REFERENCE_CELLS[mesh.cells[cell].kind];
  const centreOf = (some: readonly number[]): Point => meanOf(some.map((corner) => vertices[corner]));
  const [origin, jacobian] = [centreOf(corners), new Float64Array(9)];
  mapOf(mesh, cell)(origin, new Float64Array(3), jacobian);
  const directions: Point[] = [];
  for (const target of [
    ...corners.slice(1).map((corner) => vertices[corner]),
    centreOf(sides[side]),
    meanOf(vertices),
  ]) {
    const step = minus(target, origin);
    let image: Point = step.map((_, i) =>
      step.reduce((sum, along, j) => sum + jacobian[i * step.length + j] * along, 0),
    );
    for (const earlier of directions)
      image = minus(
        image,
        earlier.map((x) => x * dot(image, earlier)),
      );
    directions.push(image.map((x) => x / Math.hypot(...image)));
  }
  return directions.slice(-2);
}

function angleBetween(mesh: CellMesh, [first, second]: readonly Wing[]): number {
  const [[along, inward], [other]] = [directionsOf(mesh, first), directionsOf(mesh, second)];
  const angle = Math.atan2(dot(other, inward), dot(other, along));
  // Borders that lie on each other form a cusp if one cell has both, and otherwise the tip of a slit.
  if (Math.abs(angle) < 1e-4) return first.border.cell === second.border.cell ? 0 : 2 * Math.PI;
  return angle < 0 ? angle + 2 * Math.PI : angle;
}

export function conditionOn({ boundaries }: Problem, names: readonly string[]): Boundary | undefined {
  const conditions = names.flatMap((name) => boundaries[name] ?? []);
  return conditions.find(({ temperature }) => temperature) ?? conditions[0];
}

/** Where two conditions meet at this angle, at these points. */
export function singularityBetween(
  problem: Problem,
  [a, b]: readonly (Boundary | undefined)[],
  angle: number,
  points: readonly Point[],
): Omit<Singularity, 'vertices'> {
  const exponent = Math.PI / angle;
  if (a === b) return { exponent, strength: Math.min(1, Math.abs(exponent - 1)) };
  if (!a?.temperature !== !b?.temperature) return { exponent: exponent / 2, strength: 1 };
  const jumps = a?.temperature && b?.temperature && !heldAlike(problem, a.temperature, b.temperature, points);
  return { exponent, strength: 1, jumps };
}

function singularityAt(problem: Problem, mesh: CellMesh, wings: readonly Wing[]): Omit<Singularity, 'vertices'> {
  const inner = wings.filter(({ border }) => border.inner).length;
  if (wings.length !== 2) return { exponent: 0.5, strength: 1 };
  const angle = angleBetween(mesh, wings);
  const conditions = wings.map(({ border }) => conditionOn(problem, border.names));
  const points = wings[0].vertices.map((vertex) => mesh.vertices[vertex]);
  if (inner === 0) return singularityBetween(problem, conditions, angle, points);
  // At a great contrast, an interface holds the poorer conductor and insulates the better one.
  if (inner === 1) return { exponent: Math.min(1, Math.PI / angle / 2), strength: 0.5 };
  return singularityBetween(problem, [], Math.max(angle, 2 * Math.PI - angle), points);
}

/** The places where the borders of a material bend or change their condition. */
export function singularitiesOf(problem: Problem, mesh: CellMesh): Singularity[] {
  return bordersOf(mesh).flatMap((borders) => {
    const edges = groupsOf(
      borders.flatMap((border) => wingsOf(mesh, border)),
      ({ vertices }) => sideKey(vertices),
    );
    return Array.from(edges.values(), (wings) => ({
      vertices: wings[0].vertices,
      ...singularityAt(problem, mesh, wings),
    }));
  });
}

/**
 * The size of the cells at a singularity that lowers its error by the factor `share`, as a part of the length over
 * which it is felt. `gap` is the distance to the nearest probe, likewise. Elements of degree p resolve a corner as well
 * as linear ones that are p² times smaller (Babuška and Suri, 1987).
 */
export function sizeAtSingularity(
  { exponent, strength, jumps }: Omit<Singularity, 'vertices'>,
  share: number,
  gap: number,
  degree: number,
): number {
  // A jump is misplaced over the length of a cell, for an error of (h/d)^λ at a distance d beyond that cell.
  if (jumps) return Math.min(1, gap) * Math.min(0.5, degree ** 2 * (JUMP_SHARE * share) ** (1 / exponent));
  // At a distance d the error is h^2λ / d^λ, and no more than at the corner itself.
  const atCorner = (share / strength) ** (1 / exponent);
  const atProbe = Math.sqrt(Math.min(1, gap)) * (share / strength ** 2) ** (1 / (2 * exponent));
  return degree ** 2 * Math.max(atCorner, atProbe) || Infinity;
}

/** The length over which each vertex's singularity is felt: the mesh's own, where that follows a small feature. */
export function reachesIn(problem: Problem, base: CellMesh): (vertex: number) => number {
  const most = extentOf(base) / 2;
  if (problem.geometry.shape === 'mesh') return () => most / 2;
  const reaches = new Float64Array(base.vertices.length);
  for (const cell of base.cells)
    for (const vertex of cell.vertices) reaches[vertex] = Math.max(reaches[vertex], 2 * cellDiameter(base, cell));
  return (vertex) => Math.min(most, reaches[vertex] ?? most);
}
