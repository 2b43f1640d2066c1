// Reads the fields of a training at any point and time.
import type { Approximation, FieldValues, Point } from '@thermolag/core';
import { DoseIntegral } from '@thermolag/core/internal';
import type { Model } from '../model.js';
import type { Training } from '../network/piece.js';
import { doseRatesAt } from './doses.js';
import { stateOf } from './temperatures.js';

const DOSE_TOLERANCE = 1e-6;
const KEPT_DOSES = 256;

export function readerOf(model: Model, training: Training): Approximation['at'] {
  const { body, layout } = model;
  const knots = layout.windows.map(({ from }) => from);
  const doses = new Map<string, DoseIntegral>();
  const dosesAt = (point: Point, time: number): FieldValues => {
    const rates = doseRatesAt(model, training, point);
    if (!rates) return {};
    const key = point.join();
    if (!doses.has(key)) {
      if (doses.size === KEPT_DOSES) doses.clear();
      doses.set(key, new DoseIntegral((t) => ({ values: rates(t), errors: [0, 0] }), 2, knots, DOSE_TOLERANCE));
    }
    const [damage, cem43] = doses.get(key)!.at(time).values;
    return { damage, cem43 };
  };
  return (point, time) => {
    const { T, Te } = stateOf(model, training, point, time);
    return { T, ...(body.blocks[body.blockAt(point)].material.electrons && { Te }), ...dosesAt(point, time) };
  };
}
