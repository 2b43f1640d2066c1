import { within, type Envelope, type Interval } from '@thermolag/core/toolkit';
import { Stencil } from '@thermolag/linalg';
import { accountOf, initialStateOf, type Account } from '../heat-system.js';
import { termsOf, type Model } from '../model.js';
import { Doses } from '../terms/doses.js';
import { AmbientExchange, Coupling } from '../terms/exchange.js';
import { envelopeIn, Supply } from '../terms/supply.js';
import { Frame, type Term } from '../terms/term.js';
import { gatherMemories, kernelBlocksOf, writeFilter, type KernelBlock } from './blocks.js';
import { linearise, storesHeat } from './stability.js';

/** A source that heats more than this share of the nodes is added by the kernel, to all of them. */
const DENSE = 1 / 8;

function isMemoryless(term: Term): boolean {
  return term instanceof Supply || term instanceof AmbientExchange || term instanceof Coupling;
}

/** Whether a term is load - sink T, with neither changing. */
function isSteady(term: Term): boolean {
  if (term instanceof Supply) return term.account === 'exchanged' && term.power.dependence === 'nothing';
  return term instanceof AmbientExchange && term.dependence === 'nothing' && term.ambient.dependence === 'nothing';
}

function total(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value, 0);
}

/**
 * A model as the explicit scheme steps it, in place: C (T' - T) / Δt is the balance at the old temperatures.
 * The kernel takes the terms that are linear and constant. The others add their balance as they do in an implicit stage.
 */
export class ExplicitSystem {
  readonly initial: Float64Array;
  readonly state: Float64Array;
  /** The part of the state that the terms know. */
  private readonly termStates: Float64Array;
  private readonly stencil: Stencil;
  private readonly frame: Frame;
  private readonly blocks: readonly KernelBlock[];
  private readonly capacities: readonly Term[];
  private readonly doses: readonly Doses[];
  /** The sources that the kernel adds, with their power over the whole body. */
  private readonly patterns: readonly { envelope: Envelope; power: number }[];
  private readonly others: readonly Term[];
  private readonly steadyLoad: number;
  /** Where the state sums up the heat absorbed, exchanged and turned over. */
  private readonly accounts: number;
  private readonly capacityVaries: boolean;
  /** Room for the temperatures that held nodes would have had. */
  private readonly free: Float64Array;
  private filteredStep = NaN;

  constructor(private readonly model: Model) {
    const { grid, layout, parts } = model;
    this.accounts = layout.reserve(3);
    const start = initialStateOf(model);
    const waiting = new Set(termsOf(model));
    const take = <Kind extends Term>(test: (term: Term) => boolean): Kind[] =>
      [...waiting].filter((term) => test(term) && waiting.delete(term)) as Kind[];
    this.blocks = parts.flatMap(kernelBlocksOf);
    for (const { terms } of this.blocks) for (const term of terms) waiting.delete(term);
    this.capacities = take(storesHeat);
    this.doses = take((term) => term instanceof Doses);
    const steady = take(isSteady);
    const dense = take<Supply>(
      (term) =>
        term instanceof Supply && term.power.dependence === 'nothing' && term.index.length > DENSE * grid.unknowns,
    );
    this.others = [...waiting];

    const stencil = new Stencil(this.blocks, { values: grid.unknowns, size: start.length, patterns: dense.length });
    this.stencil = stencil;
    this.state = stencil.state;
    this.termStates = stencil.state.subarray(0, start.length);
    this.frame = new Frame(grid.unknowns, stencil.state, stencil.balance);
    this.steadyLoad = this.fold(steady);
    this.patterns = dense.map(({ index, power, envelope }, i) => {
      power.update(this.frame).forEach((value, site) => (stencil.patterns[i][index[site]] = value));
      return { envelope, power: total(stencil.patterns[i]) };
    });
    this.free = new Float64Array(Math.max(0, ...model.held.map(({ index }) => index.length)));
    this.state.set(start);
    gatherMemories(stencil, this.blocks);
    this.initial = this.state.slice();
    this.capacityVaries = this.capacities.some(({ dependence }) => dependence !== 'nothing');
    if (!this.capacityVaries) this.invertCapacities(0);
    // Terms with states of their own advance them from a copy.
    if (this.capacityVaries || !this.others.every(isMemoryless)) this.frame.base = this.frame.start = start;
  }

