// On a loaded or free face the traction is known, and it tells the derivatives across the face better than the
// elements do, whose error is largest there. The strains along the face stay those of the elements.
import type { Point } from '@thermolag/core';
import { dot, invertJacobian, minus, stressOf, VOIGT, VOIGT_AXES, type Facet } from '@thermolag/core/internal';
import type { Domain } from '../galerkin/domain.js';
import { ruleOn } from '../galerkin/reference/quadrature.js';
import type { Law } from './law.js';
import { normalOf } from './loads.js';
import type { Setting } from './setting.js';
import { AXES, conditionsOn } from './space.js';

/** In reference coordinates. */
const ON_SIDE = 1e-9;

export interface Surface {
  /** Of length 1. */
  readonly normal: Point;
  tractionAt(time: number): Point;
}

const IDENTITY = Float64Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1);

/** The first of a cell's facets that holds the point and no displacement. `jacobian` is the cell's, at the point. */
export function surfaceAt(
  setting: Setting,
  { cells }: Domain,
  facets: readonly Facet[],
  { point, reference, jacobian }: { point: Point; reference: Point; jacobian: Float64Array },
): Surface | undefined {
  for (const facet of facets) {
    const { kind } = cells[facet.cell];
    const { points, tangents = [] } = ruleOn(kind, 0, facet.side);
    const conditions = conditionsOn(setting, facet);
    if (Math.abs(dot(normalOf(IDENTITY, tangents), minus(reference, points[0]))) > ON_SIDE) continue;
    if (conditions.some(({ displacement }) => displacement?.some(Boolean))) continue;
    const outward = normalOf(jacobian, tangents);
    const normal = outward.map((part) => part / Math.hypot(...outward));
    const stateAt = setting.statesFor(conditions);
    const tractionAt = (time: number): Point => {
      const state = stateAt(point, time);
      return AXES.map((i) =>
        conditions.reduce(
          (sum, { traction, pressure }) =>
            sum + (traction?.[i]?.at(state) ?? 0) - normal[i] * (pressure?.at(state) ?? 0),
          0,
        ),
      );
    };
    return { normal, tractionAt };
  }
  return undefined;
}

/** The stress that carries the traction. `poreStress` is α p. */
export function stressOnSurface(
  { stiffness, compliance }: Law,
  { strain, swelling, poreStress }: { strain: readonly number[]; swelling: number; poreStress: number },
  normal: Point,
  traction: Point,
): number[] {
  const C = stiffness.map((entry, at) => entry + (compliance && at < 18 && at % 6 < 3 ? 1 / compliance : 0));
  const tractionOf = (stress: readonly number[]): Point =>
    [0, 3, 6].map((row) =>
      dot(
        VOIGT.slice(row, row + 3).map((at) => stress[at]),
        normal,
      ),
    );
  const stress = stressOf(C, strain, swelling, poreStress);
  // The stress of a unit derivative of each displacement across the face.
  const modes = AXES.map((axis) =>
    stressOf(
      C,
      VOIGT_AXES.map(([i, j]) => (i === axis ? normal[j] : j === axis ? normal[i] : 0)),
    ),
  );
  const [inverse, lack] = [new Float64Array(9), minus(traction, tractionOf(stress))];
  invertJacobian(modes.flatMap(tractionOf), 3, inverse);
  const slopes = AXES.map((i) => dot(lack, [inverse[3 * i], inverse[3 * i + 1], inverse[3 * i + 2]]));
  return stress.map(
    (value, at) =>
      value +
      dot(
        slopes,
        modes.map((mode) => mode[at]),
      ),
  );
}
