// The fluid content ζ = α div u + p / M, as its integrals against the pressure's polynomials. A stage takes ζ' to be
// σ (ζ - r), where the history r is known.
import { PORE } from '../space.js';
import type { System } from '../system.js';

/** What a history adds to the right side of a stage. */
export function forcesOf({ space }: System, history: Float64Array): Float64Array {
  const forces = new Float64Array(space.size);
  for (let i = 0; i < history.length; i++) forces[space.pores.from + i] = -history[i];
  return forces;
}

/** ζ after a stage without inertia. It is left at 0 where the pressure is held. */
export function contentAfter(system: System, sigma: number, history: Float64Array, state: Float64Array): Float64Array {
  const { space, quadrature, laws } = system;
  const flux = quadrature.gradientsOf(PORE, state);
  for (let i = 0; i < flux.length; i++) flux[i] *= -(laws[Math.floor(i / 3)].pores?.permeability ?? 0) / sigma;
  const sums = new Float64Array(space.size);
  sums.set(history, space.pores.from);
  quadrature.addFlux(PORE, flux, sums);
  for (const sites of space.held.values()) for (const { index } of sites) sums[index] = 0;
  return sums.slice(space.pores.from, space.pores.to);
}
