import { Frame, within, type Account, type Cursor } from '@thermolag/core/internal';
import type { Interval, Stepper } from '@thermolag/core/toolkit';
import type { Model } from './model.js';

/** Where each account lies, from the layout's first. */
const [ABSORBED, EXCHANGED] = [0, 1];

export function stepsOver(duration: number, longest: number): number {
  return Math.max(1, Math.ceil(duration / longest - 1e-9));
}

/**
 * Central differences with predict-and-update, after eqs. (45)-(51) of Yang, Wang, Tian and Chen (2019). T is known at
 * whole steps and the memory R at half steps, where it gives the difference of T across the step:
 *
 *     M (T⁺ - T) / Δt = (G + G⁺) / 2 - R - β K (T + T⁺) / 2
 *
 * The prediction takes T and G for T⁺ and G⁺, and the update takes the prediction. That is of second order already.
 * A pulse's mean over the step, in both, would leave the fastest modes lagging many steps behind it.
 *
 * R relaxes for half a step before, and for half a step after with the predicted K T. It so sums the very values that
 * moved T. With the updated ones, modes too fast for the step would leave an error in R that lasts as long as the lag.
 */
export class CentralDifferences implements Stepper {
  steps = 0;
  private readonly frame: Frame;
  /** The change of T over the step that the prediction gave. */
  private readonly predicted: Float64Array;
  /** Each once, though faces and their elements share some. */
  private readonly heldNodes: Int32Array;
  /** False where every part carries an undamped wave: a step then needs K T only once. */
  private readonly prompt: boolean;

  constructor(
    private readonly model: Model,
    readonly initial: Float64Array,
    private readonly longestIn: (interval: Interval) => number,
  ) {
    this.frame = new Frame(model.capacities.length, initial);
    this.predicted = new Float64Array(model.capacities.length);
    this.heldNodes = Int32Array.from(new Set(model.held.flatMap(({ index }) => [...index])));
    this.prompt = model.parts.some(({ conductor }) => conductor.prompts[0] > 0);
  }

  advance(cursor: Cursor, interval: Interval, until: number, onStep: () => void): void {
    const { frame, prompt } = this;
    const { stiffness } = this.model;
    const from = cursor.time;
    frame.state = cursor.state;
    if (interval.abrupt && from === interval.from) this.jump(interval);
    const count = stepsOver(until - from, this.longestIn(interval));
    const step = (until - from) / count;
    for (let done = 1; done <= count; done++) {
      const end = done === count ? until : from + done * step;
      frame.time = within(interval, cursor.time);
      if (prompt || done === 1) stiffness.apply(frame.state);
      this.relax(step / 2);
      this.gatherPowers(step, -1);
      frame.time = within(interval, end);
      this.predict(step);
      if (prompt) stiffness.apply(frame.state);
      this.gatherPowers(step, 1);
      this.update(step);
      if (!prompt) stiffness.apply(frame.state);
      this.relax(step / 2);
      cursor.time = end;
      this.steps++;
      onStep();
    }
  }

  account(state: Float64Array): Account {
    const { capacities, layout } = this.model;
    let [stored, turnover] = [0, 0];
    capacities.forEach((capacity, i) => {
      const heat = capacity * (state[i] - this.initial[i]);
      stored += heat;
      turnover += Math.abs(heat);
    });
    const [absorbed, exchanged] = [state[layout.accounts + ABSORBED], state[layout.accounts + EXCHANGED]];
    return { stored, absorbed, exchanged, turnover };
  }

  /** Takes in impulses, and the jumps of held temperatures. */
  private jump(interval: Interval): void {
    const { frame, model } = this;
    const { state, balance } = frame;
    Object.assign(frame, { time: within(interval, 0), impulsesAt: interval.from, sigma: 1 });
    balance.fill(0);
    for (const source of model.impulses) source.addBalance(frame);
    frame.impulsesAt = undefined;
    balance.forEach((heat, i) => {
      state[i] += heat / model.capacities[i];
      state[model.layout.accounts + ABSORBED] += heat;
    });
    this.hold();
  }

  private relax(duration: number): void {
    for (const { conductor } of this.model.parts) conductor.relax(this.frame.state, duration);
  }

  /** The net power into each node at the start or the end of a step. It counts for half of the step in the accounts. */
  private gatherPowers(step: number, side: -1 | 1): void {
    const { frame, model } = this;
    frame.balance.fill(0);
    frame.absorbed = frame.exchanged = 0;
    for (const term of model.terms) {
      term.addBalance(frame);
      term.finish?.(frame);
    }
    // R sums to zero, but for the heat that a given initial rate brings with it.
    for (const { conductor } of model.parts) frame.exchanged -= conductor.conduct(frame, step, side);
    frame.state[model.layout.accounts + ABSORBED] += (frame.absorbed * step) / 2;
    frame.state[model.layout.accounts + EXCHANGED] += (frame.exchanged * step) / 2;
  }

  private predict(step: number): void {
    const { predicted } = this;
    const { state, balance } = this.frame;
    const { capacities } = this.model;
    for (let i = 0; i < predicted.length; i++) state[i] += predicted[i] = (step * balance[i]) / capacities[i];
    this.hold();
  }

  private update(step: number): void {
    const { predicted } = this;
    const { state, balance } = this.frame;
    const { capacities } = this.model;
    for (let i = 0; i < predicted.length; i++) state[i] += ((step * balance[i]) / capacities[i] - predicted[i]) / 2;
    this.hold();
  }

  /** Sets the held nodes, and books the heat that this takes. */
  private hold(): void {
    const { frame, model } = this;
    const before = this.heldHeat();
    for (const face of model.held) face.impose(frame);
    frame.state[model.layout.accounts + EXCHANGED] += this.heldHeat() - before;
  }

  private heldHeat(): number {
    const { heldNodes, frame, model } = this;
    let heat = 0;
    for (let i = 0; i < heldNodes.length; i++) heat += model.capacities[heldNodes[i]] * frame.state[heldNodes[i]];
    return heat;
  }
}
