import { SolveError, type RunContext } from '@thermolag/core';
import { CellFactors, SingularMatrixError } from '@thermolag/linalg';
import { CellMatrices } from './cell-matrix.js';
import type { Law } from './law.js';
import { Quadrature } from './quadrature.js';
import type { MixedSpace } from './space.js';

/** For the factors of one level. */
const MOST_BYTES = 2.3e9;

/** More than one core does in a second, so that a factorisation is only forgone if it surely outlasts the budget. */
const OPERATIONS_PER_SECOND = 3e10;

/** On the diagonal of a held unknown. Beside it the rest of the row vanishes in round-off. */
const PENALTY = 1e80;

export function tooLarge(): SolveError {
  return new SolveError('out-of-budget', 'Finer elements would need more memory than fem allows itself.');
}

/** The equations of one stage in time, or of a static problem. */
export class System {
  readonly quadrature: Quadrature;
  laws: readonly Law[];
  private readonly factors: CellFactors;
  private readonly unknowns: readonly Int32Array[];
  /** For each held unknown, the sum of the penalties of its cells. */
  private readonly penalties = new Map<number, number>();

  constructor(
    readonly space: MixedSpace,
    run?: RunContext,
  ) {
    this.unknowns = space.domain.cells.map((_, cell) => space.unknownsOf(cell));
    const cells = this.unknowns.map((unknowns, cell) => ({ unknowns, centre: space.centreOf(cell) }));
    this.factors = new CellFactors(space.unknowns, cells);
    if (this.factors.bytes > MOST_BYTES) throw tooLarge();
    if (run?.coarser && this.factors.operations > OPERATIONS_PER_SECOND * run.secondsLeft())
      throw new SolveError('out-of-budget', 'A finer mesh would not end within the budget. Give a longer one.');
    const { penalties } = this;
    for (const { index } of [...space.held.values()].flat()) penalties.set(index, 0);
    for (const unknowns of this.unknowns)
      for (const index of unknowns) if (penalties.has(index)) penalties.set(index, penalties.get(index)! + PENALTY);
    this.quadrature = new Quadrature(space);
    this.laws = this.quadrature.lawsAt(0);
  }

  /** For the rate σ. `onCell` is called often. */
  factor(sigma: number, onCell?: () => void): void {
    const matrices = new CellMatrices(this.quadrature, this.laws, sigma);
    try {
      this.factors.factor((cell) => {
        onCell?.();
        const [matrix, unknowns] = [matrices.of(cell), this.unknowns[cell]];
        unknowns.forEach((index, i) => {
          if (this.penalties.has(index)) matrix[i * unknowns.length + i] = PENALTY;
        });
        return matrix;
      });
    } catch (error) {
      if (!(error instanceof SingularMatrixError)) throw error;
      throw new SolveError('diverged', 'The equations of the mechanics are singular. Check that the body is held.');
    }
  }

  /**
   * The state under a load, which is laid out as a state: forces for the free unknowns, values for the held ones, and
   * the swelling. `forces` are added on the free unknowns.
   */
  solve(load: Float64Array | undefined, forces?: Float64Array): Float64Array {
    const state = load?.slice() ?? new Float64Array(this.space.size);
    for (let i = 0; forces && i < this.space.unknowns; i++) state[i] += forces[i];
    for (const [index, penalty] of this.penalties) state[index] = penalty * (load?.[index] ?? 0);
    this.factors.solve(state.subarray(0, this.space.unknowns));
    return state;
  }
}
