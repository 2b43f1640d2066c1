import code from './generated/normal.js';
import { even, loadKernel } from './kernel.js';

/** The exports of assembly/normal.ts. */
interface NormalExports {
  readonly SCRATCH_END: WebAssembly.Global;
  addGram(c: number, a: number, size: number, depth: number): void;
  packRows(packed: number, front: number, size: number, from: number, to: number): void;
  addPacked(front: number, size: number, packed: number, places: number, count: number): void;
  addProjection(y: number, a: number, x: number, rows: number, columns: number): void;
  factorFront(front: number, mirror: number, size: number, pivots: number): number;
  substitute(x: number, front: number, size: number): void;
}

/** Successive rows of a Jacobian that are zero outside some columns, given in rising order. */
export interface RowBlock {
  readonly rows: number;
  readonly columns: readonly number[];
}

let scratchEnd: number | undefined;

/** (JᵀJ + damping I) x = b, for a Jacobian J that is made of dense blocks of rows. */
export class NormalEquations {
  /** Each block's entries, row by row, for the caller to fill. */
  readonly blocks: readonly Float64Array[];
  private readonly places: number[];
  private readonly gram: Float64Array;
  private readonly factors: Float64Array;
  private readonly vector: Float64Array;
  private readonly residuals: Float64Array;
  private readonly exports: NormalExports;

  constructor(
    private readonly size: number,
    readonly layout: readonly RowBlock[],
  ) {
    scratchEnd ??= loadKernel<NormalExports>(code, 1).exports.SCRATCH_END.value as number;
    const counts = [
      size * size,
      size * size,
      size,
      Math.max(...layout.map(({ rows }) => rows)),
      ...layout.map(({ rows, columns }) => rows * columns.length),
      ...layout.map(({ columns }) => columns.length),
    ];
    let end = scratchEnd / 8;
    const starts = counts.map((count) => (end += even(count)) - even(count));
    const { exports, memory } = loadKernel<NormalExports>(code, 8 * end);
    const views = counts.map((count, i) => memory.subarray(starts[i], starts[i] + count));
    this.exports = exports;
    [this.gram, this.factors, this.vector, this.residuals] = views;
    this.blocks = views.slice(4, 4 + layout.length);
    this.places = views.slice(4 + layout.length).map(({ byteOffset }, i) => {
      new Int32Array(memory.buffer, byteOffset).set(layout[i].columns);
      return byteOffset;
    });
  }

  /** Forms JᵀJ from the blocks, and returns its largest entry. */
  form(): number {
    const { exports, gram, factors, size } = this;
    // Each block's own square passes through the room of the factors.
    const square = factors.byteOffset;
    gram.fill(0);
    this.layout.forEach(({ rows, columns: { length } }, i) => {
      factors.fill(0, 0, length * length);
      exports.addGram(square, this.blocks[i].byteOffset, length, rows);
      exports.packRows(square, square, length, 0, length);
      exports.addPacked(gram.byteOffset, size, square, this.places[i], length);
    });
    let largest = 0;
    for (let i = 0; i < size; i++) largest = Math.max(largest, gram[i * (size + 1)]);
    return largest;
  }

  /** Jᵀ r, with one residual for each row. */
  project(residuals: Float64Array): Float64Array {
    const { exports, vector } = this;
    const result = new Float64Array(this.size);
    let first = 0;
    this.layout.forEach(({ rows, columns }, i) => {
      this.residuals.set(residuals.subarray(first, (first += rows)));
      vector.fill(0);
      exports.addProjection(
        vector.byteOffset,
        this.blocks[i].byteOffset,
        this.residuals.byteOffset,
        rows,
        columns.length,
      );
      for (let j = 0; j < columns.length; j++) result[columns[j]] += vector[j];
    });
    return result;
  }

  /** Factors JᵀJ + damping I, and says whether that is positive definite to working precision. */
  factor(damping: number): boolean {
    const { factors, size } = this;
    factors.set(this.gram);
    for (let i = 0; i < size; i++) factors[i * (size + 1)] += damping;
    if (this.exports.factorFront(factors.byteOffset, factors.byteOffset, size, size) < size) return false;
    for (let i = 0; i < size; i++) if (!(factors[i * (size + 1)] > 0)) return false;
    return true;
  }

  solve(right: Float64Array): Float64Array {
    this.vector.set(right);
    this.exports.substitute(this.vector.byteOffset, this.factors.byteOffset, this.size);
    return this.vector.slice();
  }
}
