import code from './generated/stencil.js';
import { even, loadKernel, type Kernel } from './kernel.js';

/** The exports of assembly/stencil.ts. */
interface StencilExports {
  conduct(
    rows: number,
    count: number,
    along: number,
    bytes: number,
    filter: number,
    memory: number,
    toBalance: number,
    across: number,
    order: number,
  ): void;
  advance(u: number, balance: number, rate: number, sink: number, load: number, bytes: number, step: number): number;
  addScaled(y: number, factor: number, x: number, count: number): void;
}

/** An edge's conductance is its entry along its own axis times its nodes' measures along the others. */
export interface StencilAxis {
  /** One for each node. */
  readonly measures: readonly number[];
  /** One for each edge. */
  readonly conductances: readonly number[];
}

/** A tensor grid in one to three dimensions, with nothing passing through its faces. Blocks may share nodes. */
export interface StencilBlock {
  /** The first runs along the rows, whose values lie side by side in the state. */
  readonly axes: readonly StencilAxis[];
  /** Where each row starts in the state, with the second axis running fastest. */
  readonly rows: Int32Array;
  /** How many states each node remembers. */
  readonly order: 0 | 1 | 2;
}

/** Where a block's tables lie in the kernel's memory, in doubles. */
interface Place {
  readonly rows: number;
  readonly along: number;
  readonly filter: number;
  readonly memory: number;
}

const ROW_DOUBLES = 8;
/** The state starts here, so that its first value has a neighbour to read. */
const STATE = 2;
const SINGLE: StencilAxis = { measures: [1], conductances: [] };

const rowLength = ({ axes }: StencilBlock): number => even(axes[0].measures.length);

/**
 * Explicit steps of du/dt = rate (conduction + balance + load - sink u), in WebAssembly SIMD.
 * The arrays are views of the kernel's memory, start as zeros, and are the caller's to fill.
 */
export class Stencil {
  /** The values u, whatever else the caller asked room for, and then the blocks' memories. */
  readonly state: Float64Array;
  /** What is added here acts in the next step only. */
  readonly balance: Float64Array;
  readonly rate: Float64Array;
  readonly sink: Float64Array;
  readonly load: Float64Array;
  /** For `addPattern`. */
  readonly patterns: readonly Float64Array[];
  /**
   * For each block a 3 x 3 matrix, row after row. It takes a node's sum of conductance x (neighbour - u) and its
   * two states to its conduction and its next states.
   */
  readonly filters: readonly Float64Array[];
  private readonly kernel: Kernel<StencilExports>;
  private readonly places: readonly Place[];
  private readonly addresses: Readonly<Record<'balance' | 'rate' | 'sink' | 'load', number>>;

  /** The first `values` of the caller's `size` numbers are stepped. */
  constructor(
    private readonly blocks: readonly StencilBlock[],
    private readonly counts: { readonly values: number; readonly size: number; readonly patterns: number },
  ) {
    const { values, size, patterns } = counts;
    let used = STATE;
    const reserve = (count: number): number => (used += even(count)) - even(count);
    reserve(size + 2);
    const memories = blocks.map((block) => reserve(block.order * block.rows.length * rowLength(block)));
    const stateEnd = used;
    const vectors = Array.from({ length: 4 + patterns }, () => reserve(values + 1));
    this.places = blocks.map((block, i) => ({
      rows: reserve(ROW_DOUBLES * block.rows.length),
      along: reserve(3 * rowLength(block)),
      filter: reserve(9),
      memory: memories[i],
    }));
    this.kernel = loadKernel<StencilExports>(code, 8 * used);
    const { memory } = this.kernel;
    const views = vectors.map((at) => memory.subarray(at, at + values));
    const [balance, rate, sink, load] = vectors.map((at) => 8 * at);
    this.addresses = { balance, rate, sink, load };
    this.state = memory.subarray(STATE, stateEnd);
    [this.balance, this.rate, this.sink, this.load] = views;
    this.patterns = views.slice(4);
    this.filters = this.places.map(({ filter }) => memory.subarray(filter, filter + 9));
    blocks.forEach((block, i) => {
      this.writeAlong(block, this.places[i]);
      this.writeRows(block, this.places[i]);
    });
  }

  /** Where in the state a block keeps the state `j` of a node; its nodes are counted row after row. */
  memoryIndex(block: number, node: number, j: number): number {
    const { axes, order } = this.blocks[block];
    const { length } = axes[0].measures;
    const padded = Math.floor(node / length) * even(length) + (node % length);
    return this.places[block].memory - STATE + 2 * (order * (padded >> 1) + j) + (padded % 2);
  }

  /** balance += factor x pattern. */
  addPattern(pattern: number, factor: number): void {
    this.kernel.exports.addScaled(
      this.addresses.balance,
      factor,
      this.patterns[pattern].byteOffset,
      this.counts.values,
    );
  }

  /** Takes one step, and returns the sum of sink x u before it. */
  step(length: number): number {
    const { blocks, places } = this;
    const { exports } = this.kernel;
    const { balance, rate, sink, load } = this.addresses;
    const u = 8 * STATE;
    for (let i = 0; i < blocks.length; i++) {
      const { axes, rows, order } = blocks[i];
      const { rows: table, along, filter, memory } = places[i];
      const bytes = 8 * axes[0].measures.length;
      exports.conduct(
        8 * table,
        rows.length,
        8 * along,
        bytes,
        8 * filter,
        8 * memory,
        balance - u,
        axes.length - 1,
        order,
      );
    }
    return exports.advance(u, balance, rate, sink, load, 8 * this.counts.values, length);
  }

  private writeAlong({ axes: [{ measures, conductances }] }: StencilBlock, { along }: Place): void {
    const { memory } = this.kernel;
    measures.forEach((measure, i) => {
      const at = along + 6 * (i >> 1) + (i % 2);
      memory[at] = conductances[i - 1] ?? 0;
      memory[at + 2] = conductances[i] ?? 0;
      memory[at + 4] = measure;
    });
  }

  private writeRows({ axes: [, second = SINGLE, third = SINGLE], rows }: StencilBlock, place: Place): void {
    const { memory } = this.kernel;
    const addresses = new Uint32Array(memory.buffer);
    const width = second.measures.length;
    for (let row = 0; row < rows.length; row++) {
      const [j, k] = [row % width, Math.floor(row / width)];
      const at = place.rows + ROW_DOUBLES * row;
      const neighbours = [
        [row, second.measures[j] * third.measures[k]],
        [row - 1, (second.conductances[j - 1] ?? 0) * third.measures[k]],
        [row + 1, (second.conductances[j] ?? 0) * third.measures[k]],
        [row - width, second.measures[j] * (third.conductances[k - 1] ?? 0)],
        [row + width, second.measures[j] * (third.conductances[k] ?? 0)],
      ];
      neighbours.forEach(([other, weight], n) => {
        addresses[2 * at + n] = 8 * (STATE + rows[weight === 0 ? row : other]);
        memory[at + 3 + n] = weight;
      });
    }
  }
}
