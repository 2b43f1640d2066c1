// The integrals of a kernel times the polynomials of one piece, summed one axis at a time.
import type { Point } from '@thermolag/core';
import { BLOCK, type Kernel } from './kernel.js';
import type { Piece, PieceMap } from './piece.js';
import { MOST_POINTS, ProductRule, type Effort, type Rule } from './rule.js';

/** Writes, from `at` on, each polynomial's sum of the rule's `values`, which have `width` numbers for each place. */
function contract(rule: Rule, count: number, values: Float64Array, width: number, out: Float64Array, at: number): void {
  const { moments, count: places } = rule;
  for (let b = 0; b < count; b++) {
    for (let c = 0; c < width; c += 8, at += 8) {
      let s0 = 0;
      let s1 = 0;
      let s2 = 0;
      let s3 = 0;
      let s4 = 0;
      let s5 = 0;
      let s6 = 0;
      let s7 = 0;
      for (let i = b * places, end = i + places, from = c; i < end; i++, from += width) {
        const weight = moments[i];
        s0 += weight * values[from];
        s1 += weight * values[from + 1];
        s2 += weight * values[from + 2];
        s3 += weight * values[from + 3];
        s4 += weight * values[from + 4];
        s5 += weight * values[from + 5];
        s6 += weight * values[from + 6];
        s7 += weight * values[from + 7];
      }
      out[at] = s0;
      out[at + 1] = s1;
      out[at + 2] = s2;
      out[at + 3] = s3;
      out[at + 4] = s4;
      out[at + 5] = s5;
      out[at + 6] = s6;
      out[at + 7] = s7;
    }
  }
}

/** For pieces that are all elements or all cells, with the same nodes. */
export class Moments {
  /** For each tensor node of the last piece: the block U, and on an element the block T after it. */
  readonly values: Float64Array;
  /** The elements add the singular part of T here. */
  readonly rigid = new Float64Array(BLOCK);
  private readonly rule: ProductRule;
  private readonly count: number;
  private readonly width: number;
  /** The kernel along one line, the sums of each line of one plane, and those of each plane. */
  private readonly sums: readonly Float64Array[];
  private readonly normal = new Float64Array(3);

  constructor(
    pieces: readonly Piece[],
    private readonly kernel: Kernel,
    effort: Effort,
  ) {
    const [{ nodes, grid }] = pieces;
    this.rule = new ProductRule(pieces, effort);
    this.count = nodes.length;
    this.width = grid.length === 2 ? 2 * BLOCK : BLOCK;
    this.values = new Float64Array(this.width * nodes.length ** grid.length);
    this.sums = [0, 1, 2].map((axis) => new Float64Array(MOST_POINTS * this.width * nodes.length ** axis));
  }

  integrate(piece: number, [x, y, z]: Point): void {
    const { count, width, sums, values } = this;
    const rules = this.rule.axes;
    const map = this.rule.aim(piece, x, y, z);
    const isCell = map.axes === 3;
    for (let k = 0; k < (isCell ? rules[2].count : 1); k++) {
      for (let j = 0; j < rules[1].count; j++) {
        map.choose(rules[1].places[j], isCell ? rules[2].places[k] : 0.5);
        this.sample(map, x, y, z, rules[1].weights[j]);
        contract(rules[0], count, sums[0], width, sums[1], j * count * width);
      }
      contract(rules[1], count, sums[1], count * width, isCell ? sums[2] : values, k * count * count * width);
    }
    if (isCell) contract(rules[2], count, sums[2], count * count * width, values, 0);
  }

  private sample(map: PieceMap, x: number, y: number, z: number, across: number): void {
    const { kernel, normal, width, rigid } = this;
    const { frame } = map;
    const { count, places, weights } = this.rule.axes[0];
    const out = this.sums[0];
    for (let i = 0; i < count; i++) {
      map.place(places[i]);
      const dx = frame[0] - x;
      const dy = frame[1] - y;
      const dz = frame[2] - z;
      const r = Math.sqrt(dx * dx + dy * dy + dz * dz) + 1e-30;
      const inverse = 1 / r;
      const nx = frame[4] * frame[8] - frame[5] * frame[7];
      const ny = frame[5] * frame[6] - frame[3] * frame[8];
      const nz = frame[3] * frame[7] - frame[4] * frame[6];
      const isCell = width === BLOCK;
      normal[0] = nx;
      normal[1] = ny;
      normal[2] = nz;
      const measure = isCell ? map.volume() : Math.sqrt(nx * nx + ny * ny + nz * nz);
      kernel.inside(dx * inverse, dy * inverse, dz * inverse, r, measure, out, i * width);
      if (isCell) continue;
      kernel.across(
        dx * inverse,
        dy * inverse,
        dz * inverse,
        r,
        normal,
        across * weights[i],
        out,
        i * width + BLOCK,
        rigid,
      );
    }
  }
}
