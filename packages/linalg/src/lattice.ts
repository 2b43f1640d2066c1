import code from './generated/lattice.js';
import { even, loadKernel, type Kernel } from './kernel.js';

type Sweep = (
  plan: number,
  before: number,
  after: number,
  lead: number,
  parts: number,
  axes: number,
  order: number,
) => number;

/** The exports of assembly/lattice.ts. */
type LatticeExports = Record<'sweep' | 'stepPlane' | 'stepLaggedPlane' | 'stepSolid' | 'stepLaggedSolid', Sweep>;

export interface LatticeShape {
  /** For each of one to three axes, its cells' lengths. Their product is a cell's volume. */
  readonly measures: readonly ArrayLike<number>[];
  /** How many states each moving population remembers. */
  readonly order: 0 | 1 | 2;
  /** Whether a link's coefficients depend only on its place along its own axis and along the first. */
  readonly layered: boolean;
}

/** Where the links along one axis lie, in doubles: those of the row (j, k) start at `at` + j `strides[1]` + k `strides[2]`. */
interface Table {
  readonly at: number;
  readonly length: number;
  readonly strides: readonly number[];
}

const [GATHER, COLLIDE] = [1, 2];
/** In doubles. */
const [PLAN, ROW, PAIR] = [8, 5, 20];
/** The arrays of one number for each cell that come before the moving populations. */
const FIELDS = 6;

/**
 * Heat on a D1Q3, D2Q5 or D3Q7 lattice, in WebAssembly SIMD. A moving population f is a heat flux, and a cell holds
 * rest + dt Σ f / measure. Collision has two relaxation times, with (1/ω⁺ - ½)(1/ω⁻ - ½) = ¼. Then ω⁻ = 2 - ω⁺, and each
 * population leaves as a blend of the equilibrium W φ and the opposite one, which came along the same link:
 *
 *     f_i* = f_ī + I,     I = ω⁺ (W φ - f_ī) - (1 - ω⁺/2) m.
 *
 * So every link may have its own W and ω⁺, and m may be its memory of past I. There is one copy of the populations:
 * even and odd steps read them from opposite ends of their links (the AA pattern).
 *
 * The arrays are views of the kernel's memory, and the caller's to fill. Rows are padded to an even length.
 */
export class Lattice {
  /** The populations at rest, as heat per volume. After `gather`, all the heat of each cell. */
  readonly rest: Float64Array;
  readonly temperature: Float64Array;
  /** φ. */
  readonly potential: Float64Array;
  readonly capacity: Float64Array;
  /** A cell gains load - sink T. */
  readonly sink: Float64Array;
  readonly load: Float64Array;
  /** From a cell to the next along each of three axes. */
  readonly strides: readonly number[];
  readonly layered: boolean;
  private readonly tables: readonly Table[];
  private readonly kernel: Kernel<LatticeExports>;
  /** Where the tables start, in doubles. The plans of even and odd steps lie at 0. */
  private readonly places: Readonly<Record<'rows' | 'along' | 'memory' | 'cells' | 'span', number>>;
  private readonly axes: number;
  private readonly order: number;
  private readonly whole: Sweep;
  private odd = 0;

  constructor({ measures, order, layered }: LatticeShape) {
    const [nx, ny = 1, nz = 1] = measures.map(({ length }) => length);
    const size = even(nx) * ny * nz;
    this.strides = [1, even(nx), even(nx) * ny];
    [this.axes, this.order] = [measures.length, order];
    let used = 2 * PLAN;
    const reserve = (count: number): number => (used += even(count)) - even(count);
    // A margin gives the links at the ends their slots. Its odd part keeps the arrays out of each other's cache lines.
    const margin = even(this.strides[this.axes - 1]) + 40;
    const span = size + margin;
    const [rows, along] = [reserve(ROW * ny * nz), reserve((PAIR * even(nx)) / 2)];
    const memory = reserve(2 * this.axes * order * size);
    const cells = reserve((FIELDS + 2 * this.axes) * span);
    this.layered = layered;
    // A pair of cells has W and ω for the links on both its sides, so each link is there twice.
    this.tables = measures.map((_, axis) => {
      const [along, across] = [ny, nz].map((count, i) => (layered && axis !== i + 1 ? 1 : count));
      const width = 4 * even(nx);
      const strides = [0, along > 1 ? width : 0, across > 1 ? width * along : 0];
      return { strides, length: width * along * across, at: reserve(width * along * across) };
    });
    this.places = { rows, along, memory, cells, span };
    this.kernel = loadKernel<LatticeExports>(code, 8 * used);
    const { sweep, stepPlane, stepLaggedPlane, stepSolid, stepLaggedSolid } = this.kernel.exports;
    this.whole = [[], [stepPlane, stepLaggedPlane], [stepSolid, stepLaggedSolid]][this.axes - 1][order] ?? sweep;
    const view = (at: number, length: number): Float64Array => this.kernel.memory.subarray(at, at + length);
    [this.rest, this.temperature, this.potential, this.capacity, this.sink, this.load] = Array.from(
      { length: FIELDS },
      (_, i) => view(cells + i * span, size),
    );
    this.capacity.fill(1);
    for (const { at, length } of this.tables)
      for (let pair = at; pair < at + length; pair += 4) this.kernel.memory.fill(1, pair + 2, pair + 4);
    this.writePlans(ny * nz);
    this.writeRows(measures);
  }

  /** The memory that it takes. */
  get bytes(): number {
    return this.kernel.memory.byteLength;
  }

