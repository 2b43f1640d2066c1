// Without inertia or pores, the solid follows its loads at once. So each time is a steady problem, and all share one matrix.
import type { Approximation, Point } from '@thermolag/core';
import { DISPLACEMENTS, STRESSES } from '@thermolag/core/internal';
import { dot } from '@thermolag/core/potential';
import type { Body, Responses } from './body.js';
import { facesAt, meetConditions, type Face } from '../base/exact-conditions.js';
import type { Loads } from './loads.js';
import { FIELDS } from './plane-waves.js';
import { longestOf, shapesOf } from './span.js';

const NAMES = [...DISPLACEMENTS, ...STRESSES];
/** The points whose values are kept. */
const MOST_KEPT = 20_000;
/** So many times are read at once, which bounds the memory. */
const BATCH = 400;

/** Of one point: the fields of each batch of shapes, and the faces on which it lies. */
interface Responded {
  readonly lists: Float64Array[];
  readonly faces: readonly Face[];
}

/** `share` is the part of the largest loading that the shapes may leave out. */
export function historyOf(body: Body, loads: Loads, share: number): Approximation['at'] {
  const { problem, times } = loads;
  const shapes: Float64Array[] = [];
  const batches: Responses[] = [];
  const amounts = new Map<number, number[]>();
  const responses = new Map<string, Responded>();
  let longest = 0;

  const learn = (moments: readonly number[]): void => {
    const loadings = body.loadingsAt(moments);
    longest = Math.max(longest, longestOf(loadings));
    const added = shapesOf(loadings, share * longest, shapes).map(({ shape }) => shape);
    if (added.length > 0) batches.push(body.respond(added));
    shapes.push(...added);
    moments.forEach((time, k) =>
      amounts.set(
        time,
        shapes.map((shape) => dot(shape, loadings[k])),
      ),
    );
  };
  for (let first = 0; first < times.length; first += BATCH) learn(times.slice(first, first + BATCH));
  if (!problem.time) body.equations.release();

  const responsesAt = (point: Point): Responded => {
    if (responses.size > MOST_KEPT) responses.clear();
    const key = point.join();
    const known =
      responses.get(key) ?? responses.set(key, { lists: [], faces: facesAt(body.boundary, point) }).get(key)!;
    while (known.lists.length < batches.length) known.lists.push(batches[known.lists.length](point));
    return known;
  };
  return (point, time) => {
    const fields = new Float64Array(FIELDS);
    if (!problem.time || time > 0) {
      const moment = problem.time ? time : 0;
      if (!amounts.has(moment)) learn([moment]);
      const own = amounts.get(moment)!;
      let shape = 0;
      const { lists, faces } = responsesAt(point);
      for (const batch of lists)
        for (let at = 0; at < batch.length && shape < own.length; at += FIELDS, shape++)
          for (let field = 0; field < FIELDS; field++) fields[field] += own[shape] * batch[at + field];
      meetConditions(fields, faces, loads, point, moment);
    }
    return Object.fromEntries(NAMES.map((name, field) => [name, fields[field]]));
  };
}
