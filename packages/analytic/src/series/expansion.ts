// The lateral series of all loads at one resolution, and its sum at a point together with the checks on its error.
import { complex, type Complex } from '@thermolag/linalg';
import type { Gauge } from '../body.js';
import { bandsOf, octavesOf, squaresAt, type Band } from './bands.js';
import type { Columns } from './columns.js';
import { cutoffOf, filteredAt, liftingAt } from './filter.js';
import type { Basis } from './overlaps.js';
import type { Section } from './section.js';
import { isHeld } from './walls.js';
import { chebyshevTable, weightsOf, type BandWeights } from './weights.js';

export interface Resolution {
  readonly level: number;
  /** The names of the bands that are cut in two. */
  readonly halved: ReadonlySet<string>;
}

/**
 * A gauge has these outputs, all linear in the solves, so that they are inverted like a temperature: the sum of each of
 * the three series, the size of their terms, and then the last two Chebyshev coefficients of each interpolated band.
 */
const SIZE = 3;
const TAILS = 4;

/** The error of a series is taken as this many times its distances from the two shorter ones. */
const SAFETY = 3;
/** That of the coefficients and modes, relative to the size of the terms. */
const ROUND_OFF = 2e-14;
const MOST_POSITIONS = 256;

/** The value at a gauge, and its errors. */
export interface Verdict {
  readonly value: number;
  readonly truncation: number;
  /** For each interpolated band. */
  readonly interpolation: readonly number[];
  readonly roundOff: number;
}

interface LoadSeries {
  readonly bands: readonly Band[];
  /** For the nodes of all bands in turn. */
  readonly columns: readonly number[];
}

/** What one load contributes at one position. */
interface Share {
  /** Empty where the value is given. */
  readonly bands: readonly BandWeights[];
  /** What each series gains apart from the solves. */
  readonly direct: readonly number[];
}

/** The nodes in a band. Each takes about 1.5 e-folds from the error, where heat diffuses. */
function orderFor(tolerance: number): number {
  return Math.min(22, Math.max(7, Math.ceil(3 - Math.log(tolerance) / 1.5)));
}

/** Adds factor × Σ weights × values to a complex output. The values are those of one band, as pairs. */
function accumulate(sums: Float64Array, output: number, weights: Float64Array, values: Float64Array, factor = 1): void {
  let re = 0;
  let im = 0;
  for (let j = 0; j < weights.length; j++) {
    re += weights[j] * values[2 * j];
    im += weights[j] * values[2 * j + 1];
  }
  sums[2 * output] += factor * re;
  sums[2 * output + 1] += factor * im;
}

export class Expansion {
  /** Of the interpolated bands. */
  readonly names: readonly string[];
  /** The outputs of a gauge. */
  readonly width: number;
  /** The solves at each s. */
  readonly nodes: number;
  private readonly bases: readonly Basis[];
  private readonly series: readonly LoadSeries[];
  private readonly tails: ReadonlyMap<string, number>;
  private readonly shares = new Map<string, readonly Share[]>();
  private readonly values: Float64Array;

  constructor(
    private readonly section: Section,
    private readonly columns: readonly Columns[],
    readonly resolution: Resolution,
    private readonly tolerance: number,
  ) {
    const order = orderFor(tolerance);
    this.bases = section.basesAt(resolution.level);
    this.series = section.patterns.map(({ footprint }, load) => {
      const octaves = octavesOf(this.bases, section.ratio, footprint);
      const bands = octaves.flatMap((octave) => bandsOf(octave, order, resolution.halved));
      const squares = bands.flatMap((band) => band.nodes.map((pitch) => squaresAt(band, pitch)));
      return { bands, columns: squares.map((one) => columns[load].indexOf(one)) };
    });
    const interpolated = this.series.flatMap(({ bands }) => bands.filter((band) => band.interpolated));
    this.names = [...new Set(interpolated.map(({ name }) => name))];
    this.tails = new Map(this.names.map((name, i) => [name, TAILS + 2 * i]));
    this.width = TAILS + 2 * this.names.length;
    this.nodes = this.series.reduce((count, series) => count + series.columns.length, 0);
    this.values = new Float64Array(2 * order);
  }

