import { Coefficient, type Sites } from '@thermolag/core/internal';
import type { Quantity } from '@thermolag/core/toolkit';
import type { Element, ElementRow } from './row.js';

/** Unknown or node `from[e]` is coupled with `to[e]`. */
export interface Pairs {
  readonly from: Int32Array;
  readonly to: Int32Array;
}

/**
 * A block's nodes as lines along one axis. Quadrature at the nodes couples a node only with those of its own lines, so
 * a term is a small matrix for each element of each line. Its entries off the diagonal are listed line by line, element
 * by element, and then by i < j.
 */
export class Lines {
  readonly elements: readonly Element[];
  /** The first node of each line, and the distance to its next. */
  readonly starts: number[] = [];
  readonly stride: number;
  /** Of one line. */
  readonly pairCount: number;

  constructor(
    readonly nodes: Sites,
    readonly axis: number,
  ) {
    const { stretches, strides, size } = nodes.block;
    const row = stretches[axis] as ElementRow;
    this.elements = row.elements;
    this.stride = strides[axis];
    for (let slab = 0; slab < size; slab += this.stride * row.nodes.length)
      for (let i = 0; i < this.stride; i++) this.starts.push(slab + i);
    this.pairCount = row.elements.reduce((count, { degree }) => count + (degree * (degree + 1)) / 2, 0);
  }

  /** A quantity at the nodes, times the cross-section of their line. */
  coefficient(quantity: Quantity, reference: number): Coefficient {
    const { nodes, axis } = this;
    const ones = nodes.spans[axis].weights.map(() => 1);
    return new Coefficient(quantity, nodes.reweighted(axis, ones), reference);
  }

  /** All pairs, by the numbers that `index` gives the block's nodes. */
  pairs(index: Int32Array): Pairs {
    const { starts, stride, elements, pairCount } = this;
    const [from, to] = [new Int32Array(starts.length * pairCount), new Int32Array(starts.length * pairCount)];
    let pair = 0;
    for (const start of starts) {
      for (const { first, degree } of elements) {
        for (let i = first; i < first + degree; i++) {
          for (let j = i + 1; j <= first + degree; j++, pair++) {
            from[pair] = index[start + i * stride];
            to[pair] = index[start + j * stride];
          }
        }
      }
    }
    return { from, to };
  }

  /** Visits each element of each line, with its first node in the block and its first pair. */
  forEach(
    visit: (element: Element, node: number, pair: number) => void,
    starts: readonly number[] = this.starts,
  ): void {
    let pair = 0;
    for (const start of starts) {
      for (const element of this.elements) {
        visit(element, start + element.first * this.stride, pair);
        pair += (element.degree * (element.degree + 1)) / 2;
      }
    }
  }

  /** The mean over an element's volume of values at the block's nodes. */
  meanOver({ masses }: Element, values: Float64Array, node: number): number {
    let [sum, volume] = [0, 0];
    for (let i = 0; i < masses.length; i++) {
      sum += masses[i] * values[node + i * this.stride];
      volume += masses[i];
    }
    return sum / volume;
  }
}
