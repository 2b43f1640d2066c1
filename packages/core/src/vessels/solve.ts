import type { Point } from '../problem/geometry-types.js';
import { constantQuantity } from '../problem/quantity.js';
import type { Problem } from '../problem/types.js';
import type { Approximation, FieldValues, Resolution, RunContext } from '../solve/solver.js';
import { Blood } from './blood.js';

/** Of the polynomials along z at level 0. Each level raises it. */
const FIRST_DEGREE = 5;
const HIGHEST_DEGREE = 16;

/** A cross-section's answer to the temperatures of the blood, each given as its rise over its own inlet. */
export interface CrossSection {
  readonly unknowns: number;
  /** For each vessel, the mean temperature of its wall less that of its blood. */
  excessAt(warmings: readonly number[]): number[];
  valuesAt(point: Point, warmings: readonly number[]): FieldValues;
  overlooksAt?(warmings: readonly number[]): string | undefined;
}

/** The problem of one cross-section, in which each vessel's wall exchanges heat with blood at its inlet temperature. */
export function withWalls(problem: Problem): Problem {
  if (!problem.vessels) return problem;
  const walls = Object.entries(problem.vessels.walls).map(([name, { heatTransfer, inlet }]) => [
    name,
    { convection: { coefficient: constantQuantity(heatTransfer), ambient: constantQuantity(inlet) } },
  ]);
  return { ...problem, boundaries: { ...problem.boundaries, ...Object.fromEntries(walls) } };
}

/** Cross-sections that conduct in their own planes, joined by the blood that flows through them (Majchrzak and Tarasek, 2011). */
export function solveVessels(
  problem: Problem,
  sectionTo: (accuracy: number) => CrossSection,
  { level, tolerance }: Resolution,
  run: RunContext,
): Approximation {
  const { length, stations, walls } = problem.vessels!;
  const accuracy = Math.max(1e-11, 1e-3 * tolerance);
  const section = sectionTo(1e-2 * accuracy);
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
    overlooks: warmings.map((all) => section.overlooksAt?.(all)).find(Boolean),
    stats: { unknowns: section.unknowns, steps: 0 },
  };
}
