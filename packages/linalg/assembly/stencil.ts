// The explicit step on a tensor grid, two nodes at a time; src/stencil.ts lays out the memory. Addresses are in bytes.
// A run of odd length is followed by one more double, whose weights are zero, so no loop has a scalar tail.

export { addScaled } from './vector';

const ROW_BYTES: usize = 64;

function plus(sum: v128, factor: v128, value: v128): v128 {
  return f64x2.add(sum, f64x2.mul(factor, value));
}

function gap(address: usize, centre: v128): v128 {
  return f64x2.sub(v128.load(address), centre);
}

/**
 * Adds a block's filtered conduction to the balance, which lies `toBalance` after the values.
 * - A row holds its address, those of its four neighbours, and from byte 24 the five weights that go with them.
 * - `along` holds, for each pair of nodes in a row, their conductances backward and forward, and their lengths.
 * - `filter` is a 3 x 3 matrix, and `memory` has `order` states for each pair of nodes.
 */
function sweep(
  rows: usize,
  count: usize,
  along: usize,
  bytes: usize,
  filter: usize,
  memory: usize,
  toBalance: usize,
  across: i32,
  order: i32,
): void {
  const gain = v128.load64_splat(filter, 0);
  const recall = v128.load64_splat(filter, 8);
  const uptake = v128.load64_splat(filter, 24);
  const decay = v128.load64_splat(filter, 32);
  for (let row = rows; row < rows + count * ROW_BYTES; row += ROW_BYTES) {
    const start = load<usize>(row);
    const south = load<usize>(row, 4) - start;
    const north = load<usize>(row, 8) - start;
    const west = load<usize>(row, 12) - start;
    const east = load<usize>(row, 16) - start;
    const area = v128.load64_splat(row, 24);
    const toSouth = v128.load64_splat(row, 32);
    const toNorth = v128.load64_splat(row, 40);
    const toWest = v128.load64_splat(row, 48);
    const toEast = v128.load64_splat(row, 56);
    for (let at = start, pair = along; at < start + bytes; at += 16, pair += 48) {
      const u = v128.load(at);
      const backward = f64x2.mul(v128.load(pair), gap(at - 8, u));
      let sum = f64x2.mul(area, plus(backward, v128.load(pair, 16), gap(at + 8, u)));
      if (across > 0) {
        let sideways = plus(f64x2.mul(toSouth, gap(at + south, u)), toNorth, gap(at + north, u));
        if (across > 1) sideways = plus(plus(sideways, toWest, gap(at + west, u)), toEast, gap(at + east, u));
        sum = plus(sum, v128.load(pair, 32), sideways);
      }
      let balance = plus(v128.load(at + toBalance), gain, sum);
      if (order > 0) {
        const first = v128.load(memory);
        let next = plus(f64x2.mul(uptake, sum), decay, first);
        balance = plus(balance, recall, first);
        if (order > 1) {
          const second = v128.load(memory, 16);
          const last = plus(f64x2.mul(v128.load64_splat(filter, 48), sum), v128.load64_splat(filter, 56), first);
          v128.store(memory, plus(last, v128.load64_splat(filter, 64), second), 16);
          next = plus(next, v128.load64_splat(filter, 40), second);
          balance = plus(balance, v128.load64_splat(filter, 16), second);
        }
        v128.store(memory, next);
        memory += 16 * order;
      }
      v128.store(at + toBalance, balance);
    }
  }
}

export function conduct(
  rows: usize,
  count: usize,
  along: usize,
  bytes: usize,
  filter: usize,
  memory: usize,
  toBalance: usize,
  across: i32,
  order: i32,
): void {
  // The commonest laws get copies of the loop without its branches.
  if (order === 1 && across === 2) inline.always(sweep(rows, count, along, bytes, filter, memory, toBalance, 2, 1));
  else if (order === 1 && across === 1)
    inline.always(sweep(rows, count, along, bytes, filter, memory, toBalance, 1, 1));
  else sweep(rows, count, along, bytes, filter, memory, toBalance, across, order);
}

/** u += step rate (balance + load - sink u), and the balance is cleared. Returns the sum of sink u. */
export function advance(u: usize, balance: usize, rate: usize, sink: usize, load: usize, bytes: usize, step: f64): f64 {
  const steps = f64x2.splat(step);
  let total = f64x2.splat(0);
  for (let at: usize = 0; at < bytes; at += 16) {
    const value = v128.load(u + at);
    const loss = f64x2.mul(v128.load(sink + at), value);
    const power = f64x2.sub(f64x2.add(v128.load(balance + at), v128.load(load + at)), loss);
    v128.store(u + at, plus(value, f64x2.mul(steps, v128.load(rate + at)), power));
    v128.store(balance + at, f64x2.splat(0));
    total = f64x2.add(total, loss);
  }
  return f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1);
}
