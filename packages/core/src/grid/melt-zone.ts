import { gradedAxis, type AxisPlan } from '../mesh/axis.js';
import type { LayeredGeometry } from '../problem/geometry-types.js';
import type { Problem } from '../problem/types.js';
import { reportTimes } from '../solve/scales.js';
import type { Approximation } from '../solve/solver.js';
import { beamCentre } from './melt-depth.js';

/** The coarser solution is read at no more than this many times. */
const MOST_TIMES = 12;

/** The melt front needs small cells wherever it passes. A coarser solution shows where that is, along the depth. */
export function withMeltZone(plan: AxisPlan, problem: Problem, coarser: Approximation): AxisPlan {
  const geometry = problem.geometry as LayeredGeometry;
  const centre = beamCentre(problem, geometry);
  const times = reportTimes(problem);
  const { nodes } = gradedAxis(plan, 3);
  const fractionsAt = (time: number): number[] =>
    Array.from(nodes, (x) => coarser.at(centre.toSpliced(geometry.depthAxis, 0, x), time).liquidFraction ?? 0);
  const initial = fractionsAt(0);
  const stride = Math.ceil(times.length / MOST_TIMES);
  const later = times.filter((_, i) => (times.length - 1 - i) % stride === 0).map(fractionsAt);
  const changed = initial.map((fraction, i) => later.some((fractions) => fractions[i] !== fraction));
  if (!changed.includes(true)) return plan;
  const from = nodes[Math.max(0, changed.indexOf(true) - 1)];
  const to = nodes[Math.min(nodes.length - 1, changed.lastIndexOf(true) + 1)];
  return { ...plan, bands: [...plan.bands, { from, to, cells: nodes.length / 8 }] };
}
