// The values from which a window starts, beyond those at which the window before has ended.
import type { Problem } from '@thermolag/core';
import { conductivityAlong, difference, product, reciprocal, sameTime, sum, ZERO } from '@thermolag/core/internal';
import { envelopeOf, type Quantity } from '@thermolag/core/toolkit';
import type { Block } from '../body/body.js';
import { lagCoefficients } from './conduction.js';
import type { Carrier, Fields } from './fields.js';
import { strengthIn } from './sources.js';

/** The energy per volume that impulses bring at this time. */
export function impulseIn(problem: Problem, block: Block, carrier: Carrier, time: number): Quantity {
  return problem.sources
    .filter(({ pulse }) => envelopeOf(pulse, problem.time?.end ?? 0).impulses.some((at) => sameTime(at, time)))
    .map((source) => strengthIn(problem, source, block, carrier) ?? ZERO)
    .reduce(sum, ZERO);
}

/** z_j at t = 0. From rest q = -g, and with given rates q = 0 (see mismatch.ts). */
function firstMemory({ initial, geometry }: Problem, carrier: Carrier, axis: number, j: number): Quantity {
  const gradientOf = (value = ZERO): Quantity =>
    product(conductivityAlong(carrier.conductor, axis), value.derivative(geometry.coordinates[axis]));
  const [[a, b], [, next]] = [lagCoefficients(carrier, j), lagCoefficients(carrier, j + 1)];
  if (!initial?.rate) return product(difference(b, a), gradientOf(initial?.temperature));
  return sum(product(b, gradientOf(initial.temperature)), product(next, gradientOf(initial.rate)));
}

/** One for each field, as a function of position and of the initial temperature. Fluxes have no start. */
export function additionsAt(problem: Problem, block: Block, { count, carriers }: Fields, time: number): Quantity[] {
  const additions = Array.from({ length: count }, () => ZERO);
  for (const carrier of carriers) {
    const jump = product(impulseIn(problem, block, carrier, time), reciprocal(carrier.conductor.heatCapacity));
    additions[carrier.temperature] = time > 0 ? jump : sum(problem.initial?.temperature ?? ZERO, jump);
    if (time > 0) continue;
    carrier.memories.forEach((states, axis) =>
      states.forEach((field, i) => (additions[field] = firstMemory(problem, carrier, axis, i + 1))),
    );
  }
  return additions;
}
