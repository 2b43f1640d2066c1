// Hooke's law: stress = C : (strain - expansion (T - T0) I) - biotCoefficient p I.
import type { Elasticity } from '../problem/mechanics-types.js';
import type { State } from '../problem/quantity.js';

function lameOf(young: number, poisson: number): { lambda: number; mu: number } {
  return { lambda: (young * poisson) / ((1 + poisson) * (1 - 2 * poisson)), mu: young / (2 * (1 + poisson)) };
}

/** The drained C, row by row: 6 × 6 in Voigt's order, for engineering shear strains. */
export function stiffnessAt(elasticity: Elasticity, state: State): Float64Array {
  if (elasticity.kind === 'anisotropic')
    return Float64Array.from(elasticity.stiffness.flat(), (entry) => entry.at(state));
  const { lambda, mu } = lameOf(elasticity.young.at(state), elasticity.poisson.at(state));
  return Float64Array.from({ length: 36 }, (_, index) => {
    const [i, j] = [Math.floor(index / 6), index % 6];
    return (i < 3 && j < 3 ? lambda : 0) + (i !== j ? 0 : i < 3 ? 2 * mu : mu);
  });
}

/** `swelling` is expansion (T - T0), and `poreStress` is biotCoefficient p. */
export function stressOf(C: ArrayLike<number>, strain: ArrayLike<number>, swelling = 0, poreStress = 0): number[] {
  return Array.from({ length: 6 }, (_, i) => {
    let stress = i < 3 ? -poreStress : 0;
    for (let j = 0; j < 6; j++) stress += C[6 * i + j] * (strain[j] - (j < 3 ? swelling : 0));
    return stress;
  });
}
