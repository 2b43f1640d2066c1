// The places at which the equations are asked to hold.
import type { Point } from '@thermolag/core';
import type { Zone } from '../body/body.js';
import type { Model } from '../model.js';
import { weightsOf, type Piece } from '../network/piece.js';
import { timeWarp, warpsOf } from '../network/sample.js';
import { latinHypercube, type Random } from '../random.js';

export interface Site {
  /** A point, and then a time. */
  readonly place: Point;
  readonly normal?: Point;
}

const RESIDUALS_PER_WEIGHT = 5;
/** Along each axis, however small the networks are. */
const LEAST_POINTS = 5.5;
const MOST_JACOBIAN_ENTRIES = 1.6e7;

/** The places inside each block: those that are `given`, or `density` times the usual number. */
export function countsFor(
  model: Model,
  window: number,
  pieces: readonly Piece[],
  given?: number,
  density = 1,
): number[] {
  const sizes = pieces.map((piece) => weightsOf([piece]).length);
  const mostPerWeight = MOST_JACOBIAN_ENTRIES / sizes.reduce((sum, size) => sum + size ** 2, 0);
  return sizes.map((size, block) => {
    const { equations } = model.laws[block];
    const stretch = warpsOf(model, window, block).reduce((product, warp) => product * warp.stretch, 1);
    const usual = Math.max(
      (RESIDUALS_PER_WEIGHT * size) / equations.length,
      LEAST_POINTS ** model.axes * Math.sqrt(stretch),
    );
    return given ?? Math.min(density * usual, (mostPerWeight * size) / equations.length);
  });
}

/** Of a zone whose blocks have `inside` places each. A border gets as many as a few layers of those would. */
export function countIn({ problem, axes }: Model, zone: Zone, inside: number): number {
  const dimension = zone.dimension + (problem.time ? 1 : 0);
  if (dimension === axes) return Math.ceil(inside);
  return dimension === 0 ? 1 : Math.ceil(Math.min(2.5 * inside ** (dimension / axes), inside / 2));
}

/** Latin hypercube points, spread evenly over the zone's measure. */
export function drawSites(model: Model, window: number, zone: Zone, count: number, random: Random): Site[] {
  const warp = model.problem.time && timeWarp(model, window);
  const sites: Site[] = [];
  while (sites.length < count) {
    for (const unit of latinHypercube(count - sites.length, zone.dimension + 1, random)) {
      const spot = zone.spotAt(unit);
      if (spot)
        sites.push({ place: [...spot.point, warp ? warp.drawn(unit[zone.dimension]) : 0], normal: spot.normal });
    }
  }
  return sites;
}

/** Some indices, each with a chance that grows with its square, and none twice (Efraimidis and Spirakis, 2006). */
export function favouring(squares: ArrayLike<number>, count: number, random: Random): number[] {
  return Array.from(squares, (square, index) => ({ index, key: -Math.log(random()) / (square + Number.MIN_VALUE) }))
    .sort((a, b) => a.key - b.key || 0)
    .slice(0, count)
    .map(({ index }) => index);
}
