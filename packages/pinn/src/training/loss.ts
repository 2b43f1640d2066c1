import { range } from '@thermolag/core/internal';
import { dot } from '@thermolag/core/potential';
import { NormalEquations, type RowBlock } from '@thermolag/linalg';
import type { Collocation, Sink, Tap } from '../network/collocation.js';
import { withWeights, type Piece } from '../network/piece.js';
import type { Objective } from '../optimisers/objective.js';

/** Keeps the memory of the normal equations for as long as their shape stays. */
export class Workshop {
  private kept?: { readonly shape: string; readonly normal: NormalEquations };

  normalFor(size: number, layout: readonly RowBlock[]): NormalEquations {
    const shape = layout.map(({ rows, columns }) => `${rows} ${columns[0]} ${columns.length}`).join();
    if (this.kept?.shape !== shape) this.kept = { shape, normal: new NormalEquations(size, layout) };
    return this.kept.normal;
  }
}

/** The sum of the squared residuals of one window, as a function of all its weights. */
export class Loss implements Objective {
  readonly rows: number;
  /** The index of the first weight of each network of each block. */
  private readonly starts: number[][];
  private readonly size: number;

  /** `spare` columns follow those of the weights in every row of the Jacobian, for the caller to fill. */
  constructor(
    private readonly groups: readonly Collocation[],
    private readonly pieces: readonly Piece[],
    private readonly workshop: Workshop,
    private readonly spare = 0,
  ) {
    let size = 0;
    this.starts = pieces.map(({ networks }) =>
      networks.map(({ weights }) => (size += weights.length) - weights.length),
    );
    this.size = size;
    this.rows = groups.reduce((rows, { count, taps }) => rows + count * taps.length, 0);
  }

  residuals(point: Float64Array, residuals: Float64Array): number {
    return this.evaluate(point, residuals);
  }

  gradient(point: Float64Array, gradient: Float64Array): number {
    gradient.fill(0);
    const sinkOf =
      (group: Collocation): Sink =>
      (_equation, tap, _first, _count, { gradients, weightCount }) => {
        const [start] = this.spanOf(group, tap);
        for (let i = 0; i < weightCount; i++) gradient[start + i] += 2 * gradients[i];
      };
    return this.evaluate(point, new Float64Array(this.rows), sinkOf, 'sum');
  }

  linearise(point: Float64Array, residuals: Float64Array): [number, NormalEquations] {
    const columnsOf = (start: number, count: number): number[] => range(count).map((i) => start + i);
    const layout = this.groups.flatMap((group) =>
      group.taps.map((taps) => ({
        rows: group.count,
        columns: [...taps.map((tap) => this.spanOf(group, tap)), [this.size, this.spare]].flatMap(([start, count]) =>
          columnsOf(start, count),
        ),
      })),
    );
    const normal = this.workshop.normalFor(this.size + this.spare, layout);
    let done = 0;
    const sinkOf = (group: Collocation): Sink => {
      const firstBlock = (done += group.taps.length) - group.taps.length;
      return (equation, tap, first, count, { gradients, weightCount }) => {
        const [block, { columns }] = [normal.blocks[firstBlock + equation], layout[firstBlock + equation]];
        const offset = columns.indexOf(this.spanOf(group, tap)[0]);
        if (columns.length === weightCount)
          return block.set(gradients.subarray(0, count * weightCount), first * weightCount);
        for (let p = 0; p < count; p++)
          block.set(gradients.subarray(p * weightCount, (p + 1) * weightCount), (first + p) * columns.length + offset);
      };
    };
    return [this.evaluate(point, residuals, sinkOf, 'each'), normal];
  }

  private spanOf({ sides }: Collocation, { side, network }: Tap): [start: number, count: number] {
    const { block } = sides[side].sample;
    return [this.starts[block][network], this.pieces[block].networks[network].weights.length];
  }

  private evaluate(
    point: Float64Array,
    residuals: Float64Array,
    sinkOf?: (group: Collocation) => Sink,
    mode?: 'each' | 'sum',
  ): number {
    const pieces = withWeights(this.pieces, point);
    let at = 0;
    for (const group of this.groups)
      group.evaluate(pieces, residuals.subarray(at, (at += group.count * group.taps.length)), sinkOf?.(group), mode);
    const loss = dot(residuals, residuals);
    return loss < Infinity ? loss : Infinity;
  }
}
