// The lines through a body along which profiles are drawn.
import type { Point, Problem } from '@thermolag/core';
import { bisect, boundsOf, membershipOf, samplingAxes } from '@thermolag/core/internal';
import { isLayered } from '@thermolag/core/toolkit';
import { beamCentre } from './focus.js';
import { evenlySpaced } from './trace.js';

export interface Line {
  readonly axis: number;
  readonly through: Point;
  /** In order, from where the line first enters the body to where it last leaves it. Each gap has one too. */
  readonly seeds: readonly number[];
  /** Whether it runs through the depth of a layered body, or is the first of any other. */
  readonly isMain: boolean;
}

const SEED_CELLS = 12;

/** A hole narrower than one of this many steps across the body can be missed. */
const SEARCH_STEPS = 480;

/** Of the body's extent. What counts as its rim reaches a little beyond it, where a method's own test may differ. */
const INSET = 1e-5;

function seedsWithin({ geometry }: Problem, through: Point, axis: number): number[] {
  const { low, high } = boundsOf(geometry);
  const { holds } = membershipOf(geometry);
  const isInside = (at: number): boolean => holds(through.with(axis, at));
  const steps = [...evenlySpaced(low[axis], high[axis], SEARCH_STEPS), through[axis]].sort((a, b) => a - b);
  const inside = steps.map(isInside);
  const seeds = steps.flatMap((at, i) => {
    const isKept = i % (SEARCH_STEPS / SEED_CELLS / 2) === 0 || i === steps.length - 1 || at === through[axis];
    if (i === 0 || inside[i] === inside[i - 1]) return isKept && inside[i] ? [at] : [];
    const [within, beyond] = inside[i] ? [at, steps[i - 1]] : [steps[i - 1], at];
    const [rim] = bisect(isInside, within, beyond);
    const inset = Math.min(INSET * (high[axis] - low[axis]), Math.abs(within - rim));
    return [rim + Math.sign(within - rim) * inset, beyond, within];
  });
  const sorted = [...new Set(seeds)].sort((a, b) => a - b);
  return sorted.slice(sorted.findIndex(isInside), sorted.findLastIndex(isInside) + 1);
}

/** One along each axis, through the beam's centre or else the first probe. One that only touches the body is left out. */
export function linesOf(problem: Problem): Line[] {
  const { geometry, output } = problem;
  const [probe] = Object.values(output.probes);
  if (isLayered(geometry)) {
    const through = beamCentre(problem, geometry) ?? probe;
    const axes = samplingAxes(problem, geometry, SEED_CELLS);
    return axes.map(({ reads }, axis) => ({ axis, through, seeds: reads, isMain: axis === geometry.depthAxis }));
  }
  const { low, high } = boundsOf(geometry);
  return probe
    .map((_, axis) => ({ axis, through: probe, seeds: seedsWithin(problem, probe, axis) }))
    .filter(({ axis, seeds }) => seeds[seeds.length - 1] - seeds[0] > (high[axis] - low[axis]) / SEED_CELLS ** 2)
    .map((line, i) => ({ ...line, isMain: i === 0 }));
}
