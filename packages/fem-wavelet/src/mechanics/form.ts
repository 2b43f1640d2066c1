// The symmetric form of Biot's equations where every d/dt is σ and the fluid's displacement is eliminated. With
// β = 1 / (1 / permeability + σ flowDensity), and v, η, φ testing u, ξ, p, it is the integral of
//   ε(v) : C' : ε(u) + σ² (ρ - σ β ρf²) v·u - (ξ + α p) div v - (η + α φ) div u - σ β ρf (v·∇p + ∇φ·u)
//   - η ξ / λ - φ p / M - (β / σ) ∇φ·∇p.
import { VOIGT } from '@thermolag/core/internal';
import { mobilityOf, type Law } from './law.js';
import { AXES, PORE, SOLVED, XI } from './space.js';

/** A field has four traits: its value, and then its derivatives. */
export const TRAITS = 4 * SOLVED.length;

/** The factor of each pair of traits, row by row. */
export function formOf({ stiffness, compliance, density, pores }: Law, sigma: number): Float64Array {
  const form = new Float64Array(TRAITS * TRAITS);
  const set = (row: number, column: number, value: number): void => {
    form[row * TRAITS + column] = form[column * TRAITS + row] = value;
  };
  const mobility = pores ? mobilityOf(pores, sigma) : 0;
  const drag = sigma * mobility * (pores?.fluidDensity ?? 0);
  for (const i of AXES) {
    for (const a of AXES)
      for (const j of AXES)
        for (const b of AXES) set(4 * i + 1 + a, 4 * j + 1 + b, stiffness[6 * VOIGT[3 * i + a] + VOIGT[3 * j + b]]);
    set(4 * i, 4 * i, sigma ** 2 * (density - drag * (pores?.fluidDensity ?? 0)));
    set(5 * i + 1, 4 * XI, -1);
    if (!pores) continue;
    set(5 * i + 1, 4 * PORE, -pores.coefficient);
    set(4 * i, 4 * PORE + 1 + i, -drag);
    set(4 * PORE + 1 + i, 4 * PORE + 1 + i, -mobility / sigma);
  }
  set(4 * XI, 4 * XI, -compliance);
  set(4 * PORE, 4 * PORE, -(pores?.storage ?? 0));
  return form;
}
