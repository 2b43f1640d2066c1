// The outputs of a block's networks. Their order is part of the format of a stored network.
import type { Problem } from '@thermolag/core';
import { conductorsOf, range, type Temperature } from '@thermolag/core/internal';
import type { Conductor, Material } from '@thermolag/core/toolkit';

/**
 * In the `flux` form, one network gives a block's temperatures, fluxes and lag states, and starts from the initial
 * values by its ansatz. In the `plain` form, each temperature has a network, and must learn its initial values.
 */
export type Form = 'flux' | 'plain';

/** The lattice or the electrons, with the indices of their fields. */
export interface Carrier {
  readonly name: Extract<Temperature, 'T' | 'Te'>;
  readonly conductor: Conductor;
  readonly conducts: boolean;
  readonly temperature: number;
  /** One for each axis, or none. */
  readonly fluxes: readonly number[];
  /** For each axis, the states z₁ to zₙ of core's LagLaw. */
  readonly memories: readonly (readonly number[])[];
}

export interface Fields {
  readonly count: number;
  /** The lattice, and then the electrons. */
  readonly carriers: readonly Carrier[];
  /** For each network, the fields that are its outputs. */
  readonly networks: readonly (readonly number[])[];
}

export function fieldsOf({ geometry, time }: Problem, material: Material, form: Form): Fields {
  let count = 0;
  const carriers = conductorsOf(material).map((conductor, i): Carrier => {
    const conducts = conductor.conductivity.some(({ constant }) => constant !== 0);
    const axes = range(conducts && form === 'flux' ? geometry.coordinates.length : 0);
    const order = time ? Math.max(conductor.lag.flux.length, conductor.lag.gradient.length) : 0;
    return {
      name: i === 0 ? 'T' : 'Te',
      conductor,
      conducts,
      temperature: count++,
      fluxes: axes.map(() => count++),
      memories: axes.map(() => range(order).map(() => count++)),
    };
  });
  return { count, carriers, networks: form === 'flux' ? [range(count)] : range(count).map((field) => [field]) };
}
