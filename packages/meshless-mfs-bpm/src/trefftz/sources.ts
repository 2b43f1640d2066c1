// Where the fundamental solutions have their poles, in the frame.
import type { Point } from '@thermolag/core';
import { range } from '@thermolag/core/internal';
import { lengthsOf, placeOn, sidesOf, sizeAt, type Patch, type Work } from '@thermolag/core/potential';
import { landscapeOf } from '../sizes.js';
import { middleOf, rimOf, rimPoint, shortened, type RimPoint } from './rim.js';

/** Of the ball around the body. */
export const BODY_RADIUS = 0.3;

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** Evenly around the body. The radius varies a little, since on one circle a standing wave could miss a whole mode. */
export function ring(dimension: number, count: number, radius: number): Point[] {
  return range(count).map((i) => {
    const own = radius * (1 + 0.05 * Math.sin(GOLDEN_ANGLE * i * 7));
    const height = dimension === 2 ? 0 : 1 - (2 * i + 1) / count;
    const [angle, across] = [
      dimension === 2 ? (2 * Math.PI * (i + 0.3)) / count : GOLDEN_ANGLE * i,
      Math.sqrt(1 - height ** 2),
    ];
    return [across * Math.cos(angle), across * Math.sin(angle), height].slice(0, dimension).map((x) => own * x);
  });
}

/** A pole lies this part of the local length from the boundary, and there is as much room again beyond it. */
const [OFFSET, ROOM] = [0.37, 1.6];
/** By dimension: the poles for each local length at level 0, and the most in all. */
const DENSITY = [0, 0, 5, 2.6];
const MOST_POLES = [0, 0, 1400, 450];

/** In the frame. A cusp in the data would otherwise draw points into round-off. */
const LEAST_LENGTH = 1e-6;

/** The largest offset, up to `wanted`, that leaves a pole clear of all other parts of the boundary. */
function clearOffset({ place, normal }: RimPoint, wanted: number, others: readonly Point[]): number {
  let radius = ROOM * wanted;
  for (const other of others) {
    let [ahead, squared] = [0, 0];
    for (let axis = 0; axis < place.length; axis++) {
      ahead += (other[axis] - place[axis]) * normal[axis];
      squared += (other[axis] - place[axis]) ** 2;
    }
    // The ball that touches the boundary here and passes through the other point.
    if (ahead > 1e-3 * Math.sqrt(squared)) radius = Math.min(radius, squared / (2 * ahead));
  }
  return radius / ROOM;
}

export interface Following {
  readonly rim: readonly RimPoint[];
  readonly poles: readonly Point[];
}

/**
 * Poles that follow the outline into its holes, and close in on its corners in geometric progression. `longest` bounds
 * the local length, in the frame.
 */
export function following(work: Work, longest: number): Following {
  const { problem, frame, run, resolution, share } = work;
  const { mesh, corners, features } = landscapeOf(problem, run);
  const { dimension } = mesh;
  const all = [...features, corners.graded(dimension === 2 ? share / 3 : 30 * share, dimension - 1, true)];
  const [density, most] = [
    DENSITY[dimension] * 1.2 ** resolution.level,
    MOST_POLES[dimension] * 1.3 ** Math.min(4, resolution.level),
  ];
  const localAt = (piece: Patch): number =>
    Math.max(
      frame.length * LEAST_LENGTH,
      Math.min(frame.length * Math.min(longest, BODY_RADIUS), sizeAt(all, placeOn(piece, middleOf(piece)))),
    );
  const first = shortened(sidesOf(mesh), (piece) => localAt(piece) / density, most);
  const others = rimOf(work, first).map(({ place }) => place);
  const poleOf = (piece: Patch): { pole: Point; offset: number } => {
    const middle = rimPoint(work, piece, middleOf(piece), 1, true);
    const wanted = OFFSET * Math.max(localAt(piece), density * Math.max(...lengthsOf(piece)));
    const offset = clearOffset(middle, wanted / frame.length, others);
    return { offset, pole: middle.place.map((x, axis) => x + offset * middle.normal[axis]) };
  };
  // Where there is little room, as in a hole or a notch, the poles must lie nearer each other too.
  const allowed = (piece: Patch): number =>
    Math.max(localAt(piece) / 30, (frame.length * poleOf(piece).offset) / OFFSET) / density;
  const pieces = shortened(first, allowed, most);
  const around = ring(dimension, dimension === 2 ? 24 : 80, 2 * BODY_RADIUS);
  return { rim: rimOf(work, pieces), poles: [...pieces.map((piece) => poleOf(piece).pole), ...around] };
}
