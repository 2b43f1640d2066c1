/** Enough that interpolation errs less than a second-order scheme does after extrapolation. */
const POINTS = 6;

/** Lagrange's weights at x for the nodes from `first` on: the nearest ones of a smooth stretch. x lies in `cell`. */
export function interpolationWeights(
  nodes: ArrayLike<number>,
  x: number,
): { cell: number; first: number; weights: number[] } {
  let [cell, high] = [0, nodes.length - 1];
  while (high - cell > 1) {
    const middle = (cell + high) >> 1;
    if (nodes[middle] <= x) cell = middle;
    else high = middle;
  }
  if (x <= nodes[cell] || x >= nodes[high]) return { cell, first: x <= nodes[cell] ? cell : high, weights: [1] };
  const count = Math.min(POINTS, nodes.length);
  const first = Math.max(0, Math.min(nodes.length - count, cell + 1 - (count >> 1)));
  const weights: number[] = [];
  for (let i = first; i < first + count; i++) {
    let weight = 1;
    for (let j = first; j < first + count; j++) if (j !== i) weight *= (x - nodes[j]) / (nodes[i] - nodes[j]);
    weights.push(weight);
  }
  return { cell, first, weights };
}
