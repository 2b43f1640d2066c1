// Each field at each probe: against time or along the vessels, or side by side in a steady problem.
import type { Problem, Solution } from '@thermolag/core';
import { reportTimes } from '@thermolag/core/internal';
import { envelopeOf } from '@thermolag/core/toolkit';
import { solutionsOf, type Comparison } from '../comparison.js';
import { timesOf } from '../sampling.js';
import { thin } from '../text/table.js';
import { formatCoordinates } from '../text/units.js';
import {
  axisOf,
  fieldAxis,
  fieldsOf,
  MOST_PANELS,
  nameOf,
  probeAxis,
  timeAxis,
  type Dot,
  type Figure,
  type Panel,
} from './figure.js';
import { evenlySpaced, trace } from './trace.js';

const MOST_MARKERS = 25;
const MOST_OUTPUT_TIMES = 2000;

/** In seconds, for one method. Reading a large grid repeats its march, so a slow solve is given time for one. */
const SAMPLING = { least: 1, most: 15 };

type History = (probe: string, field: string) => Dot[];

/** Evenly along the axis, and at every pulse, which even steps might pass over. */
export function seedTimes(problem: Problem, solution: Solution, log?: boolean): number[] {
  const times = timesOf(solution).filter((time) => time > 0);
  const [from, to] = [log ? times[0] : 0, times.at(-1) ?? 0];
  const even = log ? evenlySpaced(Math.log(from), Math.log(to), 24).map(Math.exp) : evenlySpaced(from, to, 24);
  const pulses = problem.sources.flatMap(({ pulse }) => {
    if (!pulse) return [];
    const { landmarks, impulses } = envelopeOf(pulse, to);
    return [...thin(impulses, 40), ...thin(landmarks, 40).flatMap(({ at, width }) => [at - width, at + width])];
  });
  const inner = [...even.slice(1, -1), ...thin(times, 12), ...pulses].filter((time) => time > from && time < to);
  return [...new Set([from, ...inner, to])].sort((a, b) => a - b);
}

function dotsAt(times: readonly number[], values: readonly number[] = [], limit = MOST_OUTPUT_TIMES): Dot[] {
  return thin(
    values.map((y, i) => ({ x: times[i], y })),
    limit,
  );
}

/** Through `at` where that is quick enough, otherwise from the output times. */
function historyOf(problem: Problem, solution: Solution, probes: readonly string[], log?: boolean): History {
  const curves = probes.flatMap((probe) => Object.keys(solution.probes[probe]).map((field) => ({ probe, field })));
  const evaluate = (time: number): number[] =>
    probes.flatMap((probe) => {
      const values = solution.at(problem.output.probes[probe], time);
      return Object.keys(solution.probes[probe]).map((field) => values[field]);
    });
  const middle = (from: number, to: number): number => (log ? Math.sqrt(from * to) : (from + to) / 2);
  const seconds = Math.min(SAMPLING.most, SAMPLING.least + 1.5 * solution.stats.seconds);
  const samples = trace(evaluate, { seeds: seedTimes(problem, solution, log), middle, seconds });
  return (probe, field) => {
    const index = curves.findIndex((curve) => curve.probe === probe && curve.field === field);
    const atOutputs = dotsAt(timesOf(solution), solution.probes[probe][field]);
    if (!samples || index < 0) return atOutputs;
    return samples.map(({ at, values }) => ({ x: at, y: values[index] }));
  };
}

export function historyFigures({ problem, rows, truth }: Comparison): Figure[] {
  const solutions = solutionsOf(rows);
  const x = timeAxis(problem);
  const allProbes = Object.keys(problem.output.probes);
  const probes = allProbes.slice(0, MOST_PANELS);
  const histories = solutions.map((solution) => historyOf(problem, solution, probes, x.log));
  const panel = (probe: string, field: string): Panel => ({
    title: `${probe} (${formatCoordinates(problem, problem.output.probes[probe])})`,
    curves: solutions.map(({ method }, i) => ({ method, dots: histories[i](probe, field) })),
    markers: dotsAt(reportTimes(problem), truth?.probes[probe]?.[field], MOST_MARKERS),
  });
  const shown = probes.length < allProbes.length ? `The first ${probes.length} of ${allProbes.length} probes. ` : '';
  return fieldsOf(solutions).map((field) => ({
    name: `history-${field}`,
    title: `${nameOf(field)} at the probes`,
    caption: `${shown}The tolerance is checked at the ${problem.vessels ? 'stations' : 'output times'}; the curves between them are not checked.`,
    x,
    y: fieldAxis(problem, field, solutions),
    panels: probes.map((probe) => panel(probe, field)).filter(({ curves }) => curves.some(({ dots }) => dots.length)),
  }));
}

export function seriesFigures({ problem, rows, truth }: Comparison): Figure[] {
  const solutions = solutionsOf(rows);
  const { times } = problem.output;
  return [...new Set(solutions.flatMap(({ series }) => Object.keys(series)))].map((name) => {
    const having = solutions.filter(({ series }) => series[name]);
    const curves = having.map(({ method, series }) => ({ method, dots: dotsAt(times, series[name]) }));
    return {
      name: `series-${name}`,
      title: nameOf(name),
      caption: 'At the output times.',
      x: timeAxis(problem),
      y: axisOf(problem, name, name, having[0].scales[name]),
      panels: [{ title: '', curves, markers: dotsAt(times, truth?.series[name], MOST_MARKERS) }],
    };
  });
}

export function vesselFigures({ problem, rows, truth }: Comparison): Figure[] {
  const { vessels } = problem;
  const solutions = solutionsOf(rows);
  if (!vessels || solutions.length === 0) return [];
  const panels = Object.entries(vessels.walls).map(([name, { velocity }]) => ({
    title: `${name}, flowing toward ${velocity > 0 ? 'higher' : 'lower'} z`,
    curves: solutions.map(({ method, series }) => ({ method, dots: dotsAt(vessels.stations, series[name]) })),
    markers: dotsAt(vessels.stations, truth?.series[name], MOST_MARKERS),
  }));
  const [x, y] = [timeAxis(problem), axisOf(problem, 'Tb', 'Tb')];
  return [
    {
      name: 'vessels',
      title: `${nameOf('Tb')} along the vessels`,
      caption: 'At the stations.',
      x,
      y,
      sharesY: true,
      panels,
    },
  ];
}

export function steadyFigures({ problem, rows, truth }: Comparison): Figure[] {
  const solutions = solutionsOf(rows);
  const dotsOf = (probes: Solution['probes'] | undefined, field: string): Dot[] =>
    Object.keys(problem.output.probes).map((probe, x) => ({ x, y: probes?.[probe]?.[field]?.[0] ?? NaN }));
  return fieldsOf(solutions).map((field) => {
    const curves = solutions.map(({ method, probes }) => ({ method, dots: dotsOf(probes, field) }));
    return {
      name: `probes-${field}`,
      title: `${nameOf(field)} at the probes`,
      caption: 'In the steady state.',
      x: probeAxis(problem),
      y: fieldAxis(problem, field, solutions),
      panels: [{ title: '', curves, markers: dotsOf(truth?.probes, field) }],
    };
  });
}
