// Polynomial patches: images of the unit line, square or cube, with tensor products of Lagrange polynomials on them.
// src/potentials/layout.ts writes what is read here. An axis that a patch lacks has one node.

/** A patch's record: its number of axes, then the addresses of its parts. */
export const AXES: usize = 0;
export const POINTS: usize = 8;
export const LINKS: usize = 16;
export const COLUMNS: usize = 24;
/** One for each axis. */
export const SHAPE_NODES: usize = 32;
export const BASIS_NODES: usize = 56;
/** For each axis, the degree of all that multiplies the kernel. */
export const DEGREES: usize = 80;
/** The points are measured from it. */
export const ORIGIN: usize = 104;
export const RECORD: usize = 128;

/** Of a quadrature rule, and of a set of nodes. */
export const MOST: usize = 16;
/** The bytes of a vector (x, y, z, 0). */
export const VECTOR: usize = 32;

export function whole(at: usize): usize {
  return usize(load<f64>(at));
}

/** A set of nodes is their count, and then each node with the leading coefficient of its polynomial. */
export function lagrange(nodes: usize, u: f64, factor: f64, values: usize, slopes: usize): void {
  const count = whole(nodes);
  // Each is the product of the offsets before its node and of those after it, carried here with their slopes.
  let value = factor;
  let slope: f64 = 0;
  for (let i: usize = 0; i < count; i++) {
    store<f64>(values + 8 * i, value);
    store<f64>(slopes + 8 * i, slope);
    const offset = u - load<f64>(nodes + 16 * i, 8);
    slope = slope * offset + value;
    value *= offset;
  }
  value = 1;
  slope = 0;
  for (let i = count; i-- > 0;) {
    const leading = load<f64>(nodes + 16 * i, 16);
    const before = load<f64>(values + 8 * i);
    store<f64>(values + 8 * i, leading * before * value);
    store<f64>(slopes + 8 * i, leading * (before * slope + load<f64>(slopes + 8 * i) * value));
    const offset = u - load<f64>(nodes + 16 * i, 8);
    slope = slope * offset + value;
    value *= offset;
  }
}

/** `target` becomes the weighted sum of `count` blocks of `bytes` each. */
export function mix(target: usize, blocks: usize, bytes: usize, weights: usize, count: usize): void {
  for (let at: usize = 0; at < bytes; at += 32) {
    let first = f64x2.splat(0);
    let second = first;
    for (let i: usize = 0, from = blocks + at; i < count; i++, from += bytes) {
      const weight = v128.load64_splat(weights + 8 * i);
      first = f64x2.add(first, f64x2.mul(weight, v128.load(from)));
      second = f64x2.add(second, f64x2.mul(weight, v128.load(from, 16)));
    }
    v128.store(target + at, first);
    v128.store(target + at, second, 16);
  }
}

/** The transpose: each block gains its weight times `source`, which is then cleared. */
export function spread(blocks: usize, source: usize, bytes: usize, weights: usize, count: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const pair = v128.load(source + at);
    v128.store(source + at, f64x2.splat(0));
    for (let i: usize = 0, to = blocks + at; i < count; i++, to += bytes)
      v128.store(to, f64x2.add(v128.load(to), f64x2.mul(v128.load64_splat(weights + 8 * i), pair)));
  }
}
