// Each field through the depth of a body, and the temperature across it, at a few times.
import type { Problem, Solution } from '@thermolag/core';
import { membershipOf, timeReached } from '@thermolag/core/internal';
import { isLayered } from '@thermolag/core/toolkit';
import { solutionsOf, type Comparison } from '../comparison.js';
import { formatCoordinates, formatQuantity } from '../text/units.js';
import {
  axisOf,
  DOSE_DECADES,
  fieldAxis,
  fieldsOf,
  lesionDose,
  nameOf,
  shownTimes,
  timeTitle,
  type Dot,
  type Figure,
} from './figure.js';
import { linesOf, type Line } from './lines.js';
import { trace } from './trace.js';

/** For one field of one method at one time. */
const SAMPLING_SECONDS = 0.3;

/** One field along one line. */
interface Profile extends Line {
  readonly field: string;
}

interface Curve {
  readonly line: Profile;
  readonly method: string;
  readonly time: number;
  /** Absent where sampling failed or took too long. */
  readonly dots?: readonly Dot[];
}

function dotsAlong(
  { geometry }: Problem,
  { field, axis, through, seeds }: Profile,
  solution: Solution,
  time: number,
): Dot[] | undefined {
  const dose = lesionDose(field);
  const evaluate = (at: number): number[] => {
    const point = through.with(axis, at);
    const value = membershipOf(geometry).holds(point) ? (solution.at(point, time)[field] ?? NaN) : NaN;
    return [dose ? Math.log10(Math.max(value, dose / 10 ** DOSE_DECADES)) : value];
  };
  const samples = trace(evaluate, {
    seeds,
    middle: (from, to) => (from + to) / 2,
    seconds: SAMPLING_SECONDS,
    isFirstFree: true,
  });
  return samples?.map(({ at, values: [value] }) => ({ x: at, y: dose ? 10 ** value : value }));
}

/** The coordinate beyond which all curves are flat to the eye, if that is most of the body; otherwise the far face. */
function reachOfInterest(curves: readonly (readonly Dot[])[], [near, far]: readonly [number, number]): number {
  const departures = curves.map((dots) => dots.map(({ y }) => Math.abs(y - dots[dots.length - 1].y)));
  const visible = 2e-3 * Math.max(...departures.flat());
  const flatFrom = Math.max(...curves.map((dots, i) => dots[departures[i].findLastIndex((d) => d > visible) + 1].x));
  return flatFrom > near && flatFrom - near < (far - near) / 3 ? flatFrom : far;
}

/** A curve is flat where it is cut, so the next dot gives its last value. */
function upTo(dots: readonly Dot[], reach: number): Dot[] {
  const last = dots.findIndex(({ x }) => x >= reach);
  return [...dots.slice(0, last), { x: reach, y: dots[last].y }];
}

function profileFigure(
  problem: Problem,
  line: Profile,
  curves: readonly Curve[],
  solutions: readonly Solution[],
): Figure {
  const { geometry } = problem;
  const { field, axis, through, seeds, isMain } = line;
  const dose = lesionDose(field);
  const drawn = curves.flatMap(({ dots, ...curve }) =>
    dots?.some(({ y }) => !Number.isNaN(y)) ? { ...curve, dots } : [],
  );
  const asSeen = drawn.map(({ dots }) =>
    dots.filter(({ y }) => !Number.isNaN(y)).map(({ x, y }) => ({ x, y: dose ? Math.log(y) : y })),
  );
  const [start, end] = [seeds[0], seeds[seeds.length - 1]];
  const reach = isLayered(geometry) ? reachOfInterest(asSeen, [start, end]) : end;
  const coordinate = geometry.coordinates[axis];
  const place = formatCoordinates(problem, through, [...through.keys()].toSpliced(axis, 1));
  const missing = new Set(curves.filter(({ dots }) => !dots).map(({ method }) => method));
  const notes = [
    `Along ${coordinate}${place && `, at ${place}`}.`,
    reach < end && `The body goes on to ${formatQuantity(problem, 'length', end)}, with no visible change.`,
    dose && `Anything below ${(dose / 10 ** DOSE_DECADES).toExponential()} is drawn there.`,
    missing.size && `Left out where sampling failed or took too long: ${[...missing].join(', ')}.`,
  ];
  const course = isMain ? 'through the body' : 'across the body';
  return {
    name: isMain ? `profile-${field}` : `profile-${field}-${coordinate}`,
    title: `${nameOf(field)} ${isLayered(geometry) ? course : `along ${coordinate}`}`,
    caption: notes.filter(Boolean).join(' '),
    x: axisOf(problem, coordinate, 'length', Math.max(-start, reach)),
    y: { ...fieldAxis(problem, field, solutions), log: dose !== undefined },
    sharesY: true,
    panels: [...new Set(drawn.map(({ time }) => time))]
      .sort((a, b) => a - b)
      .map((time) => ({
        title: timeTitle(problem, time),
        curves: drawn
          .filter((curve) => curve.time === time)
          .map(({ method, dots }) => ({ method, dots: upTo(dots, reach) })),
        ...(dose && { limit: { name: 'lesion', y: dose } }),
      })),
  };
}

export function profileFigures({ problem, rows }: Comparison): Figure[] {
  const solutions = solutionsOf(rows);
  if (solutions.length === 0) return [];
  const times = shownTimes(
    solutions.reduce((longest, one) => (one.times.length > longest.times.length ? one : longest)),
  );
  const courses = linesOf(problem);
  const lines = fieldsOf(solutions).flatMap((field) =>
    courses.filter(({ isMain }) => isMain || field === 'T').map((line) => ({ ...line, field })),
  );
  const curves = solutions.flatMap((solution) =>
    times
      .filter((time) => time <= timeReached(problem, solution))
      .flatMap((time) =>
        lines.map((line) => ({ line, method: solution.method, time, dots: dotsAlong(problem, line, solution, time) })),
      ),
  );
  return lines.map((line) =>
    profileFigure(
      problem,
      line,
      curves.filter((curve) => curve.line === line),
      solutions,
    ),
  );
}
