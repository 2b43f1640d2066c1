// How far each method lies from the reference.
import { trueError } from '@thermolag/benchmarks';
import type { Solution } from '@thermolag/core';
import { solutionsOf, type Comparison } from '../comparison.js';
import { timesOf } from '../sampling.js';
import { thin } from '../text/table.js';
import { overTimes, type Truth } from '../truth.js';
import { probeAxis, timeAxis, type Dot, type Figure } from './figure.js';

const MOST_TIMES = 400;

/** Exact agreement has no logarithm. */
const FLOOR = 1e-12;

function differences({ problem }: Comparison, truth: Truth, solution: Solution): Dot[] {
  if (problem.time || problem.vessels) {
    return thin([...timesOf(solution).entries()], MOST_TIMES).map(([i, x]) => ({
      x,
      y: trueError(overTimes(truth, i, i + 1), overTimes(solution, i, i + 1)),
    }));
  }
  return Object.keys(problem.output.probes).map((probe, x) => ({
    x,
    y: trueError({ ...truth, probes: { [probe]: truth.probes[probe] }, series: {} }, solution),
  }));
}

export function differenceFigures(comparison: Comparison): Figure[] {
  const { problem, rows, truth, tolerance } = comparison;
  const solutions = solutionsOf(rows).filter((solution) => solution !== truth?.solution);
  if (!truth || solutions.length === 0) return [];
  const curves = solutions.map((solution) => ({
    method: solution.method,
    dots: differences(comparison, truth, solution).map(({ x, y }) => ({ x, y: Math.max(y, FLOOR) })),
  }));
  const each = problem.vessels ? 'station' : problem.time && 'output time';
  const over = each ? `all probes and fields at each ${each}` : 'all fields at each probe';
  return [
    {
      name: 'difference',
      title: 'Difference from the reference',
      caption: `The largest over ${over}, relative to each field's scale. Anything below ${FLOOR} is drawn there.`,
      x: each ? timeAxis(problem) : probeAxis(problem),
      y: { title: 'relative difference', size: 1, log: true },
      showsDifferences: true,
      panels: [{ title: '', curves, limit: { name: 'tolerance', y: tolerance } }],
    },
  ];
}
