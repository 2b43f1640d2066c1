// Particular solutions of Navier's equation for loads that are sums of Wendland's functions, for any stiffness.
//
// A radial φ is the mean over all directions n of the plane waves g(n·x), with g(s) = (s φ(s))'. So its solution is the
// mean of theirs, and by Funk and Hecke's formula the mean of Y_l(n) h(n·x) is Y_l(x / r) ∫₀¹ h(r t) P_l(t) dt. For h = G,
// G' and g, these integrals are polynomials in r within the support, and in 1 / r beyond it.
import type { Point } from '@thermolag/core';
import { range } from '@thermolag/core/internal';
import { multiply, type Matrix } from '@thermolag/linalg';
import { gaussNodes } from '../../mesh/basis.js';
import { Harmonics } from './harmonics.js';
import { CHANNELS, FIELDS, SWELLING, type PlaneWaves } from './plane-waves.js';
import type { Wendland } from './wendland.js';

/** One such integral. `order` counts the derivatives of G. */
interface Profile {
  readonly order: number;
  readonly l: number;
  readonly inside: Float64Array;
  readonly outside: Float64Array;
}

function legendreUpTo(degree: number): number[][] {
  const all = [[1], [0, 1]];
  for (let l = 2; l <= degree; l++)
    all.push([0, ...all[l - 1]].map((own, k) => ((2 * l - 1) * own - (l - 1) * (all[l - 2][k] ?? 0)) / l));
  return all;
}

/** ∫₀¹ t^k P_l(t) dt. */
const momentOf = (k: number, l: number): number =>
  l < 2 ? 1 / (k + 1 + l) : (momentOf(k, l - 2) * (k - l + 2)) / (k + l + 1);

function profilesOf({ coefficients }: Wendland, degree: number, orders: readonly number[]): Profile[] {
  const G = [0, 0, ...coefficients.map((own, k) => own / (k + 2))];
  // The constant makes G vanish beyond the support, so that the solution fades as Kelvin's does.
  G[0] = -G.reduce((a, b) => a + b);
  const slopeOf = (h: number[]): number[] => h.slice(1).map((own, k) => own * (k + 1));
  const derivatives = [G, slopeOf(G), slopeOf(slopeOf(G))];
  const [legendre, rule] = [legendreUpTo(degree), gaussNodes(Math.max(degree, G.length))];
  return orders.flatMap((order) => {
    const h = derivatives[order];
    const integral = (k: number): number =>
      rule.nodes.reduce((sum, s, q) => sum + rule.weights[q] * s ** k * h.reduceRight((all, own) => all * s + own), 0);
    return range(degree + 1)
      .filter((l) => (l + order) % 2 === 0)
      .map((l) => ({
        order,
        l,
        inside: Float64Array.from(h, (own, k) => own * momentOf(k, l)),
        outside: Float64Array.from([0, ...legendre[l].map((own, k) => own && own * integral(k))]),
      }));
  });
}

/** Functions of one radius about some centres. */
export interface Support {
  readonly wendland: Wendland;
  readonly radius: number;
  readonly centres: readonly Point[];
}

/**
 * `weights` has a row for each centre, and a column for each of the `channels` of each load. The result adds the
 * displacements and stresses of each load at a point to `out`.
 */
export function radialSolution(
  { degree, coefficients }: PlaneWaves,
  { wendland, radius, centres }: Support,
  channels: readonly number[],
  weights: Matrix,
): (point: Point, out: Float64Array) => void {
  const orders = [...(channels[0] < SWELLING ? [0] : []), 1, ...(channels.includes(SWELLING) ? [2] : [])];
  const profiles = profilesOf(wendland, degree, orders);
  const harmonics = new Harmonics(degree);
  const [rows, count] = [profiles.reduce((sum, { l }) => sum + 2 * l + 1, 0), centres.length];
  const terms = new Float64Array(rows * count);
  const places = Float64Array.from(centres.flat());
  const loads = weights.columns / channels.length;

  const fillTerms = (point: Point): void => {
    for (let j = 0; j < count; j++) {
      const x = point[0] - places[3 * j];
      const y = point[1] - places[3 * j + 1];
      const z = point[2] - places[3 * j + 2];
      const distance = Math.sqrt(x * x + y * y + z * z);
      const values = distance > 0 ? harmonics.at(x / distance, y / distance, z / distance) : harmonics.at(0, 0, 1);
      const within = distance < radius;
      const r = within ? distance / radius : radius / distance;
      for (let p = 0, at = j; p < profiles.length; p++) {
        const { l, inside, outside } = profiles[p];
        const polynomial = within ? inside : outside;
        let value = 0;
        for (let k = polynomial.length - 1; k >= 0; k--) value = value * r + polynomial[k];
        for (let h = l * l; h <= l * l + 2 * l; h++, at += count) terms[at] = value * values[h];
      }
    }
  };

  return (point, out) => {
    fillTerms(point);
    const sums = multiply({ rows, columns: count, data: terms }, weights).data;
    let row = 0;
    for (const { order, l } of profiles) {
      const unit = radius ** (2 - order);
      for (let h = l * l; h <= l * l + 2 * l; h++, row++) {
        for (let c = 0; c < channels.length; c++) {
          // Swelling takes one derivative more than a force, and a stress one more than a displacement.
          const derivatives = order - Number(channels[c] === SWELLING);
          if (derivatives !== 0 && derivatives !== 1) continue;
          const first = (h * CHANNELS + channels[c]) * FIELDS;
          for (let load = 0; load < loads; load++) {
            const sum = unit * sums[row * weights.columns + load * channels.length + c];
            for (let field = 3 * derivatives; field < (derivatives ? FIELDS : 3); field++)
              out[load * FIELDS + field] += sum * coefficients[first + field];
          }
        }
      }
    }
  };
}
