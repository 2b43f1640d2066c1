// The steps of a tanh network in Taylor mode, and their adjoints; src/network.ts has their types and the layout.
//
// A point has one row for its values, one for the derivative along each of `axes` axes, and one for the second
// derivative along each of the first `curved` axes. With a = tanh z, s = 1 - a², s' = -2 a s and s'' = s (6 a² - 2):
//
//     a_i = s z_i        a_ii = s z_ii + s' z_i²

const TILE: usize = 4;

/** A tile of the product, read in place: a network's matrices fit in the first cache, so packing cannot pay. */
function setTile(
  c: usize,
  strideC: usize,
  a: usize,
  rowA: usize,
  stepA: usize,
  b: usize,
  strideB: usize,
  depth: usize,
): void {
  let left0 = f64x2.splat(0);
  let left1 = left0;
  let left2 = left0;
  let left3 = left0;
  let right0 = left0;
  let right1 = left0;
  let right2 = left0;
  let right3 = left0;
  for (; depth > 0; depth--, a += stepA, b += strideB) {
    const left = v128.load(b);
    const right = v128.load(b, 16);
    let entry = v128.load64_splat(a);
    left0 = f64x2.add(left0, f64x2.mul(entry, left));
    right0 = f64x2.add(right0, f64x2.mul(entry, right));
    entry = v128.load64_splat(a + rowA);
    left1 = f64x2.add(left1, f64x2.mul(entry, left));
    right1 = f64x2.add(right1, f64x2.mul(entry, right));
    entry = v128.load64_splat(a + 2 * rowA);
    left2 = f64x2.add(left2, f64x2.mul(entry, left));
    right2 = f64x2.add(right2, f64x2.mul(entry, right));
    entry = v128.load64_splat(a + 3 * rowA);
    left3 = f64x2.add(left3, f64x2.mul(entry, left));
    right3 = f64x2.add(right3, f64x2.mul(entry, right));
  }
  setRow(c, left0, right0);
  setRow(c + strideC, left1, right1);
  setRow(c + 2 * strideC, left2, right2);
  setRow(c + 3 * strideC, left3, right3);
}

function setRow(row: usize, left: v128, right: v128): void {
  v128.store(row, left);
  v128.store(row, right, 16);
}

/** C = A B, with B and C dense. A's rows lie `rowA` apart and its columns `stepA`, so that it may be a transpose. */
export function product(
  c: usize,
  a: usize,
  rowA: usize,
  stepA: usize,
  b: usize,
  rows: usize,
  columns: usize,
  depth: usize,
): void {
  const stride = columns * 8;
  if (rows < TILE || columns < TILE) {
    for (let i: usize = 0; i < rows; i++) {
      for (let j: usize = 0; j < stride; j += 8) {
        let sum: f64 = 0;
        for (let k: usize = 0; k < depth; k++)
          sum += load<f64>(a + i * rowA + k * stepA) * load<f64>(b + k * stride + j);
        store<f64>(c + i * stride + j, sum);
      }
    }
    return;
  }
  // The last tiles overlap the ones before them.
  for (let row: usize = 0; row < rows; row += TILE) {
    const i = min(row, rows - TILE);
    for (let column: usize = 0; column < columns; column += TILE) {
      const j = min(column, columns - TILE) * 8;
      setTile(c + i * stride + j, stride, a + i * rowA, rowA, stepA, b + j, stride, depth);
    }
  }
}

/** C = Aᵀ B for each of `count` runs of `depth` rows. The results lie `strideC` apart. */
export function outerProducts(
  c: usize,
  strideC: usize,
  a: usize,
  rows: usize,
  b: usize,
  columns: usize,
  depth: usize,
  count: usize,
): void {
  for (; count > 0; count--, c += strideC, a += depth * rows * 8, b += depth * columns * 8)
    product(c, a, 8, rows * 8, b, rows, columns, depth);
}

/** One step of Horner's rule. */
function horner(sum: v128, x: v128, coefficient: f64): v128 {
  return f64x2.add(f64x2.mul(sum, x), f64x2.splat(coefficient));
}

