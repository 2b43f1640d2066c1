// Pulses, trains and functions of time as sums of delayed shapes.
import { envelopeOf, gaussianWidth } from '../physics/pulse.js';
import type { Landmark } from '../problem/quantity.js';
import type { Pulse, PulseShape } from '../problem/types.js';
import { GAUSSIAN_REACH, gaussian, impulse, onset, polynomial, type Shape } from './laplace-shapes.js';

export interface Piece {
  readonly start: number;
  readonly shape: Shape;
}

/** A function of time from t = 0 on: the sum of its pieces, which may overlap. */
export type Signal = readonly Piece[];

/** The part from t = 0 on of the line from (from, first) to (to, last). */
function segment(from: number, to: number, first: number, last: number): Piece[] {
  if (to <= Math.max(from, 0) || (first === 0 && last === 0)) return [];
  if (from < 0) return segment(0, to, first - ((last - first) * from) / (to - from), last);
  return [{ start: from, shape: polynomial([first, last - first], to - from) }];
}

function tablePieces(
  { times, values, holds }: PulseShape & { shape: 'table' },
  height: number,
  delay: number,
): Piece[] {
  const knots = times.map((time) => time + delay);
  const levels = values.map((value) => height * value);
  const last = knots.length - 1;
  const pieces = knots.slice(1).flatMap((to, i) => segment(knots[i], to, levels[i], levels[i + 1]));
  if (!holds) return pieces;
  const after = { start: Math.max(0, knots[last]), shape: onset([levels[last]]) };
  return [...segment(0, knots[0], levels[0], levels[0]), ...pieces, after];
}

/** One pulse as a function of its delay. Pulses share their shape where they can, and with it its transform. */
function delayedPulse(pulse: PulseShape, height: number): (delay: number) => Piece[] {
  if (pulse.shape === 'table') return (delay) => tablePieces(pulse, height, delay);
  if (pulse.shape === 'gaussian') {
    const width = gaussianWidth(pulse.fwhm);
    const whole = gaussian(height, width, GAUSSIAN_REACH);
    return (delay) => {
      const lead = (pulse.peak + delay) / width;
      if (lead >= GAUSSIAN_REACH) return [{ start: (lead - GAUSSIAN_REACH) * width, shape: whole }];
      return lead > -GAUSSIAN_REACH ? [{ start: 0, shape: gaussian(height, width, lead) }] : [];
    };
  }
  const shape =
    pulse.shape === 'impulse'
      ? impulse(height)
      : polynomial(pulse.shape === 'square' ? [height] : [0, 4 * height, -4 * height], pulse.duration);
  return (delay) => [{ start: pulse.start + delay, shape }];
}

/** The envelope of a pulse or a train up to the time `end`, times `height`. Without a pulse, a step at t = 0. */
export function pulseSignal(pulse: Pulse | undefined, end: number, height = 1): Signal {
  if (!pulse) return [{ start: 0, shape: onset([height]) }];
  const delayed = delayedPulse(pulse, height);
  const signal: Piece[] = [];
  for (let i = 0; i < pulse.count; i++) {
    const pieces = delayed(i * pulse.period);
    if (pieces[0]?.start > end) break;
    for (const piece of pieces) signal.push(piece);
  }
  return signal;
}

export interface TimeFunction {
  at(time: number): number;
  readonly landmarks: readonly Landmark[];
  /** The size of a constant that was subtracted from it, whose round-off it carries. */
  readonly offset?: number;
}

export interface FittedSignal {
  readonly signal: Signal;
  /** Relative: the accuracy that was asked for, plus the integral of any misfit beyond it. */
  readonly error: number;
}

const chebyshevPoints = (count: number): number[] =>
  Array.from({ length: count }, (_, i) => (1 - Math.cos((Math.PI * (i + 0.5)) / count)) / 2);

/** A line first, since tables are exactly that. Higher degrees than 5 cancel badly between their two edges. */
const FIT_POINTS = [chebyshevPoints(2), chebyshevPoints(6)];
const CHECK_POINTS = chebyshevPoints(13);
const MOST_PIECES = 50_000;

