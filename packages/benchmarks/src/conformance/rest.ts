// A body at rest stays at rest, at nanometres and at metres.
import { defineProblem, type Problem } from '@thermolag/core';
import { atMost, solveToTolerance } from './check.js';
import { forBothLaws, type Metal } from './film.js';

const TEMPERATURE = 310.15;
const ROUND_OFF = 1e-11;

/** Two unlike layers, with one face held at their own temperature, followed for the time that heat takes to cross. */
function bodyAtRest(metal: Metal, size: number): Problem {
  const end = (size ** 2 * metal.heatCapacity) / metal.conductivity;
  const lag = metal.lag && { lag: { flux: end / 20, gradient: end / 10 } };
  const layers = [
    { material: 'metal', thickness: 0.3 * size },
    { material: 'glass', thickness: 0.7 * size },
  ];
  return defineProblem({
    materials: { metal: { ...metal, ...lag }, glass: { conductivity: 1.4, heatCapacity: 1.7e6 } },
    geometry: { shape: 'slab', layers },
    initial: { temperature: `${TEMPERATURE} K` },
    boundaries: { 'x-min': { temperature: `${TEMPERATURE} K` } },
    time: { end },
    output: { times: [end / 10, end], probes: { metal: [0.1 * size], interface: [0.3 * size], rear: [size] } },
  });
}

export const restChecks = Object.entries({ nanometres: 5e-9, metres: 5 }).flatMap(([name, size]) =>
  forBothLaws(`rest/${name}`, (metal) => async (trial) => {
    const { probes } = await solveToTolerance(bodyAtRest(metal, size), trial);
    const drifts = Object.values(probes).flatMap(({ T }) => T.map((value) => Math.abs(value - TEMPERATURE)));
    return atMost('drift in K', Math.max(...drifts), ROUND_OFF * TEMPERATURE);
  }),
);
