import { expect, test } from 'vitest';
import { multiply, NormalEquations, TanhNetwork } from '../src/index.js';
import { largestDifference, randomValues } from './random.js';

/** The outputs at points of the plane, whose coordinates are the inputs. */
function run(network, weights, points) {
  network.setWeights(weights);
  network.inputs.fill(0);
  points.forEach((point, p) => {
    const first = 3 * p * network.channels;
    network.inputs.set([...point, 1, 1, 0, 0, 0, 1, 0], first);
  });
  network.forward(points.length);
  return network.outputs.slice();
}

test('its tanh is exact to round-off, at any size', () => {
  const network = new TanhNetwork([1, 2, 1], 0);
  network.setWeights([1, 0, 0, 0, 1, 0, 0]);
  for (const x of [0, 1e-9, 700, -1e300, ...randomValues(500, 1).map((value) => 25 * value ** 3)]) {
    network.inputs.set([x, 1]);
    network.forward(1);
    expect(Math.abs(network.outputs[0] - Math.tanh(x))).toBeLessThan(1e-15);
  }
});

const SHAPES = [
  { sizes: [2, 6, 1], curved: 2 },
  { sizes: [2, 8, 10, 5], curved: 1 },
  { sizes: [2, 4, 4, 4, 3], curved: 0 },
];

test.each(SHAPES)('the derivatives of $sizes are those of its values', ({ sizes, curved }) => {
  const network = new TanhNetwork(sizes, 2, curved);
  const weights = randomValues(network.weightCount, 2);
  const [point, count, step] = [[0.3, -0.6], sizes.at(-1), 1e-4];
  const row = (at, channel) => run(network, weights, [at]).slice(channel * count, (channel + 1) * count);
  for (const axis of [0, 1]) {
    const [before, here, after] = [-step, 0, step].map((shift) => row(point.with(axis, point[axis] + shift), 0));
    const slopes = here.map((_, j) => (after[j] - before[j]) / (2 * step));
    const bends = here.map((value, j) => (after[j] - 2 * value + before[j]) / step ** 2);
    expect(largestDifference(row(point, 1 + axis), slopes)).toBeLessThan(1e-7);
    if (axis < curved) expect(largestDifference(row(point, 3 + axis), bends)).toBeLessThan(1e-6);
  }
});

test.each(SHAPES)('the adjoint of $sizes gives the gradient, point by point and summed', ({ sizes, curved }) => {
  const network = new TanhNetwork(sizes, 2, curved);
  const { weightCount, channels } = network;
  const weights = randomValues(weightCount, 3);
  const points = [4, 5, 6, 7, 8].map((seed) => [...randomValues(2, seed)]);
  const perPoint = channels * sizes.at(-1);
  const seeds = randomValues(points.length * perPoint, 9);
  const differences = Array.from(weights, (weight, i) => {
    const [before, after] = [-1e-6, 1e-6].map((shift) => run(network, weights.with(i, weight + shift), points));
    const shares = seeds.map((seed, at) => (seed * (after[at] - before[at])) / 2e-6);
    return points.map((_, p) => shares.subarray(p * perPoint, (p + 1) * perPoint).reduce((sum, share) => sum + share));
  });
  const gradients = (mode, count) => {
    run(network, weights, points);
    network.seeds.set(seeds);
    network.backward(points.length, mode);
    return network.gradients.slice(0, count * weightCount);
  };
  const each = points.flatMap((_, p) => differences.map((byPoint) => byPoint[p]));
  expect(largestDifference(gradients('each', points.length), each)).toBeLessThan(1e-7);
  const sums = differences.map((byPoint) => byPoint.reduce((sum, share) => sum + share));
  expect(largestDifference(gradients('sum', 1), sums)).toBeLessThan(1e-7);
});

test('the normal equations of blocks are those of the whole Jacobian', () => {
  const size = 301;
  const columns = (from, to) => Array.from({ length: to - from }, (_, i) => from + i);
  const layout = [
    { rows: 270, columns: columns(0, size) },
    { rows: 3, columns: [...columns(2, 9), 300] },
    { rows: 41, columns: columns(100, 199) },
  ];
  const normal = new NormalEquations(size, layout);
  const whole = layout.flatMap(({ rows, columns: own }, block) => {
    normal.blocks[block].set(randomValues(rows * own.length, block));
    return Array.from({ length: rows }, (_, i) => {
      const row = Array.from({ length: size }, () => 0);
      own.forEach((column, j) => (row[column] = normal.blocks[block][i * own.length + j]));
      return row;
    });
  });
  const jacobian = { rows: whole.length, columns: size, data: Float64Array.from(whole.flat()) };
  const x = randomValues(size, 7);
  const image = multiply(jacobian, { rows: size, columns: 1, data: x }).data;
  const projected = columns(0, size).map((j) => whole.reduce((sum, row, i) => sum + row[j] * image[i], 0));
  expect(largestDifference(normal.project(image), projected)).toBeLessThan(1e-10);

  normal.form();
  expect(normal.factor(-1e3)).toBe(false);
  expect(normal.factor(0.5)).toBe(true);
  expect(largestDifference(normal.solve(x.map((value, j) => projected[j] + 0.5 * value)), x)).toBeLessThan(1e-10);
});
