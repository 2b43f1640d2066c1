import type { AxisPlan } from '../mesh/axis.js';
import { planMesh } from '../mesh/plan.js';
import type { LayeredGeometry } from '../problem/geometry-types.js';
import type { Problem } from '../problem/types.js';
import { oncePerSolve } from '../solve/shared.js';
import type { Approximation, RunContext } from '../solve/solver.js';
import { scheduleOf, shortestAge, type Interval } from '../time/schedule.js';
import type { Grid } from './grid.js';
import { withMeltZone } from './melt-zone.js';

/** What a problem asks of its mesh, in time and along each axis. */
export interface GridPlan {
  readonly schedule: readonly Interval[];
  /** The shortest time that heat has had to spread at any output. */
  readonly age: number;
  readonly plans: readonly AxisPlan[];
}

/** A problem laid out in space and time at one level. */
export interface GridMesh extends Omit<GridPlan, 'plans'> {
  readonly grid: Grid;
}

/** What all levels have in common. */
function commonPlan(problem: Problem): GridPlan {
  const schedule = scheduleOf(problem);
  const age = shortestAge(problem, schedule);
  return { schedule, age, plans: planMesh(problem, problem.geometry as LayeredGeometry, age) };
}

/** The plan for one level, with the melt zone that a coarser solution shows. */
export function planGrid(problem: Problem, coarser?: Approximation, run?: RunContext): GridPlan {
  const plan = oncePerSolve(commonPlan, problem, run);
  if (!coarser?.series?.meltDepth) return plan;
  const { depthAxis } = problem.geometry as LayeredGeometry;
  return { ...plan, plans: plan.plans.with(depthAxis, withMeltZone(plan.plans[depthAxis], problem, coarser)) };
}
