// The integral equation with one kernel. Its state is dΦ/dn and Φ at the boundary's nodes, and then the coefficients
// of the source. The schemes differ in how they expand that source and integrate it.
import type { Point } from '@thermolag/core';
import { dot, joined, type Field, type Green, type Load, type Site } from '@thermolag/core/potential';
import { factored, times, type Parts } from './dense.js';
import type { Kernel } from './kernels.js';
import type { Surface } from './surface.js';

/** A source as a sum of functions, whose coefficients follow from its values at the sites. */
export interface Expansion {
  readonly sites: readonly Site[];
  readonly size: number;
  /** Ends the rows that the surface has begun: for each target and function, the integral of the kernel times it. */
  writeRows(kernel: Kernel, targets: readonly Point[], rows: Parts, equation: boolean): void;
  /** The functions at the sites, and then any further conditions. Absent where the coefficients are the values. */
  interpolation?(): Float64Array;
}

/** In the frame. */
export class Equation {
  private readonly width: number;
  private readonly atFaces: Parts;
  private rowsAtSites: Parts | undefined;

  constructor(
    private readonly surface: Surface,
    private readonly expansion: Expansion,
    private readonly kernel: Kernel,
  ) {
    this.width = 2 * surface.faces.length + expansion.size;
    this.atFaces = this.rowsAt(surface.collocations, true);
  }

  readonly readerAt = (point: Point): ((field: Field) => number) => {
    const [re, im] = this.rowsAt([this.surface.frame.scaled(point)], false);
    const row = im
      ? joined(
          re,
          im.map((value) => -value),
        )
      : re;
    return ({ state }) => dot(row, state);
  };

  /** `reaction` is what the kernel leaves of the medium's. It makes the source depend on Φ, and so an unknown. */
  factor(reaction: number, exchanges: Float64Array): Green {
    const { surface, expansion, width } = this;
    const { faces, slopes, frame } = surface;
    const count = faces.length;
    const coupled = reaction !== 0 || expansion.interpolation !== undefined;
    const size = count + (coupled ? expansion.size : 0);
    const held = faces.map(({ condition }) => condition?.held !== undefined);
    // The unknown of a face is dΦ/dn where it is held, and Φ elsewhere.
    const intoSlope = Float64Array.from(held, (isHeld, j) => (isHeld ? 1 : -exchanges[j] * slopes[j]));
    const intoValue = Float64Array.from(held, (isHeld) => (isHeld ? 0 : 1));
    const scaledReaction = reaction * frame.length ** 2;

    // The coefficients of cells are f - reaction Φ, which gives Φ at no cost, and with all its digits unless that is small.
    const direct = scaledReaction > 1 && !expansion.interpolation;

    const matrix = this.kernel.map(() => new Float64Array(size * size));
    const writeRows = (rows: Parts, first: number, factor: number): void => {
      rows.forEach((from, part) => {
        const to = matrix[part];
        for (let i = 0; i * width < from.length; i++) {
          const [source, target] = [i * width, (first + i) * size];
          for (let j = 0; j < count; j++)
            to[target + j] = factor * (from[source + j] * intoSlope[j] + from[source + count + j] * intoValue[j]);
          for (let j = count; j < size; j++) to[target + j] = factor * from[source + count + j];
        }
      });
    };
    writeRows(this.atFaces, 0, 1);
    if (reaction !== 0) writeRows(this.atSites, count, scaledReaction);
    if (coupled) this.addInterpolation(matrix[0], size);
    surface.tick();
    const solveFor = factored(matrix, size);

    const solve = (load: Load): Field => {
      const state = this.kernel.map(() => new Float64Array(width));
      const [known] = state;
      const source = load.sites.map((value) => value * frame.length ** 2);
      load.faces.forEach((value, j) => (held[j] ? (known[count + j] = value) : (known[j] = value * slopes[j])));
      if (!coupled) known.set(source, 2 * count);
      const rhs = state.map(() => new Float64Array(size));
      if (coupled) rhs[0].set(source, count);
      const subtract = (rows: Parts, first: number, factor: number): void =>
        times(rows, [coupled ? known.subarray(0, 2 * count) : known], width).forEach((part, p) =>
          part.forEach((value, i) => (rhs[p][first + i] -= factor * value)),
        );
      if (known.some(Boolean)) {
        subtract(this.atFaces, 0, 1);
        if (reaction !== 0) subtract(this.atSites, count, scaledReaction);
      }
      solveFor(rhs).forEach((unknowns, part) => {
        for (let j = 0; j < count; j++) {
          state[part][j] += intoSlope[j] * unknowns[j];
          state[part][count + j] += intoValue[j] * unknowns[j];
        }
        state[part].set(unknowns.subarray(count), 2 * count);
      });
      let atSites: Float64Array | undefined;
      return {
        sites: () =>
          (atSites ??= direct
            ? source.map((f, i) => (f - known[2 * count + i]) / scaledReaction)
            : times(this.atSites, state, width)[0]),
        faces: known.subarray(count, 2 * count),
        state: state.length > 1 ? joined(...state) : known,
      };
    };
    return { solve, readerAt: this.readerAt };
  }

  private get atSites(): Parts {
    const { surface, expansion } = this;
    return (this.rowsAtSites ??= this.rowsAt(
      expansion.sites.map(({ point }) => surface.frame.scaled(point)),
      false,
    ));
  }

  private addInterpolation(matrix: Float64Array, size: number): void {
    const { size: functions, interpolation } = this.expansion;
    const [first, values] = [size - functions, interpolation?.()];
    for (let i = 0; i < functions; i++) {
      const row = (first + i) * size + first;
      if (!values) matrix[row + i] += 1;
      else for (let j = 0; j < functions; j++) matrix[row + j] += values[i * functions + j];
    }
  }

  private rowsAt(targets: readonly Point[], equation: boolean): Parts {
    const rows = this.kernel.map(() => new Float64Array(targets.length * this.width));
    if (targets.length === 0) return rows;
    this.surface.writeRows(this.kernel, targets, rows, equation);
    this.expansion.writeRows(this.kernel, targets, rows, equation);
    return rows;
  }
}
