// The error falls at the order that the solver declares.
import { solve, type ProbeValues, type Problem } from '@thermolag/core';
import { relativeDifference } from '@thermolag/core/toolkit';
import type { Check, Trial, Verdict } from './check.js';
import { cosineMode, LAWS, type Lags } from './cosine-mode.js';

const LEVELS = 4;
const ROUND_OFF = 1e-11;
const ALLOWED_SHORTFALL = 0.25;

/** The mesh on which the steps are halved is coarse, so that an explicit scheme is stable at the first of them. */
const COARSE_CELLS = 4;
const FIRST_STEP = 0.005;

const distance = (a: ProbeValues, b: ProbeValues): number => relativeDifference(a, b, { T: 1 });
const skip = (detail: string): Verdict => ({ status: 'skipped', detail });

/** In a slab, or for a solver that takes outlines but no slab, in a square. */
function modeFor({ method }: Trial, lags?: Lags): ReturnType<typeof cosineMode> {
  const modes = [cosineMode(lags), cosineMode(lags, 'outline')];
  return modes.find(({ problem }) => !method.whyNot(problem)) ?? modes[0];
}

async function solveOnce(problem: Problem, trial: Trial, level: number, options = {}): Promise<ProbeValues> {
  const resolution = { level, tolerance: trial.tolerance, options };
  return (await solve(problem, { ...trial, resolution })).probes;
}

/** The order over the last two halvings. One above the declared order passes: a smooth problem can flatter a scheme. */
function judge(errors: number[], declared: number): Verdict {
  const telling = errors.filter((error) => error > ROUND_OFF).slice(-3);
  if (telling.length < 2) return skip('the error is at round-off, where no order can be measured');
  const measured = Math.log2(telling[0] / telling[telling.length - 1]) / (telling.length - 1);
  const listed = errors.map((error) => error.toExponential(1)).join(', ');
  return {
    status: measured >= declared - ALLOWED_SHORTFALL ? 'passed' : 'failed',
    detail: `measured ${measured.toFixed(2)}, declared ${declared}; errors ${listed}`,
  };
}

/** A level halves the spacing and shortens the steps to match, so the error falls at the order in space. */
async function orderInSpace(trial: Trial, lags?: Lags): Promise<Verdict> {
  const { order } = trial.method;
  if (!order) return skip('it declares no order');
  const { problem, exact } = modeFor(trial, lags);
  const errors: number[] = [];
  for (let level = 0; level < LEVELS; level++) errors.push(distance(exact, await solveOnce(problem, trial, level)));
  return judge(errors, order.space);
}

/** On a fixed mesh the error in space is the same at every step, and drops out of the differences. */
async function orderInTime(trial: Trial, lags?: Lags): Promise<Verdict> {
  const { order, options } = trial.method;
  if (!order) return skip('it declares no order');
  if (!options?.cells || !options.step) return skip('it lacks the options cells and step, which vary the step alone');
  const { problem } = modeFor(trial, lags);
  const results: ProbeValues[] = [];
  for (let halvings = 0; halvings < LEVELS; halvings++) {
    results.push(await solveOnce(problem, trial, 0, { cells: COARSE_CELLS, step: FIRST_STEP / 2 ** halvings }));
  }
  const changes = results.slice(1).map((finer, i) => distance(results[i], finer));
  return judge(changes, order.time);
}

export const orderChecks = Object.entries(LAWS).flatMap(([law, lags]): Check[] => [
  { name: `order/space/${law}`, run: (trial) => orderInSpace(trial, lags) },
  { name: `order/time/${law}`, run: (trial) => orderInTime(trial, lags) },
]);
