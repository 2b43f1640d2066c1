// The integral equation at one point and one frequency, as a linear form in the unknowns.
import { complex, multiply, type Complex, type ComplexVector } from '@thermolag/linalg';
import { BiotKernel } from './biot.js';
import { Forces } from './forces.js';
import { BLOCK } from './kernel.js';
import { coefficientsAt, wavesAt, type Coefficients } from './medium.js';
import { Moments } from './moments.js';
import { SplitKernel } from './split.js';
import { fieldsOf, unknownsOf, type Cell, type FrequencyTask, type Side, type Target } from './task.js';

const { mul, sub, neg } = complex;

/** A cell's integrand is less singular than an element's, and its errors do not add up along the boundary. */
const CELL_DIGITS = 0.7;

export class Rows {
  /** A row for each field, with a column for each unknown and a last one for all that is given. */
  readonly rows: ComplexVector;
  readonly width: number;
  private readonly fields: number;
  private readonly onSides: Moments;
  /** The first of an isotropic body with forces, and the second of an anisotropic one. */
  private readonly forces?: Forces;
  private readonly inCells?: Moments;
  private readonly coefficients: Coefficients;
  /** What the pressure's kernel leaves out, in an anisotropic body: the factors of div u and of p. */
  private readonly source: readonly Complex[];
  /** U and T for each polynomial of a side. */
  private readonly blocks: Float64Array;

  constructor(private readonly task: FrequencyTask) {
    const { layout, effort, s } = task;
    const { medium, sides, cells } = layout;
    const slow = wavesAt(medium, s)[1];
    const kernel = medium.isotropic
      ? new BiotKernel(medium, s, effort)
      : new SplitKernel(medium.stiffness, complex.sqrt(slow), effort);
    const { resistance, coupling, storage } = (this.coefficients = coefficientsAt(medium, s));
    this.source = [mul(resistance, coupling), sub(storage, slow)];
    this.fields = fieldsOf(medium);
    this.width = unknownsOf(medium, layout.nodes.length, layout.inner.length) + 1;
    this.rows = { re: new Float64Array(this.fields * this.width), im: new Float64Array(this.fields * this.width) };
    this.onSides = new Moments(sides, kernel, effort);
    const inCells = { ...effort, digits: CELL_DIGITS * effort.digits };
    const first = task.data.re.length - 3 * cells.length * (cells[0]?.nodes.length ?? 0) ** 3;
    const force = { re: task.data.re.subarray(first), im: task.data.im.subarray(first) };
    if (!(kernel instanceof BiotKernel)) this.inCells = new Moments(cells, kernel, inCells);
    else if (cells.length > 0) this.forces = new Forces(cells, kernel, inCells, force);
    this.blocks = new Float64Array(this.onSides.values.length);
  }

  /**
   * Makes the rows give the fields at an inner point, or 0 at a node. The singular part of T times the fields at the nearest
   * point of the boundary is known exactly, and taking it out leaves no strongly singular integral.
   */
  write({ point, columns, weights }: Target, isInner: boolean): void {
    const { onSides, inCells, fields } = this;
    const { layout, data } = this.task;
    for (const sums of [this.rows.re, this.rows.im, onSides.rigid]) sums.fill(0);
    let given = 4 * layout.nodes.length;
    layout.sides.forEach((side, index) => {
      onSides.integrate(index, point);
      this.addSide(side, given);
      given += 3 * side.columns.length;
    });
    if (this.forces) this.add(this.width - 1, this.forces.at(point), 0, 1, 0);
    layout.cells.forEach(({ unknowns }, index) => {
      if (!unknowns) return;
      const { values } = inCells!;
      inCells!.integrate(index, point);
      for (let at = 0; at < values.length; at += BLOCK)
        for (let j = 0; j < 3; j++, given++)
          this.add(this.width - 1, values, at + 8 * j, data.re[given], data.im[given]);
      this.addCoupling(unknowns);
    });
    for (let k = 0; k < 4 && isInner; k++) onSides.rigid[10 * k] += 1;
    columns.forEach((node, i) => {
      for (let j = 0; j < fields; j++) this.addField(node, j, onSides.rigid, 8 * j, weights[i], 0);
    });
  }

