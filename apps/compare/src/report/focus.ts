import type { Point, Problem } from '@thermolag/core';
import { litSide } from '@thermolag/core/internal';
import type { LayeredGeometry } from '@thermolag/core/toolkit';

/** Where the centre of the first narrow beam enters the body, if there is one. */
export function beamCentre({ sources }: Problem, geometry: LayeredGeometry): Point | undefined {
  const [beam] = sources.flatMap((source) => (source.type === 'laser' && source.beam) || []);
  if (!beam) return undefined;
  const { shape, extent, depthAxis } = geometry;
  const across = shape === 'axisymmetric' ? [0] : beam.center;
  return across.toSpliced(depthAxis, 0, extent[depthAxis][litSide(geometry)]);
}
