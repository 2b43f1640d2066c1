import type { Problem } from '@thermolag/core';
import { restingState } from '@thermolag/core/internal';
import { isLayered, type State } from '@thermolag/core/toolkit';
import { TanhNetwork } from '@thermolag/linalg';
import type { Body } from './body/body.js';
import { layeredBody } from './body/layered.js';
import { outlineBody, type OutlineGeometry } from './body/outline.js';
import { faceLaws, jointLaws } from './equations/borders.js';
import { fieldsOf, type Fields, type Form } from './equations/fields.js';
import { interiorLaws } from './equations/interior.js';
import { Surroundings } from './equations/medium.js';
import type { Laws } from './equations/terms.js';
import type { Layout } from './layout.js';

/** A problem, laid out for networks: all that does not change in training. */
export class Model {
  readonly body: Body;
  /** Of each block. */
  readonly fields: readonly Fields[];
  /** Those of the blocks, and then those of the borders. */
  readonly laws: readonly Laws[];
  readonly surroundings: Surroundings;
  readonly dimension: number;
  /** Those of space, and time if there is any. */
  readonly axes: number;
  /** The value and the derivatives that each field carries. */
  readonly channels: number;

  constructor(
    readonly problem: Problem,
    readonly layout: Layout,
    readonly form: Form,
    private readonly kernels = new Map<string, TanhNetwork>(),
  ) {
    const { geometry, time } = problem;
    this.body = isLayered(geometry)
      ? layeredBody(problem, geometry, layout)
      : outlineBody(problem, geometry as OutlineGeometry, layout);
    const { blocks, borders } = this.body;
    const fields = (this.fields = blocks.map(({ material }) => fieldsOf(problem, material, form)));
    this.laws = [
      ...blocks.map((block, i) => interiorLaws(problem, block, fields[i])),
      ...borders.map((border) => {
        const [first, second] = border.blocks;
        return second === undefined
          ? faceLaws(problem, border, blocks[first], fields[first])
          : jointLaws(border, [fields[first], fields[second]]);
      }),
    ].filter(({ equations }) => equations.length > 0);
    this.surroundings = new Surroundings(problem, this.body);
    this.dimension = geometry.coordinates.length;
    this.axes = this.dimension + (time ? 1 : 0);
    this.channels = 1 + this.axes + (form === 'plain' ? this.dimension : 0);
  }

  /** The same layout for a problem that differs in its parameters. */
  varied(problem: Problem): Model {
    return new Model(problem, this.layout, this.form, this.kernels);
  }

  /** The state at the same place and time, had nothing happened. */
  restingLike(state: State): State {
    return restingState(
      this.problem,
      this.problem.geometry.coordinates.map((name) => state[name]),
      state.t,
    );
  }

  /** Room to evaluate a network. Those that are in use together have different `slot`s. */
  kernelFor(sizes: readonly number[], slot: number): TanhNetwork {
    const key = `${slot}:${sizes}`;
    if (!this.kernels.has(key)) this.kernels.set(key, new TanhNetwork(sizes, this.axes, this.channels - 1 - this.axes));
    return this.kernels.get(key)!;
  }
}
