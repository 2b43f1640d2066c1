// Hands numbered patches to the SIMD kernel, with their geometry as polynomials in the frame.
import type { Point } from '@thermolag/core';
import { distanceBetween, FACTORS, range } from '@thermolag/core/internal';
import { lagrangeAt, axesOf, lattice, placeOn, type Frame, type Patch } from '@thermolag/core/potential';
import { Potentials, type PolynomialPatch } from '@thermolag/linalg';
import { lobattoNodes } from '../mesh/basis.js';
import type { Numbering } from '../mesh/nodes.js';

let geometries: number[][] | undefined;

/** Irregular parameters: two lines along each axis, and two places on each. */
const TRIALS = [0.137, 0.709];

/** The fewest nodes along an axis whose polynomial follows the patch. */
function nodesAlong(at: (u: Point) => Point, axes: number, axis: number, accuracy: number, noise: number): number[] {
  geometries ??= [1, 2, 4, 6, 8, 10].map(lobattoNodes);
  const follows = (nodes: number[]): boolean =>
    TRIALS.every((across) => {
      const line = (u: number): Point => at(range(axes).map((i) => (i === axis ? u : across)));
      const points = nodes.map(line);
      const allowed = accuracy * distanceBetween(points[0], points.at(-1)!) + 10 * noise;
      return TRIALS.every((u) => {
        const weights = lagrangeAt(nodes, u);
        const interpolated = points[0].map((_, i) => points.reduce((sum, point, j) => sum + weights[j] * point[i], 0));
        return distanceBetween(interpolated, line(u)) <= allowed;
      });
    });
  return geometries.find(follows) ?? geometries.at(-1)!;
}

export function geometryOf(
  patch: Patch,
  frame: Pick<Frame, 'scaled' | 'noise'>,
  accuracy: number,
): Pick<PolynomialPatch, 'nodes' | 'points'> {
  const at = (u: Point): Point => frame.scaled(placeOn(patch, u));
  const axes = axesOf(patch.shape);
  const nodes = range(axes).map((axis) => nodesAlong(at, axes, axis, accuracy, frame.noise));
  return { nodes, points: lattice(nodes).map(at) };
}

/** The degree of the measure along an axis, where the sides of a patch converge or are not parallel. */
function taperOf({ shape }: Patch, { nodes, points }: Pick<PolynomialPatch, 'nodes' | 'points'>, axis: number): number {
  if (FACTORS[shape][0] > 1) return axis < FACTORS[shape][0] ? axis : 0;
  const [first, second] = points;
  const last = points[points.length - 1].map((x, i) => x - points[points.length - 2][i] + first[i]);
  return distanceBetween(second, last) < 1e-9 * distanceBetween(first, second) ? 0 : nodes.length - 1;
}

export function potentialsOf(
  { patches, bases, columns, nodes }: Numbering,
  frame: Frame,
  accuracy: number,
): Potentials {
  const polynomial = patches.map((patch, i): PolynomialPatch => {
    const geometry = geometryOf(patch, frame, accuracy);
    const degrees = geometry.nodes.map(
      ({ length }, axis) => bases[i].nodes.length - 1 + (length - 2) / 2 + taperOf(patch, geometry, axis),
    );
    return { ...geometry, degrees, basis: bases[i], columns: columns[i] };
  });
  return new Potentials(polynomial, nodes.length, nodes[0].point.length as 2 | 3, accuracy);
}