  get finite(): boolean {
    return Number.isFinite(total(this.state.subarray(0, this.model.grid.unknowns)));
  }

  account(state: Float64Array): Account {
    return accountOf(termsOf(this.model), this.accounts, this.initial, state);
  }

  /** Takes one step from `time`, within an interval. */
  step(time: number, step: number, interval: Interval): void {
    const { frame, state, accounts, capacityVaries } = this;
    if (step !== this.filteredStep)
      this.blocks.forEach(({ law }, i) => writeFilter(law, step, this.stencil.filters[i]));
    this.filteredStep = step;
    this.remember();
    if (capacityVaries) this.invertCapacities(time + step / 2);
    frame.time = time + step / 2;
    frame.span = step;
    frame.sigma = 1 / step;
    frame.impulsesAt = interval.abrupt && time === interval.from ? time : undefined;
    frame.absorbed = frame.exchanged = frame.gross = 0;
    if (frame.impulsesAt !== undefined) this.hold(within(interval, time));
    this.addTerms();
    const lost = this.stencil.step(step);
    this.hold(within(interval, time + step));
    if (capacityVaries) for (const capacity of this.capacities) capacity.finish?.(frame);
    state[accounts] += step * frame.absorbed;
    state[accounts + 1] += step * (frame.exchanged + this.steadyLoad - lost);
    state[accounts + 2] += step * (frame.gross + Math.abs(this.steadyLoad) + Math.abs(lost));
  }

  /** Adds the doses of a stretch of time, at the present temperatures. */
  expose(time: number, duration: number): void {
    const { frame } = this;
    frame.time = time;
    frame.sigma = 1 / duration;
    if (this.doses.length > 0) this.remember();
    for (const doses of this.doses) doses.finish(frame);
  }

  private remember(): void {
    const { base, state } = this.frame;
    if (base !== state) base.set(this.termStates);
  }

  /** Hands steady terms to the kernel while the state is still zero, and returns their load over the whole body. */
  private fold(terms: readonly Term[]): number {
    const { frame, stencil } = this;
    stencil.sink.set(linearise(terms, frame));
    for (const term of terms) term.addBalance(frame);
    stencil.load.set(frame.balance);
    frame.balance.fill(0);
    return total(stencil.load);
  }

  private invertCapacities(time: number): void {
    const { frame } = this;
    const { rate } = this.stencil;
    frame.time = time;
    frame.sigma = 1;
    const capacity = linearise(this.capacities, frame);
    for (let i = 0; i < rate.length; i++) rate[i] = 1 / capacity[i];
  }

  private addTerms(): void {
    const { frame, patterns } = this;
    for (let i = 0; i < patterns.length; i++) {
      const factor = envelopeIn(patterns[i].envelope, frame);
      if (factor !== 0) this.stencil.addPattern(i, factor);
      frame.absorbed += factor * patterns[i].power;
      frame.gross += Math.abs(factor * patterns[i].power);
    }
    for (const term of this.others) {
      term.addBalance(frame);
      term.finish?.(frame);
    }
  }

  /** Held nodes are stepped like any other, and the heat that it takes to put them back is what they exchange. */
  private hold(time: number): void {
    const { frame, state, free } = this;
    const { rate } = this.stencil;
    const middle = frame.time;
    frame.time = time;
    for (const held of this.model.held) {
      const { index } = held;
      for (let i = 0; i < index.length; i++) free[i] = state[index[i]];
      held.impose(frame);
      for (let i = 0; i < index.length; i++) {
        const power = (frame.sigma * (state[index[i]] - free[i])) / rate[index[i]];
        frame.exchanged += power;
        frame.gross += Math.abs(power);
      }
    }
    frame.time = middle;
  }
}
