import { nodesOf } from './nodes.js';

/** The splines that are not zero at a point: `order` of them, from the index `first`. */
export interface SplineValues {
  readonly first: number;
  readonly values: readonly number[];
  readonly slopes: readonly number[];
}

/** One step of an elimination: u[target] += factor u[source]. */
export interface RowOperation {
  readonly target: number;
  readonly source: number;
  readonly factor: number;
}

/**
 * The scaling functions of the B-spline wavelets on [0, 1]: splines of degree order - 1 on 2^scale even intervals,
 * with repeated knots at both ends. Yang, Wang, Tian and Chen (2019), eqs. (24)-(27).
 */
export class Splines {
  readonly intervals: number;
  readonly count: number;
  /** Greville's points: the mean of each spline's inner knots. */
  readonly centres: readonly number[];
  /** Where the unknowns are the values. */
  readonly nodes: readonly number[];

  constructor(
    readonly order: number,
    scale: number,
  ) {
    this.intervals = 2 ** scale;
    this.count = this.intervals + order - 1;
    this.centres = Array.from({ length: this.count }, (_, i) => {
      let sum = 0;
      for (let j = 1; j < order; j++) sum += this.knot(i + j);
      return sum / (order - 1);
    });
    this.nodes = nodesOf(this);
  }

  private knot(index: number): number {
    return Math.min(1, Math.max(0, (index - this.order + 1) / this.intervals));
  }

  /** By the recurrence of Cox and de Boor, which raises the degree from 0. */
  at(x: number): SplineValues {
    const first = Math.min(this.intervals - 1, Math.max(0, Math.floor(x * this.intervals)));
    let [values, slopes] = [[1], [0]];
    for (let degree = 1; degree < this.order; degree++) {
      const lower = values;
      [values, slopes] = [Array(degree + 1).fill(0), Array(degree + 1).fill(0)];
      for (let j = 0; j < degree; j++) {
        const index = first + this.order - degree + j;
        const [left, right] = [this.knot(index), this.knot(index + degree)];
        const share = lower[j] / (right - left);
        values[j] += (right - x) * share;
        values[j + 1] += (x - left) * share;
        slopes[j] -= degree * share;
        slopes[j + 1] += degree * share;
      }
    }
    return { first, values, slopes };
  }

  /**
   * The steps that turn values at the nodes into the splines' coefficients: the paper's transform matrix (30), in
   * banded factors. The matrix of the splines at the nodes is totally positive, and so needs no pivoting.
   */
  interpolation(): RowOperation[] {
    const { count } = this;
    const rows = this.nodes.map((node) => {
      const { first, values } = this.at(node);
      return Array.from({ length: count }, (_, j) => values[j - first] ?? 0);
    });
    const steps: RowOperation[] = [];
    const apply = (target: number, source: number, factor: number): void => {
      if (Math.abs(factor) < Number.EPSILON) return;
      rows[target] = rows[target].map((entry, j) => entry + factor * rows[source][j]);
      steps.push({ target, source, factor });
    };
    for (let j = 0; j < count; j++) {
      apply(j, j, 1 / rows[j][j] - 1);
      for (let i = j + 1; i < count; i++) apply(i, j, -rows[i][j]);
    }
    for (let j = count - 1; j > 0; j--) {
      for (let i = j - 1; i >= 0; i--) apply(i, j, -rows[i][j]);
    }
    return steps;
  }
}
