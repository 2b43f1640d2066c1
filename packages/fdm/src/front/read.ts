import type { FieldValues, Point } from '@thermolag/core';
import { interpolationWeights } from '@thermolag/core/internal';
import { layerIndexAt, type LayeredGeometry } from '@thermolag/core/toolkit';
import type { Body } from './body.js';
import type { Segment } from './segment.js';

function interpolate({ index, extent, reference }: Segment, fraction: number, state: Float64Array): FieldValues {
  const { first, weights } = interpolationWeights(extent.fractions, fraction);
  // Differences are interpolated, so that a uniform temperature is read without round-off.
  const read = (nodes: Int32Array): number => {
    const start = state[nodes[first]];
    return reference + weights.reduce((sum, weight, i) => sum + weight * (state[nodes[first + i]] - start), start);
  };
  return index.Te ? { T: read(index.T), Te: read(index.Te) } : { T: read(index.T) };
}

/** Returns the function that reads the fields at a point. Interpolation crosses neither an interface nor the front. */
export function frontReaderAt(body: Body, [x]: Point): (state: Float64Array) => FieldValues {
  const { problem, layer, mesh, widths, phases } = body;
  const index = layerIndexAt((problem.geometry as LayeredGeometry).layers, x);
  if (index !== layer.index) {
    const within = mesh.segments.filter(({ extent }) => extent.layer === index);
    const segment = within.findLast(({ extent }) => extent.from <= x) ?? within[0];
    const { from, to } = segment.extent;
    return (state) => interpolate(segment, (x - from) / (to - from), state);
  }
  const distances = [x - layer.from, layer.to - x];
  return (state) => {
    const thin = body.thinSide(state);
    const side = distances[thin] <= Math.max(0, state[widths + thin]) ? thin : 1 - thin;
    const share = distances[side] > 0 ? distances[side] / state[widths + side] : 0;
    const values = interpolate(mesh.sides[side], side === 0 ? share : 1 - share, state);
    return { ...values, liquidFraction: state[phases + side] };
  };
}
