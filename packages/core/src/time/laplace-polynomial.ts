// The series of a fixed length, without its error. At an age t it is exp(damping t) times a polynomial in
// z = exp(i spacing t), whose coefficients all times share, so that a time costs one pass of Horner's rule.
import type { Part } from './laplace-history.js';
import { filterAt, type Line } from './laplace-line.js';

/** Where one transfer function lies among samples that run by point, signal and output. */
export interface Channel {
  readonly samples: Float64Array;
  readonly first: number;
  readonly stride: number;
}

/** σₖ × the transfer function × the part's transform at sₖ, with real and imaginary parts in turn. */
export function coefficientsOf(
  line: Line,
  part: Part,
  { samples, first, stride }: Channel,
  level: number,
): Float64Array {
  const filter = filterAt(level, line.periods);
  const skipped = line.scouts.length;
  const spectrum = line.spectrum(part, skipped + filter.length);
  const coefficients = new Float64Array(2 * filter.length);
  for (let k = 0, i = 2 * skipped, j = first + stride * skipped; k < filter.length; k++, i += 2, j += stride) {
    coefficients[2 * k] = filter[k] * (spectrum[i] * samples[j] - spectrum[i + 1] * samples[j + 1]);
    coefficients[2 * k + 1] = filter[k] * (spectrum[i] * samples[j + 1] + spectrum[i + 1] * samples[j]);
  }
  return coefficients;
}

export function polynomialSum({ spacing, damping, period }: Line, coefficients: Float64Array, age: number): number {
  const turnRe = Math.cos(spacing * age);
  const turnIm = Math.sin(spacing * age);
  let re = 0;
  let im = 0;
  for (let i = coefficients.length - 2; i >= 0; i -= 2) {
    const next = re * turnRe - im * turnIm + coefficients[i];
    im = re * turnIm + im * turnRe + coefficients[i + 1];
    re = next;
  }
  return (2 * Math.exp(damping * age) * re) / period;
}
