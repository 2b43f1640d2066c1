import type { Stage, StageSystem } from '@thermolag/core/toolkit';
import { startFromRates } from './initial-rates.js';
import { restingStateOf } from './initial.js';
import { linearSolverFor } from './linear/choose.js';
import type { LinearSolver } from './linear/jacobian.js';
import { termsOf, type Model } from './model.js';
import { Reactions } from './reactions.js';
import { Frame, strongest, type Dependence, type Term } from './terms/term.js';
import { Yardstick } from './yardstick.js';

/** The heat since t = 0. */
export interface Account {
  readonly stored: number;
  readonly absorbed: number;
  readonly exchanged: number;
  readonly turnover: number;
}

/** A model as the steppers see it: it solves one implicit stage at a time. */
export class HeatSystem implements StageSystem {
  readonly initial: Float64Array;
  private readonly terms: readonly Term[];
  private readonly dependence: Dependence;
  private readonly frame: Frame;
  private readonly solver: LinearSolver;
  private readonly reactions: Reactions;
  private readonly yardstick: Yardstick;
  /** Where the state sums up the heat absorbed, exchanged and turned over. */
  private readonly accounts: number;
  private factoredSigma = NaN;

  /** Equations are solved to `accuracy`, relative to the scales that are `expected` of the fields or reached by them. */
  constructor(
    private readonly model: Model,
    private readonly accuracy: number,
    expected: Readonly<Record<string, number>>,
  ) {
    const { problem, grid, layout } = model;
    this.accounts = layout.reserve(3);
    const rate = problem.time && problem.initial?.rate;
    this.initial = rate ? startFromRates(model, rate, problem.initial?.acceleration) : restingStateOf(model);
    this.terms = termsOf(model);
    this.dependence = strongest(...this.terms.map(({ dependence }) => dependence));
    this.frame = new Frame(grid.unknowns, this.initial);
    const held = new Uint8Array(grid.unknowns);
    for (const { index } of model.held) for (const unknown of index) held[unknown] = 1;
    const jacobian = { diagonal: this.frame.diagonal, links: this.terms.flatMap(({ links }) => links ?? []), held };
    this.solver = linearSolverFor(jacobian, grid);
    this.reactions = new Reactions(jacobian);
    this.yardstick = new Yardstick(grid, this.initial, expected);
  }

  solveStage(stage: Stage, state: Float64Array): string | undefined {
    const { frame } = this;
    frame.time = stage.time;
    frame.sigma = stage.sigma;
    frame.base = stage.base;
    frame.start = stage.start;
    frame.impulsesAt = stage.impulsesAt;
    frame.state = state;
    for (const held of this.model.held) held.impose(frame);
    this.evaluate();
    if (this.dependence !== 'nothing' || stage.sigma !== this.factoredSigma) this.factor();
    if (!this.findCorrection()) return 'its linear equations do not converge.';
    this.correct();
    if (stage.sigma > 0) this.finish();
    return undefined;
  }

  measure(error: Float64Array, state: Float64Array): number {
    return Math.max(this.yardstick.ofTemperatures(error, state), this.yardstick.ofDoses(error, state));
  }

  account(state: Float64Array): Account {
    const { accounts } = this;
    let [stored, turnover] = [0, state[accounts + 2]];
    for (const term of this.terms) {
      const [net, moved] = term.stored?.(this.initial, state) ?? [0, 0];
      stored += net;
      turnover += moved;
    }
    return { stored, absorbed: state[accounts], exchanged: state[accounts + 1], turnover };
  }

  private evaluate(): void {
    const { frame } = this;
    frame.balance.fill(0);
    for (const term of this.terms) term.addBalance(frame);
  }

  private factor(): void {
    const { frame } = this;
    frame.diagonal.fill(0);
    for (const term of this.terms) term.addJacobian?.(frame);
    this.solver.factor();
    this.factoredSigma = frame.sigma;
  }

  /** Turns the balance into the change of the temperatures that would make it zero. */
  private findCorrection(): boolean {
    this.reactions.take(this.frame.balance);
    return this.solver.solve(this.frame.balance, this.accuracy * this.yardstick.scale);
  }

  private correct(): void {
    const { state, balance } = this.frame;
    for (let i = 0; i < balance.length; i++) state[i] += balance[i];
  }

  private finish(): void {
    const { frame, accounts } = this;
    const { state, base, sigma } = frame;
    frame.absorbed = frame.exchanged = frame.gross = 0;
    this.reactions.account(frame);
    for (const term of this.terms) term.finish?.(frame);
    state[accounts] = base[accounts] + frame.absorbed / sigma;
    state[accounts + 1] = base[accounts + 1] + frame.exchanged / sigma;
    state[accounts + 2] = base[accounts + 2] + frame.gross / sigma;
  }
}
