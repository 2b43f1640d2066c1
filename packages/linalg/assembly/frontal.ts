// The dense steps of a multifrontal factorisation; src/sparse/factors.ts has their types.
//
// A front is a square of `size` rows whose upper triangle holds that of A. An unsymmetric matrix has a second square,
// `mirror`, for the upper triangle of Aᵀ; a symmetric one is its own mirror. Rows are packed from their diagonal on.
import { gemm } from './gemm';
import { firstHalf, LEAF } from './triangular';
import { addScaled, dot } from './vector';

export { SCRATCH_END } from './gemm';

/** Updates go by strips of this many rows, each from its diagonal on, which skips most of the lower triangle. */
const STRIP: usize = 32;

function entry(front: usize, size: usize, row: usize, column: usize): usize {
  return front + (row * size + column) * 8;
}

function indexAt(list: usize, i: usize): usize {
  return usize(load<i32>(list + i * 4));
}

/** Eliminates the pivots [from, to) from the rows [to, end). The multipliers pass through the unused lower triangle. */
function updateRows(front: usize, mirror: usize, size: usize, from: usize, to: usize, end: usize): void {
  for (let top = to; top < end; top += STRIP) {
    const height = min(STRIP, end - top);
    for (let k = from; k < to; k++) {
      const inverse = load<f64>(entry(front, size, k, k));
      for (let i = top; i < top + height; i++) {
        store<f64>(entry(front, size, i, k), inverse * load<f64>(entry(mirror, size, k, i)));
      }
    }
    const multipliers = entry(front, size, top, from);
    const pivotRows = entry(front, size, from, top);
    gemm(entry(front, size, top, top), -1, multipliers, size * 8, pivotRows, size * 8, height, size - top, to - from);
  }
}

function updateBoth(front: usize, mirror: usize, size: usize, from: usize, to: usize, end: usize): void {
  updateRows(front, mirror, size, from, to, end);
  if (mirror !== front) updateRows(mirror, front, size, from, to, end);
}

/** Eliminates pivot k from the rows below it up to `end`, and leaves its reciprocal on the diagonal. */
function eliminate(front: usize, mirror: usize, size: usize, k: usize, inverse: f64, end: usize): void {
  store<f64>(entry(front, size, k, k), inverse);
  for (let i = k + 1; i < end; i++) {
    const multiplier = inverse * load<f64>(entry(mirror, size, k, i));
    addScaled(entry(front, size, i, i), -multiplier, entry(front, size, k, i), size - i);
  }
}

/** Turns the rows [from, to) into rows of U. Returns `to`, or the first row that has no usable pivot. */
function factorRows(front: usize, mirror: usize, size: usize, from: usize, to: usize): usize {
  if (to - from > LEAF) {
    const middle = from + firstHalf(to - from);
    const reached = factorRows(front, mirror, size, from, middle);
    if (reached < middle) return reached;
    updateBoth(front, mirror, size, from, middle, to);
    return factorRows(front, mirror, size, middle, to);
  }
  for (let k = from; k < to; k++) {
    const inverse = 1 / load<f64>(entry(front, size, k, k));
    if (inverse === 0 || !isFinite(inverse)) return k;
    eliminate(front, mirror, size, k, inverse, to);
    if (mirror !== front) eliminate(mirror, front, size, k, inverse, to);
  }
  return to;
}

/** Eliminates the first `pivots` unknowns, and leaves the Schur complement in the other rows. Returns as `factorRows`. */
export function factorFront(front: usize, mirror: usize, size: usize, pivots: usize): usize {
  const reached = factorRows(front, mirror, size, 0, pivots);
  if (reached === pivots) updateBoth(front, mirror, size, 0, pivots, size);
  return reached;
}

export function packRows(packed: usize, front: usize, size: usize, from: usize, to: usize): void {
  for (let row = from; row < to; row++) {
    const bytes = (size - row) * 8;
    memory.copy(packed, entry(front, size, row, row), bytes);
    packed += bytes;
  }
}

/** Adds a packed triangle of `count` rows to a front, in which they have the rising row numbers `places`. */
export function addPacked(front: usize, size: usize, packed: usize, places: usize, count: usize): void {
  for (let i: usize = 0; i < count; i++) {
    const row = entry(front, size, indexAt(places, i), 0);
    for (let j = i; j < count; j++, packed += 8) {
      const at = row + indexAt(places, j) * 8;
      store<f64>(at, load<f64>(at) + load<f64>(packed));
    }
  }
}

function gather(work: usize, x: usize, unknowns: usize, count: usize): void {
  for (let i: usize = 0; i < count; i++) store<f64>(work + i * 8, load<f64>(x + indexAt(unknowns, i) * 8));
}

function scatter(work: usize, x: usize, unknowns: usize, count: usize): void {
  for (let i: usize = 0; i < count; i++) store<f64>(x + indexAt(unknowns, i) * 8, load<f64>(work + i * 8));
}

/** One front's share of x ← L⁻¹ x, from the packed pivot rows of its mirror. */
export function substituteForward(
  x: usize,
  work: usize,
  unknowns: usize,
  size: usize,
  pivots: usize,
  row: usize,
): void {
  gather(work, x, unknowns, size);
  for (let k: usize = 0; k < pivots; k++) {
    addScaled(work + (k + 1) * 8, -load<f64>(work + k * 8) * load<f64>(row), row + 8, size - k - 1);
    row += (size - k) * 8;
  }
  scatter(work, x, unknowns, size);
}

/** One front's share of x ← U⁻¹ x, from its packed pivot rows, which stop at `end`. */
export function substituteBack(x: usize, work: usize, unknowns: usize, size: usize, pivots: usize, end: usize): void {
  gather(work, x, unknowns, size);
  for (let k = pivots, row = end; k-- > 0;) {
    row -= (size - k) * 8;
    const at = work + k * 8;
    store<f64>(at, (load<f64>(at) - dot(row + 8, at + 8, size - k - 1)) * load<f64>(row));
  }
  scatter(work, x, unknowns, pivots);
}
