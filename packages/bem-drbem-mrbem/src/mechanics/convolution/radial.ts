// The radial functions of Biot's fundamental solution. With Gᵢ = exp(-kᵢ r) / (4π r) for the three waves, Gᵢⱼ for their
// divided differences by k², D = (1/r) d/dr, E = λ + 2μ and a = coupling × resistance:
//
//     a point force gives     u = G₃/μ + grad grad χ,   p = a grad G₁₂ / E
//     a point sink gives      u = -a grad G₁₂ / E,      p = -resistance (G₂ + (k₁² - inertia/E) G₁₂)
//     χ = -[(E - μ) G₁₃ + c (G₁₂ - G₁₃)] / (E μ),       c = [(E - μ)(k₂² - storage) - a coupling] / (k₂² - k₃²)
//
// Divided differences keep this finite without inertia, without pores and at s = 0, where it is Kelvin's solution.
import { complex, type Complex } from '@thermolag/linalg';
import { coefficientsAt, moduliOf, wavesAt, type Medium } from './medium.js';

const { of, add, sub, mul, div, scale, abs } = complex;

/** Up to this |k| r, differences are summed as series, with this many terms. */
const [SERIES_REACH, TERMS] = [0.5, 20];

/** r^(2n+1) Dⁿ of a function, for n from 0 to 3. */
type Derivatives = readonly Complex[];

function wave(k: Complex, r: number): Derivatives {
  const x = scale(k, r);
  const value = scale(complex.exp(complex.neg(x)), 1 / (4 * Math.PI));
  const polynomials = [[1], [-1, -1], [1, 3, 3], [-1, -6, -15, -15]];
  return polynomials.map((terms) =>
    mul(
      value,
      terms.reduce((sum, term) => add(mul(sum, x), of(term)), of(0)),
    ),
  );
}

/** Of Gᵢⱼ / r². Where both k are 0 it leaves out an infinite constant, which no field contains. */
function difference(first: Complex, second: Complex, r: number): Derivatives {
  const [x, y] = [scale(first, r), scale(second, r)];
  if (Math.max(abs(x), abs(y)) > SERIES_REACH) {
    const [other, gap] = [wave(second, r), sub(mul(x, x), mul(y, y))];
    return wave(first, r).map((value, n) => div(sub(value, other[n]), gap));
  }
  const inverse = abs(add(x, y)) > 0 ? div(of(1), add(x, y)) : of(0);
  const sums = [scale(inverse, -1 / (4 * Math.PI)), of(0), of(0), of(0)];
  // (xᵐ - yᵐ) / (x² - y²), and yᵐ⁻¹.
  let [quotient, power, factor] = [of(1), y, 1 / (8 * Math.PI)];
  for (let m = 2; m < TERMS && abs(quotient) * Math.abs(factor) > 1e-16; m++) {
    for (let n = 0, falling = factor; n < 4; falling *= m - 1 - 2 * n++)
      sums[n] = add(sums[n], scale(quotient, falling));
    power = mul(power, y);
    quotient = add(mul(x, quotient), mul(power, inverse));
    factor /= -(m + 1);
  }
  return sums;
}

/** The count of what `radialFunctions` returns. */
export const FUNCTIONS = 13;

/** In the order in which biot.ts reads them: those of U times r, and those of T times r². */
export function radialFunctions(medium: Medium, s: Complex): (r: number) => Complex[] {
  const { axial, shear: mu } = moduliOf(medium);
  const [lambda, alpha] = [axial - 2 * mu, medium.pores?.biotCoefficient ?? 0];
  const { resistance, drag, coupling, inertia, storage } = coefficientsAt(medium, s);
  const squares = wavesAt(medium, s);
  const [k1, k2, k3] = squares.map(complex.sqrt);
  const a = mul(coupling, resistance);
  const excess = sub(scale(sub(squares[1], storage), axial - mu), mul(a, coupling));
  const c = abs(resistance) > 0 ? div(excess, sub(squares[1], squares[2])) : of(0);
  const detuning = sub(squares[0], scale(inertia, 1 / axial));
  const sum = (...terms: (readonly [number, Complex])[]): Complex =>
    terms.reduce((all, [factor, term]) => add(all, scale(term, factor)), of(0));
  return (r) => {
    const [G2, G3, G12, G13] = [wave(k2, r), wave(k3, r), difference(k1, k2, r), difference(k1, k3, r)];
    const chi = G13.map((own, n) => scale(sum([axial - mu, own], [1, mul(c, sub(G12[n], own))]), -1 / (axial * mu)));
    const [A, A1] = [0, 1].map((n) => sum([1 / mu, G3[n]], [1, chi[n + 1]]));
    const [B, B1] = [chi[2], chi[3]];
    const [P1, P2] = [1, 2].map((n) => scale(G12[n], r / axial));
    const [Q, Q1] = [0, 1].map((n) => add(G2[n], scale(mul(detuning, G12[n]), r * r)));
    const [aP1, aP2] = [mul(a, P1), mul(a, P2)];
    return [
      A,
      B,
      mul(coupling, P1),
      scale(aP1, -1),
      scale(Q, -1),
      sum([mu, A1], [mu, B]),
      scale(B1, 2 * mu),
      sum([lambda, A1], [lambda, B1], [4 * lambda + 2 * mu, B], [-alpha * r, aP1]),
      sum([-1, mul(coupling, P1)], [-r, mul(drag, A)]),
      sum([-1, mul(coupling, P2)], [-r, mul(drag, B)]),
      sum([-3 * lambda - 2 * mu, aP1], [-lambda, aP2], [alpha * r, mul(Q, resistance)]),
      scale(aP2, -2 * mu),
      sum([1, Q1], [r, mul(drag, aP1)]),
    ];
  };
}
