// Delaunay refinement after Ruppert (1995), with the boundary's new vertices on the true curves.
import { SolveError } from '../errors.js';
import type { OutlineGeometry, Point } from '../problem/geometry-types.js';
import { meanOf } from './cell-map.js';
import type { Cell, CellMesh, Facet } from './cell-mesh.js';
import { coarseMesh, Splitter, tooFine } from './coarse-mesh.js';
import type { Curve } from './curve.js';
import { cavityOf, edgesAfter, faceOf, fill, inCircumcircle, leftOf, pair, type Edge, type Face } from './delaunay.js';
import { CUSP, outlineOf, type Corner, type Outline } from './outline.js';
import { distance } from './plane.js';
import { heightOf } from './span.js';
import {
  cornersOf,
  curvedMapOf,
  edgeLength,
  encroaches,
  isSkinny,
  isSqueezed,
  steinerPoint,
} from './triangle-quality.js';

/** The longest edge that is wanted near a point, in metres. */
export type SizeField = (point: Point) => number;

/** Corners below this angle are sharp: triangles that reach across one may be skinny. */
const SHARP = Math.PI / 5;

/** A cusp narrows with the square of the distance, so grading toward it stops at this fraction of the body's size. */
const CUSP_TIP = 1e-3;

const MAX_VERTICES = 500_000;

class Refinement {
  private readonly splitter: Splitter;
  /** Every face that was ever made, in order. */
  private readonly faces: Face[] = [];
  /** Boundary edges that a vertex encroaches on. They are split before any face is improved. */
  private readonly encroached: Edge[] = [];
  private readonly sizes = new Map<Point, number>();
  private readonly sharp: ReadonlySet<Point>;
  private readonly cusps: readonly Point[];
  /** For each curve and each vertex on it, the sharp corners at its ends. */
  private readonly wedges = new Map<Curve | Point, Corner[]>();

  constructor(
    private readonly outline: Outline,
    private readonly size: SizeField,
  ) {
    this.splitter = new Splitter(outline);
    const sharp = outline.corners.filter(({ angle }) => angle < SHARP);
    this.sharp = new Set(sharp.map(({ point }) => point));
    this.cusps = sharp.filter(({ angle }) => angle < CUSP).map(({ point }) => point);
    for (const corner of sharp) for (const curve of [corner.before, corner.after]) this.addWedge(curve, corner);
    this.add(coarseMesh(outline, this.splitter));
  }

  run(): Face[] {
    for (let next = 0; next < this.faces.length;) {
      const [edge, face] = [this.encroached.pop(), this.faces[next]];
      if (edge) this.splitBoundary(edge);
      else if (!face.alive || !this.improve(face)) next++;
    }
    return this.faces.filter(({ alive }) => alive);
  }

  private addWedge(key: Curve | Point, corner: Corner): void {
    const known = this.wedges.get(key) ?? [];
    if (!known.includes(corner)) this.wedges.set(key, [...known, corner]);
  }

  private add(faces: readonly Face[]): void {
    for (const face of faces) {
      this.faces.push(face);
      for (const edge of face.edges) {
        const { start, end, span } = edge;
        if (!this.sizes.has(start)) this.sizes.set(start, this.sizeAt(start));
        if (!span) continue;
        for (const corner of this.wedges.get(span.curve) ?? [])
          for (const point of [start, end]) this.addWedge(point, corner);
        if (encroaches(edgesAfter(edge)[0].end, edge)) this.encroached.push(edge);
      }
    }
    if (this.sizes.size > MAX_VERTICES) {
      const fault = `The mesh of the outline needs more than ${MAX_VERTICES} vertices.`;
      throw new SolveError('out-of-budget', `${fault} Widen its narrowest gaps, or ask for less accuracy.`);
    }
  }

  private sizeAt(point: Point): number {
    const size = this.size(point);
    if (!(size >= 0)) throw new RangeError(`The mesh size at (${point.join(', ')}) is ${size}, which is no length.`);
    const tip = CUSP_TIP * this.outline.size;
    return Math.max(size, this.cusps.some((cusp) => distance(cusp, point) < tip) ? tip : 4 * this.splitter.resolution);
  }

