// Heat maps of the bodies with two and three dimensions.
import type { Point, Problem, Solution } from '@thermolag/core';
import { boundsOf, LESION_DOSES } from '@thermolag/core/internal';
import { isLayered } from '@thermolag/core/toolkit';
import { extent as rangeOf, nice, ticks } from 'd3-array';
import { solutionsOf, type Comparison } from '../../comparison.js';
import { messageOf } from '../../failure.js';
import { isMechanical, isNil, isStress, withVonMises } from '../../mechanics.js';
import { rationed, type Samples } from '../../sampling.js';
import { formatCoordinates } from '../../text/units.js';
import { axisOf, DOSE_DECADES, lesionDose, nameOf, timeTitle, type Axis } from '../figure.js';
import { sampleGridPlanes } from './grid-slices.js';
import { sampleMeshPlanes } from './mesh-slices.js';
import type { FieldMap, Interval, MapPanel, Plane, Slice } from './types.js';
import { windowOf } from './window.js';

const COLOURS = 14;

/** Where sampling takes this long at one time, the maps are given up. */
const MOST_SECONDS = 8;

/** A probe this close to a plane, relative to the body's size, is marked in it. */
const IN_PLANE = 1e-3;

/** An outline is shown whole, so that it can be recognised, unless the change fits into this part of it. */
const CLOSE_UP = 0.4;

interface Subject {
  readonly problem: Problem;
  /** Of the body, along each of its coordinates. */
  readonly extent: readonly Interval[];
  readonly method: string;
  readonly plane: Plane;
}

export const logarithms = (doses: readonly number[], unit = 1): number[] =>
  doses.map((dose) => Math.log10(Math.min(1e300, Math.max(1e-300, dose / unit))));

const longestOf = (box: readonly Interval[]): number => Math.max(...box.map(([from, to]) => to - from));

export function outlinesOf({ liquidFraction, damage, cem43 }: Samples): MapPanel['outlines'] {
  const outlines = [
    { kind: 'melt', levels: liquidFraction?.map((fraction) => fraction - 0.5) },
    { kind: 'damage', levels: damage && logarithms(damage, LESION_DOSES.damage) },
    { kind: 'cem43', levels: cem43 && logarithms(cem43, LESION_DOSES.cem43) },
  ] as const;
  return outlines.filter(({ levels }) => levels?.some((level) => level >= 0));
}

/** The interfaces of layers, and the regions. */
function boxesOf({ geometry }: Problem): (readonly Interval[])[] {
  if (!isLayered(geometry)) return [];
  const layers = geometry.layers.slice(1).map(({ from }) => geometry.extent.with(geometry.depthAxis, [from, from]));
  return [...layers, ...geometry.regions.map(({ box }) => box)];
}

export function panelOf(
  { problem, extent, plane }: Subject,
  { time, through, lattice, samples }: Slice,
  field: string,
): MapPanel {
  const [first, second] = plane.axes;
  const normals = [...through.keys()].filter((axis) => !plane.axes.includes(axis));
  const sizeAlong = (axis: number): number => extent[axis][1] - extent[axis][0];
  const isNear = (point: Point): boolean =>
    normals.every((axis) => Math.abs(point[axis] - through[axis]) <= IN_PLANE * sizeAlong(axis));
  const isCut = (box: readonly Interval[]): boolean =>
    normals.every((axis) => box[axis][0] <= through[axis] && through[axis] <= box[axis][1]);
  const values = samples[field] ?? Object.values(samples)[0].map(() => NaN);
  return {
    title: [timeTitle(problem, time), formatCoordinates(problem, through, normals)].filter(Boolean).join(', '),
    lattice,
    values: lesionDose(field) ? logarithms(values) : values,
    outlines: outlinesOf(samples),
    boxes: boxesOf(problem)
      .filter(isCut)
      .map((box) => [box[first], box[second]]),
    probes: Object.entries(problem.output.probes)
      .filter(([, point]) => isNear(point))
      .map(([name, point]) => ({ name, at: [point[first], point[second]] })),
  };
}

/** Round numbers that span the values. Those of a dose are powers of ten, around the one that makes a lesion. */
export function levelsOf(field: string, values: readonly number[]): number[] {
  const [low = 0, high = 0] = rangeOf(values);
  const dose = lesionDose(field);
  if (dose) {
    const top = Math.min(Math.ceil(high), Math.round(Math.log10(dose)) + DOSE_DECADES);
    const bottom = Math.min(top - 1, Math.max(Math.floor(low), top - 2 * DOSE_DECADES));
    return ticks(bottom, top, top - bottom);
  }
  if (high - low <= 1e-10 * Math.abs(high)) return [Math.floor(low) - 1, Math.ceil(high) + 1];
  // A slight undershoot of a round initial value is not worth a colour.
  const slack = 2e-3 * (high - low);
  return ticks(...nice(low + slack, high - slack, COLOURS), COLOURS);
}

