import type { Point } from '@thermolag/core';
import { gaussRule, type Rule } from './gauss-rule.js';
import type { RowOperation, Splines } from './splines.js';

/** The products of splines that are not zero at a point of the reference element. */
export interface Sample {
  readonly indices: readonly number[];
  readonly values: readonly number[];
  /** Along each axis. */
  readonly slopes: readonly (readonly number[])[];
}

/** One knot interval along each axis. The same splines live on all its Gauss points. */
export interface Span {
  readonly points: readonly (Sample & { readonly reference: Point; readonly weight: number })[];
  /** Where the matrix entry of each pair of these splines lies, row by row up to the diagonal. */
  readonly entries: readonly number[];
}

/** Every choice of one item from each list, with the first list's changing fastest. */
export function combinations<Item>(lists: readonly (readonly Item[])[]): Item[][] {
  return lists.reduce<Item[][]>((all, list) => list.flatMap((item) => all.map((chosen) => [...chosen, item])), [[]]);
}

export function upTo(count: number): number[] {
  return Array.from({ length: count }, (_, i) => i);
}

/**
 * The tensor product of splines on the unit point, interval or square. Its unknowns are the values at the nodes. Its
 * matrices are kept for the splines, where they are banded, and the change between the two is made axis by axis.
 */
export class Element {
  /** Each node's index along each axis. */
  readonly places: readonly (readonly number[])[];
  private readonly evenSpans: readonly Span[];
  private axialSpans: readonly Span[] | undefined;
  /** A symmetric matrix is stored row by row, up to and with half of its diagonal. */
  readonly columns: Int32Array;
  readonly rowEnds: Int32Array;
  /** Turns values at the nodes into the splines' coefficients. */
  readonly transform: readonly RowOperation[];

  constructor(
    readonly splines: Splines,
    readonly dimension: number,
  ) {
    const { count, order } = splines;
    const axes = upTo(dimension);
    const places = (this.places = combinations(axes.map(() => upTo(count))));
    const rows = places.map((place, i) =>
      upTo(i + 1).filter((j) => place.every((at, axis) => Math.abs(at - places[j][axis]) < order)),
    );
    let end = 0;
    this.columns = Int32Array.from(rows.flat());
    this.rowEnds = Int32Array.from(rows, (row) => (end += row.length));
    this.evenSpans = this.gaussSpans(false);

    const alongLine = splines.interpolation();
    this.transform = axes.flatMap((axis) => {
      const starts = upTo(places.length).filter((i) => places[i][axis] === 0);
      const stride = count ** axis;
      return alongLine.flatMap(({ target, source, factor }) =>
        starts.map((start) => ({ target: start + target * stride, source: start + source * stride, factor })),
      );
    });
  }

  get size(): number {
    return this.places.length;
  }

  /** The quadrature. Beside the axis of a round body, integrands are smooth in the root of the first coordinate. */
  spans(axial: boolean): readonly Span[] {
    return axial ? (this.axialSpans ??= this.gaussSpans(true)) : this.evenSpans;
  }

  private gaussSpans(axial: boolean): Span[] {
    const { order, intervals } = this.splines;
    const rulesAlong = (axis: number): Rule[] =>
      upTo(intervals).map((k) =>
        axial && axis === 0
          ? gaussRule(order + 6, Math.sqrt(k / intervals), Math.sqrt((k + 1) / intervals)).map(({ at, weight }) => ({
              at: at * at,
              weight: 2 * at * weight,
            }))
          : gaussRule(order, k / intervals, (k + 1) / intervals),
      );
    return combinations(upTo(this.dimension).map(rulesAlong)).map((rules) => this.span(rules));
  }

  private span(rules: readonly Rule[]): Span {
    const { columns, rowEnds } = this;
    const points = combinations(rules).map((choice) => {
      const reference = choice.map(({ at }) => at);
      return { ...this.sample(reference), reference, weight: choice.reduce((all, { weight }) => all * weight, 1) };
    });
    const { indices } = points[0];
    const entries = indices.flatMap((i, a) =>
      indices.slice(0, a + 1).map((j) => columns.lastIndexOf(j, rowEnds[i] - 1)),
    );
    return { points, entries };
  }

  sample(reference: Point): Sample {
    let sample: Sample = { indices: [0], values: [1], slopes: [] };
    reference.forEach((x, axis) => {
      const { first, values, slopes } = this.splines.at(x);
      const stride = this.splines.count ** axis;
      sample = {
        indices: values.flatMap((_, k) => sample.indices.map((index) => index + (first + k) * stride)),
        values: outer(sample.values, values),
        slopes: [...sample.slopes.map((earlier) => outer(earlier, values)), outer(sample.values, slopes)],
      };
    });
    return sample;
  }

  /** The transpose of `transform`: turns integrals against the splines into those against the nodes' shape functions. */
  toNodalLoads(vector: Float64Array): void {
    for (let k = this.transform.length - 1; k >= 0; k--) {
      const { target, source, factor } = this.transform[k];
      vector[source] += factor * vector[target];
    }
  }
}

function outer(fast: readonly number[], slow: readonly number[]): number[] {
  const products: number[] = [];
  for (const b of slow) for (const a of fast) products.push(a * b);
  return products;
}
