import { stateAt } from '../problem/layers.js';
import type { State } from '../problem/quantity.js';
import type { Problem } from '../problem/types.js';
import type { Body, Face } from './body.js';
import type { Heating, Physics, Zone } from './physics.js';

/** A site or a face, with all that acts on it. */
export interface Place {
  /** For reading formulas. Whoever does so sets the time and the temperature. */
  readonly state: State;
  readonly zone: number;
  readonly properties: Zone;
  readonly heating: readonly Heating[];
  readonly face?: Face;
}

/** The sites and then the faces. Every vector over a body has this order. */
export function placesOf(
  { geometry }: Problem,
  { zones, reference }: Physics,
  { sites, faces }: Pick<Body, 'sites' | 'faces'>,
): Place[] {
  return [...sites, ...faces].map(({ point, zone }, i) => {
    const face: Face | undefined = faces[i - sites.length];
    const heating = face ? (face.condition?.heating ?? []) : zones[zone].heating;
    return { state: { ...stateAt(geometry, point), T: reference }, zone, properties: zones[zone], heating, face };
  });
}
