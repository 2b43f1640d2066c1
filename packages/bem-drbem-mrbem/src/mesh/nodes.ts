// Numbers the nodes of a set of patches.
import type { Point } from '@thermolag/core';
import { dot } from '@thermolag/core/internal';
import { axesOf, normalOn, placeOn, type Frame, type Patch } from '@thermolag/core/potential';
import { basisOf, type Basis } from './basis.js';

export interface Node {
  /** The first patch that has it. */
  readonly patch: Patch;
  /** Just inside that patch, so that a formula that jumps at its side is read on the right one. */
  readonly point: Point;
  /** Where its equation is to hold. */
  readonly collocation: Point;
  /** On a boundary: of length 1, out of the body. */
  readonly normal?: Point;
  /** On a boundary of open elements: its share of the length or area. */
  readonly weight?: number;
}

export interface Numbering {
  readonly patches: readonly Patch[];
  readonly bases: readonly Basis[];
  /** For each patch, its nodes. */
  readonly columns: readonly (readonly number[])[];
  readonly nodes: readonly Node[];
}

/** Open polynomials, closed ones that share nodes with their neighbours, or one constant for all patches. */
export type Joining = 'open' | 'shared' | 'uniform';

const INSET = 1e-9;
/** Points this near in the frame are one. */
const SAME_PLACE = 1e-9;
/** Elements share no node across an edge whose normals have a smaller product than this, since the flux jumps there. */
const SMOOTH = Math.cos(Math.PI / 6);
/** The nodes on the two sides of such an edge hold their equations this far inside, divided by the degree squared. */
const APART = 0.4;

function nodeOn(patch: Patch, u: Point, weight?: number): Node {
  const point = placeOn(patch, u);
  if (axesOf(patch.shape) === point.length) return { patch, point, collocation: point };
  const normal = normalOn(patch, u);
  const measure = Math.hypot(...normal);
  return {
    patch,
    point,
    collocation: point,
    normal: normal.map((x) => x / measure),
    weight: weight && weight * measure,
  };
}

const alike = (a: Node, b: Node): boolean =>
  !a.normal || (a.patch.names.join() === b.patch.names.join() && dot(a.normal, b.normal!) > SMOOTH);

export function numbered(
  patches: readonly Patch[],
  degree: number,
  joining: Joining,
  frame: Pick<Frame, 'scaled'>,
): Numbering {
  const bases = patches.map(({ shape }) => basisOf(shape, degree, joining === 'shared'));
  const nodes: Node[] = [];
  const inner: Point[] = [];
  const byPlace = new Map<string, number[]>();
  const columns = patches.map((patch, index) => {
    const { places, weights } = bases[index];
    return places(INSET).map((u, i) => {
      if (joining === 'uniform' && index > 0) return 0;
      const node = nodeOn(patch, u, weights?.[i]);
      if (joining !== 'shared') return nodes.push(node) - 1;
      const place = frame.scaled(placeOn(patch, places(0)[i]));
      const key = place.map((x) => Math.round(x / SAME_PLACE + 0.123)).join();
      const here = byPlace.get(key) ?? byPlace.set(key, []).get(key)!;
      const twin = here.find((other) => alike(node, nodes[other]));
      if (twin !== undefined) return twin;
      here.push(nodes.length);
      inner.push(places(APART / degree ** 2)[i]);
      return nodes.push(node) - 1;
    });
  });
  for (const here of byPlace.values())
    for (const i of here.length > 1 ? here : [])
      nodes[i] = { ...nodes[i], collocation: placeOn(nodes[i].patch, inner[i]) };
  return { patches, bases, columns, nodes };
}
