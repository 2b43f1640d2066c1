// Each field through the depth of a layered body, and the temperature across it, at a few times.
import type { Point, Problem, Solution } from '@thermolag/core';
import { samplingAxes, timeReached } from '@thermolag/core/internal';
import { isLayered, type LayeredGeometry } from '@thermolag/core/toolkit';
import { solutionsOf, type Comparison } from '../comparison.js';
import { formatCoordinates, formatQuantity } from '../text/units.js';
import {
  axisOf,
  DOSE_DECADES,
  fieldsOf,
  lesionDose,
  nameOf,
  shownTimes,
  timeTitle,
  type Dot,
  type Figure,
} from './figure.js';
import { beamCentre } from './focus.js';
import { trace } from './trace.js';

const SEED_CELLS = 12;

/** For one field of one method at one time. */
const SAMPLING_SECONDS = 0.3;

/** One field along one axis. */
interface Line {
  readonly field: string;
  readonly axis: number;
  readonly through: Point;
  readonly seeds: readonly number[];
}

interface Curve {
  readonly line: Line;
  readonly method: string;
  readonly time: number;
  /** Absent where sampling failed or took too long. */
  readonly dots?: readonly Dot[];
}

/** They pass through the beam's centre, or else through the first probe. */
function linesOf(problem: Problem, geometry: LayeredGeometry, fields: readonly string[]): Line[] {
  const through = beamCentre(problem, geometry) ?? Object.values(problem.output.probes)[0];
  const lines = samplingAxes(problem, geometry, SEED_CELLS).map(({ reads }, axis) => ({ axis, through, seeds: reads }));
  return fields.flatMap((field) =>
    lines.filter(({ axis }) => axis === geometry.depthAxis || field === 'T').map((line) => ({ ...line, field })),
  );
}

function dotsAlong({ field, axis, through, seeds }: Line, solution: Solution, time: number): Dot[] | undefined {
  const dose = lesionDose(field);
  const evaluate = (at: number): number[] => {
    const value = solution.at(through.with(axis, at), time)[field] ?? NaN;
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

function profileFigure(problem: Problem, geometry: LayeredGeometry, line: Line, curves: readonly Curve[]): Figure {
  const { field, axis, through } = line;
  const dose = lesionDose(field);
  const drawn = curves.flatMap(({ dots, ...curve }) =>
    dots?.some(({ y }) => !Number.isNaN(y)) ? { ...curve, dots } : [],
  );
  const asSeen = drawn.map(({ dots }) =>
    dots.filter(({ y }) => !Number.isNaN(y)).map(({ x, y }) => ({ x, y: dose ? Math.log(y) : y })),
  );
  const [reach, end] = [reachOfInterest(asSeen, geometry.extent[axis]), geometry.extent[axis][1]];
  const coordinate = geometry.coordinates[axis];
  const place = formatCoordinates(problem, through, [...through.keys()].toSpliced(axis, 1));
  const missing = new Set(curves.filter(({ dots }) => !dots).map(({ method }) => method));
  const notes = [
    `Along ${coordinate}${place && `, at ${place}`}.`,
    reach < end && `The body goes on to ${formatQuantity(problem, 'length', end)}, with no visible change.`,
    dose && `Anything below ${(dose / 10 ** DOSE_DECADES).toExponential()} is drawn there.`,
    missing.size && `Left out where sampling failed or took too long: ${[...missing].join(', ')}.`,
  ];
  const isDepth = axis === geometry.depthAxis;
  return {
    name: isDepth ? `profile-${field}` : `profile-${field}-${coordinate}`,
    title: `${nameOf(field)} ${isDepth ? 'through' : 'across'} the body`,
    caption: notes.filter(Boolean).join(' '),
    x: axisOf(problem, coordinate, 'length', reach),
    y: { ...axisOf(problem, field, field), log: dose !== undefined },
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
  const { geometry } = problem;
  const solutions = solutionsOf(rows);
  if (!isLayered(geometry) || solutions.length === 0) return [];
  const times = shownTimes(
    solutions.reduce((longest, one) => (one.times.length > longest.times.length ? one : longest)),
  );
  const lines = linesOf(problem, geometry, fieldsOf(solutions));
  const curves = solutions.flatMap((solution) =>
    times
      .filter((time) => time <= timeReached(problem, solution))
      .flatMap((time) =>
        lines.map((line) => ({ line, method: solution.method, time, dots: dotsAlong(line, solution, time) })),
      ),
  );
  return lines.map((line) =>
    profileFigure(
      problem,
      geometry,
      line,
      curves.filter((curve) => curve.line === line),
    ),
  );
}
