import type { Problem, Resolution } from '@thermolag/core';
import { conductivityAlong, restingState } from '@thermolag/core/internal';
import { layerIndexAt, type Interval, type LayeredGeometry } from '@thermolag/core/toolkit';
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
const LEAST_STEPS = 32;
/** Of `safeInertia`, since properties may change. */
const SAFETY = 0.3;

/** A conductor in one layer, with the largest α / h² of its cells. */
interface Pace {
  readonly law: LinkLaw;
  readonly rate: number;
  readonly safeInertia: number;
}

function pacesOf(problem: Problem, axes: readonly CellAxis[]): Pace[] {
  const { layers, extent, depthAxis } = problem.geometry as LayeredGeometry;
  return layers.flatMap(({ material, from, to }, layer) => {
    const state = restingState(
      problem,
      extent.with(depthAxis, [from, to]).map(([a, b]) => (a + b) / 2),
    );
    const widths = axes.map(({ nodes, centres }, axis) =>
      centres.reduce(
        (least, centre, i) =>
          axis > 0 || layerIndexAt(layers, centre) === layer ? Math.min(least, nodes[i + 1] - nodes[i]) : least,
        Infinity,
      ),
    );
    return (material.electrons ? [material, material.electrons] : [material]).map((conductor) => {
      const rates = axes.map(({ index }, axis) => conductivityAlong(conductor, index).at(state) / widths[axis] ** 2);
      const law = new LinkLaw(conductor);
      return {
        law,
        rate: Math.max(...rates) / conductor.heatCapacity.at(state),
        safeInertia: SAFETY * law.safeInertia(),
      };
    });
  });
}

/** The time from an interval's start to the first output after it, or to the next jump if that is sooner. */
function horizonOf({ output }: Problem, schedule: readonly Interval[], index: number): number {
  const { from } = schedule[index];
  const jump = schedule.find((interval, i) => i > index && interval.abrupt)?.from ?? Infinity;
  const end = schedule[schedule.length - 1].to;
  return Math.min(jump, output.times.find((time) => time > from * (1 + 1e-11)) ?? end) - from;
}

/**
 * The steps of level 0, which start short after each jump and grow. Every step is stable, but a long one adds the inertia
 * 2 courant α dt² / h² to the law, and that is what limits it.
 */
function coarsestRuns(problem: Problem, schedule: readonly Interval[], axes: readonly CellAxis[]): Run[] {
  const paces = pacesOf(problem, axes);
  const longest = schedule[schedule.length - 1].to / LEAST_STEPS;
  const stepFor = (age: number): number => {
    const limits = paces.map(({ law, rate, safeInertia }) => {
      const inertia = Math.min(safeInertia, (PART * age) / law.whole.response(1 / age));
      return Math.sqrt(inertia / (2 * courantFactor(axes.length) * rate));
    });
    return Math.min(longest, PART * age, ...limits);
  };
  // Most of a dose can accrue while heat has yet to cross the smallest cell.
  const dosed = (problem.geometry as LayeredGeometry).layers.some(({ material }) => material.damage);
  const brief = dosed ? 1 / Math.max(...paces.map(({ rate }) => rate)) : Infinity;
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
  { level, options }: Resolution,
): Run[] {
  const step = options.step as number | undefined;
  const runs = step
    ? schedule.map(({ from, to }) => ({ from, to, count: Math.ceil((to - from) / step - 1e-9) }))
    : coarsestRuns(problem, schedule, coarsest);
  return runs.map((run) => ({ ...run, count: Math.max(1, run.count) * 4 ** level }));
}
