// The metal film on which most properties are checked. Numbers are SI.
import { defineProblem, type Problem, type ProblemDefinition } from '@thermolag/core';
import type { Check } from './check.js';

export const PICOSECOND = 1e-12;
export const THICKNESS = 50e-9;
export const INITIAL_TEMPERATURE = 300;

export interface Metal {
  readonly conductivity: number;
  readonly heatCapacity: number;
  readonly lag?: { readonly flux: number; readonly gradient: number; readonly order?: 1 | 2 };
}

/** In either metal the film's temperature evens out with a time constant of at most 5 ps. */
export const FOURIER_METAL: Metal = { conductivity: 300, heatCapacity: 2.5e6 };
const LAGGING_METAL: Metal = { ...FOURIER_METAL, lag: { flux: 2 * PICOSECOND, gradient: 5 * PICOSECOND } };

export const LASER = {
  type: 'laser',
  fluence: 1,
  pulse: { shape: 'gaussian', fwhm: 0.2 * PICOSECOND, peak: PICOSECOND },
  absorption: { model: 'beer-lambert', depth: 15e-9 },
} as const;

/** An insulated film under one laser pulse, read at both faces, unless `changes` says otherwise. */
export function film(metal: Metal, picoseconds: readonly number[], changes: Partial<ProblemDefinition> = {}): Problem {
  const times = picoseconds.map((time) => time * PICOSECOND);
  return defineProblem({
    materials: { metal },
    geometry: { shape: 'slab', layers: [{ material: 'metal', thickness: THICKNESS }] },
    initial: { temperature: `${INITIAL_TEMPERATURE} K` },
    sources: [LASER],
    time: { end: Math.max(...times) },
    output: { times, probes: { front: [0], rear: [THICKNESS] } },
    ...changes,
  });
}

/** One check without lags and one with, so that a solver of Fourier's law alone is put to the test too. */
export function forBothLaws(name: string, run: (metal: Metal) => Check['run']): Check[] {
  return [
    { name: `${name}/fourier`, run: run(FOURIER_METAL) },
    { name: `${name}/lagged`, run: run(LAGGING_METAL) },
  ];
}
