import { range } from '@thermolag/core/internal';
import { multiply, type Matrix } from '@thermolag/linalg';
import { transposed, type Tables } from '../galerkin/reference/tables.js';
import { formOf, TRAITS } from './form.js';
import type { Law } from './law.js';
import type { Quadrature } from './quadrature.js';
import { SOLVED } from './space.js';

/** Jacobians that differ by less than this part are one. */
const AFFINE = 1e-11;

/** One trait of each polynomial at each point, on the reference cell. */
function traitOf({ values, gradients }: Tables, trait: number): Matrix {
  if (trait === 0) return values.byPoint;
  const { rows, columns } = values.byPoint;
  const data = new Float64Array(rows * columns);
  for (let q = 0, at = (trait - 1) * columns; q < rows; q++, at += 3 * columns)
    data.set(gradients.byPoint.data.subarray(at, at + columns), q * columns);
  return { rows, columns, data };
}

/** An element's traits, and the integrals of their products with those of another. */
class Traits {
  readonly byPoint: readonly Matrix[];
  readonly byNode: readonly Matrix[];
  private readonly products = new Map<Traits, Float64Array[]>();

  constructor(private readonly tables: Tables) {
    this.byPoint = range(4).map((trait) => traitOf(tables, trait));
    this.byNode = this.byPoint.map(transposed);
  }

  product(a: number, other: Traits, b: number): Float64Array {
    const known = this.products.get(other) ?? this.products.set(other, []).get(other)!;
    if (!known[4 * a + b]) {
      const { rows, columns, data } = other.byPoint[b];
      const weighted = data.map((value, at) => value * this.tables.weights[Math.floor(at / columns)]);
      known[4 * a + b] = multiply(this.byNode[a], { rows, columns, data: weighted }).data;
    }
    return known[4 * a + b];
  }
}

function addScaled(to: Float64Array, at: number, factor: number, from: Float64Array, count: number): void {
  for (let i = at; i < at + count; i++) to[i] += factor * from[i];
}

/** Writes the transposed block, by strips of rows that stay in the cache. */
function putMirrored(block: Float64Array, rows: number, columns: number, to: Float64Array, stride: number): void {
  for (let top = 0; top < rows; top += 16) {
    const end = Math.min(rows, top + 16);
    for (let j = 0; j < columns; j++) for (let i = top; i < end; i++) to[j * stride + i] = block[i * columns + j];
  }
}

/** The matrices of the form on the cells, over `unknownsOf`. */
export class CellMatrices {
  private readonly traits = new Map<Tables, Traits>();
  private matrix = new Float64Array(0);

  constructor(
    private readonly quadrature: Quadrature,
    private readonly laws: readonly Law[],
    private readonly sigma: number,
  ) {}

  /** The array is valid until the next call. */
  of(cell: number): Float64Array {
    const { quadrature } = this;
    const fields = SOLVED.filter((field) => quadrature.space.places[field][cell]);
    const traits = fields.map((field) => this.traitsOf(quadrature.tablesIn(cell, field)));
    const sizes = traits.map(({ byNode }) => byNode[0].rows);
    const starts = range(fields.length + 1).map((f) => sizes.slice(0, f).reduce((sum, size) => sum + size, 0));
    const size = starts[fields.length];
    if (this.matrix.length < size * size) this.matrix = new Float64Array(size * size);
    const { matrix } = this;
    const forms = this.formsOn(cell);
    fields.forEach((field, f) => {
      for (let g = f; g < fields.length; g++) {
        const block = blockOf(forms, 4 * (field * TRAITS + fields[g]), traits[f], traits[g]);
        const [top, left, rows, columns] = [starts[f], starts[g], sizes[f], sizes[g]];
        for (let i = 0; i < rows; i++)
          matrix.set(block.subarray(i * columns, (i + 1) * columns), (top + i) * size + left);
        if (g > f) putMirrored(block, rows, columns, matrix.subarray(left * size + top), size);
      }
    });
    return matrix;
  }

  private traitsOf(tables: Tables): Traits {
    return this.traits.get(tables) ?? this.traits.set(tables, new Traits(tables)).get(tables)!;
  }

  /** The form in reference coordinates: at each point with its weight, or just once where it is the same at all. */
  private formsOn(cell: number): Float64Array[] {
    const { quadrature, laws, sigma } = this;
    const { inverses, weights } = quadrature;
    const [first, count] = [quadrature.firsts[cell], quadrature.counts[cell]];
    const inverseAt = (q: number): Float64Array => inverses.subarray(9 * q, 9 * q + 9);
    const slack = AFFINE * Math.hypot(...inverseAt(first));
    let uniform = laws[first] === laws[first + 1];
    for (let i = 9; uniform && i < 9 * count; i++)
      uniform = Math.abs(inverses[9 * first + i] - inverses[9 * first + (i % 9)]) <= slack;
    const form = formOf(laws[first], sigma);
    if (uniform) return [pulledBack(form, inverseAt(first), weights[first] / quadrature.tablesIn(cell, 0).weights[0])];
    return range(count).map((i) => {
      const law = laws[first + i];
      return pulledBack(law === laws[first] ? form : formOf(law, sigma), inverseAt(first + i), weights[first + i]);
    });
  }
}

function pulledBack(form: Float64Array, m: Float64Array, weight: number): Float64Array {
  const result = new Float64Array(form.length);
  for (let i = 0; i < form.length; i++) result[i] = weight * form[i];
  const turn = (at: number, step: number): void => {
    const x = result[at];
    const y = result[at + step];
    const z = result[at + 2 * step];
    for (let j = 0; j < 3; j++) result[at + j * step] = m[3 * j] * x + m[3 * j + 1] * y + m[3 * j + 2] * z;
  };
  for (let row = 0; row < TRAITS; row++) for (let at = 1; at < TRAITS; at += 4) turn(row * TRAITS + at, 1);
  for (let at = 1; at < TRAITS; at += 4)
    for (let column = 0; column < TRAITS; column++) turn(at * TRAITS + column, TRAITS);
  return result;
}

/** Between two fields, whose factors start at `corner` in each form. */
function blockOf(forms: readonly Float64Array[], corner: number, left: Traits, right: Traits): Float64Array {
  const { rows, columns } = right.byPoint[0];
  const block = new Float64Array(left.byNode[0].rows * columns);
  for (let a = 0; a < 4; a++) {
    let data: Float64Array | undefined;
    for (let b = 0; b < 4; b++) {
      for (let q = 0; q < forms.length; q++) {
        const factor = forms[q][corner + a * TRAITS + b];
        if (factor === 0) continue;
        if (forms.length === 1) addScaled(block, 0, factor, left.product(a, right, b), block.length);
        else
          addScaled((data ??= new Float64Array(rows * columns)), q * columns, factor, right.byPoint[b].data, columns);
      }
    }
    if (data) addScaled(block, 0, 1, multiply(left.byNode[a], { rows, columns, data }).data, block.length);
  }
  return block;
}
