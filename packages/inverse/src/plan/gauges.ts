// How far a dose or a peak stands from a level, at any value of the parameter.
import { InputError, type Point, type Problem, type Solution } from '@thermolag/core';
import { checkName, promisedScale, reportTimes, sameTime } from '@thermolag/core/internal';
import { highest, scanWarnings, type Places, type Spot } from './peak.js';
import { eitherSide, slopesAt, slopesByEquations, straightened, type Framing } from './sensitivities.js';
import type { Accuracy, Trials } from './trials.js';

export interface Reading {
  readonly point: Point;
  readonly time: number;
  readonly level: number;
  readonly achieved: number;
  /** Over the level: of a temperature the difference, and of a dose the logarithm of the ratio. */
  readonly margin: number;
  /** The margin errs by `error` times this. */
  readonly scale: number;
  readonly error: number | null;
  readonly solution: Solution;
  readonly warnings: readonly string[];
  /** Of the margin by the parameter, on a coarse mesh. */
  slope(): Promise<number>;
}

export type Gauge = (value: number, accuracy: Accuracy) => Promise<Reading>;

/** The name of the one probe that a gauge solves for, so that the tolerance refers to the scale at that place alone. */
const PROBE = 'target';

/** Of the problem's output times, this many are kept: they tell the solver which scales matter. */
const MOST_TIMES = 12;

const MOST_PASSES = 4;

/** A face that takes an impulse has T ∝ 1/√t, and so a surge of half its scale. */
const UNBOUNDED = 0.25;

function narrowed(problem: Problem, point: Point, time?: number): Problem {
  const probes = { [PROBE]: point };
  if (!problem.time) return { ...problem, output: { times: [], probes } };
  const { end } = problem.time;
  const every = Math.ceil(problem.output.times.length / MOST_TIMES);
  const kept = problem.output.times.filter((_, i) => (i + 1) % every === 0);
  const times = [...kept, Math.min(end, time ?? end), end]
    .sort((a, b) => a - b)
    .filter((each, i, all) => i === 0 || !sameTime(each, all[i - 1]));
  return { ...problem, output: { times, probes } };
}

function valuesOf({ probes }: Solution, field: string, place: string, key: string): number[] {
  checkName(field, Object.keys(probes[PROBE]), `field at ${place} named`, key);
  return probes[PROBE][field];
}

/** A dose at a probe, when the problem's time ends. */
export function doseGauge(trials: Trials, probe: string, field: string, level: number, key: string): Gauge {
  const frame: Framing = (problem) => narrowed(problem, problem.output.probes[probe]);
  return async (value, accuracy) => {
    const problem = frame(trials.at(value));
    const solution = await trials.solve(problem, accuracy);
    const achieved = valuesOf(solution, field, `"${probe}"`, key).at(-1)!;
    return {
      point: problem.output.probes[PROBE],
      time: problem.time!.end,
      level,
      achieved,
      margin: straightened(field, achieved) - straightened(field, level),
      scale: promisedScale(field, { ...solution.scales, [field]: 1 }),
      error: solution.errorEstimate,
      solution,
      warnings: [],
      slope: async () => (await slopesAt(trials, value, frame, trials.rough))[PROBE][field].at(-1)!,
    };
  };
}

/** A temperature whose peak matters. */
export interface Watch {
  readonly field: string;
  /** For messages: where it is, and the flag that asks for it. */
  readonly place: string;
  readonly key: string;
  /** The problem that is solved, with the places to look at and the level at each. */
  survey(problem: Problem): Places & { readonly problem: Problem; levelAt(point: Point): number };
}

/**
 * The peak of a temperature over all time. The tolerance is promised at probes and output times only, so the peak is
 * made one of them, and the problem solved again until the peak stays there.
 */
export function peakGauge(trials: Trials, { field, place, key, survey }: Watch): Gauge {
  const gauge: Gauge = async (value, accuracy) => {
    const { problem, levelAt, ...places } = survey(trials.at(value));
    const look = async (how: Accuracy, point: Point, time?: number): Promise<[Solution, Spot]> => {
      const solution = await trials.solve(narrowed(problem, point, time), how);
      valuesOf(solution, field, place, key);
      const gain = 1e-2 * trials.tolerance * solution.scales[field];
      return [
        solution,
        highest(narrowed(problem, point), places, (at, when) => solution.at(at, when)[field] - levelAt(at), gain),
      ];
    };
    let [solution, peak] = await look('rough', places.watched[0]);
    let drift = 0;
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      const { point, time } = peak;
      [solution, peak] = await look(accuracy, point, time);
      drift = (peak.height + levelAt(point) - solution.at(point, time)[field]) / solution.scales[field] || 0;
      if (accuracy === 'rough' || !solution.converged || drift <= accuracy) break;
    }
    const { point, time, height } = peak;
    const surge = peak.surge && peak.surge / solution.scales[field];
    if (surge > UNBOUNDED) {
      const fault = `${field} at ${place} has no peak: it grows without bound toward an impulse.`;
      throw new InputError(fault, 'Give the pulse a duration, or the light a depth.', { key });
    }
    const slope = async (): Promise<number> => {
      // At a peak, the field's derivative at that place and time is the derivative of the peak, unless the place moves too.
      const frame: Framing = (varied) => {
        const near = survey(varied);
        return narrowed(near.problem, near.watched[places.watched.indexOf(point)] ?? point, time);
      };
      const isFixed = !places.grid || isSteadfast(trials, value, survey, point);
      const slopes = isFixed && (await slopesByEquations(trials, value, frame, trials.rough));
      const index = reportTimes(narrowed(problem, point, time)).findIndex((each) => sameTime(each, time));
      if (slopes && index >= 0) return slopes[PROBE][field][index];
      const { below, above, span } = await eitherSide(trials, value, (at) => gauge(at, 'rough'));
      return (above.margin - below.margin) / span;
    };
    const { errorEstimate } = solution;
    const isAstray = accuracy !== 'rough' && drift > accuracy;
    return {
      point,
      time,
      level: levelAt(point),
      achieved: levelAt(point) + height,
      margin: height,
      scale: solution.scales[field],
      error: errorEstimate === null ? null : errorEstimate + (isAstray ? drift : 0) + surge,
      solution,
      warnings: scanWarnings(problem),
      slope,
    };
  };
  return gauge;
}

/** Whether the parameter leaves the body's size, and the level at a point, as they are. */
function isSteadfast(trials: Trials, value: number, survey: Watch['survey'], point: Point): boolean {
  const [here, near] = [value, value * (1 - 1e-9)].map((at) => survey(trials.at(at)));
  const size = ({ grid }: Places): string => String(grid?.map((along) => along.at(-1)));
  return size(here) === size(near) && here.levelAt(point) === near.levelAt(point);
}
