import type { Approximation, Problem, Resolution, RunContext } from '@thermolag/core';
import type { Space } from '../galerkin/space.js';
import { Blood } from './blood.js';
import { Section } from './section.js';

/** Of the polynomials along z at level 0. Each level raises it. */
const FIRST_DEGREE = 5;
const HIGHEST_DEGREE = 16;

/** Cross-sections that conduct in their own planes, joined by the blood that flows through them (Majchrzak and Tarasek, 2011). */
export function solveVessels(
  problem: Problem,
  space: Space,
  { level, tolerance }: Resolution,
  run: RunContext,
): Approximation {
  const { length, stations, walls } = problem.vessels!;
  const accuracy = Math.max(1e-11, 1e-3 * tolerance);
  const section = new Section(problem, space, 1e-2 * accuracy);
  const exchange = (warmings: readonly number[]): number[] => {
    run.progress(0);
    return section.excessAt(warmings);
  };
  const degree = Math.min(HIGHEST_DEGREE, FIRST_DEGREE + 2 * level);
  const blood = new Blood(Object.values(walls), length, exchange, { degree, accuracy });
  const warmings = stations.map((z) => blood.at(z));
  const series = Object.entries(walls).map(([name, { inlet }], i) => [name, warmings.map((all) => inlet + all[i])]);
  return {
    at: (point, z) => section.valuesAt(point, blood.at(z)),
    series: Object.fromEntries(series),
    overlooks: warmings.map((all) => section.overlooksAt(all)).find(Boolean),
    stats: { unknowns: section.unknowns, steps: 0 },
  };
}
