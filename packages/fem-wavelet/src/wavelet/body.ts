import type { Point } from '@thermolag/core';
import type { CellMap } from '@thermolag/core/internal';
import type { Material, Quantity } from '@thermolag/core/toolkit';

/** A layer or a quadrilateral of one material: the image of the unit interval or square, cut into elements. */
export interface Patch {
  readonly material: Material;
  readonly map: CellMap;
  /** The body's vertices at its corners, with the first axis changing fastest. Patches join where they share them. */
  readonly corners: readonly number[];
  /** Along each axis, the ends of its elements from 0 to 1. Patches cut a common side alike. */
  readonly cuts: readonly (readonly number[])[];
  /** Whether its first axis is a radius that starts at 0. */
  readonly axial?: boolean;
}

/** Where a patch's reference coordinate `axis` is `end`. */
export interface Side {
  readonly patch: number;
  readonly axis: number;
  readonly end: 0 | 1;
}

/** The body as patches, alike in one dimension and in two. */
export interface Body {
  readonly patches: readonly Patch[];
  readonly faces: readonly (Side & { readonly name: string })[];
  readonly contacts: readonly { readonly sides: readonly [Side, Side]; readonly resistance: Quantity }[];
  /** Whether the data have a kink that its elements do not follow. */
  readonly rough: boolean;
  /** What turns length or area at a point into volume: 1, 2πr or 4πr². */
  girth(position: ArrayLike<number>): number;
  locate(point: Point): { readonly patch: number; readonly reference: Point } | undefined;
}

/** Cuts each stretch into equal parts. */
export function divide(cuts: readonly number[], parts: number): number[] {
  const inner = cuts
    .slice(1)
    .flatMap((to, i) => Array.from({ length: parts }, (_, k) => cuts[i] + ((to - cuts[i]) * k) / parts));
  return [...inner, cuts[cuts.length - 1]];
}