  /**
   * Gives the cells at one place along the first axis the eight numbers of
   * m = f0 z1 + f3 z2,  z1' = f1 I + f2 z1 + f4 z2,  z2' = f5 I + f6 z1 + f7 z2.
   */
  setFilter(i: number, filter: ArrayLike<number>): void {
    const at = this.places.along + PAIR * (i >> 1) + (i % 2) + 4;
    // The kernel works with m / 2.
    for (let n = 0; n < 8; n++) this.kernel.memory[at + 2 * n] = n === 0 || n === 3 ? filter[n] / 2 : filter[n];
  }

  /**
   * Sets W, and ω⁺ between 0 and 2, of the link that ends at the cell (i, j, k). One that is never set carries nothing.
   * In a layered lattice it stands for all that differ from it only in j or k across its axis.
   */
  setLink(axis: number, i: number, j: number, k: number, weight: number, rate: number): void {
    const { memory } = this.kernel;
    const backward = this.linksOf(axis, i, j, k);
    const forward = (axis === 0 ? this.linksOf(0, i - 1, j, k) : backward - this.tables[axis].strides[axis]) + 4;
    memory[backward] = memory[forward] = weight;
    memory[backward + 2] = memory[forward + 2] = rate;
  }

  /** W and ω⁺ of the link that ends at a cell. */
  linkBefore(axis: number, cell: number): [weight: number, rate: number] {
    const [, row, plane] = this.strides;
    const at = this.linksOf(axis, cell % row, Math.floor((cell % plane) / row), Math.floor(cell / plane));
    return [this.kernel.memory[at], this.kernel.memory[at + 2]];
  }

  /** Starts the link after a cell at equilibrium but for a forward flux, of which `states` is the memory. */
  setFlux(axis: number, cell: number, equilibrium: number, flux: number, states: ArrayLike<number>): void {
    const { memory } = this.kernel;
    const { order, places } = this;
    for (const [end, side, sign] of [
      [cell, 1, 1],
      [cell + this.strides[axis], 0, -1],
    ]) {
      memory[places.cells + end + this.slot(axis, side, this.odd)] = equilibrium - (sign * flux) / 2;
      const first = places.memory + 4 * order * (this.axes * (end >> 1) + axis) + 2 * side + (end % 2);
      for (let j = 0; j < order; j++) memory[first + 4 * j] = sign * states[j];
    }
  }

  /** Empties the populations and their memories. */
  clear(): void {
    const { memory, cells, span } = this.places;
    this.kernel.memory.fill(0, memory, cells + span).fill(0, cells + FIELDS * span, this.tables[0].at);
  }

  /**
   * In one pass, ends a step of length `before` and starts one of length `after`: it sums the populations to T, takes
   * φ = T + lead (T - its last value), collides and streams. Returns the sum of volume x sink x T.
   */
  step(before: number, after: number, lead: number): number {
    const plan = 8 * PLAN * this.odd;
    this.odd ^= 1;
    return this.whole(plan, before, after, lead, GATHER + COLLIDE, this.axes, this.order);
  }

  /** The first half of `step`, without the sinks, for a caller that finds T and φ from the heat itself. */
  gather(before: number): void {
    this.kernel.exports.sweep(8 * PLAN * this.odd, before, 0, 0, GATHER, this.axes, this.order);
  }

  /** The second half. */
  collide(after: number): void {
    this.kernel.exports.sweep(8 * PLAN * this.odd, 0, after, 0, COLLIDE, this.axes, this.order);
    this.odd ^= 1;
  }

  private linksOf(axis: number, i: number, j: number, k: number): number {
    const { at, strides } = this.tables[axis];
    return at + 8 * (i >> 1) + (i & 1) + j * strides[1] + k * strides[2];
  }

  /** From a cell's population at rest to the one that comes and goes on one side. */
  private slot(axis: number, side: number, odd: number): number {
    const array = FIELDS + 2 * axis + (side ^ odd);
    return array * this.places.span + odd * (2 * side - 1) * this.strides[axis];
  }

  private writePlans(rowCount: number): void {
    const { rows, along, span, memory, cells } = this.places;
    const addresses = new Uint32Array(this.kernel.memory.buffer);
    for (const odd of [0, 1]) {
      const slots = this.tables.flatMap((_, axis) => [0, 1].map((side) => this.slot(axis, side, odd)));
      const plan = [rows, rows + ROW * rowCount, this.strides[1], along, span, memory, cells, ...slots];
      plan.forEach((doubles, n) => (addresses[2 * PLAN * odd + n] = 8 * doubles));
    }
  }

  private writeRows([first, second = [1], third = [1]]: LatticeShape['measures']): void {
    const { memory } = this.kernel;
    const { rows, along } = this.places;
    const addresses = new Uint32Array(memory.buffer);
    for (let i = 0; i < first.length; i++) {
      memory[along + PAIR * (i >> 1) + (i % 2)] = 1 / first[i];
      memory[along + PAIR * (i >> 1) + (i % 2) + 2] = first[i];
    }
    for (let row = 0; row < second.length * third.length; row++) {
      const [j, k] = [row % second.length, Math.floor(row / second.length)];
      const at = rows + ROW * row;
      this.tables.forEach((_, axis) => (addresses[2 * at + axis] = 8 * this.linksOf(axis, 0, j, k)));
      memory.set([1 / second[j], 1 / third[k], second[j] * third[k]], at + 2);
    }
  }
}
