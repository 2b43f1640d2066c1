// Biot's fundamental solution for an isotropic body, from a table of its radial functions.
import type { Complex } from '@thermolag/linalg';
import type { Kernel } from './kernel.js';
import { moduliOf, type Medium } from './medium.js';
import { FUNCTIONS, radialFunctions } from './radial.js';
import type { Effort } from './rule.js';

const WIDTH = 2 * FUNCTIONS;

/** The table's intervals, for an error near 1: at least, and for the root of the number of layers across the body. */
const ROUGHNESS = { least: 30, ofLayer: 3 };
const MOST_INTERVALS = 2 ** 16;

/** For distances up to 1. */
export class BiotKernel implements Kernel {
  /** At even steps in the root of r, and read along straight lines. */
  private readonly table: Float64Array;
  private readonly intervals: number;
  private readonly shear: number;

  constructor(medium: Medium, s: Complex, { digits, layer, wavenumber }: Effort) {
    const roughness = Math.max(ROUGHNESS.least, ROUGHNESS.ofLayer / Math.sqrt(layer), wavenumber);
    const intervals = (this.intervals = Math.ceil(Math.min(MOST_INTERVALS, roughness * 10 ** (digits / 2))));
    this.shear = moduliOf(medium).shear;
    const at = radialFunctions(medium, s);
    this.table = new Float64Array((intervals + 2) * WIDTH);
    for (let i = 0; i < intervals + 2; i++)
      at(Math.max(1e-9, i / intervals) ** 2).forEach(({ re, im }, n) => {
        this.table[i * WIDTH + 2 * n] = re;
        this.table[i * WIDTH + 2 * n + 1] = im;
      });
  }

  inside(ex: number, ey: number, ez: number, r: number, measure: number, out: Float64Array, at: number): void {
    const { table } = this;
    const place = Math.sqrt(r) * this.intervals;
    const index = place | 0;
    const far = ((place - index) * measure) / r;
    const near = measure / r - far;
    for (let i = index * WIDTH, o = at; o < at + 2; i++, o++) {
      const A = near * table[i] + far * table[i + WIDTH];
      const B = near * table[i + 2] + far * table[i + 2 + WIDTH];
      const pressure = near * table[i + 4] + far * table[i + 4 + WIDTH];
      const swelling = near * table[i + 6] + far * table[i + 6 + WIDTH];
      out[o] = A + B * ex * ex;
      out[o + 10] = A + B * ey * ey;
      out[o + 20] = A + B * ez * ez;
      out[o + 2] = out[o + 8] = B * ex * ey;
      out[o + 4] = out[o + 16] = B * ex * ez;
      out[o + 12] = out[o + 18] = B * ey * ez;
      out[o + 6] = swelling * ex;
      out[o + 14] = swelling * ey;
      out[o + 22] = swelling * ez;
      out[o + 24] = pressure * ex;
      out[o + 26] = pressure * ey;
      out[o + 28] = pressure * ez;
      out[o + 30] = near * table[i + 8] + far * table[i + 8 + WIDTH];
    }
  }

  /** Adds U times a force at (x, y, z) to the `sum`. Both have real and imaginary parts in turn. */
  respond(x: number, y: number, z: number, measure: number, force: Float64Array, sum: Float64Array): void {
    const { table } = this;
    const r = Math.sqrt(x * x + y * y + z * z) + 1e-30;
    const inverse = 1 / r;
    const place = Math.sqrt(r) * this.intervals;
    const i = (place | 0) * WIDTH;
    const far = (place - (place | 0)) * measure * inverse;
    const near = measure * inverse - far;
    const alongRe = (x * force[0] + y * force[2] + z * force[4]) * inverse;
    const alongIm = (x * force[1] + y * force[3] + z * force[5]) * inverse;
    const ARe = near * table[i] + far * table[i + WIDTH];
    const AIm = near * table[i + 1] + far * table[i + 1 + WIDTH];
    const BRe = near * table[i + 2] + far * table[i + 2 + WIDTH];
    const BIm = near * table[i + 3] + far * table[i + 3 + WIDTH];
    const swellingRe = near * table[i + 6] + far * table[i + 6 + WIDTH];
    const swellingIm = near * table[i + 7] + far * table[i + 7 + WIDTH];
    const re = (BRe * alongRe - BIm * alongIm) * inverse;
    const im = (BRe * alongIm + BIm * alongRe) * inverse;
    sum[0] += ARe * force[0] - AIm * force[1] + re * x;
    sum[1] += ARe * force[1] + AIm * force[0] + im * x;
    sum[2] += ARe * force[2] - AIm * force[3] + re * y;
    sum[3] += ARe * force[3] + AIm * force[2] + im * y;
    sum[4] += ARe * force[4] - AIm * force[5] + re * z;
    sum[5] += ARe * force[5] + AIm * force[4] + im * z;
    sum[6] += swellingRe * alongRe - swellingIm * alongIm;
    sum[7] += swellingRe * alongIm + swellingIm * alongRe;
  }

