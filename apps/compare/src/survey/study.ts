// Runs every scheme that covers a problem, and holds the results against the reference.
import { trueError } from '@thermolag/benchmarks';
import type { Problem, Solution, Solver } from '@thermolag/core';
import { schemeFor } from '@thermolag/core/internal';
import { brokeDown, solutionsOf, withLateFaults, type Comparison, type Row } from '../comparison.js';
import type { Input } from '../input.js';
import { schemesOf } from '../methods.js';
import { bestOf } from '../report/map/maps.js';
import { familyOf } from '../report/strokes.js';
import { breaksPromise } from '../text/comparison-table.js';
import { formatError } from '../text/numbers.js';
import { analyticTruth, bestTruth, overTimes, storedTruth, type Truth } from '../truth.js';
import { climb, type Ladder, type Rung } from './ladder.js';
import { orderOf } from './orders.js';
import type { Pace } from './pace.js';
import type { Run, Study } from './types.js';

/** The scheme that a family picks gets this many times the budget of the others. */
const PICKED_WEIGHT = 3;

export interface Programme {
  readonly families: readonly Solver[];
  readonly schemes: readonly Solver[];
  /** At which the families are overlaid and ranked. It is among `tolerances`, which fall. */
  readonly tolerance: number;
  readonly tolerances: readonly number[];
}

export interface Findings extends Pick<Study, 'reference' | 'runs' | 'orders'> {
  /** One solution of each family, and the most accurate of all, for the figures. */
  readonly overlay: Comparison;
  readonly finest?: Solution;
}

function isPicked({ families }: Programme, problem: Problem, scheme: Solver, tolerance: number): boolean {
  const family = families.find((each) => schemesOf(each).includes(scheme))!;
  try {
    return family === scheme || schemeFor(family, problem, tolerance).id === scheme.id;
  } catch {
    // The plugin's fault is reported by its solves.
    return false;
  }
}

/** A scheme that throws is tried all the same, so that it is reported as failed. */
function isTried(scheme: Solver, problem: Problem): boolean {
  try {
    return !scheme.whyNot(problem);
  } catch {
    return true;
  }
}

/** The schemes that cover a problem, each with the weight of its budget. */
export function tasksOf(programme: Programme, problem: Problem): { scheme: Solver; weight: number }[] {
  return programme.schemes
    .filter((scheme) => isTried(scheme, problem))
    .map((scheme) => ({
      scheme,
      weight: programme.tolerances.some((each) => isPicked(programme, problem, scheme, each)) ? PICKED_WEIGHT : 1,
    }));
}

function measured(rung: Rung, truth?: Truth): Rung {
  const { solution } = rung;
  if (!solution || !truth || solution === truth.solution) return rung;
  return { ...rung, trueError: trueError(overTimes(truth, 0, solution.times.length || Infinity), solution) };
}

function runOf(overlay: Comparison, rung: Rung, picked: boolean): Run {
  const { method, tolerance, budget, status, solution, trueError: error } = rung;
  return {
    method,
    picked,
    tolerance,
    budget,
    status,
    reason: rung.reason ?? (solution?.converged ? null : solution?.warnings.join(' ') || null),
    trueError: Number.isFinite(error) ? error! : null,
    errorEstimate: solution?.errorEstimate ?? null,
    disagrees: breaksPromise({ ...overlay, tolerance }, rung),
    imbalance: solution?.energy?.imbalance ?? null,
    unknowns: solution?.stats.unknowns ?? null,
    seconds: rung.seconds ?? null,
  };
}

/** Of each family, the converged solution nearest the tolerance, by the scheme that it picks if that has one. */
function shownRows(problem: Problem, rungs: readonly Rung[], runs: readonly Run[], tolerance: number): Row[] {
  const demerit = (rung: Rung): number =>
    (rung.status === 'converged' ? 0 : 100) +
    (runs[rungs.indexOf(rung)].picked ? 0 : 50) +
    Math.abs(Math.log10(rung.tolerance / tolerance));
  const whole = rungs.filter(({ solution }) => solution && !brokeDown(problem, solution));
  return [...new Set(whole.map(({ method }) => familyOf(method)))].map(
    (family) => whole.filter(({ method }) => familyOf(method) === family).sort((a, b) => demerit(a) - demerit(b))[0],
  );
}

/** The runs, of which those have failed whose plugin has gone wrong since, as while its figures were drawn. */
export async function settledRuns({ runs, overlay }: Findings): Promise<Run[]> {
  const late = (await withLateFaults(overlay)).rows.filter(({ status }) => status === 'failed');
  return runs.map((run) => {
    const { reason = null } = late.find(({ method }) => method === run.method) ?? {};
    return reason === null ? run : { ...run, status: 'failed', reason, disagrees: false, seconds: null };
  });
}

export async function study(
  input: Input,
  programme: Programme,
  pace: Pace,
  say: (text: string) => void,
): Promise<Findings> {
  const { name, problem } = input;
  const { tolerance } = programme;
  const stored = await storedTruth(input);
  const budget = stored ? 0 : pace.take(PICKED_WEIGHT);
  const known =
    stored ?? (budget > 0 ? await analyticTruth(problem, { tolerance: tolerance / 100, budget }) : undefined);
  const tolerances = programme.tolerances.filter((each) => each >= tolerance || each >= 10 * (known?.accuracy ?? 0));
  const ladders: Ladder[] = [];
  for (const { scheme, weight } of tasksOf(programme, problem)) {
    const onProgress = (at: number): void => say(`${name}: ${scheme.id} to ${formatError(at)}`);
    ladders.push(await climb(problem, scheme, tolerances, pace.take(weight), onProgress));
  }
  const solutions = solutionsOf(ladders.flatMap(({ rungs }) => rungs));
  const truth = known ?? bestTruth(solutions);
  const base = { name, problem, tolerance, truth, rows: [] };
  const rungs = ladders.flatMap((ladder) => ladder.rungs.map((rung) => measured(rung, truth)));
  const schemeOf = ({ method }: Rung): Solver => ladders.find(({ scheme }) => scheme.id === method)!.scheme;
  const runs = rungs.map((rung) => runOf(base, rung, isPicked(programme, problem, schemeOf(rung), rung.tolerance)));
  const trusted = rungs.filter((rung, i) => rung.status === 'converged' && !runs[i].disagrees);
  return {
    reference: truth ? { kind: truth.kind, description: truth.description, accuracy: truth.accuracy } : null,
    runs,
    orders: truth ? ladders.flatMap((ladder) => orderOf(ladder, truth)) : [],
    overlay: { ...base, rows: shownRows(problem, rungs, runs, tolerance) },
    finest: bestOf(solutionsOf(trusted)),
  };
}
