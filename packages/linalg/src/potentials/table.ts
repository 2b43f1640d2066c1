import { factorLU } from '../dense/lu.js';

/** As assembly/quadrature.ts reads them: the octaves of r² below 1, the polynomials in each, and their terms. */
const [OCTAVES, PARTS, TERMS] = [96, 16, 8];

export const TABLE_LENGTH = 2 * OCTAVES * PARTS * TERMS;

/** Two functions of the distance r < 1, as piecewise polynomials. */
export interface RadialTable {
  readonly coefficients: Float64Array;
  /** They go like exp(-μ r), with |μ| = rate and Re μ = decay. */
  readonly rate: number;
  readonly decay: number;
}

/** `at` gives the potential, which is integrated over the measure, and the flux, which is over the solid angle. */
export function radialTable(at: (r: number) => readonly [number, number], rate = 0, decay = 0): RadialTable {
  const nodes = Array.from({ length: TERMS }, (_, i) => Math.cos((Math.PI * (i + 0.5)) / TERMS));
  const powers = Float64Array.from(nodes.flatMap((t) => nodes.map((_, j) => t ** j)));
  const columns = TABLE_LENGTH / TERMS;
  const samples = new Float64Array(TABLE_LENGTH);
  for (let piece = 0; piece < OCTAVES * PARTS; piece++) {
    const unit = 2 ** (Math.floor(piece / PARTS) - OCTAVES);
    for (let i = 0; i < TERMS; i++) {
      const [potential, flux] = at(Math.sqrt(unit * (1 + ((piece % PARTS) + (1 + nodes[i]) / 2) / PARTS)));
      samples[i * columns + 2 * piece] = potential;
      samples[i * columns + 2 * piece + 1] = flux;
    }
  }
  const { data } = factorLU({ rows: TERMS, columns: TERMS, data: powers }).solve({
    rows: TERMS,
    columns,
    data: samples,
  });
  const coefficients = data.map((_, n) => data[((n >> 1) % TERMS) * columns + 2 * Math.floor(n / 2 / TERMS) + (n & 1)]);
  return { coefficients, rate, decay };
}
