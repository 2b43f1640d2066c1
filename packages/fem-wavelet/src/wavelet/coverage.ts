import type { Problem } from '@thermolag/core';
import { dependsOn, materialsOf } from '@thermolag/core/internal';
import { uncovered, type Feature } from '@thermolag/core/toolkit';
import { jumpsInside } from './jumps.js';
import { bodyOf } from './mesh.js';

const FEATURES: readonly Feature[] = [
  'slab',
  'cylinder',
  'sphere',
  'rectangle',
  'axisymmetric',
  'outline',
  'mesh',
  'layers',
  'contactResistance',
  'transient',
  'lag',
  'anisotropy',
  'perfusion',
  'metabolicHeat',
  'heldBoundary',
  'heatFlux',
  'convection',
  'volumeSource',
  'surfaceAbsorption',
  'beerLambert',
  'beam',
  'pulse',
  'impulse',
  'initialRate',
  'initialProfile',
  'propertyOfPosition',
  'loadOfPosition',
  'loadOfTime',
];

function whyNotTheseValues({ geometry, initial }: Problem): string | undefined {
  if (geometry.coordinates.length > 2) return 'it does not handle meshes in three dimensions';
  const materials = materialsOf(geometry);
  const lags = materials.map(({ lag }) => lag);
  if (lags.some(({ flux, gradient }) => [...flux, ...gradient].some(({ constant }) => constant === undefined)))
    return 'it takes only lags that are constant in each material';
  if (lags.some(({ flux, gradient }) => gradient.length > flux.length))
    return 'no explicit step is stable with a gradient lag and no flux lag';
  if (materials.some(({ conductivity }) => conductivity.some(({ constant }) => constant === 0)))
    return 'its temperature is continuous, so every material must conduct';
  if (!initial?.rate) return undefined;
  const uniform = initial.temperature.constant !== undefined && initial.rate.constant !== undefined;
  if (uniform || new Set(lags.map(({ flux }) => flux[0]?.constant)).size === 1) return undefined;
  return 'it takes an initial rate only where all materials have one flux lag, or the start is uniform';
}

function whyNotTheseFormulas(problem: Problem): string | undefined {
  if (!problem.geometry.coordinates.some((name) => dependsOn(problem, name))) return undefined;
  if (!jumpsInside(problem, bodyOf(problem))) return undefined;
  return 'its elements follow a jump in a value only where that stays put, across an axis of a layered body';
}

export function whyNotWavelet(problem: Problem): string | undefined {
  return uncovered(problem, FEATURES) ?? whyNotTheseValues(problem) ?? whyNotTheseFormulas(problem);
}
