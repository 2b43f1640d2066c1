import type { Problem } from '@thermolag/core';
import {
  Coefficient,
  constantQuantity,
  landmarksAlong,
  launchesFronts,
  type Held,
  type SiteSet,
} from '@thermolag/core/internal';
import { isLayered, type Quantity } from '@thermolag/core/toolkit';

/** A held face that differs from the initial temperature by less than this part of the profile's spread matches it. */
const MATCH = 1e-6;

function valuesAt(quantity: Quantity, sites: SiteSet): Float64Array {
  return Coefficient.unweighted(quantity, sites, 0).update({ time: 0, state: new Float64Array(0) });
}

function matches(profile: Quantity, volumes: readonly SiteSet[], held: readonly Held[]): boolean {
  const values = volumes.flatMap((sites) => [...valuesAt(profile, sites)]);
  const spread = values.reduce((most, value) => Math.max(most, Math.abs(value - values[0])), 0);
  return held.every(({ temperature, sites }) => {
    const inside = valuesAt(profile, sites);
    return valuesAt(temperature, sites).every((value, i) => Math.abs(value - inside[i]) <= MATCH * spread);
  });
}

/**
 * Whether the data show a jump that a wave would carry. `launchesFronts` suspects every impulse and every initial
 * profile, but damping the smooth ones would cost them their order.
 */
export function showsFront(problem: Problem, volumes: readonly SiteSet[], held: readonly Held[]): boolean {
  const { geometry, boundaries, sources } = problem;
  const { temperature, rate } = problem.initial as NonNullable<Problem['initial']>;
  const faces = Object.values(boundaries);
  const broken =
    isLayered(geometry) &&
    (geometry.layers.length > 1 ||
      geometry.coordinates.some((name, axis) =>
        landmarksAlong(problem, name, ...geometry.extent[axis]).some(({ width }) => width === 0),
      ));
  const sharp = sources.filter(
    (source) =>
      broken ||
      faces.length > 0 ||
      (source.type === 'laser' && (source.absorption.model === 'surface' || source.beam?.shape === 'flat')),
  );
  if (temperature.constant !== undefined) return launchesFronts({ ...problem, sources: sharp });
  if (launchesFronts({ ...problem, sources: sharp, boundaries: {}, initial: { temperature: constantQuantity(0) } }))
    return true;
  return !rate && (broken || faces.some((face) => !face.temperature) || !matches(temperature, volumes, held));
}
