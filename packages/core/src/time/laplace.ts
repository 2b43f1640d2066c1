// The response of a linear system to signals, from its transfer function. Contours that enter the left half-plane
// fail on delays, Gaussians and wave fronts, so this stays on vertical lines, one for each octave of elapsed time.
import type { Complex } from '@thermolag/linalg';
import { SolveError } from '../errors.js';
import { collectTerms, groupPieces, NEAREST, octaveOf, type Part, type Placed, type Term } from './laplace-history.js';
import { lengthened, Line, PERIODS, sharpnessOf, termsAt } from './laplace-line.js';
import { coefficientsOf, polynomialSum } from './laplace-polynomial.js';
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
  /** Takes every other point of each line. That halves the solves, and folds in 1e-7 of the response at later times. */
  readonly sparse?: boolean;
}

export interface InversionEffort {
  /** The absolute error that is allowed in each output. */
  readonly allowed: readonly number[];
  /** On one line. */
  readonly mostTerms: number;
  /** Asked before each refinement; false settles for what there is. */
  proceed?(): boolean;
  /** That of an earlier result. The series are then of this level, and their errors are given as 0. */
  readonly level?: number;
}

export interface Inverted {
  readonly values: number[];
  /** Absolute. Above what was allowed where that was out of reach, as on a wave front. */
  readonly errors: number[];
  /** At which the series may be repeated: the level whose difference from the last one gave the errors. */
  readonly level?: number;
}

/** The outputs at a time. Where they jump with a signal, the values just before. */
export type LaplaceResponse = (time: number, effort: InversionEffort) => Inverted;

/** The transfer function from one signal to each output. */
export type Reader<Solved> = (solved: Solved, signal: number) => readonly Complex[];

/** The most solves that are kept for later responses. */
const MOST_KEPT = 10_000;

/** No series reaches this level. */
const LEVELS = 64;

/** The share of its terms over which a filter still passes enough to show a resonance. */
const PASS_BAND = 0.3;

/** One sample of the transform stands for a whole comb of resonances. */
const RINGING_SAFETY = 10;

interface Reading<Solved> {
  readonly outputs: number;
  readonly read: Reader<Solved>;
  readonly keep: boolean;
}

interface Octave<Solved> {
  readonly line: Line;
  /** Those that have not died away. The line has a scout for each. */
  readonly resonances: readonly Complex[];
  readonly solved: Solved[];
}

/** Solves are shared between all times in an octave, and between all responses. */
export class LaplaceInversion<Solved> {
  /** How often the system has been solved. */
  solves = 0;
  private kept = 0;
  private readonly octaves = new Map<number, Octave<Solved>>();
  private readonly histories: (Placed | undefined)[];
  private readonly noise: number;
  private readonly periods: number;
  private readonly firstLevel: number = 1;

  constructor(private readonly system: LaplaceSystem<Solved>) {
    this.histories = system.signals.map(groupPieces);
    this.noise = Math.max(system.noise ?? 0, 2 * Number.EPSILON);
    this.periods = system.sparse ? PERIODS / 2 : PERIODS;
    const wanted = Math.min(30, Math.log(100 / system.tolerance));
    while (sharpnessOf(termsAt(this.firstLevel - 1), this.periods) < wanted) this.firstLevel++;
  }

  /**
   * The response of some outputs, whose transfer functions `read` takes from a solve. Its solves are kept for later
   * responses unless `keep` is false, which is faster where a solve is cheap to repeat and large to hold.
   */
  response(outputs: number, read: Reader<Solved>, keep = true): LaplaceResponse {
    const reading = { outputs, read, keep };
    const store = new Map<Octave<Solved>, Float64Array>();
    const repeat = this.repeater(reading, store);
    return (time, effort) => {
      if (effort.level !== undefined) return repeat(time, effort.level);
      let level = 0;
      const values = Array.from({ length: outputs }, () => 0);
      const errors = [...values];
      const history = this.termsByOctave(time);
      for (const [octave, terms] of history) {
        const sumAt = (tried: number): SeriesSum => {
          const samples = this.sample(octave, store.get(octave), termsAt(tried), reading);
          store.set(octave, samples);
          level = Math.max(level, tried - 1);
          return sumSeries(octave.line, terms, samples, outputs, tried, this.noise);
        };
        const sum = this.refine(octave, terms, sumAt, effort, 1 / history.size);
        sum.values.forEach((value, i) => (values[i] += value));
        sum.errors.forEach((error, i) => (errors[i] += error));
      }
      if (errors.every(Number.isFinite)) return { values, errors, level };
      throw new SolveError('diverged', `The Laplace transform is not finite for the time ${time}.`);
    };
  }

