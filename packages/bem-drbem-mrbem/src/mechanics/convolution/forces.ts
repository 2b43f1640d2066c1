// Biot's kernel times a known force, over the cells. The force is interpolated to the points of the rule, which takes a
// fifth of the work of finding the kernel's moments.
import type { Point } from '@thermolag/core';
import type { ComplexVector } from '@thermolag/linalg';
import type { BiotKernel } from './biot.js';
import type { Piece } from './piece.js';
import { ProductRule, type Effort, type Rule } from './rule.js';

/** The real and the imaginary part along each axis. */
const WIDTH = 6;

/** Writes the sum of the blocks of `values` from `from` on, each times its polynomial and weight at one place. */
function expand(
  { moments, count }: Rule,
  place: number,
  blocks: number,
  values: Float64Array,
  from: number,
  out: Float64Array,
): void {
  const width = out.length;
  for (let c = 0; c < width; c += 2) {
    let re = 0;
    let im = 0;
    for (let b = 0, at = from + c, m = place; b < blocks; b++, at += width, m += count) {
      re += moments[m] * values[at];
      im += moments[m] * values[at + 1];
    }
    out[c] = re;
    out[c + 1] = im;
  }
}

export class Forces {
  private readonly rule: ProductRule;
  private readonly values: Float64Array;
  /** The force at a point, at the nodes of a line, and at those of a plane. */
  private readonly parts: readonly Float64Array[];
  private readonly sum = new Float64Array(8);

  constructor(
    private readonly cells: readonly Piece[],
    private readonly kernel: BiotKernel,
    effort: Effort,
    { re, im }: ComplexVector,
  ) {
    this.rule = new ProductRule(cells, effort);
    this.values = new Float64Array(2 * re.length).map((_, i) => (i % 2 ? im : re)[i >> 1]);
    this.parts = [0, 1, 2].map((axes) => new Float64Array(WIDTH * cells[0].nodes.length ** axes));
  }

  /** As a column of a block. It is valid until the next call. */
  at([x, y, z]: Point): Float64Array {
    const { kernel, values, sum } = this;
    const [[force, line, plane], [first, second, third]] = [this.parts, this.rule.axes];
    const count = this.cells[0].nodes.length;
    sum.fill(0);
    for (let cell = 0; cell < this.cells.length; cell++) {
      const map = this.rule.aim(cell, x, y, z);
      const { frame } = map;
      for (let k = 0; k < third.count; k++) {
        expand(third, k, count, values, cell * count * plane.length, plane);
        for (let j = 0; j < second.count; j++) {
          expand(second, j, count, plane, 0, line);
          map.choose(second.places[j], third.places[k]);
          for (let i = 0; i < first.count; i++) {
            expand(first, i, count, line, 0, force);
            map.place(first.places[i]);
            kernel.respond(frame[0] - x, frame[1] - y, frame[2] - z, map.volume(), force, sum);
          }
        }
      }
    }
    return sum;
  }
}
