// The fields of a transient, from the rise at any point and time.
import { cem43Rate, damageRate } from '../physics/dose.js';
import type { Point } from '../problem/geometry-types.js';
import { stateAt } from '../problem/layers.js';
import { sampleProbes } from '../solve/scales.js';
import { oncePerSolve } from '../solve/shared.js';
import type { Approximation, FieldValues } from '../solve/solver.js';
import { DoseIntegral } from '../time/dose-integral.js';
import { scheduleOf, type Interval } from '../time/schedule.js';
import type { Work } from './work.js';

/** The points whose histories are kept. */
const MOST_POINTS = 2000;
/**
 * Within this part of the interval after a switch, doses grow at the rate that they have at its end, since earlier
 * times are dear. The part shrinks by tens, down to the second figure, while a point is warmer before it.
 */
const [BRIEF, BRIEFEST] = [1e-4, 1e-14];
/** In kelvin: it changes the rate of a dose by about a hundredth. */
const WARMER = 0.01;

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
  const earliest: number[] = [];
  const earliestIn = ({ from, to }: Interval): number => {
    let brief = BRIEF * (to - from);
    const cools = (): boolean => Math.max(riseAt(from), riseAt(from + brief / 10)) > riseAt(from + brief) + WARMER;
    while (brief > BRIEFEST * to && cools()) brief /= 10;
    return from + brief;
  };
  const rates = (time: number): { values: number[]; errors: number[] } => {
    const last = Math.max(
      0,
      starts.findLastIndex(({ from }) => from < time),
    );
    earliest[last] ??= earliestIn(starts[last]);
    const state = stateAt(problem.geometry, point, time);
    const T = (state.T = physics.reference + riseAt(Math.max(time, earliest[last])));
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
