// A boundary element of a solid, in metres, that can be evaluated without allocating. Its parameters u and v run over
// the unit square; a triangle is a square whose side v = 1 has shrunk to a point.
import type { Point } from '@thermolag/core';
import { distanceBetween } from '@thermolag/core/internal';
import { lengthsOf, placeOn, type Patch } from '@thermolag/core/potential';
import { geometryOf } from '../../base/integrals.js';
import type { Basis } from '../../mesh/basis.js';
import { closedBasisOf, type ClosedBasis } from './closed-basis.js';
import { Lagrange } from './lagrange.js';

/** From u, to u, from v, to v. */
export type Box = readonly [number, number, number, number];
export const WHOLE: Box = [0, 1, 0, 1];

/** The point of an element that is nearest to another. */
export interface Foot {
  readonly u: number;
  readonly v: number;
  readonly distance: number;
}

const GEOMETRY_ACCURACY = 1e-8;
const local = new Float64Array(9);

const clamp = (x: number, from: number, to: number): number => (x < from ? from : x > to ? to : x);

export class Element {
  /** A ball that holds it. */
  readonly centre: Point;
  readonly radius: number;
  /** Along u and v. */
  readonly lengths: readonly number[];
  readonly degree: number;
  /** Along u and v: whether it bends. */
  readonly curved: readonly boolean[];
  private readonly axes: readonly Lagrange[];
  private readonly points: Float64Array;
  private readonly polynomials: readonly Lagrange[];
  private readonly closed: ClosedBasis | undefined;

  /** `nodes` has the mesh's node for each of its polynomials. */
  constructor(
    readonly patch: Patch,
    readonly basis: Basis,
    readonly nodes: readonly number[],
  ) {
    this.centre = placeOn(patch, [0.5, 0.5]);
    const noise = Number.EPSILON * Math.hypot(...this.centre);
    const geometry = geometryOf(patch, { scaled: (point) => point, noise }, GEOMETRY_ACCURACY);
    this.axes = geometry.nodes.map((places) => new Lagrange(places));
    this.curved = geometry.nodes.map(({ length }) => length > 2);
    this.points = Float64Array.from(geometry.points.flat());
    this.radius = Math.max(...geometry.points.map((point) => distanceBetween(point, this.centre)));
    this.lengths = lengthsOf(patch);
    this.degree = basis.nodes.length - 1;
    this.polynomials = [0, 1].map(() => new Lagrange(basis.nodes));
    this.closed = basis.weights ? undefined : closedBasisOf(basis);
  }

  /** Writes the point, and its derivatives by u and by v, whose cross product points out of the body. */
  place(u: number, v: number, out: Float64Array): void {
    const { points, axes } = this;
    const first = axes[0].at(u);
    const second = axes[1].at(v);
    const { values, slopes } = first;
    for (let axis = 0; axis < 3; axis++) {
      let point = 0;
      let byU = 0;
      let byV = 0;
      for (let j = 0, at = axis; j < second.values.length; j++) {
        let value = 0;
        let slope = 0;
        for (let i = 0; i < values.length; i++, at += 3) {
          value += values[i] * points[at];
          slope += slopes[i] * points[at];
        }
        point += second.values[j] * value;
        byU += second.values[j] * slope;
        byV += second.slopes[j] * value;
      }
      out[axis] = point;
      out[3 + axis] = byU;
      out[6 + axis] = byV;
    }
  }

  /** Writes the value of each polynomial from `offset` on, or its derivative `by` u (0) or v (1). */
  shapes(u: number, v: number, out: Float64Array, offset = 0, by?: 0 | 1): void {
    const { closed, polynomials } = this;
    if (closed) return closed.write(u, v, out, offset, by);
    const first = by === 0 ? polynomials[0].at(u).slopes : polynomials[0].at(u).values;
    const second = by === 1 ? polynomials[1].at(v).slopes : polynomials[1].at(v).values;
    const count = first.length;
    for (let j = 0; j < count; j++) for (let i = 0; i < count; i++) out[offset++] = first[i] * second[j];
  }

  /** The point of each polynomial's node on this element, just inside it, with the normal there. */
  sites(): { point: Point; normal: Point }[] {
    return this.basis.places(1e-7).map(([u, v]) => this.siteAt(u, v));
  }

  siteAt(u: number, v: number): { point: Point; normal: Point } {
    this.place(u, v, local);
    const [x, y, z, a, b, c, d, e, f] = local;
    const normal = [b * f - c * e, c * d - a * f, a * e - b * d];
    const size = Math.hypot(...normal);
    return { point: [x, y, z], normal: normal.map((part) => part / size) };
  }

  /** By Gauss and Newton's method within a box of the parameters. A few `steps` give a good estimate. */
  nearest(point: Point, box: Box = WHOLE, steps = 24): Foot {
    let u = (box[0] + box[1]) / 2;
    let v = (box[2] + box[3]) / 2;
    let best = { u, v, distance: Infinity };
    for (let step = 0; step < steps; step++) {
      this.place(u, v, local);
      let [uu, uv, vv, alongU, alongV, squared] = [1e-300, 0, 1e-300, 0, 0, 0];
      for (let i = 0; i < 3; i++) {
        const miss = point[i] - local[i];
        uu += local[3 + i] ** 2;
        uv += local[3 + i] * local[6 + i];
        vv += local[6 + i] ** 2;
        alongU += miss * local[3 + i];
        alongV += miss * local[6 + i];
        squared += miss * miss;
      }
      if (squared < best.distance ** 2) best = { u, v, distance: Math.sqrt(squared) };
      // The least of a quadratic in a box: free in u, then the best v for that u, then the best u for that v.
      const free = (alongU * vv - alongV * uv) / (uu * vv - uv * uv);
      const trial = clamp(u + (Number.isFinite(free) ? free : 0), box[0], box[1]) - u;
      const dv = clamp(v + (alongV - uv * trial) / vv, box[2], box[3]) - v;
      const du = clamp(u + (alongU - uv * dv) / uu, box[0], box[1]) - u;
      if (Math.abs(du) + Math.abs(dv) < 1e-12) break;
      u += du;
      v += dv;
    }
    return best;
  }
}
