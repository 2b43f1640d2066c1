import { Banded, Tridiagonal } from '@thermolag/linalg';
import type { Lines } from './lines.js';

/**
 * The systems B + Σ λₐ Cₐ along the depth, one for each lateral mode. Each is factored when it is solved: that costs
 * little beside the transforms, where keeping the factors would double the solver's memory.
 */
export class DepthSystems {
  private readonly matrix: Tridiagonal | Banded;
  /** B, from its lowest diagonal to its highest, with the identity's rows and columns at held slots. */
  private readonly diagonals: readonly Float64Array[];
  /** The present mode's main diagonal and right-hand side. */
  private readonly diagonal: Float64Array;
  private readonly line: Float64Array;
  private weights: readonly Float64Array[] = [];

  constructor(private readonly lines: Lines) {
    const { length, bandwidth } = lines;
    this.matrix = bandwidth === 1 ? new Tridiagonal(length) : new Banded(length, bandwidth, bandwidth);
    this.diagonals = Array.from({ length: 2 * bandwidth + 1 }, () => new Float64Array(length));
    this.diagonal = new Float64Array(length);
    this.line = new Float64Array(length);
  }

  /** Takes up B and the Cₐ, laid out as in `LateralAverages`. */
  update(band: Float64Array, weights: readonly Float64Array[]): void {
    const { length, bandwidth, heldSlots } = this.lines;
    this.weights = weights;
    this.diagonals.forEach((entries, k) => {
      for (let slot = 0; slot < length; slot++) {
        const held = heldSlots[slot] || heldSlots[slot + k - bandwidth];
        entries[slot] = held ? Number(k === bandwidth) : band[slot * this.diagonals.length + k];
      }
    });
  }

  solve(modal: Float64Array, eigenvalues: readonly Float64Array[]): void {
    const { matrix, line } = this;
    for (let mode = 0, first = 0; first < modal.length; mode++, first += line.length) {
      this.findDiagonal(mode, eigenvalues);
      if (matrix instanceof Banded) this.fillBanded(matrix);
      else this.fillTridiagonal(matrix);
      matrix.factor();
      for (let slot = 0; slot < line.length; slot++) line[slot] = modal[first + slot];
      matrix.solve(line);
      modal.set(line, first);
    }
  }

  private findDiagonal(mode: number, eigenvalues: readonly Float64Array[]): void {
    const { diagonal, weights } = this;
    diagonal.set(this.diagonals[this.lines.bandwidth]);
    for (let axis = 0, rest = mode; axis < weights.length; axis++) {
      const count = eigenvalues[axis].length;
      const eigenvalue = eigenvalues[axis][rest % count];
      const weight = weights[axis];
      for (let slot = 0; slot < diagonal.length; slot++) diagonal[slot] += eigenvalue * weight[slot];
      rest = Math.floor(rest / count);
    }
  }

  private fillTridiagonal(matrix: Tridiagonal): void {
    matrix.lower.set(this.diagonals[0]);
    matrix.diagonal.set(this.diagonal);
    matrix.upper.set(this.diagonals[2]);
  }

  private fillBanded(matrix: Banded): void {
    const { length, bandwidth } = this.lines;
    matrix.clear();
    for (let reach = -bandwidth; reach <= bandwidth; reach++) {
      const entries = reach === 0 ? this.diagonal : this.diagonals[bandwidth + reach];
      for (let slot = 0; slot < length; slot++) if (entries[slot] !== 0) matrix.add(slot, slot + reach, entries[slot]);
    }
  }
}