  /** Appends the outputs of a gauge at s to a list, for a unit impulse of a load. */
  reader(gauge: Gauge, position: readonly number[]): (s: Complex, load: number, outputs: Complex[]) => void {
    const key = position.join();
    const shares = this.shares.get(key) ?? this.sharesAt(position);
    if (this.shares.size >= MOST_POSITIONS) this.shares.clear();
    this.shares.set(key, shares);
    const sums = new Float64Array(2 * this.width);
    return (s, load, outputs) => {
      const { bands, direct } = shares[load];
      sums.fill(0);
      for (let i = 0; i < direct.length; i++) sums[2 * i] = direct[i];
      if (bands.length > 0) this.addBands(sums, s, load, gauge, bands);
      for (let i = 0; i < sums.length; i += 2) outputs.push(complex.of(sums[i], sums[i + 1]));
    };
  }

  /** From the inverted outputs of a gauge. */
  verdict(outputs: readonly number[], position: readonly number[]): Verdict {
    const [value, shorter, shortest] = outputs;
    // Series too short to tell a position from a jump beside it all give about the middle, and differ by that much less.
    const blindness = Math.max(1, 3 / (Math.min(...this.bases.map(cutoffOf)) * this.section.clearanceAt(position)));
    return {
      value,
      truncation: SAFETY * blindness * (Math.abs(value - shorter) + Math.abs(value - shortest)),
      interpolation: this.names.map((_, i) => Math.abs(outputs[TAILS + 2 * i]) + Math.abs(outputs[TAILS + 2 * i + 1])),
      roundOff: ROUND_OFF * Math.abs(outputs[SIZE]),
    };
  }

  private sharesAt(position: readonly number[]): Share[] {
    const { section, bases } = this;
    const touched = section.wallsAt(position);
    const held = touched.filter(isHeld);
    const filtered = filteredAt(bases, position, touched, this.tolerance);
    return section.patterns.map(({ footprint, heating }, load) => {
      // The rise at which the load holds a wall, if it does. Where two held walls meet, the value is their mean.
      const rise = heating[0]?.amplitude ?? 0;
      if (held.length > 0) {
        const own = held.some(({ name }) => footprint?.shape === 'wall' && footprint.name === name);
        return { bands: [], direct: filtered.map(() => (own ? rise / held.length : 0)) };
      }
      return {
        bands: this.series[load].bands.map((band) => weightsOf(band, filtered)),
        direct: liftingAt(bases, position, filtered, footprint).map((missed) => rise * missed),
      };
    });
  }

  private addBands(sums: Float64Array, s: Complex, load: number, gauge: Gauge, weights: readonly BandWeights[]): void {
    const { values } = this;
    const { bands, columns } = this.series[load];
    const fields = this.columns[load].fieldsAt(s, gauge, columns);
    const count = this.section.body.strata[gauge.layer].carriers.length;
    for (let i = 0, node = 0; i < bands.length; i++) {
      const { nodes, interpolated, name } = bands[i];
      const { series, mass } = weights[i];
      for (let j = 0; j < nodes.length; j++) {
        const at = 2 * (columns[node++] * count + gauge.field);
        values[2 * j] = fields[at];
        values[2 * j + 1] = fields[at + 1];
      }
      for (let length = 0; length < series.length; length++) accumulate(sums, length, series[length], values);
      const table = chebyshevTable(nodes.length);
      accumulate(sums, SIZE, table[0], values, mass);
      if (!interpolated) continue;
      const tail = this.tails.get(name) as number;
      accumulate(sums, tail, table[nodes.length - 2], values, mass);
      accumulate(sums, tail + 1, table[nodes.length - 1], values, mass);
    }
  }
}
