import { complex } from '@thermolag/linalg';
import { expect, test } from 'vitest';
import { BiotKernel } from '../src/mechanics/convolution/biot.js';
import { coefficientsAt } from '../src/mechanics/convolution/medium.js';
import { radialFunctions } from '../src/mechanics/convolution/radial.js';

const { of, add, mul, div, scale, abs } = complex;
const [AXES, LAMBDA] = [[0, 1, 2], 1.7];
const stiffness = Float64Array.from({ length: 36 }, (_, at) => {
  const [i, j] = [Math.floor(at / 6), at % 6];
  return (i < 3 && j < 3 ? LAMBDA : 0) + (i !== j ? 0 : i < 3 ? 2 : 1);
});
const pores = { biotCoefficient: 0.8, biotModulus: 3, permeability: 0.2, fluidDensity: 0.5, flowDensity: 4 };
const still = { stiffness, isotropic: true, density: 0, pores: { ...pores, fluidDensity: 0, flowDensity: 0 } };
const waves = { stiffness, isotropic: true, density: 1.1, pores };

const sum = (terms) => terms.reduce(add);
const slope = (f, axis) => (x) =>
  sum([-2, -1, 1, 2].map((n, i) => scale(f(x.with(axis, x[axis] + n * 1e-3)), [1, -8, 8, -1][i] / 12e-3)));
const expectZero = (terms, digits) =>
  expect(abs(sum(terms))).toBeLessThanOrEqual(10 ** -digits * Math.max(0.01, ...terms.map(abs)));

test.each([
  ['waves', waves, of(2, 5)],
  ['slow waves, by series', waves, of(0.02, 0.03)],
  ['consolidation', still, of(3, -4)],
  ['a steady porous body', still, of(0)],
  ['a solid', { ...waves, pores: undefined }, of(1, 4)],
])("the kernels of %s solve Biot's equations, and T holds their tractions and flows", (_, medium, s) => {
  const { resistance, drag, coupling, inertia, storage } = coefficientsAt(medium, s);
  const radial = radialFunctions(medium, s);
  const [point, normal] = [[0.2, -0.3, 0.15], Float64Array.of(0.6, 0, 0.8)];
  const r = Math.hypot(...point);
  const block = new Float64Array(64);
  const kernel = new BiotKernel(medium, s, { digits: 4.5, layer: 1, wavenumber: 0 });
  kernel.inside(...point.map((x) => x / r), r, 1, block, 0);
  kernel.across(...point.map((x) => x / r), r, normal, 1, block, 32, new Float64Array(32));
  for (const k of medium.pores ? [0, 1, 2, 3] : AXES) {
    // The displacements, and the pressure over the resistance.
    const U = [0, 1, 2, 3].map((j) => (x) => {
      const length = Math.hypot(...x);
      const [A, B, pressure, swelling, own] = radial(length).map((value) => scale(value, 1 / length));
      if (k === 3) return j === 3 ? own : scale(swelling, x[j] / length);
      if (j === 3) return scale(pressure, x[k] / length);
      return add(scale(A, Number(j === k)), scale(B, (x[j] * x[k]) / length ** 2));
    });
    const p = (x) => mul(resistance, U[3](x));
    const dilation = (x) => sum(AXES.map((i) => slope(U[i], i)(x)));
    const laplacian = (f) => AXES.map((i) => slope(slope(f, i), i)(point));
    const entry = (at) => of(-block[at + 2 * k], -block[at + 2 * k + 1]);
    for (const j of AXES) {
      const forces = [mul(coupling, slope(p, j)(point)), mul(inertia, U[j](point))].map(complex.neg);
      expectZero([...laplacian(U[j]), scale(slope(dilation, j)(point), LAMBDA + 1), ...forces], 6);
      const shear = AXES.map((i) => scale(add(slope(U[j], i)(point), slope(U[i], j)(point)), normal[i]));
      const bulk = add(scale(dilation(point), LAMBDA), scale(p(point), -pores.biotCoefficient));
      expectZero([...shear, scale(bulk, normal[j]), entry(32 + 8 * j)], 5);
    }
    U.forEach((f, j) => expectZero([f(point), entry(8 * j)], 5));
    if (!medium.pores) continue;
    expectZero([mul(coupling, dilation(point)), mul(storage, U[3](point)), ...laplacian(U[3]).map(complex.neg)], 6);
    const flow = AXES.map((i) => scale(add(slope(U[3], i)(point), mul(drag, U[i](point))), -normal[i]));
    expectZero([...flow, entry(56)], 5);
  }
});

test("near the source they are Kelvin's and Laplace's", () => {
  const [A, B, , , own] = radialFunctions(waves, of(2, 5))(1e-8);
  const nu = LAMBDA / (2 * (LAMBDA + 1));
  expect(B.re).toBeCloseTo(1 / (16 * Math.PI * (1 - nu)), 7);
  expect(div(A, B).re).toBeCloseTo(3 - 4 * nu, 5);
  expect(own.re).toBeCloseTo(-1 / (4 * Math.PI), 7);
});
