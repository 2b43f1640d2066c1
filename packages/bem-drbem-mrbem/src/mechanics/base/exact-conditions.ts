// On the boundary, what the conditions give is known better than the elements know it. At an edge or a corner, where
// their polynomials are least exact, the tractions of all its faces fix most of the stress.
import type { Point } from '@thermolag/core';
import { dot, minus, VOIGT } from '@thermolag/core/internal';
import type { State } from '@thermolag/core/toolkit';
import { tractionOf } from './acoustic.js';
import type { Boundary } from './boundary.js';
import type { Condition } from './conditions.js';

export interface Face {
  readonly condition: Condition;
  readonly normal: Point;
}

/** Of the body's size. */
const ON_BOUNDARY = 1e-7;
/** Normals with a larger product than this belong to one face. */
const SMOOTH = Math.cos(Math.PI / 6);
const SWEEPS = 40;

/** Those on which a point lies. At a re-entrant edge the stress has no limit, and there are none. */
export function facesAt({ elements, conditions, size }: Boundary, point: Point): Face[] {
  const faces: (Face & { inward: Point })[] = [];
  elements.forEach((element, e) => {
    const inward = minus(element.centre, point);
    if (dot(inward, inward) > (1.1 * element.radius) ** 2) return;
    const { u, v, distance } = element.nearest(point);
    if (distance > ON_BOUNDARY * size) return;
    const { normal } = element.siteAt(u, Math.min(v, 1 - 1e-6));
    if (faces.some((face) => dot(face.normal, normal) > SMOOTH)) return;
    const beside = element.siteAt(0.5 + 0.99 * (u - 0.5), 0.5 + 0.99 * (v - 0.5)).point;
    faces.push({ condition: conditions[e], normal, inward: minus(beside, point) });
  });
  const isReentrant = faces.some((a) => faces.some((b) => a !== b && dot(a.normal, b.inward) > 0));
  return isReentrant ? [] : faces;
}

/** Changes the fields as little as meets the conditions, by Kaczmarz's projections. */
export function meetConditions(
  fields: Float64Array,
  faces: readonly Face[],
  loads: { stateAt(point: Point, time: number, where: 'boundary'): State },
  point: Point,
  time: number,
): void {
  if (faces.length === 0) return;
  const state = loads.stateAt(point, time, 'boundary');
  const stress = fields.subarray(3);
  const given = faces.map(({ condition, normal }) => [0, 1, 2].map((axis) => condition.given(axis, normal, state)));
  for (let sweep = 0, oblique = true; oblique && sweep < SWEEPS; sweep++) {
    faces.forEach(({ condition, normal }, f) => {
      for (let i = 0; i < 3; i++) {
        if (condition.held[i]) fields[i] = given[f][i];
        const miss = condition.held[i] ? 0 : given[f][i] - tractionOf(stress, normal)[i];
        for (let j = 0; j < 3; j++) stress[VOIGT[3 * i + j]] += miss * normal[j];
      }
    });
    oblique = faces.some(({ normal }) => normal.every((x) => Math.abs(x) < 1 - 1e-12));
  }
}