export function mapOf(subject: Subject, field: string): FieldMap {
  const { problem, extent, method, plane } = subject;
  const { geometry } = problem;
  const { axes, slices } = plane;
  const isDose = lesionDose(field) !== undefined;
  const panels = slices.map((slice) => panelOf(subject, slice, field));
  const whole = [extent[axes[0]], extent[axes[1]]] as const;
  const changed = windowOf(
    whole,
    slices.map(({ lattice, samples }) => ({
      lattice,
      values: (!isDose && samples[field]) || samples.T || samples.vonMises,
    })),
  );
  const window = isLayered(geometry) || longestOf(changed) < CLOSE_UP * longestOf(whole) ? changed : whole;
  const isZoomed = window.some((shown, i) => shown.some((end, side) => end !== extent[axes[i]][side]));
  const names = axes.map((axis) => geometry.coordinates[axis]);
  const axisAlong = (i: number): Axis => axisOf(problem, names[i], 'length', Math.max(...window[i].map(Math.abs)));
  const levels = levelsOf(
    field,
    panels.flatMap(({ values }) => values),
  );
  const largest = isMechanical(field) || field === 'vonMises' ? Math.max(...levels.map(Math.abs)) : 1;
  const suffix = extent.length === 3 ? names.toSorted().join('') : '';
  const notes = [
    `By ${method}. Thin lines join equal values. The tolerance is checked at the probes only.`,
    isZoomed && 'The body goes on beyond the frame, with little change.',
    panels.some(({ values }) => values.some(Number.isNaN)) && 'Grey material does not have this field.',
  ];
  return {
    name: `map-${field}${suffix && `-${suffix}`}`,
    title: `${nameOf(field)} in the ${suffix ? `${suffix} plane` : 'body'}`,
    caption: notes.filter(Boolean).join(' '),
    axes: [axisAlong(0), axisAlong(1)],
    window,
    runsDown: isLayered(geometry) && axes[1] === geometry.depthAxis,
    colour: { ...axisOf(problem, field, field, largest), log: isDose },
    levels,
    panels,
  };
}

/** The one that got furthest, and of those the most accurate. */
export function bestOf(solutions: readonly Solution[]): Solution | undefined {
  const error = ({ errorEstimate }: Solution): number => errorEstimate ?? Number.MAX_VALUE;
  return solutions.toSorted((a, b) => b.times.length - a.times.length || error(a) - error(b))[0];
}

/** The planes through a body of two or three dimensions. Throws where the solution is too slow to read. */
export function subjectsOf(problem: Problem, solution: Solution): Subject[] {
  const { geometry } = problem;
  const { low, high } = boundsOf(geometry);
  const extent = low.map((from, axis): Interval => [from, high[axis]]);
  const limited = rationed(solution, MOST_SECONDS);
  const planes = isLayered(geometry)
    ? sampleGridPlanes(problem, geometry, limited)
    : sampleMeshPlanes(problem, geometry, limited);
  return planes.map(({ axes, slices }) => {
    const plane = { axes, slices: slices.map((slice) => ({ ...slice, samples: withVonMises(slice.samples) })) };
    return { problem, extent, method: solution.method, plane };
  });
}

/** Of the best solution alone, since good methods look alike. The liquid fraction is shown as the melt front, and stresses as von Mises's. */
export function fieldMaps({ problem, rows }: Comparison): FieldMap[] {
  const solution = bestOf(solutionsOf(rows));
  if (!solution || problem.geometry.coordinates.length < 2) return [];
  let subjects: Subject[] = [];
  try {
    subjects = subjectsOf(problem, solution);
  } catch (error) {
    console.error(`The report has no heat maps. ${messageOf(error)}`);
  }
  return subjects.flatMap((subject) => {
    const fields = new Set(subject.plane.slices.flatMap(({ samples }) => Object.keys(samples)));
    const isShown = (field: string): boolean =>
      field !== 'liquidFraction' && !isStress(field) && !isNil(solution, field);
    return [...fields].filter(isShown).map((field) => mapOf(subject, field));
  });
}
