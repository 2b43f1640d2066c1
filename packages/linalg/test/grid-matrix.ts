import { SparseMatrix } from '@thermolag/linalg';

/** Five-point conduction on a square with held sides, and an upwind flow along its rows at this cell Peclet number. */
export function gridMatrix(side: number, peclet = 0): SparseMatrix {
  const nodes = Array.from({ length: side * side }, (_, i) => i);
  const along = nodes.filter((i) => i % side > 0);
  const across = nodes.slice(side);
  const pairs = [
    { from: along, to: along.map((i) => i - 1) },
    { from: across, to: across.map((i) => i - side) },
  ];
  const matrix = new SparseMatrix(nodes.length, pairs);
  for (const i of nodes) matrix.add(i, i, 4 + peclet);
  for (const i of along) matrix.add(i, i - 1, -peclet);
  for (const { from, to } of pairs) {
    from.forEach((i, e) => {
      matrix.add(i, to[e], -1);
      matrix.add(to[e], i, -1);
    });
  }
  return matrix;
}

export function productOf(matrix: SparseMatrix, x: Float64Array): Float64Array {
  const product = new Float64Array(x.length);
  matrix.multiply(x, product);
  return product;
}