/** The coefficients of the polynomial through the points, by divided differences. */
function interpolate(points: readonly number[], values: readonly number[]): number[] {
  const c = [...values];
  const last = c.length - 1;
  for (let k = 0; k < last; k++)
    for (let i = last; i > k; i--) c[i] = (c[i] - c[i - 1]) / (points[i] - points[i - k - 1]);
  for (let k = last - 1; k >= 0; k--) for (let i = k; i < last; i++) c[i] -= points[k] * c[i + 1];
  return c;
}

/** The best of the fits over an interval, with its error beyond what round-off in time and value explains. */
function fitInterval(
  f: TimeFunction,
  from: number,
  to: number,
  allowed: number,
): { coefficients: number[]; excess: number } {
  const at = (u: number): number => f.at(from + u * (to - from));
  const checks = CHECK_POINTS.map(at);
  const slope = (Math.max(...checks) - Math.min(...checks)) / (to - from);
  const noise = 16 * Number.EPSILON * (Math.abs(f.offset ?? 0) + slope * to);
  let fit = { coefficients: [0], excess: Infinity };
  for (const points of FIT_POINTS) {
    const coefficients = interpolate(points, points.map(at));
    const errors = CHECK_POINTS.map((u, i) => Math.abs(coefficients.reduceRight((sum, c) => sum * u + c) - checks[i]));
    fit = { coefficients, excess: Math.max(0, Math.max(...errors) - allowed - noise) };
    if (fit.excess === 0) break;
  }
  return fit;
}

/** The times in [0, end] that cut at every jump and kink, and cut every smooth peak into parts of its own width. */
export function knotsAround(landmarks: readonly Landmark[], end: number): number[] {
  const offsets = [-GAUSSIAN_REACH, -3, -1, 1, 3, GAUSSIAN_REACH];
  const inner = landmarks.flatMap(({ at, width }) => (width ? offsets.map((offset) => at + offset * width) : at));
  return [...new Set([0, end, ...inner.filter((time) => time > 0 && time < end)])].sort((a, b) => a - b);
}

/** Polynomial pieces that follow a function over [0, end], to `accuracy` times its largest value. */
function fitFunction(f: TimeFunction, end: number, accuracy: number): FittedSignal {
  const knots = knotsAround(f.landmarks, end);
  const pending = knots.slice(1).map((to, i) => [knots[i], to]);
  let [largest, area, misfit] = [0, 0, 0];
  for (const [from, to] of pending) {
    const sizes = CHECK_POINTS.map((u) => Math.abs(f.at(from + u * (to - from))));
    largest = Math.max(largest, ...sizes);
    area += Math.max(...sizes) * (to - from);
  }
  const signal: Piece[] = [];
  // The list grows while it is read, so that the longest intervals are halved first.
  for (const [from, to] of pending) {
    const { coefficients, excess } = fitInterval(f, from, to, accuracy * largest);
    if (excess > 0 && to - from > 1e-13 * end && pending.length < 2 * MOST_PIECES) {
      pending.push([from, (from + to) / 2], [(from + to) / 2, to]);
      continue;
    }
    misfit += excess * (to - from);
    if (coefficients.some(Boolean)) signal.push({ start: from, shape: polynomial(coefficients, to - from) });
  }
  return { signal, error: accuracy + (misfit && misfit / area) };
}

/** A function of time, times the envelope of a pulse if there is one, to `accuracy` times its largest value. */
export function fittedSignal(f: TimeFunction, pulse: Pulse | undefined, end: number, accuracy: number): FittedSignal {
  const envelope = envelopeOf(pulse, end);
  if (pulse?.shape === 'impulse') {
    return { signal: envelope.impulses.map((start) => ({ start, shape: impulse(f.at(start)) })), error: 0 };
  }
  const at = (time: number): number => f.at(time) * envelope.at(time);
  return fitFunction({ at, landmarks: [...f.landmarks, ...envelope.landmarks], offset: f.offset }, end, accuracy);
}
