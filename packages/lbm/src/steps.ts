import type { Problem, Resolution } from '@thermolag/core';
import { conductorsOf } from '@thermolag/core/internal';
import { type Interval, type LayeredGeometry } from '@thermolag/core/toolkit';
import type { Diffusivities } from './diffusivities.js';
import { courantFactor } from './lattice/carrier.js';
import type { CellAxis } from './lattice/cells.js';
import { LinkLaw } from './lattice/law.js';

/** Steps of one length. */
export interface Run {
  readonly from: number;
  readonly to: number;
  readonly count: number;
}

/** At level 0, a step and the inertia that the lattice adds are at most this part of the time in which T changes. */
const PART = 1 / 8;
const MOST_LEEWAY = 64;
/** In gradient lags: ringing has then died away by itself. */
const FADING = 20;
const LEAST_STEPS = 32;
/** Of `safeInertia`, since properties may change. */
const SAFETY = 0.3;

/** A conductor in one layer, along one axis. */
interface Pace {
  readonly law: LinkLaw;
  readonly diffusivity: number;
  /** Of its cells. */
  readonly count: number;
  readonly smallest: number;
  /** The sum of 1 / width over its cells. */
  readonly crowding: number;
  /** Of the body. */
  readonly length: number;
  readonly safeInertia: number;
}

function pacesOf({ geometry }: Problem, axes: readonly CellAxis[], diffusivities: Diffusivities): Pace[] {
  const { layers, extent, depthAxis } = geometry as LayeredGeometry;
  return layers.flatMap(({ material, from, to }, layer) => {
    const box = extent.with(depthAxis, [from, to]);
    return conductorsOf(material).flatMap((conductor, carrier) => {
      const law = new LinkLaw(conductor);
      return axes.map(({ index, nodes, centres }, axis) => {
        const widths = centres
          .map((_, i) => nodes[i + 1] - nodes[i])
          .filter((_, i) => centres[i] > box[index][0] && centres[i] < box[index][1]);
        return {
          law,
          diffusivity: diffusivities.along(layer, carrier, axis),
          count: widths.length,
          smallest: widths.reduce((least, width) => Math.min(least, width)),
          crowding: widths.reduce((sum, width) => sum + 1 / width, 0),
          length: extent[index][1] - extent[index][0],
          safeInertia: SAFETY * law.safeInertia(),
        };
      });
    });
  });
}

/**
 * Every step is stable, but it gives a link of length h the inertia 2 courant α dt² / h². This is the step at which that
 * is small beside `age`, in the mean over the distance that heat has spread. A few small cells may have more, as long as
 * their ringing dies away: by their own damping, or by that of the lead in about count² steps.
 */
function longestStep(
  { law, diffusivity, count, smallest, crowding, length, safeInertia }: Pace,
  age: number,
  dimension: number,
): number {
  if (diffusivity === 0) return Infinity;
  const { a, b, order } = law.whole;
  const response = law.whole.response(1 / age);
  // Until the gradient lag has passed, ringing is damped only by what resistance is left at the highest frequencies.
  const shorted = age < FADING * b[1] ? (PART * b[order]) / a[order] : 0;
  const spread = Math.min(length, Math.sqrt(diffusivity * response * age));
  const stepWith = (leeway: number): number => {
    const inertia = Math.min(safeInertia, (leeway * PART * age) / Math.max(response, shorted));
    return smallest * Math.sqrt(inertia / (2 * courantFactor(dimension) * diffusivity));
  };
  const accurate = stepWith(Math.max(1, spread / crowding / smallest ** 2));
  const step = Math.min(accurate, Math.max(stepWith(MOST_LEEWAY), (PART * age) / count ** 2));
  // A link has some inertia however long it is.
  return safeInertia < Infinity ? Math.min(step, Math.sqrt(law.whole.a[2]) / 2) : step;
}

/** The time from an interval's start to the first output after it, or to the next jump if that is sooner. */
function horizonOf({ output }: Problem, schedule: readonly Interval[], index: number): number {
  const { from } = schedule[index];
  const jump = schedule.find((interval, i) => i > index && interval.abrupt)?.from ?? Infinity;
  const end = schedule[schedule.length - 1].to;
  return Math.min(jump, output.times.find((time) => time > from * (1 + 1e-11)) ?? end) - from;
}

/** The steps of level 0, which start short after each jump and grow. */
function coarsestRuns(
  problem: Problem,
  schedule: readonly Interval[],
  axes: readonly CellAxis[],
  diffusivities: Diffusivities,
): Run[] {
  const paces = pacesOf(problem, axes, diffusivities);
  const longest = schedule[schedule.length - 1].to / LEAST_STEPS;
  const stepFor = (age: number): number =>
    Math.min(longest, PART * age, ...paces.map((pace) => longestStep(pace, age, axes.length)));
  // Most of a dose can accrue while heat has yet to cross the smallest cell.
  const dosed = (problem.geometry as LayeredGeometry).layers.some(({ material }) => material.damage);
  const brief = dosed ? Math.min(...paces.map(({ smallest, diffusivity }) => smallest ** 2 / diffusivity)) : Infinity;
  const runs: Run[] = [];
  let youngest = Infinity;
  schedule.forEach(({ from: start, to: end, abrupt, width, lastEvent }, index) => {
    if (abrupt) youngest = Math.min(brief, horizonOf(problem, schedule, index));
    for (let from = start; from < end;) {
      const age = Math.min(2 * width, Math.max(from - lastEvent, youngest, 1e-9 * from));
      const reach = width < Infinity ? Math.max(width, age) : age;
      const to = end - from < 1.5 * reach ? end : from + reach;
      runs.push({ from, to, count: Math.ceil((to - from) / stepFor(age) - 1e-9) });
      from = to;
    }
    if (width < Infinity) youngest = Math.min(youngest, 4 * width);
  });
  return runs;
}

/** Each level divides the steps by four, which keeps the relaxation times of diffusion as they are. */
export function runsOf(
  problem: Problem,
  schedule: readonly Interval[],
  coarsest: readonly CellAxis[],
  diffusivities: Diffusivities,
  { level, options }: Resolution,
): Run[] {
  const step = options.step as number | undefined;
  const runs = step
    ? schedule.map(({ from, to }) => ({ from, to, count: Math.ceil((to - from) / step - 1e-9) }))
    : coarsestRuns(problem, schedule, coarsest, diffusivities);
  return runs.map((run) => ({ ...run, count: Math.max(1, run.count) * 4 ** level }));
}
