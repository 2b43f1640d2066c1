// The points of one Bromwich line, and the transforms of signals on it.
import { complex, type Complex } from '@thermolag/linalg';
import { NEAREST, type Part } from './laplace-history.js';

/** The period of the Fourier series, in units of the oldest age that the line serves. */
export const PERIODS = 4;

/** The most numbers that a line keeps in its store of spectra. */
const STORE_SIZE = 2 ** 22;

/** A rotation is carried from one point to the next for this many, before its round-off is dropped. */
const RUN = 32;

/** The number of terms in the series at a level of refinement. */
export function termsAt(level: number): number {
  return Math.round(16 * 2 ** (level / 2));
}

/** How many e-folds a filter over this many terms takes from a switch at the nearest distance. */
export function sharpnessOf(terms: number, periods: number): number {
  return Math.min(36, (terms * Math.PI * NEAREST) / periods);
}

/** By periods and level. */
const filters: Float64Array[][] = [];

/**
 * The weights that turn a series into a mean of its partial sums, under the window exp(β √(1 - z²)) of Barnett,
 * Magland and af Klinteberg (2019). It needs half the terms of a Gaussian window. The first term counts half.
 */
export function filterAt(level: number, periods: number): Float64Array {
  const known = (filters[periods] ??= []);
  if (known[level]) return known[level];
  const terms = termsAt(level);
  const weights = new Float64Array(terms);
  let sum = 0;
  for (let k = terms - 1; k >= 0; k--) {
    const z = (2 * k + 1) / terms - 1;
    weights[k] = sum += Math.exp(sharpnessOf(terms, periods) * (Math.sqrt(1 - z * z) - 1));
  }
  weights[0] /= 2;
  return (known[level] = weights.map((weight) => weight / sum));
}

/** A longer array that starts with the same numbers. */
export function lengthened(array: Float64Array | undefined, length: number): Float64Array {
  const longer = new Float64Array(length);
  if (array) longer.set(array);
  return longer;
}

/**
 * Its points are first the `scouts`, which serve the error estimate, then s = damping + i k spacing for k = 0, 1, ...
 * Arrays over the points hold real and imaginary parts in turn.
 */
export class Line {
  readonly period: number;
  readonly damping: number;
  readonly spacing: number;
  readonly scouts: readonly Complex[];
  private readonly spectra = new Map<Part, Float64Array>();
  private stored = 0;

  /** What happens a period later is folded in, times exp(-folds). The scouts are 1/period, then the frequencies. */
  constructor(
    octave: number,
    readonly folds: number,
    frequencies: readonly number[],
    readonly periods: number,
  ) {
    this.period = periods * 2 ** octave;
    this.damping = folds / this.period;
    this.spacing = (2 * Math.PI) / this.period;
    this.scouts = [complex.of(1 / this.period), ...frequencies.map((omega) => complex.of(this.damping, omega))];
  }

  point(index: number): Complex {
    const k = index - this.scouts.length;
    return k < 0 ? this.scouts[index] : complex.of(this.damping, k * this.spacing);
  }

  /** Adds the part's transform times exp(s age) to `target`, at the points from `from` up to `to`. */
  accumulate(target: Float64Array, part: Part, age: number, from: number, to: number): void {
    const spectrum = this.spectrum(part, to);
    const turnRe = Math.cos(this.spacing * age);
    const turnIm = Math.sin(this.spacing * age);
    for (let i = from; i < to;) {
      let { re, im } = complex.exp(complex.scale(this.point(i), age));
      const stop = i < this.scouts.length ? i + 1 : Math.min(to, i + RUN);
      for (; i < stop; i++) {
        target[2 * i] += re * spectrum[2 * i] - im * spectrum[2 * i + 1];
        target[2 * i + 1] += re * spectrum[2 * i + 1] + im * spectrum[2 * i];
        const next = re * turnRe - im * turnIm;
        im = re * turnIm + im * turnRe;
        re = next;
      }
    }
  }

  /** The part's transform at the first `count` points, at least. */
  spectrum(part: Part, count: number): Float64Array {
    const known = this.spectra.get(part);
    const from = (known?.length ?? 0) / 2;
    if (known && from >= count) return known;
    const spectrum = lengthened(known, 2 * count);
    if ('members' in part) {
      for (const { start, shape } of part.members)
        this.accumulate(spectrum, shape, part.members[0].start - start, from, count);
    } else {
      for (let i = from; i < count; i++) {
        const { re, im } = part.transform(this.point(i));
        spectrum[2 * i] = re;
        spectrum[2 * i + 1] = im;
      }
    }
    this.stored += 2 * (count - from);
    if (this.stored > STORE_SIZE) {
      this.spectra.clear();
      this.stored = 2 * count;
    }
    this.spectra.set(part, spectrum);
    return spectrum;
  }
}
