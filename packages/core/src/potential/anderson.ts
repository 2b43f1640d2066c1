import { addScaled, dot } from './vectors.js';

/** The differences that are kept, after which it starts afresh. */
const MEMORY = 40;

/** Speeds up an iteration x ← g(x) by the combination of its past that has the least residual (Anderson, 1965). */
export class Anderson {
  /** Orthonormal differences of the residual, and the same combinations of the differences of g. */
  private past: { residual: Float64Array; image: Float64Array }[] = [];
  private last: { residual: Float64Array; image: Float64Array } | undefined;

  forget(): void {
    this.past = [];
    this.last = undefined;
  }

  next(x: Float64Array, image: Float64Array): Float64Array {
    const residual = image.map((value, i) => value - x[i]);
    if (this.last) this.remember(residual, image, this.last);
    this.last = { residual, image };
    const next = image.slice();
    for (const earlier of this.past) addScaled(next, -dot(earlier.residual, residual), earlier.image);
    return next;
  }

  private remember(now: Float64Array, imageNow: Float64Array, last: NonNullable<Anderson['last']>): void {
    const residual = now.map((value, i) => value - last.residual[i]);
    const image = imageNow.map((value, i) => value - last.image[i]);
    const before = Math.sqrt(dot(residual, residual));
    for (const earlier of this.past) {
      const share = dot(earlier.residual, residual);
      addScaled(residual, -share, earlier.residual);
      addScaled(image, -share, earlier.image);
    }
    const size = Math.sqrt(dot(residual, residual));
    if (this.past.length === MEMORY || !(size > 1e-8 * before)) this.past = [];
    else this.past.push({ residual: residual.map((value) => value / size), image: image.map((value) => value / size) });
  }
}
