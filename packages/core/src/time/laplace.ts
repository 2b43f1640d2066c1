// The response of a linear system to signals, from its transfer function. Contours that enter the left half-plane
// fail on delays, Gaussians and wave fronts, so this stays on vertical lines, one for each octave of elapsed time.
import type { Complex } from '@thermolag/linalg';
import { SolveError } from '../errors.js';
import { collectTerms, groupPieces, NEAREST, octaveOf, type Placed, type Term } from './laplace-history.js';
import { lengthened, Line, sharpnessOf, termsAt } from './laplace-line.js';
import { sumSeries, type SeriesSum } from './laplace-series.js';
import type { Signal } from './laplace-signal.js';

/** A linear system that starts from rest, with no singularity to the right of the imaginary axis. */
export interface LaplaceSystem<Solved> {
  readonly signals: readonly Signal[];
  /** The costly part: the state at s when each signal in turn is a unit impulse. */
  solve(s: Complex): Solved;
  /** The relative accuracy that the first attempt aims at. */
  readonly tolerance: number;
  /** The relative error of a solve that is not smooth in s. Default: round-off. */
  readonly noise?: number;
  /** Roughly where the lowest modes that oscillate lie. A series that ends below them cannot see that it misses them. */
  readonly resonances?: readonly Complex[];
}

export interface InversionEffort {
  /** The absolute error that is allowed in each output. */
  readonly allowed: readonly number[];
  /** On one line. */
  readonly mostTerms: number;
  /** Asked before each refinement; false settles for what there is. */
  proceed?(): boolean;
}

export interface Inverted {
  readonly values: number[];
  /** Absolute. Above what was allowed where that was out of reach, as on a wave front. */
  readonly errors: number[];
}

/** The outputs at a time. Where they jump with a signal, the values just before. */
export type LaplaceResponse = (time: number, effort: InversionEffort) => Inverted;

/** The transfer function from one signal to each output. */
export type Reader<Solved> = (solved: Solved, signal: number) => readonly Complex[];

/** The solves at this many points of each line are kept for outputs that are asked for later. */
const KEPT = 4200;

/** The share of its terms over which a filter still passes enough to show a resonance. */
const PASS_BAND = 0.3;

interface Octave<Solved> {
  readonly line: Line;
  /** By how many e-folds, at least, each scout of the line overstates what is left of its resonance. */
  readonly decays: readonly number[];
  readonly solved: Solved[];
}

/** Solves are shared between all times in an octave, and between all responses. */
export class LaplaceInversion<Solved> {
  /** How often the system has been solved. */
  solves = 0;
  private readonly octaves = new Map<number, Octave<Solved>>();
  private readonly histories: (Placed | undefined)[];
  private readonly noise: number;
  private readonly firstLevel: number = 1;

  constructor(private readonly system: LaplaceSystem<Solved>) {
    this.histories = system.signals.map(groupPieces);
    this.noise = Math.max(system.noise ?? 0, 2 * Number.EPSILON);
    const wanted = Math.min(30, Math.log(100 / system.tolerance));
    while (sharpnessOf(termsAt(this.firstLevel - 1)) < wanted) this.firstLevel++;
  }

  /** The response of some outputs, whose transfer functions `read` takes from a solve. */
  response(outputs: number, read: Reader<Solved>): LaplaceResponse {
    const store = new Map<Octave<Solved>, Float64Array>();
    return (time, effort) => {
      const values = Array.from({ length: outputs }, () => 0);
      const errors = [...values];
      const history = this.termsByOctave(time);
      for (const [octave, terms] of history) {
        const sumAt = (level: number): SeriesSum => {
          const samples = this.sample(octave, store.get(octave), termsAt(level), outputs, read);
          store.set(octave, samples);
          return sumSeries(octave.line, terms, samples, outputs, level, this.noise);
        };
        const sum = this.refine(octave, sumAt, effort, 1 / history.size);
        sum.values.forEach((value, i) => (values[i] += value));
        sum.errors.forEach((error, i) => (errors[i] += error));
      }
      if (errors.every(Number.isFinite)) return { values, errors };
      throw new SolveError('diverged', `The Laplace transform is not finite for the time ${time}.`);
    };
  }

  /** For each octave that the past reaches, the terms of each signal. */
  private termsByOctave(time: number): Map<Octave<Solved>, Term[][]> {
    const found = new Map<Octave<Solved>, Term[][]>();
    this.histories.forEach((history, signal) => {
      const terms: Term[] = [];
      if (history) collectTerms(history, time, terms);
      for (const term of terms) {
        const octave = this.octave(octaveOf(term.age));
        const lists = found.get(octave) ?? this.histories.map((): Term[] => []);
        lists[signal].push(term);
        found.set(octave, lists);
      }
    });
    return found;
  }

  private octave(index: number): Octave<Solved> {
    const known = this.octaves.get(index);
    if (known) return known;
    const youngest = NEAREST * 2 ** index;
    const alive = (this.system.resonances ?? []).filter((s) => Math.exp(s.re * youngest) > this.noise);
    // Noise grows by exp(folds / 4), and later times enter with exp(-folds): this balances the two.
    const folds = 5 - 0.8 * Math.log(this.noise);
    const frequencies = alive.map((s) => Math.abs(s.im));
    const line = new Line(index, folds, frequencies);
    const decays = [Infinity, ...alive.map((s) => (line.damping - s.re) * youngest)];
    const octave = { line, decays, solved: [] };
    this.octaves.set(index, octave);
    return octave;
  }

  /** Extends the transfer functions, by point, signal and output, to a series of this many terms. */
  private sample(
    { line, solved }: Octave<Solved>,
    known: Float64Array | undefined,
    terms: number,
    outputs: number,
    read: Reader<Solved>,
  ): Float64Array {
    const width = 2 * outputs * this.histories.length;
    const length = width * (line.scouts.length + terms);
    if (known && known.length >= length) return known;
    const samples = lengthened(known, length);
    for (let next = known?.length ?? 0; next < length;) {
      const point = next / width;
      if (point >= solved.length) this.solves++;
      const state = point < solved.length ? solved[point] : this.system.solve(line.point(point));
      if (point < KEPT) solved[point] = state;
      for (let signal = 0; signal < this.histories.length; signal++) {
        for (const { re, im } of read(state, signal)) {
          samples[next++] = re;
          samples[next++] = im;
        }
      }
    }
    return samples;
  }

  /** Lengthens the series until its error is within this octave's share of what is allowed, or cannot fall further. */
  private refine(
    octave: Octave<Solved>,
    sumAt: (level: number) => SeriesSum,
    effort: InversionEffort,
    share: number,
  ): Inverted {
    for (let level = this.firstLevel; ; level++) {
      const { values, truncation, floor, scouted } = sumAt(level);
      const open = truncation.map((error, i) => error + unseenRinging(octave, level, scouted[i]));
      const unfinished = open.some((error, i) => error > Math.max(share * effort.allowed[i], 2 * floor[i]));
      if (!unfinished || termsAt(level + 1) > effort.mostTerms || effort.proceed?.() === false) {
        return { values, errors: open.map((error, i) => error + floor[i]) };
      }
    }
  }
}

/** The size of what may still oscillate at frequencies that the series does not reach. */
function unseenRinging({ line, decays }: Octave<unknown>, level: number, scouted: readonly number[]): number {
  const reach = PASS_BAND * termsAt(level) * line.spacing;
  let size = 0;
  for (let i = 1; i < decays.length; i++) {
    if (line.scouts[i].im > reach) size += scouted[i] * Math.exp(-decays[i]);
  }
  return size;
}
