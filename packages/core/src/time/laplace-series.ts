// The filtered Fourier series on one Bromwich line, with its error.
import { complex } from '@thermolag/linalg';
import type { Term } from './laplace-history.js';
import { filterAt, termsAt, type Line } from './laplace-line.js';

/**
 * On a jump, successive levels differ by ln(√2)/π of it and the series is off by half of it, which is 4.5 times as
 * much. Jumps of opposite sign that lie close together hide more.
 */
const SAFETY = 10;

/** For each output. */
export interface SeriesSum {
  readonly values: number[];
  /** The error that more terms remove. */
  readonly truncation: number[];
  /** The error that they do not: round-off, and later times folded in. */
  readonly floor: number[];
  /** For each scout of the line, the size |s F(s)| of the features at its frequency. */
  readonly scouted: number[][];
}

let weights = new Float64Array(0);
let transforms = new Float64Array(0);

/** F(s) exp(s t) at the first `count` points, output after output, in an array that the next call overwrites. */
function weightedTransforms(
  line: Line,
  terms: readonly (readonly Term[])[],
  samples: Float64Array,
  outputs: number,
  count: number,
): Float64Array {
  if (weights.length < 2 * count) weights = new Float64Array(2 * count);
  if (transforms.length < 2 * count * outputs) transforms = new Float64Array(2 * count * outputs);
  const [w, F] = [weights, transforms.fill(0, 0, 2 * count * outputs)];
  const stride = 2 * outputs * terms.length;
  terms.forEach((list, signal) => {
    if (list.length === 0) return;
    w.fill(0, 0, 2 * count);
    for (const { part, age } of list) line.accumulate(w, part, age, 0, count);
    for (let output = 0; output < outputs; output++) {
      let from = 2 * (signal * outputs + output);
      let to = 2 * count * output;
      for (let i = 0; i < 2 * count; i += 2, from += stride, to += 2) {
        F[to] += w[i] * samples[from] - w[i + 1] * samples[from + 1];
        F[to + 1] += w[i] * samples[from + 1] + w[i + 1] * samples[from];
      }
    }
  });
  return F;
}

/**
 * The real part of the series from `first` on, the sum of its terms' sizes, and how far it is from that of the level
 * below. The distance is complex: on a jump the real parts agree, on the midpoint, but the imaginary parts diverge.
 */
function filteredSum(
  F: Float64Array,
  first: number,
  level: number,
  periods: number,
): { value: number; size: number; change: number } {
  const fine = filterAt(level, periods);
  const coarse = filterAt(level - 1, periods);
  let value = 0;
  let size = 0;
  let changeRe = 0;
  let changeIm = 0;
  for (let k = 0; k < fine.length; k++) {
    const re = F[first + 2 * k];
    const im = F[first + 2 * k + 1];
    const added = k < coarse.length ? fine[k] - coarse[k] : fine[k];
    value += fine[k] * re;
    size += fine[k] * (Math.abs(re) + Math.abs(im));
    changeRe += added * re;
    changeIm += added * im;
  }
  return { value, size, change: complex.abs(complex.of(changeRe, changeIm)) };
}

/**
 * f(t) = (2 / period) Re Σ σₖ F(sₖ) exp(sₖ t), after Dubner and Abate (1968), where F is the sum over the signals of
 * the transfer function, given in `samples` by point, signal and output, times the transform of the signal's `terms`.
 */
export function sumSeries(
  line: Line,
  terms: readonly (readonly Term[])[],
  samples: Float64Array,
  outputs: number,
  level: number,
  noise: number,
): SeriesSum {
  const { scouts, period, folds } = line;
  const count = scouts.length + termsAt(level);
  const F = weightedTransforms(line, terms, samples, outputs, count);
  const sum: SeriesSum = { values: [], truncation: [], floor: [], scouted: [] };
  for (let output = 0; output < outputs; output++) {
    const first = 2 * count * output;
    const { value, size, change } = filteredSum(F, first + 2 * scouts.length, level, line.periods);
    const scouted = scouts.map(
      (s, i) => (s.re + s.im) * complex.abs(complex.of(F[first + 2 * i], F[first + 2 * i + 1])),
    );
    sum.values.push((2 * value) / period);
    sum.truncation.push((SAFETY * 2 * change) / period);
    sum.floor.push((noise * 2 * size) / period + 2 * Math.exp(-folds) * scouted[0]);
    sum.scouted.push(scouted);
  }
  return sum;
}
