import {
  SolveError,
  type Approximation,
  type OptionSpec,
  type Problem,
  type Resolution,
  type RunContext,
} from '@thermolag/core';
import { evenAxis } from '@thermolag/core/internal';
import {
  gradedAxis,
  planMesh,
  scheduleOf,
  shortestAge,
  type AxisPlan,
  type Interval,
  type LayeredGeometry,
} from '@thermolag/core/toolkit';
import { createGrid, type Grid } from './grid/grid.js';
import { withMeltZone } from './melt-zone.js';

/** Beyond this the arrays of one level would take several gigabytes. */
const MOST_NODES = 6e6;

/** In one dimension cells are cheap, and a finer start often saves a level. */
const LINE_FINENESS = 1.15;

/** Level 0 of a grid has at most about this many nodes. */
const FIRST_NODES = 3000;

export const CELLS: OptionSpec = {
  description: 'even cells along each axis, in place of a graded mesh',
  type: 'count',
  fixesResolution: true,
};

export const STEP: OptionSpec = { description: 'the time step', type: { unit: 's' }, fixesResolution: true };

/** A problem laid out in space and time at one level. */
export interface Mesh {
  readonly grid: Grid;
  readonly schedule: readonly Interval[];
  /** The shortest time that heat has had to spread at any output. */
  readonly age: number;
}

/**
 * A result takes three levels, and in more dimensions a fourth costs many times as much. So the first is sized for
 * the third to meet the tolerance by its extrapolated fourth order, as far as that stays affordable.
 */
function finenessFor(plans: readonly AxisPlan[], tolerance: number): number {
  const nodes = plans.reduce((all, plan) => all * gradedAxis(plan, 0).nodes.length, 1);
  const wanted = Math.max(0.75, (2e-4 / tolerance) ** (1 / 4));
  return Math.min(wanted, 1.3, (FIRST_NODES / nodes) ** (1 / plans.length));
}

/** What all levels have in common. */
interface Plan extends Omit<Mesh, 'grid'> {
  readonly plans: readonly AxisPlan[];
}

function planOf(problem: Problem): Plan {
  const schedule = scheduleOf(problem);
  const age = shortestAge(problem, schedule);
  return { schedule, age, plans: planMesh(problem, problem.geometry as LayeredGeometry, age) };
}

export function meshFor(
  problem: Problem,
  { level, tolerance, options }: Resolution,
  coarser?: Approximation,
  run?: RunContext,
): Mesh {
  const geometry = problem.geometry as LayeredGeometry;
  const outline = (run?.shared?.get(planOf) as Plan | undefined) ?? planOf(problem);
  run?.shared?.set(planOf, outline);
  const { schedule, age } = outline;
  const plans = [...outline.plans];
  const { depthAxis } = geometry;
  if (coarser?.series?.meltDepth) plans[depthAxis] = withMeltZone(plans[depthAxis], problem, coarser);
  const cells = options.cells as number | undefined;
  checkSize((cells ?? 0) ** plans.length * 2 ** (level * plans.length));
  const fineness = plans.length === 1 ? LINE_FINENESS : finenessFor(plans, tolerance);
  const axes = plans.map((plan) => (cells ? evenAxis(plan, cells, level) : gradedAxis(plan, level, fineness)));
  checkSize(axes.reduce((all, { nodes }) => all * nodes.length, 1));
  return { grid: createGrid(geometry, axes), schedule, age };
}

export function checkSize(nodes: number): void {
  if (nodes > MOST_NODES)
    throw new SolveError(
      'out-of-budget',
      `A grid of ${nodes} nodes is more than the ${MOST_NODES} that fdm holds in memory.`,
    );
}
