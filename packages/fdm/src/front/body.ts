import type { Problem } from '@thermolag/core';
import { Layout, restingState, type Account, type Frame } from '@thermolag/core/internal';
import type { LayeredGeometry } from '@thermolag/core/toolkit';
import type { MeltingLayer } from './layer.js';
import type { FrontMesh } from './mesh.js';
import type { Segment } from './segment.js';
import type { Entries, Term } from './term.js';
import { gainsOf, type HeldFace } from './terms.js';
import { Transport } from './transport.js';

/** Less than this fraction of the enthalpy is not told from its round-off. */
const FAINTEST = 1e-6;

/**
 * The problem, discrete in space. The state holds the temperatures, then the width and phase of each side of the
 * melting layer. Where there is no front, both sides have one phase and one of them has the width 0.
 */
export class Body {
  readonly initial: Float64Array;
  readonly held: readonly HeldFace[];
  /** The sides of the melting layer that end at a face. The centre of a cylinder or sphere is none. */
  readonly faces: readonly (0 | 1)[];
  /** Where the state holds the two widths, and the two phases: 1 for liquid. */
  readonly widths: number;
  readonly phases: number;
  private readonly accounts: number;
  private readonly transports: readonly Transport[];
  private readonly terms: readonly Term[];

  constructor(
    readonly problem: Problem,
    readonly layer: MeltingLayer,
    readonly mesh: FrontMesh,
  ) {
    const layout = new Layout(mesh.unknowns, layer.melting.temperature);
    this.faces = mesh.sides[0].metric.area(layer.from) > 0 ? [0, 1] : [1];
    this.accounts = layout.accounts;
    this.widths = layout.reserve(2);
    this.phases = layout.reserve(2);
    this.transports = mesh.segments.flatMap((segment) => {
      const { from, to } = (problem.geometry as LayeredGeometry).layers[segment.extent.layer];
      const origin = this.startingAt((from + to) / 2);
      return (['T', 'Te'] as const).flatMap((field) =>
        segment.index[field] ? new Transport(segment, field, origin, layout) : [],
      );
    });
    const { gains, held } = gainsOf(problem, mesh.segments);
    this.terms = [...this.transports, ...gains];
    this.held = held;
    this.initial = new Float64Array(layout.size);
    this.start(this.initial);
  }

  startingAt(x: number): number {
    return restingState(this.problem, [x]).T;
  }

  /** Each segment's heat is that of its own side of a jump in the initial temperature. */
  private start(state: Float64Array): void {
    const { from, to, crossings, startsLiquid } = this.layer;
    const [front = to] = crossings;
    state.set([front - from, to - front], this.widths);
    state.set([+startsLiquid, +(front < to ? !startsLiquid : startsLiquid)], this.phases);
    this.arrange(state);
    for (const transport of this.transports) {
      const { index, places, reference } = transport.segment;
      const { T, Te = T } = index;
      places.forEach((x, i) => (state[T[i]] = state[Te[i]] = this.startingAt(x) - reference));
      transport.settle(state);
    }
  }

  hasFront(state: Float64Array): boolean {
    return state[this.phases] !== state[this.phases + 1];
  }

  /** The thinner side, whose width places the front with the most digits. */
  thinSide(state: Float64Array): 0 | 1 {
    return state[this.widths] <= state[this.widths + 1] ? 0 : 1;
  }

  setWidth(state: Float64Array, side: 0 | 1, width: number): void {
    state[this.widths + side] = width;
    state[this.widths + 1 - side] = this.layer.to - this.layer.from - width;
  }

  /** Gives the sides the widths and phases of a state. */
  arrange(state: Float64Array): void {
    this.mesh.sides.forEach((segment, side) =>
      segment.stretch(state[this.widths + side], state[this.phases + side] === 1),
    );
  }

  /** Without a front: makes this side the empty one, by handing its temperatures to the other. */
  empty(state: Float64Array, side: 0 | 1): void {
    if (this.thinSide(state) === side) return;
    const [giver, taker] = [this.mesh.sides[side], this.mesh.sides[1 - side]];
    for (const field of ['T', 'Te'] as const) {
      const values = Array.from(giver.index[field] ?? [], (unknown) => state[unknown]);
      giver.index[field]?.forEach((unknown) => (state[unknown] = values[giver.end(side)]));
      taker.index[field]?.forEach((unknown, i) => (state[unknown] = values[i]));
    }
    this.setWidth(state, side, 0);
  }

  /** Writes the heat that goes with the temperatures, widths and phases. */
  settle(state: Float64Array): void {
    this.arrange(state);
    for (const transport of this.transports) transport.settle(state);
  }

  /** Fills the frame's balance, and writes the states that follow from the temperatures and widths. */
  evaluate(frame: Frame, jacobian?: Entries): void {
    const { state, base, balance, sigma, time } = frame;
    this.problem.overruns.discard();
    this.arrange(state);
    for (const { segment, node, temperature } of this.held)
      state[segment.index.T[node]] = temperature.at(segment.stateAt(state, time, node)) - segment.reference;
    balance.fill(0);
    frame.absorbed = frame.exchanged = 0;
    for (const term of this.terms) term.add(frame, jacobian);
    for (const { segment } of this.held) frame.exchanged -= lacking(segment, balance);
    for (const { segment, node } of this.held) balance[segment.index.T[node]] = 0;
    state[this.accounts] = base[this.accounts] + frame.absorbed / sigma;
    state[this.accounts + 1] = base[this.accounts + 1] + frame.exchanged / sigma;
  }

  meltDepth(state: Float64Array): number {
    const { widths, phases, layer } = this;
    const depth = state[phases] * state[widths] + state[phases + 1] * state[widths + 1];
    return Math.min(layer.to - layer.from, Math.max(0, depth));
  }

  account(state: Float64Array): Account {
    let [stored, turnover] = [0, 0];
    this.arrange(state);
    for (const transport of this.transports) {
      const before = transport.stored(this.initial);
      stored += transport.stored(state) - before;
      turnover += transport.turnover(state, (x) => this.startingAt(x)) / 2 + FAINTEST * Math.abs(before);
    }
    return { stored, absorbed: state[this.accounts], exchanged: state[this.accounts + 1], turnover };
  }
}

/** A held face supplies what its node lacks. Summed over the segment, the round-off of the flows through thin cells cancels. */
function lacking({ index }: Segment, balance: Float64Array): number {
  return index.T.reduce((sum, unknown) => sum + balance[unknown], 0);
}
