import type { Point } from '@thermolag/core';
import { sameTime } from '@thermolag/core/internal';
import type { State } from '@thermolag/core/toolkit';
import type { Model } from '../model.js';
import { Ansatz } from '../network/ansatz.js';
import type { Training } from '../network/piece.js';
import { Sample } from '../network/sample.js';

/** Where two windows meet, the earlier one. */
export function windowAt({ layout: { windows } }: Model, time: number): number {
  return Math.max(
    0,
    windows.findLastIndex(({ from }) => from < time && !sameTime(from, time)),
  );
}

/** With the temperatures that a training gives there. */
export function stateOf(model: Model, training: Training, point: Point, time: number): State {
  const { problem, body } = model;
  const [window, block] = [windowAt(model, time), body.blockAt(point)];
  const sample = new Sample(model, window, block, [[...point, time]]);
  const [state] = sample.states;
  if (problem.time && time === 0) state.T = state.Te = problem.initial!.temperature.at(state);
  else Ansatz.of(sample, training).evaluate(training[window][block]);
  return state;
}
