// Points for the integral over an element of a kernel that is singular at a source: far from it, near it, or on it.
import type { Point } from '@thermolag/core';
import { gaussNodes } from '../../mesh/basis.js';
import { WHOLE, type Box, type Element, type Foot } from './element.js';

/** For each point: x, y, z, the outward unit normal, and the weight, which is an area. */
export const STRIDE = 7;

export interface Samples {
  count: number;
  /** `STRIDE` numbers for each point. */
  points: Float64Array;
  /** For each point, the value of each of the element's polynomials. */
  shapes: Float64Array;
  /** Whether this object keeps its contents. Otherwise the next call overwrites them. */
  readonly lasting: boolean;
}

/** A source this part of an element's size from it lies on it. */
const ON_ELEMENT = 1e-6;
/** A box is halved while it is longer than this multiple of its distance. */
const LONGEST = 2.5;
const MOST_POINTS = 24;

const rules: ReturnType<typeof gaussNodes>[] = [];
const ruleOf = (count: number): ReturnType<typeof gaussNodes> => (rules[count] ??= gaussNodes(count - 1));
const local = new Float64Array(9);
const lengthAt = (at: number): number => Math.sqrt(local[at] ** 2 + local[at + 1] ** 2 + local[at + 2] ** 2);
const empty = (lasting: boolean): Samples => ({
  count: 0,
  points: new Float64Array(),
  shapes: new Float64Array(),
  lasting,
});

function grown(list: Float64Array, length: number): Float64Array {
  if (list.length >= length) return list;
  const longer = new Float64Array(Math.max(length, 2 * list.length));
  longer.set(list);
  return longer;
}

/** Adds the product of two Gauss rules. `to` maps their unit square into the element's, and gives the ratio of areas. */
function add(
  samples: Samples,
  element: Element,
  counts: readonly number[],
  to: (a: number, b: number) => readonly number[],
): void {
  const [first, second, width] = [ruleOf(counts[0]), ruleOf(counts[1]), element.nodes.length];
  const total = samples.count + counts[0] * counts[1];
  const points = (samples.points = grown(samples.points, STRIDE * total));
  const shapes = (samples.shapes = grown(samples.shapes, width * total));
  for (let j = 0; j < counts[1]; j++) {
    for (let i = 0; i < counts[0]; i++) {
      const place = to(first.nodes[i], second.nodes[j]);
      element.place(place[0], place[1], local);
      element.shapes(place[0], place[1], shapes, width * samples.count);
      const at = STRIDE * samples.count++;
      const x = local[4] * local[8] - local[5] * local[7];
      const y = local[5] * local[6] - local[3] * local[8];
      const z = local[3] * local[7] - local[4] * local[6];
      const area = Math.sqrt(x * x + y * y + z * z);
      for (let axis = 0; axis < 3; axis++) points[at + axis] = local[axis];
      points[at + 3] = x / area;
      points[at + 4] = y / area;
      points[at + 5] = z / area;
      points[at + 6] = area * place[2] * first.weights[i] * second.weights[j];
    }
  }
}

function addBox(samples: Samples, element: Element, counts: readonly number[], [u0, u1, v0, v1]: Box): void {
  add(samples, element, counts, (a, b) => [u0 + a * (u1 - u0), v0 + b * (v1 - v0), (u1 - u0) * (v1 - v0)]);
}

export class Quadrature {
  private readonly scratch = empty(false);
  private readonly regular = new Map<Element, Samples[]>();
  private readonly exponent: number;

  /** `accuracy` is relative. A kernel that also varies as exp(i k r) or exp(-k r) gives the size of k, in 1/m. */
  constructor(
    accuracy: number,
    private readonly wavenumber = 0,
  ) {
    this.exponent = -Math.log(accuracy);
  }

  /**
   * With the source on the element, the rule is polar, and integrates 1/r. So a kernel of 1/r² must multiply the
   * difference from the value at the source, all summed over these same points.
   */
  over(element: Element, source: Point): Samples {
    const { centre, radius } = element;
    const gap =
      Math.sqrt((source[0] - centre[0]) ** 2 + (source[1] - centre[1]) ** 2 + (source[2] - centre[2]) ** 2) - radius;
    if (gap > radius) return this.whole(element, gap);
    const foot = element.nearest(source);
    if (LONGEST * foot.distance > 2 * radius) return this.whole(element, foot.distance);
    this.scratch.count = 0;
    if (foot.distance < ON_ELEMENT * radius) this.addSingular(element, source, foot);
    else this.addNear(element, source, WHOLE);
    return this.scratch;
  }

  /** Gauss's error falls with the size of the largest ellipse about the interval that leaves out the source. */
  private countFor(element: Element, axis: number, length: number, distance: number): number {
    const degree = element.degree + (element.curved[axis] ? 2 : 0) + (element.patch.shape === 'triangle' ? axis : 0);
    const needed = this.exponent / Math.asinh((2 * distance) / length) + degree + this.wavenumber * length;
    return Math.min(MOST_POINTS, Math.max(2, Math.ceil(needed / 2)));
  }

