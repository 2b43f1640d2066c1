// For an anisotropic body: the static kernel of the drained solid, beside a kernel exp(-k r) / r for the pressure. What
// couples the two, and the inertia, are forces in the cells.
import { VOIGT } from '@thermolag/core/internal';
import type { Complex } from '@thermolag/linalg';
import { Directions } from './directions.js';
import type { Kernel } from './kernel.js';
import type { Effort } from './rule.js';

/** Its tables take longer to make than a small system to solve, and all frequencies share them. */
let latest: { readonly key: string; readonly kernel: Directions } | undefined;

/** exp(-FADED) is below round-off. */
const FADED = 37;

/** It writes only the entries that are not always 0. */
export class SplitKernel implements Kernel {
  private readonly solid: Directions;
  private readonly values = new Float64Array(18);
  /** exp(-k r) / 4π at the last point. */
  private readonly fading = new Float64Array(2);

  constructor(
    stiffness: Float64Array,
    private readonly k: Complex,
    { digits }: Effort,
  ) {
    const key = [digits, stiffness].join();
    if (latest?.key !== key) latest = { key, kernel: new Directions(stiffness, 10 ** -digits / 4) };
    this.solid = latest.kernel;
  }

  inside(ex: number, ey: number, ez: number, r: number, measure: number, out: Float64Array, at: number): void {
    const { values, fading, k } = this;
    const weight = measure / r;
    this.solid.read(0, ex, ey, ez, weight, values);
    const size = k.re * r < FADED ? Math.exp(-k.re * r) / (4 * Math.PI) : 0;
    fading[0] = size && size * Math.cos(k.im * r);
    fading[1] = size && -size * Math.sin(k.im * r);
    for (let j = 0; j < 3; j++) for (let i = 0; i < 3; i++) out[at + 8 * j + 2 * i] = values[3 * i + j];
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
    this.solid.read(1, ex, ey, ez, 1 / (r * r), values);
    for (let j = 0; j < 3; j++) {
      for (let i = 0; i < 3; i++) {
        let traction = 0;
        for (let l = 0; l < 3; l++) traction += values[6 * i + VOIGT[3 * j + l]] * normal[l];
        rigid[8 * j + 2 * i] += weight * (out[at + 8 * j + 2 * i] = traction);
      }
    }
    const angle = (ex * normal[0] + ey * normal[1] + ez * normal[2]) / (r * r);
    out[at + 30] = -angle * ((1 + k.re * r) * fading[0] - k.im * r * fading[1]);
    out[at + 31] = -angle * ((1 + k.re * r) * fading[1] + k.im * r * fading[0]);
    rigid[30] -= (weight * angle) / (4 * Math.PI);
  }
}
