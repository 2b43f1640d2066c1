// The model has one front, born at a face. These find the states in which nature would have made another.
import type { Body } from './body.js';
import type { Segment } from './segment.js';

/** As fractions of the range of T: what counts as past a temperature, and as far past it. */
export const SLIGHTLY = 1e-3;
const FAR = 0.1;

const REMEDY = 'To let it pass the melting temperature instead, give melting.kinetics "singleFront: true".';

/** How far T in the melting layer is from the melting temperature, or was at the start. */
function rangeOf(body: Body, state: Float64Array): number {
  let largest = 0;
  for (const { index } of body.mesh.sides)
    for (const at of index.T) largest = Math.max(largest, Math.abs(state[at]), Math.abs(body.initial[at]));
  return largest;
}

/** The drop across a segment that the gradient at its face would make, from the parabola through three nodes. */
function dropToward({ index, extent: { fractions }, count }: Segment, side: 0 | 1, state: Float64Array): number {
  const [first, second, third] = [0, 1, 2].map((i) => state[index.T[side === 0 ? i : count - 1 - i]]);
  const [near, far] = [1, 2].map((i) => (side === 0 ? fractions[i] : 1 - fractions[count - 1 - i]));
  return (((second - first) * far) / near - ((third - first) * near) / far) / (far - near);
}

/** Whether heat can reach the solid other than by conduction through its lattice. */
function isHeatedWithin({ problem, layer: { material } }: Body): boolean {
  if (material.electrons || material.metabolicHeat || material.perfusion) return true;
  return problem.sources.some((source) =>
    source.type === 'laser' ? source.absorption.model !== 'surface' : (source.in ?? material.name) === material.name,
  );
}

/**
 * A face that passes the melting temperature only because the front nears it needs none of its own. One that is driven
 * past it from outside does, and so does a solid face that is heated from within to above the front. A liquid that
 * cools from within has no seed, and stays liquid.
 */
function needsFront(body: Body, side: 0 | 1, state: Float64Array): boolean {
  const segment = body.mesh.sides[side];
  const [face, front] = [side, (1 - side) as 0 | 1].map((end) => state[segment.index.T[segment.end(end)]]);
  const sign = state[body.phases + side] === 1 ? -1 : 1;
  const driven = -sign * dropToward(segment, side, state);
  const heated = sign > 0 && isHeatedWithin(body) ? face - front : 0;
  const excess = Math.min(sign * face, Math.max(driven, heated));
  return excess > 0 && excess > SLIGHTLY * rangeOf(body, state);
}

/** Whether a layer without a front is past the melting temperature inside, by more than a share of its range. */
export function isMetastable(body: Body, state: Float64Array, share: number): boolean {
  if (body.hasFront(state)) return false;
  const sign = state[body.phases] === 1 ? -1 : 1;
  const segment = body.mesh.sides[1 - body.thinSide(state)];
  const { T } = segment.index;
  const atFaces = Math.max(0, ...body.faces.map((side) => sign * state[T[segment.end(side)]]));
  const excess = T.reduce((most, at) => Math.max(most, sign * state[at] - atFaces), 0);
  return excess > 0 && excess > share * rangeOf(body, state);
}

/** Why the solution cannot go on from this state with the one front, if it cannot. */
export function whyAnotherFront(body: Body, state: Float64Array): string | undefined {
  const { layer, faces, phases, problem } = body;
  if (layer.kinetics.singleFront) return undefined;
  const change = (side: number): string => (state[phases + side] === 1 ? 'freeze' : 'melt');
  if (isMetastable(body, state, FAR))
    return `"${layer.material.name}" would ${change(0)} from within, and a front is born only at a face. ${REMEDY}`;
  const side = body.hasFront(state) ? faces.find((face) => needsFront(body, face, state)) : undefined;
  if (side === undefined) return undefined;
  const place = `${problem.geometry.coordinates[0]} = ${+(side === 0 ? layer.from : layer.to).toPrecision(6)} m`;
  return `the face at ${place} would ${change(side)} by a second front, and only one is tracked. ${REMEDY}`;
}
