// What a heat map shows, apart from how it is drawn. Numbers are SI, and pairs run across, then up or down.
import type { Point } from '@thermolag/core';
import type { Samples } from '../../sampling.js';
import type { Axis, Figure } from '../figure.js';

export type Pair<Item> = readonly [Item, Item];
export type Interval = Pair<number>;

/** From a coordinate along the first or second axis to a pixel. */
export type Scale = (axis: number, value: number) => number;

/** The nodes of a plane at which values are known, and how those are joined. Paths are SVG's. */
export interface Lattice {
  /** Around where the values reach a level, to be filled by the even-odd rule. */
  areaPath(values: readonly number[], level: number, scale: Scale): string;
  /** The same without the parts that run along the body's faces. */
  linePath(values: readonly number[], level: number, scale: Scale): string;
  /** Around each material, where the body does not fill the frame. */
  rimPath?(scale: Scale): string;
  /** The value that most of the body has, if the change is confined to a small part. */
  commonValue(values: readonly number[]): number;
  /** Points whose box holds the cells at the chosen nodes. */
  cornersAround(isChosen: (node: number) => boolean): Point[];
}

/** One plane at one time. */
export interface Slice {
  readonly time: number;
  readonly through: Point;
  readonly lattice: Lattice;
  readonly samples: Samples;
}

export interface Plane {
  /** The indices of its coordinates. */
  readonly axes: Pair<number>;
  readonly slices: Slice[];
}

export interface MapPanel {
  readonly title: string;
  readonly lattice: Lattice;
  /** At the lattice's nodes; NaN where the material lacks the field. */
  readonly values: readonly number[];
  /** Each runs where its level is 0. */
  readonly outlines: readonly { readonly kind: OutlineKind; readonly levels: readonly number[] }[];
  /** Layers and regions. */
  readonly boxes: readonly Pair<Interval>[];
  readonly probes: readonly { readonly name: string; readonly at: Pair<number> }[];
}

export type OutlineKind = 'melt' | 'damage' | 'cem43';

export interface FieldMap extends Pick<Figure, 'name' | 'title' | 'caption'> {
  readonly axes: Pair<Axis>;
  /** The part of the body that is shown. */
  readonly window: Pair<Interval>;
  /** Whether the second axis is a depth, which runs down the page. */
  readonly runsDown: boolean;
  /** Whether the first axis is the time. */
  readonly isOverTime?: boolean;
  /** A logarithmic one has the logarithms to base 10 as its values and levels. */
  readonly colour: Axis;
  /** Between one colour and the next, with both ends of the scale. */
  readonly levels: readonly number[];
  readonly panels: readonly MapPanel[];
}
