// The solves in depth for one load, each of them made once: at one value of s and one lateral wave number.
import type { Complex } from '@thermolag/linalg';
import type { Body, Gauge } from '../body.js';
import type { Squares } from '../layer.js';
import type { Heating, Pattern } from '../loads.js';
import { rebuiltFields, transformOf, type Transform } from '../transform.js';

/** The most numbers that are kept of the fields at depths that have been read. */
const STORE_SIZE = 2 ** 23;

/** A table with a row for each value of s, which holds `width` numbers for each column. NaN marks what is not known. */
class Table {
  size = 0;
  private readonly rows = new Map<Complex, Float64Array>();

  constructor(readonly width: number) {}

  row(s: Complex, columns: number): Float64Array {
    const known = this.rows.get(s);
    if (known && known.length >= columns * this.width) return known;
    const row = new Float64Array(columns * this.width).fill(NaN);
    if (known) row.set(known);
    this.size += row.length - (known?.length ?? 0);
    this.rows.set(s, row);
    return row;
  }
}

function write(row: Float64Array, first: number, values: readonly Complex[]): void {
  for (let i = 0; i < values.length; i++) {
    row[first + 2 * i] = values[i].re;
    row[first + 2 * i + 1] = values[i].im;
  }
}

/** Values of s are told apart by identity. */
export class Columns {
  solves = 0;
  private readonly squares: Squares[] = [];
  private readonly indices = new Map<string, number>();
  private readonly transform: Transform;
  private readonly heating: readonly (readonly Heating[])[];
  /** Where the weights of each layer's free solutions begin: there are two, both complex, for each conductor. */
  private readonly offsets = [0];
  private readonly weights: Table;
  private readonly depths = new Map<number, Table>();
  private stored = 0;

  constructor(
    private readonly body: Body,
    pattern: Pattern,
  ) {
    this.transform = transformOf(body, [pattern]);
    this.heating = body.strata.map((_, layer) => pattern.heating.filter((part) => part.layer === layer));
    body.strata.forEach(({ carriers }, layer) => {
      this.offsets.push(this.offsets[layer] + 4 * carriers.filter(({ conducts }) => conducts).length);
    });
    this.weights = new Table(this.offsets[body.strata.length]);
  }

  indexOf(squares: Squares): number {
    const key = squares.join();
    const index = this.indices.get(key) ?? this.squares.push(squares) - 1;
    this.indices.set(key, index);
    return index;
  }

  /** The fields at a gauge's depth, by column and field, as real and imaginary parts. The `wanted` columns are filled in. */
  fieldsAt(s: Complex, { layer, r }: Gauge, wanted: readonly number[]): Float64Array {
    const stratum = this.body.strata[layer];
    if (this.stored > STORE_SIZE) this.forgetDepths();
    const table = this.depths.get(r) ?? new Table(2 * stratum.carriers.length);
    this.depths.set(r, table);
    this.stored -= table.size;
    const row = table.row(s, this.squares.length);
    this.stored += table.size;
    const weights = this.weights.row(s, this.squares.length);
    for (const column of wanted) {
      if (!Number.isNaN(row[column * table.width])) continue;
      const squares = this.squares[column];
      const first = column * this.weights.width;
      if (Number.isNaN(weights[first])) {
        write(weights, first, this.transform(s, squares).answers[0].weights);
        this.solves++;
      }
      const own = { weights, first: first + this.offsets[layer] };
      write(row, column * table.width, rebuiltFields(stratum, this.heating[layer], { s, squares }, own, r));
    }
    return row;
  }

  private forgetDepths(): void {
    this.depths.clear();
    this.stored = 0;
  }
}
