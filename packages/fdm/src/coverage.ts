import type { Problem } from '@thermolag/core';
import { uncovered, type Feature } from '@thermolag/core/toolkit';
import { whyNoRates } from './initial-rates.js';

const IMPLICIT_FEATURES: readonly Feature[] = [
  'slab',
  'cylinder',
  'sphere',
  'rectangle',
  'axisymmetric',
  'box',
  'regions',
  'anisotropy',
  'beam',
  'layers',
  'contactResistance',
  'steady',
  'transient',
  'lag',
  'higherOrderLag',
  'electrons',
  'perfusion',
  'metabolicHeat',
  'damage',
  'discrepancy',
  'heldBoundary',
  'heatFlux',
  'convection',
  'volumeSource',
  'surfaceAbsorption',
  'beerLambert',
  'pulse',
  'impulse',
  'initialRate',
  'initialProfile',
  'propertyOfPosition',
  'propertyOfTime',
  'loadOfPosition',
  'loadOfTime',
];

/** The `whyNot` of every scheme that steps by implicit stages. */
export function whyNotImplicit(problem: Problem): string | undefined {
  return uncovered(problem, IMPLICIT_FEATURES) ?? whyNoRates(problem);
}
