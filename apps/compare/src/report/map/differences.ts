// Where in the body each family's temperature differs from the reference's.
import type { Point, Problem, Solution } from '@thermolag/core';
import { samplingAxes } from '@thermolag/core/internal';
import { isLayered, type LayeredGeometry } from '@thermolag/core/toolkit';
import { range } from 'd3-array';
import { brokeDown, solutionsOf, type Comparison } from '../../comparison.js';
import { messageOf } from '../../failure.js';
import { timesOf } from '../../sampling.js';
import { overTimes } from '../../truth.js';
import { axisOf, hottestTime, timeAxis, timeTitle } from '../figure.js';
import { familyOf } from '../strokes.js';
import { evenlySpaced } from '../trace.js';
import { gridLattice } from './grid-lattice.js';
import { bestOf, mapOf, panelOf, subjectsOf } from './maps.js';
import type { FieldMap, MapPanel } from './types.js';

/** Of a map over depth and time. */
const GRID = { cells: 36, times: 32 };

/** In seconds, that one method may spend on being read. A slower one is left out. */
const MOST_SECONDS = 4;

/** The colours span this many powers of ten below the tolerance, and at most this many above. */
const DECADES = { below: 5, above: 3 };

type Shape = Pick<FieldMap, 'axes' | 'window' | 'runsDown' | 'isOverTime' | 'panels'> & { readonly place: string };

/** Reads how far one solution lies from a temperature, as a power of ten of the scale. */
class Rival {
  /** Why it cannot be mapped. */
  fault?: string;
  private seconds = 0;

  constructor(
    readonly solution: Solution,
    private readonly scale: number,
  ) {}

  distance(T: number, point: Point, time?: number): number {
    if (this.fault) return NaN;
    const start = performance.now();
    try {
      return Math.log10(Math.max(1e-300, Math.abs(this.solution.at(point, time).T - T) / this.scale));
    } catch (error) {
      this.fault = messageOf(error);
      return NaN;
    } finally {
      this.seconds += (performance.now() - start) / 1000;
      if (this.seconds > MOST_SECONDS + this.solution.stats.seconds) this.fault = 'It is too slow to read.';
    }
  }
}

const readable = (rivals: readonly Rival[]): Rival[] => rivals.filter(({ fault }) => !fault);

function overTime(problem: Problem, geometry: LayeredGeometry, reference: Solution, rivals: readonly Rival[]): Shape {
  const [{ nodes, reads }] = samplingAxes(problem, geometry, GRID.cells);
  const outputs = problem.output.times.filter((time) => time > 0);
  const last = outputs[outputs.length - 1];
  const first = outputs.length > 1 ? outputs[0] : last / GRID.times;
  const log = timeAxis(problem).log;
  const across = log
    ? evenlySpaced(Math.log10(first), Math.log10(last), GRID.times)
    : evenlySpaced(first, last, GRID.times);
  const values = rivals.map((): number[] => []);
  across.forEach((position, column) => {
    const time = Math.min(last, log ? 10 ** position : position);
    reads.forEach((x, row) => {
      const { T } = reference.at([x], time);
      rivals.forEach((rival, i) => (values[i][row * across.length + column] = rival.distance(T, [x], time)));
    });
  });
  const span = [across[0], across[across.length - 1]] as const;
  const panelFor = (rival: Rival): MapPanel => ({
    title: rival.solution.method,
    lattice: gridLattice([across, nodes]),
    values: values[rivals.indexOf(rival)],
    outlines: [],
    boxes: geometry.layers.slice(1).map(({ from }) => [span, [from, from]]),
    probes: [],
  });
  const [extent] = geometry.extent;
  return {
    place: 'over time',
    axes: [timeAxis(problem), axisOf(problem, geometry.coordinates[0], 'length', extent[1])],
    window: [span, extent],
    runsDown: true,
    isOverTime: true,
    panels: readable(rivals).map(panelFor),
  };
}

/** The distances are sampled as further fields of the reference, so that they share its lattice. */
function inPlane(problem: Problem, reference: Solution, rivals: readonly Rival[]): Shape {
  const time = hottestTime(reference);
  const index = timesOf(reference).indexOf(time);
  const at: Solution['at'] = (point, when) => {
    const { T } = reference.at(point, when);
    return { T, ...Object.fromEntries(rivals.map((rival, i) => [i, rival.distance(T, point, when)])) };
  };
  const once = reference.stations ? { stations: [time] } : { times: problem.time ? [time] : [] };
  const [subject] = subjectsOf(problem, { ...overTimes(reference, index, index + 1), ...once, at });
  const panels = readable(rivals).map((rival) => ({
    ...panelOf(subject, subject.plane.slices[0], String(rivals.indexOf(rival))),
    title: rival.solution.method,
  }));
  const when = timeTitle(problem, time);
  return { ...mapOf(subject, 'T'), place: when ? `at ${when}` : 'in the body', panels };
}

/** The first whole solution of each family, which is that of its preferred scheme. */
function rivalsOf({ problem, rows }: Comparison, reference: Solution): Rival[] {
  const whole = solutionsOf(rows).filter((one) => one !== reference && !brokeDown(problem, one));
  return whole
    .filter((one) => one === whole.find(({ method }) => familyOf(method) === familyOf(one.method)))
    .map((one) => new Rival(one, reference.scales.T));
}

/** Stored references hold the probes alone, so the field is then that of `finest`, or of the best solution. */
export function differenceMaps(comparison: Comparison, finest?: Solution): FieldMap[] {
  const { problem, rows, truth, tolerance } = comparison;
  const { geometry } = problem;
  const reference = truth?.solution ?? finest ?? bestOf(solutionsOf(rows));
  const isLine = isLayered(geometry) && geometry.coordinates.length === 1;
  if (!reference?.scales.T || brokeDown(problem, reference) || (isLine && !problem.time)) return [];
  const rivals = rivalsOf(comparison, reference);
  if (rivals.length === 0) return [];
  let shape: Shape;
  try {
    shape = isLine ? overTime(problem, geometry, reference, rivals) : inPlane(problem, reference, rivals);
  } catch (error) {
    console.error(`The report has no map of differences. ${messageOf(error)}`);
    return [];
  }
  if (shape.panels.length === 0) return [];
  const middle = Math.round(Math.log10(tolerance));
  const highest = Math.max(...shape.panels.map(({ values }) => values.reduce((a, b) => (b > a ? b : a), middle)));
  const [low, high] = [middle - DECADES.below, Math.min(middle + DECADES.above, Math.ceil(highest))];
  const notes = [
    `From ${reference.method}, relative to the scale of T. The tolerance is promised at the probes and output times only.`,
    ...rivals.flatMap(({ solution, fault }) => (fault ? `${solution.method} is left out. ${fault}` : [])),
  ];
  return [
    {
      ...shape,
      name: 'difference-map',
      title: `Differences in temperature ${shape.place}`,
      caption: notes.join(' '),
      colour: { title: 'difference', size: 1, log: true },
      levels: range(low, high + 1),
      panels: shape.panels.map((panel) => ({ ...panel, values: panel.values.map((value) => Math.max(value, low)) })),
    },
  ];
}
