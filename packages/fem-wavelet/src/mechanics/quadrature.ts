// Fields at the quadrature points of all cells at once, and integrals against the fields' polynomials.
import type { Point } from '@thermolag/core';
import { invertJacobian, type Element, type Shape } from '@thermolag/core/internal';
import { multiply, type Matrix } from '@thermolag/linalg';
import { ruleOn } from '../galerkin/reference/quadrature.js';
import { tablesOf, type Table, type Tables } from '../galerkin/reference/tables.js';
import { lawOf, type Law } from './law.js';
import { propertiesOf, variablesOf } from './setting.js';
import { XI, type MixedSpace } from './space.js';

/** The cells of one shape. Their points follow one another from `first` on, `count` in each. */
interface Group {
  readonly cells: readonly number[];
  readonly first: number;
  readonly count: number;
}

export class Quadrature {
  readonly size: number;
  /** Each cell's first point, and its number of points. */
  readonly firsts: Int32Array;
  readonly counts: Int32Array;
  readonly weights: Float64Array;
  /** At 9 q + 3 j + i, the derivative of the reference coordinate j along the axis i. */
  readonly inverses: Float64Array;
  private readonly positions: Float64Array;
  private readonly groups: Group[] = [];
  private readonly tables = new Map<Element, Tables>();

  constructor(readonly space: MixedSpace) {
    const { cells: all, mapOf } = space.domain;
    [this.firsts, this.counts] = [new Int32Array(all.length), new Int32Array(all.length)];
    let size = 0;
    for (const kind of new Set<Shape>(all.map((cell) => cell.kind))) {
      const cells = [...all.keys()].filter((cell) => all[cell].kind === kind);
      const count = this.tablesIn(cells[0], 0).points.length;
      this.groups.push({ cells, first: size, count });
      for (const cell of cells) [this.firsts[cell], this.counts[cell], size] = [size, count, size + count];
    }
    this.size = size;
    [this.weights, this.positions, this.inverses] = [1, 3, 9].map((each) => new Float64Array(each * size));
    const [position, jacobian, inverse] = [3, 9, 9].map((length) => new Float64Array(length));
    all.forEach((_, cell) => {
      const [{ points, weights }, map] = [this.tablesIn(cell, 0), mapOf(cell)];
      points.forEach((point, i) => {
        const q = this.firsts[cell] + i;
        map(point, position, jacobian);
        this.weights[q] = weights[i] * Math.abs(invertJacobian(jacobian, 3, inverse));
        this.positions.set(position, 3 * q);
        this.inverses.set(inverse, 9 * q);
      });
    });
  }

  tablesIn(cell: number, field: number): Tables {
    const element = this.space.elementIn(cell, field);
    if (!this.tables.has(element))
      this.tables.set(element, tablesOf(element, undefined, ruleOn(element.shape, 2 * this.space.degree)));
    return this.tables.get(element)!;
  }

  pointAt(q: number): Point {
    return [this.positions[3 * q], this.positions[3 * q + 1], this.positions[3 * q + 2]];
  }

  /** At each point. In a material whose properties are constant they are all one object. */
  lawsAt(time: number): Law[] {
    const { setting, domain, places } = this.space;
    const laws = Array.from<Law>({ length: this.size });
    for (const material of new Set(domain.cells.map((cell) => cell.material))) {
      const properties = propertiesOf(setting.problem, material);
      const [stateAt, uniform] = [setting.statesFor(properties), variablesOf(properties).every((name) => name === 't')];
      let law: Law | undefined;
      domain.cells.forEach((own, cell) => {
        if (own.material !== material) return;
        for (let q = this.firsts[cell]; q < this.firsts[cell] + this.counts[cell]; q++) {
          if (!law || !uniform)
            law = lawOf(setting.problem, material, stateAt(this.pointAt(q), time), places[XI][cell] !== undefined);
          laws[q] = law;
        }
      });
    }
    return laws;
  }

  valuesOf(field: number, state: Float64Array): Float64Array {
    return this.gather(field, state, 1);
  }

  /** Three numbers at each point. */
  gradientsOf(field: number, state: Float64Array): Float64Array {
    const [slopes, m] = [this.gather(field, state, 3), this.inverses];
    for (let q = 0; q < this.size; q++) {
      const a = slopes[3 * q];
      const b = slopes[3 * q + 1];
      const c = slopes[3 * q + 2];
      for (let i = 0; i < 3; i++) slopes[3 * q + i] = a * m[9 * q + i] + b * m[9 * q + 3 + i] + c * m[9 * q + 6 + i];
    }
    return slopes;
  }

  /** Adds ∫ density φ for each of the field's polynomials φ. */
  addDensity(field: number, density: Float64Array, sums: Float64Array): void {
    const weighted = new Float64Array(this.size);
    for (let q = 0; q < this.size; q++) weighted[q] = density[q] * this.weights[q];
    this.scatter(field, weighted, 1, sums);
  }

  /** Adds ∫ flux · ∇φ. */
  addFlux(field: number, flux: Float64Array, sums: Float64Array): void {
    const [weighted, m] = [new Float64Array(3 * this.size), this.inverses];
    for (let q = 0; q < this.size; q++) {
      for (let j = 0, at = 9 * q; j < 3; j++, at += 3)
        weighted[3 * q + j] =
          this.weights[q] * (m[at] * flux[3 * q] + m[at + 1] * flux[3 * q + 1] + m[at + 2] * flux[3 * q + 2]);
    }
    this.scatter(field, weighted, 3, sums);
  }

  private tableOf({ cells }: Group, field: number, each: number): Table {
    const { values, gradients } = this.tablesIn(cells[0], field);
    return each === 1 ? values : gradients;
  }

  private gather(field: number, state: Float64Array, each: number): Float64Array {
    const result = new Float64Array(each * this.size);
    for (const group of this.groups) {
      const { byNode } = this.tableOf(group, field, each);
      const [rows, columns] = [group.cells.length, byNode.rows];
      const data = new Float64Array(rows * columns);
      group.cells.forEach((cell, row) => {
        const places = this.space.places[field][cell];
        for (let i = 0; places && i < columns; i++) if (places[i] >= 0) data[row * columns + i] = state[places[i]];
      });
      result.set(multiply({ rows, columns, data }, byNode).data, each * group.first);
    }
    return result;
  }

  private scatter(field: number, weighted: Float64Array, each: number, sums: Float64Array): void {
    for (const group of this.groups) {
      const { cells, first, count } = group;
      const own = weighted.subarray(each * first, each * (first + cells.length * count));
      const left: Matrix = { rows: cells.length, columns: each * count, data: own };
      const { columns, data } = multiply(left, this.tableOf(group, field, each).byPoint);
      cells.forEach((cell, row) => {
        const places = this.space.places[field][cell];
        for (let i = 0; places && i < columns; i++) if (places[i] >= 0) sums[places[i]] += data[row * columns + i];
      });
    }
  }
}
