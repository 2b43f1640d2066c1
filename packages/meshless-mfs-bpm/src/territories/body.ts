// The four formulations of Ma and Qin (2007). Each gives Φ = ∫ u* single - ∫ du*/dn double with two densities: the
// slope and the value of Φ in the direct ones, and a single or a double layer alone in the indirect ones.
import type { Point } from '@thermolag/core';
import { distanceBetween } from '@thermolag/core/internal';
import {
  dot,
  joined,
  lagrangeAt,
  type Body,
  type Field,
  type Green,
  type Medium,
  type Work,
} from '@thermolag/core/potential';
import { factorLU } from '@thermolag/linalg';
import { eachSample, F, G, H, NEAR, T, writeIntegrals, writeKernels } from './integrals.js';
import type { Territory } from './territories.js';

export interface Formulation {
  readonly direct: boolean;
  readonly hypersingular: boolean;
}

/** Nearer the boundary than this part of a territory, values are extrapolated from that depth and its multiples. */
const SHALLOW = 0.4;
const DEPTHS = [1, 2, 3];

export class BoundaryPoints implements Body {
  /** There is no source, so one site stands for all. */
  readonly sites: readonly Territory[];
  readonly unknowns: number;
  readonly solved = false;
  readonly patience = 10;
  /** Rows of the two matrices that the formulation needs. */
  private readonly first: Float64Array;
  private readonly second: Float64Array;
  lastField: Field | undefined;

  constructor(
    private readonly work: Work,
    readonly faces: readonly Territory[],
    private readonly formulation: Formulation,
  ) {
    const { direct, hypersingular } = formulation;
    const count = (this.unknowns = faces.length);
    this.sites = faces.slice(0, 1);
    const kinds = direct ? (hypersingular ? [F, H] : [G, T]) : hypersingular ? [T, H] : [G, F];
    const [matrices, integrals] = [kinds.map(() => new Float64Array(count * count)), new Float64Array(4)];
    faces.forEach(({ place, normal }, i) => {
      if (i % 32 === 0) work.tick();
      for (let j = 0; j < count; j++) {
        writeIntegrals(integrals, faces[j], place, normal);
        matrices[0][i * count + j] = integrals[kinds[0]];
        matrices[1][i * count + j] = integrals[kinds[1]];
      }
      // The rows of T + 1/2 and of H sum to 0, since a constant has no flux. That gives their singular entries.
      kinds.forEach((kind, which) => {
        const row = matrices[which].subarray(i * count, (i + 1) * count);
        if (kind !== T && kind !== H) return;
        row[i] = 0;
        row[i] = -row.reduce((sum, value) => sum + value) - (kind === T ? 0.5 : 0);
      });
    });
    [this.first, this.second] = matrices;
  }

  greenOf({ exchanges }: Medium): Green {
    const { faces, first, second, formulation, unknowns: count } = this;
    const { direct, hypersingular } = formulation;
    const held = faces.map(({ condition }) => condition?.held !== undefined);
    const rates = faces.map(({ slope }, j) => exchanges[j] * slope);
    const [sign, half] = [hypersingular ? -1 : 1, (i: number, j: number): number => (i === j ? 0.5 : 0)];
    // Direct: what multiplies the slope and the value in an equation. Indirect: the value and the slope of a density.
    const ofFirst = (i: number, j: number): number =>
      direct
        ? first[i * count + j] - (hypersingular ? half(i, j) : 0)
        : sign * first[i * count + j] + (hypersingular ? half(i, j) : 0);
    const ofSecond = (i: number, j: number): number =>
      (direct ? -1 : sign) * (second[i * count + j] + (hypersingular ? 0 : half(i, j)));
    const data = new Float64Array(count * count);
    for (let i = 0; i < count; i++) {
      for (let j = 0; j < count; j++) {
        const own = direct ? j : i;
        data[i * count + j] = held[own]
          ? ofFirst(i, j)
          : ofSecond(i, j) + (direct ? -1 : 1) * rates[own] * ofFirst(i, j);
      }
    }
    const factors = factorLU({ rows: count, columns: count, data });
    const sumOf = (entry: (i: number, j: number) => number, vector: Float64Array): Float64Array =>
      vector.map((_, i) => vector.reduce((sum, value, j) => sum + entry(i, j) * value, 0));
    const solve: Green['solve'] = (load) => {
      const given = load.faces.map((value, j) => (held[j] ? value : value * faces[j].slope));
      const found = factors.solve(direct ? sumOf((i, j) => -(held[j] ? ofSecond(i, j) : ofFirst(i, j)), given) : given);
      const values = direct ? found.map((value, j) => (held[j] ? given[j] : value)) : sumOf(ofFirst, found);
      const none = new Float64Array(count);
      const slopes = found.map((value, j) => (held[j] ? value : given[j] - rates[j] * value));
      const state = direct ? joined(slopes, values) : hypersingular ? joined(none, found) : joined(found, none);
      return (this.lastField = { sites: () => values.subarray(0, 1), faces: values, state });
    };
    return { solve, readerAt: this.readerAt };
  }

