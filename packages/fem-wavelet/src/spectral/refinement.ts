import type { Problem, Resolution } from '@thermolag/core';
import { dependsOn, materialsOf } from '@thermolag/core/internal';
import type { AxisPlan } from '@thermolag/core/toolkit';
import type { Roughness } from './corners.js';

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

/** Where this many levels do not suffice, the solution is less smooth than hoped, and elements shrink faster. */
const HOPEFUL_LEVELS = 3;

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
  const first = Math.max(2, Math.round(digits - (plans.length > 1 ? 1 : 0)));
  const [gently, fast] = plans.length === 1 ? [1.25, 2] : [1.1, 1.4];
  const late = Math.max(0, level + 1 - HOPEFUL_LEVELS - (plans.length > 1 ? 1 : 0));
  const degree = Math.min(HIGHEST_DEGREE, first + level);
  return { degree, fineness: FINENESS * gently ** (level - late) * fast ** late, halvings: 0, layers };
}
