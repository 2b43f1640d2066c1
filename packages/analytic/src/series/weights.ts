// The share of each node of a band in the sum over its modes, at one position.
import { nodeAngle, type Band } from './bands.js';
import type { Filtered } from './filter.js';

export interface BandWeights {
  /** For each length of series, by node. */
  readonly series: readonly Float64Array[];
  /** The sum of the sizes of the terms, which multiplies an error that all their solves have. */
  readonly mass: number;
}

const NO_SECOND_AXIS = Float64Array.of(1);

const tables: Float64Array[][] = [];

/** Row k turns the values at the nodes into the coefficient of the Chebyshev polynomial Tₖ. */
export function chebyshevTable(order: number): readonly Float64Array[] {
  return (tables[order] ??= Array.from({ length: order }, (_row, k) =>
    Float64Array.from({ length: order }, (_, j) => ((k === 0 ? 1 : 2) * Math.cos(k * nodeAngle(j, order))) / order),
  ));
}

/** Adds term × Tₖ(x) to each moment k. */
function addMoments(moments: Float64Array, term: number, x: number): void {
  let before = term * x;
  let current = term;
  for (let k = 0; k < moments.length; k++) {
    moments[k] += current;
    const next = 2 * x * current - before;
    before = current;
    current = next;
  }
}

function nodeWeights(band: Band, [along, across = NO_SECOND_AXIS]: Filtered[number]): [Float64Array, number] {
  const { nodes, interpolated, low, high } = band;
  const { first, second, pitches, coefficients } = band.modes;
  const sums = new Float64Array(nodes.length);
  let mass = 0;
  for (let k = 0; k < pitches.length; k++) {
    const term = coefficients[k] * along[first[k]] * across[second[k]];
    if (term === 0) continue;
    mass += Math.abs(term);
    if (interpolated) addMoments(sums, term, (2 * pitches[k] - low - high) / (high - low));
    else sums[nodes.indexOf(pitches[k])] += term;
  }
  if (!interpolated) return [sums, mass];
  const table = chebyshevTable(nodes.length);
  return [sums.map((_, j) => sums.reduce((weight, moment, k) => weight + moment * table[k][j], 0)), mass];
}

export function weightsOf(band: Band, filtered: Filtered): BandWeights {
  const results = filtered.map((axes) => nodeWeights(band, axes));
  return { series: results.map(([weights]) => weights), mass: results[0][1] };
}
