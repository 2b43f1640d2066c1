// A temperature or lag state is start + ramp × (N - start), with N from the network, so it meets its start exactly.
// The ramp rises as 1 - exp(-age / length), scaled to end the window at 1: there N alone remains, and the next window needs no earlier one.
import { TanhNetwork } from '@thermolag/linalg';
import { additionsAt } from '../equations/start.js';
import type { Piece, Training } from './piece.js';
import { Sample } from './sample.js';

/** The fields and their derivatives at the places of a sample, as a function of a piece's weights. */
export class Ansatz {
  /** The numbers for each place: field by field, channel by channel. */
  readonly stride: number;
  /** For the places of the last `forward`. */
  readonly jets: Float64Array;
  private readonly outputs: readonly (readonly number[])[];
  /** For each field, whether it follows the ramp. */
  private readonly ramped: boolean[];
  /** Where Te lies among the jets; without electrons, T. */
  private readonly electrons: number;
  private readonly ramps: Float64Array;
  private readonly rampSlopes: Float64Array;
  private kernels: TanhNetwork[] = [];
  private piece!: Piece;

  /** Without a `start`, the fields are the networks' own. Two that are in use together need different `side`s. */
  constructor(
    readonly sample: Sample,
    private readonly start?: Float64Array,
    private readonly side = 0,
  ) {
    const { model, block, window, states } = sample;
    const { count, carriers, networks } = model.fields[block];
    this.stride = count * model.channels;
    this.jets = new Float64Array(Math.min(states.length, TanhNetwork.BATCH) * this.stride);
    this.outputs = networks;
    this.electrons = carriers[carriers.length - 1].temperature * model.channels;
    const fluxes = carriers.flatMap((carrier) => carrier.fluxes);
    this.ramped = Array.from({ length: count }, (_, field) => start !== undefined && !fluxes.includes(field));
    const { from, to, ramp } = model.layout.windows[window];
    const whole = Math.expm1((from - to) / ramp);
    this.ramps = Float64Array.from(states, ({ t }) => Math.expm1((from - t) / ramp) / whole);
    this.rampSlopes = Float64Array.from(states, ({ t }) => -Math.exp((from - t) / ramp) / ramp / whole);
  }

  /** The ansatz of a training's window, for which only the window before must be trained. */
  static of(sample: Sample, training: Training, side = 0): Ansatz {
    const { form, problem } = sample.model;
    return new Ansatz(sample, form === 'flux' && problem.time ? startOf(sample, training) : undefined, side);
  }

  load(piece: Piece): void {
    this.piece = piece;
    this.kernels = piece.networks.map(({ sizes, weights }, n) => {
      const kernel = this.sample.model.kernelFor(sizes, 2 * n + this.side);
      kernel.setWeights(weights);
      return kernel;
    });
  }

  /** Fills `jets` for at most one batch of places, and sets the temperatures in their states. */
  forward(first: number, count: number): void {
    const { jets, stride, start, ramped, ramps, rampSlopes } = this;
    const { channels, axes } = this.sample.model;
    const { offsets, amplitudes } = this.piece;
    const perPlace = this.sample.inputs.length / this.sample.states.length;
    this.kernels.forEach((kernel, n) => {
      kernel.inputs.set(this.sample.inputs.subarray(first * perPlace, (first + count) * perPlace));
      kernel.forward(count);
      const { outputs } = kernel;
      const fields = this.outputs[n];
      for (let j = 0; j < fields.length; j++) {
        const field = fields[j];
        for (let p = 0; p < count; p++) {
          const at = p * stride + field * channels;
          for (let c = 0; c < channels; c++)
            jets[at + c] = amplitudes[field] * outputs[(p * channels + c) * fields.length + j];
          jets[at] += offsets[field];
          if (!start || !ramped[field]) continue;
          const from = first * stride + at;
          const gain = jets[at] - start[from];
          for (let c = 0; c < channels; c++)
            jets[at + c] = start[from + c] + ramps[first + p] * (jets[at + c] - start[from + c]);
          jets[at + axes] += rampSlopes[first + p] * gain;
        }
      }
    });
    for (let p = 0; p < count; p++) {
      const state = this.sample.states[first + p];
      state.T = jets[p * stride];
      state.Te = jets[p * stride + this.electrons];
    }
  }

  /** After `forward`: from the derivatives of some function by the jets to those by one network's weights. */
  backward(first: number, count: number, seeds: Float64Array, network: number, mode: 'each' | 'sum'): TanhNetwork {
    const { stride, ramped, ramps, rampSlopes } = this;
    const { channels, axes } = this.sample.model;
    const kernel = this.kernels[network];
    const fields = this.outputs[network];
    for (let j = 0; j < fields.length; j++) {
      const field = fields[j];
      const amplitude = this.piece.amplitudes[field];
      for (let p = 0; p < count; p++) {
        const at = p * stride + field * channels;
        const gain = ramped[field] ? amplitude * ramps[first + p] : amplitude;
        for (let c = 0; c < channels; c++) kernel.seeds[(p * channels + c) * fields.length + j] = gain * seeds[at + c];
        if (ramped[field])
          kernel.seeds[p * channels * fields.length + j] += amplitude * rampSlopes[first + p] * seeds[at + axes];
      }
    }
    kernel.backward(count, mode);
    return kernel;
  }

  /** The jets at all the places. */
  evaluate(piece: Piece): Float64Array {
    const { length } = this.sample.states;
    const all = new Float64Array(length * this.stride);
    this.load(piece);
    for (let first = 0; first < length; first += TanhNetwork.BATCH) {
      const count = Math.min(TanhNetwork.BATCH, length - first);
      this.forward(first, count);
      all.set(this.jets.subarray(0, count * this.stride), first * this.stride);
    }
    return all;
  }
}

/** The jets with which a window starts, at the points of a sample. Their rates are zero. */
export function startOf({ model, window, block, places, states }: Sample, training: Training): Float64Array {
  const { problem, channels, dimension, layout } = model;
  const { from } = layout.windows[window];
  const fields = model.fields[block];
  const stride = fields.count * channels;
  const before =
    window > 0 &&
    new Sample(
      model,
      window - 1,
      block,
      places.map((place) => place.with(dimension, from)),
    );
  const start = before
    ? new Ansatz(before).evaluate(training[window - 1][block])
    : new Float64Array(places.length * stride);
  additionsAt(problem, model.body.blocks[block], fields, from).forEach((addition, field) => {
    // No equation takes the gradient of a lag state.
    const isTemperature = fields.carriers.some(({ temperature }) => temperature === field);
    const parts = [
      addition,
      ...(isTemperature ? problem.geometry.coordinates.map((name) => addition.derivative(name)) : []),
    ];
    states.forEach((place, p) => {
      const at = p * stride + field * channels;
      start[at + 1 + dimension] = 0;
      if (addition.constant !== undefined) return void (start[at] += addition.constant);
      const state = { ...place, t: from };
      state.T = state.Te = problem.initial!.temperature.at(state);
      parts.forEach((part, c) => (start[at + c] += part.at(state)));
    });
  });
  return start;
}
