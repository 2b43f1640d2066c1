import type { Point } from '@thermolag/core';
import type { Boundary, Material, Quantity } from '@thermolag/core/toolkit';
import type { Input } from './inputs.js';
import type { Warp } from './warp.js';

export interface Spot {
  readonly point: Point;
  /** On a border: out of its first block. */
  readonly normal?: Point;
}

/** A part of the body in which equations hold: the inside of a block, or a border. */
export interface Zone {
  /** One, or the two that meet at an interface. */
  readonly blocks: readonly number[];
  readonly dimension: number;
  /** Maps the unit cube of that dimension onto the zone, or to nothing where it would leave the body. */
  spotAt(unit: readonly number[]): Spot | undefined;
}

/** A part of one material in which the data are smooth. It has networks of its own. */
export interface Block extends Zone {
  readonly material: Material;
  readonly layer: number;
  /** Over the box that holds it. */
  readonly warps: readonly Warp[];
  readonly inputs: readonly Input[];
  /** The lengths over which the fields are expected to change there, one for each axis. */
  lengthsAt(point: Point): number[];
}

export interface Border extends Zone {
  /** Which of the block's lengths runs across it. */
  readonly axis: number;
  /** Of a face of a layered body: the coordinate along that axis. */
  readonly at?: number;
  readonly condition?: Boundary;
  /** Of an outline's border that is far shorter than the body: its length as a part of the body's size. */
  readonly smallness?: number;
  /** Whether lasers fall on it. */
  readonly lit?: boolean;
  readonly resistance?: Quantity;
}

export interface Body {
  readonly blocks: readonly Block[];
  readonly borders: readonly Border[];
  /** On an interface, the later one. */
  blockAt(point: Point): number;
}
