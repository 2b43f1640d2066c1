// A body with one dimension: a map of place against time, and the profile at the time shown.
import {
  axisOf,
  DOSE_DECADES,
  lesionDose,
  nameOf,
  timeAxis,
  timeTitle,
  type Figure,
} from '@thermolag/compare/src/report/figure.js';
import { gridLattice } from '@thermolag/compare/src/report/map/grid-lattice.js';
import { levelsOf, logarithms, outlinesOf } from '@thermolag/compare/src/report/map/maps.js';
import type { FieldMap, Interval } from '@thermolag/compare/src/report/map/types.js';
import { windowOf } from '@thermolag/compare/src/report/map/window.js';
import { samplePoints, type Samples } from '@thermolag/compare/src/sampling.js';
import type { Problem, Solution } from '@thermolag/core';
import { samplingAxes } from '@thermolag/core/internal';
import type { LayeredGeometry } from '@thermolag/core/toolkit';
import { extent } from 'd3-array';
import type { Plot } from '../plot/scales.js';
import { frameTimes, type Film, type View } from './film.js';

const CELLS = 64;
const MOST_SEEDS = 80;

interface Sheet {
  readonly problem: Problem;
  readonly geometry: LayeredGeometry;
  readonly method: string;
  readonly times: readonly number[];
  readonly nodes: readonly number[];
  /** Node after node, each at all times. */
  readonly samples: Samples;
}

/** A steady state has no map. */
function historyMap({ problem, geometry, method, times, nodes, samples }: Sheet, field: string): FieldMap | undefined {
  if (times.length < 2) return undefined;
  const time = timeAxis(problem);
  const across = time.log ? times.map((at) => Math.log10(at)) : times;
  const span: Interval = [across[0], across[across.length - 1]];
  const lattice = gridLattice([across, nodes]);
  const isDose = lesionDose(field) !== undefined;
  const values = isDose ? logarithms(samples[field]) : samples[field];
  const [, depth] = windowOf([span, geometry.extent[0]], [{ lattice, values: isDose ? samples.T : values }]);
  const isZoomed = depth.some((end, side) => end !== geometry.extent[0][side]);
  return {
    name: `map-${field}`,
    title: `${nameOf(field)} in the body`,
    caption: `By ${method}. The tolerance is checked at the probes only.${isZoomed ? ' The body goes on beyond the frame, with little change.' : ''}`,
    axes: [time, axisOf(problem, geometry.coordinates[0], 'length', depth[1])],
    window: [span, depth],
    isOverTime: true,
    runsDown: geometry.shape === 'slab',
    colour: { ...axisOf(problem, field, field), log: isDose },
    levels: levelsOf(field, values),
    panels: [
      {
        title: '',
        lattice,
        values,
        outlines: outlinesOf(samples),
        boxes: geometry.layers.slice(1).map(({ from }) => [span, [from, from]]),
        probes: [],
      },
    ],
  };
}

function viewOf(sheet: Sheet, field: string): View {
  const { problem, geometry, method, times, nodes, samples } = sheet;
  const whole = historyMap(sheet, field);
  const dose = lesionDose(field);
  const values = dose ? samples[field].map((value) => Math.max(value, dose / 10 ** DOSE_DECADES)) : samples[field];
  const depth = whole?.window[1] ?? geometry.extent[0];
  const [name, title] = [`map-${field}`, `${nameOf(field)} in the body`];
  const profileAt = (index: number): Plot => ({
    name: `profile-${field}`,
    title: `${nameOf(field)} through the body`,
    caption: 'The tolerance is checked at the probes only.',
    x: axisOf(problem, geometry.coordinates[0], 'length', depth[1]),
    y: { ...axisOf(problem, field, field), log: dose !== undefined },
    spans: { x: depth, y: extent(values) as [number, number] },
    panels: [
      {
        title: timeTitle(problem, times[index]),
        curves: [{ method, dots: nodes.map((x, node) => ({ x, y: values[node * times.length + index] })) }],
        ...(dose && { limit: { name: 'lesion', y: dose } }),
      },
    ],
  });
  const mapAt = (map: FieldMap, index: number): FieldMap => {
    const [panel] = map.panels;
    const levels = values.map((_, i) => (i % times.length) - Math.min(times.length - 1.01, Math.max(0.01, index)));
    return { ...map, panels: [{ ...panel, outlines: [...panel.outlines, { kind: 'now', levels }] }] };
  };
  return {
    name,
    title,
    at: (index): { map?: FieldMap; profile: Figure } => ({
      map: whole && mapAt(whole, index),
      profile: profileAt(index),
    }),
  };
}

export function lineFilm(problem: Problem, geometry: LayeredGeometry, solution: Solution): Film {
  const seeds = frameTimes(problem, solution, MOST_SEEDS);
  const times = seeds.flatMap((time, i) => (i === 0 ? [time] : [(seeds[i - 1] + time) / 2, time]));
  const [{ nodes, reads }] = samplingAxes(problem, geometry, CELLS);
  const points = reads.map((at) => [at]);
  const columns = times.map((time) => samplePoints(solution, points, time));
  const fields = Object.keys(columns[columns.length - 1]);
  const samples = Object.fromEntries(
    fields.map((field) => [field, nodes.flatMap((_, node) => columns.map((column) => column[field]?.[node] ?? NaN))]),
  );
  const sheet = { problem, geometry, method: solution.method, times, nodes, samples };
  return { times, views: fields.map((field) => viewOf(sheet, field)) };
}
