import { metricOf, type Metric } from '@thermolag/core/internal';
import { createState, type LayeredGeometry, type Material, type State } from '@thermolag/core/toolkit';
import { INSET } from './layer.js';

/** Where a segment's temperatures lie in the state, node by node. */
export interface Index {
  readonly T: Int32Array;
  readonly Te?: Int32Array;
}

export type Temperature = keyof Index;

/** Where a segment lies: between two fixed places, or between one of them, the `anchor`, and the front. */
export interface Extent {
  readonly layer: number;
  readonly from: number;
  readonly to: number;
  readonly anchor?: 0 | 1;
  /** The nodes, as fractions of the width from 0 to 1. */
  readonly fractions: Float64Array;
  /** For the solid and the liquid: a length added to the path of conduction, which keeps it open at a width of 0. */
  readonly films: readonly number[];
}

/** Nodes in one phase of one material, each with the cell around it. They stretch with the width (Landau's mapping). */
export class Segment {
  readonly material: Material;
  readonly metric: Metric;
  readonly count: number;
  /** Where the data of each node are read. */
  readonly places: Float64Array;
  /** The ends of the cells. */
  readonly bounds: Float64Array;
  readonly volumes: Float64Array;
  /** Of each edge between two nodes: area / length, and the volume from `from` to its middle. */
  readonly shapes: Float64Array;
  readonly swept: Float64Array;
  width = NaN;
  liquid = false;
  private readonly local = createState();

  /** The state holds rises over the temperature `reference`. */
  constructor(
    private readonly geometry: LayeredGeometry,
    readonly extent: Extent,
    readonly index: Index,
    readonly reference: number,
  ) {
    const count = (this.count = extent.fractions.length);
    this.material = geometry.layers[extent.layer].material;
    this.metric = metricOf(geometry, 0);
    this.places = new Float64Array(count);
    this.bounds = new Float64Array(count + 1);
    this.volumes = new Float64Array(count);
    this.shapes = new Float64Array(count - 1);
    this.swept = new Float64Array(count - 1);
    this.stretch(extent.to - extent.from, false);
  }

  get film(): number {
    return this.extent.films[+this.liquid];
  }

  /** Sizes come from the width, not from differences of coordinates, so a thin segment keeps its digits. */
  stretch(width: number, liquid: boolean): void {
    if (width === this.width && liquid === this.liquid) return;
    this.width = width;
    this.liquid = liquid;
    const { film, count, places, bounds, volumes, shapes, swept } = this;
    const { from, to, anchor, fractions } = this.extent;
    const { area, measure } = this.metric;
    const start = anchor === 1 ? to - width : from;
    const inset = INSET * this.geometry.extent[0][1];
    bounds[0] = start;
    for (let i = 0, before = 0; i < count; i++) {
      const after = i + 1 < count ? (fractions[i] + fractions[i + 1]) / 2 : 1;
      const low = bounds[i];
      const high = (bounds[i + 1] = start + after * width);
      volumes[i] = ((after - before) * width * (area(low) + 4 * area((low + high) / 2) + area(high))) / 6;
      const x = start + fractions[i] * width + (i === 0 ? inset : i === count - 1 ? -inset : 0);
      places[i] = Math.min(to - inset, Math.max(from + inset, x));
      before = after;
    }
    for (let i = 0; i < count - 1; i++) {
      const length = (fractions[i + 1] - fractions[i]) * Math.max(0, width) + film / (count - 1);
      shapes[i] = area(Math.max(bounds[i + 1], film)) / length;
    }
    for (let i = 0, sum = measure(from, start); i < count - 1; i++) swept[i] = sum += volumes[i];
  }

  /** The first node or the last. */
  end(side: 0 | 1): number {
    return side * (this.count - 1);
  }

  /** What formulas see at a node, or midway to another. It is valid until the next call. */
  stateAt(state: Float64Array, time: number, node: number, other = node): State {
    const { local, places, reference } = this;
    const { T, Te = T } = this.index;
    local.x = local.r = (places[node] + places[other]) / 2;
    local.t = time;
    local.T = reference + (state[T[node]] + state[T[other]]) / 2;
    local.Te = reference + (state[Te[node]] + state[Te[other]]) / 2;
    return local;
  }
}
