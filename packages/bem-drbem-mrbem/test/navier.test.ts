// The kernels and the particular solutions, against Navier's equation by finite differences.
import { stressOf } from '@thermolag/core/internal';
import { describe, expect, test } from 'vitest';
import { strainOf, tractionOf } from '../src/mechanics/base/acoustic.js';
import { anisotropicKernel } from '../src/mechanics/base/anisotropic.js';
import { AT, kelvin } from '../src/mechanics/base/kelvin.js';
import { planeWavesOf } from '../src/mechanics/elastic/plane-waves.js';
import { Monomials, polynomialSolution } from '../src/mechanics/elastic/polynomial-solution.js';
import { radialSolution } from '../src/mechanics/elastic/radial-solution.js';
import { WENDLAND } from '../src/mechanics/elastic/wendland.js';

const AXES = [0, 1, 2];
const matrix = (entry) => Float64Array.from({ length: 36 }, (_, at) => entry(Math.floor(at / 6), at % 6));
/** λ = 1.5 and μ = 1, so that ν = 0.3. The other has no symmetry. */
const ISOTROPIC = matrix((i, j) => (i < 3 && j < 3 ? 1.5 : 0) + (i !== j ? 0 : i < 3 ? 2 : 1));
const TRICLINIC = matrix((i, j) => ISOTROPIC[6 * i + j] + 0.15 * Math.sin(1 + i * j + i + j));
const POINTS = [
  [0.21, -0.13, 0.32],
  [-0.5, 0.45, 0.2],
  [0.05, 0.9, -1.1],
  [-2.3, 0.4, 0.1],
];
const largest = (list) => Math.max(...Array.from(list, Math.abs));
const gap = (a, b) => largest(Array.from(a, (value: number, i) => value - b[i]));

/** Of the displacements and stresses `fields`: how far they miss Hooke's law and the balance of forces. */
function misses(C, fields, point, force, swelling) {
  const slopes = AXES.map((axis) => {
    const [after, before] = [1e-5, -1e-5].map((step) => fields(point.with(axis, point[axis] + step)));
    return Array.from(after, (value: number, i) => (value - before[i]) / 2e-5);
  });
  const strain = strainOf(AXES.flatMap((i) => AXES.map((j) => slopes[j][i])));
  const pulls = AXES.map((j) =>
    tractionOf(
      slopes[j].slice(3),
      AXES.map((k) => Number(k === j)),
    ),
  );
  const balance = AXES.map((i) => force[i] + pulls[0][i] + pulls[1][i] + pulls[2][i]);
  return Math.max(gap(stressOf(C, strain, swelling), fields(point).slice(3)), largest(balance));
}

const fieldsOf = (add) => (point) => {
  const out = new Float64Array(9);
  add(point, out);
  return out;
};

describe.each([
  ['isotropic', ISOTROPIC, 1e-6],
  ['triclinic', TRICLINIC, 2e-4],
])('in an %s solid', (_, C, accuracy) => {
  const waves = planeWavesOf(C, accuracy / 100);

  test.each(Object.keys(WENDLAND))(
    "the solution for Wendland's %s function holds within and beyond the support",
    (name) => {
      const [wendland, radius, loads] = [WENDLAND[name], 1.2, [0.7, -0.4, 1, 0.3]];
      const support = { wendland, radius, centres: [[0, 0, 0]] };
      const fields = fieldsOf(
        radialSolution(waves, support, [0, 1, 2, 3], { rows: 1, columns: 4, data: Float64Array.from(loads) }),
      );
      for (const point of POINTS) {
        const value = wendland.at(Math.min(1, Math.hypot(...point) / radius));
        expect(
          misses(
            C,
            fields,
            point,
            loads.map((load) => load * value),
            loads[3] * value,
          ),
        ).toBeLessThan(accuracy);
      }
      const [inside, outside] = [1 - 1e-9, 1 + 1e-9].map((part) => fields([0.6, 0, 0.8].map((x) => x * part * radius)));
      expect(gap(inside, outside)).toBeLessThan(1e-7);
    },
  );

  test('the solution for a quadratic holds', () => {
    const monomials = new Monomials(2, [0.1, 0, -0.2], 2);
    const data = new Float64Array(40).map((_, i) => Math.sin(i * i));
    const fields = fieldsOf(polynomialSolution(C, monomials, [0, 1, 2, 3], { rows: 10, columns: 4, data }));
    for (const point of POINTS) {
      const loads = [0, 1, 2, 3].map((c) => monomials.at(point).reduce((sum, x, m) => sum + x * data[4 * m + c], 0));
      expect(misses(C, fields, point, loads, loads[3])).toBeLessThan(1e-7);
    }
  });
});

const valuesOf = (kernel, [x, y, z]) => {
  const out = new Float64Array(AT.end);
  kernel(x, y, z, out, true);
  return out;
};

test("the anisotropic kernel of an isotropic solid is Kelvin's", () => {
  const tabulated = anisotropicKernel(ISOTROPIC);
  for (const point of POINTS) {
    const exact = valuesOf(kelvin(1, 0.3), point);
    expect(gap(valuesOf(tabulated, point), exact)).toBeLessThan(1e-4 * largest(exact));
  }
});

test.each([
  ["Kelvin's", ISOTROPIC, () => kelvin(1, 0.3), 1e-7],
  ['a triclinic', TRICLINIC, () => anisotropicKernel(TRICLINIC), 1e-3],
])('%s kernel is in balance away from its source', (_, C, make, accuracy) => {
  const kernel = make();
  for (const k of AXES) {
    const fields = (point) => {
      const all = valuesOf(kernel, point);
      return [...all.subarray(3 * k, 3 * k + 3), ...all.subarray(AT.sigma + 6 * k, AT.sigma + 6 * k + 6)];
    };
    for (const point of POINTS) expect(misses(C, fields, point, [0, 0, 0], 0)).toBeLessThan(accuracy);
  }
});
