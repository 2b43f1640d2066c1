// The four integrals of Laplace's kernel u* over a territory, as seen from a point y with a direction m:
//     G = ∫ u*        T = ∫ du*/dn        F = ∫ du*/dm        H = ∫ d²u*/dn dm
import type { Point } from '@thermolag/core';
import { distanceBetween } from '@thermolag/core/internal';
import { lattice } from '@thermolag/core/potential';
import type { Sample, Territory } from './territories.js';

export const [G, T, F, H] = [0, 1, 2, 3];

/** Beyond this many of its lengths, a territory counts as its one point. */
export const NEAR = 3;
const GAUSS = [-1, 1].map((sign) => sign / Math.sqrt(3));
/** By dimension: toward a territory's own point, its parts shrink to this fraction. */
const SMALLEST = [0, 0, 1e-3, 2e-2];

/** Overwrites the four kernels times a measure. `normal` has that measure's length, divided by `scale`. */
export function writeKernels(out: Float64Array, y: Point, m: Point, place: Point, normal: Point, scale: number): void {
  let [squared, alongN, alongM, between, size] = [0, 0, 0, 0, 0];
  for (let axis = 0; axis < y.length; axis++) {
    const offset = place[axis] - y[axis];
    squared += offset * offset;
    alongN += offset * normal[axis];
    alongM += offset * m[axis];
    between += normal[axis] * m[axis];
    size += normal[axis] * normal[axis];
  }
  const plane = y.length === 2;
  const fall = scale / (plane ? 2 * Math.PI * squared : 4 * Math.PI * squared * Math.sqrt(squared));
  out[G] = Math.sqrt(size) * fall * squared * (plane ? -Math.log(squared) / 2 : 1);
  out[T] = -fall * alongN;
  out[F] = Math.sqrt(size) * fall * alongM;
  out[H] = fall * (between - (y.length * alongN * alongM) / squared);
}

interface Box {
  readonly middle: Point;
  readonly halves: readonly number[];
  readonly centre: Point;
  samples?: Sample[];
  parts?: Box[];
}

const roots = new WeakMap<Territory, Box>();

/** Visits Gauss points of a territory's moving element, halving it until `y` is clear of each part. */
export function eachSample(territory: Territory, y: Point, visit: (sample: Sample, weight: number) => void): void {
  const { lengths, at } = territory;
  const boxAt = (middle: Point, halves: readonly number[]): Box => ({ middle, halves, centre: at(middle).place });
  const descend = (box: Box, depth: number): void => {
    const { middle, halves } = box;
    const sizes = halves.map((half, axis) => half * lengths[axis]);
    const longest = Math.max(...sizes);
    if (distanceBetween(box.centre, y) < 1.6 * longest && longest > SMALLEST[y.length] * Math.min(...lengths)) {
      const axis = sizes.indexOf(longest);
      const parts =
        box.parts ??
        [-0.5, 0.5].map((side) =>
          boxAt(middle.with(axis, middle[axis] + side * halves[axis]), halves.with(axis, halves[axis] / 2)),
        );
      // The first few parts serve all neighbours.
      if (depth < 4) box.parts = parts;
      return parts.forEach((part) => descend(part, depth + 1));
    }
    box.samples ??= lattice(middle.map((xi, axis) => GAUSS.map((node) => xi + node * halves[axis]))).map(at);
    const weight = halves.reduce((a, b) => a * b);
    for (const sample of box.samples) visit(sample, weight);
  };
  if (!roots.has(territory))
    roots.set(
      territory,
      boxAt(
        lengths.map(() => 0),
        lengths.map(() => 1),
      ),
    );
  descend(roots.get(territory)!, 0);
}

const kernels = new Float64Array(4);

export function writeIntegrals(out: Float64Array, territory: Territory, y: Point, m: Point): void {
  const { place, normal, measure, lengths } = territory;
  if (distanceBetween(place, y) > NEAR * Math.max(lengths[0], lengths[1] ?? 0))
    return writeKernels(out, y, m, place, normal, measure);
  out.fill(0);
  eachSample(territory, y, (sample, weight) => {
    writeKernels(kernels, y, m, sample.place, sample.normal, weight);
    for (let kind = 0; kind < 4; kind++) out[kind] += kernels[kind];
  });
}
