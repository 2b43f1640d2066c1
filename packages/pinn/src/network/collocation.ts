import type { Point } from '@thermolag/core';
import { dependenceOf } from '@thermolag/core/internal';
import type { Quantity } from '@thermolag/core/toolkit';
import { TanhNetwork } from '@thermolag/linalg';
import type { Term } from '../equations/terms.js';
import type { Ansatz } from './ansatz.js';
import { Lenient, type Trespass } from './lenient.js';
import type { Piece } from './piece.js';

/** One equation at a set of places: weight × (sum of the terms - target). */
export interface Row {
  readonly terms: readonly Term[];
  readonly weights: ArrayLike<number>;
  readonly targets?: ArrayLike<number>;
}

/** One network on one side. */
export interface Tap {
  readonly side: number;
  readonly network: number;
}

/** A term, with all that does not depend on the fields worked out. */
interface Prepared {
  readonly side: number;
  /** Where its factors lie among the jets of a place; -1 for none. */
  readonly first: number;
  readonly second: number;
  readonly scale: Float64Array;
  /** A coefficient that depends on the temperatures, with its derivative by each. */
  readonly varying?: Lenient;
  readonly slopes: readonly { readonly slot: number; readonly slope: Quantity }[];
}

/** Receives the derivatives by one network's weights, for a batch of places from `first` on. */
export type Sink = (equation: number, tap: Tap, first: number, count: number, kernel: TanhNetwork) => void;

/** The residuals of some equations at the same places, and their derivatives by the weights. */
export class Collocation {
  readonly count: number;
  /** For each equation, the networks on which it depends. */
  readonly taps: Tap[][];
  readonly trespass: Trespass = { kelvin: 0 };
  private readonly prepared: Prepared[][];
  private readonly constants: Float64Array[];
  private readonly seeds: Float64Array[];
  private readonly allTaps: Tap[];

  constructor(
    readonly sides: readonly Ansatz[],
    rows: readonly Row[],
    normals: readonly (Point | undefined)[] = [],
  ) {
    this.count = sides[0].sample.states.length;
    this.seeds = sides.map(({ jets }) => new Float64Array(jets.length));
    this.constants = rows.map(({ weights, targets }) =>
      Float64Array.from(weights, (weight, p) => -weight * (targets?.[p] ?? 0)),
    );
    this.prepared = rows.map(({ terms, weights }) =>
      terms
        .map((term) => this.prepare(term, weights, normals))
        .filter(({ scale }) => scale.some((value) => value !== 0)),
    );
    this.allTaps = sides.flatMap(({ sample }, side) =>
      sample.model.fields[sample.block].networks.map((_, network) => ({ side, network })),
    );
    this.taps = this.prepared.map((terms) => this.allTaps.filter((tap) => terms.some((term) => this.reads(term, tap))));
  }

  /**
   * Writes the residuals, equation by equation. A `sink` gets the rows of their Jacobian in the mode `each`, and the
   * gradient of half their squares in the mode `sum`.
   */
  evaluate(pieces: readonly Piece[], residuals: Float64Array, sink?: Sink, mode: 'each' | 'sum' = 'each'): void {
    for (const side of this.sides) side.load(pieces[side.sample.block]);
    for (let first = 0; first < this.count; first += TanhNetwork.BATCH) {
      const count = Math.min(TanhNetwork.BATCH, this.count - first);
      const pass = (equation: number, taps: readonly Tap[]): void => {
        for (const tap of taps)
          sink?.(
            equation,
            tap,
            first,
            count,
            this.sides[tap.side].backward(first, count, this.seeds[tap.side], tap.network, mode),
          );
        for (const seeds of this.seeds) seeds.fill(0);
      };
      for (const side of this.sides) side.forward(first, count);
      this.prepared.forEach((terms, equation) => {
        const own = residuals.subarray(equation * this.count + first, equation * this.count + first + count);
        own.set(this.constants[equation].subarray(first, first + count));
        for (const term of terms) this.add(term, first, own);
        if (!sink) return;
        for (const term of terms) this.seed(term, first, count, mode === 'sum' ? own : undefined);
        if (mode === 'each') pass(equation, this.taps[equation]);
      });
      if (sink && mode === 'sum') pass(0, this.allTaps);
    }
  }

  private prepare(term: Term, weights: ArrayLike<number>, normals: readonly (Point | undefined)[]): Prepared {
    const { coefficient, factors, side = 0, normal } = term;
    const { model, block, states } = this.sides[side].sample;
    const varying =
      dependenceOf(coefficient) === 'fields'
        ? new Lenient(coefficient, (state) => model.restingLike(state), this.trespass)
        : undefined;
    const [first = -1, second = -1] = factors.map(({ field, channel }) => field * model.channels + channel);
    const scale = Float64Array.from(states, (state, p) => {
      const factor = weights[p] * (normal === undefined ? 1 : normals[p]![normal]);
      return varying || factor === 0 ? factor : factor * coefficient.at(state);
    });
    const slopes = model.fields[block].carriers
      .filter(({ name }) => coefficient.variables.includes(name))
      .map(({ name, temperature }) => ({ slot: temperature * model.channels, slope: coefficient.derivative(name) }));
    return { side, first, second, scale, varying, slopes };
  }

  private reads({ side, first, second, slopes }: Prepared, tap: Tap): boolean {
    const { model, block } = this.sides[side].sample;
    const outputs = model.fields[block].networks[tap.network];
    const slots = [first, second, ...slopes.map(({ slot }) => slot)];
    return side === tap.side && slots.some((slot) => outputs.includes(Math.floor(slot / model.channels)));
  }

  private add({ side, first, second, scale, varying }: Prepared, from: number, residuals: Float64Array): void {
    const { jets, stride, sample } = this.sides[side];
    for (let p = 0; p < residuals.length; p++) {
      let value = scale[from + p];
      if (varying) value *= varying.at(sample.states[from + p]);
      if (first >= 0) value *= jets[p * stride + first];
      if (second >= 0) value *= jets[p * stride + second];
      residuals[p] += value;
    }
  }

  /** Adds the term's derivatives by the jets, each times a factor. */
  private seed(
    { side, first, second, scale, varying, slopes }: Prepared,
    from: number,
    count: number,
    factors?: Float64Array,
  ): void {
    const { jets, stride, sample } = this.sides[side];
    const seeds = this.seeds[side];
    for (let p = 0, at = 0; p < count; p++, at += stride) {
      const state = sample.states[from + p];
      const weight = factors ? factors[p] * scale[from + p] : scale[from + p];
      const u = first >= 0 ? jets[at + first] : 1;
      const v = second >= 0 ? jets[at + second] : 1;
      for (let i = 0; i < slopes.length; i++)
        seeds[at + slopes[i].slot] += weight * varying!.slopeAt(slopes[i].slope, state) * u * v;
      if (first < 0) continue;
      const value = varying ? weight * varying.at(state) : weight;
      seeds[at + first] += value * v;
      if (second >= 0) seeds[at + second] += value * u;
    }
  }
}
