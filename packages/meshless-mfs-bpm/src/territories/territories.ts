// Boundary points with their territories (Ma and Qin, 2007). A point is the middle of its territory. Where more than
// that one point is needed, the territory's shape and values come from a moving element through its neighbours.
import type { Point } from '@thermolag/core';
import { range } from '@thermolag/core/internal';
import { axesOf, divide, lattice, lengthsOf, type Patch, type Work } from '@thermolag/core/potential';
import { rimPoint, type RimPoint } from '../trefftz/rim.js';

/** Of a territory at the parameters ξ from -1 to 1: the place, and the normal times the measure. */
export interface Sample {
  readonly place: Point;
  readonly normal: Point;
  /** Of the element's points. */
  readonly weights: readonly number[];
}

export interface Territory extends RimPoint {
  /** Along each axis. */
  readonly lengths: readonly number[];
  /** The points of its moving element. */
  readonly element: readonly number[];
  at(xi: Point): Sample;
}

/** Lagrange's polynomials and their slopes. */
function basisAt(nodes: readonly number[], u: number): { values: number[]; slopes: number[] } {
  const [values, slopes]: number[][] = [[], []];
  for (const node of nodes) {
    let value = 1;
    let slope = 0;
    for (const other of nodes) {
      if (other === node) continue;
      slope = (slope * (u - other) + value) / (node - other);
      value *= (u - other) / (node - other);
    }
    values.push(value);
    slopes.push(slope);
  }
  return { values, slopes };
}

const FLAT = { values: [1], slopes: [0] };

/** Three neighbours along a line of `count`, or four at its ends, where the element reaches beyond its points. */
function neighbours(index: number, count: number): number[] {
  const size = Math.min(count, index === 0 || index === count - 1 ? 4 : 3);
  return range(size).map((i) => Math.max(0, Math.min(count - size, index - 1)) + i);
}

function sampler(points: readonly Point[], nodes: readonly (readonly number[])[]): Territory['at'] {
  const { length: dimension } = points[0];
  return (xi) => {
    const along = basisAt(nodes[0], xi[0]);
    const across = dimension === 3 ? basisAt(nodes[1], xi[1]) : FLAT;
    const place = points[0].map(() => 0);
    const a = place.slice();
    const b = place.slice();
    const weights = points.map((point, k) => {
      const i = k % nodes[0].length;
      const j = (k - i) / nodes[0].length;
      const weight = along.values[i] * across.values[j];
      for (let axis = 0; axis < dimension; axis++) {
        place[axis] += weight * point[axis];
        a[axis] += along.slopes[i] * across.values[j] * point[axis];
        b[axis] += along.values[i] * across.slopes[j] * point[axis];
      }
      return weight;
    });
    const normal =
      dimension === 3
        ? [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
        : [a[1], -a[0]];
    return { place, normal, weights };
  };
}

/** Smooth parts of the boundary, each a line or a quadrilateral. */
export function chartsOf(sides: readonly Patch[]): Patch[] {
  return sides.flatMap((side) => (side.shape === 'triangle' ? divide(side, [2, 2]) : side));
}

/** The points along each axis of a chart. */
export function countsOn(chart: Patch, spacing: number, factor: number): number[] {
  return lengthsOf(chart).map((length) =>
    Math.round(factor * Math.max(axesOf(chart.shape) === 1 ? 3 : 2, Math.round(length / spacing))),
  );
}

export function territoriesOf(work: Work, charts: readonly Patch[], countsOf: (chart: Patch) => number[]): Territory[] {
  const all: Territory[] = [];
  for (const chart of charts) {
    const [counts, first] = [countsOf(chart), all.length];
    const indices = lattice(counts.map(range));
    const points = indices.map((index) =>
      rimPoint(
        work,
        chart,
        index.map((i, axis) => (i + 0.5) / counts[axis]),
        1 / indices.length,
        true,
      ),
    );
    indices.forEach((index, own) => {
      const lines = index.map((i, axis) => neighbours(i, counts[axis]));
      const element = lattice(lines).map(([i, j = 0]) => i + j * counts[0]);
      const at = sampler(
        element.map((k) => points[k].place),
        lines.map((line, axis) => line.map((i) => 2 * (i - index[axis]))),
      );
      const middle = index.map(() => 0);
      const lengths = middle.map((_, axis) =>
        Math.hypot(...at(middle.with(axis, 1)).place.map((x, i) => x - at(middle.with(axis, -1)).place[i])),
      );
      all.push({
        ...points[own],
        measure: 2 ** index.length * Math.hypot(...at(middle).normal),
        lengths,
        element: element.map((k) => first + k),
        at,
      });
    });
  }
  return all;
}
