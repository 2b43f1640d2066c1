import { Stencil } from '@thermolag/linalg';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { largestDifference, randomValues } from './random.js';

/** A block whose rows lie `gap` apart in the state, with the place of each of its nodes. */
function randomBlock(counts, order, gap, seed) {
  const axes = counts.map((count, axis) => ({
    measures: [...randomValues(count, seed + axis)],
    conductances: [...randomValues(count, seed + 3 + axis)].slice(1),
  }));
  const size = counts.reduce((all, count) => all * count);
  const rows = Int32Array.from({ length: size / counts[0] }, (_, row) => row * (counts[0] + gap));
  const places = Array.from({ length: size }, (_, node) => rows[Math.floor(node / counts[0])] + (node % counts[0]));
  return { axes, rows, order, places };
}

/** Each node's sum of conductance x (neighbour - u), edge by edge. */
function edgeSums({ axes, places }, u) {
  const counts = axes.map(({ measures }) => measures.length);
  const strides = counts.map((_, axis) => counts.slice(0, axis).reduce((all, count) => all * count, 1));
  const sums = places.map(() => 0);
  places.forEach((place, node) => {
    const at = strides.map((stride, axis) => Math.floor(node / stride) % counts[axis]);
    strides.forEach((stride, axis) => {
      if (at[axis] === counts[axis] - 1) return;
      const weight = axes.reduce((all, along, i) => all * (i === axis ? along.conductances : along.measures)[at[i]], 1);
      const flow = weight * (u[places[node + stride]] - u[place]);
      sums[node] += flow;
      sums[node + stride] -= flow;
    });
  });
  return sums;
}

const shapes = fc.record({
  counts: fc.array(fc.integer({ min: 2, max: 6 }), { minLength: 1, maxLength: 3 }),
  order: fc.integer({ min: 0, max: 2 }),
  gap: fc.integer({ min: 0, max: 3 }),
});

test('a step of overlapping blocks of any shape agrees with a sum over their edges', () => {
  const property = fc.property(fc.array(shapes, { minLength: 1, maxLength: 2 }), fc.nat(1000), (list, seed) => {
    const blocks = list.map(({ counts, order, gap }, i) => randomBlock(counts, order, gap, seed + 10 * i));
    const values = 1 + Math.max(...blocks.flatMap(({ places }) => places));
    const stencil = new Stencil(blocks, { values, size: values + 3, patterns: 1 });
    const { state, balance, rate, sink, load, patterns, filters } = stencil;
    [balance, rate, sink, load, ...patterns, ...filters].forEach((array, i) =>
      array.set(randomValues(array.length, seed + 20 + i)),
    );
    state.set(randomValues(state.length, seed + 40));
    const u = state.slice(0, values + 3);
    const power = balance.map((value, i) => value + 0.7 * patterns[0][i] + load[i] - sink[i] * u[i]);
    const memories = blocks.flatMap((block, b) =>
      edgeSums(block, u).flatMap((sum, node) => {
        const slots = [0, 1].slice(0, block.order).map((j) => stencil.memoryIndex(b, node, j));
        const inputs = [sum, ...slots.map((slot) => state[slot])];
        const output = (row) => inputs.reduce((all, input, column) => all + filters[b][3 * row + column] * input, 0);
        power[block.places[node]] += output(0);
        return slots.map((slot, j) => [slot, output(j + 1)]);
      }),
    );
    // Room that belongs to no node starts as zeros.
    const kept = new Map(memories);
    for (let i = values + 3; i < state.length; i++) if (!kept.has(i)) state[i] = 0;

    stencil.addPattern(0, 0.7);
    const lost = stencil.step(0.3);

    const expected = u.map((value, i) => value + (i < values ? 0.3 * rate[i] * power[i] : 0));
    expect(largestDifference(state.subarray(0, values + 3), expected)).toBeLessThan(1e-13);
    const remembered = [...kept.keys()].map((slot) => state[slot]);
    expect(largestDifference(remembered, [...kept.values()])).toBeLessThan(1e-13);
    const losses = sink.reduce((sum, value, i) => sum + value * u[i], 0);
    expect(lost).toBeCloseTo(losses, 12);
    expect(balance.every((value) => value === 0)).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});
