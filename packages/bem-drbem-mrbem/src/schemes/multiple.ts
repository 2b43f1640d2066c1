import type { Problem } from '@thermolag/core';
import {
  Frame,
  isUniform,
  NONLINEAR,
  physicsOf,
  steadyState,
  uptakeOf,
  whyNotCovered,
} from '@thermolag/core/potential';
import { MOST_SERIES_RATE } from '../base/kernels.js';
import { withSeries } from '../interior/bodies.js';
import { scheme } from '../scheme.js';

function whyNoSeries(problem: Problem): string | undefined {
  const [zone] = physicsOf(problem).zones;
  const uptake = uptakeOf(zone);
  if (uptake === undefined || !isUniform(zone.heating))
    return 'it needs sources and a perfusion that are uniform, and linear in temperature';
  const rate = Math.sqrt(Math.abs(uptake) / zone.conductivity) * new Frame(problem).length;
  return rate > MOST_SERIES_RATE
    ? 'its series loses too many digits in a body this many decay lengths across'
    : undefined;
}

/** Majchrzak and Tarasek (2011): no point or cell lies inside the body. */
export const multiple = scheme({
  id: 'bem/multiple',
  description: 'multiple reciprocity with parabolic elements, for uniform sources, perfusion and vessels',
  whyNot: (problem) => whyNotCovered(problem, ['steady', 'vessels', ...NONLINEAR]) ?? whyNoSeries(problem),
  // Halving the elements of a solid would make each level 64 times as costly, so there the degree rises instead.
  defaults: ({ geometry }): Record<string, string> =>
    geometry.coordinates.length === 2 ? { elements: 'quadratic' } : {},
  interior: () => 'known',
  solve(level) {
    const [zone] = level.physics.zones;
    return steadyState(level, withSeries(level, uptakeOf(zone)! / zone.conductivity));
  },
});
