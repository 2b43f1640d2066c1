// Navier's equation, div(C : (strain - θ I)) + f = 0, for loads that vary along one direction n alone, as g(n·x).
// With G'' = g, Γ = n·C·n and β = C : I,
//
//     f = e g:   u = -Γ⁻¹ e G,     grad u = -Γ⁻¹ e ⊗ n G'
//     θ = g:     u = Γ⁻¹ β n G',   grad u = Γ⁻¹ β n ⊗ n g
//
// The factors of G, G' and g are expanded in spherical harmonics of n. For an isotropic solid that ends at degree 3.
import { range, stressOf } from '@thermolag/core/internal';
import { gaussLegendre, multiply } from '@thermolag/linalg';
import { inverseAcoustic, strainOf, tractionOf } from '../base/acoustic.js';
import { Harmonics } from './harmonics.js';

/** The loads in the body: three forces, and the swelling θ = expansion (T - T0). */
export const CHANNELS = 4;
export const SWELLING = 3;
/** Three displacements and six stresses. */
export const FIELDS = 9;
const WIDTH = CHANNELS * FIELDS;

/** Beyond it, Legendre's polynomials lose too many digits as sums of powers. */
const HIGHEST_DEGREE = 25;

export interface PlaneWaves {
  readonly degree: number;
  /** For each harmonic, each channel and each field. */
  readonly coefficients: Float64Array;
  /** The root mean square of the stresses that are left out, for a unit of force and as a part of those of swelling. */
  readonly error: number;
}

function factorsAt(C: Float64Array, n: readonly number[]): number[] {
  const inverse = new Float64Array(9);
  inverseAcoustic(C, n, inverse);
  const push = tractionOf(stressOf(C, [1, 1, 1, 0, 0, 0]), n);
  return range(CHANNELS).flatMap((channel) => {
    const u = [0, 3, 6].map((row) =>
      channel === SWELLING ? push.reduce((sum, x, k) => sum + inverse[row + k] * x, 0) : -inverse[row + channel],
    );
    return [...u, ...stressOf(C, strainOf(u.flatMap((x) => n.map((y) => x * y))), Number(channel === SWELLING))];
  });
}

function expand(C: Float64Array, degree: number): Float64Array {
  const harmonics = new Harmonics(degree);
  const { nodes, weights } = gaussLegendre(degree + 4);
  const around = 2 * nodes.length;
  const [size, count] = [harmonics.values.length, nodes.length * around];
  const [left, right] = [new Float64Array(size * count), new Float64Array(count * WIDTH)];
  for (let q = 0; q < count; q++) {
    const [ring, angle] = [Math.floor(q / around), (2 * Math.PI * q) / around];
    const across = Math.sqrt(1 - nodes[ring] ** 2);
    const n = [across * Math.cos(angle), across * Math.sin(angle), nodes[ring]];
    right.set(factorsAt(C, n), q * WIDTH);
    harmonics.at(n[0], n[1], n[2]).forEach((value, h) => {
      left[h * count + q] = ((2 * Math.floor(Math.sqrt(h)) + 1) * value * weights[ring]) / (2 * around);
    });
  }
  return multiply({ rows: size, columns: count, data: left }, { rows: count, columns: WIDTH, data: right }).data;
}

/** To the lowest degree that has this accuracy. */
export function planeWavesOf(C: Float64Array, accuracy: number): PlaneWaves {
  for (const most of [7, 15, HIGHEST_DEGREE + 2]) {
    const coefficients = expand(C, most);
    const beyond = (degree: number, swelling: boolean): number => {
      let sum = 0;
      for (let at = (degree + 1) ** 2 * WIDTH; at < coefficients.length; at++)
        if (at % FIELDS >= 3 && at % WIDTH >= SWELLING * FIELDS === swelling)
          sum += coefficients[at] ** 2 / (2 * Math.floor(Math.sqrt(at / WIDTH)) + 1);
      return Math.sqrt(sum);
    };
    const errorAt = (degree: number): number =>
      Math.max(...[false, true].map((own) => beyond(degree, own) / beyond(-1, own)));
    for (let degree = 3; degree <= most - 2; degree += 2)
      if (errorAt(degree) <= accuracy || degree === HIGHEST_DEGREE)
        return { degree, coefficients, error: errorAt(degree) };
  }
  throw new RangeError('The highest degree must be odd.');
}
