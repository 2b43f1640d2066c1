import { defineProblem } from '@thermolag/core';

/** A dimensionless slab of unit thickness and properties, at rest at 0 and heated through one face. */
export function slab(changes = {}, material = {}) {
  return defineProblem({
    dimensionless: true,
    materials: { solid: { conductivity: 1, heatCapacity: 1, ...material } },
    geometry: { shape: 'slab', layers: [{ material: 'solid', thickness: 1 }] },
    initial: { temperature: 0 },
    boundaries: { 'x-min': { heatFlux: '= t' } },
    time: { end: 0.5 },
    output: { times: [0.25, 0.5], probes: { front: [0], rear: [1] } },
    ...changes,
  });
}

/** The steady T = x (1 - x) power / 2, which takes a moment to train. */
export function bar(changes = {}, material = {}) {
  const held = { temperature: 0 };
  const steady = { time: undefined, initial: undefined, output: { probes: { middle: [0.5], quarter: [0.25] } } };
  const sources = [{ type: 'volume', power: '= power' }];
  return slab(
    { parameters: { power: 2 }, sources, boundaries: { 'x-min': held, 'x-max': held }, ...steady, ...changes },
    material,
  );
}