  /** The response by series of a given level. */
  private repeater(
    reading: Reading<Solved>,
    store: Map<Octave<Solved>, Float64Array>,
  ): (time: number, level: number) => Inverted {
    const { outputs } = reading;
    const errors = Array.from({ length: outputs }, () => 0);
    /** By signal and part, then by octave and level, then by output. */
    const known = this.histories.map(() => new Map<Part, Map<number, Float64Array[]>>());
    const polynomials = (signal: number, part: Part, index: number, level: number): Float64Array[] => {
      const ofPart = known[signal].get(part) ?? new Map<number, Float64Array[]>();
      const key = LEVELS * index + level;
      if (ofPart.has(key)) return ofPart.get(key)!;
      const octave = this.octave(index);
      const samples = this.sample(octave, store.get(octave), termsAt(level), reading);
      store.set(octave, samples);
      const stride = 2 * outputs * known.length;
      const found = errors.map((_, output) =>
        coefficientsOf(octave.line, part, { samples, first: 2 * (signal * outputs + output), stride }, level),
      );
      known[signal].set(part, ofPart.set(key, found));
      return found;
    };
    return (time, level) => {
      const values = errors.slice();
      this.histories.forEach((history, signal) => {
        const terms: Term[] = [];
        if (history) collectTerms(history, time, terms);
        for (const { part, age } of terms) {
          const index = octaveOf(age);
          const [{ line }, found] = [this.octave(index), polynomials(signal, part, index, level)];
          for (let i = 0; i < outputs; i++) values[i] += polynomialSum(line, found[i], age);
        }
      });
      return { values, errors, level };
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
    const folds = ((5 - 0.8 * Math.log(this.noise)) * this.periods) / PERIODS;
    const frequencies = alive.map((s) => Math.abs(s.im));
    const line = new Line(index, folds, frequencies, this.periods);
    const octave = { line, resonances: alive, solved: [] };
    this.octaves.set(index, octave);
    return octave;
  }

  /** Extends the transfer functions, by point, signal and output, to a series of this many terms. */
  private sample(
    octave: Octave<Solved>,
    known: Float64Array | undefined,
    terms: number,
    { outputs, read, keep }: Reading<Solved>,
  ): Float64Array {
    const width = 2 * outputs * this.histories.length;
    const length = width * (octave.line.scouts.length + terms);
    if (known && known.length >= length) return known;
    const samples = lengthened(known, length);
    for (let next = known?.length ?? 0; next < length;) {
      const state = this.solveAt(octave, next / width, keep);
      for (let signal = 0; signal < this.histories.length; signal++) {
        for (const { re, im } of read(state, signal)) {
          samples[next++] = re;
          samples[next++] = im;
        }
      }
    }
    return samples;
  }

  private solveAt({ line, solved }: Octave<Solved>, point: number, keep: boolean): Solved {
    if (point < solved.length) return solved[point];
    const state = this.system.solve(line.point(point));
    this.solves++;
    if (keep && point === solved.length && this.kept++ < MOST_KEPT) solved.push(state);
    return state;
  }

  /** Lengthens the series until its error is within this octave's share of what is allowed, or cannot fall further. */
  private refine(
    octave: Octave<Solved>,
    terms: readonly Term[][],
    sumAt: (level: number) => SeriesSum,
    effort: InversionEffort,
    share: number,
  ): Inverted {
    const factors = ringingFactors(octave, terms);
    for (let level = this.firstLevel; ; level++) {
      const { values, truncation, floor, scouted } = sumAt(level);
      const open = truncation.map((error, i) => error + unseenRinging(octave.line, level, scouted[i], factors));
      const unfinished = open.some((error, i) => error > Math.max(share * effort.allowed[i], 2 * floor[i]));
      if (!unfinished || termsAt(level + 1) > effort.mostTerms || effort.proceed?.() === false) {
        return { values, errors: open.map((error, i) => error + floor[i]) };
      }
    }
  }
}

/** For each scout of the line, the factor that takes the growth of the series out of it and puts its decay in. */
function ringingFactors({ line, resonances }: Octave<unknown>, terms: readonly Term[][]): number[] {
  if (resonances.length === 0) return [];
  const sinceSwitch = ({ part, age }: Term): number => (age > part.duration ? age - part.duration : age);
  const youngest = terms.flat().reduce((least, term) => Math.min(least, sinceSwitch(term)), Infinity);
  return [0, ...resonances.map((s) => RINGING_SAFETY * Math.exp((s.re - line.damping) * youngest))];
}

/** The size of what may still oscillate at frequencies that the series does not reach. */
function unseenRinging(line: Line, level: number, scouted: readonly number[], factors: readonly number[]): number {
  const reach = PASS_BAND * termsAt(level) * line.spacing;
  return factors.reduce((size, factor, i) => (line.scouts[i].im > reach ? size + factor * scouted[i] : size), 0);
}