  /** Adds a column of a block, times a complex factor, to a column of the rows. */
  private add(column: number, block: Float64Array, from: number, re: number, im: number): void {
    const { rows, width } = this;
    for (let k = 0, at = column; k < this.fields; k++, at += width, from += 2) {
      rows.re[at] += re * block[from] - im * block[from + 1];
      rows.im[at] += re * block[from + 1] + im * block[from];
    }
  }

  /** The same, times a field at a node, whether that is given or unknown. */
  private addField(node: number, j: number, block: Float64Array, from: number, re: number, im: number): void {
    const { layout, data } = this.task;
    const at = 4 * node + j;
    if (!layout.held[at]) this.add(this.fields * node + j, block, from, re, im);
    else
      this.add(this.width - 1, block, from, re * data.re[at] - im * data.im[at], re * data.im[at] + im * data.re[at]);
  }

  private addSide({ links, columns, normals }: Side, given: number): void {
    const { fields } = this;
    const { layout, data } = this.task;
    const { held, medium } = layout;
    const blocks = this.polynomialBlocks(links, columns.length);
    const pores = medium.isotropic ? undefined : medium.pores;
    const pull = mul(this.coefficients.resistance, this.coefficients.drag);
    for (let a = 0; a < columns.length; a++, given += 3) {
      const node = columns[a];
      for (let j = 0; j < fields; j++) {
        const U = 2 * BLOCK * a + 8 * j;
        this.addField(node, j, blocks, U + BLOCK, -1, 0);
        if (held[4 * node + j]) {
          this.add(fields * node + j, blocks, U, 1, 0);
        } else if (j < 3) {
          this.add(this.width - 1, blocks, U, data.re[given + j], data.im[given + j]);
          // The split kernel's loads are the skeleton's traction, and the flow that the pressure alone drives.
          if (pores) this.addField(node, 3, blocks, U, pores.biotCoefficient * normals[a][j], 0);
        } else if (pores) {
          for (let i = 0; i < 3; i++)
            this.addField(node, i, blocks, U, pull.re * normals[a][i], pull.im * normals[a][i]);
        }
      }
    }
  }

  private polynomialBlocks(links: Side['links'], count: number): Float64Array {
    const { blocks } = this;
    const { values } = this.onSides;
    if (links.length === 0) return values;
    blocks.fill(0, 0, 2 * BLOCK * count);
    for (const [node, polynomial, weight] of links)
      for (let c = 0; c < 2 * BLOCK; c++) blocks[2 * BLOCK * polynomial + c] += weight * values[2 * BLOCK * node + c];
    return blocks;
  }

  /** The forces -coupling grad p - inertia u, and the source. */
  private addCoupling({ points, operator }: NonNullable<Cell['unknowns']>): void {
    const { fields, source } = this;
    const { data } = multiply(operator, { rows: operator.columns, columns: BLOCK, data: this.inCells!.values });
    const [coupling, inertia] = [this.coefficients.coupling, this.coefficients.inertia].map(neg);

    points.forEach((point, a) => {
      const [column, plain] = [fields * (this.task.layout.nodes.length + point), BLOCK * a];
      for (let j = 0; j < 3; j++) {
        const derivative = plain + BLOCK * points.length * (j + 1);
        this.add(column + j, data, plain + 8 * j, inertia.re, inertia.im);
        if (fields < 4) continue;
        this.add(column + 3, data, derivative + 8 * j, coupling.re, coupling.im);
        this.add(column + j, data, derivative + 24, source[0].re, source[0].im);
      }
      if (fields === 4) this.add(column + 3, data, plain + 24, source[1].re, source[1].im);
    });
  }
}
