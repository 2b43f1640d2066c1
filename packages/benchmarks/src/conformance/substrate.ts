// A substrate a thousand times thicker does not change the early surface temperature.
import type { Problem } from '@thermolag/core';
import { agree } from './check.js';
import { film, forBothLaws, PICOSECOND, THICKNESS, type Metal } from './film.js';

/** Heat gets about 15 nm into it by the last time. */
const SUBSTRATE = { conductivity: 30, heatCapacity: 3e6 };
const PICOSECONDS = [1.2, 2, 5, 20];

function onSubstrate(metal: Metal, thickness: number): Problem {
  const layers = [
    { material: 'metal', thickness: THICKNESS },
    { material: 'substrate', thickness },
  ];
  return film(metal, PICOSECONDS, {
    materials: { metal, substrate: SUBSTRATE },
    geometry: { shape: 'slab', layers },
    output: { times: PICOSECONDS.map((time) => time * PICOSECOND), probes: { front: [0] } },
  });
}

export const substrateChecks = forBothLaws(
  'thick-substrate',
  (metal) => (trial) => agree(onSubstrate(metal, 500e-9), onSubstrate(metal, 500e-6), trial),
);
