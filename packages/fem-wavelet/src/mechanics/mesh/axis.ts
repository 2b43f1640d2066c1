/** A place on an axis, with the size of the cells there and the factor by which they grow. */
export interface Mark {
  readonly at: number;
  readonly size: number;
  readonly growth: number;
  readonly gap?: number;
}

/** Of the axis: nodes nearer than this are one, and no cell is graded thinner than the second. */
const [SAME, THINNEST] = [1e-9, 1e-5];

/** The most that the distance from a singular edge may grow across the cell of the nearest probe. */
const AT_PROBE = 2.6;

export function merged(nodes: readonly number[]): number[] {
  const sorted = nodes.toSorted((a, b) => a - b);
  const least = SAME * (sorted[sorted.length - 1] - sorted[0]);
  return sorted.filter((x, i) => i === 0 || x - sorted[i - 1] > least);
}

/** No cell is longer than `largest`. */
export function evened(nodes: readonly number[], largest: number): number[] {
  return nodes.flatMap((to, i) => {
    if (i === 0) return to;
    const count = Math.ceil((to - nodes[i - 1]) / largest - 1e-6) || 1;
    return Array.from({ length: count }, (_, j) => to - ((to - nodes[i - 1]) * (count - 1 - j)) / count);
  });
}

/** Adds nodes in geometric rows toward the marks. */
export function graded(nodes: readonly number[], marks: readonly Mark[]): number[] {
  const thinnest = THINNEST * (nodes[nodes.length - 1] - nodes[0]);
  const within = (from: number, to: number): number[] => {
    const length = to - from;
    let [cut, excess] = [NaN, 1];
    for (const { at, size: wanted, growth } of marks) {
      const [size, gap] = [Math.max(wanted, thinnest), Math.max(0, from - at, at - to)];
      const own = length / (size + (growth - 1) * gap);
      if (own <= excess * (1 + 1e-9) || (from < at - thinnest && at + thinnest < to)) continue;
      const rows = Math.ceil(Math.log(own) / Math.log(growth));
      const step =
        gap > size / 4
          ? Math.sqrt(gap * (gap + length)) - gap
          : length / Math.max(Math.min(3, growth), own ** (1 / rows));
      [cut, excess] = [at < from + length / 2 ? from + step : to - step, own];
    }
    if (excess > 1) return [...within(from, cut), ...within(cut, to)];
    for (const { at, gap = NaN, size } of marks) {
      const [near, far] = [Math.abs(from - at), Math.abs(to - at)].sort((a, b) => a - b);
      const holdsProbe = near > 0 && near <= gap && gap <= far && size < gap / 2;
      if (holdsProbe && far > AT_PROBE * near) return [at + Math.sign(from - at) * Math.sqrt(near * far), to];
    }
    return [to];
  };
  return nodes.flatMap((to, i) => (i === 0 ? to : within(nodes[i - 1], to)));
}

/** With one cut in each cell that has any. A cut gives the nodes that it runs between, and the part of the way. */
export function cutAxis(nodes: readonly number[], cuts: readonly { ends: readonly number[]; at: number }[]): number[] {
  const added = new Map<number, number>();
  for (const {
    ends: [a, b],
    at,
  } of cuts)
    if (a !== b) added.set(Math.min(a, b), nodes[a] + at * (nodes[b] - nodes[a]));
  return merged([...nodes, ...added.values()]);
}
