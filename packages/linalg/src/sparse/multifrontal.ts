import { requireFactored, requireLength, SingularMatrixError } from '../errors.js';
import code from '../generated/frontal.js';
import { loadKernel, type Kernel } from '../kernel.js';
import type { Analysis, Front } from './analysis.js';

/** The exports of assembly/frontal.ts. */
interface FrontalExports {
  readonly SCRATCH_END: WebAssembly.Global;
  factorFront(front: number, mirror: number, size: number, pivots: number): number;
  packRows(packed: number, front: number, size: number, from: number, to: number): void;
  addPacked(front: number, size: number, packed: number, places: number, count: number): void;
  substituteForward(x: number, work: number, unknowns: number, size: number, pivots: number, row: number): void;
  substituteBack(x: number, work: number, unknowns: number, size: number, pivots: number, end: number): void;
}

/** The addresses of what belongs to the upper triangle of A, or to that of Aᵀ. */
interface Half {
  readonly transposed: boolean;
  readonly front: number;
  readonly stack: number;
  readonly factor: number;
}

/** A front that waits for the matrix's own entries, in the upper triangle of its square. */
export interface OpenFront {
  readonly front: Front;
  readonly entries: Float64Array;
  /** The row of each of its unknowns. */
  readonly rows: Int32Array;
  readonly transposed: boolean;
}

/** The numerical steps of a multifrontal factorisation (Duff and Reid, 1983), without pivoting. */
export class Multifrontal {
  /** The numbers that the factors hold. */
  readonly entries: number;
  private readonly fronts: readonly Front[];
  private readonly kernel: Kernel<FrontalExports>;
  private readonly halves: readonly Half[];
  private readonly unknowns: Int32Array;
  /** Each unknown's row in the present front, and those rows for one child's unknowns. */
  private readonly rows: Int32Array;
  private readonly places: Int32Array;
  private readonly solution: Float64Array;
  private factored = false;

  constructor({ fronts, unknowns, turns }: Analysis, symmetric: boolean) {
    const largest = (key: 'size' | 'stackEnd' | 'factorEnd'): number =>
      fronts.reduce((most, front) => Math.max(most, front[key]), 0);
    let end: number = loadKernel<FrontalExports>(code, 0).exports.SCRATCH_END.value;
    const reserve = (doubles: number): number => (end += 8 * Math.ceil(doubles)) - 8 * Math.ceil(doubles);
    this.halves = (symmetric ? [false] : [false, true]).map((transposed) => ({
      transposed,
      front: reserve(largest('size') ** 2),
      stack: reserve(largest('stackEnd')),
      factor: reserve(largest('factorEnd')),
    }));
    const [solutionAt, unknownsAt, placesAt] = [turns.length, unknowns.length / 2, largest('size') / 2].map(reserve);
    this.kernel = loadKernel(code, end);
    const { buffer } = this.kernel.memory;
    this.solution = new Float64Array(buffer, solutionAt, turns.length);
    this.places = new Int32Array(buffer, placesAt, largest('size'));
    this.unknowns = new Int32Array(buffer, unknownsAt, unknowns.length);
    this.unknowns.set(unknowns);
    this.rows = new Int32Array(turns.length);
    this.fronts = fronts;
    this.entries = this.halves.length * largest('factorEnd');
  }

  factor(takeEntries: (front: OpenFront) => void): void {
    const { halves, unknowns, rows } = this;
    const { factorFront, packRows } = this.kernel.exports;
    this.factored = false;
    for (const front of this.fronts) {
      const { size, pivots, listedAt } = front;
      for (let i = 0; i < size; i++) rows[unknowns[listedAt + i]] = i;
      for (const { front: address, transposed } of halves) {
        const entries = this.kernel.memory.subarray(address / 8, address / 8 + size * size).fill(0);
        takeEntries({ front, entries, rows, transposed });
      }
      for (const child of front.children) this.takeComplement(front, child);
      const reached = factorFront(halves[0].front, halves[halves.length - 1].front, size, pivots);
      if (reached < pivots) throw new SingularMatrixError(unknowns[listedAt + reached]);
      for (const half of halves) {
        packRows(half.factor + 8 * front.factorAt, half.front, size, 0, pivots);
        packRows(half.stack + 8 * front.stackAt, half.front, size, pivots, size);
      }
    }
    this.factored = true;
  }

  /** Replaces the right-hand side by the solution. */
  solve(rhs: Float64Array): void {
    const { fronts, halves, solution } = this;
    const { substituteForward, substituteBack } = this.kernel.exports;
    requireFactored(this.factored);
    requireLength('The right-hand side', rhs, solution.length);
    const [x, lists] = [solution.byteOffset, this.unknowns.byteOffset];
    const { front: work, factor: upper } = halves[0];
    const lower = halves[halves.length - 1].factor;
    solution.set(rhs);
    for (const { listedAt, size, pivots, factorAt } of fronts) {
      substituteForward(x, work, lists + 4 * listedAt, size, pivots, lower + 8 * factorAt);
    }
    for (let i = fronts.length - 1; i >= 0; i--) {
      const { listedAt, size, pivots, factorEnd } = fronts[i];
      substituteBack(x, work, lists + 4 * listedAt, size, pivots, upper + 8 * factorEnd);
    }
    rhs.set(solution);
  }

  private takeComplement({ size }: Front, child: Front): void {
    const { unknowns, rows, places } = this;
    const count = child.size - child.pivots;
    for (let i = 0; i < count; i++) places[i] = rows[unknowns[child.listedAt + child.pivots + i]];
    for (const { front, stack } of this.halves) {
      this.kernel.exports.addPacked(front, size, stack + 8 * child.stackAt, places.byteOffset, count);
    }
  }
}