  /** Of Φ in the last solve, in physical units. */
  gradientAt(point: Point): number[] {
    const { units } = this.work.frame;
    return units.map(
      (unit, axis) =>
        dot(
          this.rowAt(
            point,
            units.map((_, i) => Number(i === axis)),
          ),
          this.lastField!.state,
        ) / unit,
    );
  }

  private readonly readerAt = (point: Point): ((field: Field) => number) => {
    const row = this.rowAt(point);
    return ({ state }) => dot(row, state);
  };

  /** For Φ, or for its slope along a direction. */
  private rowAt(point: Point, direction?: Point): Float64Array {
    const y = this.work.frame.scaled(point);
    const close = this.faces.filter(({ place, lengths }) => distanceBetween(place, y) < Math.max(...lengths));
    const depthBelow = ({ place, normal }: Territory): number =>
      normal.reduce((sum, n, axis) => sum + n * (place[axis] - y[axis]), 0);
    const shallow = close.filter((own) => depthBelow(own) < SHALLOW * Math.min(...own.lengths));
    if (shallow.length === 0) return this.rowWithin(y, direction);
    // At a corner this points away from all the faces that meet there.
    const normals = shallow.filter(
      (own, i) => !shallow.slice(0, i).some(({ normal }) => distanceBetween(normal, own.normal) < 0.5),
    );
    const step = SHALLOW * Math.min(...shallow.flatMap(({ lengths }) => lengths));
    const inward = y.map((_, axis) => -step * normals.reduce((sum, { normal }) => sum + normal[axis], 0));
    const weights = lagrangeAt(DEPTHS, 0);
    const rows = DEPTHS.map((depth) =>
      this.rowWithin(
        y.map((x, axis) => x + depth * inward[axis]),
        direction,
      ),
    );
    return rows[0].map((_, j) => rows.reduce((sum, row, i) => sum + weights[i] * row[j], 0));
  }

  /** Nearby, the densities follow the moving elements. Steps between territories would show in the gradient. */
  private rowWithin(y: Point, direction?: Point): Float64Array {
    const { faces, unknowns: count } = this;
    const [row, kernels] = [new Float64Array(2 * count), new Float64Array(4)];
    const [single, double] = direction ? [F, H] : [G, T];
    const add = (j: number, weight: number): void => {
      row[j] += weight * kernels[single];
      row[count + j] -= weight * kernels[double];
    };
    let nearest = 0;
    faces.forEach((territory, j) => {
      const { place, normal, measure, lengths, element } = territory;
      const distance = distanceBetween(place, y);
      if (distance < distanceBetween(faces[nearest].place, y)) nearest = j;
      if (distance > NEAR * Math.max(lengths[0], lengths[1] ?? 0)) {
        writeKernels(kernels, y, direction ?? y, place, normal, measure);
        return add(j, 1);
      }
      eachSample(territory, y, (sample, weight) => {
        writeKernels(kernels, y, direction ?? y, sample.place, sample.normal, weight);
        element.forEach((k, i) => add(k, sample.weights[i]));
      });
    });
    // A constant double layer gives 1 inside and has no gradient, which takes out the largest error of the quadrature.
    row[count + nearest] += (direction ? 0 : 1) - row.subarray(count).reduce((sum, value) => sum + value);
    return row;
  }
}
