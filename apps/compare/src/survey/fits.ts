// Fits one trace with each family as the forward model.
import type { Benchmark } from '@thermolag/benchmarks';
import type { Problem, Solver } from '@thermolag/core';
import { mapValues } from '@thermolag/core/internal';
import { fit, readTrace, type Trace } from '@thermolag/inverse';
import { identify, pinn } from '@thermolag/pinn';
import { failedRow } from '../comparison.js';
import { OUT_OF_TIME } from './pace.js';
import type { FitRow, Fits } from './types.js';

/** Networks gain little below this, at a high cost. */
const NETWORK_TOLERANCE = 1e-2;

export interface Question {
  readonly name: string;
  readonly problem: Problem;
  readonly vary: readonly string[];
  readonly traces: readonly Trace[];
  readonly known?: FitRow['parameters'];
}

type Answer = Omit<FitRow, 'method' | 'seconds'>;

export async function questionOf({ name, problem, trace }: Benchmark): Promise<Question | undefined> {
  if (!trace) return undefined;
  const { probe, table, leastSquares, standardError } = trace;
  const known = mapValues(leastSquares, (value, parameter) => ({ value, standardError: standardError[parameter] }));
  return { name, problem, vary: Object.keys(known), traces: [{ probe, ...(await readTrace(table)) }], known };
}

async function byLeastSquares(
  { problem, vary, traces }: Question,
  method: Solver,
  tolerance: number,
  budget: number,
): Promise<Answer> {
  const { converged, warnings, parameters, statistics } = await fit(problem, {
    method,
    vary,
    traces,
    tolerance,
    budget,
  });
  return {
    status: converged ? 'converged' : 'not-converged',
    reason: converged ? null : warnings[0],
    parameters: mapValues(parameters, ({ value, standardError }) => ({ value, standardError })),
    solves: statistics.solves,
  };
}

/** A training for each trial would take hours, so the readings join the loss instead. */
async function byTraining({ problem, vary, traces }: Question, budget: number): Promise<Answer> {
  if (traces.some(({ free = [], unit, field = 'T' }) => free.length > 0 || unit || !['T', 'Te'].includes(field)))
    return {
      status: 'refused',
      reason: 'it takes only temperatures, with no free amplitude or baseline',
      parameters: {},
      solves: null,
    };
  const measurements = traces.map(({ probe, field, times, values }) => ({
    probe,
    field: field as 'T' | 'Te',
    times,
    values,
  }));
  const { converged, parameters } = await identify(problem, {
    vary,
    measurements,
    tolerance: NETWORK_TOLERANCE,
    budget,
  });
  return {
    status: converged ? 'converged' : 'not-converged',
    reason: `The readings join the loss, at the tolerance ${NETWORK_TOLERANCE}. That gives no standard errors.`,
    parameters: mapValues(parameters, ({ value }) => ({ value, standardError: null })),
    solves: null,
  };
}

/** The weight of a fit's budget, against that of one scheme's solves. */
export const fitWeight = (family: Solver): number => (family === pinn ? 15 : 4);

export async function fitByEach(
  question: Question,
  families: readonly Solver[],
  tolerance: number,
  budgetFor: (family: Solver) => number,
): Promise<Fits> {
  const { name, problem, vary, known } = question;
  const blank = { parameters: {}, solves: null, seconds: null };
  const rows: FitRow[] = known
    ? [{ ...blank, method: 'reference', status: 'converged', reason: null, parameters: known }]
    : [];
  for (const family of families) {
    const [method, budget, start] = [family.id, budgetFor(family), performance.now()];
    if (budget <= 0) {
      rows.push({ ...blank, method, status: 'not-converged', reason: OUT_OF_TIME });
      continue;
    }
    try {
      const answer = await (family === pinn
        ? byTraining(question, budget)
        : byLeastSquares(question, family, tolerance, budget));
      rows.push({ method, ...answer, seconds: (performance.now() - start) / 1000 });
    } catch (error) {
      const { status, reason = null } = failedRow(method, error);
      if (status === 'bad-input' && !known && !rows.some((row) => row.seconds !== null)) throw error;
      rows.push({ ...blank, method, status, reason });
    }
  }
  const units = Object.fromEntries(vary.map((parameter) => [parameter, problem.parameters[parameter].unit ?? '']));
  return { problem: name, tolerance, units, rows };
}