  private whole(element: Element, distance: number): Samples {
    const first = this.countFor(
      element,
      0,
      element.lengths[0] * (element.patch.shape === 'triangle' ? 2 : 1),
      distance,
    );
    const second = this.countFor(element, 1, element.lengths[1], distance);
    const known = this.regular.get(element) ?? this.regular.set(element, []).get(element)!;
    const key = first * (MOST_POINTS + 1) + second;
    if (!known[key]) addBox((known[key] = empty(true)), element, [first, second], WHOLE);
    return known[key];
  }

  private addNear(element: Element, source: Point, box: Box): void {
    const [u0, u1, v0, v1] = box;
    const distance = Math.max(element.nearest(source, box, 4).distance, 1e-9 * element.radius);
    element.place((u0 + u1) / 2, (3 * v0 + v1) / 4, local);
    const [alongU, alongV] = [lengthAt(3) * (u1 - u0), lengthAt(6) * (v1 - v0)];
    if (Math.max(alongU, alongV) <= LONGEST * distance) {
      const counts = [this.countFor(element, 0, alongU, distance), this.countFor(element, 1, alongV, distance)];
      return addBox(this.scratch, element, counts, box);
    }
    const [u, v] = [(u0 + u1) / 2, (v0 + v1) / 2];
    this.addNear(element, source, alongU > alongV ? [u0, u, v0, v1] : [u0, u1, v0, v]);
    this.addNear(element, source, alongU > alongV ? [u, u1, v0, v1] : [u0, u1, v, v1]);
  }

  /** A box about the source, nearly square in space, is a fan of triangles. The rest is near. */
  private addSingular(element: Element, source: Point, foot: Foot): void {
    const [u, v] = [foot.u, foot.v].map((x) => (x < 1e-5 ? 0 : x > 1 - 1e-5 ? 1 : x));
    const pointed = element.patch.shape === 'triangle';
    // Seen from its apex, a triangle's own parameters are polar.
    if (pointed && v === 1) return this.addFromApex(element);
    element.place(u, v, local);
    const tangents = local.slice(3);
    const [alongU, alongV] = [lengthAt(3), lengthAt(6)];
    const reach = Math.min(alongU, alongV * (pointed ? (1 - v) / 2 : 1), 4 / this.wavenumber);
    const [us, vs] = [
      [0, Math.max(0, u - reach / alongU), Math.min(1, u + reach / alongU), 1],
      [0, Math.max(0, v - reach / alongV), Math.min(1, v + reach / alongV), 1],
    ];
    const rest: Box[] = [
      [0, 1, 0, vs[1]],
      [0, 1, vs[2], 1],
      [0, us[1], vs[1], vs[2]],
      [us[2], 1, vs[1], vs[2]],
    ];
    for (const box of rest) if ((box[1] - box[0]) * (box[3] - box[2]) > 1e-12) this.addNear(element, source, box);
    const inSpace = (du: number, dv: number): number[] => [0, 1, 2].map((i) => du * tangents[i] + dv * tangents[3 + i]);
    const radial =
      Math.ceil(element.degree + this.exponent / 5 + this.wavenumber * reach) + Number(element.curved.includes(true));
    const fan = (fromU: number, fromV: number, toU: number, toV: number): void => {
      const [du, dv] = [toU - fromU, toV - fromV];
      const area = fromU * dv - fromV * du;
      if (area < 1e-14) return;
      const [start, side] = [inSpace(fromU, fromV), inSpace(du, dv)];
      const length = Math.hypot(...side);
      const share = Math.min(1, Math.max(0, -start.reduce((sum, x, i) => sum + x * side[i], 0) / length ** 2));
      const distance = Math.hypot(...start.map((x, i) => x + share * side[i]));
      if (length > LONGEST * distance) {
        fan(fromU, fromV, fromU + du / 2, fromV + dv / 2);
        return fan(fromU + du / 2, fromV + dv / 2, toU, toV);
      }
      const counts = [this.countFor(element, 0, length, distance), radial];
      add(this.scratch, element, counts, (a, b) => [u + b * (fromU + a * du), v + b * (fromV + a * dv), b * area]);
    };
    const [left, right, low, high] = [us[1] - u, us[2] - u, vs[1] - v, vs[2] - v];
    fan(left, low, right, low);
    fan(right, low, right, high);
    fan(right, high, left, high);
    fan(left, high, left, low);
  }

  private addFromApex(element: Element): void {
    const [across, along] = element.lengths;
    const parts = Math.ceil((2 * across) / along);
    const counts = [this.countFor(element, 0, 1, 0.7), this.countFor(element, 1, along, 2 * along)];
    for (let i = 0; i < parts; i++) addBox(this.scratch, element, counts, [i / parts, (i + 1) / parts, 0, 1]);
  }
}
