// The largest value of a field over all time, and over a body.
import type { Point, Problem } from '@thermolag/core';
import { conductorsOf, materialsOf } from '@thermolag/core/internal';
import { scheduleOf, type Interval } from '@thermolag/core/toolkit';

export interface Spot {
  readonly point: Point;
  readonly time: number;
  readonly height: number;
  /** Of a peak in the first instant after a jump: how much it has gained over the last factor of 4 in age. Otherwise 0. */
  readonly surge: number;
}

/** Where a peak may lie. */
export interface Places {
  /** Each is followed through all time. */
  readonly watched: readonly Point[];
  /** Where the peak may lie elsewhere in the body: the nodes of a grid over it, along each axis. */
  readonly grid?: readonly (readonly number[])[];
}

type Curve = (position: number) => number;

const GOLDEN = (3 - Math.sqrt(5)) / 2;

/** They shrink the bracket 300 times, and what a smooth peak lacks 10⁵ times. */
const SECTIONS = 12;

/** Of the samples that are higher than their neighbours, this many of the highest are followed to their summits. */
const RIVALS = 3;

const EVEN_SAMPLES = 48;
const MOST_SAMPLES = 4000;

/** A schedule with more intervals has fewer samples in each. */
const LONG_SCHEDULE = 40;

/** The first sample after a jump, as a part of its interval. */
const EARLIEST = 1e-8;

/** Golden sections between two samples, around a higher one. That one stays unless another is higher by `gain`. */
function climb(curve: Curve, [low, sample, high]: readonly number[], height: number, gain: number): [number, number] {
  let [best, top] = [sample, height];
  for (let i = 0; i < SECTIONS && low < high; i++) {
    const at = best + GOLDEN * (high - best > best - low ? high - best : low - best);
    const value = curve(at);
    if (value > top) [low, high, best, top] = at > best ? [best, high, at, value] : [low, best, at, value];
    else [low, high] = at > best ? [low, at] : [at, high];
  }
  return top > height + gain ? [best, top] : [sample, height];
}

/** The position and the height of a curve's highest point, from its `heights` on a grid. */
function summit(curve: Curve, grid: readonly number[], gain: number, heights = grid.map(curve)): [number, number] {
  const tops = [...grid.keys()]
    .filter((i) => !(heights[i - 1] > heights[i] || heights[i + 1] > heights[i]))
    .sort((i, j) => heights[j] - heights[i])
    .slice(0, RIVALS);
  return tops
    .map((i) => climb(curve, [grid[i - 1] ?? grid[i], grid[i], grid[i + 1] ?? grid[i]], heights[i], gain))
    .reduce((best, top) => (top[1] > best[1] + gain ? top : best));
}

/** Where heat travels as a wave, a pulse stays as narrow as it was, and arrives at any time. */
function samplesForWaves(problem: Problem, schedule: readonly Interval[]): number {
  const carriesWaves = materialsOf(problem.geometry)
    .flatMap(conductorsOf)
    .some(
      ({ lag: { flux, gradient } }) =>
        flux.length > gradient.length || (flux[0]?.constant ?? 0) > (gradient[0]?.constant ?? Infinity),
    );
  if (!carriesWaves) return 0;
  const jumps = schedule.filter(({ abrupt }) => abrupt).map(({ from }) => from);
  const widths = [...schedule.map(({ width }) => width), ...jumps.slice(1).map((jump, i) => jump - jumps[i])];
  return Math.max(200, (2 * problem.time!.end) / widths.reduce((least, width) => Math.min(least, width)));
}

/** Says so where the scan of a problem's time is coarser than its waves. */
export function scanWarnings(problem: Problem): string[] {
  if (!problem.time || samplesForWaves(problem, scheduleOf(problem)) <= MOST_SAMPLES) return [];
  return [
    `The peak is looked for at ${MOST_SAMPLES} times, between which a wave as brief as the pulse could pass. Shorten time.end.`,
  ];
}

/** Every edge of a pulse, ever longer times after each, and enough between them to show every peak. */
function scanTimes(problem: Problem): number[] {
  if (!problem.time) return [...(problem.vessels?.stations ?? [0])];
  const schedule = scheduleOf(problem);
  const [least, growth] = schedule.length > LONG_SCHEDULE ? [2, 400] : [4, 6];
  const density = Math.min(MOST_SAMPLES, Math.max(EVEN_SAMPLES, samplesForWaves(problem, schedule))) / problem.time.end;
  const times = schedule.flatMap(({ from, to, abrupt, width }) => {
    const span = to - from;
    const count = Math.ceil(Math.max(least, density * span, (2 * span) / width));
    const ages: number[] = [];
    for (let age = EARLIEST * span; abrupt && age < span / count / 2; age *= growth) ages.push(age);
    for (let i = 1; i < count; i++) ages.push((i * span) / count);
    return [...ages.map((age) => from + age), to];
  });
  return [0, ...times];
}

/** The highest spot. Heights that differ by less than `gain` count as equal, which keeps a peak at an edge on that edge. */
export function highest(
  problem: Problem,
  { watched, grid }: Places,
  heightAt: (point: Point, time: number) => number,
  gain: number,
): Spot {
  const times = scanTimes(problem);
  // Time runs in the outer loop, since a solver that marches goes back at a cost.
  const table = times.map((time) => watched.map((point) => heightAt(point, time)));
  const peaks = watched.map((_, j) => table.reduce((most, row) => Math.max(most, row[j]), -Infinity));
  const column = peaks.indexOf(Math.max(...peaks));
  let point = watched[column];
  const overTime = (time: number): number => heightAt(point, time);
  let [time, height] = summit(
    overTime,
    times,
    gain,
    table.map((row) => row[column]),
  );
  for (let round = 0; grid && round < 3; round++) {
    const before = height;
    const nodes = grid.reduce<Point[]>(
      (points, along) => points.flatMap((start) => along.map((x) => [...start, x])),
      [[]],
    );
    for (const node of round === 0 ? nodes : []) {
      const there = heightAt(node, time);
      if (there > height + gain) [point, height] = [node, there];
    }
    grid.forEach((along, axis) => {
      const [x, there] = summit((at) => heightAt(point.with(axis, at), time), along, gain);
      if (there > height + gain) [point, height] = [point.with(axis, x), there];
    });
    if (height === before) break;
    const [later, higher] = summit(overTime, times, gain);
    if (higher > height) [time, height] = [later, higher];
  }
  const jump = problem.time && scheduleOf(problem).findLast(({ from, abrupt }) => abrupt && from < time);
  const isInstant = jump && time - jump.from < 100 * EARLIEST * (jump.to - jump.from);
  return { point, time, height, surge: isInstant ? height - overTime(jump.from + 4 * (time - jump.from)) : 0 };
}