  /** Whether an edge joins the two sides of a sharp corner, where they are close. */
  private crossesWedge(edge: Edge): boolean {
    const { start, end, span } = edge;
    const crosses = (corner: Corner): boolean =>
      this.wedges.get(end)?.includes(corner) === true &&
      span?.curve !== corner.before &&
      span?.curve !== corner.after &&
      edgeLength(edge) < SHARP * Math.min(distance(start, corner.point), distance(end, corner.point));
    return this.wedges.get(start)?.some(crosses) ?? false;
  }

  /** Adds a vertex if the face is too large, skinny or squeezed, and tells whether it did. */
  private improve(face: Face): boolean {
    const [shortest, , longest] = face.edges.toSorted((a, b) => edgeLength(a) - edgeLength(b));
    const corners = cornersOf(face);
    const exceeds = (size: number): boolean => edgeLength(longest) > size;
    if (
      corners.some((corner) => exceeds(this.sizes.get(corner)!)) ||
      (isSkinny(shortest) && edgeLength(shortest) > this.splitter.resolution && !this.crossesWedge(shortest)) ||
      exceeds(this.sizeAt(meanOf(corners)))
    ) {
      this.insert(steinerPoint(shortest), face);
      return true;
    }
    if (!isSqueezed(face, (point) => this.sharp.has(point))) return false;
    const bulge = ({ span }: Edge): number => (span ? heightOf(span) : 0);
    this.splitBoundary(face.edges.reduce((a, b) => (bulge(b) > bulge(a) ? b : a)));
    return true;
  }

  /** A point that is beyond a boundary edge, or encroaches on it, gives way to a split of that edge. */
  private insert(point: Point, face: Face): void {
    const cavity = cavityOf(point, face);
    const obstacle = cavity.rim.find((edge) => leftOf(edge, point) <= 0 || (edge.span && encroaches(point, edge)));
    if (!obstacle) return this.add(fill(cavity));
    if (!obstacle.span) throw tooFine(point);
    this.splitBoundary(obstacle);
  }

  private splitBoundary(edge: Edge): void {
    if (!edge.span) return;
    const [first, second] = this.splitter.split(edge.span);
    const point = first.end;
    let fan: Face[];
    if (leftOf(edge, point) < 0 && !inCircumcircle(edge.face, point)) {
      // The curve bulges out so far that the old face stays, and a new one covers the bulge.
      fan = [faceOf([edge.end, edge.start, point])];
      pair(edge, fan[0].edges[0]);
    } else {
      const cavity = cavityOf(point, edge.face, edgesAfter(edge));
      const obstacle = cavity.rim.find((other) => leftOf(other, point) <= 0);
      if (obstacle) return this.clearWay(edge, obstacle);
      fan = fill(cavity);
    }
    edge.span = undefined;
    fan.at(-1)!.edges[1].span = first;
    fan[0].edges[2].span = second;
    this.add(fan);
  }

  /** In a crescent the inner curve reaches beyond the outer one's chord, which has to be split first. */
  private clearWay(edge: Edge, obstacle: Edge): void {
    if (!obstacle.span?.curve.arc || obstacle.span.curve.arc.to < obstacle.span.curve.arc.from)
      throw tooFine(edge.start);
    this.splitBoundary(obstacle);
    this.encroached.push(edge);
  }
}

/**
 * A mesh of triangles that fills the outline exactly. No triangle is longer than `size` at its vertices or its centre,
 * and the angles between its chords are 28 degrees or more, except across sharp corners of the outline.
 */
export function triangulate(geometry: OutlineGeometry, size: SizeField): CellMesh {
  const indices = new Map<Point, number>();
  const indexOf = (point: Point): number => indices.get(point) ?? indices.set(point, indices.size).size - 1;
  const boundary: Facet[] = [];
  const cells = new Refinement(outlineOf(geometry), size).run().map((face, cell): Cell => {
    face.edges.forEach(({ span }, side) => {
      const name = span?.curve.piece.name;
      if (span) boundary.push({ cell, side, names: name === undefined ? [] : [name] });
    });
    const vertices = cornersOf(face).map(indexOf);
    return { kind: 'triangle', vertices, material: geometry.material, curved: curvedMapOf(face) };
  });
  return { dimension: 2, vertices: [...indices.keys()], cells, boundary };
}
