// What a heat map shows, apart from how it is drawn. Numbers are SI, and pairs run across, then up or down.
import type { Axis, Figure } from '../figure.js';

export type Pair<Item> = readonly [Item, Item];
export type Interval = Pair<number>;

export interface MapPanel {
  readonly title: string;
  /** At the map's nodes, row after row; NaN where the material lacks the field. */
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
  readonly nodes: Pair<readonly number[]>;
  /** The part of the body that is shown. */
  readonly window: Pair<Interval>;
  /** Whether the second axis is a depth, which runs down the page. */
  readonly runsDown: boolean;
  /** A logarithmic one has the logarithms to base 10 as its values and levels. */
  readonly colour: Axis;
  /** Between one colour and the next, with both ends of the scale. */
  readonly levels: readonly number[];
  readonly panels: readonly MapPanel[];
}
