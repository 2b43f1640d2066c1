import { FastDiagonalisation, SingularMatrixError, type Chain } from '@thermolag/linalg';
import { LateralAverages } from './averages.js';
import { DepthSystems } from './depth-systems.js';
import { Iteration } from './iteration.js';
import type { Jacobian, LinearSolver } from './jacobian.js';
import type { Lines } from './lines.js';

/** The modes are kept until a lateral conductance has changed by this factor; iteration makes up the difference. */
const MOST_DRIFT = 2;
/** A solver that recovers the probe to this is direct. */
const EXACT = 1e-10;
/** Iterations that are not used are saved up, to those of this many solves. */
const SAVED_SOLVES = 8;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

function resembles(chain: Chain, other: Chain): boolean {
  const near = (a: number, b: number): boolean => a <= MOST_DRIFT * b && b <= MOST_DRIFT * a;
  // A loss through a face matters once it rivals the conductance of the whole chain.
  const whole = 1 / chain.conductances.reduce((resistance, conductance) => resistance + 1 / conductance, 0);
  return (
    chain.conductances.every((conductance, i) => near(conductance, other.conductances[i])) &&
    chain.ends.every((end, side) => near(end + whole, other.ends[side] + whole))
  );
}

/**
 * Fast diagonalisation of the lateral averages. Where they are the Jacobian itself it is a direct solver, and elsewhere
 * a preconditioner. It gives up when solves keep taking more than `patience` iterations.
 */
export class SeparableSolver implements LinearSolver {
  private readonly averages: LateralAverages;
  private readonly depth: DepthSystems;
  private readonly iteration: Iteration;
  private modes: { readonly chains: readonly Chain[]; readonly transform: FastDiagonalisation } | undefined;
  /** Smooth and rough at once, and nowhere small, so that any entry that differs from its average shows. */
  private readonly probe: Float64Array;
  private readonly echo: Float64Array;
  private exact = false;
  private credit = Infinity;

  constructor(
    jacobian: Jacobian,
    private readonly lines: Lines,
    private readonly patience: number,
  ) {
    this.averages = new LateralAverages(jacobian, lines);
    this.depth = new DepthSystems(lines);
    const solveModes = (modal: Float64Array): void => this.depth.solve(modal);
    this.iteration = new Iteration(jacobian, { solve: (rhs) => this.modes?.transform.solve(rhs, solveModes) });
    this.probe = jacobian.diagonal.map((_, i) => 0.5 + ((i * GOLDEN_RATIO) % 1));
    this.iteration.clearHeld(this.probe);
    this.echo = new Float64Array(this.probe.length);
  }

  factor(): void {
    const { averages } = this;
    averages.update();
    const { chains } = averages;
    const unusable = averages.weights.map((weights) => weights.findIndex((weight) => !Number.isFinite(weight)));
    if (Math.max(...unusable) >= 0) throw new SingularMatrixError(Math.max(...unusable));
    if (!this.modes?.chains.every((chain, axis) => resembles(chain, chains[axis]))) {
      this.modes = { chains, transform: new FastDiagonalisation(chains, this.lines.length) };
    }
    this.depth.factor(averages, this.modes.transform.eigenvalues);
    this.exact = this.recoversProbe();
  }

  solve(rhs: Float64Array, accuracy: number): boolean {
    if (this.exact) {
      this.iteration.precondition(rhs);
      return true;
    }
    this.credit = Math.min(this.credit + this.patience, SAVED_SOLVES * this.patience);
    const { converged, iterations } = this.iteration.solve(rhs, accuracy, this.credit);
    this.credit -= iterations;
    return converged;
  }

  private recoversProbe(): boolean {
    const { probe, echo } = this;
    this.iteration.multiply(probe, echo);
    this.iteration.precondition(echo);
    for (let i = 0; i < probe.length; i++) if (!(Math.abs(echo[i] - probe[i]) <= EXACT)) return false;
    return true;
  }
}
