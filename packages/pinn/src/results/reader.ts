// Reads the fields of a training at any point and time.
import type { Approximation, FieldValues, Point } from '@thermolag/core';
import { DoseIntegral, sameTime } from '@thermolag/core/internal';
import { cem43Rate, damageRate, type State } from '@thermolag/core/toolkit';
import type { Model } from '../model.js';
import { Ansatz } from '../network/ansatz.js';
import type { Training } from '../network/piece.js';
import { Sample } from '../network/sample.js';

const DOSE_TOLERANCE = 1e-6;
const KEPT_DOSES = 256;

/** Where two windows meet, the earlier one. */
export function windowAt({ layout: { windows } }: Model, time: number): number {
  return Math.max(
    0,
    windows.findLastIndex(({ from }) => from < time && !sameTime(from, time)),
  );
}

export function readerOf(model: Model, training: Training): Approximation['at'] {
  const { problem, body, layout } = model;
  const stateAt = (block: number, point: Point, time: number): State => {
    const window = windowAt(model, time);
    const sample = new Sample(model, window, block, [[...point, time]]);
    const [state] = sample.states;
    if (problem.time && time === 0) state.T = state.Te = problem.initial!.temperature.at(state);
    else Ansatz.of(sample, training).evaluate(training[window][block]);
    return state;
  };

  const doses = new Map<string, DoseIntegral>();
  const dosesAt = (block: number, point: Point, time: number): FieldValues => {
    const { damage } = body.blocks[block].material;
    if (!damage || !problem.time) return {};
    const key = point.join();
    if (!doses.has(key)) {
      const rates = (t: number): { values: number[]; errors: number[] } => {
        const state = stateAt(block, point, t);
        return {
          values: [
            damageRate(damage.frequencyFactor.at(state), damage.activationEnergy.at(state), state.T),
            cem43Rate(state.T),
          ],
          errors: [0, 0],
        };
      };
      if (doses.size === KEPT_DOSES) doses.clear();
      doses.set(
        key,
        new DoseIntegral(
          rates,
          2,
          layout.windows.map(({ from }) => from),
          DOSE_TOLERANCE,
        ),
      );
    }
    const { values } = doses.get(key)!.at(time);
    return { damage: values[0], cem43: values[1] };
  };

  return (point, time) => {
    const block = body.blockAt(point);
    const { T, Te } = stateAt(block, point, time);
    return { T, ...(body.blocks[block].material.electrons && { Te }), ...dosesAt(block, point, time) };
  };
}
