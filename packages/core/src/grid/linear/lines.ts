import type { Jacobian } from '../../balance/jacobian.js';
import type { Grid } from '../grid.js';

export interface LateralAxis {
  /** Each node's share of the measure. */
  readonly masses: Float64Array;
  /** From a line to its neighbour along this axis, in lines. */
  readonly stride: number;
  /** Its longest link, in nodes. */
  readonly reach: number;
  /** Whether every unknown is held on its first and on its last face. */
  readonly heldEnds: readonly boolean[];
}

/** The unknowns as lines along the depth that are all laid out alike: unknown = line × length + slot. */
export interface Lines {
  readonly axes: readonly LateralAxis[];
  readonly count: number;
  readonly length: number;
  /** The longest link within a line. */
  readonly bandwidth: number;
  /** For each slot, the first that it is linked with. */
  readonly firsts: Int32Array;
  /** 1 for a slot that is held in every line. */
  readonly heldSlots: Uint8Array;
}

/** A line's node along a lateral axis. */
export function nodeOf({ masses, stride }: Pick<LateralAxis, 'masses' | 'stride'>, line: number): number {
  return Math.floor(line / stride) % masses.length;
}

function lateralAxes({ geometry, axes }: Grid, held: Uint8Array, length: number): Omit<LateralAxis, 'reach'>[] {
  const lateral: Omit<LateralAxis, 'reach'>[] = [];
  let stride = 1;
  axes.forEach(({ nodes, breaks, stretches }, axis) => {
    if (axis === geometry.depthAxis) return;
    const masses = new Float64Array(nodes.length);
    stretches.forEach((stretch, i) => stretch.masses.forEach((mass, node) => (masses[breaks[i] + node] += mass)));
    const along = { masses, stride };
    const heldEnds = [0, nodes.length - 1].map((end) => {
      for (let line = 0; line * length < held.length; line++) {
        if (nodeOf(along, line) === end && held.subarray(line * length, (line + 1) * length).includes(0)) return false;
      }
      return true;
    });
    lateral.push({ ...along, heldEnds });
    stride *= nodes.length;
  });
  return lateral;
}

/** How far the links go within a line and along each lateral axis; undefined if one joins different slots of different lines. */
function patternOf(
  { links }: Jacobian,
  firstCount: number,
  length: number,
): { firsts: Int32Array; reaches: number[] } | undefined {
  const firsts = new Int32Array(length).map((_, slot) => slot);
  const reaches = [1, 1];
  for (const { from, to } of links) {
    for (let e = 0; e < from.length; e++) {
      const distance = Math.abs(to[e] - from[e]);
      if (distance < length) {
        const slot = Math.min(from[e], to[e]) % length;
        if (slot + distance >= length) return undefined;
        firsts[slot + distance] = Math.min(firsts[slot + distance], slot);
        continue;
      }
      const axis = distance < firstCount * length ? 0 : 1;
      const reach = distance / (axis === 0 ? length : firstCount * length);
      if (!Number.isInteger(reach)) return undefined;
      reaches[axis] = Math.max(reaches[axis], reach);
    }
  }
  return { firsts, reaches };
}

/** Undefined where regions make the lines differ, or a lateral axis has no node between its faces. */
export function linesOf(jacobian: Jacobian, grid: Grid): Lines | undefined {
  const { held } = jacobian;
  const counts = grid.axes.filter((_, axis) => axis !== grid.geometry.depthAxis).map(({ nodes }) => nodes.length);
  const count = counts.reduce((all, nodes) => all * nodes, 1);
  const length = held.length / count;
  if (!Number.isInteger(length) || Math.min(...counts) < 3) return undefined;
  const pattern = patternOf(jacobian, counts[0], length);
  if (!pattern) return undefined;
  const { firsts, reaches } = pattern;
  const axes = lateralAxes(grid, held, length).map((axis, i) => ({ ...axis, reach: reaches[i] }));
  const bandwidth = firsts.reduce((most, first, slot) => Math.max(most, slot - first), 0);
  const heldSlots = new Uint8Array(length).fill(1);
  for (let i = 0; i < held.length; i++) heldSlots[i % length] &= held[i];
  return { axes, count, length, bandwidth, firsts, heldSlots };
}
