// Where a solution is read to show or measure it as a whole.
import { gradedAxis, type AxisPlan } from '../mesh/axis.js';
import { planMesh } from '../mesh/plan.js';
import type { LayeredGeometry } from '../problem/geometry-types.js';
import { SNAP } from '../problem/layers.js';
import type { Problem } from '../problem/types.js';
import type { SolutionData } from '../solve/solution.js';
import { scheduleOf, shortestAge } from '../time/schedule.js';

export interface SamplingAxis {
  /** In order. An interface is listed twice, once for each side, so that a jump stays a jump. */
  readonly nodes: readonly number[];
  /** Where to read each node's values. A point on an interface reads the later side, so the earlier is read just before. */
  readonly reads: readonly number[];
}

function samplingAxis(plan: AxisPlan, fineness: number): SamplingAxis {
  const { nodes, breaks } = gradedAxis(plan, 0, fineness);
  const end = nodes[nodes.length - 1];
  const stretches = breaks.slice(1).map((last, i) => Array.from(nodes.subarray(breaks[i], last + 1)));
  const reads = stretches.flatMap((stretch) => {
    const [from, to] = [stretch[0], stretch[stretch.length - 1]];
    const margin = to === end ? 0 : 2 * Math.min(SNAP * (end - nodes[0]), 1e-3 * (to - from));
    return stretch.map((node) => Math.min(node, to - margin));
  });
  return { nodes: stretches.flat(), reads };
}

/** A grid graded like the problem, with about this many cells along each axis, and at least two between interfaces. */
export function samplingAxes(problem: Problem, geometry: LayeredGeometry, cells: number): SamplingAxis[] {
  const plans = planMesh(problem, geometry, shortestAge(problem, scheduleOf(problem)));
  return plans.map((plan) => samplingAxis(plan, cells / (gradedAxis(plan, 0).nodes.length - 1)));
}

/** The last time at which a solution can be read: the end, unless it broke down before. With vessels, the last z. */
export function timeReached({ time, output, vessels }: Problem, { times }: Pick<SolutionData, 'times'>): number {
  return times.length < output.times.length ? times[times.length - 1] : (time?.end ?? vessels?.length ?? 0);
}
