import { SolveError, type Problem, type Resolution, type RunContext, type Solver } from '@thermolag/core';
import type { Interval } from '@thermolag/core/toolkit';
import { numberByField } from '../explicit/blocks.js';
import { whyNotExplicit } from '../explicit/coverage.js';
import { Stability } from '../explicit/stability.js';
import { ExplicitStepper, stepsOver, type ExplicitPlan } from '../explicit/stepper.js';
import { ExplicitSystem } from '../explicit/system.js';
import { initialStateOf } from '../heat-system.js';
import { history } from '../march.js';
import { CELLS, meshFor, STEP, type Mesh } from '../mesh.js';
import { createModel } from '../model.js';

/** Level 0 steps at this fraction of its limit, which leaves room for the finer levels of a graded mesh. */
const SAFETY = 0.8;

/** Less than any machine takes for one step, and for one unknown in it. */
const [SECONDS_PER_STEP, SECONDS_PER_UPDATE] = [3e-8, 7e-10];

function coarsestStep(problem: Problem, resolution: Resolution): number {
  const model = createModel(problem, meshFor(problem, { ...resolution, level: 0 }).grid);
  return SAFETY * new Stability(model, initialStateOf(model)).limit(problem.time?.end ?? 0, 0);
}

/** Level 0 resolves every peak and the time since every jump. Each level then divides its steps by four. */
function planFor(problem: Problem, resolution: Resolution, { schedule }: Mesh): ExplicitPlan {
  const { level, options } = resolution;
  const given = options.step as number | undefined;
  const coarsest = given ?? coarsestStep(problem, resolution);
  const stepIn = ({ from, to, width, lastEvent }: Interval): number => {
    const step = given ?? Math.min(coarsest, width / 2, (to - lastEvent) / 8);
    return (to - from) / stepsOver(to - from, step) / 4 ** level;
  };
  if (given !== undefined && level === 0) return { stepIn, longest: given, given };
  return { stepIn, longest: schedule.reduce((most, interval) => Math.max(most, stepIn(interval)), 0) };
}

function checkBudget({ grid, schedule }: Mesh, stepIn: ExplicitPlan['stepIn'], last: number, run: RunContext): void {
  const steps = schedule
    .filter(({ from }) => from < last)
    .reduce((sum, interval) => sum + stepsOver(interval.to - interval.from, stepIn(interval)), 0);
  if (steps * (SECONDS_PER_STEP + SECONDS_PER_UPDATE * grid.unknowns) <= run.secondsLeft()) return;
  throw new SolveError(
    'out-of-budget',
    `The explicit scheme needs ${steps.toPrecision(3)} steps on ${grid.unknowns} unknowns, which do not fit the budget. ` +
      'Use fdm/adaptive, whose steps have no stability limit.',
  );
}

/**
 * Majchrzak and Mochnacki (2016): every time derivative is a backward difference D, and conduction is at the old level,
 *
 *     C D T = -div q + Q,    Pq(D) q = -PT(D) k grad T⁻.
 *
 * Eliminating q gives the paper's three-level recurrence (3). Keeping it conserves heat at faces and interfaces.
 */
export const explicit: Solver = {
  id: 'fdm/explicit',
  interfaceVersion: 1,
  description: 'explicit three-level scheme at its stability limit (Majchrzak and Mochnacki, 2016)',
  order: { space: 2, time: 1 },
  options: { cells: CELLS, step: STEP },
  whyNot: whyNotExplicit,
  solve(problem, resolution, run) {
    const mesh = meshFor(problem, resolution);
    numberByField(mesh.grid);
    const model = createModel(problem, mesh.grid);
    const system = new ExplicitSystem(model);
    const plan = planFor(problem, resolution, mesh);
    const stepper = new ExplicitStepper(system, new Stability(model, system.state), plan);
    const last = problem.output.times[problem.output.times.length - 1];
    checkBudget(mesh, (interval) => Math.min(plan.stepIn(interval), stepper.ceiling), last, run);
    return history(model, system, mesh, stepper, run);
  },
};
