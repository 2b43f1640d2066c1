import code from './generated/network.js';
import { even, loadKernel } from './kernel.js';

/** The exports of assembly/network.ts. */
interface NetworkExports {
  product(
    c: number,
    a: number,
    rowA: number,
    stepA: number,
    b: number,
    rows: number,
    columns: number,
    depth: number,
  ): void;
  outerProducts(
    c: number,
    strideC: number,
    a: number,
    rows: number,
    b: number,
    columns: number,
    depth: number,
    count: number,
  ): void;
  activate(a: number, z: number, width: number, axes: number, curved: number, points: number): void;
  pullBack(adjoint: number, a: number, z: number, width: number, axes: number, curved: number, points: number): void;
}

/** One affine map, z = [a 1] W, with the addresses of its matrices in bytes. */
interface Layer {
  readonly inputs: number;
  readonly outputs: number;
  /** The index of its first weight. */
  readonly first: number;
  readonly a: number;
  readonly z: number;
  readonly adjoint: number;
  /** Wᵀ without the biases. */
  readonly transposed: number;
}

/**
 * A fully connected network with tanh between its layers, which carries derivatives along with its values.
 *
 * A point has `channels` rows: the values, the derivatives along each of `axes` axes, and the second derivatives
 * along the first `curved` of them. The weights of a layer lie input by input, and its biases after them.
 */
export class TanhNetwork {
  /** The points in one pass; their rows then stay in the cache. */
  static readonly BATCH = 32;

  readonly channels: number;
  readonly weightCount: number;
  /** Each row has one entry more than there are inputs: 1 among the values, 0 among the derivatives. */
  readonly inputs: Float64Array;
  readonly outputs: Float64Array;
  /** The derivatives of some function by the outputs, for `backward`. */
  readonly seeds: Float64Array;
  /** What `backward` finds: the derivatives of that function by the weights. */
  readonly gradients: Float64Array;
  private readonly layers: Layer[];
  private readonly kernel;

  /** `sizes` runs from the inputs to the outputs. Those between must be even. */
  constructor(
    sizes: readonly number[],
    private readonly axes: number,
    private readonly curved = 0,
  ) {
    if (sizes.slice(1, -1).some((size) => size % 2 !== 0)) throw new RangeError('Hidden layers need an even width.');
    this.channels = 1 + axes + curved;
    this.weightCount = TanhNetwork.weightsOf(sizes);
    const rows = TanhNetwork.BATCH * this.channels;
    let end = even(this.weightCount);
    const reserve = (count: number): number => 8 * ((end += even(count)) - even(count));
    this.layers = sizes.slice(1).map((outputs, i) => ({
      inputs: sizes[i],
      outputs,
      first: TanhNetwork.weightsOf(sizes.slice(0, i + 1)),
      a: reserve(rows * (sizes[i] + 1)),
      z: reserve(rows * outputs),
      adjoint: reserve(rows * outputs),
      transposed: reserve(sizes[i] * outputs),
    }));
    const gradients = reserve(TanhNetwork.BATCH * this.weightCount);
    this.kernel = loadKernel<NetworkExports>(code, 8 * end);
    const { memory } = this.kernel;
    for (const { a, inputs } of this.layers)
      for (let row = 0; row < rows; row += this.channels) memory[a / 8 + row * (inputs + 1) + inputs] = 1;
    const view = (address: number, count: number): Float64Array => memory.subarray(address / 8, address / 8 + count);
    const last = this.layers[this.layers.length - 1];
    this.inputs = view(this.layers[0].a, rows * (sizes[0] + 1));
    this.outputs = view(last.z, rows * last.outputs);
    this.seeds = view(last.adjoint, rows * last.outputs);
    this.gradients = view(gradients, TanhNetwork.BATCH * this.weightCount);
  }

  static weightsOf(sizes: readonly number[]): number {
    return sizes.slice(1).reduce((count, outputs, i) => count + (sizes[i] + 1) * outputs, 0);
  }

  setWeights(weights: ArrayLike<number>): void {
    const { memory } = this.kernel;
    memory.set(weights);
    for (const { inputs, outputs, first, transposed } of this.layers)
      for (let i = 0; i < inputs; i++)
        for (let j = 0; j < outputs; j++) memory[transposed / 8 + j * inputs + i] = memory[first + i * outputs + j];
  }

  forward(points: number): void {
    const { layers, axes, curved } = this;
    const { product, activate } = this.kernel.exports;
    for (let i = 0; i < layers.length; i++) {
      const { inputs, outputs, first, a, z } = layers[i];
      product(z, a, 8 * (inputs + 1), 8, 8 * first, points * this.channels, outputs, inputs + 1);
      if (i + 1 < layers.length) activate(layers[i + 1].a, z, outputs, axes, curved, points);
    }
  }

  /** After `forward`: one gradient for `each` point, which are rows of a Jacobian, or their `sum`. */
  backward(points: number, mode: 'each' | 'sum'): void {
    const { layers, axes, curved, channels } = this;
    const { product, outerProducts, pullBack } = this.kernel.exports;
    const count = mode === 'each' ? points : 1;
    for (let i = layers.length - 1; i >= 0; i--) {
      const { inputs, outputs, first, a, adjoint, transposed } = layers[i];
      const gradient = this.gradients.byteOffset + 8 * first;
      outerProducts(
        gradient,
        8 * this.weightCount,
        a,
        inputs + 1,
        adjoint,
        outputs,
        (points * channels) / count,
        count,
      );
      if (i === 0) return;
      const before = layers[i - 1];
      product(before.adjoint, adjoint, 8 * outputs, 8, transposed, points * channels, inputs, outputs);
      pullBack(before.adjoint, a, before.z, inputs, axes, curved, points);
    }
  }
}
