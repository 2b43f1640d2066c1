// The trained numbers, as plain data.
import { joined } from '@thermolag/core/potential';
import { TanhNetwork } from '@thermolag/linalg';
import type { Random } from '../random.js';

export interface Network<Weights = Float64Array> {
  /** From the inputs to the outputs. */
  readonly sizes: readonly number[];
  /** In the order of linalg's TanhNetwork. */
  readonly weights: Weights;
}

/** The networks of one block in one window. A field is its offset plus its amplitude times an output. */
export interface Piece<Weights = Float64Array> {
  readonly networks: readonly Network<Weights>[];
  readonly offsets: readonly number[];
  readonly amplitudes: readonly number[];
}

/** One approximation of the whole solution: for each window, a piece for each block. */
export type Training<Weights = Float64Array> = readonly (readonly Piece<Weights>[])[];

/**
 * A network of these sizes that computes what `smaller` does, or zero. The weights into new neurons are random, at the
 * scale of Glorot and Bengio (2010), and those out of them into the old neurons and the outputs are zero.
 */
export function widened(sizes: readonly number[], random: Random, smaller?: Network): Network {
  const weights = new Float64Array(TanhNetwork.weightsOf(sizes));
  const old = smaller?.sizes ?? sizes.map(() => 0);
  let [at, oldAt] = [0, 0];
  for (let layer = 0; layer + 1 < sizes.length; layer++) {
    const [inputs, outputs] = [sizes[layer], sizes[layer + 1]];
    const spread = layer + 2 === sizes.length ? 0 : Math.sqrt(6 / (inputs + outputs)) * (layer === 0 ? 2 : 1);
    for (let i = 0; i <= inputs; i++) {
      for (let j = 0; j < outputs; j++, at++) {
        if (j >= old[layer + 1]) weights[at] = spread * (2 * random() - 1);
        else if (i < old[layer] || i === inputs) weights[at] = smaller!.weights[oldAt++];
      }
    }
  }
  return { sizes, weights };
}

/** The same fields, with other offsets and amplitudes. `outputs` lists the fields of each network. */
export function rescaled(
  piece: Piece,
  outputs: readonly (readonly number[])[],
  offsets: number[],
  amplitudes: number[],
): Piece {
  const networks = piece.networks.map(({ sizes, weights: before }, n) => {
    const weights = before.slice();
    const fields = outputs[n];
    const biases = weights.length - fields.length;
    fields.forEach((field, j) => {
      for (let row = 0; row <= sizes[sizes.length - 2]; row++)
        weights[biases + j - row * fields.length] *= piece.amplitudes[field] / amplitudes[field];
      weights[biases + j] += (piece.offsets[field] - offsets[field]) / amplitudes[field];
    });
    return { sizes, weights };
  });
  return { networks, offsets, amplitudes };
}

export function weightsOf(pieces: readonly Piece[]): Float64Array {
  return joined(...pieces.flatMap(({ networks }) => networks.map(({ weights }) => weights)));
}

/** The pieces with other weights, of which they keep views. */
export function withWeights(pieces: readonly Piece[], weights: Float64Array): Piece[] {
  let at = 0;
  return pieces.map((piece) => ({
    ...piece,
    networks: piece.networks.map((network) => ({
      ...network,
      weights: weights.subarray(at, (at += network.weights.length)),
    })),
  }));
}
