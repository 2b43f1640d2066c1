import type { Problem } from '@thermolag/core';
import { faceName, litSide } from '@thermolag/core/internal';
import type { AxisPlan, LayeredGeometry } from '@thermolag/core/toolkit';

/**
 * How rough the solution may be at a break. Like r^λ with λ < 2 at a strong corner: that of a region, where a face's
 * data jump, or where a held face meets one that takes heat. Like r² log r at a weak one.
 */
export type Roughness = 'smooth' | 'weak' | 'strong';

/** What lies on the plane of a break. */
type Plane = 'mirror' | 'held' | 'loaded' | 'interface' | 'edge';

function planesOf(problem: Problem, { breaks }: AxisPlan, axis: number): Plane[] {
  const geometry = problem.geometry as LayeredGeometry;
  const deep = axis === geometry.depthAxis;
  const shone = problem.sources.some((source) => source.type === 'laser' && source.absorption.model !== 'beer-lambert');
  return breaks.map((at, i): Plane => {
    if (i > 0 && i < breaks.length - 1) {
      if (geometry.regions.some(({ box }) => box[axis].includes(at))) return 'edge';
      return deep && geometry.layers.some(({ from }) => from === at) ? 'interface' : 'edge';
    }
    const side = i === 0 ? 0 : 1;
    const { temperature, ...loads } = problem.boundaries[faceName(geometry, axis, side)] ?? {};
    if (temperature) return 'held';
    return Object.values(loads).some(Boolean) || (deep && shone && side === litSide(geometry)) ? 'loaded' : 'mirror';
  });
}

function whereMeeting(one: Plane, other: Plane): Roughness {
  const pair = [one, other];
  if (pair.includes('mirror')) return 'smooth';
  return pair.includes('edge') || (pair.includes('held') && !pair.includes('interface')) ? 'strong' : 'weak';
}

/** For each break of each axis. An insulated face only mirrors the solution, and makes no corner. */
export function roughnessAtBreaks(problem: Problem, plans: readonly AxisPlan[]): Roughness[][] {
  const planes = plans.map((plan, axis) => planesOf(problem, plan, axis));
  return planes.map((own, axis) =>
    own.map((plane) => {
      const met = planes.toSpliced(axis, 1).flatMap((others) => others.map((other) => whereMeeting(plane, other)));
      return met.includes('strong') ? 'strong' : met.includes('weak') ? 'weak' : 'smooth';
    }),
  );
}
