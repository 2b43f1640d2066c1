import type { Point } from '@thermolag/core';
import { createState, type State } from '@thermolag/core/toolkit';
import { inputsAlong, type Input } from '../body/inputs.js';
import { Warp } from '../body/warp.js';
import type { Model } from '../model.js';

/** Formulas are read this part of a block's size inside it, so that one that jumps at its edge has the block's value. */
const INSET = 1e-11;

export function timeWarp({ layout }: Model, window: number): Warp {
  const { from, to, foci } = layout.windows[window];
  return new Warp(from, to, foci);
}

/** Of a block along each axis, and then of time. */
export function warpsOf(model: Model, window: number, block: number): Warp[] {
  return [...model.body.blocks[block].warps, ...(model.problem.time ? [timeWarp(model, window)] : [])];
}

/** The plain form has the coordinates alone. */
export function inputsOf(model: Model, window: number, block: number): Input[] {
  if (model.form === 'plain') return warpsOf(model, window, block).map((warp, axis) => inputsAlong(warp, axis)[0]);
  const inTime = model.problem.time ? inputsAlong(timeWarp(model, window), model.dimension) : [];
  return [...model.body.blocks[block].inputs, ...inTime];
}

/** Places in one block and window, with what its networks see of them. A place is a point and then a time. */
export class Sample {
  readonly states: State[];
  /** In the rows of linalg's TanhNetwork. */
  readonly inputs: Float64Array;

  constructor(
    readonly model: Model,
    readonly window: number,
    readonly block: number,
    readonly places: readonly Point[],
  ) {
    const { problem, dimension, axes, channels } = model;
    const { warps } = model.body.blocks[block];
    this.states = places.map((place) => {
      const state = createState({ t: place[dimension] });
      problem.geometry.coordinates.forEach((name, axis) => {
        const { from, to } = warps[axis];
        const inset = INSET * (to - from);
        state[name] = Math.min(to - inset, Math.max(from + inset, place[axis]));
      });
      return state;
    });
    const inputs = inputsOf(model, window, block);
    const row = inputs.length + 1;
    const gradient = new Float64Array(axes);
    this.inputs = new Float64Array(places.length * channels * row);
    places.forEach((place, p) => {
      const first = p * channels * row;
      inputs.forEach((input, i) => {
        this.inputs[first + i] = input(place, gradient.fill(0));
        for (let axis = 0; axis < axes; axis++) this.inputs[first + (1 + axis) * row + i] = gradient[axis];
      });
      this.inputs[first + inputs.length] = 1;
    });
  }
}
