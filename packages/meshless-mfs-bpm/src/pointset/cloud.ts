import type { Point } from '@thermolag/core';
import type { Material } from '@thermolag/core/toolkit';

/** A face that a point lies on. One without a name of the problem's may be an interface. */
export interface Side {
  readonly names: readonly string[];
  readonly normal: Point;
  readonly inner?: boolean;
}

export interface Member {
  readonly point: Point;
  /** Points on the two sides of a perfect contact share theirs. */
  readonly unknown: number;
  /** The nearest members of its own part that it can see. */
  readonly neighbours: readonly number[];
  readonly sides: readonly Side[];
  /** Where formulas are read for it, each with its share. There are several where they may jump at the point. */
  readonly samples?: readonly { readonly point: Point; readonly share: number }[];
}

/** The points in one material. */
export interface Part {
  readonly material: Material;
  readonly members: readonly Member[];
}

export interface Cloud {
  /** One for each layer. */
  readonly parts: readonly Part[];
  readonly unknowns: number;
  /** Some members that surround a point. */
  around(point: Point): { part: number; members: readonly number[] };
}

export function widened({ members }: Part, some: readonly number[]): number[] {
  return [...new Set([...some, ...some.flatMap((i) => members[i].neighbours)])];
}
