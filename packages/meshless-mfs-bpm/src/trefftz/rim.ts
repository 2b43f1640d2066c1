// Points on the boundary: those at which the conditions are fitted, and others between them at which they are checked.
import type { Point } from '@thermolag/core';
import { range } from '@thermolag/core/internal';
import {
  axesOf,
  cut,
  lattice,
  lengthsOf,
  normalOn,
  placeOn,
  type Face,
  type Patch,
  type Work,
} from '@thermolag/core/potential';

/** All but its `Face` is in the frame. */
export interface RimPoint extends Face {
  readonly place: Point;
  readonly normal: Point;
  /** Turns a heat flux into the slope along the normal. */
  readonly slope: number;
  /** Its share of the boundary, among the fitted points or among the checked ones. */
  readonly measure: number;
  readonly fitted: boolean;
}

const FITTED = [0.2113, 0.7887];
const CHECKED = [0.01, 0.5, 0.99];

export function rimPoint({ frame, physics }: Work, patch: Patch, u: Point, share: number, fitted: boolean): RimPoint {
  const [point, normal] = [placeOn(patch, u), normalOn(patch, u)];
  const size = Math.hypot(...normal);
  const { names } = patch;
  return {
    point,
    zone: 0,
    names,
    condition: physics.conditionOn(names),
    place: frame.scaled(point),
    ...frame.across(normal.map((x) => x / size)),
    measure: (share * size) / frame.length ** u.length,
    fitted,
  };
}

export const middleOf = ({ shape }: Patch): Point => range(axesOf(shape)).map(() => 0.5);

/** Halves pieces of the boundary until none is longer than is `allowed` for it, or until there are `most`. */
export function shortened(pieces: readonly Patch[], allowed: (piece: Patch) => number, most: number): readonly Patch[] {
  const needOf = (piece: Patch): { piece: Patch; excess: number; axis: number } => {
    const lengths = lengthsOf(piece);
    return { piece, excess: Math.max(...lengths) / allowed(piece), axis: lengths.indexOf(Math.max(...lengths)) };
  };
  for (let needs = pieces.map(needOf); ;) {
    const worst = needs.filter(({ excess }) => excess > 1).sort((a, b) => b.excess - a.excess);
    const marked = new Set(worst.slice(0, Math.max(0, Math.ceil((most - needs.length) / 2))));
    if (marked.size === 0) return needs.map(({ piece }) => piece);
    needs = needs.flatMap((need) => (marked.has(need) ? cut(need.piece, need.axis, [0.5]).map(needOf) : need));
  }
}

/** With `once`, each piece is fitted at its middle alone, as in plain collocation. */
export function rimOf(work: Work, pieces: readonly Patch[], once = false): RimPoint[] {
  return pieces.flatMap((piece) => {
    const middle = middleOf(piece);
    const fitted = once ? [middle] : lattice(middle.map(() => FITTED));
    const checked = (once ? FITTED : CHECKED).map((u) =>
      middle.map((_, axis) => (axis === 1 && piece.cell % 2 ? 1 - u : u)),
    );
    return [fitted, checked].flatMap((places) =>
      places.map((u) => rimPoint(work, piece, u, 1 / places.length, places === fitted)),
    );
  });
}
