// Computes the values that a benchmark's paper prints.
import type { Benchmark, PublishedValue } from '@thermolag/benchmarks';
import { solve, type Problem, type Solution, type Solver } from '@thermolag/core';
import { fromSI, withParameters } from '@thermolag/core/internal';
import { pickMethod } from '../methods.js';
import { evenlySpaced } from '../report/trace.js';
import { timesOf } from '../sampling.js';
import type { Published } from './types.js';

type Reading = NonNullable<PublishedValue['reading']>;

/** Tried in turn, each with half of what is left of the budget. */
const TOLERANCES = [1e-3, 1e-5];

/** Into which the times around a peak are divided. */
const PEAK_STEPS = 40;

const timesFor = ({ time, peakWithin }: Reading): number[] =>
  (peakWithin ? evenlySpaced(...peakWithin, PEAK_STEPS) : [time ?? 0]).map((each) => Number(each.toPrecision(12)));

function read(problem: Problem, solution: Solution, reading: Reading): number {
  const { probe, field, take, unit } = reading;
  const list = probe === undefined ? solution.series[field] : solution.probes[String(probe)][field];
  const times = timesFor(reading);
  const values = times.map((time) => list[timesOf(solution).indexOf(time)]);
  const top = values.indexOf(Math.max(...values));
  const start = problem.initial?.temperature.constant ?? 0;
  const inSI = { value: values[top], rise: values[top] - start, size: Math.abs(values[top]), time: times[top] }[
    take ?? 'value'
  ];
  return fromSI(inSI, unit);
}

/** The tightest solution that converges within the budget, or else the first. */
async function solveWithin(
  problem: Problem,
  families: readonly Solver[],
  budget: number,
): Promise<Solution | undefined> {
  let best: Solution | undefined;
  for (const tolerance of TOLERANCES) {
    const method = pickMethod(families, problem, [], tolerance);
    const left = budget - (best?.stats.seconds ?? 0);
    if (!method || left <= (best ? budget * 0.9 : 0)) break;
    const solution = await solve(problem, { method, tolerance, budget: best ? left / 2 : left }).catch(() => undefined);
    if (solution?.times.length !== problem.output.times.length || (best && !solution.converged)) break;
    best = solution;
  }
  return best;
}

const caseOf = ({ reading }: PublishedValue): string => JSON.stringify(reading?.set ?? {});

/** How many solves the values take. */
export function casesOf({ published }: Benchmark): string[] {
  return [...new Set(published.filter(({ reading }) => reading).map(caseOf))];
}

/** The errors that papers print for their own schemes are no property of the problem, and are left out. */
export async function publishedValues(
  benchmark: Benchmark,
  families: readonly Solver[],
  budgetFor: () => number,
): Promise<Published[]> {
  const solutions = new Map<string, Solution | undefined>();
  for (const key of casesOf(benchmark)) {
    const readings = benchmark.published.flatMap((value) => (caseOf(value) === key && value.reading) || []);
    const whole = withParameters(benchmark.problem, readings[0].set ?? {});
    const times = [...new Set(readings.flatMap(timesFor))].sort((a, b) => a - b);
    const points = readings.flatMap(({ probe }) => (typeof probe === 'object' ? [[String(probe), probe]] : []));
    const probes = { ...whole.output.probes, ...Object.fromEntries(points) };
    const time = whole.time && { end: times[times.length - 1] };
    const problem = { ...whole, time, output: { times: time ? times : [], probes } };
    solutions.set(key, await solveWithin(problem, families, budgetFor()));
  }
  return benchmark.published
    .filter(({ converged }) => converged !== 0)
    .map((value) => {
      const { what, paper, converged: independent, note, reading } = value;
      const solution = reading && solutions.get(caseOf(value));
      const ours = solution ? read(benchmark.problem, solution, reading) : null;
      return {
        what,
        paper,
        ours,
        independent,
        method: solution?.method ?? null,
        converged: solution?.converged ?? false,
        note,
      };
    });
}
