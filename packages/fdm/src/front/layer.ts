import type { Problem } from '@thermolag/core';
import { bisect, restingState, type Kinetics } from '@thermolag/core/internal';
import type { Layer, LayeredGeometry, Material } from '@thermolag/core/toolkit';

/** The initial temperature is compared with the melting temperature at this many places. */
const SAMPLES = 1024;

/** How far inside a layer its values are read, as a fraction of the largest coordinate: data may jump at its ends. */
export const INSET = 1e-13;

/** The layer through which the front runs, and how it starts. */
export interface MeltingLayer extends Layer {
  readonly index: number;
  readonly melting: NonNullable<Material['melting']>;
  readonly kinetics: Kinetics;
  /** Whether it starts liquid at `from`: above the melting temperature, not at it. */
  readonly startsLiquid: boolean;
  /** Where its initial temperature passes the melting temperature. */
  readonly crossings: readonly number[];
}

export function meltingLayerOf(problem: Problem): MeltingLayer {
  const { layers } = problem.geometry as LayeredGeometry;
  const index = layers.findIndex(({ material }) => material.melting?.kinetics);
  const { from, to, material } = layers[index];
  const melting = material.melting!;
  const isLiquid = (x: number): boolean => restingState(problem, [x]).T > melting.temperature;
  const count = problem.initial?.temperature.variables.length ? SAMPLES : 1;
  const [first, last] = [from + INSET * to, to - INSET * to];
  const places = Array.from({ length: count + 1 }, (_, i) => first + ((last - first) * i) / count);
  const phases = places.map(isLiquid);
  const crossings = places
    .slice(1)
    .flatMap((x, i) =>
      phases[i] === phases[i + 1] ? [] : bisect((at) => isLiquid(at) === phases[i], places[i], x)[1],
    );
  return { ...layers[index], index, melting, kinetics: melting.kinetics!, startsLiquid: phases[0], crossings };
}

/** The speed of the front into the solid at the superheating Ti - Tm, and its derivative. Li et al. (2018), eq. (4). */
export function frontSpeed({ kinetics, melting }: MeltingLayer, superheating: number): [number, number] {
  if ('coefficient' in kinetics) return [kinetics.coefficient * superheating, kinetics.coefficient];
  const { maxSpeed, entropy } = kinetics;
  const Ti = melting.temperature + superheating;
  if (!(Ti > 0)) return [NaN, NaN];
  const share = -Math.expm1((-entropy * superheating) / Ti);
  return [maxSpeed * share, (maxSpeed * (1 - share) * entropy * melting.temperature) / Ti ** 2];
}
