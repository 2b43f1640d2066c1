// Quantiles and Sobol indices by quasi-Monte Carlo, with the parameters independent and uniform over their ranges.
import { InputError } from '@thermolag/core';
import { show } from '@thermolag/core/internal';
import { coordinateOf } from './box.js';
import type { Run } from './landscape.js';
import { shapedLike } from './outputs.js';
import type { Runs } from './runs.js';
import { sobolSequence } from './sequence.js';
import { BLOCKS, quantileOf, sobolIndicesOf, varianceOf, type Triple } from './statistics.js';
import type { Bounds, BoundsSettings, Outputs, SobolIndices } from './types.js';

const SAMPLES = { least: 2 * BLOCKS, usual: 256, most: 65_536 };

/** Of all samples together: 800 MB. */
const MOST_VALUES = 1e8;

/** Relative to an output's size. */
const ROUND_OFF = 1e-12;

export class Sampling {
  /** How many are asked for; 0 for none. */
  readonly count: number;
  /** For each sample its run, and for Sobol indices also a second one and one mixture of the two for each axis. */
  private readonly rows: Run[][] = [];

  constructor(
    private readonly runs: Runs,
    private readonly settings: BoundsSettings,
  ) {
    const { quantiles = [], sobol, samples = SAMPLES.usual, seed = 0 } = settings;
    const fail = (key: string, fault: string, remedy: string): never => {
      throw new InputError(fault, remedy, { key });
    };
    if (!Number.isInteger(samples) || samples < SAMPLES.least || samples > SAMPLES.most)
      fail('--samples', `${samples} is out of range.`, `Give a whole number from ${SAMPLES.least} to ${SAMPLES.most}.`);
    if (!Number.isInteger(seed) || seed < 0 || seed >= 2 ** 31)
      fail('--seed', `${seed} is out of range.`, `Give a whole number from 0 to ${2 ** 31 - 1}.`);
    this.count = quantiles.length > 0 || sobol ? 2 ** Math.ceil(Math.log2(samples)) : 0;
    for (const probability of quantiles) {
      if (!(probability > 0 && probability < 1))
        fail('--quantiles', `${probability} is not between 0 and 1.`, 'Give probabilities such as 0.05 or 5%.');
      const needed = Math.ceil(1 / Math.min(probability, 1 - probability) - 1e-6);
      if (needed > this.count)
        fail(
          '--quantiles',
          `${this.count} samples do not reach ${show(probability)}.`,
          `Give --samples ${needed} or more.`,
        );
    }
    for (const key of ['samples', 'seed'] as const) {
      if (this.count === 0 && settings[key] !== undefined)
        fail(`--${key}`, 'Nothing is sampled.', 'Add --quantiles or --sobol.');
    }
  }

  /** How many the estimates rest on: the largest power of two that is complete. */
  get used(): number {
    return this.rows.length < SAMPLES.least ? 0 : 2 ** Math.floor(Math.log2(this.rows.length));
  }

  get fraction(): number {
    return this.rows.length / this.count;
  }

  /** Call it once the number of outputs is known. */
  checkMemory(): void {
    const { dimension, fields } = this.runs;
    const values = this.count * (this.settings.sobol ? dimension + 2 : 1) * (fields.length + 20 * dimension);
    if (values > MOST_VALUES)
      throw new InputError('So many would not fit in memory.', 'Give fewer, or fewer output times.', {
        key: '--samples',
      });
  }

  async draw(): Promise<void> {
    const { runs, settings } = this;
    const sequence = sobolSequence(2 * runs.dimension, settings.seed ?? 0);
    while (this.rows.length < this.count) {
      const fractions = sequence(this.rows.length);
      const [a, b] = [0, runs.dimension].map((first) =>
        runs.axes.map(([, range], axis) => coordinateOf(range, fractions[first + axis])),
      );
      const row: Run[] = [];
      for (const point of settings.sobol ? [a, b, ...b.map((u, axis) => a.with(axis, u))] : [a])
        row.push(await runs.at(point));
      this.rows.push(row);
    }
  }

  estimates(like: Outputs): Pick<Bounds, 'quantiles' | 'sobol'> {
    const { quantiles, sobol } = this.settings;
    const rows = this.rows.slice(0, this.used);
    if (rows.length === 0) return {};
    const columnOf = (output: number): number[] => rows.map(([{ values }]) => values[output]);
    const quantileAt = (probability: number): NonNullable<Bounds['quantiles']>[number] => {
      const found = this.runs.fields.map((_, output) => quantileOf(columnOf(output), probability));
      const standardError = shapedLike(like, (output) => found[output].standardError);
      return { probability, ...shapedLike(like, (output) => found[output].value), standardError };
    };
    const indicesOf = (axis: number): SobolIndices => {
      const found = this.runs.fields.map((_, output) => {
        const column = columnOf(output);
        const noise = Math.max(this.runs.errorOf(output), ROUND_OFF * Math.abs(column[0]));
        if (Math.sqrt(varianceOf(column)) <= noise) return undefined;
        return sobolIndicesOf(
          rows.map((row, i): Triple => [column[i], row[1].values[output], row[2 + axis].values[output]]),
        );
      });
      const shares = (kind: 'first' | 'total'): SobolIndices['first'] => ({
        ...shapedLike(like, (output) => found[output]?.[kind].value ?? null),
        standardError: shapedLike(like, (output) => found[output]?.[kind].standardError ?? null),
      });
      return { first: shares('first'), total: shares('total') };
    };
    return {
      ...(quantiles?.length && { quantiles: [...new Set(quantiles)].sort((a, b) => a - b).map(quantileAt) }),
      ...(sobol && { sobol: Object.fromEntries(this.runs.axes.map(([name], axis) => [name, indicesOf(axis)])) }),
    };
  }
}
