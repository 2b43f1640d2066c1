// The fields of a transient, from the rise at any point and time.
import { cem43Rate, damageRate } from '../physics/dose.js';
import type { Point } from '../problem/geometry-types.js';
import { stateAt } from '../problem/layers.js';
import { sampleProbes } from '../solve/scales.js';
import { oncePerSolve } from '../solve/shared.js';
import type { Approximation, FieldValues } from '../solve/solver.js';
import { DoseIntegral } from '../time/dose-integral.js';
import { scheduleOf } from '../time/schedule.js';
import type { Work } from './work.js';

/** The points whose histories are kept. */
const MOST_POINTS = 2000;
/** Within this part of the interval after a switch, doses grow at the rate that they have at its end. */
const BRIEF = 1e-4;

export function initialAt({ problem, physics }: Work, point: Point): number {
  return problem.initial!.temperature.at(stateAt(problem.geometry, point)) - physics.reference;
}

function dosesOf(work: Work, point: Point, riseAt: (time: number) => number): DoseIntegral | undefined {
  const { problem, physics, run } = work;
  const { damage } = physics.zones[physics.zoneAt(point)].material;
  if (!damage) return undefined;
  const starts = oncePerSolve(scheduleOf, problem, run).filter(
    ({ abrupt }, i, all) => abrupt || all[i - 1].width !== all[i].width,
  );
  const rates = (time: number): { values: number[]; errors: number[] } => {
    const { from, to } = starts.findLast((start) => start.from < time) ?? starts[0];
    const state = stateAt(problem.geometry, point, time);
    const T = (state.T = physics.reference + riseAt(Math.max(time, from + BRIEF * (to - from))));
    const values = [damageRate(damage.frequencyFactor.at(state), damage.activationEnergy.at(state), T), cem43Rate(T)];
    return { values, errors: [0, 0] };
  };
  return new DoseIntegral(
    rates,
    2,
    starts.map(({ from }) => from),
    Math.max(1e-10, work.share),
  );
}

export function historyOf(
  work: Work,
  riseAt: (point: Point) => (time: number) => number,
): Pick<Approximation, 'at' | 'probes'> {
  const { problem, physics } = work;
  const known = new Map<string, { rise: (time: number) => number; doses?: DoseIntegral }>();
  const at = (point: Point, time: number): FieldValues => {
    const key = point.join();
    if (!known.has(key)) {
      if (known.size >= MOST_POINTS) known.clear();
      const rise = riseAt(point);
      known.set(key, { rise, doses: dosesOf(work, point, rise) });
    }
    const { rise, doses } = known.get(key)!;
    const fields = { T: physics.reference + rise(time) };
    // A dose costs hundreds of temperatures, so it is integrated only when it is read.
    (doses ? ['damage', 'cem43'] : []).forEach((field, i) =>
      Object.defineProperty(fields, field, { get: () => doses!.at(time).values[i], enumerable: true }),
    );
    return fields;
  };
  return { at, probes: sampleProbes(problem, at) };
}
