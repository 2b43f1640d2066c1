import type { Problem } from '@thermolag/core';
import { faceName, isStratified, litSide, materialsOf, varyingIn, whyNotTheseValues } from '@thermolag/core/internal';
import { uncovered, type Conductor, type Feature, type LayeredGeometry, type Material } from '@thermolag/core/toolkit';
import { conductorsOf } from './lattice/carrier.js';
import { LinkLaw } from './lattice/law.js';

const FEATURES: readonly Feature[] = [
  'slab',
  'cylinder',
  'sphere',
  'rectangle',
  'axisymmetric',
  'box',
  'layers',
  'contactResistance',
  'transient',
  'lag',
  'higherOrderLag',
  'anisotropy',
  'perfusion',
  'metabolicHeat',
  'damage',
  'discrepancy',
  'heldBoundary',
  'heatFlux',
  'convection',
  'radiation',
  'volumeSource',
  'surfaceAbsorption',
  'beerLambert',
  'beam',
  'pulse',
  'impulse',
  'initialRate',
  'initialProfile',
  'propertyOfPosition',
  'propertyOfTime',
  'propertyOfFields',
  'loadOfPosition',
  'loadOfTime',
  'loadOfFields',
];

function whyNotThisLaw(conductor: Conductor & Pick<Material, 'discrepancy' | 'melting'>): string | undefined {
  const { lag, conductivity, heatCapacity, discrepancy, melting } = conductor;
  if (varyingIn(lag).length > 0) return 'it needs constant lags';
  const plain = conductivity.length === 1 && conductivity[0].constant && !melting;
  if (discrepancy && !(plain && varyingIn([heatCapacity, discrepancy]).length === 0))
    return 'it takes a discrepancy only with one constant conductivity and heat capacity';
  const law = new LinkLaw(conductor);
  const { order, fluxDegree, gradientDegree } = law.whole;
  if (order > 2 || fluxDegree > gradientDegree + 1) return 'it takes lags up to second order, with any discrepancy';
  if (law.safeInertia() > 0) return undefined;
  return 'these lags make short waves grow on any lattice, whose own relaxation adds to the flux lag';
}

function whyNotTheseLasers({ sources, boundaries }: Problem, geometry: LayeredGeometry): string | undefined {
  const lasers = sources.filter((source) => source.type === 'laser');
  const onSurface = lasers.filter(({ absorption }) => absorption.model === 'surface');
  if (!lasers.every((laser) => onSurface.includes(laser) || isStratified(laser, geometry)))
    return 'it needs an absorption that is constant in each layer';
  const side = litSide(geometry);
  const held = boundaries[faceName(geometry, geometry.depthAxis, side)]?.temperature;
  if (onSurface.length > 0 && held && !geometry.layers.at(-side)!.material.electrons)
    return 'it takes no light on a face that is held';
  return undefined;
}

function whyNotTheseRates({ initial, sources }: Problem, { layers }: LayeredGeometry): string | undefined {
  if (!initial?.rate) return undefined;
  const prefix = 'it takes an initial rate only';
  const materials = layers.map(({ material }) => material);
  if (materials.some(({ electrons, melting, discrepancy }) => electrons || melting || discrepancy))
    return `${prefix} without electrons, melting or a discrepancy`;
  if (materials.some(({ lag }) => lag.flux.length !== 1 || lag.gradient.length > 1))
    return `${prefix} with first-order lags`;
  if (sources.some(({ pulse }) => pulse?.shape === 'impulse' && pulse.start === 0))
    return `${prefix} without an impulse at t = 0`;
  const alike = new Set(materials.map(({ lag }) => lag.flux[0].constant)).size === 1;
  if (varyingIn(initial).length === 0 || (alike && !layers.some(({ contactResistance }) => contactResistance)))
    return undefined;
  return 'it takes initial data that vary only with one flux lag and perfect contact';
}

/** The `whyNot` of a scheme that covers what all lattices do, and some more. */
export function whyNotOnLattice(problem: Problem, more: readonly Feature[] = []): string | undefined {
  const geometry = problem.geometry as LayeredGeometry;
  const conductors = materialsOf(geometry).flatMap(conductorsOf);
  return (
    uncovered(problem, [...FEATURES, ...more]) ??
    whyNotTheseValues(problem) ??
    conductors.map(whyNotThisLaw).find(Boolean) ??
    whyNotTheseLasers(problem, geometry) ??
    whyNotTheseRates(problem, geometry)
  );
}
