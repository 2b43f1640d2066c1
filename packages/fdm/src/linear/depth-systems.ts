import { Banded, Tridiagonal } from '@thermolag/linalg';
import type { LateralAverages } from './averages.js';
import type { Lines } from './lines.js';

/** The systems B + Σ λₐ Cₐ along the depth, one for each lateral mode, laid end to end in one banded matrix. */
export class DepthSystems {
  private readonly matrix: Tridiagonal | Banded;
  private readonly modes: number;
  /** The present mode's diagonal. */
  private readonly diagonal: Float64Array;

  constructor(private readonly lines: Lines) {
    const { axes, length, bandwidth } = lines;
    this.modes = axes.reduce((all, { masses, heldEnds }) => all * (masses.length - heldEnds.filter(Boolean).length), 1);
    const size = this.modes * length;
    this.matrix = bandwidth === 1 ? new Tridiagonal(size) : new Banded(size, bandwidth, bandwidth);
    this.diagonal = new Float64Array(length);
  }

  factor({ band, weights }: LateralAverages, eigenvalues: readonly Float64Array[]): void {
    const { matrix, diagonal } = this;
    const { length, bandwidth } = this.lines;
    const free = this.withoutHeldSlots(band);
    const [below, middle, above] = [-1, 0, 1].map((reach) =>
      diagonal.map((_, slot) => free[slot * (2 * bandwidth + 1) + bandwidth + reach]),
    );
    if (matrix instanceof Banded) matrix.clear();
    for (let mode = 0; mode < this.modes; mode++) {
      diagonal.set(middle);
      for (let axis = 0, rest = mode; axis < weights.length; axis++) {
        const { length: count } = eigenvalues[axis];
        const [eigenvalue, weight] = [eigenvalues[axis][rest % count], weights[axis]];
        for (let slot = 0; slot < length; slot++) diagonal[slot] += eigenvalue * weight[slot];
        rest = Math.floor(rest / count);
      }
      if (matrix instanceof Banded) {
        this.addBand(matrix, mode * length, free);
      } else {
        matrix.lower.set(below, mode * length);
        matrix.diagonal.set(diagonal, mode * length);
        matrix.upper.set(above, mode * length);
      }
    }
    matrix.factor();
  }

  solve(modal: Float64Array): void {
    this.matrix.solve(modal);
  }

  /** The band with the rows and columns of the identity at held slots. */
  private withoutHeldSlots(band: Float64Array): Float64Array {
    const { bandwidth, heldSlots } = this.lines;
    const width = 2 * bandwidth + 1;
    return band.map((value, at) => {
      const [row, reach] = [Math.floor(at / width), (at % width) - bandwidth];
      return heldSlots[row] || heldSlots[row + reach] ? Number(reach === 0) : value;
    });
  }

  private addBand(matrix: Banded, first: number, band: Float64Array): void {
    const { length, bandwidth } = this.lines;
    for (let slot = 0, at = 0; slot < length; slot++) {
      for (let reach = -bandwidth; reach <= bandwidth; reach++, at++) {
        const value = reach === 0 ? this.diagonal[slot] : band[at];
        if (value !== 0) matrix.add(first + slot, first + slot + reach, value);
      }
    }
  }
}
