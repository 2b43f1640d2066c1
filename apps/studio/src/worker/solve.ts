import type { Comparison, Row } from '@thermolag/compare/src/comparison.js';
import { withLesion, type Result } from '@thermolag/compare/src/lesion.js';
import { BUILT_IN, findMethod } from '@thermolag/compare/src/methods.js';
import { probesCsv } from '@thermolag/compare/src/output/csv.js';
import { comparisonsData } from '@thermolag/compare/src/output/json.js';
import type { Figure } from '@thermolag/compare/src/report/figure.js';
import {
  historyFigures,
  seriesFigures,
  steadyFigures,
  vesselFigures,
} from '@thermolag/compare/src/report/histories.js';
import { lesionTable } from '@thermolag/compare/src/text/lesion-table.js';
import { formatError } from '@thermolag/compare/src/text/numbers.js';
import { solve, type Problem, type SolutionData } from '@thermolag/core';
import { problemOf, type Source } from './source.js';

/** Tells the page how far a task has come. */
export type Say = (progress: string) => void;

export interface SolveRequest {
  /** Equal for requests that are equal. */
  readonly key: number;
  readonly source: Source;
  readonly method: string;
  readonly tolerance: number;
  readonly budget: number;
}

export interface Solved {
  readonly data: SolutionData;
  readonly figures: readonly Figure[];
  readonly lesion: ReturnType<typeof lesionTable>;
}

/** The heat map goes on from the solution that the curves were drawn from. */
let last: { key: number; problem: Problem; solution: Result } | undefined;

export async function solutionFor(request: SolveRequest, say: Say): Promise<{ problem: Problem; solution: Result }> {
  const { key, source, method, tolerance, budget } = request;
  if (last?.key === key) return last;
  last = undefined;
  const problem = await problemOf(source);
  const solution = await solve(problem, {
    method: findMethod(BUILT_IN, method, 'method'),
    tolerance,
    budget,
    onProgress: ({ level, fraction, errorEstimate }) => {
      const error = errorEstimate === null ? '' : `, error so far ${formatError(errorEstimate)}`;
      say(`level ${level}, ${Math.floor(100 * fraction)} %${error}`);
    },
  });
  last = { key, problem, solution: withLesion(problem, solution) };
  return last;
}

function rowOf(solution: Result): Row {
  return { method: solution.method, status: solution.converged ? 'converged' : 'not-converged', solution };
}

function figuresOf(comparison: Comparison): Figure[] {
  const { time, vessels } = comparison.problem;
  if (vessels) return [...vesselFigures(comparison), ...historyFigures(comparison)];
  return time ? [...historyFigures(comparison), ...seriesFigures(comparison)] : steadyFigures(comparison);
}

export async function solveOne(request: SolveRequest, say: Say): Promise<Solved> {
  const { problem, solution } = await solutionFor(request, say);
  say('tracing the curves');
  const { source, tolerance } = request;
  const figures = figuresOf({ name: source.name, problem, tolerance, rows: [rowOf(solution)] });
  return { data: solution.toJSON(), figures, lesion: lesionTable(problem, [solution]) };
}

interface Results extends Pick<SolveRequest, 'source' | 'tolerance'> {
  readonly solutions: readonly SolutionData[];
  readonly failures: readonly Row[];
}

/** In the forms that `thermolag compare --out` writes, which read a solution's data alone. */
export async function tabulate({
  source,
  tolerance,
  solutions,
  failures,
}: Results): Promise<{ csv: string; json: string }> {
  const rows = [...(solutions as readonly Result[]).map(rowOf), ...failures];
  const comparisons = [{ name: source.name, problem: await problemOf(source), tolerance, rows }];
  return { csv: probesCsv(comparisons), json: `${JSON.stringify(comparisonsData(comparisons))}\n` };
}
