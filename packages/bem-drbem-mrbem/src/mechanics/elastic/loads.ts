// The loads in the body, and the state in which formulas are read.
import type { Point, Problem, Solution } from '@thermolag/core';
import { reportTimes } from '@thermolag/core/internal';
import { stateAt, type Quantity, type State } from '@thermolag/core/toolkit';
import { expansionOf, fieldsIn } from '../base/driving.js';
import { SWELLING } from './plane-waves.js';

/** A value that jumps in time is read this part of the time before. */
const BEFORE = 1e-12;

export class Loads {
  /** Those that are not 0. */
  readonly channels: readonly number[];
  /** Of the outputs. Before and at t = 0 nothing has moved. */
  readonly times: readonly number[];
  private readonly expansion: Quantity | undefined;
  private readonly fields: { readonly body: readonly string[]; readonly boundary: readonly string[] };

  constructor(
    readonly problem: Problem,
    private readonly heat: Solution | undefined,
  ) {
    const { bodyForce = [], boundaries } = problem.mechanics!;
    this.expansion = heat && expansionOf(problem);
    const forces = [...bodyForce.keys()].filter((axis) => bodyForce[axis].constant !== 0);
    this.channels = this.expansion ? [...forces, SWELLING] : forces;
    const later = reportTimes(problem).filter((time) => time > 0);
    this.times = later.length > 0 ? later : [problem.time?.end ?? 0];
    const body = [...(this.expansion ? ['T'] : []), ...fieldsIn([bodyForce, this.expansion])];
    this.fields = { body, boundary: fieldsIn(boundaries) };
  }

  stateAt(point: Point, time: number, place: 'body' | 'boundary'): State {
    const state = stateAt(this.problem.geometry, point, time * (1 - BEFORE));
    const names = this.fields[place];
    const values = names.length > 0 ? this.heat?.at(point, time) : undefined;
    if (values) for (const name of names) state[name as keyof State] = values[name] ?? 0;
    return state;
  }

  /** For each of the channels. */
  at(point: Point, time: number): number[] {
    const { mechanics, initial } = this.problem;
    const state = this.stateAt(point, time, 'body');
    return this.channels.map((channel) =>
      channel === SWELLING
        ? this.expansion!.at(state) * (state.T - initial!.temperature.at({ ...state, t: 0 }))
        : mechanics!.bodyForce![channel].at(state),
    );
  }
}
