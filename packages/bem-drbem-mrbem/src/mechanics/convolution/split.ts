// For an anisotropic body: the static kernel of the drained solid, beside a kernel exp(-k r) / r for the pressure. What
// couples the two, and the inertia, are forces in the cells.
import type { Complex } from '@thermolag/linalg';
import { anisotropicKernel } from '../base/anisotropic.js';
import { AT, VOIGT, type StaticKernel } from '../base/kelvin.js';
import { BLOCK, type Kernel } from './kernel.js';

/** Its tables take longer to make than a small system to solve, and all frequencies share them. */
let latest: { readonly key: string; readonly kernel: StaticKernel } | undefined;

export class SplitKernel implements Kernel {
  private readonly solid: StaticKernel;
  private readonly values = new Float64Array(AT.end);
  /** exp(-k r) / 4π at the last point. */
  private readonly fading = new Float64Array(2);

  constructor(
    stiffness: Float64Array,
    private readonly k: Complex,
  ) {
    const key = stiffness.join();
    if (latest?.key !== key) latest = { key, kernel: anisotropicKernel(stiffness) };
    this.solid = latest.kernel;
  }

  inside(ex: number, ey: number, ez: number, r: number, measure: number, out: Float64Array, at: number): void {
    const { values, fading, k } = this;
    this.solid(ex, ey, ez, values);
    const [weight, size] = [measure / r, Math.exp(-k.re * r) / (4 * Math.PI)];
    fading[0] = size * Math.cos(k.im * r);
    fading[1] = -size * Math.sin(k.im * r);
    for (let i = at; i < at + BLOCK; i++) out[i] = 0;
    for (let j = 0; j < 3; j++) for (let i = 0; i < 3; i++) out[at + 8 * j + 2 * i] = weight * values[3 * i + j];
    out[at + 30] = -weight * fading[0];
    out[at + 31] = -weight * fading[1];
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
    const { values, fading, k } = this;
    for (let i = at; i < at + BLOCK; i++) out[i] = 0;
    for (let j = 0; j < 3; j++) {
      for (let i = 0; i < 3; i++) {
        let traction = 0;
        for (let l = 0; l < 3; l++) traction += values[AT.sigma + 6 * i + VOIGT[3 * j + l]] * normal[l];
        rigid[4 * j + i] += weight * (out[at + 8 * j + 2 * i] = traction / (r * r));
      }
    }
    const angle = (ex * normal[0] + ey * normal[1] + ez * normal[2]) / (r * r);
    out[at + 30] = -angle * ((1 + k.re * r) * fading[0] - k.im * r * fading[1]);
    out[at + 31] = -angle * ((1 + k.re * r) * fading[1] + k.im * r * fading[0]);
    rigid[15] -= (weight * angle) / (4 * Math.PI);
  }
}
