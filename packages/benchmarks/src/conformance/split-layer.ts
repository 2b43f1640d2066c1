// Splitting a layer in two changes nothing.
import { agree } from './check.js';
import { film, forBothLaws, THICKNESS } from './film.js';

const PICOSECONDS = [1, 1.3, 2, 5];

/** The cut lies where the light is still being absorbed. */
const layers = [0.23, 0.77].map((share) => ({ material: 'metal', thickness: share * THICKNESS }));

export const splitLayerChecks = forBothLaws('split-layer', (metal) => (trial) => {
  return agree(film(metal, PICOSECONDS, { geometry: { shape: 'slab', layers } }), film(metal, PICOSECONDS), trial);
});