/** 1 - 2 / (exp 2z + 1), with exp 2z = 2ᵏ N(r) / N(-r) by Padé's approximant of degree 6, for |r| ≤ ½ log 2. */
function tanh(z: v128): v128 {
  const clipped = f64x2.pmin(f64x2.pmax(z, f64x2.splat(-20)), f64x2.splat(20));
  const twice = f64x2.add(clipped, clipped);
  // Adding 1.5 × 2⁵² rounds to a whole number, and leaves it in the low bits.
  const shifted = horner(twice, f64x2.splat(1.4426950408889634), 6755399441055744.0);
  const k = f64x2.sub(shifted, f64x2.splat(6755399441055744.0));
  const r = f64x2.sub(twice, f64x2.mul(k, f64x2.splat(0.6931471805599453)));
  const square = f64x2.mul(r, r);
  const even = horner(horner(horner(f64x2.splat(1), square, 840), square, 75600), square, 665280);
  const odd = f64x2.mul(r, horner(horner(f64x2.splat(42), square, 10080), square, 332640));
  const power = i64x2.shl(i64x2.add(shifted, i64x2.splat(1023)), 52);
  const above = f64x2.mul(power, f64x2.add(even, odd));
  const below = f64x2.sub(even, odd);
  return f64x2.div(f64x2.sub(above, below), f64x2.add(above, below));
}

function slopeOf(value: v128): v128 {
  return f64x2.sub(f64x2.splat(1), f64x2.mul(value, value));
}

function bendOf(value: v128, slope: v128): v128 {
  return f64x2.mul(f64x2.splat(-2), f64x2.mul(value, slope));
}

/** Rows of z have `width` entries, an even number; those of a have one more, which is left alone. */
export function activate(a: usize, z: usize, width: usize, axes: usize, curved: usize, points: usize): void {
  const rowZ = width * 8;
  const rowA = rowZ + 8;
  const channels = 1 + axes + curved;
  for (; points > 0; points--, a += channels * rowA, z += channels * rowZ) {
    for (let j: usize = 0; j < rowZ; j += 16) {
      const value = inline.always(tanh(v128.load(z + j)));
      const slope = slopeOf(value);
      v128.store(a + j, value);
      for (let i: usize = 1; i <= axes; i++) {
        const first = v128.load(z + i * rowZ + j);
        v128.store(a + i * rowA + j, f64x2.mul(slope, first));
        if (i > curved) continue;
        const second = f64x2.mul(slope, v128.load(z + (axes + i) * rowZ + j));
        const bend = f64x2.mul(bendOf(value, slope), f64x2.mul(first, first));
        v128.store(a + (axes + i) * rowA + j, f64x2.add(second, bend));
      }
    }
  }
}

/** Turns the adjoint of a into that of z, in place. It has the rows of z. */
export function pullBack(
  adjoint: usize,
  a: usize,
  z: usize,
  width: usize,
  axes: usize,
  curved: usize,
  points: usize,
): void {
  const rowZ = width * 8;
  const channels = 1 + axes + curved;
  for (; points > 0; points--, a += channels * (rowZ + 8), z += channels * rowZ, adjoint += channels * rowZ) {
    for (let j: usize = 0; j < rowZ; j += 16) {
      const value = v128.load(a + j);
      const slope = slopeOf(value);
      const bend = bendOf(value, slope);
      let sum = f64x2.mul(slope, v128.load(adjoint + j));
      for (let i: usize = 1; i <= axes; i++) {
        const at = i * rowZ + j;
        const first = v128.load(z + at);
        const bent = f64x2.mul(bend, first);
        const seed = v128.load(adjoint + at);
        sum = f64x2.add(sum, f64x2.mul(bent, seed));
        let pulled = f64x2.mul(slope, seed);
        if (i <= curved) {
          const secondAt = at + axes * rowZ;
          const secondSeed = v128.load(adjoint + secondAt);
          const twist = f64x2.mul(slope, horner(f64x2.mul(value, value), f64x2.splat(6), -2));
          const change = f64x2.add(f64x2.mul(bend, v128.load(z + secondAt)), f64x2.mul(twist, f64x2.mul(first, first)));
          sum = f64x2.add(sum, f64x2.mul(change, secondSeed));
          pulled = f64x2.add(pulled, f64x2.mul(f64x2.add(bent, bent), secondSeed));
          v128.store(adjoint + secondAt, f64x2.mul(slope, secondSeed));
        }
        v128.store(adjoint + at, pulled);
      }
      v128.store(adjoint + j, sum);
    }
  }
}
