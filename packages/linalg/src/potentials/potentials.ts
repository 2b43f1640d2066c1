import code from '../generated/potentials.js';
import { loadKernel, type Kernel } from '../kernel.js';
import { gaussRules, layOut, type PolynomialPatch } from './layout.js';
import { TABLE_LENGTH, type RadialTable } from './table.js';

/** The exports of assembly/potentials.ts. */
interface Exports {
  readonly SCRATCH_END: WebAssembly.Global;
  configure(table: number, dimension: number, bits: number, rate: number, decay: number): void;
  integrate(records: number, index: number, targets: number, count: number, rows: number, stride: number): void;
}

/** What the patches look like from one target. Its array is valid until the next is given. */
export interface View {
  /** For each column in turn: ∫ potential φ over the measure, and ∫ flux φ over the share of all directions. */
  readonly integrals: Float64Array;
  /** The share of all directions that a boundary covers: 1 from inside, and 1/2 from a smooth part of itself. */
  readonly covered: number;
  /** Of a boundary: the place nearest to the target, which is the more exact the nearer it is. */
  readonly nearest: { readonly distance: number; readonly patch: number; readonly parameters: readonly number[] };
}

/** The targets that are taken together, so that they share the points of a patch. */
const BATCH = 64;
const TARGET = 8;

let scratchEnd: number | undefined;

/** Integrals of radial kernels times polynomials, over patches that lie with their targets within a distance of 1. */
export class Potentials {
  private readonly kernel: Kernel<Exports>;
  /** Addresses, counted in doubles. */
  private readonly table = (scratchEnd ??= loadKernel<Exports>(code, 1).exports.SCRATCH_END.value as number) / 8;
  private readonly targets = this.table + TABLE_LENGTH;
  private readonly records = this.targets + BATCH * TARGET;
  private readonly rows: number;
  private readonly patches: number;
  private loaded: RadialTable | undefined;

  /** Patches with fewer axes than the `dimension` are boundaries. `accuracy` is relative to a patch's own integral. */
  constructor(
    patches: readonly PolynomialPatch[],
    private readonly columns: number,
    private readonly dimension: 2 | 3,
    private readonly accuracy: number,
  ) {
    const numbers = layOut(patches, 8 * this.records);
    this.patches = patches.length;
    this.rows = this.records + numbers.length;
    this.kernel = loadKernel(code, 8 * (this.rows + 2 * BATCH * columns));
    this.kernel.memory.set(gaussRules());
    this.kernel.memory.set(numbers, this.records);
  }

  integrate(
    table: RadialTable,
    targets: readonly (readonly number[])[],
    take: (view: View, target: number) => void,
  ): void {
    const { exports, memory } = this.kernel;
    const width = 2 * this.columns;
    if (this.loaded !== table) memory.set((this.loaded = table).coefficients, this.table);
    exports.configure(8 * this.table, this.dimension, -Math.log2(this.accuracy), table.rate, table.decay);
    for (let first = 0; first < targets.length; first += BATCH) {
      const batch = targets.slice(first, first + BATCH);
      batch.forEach(([x, y, z = 0], i) => memory.set([x, y, z, 0, Infinity], this.targets + i * TARGET));
      memory.fill(0, this.rows, this.rows + batch.length * width);
      for (let patch = 0; patch < this.patches; patch++)
        exports.integrate(8 * this.records, patch, 8 * this.targets, batch.length, 8 * this.rows, 8 * width);
      batch.forEach((_, i) => {
        const [covered, distance, patch, u, v] = memory.subarray(this.targets + i * TARGET + 3);
        const integrals = memory.subarray(this.rows + i * width, this.rows + (i + 1) * width);
        const parameters = this.dimension === 2 ? [u] : [u, v];
        take({ integrals, covered, nearest: { distance, patch, parameters } }, first + i);
      });
    }
  }
}
