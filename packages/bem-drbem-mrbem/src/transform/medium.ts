// With û = (Φ + H) / κ, the transformed balance of a zone is -lap Φ + μ² Φ = f, where
//
//     κ = k PT(s) / Pq(s) + a C s        μ² = (C s + uptake) / κ        f = Q + C u(0) - μ² H
import { polynomialAt } from '@thermolag/core/internal';
import { uptakeOf, type Zone } from '@thermolag/core/potential';
import { complex, type Complex } from '@thermolag/linalg';

const { of, div } = complex;

export interface Transformed {
  readonly s: Complex;
  /** κ, μ² and Pq. */
  readonly conductivity: Complex;
  readonly reaction: Complex;
  readonly fluxLag: Complex;
}

export function transformOf(zone: Zone): (s: Complex) => Transformed {
  const [capacity, uptake] = [zone.material.heatCapacity.constant!, uptakeOf(zone)!];
  return (s) => {
    const fluxLag = polynomialAt(zone.law.a, s);
    const conductivity = div(polynomialAt(zone.law.b, s), fluxLag);
    return { s, conductivity, fluxLag, reaction: div(of(capacity * s.re + uptake, capacity * s.im), conductivity) };
  };
}
