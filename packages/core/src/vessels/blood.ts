// v C dTb/dz = (2h/R) (mean wall temperature - Tb) + Q, by collocation on Lobatto's nodes. Each node takes its slope
// from the element upstream of it, which damps the short adjustments behind an inlet.
import { factorLU } from '@thermolag/linalg';
import { Lobatto } from '../elements/lobatto.js';
import { range } from '../elements/shapes.js';
import { SolveError } from '../errors.js';
import { interpolationWeights } from '../mesh/interpolation.js';
import type { Vessel } from '../problem/mechanics-types.js';

/** For each vessel, its mean wall temperature less Tb, given each one's Tb less its inlet. */
export type Exchange = (warmings: readonly number[]) => number[];

/** Elements grow by this factor from each end. */
const GROWTH = 3;
const MOST_ITERATIONS = 60;
/** The exchange is differentiated over this part of the differences in temperature that drive it. */
const NUDGE = 1e-3;

/** The first element at each end spans the shortest length over which blood takes up the temperature of its wall. */
function cutsAlong(length: number, shortest: number): number[] {
  const near: number[] = [];
  for (let z = shortest; z < length / GROWTH; z *= GROWTH) near.push(z);
  return [0, ...near, ...near.map((z) => length - z).toReversed(), length];
}

/** The temperatures of the blood along its vessels, as rises over their inlets. */
export class Blood {
  private readonly basis: Lobatto;
  private readonly cuts: readonly number[];
  /** Node by node, with the vessels running fastest. */
  private readonly warmings: Float64Array;
  /** Of dTb/dz: the factor 2h / (R v C) of the exchange. */
  private readonly rates: readonly number[];

  constructor(
    private readonly vessels: readonly Vessel[],
    length: number,
    private readonly exchange: Exchange,
    { degree, accuracy }: { degree: number; accuracy: number },
  ) {
    this.basis = Lobatto.of(degree, 0);
    this.rates = vessels.map((own) => (2 * own.heatTransfer) / (own.radius * own.velocity * own.heatCapacity));
    const slopes = this.slopesAt(vessels.map(() => 0));
    const fastest = Math.max(...slopes.map((row, i) => Math.abs(this.rates[i] * row[i])));
    this.cuts = cutsAlong(length, 1 / fastest);
    this.warmings = new Float64Array(((this.cuts.length - 1) * degree + 1) * vessels.length);
    this.solve(slopes, accuracy);
  }

  at(z: number): number[] {
    const { basis, cuts, vessels } = this;
    const { cell } = interpolationWeights(cuts, z);
    const weights = basis.valuesAt((2 * (z - cuts[cell])) / (cuts[cell + 1] - cuts[cell]) - 1);
    const first = cell * basis.degree;
    return vessels.map((_, i) => weights.reduce((sum, weight, j) => sum + weight * this.atNode(first + j)[i], 0));
  }

  private atNode(node: number): number[] {
    const { length } = this.vessels;
    return [...this.warmings.subarray(node * length, (node + 1) * length)];
  }

  /** The exchange of each vessel, differentiated by the blood of each. */
  private slopesAt(warmings: readonly number[]): number[][] {
    const here = this.exchange(warmings);
    const nudge =
      NUDGE * Math.max(...here.map(Math.abs), ...this.vessels.map(({ inlet }) => NUDGE * Math.abs(inlet)), 1e-9);
    const nudged = warmings.map((warming, j) => this.exchange(warmings.with(j, warming + nudge)));
    return here.map((excess, i) => nudged.map((other) => (other[i] - excess) / nudge));
  }

  /** d/dz at a node, as weights from the node `first` on. There are none at the vessel's inlet. */
  private derivativeAt(node: number, { velocity }: Vessel): { first: number; weights: Float64Array } | undefined {
    const { cuts, basis } = this;
    const { degree, slopes } = basis;
    const cell = velocity > 0 ? Math.ceil(node / degree) - 1 : Math.floor(node / degree);
    if (cell < 0 || cell + 1 >= cuts.length) return undefined;
    const row = (node - cell * degree) * (degree + 1);
    const weights = slopes.slice(row, row + degree + 1).map((slope) => (2 * slope) / (cuts[cell + 1] - cuts[cell]));
    return { first: cell * degree, weights };
  }

  /** Newton's correction, given the exchange's slopes at each node. */
  private correction(slopesOf: (node: number) => number[][]): Float64Array {
    const { vessels, warmings, rates } = this;
    const [size, count] = [warmings.length, vessels.length];
    const [data, residual] = [new Float64Array(size * size), new Float64Array(size)];
    for (const node of range(size / count)) {
      const [excess, slopes] = [this.exchange(this.atNode(node)), slopesOf(node)];
      vessels.forEach((vessel, i) => {
        const [row, derivative] = [node * count + i, this.derivativeAt(node, vessel)];
        if (!derivative) return void (data[row * size + row] = 1);
        residual[row] = rates[i] * excess[i] + vessel.metabolicHeat / (vessel.velocity * vessel.heatCapacity);
        slopes[i].forEach((slope, j) => (data[row * size + node * count + j] = -rates[i] * slope));
        derivative.weights.forEach((weight, j) => {
          const column = (derivative.first + j) * count + i;
          data[row * size + column] += weight;
          residual[row] -= weight * warmings[column];
        });
      });
    }
    return factorLU({ rows: size, columns: size, data }).solve(residual);
  }

  /** The slopes at the inlets serve throughout, unless the tissue is too far from linear. */
  private solve(atInlets: number[][], accuracy: number): void {
    const { warmings, vessels } = this;
    const roundOff = 1e-13 * Math.max(...vessels.map(({ inlet }) => Math.abs(inlet)));
    let [before, slow] = [Infinity, false];
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      const change = this.correction((node) => (slow ? this.slopesAt(this.atNode(node)) : atInlets));
      change.forEach((step, i) => (warmings[i] += step));
      const largest = Math.max(...change.map(Math.abs));
      if (largest <= Math.max(roundOff, accuracy * Math.max(...warmings.map(Math.abs)))) return;
      slow ||= largest > before / 4;
      before = largest;
    }
    throw new SolveError('diverged', 'The temperatures of the blood in the vessels do not converge.');
  }
}
