// The edges of a solid at which the stress is singular.
import type { Point, Problem } from '@thermolag/core';
import { dot, minus, sideKey, verticesOfSide, type CellMesh } from '@thermolag/core/internal';
import { edgeOf, normalOn, placeOn, sidesOf, type Patch } from '@thermolag/core/potential';
import { Condition } from './conditions.js';

/** Faces whose normals have a larger product than this are one surface, or facets of one. */
const SMOOTH = Math.cos(Math.PI / 6);

/** The parameters of a side, just within the middle of each of its edges. */
const BESIDE: Readonly<Record<string, readonly Point[]>> = {
  triangle: [
    [0.5, 0.01],
    [0.99, 0.5],
    [0.01, 0.5],
  ],
  quadrilateral: [
    [0.5, 0.01],
    [0.99, 0.5],
    [0.5, 0.99],
    [0.01, 0.5],
  ],
};

interface Flank {
  readonly line: Patch;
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
  const parts = [a, b].map(({ condition }) => condition.parts);
  if (cosine > SMOOTH) return parts[0].length !== parts[1].length || parts[0].some((part) => !parts[1].includes(part));
  if (dot(a.normal, b.inward) > 0) return true;
  if (Boolean(a.condition.porePressure) !== Boolean(b.condition.porePressure) && cosine > 0.1) return true;
  if ([a, b].some(isMirror)) return cosine > 0.1;
  return maskOf(a) !== maskOf(b);
}

/** Those that are re-entrant, or where the kind of condition changes other than at a plane of symmetry. */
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
      const flank = { line, condition, inward, normal: outward.map((x) => x / size) };
      const key = sideKey([vertex, vertices[(edge + 1) % vertices.length]]);
      const other = first.get(key);
      first.set(key, flank);
      return other && isSingular(other, flank) ? line : [];
    });
  });
}
