// The polynomials on a patch. An open basis has its nodes at Gauss's points, so that neighbours share none and corners
// need no care. A closed one has nodes on the patch's sides too, which neighbours may share.
import type { Point } from '@thermolag/core';
import { elementOf, Lobatto, meanOf, range, referenceOf, valuesAt, type Shape } from '@thermolag/core/internal';
import { lagrangeAt, axesOf, blend, lattice, parametersOf } from '@thermolag/core/potential';
import { gaussLegendre, type PatchBasis } from '@thermolag/linalg';

export interface Basis extends PatchBasis {
  /** The parameters of each polynomial's node, moved by this share of the way to the middle if it is closed. */
  places(inset: number): readonly Point[];
  /** Of an open basis: the integral of each polynomial over the unit cube. */
  readonly weights?: readonly number[];
}

export function gaussNodes(degree: number): { nodes: number[]; weights: number[] } {
  const { nodes, weights } = gaussLegendre(degree + 1);
  return { nodes: Array.from(nodes, (x) => (1 + x) / 2), weights: Array.from(weights, (weight) => weight / 2) };
}

export const lobattoNodes = (degree: number): number[] => Lobatto.of(degree, 0).nodes.map((x) => (1 + x) / 2);

const productOf = (factors: readonly number[]): number => factors.reduce((all, factor) => all * factor);

function openBasis(shape: Shape, degree: number): Basis {
  const { nodes, weights } = gaussNodes(degree);
  const axes = range(axesOf(shape));
  const places = lattice(axes.map(() => nodes));
  return {
    nodes,
    links: places.map((_, node) => [node, node, 1]),
    places: () => places,
    weights: lattice(axes.map(() => weights)).map(productOf),
  };
}

function closedBasis(shape: Shape, degree: number): Basis {
  const [element, nodes, { vertices }] = [elementOf(shape, degree), lobattoNodes(degree), referenceOf(shape)];
  const links = lattice(range(axesOf(shape)).map(() => nodes)).flatMap((u, node) =>
    Array.from(valuesAt(element, blend(shape, vertices, u)), (value, polynomial) => [node, polynomial, value] as const),
  );
  const middle = meanOf(vertices);
  const known = new Map<number, Point[]>();
  const placesOf = (inset: number): Point[] =>
    element.nodes.map((node) =>
      parametersOf(
        shape,
        node.map((x, axis) => x + inset * (middle[axis] - x)),
      ),
    );
  return {
    nodes,
    links: links.filter(([, , value]) => Math.abs(value) > 1e-11),
    places: (inset) => known.get(inset) ?? known.set(inset, placesOf(inset)).get(inset)!,
  };
}

const bases = new Map<string, Basis>();

export function basisOf(shape: Shape, degree: number, closed: boolean): Basis {
  const key = `${shape} ${degree} ${closed}`;
  return bases.get(key) ?? bases.set(key, (closed ? closedBasis : openBasis)(shape, degree)).get(key)!;
}

/** Each polynomial at these parameters. */
export function valuesOf(basis: Basis, u: Point): Float64Array {
  const products = u.reduce<number[]>(
    (earlier, x) => lagrangeAt(basis.nodes, x).flatMap((factor) => earlier.map((value) => factor * value)),
    [1],
  );
  const values = new Float64Array(basis.places(0).length);
  for (const [node, polynomial, value] of basis.links) values[polynomial] += value * products[node];
  return values;
}
