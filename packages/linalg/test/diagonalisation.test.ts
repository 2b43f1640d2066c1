import { FastDiagonalisation } from '@thermolag/linalg';
import { expect, test } from 'vitest';
import { largestDifference, randomValues } from './random.js';

function chainOf(cells, ends) {
  const masses = Float64Array.from({ length: cells.length + 1 }, (_, i) => ((cells[i - 1] ?? 0) + (cells[i] ?? 0)) / 2);
  return { masses, conductances: Float64Array.from(cells, (cell) => 1 / cell), ends };
}

const graded = (count, growth) => Array.from({ length: count }, (_, i) => growth ** i);

test.each([
  [0, 0, 0, 41],
  [Infinity, 0, 0.5, 40],
  [Infinity, Infinity, 1, 39],
])('an even chain with ends %d and %d has the eigenvalues of its sines', (first, last, offset, count) => {
  const [eigenvalues] = new FastDiagonalisation([chainOf(graded(40, 1), [first, last])], 1).eigenvalues;
  const exact = Array.from({ length: count }, (_, k) => 4 * Math.sin(((k + offset) * Math.PI) / 80) ** 2);
  expect(largestDifference(eigenvalues.toSorted(), exact)).toBeLessThan(1e-13);
});

test.each([
  ['its first end', graded(100, 1.2)],
  ['its last end', graded(100, 1.2).reverse()],
  ['both ends', [...graded(100, 1.2), ...graded(100, 1.2).reverse()]],
  ['its middle', [...graded(100, 1.2).reverse(), ...graded(100, 1.2)]],
])('a chain graded over eight decades toward %s keeps its slowest modes', (_, cells) => {
  const length = cells.reduce((sum, cell) => sum + cell);
  const chain = chainOf(cells, [Infinity, 0]);
  const transform = new FastDiagonalisation([chain], 1);
  // −u″ = 2/L² has the solution s (2 − s) with s = x/L, which the differences reproduce exactly.
  const rhs = chain.masses.map((mass) => (2 * mass) / length ** 2);
  transform.solve(rhs, (modal) => transform.eigenvalues[0].forEach((eigenvalue, k) => (modal[k] /= eigenvalue)));
  let s = 0;
  const exact = [0, ...cells.map((cell) => (s += cell / length) * (2 - s))];
  expect(largestDifference(rhs, exact)).toBeLessThan(1e-10);
});

test('two axes and a line invert their sum of tensor products', () => {
  const axes = [chainOf(graded(6, 1.5), [0.3, Infinity]), chainOf(graded(9, 0.8), [0, 2])];
  const [lineLength, strides] = [3, [3, 21]];
  const nodesOf = (i) => [Math.floor(i / 3) % 7, Math.floor(i / 21)];
  const answer = randomValues(210, 1).map((value, i) => (nodesOf(i)[0] === 6 ? 0 : value));
  const rhs = answer.map((value, i) => {
    const nodes = nodesOf(i);
    if (nodes[0] === 6) return 0;
    const masses = axes.map((axis, a) => axis.masses[nodes[a]]);
    const flows = axes.map(({ conductances, ends }, a) => {
      const [before, after] = [conductances[nodes[a] - 1], conductances[nodes[a]]];
      const back = before ? before * (value - answer[i - strides[a]]) : ends[0] * value;
      return back + (after ? after * (value - answer[i + strides[a]]) : ends[1] * value);
    });
    return (i % lineLength) * masses[0] * masses[1] * value + flows[0] * masses[1] + masses[0] * flows[1];
  });
  const transform = new FastDiagonalisation(axes, lineLength);
  const [first, second] = transform.eigenvalues;
  transform.solve(rhs, (modal) =>
    modal.forEach((_, i) => (modal[i] /= (i % lineLength) + first[Math.floor(i / 3) % 6] + second[Math.floor(i / 18)])),
  );
  expect(largestDifference(rhs, answer)).toBeLessThan(1e-12);
});

test('a chain that is cut, or wholly held, is refused', () => {
  const cut = { ...chainOf([1, 1], [0, 0]), conductances: Float64Array.of(1, 0) };
  expect(() => new FastDiagonalisation([cut], 1)).toThrow('must be positive');
  expect(() => new FastDiagonalisation([chainOf([1], [Infinity, Infinity])], 1)).toThrow('not held');
});
