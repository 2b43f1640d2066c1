import type { Problem, Resolution } from '@thermolag/core';
import { dependsOn, materialsOf } from '@thermolag/core/internal';
import type { AxisPlan, LayeredGeometry } from '@thermolag/core/toolkit';
import type { Roughness } from '@thermolag/core/internal';

/** The elements of one level. */
export interface Refinement {
  readonly degree: number;
  /** The share of `gradedAxis`'s usual cells that become elements, and how often each is then halved. */
  readonly fineness: number;
  readonly halvings: number;
  /** The number of ever smaller elements toward a corner. */
  readonly layers: Readonly<Record<Roughness, number>>;
}

const HIGHEST_DEGREE = 12;

/** Elements then grow about threefold from one to the next. */
const FINENESS = 0.42;

/**
 * For one, two and three dimensions. The first degree is `offset` + `perDigit` × the digits of the tolerance. Elements
 * multiply `gently` for `hopeful` levels. Where those do not suffice the solution is less smooth than hoped: the degree
 * stops rising, and elements multiply `fast`.
 */
const LADDERS = [
  { offset: 0, perDigit: 1, hopeful: 3, gently: 1.25, fast: 2 },
  { offset: -1.8, perDigit: 1.3, hopeful: 4, gently: 1.1, fast: 1.6 },
  { offset: -1, perDigit: 1, hopeful: 4, gently: 1.1, fast: 1.4 },
];

/** The degree to keep where a front moves through the body, so that no mesh can be graded toward it. */
function degreeForFronts(problem: Problem, plans: readonly AxisPlan[]): number | undefined {
  if (materialsOf(problem.geometry).some(({ melting }) => melting)) return 2;
  const fronts = plans.some(({ bands }) => bands.length > 0) || dependsOn(problem, 'damage');
  return fronts ? [5, 4, 3][plans.length - 1] : undefined;
}

/**
 * On a smooth solution each level raises the degree by one and moves the elements a little, which lowers the error
 * about tenfold. The first degree is such that three levels are likely to meet the tolerance.
 */
export function refinementOf(problem: Problem, plans: readonly AxisPlan[], resolution: Resolution): Refinement {
  const { level, tolerance, options } = resolution;
  const digits = -Math.log10(tolerance);
  const strong = Math.max(0, Math.round(digits - plans.length - 0.5)) + level;
  const layers = { smooth: 0, weak: strong >> 1, strong };
  const kept = (options.degree as number | undefined) ?? degreeForFronts(problem, plans);
  if (kept) return { degree: kept, fineness: Math.min(1, 1.5 / kept), halvings: level, layers };
  const { offset, perDigit, gently, fast, hopeful } = LADDERS[plans.length - 1];
  // Each plane of a region brings elements of its own, and in a box fewer of a higher degree then serve better.
  const crowded = plans.length === 3 && (problem.geometry as LayeredGeometry).regions.length > 0;
  const first = Math.max(2, Math.round(offset + perDigit * digits)) + Number(crowded);
  const early = Math.min(level, hopeful - 1);
  const fineness = (crowded ? FINENESS / 2 : FINENESS * gently ** early) * fast ** (level - early);
  return { degree: Math.min(HIGHEST_DEGREE, first + Math.min(level, hopeful)), fineness, halvings: 0, layers };
}
