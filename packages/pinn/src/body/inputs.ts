// What a network sees of a place. A stored network depends on these functions, so they are part of its format.
import type { Point } from '@thermolag/core';
import type { Warp } from './warp.js';

/** The sharpest, along each axis. */
const MOST_FOCI = 4;

/** A function of space and time that runs from about -1 to 1. It sets the entries of `gradient` that are not zero. */
export type Input = (place: Point, gradient: Float64Array) => number;

/**
 * The coordinate itself, and asinh(distance / length) from each focus. The latter is a logarithm a few lengths away, so
 * one neuron spans a layer that grows as √t through any number of decades.
 */
export function inputsAlong({ from, to, foci }: Warp, axis: number): Input[] {
  const linear: Input = (place, gradient) => (gradient[axis] = 2 / (to - from)) * (place[axis] - from) - 1;
  const focused = foci.slice(0, MOST_FOCI).map(({ at, length }): Input => {
    const [low, high] = [from, to].map((end) => Math.asinh((end - at) / length));
    return (place, gradient) => {
      gradient[axis] = 2 / (high - low) / Math.hypot(place[axis] - at, length);
      return (2 * (Math.asinh((place[axis] - at) / length) - low)) / (high - low) - 1;
    };
  });
  return [linear, ...focused];
}
