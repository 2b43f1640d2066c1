// The edges of a solid at which the stress is singular.
import type { Point, Problem } from '@thermolag/core';
import {
  distanceBetween,
  restingState,
  dot,
  minus,
  sideKey,
  verticesOfSide,
  type CellMesh,
} from '@thermolag/core/internal';
import { edgeOf, normalOn, placeOn, sidesOf, type Patch } from '@thermolag/core/potential';
import { Condition } from './conditions.js';

/** Faces whose normals have a larger product than this are one surface, or facets of one. */
const SMOOTH = Math.cos(Math.PI / 6);

/** Loads that differ by this part across an edge jump there. */
const JUMP = 0.1;
/** Parts of the whole time. */
const MOMENTS = [0.03, 0.382, 1];

/** The parameters of a side, just within the middle of each of its edges. */
const BESIDE: Readonly<Record<string, readonly Point[]>> = {
  triangle: [
    [0.5, 0.001],
    [0.999, 0.5],
    [0.001, 0.5],
  ],
  quadrilateral: [
    [0.5, 0.001],
    [0.999, 0.5],
    [0.5, 0.999],
    [0.001, 0.5],
  ],
};

interface Flank {
  /** At a few times: what is given just beside the edge. */
  readonly given: readonly Point[];

  readonly normal: Point;
  /** From the edge into the face. */
  readonly inward: Point;
  readonly condition: Condition;
}

const maskOf = ({ condition }: Flank): string => condition.held.map((held) => Number(Boolean(held))).join('');

/** Held along its normal alone, it is a plane of symmetry. */
const isMirror = ({ condition, normal }: Flank): boolean =>
  condition.held.every((held, axis) => Boolean(held) === Math.abs(normal[axis]) > 0.999);

function isSingular(a: Flank, b: Flank): boolean {
  const cosine = dot(a.normal, b.normal);
  const size = Math.max(...[a, b].flatMap(({ given }) => given.flat().map(Math.abs)));
  const differ = (by: (first: Point, second: Point) => number): boolean =>
    a.given.some((own, k) => Math.abs(by(own, b.given[k])) > JUMP * size);
  if (cosine > SMOOTH) {
    const drained = Boolean(a.condition.porePressure) !== Boolean(b.condition.porePressure);
    // A pressure turns with the facets, which is no jump.
    return (
      drained ||
      maskOf(a) !== maskOf(b) ||
      differ((first, second) =>
        Math.max(0, distanceBetween(first, second) - size * distanceBetween(a.normal, b.normal)),
      )
    );
  }
  if (dot(a.normal, b.inward) > 0) return true;
  if (Boolean(a.condition.porePressure) !== Boolean(b.condition.porePressure) && cosine > 0.1) return true;
  if ([a, b].some(isMirror)) return cosine > 0.1;
  if (maskOf(a) !== maskOf(b)) return true;
  // No stress has both tractions unless their shears match.
  return maskOf(a) === '000' && differ((first, second) => dot(first, b.normal) - dot(second, a.normal));
}

/** Those that are re-entrant, where a load jumps, or where the kind of condition changes other than at a mirror. */
export function singularEdgesOf(problem: Problem, mesh: CellMesh): Patch[] {
  const first = new Map<string, Flank>();
  return sidesOf(mesh).flatMap((side, i) => {
    const vertices = verticesOfSide(mesh.cells[side.cell], mesh.boundary[i].side);
    const condition = new Condition(problem, side.names);
    return vertices.flatMap((vertex, edge) => {
      const [line, beside] = [edgeOf(side, edge), BESIDE[side.shape][edge]];
      const outward = normalOn(side, beside);
      const size = Math.hypot(...outward);
      const inward = minus(placeOn(side, beside), placeOn(line, [0.5]));
      const normal = outward.map((x) => x / size);
      const states = MOMENTS.map((part) =>
        restingState(problem, placeOn(side, beside), part * (problem.time?.end ?? 0)),
      );
      const given = states.map((state) => [0, 1, 2].map((axis) => condition.given(axis, normal, state)));
      const flank = { condition, inward, normal, given };
      const key = sideKey([vertex, vertices[(edge + 1) % vertices.length]]);
      const other = first.get(key);
      first.set(key, flank);
      return other && isSingular(other, flank) ? line : [];
    });
  });
}
