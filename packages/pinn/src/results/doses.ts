import type { Point } from '@thermolag/core';
import { range } from '@thermolag/core/internal';
import { cem43Rate, damageRate } from '@thermolag/core/toolkit';
import type { Model } from '../model.js';
import type { Training } from '../network/piece.js';
import { timeWarp } from '../network/sample.js';
import { stateOf, windowAt } from './temperatures.js';

/** In each window, at which the rates are looked up. */
const MOMENTS = 32;

/** The rates of damage and cem43 at a point as a function of time, if its material has doses. */
export function doseRatesAt(model: Model, training: Training, point: Point): ((time: number) => number[]) | undefined {
  const { damage } = model.body.blocks[model.body.blockAt(point)].material;
  if (!damage || !model.problem.time) return undefined;
  return (time) => {
    const state = stateOf(model, training, point, time);
    return [
      damageRate(damage.frequencyFactor.at(state), damage.activationEnergy.at(state), state.T),
      cem43Rate(state.T),
    ];
  };
}

/** The largest rate of a dose at the probes around a time, as a part of that dose's scale. */
export function dosingOf(
  model: Model,
  training: Training,
  scales: Record<string, number>,
): ((time: number) => number) | undefined {
  const probes = Object.values(model.problem.output.probes).flatMap(
    (point) => doseRatesAt(model, training, point) ?? [],
  );
  if (probes.length === 0) return undefined;
  const relative = ([damage, cem43]: number[]): number =>
    Math.max(damage / scales.damage || 0, cem43 / scales.cem43 || 0);
  const tables = training.map((_, window) => {
    const warp = timeWarp(model, window);
    return {
      warp,
      rates: range(MOMENTS + 1).map((i) => Math.max(...probes.map((rates) => relative(rates(warp.at(i / MOMENTS)))))),
    };
  });
  return (time) => {
    const { warp, rates } = tables[windowAt(model, time)];
    const before = Math.min(MOMENTS - 1, Math.floor(MOMENTS * warp.fractionOf(time)));
    return Math.max(rates[before], rates[before + 1]);
  };
}
