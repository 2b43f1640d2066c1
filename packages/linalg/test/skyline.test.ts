import { SingularMatrixError, Skyline } from '@thermolag/linalg';
import fc from 'fast-check';
import { Matrix, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import { largestDifference, randomValues } from './random.js';

test('an unsymmetric system within any skyline agrees with ml-matrix, and touches nothing beside its values', () => {
  const property = fc.property(fc.array(fc.nat(12), { minLength: 1, maxLength: 25 }), fc.nat(3), (heights, offset) => {
    const size = heights.length;
    const firsts = Int32Array.from(heights, (height, i) => Math.max(0, i - height));
    const skyline = new Skyline(firsts);
    const entries = new Float64Array(skyline.length).fill(NaN);
    const matrix = Matrix.from1DArray(size, size, randomValues(size * size, size)).add(
      Matrix.eye(size, size, size + 1),
    );
    let filled = 0;
    matrix.apply((i, j) => {
      if (Math.min(i, j) < firsts[Math.max(i, j)]) return matrix.set(i, j, 0);
      entries[skyline.indexOf(i, j)] = matrix.get(i, j);
      filled++;
    });
    expect(filled).toBe(skyline.length);
    skyline.factor(entries);
    const before = randomValues(offset + size + 1, 2);
    const expected = before.slice();
    expected.set(solve(matrix, Matrix.columnVector(before.slice(offset, -1))).to1DArray(), offset);
    skyline.solve(entries, before, offset);
    expect(largestDifference(before, expected)).toBeLessThan(1e-14);
  });
  fc.assert(property, { seed: 1 });
});

test('a skyline refuses bad pivots and misuse', () => {
  const skyline = new Skyline(Int32Array.of(0, 0, 1));
  for (const bad of [0, NaN, Infinity]) {
    for (let row = 0; row < 3; row++) {
      const entries = new Float64Array(skyline.length);
      for (let i = 0; i < 3; i++) entries[skyline.indexOf(i, i)] = i === row ? bad : 1;
      expect(() => skyline.factor(entries)).toThrow(new SingularMatrixError(row));
    }
  }
  expect(() => skyline.factor(new Float64Array(6))).toThrow(/7 entries, not 6/);
  expect(() => new Skyline(Int32Array.of(0, 2))).toThrow(/Row 1 cannot begin at column 2/);
  expect(() => new Skyline(new Int32Array(0))).toThrow(RangeError);
});