  across(
    ex: number,
    ey: number,
    ez: number,
    r: number,
    normal: Float64Array,
    weight: number,
    out: Float64Array,
    at: number,
    rigid: Float64Array,
  ): void {
    const { table } = this;
    const place = Math.sqrt(r) * this.intervals;
    const index = place | 0;
    const far = place - index;
    const near = 1 - far;
    const nx = normal[0] / (r * r);
    const ny = normal[1] / (r * r);
    const nz = normal[2] / (r * r);
    const en = ex * nx + ey * ny + ez * nz;
    for (let i = index * WIDTH + 10, o = at; o < at + 2; i++, o++) {
      const shear = near * table[i] + far * table[i + WIDTH];
      const along = en * (near * table[i + 2] + far * table[i + 2 + WIDTH]);
      const bulk = near * table[i + 4] + far * table[i + 4 + WIDTH];
      const flowAcross = near * table[i + 6] + far * table[i + 6 + WIDTH];
      const flowAlong = en * (near * table[i + 8] + far * table[i + 8 + WIDTH]);
      const pullAcross = near * table[i + 10] + far * table[i + 10 + WIDTH];
      const pullAlong = en * (near * table[i + 12] + far * table[i + 12 + WIDTH]);
      // Entry (k, j) of the solid's part is shear (en δ + eⱼ nₖ) + eₖ (along eⱼ + bulk nⱼ).
      const x = along * ex + bulk * nx;
      const y = along * ey + bulk * ny;
      const z = along * ez + bulk * nz;
      out[o] = shear * (en + ex * nx) + ex * x;
      out[o + 2] = shear * ex * ny + ey * x;
      out[o + 4] = shear * ex * nz + ez * x;
      out[o + 6] = pullAcross * nx + pullAlong * ex;
      out[o + 8] = shear * ey * nx + ex * y;
      out[o + 10] = shear * (en + ey * ny) + ey * y;
      out[o + 12] = shear * ey * nz + ez * y;
      out[o + 14] = pullAcross * ny + pullAlong * ey;
      out[o + 16] = shear * ez * nx + ex * z;
      out[o + 18] = shear * ez * ny + ey * z;
      out[o + 20] = shear * (en + ez * nz) + ez * z;
      out[o + 22] = pullAcross * nz + pullAlong * ez;
      out[o + 24] = flowAcross * nx + flowAlong * ex;
      out[o + 26] = flowAcross * ny + flowAlong * ey;
      out[o + 28] = flowAcross * nz + flowAlong * ez;
      out[o + 30] = en * (near * table[i + 14] + far * table[i + 14 + WIDTH]);
      // Beyond the slow wave's reach T is singular in other ways than at r = 0. These parts of it are curls, and sum to 0.
      const twist = (weight * (shear - bulk - table[i - index * WIDTH] + table[i - index * WIDTH + 4])) / 2;
      const aboutX = twist * (ez * ny - ey * nz);
      const aboutY = twist * (ex * nz - ez * nx);
      const aboutZ = twist * (ey * nx - ex * ny);
      const part = o - at;
      rigid[part + 18] += aboutX;
      rigid[part + 12] -= aboutX;
      rigid[part + 4] += aboutY;
      rigid[part + 16] -= aboutY;
      rigid[part + 8] += aboutZ;
      rigid[part + 2] -= aboutZ;
      const swelling = near * table[i - 4] + far * table[i - 4 + WIDTH];
      const curl = -4 * this.shear * swelling - (near * table[i + 12] + far * table[i + 12 + WIDTH]);
      rigid[part + 6] += weight * (curl * nx + pullAlong * ex);
      rigid[part + 14] += weight * (curl * ny + pullAlong * ey);
      rigid[part + 22] += weight * (curl * nz + pullAlong * ez);
    }
    // The static kernel is the limit at r = 0.
    const shear = weight * table[10];
    const along = weight * en * table[12];
    const bulk = weight * table[14];
    for (let j = 0; j < 3; j++) {
      const e = j === 0 ? ex : j === 1 ? ey : ez;
      const both = along * e + bulk * (j === 0 ? nx : j === 1 ? ny : nz);
      rigid[8 * j] += shear * e * nx + ex * both;
      rigid[8 * j + 2] += shear * e * ny + ey * both;
      rigid[8 * j + 4] += shear * e * nz + ez * both;
      rigid[10 * j] += shear * en;
    }
    rigid[30] += weight * en * table[24];
  }
}
